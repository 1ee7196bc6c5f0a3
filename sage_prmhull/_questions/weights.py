"""The weight distribution of a space, by formula or by enumeration."""

from collections.abc import Iterator

from .._arrays.arithmetic import LARGEST_TABLE
from .._bridge.matrices import entries_of, numbers_of, require_vector
from .._prm.formulas.weights import (
    Weights,
    direct_sum_weights,
    dual_counts,
    dual_weights,
    mds_weights,
    weights_without_a_position,
)
from .._search import enumeration
from .._search.loops.work import Work
from .._spaces.space import Space
from .._support import budgets, cached
from .._support.limits import allowed, require, unless_refused
from .gleason import gleason_weights, gleason_work


def require_word_list(space: Space, count: int) -> None:
    """Refuse ``count`` Sage vectors of the length of ``space`` if they are too many."""
    require("a list of {} words", count, memory=count * (200 + 8 * space.length))


def require_search(space: Space, steps_per_word: int) -> None:
    """Refuse a visit to every word if it takes too long."""
    require_vector(space.length)
    words = space.word_count(space.dimension)
    require("a search through {} words", words, work=words * steps_per_word)


def _weights_by_formula(space: Space) -> Weights | None:
    space = space.original
    if space.is_zero():
        return {0: 1}
    if space.is_known_mds():
        return mds_weights(space.q, space.length, space.dimension)
    if (lost := space.lost_position()) and (of_whole := _weights_by_formula(lost.whole)):
        return weights_without_a_position(lost.whole.length, of_whole, lost.is_punctured)
    return space.known_weights()


def has_weights_by_formula(space: Space) -> bool:
    """Return whether a formula gives the weights of the space or of its dual."""
    return any(_weights_by_formula(side) for side in (space, space.dual))


def counting_work(space: Space) -> Work:
    """Estimate the steps of an enumeration of the space or its dual."""
    if summands := space.original.direct_summands():
        return sum(map(counting_work, dict.fromkeys(summands)), Work())
    # Beyond this exponent the work is out of reach anyway, and slow to write down.
    exponent = min(space.dimension, space.length - space.dimension, 200)
    if space.q > LARGEST_TABLE:
        return Work.of(1e200)
    return enumeration.enumeration_work(space.arrays, space.length, space.q**exponent)


@cached
def weights(space: Space) -> Weights:
    """Return the weight distribution."""
    rows = space.given_rows
    if rows is not None and enumeration.is_short_binary(space.q, rows.nrows(), space.length):
        # Counting all combinations is quicker than a rank. Dependent rows repeat each word equally.
        counts = enumeration.short_binary_counts(numbers_of(rows)).tolist()
        return {weight: count // counts[0] for weight, count in enumerate(counts) if count}
    if known := _weights_by_formula(space):
        return known
    require_vector(space.length)
    n = space.length
    k = space.dimension
    if known := _weights_by_formula(space.dual):
        return dual_weights(space.q, n, known)
    if space.original is not space:
        return weights(space.original)
    if summands := space.direct_summands():
        return direct_sum_weights(space.q, n, k, map(weights, summands))
    if (lost := space.lost_position()) and 2 * k > n and not lost.is_punctured:
        # The dual is what gets counted, and shortening has made it larger.
        return weights_without_a_position(lost.whole.length, weights(lost.whole), False)
    if 2 * k == n and (enumerating := counting_work(space).expected) > budgets.PLAIN_ENUMERATION:
        work_by_gleason = unless_refused(lambda: gleason_work(space))
        if work_by_gleason is not None and work_by_gleason < enumerating:
            require("a count of the lightest words", work=work_by_gleason)
            return gleason_weights(space)
    words = space.word_count(min(k, n - k))
    # A symbol takes under a microsecond, so a small code needs no finer estimate.
    if 1000 * n * words > allowed("work"):
        work = enumeration.enumeration_work(space.arrays, n, words)
        require("an enumeration of {} words", words, work=work.expected)
    if 2 * k > n:
        return dual_weights(space.q, n, weights(space.dual))
    rows = entries_of(space.arithmetic, space.generator)
    counts = enumeration.weight_counts(space.arithmetic, rows)
    return {weight: count for weight, count in enumerate(counts) if count}


def counts_by_weight(space: Space) -> Iterator[int]:
    """Yield the number of words of weight 0, 1, ..., for callers who need only the first few."""
    n = space.length
    if 2 * space.dimension > n:
        return dual_counts(space.q, n, weights(space.dual))
    found = weights(space)
    return (found.get(weight, 0) for weight in range(n + 1))
