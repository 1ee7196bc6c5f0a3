"""The distance of a direct sum or a product from its parts; see doc/proofs/distances.rst."""

import math
from collections.abc import Callable

import numpy as np
from sage.structure.element import Vector

from .._bridge.matrices import dense_vector
from .._spaces.space import Space
from .._support import Array
from .bounds import Bounds, Goal
from .loop import Distance, Proof


class FromParts(Proof):
    """The least distance of the nonzero summands, or the product of those of the factors."""

    def __init__(self, bounds: Bounds, distance_of: Callable[[Space], Distance]) -> None:
        super().__init__(bounds)
        self._summands = bounds.space.direct_summands()
        self._parts = self._summands or bounds.space.tensor_factors()
        self._distances = {part: distance_of(part) for part in self._parts if not part.is_zero()}

    def _take(self) -> None:
        distances = self._distances
        pairs = (distances[part].bounds.pair() for part in self._parts if part in distances)
        low, high = (min(x) if self._summands else math.prod(x) for x in zip(*pairs, strict=True))
        self.bounds.lower_high(high)
        self.bounds.raise_low(low)

    def _goal_of_parts(self, goal: Goal) -> Goal:
        # A summand that is no lighter than another need not be settled.
        return Goal(self.bounds.wanted_low(goal) if self._summands else goal.ceiling)

    def step(self, goal: Goal, allowance: int) -> None:
        if self.bounds.has_words and not goal.needs_word:
            for distance in self._distances.values():
                distance.quick_bounds(allowance, self._goal_of_parts(goal))
                self._take()

    def _cost(self, distance: Distance, goal: Goal) -> float:
        wanted = self._goal_of_parts(goal)
        return 0 if distance.bounds.meet(wanted) else distance.cheapest_proof(wanted)[1]

    def cost(self, goal: Goal) -> float:
        return sum(self._cost(distance, goal) for distance in self._distances.values())

    def _word_of(self, part: Space) -> Array:
        return part.arrays.entries(part.from_original(self._distances[part].word()))

    def _word(self) -> Vector:
        arrays = self.bounds.space.arrays
        if not self._summands:
            first, second = map(self._word_of, self._parts)
            return dense_vector(arrays, arrays.multiply(first[:, None], second).ravel())
        lightest = min(self._distances, key=lambda part: self._distances[part].bounds.high)
        blocks = [arrays.zeros(part.length) for part in self._parts]
        blocks[self._parts.index(lightest)] = self._word_of(lightest)
        return dense_vector(arrays, np.concatenate(blocks))

    def finish(self, goal: Goal) -> None:
        for distance in sorted(self._distances.values(), key=lambda x: self._cost(x, goal)):
            try:
                distance.reach(self._goal_of_parts(goal))
            finally:
                self._take()
        if goal.needs_word:
            self.bounds.offer(self._word())
