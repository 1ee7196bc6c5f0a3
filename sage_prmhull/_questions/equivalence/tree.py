"""
The labelling of a code by individualization and refinement, after McKay.

A node of the tree has fixed some positions, and its *cells* are what words and a frame then tell
apart. Its children fix one more position of a cell. A leaf tells all positions apart. Two leaves
with one normal form give an automorphism, which cuts off the branches that it maps to known ones.
"""

from __future__ import annotations

import math
from typing import NamedTuple, TypeAlias, cast

import numpy as np
from scipy.sparse import csr_matrix

from ..._support import Array, hashed
from ..._support.limits import require
from .frames import Frame
from .labelling import ColouredCode, Key, Labelling

#: A row for each word, with odd hashes at the positions that it meets.
Words: TypeAlias = "csr_matrix | Array"

_NODE_WORK = 3 * 10**5
# Up to so many entries, a dense product is done before a sparse one has started.
_MOST_DENSE = 10**5


def _compact(words: Words) -> Words:
    is_small = isinstance(words, csr_matrix) and math.prod(words.shape) <= _MOST_DENSE
    return cast(csr_matrix, words).toarray() if is_small else words


class Cells(NamedTuple):
    """An ordered partition of the positions, with a hash of the way to it."""

    ranks: Array
    size: int
    trace: int = 0

    @classmethod
    def of(cls, colours: Array) -> Cells:
        # For the short arrays of most searches, np.unique takes far longer.
        order = colours.argsort()
        ordered = colours[order]
        ranks = np.zeros(len(order), dtype=np.int64)
        ranks[order[1:]] = (ordered[1:] != ordered[:-1]).cumsum()
        return cls(ranks, int(ranks[order[-1]]) + 1)

    @property
    def is_discrete(self) -> bool:
        return self.size == len(self.ranks)

    def split(self, hashes: Array) -> Cells:
        """Return finer cells. If hashes collide, cells stay joined, and never merge."""
        bits = np.uint64(len(self.ranks).bit_length())
        colours = self.ranks.astype(np.uint64) << np.uint64(64) - bits | hashes >> bits
        trace = int(hashed(colours + np.uint64(self.trace)).sum())
        return Cells.of(colours)._replace(trace=trace)

    def refined(self, words: Words, classes: Array | None = None) -> Cells:
        """Split the cells by the words and the classes that they meet, until none splits."""
        cells = self
        positions = words.T
        while not cells.is_discrete:
            colours = hashed(cells.ranks)
            hashes = positions @ hashed(words @ colours)
            if classes is not None:
                sums = np.zeros_like(colours)
                np.add.at(sums, classes, colours)
                hashes += hashed(sums)[classes]
            before, cells = cells, cells.split(hashes)
            if cells.size == before.size:
                break
        return cells


class _Node:
    """The ``near`` words meet each position of the path that one of them could still meet."""

    def __init__(self, path: list[int], cells: Cells, frame: Frame | None, near: Words) -> None:
        self.path = path
        self.cells = cells
        self.frame = frame
        self.near = near
        self._tried: list[int] = []
        self._untried = np.arange(0)
        self._generator_count = 0

    def child(self, position: int) -> _Node:
        """Return a child, split only by what is quick: the frame, and the few near words."""
        ranks, size, _ = self.cells
        # The position comes first in its cell, and later splits leave it in that place.
        is_fixed = np.arange(len(ranks)) == position
        cells = Cells(ranks + (ranks >= ranks[position]) - is_fixed, size + 1)
        meeting = np.flatnonzero(self.near @ is_fixed.astype(np.uint64))
        near = _compact(self.near[meeting]) if len(meeting) else self.near
        cells = cells.split(near.T @ hashed(near @ hashed(cells.ranks)))
        if frame := self.frame and self.frame.fixing(position):
            cells = cells.split(frame.colours())
        return _Node([*self.path, position], cells, frame, near)

    def next_position(self, generators: Array) -> int | None:
        """Return a position of the smallest cell that no known map sends to a tried one."""
        if not self._tried:
            ranks = self.cells.ranks
            sizes = np.bincount(ranks)
            self._untried = np.flatnonzero(ranks == np.where(sizes > 1, sizes, np.inf).argmin())
        elif len(generators) > self._generator_count and len(self._untried):
            self._generator_count = len(generators)
            orbits = _orbits(generators, self.path)
            left = self._untried[~np.isin(orbits[self._untried], orbits[self._tried])]
            self._untried = left[np.sort(np.unique(orbits[left], return_index=True)[1])]
        if len(self._untried) == 0:
            return None
        self._tried.append(int(self._untried[0]))
        self._untried = self._untried[1:]
        return self._tried[-1]


def _orbits(generators: Array, fixed: list[int]) -> Array:
    """Return for each position the number of its orbit, under the generators that fix some."""
    images = generators[(generators[:, fixed] == fixed).all(axis=1)]
    orbits = np.arange(generators.shape[1])
    # Each orbit takes the least number that it meets. That is done before SciPy has built a graph.
    while (orbits[images] != orbits).any():
        np.minimum.at(orbits, orbits.copy(), orbits[images].min(axis=0))
        while (orbits[orbits] != orbits).any():
            orbits = orbits[orbits]
    return orbits


def labelling_by_tree(code: ColouredCode, cells: Cells, words: Words) -> Labelling:
    """
    Return the labelling of a code without zero or repeated columns.

    Every equivalence must preserve the cells, and the rows of ``words`` up to their order. They
    only shorten the search.
    """
    n = code.length
    size = code.dimension * n
    words = _compact(words)
    node_work = _NODE_WORK + 10 * words.size + 50 * size
    generators = np.zeros((0, n), dtype=np.int64)
    # The greatest traces so far, two for each depth, and the paths and orders of their leaves.
    traces: list[tuple[int, int]] = []
    leaves: dict[Key, tuple[list[int], Array]] = {}
    # The supports of binary words leave a frame nothing to add.
    stack = [_Node([], cells, Frame.of(code) if code.arrays.q > 2 else None, words)]
    count = work = 0

    def keeps_up(step: int, cells: Cells) -> bool:
        trace = cells.size, cells.trace
        if [trace] > traces[step : step + 1]:
            traces[step:] = [trace]
            leaves.clear()
        return trace == traces[step]

    while stack:
        node = stack[-1]
        if node.cells.is_discrete:
            order = np.argsort(node.cells.ranks)
            key = (*node.cells.ranks[node.path].tolist(), *code.normal_form(order).key)
            work += code.normal_form_work
            path, known = leaves.setdefault(key, (node.path, order))
            stack.pop()
            if known is not order:
                generators = np.vstack([generators, order[np.argsort(known)]])
                # The branch after the last common node is an image of one that is done.
                del stack[1 + np.not_equal(path, node.path).argmax() :]
        elif (position := node.next_position(generators)) is None:
            stack.pop()
        else:
            count += 1
            work += node_work
            kept = len(leaves) + (len(stack) if node.frame else 0)
            require("a search through {} nodes", count, work=work, memory=16 * size * kept)
            child = node.child(position)
            if keeps_up(2 * len(node.path), child.cells):
                child.cells = child.cells.refined(words, child.frame and child.frame.classes())
                if keeps_up(2 * len(node.path) + 1, child.cells):
                    stack.append(child)
    path, order = leaves[min(leaves)]
    group_order = 1
    for depth, position in enumerate(path):
        orbits = _orbits(generators, path[:depth])
        group_order *= int((orbits == orbits[position]).sum())
    return Labelling(order, list(generators), group_order)
