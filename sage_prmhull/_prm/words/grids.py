"""
Evaluation and interpolation of forms without a matrix.

The points (0, ..., 0, 1, *, ..., *) with the 1 in one position form an affine grid. There a form is
a polynomial in the later variables, which is evaluated or interpolated one variable at a time.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from ..._arrays.arithmetic import Arithmetic
from ..._recursion.exponents import leaders, reduced
from ..._support import Array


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
