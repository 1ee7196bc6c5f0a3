"""
Sparse Gaussian elimination over a prime field, for independent rows and for the left kernel.

A row is a dictionary. Taking the sparsest rows and the rarest columns first, as Markowitz proposed,
creates few new entries. For the kernel, each row carries the combination that it came from.
"""

from collections.abc import Iterator

import numpy as np
from scipy.sparse import csr_matrix

from ..._support import Array, check_interrupt

_Row = dict[int, int]


def _subtract(target: _Row, factor: int, source: _Row, p: int) -> None:
    for key, value in source.items():
        difference = (target.get(key, 0) - factor * value) % p
        if difference:
            target[key] = difference
        else:
            del target[key]


def _nonzero_rows(matrix: csr_matrix) -> Iterator[tuple[int, _Row]]:
    """Yield the sparsest rows first, with rare columns numbered first: both limit fill-in."""
    frequency = np.bincount(matrix.indices, minlength=matrix.shape[1])
    columns = np.argsort(np.argsort(frequency, kind="stable"))[matrix.indices].tolist()
    values = matrix.data.tolist()
    bounds = matrix.indptr.tolist()
    weights = np.diff(matrix.indptr)
    order = np.argsort(weights, kind="stable")
    for index in order[weights[order] > 0].tolist():
        start = bounds[index]
        stop = bounds[index + 1]
        yield index, dict(zip(columns[start:stop], values[start:stop], strict=True))


def _eliminate(matrix: csr_matrix, p: int, relations: dict[int, _Row] | None) -> Array:
    """Return a basis among the rows, and enter in ``relations`` how each other row depends."""
    pivots: dict[int, tuple[int, _Row, _Row]] = {}
    independent = []
    for index, row in _nonzero_rows(matrix):
        history = {index: 1}
        while row:
            check_interrupt()
            column = min(row)
            if column not in pivots:
                pivots[column] = (pow(row[column], -1, p), row, history)
                independent.append(index)
                break
            inverse, pivot_row, pivot_history = pivots[column]
            factor = row[column] * inverse % p
            _subtract(row, factor, pivot_row, p)
            if relations is not None:
                _subtract(history, factor, pivot_history, p)
        if not row and relations is not None:
            relations[index] = history
    return np.sort(np.array(independent, dtype=np.int64))


def independent_rows(matrix: csr_matrix, p: int) -> Array:
    """Return the indices of a basis among the rows, modulo ``p``, which divides no entry."""
    return _eliminate(matrix, p, None)


def left_kernel(matrix: csr_matrix, p: int) -> tuple[csr_matrix, Array]:
    """Return a basis of the left kernel modulo ``p``, and the columns where it is the identity."""
    relations: dict[int, _Row] = {}
    size = matrix.shape[0]
    dependent = np.setdiff1d(np.arange(size), _eliminate(matrix, p, relations))
    terms = np.array(
        [
            (owner, index, value - p if 2 * value > p else value)
            for owner, relation in relations.items()
            for index, value in relation.items()
            if index != owner
        ],
        dtype=np.int64,
    ).reshape(-1, 3)
    owners = np.searchsorted(dependent, np.concatenate([dependent, terms[:, 0]]))
    indices = np.concatenate([dependent, terms[:, 1]])
    values = np.concatenate([np.ones_like(dependent), terms[:, 2]])
    return csr_matrix((values, (owners, indices)), shape=(len(dependent), size)), dependent
