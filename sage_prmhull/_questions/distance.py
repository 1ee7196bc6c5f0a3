"""
The minimum distance of a space, and the least weight outside a subcode.

The routes are tried from the quickest on: a formula; a known low-weight word that meets a proved
bound; and then Brouwer and Zimmermann's search, or the weight distribution if that is less work.
All of them feed the one ``DistanceBounds`` of the code and subcode.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice

from sage.structure.element import Vector

from .._bridge import linear_algebra as la
from .._bridge.matrices import dense_vector, require_vector
from .._prm.formulas.weights import minimum_weight_count
from .._search.bound import Coverage, Facts
from .._search.loops.work import Work
from .._search.zimmermann import Search
from .._spaces.space import Space
from .._support.binomials import binomial, binomial_bits, binomial_work
from .._support.caching import cached
from .._support.limits import QUICK, at_most, limits, require, unless_refused
from .bounds import DistanceBounds
from .searching import coverage, information_sets, subcode_syndromes, weight_divisor
from .weights import counting_work, counts_by_weight


class HammingBounds(DistanceBounds):
    """The bounds on the least Hamming weight of the nonzero words of a code."""

    def __init__(self, code: Space, subcode: Space | None = None) -> None:
        super().__init__(code, subcode, code.length)
        self._words_tried = 0
        self._search: Search | None = None

    def _take_dimension(self, k: int) -> None:
        # Singleton's bound: the rows of a systematic matrix weigh no more, and span the code.
        self._lower_high(self.length + 1 - k)
        self._raise_low(1 if k else self.length + 1)

    def _take_facts(self, allowance: int) -> None:
        """Take what the space knows without a search."""
        code = self._code
        # Bounds and formulas speak of nonzero words, so they do not show that there is one.
        self._raise_low(min(code.designed_distance, self.length))
        if known := code.known_distance():
            least = self.length + 1 if code.is_zero() else known
            self._raise_low(least)
            self._lower_high(least)
        elif (k := code.quick_dimension()) is not None:
            self._take_dimension(k)

    def _try_words(self, allowance: float) -> None:
        """Offer the code's low-weight words, as many as the allowance pays for."""
        affordable = int(min(allowance // self.word_work, 100))
        if affordable > self._words_tried:
            for word in islice(self._code.low_weight_words(), self._words_tried, affordable):
                self._offer(word)
                if self._is_settled() and self.best_word is not None:
                    break
            self._words_tried = affordable

    @contextmanager
    def _searching(self) -> Iterator[Search]:
        """Tell the search all that is known, and take its results even if it is interrupted."""
        code, subcode, search = self._code, self._subcode, self._search
        # What a limit refuses now only slows the search, and is tried again next time.
        covered = unless_refused(lambda: coverage(code, subcode))
        divisor = unless_refused(lambda: weight_divisor(code)) or 1
        facts = Facts(covered or Coverage(information_sets(code)), self.low, divisor)
        if search is None:
            is_proper = subcode is not None and 0 < subcode.dimension < code.dimension
            syndromes = subcode_syndromes(code, subcode) if subcode and is_proper else None
            search = self._search = Search(facts, self.high + 1, syndromes)
        elif self.low > search.low or facts._replace(low=search.facts.low) != search.facts:
            search.facts = facts
        if self.best_word is not None:
            search.improve(self.high, code.arrays.entries(self.best_word))
        try:
            yield search
        finally:
            self._raise_low(search.low)
            if search.word is not None and search.high < self.high + (self.best_word is None):
                self._offer(dense_vector(code.arrays, search.word))

    def _counting_work(self) -> Work:
        return sum((counting_work(x) for x in (self._code, self._subcode) if x), Work())

    def _count(self) -> None:
        """Settle the distance by the weight distributions, which give no word."""
        counts, subcode = counts_by_weight(self._code), self._subcode
        is_proper = subcode is not None and subcode.dimension < self._code.dimension
        excluded = counts_by_weight(subcode) if subcode and is_proper else iter([1])
        least = next(w for w, count in enumerate(counts) if count > next(excluded, 0))
        self._lower_high(least)
        self._raise_low(least)

    def _explore(self, goal: int, allowance: int) -> None:
        if self._is_settled(goal) or self.length > allowance // 100:
            return
        counting = self._counting_work().numpy
        code, setup = self._code, information_sets(self._code).elimination_work
        if self._subcode is not None:
            setup += la.elimination_work(code.field, code.dimension, code.length)
        if setup <= allowance:
            with self._searching() as search:
                search.explore(
                    min(goal, self.high), int(counting / 4 if counting <= allowance else allowance)
                )
        if not self._is_settled(goal) and counting <= allowance:
            self._count()

    def _narrow(self, allowance: int, goal: int | None = None) -> None:
        self._take_facts(allowance)
        if not self._is_settled(goal):
            self._try_words(allowance)
        if all(x.quick_dimension() is not None for x in (self._code, self._subcode) if x):
            self._explore(goal or self.length + 1, allowance)
        elif self.high > self.length:
            with at_most(allowance):
                self._take_dimension(int(not self._code.is_zero()))

    def _settle(self, goal: int) -> None:
        unless_refused(lambda: self._narrow(min(QUICK, limits.work), goal))
        self._take_facts(limits.work)
        if not self._is_settled(goal):
            self._try_words(min(100 * QUICK, limits.work))
        if not self._is_settled(goal):
            self._take_dimension(self._code.dimension)
        if self._is_settled(goal):
            return
        with self._searching() as search:
            searching = search.remaining_work(min(goal, self.high)).expected
        counting = self._counting_work().expected
        if min(searching, counting) > min(limits.work, 100 * QUICK):
            # The estimate is only as good as the best word so far, so look a little longer.
            elimination = information_sets(self._code).elimination_work
            self._explore(goal, min(2 * QUICK + 2 * min(elimination, 10 * QUICK), limits.work))
        with self._searching() as search:
            if search.remaining_work(min(goal, self.high)).expected <= counting:
                search.prove(min(goal, self.high))
        if not self._is_settled(goal):
            require("the search", work=counting)
            self._count()

    def _find_word(self) -> None:
        require_vector(self.length)
        self._try_words(100 * limits.work)
        if self.best_word is None:
            with self._searching() as search:
                search.find("the search")


class _BoundsOutsideSubcode(HammingBounds):
    """The same for the words outside a subcode. Mostly the code's own distance settles it."""

    _subcode: Space

    def _take_from_code(self, exactly: bool) -> None:
        code, subcode, own = self._code, self._subcode, distance_bounds_of(self._code)
        self._raise_low(own.low)
        # In each of these cases, a word of minimum weight counts.
        if own.high < subcode.designed_distance or (
            code.has_minimum_word_with_nonzero_sum() and subcode.sums_to_zero()
        ):
            self._lower_high(own.high)
            return
        k, excluded = (x.dimension if exactly else x.quick_dimension() for x in (code, subcode))
        if excluded is not None and excluded in (0, k):
            self._lower_high(own.high)
        elif own.best_word is not None and own.high < self.high:
            self._offer(code.from_original(own.best_word))
        if k is not None:
            self._take_dimension(k)
        elif own.high <= self.length:
            self._take_dimension(1)

    def _take_facts(self, allowance: int) -> None:
        distance_bounds_of(self._code).bounds(min(allowance, QUICK))
        self._take_from_code(exactly=False)

    def bounds(self, allowance: int = QUICK) -> tuple[int, int]:
        # The code's own bounds may have improved since the last call.
        self._raise_low(distance_bounds_of(self._code).low)
        return super().bounds(allowance)

    def _settle(self, goal: int) -> None:
        own = distance_bounds_of(self._code)
        try:
            # This search is never the longer one.
            own.distance(goal)
        finally:
            self._raise_low(own.low)
            self._lower_high(self.length if own.high <= self.length else own.high)
        for exactly in (False, True):
            if not self._is_settled(goal):
                self._take_from_code(exactly)
        if not self._is_settled(goal) and own.high < distance_bounds_of(self._subcode).bounds()[0]:
            self._lower_high(own.high)
        if not self._is_settled(goal):
            super()._settle(goal)

    def _find_word(self) -> None:
        own = distance_bounds_of(self._code)
        if own.low == self.low:
            self._offer(self._code.from_original(own.word()))
        if self.best_word is None:
            super()._find_word()


@cached
def _own_bounds(space: Space) -> DistanceBounds:
    return HammingBounds(space)


def distance_bounds_of(space: Space) -> DistanceBounds:
    """Return the bounds on the minimum distance. Their words belong to ``space.original``."""
    return _own_bounds(space.original)


@cached
def bounds_outside(code: Space, subcode: Space) -> DistanceBounds:
    """Return the bounds on the least weight of a word of ``code`` outside ``subcode``."""
    return _BoundsOutsideSubcode(code, subcode)


def distance(space: Space) -> int:
    """Return the minimum distance; 0 for a zero space."""
    least = distance_bounds_of(space).distance()
    return least if least <= space.length else 0


def distance_bound(space: Space) -> int:
    """Return a quick lower bound on the weight of nonzero words; 0 for a known zero space."""
    low = distance_bounds_of(space).bounds()[0]
    return low if low <= space.length else 0


def distance_bounds(space: Space) -> tuple[int, int]:
    """Return quick bounds on ``distance``. The lower one is 0 while the space may be zero."""
    low, high = distance_bounds_of(space).bounds()
    if high <= space.length:
        return low, high
    return 0, space.length if low < high else 0


def best_distance_bound(space: Space) -> int:
    """Return the distance if a short search or a count within the limits gives it, or a bound."""
    low, high = distance_bounds_of(space).bounds()
    if low < high and unless_refused(space.quick_dimension) is not None:
        # On one thread, the result is the same on every machine.
        with limits.set_to(threads=1):
            can_count = counting_work(space).expected <= limits.work
            elimination = unless_refused(lambda: information_sets(space).elimination_work)
            if can_count or (elimination is not None and elimination <= QUICK):
                with at_most(limits.work if can_count else limits.work // 100 + 1):
                    unless_refused(lambda: distance(space))
    return distance_bound(space)


def minimum_weight_word(space: Space) -> Vector:
    """Return a word of minimum weight of a nonzero space."""
    require_vector(space.length)
    return space.from_original(distance_bounds_of(space).word())


def minimum_weight_word_count(space: Space) -> int:
    """Return the number of words of minimum weight; 1 for a zero space."""
    space = space.original
    if code := space.prm_parameters():
        return minimum_weight_count(code)
    if space.is_zero():
        return 1
    if space.is_known_mds():
        # Each support of n - k + 1 coordinates carries the multiples of one word.
        n, k = space.length, space.dimension
        require("a binomial coefficient of {}", n, work=binomial_work(binomial_bits(n - k + 1, k)))
        return (space.q - 1) * int(binomial(n, k - 1))
    return next(filter(None, islice(counts_by_weight(space), 1, None)))
