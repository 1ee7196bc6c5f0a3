"""
The compiled kernel. Only ``compiler.py`` imports this module.

Each public function compiles a loop for words of a fixed number of bit slices, and returns it. The
loops release the interpreter's lock. LLVM turns the innermost ones into vector instructions, as
long as their indices are unsigned and they compute nothing but a sum. A bucket is too short for
that to pay, so ``vectors.py`` spells out the comparison of digests.

Words come packed as in ``bit_slices.py``, with the shape (slices, limbs, words).
"""

from collections.abc import Callable
from functools import cache

import numba
import numpy as np
from llvmlite.ir import IRBuilder, Value
from numba.extending import intrinsic

from ..._support import Array
from .bit_slices import LANES
from .vectors import ROWS, block_test

if numba.config.DISABLE_JIT:
    raise ImportError("Numba's compiler is switched off")

_WORDS = "u8[:, :, ::1]"
_INDICES = "u4[::1]"
#: The digests in bucket order, their old numbers, where each bucket starts, and the words.
Side = tuple[Array, Array, Array, Array]
_SIDE = f"Tuple(({_WORDS}, {_INDICES}, {_INDICES}, {_WORDS}))"
# The right words are read in runs of this length, which stay in the fastest cache.
_RUN = 512
_HASH_FACTOR = np.uint64(0x9E3779B97F4A7C15)
_unsigned = np.uint64


@intrinsic
def _bit_count(_context: object, _limb: object) -> tuple[object, Callable[..., Value]]:
    def generate(_: object, builder: IRBuilder, __: object, arguments: list[Value]) -> Value:
        return builder.ctpop(arguments[0])

    return numba.int64(numba.uint64), generate


def _compile(signature: str) -> Callable[[Callable[..., object]], Callable[..., int]]:
    return numba.njit(signature, nogil=True, error_model="numpy", no_cfunc_wrapper=True)


@cache
def start_numba() -> None:
    """Pay for Numba's own start apart from the loops, so that no stage takes long."""
    _compile("i8()")(lambda: 0)


@cache
def _limb_distance(slices: int) -> Callable[..., int]:
    @numba.njit(forceinline=True, no_cpython_wrapper=True, no_cfunc_wrapper=True, _nrt=False)
    def distance(left: Array, i: int, right: Array, j: int, limb: int) -> int:
        differing = _unsigned(0)
        for s in range(slices):
            differing |= left[s, limb, i] ^ right[s, limb, j]
        return _bit_count(differing)

    return distance


@cache
def sort_into_buckets(slices: int) -> Callable[..., int]:
    """Compile a stable counting sort of a side by a hash of ``mask``; ``keys`` is scratch space."""

    @_compile(f"void({_SIDE}, {_WORDS}, u8[::1], u8, u2[::1])")
    def sort(side: Side, digests: Array, mask: Array, shift: int, keys: Array) -> None:
        ordered, index, starts, words = side
        count = words.shape[2]
        buckets = len(starts) - 1
        factor = _HASH_FACTOR
        for i in range(count):
            keys[i] = 0
        for limb in range(len(mask)):
            chosen = mask[limb]
            for s in range(slices):
                factor *= _HASH_FACTOR
                for i in range(count):
                    keys[i] ^= (words[s, limb, i] & chosen) * factor >> shift
        for bucket in range(buckets + 1):
            starts[bucket] = 0
        for i in range(count):
            starts[keys[i]] += 1
        for bucket in range(buckets):
            starts[bucket + 1] += starts[bucket]
        # Each bucket fills from its end, so that the ends turn into the starts.
        for step in range(count):
            old = _unsigned(count - 1 - step)
            starts[keys[old]] -= 1
            index[starts[keys[old]]] = old
        for limb in range(digests.shape[1]):
            for s in range(slices):
                for i in range(count):
                    ordered[s, limb, i] = digests[s, limb, index[i]]

    return sort


@cache
def closest_pair(slices: int) -> Callable[..., int]:
    """
    Compile the comparison of each left bucket with the same right bucket.

    A word's limbs from ``limbs`` on are its syndrome. Left word i is paired with the right words
    below ``widths[i]``. ``best`` is the least (distance, i, j) so far, where i = -1 means none.
    If it is longer, all pairs below its distance are wanted. It then goes on with their count, and
    with as many of them as fit.

    The loop begins at the left digest ``first``, and returns where to go on after about ``budget``
    pairs. It takes a block of left and right digests at a time. Only where two digests
    are close enough, which is rare, the words themselves are compared.
    """
    distance = _limb_distance(slices)
    has_close_pair = block_test(slices)

    @numba.njit(no_cpython_wrapper=True, no_cfunc_wrapper=True, _nrt=False)
    def consider(left: Array, i: int, right: Array, j: int, limbs: int, best: Array) -> None:
        total = 0
        is_outside = limbs == left.shape[1]
        for limb in range(left.shape[1]):
            part = distance(left, i, right, j, limb)
            total += part if limb < limbs else 0
            is_outside |= limb >= limbs and part > 0
        is_earlier = i < best[1] or (i == best[1] and j < best[2])
        if len(best) > 3:
            if total < best[0]:
                place = 4 + 2 * best[3]
                best[3] += 1
                if place < len(best):
                    best[place] = i
                    best[place + 1] = j
        elif is_outside and (total < best[0] or (total == best[0] and is_earlier)):
            best[0] = total
            best[1] = i
            best[2] = j

    @_compile(f"i8(UniTuple({_SIDE}, 2), {_INDICES}, i8, i8[::1], i8, i8)")
    def compare(
        sides: tuple[Side, Side], widths: Array, limbs: int, best: Array, first: int, budget: int
    ) -> int:
        left, left_index, left_starts, left_words = sides[0]
        right, right_index, right_starts, right_words = sides[1]
        digest_limbs = left.shape[1]
        is_rectangle = widths[-1] == len(right_index)
        bucket = 0
        end = -1
        while first < len(left_index) and budget > 0:
            while left_starts[_unsigned(bucket + 1)] <= first:
                bucket += 1
                end = -1
            begin: int = right_starts[_unsigned(bucket)]
            stop = min(first + ROWS, left_starts[_unsigned(bucket + 1)])
            if end < 0:
                end = right_starts[_unsigned(bucket + 1)]
            if not is_rectangle:
                # The sort is stable, so the partners of a left word are a prefix of the bucket.
                width = widths[left_index[_unsigned(first)]]
                while end > begin and right_index[_unsigned(end - 1)] >= width:
                    end -= 1
            # A tie with the best pair matters, since an earlier pair wins.
            below = best[0] + 1 if best[1] >= 0 else best[0]
            start = begin
            while start < end:
                # With a constant number of limbs, the left digests stay in registers.
                if digest_limbs == 1:
                    while start < end and not has_close_pair(left, first, right, start, 1, below):
                        start += LANES
                else:
                    while start < end and not has_close_pair(
                        left, first, right, start, digest_limbs, below
                    ):
                        start += LANES
                for row in range(first, stop if start < end else first):
                    for column in range(start, min(start + LANES, end)):
                        mine = left_index[row]
                        theirs = right_index[column]
                        if distance(left, row, right, column, 0) < below and theirs < widths[mine]:
                            consider(left_words, mine, right_words, theirs, limbs, best)
                start += LANES
            first = stop
            budget -= ROWS * (end - begin + 1)
        return first

    return compare


@cache
def count_distances(slices: int) -> Callable[..., int]:
    """Compile the tally of the distances of all pairs, into the four rows of ``counts`` in turn."""
    distance = _limb_distance(slices)

    @_compile(f"void({_WORDS}, {_WORDS}, i8[::1], i8[:, ::1])")
    def tally(left: Array, right: Array, totals: Array, counts: Array) -> None:
        for start in range(0, right.shape[2], _RUN):
            count = min(right.shape[2] - start, _RUN)
            offset = _unsigned(start)
            for row in range(left.shape[2]):
                i = _unsigned(row)
                for step in range(count):
                    totals[_unsigned(step)] = 0
                for limb in range(left.shape[1]):
                    for step in range(count):
                        j = offset + _unsigned(step)
                        totals[_unsigned(step)] += distance(left, i, right, j, limb)
                # With one row of counts, each addition would wait for the one before.
                for step in range(count):
                    counts[_unsigned(step & 3), _unsigned(totals[_unsigned(step)])] += 1

    return tally
