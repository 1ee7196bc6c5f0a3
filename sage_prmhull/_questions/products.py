"""
The Schur product of two codes: the span of the coordinatewise products of their words.

A product of forms is a form, and every monomial of degree a + b is a product of two, so on the same
representatives C_a * C_b = C_(a+b), and likewise for affine Reed-Muller codes. Otherwise the
products of the basis rows join an echelon form batch by batch, until they run out or fill all
coordinates that they can reach.
"""

import numpy as np
from sage.structure.element import Matrix

from .._bridge import linear_algebra as la
from .._bridge.matrices import dense_matrix, entries_of, require_matrix
from .._hulls.rules.prm import on_common_points
from .._spaces.reed_muller import ReedMuller
from .._spaces.space import Space
from .._spaces.spanned import Spanned
from .._support import progress_bar
from .._support.limits import require

_LEAST_BATCH = 256


def _span_of_products(first: Space, second: Space) -> Matrix:
    field = first.field
    arrays = first.arrays
    n = first.length
    left, right = (entries_of(arrays, space.generator) for space in (first, second))
    reach = int(((left != arrays.zero).any(axis=0) & (right != arrays.zero).any(axis=0)).sum())
    # Pair number t is row t of the left with row t + t // k of the right, going round. So each
    # batch mixes all rows, and the first k(k // 2 + 1) pairs of a square are all that differ.
    left, right = sorted((left, right), key=len, reverse=True)
    k = len(left)
    basis = la.zero_matrix(field, 0, n)
    done = 0
    total = k * (k // 2 + 1 if first is second else len(right))
    with progress_bar("products") as report:
        while done < total and basis.nrows() < reach:
            size = min(max(basis.nrows(), _LEAST_BATCH), total - done)
            if done > 4 * reach:
                # Most products fill the space long before, so only now is the rest an estimate.
                work = la.elimination_work(field, basis.nrows() + size, n) * (total - done) // size
                require("the span of {} products", total, work=work)
            require_matrix(size, n)
            shifts, rows = np.divmod(np.arange(done, done + size), k)
            products = arrays.multiply(left[rows], right[(rows + shifts) % len(right)])
            basis = la.echelon_form(la.stacked(basis, dense_matrix(arrays, products)))
            done += size
            report(done / total, "products")
    return basis


def schur_product(first: Space, second: Space) -> Space:
    """Return the Schur product of two spaces of one field and length."""
    if pair := on_common_points(first, second):
        return pair[0].with_degree(pair[0].parameters.v + pair[1].parameters.v)
    if isinstance(first, ReedMuller) and isinstance(second, ReedMuller):
        return ReedMuller(first.field, first.variables, first.order + second.order)
    return Spanned(first.length, None, _span_of_products, first, second)
