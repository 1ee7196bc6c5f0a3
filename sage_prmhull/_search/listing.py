"""
All words of a code up to a weight, each once and up to a factor.

The levels are those of Brouwer and Zimmermann's search. A word that no finished level has shown has
more symbols on each information set than its levels there, so the bound of ``bound.py`` is a lower
bound on its weight. The list is complete once that bound exceeds the weight. See "All light words"
in doc/proofs/distances.rst.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from .._support import Array, Report, progress_bar
from .._support.limits import require
from .bound import Coverage, Facts
from .information_sets import InformationSets
from .levels import Level
from .loops.bit_slices import Layout
from .loops.compiler import compile_kernel
from .loops.work import Work
from .meet_in_the_middle import list_level
from .plan import ListingPlan

#: Takes new words as rows, with their weights. It returns the greatest weight that is still wanted.
Taker = Callable[[Array, Array], int]


def listing_work(sets: InformationSets, divisor: int, weight: int) -> Work:
    """Estimate the steps of ``list_words``."""
    return ListingPlan(Facts(Coverage(sets), 1, divisor), weight).remaining_work(())


class _Listing:
    def __init__(self, sets: InformationSets, divisor: int, weight: int, take: Taker) -> None:
        self._sets = sets
        # No symmetry may sharpen this bound: it would skip the images of a word.
        self._facts = Facts(Coverage(sets), 1, divisor)
        self._take = take
        self.weight = weight
        #: The last finished level of each set that is made.
        self._done: tuple[int, ...] = ()

    def _is_complete(self) -> bool:
        if self._done and max(self._done) >= self._sets.dimension:
            return True
        return self._facts.bound(self._done) > self.weight

    def _scan(self, number: int, level: int, show: Callable[[float], None]) -> None:
        form = self._sets.form(number)
        zero = form.arrays.zero
        others = [
            (self._sets.form(i).information, x) for i, x in enumerate(self._done) if i != number
        ]

        def collect(symbols: Array, redundancy: Array, part: float) -> int:
            words = np.empty((len(symbols), self._sets.length), dtype=symbols.dtype)
            words[:, form.information] = symbols
            words[:, form.checks] = redundancy
            supports = words != zero
            weights = supports.sum(axis=1)
            is_new = weights <= self.weight
            for information, finished in others:
                is_new &= supports[:, information].sum(axis=1) > finished
            if is_new.any():
                self.weight = min(self.weight, self._take(words[is_new], weights[is_new]))
            show(part)
            return self.weight + 1

        list_level(Level(form.arrays, form.redundancy, level, None, None), self.weight + 1, collect)
        self._done = (*self._done[:number], level, *self._done[number + 1 :])

    def run(self, report: Report) -> None:
        plan = ListingPlan(self._facts, self.weight)
        spent = 0.0
        while not self._is_complete():
            if not plan.is_current(self._facts, self.weight + 1, self.weight + 1, self._done):
                plan = ListingPlan(self._facts, self.weight, self._done)
            remaining = plan.remaining_work(self._done)
            if remaining.repays_compiling:
                compile_kernel("search", Layout(self._sets.arrays, 0).slices)
            require("a list of the words up to weight {}", self.weight, work=remaining.expected)
            number = len(self._done)
            if number >= len(plan.targets):
                behind = [i for i, x in enumerate(plan.targets) if self._done[i] < x] or [0]
                number = min(behind, key=self._done.__getitem__)
            level = self._done[number] + 1 if number < len(self._done) else 1
            step = plan.level_work(level).numpy
            total = spent + max(remaining.numpy, step)
            text = f"words up to weight {self.weight}"
            self._scan(number, level, partial(_show, report, text, spent / total, step / total))
            spent += step


def _show(report: Report, text: str, before: float, share: float, part: float) -> None:
    report(before + share * part, text)


def list_words(sets: InformationSets, divisor: int, weight: int, take: Taker) -> int:
    """
    Hand ``take`` one word of each line, up to ``weight`` or the lower one that it comes to want.

    Return that weight. ``divisor`` must divide all weights of the code.
    """
    listing = _Listing(sets, divisor, weight, take)
    with progress_bar("words") as report:
        listing.run(report)
    return listing.weight
