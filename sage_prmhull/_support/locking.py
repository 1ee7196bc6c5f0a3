"""
One call at a time. Codes share spaces, caches and unfinished searches, so other threads wait.

Interrupts are only noted while the lock is taken and released, so none can leave it held.
"""

import os
from collections.abc import Callable
from threading import RLock
from types import FunctionType
from typing import Any, ParamSpec, TypeVar

from sage.misc.decorators import sage_wraps

from .interrupts import check_interrupt, noting_interrupts

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
_Class = TypeVar("_Class", bound=type)

_POLL_SECONDS = 0.05
# Sage calls these on a user's behalf.
_HOOKS = ("_repr_", "_latex_", "_an_element_", "_instance_decoder_type")


class ForkSafeLock:
    """A lock that a child process gets anew, as the thread that held it does not exist there."""

    def __init__(self) -> None:
        self._renew()
        os.register_at_fork(after_in_child=self._renew)

    def _renew(self) -> None:
        self.current = RLock()


_package_lock = ForkSafeLock()
_unlocked: set[Callable[..., object]] = set()


def _in_turn(function: Callable[..., _Result], args: Any, kwargs: Any) -> _Result:
    lock = _package_lock.current
    while not lock.acquire(True, _POLL_SECONDS):
        check_interrupt()
    try:
        return function(*args, **kwargs)
    finally:
        lock.release()


def locked(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Decorate a public function, so that it waits for other threads and no signal tears it."""

    @sage_wraps(function)
    def public(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Result:
        return noting_interrupts(_in_turn, function, args, kwargs)

    return public


def unlocked(method: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Mark a public method that only passes its call on, and that loops call for each word."""
    _unlocked.add(method)
    return method


def with_locked_methods(cls: _Class) -> _Class:
    """Decorate a class, so that the public and special methods that it defines are ``locked``."""
    for name, member in list(vars(cls).items()):
        is_public = not name.startswith("_") or name.endswith("__") or name in _HOOKS
        if is_public and isinstance(member, FunctionType) and member not in _unlocked:
            setattr(cls, name, locked(member))
        elif is_public and isinstance(member, classmethod):
            setattr(cls, name, classmethod(locked(member.__func__)))
    return cls
