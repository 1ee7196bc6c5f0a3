"""
Errors-and-erasures decoding of an alternant code, from the power sums of a word: its syndromes.

Berlekamp and Massey's algorithm finds the polynomial whose roots are the *errata*, the wrong and
the erased positions. Dividing out one root at a time then gives their values, as Forney did.
"""

import numpy as np

from .._support.limits import require
from .._support.types import Array
from .elements import ArrayField
from .reed_solomon import errata_locator


def power_sums(arrays: ArrayField, points: Array, values: Array, count: int) -> Array:
    """Return the sums of the values times the points to the powers 0, ..., ``count`` - 1."""
    work = arrays.step_work * len(points) * count
    require("{} checks of a word of length {}", count, len(points), work=work)
    sums = arrays.zeros(count)
    support = values != arrays.zero
    points = points[support]
    values = values[support]
    for exponent in range(count if len(values) else 0):
        sums[exponent] = arrays.sum(values)
        values = arrays.multiply(values, points)
    return sums


def _values(arrays: ArrayField, descending: Array, points: Array) -> Array:
    values = arrays.zeros(len(points))
    for i in range(len(descending)):
        values = arrays.add(arrays.multiply(values, points), descending[i : i + 1])
    return values


def errata(arrays: ArrayField, points: Array, sums: Array, erased: Array) -> Array | None:
    """
    Return the values at distinct points, zero allowed, that have these first power sums.

    They are found if 2 errors + erasures is at most the number of sums.
    """
    found = arrays.zeros(len(points))
    if (sums == arrays.zero).all():
        return found
    locators, lengths = errata_locator(arrays, sums[:, None], points[erased, None])
    # Read backwards, the recurrence is the product of x - point over the wrong positions.
    degree = int(lengths[0])
    locator = locators[: degree + 1, 0]
    positions = np.flatnonzero(_values(arrays, locator, points) == arrays.zero)
    if not 0 < len(positions) == degree < len(locator):
        return None
    # Dividing one factor out leaves a polynomial that singles out its position in the sums.
    roots = points[positions]
    quotient = arrays.zeros(degree)
    picked = arrays.zeros(degree)
    slope = arrays.zeros(degree)
    for i in range(degree):
        quotient = arrays.add(arrays.multiply(quotient, roots), locator[i : i + 1])
        picked = arrays.add(picked, arrays.multiply(quotient, sums[degree - 1 - i : degree - i]))
        slope = arrays.add(arrays.multiply(slope, roots), quotient)
    found[positions] = arrays.multiply(picked, arrays.invert(slope))
    return found if (power_sums(arrays, points, found, len(sums)) == sums).all() else None
