"""
Gilbert-Varshamov and Singleton bounds on entanglement-assisted codes, in integers.

A Gilbert-Varshamov bound compares the size of a ball of errors with a power of q. The ball is first
enclosed between two close bounds, which nearly always decide, and is summed only if they do not.
"""

import math
from collections.abc import Callable

import gmpy2

from .._support import binomial, binomial_bits
from .._support.limits import power, require

_WORK_PER_BIT = 30


def _ball_bounds(n: int, x: int, d: int) -> tuple[gmpy2.mpz, gmpy2.mpz]:
    """Bound the sum of C(n, i) x^i for i < d, by its largest term and the terms near that."""
    top = min(d - 1, (n + 1) * x // (x + 1))
    bits = binomial_bits(top, n - top) + top * x.bit_length()
    require("a ball of radius {}", d, bits=bits, work=_WORK_PER_BIT * bits)
    downwards = ((i, (n + 1 - i) * x) for i in range(top, 0, -1))
    upwards = (((n - i) * x, i + 1) for i in range(top, d - 1))
    total = unit = d * d << 64
    for ratios in (downwards, upwards):
        term = unit
        for numerator, denominator in ratios:
            if not (term := term * numerator // denominator):
                break
            total += term
    # The terms fall on both sides, so rounding takes less than d from each of the d terms.
    largest = binomial(n, top) * gmpy2.mpz(x) ** top
    return largest * total // unit, largest * (total + d * d) // unit + 1


def _ball(n: int, x: int, d: int) -> gmpy2.mpz:
    """Return that sum by binary splitting."""
    bits = d * (n * x).bit_length()
    require("a ball of radius {}", d, bits=bits, work=10 * _WORK_PER_BIT * bits)

    def split(start: int, stop: int) -> tuple[gmpy2.mpz, gmpy2.mpz, gmpy2.mpz]:
        # Over one denominator: the product of these ratios of terms, and the sum of its beginnings.
        if stop - start == 1:
            return gmpy2.mpz((n + 1 - start) * x), gmpy2.mpz(start), gmpy2.mpz((n + 1 - start) * x)
        a, b, s = split(start, (start + stop) // 2)
        c, e, t = split((start + stop) // 2, stop)
        return a * c, b * e, s * e + a * t

    _, denominator, total = split(1, d) if d > 1 else (0, 1, 0)
    return 1 + gmpy2.divexact(total, denominator)


def _order_of_magnitude(number: gmpy2.mpz, q: int, exponent: int) -> int:
    """Return 1 or -1 if ``number`` is surely above twice or below q^exponent, and else 0."""
    # The scaled logarithm of q lies between this bit length and the one before it.
    scale = 2**12 if q.bit_length() < 2**8 else 1
    bits = (gmpy2.mpz(q) ** scale).bit_length()
    size = number.bit_length()
    if (size - 2) * scale >= exponent * bits:
        return 1
    return -1 if size * scale <= exponent * (bits - 1) else 0


def _test_balls(test: Callable[[gmpy2.mpz], bool], n: int, x: int, *distances: int) -> bool:
    """Apply a monotone test to a product of balls, which are summed only if their bounds differ."""
    low, high = map(math.prod, zip(*(_ball_bounds(n, x, d) for d in distances), strict=True))
    if (verdict := test(low)) or not test(high):
        return verdict
    return test(math.prod(_ball(n, x, d) for d in distances))


def gilbert_varshamov_work(q: int, n: int) -> int:
    """Estimate the steps for all three bounds on a code of middling distance."""
    return 10**5 + _WORK_PER_BIT * n * q.bit_length() * n.bit_length() // 32


def exceeds_counting_bound(q: int, n: int, k: int, c: int, x: int, *distances: int) -> bool:
    """Return whether a random code is expected to have a logical error in a product of balls."""

    def is_expected(errors: gmpy2.mpz) -> bool:
        # The chance of an error lies between 1/2 and 1 times q^-(n + c - k).
        if side := _order_of_magnitude(errors - 1, q, n + c - k):
            return side > 0
        vectors = power("the number of errors,", q, 2 * n) - 1
        logical = gmpy2.mpz(q) ** (n - c + k) - gmpy2.mpz(q) ** (n - c - k)
        return bool(logical * (errors - 1) >= vectors)

    return k > 0 and _test_balls(is_expected, n, x, *distances)


def exceeds_pure_bound(q: int, n: int, k: int, d: int) -> bool:
    def fills_the_room(errors: gmpy2.mpz) -> bool:
        side = _order_of_magnitude(errors, q, n - k + 2)
        return side > 0 if side else bool(errors >= power("the number of errors,", q, n - k + 2))

    return _test_balls(fills_the_room, n, q * q - 1, d)


def singleton_bound(n: int, d: int, c: int) -> int:
    """Return the most logical qudits that the three bounds of Grassl, Huber and Winter allow."""
    most = min(c + max(0, n - 2 * d + 2), n - d + 1)
    if 2 * (d - 1) >= n:
        most = min(most, (n - d + 1) * (c + 2 * d - 2 - n) // (3 * d - 3 - n))
    return max(most, 0)
