"""The words of a code whose entries lie in a subfield."""

from __future__ import annotations

from functools import cached_property

from sage.structure.element import Matrix, Vector

from .._bridge import linear_algebra as la
from .._bridge.subfields import Embedding
from .._support.types import Field
from .space import Derived, Space


class Subfield(Derived):
    in_echelon_form = True

    def __init__(self, parent: Space, field: Field) -> None:
        super().__init__(field, parent.length, ("subfield", parent.field, parent.origin))
        self.parent = parent

    def description(self) -> str:
        return f"subfield subcode of {self.parent.name()}"

    @cached_property
    def embedding(self) -> Embedding:
        return Embedding(self.field, self.parent.field)

    def up(self, word: Vector) -> Vector:
        return self.embedding.up(word)

    def down(self, word: Vector) -> Vector | None:
        return self.embedding.down(word)

    @property
    def _has_few_checks(self) -> bool:
        return 2 * self.parent.dimension > self.length

    def _require_expansion(self, rows: int) -> None:
        degree = self.parent.field.degree() // self.field.degree()
        la.require_linear_algebra(self.field, degree * rows, self.length)

    @cached_property
    def _checks(self) -> Matrix:
        """Each coordinate of each of the parent's parity checks."""
        self._require_expansion(self.length - self.parent.dimension)
        return la.stacked(*self.embedding.split(self.parent.dual.generator))

    def _find_dimension(self) -> int:
        return self.length - la.rank(self._checks) if self._has_few_checks else self.echelon.nrows()

    def _build_echelon(self) -> Matrix:
        if self._has_few_checks:
            return la.kernel(self._checks)
        # A systematic message is part of its word, so it lies in the subfield too.
        self._require_expansion(self.parent.dimension)
        inside, *outside = self.embedding.split(self.parent.echelon)
        if not outside:
            return inside
        return la.product(la.kernel(la.stacked(*(part.transpose() for part in outside))), inside)
