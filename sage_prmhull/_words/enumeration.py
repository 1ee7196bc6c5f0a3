"""Enumeration of the words that some rows span, and of the cosets of a code."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from .._support.progress import with_progress
from .._support.types import Array
from .arithmetic import Arithmetic

_TABLE_ENTRIES = 1 << 20
_TABLE_LIMBS = 1 << 16


def enumeration_work(q: int, n: int, words: int) -> int:
    """Estimate the steps that ``weight_counts`` takes for this many words."""
    return words * (2 + 2 * -(-n // 64)) if q == 2 else words // (q - 1) * n


def _coset(arithmetic: Arithmetic, offset: Array, rows: Array) -> Iterator[Array]:
    if len(rows) == 0:
        yield offset
        return
    for scalar in arithmetic.all:
        shifted = arithmetic.add(offset, arithmetic.multiply(rows[0], scalar))
        yield from _coset(arithmetic, shifted, rows[1:])


def _distances(arithmetic: Arithmetic, rows: Array) -> Iterator[tuple[Array, Array, Array]]:
    """
    Yield a table of the span of the last rows, a word of the others, and its distances to them.

    The words are zero, and then one on each line through 0.
    """
    n, q = rows.shape[1], arithmetic.q
    table = arithmetic.zeros(1, n)
    while len(rows) and table.size * q <= _TABLE_ENTRIES:
        multiples = arithmetic.multiply(arithmetic.all[:, None], rows[-1])
        table, rows = arithmetic.add(table[:, None], multiples).reshape(-1, n), rows[:-1]
    small = np.min_scalar_type(arithmetic.zero)
    columns = np.ascontiguousarray(table.T, dtype=small)

    def words() -> Iterator[Array]:
        yield arithmetic.zeros(n)
        for first, row in enumerate(rows):
            yield from _coset(arithmetic, row, rows[first + 1 :])

    for word in with_progress(words(), 1 + (q ** len(rows) - 1) // (q - 1), "enumerating"):
        yield table, word, (columns != word.astype(small)[:, None]).sum(axis=0, dtype=np.int32)


def _binary_counts(bits: Array) -> Array:
    """Count the weights with 64 places to a machine word, and the last rows in Gray's order."""
    n = bits.shape[1]
    packed = np.packbits(np.pad(bits, ((0, 0), (0, -n % 64))), axis=1)
    limbs = np.ascontiguousarray(packed).view(np.uint64)
    table = np.zeros((limbs.shape[1], 1), dtype=np.uint64)
    while len(limbs) and 2 * table.size <= _TABLE_LIMBS:
        table, limbs = np.hstack([table, table ^ limbs[0][:, None]]), limbs[1:]
    counts, steps = np.zeros(n + 1, dtype=np.int64), 1 << len(limbs)
    for step in with_progress(range(steps), steps, "enumerating"):
        if step:
            table ^= limbs[(step & -step).bit_length() - 1][:, None]
        counts += np.bincount(np.bitwise_count(table).sum(axis=0, dtype=np.int32), minlength=n + 1)
    return counts


def weight_counts(arithmetic: Arithmetic, rows: Array) -> list[int]:
    """Count the words of each weight."""
    # NumPy 1, which older Sages have, cannot count bits.
    if arithmetic.q == 2 and hasattr(np, "bitwise_count"):
        return _binary_counts(rows == arithmetic.one).tolist()
    counts = np.zeros(rows.shape[1] + 1, dtype=np.int64)
    for step, (_, _, distances) in enumerate(_distances(arithmetic, rows)):
        counts += (arithmetic.q - 1 if step else 1) * np.bincount(distances, minlength=len(counts))
    return counts.tolist()


def words_of_weight(arithmetic: Arithmetic, rows: Array, weight: int) -> Array:
    """Return all words of one weight."""
    found = []
    for step, (table, word, distances) in enumerate(_distances(arithmetic, rows)):
        words = arithmetic.subtract(table[distances == weight], word)
        scalars = np.arange(arithmetic.q - 1 if step else 1)
        found.append(arithmetic.multiply(scalars[:, None, None], words).reshape(-1, len(word)))
    return np.concatenate(found)


def covering_radius(arithmetic: Arithmetic, redundancy: Array) -> int:
    """Return the most rows that a vector needs, from the identity and from ``redundancy``."""
    q, r = arithmetic.q, redundancy.shape[1]
    by_number, numbers = arithmetic.by_number, arithmetic.numbers
    needed = np.zeros((), dtype=np.uint8)
    for _ in range(r):
        needed = np.add.outer(needed, (np.arange(q) > 0).astype(np.uint8))
    # Shifts by these multiples, each taken or not, reach the whole line of a row.
    doublings = 1 << np.arange((arithmetic.p - 1).bit_length())
    scalars = by_number[np.outer(arithmetic.p ** np.arange(arithmetic.degree), doublings).ravel()]
    rows = np.unique(redundancy, axis=0)
    for row in with_progress(rows, len(rows), "covering"):
        on_line = needed
        for shift in arithmetic.multiply(scalars[:, None], row):
            moved = on_line
            for axis in np.flatnonzero(shift != arithmetic.zero):
                moved = moved.take(numbers[arithmetic.add(by_number, shift[axis])], axis=axis)
            on_line = np.minimum(on_line, moved)
        needed = np.minimum(needed, on_line + 1)
    return int(needed.max())
