"""
The errors of one type. A CSS code has two such *sectors*, the flips and the phase errors.

The *normalizer* consists of the errors that no check detects. Those in the *stabilizer* act as the
identity, and the others are *logical* errors. The distance is the least weight of a logical error.
"""

import numpy as np
from sage.structure.element import Vector

from .._questions.decoding import decode, decoding_distance, searchable_distance
from .._questions.distance import best_distance_bound, distance_of, distance_outside
from .._questions.loop import Distance
from .._spaces.space import Space
from .._support import budgets, cached_attribute
from .._support.limits import unless_refused


def quantum_bounds(distance: Distance, allowance: int = budgets.QUICK_BOUNDS) -> tuple[int, int]:
    """Return bounds on a quantum distance, which is n + 1 if every error is detected."""
    bounds = distance.quick_bounds(allowance)
    if bounds.has_words:
        return bounds.pair()
    beyond = bounds.length + 1
    return beyond if bounds.has_words is False else bounds.low, beyond


class Sector:
    """Errors that are words of a classical code, with the Hamming weight."""

    def __init__(self, normalizer: Space, stabilizer: Space, is_pure: bool = False) -> None:
        #: Whether a theorem says that some lightest undetected error is a logical one.
        self.is_pure = is_pure
        self._normalizer = normalizer
        self._stabilizer = stabilizer

    @cached_attribute
    def undetected(self) -> Distance:
        """The least weight in the normalizer."""
        return distance_of(self._normalizer)

    @cached_attribute
    def logical(self) -> Distance:
        """The least weight of a logical error, or if there is none, of any other."""
        return distance_outside(self._normalizer, self._stabilizer, self.is_pure)

    def distance(self, ceiling: int | None = None) -> int:
        """Return the distance, or ``ceiling`` if that is no more; n + 1 if all is detected."""
        return self.logical.value(ceiling) or ceiling or self.logical.bounds.length + 1

    def zero(self) -> Vector:
        return self._normalizer.ambient.zero()

    def quick_bound(self) -> int:
        """Return a lower bound on the weight of undetected errors; 1 if there are none."""
        bounds = self.undetected.quick_bounds()
        return 1 if bounds.has_words is False else bounds.low

    def best_bound(self) -> int:
        """Like ``quick_bound``, after a search of some seconds."""
        return best_distance_bound(self._normalizer) or 1

    def _decode(self, word: Vector, distance: int) -> Vector | None:
        """Return a word of the normalizer that differs from ``word`` in less than half of this."""
        return decode(self._normalizer, word, np.zeros(len(word), dtype=bool), distance)

    def _searchable_distance(self, distance: int) -> int:
        return searchable_distance(self._normalizer, distance)

    def _classical_decoding_distance(self) -> int:
        return decoding_distance(self._normalizer)

    def decoding_distance(self) -> int:
        """Return the d for which errors of weight below d/2 are corrected."""
        budget = budgets.DEGENERATE_RADIUS
        further = unless_refused(lambda: self._searchable_distance(self.distance()), budget)
        return max(self._classical_decoding_distance(), further or 0)

    def low_weight_error(self, word: Vector) -> Vector | None:
        """Return an error within the radius that differs from ``word`` by an undetected one."""
        classical = self._classical_decoding_distance()
        found = self._decode(word, classical)
        # A degenerate code corrects more than the classical code does.
        if found is None and (further := self.decoding_distance()) > classical:
            found = self._decode(word, further)
        return None if found is None else word - found
