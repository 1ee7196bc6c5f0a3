"""The points of projective space as arrays, and monomials evaluated at them."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
from sage.structure.element import Vector

from .._counting.parameters import length
from .._limits import require
from .._monomials.exponents import Array, reduced
from .._monomials.hulls import Forms
from .arithmetic import Arithmetic, batches
from .matrices import dense_vector, field_elements
from .normalization import mirrored


def _sage_points(arithmetic: Arithmetic, m: int) -> Array:
    """Return Sage's rational points in Sage's order, one to a row."""
    q, elements = arithmetic.q, arithmetic.entries(arithmetic.field)
    points = arithmetic.zeros(length(q, m), m + 1)
    start = 0
    for last in reversed(range(m + 1)):
        stratum = points[start : start + q**last]
        stratum[:, last] = arithmetic.one
        for column in range(last):
            stratum[:, column] = np.tile(np.repeat(elements, q ** (last - 1 - column)), q**column)
        start += q**last
    return points


class Points:
    """
    The representatives that one normalization evaluates, in Sage's order.

    ``coordinates`` holds them in the paper's variable order, so the first nonzero entry of a row
    is 1. Algorithms work on words in *grid order*: by the place of that 1, then by the later
    coordinates in the order of ``Arithmetic.all``, the last coordinate running fastest.
    """

    def __init__(self, field: Any, m: int, normalization: str) -> None:
        n = length(int(field.order()), m)
        require("an array of {} points", n, memory=n * (16 * m + 120))
        self.arithmetic = arithmetic = Arithmetic(field)
        self.m, self._normalization = m, normalization
        self.coordinates = mirrored(_sage_points(arithmetic, m), normalization)
        self._leaders = (self.coordinates != arithmetic.zero).argmax(axis=1)
        scale = arithmetic.invert(self.coordinates[np.arange(n), self._leaders])
        for column in self.coordinates.T:
            column[:] = arithmetic.multiply(column, scale)

    @cached_property
    def _grid_positions(self) -> Array:
        q = self.arithmetic.q
        number = np.zeros(len(self.coordinates), dtype=np.int64)
        for column in self.coordinates.T:
            number = number * q + np.where(column == self.arithmetic.zero, 0, column + 1)
        sizes = q ** np.arange(self.m, -1, -1)
        return number + (np.cumsum(sizes) - 2 * sizes)[self._leaders]

    def representatives(self) -> tuple[tuple[Any, ...], ...]:
        """Return the coordinate tuples in the user's variable order."""
        rows = self.arithmetic.elements(mirrored(self.coordinates, self._normalization))
        return tuple(map(tuple, rows))

    def to_grid(self, word: Vector) -> Array:
        """Return a Sage vector as an array in grid order."""
        grid = np.empty(len(word), dtype=np.int64)
        grid[self._grid_positions] = self.arithmetic.entries(word)
        return grid

    def from_grid(self, grid: Array) -> Vector:
        """Return an array in grid order as a Sage vector."""
        return dense_vector(self.arithmetic, grid[self._grid_positions])

    def monomial_values(self, family: Array) -> Array:
        """Return the values of each monomial as a row, in Sage's order."""
        arithmetic = self.arithmetic
        family = reduced(family, arithmetic.q)
        flags = 1 << np.arange(self.m + 1)
        supports = (family > 0) @ flags
        vanishing = (self.coordinates == arithmetic.zero) @ flags
        logarithms = np.ascontiguousarray(self.coordinates.T)
        values = np.empty((len(family), len(vanishing)), dtype=np.int64)
        for rows in batches(*values.shape):
            products = family[rows] @ logarithms % (arithmetic.q - 1)
            values[rows] = np.where(supports[rows, None] & vanishing, arithmetic.zero, products)
        return values

    def form_values(self, forms: Forms) -> Array:
        """Return the values of each form as a row, in Sage's order."""
        arithmetic, matrix = self.arithmetic, forms.coefficients
        coefficients = arithmetic.entries(field_elements(arithmetic.field, matrix.data))
        starts, counts = matrix.indptr[:-1], np.diff(matrix.indptr)

        def term_values(terms: Array) -> Array:
            values = self.monomial_values(forms.monomials[matrix.indices[terms]])
            scaled = np.flatnonzero(coefficients[terms] != arithmetic.one)
            values[scaled] = arithmetic.multiply(values[scaled], coefficients[terms[scaled], None])
            return values

        total = term_values(starts)
        for place in range(1, counts.max()):
            rows = np.flatnonzero(counts > place)
            total[rows] = arithmetic.add(total[rows], term_values(starts[rows] + place))
        return total
