"""Matrices as their field and their entries, without the class that one Sage happens to use."""

import io
import pickle
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from sage.matrix.matrix_space import MatrixSpace
from sage.misc.persist import SageUnpickler
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.structure.element import Matrix

from .._bridge.matrices import matrix_of_numbers, numbers_of
from .._support import Field

# Larger entries are stored as a list of integers.
_LARGEST_PACKED_FIELD = 2**63


def _entry_type(field: Field) -> str:
    return f"<u{np.min_scalar_type(int(field.order()) - 1).itemsize}"


def packed_entries(rows: Matrix) -> bytes | list[int]:
    """Return the numbers of the entries row by row, in 1, 2, 4 or 8 bytes, little-endian."""
    numbers = numbers_of(rows)
    if rows.base_ring().order() > _LARGEST_PACKED_FIELD:
        return numbers.ravel().tolist()
    return numbers.astype(_entry_type(rows.base_ring())).tobytes()


def unpacked_matrix(field: Field, shape: tuple[int, int], entries: bytes | list[int]) -> Matrix:
    """Invert ``packed_entries``."""
    if isinstance(entries, bytes):
        return matrix_of_numbers(field, np.frombuffer(entries, _entry_type(field)).reshape(shape))
    return matrix_of_numbers(field, np.array(entries, dtype=object).reshape(shape))


def pickled_with(
    reduce_matrix: Callable[[Matrix], object], is_left_out: Callable[[object], bool], value: object
) -> tuple[bytes, list[object]]:
    """
    Pickle an object of Sage, with this reduction for the dense matrices inside it.

    The parts that are left out come beside the pickle. Pickles within pickles would double in size.
    """
    left_out: list[object] = []

    class Pickler(pickle.Pickler):
        def persistent_id(self, part: object) -> int | None:
            if not is_left_out(part):
                return None
            left_out.append(part)
            return len(left_out) - 1

        def reducer_override(self, part: Any) -> Any:
            if not isinstance(part, Matrix | MatrixSpace) or part.is_sparse():
                return NotImplemented
            if not isinstance(part.base_ring(), FiniteField):
                return NotImplemented
            if isinstance(part, Matrix):
                return reduce_matrix(part)
            return MatrixSpace, (part.base_ring(), part.nrows(), part.ncols())

    file = io.BytesIO()
    Pickler(file, protocol=2).dump(value)
    return file.getvalue(), left_out


def unpickled_with(pickled: bytes, left_out: Sequence[object]) -> object:
    """Invert ``pickled_with``."""
    return SageUnpickler.loads(pickled, persistent_load=left_out.__getitem__)
