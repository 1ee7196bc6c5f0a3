"""
Scalings that make two codes orthogonal: norm forms for PRM codes, and check factors for GRS codes.

The pairing is the sum of x_i y_i^twist, and a scaling enters it to the power ``root``: 1 if the
first code alone is scaled, and 1 + twist if it is both. Stored codes rely on these very factors.
"""

import math
from functools import cache

import numpy as np

from .._arrays.elements import number_function
from .._prm.forms.norms import norm_degree, nowhere_zero_word
from .._spaces.classical import ReedSolomon
from .._spaces.equivalent import IDENTITY, Equivalent, Multipliers
from .._spaces.prm import Augmented, PRMSpace
from .._spaces.space import Space
from .._support import Array, Element


def forms_of(space: Space) -> tuple[PRMSpace, bool] | None:
    """Return the PRM code that, with the constants or without, is this proper subspace."""
    if isinstance(space, Augmented):
        return space.subcode, True
    if isinstance(space, PRMSpace) and not space.is_whole():
        return space, space.parameters.v == 0
    return None


def _by_norm_form(
    first: PRMSpace, second: PRMSpace, constant: bool, twist: int, root: int
) -> Multipliers | None:
    a = first.parameters
    b = second.parameters
    exponent = 1
    if root == 1:
        total = a.v + b.v
        period = a.Q
    elif twist == 1 and a.q % 2 == 0:
        total = 2 * a.v
        period = a.Q
        exponent = a.q // 2
    else:
        total = a.v
        period = a.Q // root
    degree = norm_degree(a, total, period, constant)
    if degree is None:
        return None

    def multipliers() -> Array:
        mine = first.points
        arithmetic = first.arithmetic
        # This is 1, unless the second code has other representatives.
        ratio = arithmetic.multiply(mine.scale_of_degree(b.v), second.points.scale_of_degree(-b.v))
        word = arithmetic.power(nowhere_zero_word(mine, degree), exponent)
        return first.arrays.adopted(arithmetic, arithmetic.multiply(word, ratio))

    return multipliers


def _by_check_factors(
    first: ReedSolomon, second: ReedSolomon, twist: int, root: int
) -> Multipliers | None:
    """The check factors sum the values of each polynomial of degree below n - 1 to zero."""
    arrays = first.arrays
    degree = first.dimension - 1 + twist * (second.dimension - 1)
    if degree > first.length - 2 or not np.array_equal(first.points, second.points):
        return None
    twisted = arrays.power(second.factors, twist)
    powers = arrays.multiply(first.check_factors, arrays.invert(twisted))
    powers = arrays.multiply(powers, arrays.invert(powers[:1]))
    if not (arrays.power(powers, (first.q - 1) // math.gcd(root, first.q - 1)) == arrays.one).all():
        return None

    @cache
    def least_root(power: Element) -> Element:
        return min(power.nth_root(root, all=True), key=number_function(first.field))

    return lambda: arrays.entries(map(least_root, arrays.elements(powers)))


def _unwrapped(space: Space) -> Space:
    if isinstance(space, Equivalent) and space.equivalence == IDENTITY:
        return _unwrapped(space.source)
    return space


def orthogonalizing(first: Space, second: Space, twist: int, root: int) -> Multipliers | None:
    """Return how to scale ``first`` so that it pairs to zero with ``second``, if we know how."""
    mine = forms_of(first)
    theirs = forms_of(second)
    if mine and theirs:
        return _by_norm_form(mine[0], theirs[0], mine[1] and theirs[1], twist, root)
    first = _unwrapped(first)
    second = _unwrapped(second)
    if isinstance(first, ReedSolomon) and isinstance(second, ReedSolomon):
        return _by_check_factors(first, second, twist, root)
    return None
