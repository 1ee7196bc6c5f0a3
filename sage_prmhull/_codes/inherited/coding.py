"""Inherited methods about encoders, decoders and information sets."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Self

from sage.coding.decoder import Decoder
from sage.coding.linear_code import LinearCode
from sage.combinat.permutation import Permutation
from sage.misc.cachefunc import cached_method
from sage.structure.element import Matrix, Vector

from ..._bridge.code_arguments import position_list
from ..._bridge.matrices import require_vector
from ..._input.words import read_word
from ..._support import IntegerLike, interruptible, shown, unlocked
from ..lazy import LazyLinearCode


def _with_coder(registry: dict[str, type], name: str, coder: type) -> dict[str, type]:
    if name in registry:
        raise ValueError(f"name must not be registered already, got {shown(name)}")
    return {**registry, name: coder}


class Coding(LazyLinearCode):
    _stock_decoder = cached_method(LinearCode.decoder.f, name="_stock_decoder")

    @unlocked
    def decoder(self, decoder_name: str | None = None, *args: object, **kwargs: object) -> Decoder:
        r"""
        Return the decoder of this name, made with the other arguments.

        Without a name it is the default, or ``"Syndrome"`` if ``maximum_error_weight`` is given.

        INPUT:

        - ``decoder_name`` -- (optional) one of ``decoders_available()``
        - ``args``, ``kwargs`` -- passed to that decoder

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(2, 2, 1).decoder()
            Multistage decoder for [7, 3] projective Reed-Muller code PRM(2, 2, 1) over GF(2)
            sage: PRM(5, 1, 1).hull().decoder(maximum_error_weight=1).decoding_radius()
            1
        """
        default = self._default_decoder_name
        if decoder_name is None:
            decoder_name = "Syndrome" if "maximum_error_weight" in kwargs else default
        return self._stock_decoder(decoder_name, *args, **kwargs)

    def decode_to_message(
        self, word: object, decoder_name: str | None = None, *args: object, **kwargs: object
    ) -> Vector:
        r"""
        Return the message of the codeword that the named decoder finds for ``word``.

        INPUT:

        - ``word`` -- the received word, as a vector, list, array or text
        - ``decoder_name`` -- (optional) one of ``decoders_available()``
        - ``args``, ``kwargs`` -- passed to that decoder

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 1).decode_to_message([1, 2, 0, 0], "Syndrome", maximum_error_weight=1)
            (1, 1)
        """
        return self.unencode(self.decode_to_code(word, decoder_name, *args, **kwargs))

    def syndrome(self, r: object) -> Vector:
        r"""
        Return the parity-check matrix times the word ``r``.

        INPUT:

        - ``r`` -- a word of the code's length, as a vector, list, array or text

        EXAMPLES::

            sage: import numpy
            sage: from sage_prmhull import LinearCodeWithHull
            sage: C = LinearCodeWithHull(["110", "011"], field=2)
            sage: C.syndrome(numpy.array([1, 1, 0])), C.syndrome("100")
            ((0), (1))
        """
        field = self.base_field()
        ring = r.base_ring() if isinstance(r, Vector) else field
        # Sage also multiplies matrices, and vectors over an extension of the field.
        if not (isinstance(r, Matrix) or (ring != field and ring.has_coerce_map_from(field))):
            require_vector(self._space.length)
            r = read_word("r", r, field, self._space.length)
        return self.parity_check_matrix() * r

    def from_vector(self, vector: object, *args: object, **kwargs: object) -> Vector:
        r"""
        Return the combination of ``basis()`` whose coefficients are ``vector``.

        INPUT:

        - ``vector`` -- one coefficient for each word of ``basis()``
        - ``args``, ``kwargs`` -- passed to Sage's method

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 1).from_vector("10")
            (0, 1, 1, 1)
        """
        vector = read_word("vector", vector, self.base_field(), self._space.dimension)
        return super().from_vector(vector, *args, **kwargs)

    def add_decoder(self, name: str, decoder: type) -> None:
        r"""
        Register a decoder class for this code alone.

        INPUT:

        - ``name`` -- a string that names no decoder yet
        - ``decoder`` -- a subclass of Sage's ``Decoder``

        EXAMPLES::

            sage: from sage_prmhull import PRM, SyndromeDecoder
            sage: C = PRM(2, 2, 1)
            sage: C.add_decoder("Table", SyndromeDecoder)
            sage: C.decoder("Table").decoding_radius()
            3
        """
        self._registered_decoders = _with_coder(self._registered_decoders, name, decoder)

    def add_encoder(self, name: str, encoder: type) -> None:
        r"""
        Register an encoder class for this code alone.

        INPUT:

        - ``name`` -- a string that names no encoder yet
        - ``encoder`` -- a subclass of Sage's ``Encoder``

        EXAMPLES::

            sage: from sage_prmhull import PRM, SystematicEncoder
            sage: C = PRM(2, 1, 1)
            sage: C.add_encoder("Plain", SystematicEncoder)
            sage: C.encode([1, 0], "Plain")
            (1, 0, 1)
        """
        self._registered_encoders = _with_coder(self._registered_encoders, name, encoder)

    def is_information_set(self, positions: Iterable[IntegerLike]) -> bool:
        r"""
        Return whether the symbols at these positions determine a word, and can be anything.

        INPUT:

        - ``positions`` -- an iterable of positions, counted from 0

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(3, 2, 1)
            sage: C.is_information_set([0, 1, 2]), C.is_information_set([0, 1, 3])
            (False, True)
        """
        chosen = position_list("positions", positions, None)
        n = self._space.length
        return all(0 <= i < n for i in chosen) and self._space.is_information_set(chosen)

    def standard_form(self, return_permutation: bool = True) -> Self | tuple[Self, Permutation]:
        r"""
        Return the code with its first information set moved to the front.

        INPUT:

        - ``return_permutation`` -- (default: ``True``) whether to add the permutation that does it

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(2, 2, 1).standard_form(False).information_set()
            (0, 1, 2)
        """
        code, permutation = interruptible(super().standard_form)
        return (code, permutation) if return_permutation else code
