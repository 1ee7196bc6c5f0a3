"""
The scan of a level over a small field, by meeting in the middle.

Write a combination of w rows as a *left half*, its first few terms, minus a *right half*, the
others. Its weight is then w plus the Hamming distance of the halves, and halves are far fewer than
combinations. Left halves are numbered from the first row on, and right halves from the last row
back. So the right halves that lie behind a left one are the first so many, and the pairs form a
staircase.

The right halves are made in *tiles* of bounded size. A *piece* pairs one tile with a range of left
halves, and is the job of one thread for a fraction of a second. The scan reports the first word of
least weight in the order tile, left half, right half, however the pieces are cut.
"""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import lru_cache, partial
from threading import Event
from typing import NamedTuple

import numpy as np

from .._arrays.arithmetic import Arithmetic
from .._support.arrays import batches
from .._support.threads import Task, run_in_order, thread_count
from .._support.types import Array
from .levels import Level, Listener, Progress, Shape
from .loops.bit_slices import Layout
from .loops.buckets import Buckets, all_pairs_work, cheapest_buckets
from .loops.compiler import compiled_kernel
from .loops.pairs import Closest, Pairs, closest_by_kernel, closest_by_numpy
from .loops.sums import Sums, combination_count
from .loops.work import Work

_TILE_WORDS, _TILE_BYTES, _TABLE_BYTES = 1 << 18, 1 << 22, 1 << 26
_PIECE_WORK = 2 * 10**8


def _half_counts(shape: Shape, left_terms: int) -> tuple[int, int]:
    q, right_terms = shape.arrays.q, shape.weight - left_terms
    return (
        combination_count(q, shape.rows - right_terms, left_terms, not shape.is_coset),
        combination_count(q, shape.rows - left_terms, right_terms, False),
    )


def _left_terms(shape: Shape) -> int:
    sizes = max(shape.weight // 2, 1), (shape.weight + 1) // 2
    return min(sizes, key=lambda size: sum(_half_counts(shape, size)))


def _tile_words(word_bytes: int) -> int:
    return max(min(_TILE_WORDS, _TILE_BYTES // word_bytes), 1)


def work(shape: Shape, below: int) -> Work:
    """Estimate the steps of ``scan``, while it looks for a weight below ``below``."""
    arrays, k, width, weight, is_coset = shape
    layout, Q, radius = Layout(arrays, width), arrays.q - 1, max(below - weight, 0)
    pairs = combination_count(arrays.q, k, weight, not is_coset)
    is_too_large = k * Q * layout.word_bytes > _TABLE_BYTES or pairs > 10**100
    if not isinstance(arrays, Arithmetic) or weight == 0 or is_too_large:
        return Work.of(math.inf)
    halves = sum(_half_counts(shape, _left_terms(shape)))
    halves += 2 * pairs // _tile_words(layout.word_bytes)
    making = 500_000 + k * Q * width * (10 + layout.slices) + halves * (6 + layout.sum_work)
    limbs = layout.digest_limbs(radius)
    buckets = cheapest_buckets(layout, radius, pairs, halves + 1)
    compiled = buckets.work if buckets else all_pairs_work(layout, radius, pairs) + 5 * halves
    by_numpy = pairs * layout.pair_work(limbs) + k * limbs * layout.slices * 10_000
    return Work.of(making + by_numpy, making + compiled)


class _Piece(NamedTuple):
    """Some left halves and the right halves that they meet, as a staircase like ``Pairs``."""

    left: range
    right: range
    heights: Array
    widths: Array
    buckets: Buckets | None
    #: Where the scan stands after this piece, and the part of all pairs that is then done.
    checkpoint: int
    part: float


class _Scan:
    def __init__(self, level: Level, below: int) -> None:
        arrays, (k, width), terms = level.arrays, level.rows.shape, _left_terms(level.shape)
        self._level, self._below = level, below
        self._layout = layout = Layout(arrays, width)
        multiples = self._multiples(level.rows)
        if level.syndromes is not None:
            multiples = np.concatenate([multiples, self._multiples(level.syndromes)], axis=1)
        zero = np.zeros((*multiples.shape[:2], 1), dtype=np.uint64)
        start, right_terms = zero.copy(), level.weight - terms
        if level.start is not None:
            start[:, : layout.limbs] = layout.pack(level.start[None])
        is_monic, backwards = level.start is None, multiples[:, :, ::-1]
        self._left = Sums(layout, multiples[:, :, : k - right_terms], start, terms, is_monic)
        self._right = Sums(layout, backwards[:, :, : k - terms], zero, right_terms, False)
        # The left halves that end in one row are a step of the staircase.
        last_rows = range(terms - 1, k - right_terms)
        self._ends = np.array([self._left.count(row + 1) for row in last_rows])
        self._widths = np.array([self._right.count(k - 1 - row) for row in last_rows])
        self._tile_words, estimate = _tile_words(zero.nbytes), work(level.shape, below)
        self._tile = lru_cache(maxsize=2)(self._right.packed)
        is_quicker = estimate.serial + estimate.parallel < estimate.numpy
        self._kernel = compiled_kernel("search", layout.slices) if is_quicker else None
        self._threads = thread_count() if self._kernel and estimate.parallel else 1

    def _multiples(self, rows: Array) -> Array:
        arrays = self._level.arrays
        layout, Q = Layout(arrays, rows.shape[1]), arrays.q - 1
        indices = np.arange(len(rows) * Q)
        parts = (indices[part] for part in batches(len(indices), rows.shape[1] // 4))
        packed = [layout.pack(arrays.multiply(rows[i // Q], i[:, None] % Q)) for i in parts]
        return np.concatenate(packed, axis=2).reshape(layout.slices, layout.limbs, len(rows), Q)

    @property
    def _radius(self) -> int:
        """A pair of halves is wanted if its distance is below this."""
        return self._below - self._level.weight

    def _heights(self, start: int, stop: int) -> Array:
        return np.diff(np.clip(self._ends, start, stop), prepend=start)

    def _cheapest(self, pairs: int, words: int) -> tuple[float, Buckets | None]:
        layout, radius = self._layout, self._radius
        if self._kernel is None:
            return pairs * layout.pair_work(layout.digest_limbs(radius)), None
        buckets = cheapest_buckets(layout, radius, pairs, words)
        return buckets.work if buckets else all_pairs_work(layout, radius, pairs), buckets

    def _pieces(self, checkpoint: int) -> Iterator[_Piece]:
        size, lefts, rights = self._tile_words, int(self._ends[-1]), int(self._widths[0])
        first_tile, start = divmod(checkpoint, lefts + 1)
        all_heights = self._heights(0, lefts).astype(float)
        for tile in range(first_tile, -(-rights // size)):
            right = range(tile * size, min((tile + 1) * size, rights))
            widths = np.clip(self._widths - right.start, 0, len(right))
            earlier = all_heights @ np.minimum(self._widths, right.start)
            end = int(self._ends[widths > 0][-1])
            while start < end:
                count = min(size, end - start)
                while True:
                    heights = self._heights(start, start + count)
                    width = int(widths[heights > 0][0])
                    steps, buckets = self._cheapest(int(heights @ widths), count + width)
                    if steps <= _PIECE_WORK or count == 1:
                        break
                    count //= 2
                left, start = range(start, start + count), start + count
                done = earlier + self._heights(0, start).astype(float) @ widths
                staircase = heights[heights > 0], widths[heights > 0]
                progress = tile * (lefts + 1) + start, done / (all_heights @ self._widths)
                yield _Piece(left, right, *staircase, buckets, *progress)
            start = 0

    def _compare(self, piece: _Piece, radius: int, stop: Event) -> tuple[_Piece, Closest | None]:
        left = self._left.packed(piece.left.start, piece.left.stop)
        right = self._tile(piece.right.start, piece.right.stop)[:, :, : piece.widths[0]]
        pairs = Pairs(self._layout, left, right, piece.heights, piece.widths)
        if self._kernel is None:
            return piece, closest_by_numpy(pairs, radius)
        return piece, closest_by_kernel(pairs, radius, self._kernel, piece.buckets, stop)

    def _tasks(self, checkpoint: int) -> Iterator[Task[tuple[_Piece, Closest | None]]]:
        for piece in self._pieces(checkpoint):
            if self._radius <= 0:
                return
            yield partial(self._compare, piece, self._radius)

    def _symbols(self, left: int, right: int) -> Array:
        arrays, k = self._level.arrays, len(self._level.rows)
        symbols = arrays.zeros(k)
        for row, logarithm in self._left.terms_of(left):
            symbols[row] = logarithm
        for row, logarithm in self._right.terms_of(right):
            symbols[k - 1 - row] = arrays.negate(np.array(logarithm))
        return symbols

    def run(self, checkpoint: int, listen: Listener) -> None:
        def take(result: tuple[_Piece, Closest | None]) -> bool:
            (piece, closest), found = result, None
            # An earlier piece may have found a better word while this one was running.
            if closest and closest.distance < self._radius:
                self._below = closest.distance + self._level.weight
                halves = piece.left[closest.left], piece.right[closest.right]
                found = self._below, self._symbols(*halves)
            return listen(Progress(piece.checkpoint, piece.part, found))

        run_in_order(self._tasks(checkpoint), take, self._threads)


def scan(level: Level, checkpoint: int, below: int, listen: Listener) -> None:
    """Go through a level from ``checkpoint`` on, and report words of weight below ``below``."""
    _Scan(level, below).run(checkpoint, listen)
