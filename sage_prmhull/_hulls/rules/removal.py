"""
The Euclidean or Hermitian hull of a punctured or shortened code, from the hull of the whole code.

If that hull has full rank on the removed positions, each of them costs it one dimension. The hull
of a PRM code may vanish at the apex, which has a rule of its own. See doc/proofs/puncturing.rst.
"""

from collections import Counter
from functools import partial

from ..._prm.forms.point_sets import stratum_of
from ..._recursion.cases import interval_index
from ..._recursion.hull_dimension import lower_degree
from ..._spaces.coordinates import Removal, removals
from ..._spaces.prm import PRMSpace
from ..._spaces.space import Space
from ..._support.limits import unless_refused
from ..hull import SHORT_PAIRING, Hull, hull_of
from ..pairings import Rule
from .prm import vanishes_at_the_apex


def _has_apex_rule(space: PRMSpace, e: int) -> bool:
    parameters = space.parameters
    return e == 0 and parameters.dual_degree > 0 and vanishes_at_the_apex(parameters, 1)


def _gain_at_the_apex(space: PRMSpace, is_punctured: bool) -> int:
    parameters = space.parameters
    v = parameters.v
    r = interval_index(space.q, min(v, parameters.dual_degree))
    puncturing_gains = (r % 2 == 0) == (v < parameters.dual_degree)
    return 1 if puncturing_gains == is_punctured else 0


def _interpolates_on(space: PRMSpace, e: int, positions: list[int]) -> bool:
    """Return whether affine Reed-Muller codes inside the hull show that it has full rank here."""
    parameters = space.parameters
    counts = Counter(stratum_of(parameters, position) for position in positions)
    low, high = sorted((parameters.v, parameters.dual_degree))
    if not _has_apex_rule(space, e):
        degree = min(low - 1, (high - 1) // parameters.p**e)
        return len(positions) == counts[parameters.m] <= degree + 1
    for stratum in range(parameters.m, 0, -1):
        if counts[stratum] > low:
            return False
        low = min(low, (stratum - 1) * parameters.Q - low)
    return counts[0] == 0


def hull_dimension_after_removal(space: Space, e: int) -> int | None:
    """Return the dimension, or ``None`` if the lemma does not give it."""
    whole, punctured, shortened = removals(space)
    positions = punctured + shortened
    hull = hull_of(whole, whole, e)
    known = hull.known_dimension()
    if known is None:
        return None
    if isinstance(whole, PRMSpace) and _has_apex_rule(whole, e) and whole.apex in positions:
        known += _gain_at_the_apex(whole, whole.apex in punctured)
        positions.remove(whole.apex)
    if not positions:
        return known
    if isinstance(whole, PRMSpace):
        if _interpolates_on(whole, e, positions):
            return known - len(positions)
        degree = lower_degree(whole.parameters)
        if degree is not None and degree % whole.parameters.Q:
            # The dual is a PRM code too, and has the same hull up to conjugation.
            lower = whole.with_degree(degree)
            hull = hull_of(lower, lower, e)
    has_full_rank = len(positions) <= hull.dimension and hull.rank_on(positions) == len(positions)
    return known - len(positions) if has_full_rank else None


class RemovalHull(Hull):
    def _find_dimension(self) -> int:
        by_lemma = partial(hull_dimension_after_removal, self.space, self.e)
        found = unless_refused(by_lemma) if self.length > SHORT_PAIRING else None
        return super()._find_dimension() if found is None else found


class Removals(Rule):
    @staticmethod
    def applies(space: Space, other: Space, e: int) -> bool:
        return space is other and isinstance(space, Removal) and 2 * e in (0, space.field.degree())

    def hull(self) -> Space:
        return RemovalHull(self.space, self.space, self.e)
