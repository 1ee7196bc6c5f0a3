"""Forms on a few points of a projective space, without a list of all points or all monomials."""

from functools import lru_cache

import numpy as np
from sage.structure.element import Matrix

from ..._arrays.elements import ArrayField, number_function
from ..._bridge import linear_algebra as la
from ..._bridge.matrices import dense_matrix, require_matrix
from ..._recursion.exponents import reduced, with_degree
from ..._recursion.parameters import Parameters
from ..._support import Array, Element, Field
from ..._support.limits import require
from .polynomials import Terms

# Sage lists the elements of a larger field, or of a prime field, in the order of their numbers.
_LARGEST_UNORDERED_FIELD = 2**16


@lru_cache(maxsize=8)
def _ranks(field: Field) -> dict[Element, int]:
    return {element: rank for rank, element in enumerate(field)}


def position_of(field: Field, point: list[Element]) -> int:
    """Return the place of a point, with any scaling, in the list of Sage's rational points."""
    q = int(field.order())
    rank = number_function(field) if q > _LARGEST_UNORDERED_FIELD else _ranks(field).__getitem__
    last = max(i for i, x in enumerate(point) if x)
    position = 0
    for x in point[:last]:
        position = position * q + int(rank(x / point[last]))
    return position + sum(q**i for i in range(last + 1, len(point)))


def stratum_of(parameters: Parameters, position: int) -> int:
    """Return how many of the point's coordinates follow the one that is scaled to 1."""
    q = parameters.q
    last = parameters.m
    while position >= q**last:
        position -= q**last
        last -= 1
    if parameters.normalization == "last":
        return last
    return parameters.m - last + sum(position >= q**i for i in range(last))


def normalized(arrays: ArrayField, vectors: Array) -> tuple[Array, Array]:
    """Return nonzero vectors divided by their first nonzero entries, and those entries."""
    leaders = vectors[np.arange(len(vectors)), (vectors != arrays.zero).argmax(axis=1)]
    return arrays.multiply(vectors, arrays.invert(leaders)[:, None]), leaders


def values_of(arrays: ArrayField, coordinates: Array, terms: Terms) -> Array:
    """Return the values of a form at some representatives."""
    family, coefficients = terms
    work = arrays.step_work * len(coordinates) * int(np.count_nonzero(family))
    require("the values at {} points", len(coordinates), work=work)
    total = arrays.zeros(len(coordinates))
    for exponents, c in zip(reduced(family, arrays.q).tolist(), coefficients, strict=True):
        term = arrays.entries([c])
        for i in np.flatnonzero(exponents):
            term = arrays.multiply(term, arrays.power(coordinates[:, i], exponents[i]))
        total = arrays.add(total, term)
    return total


def span_of_forms(arrays: ArrayField, coordinates: Array, degree: int) -> Matrix:
    """Return a basis of the values of all forms of this degree at distinct points."""
    _, values = _independent_monomials(arrays, coordinates, degree, period=1)
    return dense_matrix(arrays, values)


def spanning_monomials(arrays: ArrayField, coordinates: Array, degree: int) -> Array:
    """Return monomials of this degree whose values at some vectors span those of all forms."""
    # Raising an exponent by a multiple of Q changes no value.
    family, _ = _independent_monomials(arrays, coordinates, degree, period=arrays.q - 1)
    return with_degree(family, degree)


def _independent_monomials(
    arrays: ArrayField, coordinates: Array, degree: int, period: int
) -> tuple[Array, Array]:
    """
    Return a basis and its values, in this degree or in one that is lower by a multiple of
    ``period``.

    The monomials of one degree more are the products with the variables. Their rank rises with
    each degree until it is the number of points, and then stays.
    """
    count, variables = coordinates.shape
    steps = min(degree, count + period)
    require("{} steps to the forms of that degree", steps, work=10**5 * steps)
    family = np.zeros((1, variables), dtype=np.int64)
    values = np.full((1, count), arrays.one)
    for reached in range(1, degree + 1):
        require_matrix(len(family) * variables, count)
        products = arrays.multiply(values[:, None], coordinates.T).reshape(-1, count)
        chosen = np.array(la.pivots(dense_matrix(arrays, products.T)))
        is_final = len(chosen) in (len(family), count)
        family = family[chosen // variables]
        family[np.arange(len(chosen)), chosen % variables] += 1
        values = products[chosen]
        if is_final and (degree - reached) % period == 0:
            break
    return family, values
