"""
Permutations that keep a space or turn it into another, by formula or by a search.

The search lists classes of words that every permutation keeps, the small classes first, until they
span the code. A permutation keeps the code just if it keeps those words, and that is a question
about a coloured graph, which Sage answers.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np

from .._arrays.maps import Group
from .._bridge import gap
from .._bridge import linear_algebra as la
from .._bridge.incidence import Incidence
from .._bridge.matrices import dense_matrix, entries_of, require_vector
from .._search.enumeration import words_of_weight
from .._spaces.space import Space
from .._support.caching import cached
from .._support.child import in_a_child
from .._support.limits import require
from .._support.types import Array
from .comparison import same_words
from .weights import require_search, weights


def _rare_classes(space: Space) -> Iterator[Array]:
    """Yield the words in classes that every permutation keeps, the small classes first."""
    require_search(space, space.length // (space.q - 1) + 1)
    counts, rows = weights(space), entries_of(space.arithmetic, space.generator)
    for weight in sorted(counts.keys() - {0}, key=lambda weight: (counts[weight], weight)):
        size = counts[weight] * space.length
        require("a list of {} words", counts[weight], memory=40 * size, work=1000 * size)
        words = words_of_weight(space.arithmetic, rows, weight)
        # Words of one class have the same symbols, each as many times.
        _, labels, sizes = np.unique(
            np.sort(words), axis=0, return_inverse=True, return_counts=True
        )
        classes = np.split(words[np.argsort(labels.ravel())], np.cumsum(sizes)[:-1])
        yield from sorted(classes, key=len)


def _spanning_words(space: Space) -> Incidence:
    """Return as many rare classes of words as span the space."""
    arithmetic, classes = space.arithmetic, _rare_classes(space)
    words, basis = arithmetic.zeros(0, space.length), la.zero_matrix(space.field, 0, space.length)
    while basis.nrows() < space.dimension:
        more = next(classes)
        larger = la.echelon_form(la.stacked(basis, dense_matrix(arithmetic, more)))
        if larger.nrows() > basis.nrows():
            words, basis = np.concatenate([words, more]), larger
    require("a graph with {} edges", words.size, memory=500 * words.size, work=10**5 * words.size)
    return Incidence(words, arithmetic.zero)


def _without_factors(space: Space, group: Group) -> tuple[list[list[int]], int]:
    """Return the permutations in a monomial group: it acts on the multiples of the unit vectors."""
    n, Q = space.length, space.q - 1
    require("a permutation group on {} points", n * Q, memory=2000 * n * Q)
    actions = []
    for g in group.generators:
        logarithms = space.arithmetic.adopted(space.arrays, g.factors)
        actions.append(((np.arange(Q)[:, None] + logarithms) % Q * n + g.order).ravel())
    return in_a_child(
        "a search for permutations", lambda: gap.block_stabilizer(actions, group.order, n)
    )


@cached
def permutations_of(space: Space) -> tuple[list[list[int]], int | None]:
    """Return the images of the positions under generators of the group, and its order if known."""
    require_vector(space.length)
    if group := space.known_group("permutational"):
        return [g.order.tolist() for g in group.generators], group.order
    if group := space.known_group("linear"):
        return _without_factors(space, group)
    side, n = space.smaller_side, space.length
    if side.dimension <= 1 and len(set(side.generator.list())) <= 1:
        # The search would find all permutations one transposition at a time.
        return [[*range(1, n), 0], [1, 0, *range(2, n)]][: 1 + (n > 1)], math.factorial(n)
    return in_a_child("a search for permutations", _spanning_words(side).automorphisms), None


def permutation_onto(space: Space, other: Space) -> Array | None:
    """Return the order of the positions of ``space`` that gives ``other``, if there is one."""
    if len({(x.field, x.length, x.dimension) for x in (space, other)}) > 1:
        return None
    first, second = space.smaller_side, other.smaller_side
    if same_words(first, second):
        return np.arange(first.length)
    if weights(first) != weights(second):
        return None
    (form, mine), (twin, theirs) = (
        in_a_child("a search for a permutation", _spanning_words(side).canonical_form)
        for side in (first, second)
    )
    return mine[np.argsort(theirs)] if form == twin else None
