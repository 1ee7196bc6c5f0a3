"""The routes to a least Hamming weight. ``distance.py`` puts them in order."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import islice

from sage.structure.element import Vector

from .._bridge import linear_algebra as la
from .._bridge.matrices import dense_vector, require_vector
from .._search.bound import Coverage, Facts
from .._search.loops.work import Work
from .._search.zimmermann import Search
from .._spaces.recognition import equal_known_code
from .._spaces.space import Space
from .._support import budgets
from .._support.limits import allowed, require, unless_refused
from .bounds import Bounds, Goal
from .loop import Distance, Proof, Route
from .searching import coverage, information_sets, subcode_syndromes, weight_divisor
from .weights import counting_work, counts_by_weight

_MOST_KNOWN_WORDS = 100
# Any search or count takes at least so many steps for each coordinate.
_LEAST_COORDINATE_WORK = 100
# A longer code has no tiny count, so its dimension is not asked for one.
_LONGEST_TINY_CODE = 256


def _quick_dimension(space: Space) -> int | None:
    quick = space.quick_dimension()
    if quick is not None:
        return quick
    return unless_refused(lambda: space.dimension, budgets.QUICK_DIMENSION)


def _is_within_reach(bounds: Bounds, allowance: int) -> bool:
    """Return whether a step of a search or a count is even worth an estimate."""
    if not bounds.has_words or bounds.length * _LEAST_COORDINATE_WORK > allowance:
        return False
    return all(_quick_dimension(space) is not None for space in bounds.spaces)


class Formula(Route):
    """The minimum distance, if the space has a formula for it."""

    def step(self, goal: Goal, allowance: int) -> None:
        if self.bounds.has_words and (known := self.bounds.space.known_distance()):
            self.bounds.settle(known)


class DesignedDistance(Route):
    """The lower bound from the way that the space was made, or from its family."""

    def step(self, goal: Goal, allowance: int) -> None:
        # That of a zero code may exceed the length.
        self.bounds.raise_low(min(self.bounds.space.designed_distance, self.bounds.length))


class Recognized(Route):
    """What the bare matrix would know: the bound and the words of an equal, known code."""

    def __init__(self, bounds: Bounds) -> None:
        super().__init__(bounds)
        #: The equivalent space that was last asked. It may be recognized where the code is not.
        self.asked = bounds.space

    def step(self, goal: Goal, allowance: int) -> None:
        bounds = self.bounds
        for space in dict.fromkeys([bounds.space, self.asked]) if bounds.has_words else ():
            if known := equal_known_code(space):
                bounds.raise_low(known.designed_distance)
                bounds.lower_high(known.known_distance() or bounds.length)
                if goal.needs_word and space is bounds.space:
                    for word in islice(known.low_weight_words(), 1):
                        bounds.offer(word)


class Singleton(Route):
    """The rows of a systematic matrix weigh at most n - k + 1, and not all lie in a subcode."""

    def step(self, goal: Goal, allowance: int) -> None:
        if self.bounds.has_words and (k := _quick_dimension(self.bounds.space)):
            self.bounds.lower_high(self.bounds.length - k + 1)


class KnownWords(Route):
    """The words of low weight that the space suggests, as many as the allowance pays for."""

    _tried = 0

    def step(self, goal: Goal, allowance: int) -> None:
        if goal.needs_word:
            # Nothing else makes the word itself more cheaply, so each may cost the whole limit.
            allowance = _MOST_KNOWN_WORDS * allowed("work")
        affordable = min(allowance // self.bounds.word_work, _MOST_KNOWN_WORDS)
        if affordable <= self._tried:
            return
        for word in islice(self.bounds.space.low_weight_words(), self._tried, affordable):
            self.bounds.offer(word)
            if self.bounds.meet(Goal(needs_word=True)):
                break
        self._tried = affordable


class Count(Proof):
    """The weight distributions of the code and the subcode, which give no word."""

    def work(self) -> Work:
        return sum(map(counting_work, self.bounds.spaces), Work())

    def step(self, goal: Goal, allowance: int) -> None:
        is_useful = not goal.needs_word and _is_within_reach(self.bounds, allowance)
        if is_useful and self.work().numpy <= allowance:
            self._count()

    def cost(self, goal: Goal) -> float:
        return math.inf if goal.needs_word else self.work().expected

    def finish(self, goal: Goal) -> None:
        require("the search", work=self.work().expected)
        self._count()

    def _count(self) -> None:
        subcode = self.bounds.proper_subcode()
        excluded = iter([1]) if subcode is None else counts_by_weight(subcode)
        counts = enumerate(counts_by_weight(self.bounds.space))
        self.bounds.settle(next(weight for weight, count in counts if count > next(excluded, 0)))


class TinyCount(Count):
    """The count, for a code so small that any other route would spend more on planning."""

    def step(self, goal: Goal, allowance: int) -> None:
        if self.bounds.length <= _LONGEST_TINY_CODE:
            super().step(goal, min(allowance, budgets.TINY_COUNT))


class BareSearch(Proof):
    """Brouwer and Zimmermann's search, with nothing but a generator matrix."""

    _search: Search | None = None

    def _facts(self) -> Facts:
        if self._search is not None:
            return self._search.facts
        return Facts(Coverage(information_sets(self.bounds.space)))

    @contextmanager
    def _searching(self) -> Iterator[Search]:
        """Tell the search all that is known, and take its results even if it is interrupted."""
        bounds = self.bounds
        facts = self._facts()
        if self._search is None:
            subcode = bounds.proper_subcode()
            syndromes = None if subcode is None else subcode_syndromes(bounds.space, subcode)
            self._search = Search(facts, bounds.high + 1, syndromes)
        search = self._search
        # New facts mean a new plan, which the search's own progress does not deserve.
        has_other_facts = facts._replace(low=search.facts.low) != search.facts
        if facts.low > search.low or has_other_facts:
            search.facts = facts
        if bounds.word is not None:
            search.improve(bounds.high, bounds.space.arrays.entries(bounds.word))
        try:
            yield search
        finally:
            if search.word is not None and bounds.is_improved_by(search.high):
                bounds.offer(dense_vector(bounds.space.arrays, search.word))
            bounds.raise_low(search.low)

    @property
    def setup_work(self) -> int:
        space = self.bounds.space
        work = information_sets(space).elimination_work
        if self.bounds.subcode is not None:
            work += la.elimination_work(space.field, space.dimension, space.length)
        return work

    def _share(self, allowance: int) -> int:
        return allowance

    def step(self, goal: Goal, allowance: int) -> None:
        is_useful = not goal.needs_word and _is_within_reach(self.bounds, allowance)
        if is_useful and self.setup_work <= allowance:
            with self._searching() as search:
                search.explore(self.bounds.wanted_low(goal), self._share(allowance))

    def cost(self, goal: Goal) -> float:
        if goal.needs_word:
            # A word may turn up at any time, so no estimate comes near.
            return budgets.QUICK_BOUNDS
        with self._searching() as search:
            return search.remaining_work(self.bounds.wanted_low(goal)).expected

    def finish(self, goal: Goal) -> None:
        require_vector(self.bounds.length)
        with self._searching() as search:
            if goal.needs_word:
                search.find("the search")
            else:
                search.prove(self.bounds.wanted_low(goal))


class InformedSearch(BareSearch):
    """The same search, shortened by the lower bound, by checked symmetries and by a divisor."""

    def _facts(self) -> Facts:
        space = self.bounds.space
        # What a limit refuses now only slows the search, and is tried again next time.
        covered = unless_refused(lambda: coverage(space, self.bounds.subcode))
        divisor = unless_refused(lambda: weight_divisor(space)) or 1
        return Facts(covered or Coverage(information_sets(space)), self.bounds.low, divisor)

    def _share(self, allowance: int) -> int:
        # If the count is about to settle it, the search gets just a quarter of that work.
        counting = int(Count(self.bounds).work().numpy)
        return counting // 4 if counting <= allowance else allowance


class WholeCodeDistance(Proof):
    """
    For the words outside a subcode: the minimum distance of the whole code.

    That is a lower bound, and it is the answer if some word of minimum weight lies outside. That is
    known from the start if ``is_pure``.
    """

    def __init__(
        self, bounds: Bounds, own: Distance, of_subcode: Callable[[], Distance], is_pure: bool
    ) -> None:
        super().__init__(bounds)
        self._own = own
        self._is_pure = is_pure
        self._of_subcode = of_subcode
        self._offered: Vector | None = None
        #: The code's own bounds when ``finish`` last drew all conclusions from them.
        self._taken: tuple[int, int] | None = None

    def _has_lightest_word_outside(self, is_thorough: bool) -> bool:
        """Return whether that is known without the word."""
        code, subcode = self.bounds.spaces
        if self._is_pure or self._own.bounds.high < subcode.designed_distance:
            return True
        if code.has_minimum_word_with_nonzero_sum() and subcode.sums_to_zero():
            return True
        has_dimensions = all(space.quick_dimension() is not None for space in (code, subcode))
        return (is_thorough or has_dimensions) and self.bounds.proper_subcode() is None

    def _take(self, is_thorough: bool) -> None:
        bounds = self.bounds
        own = self._own.bounds
        bounds.raise_low(own.low)
        if not own.has_words:
            return
        bounds.has_words = True
        if self._has_lightest_word_outside(is_thorough):
            bounds.lower_high(own.high)
        elif own.word is not self._offered and own.high < bounds.high:
            self._offer_word()
        if (
            is_thorough
            and own.high < bounds.high
            and own.high < self._of_subcode().quick_bounds().low
        ):
            bounds.lower_high(own.high)

    def _offer_word(self) -> None:
        word = self._own.bounds.word
        if word is not None:
            self.bounds.offer(self.bounds.space.from_original(word))
            self._offered = word

    def step(self, goal: Goal, allowance: int) -> None:
        own_goal = Goal(goal.ceiling)
        self._own.quick_bounds(min(allowance, budgets.QUICK_BOUNDS), own_goal)
        self._take(is_thorough=False)
        if allowance <= budgets.QUICK_BOUNDS or self.bounds.meet(own_goal):
            return
        self._own.try_shortcuts(own_goal, allowance)
        self._take(is_thorough=False)
        if self.bounds.has_words and self.cost(own_goal) <= budgets.SECOND_LOOK:
            self.finish(own_goal)

    def cost(self, goal: Goal) -> float:
        own = self._own.bounds
        if goal.needs_word:
            is_untried = own.word is None or own.word is not self._offered
            return 0 if is_untried and own.low == own.high == self.bounds.low else math.inf
        if own.meet(goal):
            return math.inf if self._taken == own.pair() else 0
        proof, cost = self._own.cheapest_proof(goal)
        # If the lightest word so far lies in the subcode, a second search would have to follow.
        # That one proves it all by itself, and its estimate is then the whole.
        is_futile = isinstance(proof, BareSearch) and own.high < self.bounds.high
        return math.inf if is_futile else cost

    def finish(self, goal: Goal) -> None:
        try:
            self._own.reach(goal)
        finally:
            self.bounds.raise_low(self._own.bounds.low)
        if goal.needs_word:
            self._offer_word()
            return
        self._take(is_thorough=False)
        if not self.bounds.meet(goal):
            self._take(is_thorough=True)
        self._taken = self._own.bounds.pair()
