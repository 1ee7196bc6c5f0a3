"""A sequence of information sets of a code that overlap as little as they can."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._support.types import Array
from .._words.elements import ArrayField

_MOST_SETS, _MOST_BYTES = 256, 10**8


class SystematicForm(NamedTuple):
    """A code whose words have, at ``checks``, their ``information`` times ``redundancy``."""

    arrays: ArrayField
    information: Array
    checks: Array
    redundancy: Array

    def word(self, symbols: Array) -> Array:
        """Return the word with these symbols on the information set."""
        arrays, used = self.arrays, np.flatnonzero(symbols != self.arrays.zero)
        word = arrays.zeros(len(self.information) + len(self.checks))
        word[self.information] = symbols
        word[self.checks] = arrays.product(symbols[None, used], self.redundancy[used])[0]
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
        self.arrays, self.dimension, self.erased = arrays, dimension, erased
        #: The number of coordinates that are not erased.
        self.length = int((~erased).sum())
        self._eliminate, self.elimination_work = eliminate, elimination_work
        self._forms: list[tuple[SystematicForm, Array]] = []
        k = max(dimension, 1)
        affordable = _MOST_BYTES // (8 * (k + 2) * len(erased))
        self.most = max(min(4 * -(-self.length // k), _MOST_SETS, affordable), 2)

    def _least_used_first(self, uses: Array, seed: int) -> SystematicForm:
        # The legacy generator is the one whose numbers NumPy never changes.
        ties = np.random.RandomState(seed).permutation(len(uses))
        return self._eliminate(np.lexsort((ties, uses, self.erased)))

    def form(self, number: int) -> SystematicForm:
        """Return the systematic form on the information set with this number, from 0 on."""
        while len(self._forms) <= number:
            uses = self.uses(len(self._forms)).copy()
            form = self._least_used_first(uses, len(self._forms))
            uses[form.information] += 1
            self._forms.append((form, uses))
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
