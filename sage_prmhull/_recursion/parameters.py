"""
The value that names a PRM code, and its length, dimension and distance, after Sørensen (1991).

Throughout the package, PRM(q, m, v) consists of the values of the *forms*, or homogeneous
polynomials, of degree v in m + 1 variables, and Q = q - 1. A *normalization* says whether the first
or the last nonzero coordinate of each point is scaled to 1. *The paper* is Song and Yue's, arXiv
2604.21808. Work is estimated in *steps* of about a nanosecond.
"""

from __future__ import annotations

from dataclasses import dataclass

import gmpy2

from .._support import Field, binomial, binomial_bits, binomial_work
from .._support.limits import power, require


@dataclass(frozen=True)
class Parameters:
    """PRM(q, m, v) in characteristic p, on the representatives of one normalization."""

    p: int
    q: int
    m: int
    v: int
    normalization: str = "first"

    @classmethod
    def over(cls, field: Field, m: int, v: int, normalization: str = "first") -> Parameters:
        return cls(int(field.characteristic()), int(field.order()), m, v, normalization)

    def __str__(self) -> str:
        option = ", 'last'" if self.normalization == "last" else ""
        # Python refuses to print its own integers beyond 4300 digits.
        return f"PRM({gmpy2.mpz(self.q)}, {self.m}, {gmpy2.mpz(self.v)}{option})"

    @property
    def Q(self) -> int:
        return self.q - 1

    @property
    def dual_degree(self) -> int:
        """mQ - v, which is negative for the whole space."""
        return self.m * self.Q - self.v

    @property
    def is_whole_space(self) -> bool:
        return self.dual_degree < 0

    @property
    def ignores_normalization(self) -> bool:
        """Whether both normalizations give the same words."""
        return self.v % self.Q == 0 or self.is_whole_space

    def with_degree(self, v: int) -> Parameters:
        return Parameters(self.p, self.q, self.m, v, self.normalization)


def length(q: int, m: int) -> int:
    """Return the number of points of projective ``m``-space."""
    return int(gmpy2.divexact(power("the length, about", q, m + 1) - 1, q - 1))


def dimension_work(parameters: Parameters) -> int:
    """Estimate the steps that ``dimension`` takes."""
    if parameters.is_whole_space:
        return 0
    return (
        2
        * (parameters.v // parameters.q + 1)
        * binomial_work(binomial_bits(parameters.v, parameters.m))
    )


def dimension(parameters: Parameters) -> int:
    """
    Return k(v), the number of basis monomials.

    The basis has N_i(v - 1) monomials whose first variable is followed by i others. In the
    inclusion-exclusion formula for N_i, the sum over i is a hockey-stick sum, so one sum remains.
    """
    q = parameters.q
    m = parameters.m
    v = parameters.v
    if v == 0:
        return 1
    if parameters.is_whole_space:
        return length(q, m)
    require("the dimension formula for m = {} and v = {}", m, v, work=dimension_work(parameters))
    total = gmpy2.mpz(0)
    for j, rest in enumerate(range(v - 1, -1, -q)):
        total += (-1) ** j * binomial(rest + j, j) * binomial(rest + m + 1, m - j)
    return int(total)


def minimum_distance(parameters: Parameters) -> int:
    """Return the minimum distance, by Sørensen's formula."""
    q = parameters.q
    m = parameters.m
    v = parameters.v
    if v == 0:
        return length(q, m)
    if parameters.is_whole_space:
        return 1
    r, s = divmod(v - 1, q - 1)
    return (q - s) * power("the distance, about", q, m - r - 1)


def equivalent_degree(parameters: Parameters) -> int:
    """
    Return the least degree whose basis monomials evaluate like those of degree ``v``, in order.

    Above m(q - 1) only the residue of ``v`` matters, which keeps exponents in machine words.
    """
    first_full = parameters.m * parameters.Q + 1
    return (
        first_full + (parameters.v - first_full) % parameters.Q
        if parameters.is_whole_space
        else parameters.v
    )
