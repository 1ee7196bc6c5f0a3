"""Length, dimension and distances of PRM(q, m, v)."""

from __future__ import annotations

import math

import gmpy2

from .._limits import power, require


def length(q: int, m: int) -> int:
    """Return the number of points of projective ``m``-space."""
    return int(gmpy2.divexact(power("the length, about", q, m + 1) - 1, q - 1))


def binomial(top: int, bottom: int) -> gmpy2.mpz:
    """Return the binomial coefficient for ``0 <= bottom <= top``."""
    return gmpy2.comb(top, min(bottom, top - bottom))


def binomial_bits(first: int, second: int) -> int:
    """Return an upper bound on the bits of ``binomial(first + second, first)``."""
    smaller = max(min(first, second), 1)
    return min(first + second, smaller * (((first + second) // smaller).bit_length() + 2)) + 1


def binomial_work(bits: int) -> int:
    """Estimate the steps for one binomial coefficient of this size."""
    return 500 + bits * math.isqrt(bits) // 20


def dimension_work(q: int, m: int, v: int) -> int:
    """Estimate the steps that ``dimension`` takes."""
    return 0 if v > m * (q - 1) else 2 * (v // q + 1) * binomial_work(binomial_bits(v, m))


def dimension(q: int, m: int, v: int) -> int:
    """
    Return k(v), the number of basis monomials.

    The basis has N_i(v - 1) monomials whose first variable is followed by i others. In the
    inclusion-exclusion formula for N_i, the sum over i is a hockey-stick sum, so one sum remains.
    """
    if v == 0:
        return 1
    if v > m * (q - 1):
        return length(q, m)
    require("the dimension formula for m = {} and v = {}", m, v, work=dimension_work(q, m, v))
    return int(
        sum(
            (-1) ** j * binomial(rest + j, j) * binomial(rest + m + 1, m - j)
            for j, rest in enumerate(range(v - 1, -1, -q))
        )
    )


def minimum_distance(q: int, m: int, v: int) -> int:
    """Return the minimum distance, by Sørensen's formula."""
    if v == 0:
        return length(q, m)
    if v > m * (q - 1):
        return 1
    r, s = divmod(v - 1, q - 1)
    return (q - s) * power("the distance, about", q, m - r - 1)


def equivalent_degree(q: int, m: int, v: int) -> int:
    """
    Return the least degree whose basis monomials evaluate like those of degree ``v``, in order.

    Above m(q - 1) only the residue of ``v`` matters, which keeps exponents in machine words.
    """
    first_full = m * (q - 1) + 1
    return v if v < first_full else first_full + (v - first_full) % (q - 1)
