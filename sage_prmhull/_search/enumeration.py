"""
The weights of all words of a code, by enumeration.

The first rows span a *table* of words. Every word is a combination x of the other rows minus a word
of the table, so its weight is their Hamming distance. The multiples of x give the same weights, so
one x on each line through the origin is enough.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import chain
from threading import Event

import numpy as np

from .._arrays.arithmetic import Arithmetic
from .._arrays.elements import ArrayField
from .._support.progress import progress_bar
from .._support.threads import run_in_order, thread_count
from .._support.types import Array
from .loops.bit_slices import Layout, distance_blocks
from .loops.compiler import compile_kernel, compiled_kernel
from .loops.pairs import distance_counts
from .loops.work import Work

_TABLE_WORDS, _TABLE_ENTRIES = 30_000, 1 << 22


def _table_rows(q: int, n: int, words: int) -> int:
    """Return how many rows span a table of at most so many words."""
    rows = 0
    while q ** (rows + 1) <= min(words, _TABLE_ENTRIES // n):
        rows += 1
    return rows


def enumeration_work(arrays: ArrayField, n: int, words: int) -> Work:
    """Estimate the work that ``weight_counts`` takes for this many words."""
    layout, table = Layout(arrays, n), arrays.q ** _table_rows(arrays.q, n, _TABLE_WORDS)
    lines = min(words // (arrays.q - 1), 10**200)
    making = lines * (20 + 2 * layout.slices) * n / table + 20 * n * min(words, table)
    by_numpy = lines * (2 + layout.pair_work(layout.limbs))
    return Work.of(making + by_numpy, making + lines * (0.8 + 0.1 * layout.slices * layout.limbs))


def _span(arithmetic: Arithmetic, rows: Array) -> Array:
    table = arithmetic.zeros(1, rows.shape[1])
    for row in rows:
        multiples = arithmetic.multiply(arithmetic.all[:, None], row)
        table = arithmetic.add(table[:, None], multiples).reshape(-1, len(row))
    return table


def _coset(arithmetic: Arithmetic, offsets: Array, rows: Array) -> Iterator[Array]:
    if len(rows) == 0:
        yield offsets
        return
    for scalar in arithmetic.all:
        shifted = arithmetic.add(offsets, arithmetic.multiply(rows[0], scalar))
        yield from _coset(arithmetic, shifted, rows[1:])


def _lines(arithmetic: Arithmetic, rows: Array) -> Iterator[Array]:
    """Yield in batches one word on each line of the span."""
    batch = _table_rows(arithmetic.q, rows.shape[1], 256)
    for first, row in enumerate(rows):
        later = rows[first + 1 :]
        offsets = arithmetic.add(_span(arithmetic, later[:batch]), row)
        yield from _coset(arithmetic, offsets, later[batch:])


def _split(arithmetic: Arithmetic, rows: Array) -> tuple[Array, Iterator[tuple[Array, int]]]:
    """Return the table, and batches of the words x with how many multiples each stands for."""
    n, q = rows.shape[1], arithmetic.q
    size = _table_rows(q, n, _TABLE_WORDS)
    nonzero = ((words, q - 1) for words in _lines(arithmetic, rows[size:]))
    return _span(arithmetic, rows[:size]), chain([(arithmetic.zeros(1, n), 1)], nonzero)


def weight_counts(arithmetic: Arithmetic, rows: Array) -> list[int]:
    """Count the words of each weight."""
    n, total = rows.shape[1], arithmetic.q ** len(rows)
    layout, work = Layout(arithmetic, n), enumeration_work(arithmetic, n, total)
    if work.repays_compiling:
        compile_kernel("count", layout.slices)
    kernel, (table, batches) = compiled_kernel("count", layout.slices), _split(arithmetic, rows)
    packed, counts = layout.pack(table), np.zeros(n + 1, dtype=np.int64)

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


def words_of_weight(arithmetic: Arithmetic, rows: Array, weight: int) -> Array:
    """Return all words of one weight."""
    n, (table, batches), found = rows.shape[1], _split(arithmetic, rows), []
    layout = Layout(arithmetic, n)
    packed = layout.pack(table)
    for words, multiples in batches:
        for i, j, distances in distance_blocks(layout.pack(words), packed):
            left, right = np.nonzero(distances == weight)
            differences = arithmetic.subtract(words[left + i], table[right + j])
            scalars = np.arange(multiples)[:, None, None]
            found.append(arithmetic.multiply(scalars, differences).reshape(-1, n))
    return np.concatenate(found)
