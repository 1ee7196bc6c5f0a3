"""Sage's generic decoders, behind the size limits."""

from __future__ import annotations

from bisect import bisect_left
from itertools import accumulate

import numpy as np
from sage.coding.information_set_decoder import LinearCodeInformationSetDecoder
from sage.coding.linear_code import (
    LinearCode,
    LinearCodeNearestNeighborDecoder,
    LinearCodeSyndromeDecoder,
)
from sage.structure.element import Vector

from .._bridge.fields import linear_code
from .._bridge.matrices import require_vector
from .._questions.decoding import decode, decoding_distance, is_small, nearest_word
from .._questions.weights import require_search, require_word_list
from .._spaces.foreign import space_of
from .._storage import Reduction, stored_as_made
from .._support import binomial, integer
from .._support.limits import limits, require
from .decoders import received_word, too_far


class SyndromeDecoder(LinearCodeSyndromeDecoder):
    r"""
    Sage's syndrome decoder, refused if its table is too large or too slow to fill.

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: PRM(2, 2, 1).decoder("Syndrome").decoding_radius()
        3
    """

    def __init__(self, code: LinearCode, maximum_error_weight: int | None = None) -> None:
        space = space_of(linear_code("code", code))
        require_vector(space.length)
        q = space.q
        n = space.length
        r = space.length - space.dimension
        if maximum_error_weight is not None:
            maximum_error_weight = integer("maximum_error_weight", maximum_error_weight, 0, r)
        most = r if maximum_error_weight is None else maximum_error_weight
        # Later weights cannot matter: 64 of them exceed every limit or fill the table.
        counts = (int(binomial(n, w)) * (q - 1) ** w for w in range(min(most, 64) + 1))
        balls = list(accumulate(counts))
        size = min(balls[-1], q ** min(r, balls[-1].bit_length()))
        require_word_list(space, 2 * size)
        steps = 30_000 + 50 * n * r

        def require_patterns(radius: int) -> None:
            # Sage stops after the first weight that brings no new syndrome.
            count = balls[min(radius + 1, len(balls) - 1)]
            require("a table from {} error patterns", count, work=count * steps)

        if balls[-1] * steps > limits.work:
            require_patterns(bisect_left(balls, size))
            require_patterns(int(code.covering_radius()))
        self._requested_weight = maximum_error_weight
        super().__init__(code, maximum_error_weight)

    def decode_to_code(self, r: object) -> Vector:
        r"""
        Return ``r`` less the error that the table lists for its syndrome.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(2, 2, 1).decode_to_code([1, 1, 0, 0, 0, 0, 0], "Syndrome", 1)
            Traceback (most recent call last):
            ...
            DecodingError: no codeword lies within distance 1 of the word
        """
        word = received_word(self.code(), r)
        try:
            return super().decode_to_code(word)
        except KeyError:
            raise too_far(self.decoding_radius()) from None

    def __reduce__(self) -> Reduction:
        return stored_as_made(self, self.code(), self._requested_weight)


class NearestNeighborDecoder(LinearCodeNearestNeighborDecoder):
    r"""
    Sage's exhaustive decoder, which refuses a word if the search is too long.

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: PRM(2, 2, 1).decoder("NearestNeighbor").decoding_radius()
        1
    """

    def __init__(self, code: LinearCode) -> None:
        super().__init__(linear_code("code", code))

    def decode_to_code(self, r: object) -> Vector:
        r"""
        Return a codeword that is nearest to ``r``.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 1).decode_to_code(vector(GF(3), [1, 2, 0, 0]), "NearestNeighbor")
            (1, 2, 0, 1)
        """
        space = space_of(self.code())
        word = received_word(self.code(), r)
        require_search(space, 2000 + 20 * space.length)
        return super().decode_to_code(word)

    def __reduce__(self) -> Reduction:
        return stored_as_made(self, self.code())


class InformationSetDecoder(LinearCodeInformationSetDecoder):
    r"""
    Sage's information-set decoder, which does not start on a word that is known to be too far.

    That is known within half the minimum distance, and for small codes. On any other word that
    is too far, Sage searches until it is interrupted.

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: PRM(2, 2, 1).decode_to_code([1, 1, 0, 0, 0, 0, 0], "InformationSet", 1)
        Traceback (most recent call last):
        ...
        DecodingError: no codeword lies within distance 1 of the word
    """

    def __init__(self, code: LinearCode, *args: object, **kwargs: object) -> None:
        super().__init__(linear_code("code", code), *args, **kwargs)

    def decode_to_code(self, r: object) -> Vector:
        r"""
        Return a codeword whose distance from ``r`` lies in the decoding interval.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 1).decode_to_code([1, 2, 0, 0], "InformationSet", 1)
            (1, 2, 0, 1)
        """
        space = space_of(self.code())
        radius = int(self.decoding_radius())
        word = received_word(self.code(), r)
        if 2 * radius < decoding_distance(space):
            found = decode(space, word, np.zeros(len(word), dtype=bool), 2 * radius + 1)
        elif is_small(space):
            found = nearest_word(space, word)
        else:
            return super().decode_to_code(word)
        if found is None or (found - word).hamming_weight() > radius:
            raise too_far(radius)
        return found if space.is_zero() else super().decode_to_code(word)

    def __reduce__(self) -> Reduction:
        return stored_as_made(self, self.code(), self.decoding_interval())
