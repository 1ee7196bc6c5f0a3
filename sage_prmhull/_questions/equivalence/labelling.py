"""
A code with coloured positions, its normal form under scalings after Feulner, and its labelling.

Some routes find the labelling of an *invariant*: a graph or a smaller code that every equivalence
preserves. The invariant may have more permutations than the code. ``settled`` turns it into the
code's own.
"""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from sage.structure.element import Matrix
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components

from ..._arrays.arithmetic import array_field
from ..._bridge import gap
from ..._bridge import linear_algebra as la
from ..._bridge.graphs import ColouredGraph
from ..._bridge.matrices import entries_of
from ..._support import Array, cached_attribute, check_interrupt, counting_bar
from ..._support.limits import require

#: Codes have equal keys if and only if they are equal, up to a scaling where that is allowed.
Key = tuple[int, ...]


class Labelling(NamedTuple):
    """A canonical order of the positions, and the permutations that preserve the code."""

    order: Array
    #: Each is the ``order`` of a map, as in ``SemimonomialMap``.
    generators: list[Array]
    size: int = 1


class NormalForm(NamedTuple):
    key: Key
    #: The factors of the columns that turn the code into this form.
    factors: Array


class ColouredCode:
    """
    The span of independent ``rows``. A map must preserve the ``colours`` of the positions.

    It may multiply them by factors if ``is_scalable``. The order of a labelling is only needed, and
    only found, if ``is_canonical``.
    """

    def __init__(self, rows: Matrix, colours: Array, is_scalable: bool, is_canonical: bool) -> None:
        self.rows = rows
        self.colours = colours
        self.is_scalable = is_scalable
        self.is_canonical = is_canonical
        self.arrays = array_field(rows.base_ring())
        self.dimension, self.length = map(int, rows.dimensions())
        #: What the lightest words gave, shared by all codes that are made from this one.
        self.guides: dict[bytes, Any] = {}

    def with_rows(self, rows: Matrix, colours: Array | None = None) -> ColouredCode:
        colours = self.colours if colours is None else colours
        code = ColouredCode(rows, colours, self.is_scalable, self.is_canonical)
        code.guides = self.guides
        return code

    @cached_attribute
    def entries(self) -> Array:
        """The echelon form."""
        return entries_of(self.arrays, la.echelon_form(self.rows))

    @cached_attribute
    def pivots(self) -> Array:
        return (self.entries != self.arrays.zero).argmax(axis=1)

    @cached_attribute
    def key_of_conjugates(self) -> bytes:
        """A key of the code, over a small field. With scalings, its conjugates share it."""
        exponents = range(self.arrays.degree if self.is_scalable else 1)
        conjugates = (self.arrays.power(self.entries, self.arrays.p**e) for e in exponents)
        head = np.append(self.length, self.colours).tobytes()
        return head + min(entries.tobytes() for entries in conjugates)

    def normalized(self, columns: Array) -> Array:
        """Return columns that begin with 1, if scalings are allowed."""
        if not (self.is_scalable and columns.size):
            return columns
        firsts = (columns != self.arrays.zero).argmax(axis=0)
        leaders = columns[firsts, np.arange(columns.shape[1])]
        return self.arrays.multiply(columns, self.arrays.invert(leaders))

    def column_classes(self, columns: Array) -> Array:
        """Number the columns from 0 on, alike for equal ones or, with scalings, for multiples."""
        numbers = self.arrays.numbers_of(self.normalized(columns)).T
        keys = map(tuple, numbers.tolist()) if numbers.dtype == object else map(bytes, numbers)
        classes: dict[object, int] = {}
        return np.array([classes.setdefault(key, len(classes)) for key in keys])

    @property
    def normal_form_work(self) -> int:
        size = self.dimension * self.length
        elimination = size * (self.dimension * self.arrays.step_work // 10 + 100)
        return 10**5 + elimination + (50_000 * self.dimension if self.is_scalable else 0)

    def _forest_factors(self, echelon: Array, pivots: Array) -> Array:
        """Return factors after which the echelon form is 1 on a forest of its nonzero entries."""
        arrays = self.arrays
        factors = np.full(self.length, arrays.one)
        is_entry = echelon != arrays.zero
        is_open = np.ones(self.length, dtype=bool)
        # The factors f turn the entry a of the pivot i and the column j into a f_j / f_i.
        for root in range(self.dimension):
            queue = [root] if is_open[pivots[root]] else []
            is_open[pivots[root]] = False
            for row in queue:
                columns = np.flatnonzero(is_entry[row] & is_open)
                if len(columns) == 0:
                    continue
                ratios = arrays.invert(echelon[row, columns])
                factors[columns] = arrays.multiply(ratios, factors[pivots[row], None])
                is_open[columns] = False
                rows = np.flatnonzero(is_entry[:, columns].any(axis=1) & is_open[pivots])
                firsts = columns[is_entry[rows][:, columns].argmax(axis=1)]
                factors[pivots[rows]] = arrays.multiply(echelon[rows, firsts], factors[firsts])
                is_open[pivots[rows]] = False
                queue += rows.tolist()
        return factors

    def normal_form(self, order: Array) -> NormalForm:
        """Return the normal form of the code whose position i is this one's ``order[i]``."""
        arrays = self.arrays
        echelon = entries_of(arrays, la.echelon_form(la.columns_at(self.rows, order)))
        factors = np.full(self.length, arrays.one)
        if self.is_scalable and self.dimension:
            pivots = (echelon != arrays.zero).argmax(axis=1)
            factors = self._forest_factors(echelon, pivots)
            echelon = arrays.multiply(
                arrays.multiply(echelon, factors), arrays.invert(factors[pivots, None])
            )
        numbers = arrays.numbers_of(echelon).ravel().tolist()
        return NormalForm((*self.colours[order].tolist(), *numbers), factors)

    @cached_attribute
    def own_form(self) -> NormalForm:
        return self.normal_form(np.arange(self.length))

    def factors_from(self, other: ColouredCode, order: Array) -> Array | None:
        """Return the factors with which this order turns ``other`` into this code, if any do."""
        key, factors = other.normal_form(order)
        if key != self.own_form.key:
            return None
        return self.arrays.multiply(factors, self.arrays.invert(self.own_form.factors))

    def summands(self) -> Array:
        """Return for each position the number of its indecomposable direct summand."""
        rows, columns = np.nonzero(self.entries != self.arrays.zero)
        edges = np.ones(len(rows)), (self.pivots[rows], columns)
        return connected_components(csr_matrix(edges, (self.length,) * 2), directed=False)[1]


def _elements(generators: Iterable[Array], length: int) -> dict[bytes, Array]:
    """Return all permutations of the group, by their bytes."""
    found = {np.arange(length).tobytes(): np.arange(length)}
    queue = list(found.values())
    for element in queue:
        check_interrupt()
        for product in (element[g] for g in generators):
            if product.tobytes() not in found:
                found[product.tobytes()] = product
                queue.append(product)
    return found


def _by_trying_all(code: ColouredCode, invariant: Labelling) -> Labelling:
    """Take the least normal form over all canonical orders of the invariant."""
    work = invariant.size * code.normal_form_work
    require(
        "a search through {} permutations",
        invariant.size,
        work=work,
        memory=invariant.size * (300 + 16 * code.length),
    )
    orders = (g[invariant.order] for g in _elements(invariant.generators, code.length).values())
    least = None
    best: list[Array] = []
    with counting_bar(orders, invariant.size, "permutations") as counted:
        for order in counted:
            key = code.normal_form(order).key
            if least is None or key < least:
                least = key
                best = []
            if key == least:
                best.append(order)
    generators: list[Array] = []
    known = _elements(generators, code.length)
    for g in (order[np.argsort(best[0])] for order in best):
        if g.tobytes() not in known:
            generators.append(g)
            known = _elements(generators, code.length)
    return Labelling(best[0], generators, len(best))


def preserves(code: ColouredCode, generators: Iterable[Array]) -> bool:
    return all(code.factors_from(code, g) is not None for g in generators)


def settled(code: ColouredCode, invariant: Labelling) -> Labelling:
    """Return the labelling of a code, from that of its invariant."""
    return invariant if preserves(code, invariant.generators) else _by_trying_all(code, invariant)


def generators_of(graph: ColouredGraph) -> list[Array]:
    """Return the permutations of the positions that generate the group of a graph."""
    identity = list(range(graph.length))
    return [np.array(images) for images in graph.automorphisms() if images != identity]


def labelling_of(graph: ColouredGraph, generators: list[Array], is_canonical: bool) -> Labelling:
    order = graph.canonical_form()[1] if is_canonical else np.arange(graph.length)
    return Labelling(order, generators, gap.group_order(generators))
