"""
The closest pair, or all close pairs, between two lists of packed words: by NumPy or compiled.

Both routes return the same pairs. The closest is, of those at the least distance, the first in the
order of the left words, and then of the right ones.
"""

from threading import Event
from typing import NamedTuple

import numpy as np

from ..._support import Array, check_interrupt
from .bit_slices import LANES, Layout, distance_blocks
from .buckets import Buckets, masks
from .compiler import Kernel

# The compiled loop returns after so many pairs of limbs, to see whether it should stop.
_BUDGET = 3 * 10**7
_SCRATCH = 512
_FIRST_ROOM = 1 << 18
_MOST_SIGHTINGS = 1 << 23


class Pairs(NamedTuple):
    """
    Pairs in the shape of a staircase: the first ``heights[0]`` left words meet the first
    ``widths[0]`` right words, the next ``heights[1]`` meet the first ``widths[1]``, and so on.

    Limbs beyond those of the ``layout`` are syndromes, and a pair counts only if those differ.
    """

    layout: Layout
    left: Array
    right: Array
    heights: Array
    widths: Array


class Closest(NamedTuple):
    distance: int
    left: int
    right: int


def closest_by_numpy(pairs: Pairs, below: int) -> Closest | None:
    """Return the closest pair, if its distance is below ``below``."""
    layout, left, right, heights, widths = pairs
    limbs = layout.limbs
    best = Closest(below, -1, -1)
    start = 0
    for height, width in zip(heights.tolist(), widths.tolist(), strict=True):
        step = left[:, :limbs, start : start + height], right[:, :limbs, :width]
        for i, j, block in distance_blocks(*step, best.distance):
            most = best.distance if limbs < left.shape[1] else block.min()
            rows, columns = np.nonzero(block <= most)
            distances = block[rows, columns]
            rows = rows + start + i
            columns = columns + j
            if limbs < left.shape[1]:
                counts = (left[:, limbs:, rows] != right[:, limbs:, columns]).any(axis=(0, 1))
                distances = distances[counts]
                rows = rows[counts]
                columns = columns[counts]
            if len(rows):
                first = distances.argmin()
                best = min(best, Closest(*(int(x[first]) for x in (distances, rows, columns))))
        start += height
    return best if best.left >= 0 else None


class _Side:
    """One list of words with its digests, which begin as a single bucket."""

    def __init__(self, words: Array, digests: Array) -> None:
        self._words = np.ascontiguousarray(words)
        self._digests = digests
        count = words.shape[2]
        self._ordered = np.pad(digests, ((0, 0), (0, 0), (0, LANES)))
        self._keys = np.empty(count, dtype=np.uint16)
        self._index = np.arange(count, dtype=np.uint32)
        self.starts = np.array([0, count], dtype=np.uint32)

    def sort(self, kernel: Kernel, mask: Array, key_bits: int) -> None:
        self.starts = np.empty(2**key_bits + 1, dtype=np.uint32)
        kernel["sort_into_buckets"](self.arguments, self._digests, mask, 64 - key_bits, self._keys)

    @property
    def arguments(self) -> tuple[Array, ...]:
        return self._ordered, self._index, self.starts, self._words


def _run_kernel(
    pairs: Pairs, best: Array, kernel: Kernel, buckets: Buckets | None, stop: Event
) -> None:
    """Have the kernel see all pairs below the distance ``best[0]``, which ``buckets`` must suit."""
    layout = pairs.layout
    below = int(best[0])
    left, right = (_Side(x, layout.digests(x, below)) for x in (pairs.left, pairs.right))
    widths = np.repeat(pairs.widths.astype(np.uint32), pairs.heights)
    rest = widths, layout.limbs, best
    budget = _BUDGET // (layout.slices * layout.digest_limbs(below))

    def compare() -> None:
        first = 0
        while first < len(widths) and not stop.is_set():
            check_interrupt()
            first = kernel["closest_pair"]((left.arguments, right.arguments), *rest, first, budget)

    if buckets is None:
        compare()
    else:
        spare = len(widths) * pairs.right.shape[2]
        for mask in masks(buckets.width, buckets.ranks):
            if stop.is_set():
                break
            left.sort(kernel, mask, buckets.key_bits)
            right.sort(kernel, mask, buckets.key_bits)
            spare -= int(np.diff(left.starts).astype(np.int64) @ np.diff(right.starts))
            if spare < 0:
                # The words are far from random, and crowd into a few buckets.
                _run_kernel(pairs, best, kernel, None, stop)
                return
            compare()


def closest_by_kernel(
    pairs: Pairs, below: int, kernel: Kernel, buckets: Buckets | None, stop: Event
) -> Closest | None:
    """Like ``closest_by_numpy``. With ``buckets``, which must suit ``below``, skip most pairs."""
    best = np.array([below, -1, -1])
    _run_kernel(pairs, best, kernel, buckets, stop)
    return Closest(*best.tolist()) if best[1] >= 0 else None


def close_pairs_by_numpy(pairs: Pairs, below: int) -> Array:
    """Return as rows the left and the right index of each pair at a distance below ``below``."""
    _, left, right, heights, widths = pairs
    found = [np.zeros((0, 2), dtype=np.int64)]
    start = 0
    for height, width in zip(heights.tolist(), widths.tolist(), strict=True):
        step = left[:, :, start : start + height], right[:, :, :width]
        for i, j, block in distance_blocks(*step, below):
            found.append(np.argwhere(block < below) + np.array([start + i, j]))
        start += height
    return np.concatenate(found)


def close_pairs_by_kernel(
    pairs: Pairs, below: int, kernel: Kernel, buckets: Buckets | None, stop: Event
) -> Array:
    """Like ``close_pairs_by_numpy``, in another order."""
    room = _FIRST_ROOM
    while True:
        found = np.zeros(4 + 2 * room, dtype=np.int64)
        found[:3] = below, -1, -1
        _run_kernel(pairs, found, kernel, buckets, stop)
        count = int(found[3])
        if count <= room:
            break
        if count > _MOST_SIGHTINGS:
            # So many pairs are close that the kernel saves little.
            return close_pairs_by_numpy(pairs, below)
        room = count
    # A pair is seen once for each mask on which it agrees.
    width = pairs.right.shape[2]
    numbers = np.unique(found[4 : 4 + 2 * count].reshape(-1, 2) @ np.array([width, 1]))
    return np.column_stack(np.divmod(numbers, width))


def distance_counts(left: Array, right: Array, width: int, kernel: Kernel | None) -> Array:
    """Return how many of all pairs have each distance from 0 to ``width``."""
    counts = np.zeros((4, width + 1), dtype=np.int64)
    if kernel:
        kernel["count_distances"](left, right, np.empty(_SCRATCH, dtype=np.int64), counts)
    else:
        for _, _, block in distance_blocks(left, right):
            counts[0] += np.bincount(block.ravel("K"), minlength=width + 1)
    return counts.sum(axis=0)
