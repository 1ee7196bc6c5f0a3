"""
Membership, encoding and unencoding for a short code that is asked again and again.

A space answers one call without a matrix, by a few transforms. In a loop, one product with a ready
matrix is far quicker. So each matrix is built once its question has come a few times.
"""

from collections.abc import Callable
from functools import partial

import numpy as np
from sage.structure.element import Matrix, Vector

from .._bridge import linear_algebra as la
from .._bridge.matrix_spaces import has_faulty_matrices
from .._spaces.space import Space
from .._support import budgets, cached
from .._support.limits import unless_refused

LinearMap = Callable[[Vector], Vector]

_LONGEST_CODE = 500
_CALLS_WITHOUT_MATRIX = 2
# Over GF(4), GF(8), ..., Sage multiplies a larger matrix by a vector entry by entry.
_MOST_ENTRIES_BY_VECTOR = 1500


def _linear_map(rows: Matrix) -> LinearMap:
    """Return the quickest way to multiply a vector by this matrix."""
    field = rows.base_ring()
    is_large = rows.nrows() * rows.ncols() > _MOST_ENTRIES_BY_VECTOR
    is_slow = is_large and field.characteristic() == 2 and field.degree() > 1
    if is_slow or has_faulty_matrices(field):
        return partial(la.combination, rows=rows)
    # Sage's binary matrices are quick only on the left of a vector.
    return rows.transpose().__mul__ if field.order() == 2 else lambda vector: vector * rows


class LateMap:
    """The product with the rows that ``build`` gives, once it has been asked for often enough."""

    def __init__(self, space: Space, build: Callable[[], Matrix]) -> None:
        self._build = build
        self._calls_left = _CALLS_WITHOUT_MATRIX if space.length <= _LONGEST_CODE else -1
        self._map: LinearMap | None = None

    def asked(self) -> LinearMap | None:
        """Count a call, and return the map if its time has come."""
        if self._map is None:
            self._calls_left -= 1
            if self._calls_left == -1:
                self._map = unless_refused(lambda: _linear_map(self._build()), budgets.LOOP_MATRIX)
        return self._map


def _right_inverse(space: Space) -> Matrix:
    """Return the matrix R with cR = m, for each codeword c and its message m."""
    pivots = space.information_set
    others = np.delete(np.arange(space.length), pivots)
    zeros = la.zero_matrix(space.field, len(others), len(pivots))
    rows = la.stacked(space.inverse_on_information_set, zeros)
    return la.rows_at(rows, np.argsort(np.concatenate([pivots, others])))


class Products:
    """Answers these three questions for a space, by the matrices once they are built."""

    def __init__(self, space: Space) -> None:
        self._space = space
        self.syndrome = LateMap(space, lambda: space.dual.generator.transpose())
        self._word = LateMap(space, lambda: space.generator)
        self._message = LateMap(space, partial(_right_inverse, space))

    def contains(self, word: Vector) -> bool:
        syndrome = self.syndrome.asked()
        return not syndrome(word) if syndrome else self._space.contains(word)

    def encode(self, message: Vector) -> Vector:
        return (self._word.asked() or self._space.encode)(message)

    def unencode(self, word: Vector, check: bool) -> Vector | None:
        # For a vector outside the code the two routes return different messages;
        # so without the check, use the slow one.
        message = self._message.asked() if check else None
        if message is None:
            return self._space.unencode(word, check)
        return message(word) if self.contains(word) else None


@cached
def products_of(space: Space) -> Products:
    return Products(space)
