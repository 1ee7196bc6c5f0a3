"""
The Euclidean or Hermitian hull of a punctured or shortened code, from the hull of the whole code.

If that hull has full rank on the removed positions, each of them costs it one dimension. The hull
of a PRM code may vanish at the apex, which has a rule of its own. See doc/proofs/puncturing.rst.
"""

from collections import Counter
from collections.abc import Callable

from .._prm.forms.point_sets import stratum_of
from .._recursion.cases import interval_index
from .._spaces.coordinates import Punctured, Removal
from .._spaces.prm import PRMSpace
from .._spaces.relay import Relay
from .._spaces.space import Space


def _removals(space: Space) -> tuple[Space, list[int], list[bool]]:
    """Return the first code of a chain, the positions it has lost, and which were punctured."""
    positions: list[int] = []
    are_punctured: list[bool] = []
    while isinstance(space, Removal):
        positions = space.in_source(positions) + space.removed
        are_punctured += [isinstance(space, Punctured)] * len(space.removed)
        space = space.source.target if isinstance(space.source, Relay) else space.source
    return space, positions, are_punctured


def _vanishes_at_the_apex(space: Space, e: int) -> bool:
    parameters = space.prm_parameters()
    if parameters is None or e or parameters.dual_degree <= 0:
        return False
    return 2 * parameters.v % parameters.Q > 0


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
    if not _vanishes_at_the_apex(space, e):
        degree = min(low - 1, (high - 1) // parameters.p**e)
        return len(positions) == counts[parameters.m] <= degree + 1
    for stratum in range(parameters.m, 0, -1):
        if counts[stratum] > low:
            return False
        low = min(low, (stratum - 1) * parameters.Q - low)
    return counts[0] == 0


def _with_lower_degree(space: PRMSpace) -> PRMSpace:
    """Return the code or its dual, whose hull is the same up to conjugation, if that is smaller."""
    parameters = space.parameters
    is_upper = 0 < parameters.dual_degree < parameters.v and parameters.v % parameters.Q
    return space.with_degree(parameters.dual_degree) if is_upper else space


def hull_dimension_after_removal(
    space: Space, e: int, hull_of: Callable[[Space, Space, int], Space]
) -> int | None:
    """Return the dimension, or ``None`` if the lemma does not give it."""
    whole, positions, are_punctured = _removals(space)
    hull = hull_of(whole, whole, e)
    known = hull.known_dimension()
    if known is None:
        return None
    if isinstance(whole, PRMSpace) and _vanishes_at_the_apex(whole, e) and whole.apex in positions:
        known += _gain_at_the_apex(whole, are_punctured[positions.index(whole.apex)])
        positions.remove(whole.apex)
    if not positions:
        return known
    if isinstance(whole, PRMSpace):
        if _interpolates_on(whole, e, positions):
            return known - len(positions)
        lower = _with_lower_degree(whole)
        hull = hull_of(lower, lower, e)
    has_full_rank = len(positions) <= hull.dimension and hull.rank_on(positions) == len(positions)
    return known - len(positions) if has_full_rank else None
