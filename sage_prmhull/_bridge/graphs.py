"""Permutations that preserve a symmetric matrix, by a search on a coloured graph."""

import importlib.util
from collections.abc import Callable
from functools import cache
from typing import TypeVar

import numpy as np
from sage.graphs.graph import Graph

from .._support import Array, budgets, cached_attribute
from .._support.child import in_a_child
from .._support.limits import limits, require

_Result = TypeVar("_Result")


@cache
def _has_bliss() -> bool:
    return importlib.util.find_spec("sage.graphs.bliss") is not None


def graph_work(edges: int) -> int:
    """Estimate the steps of a search that meets no hard case."""
    return 10**6 + edges * (5000 if _has_bliss() else 10**5)


def require_graph(edges: int) -> None:
    require("a graph with {} edges", edges, memory=500 * edges, work=graph_work(edges))


class ColouredGraph:
    """Edges as rows, and a row of ``colours`` for each vertex. The positions come first."""

    def __init__(self, length: int, edges: Array, colours: Array) -> None:
        require_graph(len(edges))
        self.length = length
        self._edges = edges
        self._colours = colours

    @cached_attribute
    def _in_sage(self) -> tuple[Graph, list[list[int]]]:
        graph = Graph(len(self._colours))
        graph.add_edges(self._edges.tolist())
        _, kinds, sizes = np.unique(self._colours, axis=0, return_inverse=True, return_counts=True)
        cells = np.split(np.argsort(kinds.ravel(), kind="stable"), np.cumsum(sizes)[:-1])
        return graph, [cell.tolist() for cell in cells]

    def _stoppable(self, search: Callable[[], _Result]) -> _Result:
        """Run a search in a child process, unless bliss ends it before one has started."""
        is_short = _has_bliss() and graph_work(len(self._edges)) <= budgets.GRAPH_IN_PROCESS
        if is_short and limits.work >= 100 * budgets.GRAPH_IN_PROCESS:
            return search()
        return in_a_child("a search for permutations", search)

    def automorphisms(self) -> list[list[int]]:
        """Return generators of the group, each as the images of the positions."""

        def search() -> list[list[int]]:
            graph, cells = self._in_sage
            if _has_bliss():
                from sage.graphs.bliss import automorphism_group

                group = automorphism_group(graph, cells, use_edge_labels=False)
            else:
                group = graph.automorphism_group(partition=cells, algorithm="sage")
            return [[int(g(position)) for position in range(self.length)] for g in group.gens()]

        return self._stoppable(search)

    def canonical_form(self) -> tuple[bytes, Array]:
        """Return a complete invariant under permutations, and the positions in canonical order."""

        def search() -> list[int]:
            graph, cells = self._in_sage
            algorithm = "bliss" if _has_bliss() else "sage"
            _, labels = graph.canonical_label(cells, certificate=True, algorithm=algorithm)
            return [int(labels[vertex]) for vertex in range(len(self._colours))]

        labels = np.array(self._stoppable(search))
        ends = np.sort(labels[self._edges], axis=1)
        edges = np.sort(ends[:, 0] * len(labels) + ends[:, 1])
        colours = self._colours[np.argsort(labels)].astype(np.int64)
        return colours.tobytes() + edges.tobytes(), np.argsort(labels[: self.length])


def graph_of_matrix(numbers: Array, colours: Array, q: int) -> ColouredGraph:
    """Give each bit of the entries of a symmetric matrix a copy of the coloured positions."""
    n = len(numbers)
    layers = np.arange((q - 1).bit_length())
    layer, first, second = np.nonzero(np.triu(numbers, 1) >> layers[:, None, None] & 1)
    # A path through the layers ties the copies of a position together.
    lower = np.arange(n * (len(layers) - 1))
    edges = np.column_stack([np.r_[layer * n + first, lower], np.r_[layer * n + second, lower + n]])
    own = np.column_stack([numbers.diagonal(), colours])
    by_layer = np.column_stack([layers.repeat(n), np.tile(own, (len(layers), 1))])
    return ColouredGraph(n, edges, by_layer)
