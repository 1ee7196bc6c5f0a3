"""
The labelling of a code from its lightest words, which every equivalence preserves, after Leon.

The words colour the positions, and the positions colour the words. If that tells all positions
apart, the colours are the order. Otherwise a few classes of words guide the search of a tree.
"""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy.sparse import csr_matrix, vstack

from ..._bridge import linear_algebra as la
from ..._bridge.matrices import dense_matrix
from ..._spaces.spanned import Given
from ..._support import Array, hashed
from ..light_words import lightest_words, nominal_work, spanning_weight
from .labelling import ColouredCode, Labelling, preserves
from .tree import Cells, labelling_by_tree

# Canonical forms depend on these numbers, as they choose the route.
_MOST_SYMBOLS = 10**7
# If the next weight takes longer than this to list, try the words so far, even if they do not span.
_LONG_LISTING = 5 * 10**7
# If the words take longer than this, and the dual's up to this weight do not, those come first.
_DUAL_WORK = 10**10
_MOST_DEPENDENT = 4

# One elimination takes at most about so many words.
_MOST_TRIED = 2000


class _Guides(NamedTuple):
    """The cells that some words give, a few classes of those words, and a basis of them."""

    cells: Cells
    words: csr_matrix
    basis: Array
    #: Whether they span the code, or tell all positions apart.
    are_enough: bool


def _incidence(code: ColouredCode, lines: Array, weight: int) -> tuple[csr_matrix, Array]:
    """Return rows of odd hashes that an equivalence permutes, and the line of each row."""
    arrays = code.arrays
    numbers = np.arange(len(lines))
    if code.is_scalable or arrays.q == 2 or arrays.q * lines.size > _MOST_SYMBOLS:
        # The zeros of a heavy word say as much as its support.
        is_marked = (lines == arrays.zero) == (2 * weight > code.length)
        marks = csr_matrix(is_marked)
        marks.data = np.full(marks.nnz, weight)
    else:
        # Without scalings, the multiples of a word are different words, and their symbols count.
        multiples = arrays.multiply(lines, np.arange(arrays.q - 1)[:, None, None])
        marks = csr_matrix(arrays.numbers_of(multiples).reshape(-1, code.length))
        numbers = np.tile(numbers, arrays.q - 1)
    marks.data = hashed(marks.data) | np.uint64(1)
    return marks, numbers


def _basis(code: ColouredCode, words: Array, order: Array) -> Array:
    """Return the numbers of the words that raise the rank, when they take turns in this order."""
    basis = order[:0]
    start = 0
    while start < len(order) and len(basis) < code.dimension:
        end = start + 4 * code.dimension + min(start, _MOST_TRIED)
        tried = np.concatenate([basis, order[start:end]])
        basis = tried[la.pivots(dense_matrix(code.arrays, words[tried][:, code.pivots].T))]
        start = end
    return basis


def _guides(code: ColouredCode, words: csr_matrix, lines: Array) -> _Guides:
    """Keep the classes of words that raise the rank, when the small ones come first."""
    cells = Cells.of(code.colours).refined(words)
    if cells.is_discrete:
        return _Guides(cells, words[:0], lines[:0], are_enough=True)
    colours = words @ hashed(cells.ranks)
    _, classes, sizes = np.unique(colours, return_inverse=True, return_counts=True)
    basis = _basis(code, lines, np.lexsort((classes, sizes[classes])))
    kept = words[np.isin(classes, classes[basis])]
    return _Guides(cells, kept, lines[basis], are_enough=len(basis) == code.dimension)


def _stages(code: ColouredCode, last: int) -> Iterator[tuple[int, _Guides | None]]:
    """Yield each weight up to ``last`` and, if a word has it, the guides of all words so far."""
    words = csr_matrix((0, code.length), dtype=np.uint64)
    lines = np.zeros((0, code.length), dtype=np.uint8)
    for weight, more in lightest_words(Given(code.rows), last):
        if len(more):
            rows, numbers = _incidence(code, more, weight)
            words = vstack([words, rows], format="csr")
            lines = np.concatenate([lines, more[numbers]])
        yield weight, _guides(code, words, lines) if len(more) else None


def _labelling(code: ColouredCode, guides: _Guides) -> Labelling:
    """Return the labelling, by guides that are enough. The conjugates need not list them again."""
    code.guides[code.key_of_conjugates] = guides
    if guides.cells.is_discrete:
        return Labelling(np.argsort(guides.cells.ranks), [])
    return labelling_by_tree(code, guides.cells, guides.words)


def _by_dependent_columns(code: ColouredCode) -> Labelling | None:
    """Return the labelling if the collinear and the coplanar columns determine the code."""
    dual = code.with_rows(la.kernel(code.rows))
    enough = (x for _, x in _stages(dual, _MOST_DEPENDENT) if x and x.are_enough)
    return next((_labelling(code, guides) for guides in enough), None)


def labelling_by_words(code: ColouredCode, most_work: float) -> Labelling | None:
    """Return the labelling, or ``None`` if the words take more than ``most_work`` or say little."""
    if known := code.guides.get(code.key_of_conjugates):
        return _labelling(code, known)
    q = code.arrays.q
    n = code.length
    k = code.dimension
    own_work = nominal_work(q, n, k, spanning_weight(q, n, k))
    is_dual_quicker = nominal_work(q, n, n - k, _MOST_DEPENDENT) <= _DUAL_WORK <= own_work
    if is_dual_quicker and (found := _by_dependent_columns(code)):
        return found
    untried = None
    # Any k - 1 positions are zeros of some word, so supports beyond n - k tell nothing.
    for weight, guides in _stages(code, n - k if most_work < math.inf else n):
        if guides and guides.are_enough:
            return _labelling(code, guides)
        untried = guides or untried
        next_work = nominal_work(q, n, k, min(weight + 1, n))
        if untried and next_work > _LONG_LISTING:
            # The subcode of the words may have no permutation that the code lacks.
            subcode = code.with_rows(dense_matrix(code.arrays, untried.basis))
            if subcode.column_classes(subcode.entries).max() == n - 1:
                found = labelling_by_tree(subcode, untried.cells, untried.words)
                if preserves(code, found.generators):
                    return found
            untried = None
        if next_work > most_work:
            return None
    return None
