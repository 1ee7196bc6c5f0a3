"""
A Gram matrix M to which columns u keep adding u u*, in the form that is quickest for its field.

Each form gives the same products, so the columns of an embedding do not depend on it.
"""

from typing import TypeGuard

import numpy as np

from .._support import Array
from .arithmetic import Arithmetic
from .elements import ArrayField

# Floats of 32 and of 64 bits hold the integers up to these exactly.
_EXACT_SINGLE = 2**24
_EXACT_DOUBLE = 2**53
# Planes of digits take e^2 products where the tables take one, so they pay up to this degree.
_MOST_PLANES = 8


class Residual:
    """M as entries of any field."""

    def __init__(self, arrays: ArrayField, block: Array) -> None:
        self._arrays = arrays
        self._rows = block

    def times(self, x: Array) -> Array:
        return self._arrays.product(self._rows, x[:, None])[:, 0]

    def add(self, u: Array, conjugate: Array) -> None:
        self._rows = self._arrays.add(self._rows, self._arrays.multiply(u[:, None], conjugate))


class _BitResidual(Residual):
    """A symmetric M over GF(2), with 64 entries to a machine word."""

    def __init__(self, arrays: ArrayField, block: Array) -> None:
        self._size = len(block)
        self._arrays = arrays
        self._rows = self._packed(block)

    def _packed(self, entries: Array) -> Array:
        bits = np.zeros((*entries.shape[:-1], -(-self._size // 64) * 64), dtype=bool)
        bits[..., : self._size] = entries == self._arrays.one
        return np.packbits(bits, axis=-1).view(np.uint64)

    def times(self, x: Array) -> Array:
        chosen = self._rows.compress(x == self._arrays.one, axis=0)
        total = np.bitwise_xor.reduce(chosen, axis=0)
        return self._arrays.from_numbers(np.unpackbits(total.view(np.uint8), count=self._size))

    def add(self, u: Array, conjugate: Array) -> None:
        self._rows[np.flatnonzero(u == self._arrays.one)] ^= self._packed(u)


class _PlaneResidual(Residual):
    """
    M = B + U U*, with B, U and U* as planes of digits, which BLAS multiplies.

    Nothing is rewritten for a new column: M x is B x + U (U* x).
    """

    _arrays: Arithmetic

    def __init__(self, arrays: Arithmetic, block: Array, most_columns: int) -> None:
        self._arrays = arrays
        size = len(block)
        kind = np.float32 if (size + most_columns) * arrays.p**2 < _EXACT_SINGLE else np.float64
        self._digits = arrays.digits.astype(kind)
        self._powers = arrays.by_number[arrays.p ** np.arange(arrays.degree)]
        # Row j has the digits of column j of B, and then of U.
        self._columns = np.zeros((size + most_columns, size, arrays.degree), kind)
        self._columns[:size] = self._digits[block.T]
        self._conjugates = np.zeros((most_columns, arrays.degree, size), kind)
        self._count = 0

    def _combination(self, factors: Array, rows: Array) -> Array:
        """Return a combination of rows that list the digits of their entries."""
        arrays = self._arrays
        # BLAS is far quicker on one vector at a time than on a few at once.
        planes = np.stack([digits @ rows for digits in self._digits[factors].T.copy()])
        digits = planes.astype(np.int64).reshape(arrays.degree, -1, arrays.degree)
        entries = arrays.from_digits(digits % arrays.p)
        return arrays.sum(arrays.multiply(entries, self._powers[:, None]))

    def times(self, x: Array) -> Array:
        size = len(x)
        conjugates = self._conjugates[: self._count].reshape(-1, size).T
        factors = np.concatenate([x, self._combination(x, conjugates)])
        return self._combination(factors, self._columns[: len(factors)].reshape(len(factors), -1))

    def add(self, u: Array, conjugate: Array) -> None:
        self._columns[len(u) + self._count] = self._digits[u]
        self._conjugates[self._count] = self._digits[conjugate].T
        self._count += 1


def _suits_planes(arrays: ArrayField, terms: int) -> TypeGuard[Arithmetic]:
    is_exact = terms * arrays.p**2 < _EXACT_DOUBLE
    return isinstance(arrays, Arithmetic) and arrays.degree <= _MOST_PLANES and is_exact


def residual_needs(arrays: ArrayField, size: int, columns: int) -> dict[str, int]:
    """Estimate what ``residual_of`` takes to give so many columns."""
    if arrays.q == 2:
        return {"work": columns * size**2 // 40, "memory": 3 * size**2}
    if _suits_planes(arrays, size + columns):
        e = arrays.degree
        return {"work": e * columns * size**2, "memory": 20 * e * size**2}
    return {"work": 4 * arrays.step_work * columns * size**2, "memory": 32 * size**2}


def residual_of(arrays: ArrayField, block: Array, most_columns: int) -> Residual:
    if arrays.q == 2:
        return _BitResidual(arrays, block)
    if _suits_planes(arrays, len(block) + most_columns):
        return _PlaneResidual(arrays, block, most_columns)
    return Residual(arrays, block)
