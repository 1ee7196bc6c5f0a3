"""Work that neither Ctrl-C nor a limit could stop safely, in a child process that can be killed."""

import math
import os
import pickle
import selectors
import signal
import time
from collections.abc import Callable
from contextlib import suppress
from typing import BinaryIO, NoReturn, TypeVar, cast

from . import budgets
from .interrupts import check_interrupt, is_noting, noting_interrupts
from .limits import allowed, spent_refusal

_Result = TypeVar("_Result")
_POLL_SECONDS = 0.1


def _serve(compute: Callable[[], object], pipe: BinaryIO, seconds: float) -> NoReturn:
    try:
        # Ctrl-C is the parent's to handle, and the alarm ends a child whose parent was killed.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.alarm(int(min(seconds, 10**8)) + 5)
        outcome: tuple[object, Exception | None]
        try:
            outcome = compute(), None
        except Exception as error:
            outcome = None, error
        pipe.write(pickle.dumps(outcome))
        pipe.flush()
    finally:
        os._exit(0)


def _forked(what: str, compute: Callable[[], _Result], seconds: float) -> _Result:
    source, sink = os.pipe()
    child = 0
    deadline = time.monotonic() + seconds
    with open(source, "rb") as reader, open(sink, "wb") as writer:
        try:
            child = os.fork()
            if child == 0:
                _serve(compute, writer, seconds)
            writer.close()
            # select() fails on the descriptors from 1024 on.
            waiting = selectors.PollSelector()
            waiting.register(reader, selectors.EVENT_READ)
            while not waiting.select(_POLL_SECONDS):
                check_interrupt()
                if time.monotonic() > deadline:
                    raise spent_refusal(what)
            answer = reader.read()
        finally:
            # A user's handler for children may have been quicker.
            with suppress(ProcessLookupError, ChildProcessError):
                if child:
                    os.kill(child, signal.SIGKILL)
                    os.waitpid(child, 0)
    check_interrupt()
    if not answer:
        raise RuntimeError(f"{what} crashed in Sage, or ran out of memory")
    result, error = pickle.loads(answer)
    if error is not None:
        raise error
    return cast(_Result, result)


def in_a_child(what: str, compute: Callable[[], _Result]) -> _Result:
    """Return the result, which must pickle; refuse it after ``limits.work`` nanoseconds."""
    return noting_interrupts(_forked, what, compute, min(allowed("work"), 10**20) / 1e9)


def stoppable(what: str, work: int, compute: Callable[[], _Result]) -> _Result:
    """Return the result of work that the limits have admitted; from a child if it is long."""
    is_long = work > budgets.UNINTERRUPTED and is_noting()
    return _forked(what, compute, math.inf) if is_long else compute()
