"""
The labelling of a short code over any field, from its systematic matrices (I | A).

An equivalence sends an information set to another, and only permutes and scales the rows and the
columns of A. So the sets of one rare kind are enough, and a graph of the entries of A is the
invariant. Where scalings are allowed, one nonzero entry is fixed too, and the others are measured
against it.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import combinations
from typing import NamedTuple, TypeVar

import numpy as np
from sage.structure.element import Matrix

from ..._arrays.elements import number_function
from ..._bridge import linear_algebra as la
from ..._bridge.graphs import graph_of_matrix
from ..._bridge.matrices import entries_of
from ..._support import Array, counting_bar, hashed
from ..._support.limits import require
from .labelling import ColouredCode, Key, Labelling, generators_of, labelling_of, settled

_Set = tuple[int, ...]
_Item = TypeVar("_Item")
_HASH_PRIME = 2**61 - 1
_GRAPH_WORK = 5 * 10**6


class _Anchor(NamedTuple):
    """An information set and, for scalings, the positions of the row and column of one entry."""

    chosen: _Set
    entry: _Set

    def moved(self, g: Array) -> "_Anchor":
        chosen, entry = (g[list(positions)].tolist() for positions in self)
        return _Anchor(tuple(sorted(chosen)), tuple(entry))


def information_set_work(code: ColouredCode) -> int:
    """Estimate the steps, from the sizes alone."""
    n = code.length
    k = code.dimension
    step = 100 if code.arrays.q < 2**16 else 300 * code.arrays.degree
    return math.comb(min(n, 10**4), min(k, 200)) * (10**5 + step * k * k * n)


def _redundancy(code: ColouredCode, chosen: _Set) -> Matrix | None:
    """Return A, or ``None`` if the positions are no information set."""
    others = [i for i in range(code.length) if i not in chosen]
    echelon = la.echelon_form(la.columns_at(code.rows, [*chosen, *others]))
    k = code.dimension
    return la.columns_at(echelon, range(k, code.length)) if echelon[k - 1, k - 1] else None


def _kind(code: ColouredCode, chosen: _Set, block: Matrix) -> int:
    """Return a hash that every equivalence preserves."""
    number = number_function(block.base_ring())
    entries = block.list()
    if code.is_scalable:
        # A scaling conjugates this matrix. The trace of its square is the sum of the cross-ratios.
        ratios = block * block.parent()([~x if x else x for x in entries]).transpose()
        square = ratios * ratios
        entries = [square.trace(), (square * ratios).trace()]
    numbers = np.array([int(number(x)) % _HASH_PRIME for x in entries])
    return int(hashed(numbers).sum() ^ hashed(hashed(code.colours[list(chosen)])).sum())


def _anchored_labels(code: ColouredCode, chosen: _Set) -> Iterator[tuple[_Anchor, Array]]:
    """Yield each anchor of a set, with invariants of the entries; -1 stands for zero."""
    arrays = code.arrays
    a = entries_of(arrays, _redundancy(code, chosen))
    is_zero = a == arrays.zero
    if not code.is_scalable or is_zero.all():
        yield _Anchor(chosen, ()), np.where(is_zero, -1, arrays.numbers_of(a))
        return
    others = [i for i in range(code.length) if i not in chosen]
    inverses = np.where(is_zero, a, arrays.invert(a))
    for i, j in np.argwhere(~is_zero).tolist():
        by_row = arrays.multiply(inverses[:, j, None], a[i, j, None])
        ratios = arrays.multiply(arrays.multiply(a, inverses[i]), by_row)
        yield (
            _Anchor(chosen, (chosen[i], others[j])),
            np.where(is_zero, -1, arrays.numbers_of(ratios)),
        )


def _labelling_at(code: ColouredCode, anchor: _Anchor, numbers: Array) -> tuple[Key, Labelling]:
    """Return the labelling under the maps that preserve an anchor, with its normal form."""
    is_chosen, is_fixed = (np.isin(np.arange(code.length), positions) for positions in anchor)
    marked = code.with_rows(code.rows, 4 * code.colours + 2 * is_chosen + is_fixed)
    ranks = np.unique(numbers.ravel(), return_inverse=True)[1].reshape(numbers.shape)
    labels = np.zeros((code.length, code.length), dtype=np.int64)
    labels[np.ix_(is_chosen, ~is_chosen)] = np.where(numbers == -1, 0, ranks + 1)
    graph = graph_of_matrix(labels + labels.T, marked.colours, int(labels.max()) + 2)
    labelling = settled(marked, labelling_of(graph, generators_of(graph), is_canonical=True))
    return marked.normal_form(labelling.order).key, labelling


def _orbit(anchor: _Anchor, generators: list[Array]) -> set[_Anchor]:
    orbit = {anchor}
    queue = [anchor]
    for member in queue:
        images = set(map(member.moved, generators)) - orbit
        orbit |= images
        queue += images
    return orbit


def _rarest(kinds: Iterable[tuple[int, _Item]]) -> list[_Item]:
    """Return the items of the rarest kind, and of several such the least."""
    classes = defaultdict(list)
    for kind, item in kinds:
        classes[kind].append(item)
    return classes[min(classes, key=lambda kind: (len(classes[kind]), kind))]


def _rarest_anchors(code: ColouredCode) -> list[_Anchor]:
    count = math.comb(min(code.length, 10**4), min(code.dimension, 200))
    require("a search through {} information sets", count, work=information_set_work(code))
    candidates = combinations(range(code.length), code.dimension)
    with counting_bar(candidates, count, "information sets") as counted:
        blocks = ((chosen, _redundancy(code, chosen)) for chosen in counted)
        sets = _rarest((_kind(code, chosen, a), chosen) for chosen, a in blocks if a is not None)
    size = code.dimension * code.length if code.is_scalable else 1
    require(
        "a search through {} anchors",
        len(sets) * size,
        work=len(sets) * size * (10**4 + 300 * size),
    )
    labelled = (pair for chosen in sets for pair in _anchored_labels(code, chosen))
    return _rarest((int(hashed(x % _HASH_PRIME).sum()), anchor) for anchor, x in labelled)


def labelling_by_information_sets(code: ColouredCode) -> Labelling:
    """Return the labelling of a code that is neither zero nor the whole space."""
    forms: dict[Key, tuple[_Anchor, Labelling]] = {}
    generators: list[Array] = []
    seen: set[_Anchor] = set()
    for anchor in _rarest_anchors(code):
        if anchor in seen:
            continue
        numbers = next(x for each, x in _anchored_labels(code, anchor.chosen) if each == anchor)
        key, labelling = _labelling_at(code, anchor, numbers)
        first, known = forms.setdefault(key, (anchor, labelling))
        if first == anchor:
            generators += labelling.generators
        else:
            generators.append(labelling.order[np.argsort(known.order)])
        seen |= _orbit(first, generators)
        require("a search through {} graphs", len(forms), work=_GRAPH_WORK * len(forms))
    first, labelling = forms[min(forms)]
    return Labelling(labelling.order, generators, labelling.size * len(_orbit(first, generators)))
