"""
What is known about one distance: a proved lower bound, and an upper bound with its word.

A distance here is the least weight of a word of a code that lies outside a subcode, by default the
zero one. If the subcode is the whole code, all nonzero words count. If there is no such word, the
distance is n + 1. It is settled when the two bounds meet.
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from sage.structure.element import Vector

from .._spaces.space import Space
from .._support.limits import QUICK, at_most, is_refusal, limits, refusal, unless_refused
from .._support.messages import shown


@contextmanager
def explaining(bounds: Callable[[], tuple[int, int]]) -> Iterator[None]:
    """Put what is known about a distance in front of any refusal."""
    try:
        yield
    except ValueError as error:
        if not is_refusal(error):
            raise
        (low, high), cause = map(shown, bounds()), vars(error).get("cause", error)
        explained = refusal(
            f"the distance is at least {low}, but to settle it between {low} and {high}, {cause}"
        )
        vars(explained)["cause"] = cause
        raise explained from None


class _UpperBound(NamedTuple):
    """A weight with a word that has it, or with no word at all. They only change together."""

    weight: int
    word: Vector | None


class DistanceBounds:
    """
    The bounds on one distance, which only ever get closer. A refusal leaves them as they are.

    A subclass gives the ways to improve them: ``_narrow``, ``_settle`` and ``_find_word``.
    """

    def __init__(self, code: Space, subcode: Space | None, length: int) -> None:
        self._code, self._subcode = code, subcode
        #: The greatest weight that a word can have.
        self.length = length
        self.low, self._upper = 1, _UpperBound(length + 1, None)
        self._finished_allowance = -1

    @property
    def high(self) -> int:
        return self._upper.weight

    @property
    def best_word(self) -> Vector | None:
        """A word of weight ``high``, if one is known."""
        return self._upper.word

    @property
    def word_work(self) -> int:
        """The estimated steps to make and check one word."""
        return sum(space.word_work for space in (self._code, self._subcode) if space)

    def _weight(self, word: Vector) -> int:
        # Sage's hamming_weight is many times slower.
        return sum(map(bool, word.list()))

    def _counts(self, word: Vector) -> bool:
        """Return whether a nonzero word is one of those whose least weight is wanted."""
        code, subcode = self._code, self._subcode
        if subcode is not None and subcode.contains(word):
            return subcode.dimension == code.dimension
        return code.contains(word)

    def _raise_low(self, low: int) -> None:
        self.low = max(self.low, low)

    def _lower_high(self, high: int) -> None:
        """Take an upper bound that is proved without a word."""
        if high < self.high:
            self._upper = _UpperBound(high, None)

    def _offer(self, word: Vector | None) -> None:
        """Take any vector as the upper bound, if it passes the checks and is an improvement."""
        weight = 0 if word is None else self._weight(word)
        if 0 < weight < self.high + (self.best_word is None) and self._counts(word):
            self._upper = _UpperBound(weight, word)

    def _narrow(self, allowance: int) -> None:
        """Improve the bounds with about this much work in all."""
        raise NotImplementedError

    def _settle(self, goal: int) -> None:
        """Go on until the lower bound reaches the upper bound or ``goal``."""
        raise NotImplementedError

    def _find_word(self) -> None:
        """Find a word for a settled distance."""
        raise NotImplementedError

    def _current(self) -> tuple[int, int]:
        if self.low > self.high:
            raise RuntimeError(
                f"the bounds {self.low} and {self.high} on a distance contradict each other; "
                "please report this fault of sage_prmhull"
            )
        return self.low, self.high

    def _is_settled(self, goal: int | None = None) -> bool:
        return self.low >= min(self.high, goal or self.high)

    def bounds(self, allowance: int = QUICK) -> tuple[int, int]:
        """Return both bounds after about this much work, or after more that was done before."""

        def narrow() -> None:
            self._narrow(allowance)
            self._finished_allowance = allowance

        allowance = min(allowance, limits.work)
        if not self._is_settled() and allowance > self._finished_allowance:
            # Give up on any matrix that takes far longer.
            with at_most(10 * max(allowance, QUICK)):
                unless_refused(narrow)
        return self._current()

    def distance(self, ceiling: int | None = None) -> int:
        """Return the distance, or ``ceiling`` if that is no more, which may be far less work."""
        goal = ceiling or self.length + 1
        with explaining(self._current):
            if not self._is_settled(goal):
                self._settle(goal)
        return min(self._current()[0], goal)

    def word(self) -> Vector:
        """Return a new copy of a word whose weight is the distance, which must be at most n."""
        self.distance()
        with explaining(self._current):
            if self.best_word is None:
                self._find_word()
        if self.best_word is None:
            raise RuntimeError(
                f"no word has the weight {self.high} of the distance; "
                "please report this fault of sage_prmhull"
            )
        return self.best_word.__copy__()
