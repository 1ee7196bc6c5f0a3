"""
Generalized Hamming weights: d_r is the least support of a subcode of dimension r.

They come from a formula for the code or, by Wei's duality, for its dual; from the Griesmer bound
where the first weights are known to meet it; or else from a search.
"""

from __future__ import annotations

from collections.abc import Callable

from .._bridge.matrices import entries_of, require_vector
from .._prm.formulas import hierarchy
from .._prm.formulas.hierarchy import dual_hierarchy, griesmer, has_formula
from .._recursion.parameters import Parameters
from .._search.flats import descent_work
from .._search.hierarchy import least_supports
from .._spaces.space import Space
from .._support.arrays import largest
from .._support.caching import cached
from .._support.limits import is_refusal, refusal, require
from .._support.messages import shown
from .distance import distance, distance_bounds


def _with_formula(space: Space) -> Parameters | None:
    code = space.prm_parameters()
    return code if code and has_formula(code) else None


def _formula(space: Space) -> Callable[[int], int] | None:
    """Return the map from r to d_r, if the space has one of its own."""
    n, k = space.length, space.dimension
    if code := _with_formula(space):
        return lambda r: hierarchy.generalized_hamming_weight(code, r)
    is_mds = k in (0, n) or space.is_known_mds()
    return (lambda r: n - k + r) if is_mds else None


def _by_duality(
    n: int, dual_weight: Callable[[int], int], count: int, r: int, later: int = 0
) -> int:
    """
    Return d_r from the first ``count`` weights d' of the dual, which has ``later`` more.

    By Wei, the weights are the numbers from 1 to n that are no n + 1 - d'.
    """
    skipped = largest(0, count, lambda i: n + 1 - dual_weight(count + 1 - i) - i - later < r)
    return r + later + skipped


def _first_rank_from_dual(space: Space, dual_distance: int) -> int:
    """Return the least r for which the first weights of the dual give d_r."""
    dual = space.dual.original
    count = min(dual.griesmer_weights(), dual.dimension)
    if count == dual.dimension:
        return 1
    return space.dimension + count + 2 - griesmer(space.q, dual_distance, count + 1)


def _known_weight(space: Space, r: int) -> int | None:
    """Return d_r if it needs no search but a quick one for a distance."""
    n, dual = space.length, space.dual.original
    if own := _formula(space):
        return own(r)
    if theirs := _formula(dual):
        return _by_duality(n, theirs, dual.dimension, r)
    if r <= space.griesmer_weights():
        return griesmer(space.q, distance(space), r)
    low, high = distance_bounds(dual)
    if low < high:
        return n - space.dimension + r if r >= space.dimension + 2 - low else None
    if r < _first_rank_from_dual(space, low):
        return None
    count = min(dual.griesmer_weights(), dual.dimension)
    return _by_duality(n, lambda j: griesmer(space.q, low, j), count, r, dual.dimension - count)


def _search_work(space: Space, rank: int) -> int:
    if min(space.dimension - rank, space.length) > 400:
        return 10**100
    return int(min(descent_work(space.arrays, space.dimension, space.length, rank), 1e100))


@cached
def _searched(space: Space, rank: int) -> list[int]:
    """Return the weights from d_rank on, by a search of the space or of its dual."""
    n, dual = space.length, space.dual
    require_vector(n)
    if _search_work(dual, 1) < _search_work(space, rank):
        return dual_hierarchy(n, _searched(dual, 1))[rank - 1 :]
    require("a search through the subcodes", work=_search_work(space, rank))
    return least_supports(space.arrays, entries_of(space.arrays, space.generator), rank)


def _explained_search(space: Space, rank: int) -> list[int]:
    try:
        return _searched(space, rank)
    except ValueError as error:
        code = space.prm_parameters()
        if not (is_refusal(error) and code):
            raise
        last = _first_rank_from_dual(space, distance(space.dual))
        raise refusal(
            f"v must be below q = {shown(code.q)} or above (m - 1)(q - 1) = "
            f"{shown((code.m - 1) * code.Q)}, got {shown(code.v)}: in the degrees between, d_r is "
            f"an open problem for {space.griesmer_weights()} < r < {shown(last)}, and {error}"
        ) from None


def generalized_weight(space: Space, r: int) -> int:
    """Return d_r, for r from 1 to the dimension."""
    space = space.original
    return _known_weight(space, r) or _explained_search(space, r)[0]


def weight_hierarchy(space: Space) -> list[int]:
    """Return d_1, ..., d_k."""
    space = space.original
    n, k, dual = space.length, space.dimension, space.dual.original
    if code := _with_formula(space):
        return hierarchy.weight_hierarchy(code)
    if not (_formula(space) or _formula(dual)):
        return _explained_search(space, 1)
    require("a list of {} weights", k, memory=k * (200 + n.bit_length() // 4))
    if own := _formula(space):
        return list(map(own, range(1, k + 1)))
    require_vector(n)
    return dual_hierarchy(n, weight_hierarchy(dual))
