"""
Sage matrices and vectors to and from arrays, and the limits on their size.

Sage fills and reads its packed matrix types a microsecond an entry, but unpickles them at once. It
does not promise those formats, so each is tried on a sample first; else we go entry by entry.
"""

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import TypeVar

import numpy as np
from sage.matrix.constructor import matrix
from sage.matrix.matrix_space import MatrixSpace
from sage.modules.free_module import VectorSpace
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.structure.element import Matrix, Vector
from scipy.sparse import csr_matrix

from .._arrays.arithmetic import Arithmetic, array_field
from .._arrays.elements import ArrayField, number_function
from .._support import Array, Element, Field
from .._support.interrupts import postponed_over_matrix
from .._support.limits import require

_Mutable = TypeVar("_Mutable", Matrix, Vector)
_Writer = Callable[[Field, Array], Matrix]
_Reader = Callable[[Matrix], Array]


def require_vector(length: int) -> None:
    require("a vector of length {}", length, memory=120 * int(length))


def require_matrix(rows: int, columns: int) -> None:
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
    if field is GF(2):
        # Sage takes these far sooner as integers.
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
    write, _ = _formats(field)
    if write and numbers.size:
        # Sage allocates where it takes interrupts, which can corrupt Python's memory.
        with postponed_over_matrix(numbers.size):
            return write(field, numbers)
    arrays = array_field(field)
    return dense_matrix(arrays, arrays.from_numbers(numbers))


def numbers_of(rows: Matrix) -> Array:
    """Invert ``matrix_of_numbers``."""
    _, read = _formats(rows.base_ring())
    if read and (size := rows.nrows() * rows.ncols()):
        with postponed_over_matrix(size):
            return read(rows)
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
    space = MatrixSpace(arrays.field, *entries.shape)
    if entries.size == 0:
        return space(0)
    write, _ = _formats(arrays.field)
    if write and isinstance(arrays, Arithmetic):
        numbers = arrays.numbers.astype(np.min_scalar_type(arrays.q))
        return matrix_of_numbers(arrays.field, numbers[entries])
    return space(arrays.elements(entries.ravel()), coerce=False)


def sparse_matrix(field: Field, integers: csr_matrix) -> Matrix:
    """Return a sparse integer matrix as a sparse Sage matrix over ``field``."""
    entries = integers.tocoo()
    positions = zip(entries.row.tolist(), entries.col.tolist(), strict=True)
    space = MatrixSpace(field, *integers.shape, sparse=True)
    return space(dict(zip(positions, field_elements(field, entries.data), strict=True)))


def _write_residues(field: Field, numbers: Array) -> Matrix:
    from sage.matrix.matrix0 import unpickle

    space = MatrixSpace(field, *numbers.shape)
    word_size = 1 if field.order() < 256 else 4
    little_endian = True
    version = 10
    data = (word_size, little_endian, numbers.astype(f"<u{word_size}", copy=False).tobytes())
    return unpickle(space.Element, space, False, None, data, version)


def _read_residues(rows: Matrix) -> Array:
    word_size, little_endian, data = rows.__reduce__()[1][-2]
    kind = f"{'<' if little_endian else '>'}u{word_size}"
    return np.frombuffer(data, dtype=kind).astype(np.int32).reshape(rows.dimensions())


def _write_bits(field: Field, numbers: Array) -> Matrix:
    return matrix(field, np.ascontiguousarray(numbers, dtype=np.int8))


def _read_bits(rows: Matrix) -> Array:
    digits = np.frombuffer(rows._export_as_string().encode(), dtype=np.uint8)[::2]
    return (digits & 1).astype(np.int32).reshape(rows.dimensions())


def _write_binary_extension(field: Field, numbers: Array) -> Matrix:
    from sage.matrix.matrix_gf2e_dense import unpickle_matrix_gf2e_dense_v0

    width = 1 << int(field.degree() - 1).bit_length()
    digits = (np.arange(field.order())[:, None] >> np.arange(width) & 1).astype(np.int8)
    bits = _write_bits(GF(2), digits.take(numbers, axis=0).reshape(len(numbers), -1))
    return unpickle_matrix_gf2e_dense_v0(bits, field, *numbers.shape)


def _candidates(field: Field) -> tuple[_Writer | None, _Reader | None]:
    from sage.matrix.matrix_gf2e_dense import Matrix_gf2e_dense
    from sage.matrix.matrix_mod2_dense import Matrix_mod2_dense
    from sage.matrix.matrix_modn_dense_double import Matrix_modn_dense_double
    from sage.matrix.matrix_modn_dense_float import Matrix_modn_dense_float

    kind = MatrixSpace(field, 1).Element
    if issubclass(kind, Matrix_modn_dense_float | Matrix_modn_dense_double):
        return _write_residues, _read_residues
    if issubclass(kind, Matrix_mod2_dense):
        return _write_bits, _read_bits
    return _write_binary_extension if issubclass(kind, Matrix_gf2e_dense) else None, None


@lru_cache(maxsize=64)
def _formats(field: Field) -> tuple[_Writer | None, _Reader | None]:
    """Return the ways to write and to read a matrix that is not empty, if they work on a sample."""
    plain = ArrayField(field)
    if plain.q >= 2**31:
        return None, None
    numbers = np.array([[0, 1, plain.q - 1], [plain.q // 2, plain.q // 3, 1]])
    sample = MatrixSpace(field, 2, 3)(plain.elements(plain.from_numbers(numbers.ravel())))
    try:
        write, read = _candidates(field)
        with postponed_over_matrix(numbers.size):
            copy = sample if write is None else write(field, numbers)
            works = copy.parent() is sample.parent() and copy == sample
            works = works and (read is None or np.array_equal(read(sample), numbers))
    except (AttributeError, ImportError, LookupError, RuntimeError, TypeError, ValueError):
        works = False
    return (write, read) if works else (None, None)
