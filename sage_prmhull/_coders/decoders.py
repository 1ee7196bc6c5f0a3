"""The decoders that use the structure of a code, in Sage's framework."""

from __future__ import annotations

from collections.abc import Set
from functools import partial
from typing import Self, cast

import numpy as np
from sage.categories.cartesian_product import cartesian_product
from sage.coding.decoder import Decoder, DecodingError
from sage.coding.linear_code import LinearCode
from sage.modules.free_module import VectorSpace
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.sets.cartesian_product import CartesianProduct
from sage.structure.element import Vector

from .._bridge.code_arguments import linear_code
from .._bridge.matrices import require_vector
from .._input.words import is_word_like, read_word
from .._questions.decoding import decode, decoding_distance, is_small, nearest_word
from .._questions.distance import distance_bounds
from .._spaces.derived import Derived
from .._spaces.foreign import SpaceOwner, space_of
from .._support import (
    IntegerLike,
    UserInput,
    cached_attribute,
    choice,
    integer,
    interruptible,
    named_by_the_package,
    shown,
    with_locked_methods,
)
from . import SpaceCoder
from .syndromes import Syndrome, syndrome_table

_BOUNDED = frozenset({"always-succeed", "bounded_distance", "hard-decision", "minimum-distance"})
_MOST_LEARNT_ENTRIES = 10**6
_STRATEGIES = ("error-erasure", "random-values", "try-all")


def received_word(code: LinearCode, value: object) -> Vector:
    require_vector(code.length())
    return read_word("the received word", value, code.base_field(), int(code.length()))


def too_far(radius: int) -> DecodingError:
    return DecodingError(f"no codeword lies within distance {radius} of the word")


@with_locked_methods
class _SpaceDecoder(SpaceCoder, Decoder):
    """Decoding to half the distance."""

    _decoder_type: Set[str] = _BOUNDED

    def __init__(self, code: LinearCode) -> None:
        super().__init__(linear_code("code", code), code.ambient_space(), None)
        self._space = space_of(code)
        self._table = syndrome_table(self._space)

    def _instance_decoder_type(self) -> set[str]:
        low, high = distance_bounds(self._space)
        is_full = low == high <= decoding_distance(self._space)
        return set(self._decoder_type) - (set() if is_full else {"minimum-distance"})

    def _works_like(self, other: Self) -> bool:
        return type(other) is type(self) and self.connected_encoder() == other.connected_encoder()

    def _known_error(self, syndrome: Syndrome) -> Vector | None:
        return self._table.error_within_radius(syndrome)

    def _beyond_the_radius(self, word: Vector, syndrome: Syndrome | None) -> Vector:
        raise too_far(self.decoding_radius())

    def decoding_radius(self) -> Integer:
        r"""
        Return the number of errors that is always corrected.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 3, 4).decoder().decoding_radius()
            97
        """
        return Integer(decoding_distance(self._space) - 1) // 2

    def decode_to_code(self, r: object) -> Vector:
        r"""
        Return the codeword within the decoding radius of the received word ``r``.

        INPUT:

        - ``r`` -- a vector, list, array or text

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
        is_ready = isinstance(r, Vector) and r.parent() is self._input_space
        word = cast(Vector, r) if is_ready else received_word(self.code(), r)
        syndrome = self._table.syndrome_of(word)
        error = None if syndrome is None else self._known_error(syndrome)
        if error is not None:
            return word - error
        distance = decoding_distance(self._space)
        found = None
        if distance > 2 * self._table.radius + 2:
            found = decode(self._space, word, np.zeros(len(word), dtype=bool), distance)
        return self._beyond_the_radius(word, syndrome) if found is None else found


@named_by_the_package
class MultistageDecoder(_SpaceDecoder):
    r"""
    The decoder ``"Multistage"``, which corrects up to `\lfloor (d - 1)/2 \rfloor` errors.

    Beyond that radius it returns a codeword within the radius of the received word, if there is
    one, and raises ``DecodingError`` otherwise.

    INPUT:

    - ``code`` -- a linear code

    ALGORITHM:

    On the lines through one point, a form is a polynomial in one variable. Its coefficients are
    words of PRM codes of one dimension less, which are decoded recursively, from the top
    coefficient down, with reliabilities from Reed-Solomon decoding of the lines. The worst case
    takes `O(q^3 n^2)` field operations; :doc:`proofs/decoding` has the proof.

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: C = PRM(7, 3, 4)
        sage: D = C.decoder(); D
        Multistage decoder for [400, 35] projective Reed-Muller code PRM(7, 3, 4) over GF(7)
        sage: sorted(D.decoder_type())
        ['always-succeed', 'bounded_distance', 'hard-decision', 'minimum-distance']
    """

    _description = "Multistage decoder"


@named_by_the_package
@with_locked_methods
class HalfDistanceDecoder(_SpaceDecoder):
    r"""
    The decoder ``"HalfDistance"``, the default of every code that is not a PRM code.

    It decodes in the code that this one came from, to half the minimum distance, or to half of
    ``minimum_distance_bound()`` where that is unknown. Beyond the radius, a small code returns a
    nearest word and any other raises ``DecodingError``.

    INPUT:

    - ``code`` -- a linear code

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: H = PRM(5, 2, 3).hull()
        sage: H.decoder(), H.decoder().decoding_radius()
        (Half-distance decoder for [31, 7] hull of PRM(5, 2, 3) over GF(5), 7)
        sage: word = H.random_element()
        sage: H.decode_to_code(channels.StaticErrorRateChannel(H.ambient_space(), 7)(word)) == word
        True
    """

    _description = "Half-distance decoder"

    @cached_attribute
    def _learnt(self) -> dict[Syndrome, Vector]:
        """The errors beyond the radius that have occurred, by syndrome."""
        return {}

    def _instance_decoder_type(self) -> set[str]:
        types = super()._instance_decoder_type()
        return types - {"bounded_distance"} | {"complete"} if is_small(self._space) else types

    def _known_error(self, syndrome: Syndrome) -> Vector | None:
        error = self._table.error_within_radius(syndrome)
        return self._learnt.get(syndrome) if error is None else error

    def _beyond_the_radius(self, word: Vector, syndrome: Syndrome | None) -> Vector:
        if not is_small(self._space):
            return super()._beyond_the_radius(word, syndrome)
        nearest = nearest_word(self._space, word)
        # The search depends only on the syndrome, so it would find this same error next time.
        if syndrome is not None and len(self._learnt) * len(word) < _MOST_LEARNT_ENTRIES:
            self._learnt[syndrome] = word - nearest
        return nearest


def _as_pair(value: UserInput) -> tuple[object, ...] | None:
    """Return a word and its erasures, if that is what ``value`` is."""
    if isinstance(value, CartesianProduct.Element) or getattr(value, "ndim", 0) == 2:
        value = tuple(value)
    is_two = isinstance(value, tuple | list) and len(value) == 2
    return tuple(value) if is_two and all(map(is_word_like, value)) else None


@with_locked_methods
class _ErasureDecoder(_SpaceDecoder):
    _needs_erasures = False

    def decoding_radius(self, number_erasures: IntegerLike | None = 0) -> Integer:
        r"""
        Return the number of errors that is always corrected beside this many erasures.

        INPUT:

        - ``number_erasures`` -- (default: 0) how many positions are erased

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).decoder("ErrorErasure").decoding_radius(6)
            4
        """
        most = decoding_distance(self._space) - 1
        erasures = 0 if number_erasures is None else number_erasures
        return Integer(most - integer("number_erasures", erasures, 0, most)) // 2

    def decode_to_code(self, r: object) -> Vector:
        r"""
        Return the codeword for the pair ``r`` of a received word and its erasures.

        The decoder of a punctured or extended code also takes a word alone.

        INPUT:

        - ``r`` -- a word, paired with a vector over ``GF(2)`` that is 1 at the erased positions

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: D = PRM(3, 1, 1).decoder("ErrorErasure")
            sage: D.decode_to_code(([1, 0, 0, 1], [0, 1, 1, 0]))
            (1, 2, 0, 1)
            sage: D.decode_to_code(([1, 0, 0, 0], [0, 1, 1, 1]))
            Traceback (most recent call last):
            ...
            DecodingError: no codeword has 2 errors + erasures below 3, with 3 erasures
        """
        if (pair := _as_pair(r)) is None:
            if self._needs_erasures:
                raise TypeError(f"r must be a pair of a word and an erasure vector, got {shown(r)}")
            return super().decode_to_code(r)
        received, marks = pair
        word = received_word(self.code(), received)
        erased = np.zeros(len(word), dtype=bool)
        erased[read_word("the erasure vector", marks, GF(2), len(word)).nonzero_positions()] = True
        distance = decoding_distance(self._space)
        found = decode(self._space, word, erased, distance)
        if found is None:
            rule = f"2 errors + erasures below {distance}"
            raise DecodingError(f"no codeword has {rule}, with {erased.sum()} erasures")
        return found


@named_by_the_package
@with_locked_methods
class ErrorErasureDecoder(_ErasureDecoder):
    r"""
    The decoder ``"ErrorErasure"``, which corrects `e` errors and `f` erasures if `2e + f < d`.

    It takes what Sage's ``ErrorErasureChannel`` gives: a word, and a vector over ``GF(2)`` that is
    1 at the erased positions. Where the distance is unknown, `d` is ``minimum_distance_bound()``.

    INPUT:

    - ``code`` -- a linear code

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: C = PRM(5, 2, 3)
        sage: word = C.random_element()
        sage: channel = channels.ErrorErasureChannel(C.ambient_space(), 4, 6)
        sage: C.decode_to_code(channel(word), "ErrorErasure") == word
        True
    """

    _description = "Error-erasure decoder"
    _decoder_type = _BOUNDED | {"error-erasure"}
    _needs_erasures = True

    def __init__(self, code: LinearCode) -> None:
        super().__init__(code)
        marks = VectorSpace(GF(2), code.length())
        self._input_space = cartesian_product([code.ambient_space(), marks])


@named_by_the_package
@with_locked_methods
class OriginalCodeDecoder(_ErasureDecoder, HalfDistanceDecoder):
    r"""
    The decoder ``"OriginalCode"`` of a punctured code, to which the lost positions are erasures.

    It also takes a pair of a word and further erasures.

    INPUT:

    - ``strategy`` -- (optional) any of Sage's; erasures correct all that the others do
    - ``original_decoder`` -- (optional) a decoder of the original code, tried beyond the radius
    - ``kwargs`` -- the arguments with which the original code's ``decoder`` makes that one

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: P = PRM(5, 2, 3).punctured([0, 1])
        sage: P.decoder().decoding_radius(), P.decode_to_code(P.zero()) == P.zero()
        (6, True)
    """

    def __init__(
        self,
        code: LinearCode,
        strategy: str | None = None,
        original_decoder: Decoder | None = None,
        **kwargs: object,
    ) -> None:
        if not (isinstance(code, SpaceOwner) and hasattr(code, "original_code")):
            rule = "a code of this package that has an original code"
            raise TypeError(f"code must be {rule}, got {shown(code)}")
        super().__init__(code)
        if strategy is not None:
            choice("strategy", strategy, _STRATEGIES)
        given = original_decoder
        if given is None and kwargs:
            given = code.original_code().decoder(**kwargs)
        if given is not None and not isinstance(given, Decoder):
            raise TypeError(f"original_decoder must be a decoder, got {shown(given)}")
        if given is not None and code.original_code() != given.code():
            raise ValueError(f"original_decoder must decode the original code, got {shown(given)}")
        self._given = given
        self._options = (None, given)

    def _beyond_the_radius(self, word: Vector, syndrome: Syndrome | None) -> Vector:
        if self._given is None:
            return super()._beyond_the_radius(word, syndrome)
        space = cast(Derived, getattr(self._space, "last_step", self._space))
        lifted = space.to_source(word)
        if "error-erasure" in self._given.decoder_type():
            marks = space.erased_in_source(np.zeros(len(word), dtype=bool))
            lifted = lifted, vector(GF(2), marks.astype(int).tolist())
        return space.from_source(interruptible(partial(self._given.decode_to_code, lifted)))

    def original_decoder(self) -> Decoder:
        r"""
        Return the decoder of the original code.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).punctured([0]).decoder().original_decoder()
            Error-erasure decoder for [31, 10] projective Reed-Muller code PRM(5, 2, 3) over GF(5)
        """
        return self._given or self.code().original_code().decoder("ErrorErasure")


@named_by_the_package
@with_locked_methods
class ExtendedDecoder(OriginalCodeDecoder):
    r"""
    The decoder ``"OriginalDecoder"`` of an extended code.

    INPUT:

    - ``original_decoder`` -- (optional) a decoder of the original code, tried beyond the radius

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: PRM(3, 1, 1).extended_code().decode_to_code([1, 0, 1, 2, 2])
        (1, 0, 1, 2, 2)
    """

    def __init__(
        self, code: LinearCode, original_decoder: Decoder | None = None, **kwargs: object
    ) -> None:
        super().__init__(code, None, original_decoder, **kwargs)
        self._options = (self._given,)
