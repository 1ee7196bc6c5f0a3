"""The one way in which spaces cache results."""

from __future__ import annotations

from collections.abc import Callable, Hashable
from functools import wraps
from typing import Concatenate, ParamSpec, TypeVar, cast


class CacheOwner:
    """An object that stores what ``cached`` functions have worked out about it."""

    def __init__(self) -> None:
        self.cache: dict[Hashable, object] = {}


_Owner = TypeVar("_Owner", bound=CacheOwner)
_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


def cached(
    compute: Callable[Concatenate[_Owner, _Arguments], _Result],
) -> Callable[Concatenate[_Owner, _Arguments], _Result]:
    """
    Decorate a method or a function, so that its first argument stores each finished result.

    The result must not depend on ``limits``. So let a refusal pass, and catch it outside.
    """

    @wraps(compute)
    def lookup(owner: _Owner, /, *args: _Arguments.args, **kwargs: _Arguments.kwargs) -> _Result:
        key = lookup, *args, *kwargs.items()
        if key not in owner.cache:
            owner.cache[key] = compute(owner, *args, **kwargs)
        return cast(_Result, owner.cache[key])

    return lookup


def is_cached(function: Callable[[_Owner], object], owner: _Owner) -> bool:
    """Return whether a ``cached`` function has its result for ``owner``."""
    return (function,) in owner.cache


def set_cached(function: Callable[[_Owner], _Result], owner: _Owner, result: _Result) -> None:
    """Tell a ``cached`` function its result for ``owner``, unless it has one."""
    owner.cache.setdefault((function,), result)
