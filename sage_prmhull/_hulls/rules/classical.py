"""The hulls of cyclic codes, and of generalized Reed-Solomon codes."""

from typing import cast

from ..._spaces.classical import ReedSolomon
from ..._spaces.space import Space
from ..pairings import (
    Rule,
    cyclic_hull,
)


class CyclicCodes(Rule):
    @staticmethod
    def applies(space: Space, other: Space, e: int) -> bool:
        return bool(space.known_cyclic_code() and other.known_cyclic_code())

    def rank(self) -> int:
        hull = cast(Space, cyclic_hull(self.space, self.other, self.e))
        return cast(Space, self.space.known_cyclic_code()).dimension - hull.dimension


class ReedSolomonCode(Rule):
    """Its Gram matrix is a Hankel matrix of power sums."""

    @staticmethod
    def applies(space: Space, other: Space, e: int) -> bool:
        return space is other and e == 0 and isinstance(space, ReedSolomon)

    def listed_dimension(self) -> int:
        side = cast(ReedSolomon, self.space.smaller_side)
        return side.dimension - side.gram_rank()
