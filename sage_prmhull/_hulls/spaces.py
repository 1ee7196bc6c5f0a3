"""
Euclidean, relative, Hermitian and Galois hulls, each as the kernel of a pairing.

The pairing with the *twist* p^e is the sum of x_i y_i^(p^e). The hull of a code against another
consists of its words x that pair to zero with all y. For two PRM codes on the same representatives,
the kernel is that of a sparse matrix of monomials; otherwise it takes dense linear algebra.
"""

import math
from collections.abc import Callable, Hashable, Iterator
from functools import partial
from itertools import chain, islice

import numpy as np
from sage.structure.element import Matrix, Vector

from .._arrays.maps import SemimonomialMap
from .._bridge import linear_algebra as la
from .._bridge.matrices import (
    dense_matrix,
    dense_vector,
    plain_vector,
    require_matrix,
    require_vector,
    restricted,
    spread,
)
from .._bridge.matrix_spaces import row_matrix
from .._prm.forms.membership import is_in_code, is_orthogonal
from .._prm.forms.polynomials import Terms
from .._prm.formulas.affine import is_in_hull
from .._prm.words.hull_forms import Forms, orthogonal_forms
from .._prm.words.points import PointList
from .._recursion.hull_dimension import lower_degree, relative_hull_degree
from .._spaces.coordinates import Removal
from .._spaces.derived import Subcode
from .._spaces.equivalent import IDENTITY, Alias, EquivalentDual, Renamed, conjugate_of
from .._spaces.prm import Augmented, FormsSpace, PRMSpace
from .._spaces.reed_muller import ReedMuller
from .._spaces.relay import relayed
from .._spaces.space import Dual, Space
from .._spaces.spanned import Spanned
from .._support import Array, Polynomial, cached, cached_attribute
from .._support.limits import unless_refused
from . import pairings
from .removal import hull_dimension_after_removal

# Up to this length, making the duals takes longer than any pairing.
_SHORT_PAIRING = 64


def _kind(space: Space, e: int) -> str:
    if e == 0:
        return ""
    return "Hermitian " if 2 * e == space.field.degree() else f"{e}-Galois "


def _describe(space: Space, other: Space, e: int) -> str:
    relative = "" if other is space else f" relative to {other.name()}"
    return f"{_kind(space, e)}hull of {space.name()}{relative}"


class Hull(Subcode):
    """
    The words x of ``space`` for which the sum of x_i y_i^(p^e) is 0 for all y in ``other``.

    That is the intersection of two codes, and it decodes in the one that corrects more errors.
    """

    builds_arrays = False

    def __init__(self, space: Space, other: Space, e: int) -> None:
        self.space = relayed(space)
        self.other = relayed(other)
        origin = "hull", space.origin, other.origin, e
        super().__init__(space.field, space.length, origin, [self.space, self.other])
        self.e = e
        self._twist = pairings.twist_of(space, e)

    def description(self) -> str:
        return _describe(self.space, self.other, self.e)

    @cached
    def _orthogonal_space(self) -> Space:
        """Return a code that meets ``space`` in the hull."""
        return conjugate_of(self.other.dual, self._twist)

    @cached
    def known_cyclic_code(self) -> Space | None:
        return pairings.cyclic_hull(self.space, self.other, self.e)

    def _find_supercode(self) -> Space:
        # An equal cyclic code has the zeros of both, and so may have a longer run of them.
        spaces = filter(None, [self.space, self._orthogonal_space(), self.known_cyclic_code()])
        return max(spaces, key=lambda space: space.designed_distance)

    @property
    def zero_position(self) -> int | None:
        """A position at which all words are known to vanish."""
        return None

    @cached
    def _pairing(self) -> Matrix:
        return pairings.dense_pairing(self.space, self.other, self.e)

    @cached_attribute
    def _kernel(self) -> Matrix:
        """The messages of ``space`` that give the basis, in echelon form."""
        return la.kernel(self._pairing().transpose())

    @cached
    def known_dimension(self) -> int | None:
        return pairings.known_hull_dimension(self.space, self.other, self.e)

    def _find_dimension(self) -> int:
        space = self.space
        other = self.other
        if (listed := pairings.listed_hull_dimension(space, other, self.e)) is not None:
            return listed
        require_vector(self.length)
        rows = space.given_rows
        if space is other and rows is not None and 2 * rows.nrows() <= self.length:
            # Dependent rows add nothing to this rank. If it is full, the rows need no elimination.
            rank = la.gram_rank(rows, self._twist)
            return 0 if rank == rows.nrows() else space.dimension - rank
        if space.is_zero():
            return 0
        if self.length <= _SHORT_PAIRING or space.dimension + other.dimension <= self.length:
            return space.dimension - la.rank(self._pairing())
        # The hull of the exchanged duals is the conjugate of this one, and they are smaller.
        return Hull(other.dual, space.dual, pairings.opposite(self, self.e)).dimension

    @property
    def _is_all(self) -> bool:
        """Whether a formula shows that the hull is all of ``space``."""
        known = self.known_dimension()
        return known is not None and known == self.space.dimension

    def _build_generator(self) -> Matrix:
        rows = self.space.generator
        return rows if self._is_all else la.product(self._kernel, rows)

    def _build_dual(self) -> Space:
        return EquivalentDual(self, self.space.dual, IDENTITY) if self._is_all else HullDual(self)

    def _encode(self, message: Vector) -> Vector:
        if self.is_zero():
            return self.ambient(0)
        return self.space.encode(message if self._is_all else la.combination(message, self._kernel))

    def _unencode(self, word: Vector, check: bool) -> Vector | None:
        if self._is_all:
            return self.space.unencode(word, check)
        if check and not self.contains(word):
            return None
        own = [] if self.is_zero() else la.echelon_pivots(self._kernel)
        return restricted(self.space.unencode(word, check=False), own)

    def contains(self, word: Vector) -> bool:
        untwisted = la.conjugate(row_matrix(word), self.q // self._twist).row(0) if self.e else word
        return self.space.contains(word) and self.other.is_orthogonal_to(untwisted)

    def is_known_orthogonal(self, other: Space, e: int) -> bool:
        partners = [self.space.dual] if e == 0 else []
        if e == self.e:
            partners += [self.other, self] if self.space is self.other else [self.other]
        return any(other.origin == partner.origin for partner in partners)

    def known_distance(self) -> int | None:
        return self.space.known_distance() if self._is_all else None

    def weight_divisor(self) -> int:
        return math.lcm(self.space.weight_divisor(), self._orthogonal_space().weight_divisor())

    def sums_to_zero(self) -> bool:
        return self.space.sums_to_zero()

    def symmetries(self) -> Iterator[SemimonomialMap]:
        offers = self.space.symmetries()
        if self.space is self.other:
            return offers
        return chain(offers, self._orthogonal_space().symmetries())

    @property
    def word_work(self) -> int:
        return self.space.word_work + self.other.word_work

    def low_weight_words(self) -> Iterator[Vector]:
        return self._find_supercode().low_weight_words()


class HullDual(Dual, Subcode):
    """The dual of a hull: the sum of the first code's dual and the second code's conjugate."""

    primal: Hull

    def _find_supercode(self) -> Space | None:
        return self.known_cyclic_code()

    def known_distance(self) -> int | None:
        return super().known_distance() if self.primal.zero_position is None else 1

    @property
    def designed_distance(self) -> int:
        return self.known_distance() or super().designed_distance

    def low_weight_words(self) -> Iterator[Vector]:
        if (position := self.primal.zero_position) is not None:
            yield spread(plain_vector(self.field, [self.field.one()]), [position], self.length)

    def random_word(self, draw: Callable[[int], Vector]) -> Vector:
        hull = self.primal
        second = conjugate_of(hull.other, pairings.twist_of(hull, hull.e))
        return hull.space.dual.random_word(draw) + second.random_word(draw)


class FormsHull(Hull, FormsSpace):
    """A hull of two PRM codes on the same representatives, spanned by sparse forms."""

    space: PRMSpace
    other: PRMSpace
    builds_arrays = True

    @cached_attribute
    def forms(self) -> Forms:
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
        # See "The apex" in doc/proofs/puncturing.rst.
        parameters = self.space.parameters
        is_reflexive = self.space is self.other and 2 * self.e in (0, self.field.degree())
        return (
            self.space.apex
            if is_reflexive and (1 + self._twist) * parameters.v % parameters.Q
            else None
        )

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
        return dense_matrix(arithmetic, points.form_values(self.forms))

    def polynomials(self) -> tuple[Polynomial, ...]:
        """Return the forms that give the basis."""
        return () if self.is_zero() else self.space.polynomials.forms(self.forms)

    def _build_generator(self) -> Matrix:
        return self.space.form_matrix(self.forms)

    def columns(self, positions: list[int]) -> Matrix:
        require_matrix(self.dimension, len(positions))
        if self.is_zero():
            return la.zero_matrix(self.field, 0, len(positions))
        return self.space.form_matrix(self.forms, positions)

    def first_pivots(self, count: int) -> Array:
        # The pivots of a subcode are among those of the code, and miss only as many as it must.
        candidates = self.space.first_pivots(count + self.space.dimension - self.dimension)
        la.require_linear_algebra(self.field, self.dimension, len(candidates))
        return candidates[la.pivots(self.columns(candidates.tolist()))[:count]]

    def _find_information_set(self) -> Array:
        return self.first_pivots(self.dimension)

    def _coefficients(self, message: Array) -> Array:
        return self.arithmetic.integer_product(self.forms.coefficients.T, message)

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
        message = coefficients[self.forms.pivots]
        if check and not np.array_equal(self._coefficients(message), coefficients):
            return None
        return dense_vector(self.arithmetic, message)

    def contains(self, word: Vector) -> bool:
        # The forms make the test quicker, but are not worth their elimination for it.
        if "forms" not in vars(self):
            return super().contains(word)
        return self._unencode(word, check=True) is not None

    def is_orthogonal_to(self, word: Vector) -> bool:
        return self.is_zero() or self.space.is_orthogonal_to(word, self.forms)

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
        super().__init__(other.dual, IDENTITY, origin, partial(_describe, space, other, 0))
        self._code = space

    @property
    def prm(self) -> PRMSpace:
        return self._code

    def values_at(self, coordinates: Array) -> Matrix:
        ones = dense_matrix(self.arrays, np.full((1, len(coordinates)), self.arrays.one))
        return la.stacked(self.source.subcode.values_at(coordinates), ones)


class AffineHull(Hull):
    """A twisted hull of two affine Reed-Muller codes, which is spanned by monomials."""

    space: ReedMuller
    other: ReedMuller

    @cached_attribute
    def _monomials(self) -> Array:
        basis = self.space.basis
        return basis[is_in_hull(basis, self.q, self.other.degree, self._twist)]

    def is_transitive(self) -> bool:
        return True

    def _build_generator(self) -> Matrix:
        return self.space.monomial_matrix(self._monomials)

    def columns(self, positions: list[int]) -> Matrix:
        return self.space.monomial_matrix(self._monomials, positions)


class RemovalHull(Hull):
    """The Euclidean or Hermitian hull of a punctured or shortened code."""

    def _find_dimension(self) -> int:
        by_lemma = partial(hull_dimension_after_removal, self.space, self.e, hull_of)
        found = unless_refused(by_lemma) if self.length > _SHORT_PAIRING else None
        return super()._find_dimension() if found is None else found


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


def _build_hull(space: Space, other: Space, e: int) -> Space:
    if pair := pairings.on_common_points(space, other):
        if space is not other and pair[0].parameters.v == pair[1].parameters.v:
            return hull_of(space, space, e)
        hull = FormsHull(*pair, e) if e else _prm_hull(*pair)
        if pair[0] is space or pair[0].parameters.v % (space.q - 1) == 0:
            return hull
        # The whole space has taken the other code's representatives, where its forms differ.
        origin = "hull", space.origin, other.origin, e
        return Alias(hull, IDENTITY, origin, partial(_describe, space, other, e))
    if isinstance(space, ReedMuller) and isinstance(other, ReedMuller):
        if e or other.is_whole():
            return AffineHull(space, other, e)
        return space if space.degree <= other.dual_order else other.dual
    if space is other and isinstance(space, Removal) and 2 * e in (0, space.field.degree()):
        return RemovalHull(space, space, e)
    if space is other and isinstance(space, Dual):
        mirror = hull_of(space.primal, space.primal, pairings.opposite(space, e))
        return conjugate_of(mirror, pairings.twist_of(space, e), lambda: _describe(space, space, e))
    if isinstance(space, Renamed) and (sources := pairings.common_sources(space, other)):
        renamed = Renamed(hull_of(*sources, e), space.field)
        origin = "hull", space.origin, other.origin, e
        return Alias(renamed, IDENTITY, origin, lambda: _describe(space, other, e), True)
    if space is other and space.is_known_orthogonal(space, e):
        return space
    return Hull(space, other, e)


@cached
def _own_hull(space: Space, e: int) -> Space:
    return _build_hull(space, space, e)


def hull_of(space: Space, other: Space, e: int = 0) -> Space:
    """Return the hull of ``space`` against ``other`` for the twist p^e."""
    return _own_hull(space, e) if space is other else _build_hull(space, other, e)


@cached
def galois_dual(space: Space, e: int) -> Space:
    """Return the words x with sum x_i y_i^(p^e) = 0 for all y in ``space``."""

    def describe() -> str | None:
        return space.description() and f"{_kind(space, e)}dual of {space.name()}"

    return conjugate_of(space.dual, pairings.twist_of(space, e), describe)


def _stacked_bases(*spaces: Space) -> Matrix:
    return la.stacked(*(space.generator for space in spaces))


def sum_of(space: Space, other: Space) -> Space:
    """Return the span of both. Where formulas reach, it is the dual of the duals' intersection."""
    if pairings.known_hull_dimension(space.dual, other, 0) is None:
        return Spanned(space.length, None, _stacked_bases, space, other)
    total = hull_of(space.dual, other).dual
    if not isinstance(total, HullDual):
        return total
    origin = "sum", space.origin, other.origin
    return Alias(total, IDENTITY, origin, lambda: f"sum of {space.name()} and {other.name()}")
