"""Sage matrices and vectors to and from arrays, and the limits on their size."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TypeVar

import numpy as np
from sage.matrix.constructor import matrix
from sage.matrix.matrix0 import unpickle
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


def frozen(value: _Mutable) -> _Mutable:
    """Make a matrix or vector immutable, and return it."""
    value.set_immutable()
    return value


def field_elements(field: Field, integers: Array) -> list[Element]:
    """Return integers as elements of ``field``, converting each distinct value once."""
    values = integers.tolist()
    elements = {value: field(value) for value in set(values)}
    return [elements[value] for value in values]


def plain_vector(field: Field, elements: list[Element]) -> Vector:
    """Return a list of elements of ``field``, which it takes over, as a Sage vector."""
    return VectorSpace(field, len(elements))(elements, coerce=False, copy=False, check=False)


def restricted(word: Vector, places: Iterable[int]) -> Vector:
    """Return the entries of ``word`` at these places."""
    return plain_vector(word.base_ring(), list(map(word.list().__getitem__, places)))


def spread(word: Vector, places: list[int], length: int) -> Vector:
    """Return the vector that has ``word`` at these places and is zero elsewhere."""
    elements = [word.base_ring().zero()] * length
    for place, element in zip(places, word.list(), strict=True):
        elements[place] = element
    return plain_vector(word.base_ring(), elements)


def dense_vector(arithmetic: Arithmetic, entries: Array) -> Vector:
    """Return a flat array as a Sage vector."""
    return plain_vector(arithmetic.field, arithmetic.elements(entries))


def _is_modular(space: MatrixSpace) -> bool:
    return bool(space.Element.__name__.startswith("Matrix_modn_dense"))


def modular_matrix(field: Field, residues: Array) -> Matrix:
    """Return residues as a matrix over an odd prime field, through Sage's stored format."""
    space = MatrixSpace(field, *residues.shape)
    word_size, little_endian, version = 1 if field.order() < 256 else 4, True, 10
    data = (word_size, little_endian, residues.astype(f"<u{word_size}", copy=False).tobytes())
    return unpickle(space.Element, space, False, None, data, version)


def residues_of(rows: Matrix) -> Array:
    """Invert ``modular_matrix``; Sage's ``list`` takes a microsecond for each entry."""
    word_size, little_endian, data = rows.__reduce__()[1][-2]
    kind = f"{'<' if little_endian else '>'}u{word_size}"
    return np.frombuffer(data, dtype=kind).astype(np.int32).reshape(rows.dimensions())


def entries_of(arithmetic: Arithmetic, rows: Matrix) -> Array:
    """Return a dense Sage matrix as an array."""
    if _is_modular(rows.parent()) and min(rows.dimensions()):
        return arithmetic.by_number[residues_of(rows)]
    return arithmetic.entries(rows.list()).reshape(rows.dimensions())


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
    if entries.size == 0:
        return space(0)
    if _is_modular(space):
        return modular_matrix(arithmetic.field, arithmetic.numbers.astype("<u4")[entries])
    if arithmetic.field is GF(2):
        return matrix(GF(2), np.ascontiguousarray(entries == arithmetic.one, dtype=np.int8))
    if space.Element.__name__ == "Matrix_gf2e_dense":
        return _binary_extension_matrix(arithmetic, entries)
    return space(arithmetic.elements(entries.ravel()), coerce=False)


def sparse_matrix(field: Field, integers: csr_matrix) -> Matrix:
    """Return a sparse integer matrix as a sparse Sage matrix over ``field``."""
    entries = integers.tocoo()
    places = zip(entries.row.tolist(), entries.col.tolist(), strict=True)
    space = MatrixSpace(field, *integers.shape, sparse=True)
    return space(dict(zip(places, field_elements(field, entries.data), strict=True)))
