"""
Errors-and-erasures decoding from the power sums of a word, which are its syndromes.

Berlekamp and Massey's algorithm finds the polynomial whose roots are the *errata*, the wrong and
the erased positions. ``candidates`` decodes many Reed-Solomon words at once, each of which lists
the values of a polynomial on the whole field. ``errata`` decodes one word of any alternant code.
"""

import numpy as np

from .._support import Array
from .._support.limits import require
from .arithmetic import Arithmetic
from .elements import ArrayField


def _times_x(arithmetic: ArrayField, polynomials: Array) -> Array:
    return np.concatenate([arithmetic.zeros(1, polynomials.shape[1]), polynomials[:-1]])


def _convolution(arithmetic: ArrayField, locator: Array, sums: Array, step: int) -> Array:
    """Return the coefficient of x^step in locator times sums."""
    terms = min(step + 1, len(locator))
    return arithmetic.sum(arithmetic.multiply(locator[:terms], sums[step::-1][:terms]))


def errata_locator(arithmetic: ArrayField, syndromes: Array, erased: Array) -> tuple[Array, Array]:
    """Return for each column the shortest recurrence that has the erasures, and its length."""
    redundancy, count = syndromes.shape
    erasures = len(erased)
    locator = arithmetic.zeros((redundancy + erasures) // 2 + 1, count)
    locator[0] = arithmetic.one
    for point in erased:
        shifted = arithmetic.multiply(_times_x(arithmetic, locator), point)
        locator = arithmetic.subtract(locator, shifted)
    previous = locator
    length = np.full(count, erasures)
    for step in range(erasures, redundancy):
        discrepancy = _convolution(arithmetic, locator, syndromes, step)
        previous = _times_x(arithmetic, previous)
        updated = arithmetic.subtract(locator, arithmetic.multiply(previous, discrepancy))
        grows = (discrepancy != arithmetic.zero) & (2 * length <= step + erasures)
        scaled = arithmetic.multiply(locator, arithmetic.invert(discrepancy))
        previous = np.where(grows, scaled, previous)
        length = np.where(grows, step + 1 + erasures - length, length)
        locator = updated
    return locator, length


def hankel_rank(arrays: ArrayField, sums: Array) -> int:
    """Return the rank of the k x k matrix with the entries ``sums[i + j]``, from 2k - 1 sums."""
    k = (len(sums) + 1) // 2
    require("a recurrence of {} sums", len(sums), work=2 * arrays.step_work * len(sums) ** 2)
    # See "GRS codes" in doc/proofs/variation.rst.
    _, lengths = errata_locator(arrays, sums[:, None], arrays.zeros(0, 1))
    return min(int(lengths[0]), 2 * k - int(lengths[0]))


def candidates(arithmetic: Arithmetic, words: Array, degree: int, erased: Array) -> Array:
    """
    Return for each word the coefficients of a polynomial of at most this degree.

    ``erased`` lists equally many positions of each word. The polynomial is the right one if twice
    the errors plus the erasures stay below q - degree. Otherwise it is arbitrary.
    """
    q = arithmetic.q
    redundancy = q - 1 - degree
    # These power sums vanish on codewords below the redundancy, and are minus the coefficients
    # from there on. So the error's power sums, continued by their recurrence, finish the job.
    sums = arithmetic.power_sums(words, np.arange(q)).T
    error_sums = arithmetic.zeros(q, len(words))
    error_sums[:redundancy] = sums[:redundancy]
    if (error_sums != arithmetic.zero).any():
        locator, _ = errata_locator(arithmetic, sums[:redundancy], arithmetic.all[erased.T])
        for step in range(redundancy, q):
            earlier_terms = _convolution(arithmetic, locator, error_sums, step)
            error_sums[step] = arithmetic.negate(earlier_terms)
    codeword_sums = arithmetic.subtract(sums, error_sums)
    coefficients = arithmetic.negate(codeword_sums[::-1][: degree + 1])
    # The constant term is the value at 0, which only the sum with exponent 0 counts.
    coefficients[0] = arithmetic.add(coefficients[0], codeword_sums[0])
    return coefficients.T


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
    # As in Forney's formula, dividing one factor out singles out its position in the sums.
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
