"""
Generalized Hamming weights from a table of the weights of all q^k words.

A subcode is grown from its word x of least weight. Off the support of x, a word y weighs
(sum_a wt(y + ax) - (q - 1) wt(x)) / q. That is the table of the code modulo x, in which the rest of
the subcode is looked for. Once all subcodes with x are done, x is *struck out*, and so is every
coset that contains it. See doc/proofs/distances.rst.
"""

import numpy as np

from .._arrays.arithmetic import Arithmetic
from .._support import Array, check_interrupt
from .enumeration import span
from .loops.bit_slices import Layout, distance_blocks

#: The tables have at most so many words, over so large a field.
MOST_WORDS = 1 << 22
LARGEST_FIELD = 16
# Sums of q of these fit 32 bits, and exceed those of q weights.
_STRUCK = 1 << 26
#: The greatest length for which that holds.
LONGEST_CODE = _STRUCK // LARGEST_FIELD - 1
_NODE_WORK = 15_000
_ENTRY_WORK = 3


class WorkIsSpent(Exception):
    """A search has used up its allowance."""


class SubcodeSearch:
    """The least supports of the subcodes of the span of ``rows``, one dimension at a time."""

    def __init__(self, arithmetic: Arithmetic, rows: Array) -> None:
        self._q = q = arithmetic.q
        self._length = rows.shape[1]
        self._dimension = len(rows)
        #: The weights d_1, d_2, ... that are found.
        self.weights: list[int] = []
        self._allowance = 0
        #: The estimated steps so far.
        self.spent = 0
        self._best = 0
        self._floor = 0
        # The digits in base q of a word's place are the numbers of its coefficients.
        elements = arithmetic.by_number
        self._sums = arithmetic.numbers[arithmetic.add(elements[:, None], elements)]
        self._products = arithmetic.numbers[arithmetic.multiply(elements[:, None], elements)]
        layout = Layout(arithmetic, self._length)
        high, low = np.array_split(rows, 2)
        left = layout.pack(span(arithmetic, high, elements))
        right = layout.pack(arithmetic.negate(span(arithmetic, low, elements)))
        table = np.empty((q ** len(high), q ** len(low)), dtype=np.int32)
        for i, j, block in distance_blocks(left, right):
            table[i : i + block.shape[0], j : j + block.shape[1]] = block
        self._table = table.ravel()
        self._table[0] = _STRUCK
        self._monic = np.concatenate([np.arange(q**i, 2 * q**i) for i in range(len(rows))])

    def _shifts(self, low: int, size: int) -> Array:
        """Return for each scalar a, and each y below ``size``, the number of y + a ``low``."""
        q = self._q
        if q == 2:
            return np.arange(size) ^ np.array([[0], [low]])
        shifts = np.zeros((q, 1), dtype=np.int64)
        while shifts.shape[1] < size:
            low, digit = divmod(low, q)
            digits = self._sums[self._products[digit]] * shifts.shape[1]
            shifts = (digits[:, :, None] + shifts[:, None]).reshape(q, -1)
        return shifts

    def _modulo(self, table: Array, x: int, weight: int) -> Array:
        """Return the table modulo the monic word ``x``, whose leading digit drops out."""
        q = self._q
        size = 1
        while size * q <= x:
            size *= q
        shifts = self._shifts(x - size, size) + size * np.arange(q)[:, None]
        cosets = table.reshape(-1, q * size).take(shifts, axis=1)
        totals = cosets.sum(axis=1, dtype=np.int32).ravel()
        smaller = (totals - (q - 1) * weight) // q
        smaller[totals >= _STRUCK] = _STRUCK
        return smaller

    def _grow(self, table: Array, rank: int, support: int) -> None:
        """Improve the best support, by ``rank`` more dimensions on top of this one."""
        q = self._q
        check_interrupt()
        self.spent += _NODE_WORK + _ENTRY_WORK * q * len(table)
        if self.spent > self._allowance:
            raise WorkIsSpent
        if rank == 1:
            self._best = min(self._best, support + int(table.min()))
            return
        words = self._monic[: (len(table) - 1) // (q - 1)]
        words = words[table[words] < self._best - support]
        words = words[np.argsort(table[words], kind="stable")]
        weights = table[words]
        # The weights on the lines of a subcode sum to q^(rank - 1) times its support.
        lines = (q**rank - 1) // (q - 1)
        totals = np.concatenate([[0], np.cumsum(weights, dtype=np.int64)])
        for place in range(len(words) - lines + 1):
            weight = int(weights[place])
            by_mean = -(-int(totals[place + lines] - totals[place]) // q ** (rank - 1))
            by_griesmer = sum(-(-weight // q**i) for i in range(rank))
            if self._best <= max(support + by_mean, support + by_griesmer, self._floor):
                return
            x = int(words[place])
            self._grow(self._modulo(table, x, weight), rank - 1, support + weight)
            table[self._multiples(x)] = _STRUCK

    def _multiples(self, x: int) -> Array | int:
        if self._q == 2:
            return x
        digits = []
        while x:
            x, digit = divmod(x, self._q)
            digits.append(digit)
        return self._q ** np.arange(len(digits)) @ self._products[digits]

    def find_next(self, allowance: int) -> None:
        """Add the next weight to ``weights``, or raise ``WorkIsSpent`` after so many more steps."""
        q = self._q
        r = len(self.weights) + 1
        self._allowance = self.spent + allowance
        # Singleton's bound from above; from below, the mean support of a subcode's hyperplanes.
        self._best = self._length - self._dimension + r
        self._floor = -(-self.weights[-1] * (q**r - 1) // (q**r - q)) if self.weights else 1
        self._grow(self._table.copy(), r, 0)
        self.weights.append(self._best)
