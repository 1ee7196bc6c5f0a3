"""Writing a file so that a failure or an interrupt leaves everything as it was."""

import os
import shutil
import stat
import uuid
from collections.abc import Iterable
from contextlib import suppress

from .messages import shown


def file_path(name: str, value: object) -> str:
    """Return ``value`` as a path. ``pathlib`` would drop a slash at its end."""
    if not isinstance(value, str | os.PathLike):
        raise TypeError(f"{name} must be a file name, got {shown(value)}")
    return os.fsdecode(value)


def _replace(target: str, pieces: Iterable[str]) -> None:
    draft = os.path.join(os.path.dirname(target), f".{uuid.uuid4().hex}.tmp")
    try:
        with open(draft, "x", encoding="ascii", newline="\n") as file:
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())
        shutil.copymode(target, draft)
        os.replace(draft, target)
    finally:
        with suppress(OSError):
            os.unlink(draft)


def write_whole(path: str, pieces: Iterable[str]) -> None:
    """Write a file where ``open`` would, so that a failure leaves everything as it was."""
    is_new = not os.path.exists(path)
    try:
        # Appending meets every obstacle that writing would, and destroys nothing.
        with open(path, "a", encoding="ascii") as stream:
            if not stat.S_ISREG(os.fstat(stream.fileno()).st_mode):
                # A pipe or a device must not be replaced.
                stream.writelines(pieces)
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
