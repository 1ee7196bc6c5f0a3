"""
The form on a code modulo its hull: an LCD complement, its discriminant, and shortest embeddings.

An embedding adds the fewest columns that give the hull a wanted dimension. Their number follows
from the rank of the Gram matrix, its discriminant and its diagonal, so for a PRM code it needs no
matrix. The proofs are in doc/proofs/embeddings.rst.
"""

import numpy as np
from sage.rings.integer import Integer
from sage.structure.element import Matrix, Vector

from .._arrays.congruence import Draws, Lowering
from .._bridge import linear_algebra as la
from .._bridge import matrices
from .._recursion.determinant import determinant_sign
from .._spaces.derived import Derived, Subcode
from .._spaces.prm import Augmented, PRMSpace
from .._spaces.space import Dual, Space
from .._support import Array, cached, fault
from .pairings import dense_pairing, is_unscaled_image, twist_of
from .spaces import hull_of


def gram_rank(code: Space, e: int = 0) -> int:
    return code.dimension - hull_of(code, code, e).dimension


def principal_rows(code: Space, other: Space, e: int) -> Matrix:
    """Return words that complete the hull to the code."""
    if hull_of(code, other, e).dimension == code.dimension:
        return la.zero_matrix(code.field, 0, code.length)
    if code is other and e == 0 and isinstance(code, PRMSpace):
        return code.monomial_matrix(code.principal)
    gram = dense_pairing(code, other, e)
    return la.rows_at(code.generator, la.pivots(gram.transpose()))


class Complement(Subcode):
    """The span of the principal rows of ``code``."""

    def __init__(self, code: Space) -> None:
        super().__init__(code.field, code.length, ("complement", code.origin))
        self.code = code

    def description(self) -> str:
        return f"LCD complement of the hull of {self.code.name()}"

    def known_dimension(self) -> int | None:
        k = self.code.known_dimension()
        h = hull_of(self.code, self.code).known_dimension()
        return None if k is None or h is None else k - h

    def _find_dimension(self) -> int:
        return gram_rank(self.code)

    def known_gram_rank(self, e: int) -> int | None:
        return self.known_dimension() if e == 0 else None

    def _build_generator(self) -> Matrix:
        return principal_rows(self.code, self.code, 0)

    def _find_supercode(self) -> Space:
        return self.code

    def weight_divisor(self) -> int:
        return self.code.weight_divisor()


def sign_class(code: Space, sign: int) -> int:
    """Return 1 if this sign is a square in a field of odd size, and else -1."""
    return sign if code.q % 4 == 3 else 1


@cached
def discriminant(code: Space) -> int:
    """Return 1 or -1, as the determinant of a principal block is a square or not."""
    if code.q % 2 == 0:
        return 1
    if isinstance(code, PRMSpace):
        return sign_class(code, determinant_sign(code.parameters))
    if isinstance(code, Complement):
        return discriminant(code.code)
    if is_unscaled_image(code):
        # Maps of the field keep the squares.
        return discriminant(code.source)
    if gram_rank(code) == 0:
        return 1
    if isinstance(code, Dual):
        # The whole space is h hyperbolic planes and the complements of the code and its dual.
        sign = -1 if hull_of(code, code).dimension % 2 else 1
        return sign_class(code, sign) * discriminant(code.primal)
    gram = dense_pairing(code, code)
    principal = la.pivots(gram)
    block = la.columns_at(la.rows_at(gram, principal), principal)
    return 1 if la.has_square_determinant(block) else -1


def is_alternating(code: Space) -> bool:
    """For even q, return whether the Gram matrix has a zero diagonal."""
    # The product of a word with itself is the square of its sum.
    if code.sums_to_zero() or code.is_zero():
        return True
    if isinstance(code, PRMSpace | Augmented):
        # These have a word of x_m^v, or the ones word, and either sums to 1.
        return False
    if is_unscaled_image(code):
        return is_alternating(code.source)
    matrices.require_vector(code.length)
    return code.is_orthogonal_to(
        matrices.plain_vector(code.field, [code.field.one()] * code.length)
    )


def _needs_one_more(code: Space, e: int, rank: int, wanted: int) -> bool:
    """Return whether the way from ``rank`` to ``wanted`` takes a column beyond the difference."""
    if wanted >= rank or e > 0:
        return False
    if code.q % 2 == 0:
        return is_alternating(code)
    if wanted > 0:
        return False
    # Just ``rank`` columns would make -M the Gram matrix of a square matrix.
    return sign_class(code, -1 if rank % 2 else 1) * discriminant(code) == -1


class Embedded(Derived):
    """The basis of ``source`` with more columns, which give its Gram matrix the rank ``wanted``."""

    def __init__(self, source: Space, e: int, wanted: int, seed: int) -> None:
        self.source = source
        self._e = e
        self._wanted = wanted
        self._seed = seed
        self._rank = gram_rank(source, e)
        self._has_one_more = _needs_one_more(source, e, self._rank, wanted)
        added = abs(self._rank - wanted) + (1 if self._has_one_more else 0)
        origin = "embedded", source.origin, e, wanted, seed
        super().__init__(source.field, source.length + added, origin)

    def description(self) -> str:
        kind = "Hermitian hull" if self._e else "hull"
        h = Integer(self.dimension - self._wanted)
        return f"embedding of {self.source.name()} with {kind} dimension {h}"

    def known_dimension(self) -> int:
        return self.source.dimension

    def known_gram_rank(self, e: int) -> int | None:
        return self._wanted if e == self._e else None

    def _lowering_columns(self, gram: Matrix, draws: Draws) -> Matrix:
        arrays = self.arrays
        principal = la.pivots(gram)
        columns = la.columns_at(gram, principal)
        block = la.rows_at(columns, principal)
        lowering = Lowering(
            arrays, matrices.entries_of(arrays, block), twist_of(self, self._e), draws
        )
        lowering.lower_by(self._rank - self._wanted, self._has_one_more)
        # Every row of the Gram matrix combines the principal ones, and so does its tail.
        tails = matrices.dense_matrix(arrays, np.stack(lowering.columns, axis=1))
        return la.product(columns, la.product(la.inverse(block), tails))

    def _raising_columns(self, gram: Matrix, draws: Draws) -> Matrix:
        shape = self.dimension, self._wanted - self._rank
        while True:
            columns = matrices.dense_matrix(
                self.arrays, draws.entries(shape[0] * shape[1]).reshape(shape)
            )
            if la.rank(la.side_by_side(gram, columns)) == self._wanted:
                return columns

    @cached
    def _tails(self) -> Matrix:
        """Return the new columns."""
        matrices.require_matrix(self.dimension, self.length)
        gram = dense_pairing(self.source, self.source, self._e)
        find = self._raising_columns if self._wanted > self._rank else self._lowering_columns
        tails = find(gram, Draws(self.arrays, self._seed))
        if la.rank(gram + la.pairing(tails, tails, twist_of(self, self._e))) != self._wanted:
            raise fault("an embedding does not have the wanted hull")
        return tails

    def _build_generator(self) -> Matrix:
        return la.side_by_side(self.source.generator, self._tails())

    def _find_information_set(self) -> Array:
        return self.source.information_set

    def to_source(self, word: Vector) -> Vector:
        return word[: self.source.length]

    def erased_in_source(self, erased: Array) -> Array:
        return erased[: self.source.length]

    def from_source(self, word: Vector) -> Vector:
        tail = la.combination(self.source.unencode(word, check=False), self._tails())
        return matrices.plain_vector(self.field, word.list() + tail.list())

    def contains(self, word: Vector) -> bool:
        return super().contains(word) and bool(self.from_source(self.to_source(word)) == word)


def shortest_embedding(code: Space, e: int, h: int, seed: int) -> Space:
    """Return ``code`` with the fewest columns after which its hull for p^e has dimension h."""
    wanted = code.dimension - h
    return code if gram_rank(code, e) == wanted else Embedded(code, e, wanted, seed)
