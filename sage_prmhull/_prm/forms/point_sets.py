"""Forms on a few points of a projective space, without a list of all points or all monomials."""

from functools import lru_cache

import numpy as np
from sage.structure.element import Matrix

from ..._arrays.elements import ArrayField, number_function
from ..._bridge import linear_algebra as la
from ..._bridge.matrices import dense_matrix, entries_of, require_matrix
from ..._recursion.exponents import reduced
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
    """
    Return a basis of the values of all forms of this degree at distinct points.

    Those of one degree more are the products with the variables. Their dimension rises with each
    degree until it is the number of points, and then stays.
    """
    count, variables = coordinates.shape
    basis = dense_matrix(arrays, np.full((1, count), arrays.one))
    for _ in range(min(degree, count)):
        if basis.nrows() == count:
            break
        require_matrix(basis.nrows() * variables, count)
        products = arrays.multiply(entries_of(arrays, basis)[:, None], coordinates.T)
        basis = la.echelon_form(dense_matrix(arrays, products.reshape(-1, count)))
    return basis
