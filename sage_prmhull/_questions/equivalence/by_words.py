"""
The labelling of a code from its lightest words, which every equivalence preserves, after Leon.

The words colour the positions, and the positions colour the words. If that tells all positions
apart, the colours are the order. Otherwise a graph on a few classes of words is the invariant.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix

from ..._bridge import linear_algebra as la
from ..._bridge.graphs import ColouredGraph, graph_of_lines, graph_of_words
from ..._bridge.matrices import dense_matrix
from ..._spaces.spanned import Given
from ..._support import Array, hashed
from ..._support.limits import require
from ..light_words import lightest_words, nominal_work
from .labelling import ColouredCode, Labelling, generators_of, labelling_of, preserves

# Canonical forms depend on these numbers, as they choose the route.
_SYMBOL_WORK = 50
_EDGE_WORK = 5000
# If the next weight takes longer than this to list, try the words so far, even if they do not span.
_LONG_LISTING = 5 * 10**7


class _WordClasses(NamedTuple):
    """Some classes of words, the colours of the positions and of those words."""

    words: Array
    of_positions: Array
    of_words: Array
    spans: bool


def _refined(code: ColouredCode, words: Array) -> tuple[Array, Array]:
    """Return colours of the positions and of the words that every equivalence preserves."""
    rows, columns = np.nonzero(words != code.arrays.zero)
    symbols = (
        np.zeros(len(rows)) if code.is_scalable else code.arrays.numbers_of(words[rows, columns])
    )
    incidence = csr_matrix((hashed(symbols) | np.uint64(1), (rows, columns)), words.shape)
    of_positions = hashed(code.colours)
    count = 0
    while True:
        of_words = hashed(incidence @ of_positions)
        before, count = count, len(np.unique(of_positions))
        if count in (before, code.length):
            return of_positions, of_words
        of_positions = hashed(of_positions + incidence.T @ of_words)


def _spanning_classes(code: ColouredCode, words: Array, colours: Array) -> tuple[Array, int]:
    """Return the words of the classes that raise the rank, small ones first, and the rank."""
    _, classes, sizes = np.unique(colours, return_inverse=True, return_counts=True)
    order = np.lexsort((classes, sizes[classes]))
    independent = order[la.pivots(dense_matrix(code.arrays, words[order].T))]
    return np.flatnonzero(np.isin(classes, classes[independent])), len(independent)


def _graph(code: ColouredCode, selection: _WordClasses) -> ColouredGraph:
    words, of_positions, of_words, _ = selection
    # The given colours stay beside their hashes, which could collide.
    _, ranks = np.unique(of_positions, return_inverse=True)
    positions = code.colours * code.length + ranks
    _, classes = np.unique(of_words, return_inverse=True)
    if code.is_scalable:
        return graph_of_lines(words, code.arrays.q, positions, classes)
    return graph_of_words(code.arrays.numbers_of(words), positions, classes)


def _with_multiples(code: ColouredCode, lines: Array) -> Array:
    Q = code.arrays.q - 1
    require("a list of {} words", Q * len(lines), memory=60 * Q * lines.size)
    return code.arrays.multiply(lines, np.arange(Q)[:, None, None]).reshape(-1, code.length)


def labelling_by_words(code: ColouredCode, most_work: float) -> Labelling | None:
    """Return the labelling, or ``None`` if its sizes show it to be more than ``most_work``."""
    q = code.arrays.q
    n = code.length
    k = code.dimension
    words = code.arrays.zeros(0, n)
    # The words that are worth a graph, until it has been tried.
    selection: _WordClasses | None = None
    for weight, lines in lightest_words(Given(code.rows)):
        next_work = nominal_work(q, n, k, min(weight + 1, n))
        if len(lines):
            # Without scalings, the multiples of a word are different words.
            if not code.is_scalable and _SYMBOL_WORK * (words.size + q * lines.size) > most_work:
                return None
            more = lines if code.is_scalable else _with_multiples(code, lines)
            words = np.concatenate([words, more])
            of_positions, of_words = _refined(code, words)
            if len(np.unique(of_positions)) == n:
                return Labelling(np.argsort(of_positions), [])
            chosen, rank = _spanning_classes(code, words, of_words)
            selection = _WordClasses(words[chosen], of_positions, of_words[chosen], rank == k)
        if selection and (selection.spans or next_work > _LONG_LISTING):
            edges = weight * len(selection.words) * (q - 1 if code.is_scalable else 1)
            if _EDGE_WORK * edges > most_work:
                return None
            graph = _graph(code, selection)
            generators = generators_of(graph)
            # Words that do not span may still leave no permutation that the code lacks.
            if selection.spans or preserves(code, generators):
                return labelling_of(graph, generators, code.is_canonical)
            selection = None
        if next_work > most_work:
            return None
    return None
