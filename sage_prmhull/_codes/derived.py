"""The codes that remember their original: scaled, subfield, punctured and extended ones."""

from __future__ import annotations

from typing import Self

from sage.categories.morphism import Morphism
from sage.coding.extended_code import ExtendedCode
from sage.coding.punctured_code import PuncturedCode
from sage.modules.free_module_element import vector
from sage.structure.element import Matrix, Vector

from .._bridge.matrices import dense_vector, frozen
from .._coders.decoders import ExtendedDecoder, OriginalCodeDecoder
from .._coders.encoders import GeneratorMatrixEncoder
from .._spaces.coordinates import Extended, Punctured
from .._spaces.derived import Derived
from .._spaces.equivalent import Renamed, Scaled
from .._spaces.subfield import Subfield
from .._support import flag
from .with_hull import LinearCodeWithHull


class _DerivedCode(LinearCodeWithHull):
    _space: Derived

    def original_code(self) -> Self:
        r"""
        Return the code that this one was made from.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(8, 2, 7)
            sage: made = C.with_hull_dimension(2), C.punctured([0]), C.subfield_subcode(2)
            sage: [D.original_code() is C for D in made]
            [True, True, True]
        """
        return self._derived(self._space.made_from, "original_code")

    def _original_text(self) -> str:
        original = self._space.made_from
        return original.name() if original.ends_a_long_chain else repr(self.original_code())


class ScaledCode(_DerivedCode):
    r"""
    A code with some coordinates scaled, from ``scaled_code``, ``with_hull_dimension`` or its kin.

    It knows all that the original code knows about weights, and a hull dimension that was chosen.

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: S = PRM(7, 4, 10).with_hull_dimension(700); S
        [2801, 896] PRM(7, 4, 10) scaled to hull dimension 700 over GF(7)
        sage: S.minimum_distance(), S.eaqecc_parameters()
        (196, [[2801, 1205, ≥42; 196]]_7)
    """

    _space: Scaled
    _kinds = (Scaled,)

    def column_multipliers(self) -> Vector:
        r"""
        Return the immutable vector of the factors that scale the coordinates.

        They are the same in every release; :doc:`proofs/variation` says how they are chosen.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(5, 1, 2)
            sage: S = C.with_hull_dimension(1)
            sage: S.column_multipliers()
            (2, 2, 1, 1, 1, 1)
            sage: scaling = diagonal_matrix(S.column_multipliers())
            sage: S.generator_matrix() == C.generator_matrix() * scaling
            True
        """
        return frozen(dense_vector(self._space.arrays, self._space.step_multipliers()))


class SubfieldSubcodeWithHull(_DerivedCode):
    r"""
    The result of ``subfield_subcode``. Its generator matrix is in echelon form.

    Its distance bound, its decoders and ``in`` come from the original code, and need no matrix.

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: S = PRM(16, 4, 15).subfield_subcode(GF(2))
        sage: S.minimum_distance_bound(), S.decoder().decoding_radius()
        (8192, 4095)
    """

    _space: Subfield | Renamed
    _kinds = Subfield, Renamed

    def embedding(self) -> Morphism:
        r"""
        Return the map from this code's field to that of the original code.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(16, 1, 5).subfield_subcode(GF(4)).embedding()(GF(4).gen())
            z4^2 + z4
        """
        field = self.base_field()
        large = self._space.source.field
        return field.hom(self._space.to_source(vector(field, [field.gen()])).list(), large)


class PuncturedCodeWithHull(_DerivedCode, PuncturedCode):
    r"""
    The result of ``punctured``. Its generator matrix is in echelon form.

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: P = PRM(5, 2, 3).punctured([0, 7])
        sage: isinstance(P, codes.PuncturedCode), P.hull().dimension()
        (True, 6)
    """

    _space: Punctured
    _kinds = (Punctured,)
    _default_names = ("PuncturedMatrix", "OriginalCode")

    def _repr_(self) -> str:
        return (
            f"Puncturing of {self._original_text()} on position(s) {self._space.last_step.removed}"
        )

    def _latex_(self) -> str:
        text = f"Puncturing of {self._original_text()} on position(s) "
        return rf"\textnormal{{{text}}} {self._space.last_step.removed}"

    def punctured_positions(self) -> set[int]:
        r"""
        Return a new set of the positions that were removed.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).punctured([2, 0]).punctured_positions()
            {0, 2}
        """
        return set(self._space.last_step.removed)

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
        original_encode: bool = False,
        encoder_name: str | None = None,
        **kwargs: object,
    ) -> Vector:
        r"""
        Return the word of the message ``m``.

        INPUT:

        - ``original_encode`` -- (default: ``False``) whether ``m`` is a message of the original
          code, as for Sage's punctured codes
        - ``encoder_name``, ``kwargs`` -- (optional) the encoder and its arguments

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: P = PRM(3, 1, 1).punctured([0])
            sage: P.encode([1, 0]), P.encode([1, 0], original_encode=True)
            ((1, 0, 2), (1, 1, 1))
        """
        code = self.original_code() if flag("original_encode", original_encode) else self
        word = code.encoder(encoder_name, **kwargs).encode(m)
        return self._space.last_step.from_source(word) if original_encode else word


class ExtendedCodeWithHull(_DerivedCode, ExtendedCode):
    r"""
    The result of ``extended_code``. It has the messages of the original code.

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: E = PRM(5, 2, 3).extended_code()
        sage: isinstance(E, codes.ExtendedCode), E.hull().dimension()
        (True, 7)
    """

    _space: Extended
    _kinds = (Extended,)
    _default_names = ("ExtendedMatrix", "OriginalDecoder")

    def _repr_(self) -> str:
        return f"Extension of {self._original_text()}"

    def _latex_(self) -> str:
        return rf"\textnormal{{{self._repr_()}}}"

    def parity_check_matrix(self) -> Matrix:
        r"""
        Return the all-ones row above the parity checks of the original code.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 2).extended_code().parity_check_matrix()
            [1 1 1 1 1]
            [1 1 1 1 0]
        """
        return self._space.parity_checks()


PuncturedCodeWithHull._registered_encoders["PuncturedMatrix"] = GeneratorMatrixEncoder
PuncturedCodeWithHull._registered_decoders["OriginalCode"] = OriginalCodeDecoder
ExtendedCodeWithHull._registered_encoders["ExtendedMatrix"] = GeneratorMatrixEncoder
ExtendedCodeWithHull._registered_decoders["OriginalDecoder"] = ExtendedDecoder
