"""
Words as bit slices, and their Hamming distances in NumPy.

Write each symbol by its digits in base p, and each digit in binary. A *slice* of a word is one of
those bits for all its coordinates, and a *limb* is 64 coordinates of a slice, in one machine word.
Two symbols differ if and only if some slice does. So a distance takes XOR, OR and a bit count, and
no arithmetic in the field. Packed words have the shape (slices, limbs, words).
"""

from collections.abc import Iterator
from functools import cache

import numpy as np

from ..._arrays.arithmetic import Arithmetic
from ..._arrays.elements import ArrayField
from ..._support import Array

# NumPy is fastest on rows of 8192 items, and a block of this size stays in the cache.
_ROW = 8192
_BLOCK = 1 << 16
#: The compiled kernel reads so many digests at once.
LANES = 8
_COUNTS_BITS = hasattr(np, "bitwise_count")


@cache
def _bit_counts() -> Array:
    bits = np.unpackbits(np.arange(1 << 16, dtype=np.uint16).view(np.uint8))
    return bits.reshape(-1, 16).sum(axis=1, dtype=np.uint8)


def count_bits(limbs: Array) -> Array:
    """Return the number of ones in each limb."""
    if _COUNTS_BITS:
        return np.bitwise_count(limbs)
    # NumPy 1, which older Sages have, cannot count bits.
    parts = _bit_counts().take(limbs.view(np.uint16).reshape(*limbs.shape, -1))
    return parts[..., 0] + parts[..., 1] + parts[..., 2] + parts[..., 3]


def packed_bits(bits: Array) -> Array:
    """Return each row of zeros and ones as a row of limbs, at least one."""
    packed = np.zeros((len(bits), 8 * max(-(-bits.shape[1] // 64), 1)), dtype=np.uint8)
    packed[:, : -(-bits.shape[1] // 8)] = np.packbits(bits, axis=1)
    return packed.view(np.uint64)


class Layout:
    """How words of ``width`` coordinates over a field are packed, and what NumPy spends on them."""

    def __init__(self, arrays: ArrayField, width: int) -> None:
        self._arrays = arrays
        self._bits = (arrays.p - 1).bit_length()
        self.q = arrays.q
        self.width = width
        self.slices = arrays.degree * self._bits
        self.limbs = max(-(-width // 64), 1)
        self.word_bytes = 8 * self.slices * self.limbs
        #: The estimated steps of a sum of two packed words.
        self.sum_work = self.slices * self.limbs * (3 if arrays.p == 2 else 10)

    def digest_limbs(self, below: int) -> int:
        """Return how many limbs nearly always show that a random distance is not below this."""
        coordinates = (below + 4.5 * (below / self.q) ** 0.5 + 10 / self.q) * self.q / (self.q - 1)
        return min(self.limbs, int(coordinates) // 64 + 1)

    def digests(self, words: Array, below: int) -> Array:
        """Fold words to ``digest_limbs`` by XOR. Digests are no further apart than the words."""
        count = self.digest_limbs(below)
        folded = words[:, :count].copy()
        for limb in range(count, self.limbs):
            folded[:, limb % count] ^= words[:, limb]
        return folded

    def pair_work(self, limbs: int) -> float:
        """Estimate the steps that comparing two words on this many limbs takes."""
        return limbs * (0.6 * self.slices + (0.4 if _COUNTS_BITS else 12.4))

    def pack(self, words: Array) -> Array:
        """Pack the rows of a matrix of entries."""
        arithmetic = self._arrays
        slices = []
        assert isinstance(arithmetic, Arithmetic)
        numbers = arithmetic.numbers.astype(np.min_scalar_type(arithmetic.q))[words]
        for _ in range(arithmetic.degree):
            numbers, digits = np.divmod(numbers, arithmetic.p)
            slices += [packed_bits(digits >> bit & 1).T for bit in range(self._bits)]
        return np.ascontiguousarray(slices)

    def unpack(self, packed: Array) -> Array:
        """Invert ``pack``."""
        arithmetic = self._arrays
        numbers = np.zeros((packed.shape[2], self.width), np.min_scalar_type(self.q))
        for s, limbs in enumerate(packed):
            bits = np.unpackbits(np.ascontiguousarray(limbs.T).view(np.uint8), 1, self.width)
            digit, bit = divmod(s, self._bits)
            numbers += bits * numbers.dtype.type(arithmetic.p**digit << bit)
        return arithmetic.from_numbers(numbers)

    def add(self, a: Array, b: Array) -> Array:
        """Add packed words, digit by digit modulo p, with the circuit of a binary adder."""
        p = self._arrays.p
        bits = self._bits
        if p == 2:
            return a ^ b
        total = np.empty(np.broadcast_shapes(a.shape, b.shape), a.dtype)
        carry = exceeds = np.zeros_like(total[::bits])
        for i in range(bits):
            x = a[i::bits]
            y = b[i::bits]
            total[i::bits] = x ^ y ^ carry
            carry = x & y | carry & (x ^ y)
        # Adding 2^bits - p overflows if and only if the sum is at least p, and then subtracts p.
        flips = []
        for i in range(bits):
            is_set = (2**bits - p) >> i & 1
            x = total[i::bits]
            flips.append(~exceeds if is_set else exceeds)
            exceeds = x | exceeds if is_set else x & exceeds
        for i, flip in enumerate(flips):
            total[i::bits] ^= flip & (carry | exceeds)
        return total


def _distances(left: Array, right: Array, scratch: Array, below: int | None) -> Array | None:
    slices, limbs, height = left.shape
    differs, other = scratch[:, : height * right.shape[2]].reshape(2, height, -1)
    for limb in range(limbs):
        np.bitwise_xor(left[0, limb, :, None], right[0, limb], out=differs)
        for s in range(1, slices):
            differs |= np.bitwise_xor(left[s, limb, :, None], right[s, limb], out=other)
        if limb == 0:
            total = count_bits(differs)
        else:
            # A byte has room for the count of three limbs.
            total = total.astype(np.min_scalar_type(64 * limbs)) if limb == 3 else total
            total += count_bits(differs)
        if below is not None and 64 * (limb + 1) >= min(below, 64 * limbs) and total.min() >= below:
            return None
    return total


def distance_blocks(
    left: Array, right: Array, below: int | None = None
) -> Iterator[tuple[int, int, Array]]:
    """
    Yield the distances of all pairs in blocks, each with the indices of its corner.

    Blocks without a distance below ``below`` are left out.
    """
    if left.shape[2] > right.shape[2]:
        yield from ((i, j, block.T) for j, i, block in distance_blocks(right, left, below))
        return
    count = right.shape[2]
    width = -(-count // max(count // _ROW, 1))
    height = max(min(_BLOCK // width, left.shape[2]), 1)
    scratch = np.empty((2, height * width), left.dtype)
    for j in range(0, count, width):
        columns = right[:, :, j : j + width]
        for i in range(0, left.shape[2], height):
            block = _distances(left[:, :, i : i + height], columns, scratch, below)
            if block is not None:
                yield i, j, block
