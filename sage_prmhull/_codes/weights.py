"""Weight distributions over any finite field."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ

from .._limits import require
from .._monomials.exponents import Array
from .arithmetic import Arithmetic
from .stock import word_count

_TABLE_ENTRIES = 1 << 20


def _coset(arithmetic: Arithmetic, offset: Array, rows: Array) -> Iterator[Array]:
    if len(rows) == 0:
        yield offset
        return
    for scalar in arithmetic.all:
        shifted = arithmetic.add(offset, arithmetic.multiply(rows[0], scalar))
        yield from _coset(arithmetic, shifted, rows[1:])


def _enumerated(code: Any) -> list[int]:
    """Count the words of each weight, visiting one word on each line through 0."""
    n = int(code.length())
    if code.dimension() == 0:
        return [1] + [0] * n
    arithmetic = Arithmetic(code.base_field())
    rows = arithmetic.entries(code.generator_matrix().list()).reshape(-1, n)
    table = arithmetic.zeros(1, n)
    while len(rows) and table.size * arithmetic.q <= _TABLE_ENTRIES:
        multiples = arithmetic.multiply(arithmetic.all[:, None], rows[-1])
        table, rows = arithmetic.add(table[:, None], multiples).reshape(-1, n), rows[:-1]
    small = np.min_scalar_type(arithmetic.zero)
    columns = np.ascontiguousarray(table.T, dtype=small)

    def distances_to(word: Array) -> Array:
        differs = columns != word.astype(small)[:, None]
        return np.bincount(differs.sum(axis=0, dtype=np.int32), minlength=n + 1)

    counts = distances_to(arithmetic.zeros(n))
    for first, row in enumerate(rows):
        for word in _coset(arithmetic, row, rows[first + 1 :]):
            counts += (arithmetic.q - 1) * distances_to(word)
    return counts.tolist()


def weight_distribution(code: Any) -> tuple[Integer, ...]:
    """Enumerate the smaller of ``code`` and its dual; MacWilliams's identity gives the other."""
    q, n, k = int(code.base_field().order()), int(code.length()), int(code.dimension())
    words = word_count(code, min(k, n - k))
    require("an enumeration of {} words", words, work=words // (q - 1) * n)
    if 2 * k <= n:
        return tuple(map(Integer, _enumerated(code)))
    require("a weight distribution of length {}", n, memory=n * n * q.bit_length() // 2)
    y = ZZ["y"].gen()
    enumerator: Any = sum(
        count * (1 + (q - 1) * y) ** (n - weight) * (1 - y) ** weight
        for weight, count in enumerate(_enumerated(code.dual_code()))
        if count
    )
    return tuple(count // words for count in enumerator.padded_list(n + 1))
