"""
Dimensions, pairings and BCH bounds of the subcodes S_v of PRM codes over F_s, for 1 <= v <= mQ.

Read the points as the elements x of an extension field. The PRM code is then spanned by the powers
x^u whose digits in base q sum to at most v. A degree is *stable* if Q = q - 1 divides (s - 1)v.
Conjugation then rotates the digits of u, and S_v is spanned by the powers whose rotations all obey
that bound. Their exponents are the *defining set* of the dual. The trace of a product of small
matrices counts them; see doc/proofs/subfields.rst.
"""

import math
from functools import cache

import gmpy2
import numpy as np

from ..._recursion.parameters import Parameters, length
from ..._support import Array, binomial, binomial_work, longest_cyclic_run
from ..._support.limits import power, require

# Up to this length, all exponents of the Singer cycle are looked at.
_LONGEST_SCAN = 1 << 21


def is_stable(parameters: Parameters, s: int) -> bool:
    return (
        1 <= parameters.v <= parameters.m * parameters.Q
        and (s - 1) * parameters.v % parameters.Q == 0
    )


def extension_degree(s: int, q: int) -> int:
    """Return the degree of F_q over F_s."""
    return round(math.log(q, s))


def stable_count(parameters: Parameters, s: int, least: int = 1, e: int = 0) -> int:
    """Count the monomials of S_v: all, or those with D_j >= ``least`` wherever t divides j + e."""
    p = parameters.p
    Q = parameters.Q
    v = parameters.v
    variables = parameters.m + 1
    h = extension_degree(p, parameters.q)
    t = extension_degree(p, s)
    bits = variables * p.bit_length()
    entries = min(variables * p, h * variables**2) * variables * (binomial_work(bits) + bits)
    products = h * variables**2 * (v // Q + 1) * (40 + h * bits * (bits + 300) // 2000)
    memory = 4 * variables**2 * (50 + h * bits // 8)
    what = "the count of a subfield subcode for m = {}"
    require(what, parameters.m, work=entries + products + 300 * h * variables**2, memory=memory)

    @cache
    def digit_vectors(total: int) -> int:
        if not 0 <= total <= variables * (p - 1):
            return 0
        total = min(total, variables * (p - 1) - total)
        count = gmpy2.mpz(0)
        for j in range(total // p + 1):
            count += (
                (-1) ** j
                * binomial(variables, j)
                * binomial(total - j * p + parameters.m, parameters.m)
            )
        return int(count)

    def degrees(j: int) -> range:
        low = least if (j + e) % t == 0 else 1
        high = v if j % t == 0 else variables * Q
        return range(low + (p**j * v - low) % Q, high + 1, Q)

    def step(j: int) -> Array:
        counts = [digit_vectors((p * D - E) // Q) for D in degrees(j) for E in degrees(j + 1)]
        return np.array(counts, dtype=object).reshape(len(degrees(j)), len(degrees(j + 1)))

    if not all(map(degrees, range(h))):
        return 0
    product = step(0)
    for j in range(1, h):
        product = product @ step(j)
    return int(product.trace())


def stable_rank(parameters: Parameters, other: Parameters, s: int, e: int) -> int | None:
    """Return the rank of the e-Galois pairing of S_v with S_w, if the trace gives it."""
    if (
        not (is_stable(parameters, s) and is_stable(other, s))
        or (parameters.v + parameters.p**e * other.v) % parameters.Q
    ):
        return None
    return stable_count(parameters, s, (parameters.m + 1) * parameters.Q - other.v, e)


def _defining_set(parameters: Parameters, s: int) -> Array:
    """Return which of the exponents u = v mod Q, from the least positive one up, are in it."""
    q = parameters.q
    top = parameters.q ** (parameters.m + 1) // s
    u = (parameters.v - 1) % parameters.Q + 1 + parameters.Q * np.arange(length(q, parameters.m))
    is_member = np.ones(len(u), dtype=bool)
    for _ in range(extension_degree(s, q)):
        is_member &= sum(u // q**i % q for i in range(parameters.m + 1)) <= parameters.v
        u = u % top * s + u // top
    return is_member


def _least_with_digit_sum(parameters: Parameters, s: int, shift: int) -> int:
    """Return the least u for which the base-q digits of s^shift u sum to v + Q or more."""
    degree = extension_degree(s, parameters.q)
    blocks = -(-parameters.v // parameters.Q) + 1
    u = power("an exponent, about", parameters.q, blocks) - 1
    slack = (blocks - 1) * parameters.Q - parameters.v
    for digit in reversed(range(blocks * degree)):
        if slack == 0:
            break
        weight = s ** ((digit + shift) % degree)
        cut = min(s - 1, slack // weight)
        u = u - cut * s**digit
        slack = slack - cut * weight
    return u


def longest_run(parameters: Parameters, s: int) -> tuple[int, int]:
    """Return the start and the length of a run in the defining set; a longest in a short code."""
    first = (parameters.v - 1) % parameters.Q + 1
    if parameters.m <= 21 and length(parameters.q, parameters.m) <= _LONGEST_SCAN:
        start, count = longest_cyclic_run(_defining_set(parameters, s))
        return first + start * parameters.Q, count
    shifts = range(extension_degree(s, parameters.q))
    stop = min(_least_with_digit_sum(parameters, s, shift) for shift in shifts)
    return first, -((first - stop) // parameters.Q)
