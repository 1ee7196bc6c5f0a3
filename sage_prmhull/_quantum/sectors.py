"""
The errors of one type. A CSS code has two such *sectors*, the flips and the phase errors.

The *normalizer* consists of the errors that no check detects. Those in the *stabilizer* act as the
identity, and the others are *logical* errors. The distance is the least weight of a logical error.
"""

from __future__ import annotations

import numpy as np
from sage.structure.element import Vector

from .._questions.bounds import DistanceBounds
from .._questions.decoding import decode, decoding_distance, searchable_distance
from .._questions.distance import best_distance_bound, bounds_outside, distance_bounds_of
from .._spaces.space import Space
from .._support.limits import QUICK, at_most, unless_refused


class Sector:
    """Errors that are words of a classical code, with the Hamming weight."""

    def __init__(self, normalizer: Space, stabilizer: Space) -> None:
        self._normalizer, self._stabilizer = normalizer, stabilizer

    @property
    def undetected(self) -> DistanceBounds:
        """The bounds on the least weight in the normalizer."""
        return distance_bounds_of(self._normalizer)

    @property
    def logical(self) -> DistanceBounds:
        """The bounds on the least weight of a logical error, or if there is none, of any other."""
        return bounds_outside(self._normalizer, self._stabilizer)

    def distance(self) -> int:
        return self.logical.distance()

    def zero(self) -> Vector:
        return self._normalizer.ambient.zero()

    def quick_bound(self) -> int:
        """Return a lower bound on the weight of undetected errors; 1 if there are none."""
        low = self.undetected.bounds()[0]
        return low if low <= self.undetected.length else 1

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
        with at_most(30 * QUICK):
            further = unless_refused(lambda: self._searchable_distance(self.distance()))
        return max(self._classical_decoding_distance(), further or 0)

    def low_weight_error(self, word: Vector) -> Vector | None:
        """Return an error within the radius that differs from ``word`` by an undetected one."""
        classical = self._classical_decoding_distance()
        found = self._decode(word, classical)
        # A degenerate code corrects more than the classical code does.
        if found is None and (further := self.decoding_distance()) > classical:
            found = self._decode(word, further)
        return None if found is None else word - found
