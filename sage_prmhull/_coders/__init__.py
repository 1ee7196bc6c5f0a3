"""Encoders and decoders in Sage's framework."""

from typing import Self

from sage.misc.latex import latex
from sage.structure.sage_object import SageObject

from .._storage import Reduction, stored_as_made
from .._support import with_locked_methods


@with_locked_methods
class SpaceCoder(SageObject):
    """What the coders that ask a space share: printing, comparing and saving."""

    _description: str
    #: The arguments after the code, for saving.
    _options: tuple[object, ...] = ()

    def _works_like(self, other: Self) -> bool:
        raise NotImplementedError

    def __eq__(self, other: object) -> bool:
        return isinstance(other, type(self)) and self._works_like(other)

    def __hash__(self) -> int:
        return hash((self._description, self.code()))

    def __reduce__(self) -> Reduction:
        return stored_as_made(self, self.code(), *self._options)

    def _repr_(self) -> str:
        return f"{self._description} for {self.code()}"

    def _latex_(self) -> str:
        return rf"\textnormal{{{self._description} for }}{latex(self.code())}"
