"""Spaces that are known by a matrix, and the way from any Sage code to its space."""

from __future__ import annotations

from sage.coding.grs_code import GeneralizedReedSolomonCode
from sage.coding.linear_code import AbstractLinearCode
from sage.structure.element import Matrix

from .._support.messages import shown
from .evaluation import Evaluation
from .space import Space


class Foreign(Space):
    """A Sage code that is not of this package."""

    def __init__(self, code: AbstractLinearCode) -> None:
        super().__init__(code.base_field(), int(code.length()))
        self._code = code

    def _find_dimension(self) -> int:
        return self._code.dimension()

    def _build_generator(self) -> Matrix:
        return self._code.generator_matrix().dense_matrix().__copy__()

    def known_distance(self) -> int | None:
        if isinstance(self._code, GeneralizedReedSolomonCode):
            return self.length - self.dimension + 1
        return None


class SpaceOwner:
    """The base of the code classes, each of which presents one space."""

    _space: Space


def space_of(code: AbstractLinearCode) -> Space:
    """Return the space behind one of our codes, or one that wraps another Sage code."""
    return code._space if isinstance(code, SpaceOwner) else Foreign(code)


def evaluation_of(code: AbstractLinearCode) -> Evaluation:
    """Return the space behind a PRM code."""
    space = space_of(code) if isinstance(code, SpaceOwner) else None
    if not isinstance(space, Evaluation):
        raise TypeError(f"code must be a projective Reed-Muller code, got {shown(code)}")
    return space
