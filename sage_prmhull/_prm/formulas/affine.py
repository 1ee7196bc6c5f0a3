"""
The twisted hulls of affine Reed-Muller codes, which are spanned by monomials.

For q = l * l', write an exponent as X + lY with X < l and Y < l'. Conjugation by l' turns it into Y
+ l'X. A monomial lies in the hull if and only if it has degree at most a, and that conjugate has a
degree below mQ - b. See doc/proofs/reed-muller.rst.
"""

from itertools import islice

import numpy as np

from ..._support import Array
from ..._support.limits import require
from .galois import digit_sums, running_sums


def is_in_hull(family: Array, q: int, b: int, twist: int) -> Array:
    """Return which reduced monomials pair to zero with the code of order ``b``."""
    high, low = np.divmod(family, twist)
    return (high + q // twist * low).sum(axis=1) < family.shape[1] * (q - 1) - b


def affine_hull_dimension(q: int, m: int, a: int, b: int, twist: int) -> int:
    """Return the dimension of the hull of the order ``a`` against the order ``b``."""
    other = q // twist
    dual = m * (q - 1) - b - 1
    if dual < 0:
        return 0
    most_low = min(m * (twist - 1), a, dual // other)
    most_high = min(m * (other - 1), dual, a // twist)
    size = most_low + most_high + 2
    bits = m * q.bit_length()
    require(
        "a count of digit sums for m = {}",
        m,
        work=m * size * (300 + bits // 8),
        memory=size * (200 + bits),
    )
    lows = next(islice(digit_sums(twist, most_low), m, None))
    highs = running_sums(next(islice(digit_sums(other, most_high), m, None)))
    bounds = (min((a - s) // twist, dual - other * s, most_high) for s in range(len(lows)))
    return int(sum(count * highs[bound + 1] for count, bound in zip(lows, bounds, strict=True)))
