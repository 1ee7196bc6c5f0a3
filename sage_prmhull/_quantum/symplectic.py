"""
Linear algebra on rows (X | Z), whose symplectic product is X Z' - Z X'.

Logical operators come from Gottesman's standard form of a stabilizer. Checks that do not commute
are continued on the receiver's qudits by rows with the opposite products, which the Gram-Schmidt
process finds, for a Hermitian or for an alternating form.
"""

import numpy as np
from sage.structure.element import Matrix

from .._arrays.arithmetic import Arithmetic
from .._arrays.elements import ArrayField
from .._bridge import linear_algebra as la
from .._support import Array
from .._support.limits import require


def product_rows(rows: Matrix, positions: int) -> Matrix:
    """Return (-Z | X) on the first ``positions`` qudits: times an error, it gives the products."""
    half = rows.ncols() // 2
    x = la.columns_at(rows, range(positions))
    z = la.columns_at(rows, range(half, half + positions))
    return la.side_by_side(-z, x)


def logical_rows(stabilizer: Matrix, sent: int) -> Matrix:
    """
    Return logical operators on the first ``sent`` qudits, each X half the rows before its Z.

    In Gottesman's standard form, the stabilizer has its X pivots on some qudits and its further Z
    pivots on others. On each remaining qudit, a plain X and a plain Z extend to commuting rows.
    """
    size = stabilizer.ncols() // 2
    with_x = np.array(la.pivots(la.columns_at(stabilizer, range(size))), dtype=np.int64)
    others = np.delete(np.arange(size), with_x)
    unknowns = np.r_[size + with_x, others, size + others]
    equations = la.columns_at(product_rows(stabilizer, size), unknowns)
    solutions = la.kernel(equations, np.arange(len(unknowns)))
    free = np.delete(unknowns, la.pivots(equations))
    # The plain Z of a qudit with a Z pivot would only give stabilizers.
    solutions = la.rows_at(solutions, np.flatnonzero(np.isin(free % size, free[free < size])))
    zeros = la.zero_matrix(stabilizer.base_ring(), solutions.nrows(), len(with_x))
    padded = la.side_by_side(solutions, zeros)
    logicals = la.columns_at(padded, np.argsort(np.r_[unknowns, with_x]))
    # The rows that need a shared pair can clear anything on the receiver's qudits.
    received = np.r_[sent:size, size + sent : 2 * size]
    shared = la.rows_at(stabilizer, la.pivots(la.columns_at(stabilizer, received).transpose()))
    clearing = la.product(la.inverse(la.columns_at(shared, received)), shared)
    return logicals - la.product(la.columns_at(logicals, received), clearing)


def hermitian_factor(arithmetic: Arithmetic, gram: Array, root: int) -> Array:
    """Return a square A with A conj(A)^T = ``gram``, which is Hermitian and nonsingular."""
    size = len(gram)
    rest = gram.copy()
    require("a Hermitian factor of size {}", size, work=5 * size**3)
    factor = arithmetic.zeros(size, size)
    for step in range(size):
        i = (rest.diagonal() != arithmetic.zero).argmax()
        column = rest[:, i]
        norm = rest[i, i]
        if norm == arithmetic.zero:
            # All basis vectors are isotropic, but some combination of two is not.
            i, j = np.unravel_index((rest != arithmetic.zero).argmax(), rest.shape)
            terms = arithmetic.multiply(np.arange(2), rest[i, j])
            traces = arithmetic.add(terms, arithmetic.power(terms, root))
            scalar = (traces != arithmetic.zero).argmax()
            column = arithmetic.add(rest[:, i], arithmetic.multiply(rest[:, j], scalar))
            norm = traces[scalar]
        # The norm lies in the subfield, so root + 1 divides its logarithm.
        column = arithmetic.multiply(column, arithmetic.invert(norm // (root + 1)))
        factor[:, step] = column
        support = np.flatnonzero(column != arithmetic.zero)
        outer = arithmetic.multiply(column[support, None], arithmetic.power(column[support], root))
        block = np.ix_(support, support)
        rest[block] = arithmetic.subtract(rest[block], outer)
    return factor


def alternating_factor(arrays: ArrayField, gram: Array, pairs: int) -> tuple[Array, Array]:
    """Return X and Z with X Z^T - Z X^T = ``gram``, which is alternating of rank 2 ``pairs``."""
    require("a symplectic basis of {} pairs", pairs, work=3 * arrays.step_work * pairs * gram.size)
    rest = gram
    x = arrays.zeros(len(gram), pairs)
    z = arrays.zeros(len(gram), pairs)
    for pair in range(pairs):
        # Each pair of columns accounts for the rows and columns i and j of what is left.
        i, j = np.unravel_index((rest != arrays.zero).argmax(), rest.shape)
        x[:, pair] = arrays.multiply(rest[:, i], arrays.invert(rest[i, j, None]))
        z[:, pair] = rest[:, j]
        product = arrays.multiply(x[:, pair, None], z[:, pair])
        rest = arrays.subtract(rest, arrays.subtract(product, product.T))
    return x, z
