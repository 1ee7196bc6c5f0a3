"""Writing a file so that a failure or an interrupt leaves everything as it was."""

import os
import shutil
import stat
import sys
import uuid
from collections.abc import Iterable
from contextlib import suppress

from .interrupts import interruptible
from .messages import shown

_STANDARD_OUTPUT = 1
_STANDARD_ERROR = 2


def file_path(name: str, value: object) -> str:
    """Return ``value`` as a path. ``pathlib`` would drop a slash at its end."""
    if not isinstance(value, str | os.PathLike):
        raise TypeError(f"{name} must be a file name, got {shown(value)}")
    return os.fsdecode(value)


def _replace(target: str, pieces: Iterable[str]) -> None:
    draft = os.path.join(os.path.dirname(target), f".{uuid.uuid4().hex}.tmp")
    try:
        with open(draft, "x", encoding="ascii", newline="\n") as file:
            interruptible(lambda: file.writelines(pieces))
            file.flush()
            os.fsync(file.fileno())
        shutil.copymode(target, draft)
        os.replace(draft, target)
    finally:
        with suppress(OSError):
            os.unlink(draft)


def _named_descriptor(path: str) -> int | None:
    """Return the number of the open file that a name such as /dev/stdout or /dev/fd/3 leads to."""
    folder, name = os.path.split(path)
    if name.isdigit() and os.path.realpath(folder) == os.path.realpath("/dev/fd"):
        return int(name)
    is_link = os.path.islink(path)
    return _named_descriptor(os.path.join(folder, os.readlink(path))) if is_link else None


def _stream_behind(path: str) -> int | None:
    """Return the descriptor of the stream that an existing file stands for, if it does."""
    for descriptor in (_STANDARD_OUTPUT, _STANDARD_ERROR):
        # Either may be closed.
        with suppress(OSError):
            if os.path.samestat(os.fstat(descriptor), os.stat(path)):
                return descriptor
    return _named_descriptor(path)


def write_whole(path: str, pieces: Iterable[str]) -> None:
    """Write a file so that a failure leaves everything as it was, or go on writing a stream."""
    is_new = not os.path.exists(path)
    try:
        if not is_new and (descriptor := _stream_behind(path)) is not None:
            # The shell may have opened a log there, whose earlier lines must stay.
            sys.stdout.flush()
            with open(descriptor, "w", encoding="ascii", closefd=False) as stream:
                interruptible(lambda: stream.writelines(pieces))
            return
        # Appending meets every obstacle that writing would, and destroys nothing.
        with open(path, "a", encoding="ascii") as stream:
            if not stat.S_ISREG(os.fstat(stream.fileno()).st_mode):
                # A pipe or a device must not be replaced.
                interruptible(lambda: stream.writelines(pieces))
                return
        target = os.path.realpath(path)
        try:
            _replace(target, pieces)
        except BaseException:
            if is_new:
                os.unlink(target)
            raise
    except OSError as error:
        raise OSError(error.errno, error.strerror, path) from None
