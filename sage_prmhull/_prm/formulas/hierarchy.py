"""
Generalized Hamming weights of PRM codes, in the degrees where they are proved.

d_r is the least support of a subcode of dimension r. For v < q it follows from the most common
zeros of r forms, by San-José's theorem (arXiv 2611.08203). Wei's duality gives the degrees above
(m - 1)Q. For q = 2 the code is a shortened Reed-Muller code, whose weights Wei found.
"""

from collections.abc import Callable

import gmpy2

from ..._recursion.parameters import Parameters, dimension, dimension_work, length
from ..._support import binomial, binomial_bits, binomial_work, check_interrupt, largest
from ..._support.limits import require


class _Staircase:
    """
    For a degree v < q, the most common zeros Z of the forms in a subspace of codimension N.

    Write N as the sum of C(mu_i + i, i) with m > mu_v >= ... >= mu_1 >= -1. Each mu >= 0 gives
    q^mu zeros, and mu_v also those at infinity. So N and Z grow together.
    """

    def __init__(self, parameters: Parameters) -> None:
        self._q = gmpy2.mpz(parameters.q)
        self._m = parameters.m
        self._v = parameters.v

    def _after(self, reached: tuple[int, int], left: int, mu: int, run: int) -> tuple[int, int]:
        """Add ``run`` terms with this mu, where ``left`` terms are still free."""
        terms = binomial(mu + left + 1, left) - binomial(mu + left - run + 1, left - run)
        at_infinity = (self._q**mu - 1) // (self._q - 1) if left == self._v else 0
        return int(reached[0] + terms), int(reached[1] + run * self._q**mu + at_infinity)

    def last(self, condition: Callable[[int, int], bool]) -> tuple[int, int]:
        """Return the last pair (N, Z) that meets ``condition``, as (0, 0) must."""
        reached = (0, 0)
        left = self._v
        mu = self._m

        def fits(level: int, run: int = 1) -> bool:
            return condition(*self._after(reached, left, level, run))

        while left and (mu := largest(-1, mu - 1, fits)) >= 0:
            run = largest(1, left, lambda run: fits(mu, run))
            reached = self._after(reached, left, mu, run)
            left = left - run
        return reached


def has_formula(parameters: Parameters) -> bool:
    """Return whether all generalized Hamming weights of this degree are known."""
    return parameters.q == 2 or parameters.v < parameters.q or parameters.dual_degree < parameters.Q


def _low_side(parameters: Parameters) -> Parameters:
    """Return the code or its dual, whichever has a degree below q."""
    return (
        parameters
        if parameters.v < parameters.q
        else parameters.with_degree(parameters.dual_degree)
    )


def griesmer(q: int, d: int, r: int) -> int:
    """Return the least support that a subcode of dimension r can have at distance d."""
    require("the Griesmer bound for dimension {}", r, work=min(r, d.bit_length()) * d.bit_length())
    total = 0
    while r and d > 1:
        check_interrupt()
        total = total + d
        d = -(-d // q)
        r = r - 1
    return total + r


def _work(low: Parameters) -> int:
    bits = binomial_bits(low.v, low.m) + low.m * low.q.bit_length()
    trials = (min(low.v, low.m) + 1) * (low.v.bit_length() + low.m.bit_length() + 1)
    return trials * (3000 + 3 * binomial_work(bits))


def _binary_weight(parameters: Parameters, r: int) -> int:
    """Return one more than the r-th number that has at most v zeros among its m + 1 bits."""
    # Of the numbers that begin with the bits chosen so far, ``count`` are left.
    number = 0
    zeros = parameters.v
    count = gmpy2.mpz(dimension(parameters) + 1)
    for bit in range(parameters.m, -1, -1):
        check_interrupt()
        with_zero = (count - gmpy2.comb(bit, zeros)) // 2
        if r <= with_zero:
            zeros = zeros - 1
            count = with_zero
        else:
            number = number | 1 << bit
            r = r - with_zero
            count = count - with_zero
    return number + 1


def _binary_work(parameters: Parameters) -> int:
    return dimension_work(parameters) + parameters.m * (
        1000 + parameters.m + binomial_work(parameters.m)
    )


def generalized_hamming_weight(parameters: Parameters, r: int) -> int:
    """Return d_r, for r from 1 to the dimension."""
    if parameters.is_whole_space:
        return r
    if parameters.q == 2 and parameters.v > 1:
        require(
            "a generalized Hamming weight for m = {}", parameters.m, work=_binary_work(parameters)
        )
        return _binary_weight(parameters, r)
    low = _low_side(parameters)
    require("a generalized Hamming weight for m = {}", parameters.m, work=_work(low))
    if low is parameters:
        codimension = dimension(parameters) - r
        return (
            length(parameters.q, parameters.m)
            - _Staircase(low).last(lambda N, _: codimension >= N)[1]
        )
    # By Wei's duality, the weights are the numbers from 1 to n that are no Z + 1 of the dual.
    return r + 1 + _Staircase(low).last(lambda N, Z: r > Z - N)[0]


def affine_generalized_weight(affine: Parameters, r: int) -> int:
    """
    Return d_r of RM(q, m, v) with v <= mQ, by Heijnen and Pellikaan.

    It is one more than the r-th number whose m digits in base q fall short of Q by at most v in
    all.
    """
    q = affine.q
    m = affine.m
    terms = 2 * m * q.bit_length() * (affine.v // q + 1)
    work = terms * binomial_work(binomial_bits(affine.v, m))
    require("a generalized Hamming weight for m = {}", m, work=work)

    def with_at_least(shortfall: int) -> int:
        """Count the ways to go on, if the next digit falls short by at least so much."""
        total = 0
        for sign, rest in ((1, room - shortfall), (-1, room - q)):
            for i in range(min(later, rest // q) + 1):
                ways = binomial(later, i) * binomial(rest - i * q + later + 1, later + 1)
                total += sign * (-1) ** i * ways
        return int(total)

    def reaches(shortfall: int) -> bool:
        return with_at_least(shortfall) >= r

    number = 0
    room = affine.v
    later = m
    while later:
        later -= 1
        # A greater shortfall is a smaller digit, and comes first.
        shortfall = largest(0, min(room, affine.Q), reaches)
        r -= with_at_least(shortfall + 1)
        room -= shortfall
        number = number * q + affine.Q - shortfall
    return number + 1


def dual_hierarchy(n: int, weights: list[int]) -> list[int]:
    """Return the hierarchy of the dual, by Wei's duality."""
    return sorted(set(range(1, n + 1)) - {n + 1 - weight for weight in weights})


def weight_hierarchy(parameters: Parameters) -> list[int]:
    """Return d_1, ..., d_k."""
    n = length(parameters.q, parameters.m)

    def require_list(k: int, work: int) -> None:
        require("a list of {} weights", k, memory=k * (200 + n.bit_length() // 4), work=work)

    if parameters.is_whole_space:
        require_list(n, 0)
        return list(range(1, n + 1))
    low, work = (parameters, _binary_work) if parameters.q == 2 else (_low_side(parameters), _work)
    count = dimension(low)
    require_list(count if low is parameters else dimension(parameters), count * work(low))
    own = [generalized_hamming_weight(low, r + 1) for r in range(count)]
    return own if low is parameters else dual_hierarchy(n, own)
