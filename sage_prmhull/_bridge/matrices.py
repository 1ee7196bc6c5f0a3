"""Sage matrices and vectors to and from arrays, and the limits on their size."""

from collections.abc import Iterable
from functools import lru_cache
from typing import TypeVar

import numpy as np
from sage.libs.pari import pari
from sage.matrix.matrix_space import MatrixSpace
from sage.modules.free_module import VectorSpace
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.structure.element import Matrix, Vector
from scipy.sparse import csr_matrix

from .._arrays.arithmetic import Arithmetic, array_field
from .._arrays.elements import ArrayField, has_pari_elements, number_function
from .._support import Array, Element, Field, batches
from .._support.interrupts import with_sages_handlers
from .._support.limits import require
from .formats.packed import packed_formats
from .formats.pari_numbers import numbers_from_pari
from .matrix_spaces import matrix_space

# The array of so few entries is not worth a look at the limits.
_TRIVIAL_ENTRIES = 1000
# More entries take Sage seconds to convert one by one, so an interrupt must get between them.
_MOST_ENTRIES_AT_ONCE = 10**6
_Mutable = TypeVar("_Mutable", Matrix, Vector)


def require_vector(length: int) -> None:
    require("a vector of length {}", length, memory=120 * int(length))


@lru_cache(maxsize=64)
def matrix_bytes(field: Field, size: int) -> int:
    """Return about the size of a Sage matrix with so many entries."""
    degree = int(field.degree())
    if field.characteristic() == 2 and degree <= 16:
        return (size << (degree - 1).bit_length()) // 8
    return size * (8 if field.order() <= 2**16 or (degree == 1 and field.order() < 2**26) else 64)


def require_matrix(rows: int, columns: int, field: Field | None = None) -> None:
    """Refuse a matrix that is built from arrays, or with a ``field`` one that stays in Sage."""
    size = int(rows) * int(columns)
    memory = 32 * size if field is None else 2 * matrix_bytes(field, size)
    require("a {} x {} matrix", rows, columns, memory=memory)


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
    if field is GF(2):
        # Sage reads integers far more quickly than elements of GF(2).
        elements = list(map(int, elements))
    return VectorSpace(field, len(elements))(elements, coerce=False, copy=False, check=False)


def restricted(word: Vector, positions: Iterable[int]) -> Vector:
    """Return the entries of ``word`` at these positions."""
    return plain_vector(word.base_ring(), list(map(word.list().__getitem__, positions)))


def spread(word: Vector, positions: list[int], length: int) -> Vector:
    """Return the vector that has ``word`` at these positions and is zero elsewhere."""
    elements = [word.base_ring().zero()] * length
    for position, element in zip(positions, word.list(), strict=True):
        elements[position] = element
    return plain_vector(word.base_ring(), elements)


def dense_vector(arrays: ArrayField, entries: Array) -> Vector:
    """Return a flat array as a Sage vector."""
    return plain_vector(arrays.field, arrays.elements(entries))


def matrix_of_numbers(field: Field, numbers: Array) -> Matrix:
    """Return the matrix whose entries have these numbers, as ``ArrayField`` counts them."""
    space = matrix_space(field, *numbers.shape)
    write, _ = packed_formats(field, space.Element)
    if write and numbers.size:
        return write(space, numbers)
    arrays = array_field(field)
    return dense_matrix(arrays, arrays.from_numbers(numbers))


def numbers_of(rows: Matrix) -> Array:
    """Invert ``matrix_of_numbers``."""
    size = rows.nrows() * rows.ncols()
    if size > _TRIVIAL_ENTRIES:
        require_matrix(*rows.dimensions())
    _, read = packed_formats(rows.base_ring(), rows.__class__)
    if read and size:
        return read(rows)
    if size <= _MOST_ENTRIES_AT_ONCE:
        return _numbers_one_by_one(rows)
    return np.concatenate([_numbers_one_by_one(rows[part]) for part in batches(*rows.dimensions())])


def _numbers_one_by_one(rows: Matrix) -> Array:
    if has_pari_elements(rows.base_ring()) and 0 not in rows.dimensions():
        return numbers_from_pari(rows.base_ring(), pari(rows.list())).reshape(rows.dimensions())
    number = number_function(rows.base_ring())
    q = rows.base_ring().order()
    numbers = map(number, rows.list())
    flat = np.fromiter(numbers, np.int64) if q <= 2**63 else np.fromiter(map(int, numbers), object)
    return flat.reshape(rows.dimensions())


def entries_of(arrays: ArrayField, rows: Matrix) -> Array:
    """Return a dense Sage matrix as an array."""
    if isinstance(arrays, Arithmetic):
        return arrays.by_number[numbers_of(rows)]
    return arrays.entries(rows.list()).reshape(rows.dimensions())


def dense_matrix(arrays: ArrayField, entries: Array) -> Matrix:
    """Return a two-dimensional array as a Sage matrix."""
    space = matrix_space(arrays.field, *entries.shape)
    if entries.size == 0:
        return space(0)
    write, _ = packed_formats(arrays.field, space.Element)
    if write and isinstance(arrays, Arithmetic):
        numbers = arrays.numbers.astype(np.min_scalar_type(arrays.q))
        return matrix_of_numbers(arrays.field, numbers[entries])
    if entries.size <= _MOST_ENTRIES_AT_ONCE:
        return space(arrays.elements(entries.ravel()), coerce=False)
    flat = entries.ravel()
    elements: list[Element] = []
    for part in batches(len(flat), 1):
        elements += arrays.elements(flat[part])
    return with_sages_handlers(lambda: space(elements, coerce=False))


def sparse_matrix(field: Field, integers: csr_matrix) -> Matrix:
    """Return a sparse integer matrix as a sparse Sage matrix over ``field``."""
    entries = integers.tocoo()
    positions = zip(entries.row.tolist(), entries.col.tolist(), strict=True)
    space = MatrixSpace(field, *integers.shape, sparse=True)
    return space(dict(zip(positions, field_elements(field, entries.data), strict=True)))
