"""
What is left of a code beside its hull: an LCD complement, and the discriminant of the form on it.

The proofs are in doc/proofs/embeddings.rst.
"""

from sage.structure.element import Matrix

from .._bridge import linear_algebra as la
from .._bridge.matrices import dense_matrix, plain_vector, require_matrix, require_vector
from .._prm.words.points import PointList
from .._recursion.determinant import determinant_sign
from .._spaces.derived import Subcode
from .._spaces.prm import Augmented, FormsSpace, PRMSpace
from .._spaces.relay import relayed
from .._spaces.space import Dual, Space
from .._support import Array, cached
from .pairings import dense_pairing, is_unscaled_image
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
        self.code = relayed(code)
        super().__init__(code.field, code.length, ("complement", code.origin), [self.code])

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


class FormsComplement(Complement, FormsSpace):
    """The span of the principal monomials of a PRM code."""

    code: PRMSpace

    @property
    def prm(self) -> PRMSpace:
        return self.code

    def values_at(self, coordinates: Array) -> Matrix:
        require_matrix(self.dimension, len(coordinates))
        arithmetic = self.arithmetic
        points = PointList(arithmetic, arithmetic.adopted(self.arrays, coordinates))
        return dense_matrix(arithmetic, points.monomial_values(self.code.principal))


def complement_of(code: Space) -> Complement:
    return FormsComplement(code) if isinstance(code, PRMSpace) else Complement(code)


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
    require_vector(code.length)
    return code.is_orthogonal_to(plain_vector(code.field, [code.field.one()] * code.length))
