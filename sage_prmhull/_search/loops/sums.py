"""
The linear combinations of a fixed number of rows, numbered, and made in packed ranges.

Combinations are ordered by their last row, then by its coefficient, and then like those of one term
less. So the combinations of the first rows come first, and a range of them is a few prefixes of the
shorter combinations, each plus one multiple of a row.
"""

import math
from collections.abc import Iterator

import numpy as np

from ..._support import Array
from .bit_slices import Layout


def combination_count(q: int, rows: int, terms: int, is_monic: bool) -> int:
    """Count the combinations of ``terms`` of so many rows; a monic one has first coefficient 1."""
    free = max(terms - 1, 0) if is_monic else terms
    return int(math.comb(rows, terms) * (q - 1) ** free)


class Sums:
    """
    The packed word ``start`` plus each combination of ``terms`` rows.

    ``multiples`` has the shape (slices, limbs, rows, q - 1), with the coefficients by logarithm.
    """

    def __init__(
        self, layout: Layout, multiples: Array, start: Array, terms: int, is_monic: bool
    ) -> None:
        self._layout = layout
        self._start = start
        self.terms = terms
        self._is_monic = is_monic
        #: For 1, 2, ... terms: the coefficients of a last row, its multiples, and where the
        #: combinations that end in each multiple begin.
        self._tables: list[tuple[int, Array, Array]] = []
        for size in range(1, terms + 1):
            factors = 1 if is_monic and size == 1 else layout.q - 1
            rows = multiples.shape[2] - terms + size
            lengths = np.repeat([self.count(row, size - 1) for row in range(rows)], factors)
            last = multiples[:, :, :rows, :factors].reshape(*multiples.shape[:2], -1)
            self._tables.append((factors, last, np.concatenate([[0], np.cumsum(lengths)])))

    def count(self, rows: int, terms: int | None = None) -> int:
        """Count the combinations of the first ``rows`` rows, which are the first combinations."""
        size = self.terms if terms is None else terms
        return combination_count(self._layout.q, rows, size, self._is_monic)

    def terms_of(self, numbers: Array) -> Iterator[tuple[Array, Array]]:
        """Yield for each term its rows and the logarithms of its coefficients, in these sums."""
        for factors, _, begins in reversed(self._tables):
            last = begins.searchsorted(numbers, "right") - 1
            yield np.divmod(last, factors)
            numbers = numbers - begins[last]

    def packed(self, start: int, stop: int, terms: int | None = None) -> Array:
        """Return the combinations with the numbers from ``start`` to before ``stop``."""
        size = self.terms if terms is None else terms
        if size == 0:
            return self._start
        _, multiples, begins = self._tables[size - 1]
        if size == 1:
            return self._layout.add(self._start, multiples[:, :, start:stop])
        first, last = (begins.searchsorted([start, stop - 1], "right") - 1).tolist()
        offset = start - int(begins[first])
        if first == last:
            shorter = self.packed(offset, offset + stop - start, size - 1)
            return self._layout.add(shorter, multiples[:, :, first, None])
        if offset:
            cut = int(begins[first + 1])
            parts = self.packed(start, cut, size), self.packed(cut, stop, size)
            return np.concatenate(parts, axis=2)
        lengths = np.diff(np.minimum(begins[first : last + 2], stop))
        shorter = self.packed(0, int(lengths.max()), size - 1)
        prefixes = np.concatenate([shorter[:, :, :length] for length in lengths.tolist()], axis=2)
        return self._layout.add(prefixes, multiples[:, :, first : last + 1].repeat(lengths, axis=2))
