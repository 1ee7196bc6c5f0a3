"""
One call at a time. Codes share spaces, caches and unfinished searches, so other threads wait.

A ``with`` block on a lock written in C is left on any interrupt, so no interrupt keeps it held.
"""

import os
from collections.abc import Callable
from functools import wraps
from threading import RLock
from types import FunctionType
from typing import ParamSpec, TypeVar

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
_Class = TypeVar("_Class", bound=type)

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


def locked(function: Callable[_Arguments, _Result]) -> Callable[_Arguments, _Result]:
    """Decorate a public function, so that it waits for the calls of other threads."""

    @wraps(function)
    def in_turn(*args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Result:
        with _package_lock.current:
            return function(*args, **kwargs)

    return in_turn


def with_locked_methods(cls: _Class) -> _Class:
    """Decorate a class, so that the public and special methods that it defines are ``locked``."""
    for name, member in list(vars(cls).items()):
        is_public = not name.startswith("_") or name.endswith("__") or name in _HOOKS
        if is_public and isinstance(member, FunctionType):
            setattr(cls, name, locked(member))
        elif is_public and isinstance(member, classmethod):
            setattr(cls, name, classmethod(locked(member.__func__)))
    return cls
