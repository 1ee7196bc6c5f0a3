"""Enumeration of the words that some rows span."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from .._support.types import Array
from .arithmetic import Arithmetic

_TABLE_ENTRIES = 1 << 20


def _coset(arithmetic: Arithmetic, offset: Array, rows: Array) -> Iterator[Array]:
    if len(rows) == 0:
        yield offset
        return
    for scalar in arithmetic.all:
        shifted = arithmetic.add(offset, arithmetic.multiply(rows[0], scalar))
        yield from _coset(arithmetic, shifted, rows[1:])


def weight_counts(arithmetic: Arithmetic, rows: Array) -> list[int]:
    """Count the words of each weight, visiting one word on each line through 0."""
    n = rows.shape[1]
    table = arithmetic.zeros(1, n)
    while len(rows) and table.size * arithmetic.q <= _TABLE_ENTRIES:
        multiples = arithmetic.multiply(arithmetic.all[:, None], rows[-1])
        table, rows = arithmetic.add(table[:, None], multiples).reshape(-1, n), rows[:-1]
    small = np.min_scalar_type(arithmetic.zero)
    columns = np.ascontiguousarray(table.T, dtype=small)

    def distances_to(word: Array) -> Array:
        differs = columns != word.astype(small)[:, None]
        return np.bincount(differs.sum(axis=0, dtype=np.int32), minlength=n + 1)

    counts = distances_to(arithmetic.zeros(n))
    for first, row in enumerate(rows):
        for word in _coset(arithmetic, row, rows[first + 1 :]):
            counts += (arithmetic.q - 1) * distances_to(word)
    return counts.tolist()
