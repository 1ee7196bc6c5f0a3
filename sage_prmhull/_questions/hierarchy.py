"""
Generalized Hamming weights: d_r is the least support of a subcode of dimension r.

They come from a formula for the code or, by Wei's duality, for its dual; from the Griesmer bound
where the first weights are known to meet it; or else from a search.
"""

import math
from collections.abc import Callable
from functools import partial

from .._bridge.matrices import entries_of, require_vector
from .._prm.formulas import hierarchy
from .._prm.formulas.hierarchy import dual_hierarchy, griesmer, has_formula
from .._search import subcodes
from .._search.flats import descent_work, least_supports
from .._search.subcodes import SubcodeSearch, WorkIsSpent
from .._spaces.space import Space
from .._support import batches, budgets, cached, largest, progress_bar, shown
from .._support.limits import LimitError, allowed, require, spent_refusal, unless_refused
from .distance import distance, distance_bounds

# The least that a formula takes for one weight.
_WEIGHT_WORK = 1000


def _own_formula(space: Space) -> Callable[[int], int] | None:
    n = space.length
    k = space.dimension
    if known := space.known_hierarchy():
        return known
    if k in (0, n) or space.is_known_mds():
        return lambda r: n - k + r
    if (lost := space.lost_position()) and (of_whole := _formula(lost.whole)):
        # The group moves a least support off that position, or onto it.
        return (lambda r: of_whole(r) - 1) if lost.is_punctured else of_whole
    return None


def _formula(space: Space) -> Callable[[int], int] | None:
    """Return the map from r to d_r, if the space or its dual has a formula."""
    if own := _own_formula(space):
        return own
    dual = space.dual.original
    theirs = _own_formula(dual)
    return theirs and partial(_by_duality, space.length, theirs, dual.dimension)


def _by_duality(n: int, of_dual: Callable[[int], int], count: int, r: int, later: int = 0) -> int:
    """
    Return d_r from the first ``count`` weights d' of the dual, which has ``later`` more.

    By Wei, the weights are the numbers from 1 to n that are no n + 1 - d'.
    """
    skipped = largest(0, count, lambda i: n + 1 - of_dual(count + 1 - i) - i - later < r)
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
    n = space.length
    dual = space.dual.original
    if formula := _formula(space):
        return formula(r)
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


def _has_table(space: Space) -> bool:
    is_small = space.q <= subcodes.LARGEST_FIELD and space.length <= subcodes.LONGEST_CODE
    return is_small and space.q ** min(space.dimension, 64) <= subcodes.MOST_WORDS


def _table_search(space: Space) -> SubcodeSearch:
    words = space.q**space.dimension
    memory = 100 * (words + math.isqrt(words * space.q) * space.length)
    require("a table of {} weights", words, memory=memory, work=words * space.length // 8)
    return SubcodeSearch(space.arithmetic, entries_of(space.arithmetic, space.generator))


def _by_tables(space: Space, ranks: range, allowance: int) -> list[int]:
    """
    Return these weights, from the first weights of the space and of its dual in turn.

    By Wei, each number from 1 to n is either some d_r, or n + 1 - d' for a weight d' of the dual.
    The code decides that for the small numbers and the dual for the large,
    until the numbers between them are forced.
    """
    n = space.length
    k = space.dimension
    searches = [_table_search(side) if _has_table(side) else None for side in (space, space.dual)]
    mine, theirs = (search.weights if search else [] for search in searches)
    active = [search for search in searches if search]
    with progress_bar("subcodes") as report:
        while True:
            top = n - max(theirs, default=0)
            gap = range(max(mine, default=0) + 1, top + 1)
            skipped = {n + 1 - weight for weight in theirs}
            last = [x for x in range(top + 1, n + 1) if x not in skipped and x >= gap.start]
            missing = k - len(mine) - len(last)
            if missing in (0, len(gap)):
                return [*mine, *gap[:missing], *last][ranks.start - 1 : ranks.stop - 1]
            if ranks[-1] <= len(mine):
                return mine[ranks.start - 1 : ranks.stop - 1]
            if ranks.start > k - len(last):
                return last[ranks.start - 1 - k + len(last) :][: len(ranks)]
            spent = sum(search.spent for search in active)
            report(1 - missing / k, "subcodes")
            # The first few weights are always quicker from the code's own side.
            is_early = 2 * ranks[-1] <= k and searches[0] is not None
            side = active[0] if is_early else min(active, key=lambda search: search.spent)
            side.find_next(allowance - spent)


def _by_flats(space: Space, rank: int) -> list[int]:
    """Return the weights from d_rank on, from the flats of the space or of its dual."""
    if _search_work(space.dual, 1) < _search_work(space, rank):
        return dual_hierarchy(space.length, _by_flats(space.dual, 1))[rank - 1 :]
    require("a search through the subcodes", work=_search_work(space, rank))
    return least_supports(space.arrays, entries_of(space.arrays, space.generator), rank)


@cached
def _searched(space: Space, ranks: range) -> list[int]:
    """Return these weights. The tables have no estimate, so they run until their work is spent."""
    require_vector(space.length)
    flats = min(_search_work(space, ranks.start), _search_work(space.dual, 1))
    limit = allowed("work")
    allowance = limit if flats > limit else flats // 4
    if flats > budgets.FLATS and (_has_table(space) or _has_table(space.dual)):
        try:
            found = unless_refused(lambda: _by_tables(space, ranks, allowance))
            if found is not None:
                return found
        except WorkIsSpent:
            if flats > limit:
                raise spent_refusal("a search through the subcodes") from None
    return _by_flats(space, ranks.start)[: len(ranks)]


def _explained_search(space: Space, ranks: range) -> list[int]:
    try:
        return _searched(space, ranks)
    except LimitError as error:
        parameters = space.prm_parameters()
        if parameters is None:
            raise
        last = _first_rank_from_dual(space, distance(space.dual))
        raise LimitError(
            f"v must be below q = {shown(parameters.q)} or above (m - 1)(q - 1) = "
            f"{shown((parameters.m - 1) * parameters.Q)}, got {shown(parameters.v)}: "
            "in the degrees between, d_r is "
            f"an open problem for {space.griesmer_weights()} < r < {shown(last)}, and {error}"
        ) from None


def generalized_weight(space: Space, r: int) -> int:
    """Return d_r, for r from 1 to the dimension."""
    space = space.original
    return _known_weight(space, r) or _explained_search(space, range(r, r + 1))[0]


def weight_hierarchy(space: Space) -> list[int]:
    """Return d_1, ..., d_k."""
    space = space.original
    n = space.length
    k = space.dimension
    dual = space.dual.original
    if (parameters := space.prm_parameters()) and has_formula(parameters):
        return hierarchy.weight_hierarchy(parameters)
    if not _formula(space):
        return _explained_search(space, range(1, k + 1))
    require(
        "a list of {} weights", k, memory=k * (200 + n.bit_length() // 4), work=_WEIGHT_WORK * k
    )
    if own := _own_formula(space):
        return [own(r) for part in batches(k, 1) for r in range(part.start + 1, part.stop + 1)]
    require_vector(n)
    return dual_hierarchy(n, weight_hierarchy(dual))
