"""The default decoder of a PRM code in Sage's framework."""

from __future__ import annotations

from sage.coding.decoder import Decoder, DecodingError
from sage.coding.linear_code import LinearCode
from sage.misc.latex import latex
from sage.rings.integer import Integer
from sage.structure.element import Vector

from .._bridge.fields import field_vector
from .._spaces.spanned import evaluation_of
from .._storage import Reduction, stored_as_called
from .._support.limits import require
from .._words import multistage


class MultistageDecoder(Decoder):
    r"""
    The decoder ``"Multistage"``, which corrects up to `\lfloor (d - 1)/2 \rfloor` errors.

    Beyond that radius it returns a codeword within the radius of the received word, if there is
    one, and raises ``DecodingError`` otherwise.

    ALGORITHM:

    On the lines through one point, a form is a polynomial in one variable. Its coefficients are
    words of PRM codes of one dimension less, which are decoded recursively, from the top
    coefficient down, with reliabilities from Reed-Solomon decoding of the lines. The worst case
    takes `O(q^3 n^2)` field operations; the manual has the proof and the usual cost.

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: C = PRM(7, 3, 4)
        sage: D = C.decoder(); D
        Multistage decoder for [400, 35] projective Reed-Muller code PRM(7, 3, 4) over GF(7)
        sage: sorted(D.decoder_type())
        ['always-succeed', 'bounded_distance', 'hard-decision', 'minimum-distance']
    """

    _decoder_type = {  # noqa: RUF012
        "always-succeed",
        "bounded_distance",
        "hard-decision",
        "minimum-distance",
    }

    def __init__(self, code: LinearCode) -> None:
        super().__init__(code, code.ambient_space(), "EvaluationVector")
        # Sage hands this very set to the caller.
        self._decoder_type = set(self._decoder_type)

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, MultistageDecoder)
            and self.connected_encoder() == other.connected_encoder()
        )

    def __hash__(self) -> int:
        return hash(("Multistage", self.code()))

    def __reduce__(self) -> Reduction:
        return stored_as_called(self.code(), "decoder", "Multistage")

    def _repr_(self) -> str:
        return f"Multistage decoder for {self.code()}"

    def _latex_(self) -> str:
        return rf"\textnormal{{Multistage decoder for }}{latex(self.code())}"

    def decoding_radius(self) -> Integer:
        r"""
        Return the number of errors that is always corrected.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 3, 4).decoder().decoding_radius()
            97
        """
        return (self.code().minimum_distance() - 1) // 2

    def decode_to_code(self, r: object) -> Vector:
        r"""
        Return the codeword within the decoding radius of the received word ``r``.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(7, 3, 4)
            sage: word = C.random_element()
            sage: channel = channels.StaticErrorRateChannel(C.ambient_space(), 97)
            sage: C.decoder().decode_to_code(channel(word)) == word
            True
            sage: PRM(2, 2, 1).decode_to_code([1, 1, 0, 0, 0, 0, 0])
            Traceback (most recent call last):
            ...
            DecodingError: no codeword lies within distance 1 of the word
        """
        code, radius = self.code(), self.decoding_radius()
        word = field_vector("the received word", r, self.input_space())
        require("decoding a word of length {}", len(word), memory=300 * len(word))
        evaluator = evaluation_of(code).evaluator
        m, v = evaluator.parameters.m, evaluator.parameters.v
        found = multistage.decode(evaluator.arithmetic, evaluator.to_grid(word), m, v, int(radius))
        if found is None:
            raise DecodingError(f"no codeword lies within distance {radius} of the word")
        return evaluator.from_grid(found)

    def decode_to_message(self, r: object) -> Vector:
        r"""
        Return the message of the codeword within the decoding radius of ``r``.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(2, 2, 1).decoder().decode_to_message([1, 0, 1, 1, 0, 1, 1])
            (1, 0, 0)
        """
        return self.connected_encoder().unencode_nocheck(self.decode_to_code(r))
