"""
The plan of a search for the minimum distance: how many information sets, and how deep on each.

Brouwer and Zimmermann's search goes through the *levels* of several information sets, where level w
consists of the words with w nonzero symbols on the set. Each finished level raises a lower bound
on the weight of any word that is better than those found; ``bound.py`` explains it. The search
ends when that bound reaches its *goal*, which is mostly the least weight found.

A level costs many times the one before, so more sets with fewer levels each are cheaper, until the
sets overlap too much. The plan tries each number of sets. It spreads the levels that the goal needs
evenly over them, adds up their estimated work and that of the eliminations, and takes the least.
The result is a *target* for each set: the last level to do there.

The method is that of K.-H. Zimmermann, as M. Grassl describes it in "Searching for linear codes
with large minimum distance" (2006).
"""

from collections import Counter
from types import ModuleType

from .._support import CacheOwner, cached
from . import meet_in_the_middle, minimal_supports
from .bound import Facts
from .levels import Checkpoint, Level, Listener, Shape
from .loops.work import Work

# Estimates stop at this many steps.
_HOPELESS = 1e100
# Sets that the proof does not need get this part of its work, to raise the lower bound early.
_SPARE = 1 / 64


def _method(shape: Shape) -> ModuleType:
    """Return the module that scans a level of this shape more quickly."""
    # The choice must not depend on the best word so far, or an interrupted scan could not go on.
    methods = meet_in_the_middle, minimal_supports
    return min(methods, key=lambda method: method.work(shape, shape.width).planned)


def scan(level: Level, checkpoint: Checkpoint, below: int, listen: Listener) -> None:
    """Go through a level from ``checkpoint`` on, and report words of weight below ``below``."""
    _method(level.shape).scan(level, checkpoint, below, listen)


class Plan(CacheOwner):
    """
    The ``targets`` that raise the lower bound to ``goal``, while the best word weighs ``high``.

    ``done`` lists the last finished level of each set that is made.
    """

    def __init__(
        self, facts: Facts, is_coset: bool, high: int, goal: int, done: tuple[int, ...]
    ) -> None:
        super().__init__()
        self._facts = facts
        self._sets = facts.coverage.sets
        self._is_coset = is_coset
        self._high = high
        self._goal = goal
        self._done = done
        #: Every nonzero word has a nonzero symbol on each set, but a word of a coset need not.
        self.first_level = 0 if is_coset else 1
        self.elimination_work = Work.of(self._sets.elimination_work)
        self.targets = self._cheapest_targets()
        self.targets += self._spare_targets(self.remaining_work(done).planned * _SPARE)

    def _method(self, shape: Shape) -> ModuleType:
        return _method(shape)

    def is_current(self, facts: Facts, high: int, goal: int, done: tuple[int, ...]) -> bool:
        """A plan lasts until its premises change, or the last of its new sets is made."""
        is_same = (facts, high, goal) == (self._facts, self._high, self._goal)
        return is_same and (len(done) == len(self._done) or len(done) < len(self.targets))

    @cached
    def level_work(self, level: int) -> Work:
        """Estimate the work of a level on one set."""
        k = self._sets.dimension
        shape = Shape(self._sets.arrays, k, self._sets.length - k, level, self._is_coset)
        work = self._method(shape).work(shape, self._facts.greatest_weight_below(self._high) + 1)
        return work if work.numpy < _HOPELESS else Work.of(_HOPELESS)

    @cached
    def _work_between(self, finished: int, target: int) -> Work:
        """Estimate the work of the levels after ``finished`` up to ``target``, on one set."""
        total = Work()
        for level in range(finished + 1, target + 1):
            total += self.level_work(level)
            if total.planned >= _HOPELESS:
                break
        return total

    def _work_to(self, targets: list[int], done: tuple[int, ...]) -> Work:
        unmade = max(len(targets) - len(done), 0)
        finished = [*done, *[self.first_level - 1] * unmade]
        total = self.elimination_work * unmade
        for levels, count in Counter(zip(finished, targets, strict=False)).items():
            total += self._work_between(*levels) * count
        return total if total.planned < _HOPELESS else Work.of(_HOPELESS)

    def remaining_work(self, done: tuple[int, ...]) -> Work:
        """Estimate the work that is left after these levels."""
        return self._work_to(self.targets, done)

    def _targets(self, count: int) -> list[int]:
        """Return the most even targets on ``count`` sets that rule out weights below the goal."""
        weight = min(self._facts.greatest_weight_below(self._goal), self._sets.length)
        needed = self._facts.coverage.expected(count, len(self._done), weight) + 1
        # A set with the target w adds w + 1 to the sum that must exceed the coverage.
        level, more = divmod(needed, count)
        if -(-needed // count) > self._sets.dimension:
            # Then one set may as well list the whole code.
            return [self._sets.dimension]
        return [level] * more + [level - 1] * (count - more)

    def _cheapest_targets(self) -> list[int]:
        best = self._targets(1)
        least = self._work_to(best, self._done).planned
        for count in range(2, self._facts.coverage.most_sets + 1):
            if (count - len(self._done)) * self._sets.elimination_work >= least:
                break
            targets = self._targets(count)
            if (work := self._work_to(targets, self._done).planned) < least or least >= _HOPELESS:
                best = targets
                least = work
        return best

    def _spare_targets(self, allowance: float) -> list[int]:
        """Return targets for the further disjoint sets, as deep as ``allowance`` reaches."""
        sets = self._sets
        level = self.first_level
        disjoint = min(sets.length // max(sets.dimension, 1), self._facts.coverage.most_sets)
        count = disjoint - len(self.targets)
        if count <= 0:
            return []
        work = sets.elimination_work + self.level_work(level).planned
        while level <= sets.dimension and count * work <= allowance:
            level += 1
            work += self.level_work(level).planned
        return [level - 1] * count if level > self.first_level else []


class ListingPlan(Plan):
    """The targets after which every word up to a weight has been seen, whatever its support."""

    def __init__(self, facts: Facts, weight: int, done: tuple[int, ...] = ()) -> None:
        super().__init__(facts, False, weight + 1, weight + 1, done)

    def _method(self, shape: Shape) -> ModuleType:
        return meet_in_the_middle

    def _spare_targets(self, allowance: float) -> list[int]:
        return []
