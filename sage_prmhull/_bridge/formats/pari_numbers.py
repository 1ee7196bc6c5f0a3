"""
Arrays of integers to and from PARI's vectors.

A whole array travels as the digits of one integer, as each Python object costs microseconds.
"""

import numpy as np
from sage.libs.pari import pari

from ..._support import Array, Field, PariObject


def pari_integers(numbers: Array) -> PariObject:
    """Return a flat array of integers that are not negative as a vector."""
    if numbers.dtype == object:
        return pari(numbers.tolist())
    # The leading 1 keeps the zeros that follow it.
    packed = int.from_bytes(b"\1" + numbers.astype(">u8").tobytes(), "big")
    return pari("n -> digits(n, 2^64)[^1]")(packed)


def numbers_from_pari(field: Field, elements: PariObject) -> Array:
    """Return the numbers of a vector of elements of a field that is not prime."""
    convert = pari("(v, p) -> [if(x, fromdigits(Vec(x.pol), p), 0) | x <- v]")
    numbers = convert(elements, field.characteristic())
    if field.order() > 2**63:
        return np.fromiter(map(int, numbers), object)
    packed = int(numbers.fromdigits(2**64)).to_bytes(8 * len(numbers), "big")
    return np.frombuffer(packed, ">u8").astype(np.int64)
