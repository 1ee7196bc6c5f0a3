"""
The least symplectic weight from the supports, whose number does not grow with the field.

An error on a set of qudits is a combination of their unit errors, two for each qudit. Eliminating
the checks from those rows leaves the undetected errors on the set, and one of them must fail a
further check to count. Many sets are eliminated at once.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from .._arrays.elements import ArrayField
from .._support import BATCH, Array, subsets


def support_work(arrays: ArrayField, qudits: int, columns: int, size: int) -> int:
    """Estimate the steps of ``UnitErrors.on_supports``."""
    each = 2 * size**2 * (columns + 2 * size) * arrays.step_work
    return math.comb(qudits, size) * each + 100_000 * size


def _undetected(arrays: ArrayField, stack: Array, checks: int) -> tuple[Array, Array]:
    """Eliminate in the first ``checks`` columns; return vanished rows, and their matrices."""
    each = np.arange(len(stack))
    vanished = np.zeros(stack.shape[:2], dtype=bool)
    for row in range(stack.shape[1]):
        is_nonzero = stack[:, row, :checks] != arrays.zero
        vanished[:, row] = ~is_nonzero.any(axis=1)
        if checks and row + 1 < stack.shape[1]:
            values = stack[each, row:, is_nonzero.argmax(axis=1)]
            factors = arrays.multiply(values[:, 1:], arrays.invert(values[:, :1]))
            factors[vanished[:, row]] = arrays.zero
            multiples = arrays.multiply(factors[:, :, None], stack[:, row, None])
            stack[:, row + 1 :] = arrays.subtract(stack[:, row + 1 :], multiples)
    return stack[vanished], np.nonzero(vanished)[0]


class UnitErrors(NamedTuple):
    """
    Row i of ``syndromes`` belongs to unit error i of (X | Z).

    An error counts if its syndrome vanishes in the first ``checks`` columns, and not in all others.
    """

    arrays: ArrayField
    syndromes: Array
    checks: int

    def _batch_size(self, size: int) -> int:
        return max(BATCH // (2 * size * (self.syndromes.shape[1] + 2 * size)), 1)

    def _lightest_error(self, qudits: Array) -> Array | None:
        """Return an error that counts, and touches the fewest qudits of any row of ``qudits``."""
        arrays, syndromes, checks = self
        length, columns = syndromes.shape
        units = np.stack([qudits, qudits + length // 2], axis=2).reshape(len(qudits), -1)
        tracker = arrays.identities(*units.shape)
        rows, owners = _undetected(arrays, np.concatenate([syndromes[units], tracker], 2), checks)
        counting = np.flatnonzero((rows[:, checks:columns] != arrays.zero).any(axis=1))
        if len(counting) == 0:
            return None
        is_used = (rows[counting, columns:] != arrays.zero).reshape(len(counting), -1, 2)
        best = counting[is_used.any(axis=2).sum(axis=1).argmin()]
        error = arrays.zeros(length)
        error[units[owners[best]]] = rows[best, columns:]
        return error

    def on_supports(self, size: int, start: int = 0) -> Iterator[tuple[int, Array | None]]:
        """Try the sets of ``size`` qudits in batches; yield the next set's number and any error."""
        n = len(self.syndromes) // 2
        total = math.comb(n, size)
        step = self._batch_size(size)
        for first in range(start, total, step):
            qudits = subsets(np.arange(first, min(first + step, total)), size, n)
            yield first + len(qudits), self._lightest_error(qudits)

    def on_random_supports(self, size: int, seed: int) -> tuple[int, Array | None]:
        """Like one batch of ``on_supports``, on seeded sets; return its work and any error."""
        count = self._batch_size(size)
        draws = np.random.RandomState(seed).random_sample((count, len(self.syndromes) // 2))
        error = self._lightest_error(draws.argsort(axis=1)[:, :size])
        return count * support_work(self.arrays, size, self.syndromes.shape[1], size), error
