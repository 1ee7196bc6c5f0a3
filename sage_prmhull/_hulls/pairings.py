"""
The pairing of two spaces, and the *rules* that know something about it without a matrix.

The pairing with exponent e is the sum of x_i y_i^(p^e), for x in the first space and y in the
second. The hull is its kernel on the first side.
"""

from collections.abc import Callable, Iterator
from typing import TypeVar, cast

from sage.structure.element import Matrix

from .._bridge import linear_algebra as la
from .._bridge.matrices import require_vector
from .._spaces.classical import Cyclic
from .._spaces.space import Space

_Answer = TypeVar("_Answer")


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


def cyclic_hull(space: Space, other: Space, e: int) -> Cyclic | None:
    """Return the hull of two codes that are known to be cyclic, which is cyclic too."""
    mine = cast(Cyclic | None, space.known_cyclic_code())
    theirs = mine and other.known_cyclic_code()
    if mine is None or theirs is None:
        return None
    return mine.intersection(cast(Cyclic, theirs.dual).conjugate(twist_of(space, e)))


class Rule:
    """What is known about the hull for one pair of kinds. Each method may answer ``None``."""

    def __init__(self, space: Space, other: Space, e: int) -> None:
        self.space = space
        self.other = other
        self.e = e

    @staticmethod
    def applies(space: Space, other: Space, e: int) -> bool:
        """Return whether the hypotheses of the rule hold."""
        raise NotImplementedError

    @property
    def twist(self) -> int:
        return twist_of(self.space, self.e)

    def both_orders(self) -> Iterator[tuple[Space, Space, int]]:
        """Yield the pairing, and the one of the same rank that has its sides exchanged."""
        yield self.space, self.other, self.e
        yield self.other, self.space, opposite(self.space, self.e)

    def rank(self) -> int | None:
        """Return the rank of the pairing, by a formula."""
        return None

    def dimension(self) -> int | None:
        """Return the dimension of the hull, by a formula."""
        rank = self.rank()
        k = None if rank is None else self.space.known_dimension()
        return None if k is None or rank is None else k - rank

    def listed_dimension(self) -> int | None:
        """Return that dimension by work that grows with the code, but needs no dense matrix."""
        return None

    def hull(self) -> Space | None:
        """Return the hull, as a space that knows more than the kernel of a pairing does."""
        return None


#: The package's ``__init__`` fills this.
RULES: list[type[Rule]] = []


def first_answer(
    ask: Callable[[Rule], _Answer | None], space: Space, other: Space, e: int
) -> _Answer | None:
    for rule in RULES:
        if rule.applies(space, other, e) and (answer := ask(rule(space, other, e))) is not None:
            return answer
    return None


def known_rank(space: Space, other: Space, e: int) -> int | None:
    return first_answer(lambda rule: rule.rank(), space, other, e)


def known_hull_dimension(space: Space, other: Space, e: int) -> int | None:
    if space is other and space.given_rows is not None:
        # No rule is about a bare matrix, and asking them all would slow a tiny code down.
        return None
    return first_answer(lambda rule: rule.dimension(), space, other, e)


def listed_hull_dimension(space: Space, other: Space, e: int) -> int | None:
    return first_answer(lambda rule: rule.listed_dimension(), space, other, e)
