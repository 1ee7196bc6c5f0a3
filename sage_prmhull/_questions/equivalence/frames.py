"""The columns of a code as points, seen from a few of them that a search has fixed."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from ..._support import Array, hashed
from .labelling import ColouredCode


class Frame(NamedTuple):
    """
    A generator matrix in which the fixed columns that raise the rank are the first unit vectors.

    Each of those rows is determined up to a factor. Rows with one ``tie`` share their factor.
    """

    code: ColouredCode
    entries: Array
    ties: Array

    @classmethod
    def of(cls, code: ColouredCode) -> Frame:
        return cls(code, code.entries, np.arange(0))

    def fixing(self, position: int) -> Frame:
        code, entries, ties = self
        arrays = code.arrays
        rank = len(ties)
        entries = entries.copy()
        support = np.flatnonzero(entries[:, position] != arrays.zero)
        if (row := support.max(initial=-1)) >= rank:
            others = support[:-1]
            pivot = arrays.multiply(entries[row], arrays.invert(entries[row, position, None]))
            multiples = arrays.multiply(arrays.negate(entries[others, position, None]), pivot)
            entries[others] = arrays.add(entries[others], multiples)
            entries[row] = entries[rank]
            entries[rank] = pivot
            return Frame(code, entries, np.append(ties, rank))
        if not code.is_scalable or row < 0:
            return self
        # A column in the span of the fixed ones ties the factors of the rows in which it lies.
        met, firsts = np.unique(ties[support], return_index=True)
        rows = np.flatnonzero(np.isin(ties, met))
        leaders = entries[support[firsts], position][met.searchsorted(ties[rows])]
        entries[rows] = arrays.multiply(entries[rows], arrays.invert(leaders)[:, None])
        return Frame(code, entries, np.where(np.isin(ties, met), met[0], ties))

    def classes(self) -> Array:
        """Return equal numbers for the columns that are repeated modulo the fixed ones."""
        return self.code.column_classes(self.entries[len(self.ties) :])

    def colours(self) -> Array:
        """Return a hash of the coordinates for each column in the span of the fixed ones, or 0."""
        code, entries, ties = self
        rank = len(ties)
        colours = np.zeros(code.length, dtype=np.uint64)
        is_inside = (entries[rank:] == code.arrays.zero).all(axis=0)
        numbers = code.arrays.numbers_of(code.normalized(entries[:rank, is_inside]))
        if code.is_scalable:
            # Only the ratios of tied rows are determined.
            is_tied = ties[:, None] == ties[(numbers != 0).argmax(axis=0)]
            numbers = np.where(is_tied, numbers, numbers != 0)
        colours[is_inside] = hashed(numbers * rank + np.arange(rank)[:, None]).sum(axis=0)
        return colours
