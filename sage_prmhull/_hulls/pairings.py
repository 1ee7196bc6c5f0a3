"""
The rank of a pairing of two spaces, wherever a formula gives it.

The pairing with exponent e is the sum of x_i y_i^(p^e), for x in the first space and y in the
second. The hull is its kernel on the first side.
"""

from typing import TypeGuard, cast

from sage.structure.element import Matrix

from .._bridge import linear_algebra as la
from .._bridge.matrices import require_vector
from .._prm.formulas.affine import affine_hull_dimension
from .._prm.formulas.galois import galois_hull_dimension
from .._prm.formulas.subfields import stable_rank
from .._prm.words.hull_forms import pairing_rank
from .._spaces.classical import Cyclic, ReedSolomon
from .._spaces.equivalent import IDENTITY, Equivalence, Equivalent, Scaled
from .._spaces.prm import Augmented, PRMSpace
from .._spaces.prm_subfield import FormsSubfield
from .._spaces.reed_muller import ReedMuller
from .._spaces.relay import Relay
from .._spaces.space import Dual, Space


def twist_of(space: Space, e: int) -> int:
    """Return p^e."""
    return int(space.field.characteristic()) ** e


def opposite(space: Space, e: int) -> int:
    """Return the exponent of the same pairing with its two sides exchanged."""
    return -e % int(space.field.degree())


def dense_pairing(space: Space, other: Space, e: int = 0) -> Matrix:
    """Return the pairing of the two bases."""
    require_vector(space.length)
    la.require_linear_algebra(space.field, max(space.dimension, other.dimension), space.length)
    return la.pairing(space.generator, other.generator, twist_of(space, e))


def on_common_points(space: Space, other: Space) -> tuple[PRMSpace, PRMSpace] | None:
    """Return two PRM codes with these words, both valid on the first one's representatives."""
    if not (isinstance(space, PRMSpace) and isinstance(other, PRMSpace)):
        return None
    mine = space.parameters
    theirs = other.parameters
    if mine.normalization == theirs.normalization or theirs.ignores_normalization:
        return space, other
    return (other.with_degree(mine.v), other) if mine.ignores_normalization else None


def is_unscaled_image(space: Space) -> TypeGuard[Equivalent]:
    """Return whether the Gram matrix is that of the source, up to a map of the field."""
    return isinstance(space, Equivalent) and space.equivalence.find_multipliers is None


def _moves_no_word(space: Space) -> TypeGuard[Equivalent]:
    trivial = IDENTITY, Equivalence(field=space.field)
    if not isinstance(space, Equivalent):
        return False
    return space.equivalence in trivial and space.source.field == space.field


def common_sources(space: Space, other: Space) -> tuple[Space, Space] | None:
    """Return simpler spaces that have the same pairing."""
    if is_unscaled_image(space) and is_unscaled_image(other):
        # A map without multipliers, if it is applied to both codes, keeps the pairing's rank.
        is_same = space.equivalence == other.equivalence
        if is_same and space.source.field == other.source.field:
            return space.source, other.source
    if _moves_no_word(space):
        return space.source, other
    return (space, other.source) if _moves_no_word(other) else None


def cyclic_hull(space: Space, other: Space, e: int) -> Cyclic | None:
    """Return the hull of two codes that are known to be cyclic, which is cyclic too."""
    mine = cast(Cyclic | None, space.known_cyclic_code())
    theirs = mine and other.known_cyclic_code()
    if mine is None or theirs is None:
        return None
    return mine.intersection(cast(Cyclic, theirs.dual).conjugate(twist_of(space, e)))


def _is_same(first: Space, second: Space) -> bool:
    if first.origin == second.origin:
        return True
    key = first.key()
    return key is not None and key == second.key()


def _one_sided_rank(space: Space, other: Space, e: int) -> int | None:
    """Return the rank if the way that ``space`` was made gives it."""
    if space.is_known_orthogonal(other, e):
        return 0
    if space.origin == other.origin and (rank := space.known_gram_rank(e)) is not None:
        return rank
    if isinstance(space, PRMSpace) and space.is_whole():
        return other.known_dimension()
    wanted = space.wanted if isinstance(space, Scaled) else None
    if wanted and e == wanted.e and _is_same(other, wanted.other or space):
        return space.dimension - wanted.dimension
    if isinstance(space, Augmented) and isinstance(other, PRMSpace) and other.sums_to_zero():
        # The ones word is orthogonal to such a code.
        return _rank(space.subcode, other, e)
    return None


def _subfield_pair(space: Space, other: Space) -> tuple[FormsSubfield, FormsSubfield] | None:
    if not (isinstance(space, FormsSubfield) and isinstance(other, FormsSubfield)):
        return None
    is_common = space.source.field == other.source.field
    return (space, other) if is_common and on_common_points(space.source, other.source) else None


def _subfield_rank(space: FormsSubfield, other: FormsSubfield, e: int) -> int | None:
    if space.has_prime_field_basis and other.has_prime_field_basis:
        return _rank(space.source, other.source, e)
    if not (space.has_prime_field_basis or other.has_prime_field_basis):
        return stable_rank(space.parameters, other.parameters, space.q, e)
    simple, proper = (space, other) if space.has_prime_field_basis else (other, space)
    if simple.parameters.v:
        # The dual of the simple code contains at most the constants, which the other code lacks.
        return proper.known_dimension()
    # The word of x_m^v lies in a stable subcode, and sums to 1 unless Q divides v.
    if not proper.is_stable:
        return None
    return 0 if proper.sums_to_zero() else 1


def _rank(space: Space, other: Space, e: int) -> int | None:
    if pair := on_common_points(space, other):
        hull = galois_hull_dimension(pair[0].parameters, pair[1].parameters, twist_of(space, e))
        return space.dimension - hull
    if subcodes := _subfield_pair(space, other):
        return _subfield_rank(*subcodes, e)
    if isinstance(space, ReedMuller) and isinstance(other, ReedMuller):
        if e == 0:
            # These codes and their duals form a chain.
            return max(space.dimension + other.dimension - space.length, 0)
        orders = space.degree, other.degree
        return space.dimension - affine_hull_dimension(
            space.q, space.variables, *orders, twist_of(space, e)
        )
    if cyclic := cyclic_hull(space, other, e):
        return cast(Space, space.known_cyclic_code()).dimension - cyclic.dimension
    sources = common_sources(space, other)
    rank = _rank(*sources, e) if sources else None
    if rank is None:
        rank = _one_sided_rank(space, other, e)
    if rank is None:
        rank = _one_sided_rank(other, space, opposite(space, e))
    return 0 if rank is None and 0 in (space.known_dimension(), other.known_dimension()) else rank


def known_hull_dimension(space: Space, other: Space, e: int) -> int | None:
    """Return the dimension of the hull if it needs no matrix."""
    if space is other and e == 0 and isinstance(space, PRMSpace):
        return space.hull_dimension()
    if space is other and isinstance(space, Relay):
        return space.fact(lambda source, e: known_hull_dimension(source, source, e), e)
    if space is other and space.given_rows is not None:
        return None
    if pair := on_common_points(space, other):
        return galois_hull_dimension(pair[0].parameters, pair[1].parameters, twist_of(space, e))
    sources = common_sources(space, other)
    if sources and (known := known_hull_dimension(*sources, e)) is not None:
        return known
    sides = [(space, other, e)]
    if isinstance(space, Dual) or isinstance(other, Dual):
        # The hull of the exchanged duals is the conjugate of this one.
        sides.append((other.dual, space.dual, opposite(space, e)))
    for first, second, exponent in sides:
        k = first.known_dimension()
        rank = _rank(first, second, exponent)
        if k is not None and rank is not None:
            return k - rank
    return None


def listed_hull_dimension(space: Space, other: Space, e: int) -> int | None:
    """Return the dimension of the hull if a sparse matrix of monomials, or power sums, give it."""
    if space is other and is_unscaled_image(space):
        return listed_hull_dimension(space.source, space.source, e)
    if space is other and e == 0 and isinstance(space, ReedSolomon):
        side = cast(ReedSolomon, space.smaller_side)
        return side.dimension - side.gram_rank()
    if isinstance(space, Dual) and isinstance(other, Dual):
        return listed_hull_dimension(other.primal, space.primal, opposite(space, e))
    if not (subcodes := _subfield_pair(space, other)):
        return None
    mine, theirs = subcodes
    rank = pairing_rank(mine.parameters, mine.forms, theirs.forms, twist_of(space, e))
    return mine.dimension - rank
