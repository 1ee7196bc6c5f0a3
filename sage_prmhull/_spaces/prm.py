"""Codes of forms: a PRM code, and the one dual of such a code that is not a PRM code itself."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from functools import cache, partial

import numpy as np
from sage.schemes.projective.projective_space import ProjectiveSpace
from sage.structure.element import Matrix, Vector
from sage.structure.parent import Parent

from .._arrays.arithmetic import LARGEST_TABLE
from .._arrays.elements import ArrayField
from .._arrays.maps import Group, SemimonomialMap
from .._bridge import linear_algebra as la
from .._bridge.matrices import dense_matrix, dense_vector, plain_vector, require_matrix
from .._bridge.matrix_spaces import row_matrix
from .._prm.forms.automorphisms import automorphism_group, substitutions
from .._prm.forms.membership import is_in_code, reduced_terms
from .._prm.forms.point_sets import span_of_forms, spanning_monomials
from .._prm.forms.polynomials import Polynomials, Terms, require_degree
from .._prm.formulas.hierarchy import generalized_hamming_weight, has_formula
from .._prm.formulas.weights import Weights, low_degree_weights, minimum_weight_count
from .._prm.words import multistage
from .._prm.words.grids import GridTransform
from .._prm.words.hull_forms import Forms, hull_forms, principal_monomials
from .._prm.words.points import PointList, Points, Positions
from .._prm.words.systematic import NewtonEncoder
from .._recursion.blocks import Decomposition
from .._recursion.exponents import basis, with_degree
from .._recursion.hull_dimension import hull_dimension
from .._recursion.parameters import Parameters, dimension, length, minimum_distance
from .._support import (
    Array,
    Element,
    Field,
    Polynomial,
    batches,
    cached,
    cached_attribute,
    interruptible,
)
from .._support.limits import require
from .space import Dual, Space


class FormsSpace(Space):
    """The values of some forms of the degree of ``prm``, at its points or at some of them."""

    @property
    def prm(self) -> PRMSpace:
        raise NotImplementedError

    @property
    def polynomials(self) -> Polynomials:
        return self.prm.polynomials

    def forms(self) -> tuple[Polynomial, ...]:
        """Return the forms whose values are the basis."""
        raise NotImplementedError

    def forms_for(self, coordinates: Array) -> tuple[Polynomial, ...]:
        """Return enough of the forms to span their values at these vectors."""
        return self.forms()

    def point_list(self) -> tuple[Element, ...]:
        return self.representatives() if self.polynomials.is_affine else self.prm.rational_points

    def representatives(self) -> tuple[tuple[Element, ...], ...]:
        self.prm.require_point_list()
        points = self.prm.points
        return self._as_tuples(points.arithmetic, points.coordinates[: self.length])

    def _as_tuples(self, arrays: ArrayField, coordinates: Array) -> tuple[tuple[Element, ...], ...]:
        rows = self.polynomials.in_user_order(coordinates)
        parts = (arrays.elements(rows[part]) for part in batches(*rows.shape))
        return tuple(tuple(row) for part in parts for row in part)

    def word_of_terms(self, terms: Terms) -> Vector:
        """Return the values of any form, of that degree modulo Q."""
        return self.prm.word_of_terms(terms)

    def has_form(self, terms: Terms) -> bool:
        """Return whether those values are a word."""
        return self.contains(self.word_of_terms(terms))

    def values_at(self, coordinates: Array) -> Matrix:
        """Return rows that span the values of the forms at these distinct representatives."""
        raise NotImplementedError


class PRMSpace(FormsSpace):
    """The values of all forms of one degree; the basis is that of the monomials."""

    def __init__(self, field: Field, parameters: Parameters) -> None:
        super().__init__(field, length(parameters.q, parameters.m), parameters)
        self.parameters = parameters
        self._polynomials = Polynomials(field, parameters)
        #: The paper's index sets, which exist in the lower intervals only.
        self.decomposition = Decomposition(parameters.q, parameters.v)
        #: Makes the points on first need. The codes of other degrees share them.
        self.find_points = cache(partial(Points, field, parameters.m, parameters.normalization))

    def with_degree(self, v: int) -> PRMSpace:
        """Return the PRM code of another degree on the same representatives."""
        if v == self.parameters.v:
            return self
        sibling = PRMSpace(self.field, self.parameters.with_degree(v))
        sibling.find_points = self.find_points
        return sibling

    def description(self) -> str:
        return f"projective Reed-Muller code {self.parameters}"

    def name(self) -> str:
        return str(self.parameters)

    def key(self) -> Hashable:
        parameters = self.parameters
        if parameters.is_whole_space:
            return "whole space"
        return "PRM", parameters.v, parameters.ignores_normalization or parameters.normalization

    @cached_attribute
    def dimension(self) -> int:
        return dimension(self.parameters)

    def known_dimension(self) -> int:
        return self.dimension

    @cached
    def hull_dimension(self) -> int:
        return hull_dimension(self.parameters)

    def is_zero(self) -> bool:
        return False

    def is_whole(self) -> bool:
        return self.parameters.is_whole_space

    # Points and forms

    @property
    def prm(self) -> PRMSpace:
        return self

    @property
    def polynomials(self) -> Polynomials:
        return self._polynomials

    @property
    def apex(self) -> int:
        """The position of the point at which only the paper's last variable is not zero."""
        return 0 if self.parameters.normalization == "first" else self.length - 1

    @property
    def points(self) -> Points:
        return self.find_points()

    def projective_space(self) -> Parent:
        names = self.polynomials.ring.variable_names()
        return ProjectiveSpace(self.parameters.m, self.field, names)

    def require_point_list(self) -> None:
        n = self.length
        require("a list of {} points", n, memory=n * (400 + 40 * self.parameters.m))

    @cached_attribute
    def rational_points(self) -> tuple[Element, ...]:
        self.require_point_list()
        return tuple(interruptible(self.projective_space().rational_points))

    @cached_attribute
    def basis(self) -> Array:
        """The exponent vectors of the basis monomials, in the equivalent degree."""
        return basis(self.parameters)

    @cached_attribute
    def principal(self) -> Array:
        """The exponent vectors of the principal monomials."""
        return principal_monomials(self.parameters)

    @cached
    def forms(self) -> tuple[Polynomial, ...]:
        return self.polynomials.monomials_of_code_degree(self.basis)

    @cached_attribute
    def hull_basis(self) -> tuple[Polynomial, ...]:
        return self.polynomials.forms(hull_forms(self.parameters))

    # Matrices

    def monomial_matrix(self, family: Array, positions: Positions = slice(None)) -> Matrix:
        return dense_matrix(self.points.arithmetic, self.points.monomial_values(family, positions))

    def form_matrix(self, forms: Forms, positions: Positions = slice(None)) -> Matrix:
        return dense_matrix(self.points.arithmetic, self.points.form_values(forms, positions))

    def _build_generator(self) -> Matrix:
        return self.monomial_matrix(self.basis)

    def columns(self, positions: list[int]) -> Matrix:
        require_matrix(self.dimension, len(positions))
        return self.monomial_matrix(self.basis, positions)

    def _find_information_set(self) -> Array:
        return NewtonEncoder(self.parameters, self.points).information_set()

    def _build_dual(self) -> Space:
        parameters = self.parameters
        if parameters.is_whole_space:
            return Dual(self)
        if parameters.v % parameters.Q == 0 and parameters.v > 0 and parameters.dual_degree > 0:
            return Augmented(self)
        return self.with_degree(parameters.dual_degree)

    # Words

    @cached_attribute
    def _transform(self) -> GridTransform:
        return GridTransform(self.points.arithmetic, self.basis)

    def _to_grid(self, word: Vector) -> Array:
        return self.points.to_grid(self.arithmetic.entries(word))

    def _from_grid(self, grid: Array) -> Vector:
        return dense_vector(self.arithmetic, self.points.from_grid(grid))

    def evaluate(self, name: str, form: object) -> Vector:
        """Return the word of a form of the code's degree, which need not be reduced."""
        return self.word_of_terms(self.polynomials.form_terms(name, form))

    def word_of_terms(self, terms: Terms) -> Vector:
        family, coefficients = reduced_terms(terms, self.q)
        transform = GridTransform(self.points.arithmetic, family)
        return self._from_grid(transform.evaluate(self.arithmetic.entries(coefficients)))

    def has_form(self, terms: Terms) -> bool:
        return is_in_code(self.parameters, terms)

    def forms_for(self, coordinates: Array) -> tuple[Polynomial, ...]:
        require_degree(self.parameters.v)
        return self.polynomials.monomials(self.monomials_for(coordinates))

    def _has_far_more_monomials(self, points: int) -> bool:
        return self.dimension > points**2 * (self.parameters.m + 1)

    def monomials_for(self, coordinates: Array) -> Array:
        if self._has_far_more_monomials(len(coordinates)):
            return spanning_monomials(self.arrays, coordinates, self.parameters.v)
        return with_degree(self.basis, self.parameters.v)

    def values_at(self, coordinates: Array) -> Matrix:
        if self._has_far_more_monomials(len(coordinates)) or self.q > LARGEST_TABLE:
            return span_of_forms(self.arrays, coordinates, self.parameters.v)
        require_matrix(self.dimension, len(coordinates))
        values = PointList(self.arithmetic, coordinates).monomial_values(self.basis)
        return dense_matrix(self.arithmetic, values)

    def word_of(self, coefficients: Array) -> Vector:
        """Return the word of the form with these coefficients of the basis."""
        return self._from_grid(self._transform.evaluate(coefficients))

    def interpolate(self, word: Vector, check: bool = True) -> Array | None:
        """Invert ``word_of``; return ``None`` if the check shows that ``word`` is no codeword."""
        grid = self._to_grid(word)
        coefficients = self._transform.interpolate(grid)
        if check and not np.array_equal(self._transform.evaluate(coefficients), grid):
            return None
        return coefficients

    def encode_systematic(self, symbols: Vector) -> Vector:
        word = NewtonEncoder(self.parameters, self.points).encode(self.arithmetic.entries(symbols))
        return dense_vector(self.arithmetic, word)

    def _encode(self, message: Vector) -> Vector:
        return self.word_of(self.arithmetic.entries(message))

    def _unencode(self, word: Vector, check: bool) -> Vector | None:
        coefficients = self.interpolate(word, check)
        return None if coefficients is None else dense_vector(self.arithmetic, coefficients)

    def contains(self, word: Vector) -> bool:
        return self.is_whole() or self.interpolate(word) is not None

    def is_orthogonal_to(self, word: Vector, forms: Forms | None = None) -> bool:
        """Return whether ``word`` is orthogonal to the basis, or to these combinations of it."""
        products = self._transform.products(self._to_grid(word))
        if forms is not None:
            products = self.arithmetic.integer_product(forms.coefficients, products)
        return bool((products == self.arithmetic.zero).all())

    @property
    def word_work(self) -> int:
        """The estimated steps to make a word of minimum weight and to interpolate it."""
        parameters = self.parameters
        product = 2 if parameters.q == parameters.p else 6
        return self.length * (
            500 + parameters.m * (10 * parameters.m + product * min(parameters.q, parameters.v + 1))
        )

    def correct(self, word: Vector, erased: Array, budget: int) -> Vector | None:
        require("decoding a word of length {}", len(word), memory=300 * len(word))
        parameters = self.parameters
        grid = self._to_grid(word)
        marks = self.points.to_grid(erased)
        found = multistage.decode(self.arithmetic, grid, marks, parameters.m, parameters.v, budget)
        return None if found is None else self._from_grid(found)

    # Facts

    def known_distance(self) -> int:
        return minimum_distance(self.parameters)

    def weight_divisor(self) -> int:
        # By Ax's theorem, this divides the number of zeros of a form in m + 1 variables.
        parameters = self.parameters
        return parameters.q ** (parameters.m // parameters.v) if parameters.v else self.length

    def is_transitive(self) -> bool:
        return True

    def sums_to_zero(self) -> bool:
        parameters = self.parameters
        return (
            parameters.v % parameters.Q == 0 and parameters.v > 0 and not parameters.is_whole_space
        )

    def griesmer_weights(self) -> int:
        # For s <= 1, the words of minimum weight lie on a projective subspace, on which all
        # linear or all affine functions are words.
        t, s = divmod(self.parameters.v - 1, self.q - 1)
        return self.parameters.m - t + 1 if s <= 1 and 0 <= t < self.parameters.m else 1

    def symmetries(self) -> Iterator[SemimonomialMap]:
        # The triangular group serves the hulls and subcodes that GL does not preserve.
        for is_triangular in (False, True):
            yield from substitutions(self.parameters, self.points, is_triangular)

    def known_group(self, equivalence: str) -> Group:
        return automorphism_group(self.parameters, self.arrays, self.find_points, equivalence)

    def prm_parameters(self) -> Parameters:
        return self.parameters

    def known_minimum_weight_count(self) -> int:
        return minimum_weight_count(self.parameters)

    def known_hierarchy(self) -> Callable[[int], int] | None:
        is_known = has_formula(self.parameters)
        return partial(generalized_hamming_weight, self.parameters) if is_known else None

    def known_weights(self) -> Weights | None:
        return low_degree_weights(self.parameters)

    def low_weight_words(self) -> Iterator[Vector]:
        for word in self.points.minimum_weight_words(self.parameters.v):
            yield dense_vector(self.arithmetic, word)


class Augmented(Dual):
    """The dual of C_v when Q divides 0 < v < mQ: the code of degree mQ - v plus the ones word."""

    in_echelon_form = False

    def __init__(self, primal: PRMSpace) -> None:
        super().__init__(primal)
        self.subcode = primal.with_degree(primal.parameters.dual_degree)
        self._subspace_dimension = primal.parameters.v // primal.parameters.Q

    @property
    def _newton(self) -> NewtonEncoder:
        return NewtonEncoder(self.subcode.parameters, self.subcode.points, with_ones=True)

    def _indicator(self, dimension: int, has_apex: bool = False) -> Vector:
        entries = self.subcode.points.subspace_indicator(dimension, has_apex)
        return dense_vector(self.arithmetic, entries)

    @cached_attribute
    def _ones(self) -> Vector:
        return self._indicator(self.subcode.parameters.m)

    def _build_generator(self) -> Matrix:
        return la.stacked(self.subcode.generator, row_matrix(self._ones))

    def columns(self, positions: list[int]) -> Matrix:
        ones = la.columns_at(row_matrix(self._ones), positions)
        return la.stacked(self.subcode.columns(positions), ones)

    def _find_information_set(self) -> Array:
        return self._newton.information_set()

    def encode_systematic(self, symbols: Vector) -> Vector:
        word = self._newton.encode(self.arithmetic.entries(symbols))
        return dense_vector(self.arithmetic, word)

    def _encode(self, message: Vector) -> Vector:
        return self.subcode.encode(message[:-1]) + message[-1] * self._ones

    def _unencode(self, word: Vector, check: bool) -> Vector | None:
        # The words of the subcode sum to 0, and the ones word sums to 1.
        constant = word * self._ones
        message = self.subcode.unencode(word - constant * self._ones, check)
        return None if message is None else plain_vector(self.field, [*message, constant])

    def contains(self, word: Vector) -> bool:
        return self._unencode(word, check=True) is not None

    def known_distance(self) -> int:
        # A word of minimum weight is the indicator of a projective subspace, which sums to 1.
        return length(self.q, self._subspace_dimension)

    def has_minimum_word_with_nonzero_sum(self) -> bool:
        return True

    def low_weight_words(self) -> Iterator[Vector]:
        yield self._indicator(self._subspace_dimension)
        yield self._indicator(self._subspace_dimension, has_apex=True)

    def correct(self, word: Vector, erased: Array, budget: int) -> Vector | None:
        for constant in self.field:
            shift = constant * self._ones
            found = self.subcode.correct(word - shift, erased, budget)
            if found is not None:
                return found + shift
        return None
