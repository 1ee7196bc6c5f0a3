"""The word of a form without rational zeros. Stored codes rely on this very choice of form."""

from __future__ import annotations

from hashlib import sha256
from itertools import count

import numpy as np
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ..._arrays.arithmetic import Arithmetic
from ..._support.limits import require
from ..._support.types import Array
from ..words.norms import norm_values
from ..words.points import Points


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
    least, last = (
        norm_values(arithmetic, m, _irreducible(arithmetic, size)) for size in (m + 1, m + 1 + rest)
    )
    word = arithmetic.multiply(arithmetic.power(least, copies % (arithmetic.q - 1)), last)
    return arithmetic.multiply(word, points.scale_of_degree(degree))
