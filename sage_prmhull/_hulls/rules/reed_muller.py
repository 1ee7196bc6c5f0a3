"""The hulls of two affine Reed-Muller codes; see doc/proofs/reed-muller.rst."""

from sage.structure.element import Matrix, Vector

from ..._bridge.matrices import dense_matrix, require_matrix
from ..._prm.forms.polynomials import Polynomials, Terms
from ..._prm.formulas.affine import affine_hull_dimension, is_in_hull
from ..._prm.words.points import PointList
from ..._spaces.prm import FormsSpace, PRMSpace
from ..._spaces.reed_muller import ReedMuller
from ..._spaces.space import Space
from ..._support import Array, Polynomial, cached_attribute
from ..hull import Hull
from ..pairings import (
    Rule,
)


class AffineHull(Hull, FormsSpace):
    """A twisted hull of two affine Reed-Muller codes, which is spanned by monomials."""

    space: ReedMuller
    other: ReedMuller

    @cached_attribute
    def _monomials(self) -> Array:
        basis = self.space.basis
        return basis[is_in_hull(basis, self.q, self.other.degree, self._twist)]

    @property
    def prm(self) -> PRMSpace:
        return self.space.prm

    @property
    def polynomials(self) -> Polynomials:
        return self.space.polynomials

    def forms(self) -> tuple[Polynomial, ...]:
        return self.polynomials.monomials(self._monomials)

    def values_at(self, coordinates: Array) -> Matrix:
        require_matrix(self.dimension, len(coordinates))
        arithmetic = self.arithmetic
        points = PointList(arithmetic, arithmetic.adopted(self.arrays, coordinates[:, 1:]))
        return dense_matrix(arithmetic, points.monomial_values(self._monomials))

    def word_of_terms(self, terms: Terms) -> Vector:
        return self.space.word_of_terms(terms)

    def is_transitive(self) -> bool:
        return True

    def _build_generator(self) -> Matrix:
        return self.space.monomial_matrix(self._monomials)

    def columns(self, positions: list[int]) -> Matrix:
        return self.space.monomial_matrix(self._monomials, positions)


class ReedMullerCodes(Rule):
    space: ReedMuller
    other: ReedMuller

    @staticmethod
    def applies(space: Space, other: Space, e: int) -> bool:
        return isinstance(space, ReedMuller) and isinstance(other, ReedMuller)

    def rank(self) -> int:
        space, other = self.space, self.other
        if self.e == 0:
            # These codes and their duals form a chain.
            return max(space.dimension + other.dimension - space.length, 0)
        orders = space.degree, other.degree
        return space.dimension - affine_hull_dimension(
            space.q, space.variables, *orders, self.twist
        )

    def hull(self) -> Space:
        if self.e or self.other.is_whole():
            return AffineHull(self.space, self.other, self.e)
        return self.space if self.space.degree <= self.other.dual_order else self.other.dual
