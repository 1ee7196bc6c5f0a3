"""
The one dense linear algebra of the package, behind the limits.

Sage has fast matrices over prime fields and in characteristic 2, but only generic ones over GF(9),
GF(25) and so on. There each entry becomes the e x e block of its multiplication map, and Sage works
over the prime field. The echelon form of the blocks consists of the blocks of the echelon form.
Where the blocks or their tables would be too large, and over large primes, PARI does the work.
"""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import lru_cache, reduce
from typing import TypeVar

import numpy as np
from sage.matrix.matrix_generic_dense import Matrix_generic_dense
from sage.modules.free_module import VectorSpace
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.structure.element import Matrix, Vector

from .._arrays.arithmetic import LARGEST_TABLE, Arithmetic, arithmetic_of, array_field
from .._arrays.elements import has_pari_elements
from .._support import Array, Field, budgets, check_interrupt
from .._support.child import stoppable
from .._support.interrupts import with_sages_handlers
from .._support.limits import require
from . import pari
from .matrices import (
    dense_matrix,
    entries_of,
    matrix_bytes,
    matrix_of_numbers,
    numbers_of,
    require_matrix,
)
from .matrix_spaces import in_one_class, matrix_space, row_matrix

_Result = TypeVar("_Result")
# Blocks multiply the work by e^3, which eats the gain beyond this degree.
_LARGEST_BLOCK = 8
# Sage's M4RIE makes tables of all multiples of a row, which are too slow beyond this degree.
_LARGEST_M4RIE = 12
# Up to so many entries, Sage's generic matrices are quicker than any conversion.
_MOST_GENERIC_ENTRIES = 400
# They are quicker than PARI up to so many entries, or so many rows or columns. That depends on the
# conversion: some fields have PARI's elements already, and residues go over quickly.
_MOST_ENTRIES_BESIDE_PARI = 100
_MOST_GENERIC_LINES = {"pari": 3, "prime": 8, "other": 20}


@lru_cache(maxsize=64)
def has_generic_matrices(field: Field) -> bool:
    # Sage may pick another class for small matrices.
    return matrix_space(field, 1000, 1000).Element is Matrix_generic_dense


def _tables_pay(field: Field, size: int) -> bool:
    q = int(field.order())
    # Beyond 2^16, Sage's elements are slower, and so are the tables that are made of them.
    return q <= min(max(size * (16 if q <= 2**16 else 2), 2**12), LARGEST_TABLE)


def _uses_blocks(field: Field, size: int, rows: float = math.inf) -> bool:
    if size <= _MOST_GENERIC_ENTRIES or not _tables_pay(field, size):
        return False
    if field.characteristic() == 2:
        # M4RIE makes no tables for fewer rows than the degree.
        return _LARGEST_M4RIE < field.degree() <= rows or has_generic_matrices(field)
    return has_generic_matrices(field) and field.degree() <= _LARGEST_BLOCK


def _uses_pari(field: Field, size: int, lines: int) -> bool:
    """Return whether PARI is quickest for so many entries, where ``lines`` is the least side."""
    if not has_generic_matrices(field) or _uses_blocks(field, size) or not pari.is_usable():
        return False
    kind = "pari" if has_pari_elements(field) else "prime" if field.degree() == 1 else "other"
    return size > _MOST_ENTRIES_BESIDE_PARI and lines > _MOST_GENERIC_LINES[kind]


def _arithmetic_work(field: Field, operations: int) -> int:
    """Estimate the steps of Sage's own routine for so many products of entries."""
    if has_generic_matrices(field):
        return 1000 * operations
    return (
        operations // (200 if field.order() == 2 else 10) if field.degree() <= 8 else 4 * operations
    )


@lru_cache(maxsize=256)
def _needs(field: Field, size: int, operations: int) -> dict[str, int]:
    e = int(field.degree())
    if _uses_blocks(field, size) and field.characteristic() == 2:
        work = (1000 + 3 * e**2) * size + e**3 * operations // 100
        return {"memory": (30 + 2 * e**2) * size, "work": work}
    if _uses_blocks(field, size):
        work = (200 + 30 * e**2) * size + e**3 * operations // 10
        return {"memory": (30 + 12 * e**2) * size, "work": work}
    if has_generic_matrices(field):
        limbs = e * (int(field.characteristic()).bit_length() // 64 + 1)
        steps = 5 if limbs == 1 else 20 + 5 * limbs
        return {"memory": (300 + 60 * limbs) * size, "work": 2000 * size + steps * operations}
    steps = _arithmetic_work(field, operations)
    if field.order() == 2:
        return {"memory": size, "work": 3 * size + steps}
    return {"memory": matrix_bytes(field, size) * 4, "work": 100 * size + steps}


def elimination_work(field: Field, rows: int, columns: int) -> int:
    return _needs(field, rows * columns, rows * columns * min(rows, columns))["work"]


def require_linear_algebra(field: Field, rows: int, columns: int) -> None:
    """Refuse a dense elimination that is too large or too slow."""
    size = int(rows) * int(columns)
    needs = _needs(field, size, size * int(min(rows, columns)))
    require("linear algebra on a {} x {} matrix", rows, columns, **needs)


def _times(left: Matrix, right: Matrix) -> Matrix:
    """Return Sage's product. That would swallow an interrupt, so a long one goes by halves."""
    height, inner = left.dimensions()
    work = _arithmetic_work(left.base_ring(), height * inner * right.ncols())
    if work <= budgets.UNINTERRUPTED or height == 1:
        return left * right
    top = _times(left.submatrix(0, 0, height // 2), right)
    check_interrupt()
    return stacked(top, _times(left.submatrix(height // 2), right))


def _eliminating(matrix: Matrix, eliminate: Callable[[], _Result]) -> _Result:
    """Return the result of Sage's elimination of a matrix, so that an interrupt can end it."""
    field = matrix.base_ring()
    work = _arithmetic_work(field, math.prod(matrix.dimensions()) * min(matrix.dimensions()))
    if work <= budgets.UNINTERRUPTED:
        return eliminate()
    if field.characteristic() == 2 or has_generic_matrices(field):
        return with_sages_handlers(eliminate)
    # A jump out of BLAS can leave it locked.
    return stoppable("an elimination", work, eliminate)


def _reduced(matrix: Matrix) -> Matrix:
    """Bring a matrix that nobody else holds into echelon form, and return it or a copy."""

    def eliminate() -> Matrix:
        matrix.echelonize()
        return matrix

    return _eliminating(matrix, eliminate)


def _rank(matrix: Matrix) -> int:
    is_long = elimination_work(matrix.base_ring(), *matrix.dimensions()) > budgets.UNINTERRUPTED
    if is_long and matrix.base_ring().characteristic() == 2:
        # Sage takes no interrupt in M4RI's rank, but does in its echelon form.
        return int(_reduced(matrix.__copy__()).rank())
    return int(_eliminating(matrix, matrix.rank))


def _digit_rows(arithmetic: Arithmetic, entries: Array, copies: int) -> Matrix:
    """Return each row times the first ``copies`` powers of the generator, over the prime field."""
    powers = arithmetic.by_number[arithmetic.p ** np.arange(copies)]
    digits = arithmetic.digits.astype(np.min_scalar_type(arithmetic.p))
    blocks = np.empty((len(entries), copies, entries.shape[1], arithmetic.degree), digits.dtype)
    for i, power in enumerate(powers):
        table = digits[arithmetic.multiply(np.arange(len(digits)), power)]
        blocks[:, i] = table.take(entries, axis=0)
    return matrix_of_numbers(GF(arithmetic.p), blocks.reshape(len(entries) * copies, -1))


def _blocks(rows: Matrix) -> Matrix:
    arithmetic = arithmetic_of(rows.base_ring())
    return _digit_rows(arithmetic, entries_of(arithmetic, rows), arithmetic.degree)


def _entries_of_digit_rows(arithmetic: Arithmetic, rows: Matrix) -> Array:
    return arithmetic.from_digits(numbers_of(rows).reshape(rows.nrows(), -1, arithmetic.degree))


def _from_digit_rows(field: Field, rows: Matrix) -> Matrix:
    arithmetic = arithmetic_of(field)
    return dense_matrix(arithmetic, _entries_of_digit_rows(arithmetic, rows))


def zero_matrix(field: Field, rows: int, columns: int) -> Matrix:
    require_matrix(rows, columns, field)
    return matrix_space(field, rows, columns)(0)


def identity(field: Field, size: int) -> Matrix:
    require_matrix(size, size, field)
    return matrix_space(field, size, size)(1)


def rows_at(rows: Matrix, indices: Iterable[int]) -> Matrix:
    return rows.matrix_from_rows(list(map(int, indices)))


def columns_at(rows: Matrix, indices: Iterable[int]) -> Matrix:
    return rows.matrix_from_columns(list(map(int, indices)))


def stacked(first: Matrix, *others: Matrix) -> Matrix:
    height = sum(part.nrows() for part in (first, *others))
    require_matrix(height, first.ncols(), first.base_ring())
    return reduce(lambda top, bottom: top.stack(bottom), in_one_class(first, *others))


def side_by_side(*parts: Matrix) -> Matrix:
    # Sage's augment goes entry by entry.
    return stacked(*(part.transpose() for part in parts)).transpose()


def conjugate(rows: Matrix, twist: int) -> Matrix:
    """Raise each entry to the power ``twist``, a power of the characteristic below q."""
    field = rows.base_ring()
    size = rows.nrows() * rows.ncols()
    if twist == 1 or size == 0:
        return rows
    if not _tables_pay(field, size):
        return rows.parent()([entry**twist for entry in rows.list()])
    arithmetic = arithmetic_of(field)
    table = arithmetic.power(np.arange(arithmetic.zero + 1), twist)
    return dense_matrix(arithmetic, table[entries_of(arithmetic, rows)])


def _require_product(left: Matrix, width: int) -> None:
    height, inner = left.dimensions()
    size = max(height * inner, inner * width, height * width)
    needs = _needs(left.base_ring(), size, height * inner * width)
    require("a product of a {} x {} and a {} x {} matrix", height, inner, inner, width, **needs)


def product(left: Matrix, right: Matrix) -> Matrix:
    field = left.base_ring()
    height, inner = left.dimensions()
    width = right.ncols()
    if 0 in (height, inner, width):
        return zero_matrix(field, height, width)
    size = max(height * inner, inner * width, height * width)
    _require_product(left, width)
    if _uses_pari(field, size, min(height, inner, width)):
        return pari.product(left, right)
    if not _uses_blocks(field, size, height):
        return _times(*in_one_class(left, right))
    arithmetic = arithmetic_of(field)
    digits = _digit_rows(arithmetic, entries_of(arithmetic, left), 1)
    return _from_digit_rows(field, _times(digits, _blocks(right)))


def kronecker_product(left: Matrix, right: Matrix) -> Matrix:
    shape = left.nrows() * right.nrows(), left.ncols() * right.ncols()
    require_matrix(*shape)
    arrays = array_field(left.base_ring())
    inner = entries_of(arrays, right)[:, None]
    entries = arrays.zeros(left.nrows(), right.nrows(), left.ncols(), right.ncols())
    for i, row in enumerate(entries_of(arrays, left)):
        entries[i] = arrays.multiply(row[:, None], inner)
    return dense_matrix(arrays, entries.reshape(shape))


def pairing(left: Matrix, right: Matrix, twist: int = 1) -> Matrix:
    """Return the sums of x_i y_i^twist, for the rows x of ``left`` and y of ``right``."""
    return product(left, conjugate(right, twist).transpose())


def gram_rank(rows: Matrix, twist: int = 1) -> int:
    """Return the rank of the pairing of the rows with themselves, with one conversion."""
    field = rows.base_ring()
    height, width = rows.dimensions()
    if height and _uses_blocks(field, height * width, height):
        _require_product(rows, height)
        arithmetic = arithmetic_of(field)
        entries = entries_of(arithmetic, rows)
        right = _digit_rows(arithmetic, arithmetic.power(entries.T, twist), arithmetic.degree)
        digits = _times(_digit_rows(arithmetic, entries, 1), right)
        gram = _entries_of_digit_rows(arithmetic, digits)
        return _rank(_digit_rows(arithmetic, gram, arithmetic.degree)) // arithmetic.degree
    if _is_for_pari(rows):
        _require_product(rows, height)
        return pari.pairing_rank(rows, conjugate(rows, twist))
    return rank(pairing(rows, rows, twist))


def combination(coefficients: Vector, rows: Matrix) -> Vector:
    """Return a vector times a matrix, which Sage does faster as a product of matrices."""
    if 0 in rows.dimensions():
        return VectorSpace(rows.base_ring(), rows.ncols())(0)
    return (row_matrix(coefficients) * rows).row(0)


def _to_eliminate(rows: Matrix) -> Matrix:
    """Return the matrix that Sage should eliminate, within the limits: ``rows``, or its blocks."""
    field = rows.base_ring()
    height, width = rows.dimensions()
    require_linear_algebra(field, height, width)
    return _blocks(rows) if _uses_blocks(field, height * width, height) else rows


def _is_for_pari(rows: Matrix) -> bool:
    height, width = rows.dimensions()
    return _uses_pari(rows.base_ring(), height * width, min(height, width))


def rank(rows: Matrix) -> int:
    if 0 in rows.dimensions():
        return 0
    matrix = _to_eliminate(rows)
    if _is_for_pari(rows):
        return pari.rank(rows)
    return _rank(rows) if matrix is rows else _rank(matrix) // int(rows.base_ring().degree())


def echelon_form(rows: Matrix) -> Matrix:
    """Return the nonzero rows of the reduced echelon form."""
    field = rows.base_ring()
    matrix = _to_eliminate(rows)
    if 0 in rows.dimensions() or matrix.is_zero():
        return zero_matrix(field, 0, rows.ncols())
    if _is_for_pari(rows):
        # That leaves Sage next to nothing to do.
        reduced = _reduced(pari.systematic_basis(rows))
    else:
        reduced = _reduced(rows.__copy__() if matrix is rows else matrix)
    count = reduced.rank()
    if matrix is rows:
        return rows_at(reduced, range(count))
    return _from_digit_rows(field, rows_at(reduced, range(0, count, field.degree())))


def echelon_pivots(echelon: Matrix) -> list[int]:
    """Return the pivots of nonzero rows that are in echelon form already."""
    positions = []
    column = 0
    for row in range(echelon.nrows()):
        while not echelon[row, column]:
            column += 1
        positions.append(column)
    return positions


def pivots(rows: Matrix) -> list[int]:
    """Return the first columns that are a basis of all columns."""
    return echelon_pivots(echelon_form(rows))


def systematic_form(rows: Matrix, order: Sequence[int] | Array) -> tuple[Matrix, Array]:
    """Return the echelon form and its pivots, where columns take their turn in this order."""
    reduced = echelon_form(columns_at(rows, order))
    return columns_at(reduced, np.argsort(order)), np.asarray(order)[echelon_pivots(reduced)]


def kernel(rows: Matrix, order: Sequence[int] | Array | None = None) -> Matrix:
    """
    Return a basis of the right kernel that is the identity off the pivots for ``order``.

    The default, from the last column to the first, gives the reduced echelon form.
    """
    backwards = np.arange(rows.ncols())[::-1]
    return systematic_kernel(*systematic_form(rows, backwards if order is None else order))


def systematic_kernel(reduced: Matrix, bound: Array) -> Matrix:
    """Return the kernel of rows that are the identity at ``bound``, without an elimination."""
    free = np.setdiff1d(np.arange(reduced.ncols()), bound)
    parts = stacked(identity(reduced.base_ring(), len(free)), -columns_at(reduced, free))
    return rows_at(parts, np.argsort(np.concatenate([free, bound]))).transpose()


def inverse(square: Matrix) -> Matrix:
    size = square.nrows()
    both = side_by_side(square, identity(square.base_ring(), size))
    return columns_at(echelon_form(both), range(size, 2 * size))


def has_square_determinant(square: Matrix) -> bool:
    """Return whether the determinant of a nonsingular matrix is a square, for odd q."""
    matrix = _to_eliminate(square)
    if _is_for_pari(square):
        return pari.has_square_determinant(square)
    # Sage's generic determinant takes n^4 steps, unless it is told to eliminate.
    options = {"algorithm": "hessenberg"} if has_generic_matrices(matrix.base_ring()) else {}
    # The determinant of the blocks is the norm of this one, and the norm preserves the non-squares.
    determinant = _eliminating(matrix, lambda: matrix.determinant(**options))
    return bool(determinant ** (matrix.base_ring().order() // 2) == 1)
