"""
Shortest embeddings: the fewest columns that give the hull of a code a wanted dimension.

Their number follows from the rank of the Gram matrix, its discriminant and its diagonal, so for a
PRM code it needs no matrix. See doc/proofs/embeddings.rst.
"""

import numpy as np
from sage.rings.integer import Integer
from sage.structure.element import Matrix, Vector

from .._arrays.congruence import Draws, Lowering, attempts
from .._bridge import linear_algebra as la
from .._bridge.matrices import dense_matrix, entries_of, plain_vector, require_matrix
from .._spaces.derived import Derived
from .._spaces.space import Space
from .._support import Array, cached, fault
from .complement import discriminant, gram_rank, is_alternating, sign_class
from .pairings import dense_pairing, twist_of


def _needs_one_more(space: Space, e: int, rank: int, wanted: int) -> bool:
    """Return whether the way from ``rank`` to ``wanted`` takes a column beyond the difference."""
    if wanted >= rank or e > 0:
        return False
    if space.q % 2 == 0:
        return is_alternating(space)
    if wanted > 0:
        return False
    # Just ``rank`` columns would make -M the Gram matrix of a square matrix.
    return sign_class(space, -1 if rank % 2 else 1) * discriminant(space) == -1


class Embedded(Derived):
    """The basis of ``source`` with more columns, which give its Gram matrix the rank ``wanted``."""

    builds_arrays = False
    height_gain = 3

    def __init__(self, source: Space, e: int, wanted: int, seed: int) -> None:
        self._e = e
        self._wanted = wanted
        self._seed = seed
        self._rank = gram_rank(source, e)
        self._has_one_more = _needs_one_more(source, e, self._rank, wanted)
        added = abs(self._rank - wanted) + (1 if self._has_one_more else 0)
        origin = "embedded", source.origin, e, wanted, seed
        super().__init__(source, source.field, source.length + added, origin)

    def description(self) -> str:
        kind = "Hermitian hull" if self._e else "hull"
        h = Integer(self.dimension - self._wanted)
        return f"embedding of {self.made_from.name()} with {kind} dimension {h}"

    def known_dimension(self) -> int:
        return self.source.dimension

    def known_gram_rank(self, e: int) -> int | None:
        return self._wanted if e == self._e else None

    def _lowering_columns(self, gram: Matrix, draws: Draws) -> Matrix:
        arrays = self.arrays
        principal = la.pivots(gram)
        columns = la.columns_at(gram, principal)
        block = la.rows_at(columns, principal)
        lowering = Lowering(arrays, entries_of(arrays, block), twist_of(self, self._e), draws)
        lowering.lower_by(self._rank - self._wanted, self._has_one_more)
        # Every row of the Gram matrix combines the principal ones, and so do its new entries.
        appended = dense_matrix(arrays, np.stack(lowering.columns, axis=1))
        return la.product(columns, la.product(la.inverse(block), appended))

    def _raising_columns(self, gram: Matrix, draws: Draws) -> Matrix:
        shape = self.dimension, self._wanted - self._rank
        require_matrix(*shape)
        entries = (draws.entries(shape[0] * shape[1]).reshape(shape) for _ in attempts())
        drawn = (dense_matrix(self.arrays, each) for each in entries)
        return next(x for x in drawn if la.rank(la.side_by_side(gram, x)) == self._wanted)

    @cached
    def _new_columns(self) -> Matrix:
        """Return the new columns."""
        require_matrix(self.dimension, self.length, self.field)
        gram = dense_pairing(self.source, self.source, self._e)
        find = self._raising_columns if self._wanted > self._rank else self._lowering_columns
        appended = find(gram, Draws(self.arrays, self._seed))
        if la.rank(gram + la.pairing(appended, appended, twist_of(self, self._e))) != self._wanted:
            raise fault("an embedding does not have the wanted hull")
        return appended

    def _build_generator(self) -> Matrix:
        return la.side_by_side(self.source.generator, self._new_columns())

    def _find_information_set(self) -> Array:
        return self.source.information_set

    def to_source(self, word: Vector) -> Vector:
        return word[: self.source.length]

    def erased_in_source(self, erased: Array) -> Array:
        return erased[: self.source.length]

    def from_source(self, word: Vector) -> Vector:
        appended = la.combination(self.source.unencode(word, check=False), self._new_columns())
        return plain_vector(self.field, word.list() + appended.list())

    def contains(self, word: Vector) -> bool:
        return super().contains(word) and bool(self.from_source(self.to_source(word)) == word)


def shortest_embedding(space: Space, e: int, h: int, seed: int) -> Space:
    """Return ``space`` with the fewest columns after which its hull for p^e has dimension h."""
    wanted = space.dimension - h
    return space if gram_rank(space, e) == wanted else Embedded(space, e, wanted, seed)
