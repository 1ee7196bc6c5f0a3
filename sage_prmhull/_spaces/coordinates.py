"""Punctured, shortened and extended codes: coordinates are removed or added."""

from bisect import bisect_right
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Self

import numpy as np
from sage.structure.element import Matrix, Vector

from .._arrays.maps import SemimonomialMap
from .._bridge import linear_algebra as la
from .._bridge.matrices import (
    frozen,
    plain_vector,
    require_matrix,
    require_vector,
    restricted,
    spread,
)
from .._bridge.matrix_spaces import row_matrix
from .._support import Array, cached_attribute
from .derived import Derived
from .space import SHORT, LostPosition, NoAlgebraicDecoder, Space

# Up to this many rows of an echelon form are encoded one by one, without the matrix.
_FEW_ROWS = 32


class Removal(Derived):
    """The words of ``source``, or some of them, without the positions ``removed``."""

    in_echelon_form = True
    _removed_are_erased: bool

    def __init__(
        self, source: Space, removed: list[int], last_step: "Removal | None" = None
    ) -> None:
        self.removed = sorted(set(removed))
        origin = type(self).__name__, source.origin, tuple(self.removed)
        length = source.length - len(self.removed)
        super().__init__(source, source.field, length, origin, last_step and last_step.made_from)
        #: The same words, as the last removal of a chain gives them from ``made_from``.
        self.last_step = last_step or self

    @classmethod
    def of(cls, space: Space, positions: list[int]) -> Self:
        """Return this removal from ``space``, folded with those that ``space`` came from."""
        step = cls(space, positions)
        first, punctured, shortened = removals(step)
        if first is step.source:
            return step
        own, others = (punctured, shortened) if cls is Punctured else (shortened, punctured)
        if others:
            # The two kinds commute, so those of the other kind go first.
            first = (Shortened if cls is Punctured else Punctured)(first, others)
            own = [position - bisect_right(first.removed, position) for position in own]
        return cls(first, own, step)

    @cached_attribute
    def _remaining(self) -> list[int]:
        require_vector(self.source.length)
        return np.delete(np.arange(self.source.length), self.removed).tolist()

    def to_source(self, word: Vector) -> Vector:
        return spread(word, self._remaining, self.source.length)

    def erased_in_source(self, erased: Array) -> Array:
        marks = np.full(self.source.length, self._removed_are_erased)
        marks[self._remaining] = erased
        return marks

    def in_source(self, positions: list[int]) -> list[int]:
        """Return the places that these positions have in the source."""
        kept_before = [position - i for i, position in enumerate(self.removed)]
        return [position + bisect_right(kept_before, position) for position in positions]

    def lost_position(self) -> LostPosition | None:
        source = self.source
        if len(self.removed) != 1 or not source.is_transitive():
            return None
        is_proper = not (source.is_zero() or source.is_whole())
        return LostPosition(source.original, isinstance(self, Punctured)) if is_proper else None

    def _transitive_distance(self) -> int | None:
        """Return the source's distance, if one position is removed and all positions are alike."""
        is_alike = len(self.removed) == 1 and self.source.is_transitive()
        return self.source.known_distance() if is_alike else None

    def symmetries(self) -> Iterator[SemimonomialMap]:
        remaining = np.array(self._remaining)
        return filter(None, (g.restricted(remaining) for g in self.source.symmetries()))


class Punctured(Removal):
    _removed_are_erased = True

    @property
    def _is_injective(self) -> bool:
        return len(self.removed) < self.source.designed_distance

    def from_source(self, word: Vector) -> Vector:
        return restricted(word, self._remaining)

    def known_dimension(self) -> int | None:
        return self.source.known_dimension() if self._is_injective else None

    def _find_dimension(self) -> int:
        return self.source.dimension if self._is_injective else len(self.information_set)

    def _build_echelon(self) -> Matrix:
        return la.echelon_form(self.source.columns(self._remaining))

    def columns(self, positions: list[int]) -> Matrix:
        if not self._is_injective:
            return super().columns(positions)
        return self.source.columns(self.in_source(positions))

    @cached_attribute
    def _pivot_is_lost(self) -> Array:
        return np.isin(self.source.information_set, self.removed)

    @cached_attribute
    def _rows_without_pivot(self) -> Matrix:
        """The echelon form of those echelon rows of the source whose pivot is removed."""
        lost = np.flatnonzero(self._pivot_is_lost).tolist()
        if len(lost) > _FEW_ROWS:
            rows = la.rows_at(self.source.echelon, lost)
        else:
            one = plain_vector(self.field, [self.field.one()])
            units = (spread(one, [row], self.source.dimension) for row in lost)
            words = [row_matrix(self.source.encode_systematic(unit)) for unit in units]
            rows = la.stacked(la.zero_matrix(self.field, 0, self.source.length), *words)
        return la.echelon_form(la.columns_at(rows, self._remaining))

    def _find_information_set(self) -> Array:
        kept = self.source.information_set[~self._pivot_is_lost]
        new = np.array(la.echelon_pivots(self._rows_without_pivot), dtype=np.int64)
        return np.union1d(np.searchsorted(self._remaining, kept), new)

    def _build_dual(self) -> Space:
        return Shortened(self.source.dual, self.removed)

    def encode_systematic(self, symbols: Vector) -> Vector:
        wanted = spread(symbols, self.information_set.tolist(), self.length)
        pivots = self.source.information_set.tolist()
        inherited = restricted(self.to_source(wanted), pivots)
        word = self.from_source(self.source.encode_systematic(inherited))
        missing = restricted(wanted - word, la.echelon_pivots(self._rows_without_pivot))
        return word + la.combination(missing, self._rows_without_pivot)

    def contains(self, word: Vector) -> bool:
        if self._is_injective and self.length > SHORT:
            with suppress(NoAlgebraicDecoder):
                found = self.correct(word, np.zeros(self.length, dtype=bool), 0)
                return found is not None and bool(found == word)
        return Space.contains(self, word)

    def is_orthogonal_to(self, word: Vector) -> bool:
        return self.source.is_orthogonal_to(self.to_source(word))

    def random_word(self, draw: Callable[[int], Vector]) -> Vector:
        return self.from_source(self.source.random_word(draw))

    def known_distance(self) -> int | None:
        # Some word of minimum weight is not zero at the position.
        distance = self._transitive_distance()
        return distance - 1 if distance and distance > 1 else None

    @property
    def designed_distance(self) -> int:
        return max(self.source.designed_distance - len(self.removed), 1)

    def correct(self, word: Vector, erased: Array, budget: int) -> Vector | None:
        if not self._is_injective:
            raise NoAlgebraicDecoder
        return super().correct(word, erased, budget)


class Shortened(Removal):
    height_gain = 3
    _removed_are_erased = False

    def from_source(self, word: Vector) -> Vector | None:
        vanishes = restricted(word, self.removed).is_zero()
        return restricted(word, self._remaining) if vanishes else None

    def known_dimension(self) -> int | None:
        # Fewer positions than the dual distance are independent.
        known = self.source.known_dimension()
        if known is None or len(self.removed) >= self.source.dual.designed_distance:
            return None
        return known - min(len(self.removed), known)

    def known_distance(self) -> int | None:
        # Some word of minimum weight is zero at the position, unless it has no zero.
        distance = self._transitive_distance()
        return distance if distance and distance < self.source.length else None

    def _find_dimension(self) -> int:
        return self.source.dimension - la.rank(self.source.columns(self.removed))

    def _build_echelon(self) -> Matrix:
        la.require_linear_algebra(self.field, self.source.dimension, self.source.length)
        # With the removed positions first, the later echelon rows vanish on them.
        rows = la.echelon_form(self.source.columns(self.removed + self._remaining))
        rows = la.rows_at(rows, range(rows.nrows() - self.dimension, rows.nrows()))
        return la.columns_at(rows, range(len(self.removed), rows.ncols()))

    def _build_dual(self) -> Space:
        return Punctured(self.source.dual, self.removed)


def removals(space: Space) -> tuple[Space, list[int], list[int]]:
    """Return the code that a space has lost positions of, the punctured and the shortened ones."""
    punctured: list[int] = []
    shortened: list[int] = []
    while isinstance(space, Removal):
        punctured = space.in_source(punctured)
        shortened = space.in_source(shortened)
        (punctured if isinstance(space, Punctured) else shortened).extend(space.removed)
        space = space.source
    return space, punctured, shortened


class Extended(Derived):
    """The words of ``source`` with one more position, which makes their sum zero."""

    def __init__(self, source: Space) -> None:
        require_vector(source.length)
        super().__init__(source, source.field, source.length + 1, ("extended", source.origin))

    def to_source(self, word: Vector) -> Vector:
        return word[:-1]

    def erased_in_source(self, erased: Array) -> Array:
        return erased[:-1]

    def from_source(self, word: Vector) -> Vector:
        elements = word.list()
        return plain_vector(self.field, [*elements, -sum(elements, self.field.zero())])

    def symmetries(self) -> Iterator[SemimonomialMap]:
        # These preserve the new coordinate if all their factors are equal.
        for order, factors, e in self.source.symmetries():
            last = self.source.length
            yield SemimonomialMap(np.append(order, last), np.append(factors, factors[:1]), e)

    def _ones(self, length: int) -> Matrix:
        return row_matrix(plain_vector(self.field, [self.field.one()] * length))

    def known_dimension(self) -> int | None:
        return self.source.known_dimension()

    def _find_dimension(self) -> int:
        return self.source.dimension

    def _build_generator(self) -> Matrix:
        rows = self.source.generator
        return la.side_by_side(rows, -la.pairing(rows, self._ones(self.source.length)))

    def parity_checks(self) -> Matrix:
        """Return the ones word above the source's parity checks."""
        require_matrix(self.length - self.dimension, self.length)
        checks = self.source.dual.generator
        padded = la.side_by_side(checks, la.zero_matrix(self.field, checks.nrows(), 1))
        return frozen(la.stacked(self._ones(self.length), padded))

    def _find_information_set(self) -> Array:
        return self.source.information_set

    def encode_systematic(self, symbols: Vector) -> Vector:
        return self.from_source(self.source.encode_systematic(symbols))

    def _encode(self, message: Vector) -> Vector:
        return self.from_source(self.source.encode(message))

    def _unencode(self, word: Vector, check: bool) -> Vector | None:
        return None if check and sum(word) else self.source.unencode(self.to_source(word), check)

    def contains(self, word: Vector) -> bool:
        return not sum(word) and super().contains(word)
