"""An affine Reed-Muller code, as the part of a PRM code that vanishes at infinity."""

from collections.abc import Callable, Hashable, Iterator
from functools import partial

import numpy as np
from sage.rings.integer import Integer
from sage.structure.element import Matrix, Vector

from .._arrays.maps import Group, SemimonomialMap
from .._bridge.matrices import require_matrix, require_vector, spread
from .._prm.forms.automorphisms import affine_group
from .._prm.forms.membership import is_in_code
from .._prm.forms.polynomials import AffinePolynomials, Polynomials, Terms
from .._prm.formulas.hierarchy import affine_generalized_weight
from .._prm.formulas.weights import affine_minimum_weight_count
from .._recursion.exponents import bounded, require_family
from .._recursion.parameters import Parameters, dimension
from .._support import Array, Field, Polynomial, cached, cached_attribute
from .._support.limits import power
from .derived import Derived
from .prm import FormsSpace, PRMSpace
from .space import Dual, Space


class ReedMuller(Derived, FormsSpace):
    """Polynomials of degree up to ``order``, with Sage's order of the points and the monomials."""

    source: PRMSpace

    def __init__(self, field: Field, variables: int, order: int) -> None:
        q = int(field.order())
        self.variables = variables
        self.order = order
        #: All higher orders give the whole space too.
        self.degree = min(order, variables * (q - 1))
        forms = PRMSpace(field, Parameters.over(field, variables, self.degree + 1, "last"))
        length = power("the length", q, variables)
        super().__init__(forms, field, length, ("RM", variables, self.degree))

    def description(self) -> str:
        return f"Reed-Muller code {self.name()}"

    def name(self) -> str:
        return f"RM({Integer(self.q)}, {self.variables}, {Integer(self.order)})"

    def key(self) -> Hashable:
        return "whole space" if self.is_whole() else ("RM", self.degree)

    @property
    def dual_order(self) -> int:
        """The order of the dual, which is -1 for the whole space."""
        return self.variables * (self.q - 1) - self.degree - 1

    def is_zero(self) -> bool:
        return False

    def is_whole(self) -> bool:
        return self.dual_order < 0

    def to_source(self, word: Vector) -> Vector:
        return spread(word, list(range(self.length)), self.source.length)

    def erased_in_source(self, erased: Array) -> Array:
        return np.pad(erased, (0, self.source.length - self.length))

    def from_source(self, word: Vector) -> Vector | None:
        return word[: self.length] if word[self.length :].is_zero() else None

    def is_orthogonal_to(self, word: Vector) -> bool:
        return bool(word.is_zero()) if self.is_whole() else self.dual.contains(word)

    @cached
    def known_dimension(self) -> int:
        parameters = self.source.parameters
        return dimension(parameters) - dimension(
            Parameters(parameters.p, parameters.q, parameters.m - 1, parameters.v)
        )

    def known_distance(self) -> int:
        return self.source.known_distance()

    def is_transitive(self) -> bool:
        return True

    @property
    def _own_parameters(self) -> Parameters:
        return self.source.parameters.with_degree(self.degree)

    def known_minimum_weight_count(self) -> int:
        return affine_minimum_weight_count(self._own_parameters)

    def known_hierarchy(self) -> Callable[[int], int]:
        return partial(affine_generalized_weight, self._own_parameters)

    def symmetries(self) -> Iterator[SemimonomialMap]:
        affine = np.arange(self.length)
        return filter(None, (g.restricted(affine) for g in self.source.symmetries()))

    def known_group(self, equivalence: str) -> Group:
        require_vector(self.length)
        find_points = self.source.find_points
        return affine_group(self.variables, self.degree, self.arrays, find_points, equivalence)

    @cached_attribute
    def basis(self) -> Array:
        """The exponent vectors of the basis: by degree, and then in descending order."""
        require_family(self.dimension, self.variables)
        Q = self.q - 1
        degrees = range(self.degree + 1)
        return np.concatenate([bounded(self.variables, degree, (0, Q), Q) for degree in degrees])

    @property
    def prm(self) -> PRMSpace:
        return self.source

    @cached_attribute
    def _polynomials(self) -> Polynomials:
        return AffinePolynomials(self.field, self.source.parameters)

    @property
    def polynomials(self) -> Polynomials:
        return self._polynomials

    def forms(self) -> tuple[Polynomial, ...]:
        return self.polynomials.monomials(self.basis)

    def forms_for(self, coordinates: Array) -> tuple[Polynomial, ...]:
        family = self.source.with_degree(self.degree).monomials_for(coordinates)
        return self.polynomials.monomials(family)

    def values_at(self, coordinates: Array) -> Matrix:
        return self.source.with_degree(self.degree).values_at(coordinates)

    def word_of_terms(self, terms: Terms) -> Vector:
        return self.source.word_of_terms(terms)[: self.length]

    def has_form(self, terms: Terms) -> bool:
        # Each term has the further variable once.
        return is_in_code(self.source.parameters, terms)

    def monomial_matrix(self, family: Array, positions: list[int] | None = None) -> Matrix:
        """Return the values of monomials at these positions, or at all."""
        require_matrix(len(family), self.length if positions is None else len(positions))
        chosen = slice(self.length) if positions is None else positions
        # The further variable of the forms is 1 at every affine point.
        return self.source.monomial_matrix(np.pad(family, ((0, 0), (1, 0))), chosen)

    def _build_generator(self) -> Matrix:
        return self.monomial_matrix(self.basis)

    def columns(self, positions: list[int]) -> Matrix:
        return self.monomial_matrix(self.basis, positions)

    def _build_dual(self) -> Space:
        return (
            Dual(self)
            if self.is_whole()
            else ReedMuller(self.field, self.variables, self.dual_order)
        )
