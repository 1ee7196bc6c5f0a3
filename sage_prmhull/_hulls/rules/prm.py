"""
The hulls of two PRM codes on the same representatives.

Their dimensions come from the recursion, and their bases from a sparse matrix of monomials.
"""

from collections.abc import Hashable, Iterator
from functools import partial
from itertools import islice
from typing import cast

import numpy as np
from sage.structure.element import Matrix, Vector

from ..._bridge import linear_algebra as la
from ..._bridge.matrices import (
    dense_matrix,
    dense_vector,
    require_matrix,
    restricted,
)
from ..._prm.forms.membership import is_in_code, is_orthogonal
from ..._prm.forms.polynomials import Terms
from ..._prm.formulas.galois import galois_hull_dimension
from ..._prm.formulas.weights import hull_minimum_weight_count
from ..._prm.words.hull_forms import Forms, orthogonal_forms
from ..._prm.words.points import PointList
from ..._recursion.hull_dimension import lower_degree, relative_hull_degree
from ..._recursion.parameters import Parameters
from ..._spaces.equivalent import IDENTITY, Alias, conjugate_of
from ..._spaces.prm import Augmented, FormsSpace, PRMSpace
from ..._spaces.space import LostPosition, Space
from ..._support import Array, Polynomial, cached, cached_attribute
from ..hull import Hull, hull_name, hull_of
from ..pairings import (
    Rule,
    known_rank,
)


def on_common_points(space: Space, other: Space) -> tuple[PRMSpace, PRMSpace] | None:
    """Return two PRM codes with these words, both valid on the first one's representatives."""
    if not (isinstance(space, PRMSpace) and isinstance(other, PRMSpace)):
        return None
    mine = space.parameters
    theirs = other.parameters
    if mine.normalization == theirs.normalization or theirs.ignores_normalization:
        return space, other
    return (other.with_degree(mine.v), other) if mine.ignores_normalization else None


def vanishes_at_the_apex(parameters: Parameters, twist: int) -> bool:
    """Return whether the Euclidean or Hermitian hull does, by doc/proofs/puncturing.rst."""
    return (1 + twist) * parameters.v % parameters.Q > 0


class FormsHull(Hull, FormsSpace):
    """A hull of two PRM codes on the same representatives, spanned by sparse forms."""

    space: PRMSpace
    other: PRMSpace
    builds_arrays = True

    @cached_attribute
    def _sparse_forms(self) -> Forms:
        return orthogonal_forms(self.space.parameters, self.other.parameters, self._twist)

    def key(self) -> Hashable:
        parameters = self.space.parameters
        if self.e or self.other is not self.space or lower_degree(parameters) is None:
            return None
        return "hull", lower_degree(parameters), parameters.normalization

    @cached
    def _orthogonal_space(self) -> Space:
        dual = self.other.dual
        a = self.space.parameters.v
        b = self.other.parameters.v
        # If the hull is orthogonal to the ones word, it lies in the dual's part without that word.
        # For 0 < a < b, that is so because the ones word adds no rank to the pairing.
        if isinstance(dual, Augmented) and (self.space.sums_to_zero() or 0 < a < b):
            dual = dual.subcode
        return conjugate_of(dual, self._twist)

    @property
    def prm(self) -> PRMSpace:
        return self.space

    @property
    def zero_position(self) -> int | None:
        is_reflexive = self.space is self.other and 2 * self.e in (0, self.field.degree())
        is_zero = is_reflexive and vanishes_at_the_apex(self.space.parameters, self._twist)
        return self.space.apex if is_zero else None

    def has_form(self, terms: Terms) -> bool:
        parameters = self.space.parameters
        return is_in_code(parameters, terms) and is_orthogonal(
            parameters, terms, self.other.parameters, self._twist
        )

    def values_at(self, coordinates: Array) -> Matrix:
        require_matrix(self.dimension, len(coordinates))
        if self.is_zero():
            return la.zero_matrix(self.field, 0, len(coordinates))
        arithmetic = self.arithmetic
        points = PointList(arithmetic, arithmetic.adopted(self.arrays, coordinates))
        return dense_matrix(arithmetic, points.form_values(self._sparse_forms))

    def forms(self) -> tuple[Polynomial, ...]:
        return () if self.is_zero() else self.space.polynomials.forms(self._sparse_forms)

    def _build_generator(self) -> Matrix:
        return self.space.form_matrix(self._sparse_forms)

    def columns(self, positions: list[int]) -> Matrix:
        require_matrix(self.dimension, len(positions))
        if self.is_zero():
            return la.zero_matrix(self.field, 0, len(positions))
        return self.space.form_matrix(self._sparse_forms, positions)

    def first_pivots(self, count: int) -> Array:
        # The pivots of a subcode are among those of the code, and miss only as many as it must.
        candidates = self.space.first_pivots(count + self.space.dimension - self.dimension)
        la.require_linear_algebra(self.field, self.dimension, len(candidates))
        return candidates[la.pivots(self.columns(candidates.tolist()))[:count]]

    def _find_information_set(self) -> Array:
        return self.first_pivots(self.dimension)

    def _coefficients(self, message: Array) -> Array:
        return self.arithmetic.integer_product(self._sparse_forms.coefficients.T, message)

    def _encode(self, message: Vector) -> Vector:
        if self.is_zero():
            return self.ambient(0)
        return self.space.word_of(self._coefficients(self.arithmetic.entries(message)))

    def _unencode(self, word: Vector, check: bool) -> Vector | None:
        if self.is_zero():
            return None if check and not word.is_zero() else restricted(word, [])
        coefficients = self.space.interpolate(word, check)
        if coefficients is None:
            return None
        message = coefficients[self._sparse_forms.pivots]
        if check and not np.array_equal(self._coefficients(message), coefficients):
            return None
        return dense_vector(self.arithmetic, message)

    def contains(self, word: Vector) -> bool:
        # The forms make the test quicker, but are not worth their elimination for it.
        if "_sparse_forms" not in vars(self):
            return super().contains(word)
        return self._unencode(word, check=True) is not None

    def is_orthogonal_to(self, word: Vector) -> bool:
        return self.is_zero() or self.space.is_orthogonal_to(word, self._sparse_forms)

    def _degree_of_same_distance(self) -> int | None:
        parameters = self.space.parameters
        if not self.e:
            return relative_hull_degree(parameters, self.other.parameters)
        # Up to this bound, Sørensen's minimum-weight form pairs to zero with every form.
        return (
            parameters.v
            if parameters.v + self._twist * self.other.parameters.v <= parameters.m * parameters.Q
            else None
        )

    def known_distance(self) -> int | None:
        degree = self._degree_of_same_distance()
        if degree is None or degree < 0:
            return super().known_distance()
        return self.space.with_degree(degree).known_distance()

    def _lower_code(self) -> PRMSpace | None:
        """Return the code in a lower interval whose Euclidean hull this is, if there is one."""
        parameters = self.space.parameters
        degree = lower_degree(parameters)
        if (
            self.e
            or self.other is not self.space
            or degree is None
            or 2 * degree % parameters.Q == 0
        ):
            return None
        return self.space.with_degree(degree)

    def known_minimum_weight_count(self) -> int | None:
        lower = self._lower_code()
        return hull_minimum_weight_count(lower.parameters) if lower else None

    def lost_position(self) -> LostPosition | None:
        # Below Q/2, the hull consists of the words that vanish at the apex.
        lower = self._lower_code()
        return LostPosition(lower) if lower and 2 * lower.parameters.v < self.q - 1 else None

    def low_weight_words(self) -> Iterator[Vector]:
        degree = self._degree_of_same_distance()
        if degree is None or degree < 0 or self.is_zero():
            return super().low_weight_words()
        return islice(self.space.with_degree(degree).low_weight_words(), 1)


class AugmentedHull(Alias, FormsSpace):
    """The hull of the whole space, as a PRM code, against one whose dual has the ones word."""

    source: Augmented

    def __init__(self, space: PRMSpace, other: PRMSpace) -> None:
        origin = "hull", space.origin, other.origin, 0
        super().__init__(other.dual, IDENTITY, origin, partial(hull_name, space, other, 0))
        self._code = space

    @property
    def prm(self) -> PRMSpace:
        return self._code

    def forms(self) -> tuple[Polynomial, ...]:
        code = self._code
        messages = map(code.unencode, self.generator)
        return tuple(
            code.polynomials.combination(code.basis, list(cast(Vector, x))) for x in messages
        )

    def values_at(self, coordinates: Array) -> Matrix:
        ones = dense_matrix(self.arrays, np.full((1, len(coordinates)), self.arrays.one))
        return la.stacked(self.source.subcode.values_at(coordinates), ones)


def _prm_hull(space: PRMSpace, other: PRMSpace) -> Space:
    """Return an untwisted hull of PRM codes, as a PRM code or its dual where it is one."""
    hull = FormsHull(space, other, 0)
    dual_degree = other.parameters.dual_degree
    nested = (space.parameters.v - dual_degree) % space.parameters.Q == 0
    if space is not other and hull.dimension == space.dimension:
        return space
    if space is not other and 0 < hull.dimension == space.length - other.dimension:
        return AugmentedHull(space, other) if isinstance(other.dual, Augmented) else other.dual
    if nested and not hull.is_zero():
        return space.with_degree(min(space.parameters.v, dual_degree))
    return hull


class PRMCodes(Rule):
    space: PRMSpace
    other: PRMSpace

    @staticmethod
    def applies(space: Space, other: Space, e: int) -> bool:
        return on_common_points(space, other) is not None

    def dimension(self) -> int:
        if self.space is self.other and self.e == 0:
            return self.space.hull_dimension()
        return galois_hull_dimension(self.space.parameters, self.other.parameters, self.twist)

    def rank(self) -> int:
        return self.space.dimension - self.dimension()

    def hull(self) -> Space:
        space, other, e = self.space, self.other, self.e
        if space is not other and space.parameters.v == other.parameters.v:
            return hull_of(space, space, e)
        mine, _ = cast(tuple[PRMSpace, PRMSpace], on_common_points(space, other))
        hull = FormsHull(mine, other, e) if e else _prm_hull(mine, other)
        if mine is space or mine.parameters.v % mine.parameters.Q == 0:
            return hull
        # The whole space has taken the other code's representatives, where its forms differ.
        origin = "hull", space.origin, other.origin, e
        return Alias(hull, IDENTITY, origin, partial(hull_name, space, other, e))


class PRMCodeAndAnother(Rule):
    """A PRM code against a code of another kind, in either order."""

    @staticmethod
    def applies(space: Space, other: Space, e: int) -> bool:
        return isinstance(space, PRMSpace) or isinstance(other, PRMSpace)

    def rank(self) -> int | None:
        for code, other, e in self.both_orders():
            if isinstance(code, PRMSpace) and code.is_whole():
                return other.known_dimension()
            if isinstance(code, PRMSpace) and isinstance(other, Augmented) and code.sums_to_zero():
                # The ones word is orthogonal to such a code.
                return known_rank(code, other.subcode, e)
        return None
