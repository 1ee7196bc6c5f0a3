"""The evaluation map of one PRM code, between Sage's polynomials, messages and words."""

from __future__ import annotations

import numpy as np
from sage.structure.element import Matrix, Vector

from ..._arrays.arithmetic import Arithmetic
from ..._bridge.matrices import dense_matrix, dense_vector
from ..._recursion.exponents import basis, reduced
from ..._recursion.parameters import Parameters, equivalent_degree, length
from ..._support.caching import cached_attribute
from ..._support.limits import require
from ..._support.types import Array, Element, Field
from ..words import multistage
from ..words.grids import GridTransform
from ..words.hull_forms import Forms
from ..words.points import Points, Positions
from ..words.systematic import NewtonEncoder
from .polynomials import Polynomials


class Evaluator:
    """The basis and the points, each built on first use. Vectors come already checked."""

    def __init__(
        self, field: Field, parameters: Parameters, sibling: Evaluator | None = None
    ) -> None:
        self.field = field
        self.parameters = parameters
        self.polynomials = Polynomials(field, parameters)
        self._sibling = sibling

    def with_degree(self, v: int) -> Evaluator:
        """Return the evaluator of another degree, which shares the points."""
        return Evaluator(self.field, self.parameters.with_degree(v), self._sibling or self)

    @cached_attribute
    def basis(self) -> Array:
        """The basis monomials, in the equivalent degree."""
        return basis(self.parameters)

    @cached_attribute
    def points(self) -> Points:
        if self._sibling:
            return self._sibling.points
        return Points(self.field, self.parameters.m, self.parameters.normalization)

    @property
    def arithmetic(self) -> Arithmetic:
        return self.points.arithmetic

    @cached_attribute
    def _transform(self) -> GridTransform:
        return GridTransform(self.arithmetic, self.basis)

    @property
    def word_work(self) -> int:
        """The estimated steps to make a word of minimum weight and to interpolate it."""
        q = self.parameters.q
        m = self.parameters.m
        product = 2 if q == self.parameters.p else 6
        return length(q, m) * (500 + m * (10 * m + product * min(q, self.parameters.v + 1)))

    def to_grid(self, word: Vector) -> Array:
        return self.points.to_grid(self.arithmetic.entries(word))

    def from_grid(self, grid: Array) -> Vector:
        return dense_vector(self.arithmetic, self.points.from_grid(grid))

    def monomial_matrix(self, family: Array, positions: Positions = slice(None)) -> Matrix:
        return dense_matrix(self.arithmetic, self.points.monomial_values(family, positions))

    def form_matrix(self, forms: Forms, positions: Positions = slice(None)) -> Matrix:
        return dense_matrix(self.arithmetic, self.points.form_values(forms, positions))

    def evaluate(self, name: str, form: object) -> Vector:
        """Return the word of a form of the code's degree, which need not be reduced."""
        family, coefficients = self.polynomials.form_terms(name, form)
        keys = map(tuple, reduced(family, self.parameters.q).tolist())
        merged: dict[tuple[int, ...], Element] = {}
        for key, c in zip(keys, coefficients, strict=True):
            merged[key] = merged[key] + c if key in merged else c
        distinct = np.array(list(merged), dtype=np.int64).reshape(-1, family.shape[1])
        transform = GridTransform(self.arithmetic, distinct)
        return self.from_grid(transform.evaluate(self.arithmetic.entries(merged.values())))

    def encode(self, coefficients: Array) -> Vector:
        """Return the word of the form with these coefficients of the basis."""
        return self.from_grid(self._transform.evaluate(coefficients))

    def products(self, word: Vector) -> Array:
        """Return the inner products of ``word`` with the basis monomials."""
        return self._transform.products(self.to_grid(word))

    def is_orthogonal(self, forms: Forms, word: Vector) -> bool:
        """Return whether ``word`` is orthogonal to these combinations of the basis."""
        totals = self.arithmetic.integer_product(forms.coefficients, self.products(word))
        return bool((totals == self.arithmetic.zero).all())

    def correct(self, word: Vector, erased: Array, budget: int) -> Vector | None:
        """Return the codeword with 2 errors + erasures <= ``budget`` < distance, if any."""
        require("decoding a word of length {}", len(word), memory=300 * len(word))
        m = self.parameters.m
        v = self.parameters.v
        marks = self.points.to_grid(erased)
        found = multistage.decode(self.arithmetic, self.to_grid(word), marks, m, v, budget)
        return None if found is None else self.from_grid(found)

    def _newton(self, with_ones: bool) -> NewtonEncoder:
        v = equivalent_degree(self.parameters)
        return NewtonEncoder(self.arithmetic, self.parameters.m, v, with_ones or v == 0)

    def information_set(self, with_ones: bool = False) -> Array:
        """Return the first information set, of the code or of its sum with the ones word."""
        return self._newton(with_ones).information_set()

    def encode_systematic(self, symbols: Vector, with_ones: bool = False) -> Vector:
        """Return the word with these symbols on the first information set."""
        arithmetic = self.arithmetic
        newton = self._newton(with_ones)
        scale = self.points.scale_of_degree(self.parameters.v)
        inverses = arithmetic.invert(scale[newton.information_set()])
        word = newton.encode(arithmetic.multiply(arithmetic.entries(symbols), inverses))
        return dense_vector(arithmetic, arithmetic.multiply(word, scale))

    def interpolate(self, word: Vector, check: bool = True) -> Array | None:
        """Invert ``encode``; return ``None`` if the check shows that ``word`` is no codeword."""
        grid = self.to_grid(word)
        coefficients = self._transform.interpolate(grid)
        if check and not np.array_equal(self._transform.evaluate(coefficients), grid):
            return None
        return coefficients
