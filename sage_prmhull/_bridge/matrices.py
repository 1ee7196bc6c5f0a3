"""Sage matrices and vectors from arrays, and the limits on their size."""

from __future__ import annotations

from typing import TypeVar

import numpy as np
from sage.matrix.constructor import matrix
from sage.matrix.matrix0 import unpickle
from sage.matrix.matrix_generic_dense import Matrix_generic_dense
from sage.matrix.matrix_gf2e_dense import unpickle_matrix_gf2e_dense_v0
from sage.matrix.matrix_space import MatrixSpace
from sage.modules.free_module import VectorSpace
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.structure.element import Matrix, Vector
from scipy.sparse import csr_matrix

from .._support.limits import require
from .._support.types import Array, Element, Field
from .._words.arithmetic import Arithmetic

_Mutable = TypeVar("_Mutable", Matrix, Vector)


def require_vector(length: int) -> None:
    """Refuse a vector that is too long."""
    require("a vector of length {}", length, memory=120 * int(length))


def require_matrix(rows: int, columns: int) -> None:
    """Refuse a dense matrix that is too large."""
    require("a {} x {} matrix", rows, columns, memory=32 * int(rows) * int(columns))


def require_linear_algebra(field: Field, rows: int, columns: int) -> None:
    """Refuse a dense elimination that is too large or too slow."""
    generic = MatrixSpace(field, 1).Element is Matrix_generic_dense
    size = int(rows) * int(columns)
    operations = size * int(min(rows, columns))
    work = 1000 * size + (50 * operations if generic else operations // 10)
    require("linear algebra on a {} x {} matrix", rows, columns, memory=100 * size, work=work)


def frozen(value: _Mutable) -> _Mutable:
    """Make a matrix or vector immutable, and return it."""
    value.set_immutable()
    return value


def field_elements(field: Field, integers: Array) -> list[Element]:
    """Return integers as elements of ``field``, converting each distinct value once."""
    values = integers.tolist()
    elements = {value: field(value) for value in set(values)}
    return [elements[value] for value in values]


def dense_vector(arithmetic: Arithmetic, entries: Array) -> Vector:
    """Return a flat array as a Sage vector."""
    space = VectorSpace(arithmetic.field, len(entries))
    return space(arithmetic.elements(entries), coerce=False, copy=False, check=False)


def _binary_extension_matrix(arithmetic: Arithmetic, entries: Array) -> Matrix:
    """Go through the stored format of Sage's M4RIE matrices: a binary matrix of padded bits."""
    width = 1 << int(arithmetic.field.degree() - 1).bit_length()
    digits = (arithmetic.numbers[:, None] >> np.arange(width) & 1).astype(np.int8)
    bits = matrix(GF(2), digits.take(entries, axis=0).reshape(len(entries), -1))
    return unpickle_matrix_gf2e_dense_v0(bits, arithmetic.field, *entries.shape)


def dense_matrix(arithmetic: Arithmetic, entries: Array) -> Matrix:
    """
    Return a two-dimensional array as a Sage matrix.

    Sage fills its packed matrix types slowly from a list, but quickly from their stored formats,
    which it keeps readable from release to release.
    """
    space = MatrixSpace(arithmetic.field, *entries.shape)
    kind = space.Element.__name__
    if kind.startswith("Matrix_modn_dense"):
        word_size, little_endian, version = 4, True, 10
        data = (word_size, little_endian, arithmetic.numbers.astype("<u4")[entries].tobytes())
        return unpickle(space.Element, space, False, None, data, version)
    if kind == "Matrix_gf2e_dense":
        return _binary_extension_matrix(arithmetic, entries)
    return space(arithmetic.elements(entries.ravel()), coerce=False)


def sparse_matrix(field: Field, integers: csr_matrix) -> Matrix:
    """Return a sparse integer matrix as a sparse Sage matrix over ``field``."""
    entries = integers.tocoo()
    places = zip(entries.row.tolist(), entries.col.tolist(), strict=True)
    space = MatrixSpace(field, *integers.shape, sparse=True)
    return space(dict(zip(places, field_elements(field, entries.data), strict=True)))
