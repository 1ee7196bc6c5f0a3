"""
The paper's recursion in closed form: the hull defect and dimension as polynomials in q and v.

The number of vectors in [0, Q]^s of sum at most t is, by inclusion and exclusion, the sum over j of
(-1)^j C(s, j) C(t - jq + s, s). On one interval I_r the same values of j occur for all q and v, and
each binomial coefficient is then a polynomial. See doc/proofs/polynomials.rst.
"""

from __future__ import annotations

import math

from sage.rings.integer_ring import ZZ
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.rational_field import QQ

from .._support import IntegerLike, Polynomial, integer, shown
from .._support.limits import require

#: The coefficients of a polynomial by the exponents of q and v, times a common denominator.
_Terms = dict[tuple[int, int], int]


def _rising(first: int, last: int) -> Polynomial:
    """Return the product of x + i for i from ``first`` to ``last``."""
    ring = PolynomialRing(ZZ, "x")
    return ring.prod([ring([i, 1]) for i in range(first, last + 1)])


def _add(terms: _Terms, polynomial: Polynomial, multiple: int) -> None:
    """Add the value of a polynomial at v - ``multiple`` * q."""
    for degree, coefficient in enumerate(polynomial.list()):
        term = int(coefficient)
        for a in range(degree + 1 if multiple else 1):
            terms[a, degree - a] = terms.get((a, degree - a), 0) + term
            term = term * -multiple * (degree - a) // (a + 1)


def _polynomial(terms: _Terms, denominator: int) -> Polynomial:
    return PolynomialRing(QQ, "q,v")({key: ZZ(c) / denominator for key, c in terms.items() if c})


def _require(degree: int, r: int) -> None:
    count = (degree + 2) ** 2 // 2
    bits = degree * (degree + r).bit_length()
    work = count * (r // 2 + 1) * (500 + bits // 2) + count * (3000 + 5 * bits)
    require("a polynomial of degree {}", degree, work=work, memory=count * (400 + bits))


def hull_defect_polynomial(r: IntegerLike) -> Polynomial:
    r"""
    Return the hull defect `\Delta_r(v)` on the interval `I_r`, as a polynomial in `q` and `v`.

    It is the defect of `\mathrm{PRM}(q, m, v)` for every prime power `q`, every `m > r`, and every
    `v` with `rQ/2 < v < (r + 1)Q/2`, where `Q = q - 1`. It solves the recursion of [SY2026]_; see
    :doc:`/proofs/polynomials`.

    INPUT:

    - ``r`` -- the index `r \geq 0` of the interval

    EXAMPLES::

        sage: from sage_prmhull import PRM, hull_defect_polynomial
        sage: hull_defect_polynomial(1)
        -q + 2*v + 2
        sage: defect = hull_defect_polynomial(2); defect
        -3*q^2 + 4*q*v - v^2 + 6*q - 3*v - 1
        sage: defect(q=4, v=4), PRM(4, 3, 4).hull_defect()
        (11, 11)
    """
    index = integer("r", r, 0)
    _require(index, index)
    denominator = math.factorial(index)
    terms: _Terms = {}
    # Step i of the recursion counts in s = r - 2i variables, at the degree v - iQ.
    binomials = [_rising(i + 1, index - i) for i in range(index // 2 + 1)]
    for multiple in range(index // 2 + 1):
        total = 0 * binomials[0]
        for i in range(multiple + 1):
            s = index - 2 * i
            j = multiple - i
            factor = 2 * (-1) ** j * math.comb(s, j) * (denominator // math.factorial(s))
            total += factor * binomials[i]
        _add(terms, total, multiple)
    for s in range(index, -1, -2):
        terms[s, 0] = terms.get((s, 0), 0) - denominator
    return _polynomial(terms, denominator)


def hull_dimension_polynomial(m: IntegerLike, r: IntegerLike) -> Polynomial:
    r"""
    Return the hull dimension of `\mathrm{PRM}(q, m, v)` on `I_r`, as a polynomial in `q` and `v`.

    It holds for every prime power `q` and every `v` with `rQ/2 < v < (r + 1)Q/2`, where
    `Q = q - 1`. Above `mQ/2`, the degrees `v` and `mQ - v` have the same hull [SY2026]_.

    INPUT:

    - ``m`` -- the dimension `m \geq 1` of the projective space
    - ``r`` -- the index of the interval, with `0 \leq r < m`

    EXAMPLES::

        sage: from sage_prmhull import PRM, hull_dimension_polynomial
        sage: h = hull_dimension_polynomial(2, 1); h
        1/2*v^2 + q - 1/2*v - 1
        sage: h(q=5, v=3), PRM(5, 2, 3).hull_dimension()
        (7, 7)
        sage: hull_dimension_polynomial(2, 0).factor()
        (1/2) * v * (v + 3)
        sage: q, v = h.parent().gens()
        sage: h(v=2*(q - 1) - v)(q=7, v=8), PRM(7, 2, 8).hull_dimension()
        (12, 12)
    """
    dimension = integer("m", m, 1)
    index = integer("r", r, 0)
    if index >= dimension:
        advice = "for m <= r < 2m, take the polynomial of 2m - 1 - r at the degree m(q - 1) - v"
        if index >= 2 * dimension:
            advice = "for r >= 2m the code is the whole space, whose hull is zero"
        raise ValueError(f"r must be below m = {shown(dimension)}, got {shown(index)}; {advice}")
    _require(dimension, index)
    terms: _Terms = {}
    for j in range(index // 2 + 1):
        # The sum over s of C(s, j) C(x - 1 + s, s) is C(x - 1 + j, j) C(x + m, m - j).
        binomials = math.comb(dimension, j) * _rising(0, j - 1) * _rising(j + 1, dimension)
        _add(terms, (-1) ** j * binomials, j)
    return _polynomial(terms, math.factorial(dimension)) - hull_defect_polynomial(index)
