"""Semimonomial maps: the symmetries of codes, for automorphism groups and for the search."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._support import Array
from .elements import ArrayField


class SemimonomialMap(NamedTuple):
    """The map whose image has at position i: ``factors[i]`` times entry ``order[i]`` to the p^e."""

    order: Array
    factors: Array
    e: int = 0

    def apply(self, arrays: ArrayField, words: Array) -> Array:
        """Return the image of a word, or of each row of a matrix."""
        moved = words[..., self.order]
        powers = arrays.power(moved, arrays.p**self.e) if self.e else moved
        return arrays.multiply(powers, self.factors)

    def after(self, arrays: ArrayField, first: SemimonomialMap) -> SemimonomialMap:
        """Return the map that applies ``first``, and then this one."""
        e = (self.e + first.e) % arrays.degree
        return SemimonomialMap(first.order[self.order], self.apply(arrays, first.factors), e)

    def inverse(self, arrays: ArrayField) -> SemimonomialMap:
        order = np.argsort(self.order)
        e = -self.e % arrays.degree
        factors = arrays.power(arrays.invert(self.factors[order]), arrays.p**e)
        return SemimonomialMap(order, factors, e)

    def on_dual(self, arrays: ArrayField) -> SemimonomialMap:
        """Return the map that preserves the dual of each code that this one preserves."""
        return self._replace(factors=arrays.invert(self.factors))

    def restricted(self, positions: Array) -> SemimonomialMap | None:
        """Return the map on these positions alone, if it permutes them among themselves."""
        numbers = np.full(len(self.order), -1)
        numbers[positions] = np.arange(len(positions))
        order = numbers[self.order[positions]]
        return SemimonomialMap(order, self.factors[positions], self.e) if order.min() >= 0 else None


def constacyclic_shift(arrays: ArrayField, length: int, constant: Array) -> SemimonomialMap:
    """Return the map from c to (constant * c[n - 1], c[0], ..., c[n - 2])."""
    factors = np.full(length, arrays.one)
    factors[:1] = constant
    return SemimonomialMap(np.roll(np.arange(length), 1), factors)


class Group(NamedTuple):
    """A group of semimonomial maps, by its generators and its order."""

    generators: list[SemimonomialMap]
    order: int

    def mapped(self, isomorphism: Callable[[SemimonomialMap], SemimonomialMap]) -> Group:
        return Group(list(map(isomorphism, self.generators)), self.order)
