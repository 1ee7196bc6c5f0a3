"""
Forms without a rational zero: the norm of x_0 + x_1 t + ... + x_m t^m, for t of degree above m.

The words of a degree that Q divides sum to zero, up to the degree mQ. Scaling by such a form raises
the degree of the products of two words to that multiple. See doc/proofs/variation.rst. Stored codes
rely on this very choice of form.
"""

from hashlib import sha256
from itertools import count

import numpy as np
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..._arrays.arithmetic import Arithmetic
from ..._recursion.parameters import Parameters
from ..._support import Array
from ..._support.limits import require
from ..words.points import Points, sage_points


def norm_degree(parameters: Parameters, total: int, period: int, with_constant: bool) -> int | None:
    """
    Return the least degree d of such a form with ``period`` | total + d <= m * ``period``.

    By Chevalley and Warning d must exceed m, unless it is 0: that needs products without a
    constant among them.
    """
    if total % period == 0 and total <= parameters.m * period and not with_constant:
        return 0
    degree = parameters.m + 1 + -(total + parameters.m + 1) % period
    return degree if total + degree <= parameters.m * period else None


def _resultants(arithmetic: Arithmetic, monic: Array, other: Array) -> Array:
    """Return row by row the product of ``other`` over the roots of ``monic``; they are coprime."""
    degree = monic.shape[1] - 1
    values = np.full(len(monic), arithmetic.one)
    if degree == 0:
        return values
    rest = other.copy()
    for top in reversed(range(degree, rest.shape[1])):
        multiple = arithmetic.multiply(rest[:, top, None], monic[:, :degree])
        rest[:, top - degree : top] = arithmetic.subtract(rest[:, top - degree : top], multiple)
    lower = degree - 1 - (rest[:, degree - 1 :: -1] != arithmetic.zero).argmax(axis=1)
    for size in np.unique(lower):
        rows = lower == size
        lead = rest[rows, size]
        scaled = arithmetic.multiply(rest[rows, : size + 1], arithmetic.invert(lead)[:, None])
        swapped = _resultants(arithmetic, scaled, monic[rows])
        value = arithmetic.multiply(swapped, arithmetic.power(lead, degree))
        values[rows] = arithmetic.negate(value) if degree * size % 2 else value
    return values


def _norm_values(arithmetic: Arithmetic, m: int, modulus: Array) -> Array:
    """Return the norm form of a root of the monic irreducible ``modulus``, at Sage's points."""
    # Those points are just the monic polynomials of degree up to m, so each value is a resultant.
    points = sage_points(arithmetic, m)
    start = 0
    strata = []
    for degree in reversed(range(m + 1)):
        monic = points[start : start + arithmetic.q**degree, : degree + 1]
        values = _resultants(arithmetic, monic, np.tile(modulus, (len(monic), 1)))
        strata.append(arithmetic.negate(values) if degree * (len(modulus) - 1) % 2 else values)
        start += len(monic)
    return np.concatenate(strata)


def _irreducible(arithmetic: Arithmetic, degree: int) -> Array:
    """Return the first irreducible one among monic polynomials that a hash function draws."""
    ring = PolynomialRing(arithmetic.field, "t")

    def candidate(trial: int) -> Array:
        digests = (sha256(f"{degree} {trial} {i}".encode()).digest() for i in range(degree))
        numbers = [int.from_bytes(digest, "big") % arithmetic.q for digest in digests]
        return arithmetic.by_number[[*numbers, 1]]

    return next(f for f in map(candidate, count()) if ring(arithmetic.elements(f)).is_irreducible())


def nowhere_zero_word(points: Points, degree: int) -> Array:
    """Return the values of a product of norm forms, of a degree that is 0 or above m."""
    arithmetic = points.arithmetic
    m = points.m
    n = len(points.coordinates)
    if degree == 0:
        return np.full(n, arithmetic.one)
    require("a norm form at {} points", n, memory=150 * n * (m + 1), work=100 * n * (m + 1) ** 2)
    # Two small norms serve for every degree, where one large one would take long.
    copies, rest = divmod(degree - (m + 1), m + 1)
    least = _norm_values(arithmetic, m, _irreducible(arithmetic, m + 1))
    last = _norm_values(arithmetic, m, _irreducible(arithmetic, m + 1 + rest))
    word = arithmetic.multiply(arithmetic.power(least, copies % (arithmetic.q - 1)), last)
    return arithmetic.multiply(word, points.scale_of_degree(degree))
