"""Sage matrices and vectors from arrays, and the limits on their size."""

from __future__ import annotations

from typing import Any

from sage.matrix.matrix_generic_dense import Matrix_generic_dense
from sage.matrix.matrix_space import MatrixSpace
from sage.modules.free_module import VectorSpace
from sage.structure.element import Matrix, Vector
from scipy.sparse import csr_matrix

from .._limits import require
from .._monomials.exponents import Array
from .arithmetic import Arithmetic


def require_vector(length: int) -> None:
    """Refuse a vector that is too long."""
    require("a vector of length {}", length, memory=120 * int(length))


def require_matrix(rows: int, columns: int) -> None:
    """Refuse a dense matrix that is too large."""
    require("a {} x {} matrix", rows, columns, memory=32 * int(rows) * int(columns))


def require_linear_algebra(field: Any, rows: int, columns: int) -> None:
    """Refuse a dense elimination that is too large or too slow."""
    generic = MatrixSpace(field, 1).Element is Matrix_generic_dense
    size = int(rows) * int(columns)
    operations = size * int(min(rows, columns))
    work = 1000 * size + (50 * operations if generic else operations // 10)
    require("linear algebra on a {} x {} matrix", rows, columns, memory=100 * size, work=work)


def frozen(value: Any) -> Any:
    """Make a matrix or vector immutable, and return it."""
    value.set_immutable()
    return value


def dense_vector(arithmetic: Arithmetic, entries: Array) -> Vector:
    """Return a flat array as a Sage vector."""
    space = VectorSpace(arithmetic.field, len(entries))
    return space(arithmetic.elements(entries), coerce=False, copy=False, check=False)


def dense_matrix(arithmetic: Arithmetic, entries: Array) -> Matrix:
    """Return a two-dimensional array as a Sage matrix."""
    space = MatrixSpace(arithmetic.field, *entries.shape)
    return space(arithmetic.elements(entries.ravel()), coerce=False)


def sparse_matrix(field: Any, matrix: csr_matrix) -> Matrix:
    """Return a sparse integer matrix as a sparse Sage matrix over ``field``."""
    entries = matrix.tocoo()
    values = entries.data.tolist()
    elements = {value: field(value) for value in set(values)}
    places = zip(entries.row.tolist(), entries.col.tolist(), strict=True)
    space = MatrixSpace(field, *matrix.shape, sparse=True)
    return space(dict(zip(places, map(elements.get, values), strict=True)))
