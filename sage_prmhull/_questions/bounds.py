"""
What is known about one distance: a proved lower bound, and an upper bound with its word.

A distance here is the least weight of a word of a code that lies outside a subcode, by default the
zero one. If the subcode is the whole code, all nonzero words count. So only the zero code has no
distance.
"""

import re
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from sage.structure.element import Vector

from .._spaces.space import Space
from .._support import fault, shown
from .._support.limits import LimitError

_EXPLANATION = re.compile(r"^the distance is at least [^,]*, but [^,]*, ")


@contextmanager
def explaining(bounds: Callable[[], tuple[int, int]]) -> Iterator[None]:
    """Put what is known about a distance in front of any refusal."""
    try:
        yield
    except LimitError as error:
        low, high = map(shown, bounds())
        # An inner distance has put its own bounds in front, which these replace.
        cause = _EXPLANATION.sub("", str(error))
        known = f"the distance is at least {low}, but to settle it between {low} and {high}"
        raise LimitError(f"{known}, {cause}") from None


class Goal(NamedTuple):
    """What is asked. A distance of ``ceiling`` or more need not be known exactly."""

    ceiling: int | None = None
    needs_word: bool = False


class _UpperBound(NamedTuple):
    """A weight with a word that has it, or with no word at all. They only change together."""

    weight: int
    word: Vector | None


class Bounds:
    """The bounds on a least Hamming weight. They only get closer, and each change is checked."""

    def __init__(self, space: Space, subcode: Space | None = None) -> None:
        self.space = space
        self.subcode = subcode
        #: Whether the code is not zero, once that is known. The bounds hold only if it is not.
        self.has_words: bool | None = None
        self.low = 1
        self._upper = _UpperBound(self.length, None)

    @property
    def length(self) -> int:
        """The greatest weight that a word can have."""
        return self.space.length

    @property
    def spaces(self) -> list[Space]:
        """The code, and the subcode if there is one."""
        return [self.space] if self.subcode is None else [self.space, self.subcode]

    @property
    def high(self) -> int:
        return self._upper.weight

    @property
    def word(self) -> Vector | None:
        """A word of weight ``high``, if one is known."""
        return self._upper.word

    @property
    def word_work(self) -> int:
        """The estimated steps to make and check one word."""
        return sum(space.word_work for space in self.spaces)

    def weight(self, word: Vector) -> int:
        # Sage's hamming_weight is many times slower.
        return len(list(filter(None, word.list())))

    def proper_subcode(self) -> Space | None:
        """Return the subcode, unless all nonzero words count."""
        if self.subcode is None or self.subcode.dimension in (0, self.space.dimension):
            return None
        return self.subcode

    def _counts(self, word: Vector) -> bool:
        """Return whether a nonzero vector is one of the words whose least weight is wanted."""
        if self.subcode is not None and self.subcode.contains(word):
            return self.proper_subcode() is None
        return self.space.contains(word)

    def pair(self) -> tuple[int, int]:
        """Return both bounds. If they contradict each other, this raises for good."""
        if self.low > self.high:
            bounds = f"the bounds {self.low} and {self.high} on a distance"
            raise fault(f"{bounds} contradict each other")
        return self.low, self.high

    def raise_low(self, low: int) -> None:
        self.low = max(self.low, low)
        self.pair()

    def lower_high(self, high: int) -> None:
        """Take an upper bound that is proved without a word."""
        if high < self.high:
            self._upper = _UpperBound(high, None)
        self.pair()

    def settle(self, distance: int) -> None:
        """Take the distance itself, from a proof that gives no word."""
        self.lower_high(distance)
        self.raise_low(distance)

    def is_improved_by(self, weight: int) -> bool:
        """Return whether a word of this weight lowers the upper bound, or is its first word."""
        return weight < self.high or (weight == self.high and self.word is None)

    def offer(self, word: Vector) -> None:
        """Take any vector as the upper bound, if it is an improvement and passes the checks."""
        weight = self.weight(word)
        if weight > 0 and self.is_improved_by(weight) and self._counts(word):
            self.has_words = True
            self._upper = _UpperBound(weight, word)
            self.pair()

    def wanted_low(self, goal: Goal) -> int:
        """Return the lower bound that would be enough for ``goal``."""
        return min(self.high, goal.ceiling or self.high)

    def meet(self, goal: Goal) -> bool:
        """Return whether nothing is left to do for ``goal``."""
        if self.has_words is False:
            return True
        low, high = self.pair()
        if goal.ceiling is not None and low >= goal.ceiling:
            return True
        has_all = self.word is not None if goal.needs_word else self.has_words is True
        return low == high and has_all
