"""
The points of a generalized Reed-Solomon code, from any of its matrices.

In a systematic matrix (I | A) of such a code, the inverses of the entries of A form a matrix of
rank 2. Its two factors are the points on the projective line. An equivalence of the codes is one of
their points, so the code of dimension 2 with those columns is an invariant.
"""

import numpy as np
from sage.structure.element import Matrix

from ..._bridge import linear_algebra as la
from ..._bridge.matrices import dense_matrix, entries_of
from .labelling import ColouredCode


def points_on_the_line(code: ColouredCode) -> Matrix | None:
    """Return two rows whose columns are the points, for a GRS code with 3 <= k <= n - 3."""
    arrays = code.arrays
    k = code.dimension
    n = code.length
    if not 3 <= k <= n - 3 or n > arrays.q + 1:
        return None
    echelon = entries_of(arrays, la.echelon_form(code.rows))
    if (echelon[:, k:] == arrays.zero).any() or echelon[k - 1, k - 1] == arrays.zero:
        return None
    inverses = dense_matrix(arrays, arrays.invert(echelon[:, k:]))
    right = la.echelon_form(inverses)
    if right.nrows() != 2:
        return None
    left = la.columns_at(inverses, la.echelon_pivots(right)).transpose()
    # Each inverse is then, up to its sign, the determinant of the points of its row and column.
    points = la.side_by_side(left, la.stacked(la.rows_at(right, [1]), -la.rows_at(right, [0])))
    x, y = entries_of(arrays, points)
    slopes = np.where(x == arrays.zero, -1, arrays.numbers_of(arrays.multiply(y, arrays.invert(x))))
    return points if len(set(slopes.tolist())) == n else None
