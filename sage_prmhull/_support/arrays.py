"""Index arithmetic on NumPy arrays."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from .interrupts import check_interrupt
from .types import Array

# Temporary arrays of this size stay in the cache, and Ctrl-C is seen between them.
BATCH = 1 << 16


def batches(count: int, width: int) -> Iterator[slice]:
    """Cut ``count`` items of ``width`` entries each into slices of about one batch."""
    step = max(1, BATCH // max(width, 1))
    for start in range(0, count, step):
        check_interrupt()
        yield slice(start, min(start + step, count))


def ranges(starts: Array, counts: Array) -> tuple[Array, Array]:
    """Concatenate the ranges with these starts and lengths; also return each item's range."""
    owners = np.repeat(np.arange(len(counts)), counts)
    offsets = starts - (np.cumsum(counts) - counts)
    return np.arange(len(owners)) + offsets[owners], owners


def longest_cyclic_run(flags: Array) -> tuple[int, int]:
    """Return the start and the length of a longest run of true flags, going round."""
    breaks = np.flatnonzero(~flags)
    if len(breaks) == 0:
        return 0, len(flags)
    lengths = np.diff(breaks, append=breaks[0] + len(flags)) - 1
    return int(breaks[lengths.argmax()] + 1) % len(flags), int(lengths.max())


def subsets(numbers: Array, size: int, count: int) -> Array:
    """Return as rows the subsets of ``count`` items with these numbers in colexicographic order."""
    members = np.empty((len(numbers), size), dtype=np.int64)
    for column in range(size):
        earlier = np.array([min(math.comb(x, size - column), 2**62) for x in range(count)])
        members[:, column] = np.searchsorted(earlier, numbers, side="right") - 1
        numbers = numbers - earlier[members[:, column]]
    return members


def largest(low: int, high: int, condition: Callable[[int], bool]) -> int:
    """Return the last number up to ``high`` that meets ``condition``, or ``low``, by bisection."""
    while low < high:
        check_interrupt()
        middle = (low + high + 1) // 2
        low, high = (middle, high) if condition(middle) else (low, middle - 1)
    return low


def hashed(values: Array) -> Array:
    """Hash integers below 2^64, so that a sum of hashes stands for a multiset."""
    mixed = (values.astype(np.uint64) + np.uint64(1)) * np.uint64(0x9E3779B97F4A7C15)
    mixed = (mixed ^ mixed >> np.uint64(31)) * np.uint64(0xBF58476D1CE4E5B9)
    return mixed ^ mixed >> np.uint64(29)
