"""
The rank of a pairing of two spaces, wherever a formula gives it.

The pairing with exponent e is the sum of x_i y_i^(p^e), for x in the first space and y in the
second. The hull is its kernel on the first side.
"""

from __future__ import annotations

from .._counting.hulls import relative_hull_dimension
from .._monomials.hulls import hermitian_hull_dimension
from .evaluation import Evaluation
from .places import Permuted
from .scaled import ScaledDual, Varied
from .space import Dual, Space


def twist_of(space: Space, e: int) -> int:
    """Return p^e."""
    return int(space.field.characteristic()) ** e


def on_common_points(code: Space, other: Space) -> tuple[Evaluation, Evaluation] | None:
    """Return two PRM codes with these words, both valid on the first one's representatives."""
    if not (isinstance(code, Evaluation) and isinstance(other, Evaluation)):
        return None
    mine, theirs = code.parameters, other.parameters
    if mine.normalization == theirs.normalization or theirs.ignores_normalization:
        return code, other
    return (other.with_degree(mine.v), other) if mine.ignores_normalization else None


def known_hull_dimension(code: Space, other: Space, e: int) -> int | None:
    """Return the dimension of the hull if it needs no matrix."""
    if pair := on_common_points(code, other):
        first, second = pair[0].parameters, pair[1].parameters
        if e:
            return hermitian_hull_dimension(first, twist_of(code, e))
        return relative_hull_dimension(first, second)
    if code is other and isinstance(code, Dual | ScaledDual):
        return known_hull_dimension(code.primal, code.primal, e)
    if code is other and isinstance(code, Varied):
        return code.goal.hull_dimension
    if code is other and isinstance(code, Permuted):
        return known_hull_dimension(code.parent, code.parent, e)
    return None
