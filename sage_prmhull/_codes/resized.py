"""Punctured and extended codes, which are instances of Sage's classes too."""

from __future__ import annotations

from typing import Self

from sage.coding.extended_code import ExtendedCode
from sage.coding.punctured_code import PuncturedCode
from sage.structure.element import Matrix, Vector

from .._bridge.matrices import frozen
from .._coders.decoders import ExtendedDecoder, OriginalCodeDecoder
from .._coders.encoders import GeneratorMatrixEncoder
from .._spaces.coordinates import Extended, Punctured
from .registry import presents
from .with_hull import LinearCodeWithHull


@presents(Punctured)
class PuncturedCodeWithHull(LinearCodeWithHull, PuncturedCode):
    r"""
    The result of ``punctured``. Its generator matrix is in echelon form.

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: P = PRM(5, 2, 3).punctured([0, 7])
        sage: isinstance(P, codes.PuncturedCode), P.hull().dimension()
        (True, 6)
    """

    _space: Punctured
    _default_names = ("PuncturedMatrix", "OriginalCode")

    def _coder_classes(self) -> tuple[dict[str, type], dict[str, type]]:
        encoders, decoders = super()._coder_classes()
        encoders["PuncturedMatrix"] = GeneratorMatrixEncoder
        return encoders, decoders | {"OriginalCode": OriginalCodeDecoder}

    def _repr_(self) -> str:
        return f"Puncturing of {self.original_code()} on position(s) {self._space.removed}"

    def _latex_(self) -> str:
        text = f"Puncturing of {self.original_code()} on position(s) "
        return rf"\textnormal{{{text}}} {self._space.removed}"

    def original_code(self) -> Self:
        r"""
        Return the code before puncturing.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).punctured([0]).original_code()
            [31, 10] projective Reed-Muller code PRM(5, 2, 3) over GF(5)
        """
        return self._derived(self._space.source, "original_code")

    def punctured_positions(self) -> set[int]:
        r"""
        Return a new set of the positions that were removed.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).punctured([2, 0]).punctured_positions()
            {0, 2}
        """
        return set(self._space.removed)

    def structured_representation(self) -> Self:
        r"""
        Return this code, which has no more special form.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: P = PRM(5, 2, 3).punctured([0]).punctured([0])
            sage: P.structured_representation() == PRM(5, 2, 3).punctured([0, 1])
            True
        """
        return self

    def encode(
        self,
        m: object,
        original_encode: bool | str = False,
        encoder_name: str | None = None,
        **kwargs: object,
    ) -> Vector:
        r"""
        Return the word of the message ``m``.

        INPUT:

        - ``original_encode`` -- (default: ``False``) whether ``m`` is a message of the original
          code; the name of an encoder may stand here too, as for other codes
        - ``encoder_name``, ``kwargs`` -- (optional) the encoder and its arguments

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: P = PRM(3, 1, 1).punctured([0])
            sage: P.encode([1, 0]), P.encode([1, 0], original_encode=True)
            ((1, 0, 2), (1, 1, 1))
        """
        if isinstance(original_encode, str):
            return self.encoder(original_encode, **kwargs).encode(m)
        code = self.original_code() if original_encode else self
        word = code.encoder(encoder_name, **kwargs).encode(m)
        return self._space.from_source(word) if original_encode else word


@presents(Extended)
class ExtendedCodeWithHull(LinearCodeWithHull, ExtendedCode):
    r"""
    The result of ``extended_code``. It has the messages of the original code.

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: E = PRM(5, 2, 3).extended_code()
        sage: isinstance(E, codes.ExtendedCode), E.hull().dimension()
        (True, 7)
    """

    _space: Extended
    _default_names = ("ExtendedMatrix", "OriginalDecoder")

    def _coder_classes(self) -> tuple[dict[str, type], dict[str, type]]:
        encoders, decoders = super()._coder_classes()
        encoders["ExtendedMatrix"] = GeneratorMatrixEncoder
        return encoders, decoders | {"OriginalDecoder": ExtendedDecoder}

    def _repr_(self) -> str:
        return f"Extension of {self.original_code()}"

    def _latex_(self) -> str:
        return rf"\textnormal{{{self._repr_()}}}"

    def original_code(self) -> Self:
        r"""
        Return the code before it was extended.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).extended_code().original_code()
            [31, 10] projective Reed-Muller code PRM(5, 2, 3) over GF(5)
        """
        return self._derived(self._space.source, "original_code")

    def parity_check_matrix(self) -> Matrix:
        r"""
        Return the all-ones row above the parity checks of the original code.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 2).extended_code().parity_check_matrix()
            [1 1 1 1 1]
            [1 1 1 1 0]
        """
        return frozen(self._space.parity_checks())
