"""Sage's generic decoders, behind the size limits."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable
from functools import partial
from itertools import accumulate

from sage.coding.decoder import Decoder
from sage.coding.information_set_decoder import (
    LeeBrickellISDAlgorithm,
    LinearCodeInformationSetDecoder,
)
from sage.coding.linear_code import (
    LinearCode,
    LinearCodeNearestNeighborDecoder,
    LinearCodeSyndromeDecoder,
)
from sage.structure.element import Vector

from .._bridge.code_arguments import linear_code
from .._bridge.matrices import require_vector
from .._questions.decoding import word_within
from .._questions.weights import require_search, require_word_list
from .._spaces.foreign import space_of
from .._storage import Reduction, stored_as_made
from .._support import binomial, integer, interruptible, named_by_the_package, with_locked_methods
from .._support.child import in_a_child
from .._support.limits import limits, require
from .decoders import received_word, too_far


@with_locked_methods
class _Guarded(Decoder):
    """What the three share. ``_decode`` says when Sage's own method gets a word."""

    #: The arguments after the code, for saving.
    _options: tuple[object, ...] = ()

    def __reduce__(self) -> Reduction:
        return stored_as_made(self, self.code(), *self._options)

    def _instance_decoder_type(self) -> set[str]:
        # Sage would hand out the set of its own class.
        return set(self._decoder_type)

    def decode_to_code(self, r: object) -> Vector:
        r"""
        Return the codeword that Sage's decoder finds for ``r``, or raise ``DecodingError``.

        INPUT:

        - ``r`` -- the received word, as a vector, list, array or text

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 1).decode_to_code([1, 2, 0, 0], "NearestNeighbor")
            (1, 2, 0, 1)
        """
        return self._decode(received_word(self.code(), r), super().decode_to_code)


@named_by_the_package
@with_locked_methods
class SyndromeDecoder(_Guarded, LinearCodeSyndromeDecoder):
    r"""
    Sage's syndrome decoder, refused if its table is too large or too slow to fill.

    INPUT:

    - ``code`` -- a linear code
    - ``maximum_error_weight`` -- (optional) the greatest weight of the errors in the table

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: PRM(2, 2, 1).decoder("Syndrome").decoding_radius()
        3
    """

    def __init__(self, code: LinearCode, maximum_error_weight: int | None = None) -> None:
        space = space_of(linear_code("code", code))
        require_vector(space.length)
        n = space.length
        r = space.length - space.dimension
        if maximum_error_weight is not None:
            maximum_error_weight = integer("maximum_error_weight", maximum_error_weight, 0, r)
        most = r if maximum_error_weight is None else maximum_error_weight
        # By weight 64 the table is full or exceeds every limit, so higher weights cannot matter.
        counts = (int(binomial(n, w)) * (space.q - 1) ** w for w in range(min(most, 64) + 1))
        balls = list(accumulate(counts))
        size = min(balls[-1], space.q ** min(r, balls[-1].bit_length()))
        require_word_list(space, 2 * size)
        steps = 30_000 + 50 * n * r

        def require_patterns(radius: int) -> None:
            # Sage stops after the first weight that brings no new syndrome.
            count = balls[min(radius + 1, len(balls) - 1)]
            require("a table from {} error patterns", count, work=count * steps)

        if balls[-1] * steps > limits.work:
            require_patterns(bisect_left(balls, size))
            require_patterns(int(code.covering_radius()))
        self._options = (maximum_error_weight,)
        interruptible(partial(super().__init__, code, maximum_error_weight))

    def syndrome_table(self) -> dict[Vector, Vector]:
        r"""
        Return a new dictionary with a lightest error for each syndrome that is decoded.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(2, 1, 1).decoder("Syndrome").syndrome_table()
            {(0): (0, 0, 0), (1): (1, 0, 0)}
        """
        return {key: error.__copy__() for key, error in super().syndrome_table().items()}

    def _decode(self, word: Vector, by_sage: Callable[[Vector], Vector]) -> Vector:
        try:
            return by_sage(word)
        except KeyError:
            raise too_far(self.decoding_radius()) from None


@named_by_the_package
@with_locked_methods
class NearestNeighborDecoder(_Guarded, LinearCodeNearestNeighborDecoder):
    r"""
    Sage's exhaustive decoder, which refuses a word if the search is too long.

    INPUT:

    - ``code`` -- a linear code

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: PRM(2, 2, 1).decoder("NearestNeighbor").decoding_radius()
        1
    """

    def __init__(self, code: LinearCode) -> None:
        super().__init__(linear_code("code", code))

    def _decode(self, word: Vector, by_sage: Callable[[Vector], Vector]) -> Vector:
        require_search(space_of(self.code()), 2000 + 20 * len(word))
        return interruptible(lambda: by_sage(word))


@named_by_the_package
@with_locked_methods
class InformationSetDecoder(_Guarded, LinearCodeInformationSetDecoder):
    r"""
    Sage's information-set decoder, with a search that always ends.

    It returns a codeword within the radius, or raises ``DecodingError`` once it has shown that
    there is none. If ``limits.work`` is spent before either, it raises :class:`LimitError`.

    INPUT:

    - ``code`` -- a linear code
    - ``args``, ``kwargs`` -- as in Sage; the first is the number of errors, or an interval of them

    ALGORITHM:

    Lee-Brickell iterations take turns with Brouwer and Zimmermann's search, which covers all
    errors. An ``algorithm`` of your own runs in their place, for the time that the limit allows.

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: PRM(2, 2, 1).decode_to_code([1, 1, 0, 0, 0, 0, 0], "InformationSet", 1)
        Traceback (most recent call last):
        ...
        DecodingError: no codeword lies within distance 1 of the word
    """

    def __init__(self, code: LinearCode, *args: object, **kwargs: object) -> None:
        interruptible(partial(super().__init__, linear_code("code", code), *args, **kwargs))
        self._options = (self.decoding_interval(),)

    def _decode(self, word: Vector, by_sage: Callable[[Vector], Vector]) -> Vector:
        if type(self.algorithm()) is not LeeBrickellISDAlgorithm:
            return in_a_child("the given decoding algorithm", lambda: by_sage(word))
        radius = int(self.decoding_radius())
        found = word_within(space_of(self.code()), word, radius)
        if found is None:
            raise too_far(radius)
        return found
