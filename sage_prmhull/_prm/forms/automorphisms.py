"""
The automorphism groups of a PRM code and of an affine Reed-Muller code, by formula.

A linear substitution of the variables preserves the degree of a form. If it sends a representative
to c times another, it permutes the points and multiplies that entry by c^v. With the scalars and
the automorphisms of the field, these are all automorphisms for 0 < v < mQ. In the other degrees
every permutation is one. The affine codes have the affine substitutions instead. See
doc/proofs/symmetries.rst and doc/proofs/reed-muller.rst.
"""

import math
from collections.abc import Callable, Iterator

import numpy as np

from ..._arrays.arithmetic import array_field
from ..._arrays.elements import ArrayField
from ..._arrays.maps import Group, SemimonomialMap
from ..._arrays.primitive import primitive_element
from ..._recursion.parameters import Parameters, length
from ..._support import Array, binomial_work
from ..._support.limits import require
from ..words.points import Points


def _moved_points(parameters: Parameters, space: Points, is_triangular: bool) -> Iterator[Array]:
    points = space.coordinates
    roots = math.gcd(parameters.v, parameters.Q)

    def sheared(target: int, source: int, factor: Array | int, adds: bool = True) -> Array:
        images = points.copy()
        term = space.arithmetic.multiply(points[:, source], np.asarray(factor))
        images[:, target] = space.arithmetic.add(images[:, target], term) if adds else term
        return images

    if not is_triangular:
        yield from (np.roll(points, 1, axis=1), sheared(1, 0, space.arithmetic.one))
        if parameters.q > 2:
            yield sheared(0, 0, 1, adds=False)
        return
    for i in range(1, parameters.m + 1):
        # An entry is a logarithm, so these factors are a basis over the prime field.
        yield from (sheared(i, i - 1, factor) for factor in range(space.arithmetic.degree))
        if roots > 1:
            yield sheared(i, i, parameters.Q // roots, adds=False)


def substitutions(
    parameters: Parameters, points: Points, triangular: bool
) -> Iterator[SemimonomialMap]:
    """Yield the maps of generators of GL, or of the triangular group, which are permutations."""
    arithmetic = points.arithmetic
    count = parameters.m * (arithmetic.degree + 1) if triangular else 5
    n = len(points.coordinates)
    require("{} maps of {} points", count, n, memory=200 * count * n)
    for images in _moved_points(parameters, points, triangular):
        order, factors = points.locate(images)
        powers = arithmetic.power(factors, parameters.v % parameters.Q)
        yield SemimonomialMap(order, array_field(arithmetic.field).adopted(arithmetic, powers))


def _projective_group(parameters: Parameters, points: Points, equivalence: str) -> Group:
    """Return the generators but for the scalars, and the order of the linear part modulo those."""
    arithmetic = points.arithmetic
    q = parameters.q
    m = parameters.m
    is_triangular = equivalence == "permutational" and parameters.v % parameters.Q > 0
    maps = list(substitutions(parameters, points, is_triangular))
    if equivalence == "semilinear" and arithmetic.degree > 1:
        order, ones = points.locate(arithmetic.power(points.coordinates, q // parameters.p))
        factors = array_field(arithmetic.field).adopted(arithmetic, ones)
        maps.append(SemimonomialMap(order, factors, 1))
    size = q ** (m * (m + 1) // 2)
    if is_triangular:
        return Group(maps, size * math.gcd(parameters.v, parameters.Q) ** m)
    return Group(maps, size * math.prod(q**i - 1 for i in range(2, m + 2)))


def _symmetric_group(n: int, is_whole: bool, arrays: ArrayField, equivalence: str) -> Group:
    """Like ``_projective_group``, for the constants, their dual and the whole space."""
    bits = n * (n * arrays.q).bit_length()
    require("the factorial of {}", n, bits=bits, work=binomial_work(bits))
    identity = np.arange(n)
    ones = np.full(n, arrays.one)
    size = math.factorial(n)
    orders = np.roll(identity, 1), np.r_[1, 0, identity[2:]]
    maps = [SemimonomialMap(order, ones) for order in orders]
    if is_whole and equivalence != "permutational" and arrays.q > 2:
        unit = arrays.entries([primitive_element(arrays.field)])
        maps.append(SemimonomialMap(identity, np.r_[unit, ones[1:]]))
        size *= (arrays.q - 1) ** (n - 1)
    if equivalence == "semilinear" and arrays.degree > 1:
        maps.append(SemimonomialMap(identity, ones, 1))
    return Group(maps, size)


def _with_scalars(group: Group, n: int, arrays: ArrayField, equivalence: str) -> Group:
    maps, size = group
    if equivalence == "permutational":
        return group
    if arrays.q > 2:
        unit = arrays.entries([primitive_element(arrays.field)])
        maps.append(SemimonomialMap(np.arange(n), np.repeat(unit, n)))
    return Group(
        maps, size * (arrays.q - 1) * (arrays.degree if equivalence == "semilinear" else 1)
    )


def automorphism_group(
    parameters: Parameters, arrays: ArrayField, find_points: Callable[[], Points], equivalence: str
) -> Group:
    """Return the "permutational", "linear" or "semilinear" group."""
    n = length(parameters.q, parameters.m)
    if parameters.v and parameters.dual_degree > 0:
        group = _projective_group(parameters, find_points(), equivalence)
    else:
        group = _symmetric_group(n, parameters.is_whole_space, arrays, equivalence)
    return _with_scalars(group, n, arrays, equivalence)


def _affine_substitutions(points: Points, equivalence: str) -> Group:
    """Like ``_projective_group``, for the points with x_0 = 1, which come first."""
    arithmetic = points.arithmetic
    q = arithmetic.q
    m = points.m
    affine = points.coordinates[: q**m]
    require("{} maps of {} points", 5, q**m, memory=1000 * q**m)

    def with_first(values: Array) -> Array:
        return np.column_stack([affine[:, 0], values, affine[:, 2:]])

    images = [np.column_stack([affine[:, 0], np.roll(affine[:, 1:], 1, axis=1)])]
    images += [with_first(arithmetic.add(affine[:, 1], x)) for x in affine.T[:3:2]]
    # An entry is a logarithm, so this factor is a primitive element.
    images.append(with_first(arithmetic.multiply(affine[:, 1], np.array(1 % (q - 1)))))
    ones = np.full(q**m, array_field(arithmetic.field).one)
    maps = [SemimonomialMap(points.locate(image)[0], ones) for image in images]
    if equivalence == "semilinear" and arithmetic.degree > 1:
        order, _ = points.locate(arithmetic.power(affine, q // arithmetic.p))
        maps.append(SemimonomialMap(order, ones, 1))
    return Group(maps, q**m * math.prod(q**m - q**i for i in range(m)))


def affine_group(
    m: int, order: int, arrays: ArrayField, find_points: Callable[[], Points], equivalence: str
) -> Group:
    """Return that group of the affine Reed-Muller code, on points of the normalization "last"."""
    top = m * (arrays.q - 1)
    if 1 <= order <= top - 2:
        group = _affine_substitutions(find_points(), equivalence)
    else:
        group = _symmetric_group(arrays.q**m, order >= top, arrays, equivalence)
    return _with_scalars(group, arrays.q**m, arrays, equivalence)
