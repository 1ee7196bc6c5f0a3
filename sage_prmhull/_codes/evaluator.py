"""The evaluation map of one PRM code, between Sage's polynomials, messages and words."""

from __future__ import annotations

from functools import cached_property
from typing import Any

import numpy as np
from sage.structure.element import Matrix, Vector

from .._monomials.exponents import Array, basis, reduced
from .._monomials.hulls import Forms
from .grids import GridTransform
from .matrices import dense_matrix, dense_vector
from .points import Points
from .polynomials import Polynomials


class Evaluator:
    """Holds the basis and the points, each built on first use. Vectors come already checked."""

    def __init__(self, field: Any, m: int, v: int, normalization: str) -> None:
        self._field, self._q, self._m, self._v = field, int(field.order()), m, v
        self._normalization = normalization
        self.polynomials = Polynomials(field, m, v, normalization)

    @cached_property
    def basis(self) -> Array:
        """The basis monomials, in the equivalent degree."""
        return basis(self._q, self._m, self._v)

    @cached_property
    def points(self) -> Points:
        return Points(self._field, self._m, self._normalization)

    @cached_property
    def _transform(self) -> GridTransform:
        return GridTransform(self.points.arithmetic, self.basis)

    def generator_matrix(self) -> Matrix:
        return dense_matrix(self.points.arithmetic, self.points.monomial_values(self.basis))

    def form_matrix(self, forms: Forms) -> Matrix:
        return dense_matrix(self.points.arithmetic, self.points.form_values(forms))

    def evaluate(self, name: str, form: Any) -> Vector:
        """Return the word of a form of the code's degree, which need not be reduced."""
        family, coefficients = self.polynomials.form_terms(name, form)
        points, merged = self.points, dict[tuple[int, ...], Any]()
        for key, c in zip(map(tuple, reduced(family, self._q).tolist()), coefficients, strict=True):
            merged[key] = merged[key] + c if key in merged else c
        distinct = np.array(list(merged), dtype=np.int64).reshape(-1, self._m + 1)
        transform = GridTransform(points.arithmetic, distinct)
        return points.from_grid(transform.evaluate(points.arithmetic.entries(merged.values())))

    def encode(self, message: Vector) -> Vector:
        coefficients = self.points.arithmetic.entries(message)
        return self.points.from_grid(self._transform.evaluate(coefficients))

    def interpolate(self, word: Vector, check: bool = True) -> Array | None:
        """Return the message of ``word``, or ``None`` if the check shows that it has none."""
        grid = self.points.to_grid(word)
        coefficients = self._transform.interpolate(grid)
        if check and not np.array_equal(self._transform.evaluate(coefficients), grid):
            return None
        return coefficients

    def minimum_weight_word(self) -> Vector:
        """Evaluate x_0 (x_0^Q - x_1^Q) ... (x_0^Q - x_r^Q) times s factors x_{r+1} - a x_0."""
        arithmetic, coordinates = self.points.arithmetic, self.points.coordinates
        word = np.full(len(coordinates), arithmetic.one)
        if self._v > 0:
            r, s = divmod(min(self._v - 1, self._m * (self._q - 1)), self._q - 1)
            support = (coordinates[:, 1 : r + 1] == arithmetic.zero).all(axis=1)
            support &= coordinates[:, 0] != arithmetic.zero
            word[~support] = arithmetic.zero
            for root in arithmetic.all[:s]:
                factor = arithmetic.subtract(coordinates[support, r + 1], root)
                word[support] = arithmetic.multiply(word[support], factor)
        return dense_vector(arithmetic, word)

    def subspace_indicator(self, dimension: int) -> Vector:
        """Return the word that is 1 on a projective subspace of this dimension and 0 elsewhere."""
        arithmetic = self.points.arithmetic
        inside = (self.points.coordinates[:, dimension + 1 :] == arithmetic.zero).all(axis=1)
        return dense_vector(arithmetic, np.where(inside, arithmetic.one, arithmetic.zero))
