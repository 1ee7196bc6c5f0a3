"""A code with its coordinates scaled, and its dual."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator
from functools import cached_property
from typing import NamedTuple

import numpy as np
from sage.structure.element import Matrix, Vector

from .._bridge.matrices import dense_vector, require_vector
from .._support.types import Array
from .._words.arithmetic import Arithmetic, arithmetic_of
from .space import Dual, Space


class Goal(NamedTuple):
    """The hull that a scaling is made for: against ``other``, or the scaled code if ``None``."""

    e: int
    other: Space | None
    hull_dimension: int
    label: str


class Scaled(Space):
    """
    The words of ``parent``, each coordinate times a nonzero factor.

    ``find_multipliers`` is called on first need, and is ``None`` if all factors are 1.
    """

    def __init__(
        self, parent: Space, find_multipliers: Callable[[], Array] | None, origin: Hashable
    ) -> None:
        super().__init__(parent.field, parent.length, origin)
        self.parent, self._find_multipliers = parent, find_multipliers

    @property
    def is_unchanged(self) -> bool:
        return self._find_multipliers is None

    @property
    def _arithmetic(self) -> Arithmetic:
        return arithmetic_of(self.field)

    @cached_property
    def multipliers(self) -> Array:
        require_vector(self.length)
        if self._find_multipliers is None:
            return np.full(self.length, Arithmetic.one)
        return self._find_multipliers()

    def _times(self, word: Vector, factors: Array) -> Vector:
        arithmetic = self._arithmetic
        return dense_vector(arithmetic, arithmetic.multiply(arithmetic.entries(word), factors))

    def _scaled(self, word: Vector) -> Vector:
        return self._times(word, self.multipliers)

    def _unscaled(self, word: Vector) -> Vector:
        return self._times(word, self.inverse_multipliers())

    def inverse_multipliers(self) -> Array:
        return self._arithmetic.invert(self.multipliers)

    def key(self) -> Hashable:
        return self.parent.key() if self.is_unchanged else None

    def _find_dimension(self) -> int:
        return self.parent.dimension

    def _build_generator(self) -> Matrix:
        generator = self.parent.generator.__copy__()
        places = np.flatnonzero(self.multipliers != Arithmetic.one)
        factors = self._arithmetic.elements(self.multipliers[places])
        for place, factor in zip(places.tolist(), factors, strict=True):
            generator.rescale_col(place, factor)
        return generator

    def _holds(self, word: Vector) -> bool:
        return self.parent.holds(self._unscaled(word))

    def _build_dual(self) -> Space:
        return ScaledDual(self)

    def known_distance(self) -> int | None:
        return self.parent.known_distance()

    def light_words(self) -> Iterator[Vector]:
        return map(self._scaled, self.parent.light_words())


class Varied(Scaled):
    """A scaling that was chosen to give a hull a certain dimension."""

    def __init__(
        self, parent: Space, find_multipliers: Callable[[], Array] | None, goal: Goal
    ) -> None:
        against = goal.other and goal.other.origin
        origin = "scaled", parent.origin, goal.e, against, goal.hull_dimension
        super().__init__(parent, find_multipliers, origin)
        self.goal = goal

    def description(self) -> str:
        return f"{self.parent.name()} scaled to {self.goal.label}"


class ScaledDual(Scaled):
    """The dual of a scaled code: the parent's dual over the same factors, in echelon form."""

    def __init__(self, primal: Scaled) -> None:
        inverses = None if primal.is_unchanged else primal.inverse_multipliers
        super().__init__(primal.parent.dual, inverses, ("dual", primal.origin))
        self.primal = primal

    def description(self) -> str:
        return f"dual of {self.primal.name()}"

    def _build_generator(self) -> Matrix:
        return Dual(self.primal).generator

    def _build_dual(self) -> Space:
        return self.primal
