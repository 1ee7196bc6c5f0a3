"""Spaces that are known by a matrix, and the way from any Sage code to its space."""

from __future__ import annotations

from collections.abc import Callable

from sage.coding.grs_code import GeneralizedReedSolomonCode
from sage.coding.linear_code import AbstractLinearCode
from sage.structure.element import Matrix

from .._bridge import linear_algebra as la
from .._bridge.matrices import require_vector
from .._support.messages import shown
from .._support.types import Field
from .evaluation import Evaluation
from .space import Space


class Spanned(Space):
    """The span of the rows that ``build`` gives on first need, in echelon form."""

    in_echelon_form = True

    def __init__(
        self, field: Field, length: int, dimension: int | None, build: Callable[[], Matrix]
    ) -> None:
        require_vector(length)
        super().__init__(field, length)
        self._build, self._dimension = build, dimension

    def known_dimension(self) -> int | None:
        return self._dimension

    def _build_echelon(self) -> Matrix:
        return la.echelon_form(self._build())


class Foreign(Space):
    """A Sage code that is not of this package."""

    def __init__(self, code: AbstractLinearCode) -> None:
        # The space keeps the code alive, so no other code can have its id.
        super().__init__(code.base_field(), int(code.length()), ("foreign", id(code)))
        self._code = code

    def known_dimension(self) -> int:
        return int(self._code.dimension())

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
