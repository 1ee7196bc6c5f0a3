"""Whether two spaces have the same words."""

from __future__ import annotations

from .._bridge.matrices import require_linear_algebra
from .pairings import known_hull_dimension
from .space import Space


def same_words(first: Space, second: Space) -> bool:
    """Compare two spaces, with matrices only if nothing else decides."""
    if first.field != second.field or first.length != second.length:
        return False
    if first.origin == second.origin:
        return True
    keys = first.key(), second.key()
    if None not in keys:
        return keys[0] == keys[1]
    hulls = known_hull_dimension(first, first, 0), known_hull_dimension(second, second, 0)
    if (None not in hulls and hulls[0] != hulls[1]) or first.dimension != second.dimension:
        return False
    if first.is_zero() or first.is_whole():
        return True
    require_linear_algebra(first.field, 2 * first.dimension, first.length)
    return first.generator.stack(second.generator).rank() == first.dimension
