"""
The scan of a level over a small field, by meeting in the middle.

Write a combination of w rows as a *left half*, its first few terms, minus a *right half*, the
others. Its weight is then w plus the Hamming distance of the halves, and halves are far fewer than
combinations. ``split.py`` says where each word is cut, which shares the level out among *jobs*.

In a job, left halves are numbered from the first row on, and right halves from the last row
back. So the right halves that lie behind a left one are the first so many, and the pairs form a
staircase.

The right halves are made in *tiles* of bounded size. A *piece* pairs one tile with a range of left
halves, and is the job of one thread for a fraction of a second. The scan reports the first word of
least weight in the order job, tile, left half, right half, however the pieces are cut. A listing
goes through the same pieces, and reports every word below a weight.
"""

import math
from collections.abc import Callable, Iterator
from functools import lru_cache, partial
from itertools import accumulate
from threading import Event
from typing import NamedTuple, TypeVar

import numpy as np

from .._arrays.arithmetic import Arithmetic
from .._support import Array, Task, batches, cached_attribute, run_in_order, thread_count
from .levels import START, Checkpoint, Level, Listener, Progress, Shape
from .loops.bit_slices import Layout
from .loops.buckets import Buckets, all_pairs_work, cheapest_buckets
from .loops.compiler import compiled_kernel
from .loops.pairs import (
    Closest,
    Pairs,
    close_pairs_by_kernel,
    close_pairs_by_numpy,
    closest_by_kernel,
    closest_by_numpy,
)
from .loops.sums import Sums, combination_count
from .loops.work import Work
from .split import Job, cheapest_jobs

# Larger tiles speed up only the longest searches, and would take two threads to 500 MB.
_TILE_WORDS = 1 << 18
_TILE_BYTES = 1 << 22
_TABLE_BYTES = 1 << 26
_PIECE_WORK = 2 * 10**9
# Beyond this many words, a level is not worth an estimate.
_MOST_WORDS = 10**100
_JOB_WORK = 300_000


def _tile_words(word_bytes: int) -> int:
    return max(min(_TILE_WORDS, _TILE_BYTES // word_bytes), 1)


@lru_cache(maxsize=4096)
def _sizes(q: int, k: int, weight: int, is_monic: bool, tile: int) -> list[tuple[int, int]]:
    """Estimate for each job, or for all as one, the pairs and the halves made for them."""
    total = combination_count(q, k, weight, is_monic)
    if total > 1000 * tile**2:
        # The tiles then decide how many halves are made, wherever the cuts are.
        return [(total, 2 * total // tile)]
    sizes = []
    for job in cheapest_jobs(q, k, weight, is_monic):
        pairs = job.pair_count(q, k, is_monic)
        sizes.append((pairs, max(sum(job.half_counts(q, is_monic)), 2 * pairs // tile)))
    return sizes


def work(shape: Shape, below: int) -> Work:
    """Estimate the steps of ``scan``, while it looks for a weight below ``below``."""
    arrays, k, width, weight, is_coset = shape
    layout = Layout(arrays, width)
    multiples = k * (arrays.q - 1)
    is_hopeless = combination_count(arrays.q, k, weight, not is_coset) > _MOST_WORDS
    is_too_large = is_hopeless or multiples * layout.word_bytes > _TABLE_BYTES
    if not isinstance(arrays, Arithmetic) or not 0 < weight <= k or is_too_large:
        return Work.of(math.inf)
    radius = max(below - weight, 0)
    limbs = layout.digest_limbs(radius)
    making = 200_000.0 + multiples * width * (10 + layout.slices)
    by_numpy = k * limbs * layout.slices * 10_000.0
    compiled = 0.0
    for pairs, halves in _sizes(arrays.q, k, weight, not is_coset, _tile_words(layout.word_bytes)):
        making += _JOB_WORK + halves * (6 + layout.sum_work)
        by_numpy += pairs * layout.pair_work(limbs)
        buckets = cheapest_buckets(layout, radius, pairs, halves + 1)
        compiled += buckets.work if buckets else all_pairs_work(layout, radius, pairs) + 5 * halves
    return Work.of(making + by_numpy, making + compiled)


class _Staircase:
    """The halves of one job. The left halves that end in one row are a step."""

    def __init__(
        self, layout: Layout, multiples: Array, start: Array, job: Job, is_monic: bool
    ) -> None:
        k = multiples.shape[2]
        first_rows = multiples[:, :, : job.left_rows]
        last_rows = multiples[:, :, ::-1][:, :, : job.right_rows]
        self.left = Sums(layout, first_rows, start, job.left_terms, is_monic)
        self.right = Sums(layout, last_rows, np.zeros_like(start), job.right_terms, False)
        self.tile = lru_cache(maxsize=2)(self.right.packed)
        # Steps of one width are one step, so the later end replaces the earlier.
        steps = {
            self.right.count(min(job.right_rows, k - 1 - row)): self.left.count(row + 1)
            for row in range(job.left_terms - 1, job.left_rows)
        }
        #: For each step, the right halves that it meets and the left halves up to its end.
        self.widths = np.array(list(steps))
        self.ends = np.array(list(steps.values()))

    def heights(self, start: int, stop: int) -> Array:
        """Return how many of the left halves in this range each step has."""
        return np.diff(np.clip(self.ends, start, stop), prepend=start)


class _Piece(NamedTuple):
    """Some left halves and the right halves that they meet, as a staircase like ``Pairs``."""

    halves: _Staircase
    left: range
    right: range
    heights: Array
    widths: Array
    buckets: Buckets | None
    #: The job, the tile and the left half at which the scan stands after this piece.
    checkpoint: Checkpoint
    #: The pairs of the job that are then done.
    done: float


_Found = TypeVar("_Found")
#: Takes the information symbols and the redundancy of some words, and the part of the level that is
#: done. It returns the weight that the words must be below from now on.
Collector = Callable[[Array, Array, float], int]


class _Scan:
    def __init__(self, level: Level, below: int) -> None:
        self._level = level
        self._below = below
        self._layout = layout = Layout(level.arrays, level.rows.shape[1])
        parts = [level.rows] if level.syndromes is None else [level.rows, level.syndromes]
        self._multiples = np.concatenate(list(map(self._packed_multiples, parts)), axis=1)
        self._start = np.zeros((*self._multiples.shape[:2], 1), dtype=np.uint64)
        if level.start is not None:
            self._start[:, : layout.limbs] = layout.pack(level.start[None])
        self._is_monic = level.start is None
        self._jobs = cheapest_jobs(layout.q, len(level.rows), level.weight, self._is_monic)
        self._tile_words = _tile_words(self._start.nbytes)
        estimate = work(level.shape, below)
        is_quicker = estimate.serial + estimate.parallel < estimate.numpy
        self._kernel = compiled_kernel("search", layout.slices) if is_quicker else None
        self._threads = thread_count() if self._kernel and estimate.parallel else 1

    def _packed_multiples(self, rows: Array) -> Array:
        arrays = self._level.arrays
        layout = Layout(arrays, rows.shape[1])
        Q = arrays.q - 1
        indices = np.arange(len(rows) * Q)
        parts = (indices[part] for part in batches(len(indices), rows.shape[1] // 4))
        packed = [layout.pack(arrays.multiply(rows[i // Q], i[:, None] % Q)) for i in parts]
        return np.concatenate(packed, axis=2).reshape(layout.slices, layout.limbs, len(rows), Q)

    @property
    def _radius(self) -> int:
        """A pair of halves is wanted if its distance is below this."""
        return max(self._below - self._level.weight, 0)

    def _cheapest(self, pairs: int, words: int) -> tuple[float, Buckets | None]:
        layout = self._layout
        if self._kernel is None:
            # NumPy is not on a thread of its own, and an interrupt loses the piece.
            return 10 * pairs * layout.pair_work(layout.digest_limbs(self._radius)), None
        buckets = cheapest_buckets(layout, self._radius, pairs, words, self._level.tail)
        return buckets.work if buckets else all_pairs_work(layout, self._radius, pairs), buckets

    def _pieces_of_job(self, number: int, first_tile: int, start: int) -> Iterator[_Piece]:
        job = self._jobs[number]
        halves = _Staircase(self._layout, self._multiples, self._start, job, self._is_monic)
        rights = int(halves.widths[0])
        tiles = math.ceil(rights / self._tile_words)
        all_heights = np.diff(halves.ends, prepend=0).astype(float)
        for tile in range(first_tile, tiles):
            right = range(tile * rights // tiles, (tile + 1) * rights // tiles)
            widths = np.clip(halves.widths - right.start, 0, len(right))
            done = all_heights @ np.minimum(halves.widths, right.start)
            done += halves.heights(0, start).astype(float) @ widths
            end = int(halves.ends[widths > 0][-1])
            while start < end:
                count = math.ceil((end - start) / math.ceil((end - start) / self._tile_words))
                while True:
                    heights = halves.heights(start, start + count)
                    pairs = int(heights @ widths)
                    steps, buckets = self._cheapest(pairs, count + int(widths[heights > 0][0]))
                    if steps <= _PIECE_WORK or count == 1:
                        break
                    count = (count + 1) // 2
                left = range(start, start + count)
                start += count
                done += pairs
                shape = heights[heights > 0], widths[heights > 0]
                yield _Piece(halves, left, right, *shape, buckets, (number, tile, start), done)
            start = 0

    def _pieces(self, checkpoint: Checkpoint) -> Iterator[_Piece]:
        first_job, tile, start = checkpoint or (0, 0, 0)
        yield from self._pieces_of_job(first_job, tile, start)
        for number in range(first_job + 1, len(self._jobs)):
            yield from self._pieces_of_job(number, 0, 0)

    def _pairs(self, piece: _Piece) -> Pairs:
        left = piece.halves.left.packed(piece.left.start, piece.left.stop)
        right = piece.halves.tile(piece.right.start, piece.right.stop)[:, :, : piece.widths[0]]
        return Pairs(self._layout, left, right, piece.heights, piece.widths)

    def _closest(self, piece: _Piece, radius: int, stop: Event) -> tuple[_Piece, Closest | None]:
        pairs = self._pairs(piece)
        if self._kernel is None:
            return piece, closest_by_numpy(pairs, radius)
        return piece, closest_by_kernel(pairs, radius, self._kernel, piece.buckets, stop)

    def _all_close(self, piece: _Piece, radius: int, stop: Event) -> tuple[_Piece, Pairs, Array]:
        pairs = self._pairs(piece)
        if self._kernel is None:
            return piece, pairs, close_pairs_by_numpy(pairs, radius)
        return piece, pairs, close_pairs_by_kernel(pairs, radius, self._kernel, piece.buckets, stop)

    def _tasks(
        self, checkpoint: Checkpoint, compare: Callable[[_Piece, int, Event], _Found]
    ) -> Iterator[Task[_Found]]:
        pieces = self._pieces(checkpoint)
        # No word of a level weighs less than the level's own number.
        while self._radius > 0 and (piece := next(pieces, None)):
            yield partial(compare, piece, self._radius)

    def _symbols(self, piece: _Piece, lefts: Array, rights: Array) -> Array:
        """Return as rows the information symbols of the words of these halves."""
        arrays = self._level.arrays
        symbols = arrays.zeros(len(lefts), len(self._level.rows))
        words = np.arange(len(lefts))
        for rows, logarithms in piece.halves.left.terms_of(piece.left.start + lefts):
            symbols[words, rows] = logarithms
        for rows, logarithms in piece.halves.right.terms_of(piece.right.start + rights):
            symbols[words, -1 - rows] = arrays.negate(logarithms)
        return symbols

    @cached_attribute
    def _pairs_before(self) -> list[int]:
        """For each job, and for the end, the pairs of all earlier jobs."""
        arrays, k, *_ = self._level.shape
        pairs = (job.pair_count(arrays.q, k, self._is_monic) for job in self._jobs)
        return list(accumulate(pairs, initial=0))

    def _part_after(self, piece: _Piece) -> float:
        return (self._pairs_before[piece.checkpoint[0]] + piece.done) / self._pairs_before[-1]

    def run(self, checkpoint: Checkpoint, listen: Listener) -> None:
        def take(result: tuple[_Piece, Closest | None]) -> bool:
            piece, closest = result
            found = None
            # An earlier piece may have found a better word while this one was running.
            if closest and closest.distance < self._radius:
                self._below = closest.distance + self._level.weight
                symbols = self._symbols(piece, np.array([closest.left]), np.array([closest.right]))
                found = self._below, symbols[0]
            return listen(Progress(piece.checkpoint, self._part_after(piece), found))

        run_in_order(self._tasks(checkpoint, self._closest), take, self._threads)

    def list_words(self, collect: Collector) -> None:
        arrays, k, width, *_ = self._level.shape
        unpack = self._layout.unpack

        def take(result: tuple[_Piece, Pairs, Array]) -> bool:
            piece, pairs, close = result
            for part in batches(max(len(close), 1), (k + width) // 8):
                lefts, rights = close[part].T
                halves = unpack(pairs.left[:, :, lefts]), unpack(pairs.right[:, :, rights])
                symbols = self._symbols(piece, lefts, rights)
                self._below = collect(symbols, arrays.subtract(*halves), self._part_after(piece))
            return True

        run_in_order(self._tasks(START, self._all_close), take, self._threads)


def scan(level: Level, checkpoint: Checkpoint, below: int, listen: Listener) -> None:
    """Go through a level from ``checkpoint`` on, and report words of weight below ``below``."""
    _Scan(level, below).run(checkpoint, listen)


def list_level(level: Level, below: int, collect: Collector) -> None:
    """Hand on each word of a level that weighs less than ``below``, with the first symbol 1."""
    _Scan(level, below).list_words(collect)
