"""
Permutation equivalence through a small hull H.

An LCD code is determined by its projector G^T (G G^T)^-1 G, which depends on no basis. So its
permutations are those of a labelled graph. Any other code is the sum of H and the LCD code of the
words that vanish on an information set of H. A permutation maps information sets of H to each
other, and Sendrier's signatures of the positions leave few choices, as in his support splitting.
See doc/proofs/equivalence.rst.
"""

import math
from collections.abc import Iterator
from itertools import product

import numpy as np
from sage.structure.element import Matrix

from ..._bridge import linear_algebra as la
from ..._bridge.graphs import ColouredGraph, graph_of_matrix, graph_work, require_graph
from ..._bridge.matrices import entries_of, numbers_of, require_matrix
from ..._hulls.complement import principal_rows
from ..._hulls.hull import hull_of
from ..._search.enumeration import span
from ..._spaces.space import Space
from ..._support import Array, batches, cached, hashed
from ..._support.limits import require

_InformationSet = tuple[int, ...]


def _projector(rows: Matrix) -> Matrix:
    """Return the orthogonal projection onto the LCD code of independent rows."""
    require_matrix(rows.ncols(), rows.ncols())
    return la.product(rows.transpose(), la.product(la.inverse(la.pairing(rows, rows)), rows))


@cached
def _hull_and_complement(space: Space) -> tuple[Matrix, Matrix]:
    return hull_of(space, space).echelon, principal_rows(space, space, 0)


@cached
def _signatures(space: Space) -> Array:
    """Return for each position a number that every permutation onto another code preserves."""
    n = space.length
    hull, complement = _hull_and_complement(space)
    if hull.nrows() == 0:
        return np.zeros(n, dtype=np.uint64)
    size = space.word_count(hull.nrows()) * n
    require("a list of {} words of a hull", size // n, memory=50 * size)
    arithmetic = space.arithmetic
    columns = entries_of(arithmetic, hull)
    _, kinds = np.unique(columns, axis=1, return_inverse=True)
    first, second = np.nonzero(np.triu(kinds.reshape(-1, 1) == kinds.ravel(), 1))
    require("a labelling of {} positions", n, work=20 * size * (len(first) + 1))
    words = span(arithmetic, columns)
    symbols = hashed(np.arange(arithmetic.zero + 1))
    # A position has its symbol in each word of the hull, with the composition of that word.
    signatures = hashed(symbols[words] ^ hashed(symbols[words].sum(axis=1))[:, None]).sum(axis=0)
    # If H has equal columns i and j, then e_i - e_j projects onto one coset of H in the code.
    projector = entries_of(arithmetic, _projector(complement))
    for part in batches(len(first), size):
        leaders = arithmetic.subtract(projector[first[part]], projector[second[part]])
        for ends, signed in ((first, leaders), (second, arithmetic.negate(leaders))):
            cosets = arithmetic.add(signed[:, None], words)
            np.add.at(
                signatures, ends[part], hashed(hashed(symbols[cosets].sum(axis=2)).sum(axis=1))
            )
    return signatures


def _edge_count(space: Space) -> int:
    """Estimate the size of the graph of a projector, which has an edge for each bit that is 1."""
    return space.length**2 * (space.q - 1).bit_length() // 4


def _rarest_set(space: Space) -> _InformationSet:
    _, kinds, sizes = np.unique(_signatures(space), return_inverse=True, return_counts=True)
    hull, _ = _hull_and_complement(space)
    _, pivots = la.systematic_form(hull, np.argsort(sizes[kinds], kind="stable"))
    return tuple(pivots.tolist())


def _sets_like(chosen: _InformationSet, space: Space, other: Space) -> Iterator[_InformationSet]:
    """Yield the information sets of ``other`` whose signatures are those of ``chosen``."""
    choices = [np.flatnonzero(_signatures(other) == _signatures(space)[i]).tolist() for i in chosen]
    count = math.prod(map(len, choices))
    work = count * graph_work(_edge_count(space))
    require("a search through {} information sets of a hull", count, work=work)
    hull, _ = _hull_and_complement(other)
    return (each for each in product(*choices) if la.rank(la.columns_at(hull, each)) == len(chosen))


def _graph(space: Space, chosen: _InformationSet) -> ColouredGraph:
    """Return a graph whose isomorphisms are those of the code with this ordered set."""
    require_graph(_edge_count(space))
    hull, complement = _hull_and_complement(space)
    hull = la.product(la.inverse(la.columns_at(hull, chosen)), hull)
    shortened = complement - la.product(la.columns_at(complement, chosen), hull)
    places = np.full(space.length, -1)
    places[list(chosen)] = np.arange(len(chosen))
    colours = np.column_stack([places, numbers_of(hull).T])
    return graph_of_matrix(numbers_of(_projector(shortened)), colours, space.q)


def _orders_onto(space: Space, other: Space) -> Iterator[Array]:
    """Yield an order of the positions that gives ``other``, for each image of the rarest set."""
    chosen = _rarest_set(space)
    candidates = _sets_like(chosen, space, other)
    form, mine = _graph(space, chosen).canonical_form()
    for each in candidates:
        twin, theirs = _graph(other, each).canonical_form()
        if twin == form:
            yield mine[np.argsort(theirs)]


def permutation_through_hull(space: Space, other: Space) -> Array | None:
    """Return the order of the positions of ``space`` that gives ``other``, if there is one."""
    if not np.array_equal(np.sort(_signatures(space)), np.sort(_signatures(other))):
        return None
    return next(_orders_onto(space, other), None)


def automorphisms_through_hull(space: Space) -> list[list[int]]:
    """Return generators of the group: those that fix a set, and one for each image of it."""
    chosen = _rarest_set(space)
    moving = [order.tolist() for order in _orders_onto(space, space)] if chosen else []
    return _graph(space, chosen).automorphisms() + moving
