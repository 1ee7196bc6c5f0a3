"""
Evaluation, interpolation and systematic encoding of forms without a matrix.

The points (0, ..., 0, 1, *, ..., *) with the 1 in one position form an affine grid. There a form is
a polynomial in the later variables, which is evaluated or interpolated one variable at a time.
"""

from collections.abc import Callable, Iterator
from functools import partial

import numpy as np

from ..._arrays.arithmetic import Arithmetic
from ..._recursion.exponents import leaders, reduced
from ..._recursion.parameters import Parameters, equivalent_degree, length
from ..._support import Array
from ..._support.limits import require
from .points import Points


def along_each_axis(grid: Array, axes: int, side: int, change: Callable[[Array], Array]) -> Array:
    """Apply ``change``, a map on rows, to the lines of a flat grid in each direction in turn."""
    for _ in range(axes):
        # The changed axis moves to the end, so after all of them the order is as before.
        grid = change(grid.reshape(side, -1).T)
    return grid.ravel()


class GridTransform:
    """The map from coefficients to values in grid order, for monomials with distinct values."""

    def __init__(self, arithmetic: Arithmetic, family: Array) -> None:
        self._arithmetic = arithmetic
        family = reduced(family, arithmetic.q)
        self._m = family.shape[1] - 1
        self._side = int(family.max(initial=0)) + 1
        self._leaders = leaders(family)
        self._cells = family @ self._side ** np.arange(self._m, -1, -1)

    def _later_terms(self, coefficients: Array, leader: int) -> Array:
        """Return the coefficient grid of the monomials that start after ``leader``."""
        grid = self._arithmetic.zeros(self._side ** (self._m - leader))
        later = self._leaders > leader
        grid[self._cells[later]] = coefficients[later]
        return grid

    def evaluate(self, coefficients: Array) -> Array:
        """Return the values of the form with these coefficients."""
        arithmetic = self._arithmetic
        strata = []
        for leader in range(self._m + 1):
            grid = self._later_terms(coefficients, leader)
            own = self._leaders == leader
            cells = self._cells[own] % len(grid)
            grid[cells] = arithmetic.add(grid[cells], coefficients[own])
            strata.append(along_each_axis(grid, self._m - leader, self._side, arithmetic.values))
        return np.concatenate(strata)

    def products(self, word: Array) -> Array:
        """Return the inner product of ``word`` with each monomial: ``evaluate``, transposed."""
        arithmetic = self._arithmetic
        start = 0
        exponents = np.arange(self._side)
        totals = arithmetic.zeros(len(self._cells))
        for leader in range(self._m + 1):
            axes = self._m - leader
            stop = start + arithmetic.q**axes
            change = partial(arithmetic.power_sums, exponents=exponents)
            sums = along_each_axis(word[start:stop], axes, arithmetic.q, change)
            alive = self._leaders >= leader
            totals[alive] = arithmetic.add(totals[alive], sums[self._cells[alive] % len(sums)])
            start = stop
        return totals

    def interpolate(self, word: Array) -> Array:
        """Return the coefficients of the form with these values, if there is such a form."""
        arithmetic = self._arithmetic
        stop = len(word)
        coefficients = arithmetic.zeros(len(self._cells))
        for leader in reversed(range(self._m + 1)):
            axes = self._m - leader
            start = stop - arithmetic.q**axes
            change = partial(arithmetic.coefficients, count=self._side)
            grid = along_each_axis(word[start:stop], axes, arithmetic.q, change)
            own = self._leaders == leader
            cells = self._cells[own] % len(grid)
            later = self._later_terms(coefficients, leader)
            coefficients[own] = arithmetic.subtract(grid[cells], later[cells])
            stop = start
        return coefficients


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

    def __init__(self, code: Parameters, points: Points, with_ones: bool = False) -> None:
        self._points = points
        self._arithmetic = points.arithmetic
        self._m = points.m
        self._v = equivalent_degree(code)
        self._least_degree = 0 if with_ones or code.v == 0 else 1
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
