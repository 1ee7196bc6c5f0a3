"""Checks of plain arguments: integers, flags and named choices."""

import numbers
from collections.abc import Sequence
from typing import SupportsInt, cast

from .messages import shown


def integer(name: str, value: object, minimum: int | None, maximum: int | None = None) -> int:
    """Return ``value`` as an ``int``; exact rationals such as ``4/2`` count, floats do not."""
    exact = cast(SupportsInt, value)
    if isinstance(value, bool) or not isinstance(value, numbers.Rational) or value != int(exact):
        raise TypeError(f"{name} must be an integer, got {shown(value)}")
    if minimum is not None and int(exact) < minimum:
        raise ValueError(f"{name} must be at least {minimum}, got {shown(int(exact))}")
    if maximum is not None and int(exact) > maximum:
        raise ValueError(f"{name} must be at most {shown(maximum)}, got {shown(int(exact))}")
    return int(exact)


def choice(name: str, value: object, options: Sequence[str]) -> str:
    """Return ``value`` if it is one of ``options``."""
    if isinstance(value, str) and value in options:
        return value
    error = ValueError if isinstance(value, str) else TypeError
    raise error(f"{name} must be one of {', '.join(map(repr, options))}, got {shown(value)}")


def flag(name: str, value: object) -> bool:
    """Return ``value`` if it is ``True`` or ``False``."""
    if not isinstance(value, bool):
        raise TypeError(f"{name} must be True or False, got {shown(value)}")
    return value
