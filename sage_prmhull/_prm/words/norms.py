"""
Forms without a rational zero: the norm of x_0 + x_1 t + ... + x_m t^m, for t of degree above m.

Sage's points are just the monic polynomials of degree up to m, so each value is a resultant.
"""

from __future__ import annotations

import numpy as np

from ..._arrays.arithmetic import Arithmetic
from ..._support.types import Array
from .points import sage_points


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


def norm_values(arithmetic: Arithmetic, m: int, modulus: Array) -> Array:
    """Return the norm form of a root of the monic irreducible ``modulus``, at Sage's points."""
    points = sage_points(arithmetic, m)
    start = 0
    strata = []
    for degree in reversed(range(m + 1)):
        monic = points[start : start + arithmetic.q**degree, : degree + 1]
        values = _resultants(arithmetic, monic, np.tile(modulus, (len(monic), 1)))
        strata.append(arithmetic.negate(values) if degree * (len(modulus) - 1) % 2 else values)
        start += len(monic)
    return np.concatenate(strata)
