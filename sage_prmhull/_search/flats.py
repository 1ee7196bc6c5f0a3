"""
The subcodes that vanish on sets of columns, each once.

A *flat* of a matrix is a set of columns that contains every column in its span. The words that
vanish on a flat of rank j form a subcode of codimension j. Starting from the whole code, we make
one more column vanish at a time. The number of flats does not grow with the field, which makes this
the way to search over large fields. Many matrices are handled at once, as a *stack* of one shape.
"""

import math
from collections.abc import Iterator

import numpy as np

from .._arrays.elements import ArrayField
from .._support import Array, batches, progress_bar


def _vanishing_at(arrays: ArrayField, stack: Array, columns: Array) -> Array:
    """Return for each matrix the combinations of its rows that are zero in its column."""
    each = np.arange(len(stack))
    values = stack[each, :, columns]
    pivots = (values != arrays.zero).argmax(axis=1)
    rows = stack[each, pivots]
    leads = values[each, pivots]
    stack[each, pivots] = stack[:, -1]
    values[each, pivots] = values[:, -1]
    scaled = arrays.multiply(stack[:, :-1], leads[:, None, None])
    return arrays.add(scaled, arrays.multiply(arrays.negate(values[:, :-1, None]), rows[:, None]))


def _descend(
    arrays: ArrayField, stack: Array, width: int, rank: int, firsts: Array, origins: Array
) -> Iterator[tuple[Array, Array]]:
    yield stack, origins
    if stack.shape[1] == rank:
        return
    is_used = (stack[:, :, :width] != arrays.zero).any(axis=1)
    owners, columns = np.nonzero(is_used & (np.arange(width) >= firsts[:, None]))
    for part in batches(len(owners), stack[0].size):
        smaller = _vanishing_at(arrays, stack[owners[part]], columns[part])
        is_lost = is_used[owners[part]] & (smaller[:, :, :width] == arrays.zero).all(axis=1)
        # If an earlier column vanishes too, the subcode comes up under that one.
        is_first = is_lost.argmax(axis=1) == columns[part]
        if is_first.any():
            later = columns[part][is_first] + 1
            sources = origins[owners[part][is_first]]
            yield from _descend(arrays, smaller[is_first], width, rank, later, sources)


def vanishing_subcodes(
    arrays: ArrayField, stack: Array, width: int, rank: int = 1
) -> Iterator[tuple[Array, Array]]:
    """
    Yield stacks of the subcodes that the first ``width`` columns cut out, down to ``rank``.

    With each comes, for each subcode, the index of the matrix in ``stack`` that it lies in.
    """
    count = len(stack)
    return _descend(arrays, stack, width, rank, np.zeros(count, dtype=np.int64), np.arange(count))


def descent_work(arrays: ArrayField, rows: int, width: int, rank: int = 1) -> float:
    """Estimate the steps of ``vanishing_subcodes`` for one matrix."""
    steps = rows
    subspaces = 1
    for depth in range(1, min(rows - rank, width) + 1):
        tried = min(math.comb(width, depth), subspaces * width)
        steps += tried * (rows - depth + 1)
        if steps > 10**100:
            return math.inf
        subspaces = subspaces * (arrays.q ** (rows - depth + 1) - 1) // (arrays.q**depth - 1)
    return float(steps) * (width + rows) * arrays.step_work


def least_supports(arrays: ArrayField, rows: Array, rank: int) -> list[int]:
    """Return the generalized Hamming weights of independent rows, from d_rank on."""
    # A subcode of least support consists of all words that vanish on some flat.
    k, n = rows.shape
    least = [n] * k
    done = 0
    total = descent_work(arrays, k, n, rank) / arrays.step_work
    with progress_bar("subcodes") as report:
        for subcodes, _ in vanishing_subcodes(arrays, rows[None], n, rank):
            r = subcodes.shape[1]
            supports = (subcodes != arrays.zero).any(axis=1).sum(axis=1)
            least[r - 1] = min(least[r - 1], int(supports.min()))
            done = done + subcodes.size
            report(done / total, "subcodes")
    return least[rank - 1 :]
