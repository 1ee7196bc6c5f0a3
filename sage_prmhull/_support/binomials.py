"""Binomial coefficients of any size, and what they cost."""

import math

import gmpy2

from .interrupts import check_interrupt


def binomial(top: int, bottom: int) -> gmpy2.mpz:
    """Return the binomial coefficient for ``0 <= bottom <= top``."""
    # Each long formula is a loop over these.
    check_interrupt()
    return gmpy2.comb(top, min(bottom, top - bottom))


def binomial_bits(first: int, second: int) -> int:
    """Return an upper bound on the bits of ``binomial(first + second, first)``."""
    smaller = max(min(first, second), 1)
    return min(first + second, smaller * (((first + second) // smaller).bit_length() + 2)) + 1


def binomial_work(bits: int) -> int:
    """Estimate the steps for one binomial coefficient of this size."""
    return 500 + bits * math.isqrt(bits) // 20
