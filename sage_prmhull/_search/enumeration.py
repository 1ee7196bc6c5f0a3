"""
The weights of all words of a code, by enumeration.

The first rows span a *table* of words. Every word is a combination x of the other rows minus a word
of the table, so its weight is their Hamming distance. The multiples of x give the same weights, so
one x on each line through the origin is enough.
"""

import math
from collections.abc import Iterator
from functools import partial
from itertools import chain
from threading import Event

import numpy as np

from .._arrays.arithmetic import Arithmetic
from .._arrays.elements import ArrayField
from .._support import Array, progress_bar, run_in_order, thread_count
from .._support.limits import require
from .loops.bit_slices import Layout, count_bits
from .loops.compiler import compile_kernel, compiled_kernel
from .loops.pairs import distance_counts
from .loops.work import Work

_TABLE_WORDS = 30_000
_TABLE_ENTRIES = 1 << 22
# A batch of the words x has about this many entries, and meets the table in this many pairs.
_BATCH_ENTRIES = 1 << 17
_BATCH_PAIRS = 10**7
# Up to these sizes, batches cost more than they save.
_FEW_WORDS = 1 << 16
_FEW_COORDINATES = 256
# The Walsh transform beats the enumeration from this length on, as far as its table fits.
_LEAST_WALSH_LENGTH = 1000
_MOST_WALSH_WORDS = 1 << 26
_BITS = 1 << np.arange(63)


def _table_rows(q: int, n: int, words: int) -> int:
    """Return how many rows span the table: about half of all, as far as those fit."""
    most = min(_TABLE_WORDS, _TABLE_ENTRIES // n, math.isqrt(words))
    rows = 0
    while q ** (rows + 1) <= most:
        rows += 1
    return rows


def _suits_walsh(q: int, n: int, words: int) -> bool:
    return q == 2 and n >= _LEAST_WALSH_LENGTH and words <= _MOST_WALSH_WORDS


def enumeration_work(arrays: ArrayField, n: int, words: int) -> Work:
    """Estimate the work that ``weight_counts`` takes for this many words."""
    if _suits_walsh(arrays.q, n, words):
        return Work.of((2 * words + 20 * n) * words.bit_length())
    layout = Layout(arrays, n)
    table = arrays.q ** _table_rows(arrays.q, n, words)
    lines = min(words // (arrays.q - 1), 10**200)
    making = (lines / table + table) * (20 + 2 * layout.slices) * n
    by_numpy = lines * (2 + layout.pair_work(layout.limbs))
    return Work.of(making + by_numpy, making + lines * (0.8 + 0.1 * layout.slices * layout.limbs))


def span(arithmetic: Arithmetic, rows: Array, scalars: Array | None = None) -> Array:
    """Return all combinations; the last coefficient runs fastest through ``scalars``."""
    scalars = arithmetic.all if scalars is None else scalars
    table = arithmetic.zeros(1, rows.shape[1])
    for row in rows:
        multiples = arithmetic.multiply(scalars[:, None], row)
        table = arithmetic.add(table[:, None], multiples).reshape(-1, len(row))
    return table


def _cosets(arithmetic: Arithmetic, offsets: Array, rows: Array, batch: int) -> Iterator[Array]:
    """Yield each offset plus each word of the span of ``rows``, about ``batch`` at a time."""
    if len(rows) == 0:
        yield offsets
        return
    step = max(batch // len(offsets), 1)
    for first in range(0, arithmetic.q, step):
        multiples = arithmetic.multiply(arithmetic.all[first : first + step, None], rows[0])
        shifted = arithmetic.add(offsets[:, None], multiples).reshape(-1, rows.shape[1])
        yield from _cosets(arithmetic, shifted, rows[1:], batch)


def _lines(arithmetic: Arithmetic, rows: Array, batch: int) -> Iterator[Array]:
    """Yield in batches one word on each line of the span."""
    for first, row in enumerate(rows):
        yield from _cosets(arithmetic, row[None], rows[first + 1 :], batch)


def _split(arithmetic: Arithmetic, rows: Array) -> tuple[Array, Iterator[tuple[Array, int]]]:
    """Return the table, and batches of the words x with how many multiples each stands for."""
    n = rows.shape[1]
    q = arithmetic.q
    size = _table_rows(q, n, q ** len(rows))
    batch = min(_BATCH_ENTRIES // n, _BATCH_PAIRS // q**size)
    nonzero = ((words, q - 1) for words in _lines(arithmetic, rows[size:], batch))
    return span(arithmetic, rows[:size]), chain([(arithmetic.zeros(1, n), 1)], nonzero)


def is_short_binary(q: int, rows: int, n: int) -> bool:
    """Return whether so many rows have few combinations, which each fit one machine word."""
    return q == 2 and n <= len(_BITS) and rows < _FEW_WORDS.bit_length()


def _binary_span(rows: list[int]) -> Array:
    words = [0]
    for row in rows:
        words += [word ^ row for word in words]
    return np.array(words)


def short_binary_counts(bits: Array) -> Array:
    """Count the combinations of such rows by weight. The rows may be dependent."""
    n = bits.shape[1]
    rows = bits.dot(_BITS[:n]).tolist()
    words = _binary_span(rows[::2])[:, None] ^ _binary_span(rows[1::2])
    return np.bincount(count_bits(words).ravel(), minlength=n + 1)


def _few_counts(arithmetic: Arithmetic, rows: Array) -> Array:
    """Count the words of a small code at once, between the spans of the two halves of its rows."""
    n = rows.shape[1]
    if is_short_binary(arithmetic.q, len(rows), n):
        return short_binary_counts(rows == arithmetic.one)
    layout = Layout(arithmetic, n)
    left, right = (layout.pack(span(arithmetic, half)) for half in np.array_split(rows, 2))
    return distance_counts(left, right, n, None)


def _walsh_counts(bits: Array) -> Array:
    """
    Count binary words in k 2^k steps, whatever their length is.

    The word of the message x has n - 2 weight = sum of (-1)^(x . c) over the columns c. That is the
    Walsh transform of the number of times that each column occurs.
    """
    k, n = bits.shape
    sums = np.bincount(_BITS[:k] @ bits, minlength=1 << k).astype(np.int32)
    other = np.empty_like(sums)
    for _ in range(k):
        np.add(sums[::2], sums[1::2], out=other[: len(sums) // 2])
        np.subtract(sums[::2], sums[1::2], out=other[len(sums) // 2 :])
        sums, other = other, sums
    return np.bincount((n - sums) // 2, minlength=n + 1)


def weight_counts(arithmetic: Arithmetic, rows: Array) -> list[int]:
    """Count the words of each weight."""
    n = rows.shape[1]
    total = arithmetic.q ** len(rows)
    if total <= _FEW_WORDS and n <= _FEW_COORDINATES:
        return _few_counts(arithmetic, rows).tolist()
    if _suits_walsh(arithmetic.q, n, total):
        require("a table of {} words", total, memory=24 * total)
        return _walsh_counts(rows == arithmetic.one).tolist()
    layout = Layout(arithmetic, n)
    work = enumeration_work(arithmetic, n, total)
    if work.repays_compiling:
        compile_kernel("count", layout.slices)
        # If that failed, the estimate is now the one for NumPy.
        require("an enumeration of {} words", total, work=work.expected)
    kernel = compiled_kernel("count", layout.slices)
    table, batches = _split(arithmetic, rows)
    packed = layout.pack(table)
    counts = np.zeros(n + 1, dtype=np.int64)

    def count(words: Array, multiples: int, _: Event) -> Array:
        return multiples * distance_counts(layout.pack(words), packed, n, kernel)

    with progress_bar("enumerating") as report:

        def take(more: Array) -> bool:
            np.add(counts, more, out=counts)
            report(int(counts.sum()) / total, "enumerating")
            return True

        threads = thread_count() if kernel and work.parallel else 1
        run_in_order((partial(count, *batch) for batch in batches), take, threads)
    return counts.tolist()


def all_lines(arithmetic: Arithmetic, rows: Array) -> Array:
    """Return one word of each line of the span."""
    return np.concatenate(list(_lines(arithmetic, rows, _FEW_WORDS)))
