"""Searches for light and near words, through the patterns on one information set."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .._support.arrays import batches, ranges
from .._support.limits import require
from .._support.types import Array
from .arithmetic import Arithmetic


def level_work(q: int, n: int, k: int, weight: int) -> int:
    """Estimate the steps for all patterns of one weight."""
    return 10 * math.comb(k, weight) * (q - 1) ** weight * (n - k + weight + 2)


class Systematic(NamedTuple):
    """A code whose words have, at ``checks``, their ``information`` times ``redundancy``."""

    arithmetic: Arithmetic
    information: Array
    checks: Array
    redundancy: Array

    def work(self, weight: int) -> int:
        k, r = self.redundancy.shape
        return level_work(self.arithmetic.q, k + r, k, weight)

    def _word(self, symbols: Array) -> Array:
        word = self.arithmetic.zeros(len(self.information) + len(self.checks))
        word[self.information] = symbols
        word[self.checks] = self.arithmetic.product(symbols[None], self.redundancy)[0]
        return word

    def _patterns(
        self, rows: Array, start: Array, weight: int, up_to_scalars: bool
    ) -> Iterator[tuple[Array, Array]]:
        """Yield ``start`` plus ``weight`` multiples of distinct rows, as numbers row * Q + log."""
        if weight == 0:
            yield start[None], np.zeros((1, 0), dtype=np.int64)
            return
        arithmetic, Q = self.arithmetic, self.arithmetic.q - 1
        for sums, trails in self._patterns(rows, start, weight - 1, up_to_scalars):
            firsts = (trails.max(axis=1, initial=-1) // Q + 1) * Q
            for part in batches(len(sums), Q * len(rows) * (rows.shape[1] + 1) // 2):
                picks, owners = ranges(firsts[part], len(rows) * Q - firsts[part])
                if up_to_scalars and weight == 1:
                    picks, owners = picks[::Q], owners[::Q]
                terms = arithmetic.multiply(rows[picks // Q], picks[:, None] % Q)
                longer = np.column_stack([trails[part][owners], picks])
                yield arithmetic.add(sums[part][owners], terms), longer

    def _best_pattern(
        self, rows: Array, start: Array, weight: int, light: bool
    ) -> tuple[int, Array]:
        """Return the least total weight with a pattern of this weight, and that pattern."""
        arithmetic, Q = self.arithmetic, self.arithmetic.q - 1
        memory = 40 * min(weight, 1) * Q * len(rows) * (rows.shape[1] + weight)
        work = self.work(weight) // (Q if light else 1)
        require("a search through the patterns of weight {}", weight, memory=memory, work=work)
        least, pattern = len(start) + 1, arithmetic.zeros(len(rows))
        for sums, trails in self._patterns(rows, start, weight, light):
            weights = (sums != arithmetic.zero).sum(axis=1)
            if weights.min(initial=least) < least:
                least, trail = int(weights.min()), trails[weights.argmin()]
                pattern[:] = arithmetic.zero
                pattern[trail // Q] = trail % Q
        return least + weight, pattern

    def lightest(self, weight: int) -> tuple[int, Array]:
        """Return a lightest word among those of this weight on the information set."""
        start = self.arithmetic.zeros(len(self.checks))
        total, pattern = self._best_pattern(self.redundancy, start, weight, light=True)
        return total, self._word(pattern)

    def nearest(self, word: Array, erased: Array, most: int, enough: int) -> Array | None:
        """
        Return a codeword with the fewest errors, if they are at most ``most``.

        The search stops early at ``enough`` errors. No information may be erased.
        """
        arithmetic, symbols = self.arithmetic, word[self.information]
        counted = ~erased[self.checks]
        start = arithmetic.subtract(self._word(symbols), word)[self.checks[counted]]
        rows, fewest, best = self.redundancy[:, counted], most + 1, None
        for weight in range(len(rows) + 1):
            if weight >= fewest or (best is not None and fewest <= enough):
                break
            errors, pattern = self._best_pattern(rows, start, weight, light=False)
            if errors < fewest:
                fewest, best = errors, pattern
        return None if best is None else self._word(arithmetic.add(symbols, best))
