"""
Scalings of a code that give a hull the wanted dimension.

Multiplying one pivot coordinate of the hull by a suitable factor changes one diagonal entry of the
Gram matrix, and lowers the hull by one. To raise a hull, first make it as large as it can be, by a
scaling from ``raising.py``, and lower it from there. doc/proofs/variation.rst proves each route.
Stored codes rely on these very multipliers.
"""

from bisect import bisect_left
from functools import partial
from typing import NamedTuple

import numpy as np
from sage.rings.integer import Integer

from .._bridge import linear_algebra as la
from .._spaces.equivalent import Multipliers, Scaled, WantedHull
from .._spaces.prm import Augmented, PRMSpace
from .._spaces.space import Space
from .._support import Array, Element, cached_attribute, shown
from .._support.limits import require
from .hull import hull_of
from .minors import common_independent_columns, diagonal_to_invert
from .pairings import known_hull_dimension, twist_of
from .raising import forms_of, orthogonalizing


class _Orthogonal(NamedTuple):
    """Two spaces, and how to scale the first so that they pair to zero."""

    first: Space
    second: Space
    are_duals: bool
    find_multipliers: Multipliers


def _after_undoing(space: Space, top: _Orthogonal) -> Array:
    """Return the multipliers of ``top``, which belongs to the unscaled code, for the scaled one."""
    factors = space.total_multipliers
    undoing = factors if top.are_duals else space.arrays.invert(factors)
    return space.arrays.multiply(top.find_multipliers(), undoing)


class _Variation:
    """The reach of the scalings of ``space``, for the hull against ``other`` or against itself."""

    #: The name of the hull, and why the smallest fields leave it no freedom.
    name: str
    rigid_up_to: int
    rigidity: str

    def __init__(self, space: Space, other: Space | None = None, e: int = 0) -> None:
        self.space = space
        self.other = other
        self.e = e
        self._partner = other or space
        self._is_rigid = space.q <= self.rigid_up_to
        k = space.dimension
        theirs = self._partner.dimension
        self._floor = max(k - theirs, 0)
        self._ceiling = min(k, space.length - theirs)

    @property
    def _root(self) -> int:
        """The power to which a factor enters the pairing."""
        return 1 if self.other else 1 + twist_of(self.space, self.e)

    @cached_attribute
    def _factor(self) -> Element:
        return next(x for x in self.space.field if x and x**self._root != 1)

    def _scaled_at(self, positions: Array) -> Array:
        factors = np.full(self.space.length, self.space.arrays.one)
        factors[positions] = self.space.arrays.entries([self._factor])
        return factors

    @cached_attribute
    def _natural(self) -> int:
        return hull_of(self.space, self._partner, self.e).dimension

    @cached_attribute
    def orthogonal(self) -> _Orthogonal | None:
        """A scaling of the two codes or of their duals that gives the largest conceivable hull."""
        space = self.space
        twist = twist_of(self.space, self.e)
        if space.unscaled is not space:
            top = type(self)(space.unscaled, self.other, self.e).orthogonal
            return top and top._replace(find_multipliers=partial(_after_undoing, space, top))
        pairs = (space, self._partner, False), (space.dual, self._partner.dual, True)
        for first, second, are_duals in pairs:
            if multipliers := orthogonalizing(first, second, twist, self._root):
                return _Orthogonal(first, second, are_duals, multipliers)
        return None

    def _from_the_top(self, top: _Orthogonal, wanted: int) -> Array:
        # The first information sets are nested, so these positions are independent on both spaces.
        smaller = min(top.first, top.second, key=lambda x: x.dimension)
        lowering = self._scaled_at(smaller.first_pivots(self._ceiling - wanted))
        factors = self.space.arrays.multiply(top.find_multipliers(), lowering)
        return self.space.arrays.invert(factors) if top.are_duals else factors

    def _lowest(self) -> int:
        return 0

    def _lowered(self, wanted: int) -> Array:
        hull = hull_of(self.space, self.space, self.e)
        return self._scaled_at(hull.first_pivots(hull.dimension - wanted))

    def _multipliers(self, wanted: int) -> Array:
        # Across normalizations, the stored multipliers of a PRM code come from the top even then.
        if not isinstance(self.space, PRMSpace) and wanted == self._natural:
            return self._scaled_at(np.arange(0))
        top = self.orthogonal
        return self._from_the_top(top, wanted) if top else self._lowered(wanted)

    def highest(self) -> int:
        """Return the largest hull dimension that this method reaches."""
        return self._ceiling if not self._is_rigid and self.orthogonal else self._natural

    def _reach(self) -> tuple[int, int]:
        if self._is_rigid:
            return self._natural, self._natural
        return self._floor if self.orthogonal else self._lowest(), self.highest()

    def _is_surely_reached(self, wanted: int) -> bool:
        """Return whether ``wanted`` is within reach for a reason that is cheaper than the range."""
        return False

    def _is_top_impossible(self) -> bool:
        return False

    def _verdict(self, wanted: int, high: int) -> str:
        if not self._floor <= wanted <= self._ceiling:
            return "the dimensions of the two codes make it impossible"
        if self._is_rigid:
            return f"any other is impossible, as {self.rigidity}"
        if wanted < high:
            return "less is impossible, as too few positions are independent on both codes"
        if wanted == self._ceiling and self._is_top_impossible():
            gap = f", and those between {shown(high)} and it are unknown" * (high + 1 < wanted)
            return f"{shown(wanted)} is impossible by the Chevalley-Warning theorem{gap}"
        return f"whether any scaling gives {shown(wanted)} is unknown"

    def _refuse_unreachable(self, wanted: int) -> None:
        if self._is_surely_reached(wanted):
            return
        low, high = self._reach()
        if low <= wanted <= high:
            return
        rule = f"h must be at least {shown(low)}, got {shown(wanted)}"
        if wanted > high:
            known = "" if self.orthogonal and not self._is_rigid else f"the {self.name} "
            rule = f"h must be at most {known}{shown(high)}, got {shown(wanted)}"
        elif self._is_rigid:
            rule = (
                f"q must be above {self.rigid_up_to} to lower the {self.name}, got {self.space.q}"
            )
        reach = f"by this method, the reachable range is {shown(low)} to {shown(high)}"
        raise ValueError(f"{rule}: {reach}; {self._verdict(wanted, high)}")

    def to(self, wanted: int) -> Scaled:
        """Return the scaling whose hull has dimension ``wanted``."""
        self._refuse_unreachable(wanted)
        against = f" relative to {self.other.name()}" if self.other else ""
        hull = WantedHull(self.e, self.other, wanted, f"{self.name} {Integer(wanted)}{against}")
        natural = known_hull_dimension(self.space, self._partner, self.e)
        if natural is None and (self._is_rigid or not self.orthogonal):
            natural = self._natural
        find_multipliers = None if wanted == natural else partial(self._multipliers, wanted)
        return Scaled.to(self.space, find_multipliers, hull)


class RelativeVariation(_Variation):
    name = "hull dimension"
    rigid_up_to = 2
    rigidity = "the only nonzero element is 1"

    def _is_top_impossible(self) -> bool:
        return bool(forms_of(self.space) and forms_of(self._partner)) and not self.orthogonal

    @property
    def _are_nested(self) -> bool:
        """Whether the first information set of one code lies in that of the other."""
        return bool(isinstance(self.space, PRMSpace | Augmented) and forms_of(self._partner))

    @cached_attribute
    def _common_pivots(self) -> Array:
        return np.intersect1d(self.space.information_set, self._partner.information_set)

    @cached_attribute
    def _most_positions(self) -> Array:
        """As many positions as can be independent on both codes, which is the highest rank."""
        start = self._common_pivots
        size = min(self.space.dimension, self._partner.dimension)
        both = self.space, self._partner
        step = sum(la.elimination_work(x.field, x.dimension, x.length) for x in both)
        require("a search for {} common pivots", size, work=(size - len(start) + 1) * step)
        return common_independent_columns(self.space.generator, self._partner.generator, start)

    def _is_surely_reached(self, wanted: int) -> bool:
        if self._is_rigid or self.orthogonal or self._are_nested or wanted > self._natural:
            return False
        return wanted == self._natural or wanted >= self.space.dimension - len(self._common_pivots)

    def _lowest(self) -> int:
        if self._are_nested or self._natural == self._floor:
            return self._floor
        return self.space.dimension - len(self._most_positions)

    def _lowered(self, wanted: int) -> Array:
        spaces = (self.space, self._partner)
        positions = self._common_pivots
        step = self._factor - 1
        if wanted < self.space.dimension - len(positions):
            positions = self._most_positions
        order = np.concatenate([positions, np.setdiff1d(np.arange(self.space.length), positions)])
        bases = [la.systematic_form(space.generator, order)[0] for space in spaces]
        # Scaling a common pivot adds ``step`` to one diagonal entry of the pairing.
        gram = la.pairing(*bases)
        rows = diagonal_to_invert(gram[: len(positions), : len(positions)], step)

        def is_low_enough(count: int) -> bool:
            changed = gram.__copy__()
            for row in rows[:count]:
                changed[row, row] += step
            return self.space.dimension - la.rank(changed) <= wanted

        # Each position moves the rank by at most one, so bisection meets the wanted value exactly.
        count = bisect_left(range(len(rows)), True, key=is_low_enough)
        return self._scaled_at(positions[rows[:count]])


class EuclideanVariation(_Variation):
    name = "hull dimension"
    rigid_up_to = 3
    rigidity = "every nonzero element has square 1, so no scaling changes the Gram matrix"

    def _multipliers(self, wanted: int) -> Array:
        return self._lowered(wanted) if wanted < self._natural else super()._multipliers(wanted)

    def _is_top_impossible(self) -> bool:
        return (
            bool(forms_of(self.space)) and not RelativeVariation(self.space, self.space).orthogonal
        )


class HermitianVariation(_Variation):
    name = "Hermitian hull dimension"
    rigid_up_to = 4
    rigidity = "every nonzero element has norm 1, so no scaling changes the Gram matrix"
