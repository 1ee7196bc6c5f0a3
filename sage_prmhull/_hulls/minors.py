"""
Positions at which a scaling raises the rank of the pairing of two codes.

By the Cauchy-Binet formula, the highest rank is the size of a largest set of columns that is
independent in both generator matrices. Edmonds's matroid intersection finds one, along shortest
paths of exchanges. See "Lowering" in doc/proofs/variation.rst.
"""

import numpy as np
from sage.structure.element import Matrix

from .._bridge.linear_algebra import inverse, product, rank, systematic_form
from .._bridge.matrices import numbers_of
from .._support import Array, Element


def common_independent_columns(first: Matrix, second: Matrix, start: Array) -> Array:
    """Extend columns that are independent in both matrices to as many as can be, by exchanges."""
    n = first.ncols()
    chosen = start
    while True:
        order = np.concatenate([chosen, np.setdiff1d(np.arange(n), chosen)])
        # Row i says which columns can replace chosen[i]; the later rows, which can join.
        mine = numbers_of(systematic_form(first, order)[0]) != 0
        theirs = numbers_of(systematic_form(second, order)[0]) != 0
        before = np.full(n, -1)
        frontier = np.flatnonzero(mine[len(chosen) :].any(axis=0))
        before[frontier] = frontier
        ends = theirs[len(chosen) :].any(axis=0)
        while len(frontier) and not ends[frontier].any():
            reached = []
            can_leave = theirs[: len(chosen), frontier].any(axis=1)
            for i in np.flatnonzero(can_leave & (before[chosen] < 0)):
                before[chosen[i]] = frontier[theirs[i, frontier].argmax()]
                entering = np.flatnonzero(mine[i] & (before < 0))
                before[entering] = chosen[i]
                reached += entering.tolist()
            frontier = np.array(reached, dtype=np.int64)
        if len(frontier) == 0:
            return chosen
        path = [frontier[ends[frontier].argmax()]]
        while before[path[-1]] != path[-1]:
            path.append(before[path[-1]])
        chosen = np.setxor1d(chosen, path)


def diagonal_to_invert(square: Matrix, step: Element) -> list[int]:
    """Return diagonal positions where adding the nonzero ``step`` makes ``square`` invertible."""
    size = square.nrows()
    half = square.nrows() // 2
    if rank(square) == size:
        return []
    if size == 1:
        return [0]
    corner = square[:half, :half].__copy__()
    first = diagonal_to_invert(corner, step)
    for position in first:
        corner[position, position] += step
    carried = product(square[half:, :half], product(inverse(corner), square[:half, half:]))
    return first + [half + i for i in diagonal_to_invert(square[half:, half:] - carried, step)]
