"""Whether one space lies in another, and whether two have the same words."""

from .._bridge import linear_algebra as la
from .._bridge.matrices import numbers_of
from .._hulls.pairings import known_hull_dimension
from .._spaces.recognition import sample_word
from .._spaces.space import SHORT, Space
from .._support import budgets, cached


def lies_in(first: Space, second: Space) -> bool:
    """Decide inclusion for one field and length, with matrices only if nothing else does."""
    if first.origin == second.origin or first.is_zero() or second.is_whole():
        return True
    if first.is_known_orthogonal(second.dual, 0):
        return True
    if first.dimension > second.dimension:
        return False
    common = known_hull_dimension(first, second.dual, 0)
    if common is not None:
        return common == first.dimension
    # One word nearly always refutes a false inclusion.
    if not second.contains(sample_word(first)):
        return False
    n = first.length
    k = second.dimension
    la.require_linear_algebra(first.field, first.dimension + min(k, n - k), n)
    return second.contains_rows(first.generator)


def same_words(first: Space, second: Space) -> bool:
    """Compare any two spaces."""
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
    return lies_in(first, second)


@cached
def hash_of_words(space: Space) -> int:
    """Return a hash that spaces with the same words share. Their sizes decide what it looks at."""
    n = space.length
    if n > SHORT:
        return hash((space.q, n))
    k = space.dimension
    if k in (0, n) or la.elimination_work(space.field, min(k, n - k), n) > budgets.HASH:
        return hash((space.q, n, k))
    return hash((space.q, n, k, *numbers_of(space.smaller_side.echelon).ravel().tolist()))
