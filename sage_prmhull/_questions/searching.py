"""
What a search needs from a space: its information sets, its symmetries and a divisor of its weights.

A space only *offers* symmetries. Each one is checked here, on the code and on the subcode if there
is one, so a wrong offer costs time and never correctness.
"""

import math
from collections.abc import Callable
from functools import partial
from itertools import chain, islice

import numpy as np
from sage.structure.element import Matrix
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from .._arrays.maps import SemimonomialMap
from .._bridge import linear_algebra as la
from .._bridge.matrices import dense_matrix, entries_of, require_vector
from .._hulls.hull import hull_of
from .._search.bound import Coverage
from .._search.information_sets import InformationSets, SystematicForm
from .._spaces.space import Space
from .._support import Array, budgets, cached

_MOST_OFFERS = 200


def _systematic_form(space: Space, order: Array) -> SystematicForm:
    """Return the first information set in this order, from the smaller of the two matrices."""
    arrays = space.arrays
    positions = np.arange(space.length)
    if 2 * space.dimension <= space.length:
        rows, free = la.systematic_form(space.generator, order)
        checks = np.setdiff1d(positions, free)
        return SystematicForm(arrays, free, checks, entries_of(arrays, la.columns_at(rows, checks)))
    rows, checks = la.systematic_form(space.dual.generator, order[::-1])
    free = np.setdiff1d(positions, checks)
    redundancy = arrays.negate(entries_of(arrays, la.columns_at(rows, free))).T
    return SystematicForm(arrays, free, checks, redundancy)


def information_sets_avoiding(space: Space, erased: Array) -> InformationSets:
    n = space.length
    k = space.dimension
    work = la.elimination_work(space.field, min(k, n - k), n) + 50 * k * (n - k) + 10**6
    return InformationSets(space.arrays, k, erased, partial(_systematic_form, space), work)


@cached
def information_sets(space: Space) -> InformationSets:
    """Return the information sets that all searches without erasures share."""
    require_vector(space.length)
    return information_sets_avoiding(space, np.zeros(space.length, dtype=bool))


def _symmetry_check(space: Space) -> Callable[[SemimonomialMap], bool]:
    """Return the test whether a map preserves the space: the images of a basis must be words."""
    side = space.smaller_side
    arrays = space.arrays
    basis = entries_of(arrays, side.echelon)

    def preserves(g: SemimonomialMap) -> bool:
        g = g if side is space else g.on_dual(arrays)
        # One row refutes most wrong offers.
        images = (dense_matrix(arrays, g.apply(arrays, rows)) for rows in (basis[-1:], basis))
        return all(map(side.contains_rows, images))

    return preserves


def _joined(orbits: Array, order: Array) -> Array:
    """Return the orbits after one more permutation has joined the group."""
    count = int(orbits.max()) + 1
    edges = coo_matrix((np.ones(len(order), dtype=bool), (orbits, orbits[order])), (count, count))
    return connected_components(edges, directed=False)[1][orbits]


@cached
def coverage(code: Space, subcode: Space | None) -> Coverage:
    """Return the information sets, with the orbits of the offers that preserve code and subcode."""
    sets = information_sets(code)
    spaces = [code] if subcode is None else [code, subcode]
    offers = chain(code.shifts(), *(space.symmetries() for space in spaces))
    orbits = np.arange(code.length)
    checks: list[Callable[[SemimonomialMap], bool]] = []
    for g in islice(offers, _MOST_OFFERS):
        if (orbits[g.order] != orbits).any():
            checks = checks or list(map(_symmetry_check, spaces))
            if all(preserves(g) for preserves in checks):
                orbits = _joined(orbits, g.order)
        if not orbits.any():
            break
    return Coverage(sets, orbits)


@cached
def weight_divisor(space: Space) -> int:
    """
    Return a divisor of all weights, from the space or from its being self-orthogonal.

    Over GF(2), even rows span an even code, and doubly even rows that are orthogonal span a doubly
    even one. Over GF(3) and GF(4), the Euclidean and the Hermitian product of a word with itself
    is its weight modulo p. See Huffman and Pless, Section 1.4.
    """
    known = space.weight_divisor()
    sets = information_sets(space)
    if space.q > 4 or sets.elimination_work > budgets.DIVISOR:
        return known
    common = math.gcd(*((sets.form(0).redundancy != space.arrays.zero).sum(axis=1) + 1).tolist())
    divisor, e = {2: (4, 0), 3: (3, 0), 4: (2, 1)}[space.q]
    if common % divisor or hull_of(space, space, e).dimension < space.dimension:
        divisor = math.gcd(common, 2) if space.q == 2 else 1
    return math.lcm(known, divisor)


def subcode_checks(space: Space, subcode: Space) -> Matrix:
    """Return as columns just enough checks of ``subcode`` to tell its cosets in ``space`` apart."""
    # A word is known by its symbols on an information set, so the checks need no others.
    information = space.information_set
    checks = la.kernel(subcode.columns(information.tolist())).transpose()
    others = np.setdiff1d(np.arange(space.length), information)
    padded = la.stacked(checks, la.zero_matrix(space.field, len(others), checks.ncols()))
    return la.rows_at(padded, np.argsort(np.concatenate([information, others])))


def subcode_syndromes(space: Space, subcode: Space) -> Callable[[SystematicForm], Array]:
    """Return the map from a systematic form of ``space`` to the syndromes of its rows."""
    checks = subcode_checks(space, subcode)

    def syndromes(form: SystematicForm) -> Array:
        redundancy = dense_matrix(form.arrays, form.redundancy)
        beyond = la.product(redundancy, la.rows_at(checks, form.checks))
        return entries_of(form.arrays, la.rows_at(checks, form.information) + beyond)

    return syndromes
