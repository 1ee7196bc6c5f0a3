"""
The labelling of any code: without repeated columns, summand by summand, by the cheapest route.

Every choice here goes by the sizes of the code, and by its words. So equivalent codes take the same
route, whatever the limits are. A limit can only refuse that route.
"""

import math
from collections import defaultdict
from itertools import groupby

import numpy as np
from scipy.sparse import csr_matrix

from ..._bridge import linear_algebra as la
from ..._bridge.matrices import dense_matrix, entries_of
from ..._support import Array
from ..light_words import nominal_work, spanning_weight
from .by_information_sets import information_set_work, labelling_by_information_sets
from .by_words import labelling_by_words
from .labelling import ColouredCode, Key, Labelling, settled
from .reed_solomon import points_on_the_line
from .tree import Cells, labelling_by_tree

# If the information sets would take longer than this, the words are listed at any cost.
_HOPELESS = 10**13
# Over a larger field, the words are not tried if the information sets are quick.
_SMALL_FIELD = 32
_QUICK = 10**9
_TRIPLES_PER_PAIR = 5


def repeated_columns(code: ColouredCode) -> list[list[int]]:
    """Return the classes of columns that are equal, or multiples; each is sorted by colour."""
    numbers = code.column_classes(entries_of(code.arrays, code.rows)).tolist()
    classes = defaultdict(list)
    for position in np.argsort(code.colours, kind="stable").tolist():
        classes[numbers[position]].append(position)
    return list(classes.values())


def _symmetric_group(members: Array, length: int) -> list[Array]:
    """Return generators of all permutations of some positions, or of rows of them."""
    generators = []
    for cycle in (members[:2], members)[: len(members) - 1]:
        generators.append(np.arange(length))
        generators[-1][cycle] = np.roll(cycle, 1, axis=0)
    return generators


def _through_classes(code: ColouredCode, classes: list[list[int]]) -> Labelling:
    """Label one column of each class, coloured by the colours of all its members."""
    kinds = [tuple(code.colours[members].tolist()) for members in classes]
    ranks = {kind: rank for rank, kind in enumerate(sorted(set(kinds)))}
    rows = la.columns_at(code.rows, [members[0] for members in classes])
    order, generators, size = labelling(code.with_rows(rows, np.array([ranks[x] for x in kinds])))

    def expanded(chosen: Array) -> Array:
        return np.array([position for i in chosen.tolist() for position in classes[i]])

    places = np.argsort(expanded(np.arange(len(classes))))
    generators = [expanded(g)[places] for g in generators]
    for members in classes:
        for _, same in groupby(members, code.colours.__getitem__):
            alike = np.array(list(same))
            generators += _symmetric_group(alike, code.length)
            size *= math.factorial(len(alike))
    return Labelling(expanded(order), generators, size)


def _through_summands(code: ColouredCode, summands: Array) -> Labelling:
    """Label each indecomposable summand. Those with one normal form may change places."""
    alike: dict[tuple[int, Key], list[Array]] = defaultdict(list)
    generators = []
    size = 1
    for number in range(summands.max() + 1):
        positions = np.flatnonzero(summands == number)
        rows = dense_matrix(
            code.arrays, code.entries[np.ix_(summands[code.pivots] == number, positions)]
        )
        part = ColouredCode(rows, code.colours[positions], code.is_scalable, is_canonical=True)
        found = labelling(part)
        orders = alike[part.length, part.normal_form(found.order).key]
        orders.append(positions[found.order])
        size *= found.size * len(orders)
        for g in found.generators if len(orders) == 1 else ():
            generators.append(np.arange(code.length))
            generators[-1][positions] = positions[g]
    for orders in alike.values():
        generators += _symmetric_group(np.array(orders), code.length)
    return Labelling(
        np.concatenate([x for key in sorted(alike) for x in alike[key]]), generators, size
    )


def _on_the_whole_line(code: ColouredCode) -> Labelling | None:
    """Label points of the projective line by a tree, if nearly all of the line has one colour."""
    arrays = code.arrays
    n = code.length
    others = arrays.q + 1 - int(np.unique(code.colours, return_counts=True)[1].max())
    # Three of the other points decide a map, where information sets take all pairs of points.
    if others > n or others**3 > _TRIPLES_PER_PAIR * n**2:
        return None
    slopes = arrays.from_numbers(np.arange(arrays.q))
    line = np.hstack([[np.full(arrays.q, arrays.one), slopes], [[arrays.zero], [arrays.one]]])
    lacking = line[:, code.column_classes(np.hstack([code.entries, line]))[n:] >= n]
    colours = np.append(code.colours + 1, np.zeros(lacking.shape[1], dtype=np.int64))
    whole = code.with_rows(dense_matrix(arrays, np.hstack([code.entries, lacking])), colours)
    no_words = csr_matrix((0, whole.length), dtype=np.uint64)
    order, generators, size = labelling_by_tree(whole, Cells.of(colours), no_words)
    return Labelling(order[order < n], [g[:n] for g in generators], size)


def labelling(code: ColouredCode) -> Labelling:
    """Return a canonical order of the positions, and the permutations that preserve the code."""
    n = code.length
    if n == 1:
        return Labelling(np.arange(1), [])
    if len(classes := repeated_columns(code)) < n:
        return _through_classes(code, classes)
    # A code and its dual have the same permutations. A long dual is not worth its matrix.
    if n <= 20 * code.dimension:
        dual = code.with_rows(la.kernel(code.rows))
        if len(classes := repeated_columns(dual)) < n:
            return _through_classes(dual, classes)
        code = dual if dual.dimension < code.dimension else code
    if (summands := code.summands()).max():
        return _through_summands(code, summands)
    if code.dimension == 2 and code.is_scalable and (found := _on_the_whole_line(code)):
        return found
    if (points := points_on_the_line(code)) is not None:
        invariant = ColouredCode(
            points, code.colours, is_scalable=True, is_canonical=code.is_canonical
        )
        return settled(code, labelling(invariant))
    q = code.arrays.q
    k = code.dimension
    by_sets = information_set_work(code)
    most_work = by_sets if by_sets < _HOPELESS else math.inf
    is_short_and_wide = q > _SMALL_FIELD and by_sets <= _QUICK
    if not is_short_and_wide and nominal_work(q, n, k, spanning_weight(q, n, k)) < most_work:
        return labelling_by_words(code, most_work) or labelling_by_information_sets(code)
    return labelling_by_information_sets(code)
