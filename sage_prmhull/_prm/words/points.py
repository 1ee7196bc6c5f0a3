"""The points of projective space as arrays, and monomials evaluated at them."""

import random
from collections.abc import Iterator
from itertools import permutations
from typing import TypeAlias

import numpy as np

from ..._arrays.arithmetic import Arithmetic, arithmetic_of
from ..._recursion.exponents import reduced
from ..._recursion.parameters import length
from ..._support import Array, Field, batches, cached_attribute, check_interrupt
from ..._support.limits import require
from .hull_forms import Forms

Positions: TypeAlias = list[int] | slice
_ALL = slice(None)
_RANDOM_WORDS = 4
NORMALIZATIONS = ("first", "last")


def mirrored(rows: Array, normalization: str) -> Array:
    """
    Convert points or exponent vectors between the user's variable order and the paper's.

    The paper scales the first nonzero coordinate to 1. Reversing the variables turns the other
    convention into that one, so all the mathematics is written for ``"first"`` alone.
    """
    return rows[:, ::-1] if normalization == "last" else rows


def sage_points(arithmetic: Arithmetic, m: int) -> Array:
    """Return Sage's rational points in Sage's order, one to a row."""
    q = arithmetic.q
    elements = arithmetic.entries(arithmetic.field)
    points = arithmetic.zeros(length(q, m), m + 1)
    start = 0
    for last in reversed(range(m + 1)):
        stratum = points[start : start + q**last]
        stratum[:, last] = arithmetic.one
        for column in range(last):
            check_interrupt()
            stratum[:, column] = np.tile(np.repeat(elements, q ** (last - 1 - column)), q**column)
        start += q**last
    return points


class PointList:
    """Some representatives as rows, in the paper's variable order."""

    def __init__(self, arithmetic: Arithmetic, coordinates: Array) -> None:
        self.arithmetic = arithmetic
        self.coordinates = coordinates

    def monomial_values(self, family: Array, positions: Positions = _ALL) -> Array:
        """Return the values of each monomial as a row."""
        arithmetic = self.arithmetic
        coordinates = self.coordinates[positions]
        width = coordinates.shape[1]
        family = reduced(family, arithmetic.q)
        flags = np.array([1 << i for i in range(width)], dtype=np.int64 if width < 63 else object)
        supports = (family > 0) @ flags
        vanishing = (coordinates == arithmetic.zero) @ flags
        logarithms = np.ascontiguousarray(coordinates.T)
        values = np.empty((len(family), len(vanishing)), dtype=np.int64)
        for rows in batches(*values.shape):
            products = family[rows] @ logarithms % (arithmetic.q - 1)
            values[rows] = np.where(supports[rows, None] & vanishing, arithmetic.zero, products)
        return values

    def form_values(self, forms: Forms, positions: Positions = _ALL) -> Array:
        """Return the values of each form as a row."""
        arithmetic = self.arithmetic
        matrix = forms.coefficients
        coefficients = arithmetic.from_integers(matrix.data)
        starts = matrix.indptr[:-1]
        counts = np.diff(matrix.indptr)

        def term_values(terms: Array) -> Array:
            values = self.monomial_values(forms.monomials[matrix.indices[terms]], positions)
            scaled = np.flatnonzero(coefficients[terms] != arithmetic.one)
            values[scaled] = arithmetic.multiply(values[scaled], coefficients[terms[scaled], None])
            return values

        total = term_values(starts)
        for term in range(1, counts.max()):
            rows = np.flatnonzero(counts > term)
            total[rows] = arithmetic.add(total[rows], term_values(starts[rows] + term))
        return total


class Points(PointList):
    """
    The representatives that one normalization evaluates, in Sage's order.

    ``coordinates`` lists them in the paper's variable order, so the first nonzero entry of a row
    is 1. Algorithms work on words in *grid order*: by the position of that 1, then by the later
    coordinates in the order of ``Arithmetic.all``, the last coordinate running fastest.
    """

    def __init__(self, field: Field, m: int, normalization: str) -> None:
        n = length(int(field.order()), m)
        require("an array of {} points", n, memory=n * (16 * m + 120))
        arithmetic = arithmetic_of(field)
        super().__init__(arithmetic, mirrored(sage_points(arithmetic, m), normalization))
        self.m = m
        self._leaders = (self.coordinates != arithmetic.zero).argmax(axis=1)
        #: The factor that takes each of Sage's points to its representative.
        self.scale = arithmetic.invert(self.coordinates[np.arange(n), self._leaders])
        for column in self.coordinates.T:
            column[:] = arithmetic.multiply(column, self.scale)

    def scale_of_degree(self, v: int) -> Array:
        """Return the factors from a form's values at Sage's points to those here."""
        return self.arithmetic.power(self.scale, v % (self.arithmetic.q - 1))

    def _positions(self, representatives: Array, leaders: Array) -> Array:
        q = self.arithmetic.q
        number = np.zeros(len(representatives), dtype=np.int64)
        for column in representatives.T:
            number = number * q + np.where(column == self.arithmetic.zero, 0, column + 1)
        sizes = q ** np.arange(self.m, -1, -1)
        return number + (np.cumsum(sizes) - 2 * sizes)[leaders]

    @cached_attribute
    def _grid_positions(self) -> Array:
        return self._positions(self.coordinates, self._leaders)

    def locate(self, vectors: Array) -> tuple[Array, Array]:
        """Return the position of each vector's point, and its factor over the representative."""
        leaders = (vectors != self.arithmetic.zero).argmax(axis=1)
        factors = vectors[np.arange(len(vectors)), leaders]
        scaled = self.arithmetic.multiply(vectors, self.arithmetic.invert(factors)[:, None])
        by_grid_position = self.to_grid(np.arange(len(self.coordinates)))
        return by_grid_position[self._positions(scaled, leaders)], factors

    def to_grid(self, word: Array) -> Array:
        """Return an array in Sage's order as one in grid order."""
        grid = np.empty_like(word)
        grid[self._grid_positions] = word
        return grid

    def from_grid(self, grid: Array) -> Array:
        """Return an array in grid order as one in Sage's order."""
        return grid[self._grid_positions]

    def _sorensen_word(self, v: int, coordinates: Array, roots: Array) -> Array:
        """Evaluate x_0 (x_0^Q - x_1^Q) ... (x_0^Q - x_r^Q) times s factors x_{r+1} - a x_0."""
        arithmetic = self.arithmetic
        Q = self.arithmetic.q - 1
        if v == 0:
            return np.full(len(coordinates), arithmetic.one)
        r, s = divmod(min(v - 1, self.m * Q), Q)
        support = (coordinates[:, 1 : r + 1] == arithmetic.zero).all(axis=1)
        word = np.where(support, coordinates[:, 0], arithmetic.zero)
        first = word[support]
        for root in roots[:s]:
            shift = arithmetic.multiply(first, root)
            factor = arithmetic.subtract(coordinates[support, r + 1], shift)
            word[support] = arithmetic.multiply(word[support], factor)
        return word

    def minimum_weight_words(self, v: int) -> Iterator[Array]:
        """Yield Sørensen's word, one that is nonzero at the apex, its image, and some at random."""
        arithmetic = self.arithmetic
        coordinates = self.coordinates[:, ::-1].copy()
        yield self._sorensen_word(v, self.coordinates, arithmetic.all)
        yield self._sorensen_word(v, coordinates, arithmetic.all[1:])
        # One of these two lies outside any hull; see "Purity" in doc/proofs/quantum.rst.
        yield self._sorensen_word(v, coordinates, arithmetic.all[2:])
        choose = random.Random(0)
        for _ in range(_RANDOM_WORDS):
            # Adding a multiple of one variable to another keeps them independent.
            for target, source in permutations(range(self.m + 1), 2):
                term = arithmetic.multiply(coordinates[:, source], choose.choice(arithmetic.all))
                coordinates[:, target] = arithmetic.add(coordinates[:, target], term)
            yield self._sorensen_word(v, coordinates, arithmetic.all)

    def subfield_word(self, v: int, s: int) -> Array:
        """Return a word of minimum weight over F_s, for 1 <= v <= mQ where Q divides (s - 1)v."""
        arithmetic = self.arithmetic
        Q = arithmetic.q - 1
        # The power e is the norm to F_s, whose nonzero elements have the logarithms 0, e, 2e, ...
        e = Q // (s - 1)
        r = (v - 1) // Q
        is_on_flat = (self.coordinates[:, 2 : r + 2] == arithmetic.zero).all(axis=1)
        first, second = arithmetic.power(self.coordinates[:, :2], e).T
        word = arithmetic.from_integers(np.where(is_on_flat, 1, 0))
        for a in np.arange(0, v - r * Q, e)[:, None]:
            factor = arithmetic.subtract(first, arithmetic.multiply(second, a))
            word = arithmetic.multiply(word, factor)
        return word

    def subspace_indicator(self, dimension: int, has_apex: bool = False) -> Array:
        """Return the word that is 1 on a projective subspace of this dimension and 0 elsewhere."""
        coordinates = self.coordinates[:, ::-1] if has_apex else self.coordinates
        inside = (coordinates[:, dimension + 1 :] == self.arithmetic.zero).all(axis=1)
        return self.arithmetic.from_integers(inside.astype(np.int64))
