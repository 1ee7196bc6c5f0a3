"""
Permutations that keep a space or turn it into another, by formula or by a search.

The search lists classes of words that every permutation keeps, the small classes first, until they
span the code. A permutation keeps the code just if it keeps those words, and that is a question
about a coloured graph, which Sage answers. Where the words are many and the hull is small,
``projectors.py`` needs no list of them.
"""

import math
from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeVar

import numpy as np

from .._arrays.arithmetic import LARGEST_TABLE
from .._arrays.maps import Group
from .._bridge import gap
from .._bridge import linear_algebra as la
from .._bridge.graphs import ColouredGraph, graph_of_words
from .._bridge.matrices import dense_matrix, entries_of, require_vector
from .._hulls.spaces import hull_of
from .._search.enumeration import words_of_weight
from .._spaces.space import Space
from .._support import Array, budgets, cached, fault
from .._support.child import in_a_child
from .._support.limits import require, unless_refused
from .comparison import same_words
from .projectors import automorphisms_through_hull, permutation_through_hull
from .weights import require_search, weights

_Result = TypeVar("_Result")
# More words than q to this power are out of reach anyway.
_MOST_EXPONENT = 200


def _rare_classes(space: Space) -> Iterator[Array]:
    """Yield the words in classes that every permutation keeps, the small classes first."""
    require_search(space, space.length // (space.q - 1) + 1)
    counts = weights(space)
    rows = entries_of(space.arithmetic, space.generator)
    for weight in sorted(counts.keys() - {0}, key=lambda weight: (counts[weight], weight)):
        size = counts[weight] * space.length
        require("a list of {} words", counts[weight], memory=40 * size, work=1000 * size)
        words = words_of_weight(space.arithmetic, rows, weight)
        # Words of one class have the same symbols, each as many times.
        symbols = np.sort(words)
        _, labels, sizes = np.unique(symbols, axis=0, return_inverse=True, return_counts=True)
        classes = np.split(words[np.argsort(labels.ravel())], np.cumsum(sizes)[:-1])
        yield from sorted(classes, key=len)


def _spanning_words(space: Space) -> ColouredGraph:
    """Return as many rare classes of words as span the space."""
    classes = _rare_classes(space)
    words = space.arithmetic.zeros(0, space.length)
    basis = la.zero_matrix(space.field, 0, space.length)
    while basis.nrows() < space.dimension:
        more = next(classes)
        larger = la.echelon_form(la.stacked(basis, dense_matrix(space.arithmetic, more)))
        if larger.nrows() > basis.nrows():
            words = np.concatenate([words, more])
            basis = larger
    return graph_of_words(words, space.arithmetic.zero)


def _through_hull(space: Space, search: Callable[[], _Result]) -> list[_Result]:
    """Return in a list the result of a search through the hull, unless rare words are better."""
    words = space.q ** min(space.dimension, _MOST_EXPONENT)
    listing = words * (space.length // (space.q - 1) + 1)
    if listing <= budgets.RARE_WORDS or space.q > LARGEST_TABLE:
        return []
    return unless_refused(lambda: [search()], listing) or []


def _checked(order: Array, space: Space, other: Space) -> Array:
    """Return an order of the positions, once a product has shown that it gives ``other``."""
    if not other.contains_rows(la.columns_at(space.generator, order)):
        raise fault("a search gave a permutation that does not map the code")
    return order


def _without_factors(space: Space, group: Group) -> tuple[list[list[int]], int]:
    """Return the permutations in a monomial group: it acts on the multiples of the unit vectors."""
    n = space.length
    Q = space.q - 1
    require("a permutation group on {} points", n * Q, memory=2000 * n * Q)
    actions = []
    for g in group.generators:
        logarithms = space.arithmetic.adopted(space.arrays, g.factors)
        actions.append(((np.arange(Q)[:, None] + logarithms) % Q * n + g.order).ravel())
    search = partial(gap.block_stabilizer, actions, group.order, n)
    return in_a_child("a search for permutations", search)


@cached
def permutations_of(space: Space) -> tuple[list[list[int]], int | None]:
    """Return the images of the positions under generators of the group, and its order if known."""
    require_vector(space.length)
    if group := space.known_group("permutational"):
        return [g.order.tolist() for g in group.generators], group.order
    if group := space.known_group("linear"):
        return _without_factors(space, group)
    side = space.smaller_side
    n = space.length
    if side.dimension <= 1 and len(set(side.generator.list())) <= 1:
        # The search would find all permutations one transposition at a time.
        return [[*range(1, n), 0], [1, 0, *range(2, n)] if n > 1 else [0]], math.factorial(n)
    found = _through_hull(side, lambda: automorphisms_through_hull(side))
    images = found[0] if found else _spanning_words(side).automorphisms()
    return [_checked(np.array(image), side, side).tolist() for image in images], None


def _permutation_by_words(space: Space, other: Space) -> Array | None:
    if weights(space) != weights(other):
        return None
    form, mine = _spanning_words(space).canonical_form()
    twin, theirs = _spanning_words(other).canonical_form()
    return mine[np.argsort(theirs)] if form == twin else None


def permutation_onto(space: Space, other: Space) -> Array | None:
    """Return the order of the positions of ``space`` that gives ``other``, if there is one."""
    if len({(x.field, x.length, x.dimension) for x in (space, other)}) > 1:
        return None
    first = space.smaller_side
    second = other.smaller_side
    if same_words(first, second):
        return np.arange(first.length)
    if hull_of(first, first).dimension != hull_of(second, second).dimension:
        return None
    found = _through_hull(first, lambda: permutation_through_hull(first, second))
    order = found[0] if found else _permutation_by_words(first, second)
    return None if order is None else _checked(order, first, second)
