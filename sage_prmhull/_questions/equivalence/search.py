"""
The labelling of any code: first without its repeated columns, and then by the cheapest route.

Every choice here goes by the sizes of the code, and by its words. So equivalent codes take the same
route, whatever the limits are. A limit can only refuse that route.
"""

import math
import sys
from collections import defaultdict
from itertools import groupby

import numpy as np

from ..._bridge import linear_algebra as la
from ..._bridge.matrices import entries_of
from ..._support import Array
from ..light_words import nominal_work, spanning_weight
from .by_information_sets import information_set_work, labelling_by_information_sets
from .by_words import labelling_by_words
from .labelling import ColouredCode, Labelling, settled
from .reed_solomon import points_on_the_line

# If the information sets would take longer than this, the words are listed at any cost.
_HOPELESS = 10**13
# Over a larger field, the words are not tried if the information sets are quick.
_SMALL_FIELD = 32
_QUICK = 10**9


def repeated_columns(code: ColouredCode) -> list[list[int]]:
    """Return the classes of columns that are equal, or multiples; each is sorted by colour."""
    arrays = code.arrays
    columns = entries_of(arrays, code.rows).T
    if code.is_scalable and code.dimension:
        leaders = columns[np.arange(code.length), (columns != arrays.zero).argmax(axis=1)]
        columns = arrays.multiply(columns, arrays.invert(leaders)[:, None])
    numbers = arrays.numbers_of(columns).tolist()
    classes = defaultdict(list)
    for position in np.argsort(code.colours, kind="stable").tolist():
        classes[tuple(numbers[position])].append(position)
    return list(classes.values())


def _symmetric_group(members: list[int], length: int) -> list[Array]:
    """Return generators of all permutations of some positions."""
    generators = []
    for cycle in (members[:2], members)[: len(members) - 1]:
        generators.append(np.arange(length))
        generators[-1][cycle] = np.roll(cycle, 1)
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
            alike = list(same)
            generators += _symmetric_group(alike, code.length)
            size *= math.factorial(len(alike))
    return Labelling(expanded(order), generators, size)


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
    if (points := points_on_the_line(code)) is not None:
        invariant = ColouredCode(
            points, code.colours, is_scalable=True, is_canonical=code.is_canonical
        )
        return settled(code, labelling(invariant))
    q = code.arrays.q
    k = code.dimension
    by_sets = information_set_work(code)
    most_work = by_sets if by_sets < _HOPELESS else sys.float_info.max
    is_short_and_wide = q > _SMALL_FIELD and by_sets <= _QUICK
    if not is_short_and_wide and nominal_work(q, n, k, spanning_weight(q, n, k)) <= most_work:
        return labelling_by_words(code, most_work) or labelling_by_information_sets(code)
    return labelling_by_information_sets(code)
