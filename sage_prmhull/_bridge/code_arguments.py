"""Checks of the arguments that must fit a code: other codes, and permutations of its columns."""

from typing import cast

from sage.coding.linear_code import AbstractLinearCode

from .._support import Element, Field, integer, shown
from .fields import finite_field
from .matrices import require_vector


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
        cycles = [list(map(int, cycle)) for cycle in cast(Element, value).cycle_tuples()]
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
