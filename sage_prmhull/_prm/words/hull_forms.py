"""
Bases of the hulls and of the subfield subcodes of PRM codes, as combinations of monomials.

Each is the left kernel of a matrix of products sum x_i y_i^twist of evaluated monomials, where the
*twist* is a power of the characteristic. The formula of ``entry_formula.py`` gives that matrix
without evaluating anything. It is sparse and has the entries 0, 1 and -1, so the kernel is found
over the prime field.
"""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix, hstack, identity

from ..._recursion.cases import Case, case_of
from ..._recursion.entry_formula import pairing_matrix
from ..._recursion.exponents import basis, lifted, padded, reduced
from ..._recursion.hull_dimension import lower_degree
from ..._recursion.layers import principal_set
from ..._recursion.parameters import Parameters, dimension, length
from ..._support import Array
from ..._support.limits import require
from ..formulas.subfields import extension_degree, is_stable
from .elimination import independent_rows, left_kernel

# The steps for each monomial and each conjugate, as measured.
_ELIMINATION_WORK = 5000


class Forms(NamedTuple):
    """
    Forms over the prime field: row i of ``coefficients`` combines ``monomials`` into form i.

    Monomial ``pivots[i]`` occurs in form i alone, with coefficient 1.
    """

    monomials: Array
    coefficients: csr_matrix
    pivots: Array


def _monomial_forms(monomials: Array) -> Forms:
    count = len(monomials)
    return Forms(monomials, identity(count, dtype=np.int64, format="csr"), np.arange(count))


def _basis_pairing(
    parameters: Parameters, other: Parameters, twist: int
) -> tuple[Array, csr_matrix]:
    rows = basis(parameters)
    columns = rows if parameters.v == other.v else basis(other)
    return rows, pairing_matrix(rows, columns, parameters.q, twist)


def orthogonal_forms(parameters: Parameters, other: Parameters, twist: int = 1) -> Forms:
    """Return a basis of the forms of ``parameters`` that are orthogonal to all of ``other``."""
    rows, matrix = _basis_pairing(parameters, other, twist)
    return Forms(rows, *left_kernel(matrix, parameters.p))


def hull_forms(parameters: Parameters) -> Forms:
    """Return a basis of the Euclidean hull, in degree ``v``."""
    lower = lower_degree(parameters)
    if lower is None:
        return _monomial_forms(np.zeros((0, parameters.m + 1), dtype=np.int64))
    if 2 * parameters.v % parameters.Q:
        return orthogonal_forms(parameters, parameters)
    return _monomial_forms(lifted(basis(parameters.with_degree(lower)), parameters.v - lower))


def principal_monomials(parameters: Parameters) -> Array:
    """Return monomials that span a complement of the hull, so their Gram block is nonsingular."""
    case = case_of(parameters)
    if case is Case.SELF_ORTHOGONAL:
        return np.zeros((0, parameters.m + 1), dtype=np.int64)
    if case is Case.LOWER_INTERVAL:
        return padded(principal_set(parameters.q, parameters.v), parameters.m + 1)
    lower = lower_degree(parameters)
    if lower is not None and 2 * parameters.v % (parameters.q - 1):
        # In a symmetric matrix, a basis among the rows indexes a nonsingular principal block.
        rows, matrix = _basis_pairing(parameters, parameters, 1)
        return rows[independent_rows(matrix, parameters.p)]
    rows = basis(parameters)
    # Here the hull is spanned by the monomials that reduce to the lower degree or below.
    return rows if lower is None else rows[reduced(rows, parameters.q).sum(axis=1) > lower]


def sparse_hermitian_hull_dimension(parameters: Parameters, root: int) -> int:
    """Return the dimension of the Hermitian hull for q = ``root ** 2``, from a sparse rank."""
    Q = parameters.Q
    m = parameters.m
    v = parameters.v
    if v == 0 or v > m * Q:
        return 0
    if v % Q:
        # The dual is then a PRM code, and its Hermitian hull is the conjugate of this one.
        v = min(v, m * Q - v)
    parameters = parameters.with_degree(v)
    r, beta = divmod((root + 1) * v, Q)
    if beta == 0 and r <= m:
        return dimension(parameters)
    # Only the last r + 1 variables occur in nonzero entries.
    local = replace(parameters, m=min(m, max(r, 1)))
    _, matrix = _basis_pairing(local, local, root)
    return dimension(parameters) - len(independent_rows(matrix, parameters.p))


def _stable_subcode_monomials(parameters: Parameters, s: int) -> Forms:
    rows = basis(parameters)
    q = parameters.q
    images = reduced(rows, q)
    is_member = np.ones(len(rows), dtype=bool)
    for _ in range(extension_degree(s, q) - 1):
        images = images % (q // s) * s + images // (q // s)
        is_member &= images.sum(axis=1) <= parameters.v
    pivots = np.flatnonzero(is_member)
    return Forms(rows, identity(len(rows), dtype=np.int64, format="csr")[pivots], pivots)


def subfield_work(parameters: Parameters, s: int) -> int:
    """Estimate the steps of ``subfield_forms``, which lists a monomial for each point."""
    return (
        _ELIMINATION_WORK
        * length(parameters.q, parameters.m)
        * (extension_degree(s, parameters.q) - 1)
    )


def subfield_forms(parameters: Parameters, s: int) -> Forms:
    """Return a basis of the forms that lie in all conjugates of the code over F_s."""
    if parameters.v == 0 or parameters.is_whole_space:
        return _monomial_forms(basis(parameters))
    if is_stable(parameters, s):
        return _stable_subcode_monomials(parameters, s)
    twists = [s**i for i in range(1, extension_degree(s, parameters.q))]
    require("a sparse elimination for m = {}", parameters.m, work=subfield_work(parameters, s))
    rows = basis(parameters)
    checks = basis(parameters.with_degree(parameters.dual_degree))
    pairings = hstack(
        [pairing_matrix(rows, checks, parameters.q, twist) for twist in twists], "csr"
    )
    return Forms(rows, *left_kernel(pairings, parameters.p))


def pairing_rank(parameters: Parameters, mine: Forms, theirs: Forms, twist: int) -> int:
    """Return the rank of the pairing of two families of forms over the field of ``parameters``."""
    left, right = (np.unique(forms.coefficients.indices) for forms in (mine, theirs))
    matrix = pairing_matrix(mine.monomials[left], theirs.monomials[right], parameters.q, twist)
    matrix = mine.coefficients[:, left] @ matrix
    matrix.data %= parameters.p
    matrix = csr_matrix(matrix @ theirs.coefficients[:, right].T)
    matrix.data %= parameters.p
    matrix.eliminate_zeros()
    return len(independent_rows(matrix, parameters.p))
