"""Checks of the arguments that must fit a code: other codes, positions and permutations."""

from collections.abc import Iterable
from typing import cast

from sage.coding.linear_code import AbstractLinearCode

from .._support import BATCH, Field, UserInput, integer, shown
from .._support.limits import require
from .fields import finite_field
from .matrices import require_vector

_BYTES_PER_POSITION = 120


def linear_code(name: str, value: object) -> AbstractLinearCode:
    """Return ``value`` if it is a linear code over a finite field."""
    if not isinstance(value, AbstractLinearCode):
        raise TypeError(f"{name} must be a linear code, got {shown(value)}")
    finite_field(f"the field of {name}", value.base_field())
    return value


def require_field(name: str, found: Field, wanted: Field) -> None:
    if found != wanted:
        detail = ", another field of that size" if found.order() == wanted.order() else ""
        raise ValueError(f"{name} must be a code over {wanted}, got one over {found}{detail}")


def require_comparable(name: str, found: Field, wanted: Field) -> None:
    """Refuse a field that shares elements with ``wanted`` in a way that Sage does not know."""
    if found.characteristic() != wanted.characteristic() or found == wanted:
        return
    is_known = found.has_coerce_map_from(wanted) or wanted.has_coerce_map_from(found)
    if found.order() == wanted.order() or not is_known:
        require_field(name, found, wanted)


def require_length(name: str, found: int, wanted: int) -> None:
    if found != wanted:
        raise ValueError(f"{name} must have length {shown(wanted)}, got length {shown(found)}")


def column_order(name: str, value: object, length: int) -> tuple[int, ...]:
    """Return, for each column, the one that Sage's ``permute_columns(value)`` moves there."""
    try:
        # Through Sage's caches, the points of a symmetric group may be equal field elements.
        cycles = [list(map(int, cycle)) for cycle in cast(UserInput, value).cycle_tuples()]
    except (AttributeError, TypeError, ValueError):
        raise TypeError(f"{name} must be a permutation of integers, got {shown(value)}") from None
    require_vector(length)
    order = list(range(length))
    for cycle in cycles:
        for position, source in zip(cycle, [*cycle[1:], cycle[0]], strict=True):
            if position != source:
                moved = integer(f"each point that {name} moves", position, 1, length)
                order[moved - 1] = source - 1
    return tuple(order)


def position_list(name: str, value: object, length: int | None) -> list[int]:
    """Return ``value`` as a list of coordinates of a code of this length, or of any integers."""
    if not isinstance(value, Iterable) or isinstance(value, str):
        raise TypeError(f"{name} must be a collection of positions, got {shown(value)}")
    # len() fails on a range beyond 2^63.
    size = (value.stop - value.start) // value.step if isinstance(value, range) else 0
    bounds = (None, None) if length is None else (0, length - 1)
    positions: list[int] = []
    for item in value:
        if len(positions) % BATCH == 0:
            count = max(len(positions), size if length is None else min(size, length))
            require("a list of {} positions", count, memory=_BYTES_PER_POSITION * count)
        positions.append(integer(f"each position in {name}", item, *bounds))
    return positions
