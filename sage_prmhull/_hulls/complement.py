"""
What is left of a code beside its hull: an LCD complement, and the discriminant of the form on it.

The proofs are in doc/proofs/embeddings.rst.
"""

from sage.structure.element import Matrix

from .._bridge import linear_algebra as la
from .._bridge.matrices import dense_matrix, plain_vector, require_matrix, require_vector
from .._prm.words.points import PointList
from .._recursion.determinant import determinant_sign
from .._spaces.cuts import shallow
from .._spaces.derived import Subcode
from .._spaces.equivalent import unscaled_image
from .._spaces.prm import Augmented, FormsSpace, PRMSpace
from .._spaces.space import Dual, Space
from .._support import Array, Polynomial, cached
from .hull import hull_of
from .pairings import dense_pairing


def gram_rank(space: Space, e: int = 0) -> int:
    return space.dimension - hull_of(space, space, e).dimension


def principal_rows(space: Space, other: Space, e: int) -> Matrix:
    """Return words that complete the hull to the code."""
    if hull_of(space, other, e).dimension == space.dimension:
        return la.zero_matrix(space.field, 0, space.length)
    if space is other and e == 0 and isinstance(space, PRMSpace):
        return space.monomial_matrix(space.principal)
    gram = dense_pairing(space, other, e)
    return la.rows_at(space.generator, la.pivots(gram.transpose()))


class Complement(Subcode):
    """The span of the principal rows of ``space``."""

    height_gain = 3

    def __init__(self, space: Space) -> None:
        self.space = shallow(space)
        super().__init__(space.field, space.length, ("complement", space.origin), [self.space])

    def description(self) -> str:
        return f"LCD complement of the hull of {self.space.name()}"

    def known_dimension(self) -> int | None:
        k = self.space.known_dimension()
        h = hull_of(self.space, self.space).known_dimension()
        return None if k is None or h is None else k - h

    def _find_dimension(self) -> int:
        return gram_rank(self.space)

    def known_gram_rank(self, e: int) -> int | None:
        return self.known_dimension() if e == 0 else None

    def _build_generator(self) -> Matrix:
        return principal_rows(self.space, self.space, 0)

    def _find_supercode(self) -> Space:
        return self.space

    def weight_divisor(self) -> int:
        return self.space.weight_divisor()


class FormsComplement(Complement, FormsSpace):
    """The span of the principal monomials of a PRM code."""

    space: PRMSpace

    @property
    def prm(self) -> PRMSpace:
        return self.space

    def forms(self) -> tuple[Polynomial, ...]:
        return self.polynomials.monomials_of_code_degree(self.space.principal)

    def values_at(self, coordinates: Array) -> Matrix:
        require_matrix(self.dimension, len(coordinates))
        arithmetic = self.arithmetic
        points = PointList(arithmetic, arithmetic.adopted(self.arrays, coordinates))
        return dense_matrix(arithmetic, points.monomial_values(self.space.principal))


def complement_of(space: Space) -> Complement:
    return FormsComplement(space) if isinstance(space, PRMSpace) else Complement(space)


def sign_class(space: Space, sign: int) -> int:
    """Return 1 if this sign is a square in a field of odd size, and else -1."""
    return sign if space.q % 4 == 3 else 1


@cached
def discriminant(space: Space) -> int:
    """Return 1 or -1, as the determinant of a principal block is a square or not."""
    if space.q % 2 == 0:
        return 1
    if isinstance(space, PRMSpace):
        return sign_class(space, determinant_sign(space.parameters))
    if isinstance(space, Complement):
        return discriminant(space.space)
    if image := unscaled_image(space):
        # Automorphisms of the field preserve the squares.
        return discriminant(image.source)
    if gram_rank(space) == 0:
        return 1
    if isinstance(space, Dual):
        # The whole space is h hyperbolic planes and the complements of the code and its dual.
        sign = -1 if hull_of(space, space).dimension % 2 else 1
        return sign_class(space, sign) * discriminant(space.primal)
    gram = dense_pairing(space, space)
    principal = la.pivots(gram)
    block = la.columns_at(la.rows_at(gram, principal), principal)
    return 1 if la.has_square_determinant(block) else -1


def is_alternating(space: Space) -> bool:
    """For even q, return whether the Gram matrix has a zero diagonal."""
    # The product of a word with itself is the square of its sum.
    if space.sums_to_zero() or space.is_zero():
        return True
    if isinstance(space, PRMSpace | Augmented):
        # These have a word of x_m^v, or the ones word, and either sums to 1.
        return False
    if image := unscaled_image(space):
        return is_alternating(image.source)
    require_vector(space.length)
    return space.is_orthogonal_to(plain_vector(space.field, [space.field.one()] * space.length))
