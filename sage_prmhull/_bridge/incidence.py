"""Permutations that keep a set of words, from Sage's search on a coloured graph."""

from __future__ import annotations

import numpy as np
from sage.graphs.graph import Graph

from .._support.types import Array


class Incidence:
    """
    The graph that joins each word to its symbols, and each symbol to its position.

    The positions are the first vertices, and a symbol has the colour of its value.
    """

    def __init__(self, words: Array, zero: int) -> None:
        count, self._length = words.shape
        rows, positions = np.nonzero(words != zero)
        symbols, which = np.unique(
            words[rows, positions] * self._length + positions, return_inverse=True
        )
        values, vertices = symbols // self._length, self._length + count + np.arange(len(symbols))
        self._graph = Graph(self._length + count + len(symbols))
        self._graph.add_edges(np.column_stack([vertices, symbols % self._length]).tolist())
        self._graph.add_edges(np.column_stack([vertices[which], self._length + rows]).tolist())
        cells = [range(self._length), range(self._length, self._length + count)]
        cells += [vertices[values == value].tolist() for value in np.unique(values)]
        self._cells = [list(cell) for cell in cells if cell]
        self._values = values.tolist()

    def automorphisms(self) -> list[list[int]]:
        """Return generators of the group, each as the images of the positions."""
        group = self._graph.automorphism_group(partition=self._cells)
        return [[int(g(position)) for position in range(self._length)] for g in group.gens()]

    def canonical_form(self) -> tuple[object, Array]:
        """Return a complete invariant under permutations, and the positions in canonical order."""
        graph, labels = self._graph.canonical_label(partition=self._cells, certificate=True)
        cells = [sorted(labels[vertex] for vertex in cell) for cell in self._cells]
        edges = sorted(map(sorted, graph.edge_iterator(labels=False)))
        return (self._values, cells, edges), np.argsort([labels[i] for i in range(self._length)])
