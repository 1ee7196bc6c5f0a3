"""What maps, duals and other constructions say about a hull, whatever the family is."""

from functools import partial
from typing import cast

from ..._spaces.equivalent import (
    IDENTITY,
    Alias,
    Equivalence,
    Renamed,
    Scaled,
    conjugate_of,
    unscaled_image,
)
from ..._spaces.space import Dual, Space
from ..hull import hull_name, hull_of
from ..pairings import (
    Rule,
    known_hull_dimension,
    known_rank,
    listed_hull_dimension,
    opposite,
)


def _without_trivial_map(space: Space) -> Space:
    image = unscaled_image(space)
    is_trivial = image and image.equivalence in (IDENTITY, Equivalence(field=image.source.field))
    return image.source if image and is_trivial else space


def _common_sources(space: Space, other: Space) -> tuple[Space, Space] | None:
    """Return simpler spaces that have the same pairing."""
    mine = unscaled_image(space)
    theirs = unscaled_image(other)
    if (
        mine
        and theirs
        and mine.equivalence == theirs.equivalence
        and mine.source.field == theirs.source.field
    ):
        return mine.source, theirs.source
    sources = _without_trivial_map(space), _without_trivial_map(other)
    return None if sources[0] is space and sources[1] is other else sources


class Images(Rule):
    """A map without multipliers, applied to both codes, preserves the rank of their pairing."""

    @staticmethod
    def applies(space: Space, other: Space, e: int) -> bool:
        return _common_sources(space, other) is not None

    @property
    def _sources(self) -> tuple[Space, Space]:
        return cast(tuple[Space, Space], _common_sources(self.space, self.other))

    def rank(self) -> int | None:
        return known_rank(*self._sources, self.e)

    def dimension(self) -> int | None:
        return known_hull_dimension(*self._sources, self.e)

    def listed_dimension(self) -> int | None:
        return listed_hull_dimension(*self._sources, self.e)

    def hull(self) -> Space | None:
        space, other, e = self.space, self.other, self.e
        if not isinstance(space, Renamed):
            return None
        renamed = Renamed(hull_of(*self._sources, e), space.field)
        origin = "hull", space.origin, other.origin, e
        return Alias(renamed, IDENTITY, origin, partial(hull_name, space, other, e), True)


class Duals(Rule):
    """The hull of the exchanged duals is the conjugate of the hull."""

    @staticmethod
    def applies(space: Space, other: Space, e: int) -> bool:
        return isinstance(space, Dual) or isinstance(other, Dual)

    def dimension(self) -> int | None:
        rank = known_rank(self.other.dual, self.space.dual, opposite(self.space, self.e))
        k = None if rank is None else self.other.dual.known_dimension()
        return None if k is None or rank is None else k - rank

    def listed_dimension(self) -> int | None:
        space, other = self.space, self.other
        if not (isinstance(space, Dual) and isinstance(other, Dual)):
            return None
        return listed_hull_dimension(other.primal, space.primal, opposite(space, self.e))

    def hull(self) -> Space | None:
        space = self.space
        if space is not self.other or not isinstance(space, Dual):
            return None
        mirror = hull_of(space.primal, space.primal, opposite(space, self.e))
        return conjugate_of(mirror, self.twist, partial(hull_name, space, space, self.e))


def _is_same(first: Space, second: Space) -> bool:
    if first.origin == second.origin:
        return True
    key = first.key()
    return key is not None and key == second.key()


class ByConstruction(Rule):
    """One of the codes was made to have this pairing, or is zero."""

    @staticmethod
    def applies(space: Space, other: Space, e: int) -> bool:
        return True

    def rank(self) -> int | None:
        for space, other, e in self.both_orders():
            if space.is_known_orthogonal(other, e):
                return 0
            if space.origin == other.origin and (rank := space.known_gram_rank(e)) is not None:
                return rank
            wanted = space.wanted if isinstance(space, Scaled) else None
            if wanted and e == wanted.e and _is_same(other, wanted.other or space):
                return space.dimension - wanted.dimension
        return 0 if 0 in (self.space.known_dimension(), self.other.known_dimension()) else None

    def hull(self) -> Space | None:
        is_own_hull = self.space is self.other and self.space.is_known_orthogonal(
            self.space, self.e
        )
        return self.space if is_own_hull else None
