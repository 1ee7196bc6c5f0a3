"""Sage's generic encoders, decoders and methods, behind the size limits."""

from __future__ import annotations

import functools
from collections.abc import Callable

from sage.coding.linear_code import (
    LinearCode,
    LinearCodeNearestNeighborDecoder,
    LinearCodeSyndromeDecoder,
)
from sage.coding.linear_code_no_metric import LinearCodeSystematicEncoder
from sage.misc.cachefunc import cached_method
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.structure.element import Matrix, Vector

from .._bridge.matrices import require_linear_algebra, require_vector
from .._counting.parameters import binomial
from .._storage import Reduction, stored_as_called
from .._support.arguments import integer
from .._support.limits import power, require


def word_count(code: LinearCode, dimension: int) -> int:
    """Return the size of a space of this dimension over the field of ``code``."""
    return power("the number of words,", int(code.base_field().order()), int(dimension))


def require_word_list(code: LinearCode, count: int) -> None:
    """Refuse ``count`` vectors of the length of ``code`` if they are too many."""
    require("a list of {} words", count, memory=count * (200 + 8 * int(code.length())))


def _require_search(code: LinearCode, steps_per_word: int) -> None:
    words = word_count(code, code.dimension())
    require("a search through {} words", words, work=words * steps_per_word)


def before_stock_method(check: Callable[..., None]) -> Callable[..., object]:
    """Turn ``check`` into the ``LinearCode`` method of its name, with the check run first."""
    stock = getattr(LinearCode, check.__name__)

    @functools.wraps(stock)
    def method(self: LinearCode, *args: object, **kwargs: object) -> object:
        check(self, *args, **kwargs)
        return stock(self, *args, **kwargs)

    return method


def over_default_field(code: LinearCode) -> LinearCode:
    """Return a plain copy for GAP to search, over the only field it accepts: Sage's default."""
    require_vector(code.length())
    _require_search(code, int(code.length()))
    field, generator = code.base_field(), code.generator_matrix()
    default = GF(field.order())
    if field != default and field.degree() > 1:
        root = field.modulus().roots(default, multiplicities=False)[0]
        generator = generator.apply_map(field.hom([root]))
    return LinearCode(generator.change_ring(default))


class SystematicEncoder(LinearCodeSystematicEncoder):
    r"""
    Sage's systematic encoder, usable again after an interrupt or a refusal.

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: PRM(3, 1, 1).encode(vector(GF(3), [1, 2]), "Systematic")
        (1, 2, 0, 1)
    """

    @cached_method
    def generator_matrix(self) -> Matrix:
        code = self.code()
        require_linear_algebra(code.base_field(), code.dimension(), code.length())
        # The stock method records that it has begun, and takes a second start for a recursion.
        return LinearCodeSystematicEncoder(code, self._systematic_positions).generator_matrix()

    def __reduce__(self) -> Reduction:
        return stored_as_called(self.code(), "encoder", "Systematic", self._systematic_positions)


class SyndromeDecoder(LinearCodeSyndromeDecoder):
    r"""
    Sage's syndrome decoder, refused if its table is too large.

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: PRM(2, 2, 1).decoder("Syndrome").decoding_radius()
        3
    """

    def __init__(self, code: LinearCode, maximum_error_weight: int | None = None) -> None:
        require_vector(code.length())
        q, n = int(code.base_field().order()), int(code.length())
        redundancy = n - int(code.dimension())
        if maximum_error_weight is None:
            size = word_count(code, redundancy)
        else:
            maximum_error_weight = integer("maximum_error_weight", maximum_error_weight, 0)
            # Later weights cannot matter: 64 of them exceed every limit or fill the table.
            weights = range(min(maximum_error_weight, redundancy, 64) + 1)
            size = sum(int(binomial(n, weight)) * (q - 1) ** weight for weight in weights)
            size = min(size, q ** min(redundancy, size.bit_length()))
        require_word_list(code, 2 * size)
        self._requested_weight = maximum_error_weight
        super().__init__(code, maximum_error_weight)

    def __reduce__(self) -> Reduction:
        return stored_as_called(self.code(), "decoder", "Syndrome", self._requested_weight)


class NearestNeighborDecoder(LinearCodeNearestNeighborDecoder):
    r"""
    Sage's exhaustive decoder, which refuses a word if the search is too long.

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: PRM(2, 2, 1).decoder("NearestNeighbor").decoding_radius()
        1
    """

    def decode_to_code(self, r: Vector) -> Vector:
        r"""
        Return a codeword that is nearest to ``r``.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 1).decode_to_code(vector(GF(3), [1, 2, 0, 0]), "NearestNeighbor")
            (1, 2, 0, 1)
        """
        _require_search(self.code(), 2000 + 20 * int(self.code().length()))
        return super().decode_to_code(r)

    def __reduce__(self) -> Reduction:
        return stored_as_called(self.code(), "decoder", "NearestNeighbor")
