"""
A sequence of information sets of a code that overlap little.

Each set is chosen greedily, from the coordinates that the earlier ones use least. If the length is
near a multiple of the dimension, the last set that could be disjoint from the others has hardly a
choice, and often shares a coordinate. That can double the work of a search, so the last two sets
are then chosen again. The lower bound of ``bound.py``
counts the overlaps as they are, so no choice here can make it wrong.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._arrays.elements import ArrayField
from .._support import Array

_MOST_SETS = 256
_MOST_BYTES = 10**8
_MOST_RETRIES = 30
# Below these dimensions a search costs less than the retries, and above them it is out of reach.
_RETRIED_DIMENSIONS = range(20, 257)
# If the length is further than this from a multiple of the dimension, a needless overlap is rare.
_RETRIED_SLACK = 4


class SystematicForm(NamedTuple):
    """A code whose words have, at ``checks``, their ``information`` times ``redundancy``."""

    arrays: ArrayField
    information: Array
    checks: Array
    redundancy: Array

    def word(self, symbols: Array) -> Array:
        """Return the word with these symbols on the information set."""
        used = np.flatnonzero(symbols != self.arrays.zero)
        word = self.arrays.zeros(len(self.information) + len(self.checks))
        word[self.information] = symbols
        word[self.checks] = self.arrays.product(symbols[None, used], self.redundancy[used])[0]
        return word


class InformationSets:
    """
    Systematic forms, each made on first need from the coordinates that are least used so far.

    ``eliminate`` takes the coordinates in the order of preference, and costs ``elimination_work``.
    The erased coordinates count in no weight, and the others must contain an information set.
    """

    def __init__(
        self,
        arrays: ArrayField,
        dimension: int,
        erased: Array,
        eliminate: Callable[[Array], SystematicForm],
        elimination_work: int,
    ) -> None:
        self.arrays = arrays
        self.dimension = dimension
        self.erased = erased
        #: The number of coordinates that are not erased.
        self.length = int((~erased).sum())
        self._eliminate = eliminate
        self.elimination_work = elimination_work
        self._forms: list[tuple[SystematicForm, Array]] = []
        k = max(dimension, 1)
        affordable = _MOST_BYTES // (8 * (k + 2) * len(erased))
        self.most = max(min(4 * -(-self.length // k), _MOST_SETS, affordable), 2)

    def _least_used_first(self, uses: Array, seed: int) -> SystematicForm:
        # The legacy generator is the one whose numbers NumPy never changes.
        ties = np.random.RandomState(seed).permutation(len(uses))
        return self._eliminate(np.lexsort((ties, uses, self.erased)))

    def _next_form(self, uses: Array, seed: int) -> tuple[SystematicForm, Array]:
        """Return the form to follow sets with these ``uses``, and the uses that include it."""
        form = self._least_used_first(uses, seed)
        uses = uses.copy()
        uses[form.information] += 1
        return form, uses

    def _last_two_forms(self) -> list[tuple[SystematicForm, Array]]:
        """Let the second set become the first while they overlap needlessly, a few times."""
        count = len(self._forms)
        before = self.uses(count)
        reachable = min(np.count_nonzero(before) + 2 * self.dimension, self.length)
        first, first_uses = self._next_form(before, count)
        second, uses = self._next_form(first_uses, count + 1)
        for seed in range(count + 2, count + 2 + _MOST_RETRIES):
            if np.count_nonzero(uses) == reachable:
                break
            # The old first set is still a candidate, so the overlap never grows.
            first = second
            first_uses = uses - first_uses + before
            second, uses = self._next_form(first_uses, seed)
        return [(first, first_uses), (second, uses)]

    def form(self, number: int) -> SystematicForm:
        """Return the systematic form on the information set with this number, from 0 on."""
        while len(self._forms) <= number:
            count = len(self._forms)
            is_tight = abs(self.length - (count + 2) * self.dimension) <= _RETRIED_SLACK
            if is_tight and self.dimension in _RETRIED_DIMENSIONS:
                self._forms += self._last_two_forms()
            else:
                self._forms.append(self._next_form(self.uses(count), count))
        return self._forms[number][0]

    def uses(self, count: int) -> Array:
        """Return for each coordinate how many of the first ``count`` sets contain it."""
        if count == 0:
            return np.zeros(len(self.erased), dtype=np.int32)
        self.form(count - 1)
        return self._forms[count - 1][1]

    def random_form(self, seed: int) -> SystematicForm:
        """Return the systematic form on a seeded random information set."""
        return self._least_used_first(self.uses(0), _MOST_SETS + seed)
