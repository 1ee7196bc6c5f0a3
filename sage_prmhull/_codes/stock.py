"""Sage's generic encoders, decoders and methods, behind the size limits."""

from __future__ import annotations

import functools
from collections.abc import Callable
from typing import Any

from sage.coding.linear_code import (
    LinearCode,
    LinearCodeNearestNeighborDecoder,
    LinearCodeSyndromeDecoder,
)
from sage.coding.linear_code_no_metric import LinearCodeSystematicEncoder
from sage.misc.cachefunc import cached_method
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.structure.element import Matrix, Vector

from .._arguments import integer
from .._counting.parameters import binomial
from .._limits import power, require
from .._storage import Reduction, stored_as_called
from .matrices import require_linear_algebra, require_vector


def word_count(code: Any, dimension: int) -> int:
    """Return the size of a space of this dimension over the field of ``code``."""
    return power("the number of words,", int(code.base_field().order()), int(dimension))


def require_word_list(code: Any, count: int) -> None:
    """Refuse ``count`` vectors of the length of ``code`` if they are too many."""
    require("a list of {} words", count, memory=count * (200 + 8 * int(code.length())))


def _require_search(code: Any, steps_per_word: int) -> None:
    words = word_count(code, code.dimension())
    require("a search through {} words", words, work=words * steps_per_word)


def before_stock_method(check: Callable[..., None]) -> Callable[..., Any]:
    """Turn ``check`` into the ``LinearCode`` method of its name, with the check run first."""
    stock = getattr(LinearCode, check.__name__)

    @functools.wraps(stock)
    def method(self: Any, *args: Any, **kwargs: Any) -> Any:
        check(self, *args, **kwargs)
        return stock(self, *args, **kwargs)

    return method


def over_default_field(code: Any) -> LinearCode:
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
    """Sage's systematic encoder, usable again after an interrupt or a refusal."""

    @cached_method
    def generator_matrix(self) -> Matrix:
        code = self.code()
        require_linear_algebra(code.base_field(), code.dimension(), code.length())
        # The stock method records that it has begun, and takes a second start for a recursion.
        return LinearCodeSystematicEncoder(code, self._systematic_positions).generator_matrix()

    def __reduce__(self) -> Reduction:
        return stored_as_called(self.code(), "encoder", "Systematic", self._systematic_positions)


class SyndromeDecoder(LinearCodeSyndromeDecoder):
    """Sage's syndrome decoder, refused if its table is too large."""

    def __init__(self, code: Any, maximum_error_weight: Any = None) -> None:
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
    """Sage's exhaustive decoder, which refuses a word if the search is too long."""

    def decode_to_code(self, r: Vector) -> Vector:
        _require_search(self.code(), 2000 + 20 * int(self.code().length()))
        return super().decode_to_code(r)

    def __reduce__(self) -> Reduction:
        return stored_as_called(self.code(), "decoder", "NearestNeighbor")
