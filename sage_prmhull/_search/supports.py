"""
The least symplectic weight from the supports, whose number does not grow with the field.

An error on a set of qudits is a combination of their unit errors, two for each qudit. Eliminating
the checks from those rows leaves the undetected errors on the set, and one of them must fail a
further check to count. Many sets are eliminated at once.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from .._arrays.elements import ArrayField
from .._support.arrays import BATCH, subsets
from .._support.types import Array


def support_work(arrays: ArrayField, qudits: int, columns: int, size: int) -> int:
    """Estimate the steps of ``errors_on_supports``."""
    each = 2 * size**2 * (columns + 2 * size) * arrays.step_work
    return math.comb(qudits, size) * each + 100_000 * size


def _undetected(arrays: ArrayField, stack: Array, checks: int) -> tuple[Array, Array]:
    """Eliminate in the first ``checks`` columns; return vanished rows, and their matrices."""
    each, vanished = np.arange(len(stack)), np.zeros(stack.shape[:2], dtype=bool)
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


def errors_on_supports(
    arrays: ArrayField, syndromes: Array, checks: int, size: int, start: int = 0
) -> Iterator[tuple[int, Array | None]]:
    """
    Go through the sets of ``size`` qudits, from number ``start`` on, and look for an error (X | Z).

    Row i of ``syndromes`` belongs to unit error i. The error's syndrome must vanish in the first
    ``checks`` columns, and not in all others. Each batch yields the next number, and any error.
    """
    (length, columns), diagonal = syndromes.shape, np.arange(2 * size)
    total, step = math.comb(length // 2, size), max(BATCH // (2 * size * (columns + 2 * size)), 1)
    for first in range(start, total, step):
        qudits = subsets(np.arange(first, min(first + step, total)), size, length // 2)
        units = np.hstack([qudits, qudits + length // 2])
        tracker = arrays.zeros(len(units), 2 * size, 2 * size)
        tracker[:, diagonal, diagonal] = arrays.one
        rows, owners = _undetected(arrays, np.concatenate([syndromes[units], tracker], 2), checks)
        error = None
        for i in np.flatnonzero((rows[:, checks:columns] != arrays.zero).any(axis=1))[:1]:
            error = arrays.zeros(length)
            error[units[owners[i]]] = rows[i, columns:]
        yield first + len(units), error
