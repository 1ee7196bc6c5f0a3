"""The first information set of a PRM code, and its systematic encoding without a matrix."""

from collections.abc import Iterator

import numpy as np

from ..._recursion.parameters import Parameters, equivalent_degree, length
from ..._support import Array
from ..._support.limits import require
from .grids import along_each_axis
from .points import Points


def _index_sums(axes: int, side: int) -> Array:
    sums = np.zeros(1, dtype=np.int64)
    for _ in range(axes):
        sums = (sums[:, None] + np.arange(side)).ravel()
    return sums


class NewtonEncoder:
    """
    Systematic encoding at Sage's points; ``with_ones`` adds the ones word, if Q divides v.

    Sage lists first the affine points (x_0, ..., x_{m-1}, 1), in lexicographic order, and then the
    space of one dimension less. On that grid, Newton's product with multi-index i starts at cell i,
    so the cells with |i| <= v are the first information set there. The forms that vanish on the
    grid take, at infinity, the values of all forms of degree v - Q, and the same step repeats.
    """

    def __init__(self, parameters: Parameters, points: Points, with_ones: bool = False) -> None:
        self._points = points
        self._arithmetic = points.arithmetic
        self._m = points.m
        self._v = equivalent_degree(parameters)
        self._least_degree = 0 if with_ones or parameters.v == 0 else 1
        self._nodes = points.arithmetic.entries(points.arithmetic.field)

    def _strata(self) -> Iterator[tuple[int, int, int]]:
        """Yield the first position, the dimension and the degree of each grid with information."""
        start = 0
        degree = self._v
        for axes in reversed(range(self._m + 1)):
            if degree >= self._least_degree:
                yield start, axes, degree
            start = start + self._arithmetic.q**axes
            degree = degree - (self._arithmetic.q - 1)

    def information_set(self) -> Array:
        cells = []
        for start, axes, degree in self._strata():
            cells.append(start + np.flatnonzero(_index_sums(axes, self._arithmetic.q) <= degree))
        return np.concatenate(cells)

    def _divided_differences(self, lines: Array) -> Array:
        table = lines.copy()
        nodes = self._nodes[: lines.shape[1]]
        for step in range(1, len(nodes)):
            gaps = self._arithmetic.invert(self._arithmetic.subtract(nodes[step:], nodes[:-step]))
            rises = self._arithmetic.subtract(table[:, step:], table[:, step - 1 : -1])
            table[:, step:] = self._arithmetic.multiply(rises, gaps)
        return table

    def _values(self, grid: Array, axes: int, side: int, roots: Array) -> Array:
        """Evaluate coefficients of the products of the first factors x - root, by Horner's rule."""
        arithmetic = self._arithmetic

        def horner(lines: Array) -> Array:
            values = arithmetic.zeros(len(lines), arithmetic.q)
            for i in reversed(range(side)):
                raised = arithmetic.multiply(values, arithmetic.subtract(self._nodes, roots[i]))
                values = arithmetic.add(raised, lines[:, i, None])
            return values

        return along_each_axis(grid, axes, side, horner)

    def _at_infinity(self, form: Array, axes: int, side: int) -> Iterator[Array]:
        """Yield, grid by grid, the values of a form in ``axes`` variables."""
        for rest in reversed(range(axes)):
            by_last = form.reshape(-1, side)
            affine = self._arithmetic.sum(by_last.T)
            yield self._values(affine, rest, side, self._arithmetic.zeros(side))
            form = by_last[:, 0]

    def encode(self, symbols: Array) -> Array:
        """Return the word that has these symbols on the information set."""
        arithmetic = self._arithmetic
        q = self._arithmetic.q
        n = length(q, self._m)
        require("encoding a word of length {}", n, work=30 * n * self._m * min(q, self._v + 1))
        word = arithmetic.zeros(n)
        wanted = arithmetic.zeros(n)
        wanted[self.information_set()] = symbols
        scale = self._points.scale_of_degree(self._v)
        wanted = arithmetic.multiply(wanted, arithmetic.invert(scale))
        for start, axes, degree in self._strata():
            side = min(q, degree + 1)
            cells = slice(start, start + q**axes)
            missing = arithmetic.subtract(wanted[cells], word[cells]).reshape((q,) * axes)
            corner = np.ravel(missing[(slice(side),) * axes])
            # A coefficient depends only on the cells below it, so the wanted ones come out right.
            newton = along_each_axis(corner, axes, side, self._divided_differences)
            degrees = _index_sums(axes, side)
            newton = np.where(degrees <= degree, newton, arithmetic.zero)
            top = np.where(degrees == degree, newton, arithmetic.zero)
            affine = self._values(newton, axes, side, self._nodes)
            added = np.concatenate([affine, *self._at_infinity(top, axes, side)])
            word[start:] = arithmetic.add(word[start:], added)
        return arithmetic.multiply(word, scale)
