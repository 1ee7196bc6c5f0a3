"""
The entry formula: inner products of evaluated monomials, from their exponents alone.

Let c = a + twist * b for monomials a and b, and let s be the first index with c_s > 0. The inner
product is (-1)^(m-s) if every later c_t is a positive multiple of Q, and 0 otherwise; but if
s > 0 and Q divides c_s too, the points with leading coordinate s - 1 cancel it.
"""

from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_matrix

from .._support import Array, ranges
from .._support.limits import require
from .exponents import leaders

_PAIRS_PER_BATCH = 1 << 20
# An entry goes on to be an item of a dictionary, in the elimination or in a Sage matrix.
_BYTES_PER_ENTRY = 400


def _pairs_with_equal_key(left: Array, right: Array) -> Iterator[tuple[Array, Array]]:
    """Yield in batches the indices (i, j) with ``left[i] == right[j]``."""
    order = np.argsort(right, kind="stable")
    keys = right[order]
    starts = np.searchsorted(keys, left, side="left")
    counts = np.searchsorted(keys, left, side="right") - starts
    pairs = int(counts.sum())
    require("a search through {} pairs of monomials", pairs, work=100 * pairs)
    cuts = np.searchsorted(np.cumsum(counts), np.arange(_PAIRS_PER_BATCH, pairs, _PAIRS_PER_BATCH))
    for batch in np.split(np.arange(len(left)), cuts):
        matches, owners = ranges(starts[batch], counts[batch])
        yield batch[owners], order[matches]


def _entries(rows: Array, columns: Array, q: int, twist: int) -> Iterator[tuple[Array, Array, int]]:
    """Yield the nonzero entries in batches: row indices, column indices, common sign."""
    m = rows.shape[1] - 1
    Q = q - 1
    total = int(rows[0].sum()) + twist * int(columns[0].sum())
    row_leaders = leaders(rows)
    column_leaders = leaders(columns)
    # Equal keys mean that Q divides c_t for every t > s.
    keys = np.zeros(len(rows) + len(columns), dtype=np.int64)
    kind = np.int64 if Q * max(twist, len(keys)) < 2**62 else object
    for s in range(m, max(m - total // Q, 0) - 1, -1):
        if s < m:
            mine, theirs = (family[:, s + 1].astype(kind) % Q for family in (rows, columns))
            residues = np.concatenate([mine, -twist * theirs % Q])
            keys = np.unique(keys.astype(kind) * Q + residues, return_inverse=True)[1]
        if total and total % Q == 0 and (s > 0 or total == m * Q):
            continue
        left = np.flatnonzero(row_leaders >= s)
        right = np.flatnonzero(column_leaders >= s)
        for i, j in _pairs_with_equal_key(keys[left], keys[len(rows) + right]):
            i = left[i]
            j = right[j]
            for t in range(s, m + 1 if total else s):
                positive = (rows[i, t] > 0) | (columns[j, t] > 0)
                i = i[positive]
                j = j[positive]
            yield i, j, (-1) ** (m - s)


def pairing_matrix(rows: Array, columns: Array, q: int, twist: int = 1) -> csr_matrix:
    """
    Return the inner products of two families, each of one degree, as a matrix of 0, 1 and -1.

    The values of ``columns`` are raised to the power ``twist`` of the characteristic.

    EXAMPLES::

        sage: from sage_prmhull._recursion.entry_formula import pairing_matrix
        sage: import numpy
        sage: family = numpy.array([[0, 2, 1], [0, 1, 2], [0, 0, 3]])
        sage: pairing_matrix(family, family, 5r).toarray().tolist()
        [[0, 0, -1], [0, -1, 0], [-1, 0, 1]]
    """
    shape = (len(rows), len(columns))
    found = []
    count = 0
    for i, j, sign in _entries(rows, columns, q, twist) if min(shape) else ():
        count += len(i)
        require("a Gram matrix of {} or more entries", count, memory=_BYTES_PER_ENTRY * count)
        found.append((i, j, np.full(len(i), sign, dtype=np.int64)))
    if not found:
        return csr_matrix(shape, dtype=np.int64)
    i, j, signs = (np.concatenate(part) for part in zip(*found, strict=True))
    return csr_matrix((signs, (i, j)), shape=shape)
