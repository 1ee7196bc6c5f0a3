"""
The rank of the pairing sum x_i y_i^l of two PRM codes, where q = l * l', by counting.

The matrix of the pairing on monomials splits into blocks, one for each tree of a forest. The
monomials of a tree end in the same r exponents X_i + l Y_i, their *suffix*, of which only the digit
sums X and Y matter. The suffix leaves the degrees u and w to the earlier variables, whose block is
a piece of the same problem for q = 3. So the rank is a sum over (r, X, Y) of the number of such
suffixes times a rank from a small table. doc/proofs/galois.rst has the theorem and the names.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from ..._recursion.hull_dimension import relative_hull_dimension
from ..._recursion.parameters import Parameters, dimension
from ..._support import Array, batches, binomial_bits, check_interrupt
from ..._support.limits import require


def running_sums(counts: Array) -> Array:
    """Return the sums of the first 0, 1, 2, ... counts."""
    return np.concatenate([np.zeros(1, dtype=object), np.cumsum(counts)])


def digit_sums(base: int, most: int) -> Iterator[Array]:
    """Yield for r = 0, 1, ... how many vectors of r digits have each sum up to ``most``."""
    counts = np.ones(1, dtype=object)
    while True:
        check_interrupt()
        yield counts
        sums = running_sums(counts)
        totals = np.arange(min(len(counts) + base - 2, most) + 1)
        reach = min(base, len(totals))
        counts = sums[np.minimum(totals + 1, len(counts))] - sums[np.maximum(totals + 1 - reach, 0)]


class _Ternary(NamedTuple):
    """
    The pairing of all monomials for q = 3 in ``variables`` variables, the constant included.

    ``ranks[i, j]`` is its rank for the even degrees up to 2i against the odd ones up to 2j - 1.
    """

    variables: int
    ranks: Array

    def constant_is_free(self, i: Array | int, j: Array | int) -> Array:
        """Return whether the row of the constant is independent of the others."""
        return np.less(i, j) & np.less(i, self.variables)

    def tree_ranks(self, left: Array, right: Array) -> Array:
        """Return the rank that a suffix adds, by the half periods that u and w lie in."""
        first = (left // 2, (right + 1) // 2)
        second = (right // 2, (left + 1) // 2)
        joined = ~(self.constant_is_free(*first) | self.constant_is_free(*second))
        return self.ranks[first] + self.ranks[second] + np.where(joined, 1, 0)


def _ternary_tables(size: int, start: int) -> Iterator[_Ternary]:
    """Yield the tables for ``start``, ``start + 1``, ... variables."""
    ranks = np.zeros((size, size), dtype=object)
    index = np.arange(size)
    boxes = digit_sums(3, 2 * size)
    variables = 0
    while True:
        check_interrupt()
        if variables >= start:
            yield _Ternary(variables, ranks)
        # More variables than the degrees can fill change nothing.
        variables = variables + 1 if variables < 2 * size else max(variables + 1, start)
        if variables < 2 * size:
            below = running_sums(next(boxes))
            i, j = np.nonzero(index[:, None] + index >= variables)
            ends = (np.clip(end, 0, len(below) - 1) for end in (2 * i + 1, 2 * (variables - j) - 1))
            earlier = np.where((i > 0) & (j > 0), ranks[i - 1, j - 1], 0)
            ranks = ranks.copy()
            ranks[i, j] = earlier + below[next(ends)] - below[next(ends)]


def galois_needs(parameters: Parameters, b: int, small: int) -> dict[str, int]:
    """Estimate the work and memory of the count against degree ``b``, for the smaller twist."""
    Q = parameters.Q
    a = parameters.v
    longest = (a + small * b) // Q
    size = max(a, b) // Q + 2
    r = min(parameters.m + 1, longest)
    xs = min(r * small, longest, a) + 1
    ys = min(r * parameters.q, a) // small + 1
    bits = min(binomial_bits(min(a, b), r), r * Q.bit_length())
    cells = xs * 2 * min(r + 1, size)
    operations = (r + 1) * (xs + ys + cells // 2) + min(2 * size, parameters.m) * size**2
    numbers = (r + 1) * (xs + ys) // 2 + 6 * cells + 4 * size**2
    return {"work": operations * (100 + bits // 8), "memory": numbers * (50 + bits // 8)}


class _Count:
    """The sum of the theorem, for 1 <= a, b <= mQ and l <= l'."""

    def __init__(self, parameters: Parameters, b: int, small: int) -> None:
        self._Q = parameters.Q
        self._m = parameters.m
        self._a = parameters.v
        self._b = b
        self._small = small
        self._large = parameters.q // small
        self._longest, self._beta = divmod(parameters.v + small * b, parameters.Q)
        self._size = max(parameters.v, b) // parameters.Q + 2
        self._kind = np.int64 if 4 * (parameters.m + 2) * parameters.q * small < 2**63 else object
        # X lies within this distance of its greatest value, and Y below the other bound.
        self._most = self._longest, parameters.v // small
        needs = galois_needs(parameters, b, small)
        require("the count of a Galois hull in degrees {} and {}", parameters.v, b, **needs)

    def _suffixes(self, last: int) -> Iterator[tuple[Array, Array]]:
        """Yield, for the lengths 0 to ``last``, the numbers of suffixes by X and by Y."""
        small = digit_sums(self._small, self._most[0])
        large = digit_sums(self._large, self._most[1])
        return ((next(small), next(large)) for _ in range(last + 1))

    def _sums(self, r: int, by_x: Array) -> tuple[Array, Array]:
        """Return as columns the possible sums X, and how often each occurs."""
        top = r * (self._small - 1)
        # The counts are symmetric, so the table runs down from the top.
        steps = np.arange(min(max(top - self._a, 0), len(by_x)), len(by_x))
        return top - steps.astype(self._kind)[:, None], by_x[steps]

    def _w(self, r: int, x: Array, y: Array) -> Array:
        return self._b - r * self._Q + y + self._large * x

    def _boundary_rank(self) -> int:
        r = self._m + 1
        if r > self._longest:
            return 0
        *_, (by_x, by_y) = self._suffixes(r)
        x, x_counts = self._sums(r, by_x)
        rest = self._a - x - self._Q * np.arange(self._size).astype(self._kind)
        y = rest // self._small
        valid = (rest % self._small == 0) & (y >= 0) & (y < len(by_y)) & (self._w(r, x, y) >= 0)
        return int((x_counts[valid.nonzero()[0]] * by_y[y[valid].astype(np.int64)]).sum())

    def _rank_of_length(self, r: int, by_x: Array, by_y: Array, ternary: _Ternary) -> int:
        """Sum over the stretches of u between the multiples of Q and those plus beta."""
        Q = self._Q
        x, x_counts = self._sums(r, by_x)
        halves = np.arange(2 * max(self._a // Q - r, 0), 2 * (self._a // Q) + 3).astype(self._kind)
        cuts = halves // 2 * Q + halves % 2 * self._beta
        first = np.maximum((self._a - x - cuts[1:]) // self._small + 1, 0)
        stop = np.minimum((self._a - x - cuts[:-1] - 1) // self._small + 1, len(by_y))
        w = self._w(r, x, first)
        # Within a stretch w passes no cut of its own, for it would meet one of u there.
        valid = ((first < stop) & (w >= 0)).T
        stretch, row = valid.nonzero()
        if len(row) == 0:
            return 0
        first, stop, w = (array.T[valid] for array in (first, stop, w))
        below = running_sums(by_y)
        counts = x_counts[row]
        for part in batches(len(row), 1):
            counts[part] *= below[stop[part].astype(np.int64)] - below[first[part].astype(np.int64)]
        left = halves.astype(np.int64)[stretch]
        right = (w // Q + (w - self._large * self._beta % Q) // Q + 1).astype(np.int64)
        # Neighbours mostly share their rank, so they are added up first.
        starts = np.flatnonzero(np.diff(left, prepend=-1) | np.diff(right, prepend=-1))
        ranks = ternary.tree_ranks(left[starts], right[starts])
        sums = np.add.reduceat(counts, starts)
        return int(sum(sums[part] @ ranks[part] for part in batches(len(sums), 1)))

    def rank(self) -> int:
        if self._beta == 0:
            return self._boundary_rank()
        Q = self._Q
        last = min(self._m, self._longest)
        suffixes = list(self._suffixes(last))
        tables = _ternary_tables(self._size, self._m - last)
        lengths = reversed(range(last + 1))
        total = sum(self._rank_of_length(r, *suffixes.pop(), next(tables)) for r in lengths)
        for even, odd in ((self._a, self._b), (self._b, self._a)):
            if even % Q == 0:
                # The tree of the zero residues has no constant.
                table = next(tables)
                degrees = (even // Q, odd // Q + 1)
                total += table.ranks[degrees] - (1 if table.constant_is_free(*degrees) else 0)
        return total


def galois_hull_dimension(parameters: Parameters, other: Parameters, twist: int) -> int:
    """Return the dimension of the first code's words x with sum x_i y_i^twist = 0 on ``other``."""
    a = parameters.v
    b = other.v
    # The constants, the whole space and their duals are their own conjugates.
    if twist == 1 or min(a, b, parameters.dual_degree, other.dual_degree) <= 0:
        return relative_hull_dimension(parameters, other)
    inverse = parameters.q // twist
    if a > other.dual_degree and a % parameters.Q and b % parameters.Q:
        duals = (
            parameters.with_degree(other.dual_degree),
            parameters.with_degree(parameters.dual_degree),
        )
        return galois_hull_dimension(*duals, inverse)
    count = _Count(parameters, b, twist) if twist <= inverse else _Count(other, a, inverse)
    return dimension(parameters) - count.rank()
