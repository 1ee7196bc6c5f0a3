"""
The lower bound of Brouwer and Zimmermann's search, sharpened by symmetries and by divisibility.

Let the levels up to w_j be done on the information sets j = 1, ..., s. A word that is better than
all found so far has more than w_j nonzero symbols on set j. So if each coordinate counts as often
as it is used in the sets, the support of that word counts at least the sum of the w_j + 1. The
*coverage* of a weight is the most that a support of that size can count: the uses of the most used
coordinates. The bound is the least weight whose coverage reaches the sum.

If a group of symmetries preserves the words that are looked for, all images of that word are better
too. Averaging over them replaces the uses of each coordinate by their mean over its orbit. For a
transitive group and one set, that is the bound n(w + 1)/k. See doc/proofs/distances.rst.
"""

from itertools import accumulate
from typing import NamedTuple

import numpy as np

from .._support import Array
from .information_sets import InformationSets

# Means are multiples of 2 to minus this power, rounded up, which can only weaken the bound.
_PRECISION = 30


class Coverage:
    """The coverage by ``sets``. ``orbits`` numbers the orbit of each coordinate, from 0 on."""

    def __init__(self, sets: InformationSets, orbits: Array | None = None) -> None:
        self.sets = sets
        self._orbits = np.arange(len(sets.erased)) if orbits is None else orbits
        self._orbit_sizes = np.bincount(self._orbits)
        self._largest_orbit = int(self._orbit_sizes.max())
        self._tables: dict[int, Array] = {}
        #: Under a transitive group, a second set shows nothing that the first does not.
        self.most_sets = 1 if len(self._orbit_sizes) == 1 else sets.most

    def by_weight(self, count: int) -> Array:
        """Return the coverage of the weights 0, 1, ... by the first ``count`` sets."""
        if count not in self._tables:
            totals = np.bincount(self._orbits, self.sets.uses(count)).astype(np.int64)
            means = -((-totals << _PRECISION) // self._orbit_sizes)
            descending = -np.sort(-means[self._orbits])
            self._tables[count] = np.cumsum(np.append(0, descending)) >> _PRECISION
        return self._tables[count]

    def _ideal(self, count: int, weight: int) -> int:
        """Return the coverage if the sets use the coordinates as evenly as can be."""
        n = max(self.sets.length, 1)
        each, more = divmod(count * self.sets.dimension, n)
        spread = max(min(-(-more // self._largest_orbit) * self._largest_orbit, n), 1)
        return weight * each + min(weight, spread) * more // spread

    def expected(self, count: int, made: int, weight: int) -> int:
        """Estimate the coverage by ``count`` sets, of which only the first ``made`` are known."""
        made = min(made, count)
        excess = int(self.by_weight(made)[weight]) - self._ideal(made, weight) if made else 0
        return self._ideal(count, weight) + (excess if made == count else max(excess, 0))


class Facts(NamedTuple):
    """What is proved about the words that are looked for."""

    coverage: Coverage
    #: A lower bound on their weights, and a divisor of all of them.
    low: int = 1
    divisor: int = 1

    def greatest_weight_below(self, weight: int) -> int:
        return (weight - 1) // self.divisor * self.divisor

    def bound(self, done: tuple[int, ...]) -> int:
        """Return the least weight that a better word can have, after these levels on the sets."""
        low = self.low
        for count, total in enumerate(accumulate(level + 1 for level in done), 1):
            low = max(low, int(self.coverage.by_weight(count).searchsorted(total)))
        return -(-low // self.divisor) * self.divisor
