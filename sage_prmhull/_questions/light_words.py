"""The lightest words of a space: weight by weight, or only their numbers."""

import math
from collections.abc import Iterator

import numpy as np

from .._arrays.arithmetic import LARGEST_TABLE
from .._bridge.matrices import entries_of
from .._search.enumeration import all_lines
from .._search.listing import list_words, listing_work
from .._search.loops.work import Work
from .._spaces.space import Space
from .._support import Array, budgets, largest
from .._support.limits import require
from .searching import information_sets, weight_divisor

# Up to so many symbols in all, the whole code is written down.
_FEW_SYMBOLS = 1 << 17
# A list goes on to heavier words only while it has fewer words than this.
_ENOUGH_WORDS = 2000
# Over a larger field, even the multiples of single rows are too many for an invariant.
_LARGEST_LISTED_FIELD = 2**12
_BYTES_PER_SYMBOL = 30
_STEPS_PER_SYMBOL = 30


def random_lines(q: int, n: int, k: int, weight: int) -> float:
    """Return how many lines of this weight a random code is expected to have."""
    supports = math.lgamma(n + 1) - math.lgamma(weight + 1) - math.lgamma(n - weight + 1)
    return math.exp(min(supports + (weight - 1) * math.log(q - 1) - (n - k) * math.log(q), 200))


def spanning_weight(q: int, n: int, k: int) -> int:
    """Return the weight up to which the words of a random code span it."""
    return next((w for w in range(1, n - k + 1) if random_lines(q, n, k, w) >= k / 2), n - k + 1)


def nominal_work(q: int, n: int, k: int, weight: int) -> float:
    """Estimate a listing from its sizes alone, which equivalent codes share."""
    if q > _LARGEST_LISTED_FIELD:
        return math.inf
    level = min(max(weight * k // n, 1), k)
    words = math.lgamma(k + 1) - math.lgamma(level + 1) - math.lgamma(k - level + 1)
    peak = math.exp(min(words + (level - 1) * math.log(q - 1), 200))
    all_words = math.exp(min((k - 1) * math.log(q), 200))
    return min(n / k * peak, all_words) * q.bit_length()


def work_up_to(space: Space, weight: int) -> Work:
    """Estimate the steps of a list of all words up to this weight."""
    if space.q > LARGEST_TABLE:
        return Work.of(1e200)
    return listing_work(information_sets(space), weight_divisor(space), weight)


def counting_work_up_to(space: Space, weight: int) -> int:
    """Estimate the steps of ``counts_up_to``, with as many words as a random code has."""
    n = space.length
    words = weight_divisor(space) * random_lines(space.q, n, space.dimension, weight)
    return work_up_to(space, weight).expected + int(_STEPS_PER_SYMBOL * n * words)


def counts_up_to(space: Space, weight: int) -> list[int]:
    """Return the number of words of each weight from 0 to ``weight``, for a nonzero space."""
    lines = np.zeros(weight + 1, dtype=np.int64)

    def take(_: Array, weights: Array) -> int:
        np.add(lines, np.bincount(weights, minlength=weight + 1), out=lines)
        require(
            "a count of {} words",
            int(lines.sum()),
            work=_STEPS_PER_SYMBOL * space.length * int(lines.sum()),
        )
        return weight

    list_words(information_sets(space), weight_divisor(space), weight, take)
    return [1, *((space.q - 1) * count for count in lines[1:].tolist())]


def _words_between(space: Space, least: int, most: int) -> tuple[Array, int]:
    """Return the lines from weight ``least`` to ``most`` or until enough, and the last weight."""
    lines = np.zeros(most + 1, dtype=np.int64)
    kind = np.min_scalar_type(2 * space.q)
    found = [np.zeros((0, space.length), dtype=kind)]

    def take(words: Array, weights: Array) -> int:
        is_wanted = weights >= least
        found.append(words[is_wanted].astype(kind))
        np.add(lines, np.bincount(weights[is_wanted], minlength=most + 1), out=lines)
        end = min(int(np.cumsum(lines).searchsorted(_ENOUGH_WORDS)), most)
        count = int(lines[: end + 1].sum())
        require("a list of {} words", count, memory=_BYTES_PER_SYMBOL * space.length * count)
        return end

    end = list_words(information_sets(space), weight_divisor(space), most, take)
    return np.concatenate(found), end


def _by_weight(space: Space, words: Array, weights_wanted: range) -> Iterator[tuple[int, Array]]:
    weights = (words != space.arrays.zero).sum(axis=1)
    return ((weight, words[weights == weight]) for weight in weights_wanted)


def _affordable_weight(space: Space, least: int, most: int, allowance: float) -> int:
    allowance = max(allowance, budgets.FIRST_LIGHT_WORDS)
    if work_up_to(space, most).numpy <= allowance:
        return most
    return largest(least, most - 1, lambda weight: work_up_to(space, weight).numpy <= allowance)


def lightest_words(space: Space, last: int) -> Iterator[tuple[int, Array]]:
    """Yield each weight up to ``last``, with one word of each line of it. The space is not 0."""
    n = space.length
    k = space.dimension
    if space.q ** min(k - 1, 20) * n <= _FEW_SYMBOLS:
        words = all_lines(space.arithmetic, entries_of(space.arithmetic, space.generator))
        yield from _by_weight(space, words, range(1, last + 1))
        return
    sets = information_sets(space)
    divisor = weight_divisor(space)
    # The rows of a systematic matrix span the code, so no caller needs a heavier word.
    heaviest_row = 1 + int((sets.form(0).redundancy != space.arrays.zero).sum(axis=1).max())
    likely_end = min(heaviest_row, spanning_weight(space.q, n, k), last)
    end = 0
    while end < last:
        least = end + 1
        needed = min(-(-least // divisor) * divisor, last)
        work = work_up_to(space, needed)
        if work.expected > budgets.FIRST_LIGHT_WORDS and likely_end > needed:
            # If the weight that spans the code is out of reach, refuse before listing lower ones.
            far = work_up_to(space, likely_end).expected
            require("a list of the words up to weight {}", likely_end, work=far)
        top = likely_end + divisor if needed <= likely_end else 2 * needed
        most = _affordable_weight(space, needed, min(top, last), 2 * work.numpy)
        words, end = _words_between(space, least, most)
        yield from _by_weight(space, words, range(least, end + 1))
