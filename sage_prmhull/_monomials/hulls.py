"""Euclidean, relative and Hermitian hulls as the kernel of a pairing of monomials."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix, identity

from .._counting.cases import Case, case_of
from .._counting.hulls import lower_degree
from .._counting.parameters import dimension
from .elimination import independent_rows, left_kernel
from .exponents import Array, basis, lifted, padded, reduced
from .layers import principal_set
from .pairing import pairing_matrix


class Forms(NamedTuple):
    """Forms over the prime field: row i of ``coefficients`` combines ``monomials`` into form i."""

    monomials: Array
    coefficients: csr_matrix


def _basis_pairing(q: int, m: int, a: int, b: int, twist: int) -> tuple[Array, csr_matrix]:
    rows = basis(q, m, a)
    columns = rows if a == b else basis(q, m, b)
    return rows, pairing_matrix(rows, columns, q, twist)


def orthogonal_forms(p: int, q: int, m: int, a: int, b: int, twist: int = 1) -> Forms:
    """Return a basis of the forms of degree ``a`` that are orthogonal to all of degree ``b``."""
    rows, matrix = _basis_pairing(q, m, a, b, twist)
    return Forms(rows, left_kernel(matrix, p))


def hull_forms(p: int, q: int, m: int, v: int) -> Forms:
    """Return a basis of the Euclidean hull, in degree ``v``."""
    lower = lower_degree(q, m, v)
    if lower is None:
        return Forms(np.zeros((0, m + 1), dtype=np.int64), csr_matrix((0, 0), dtype=np.int64))
    if 2 * v % (q - 1):
        return orthogonal_forms(p, q, m, v, v)
    monomials = lifted(basis(q, m, lower), v - lower)
    return Forms(monomials, identity(len(monomials), dtype=np.int64, format="csr"))


def principal_monomials(p: int, q: int, m: int, v: int) -> Array:
    """Return monomials that span a complement of the hull, so their Gram block is nonsingular."""
    case = case_of(q, m, v)
    if case is Case.SELF_ORTHOGONAL:
        return np.zeros((0, m + 1), dtype=np.int64)
    if case is Case.LOWER_INTERVAL:
        return padded(principal_set(q, v), m + 1)
    lower = lower_degree(q, m, v)
    if lower is not None and 2 * v % (q - 1):
        # In a symmetric matrix, a basis among the rows indexes a nonsingular principal block.
        rows, matrix = _basis_pairing(q, m, v, v, 1)
        return rows[independent_rows(matrix, p)]
    rows = basis(q, m, v)
    # Here the hull is spanned by the monomials that reduce to the lower degree or below.
    return rows if lower is None else rows[reduced(rows, q).sum(axis=1) > lower]


def hermitian_hull_dimension(p: int, root: int, m: int, v: int) -> int:
    """Return the dimension of the Hermitian hull over the field with ``root ** 2`` elements."""
    q, Q = root**2, root**2 - 1
    if v == 0 or v > m * Q:
        return 0
    if v % Q:
        # The dual is then a PRM code, and its Hermitian hull is the conjugate of this one.
        v = min(v, m * Q - v)
    r, beta = divmod((root + 1) * v, Q)
    if beta == 0 and r <= m:
        return dimension(q, m, v)
    # Only the last r + 1 variables occur in nonzero entries.
    _, matrix = _basis_pairing(q, min(m, max(r, 1)), v, v, root)
    return dimension(q, m, v) - len(independent_rows(matrix, p))
