"""
Sage's packed matrix types to and from integers, through their stored formats.

Sage fills and reads them a microsecond an entry, but unpickles them at once. It does not promise
those formats, so each is tried on a sample first; ``None`` means to go entry by entry.
"""

from collections.abc import Callable
from functools import lru_cache

import numpy as np
from sage.matrix.constructor import matrix
from sage.matrix.matrix_space import MatrixSpace
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.structure.element import Matrix

from ..._arrays.elements import ArrayField
from ..._support import Array, Field

_Writer = Callable[[MatrixSpace, Array], Matrix]
_Reader = Callable[[Matrix], Array]


def _write_residues(space: MatrixSpace, numbers: Array) -> Matrix:
    from sage.matrix.matrix0 import unpickle

    word_size = 1 if space.base_ring().order() < 256 else 4
    little_endian = True
    version = 10
    data = (word_size, little_endian, numbers.astype(f"<u{word_size}", copy=False).tobytes())
    return unpickle(space.Element, space, False, None, data, version)


def _read_residues(rows: Matrix) -> Array:
    word_size, little_endian, data = rows.__reduce__()[1][-2]
    kind = f"{'<' if little_endian else '>'}u{word_size}"
    return np.frombuffer(data, dtype=kind).astype(np.int32).reshape(rows.dimensions())


def _write_bits(space: MatrixSpace, numbers: Array) -> Matrix:
    return matrix(GF(2), np.ascontiguousarray(numbers, dtype=np.int8))


def _read_bits(rows: Matrix) -> Array:
    digits = np.frombuffer(rows._export_as_string().encode(), dtype=np.uint8)[::2]
    return (digits & 1).astype(np.int32).reshape(rows.dimensions())


def _write_binary_extension(space: MatrixSpace, numbers: Array) -> Matrix:
    from sage.matrix.matrix_gf2e_dense import unpickle_matrix_gf2e_dense_v0

    field = space.base_ring()
    width = 1 << int(field.degree() - 1).bit_length()
    digits = (np.arange(field.order())[:, None] >> np.arange(width) & 1).astype(np.int8)
    bits = _write_bits(space, digits.take(numbers, axis=0).reshape(len(numbers), -1))
    return unpickle_matrix_gf2e_dense_v0(bits, field, *numbers.shape)


def _candidates(kind: type) -> tuple[_Writer | None, _Reader | None]:
    from sage.matrix.matrix_gf2e_dense import Matrix_gf2e_dense
    from sage.matrix.matrix_mod2_dense import Matrix_mod2_dense
    from sage.matrix.matrix_modn_dense_double import Matrix_modn_dense_double
    from sage.matrix.matrix_modn_dense_float import Matrix_modn_dense_float

    if issubclass(kind, Matrix_modn_dense_float | Matrix_modn_dense_double):
        return _write_residues, _read_residues
    if issubclass(kind, Matrix_mod2_dense):
        return _write_bits, _read_bits
    return _write_binary_extension if issubclass(kind, Matrix_gf2e_dense) else None, None


@lru_cache(maxsize=64)
def packed_formats(field: Field, kind: type) -> tuple[_Writer | None, _Reader | None]:
    """
    Return the ways to write and to read a matrix that is not empty, if they work on a sample.

    Sage may pick the class of a matrix by its size, so each class ``kind`` has its own formats.
    """
    plain = ArrayField(field)
    if plain.q >= 2**31:
        return None, None
    numbers = np.array([[0, 1, plain.q - 1], [plain.q // 2, plain.q // 3, 1]])
    try:
        write, read = _candidates(kind)
        if write is None:
            return None, None
        space = MatrixSpace(field, 2, 3, implementation=kind)
        sample = space(plain.elements(plain.from_numbers(numbers.ravel())))
        copy = write(space, numbers)
        works = copy.base_ring() is field and copy == sample and type(copy) is kind
        works = works and (read is None or np.array_equal(read(sample), numbers))
    except (AttributeError, ImportError, LookupError, RuntimeError, TypeError, ValueError):
        works = False
    return (write, read) if works else (None, None)
