"""Results that an object keeps, such as the matrices of a space."""

from collections.abc import Callable, Hashable
from functools import wraps
from typing import Any, Concatenate, Generic, ParamSpec, TypeVar, cast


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


class cached_attribute(Generic[_Result]):
    """
    Like ``cached``, for a method without arguments: its result becomes a plain attribute.

    Python 3.11's ``cached_property`` holds one lock for all objects, which a fork leaves locked.
    """

    def __init__(self, compute: Callable[[Any], _Result]) -> None:
        self._compute = compute

    def __get__(self, owner: object, _kind: type) -> _Result:
        if owner is None:
            return cast(_Result, self)
        return vars(owner).setdefault(self._compute.__name__, self._compute(owner))
