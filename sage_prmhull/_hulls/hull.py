"""
Euclidean, relative, Hermitian and Galois hulls, each as the kernel of a pairing.

The pairing with the *twist* p^e is the sum of x_i y_i^(p^e). The hull of a code against another
consists of its words x that pair to zero with all y. That takes dense linear algebra, unless one
of the ``rules`` knows better.
"""

import math
from collections.abc import Callable, Iterator
from itertools import chain

from sage.structure.element import Matrix, Vector

from .._arrays.maps import SemimonomialMap
from .._bridge import linear_algebra as la
from .._bridge.matrices import (
    plain_vector,
    require_vector,
    restricted,
    spread,
)
from .._bridge.matrix_spaces import row_matrix
from .._spaces.cuts import shallow
from .._spaces.derived import Subcode
from .._spaces.equivalent import IDENTITY, Alias, EquivalentDual, conjugate_of
from .._spaces.space import Dual, Space
from .._spaces.spanned import Sum
from .._support import cached, cached_attribute
from . import pairings

#: Up to this length, making the duals takes longer than any pairing.
SHORT_PAIRING = 64


def _kind(space: Space, e: int) -> str:
    if e == 0:
        return ""
    return "Hermitian " if 2 * e == space.field.degree() else f"{e}-Galois "


def hull_name(space: Space, other: Space, e: int) -> str:
    relative = "" if other is space else f" relative to {other.name()}"
    return f"{_kind(space, e)}hull of {space.name()}{relative}"


class Hull(Subcode):
    """
    The words x of ``space`` for which the sum of x_i y_i^(p^e) is 0 for all y in ``other``.

    That is the intersection of two codes, and it decodes in the one that corrects more errors.
    """

    builds_arrays = False
    height_gain = 3

    def __init__(self, space: Space, other: Space, e: int) -> None:
        self.space = shallow(space)
        self.other = shallow(other)
        origin = "hull", space.origin, other.origin, e
        super().__init__(space.field, space.length, origin, [self.space, self.other])
        self.e = e
        self._twist = pairings.twist_of(space, e)

    def description(self) -> str:
        return hull_name(self.space, self.other, self.e)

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
        if self.length <= SHORT_PAIRING or space.dimension + other.dimension <= self.length:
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


def _build_hull(space: Space, other: Space, e: int) -> Space:
    return pairings.first_answer(lambda rule: rule.hull(), space, other, e) or Hull(space, other, e)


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


def sum_of(space: Space, other: Space) -> Space:
    """Return the span of both. Where formulas reach, it is the dual of the duals' intersection."""
    if pairings.known_hull_dimension(space.dual, other, 0) is None:
        return Sum(space, other)
    total = hull_of(space.dual, other).dual
    if not isinstance(total, HullDual):
        return total
    origin = "sum", space.origin, other.origin
    return Alias(total, IDENTITY, origin, lambda: f"sum of {space.name()} and {other.name()}")
