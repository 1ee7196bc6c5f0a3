"""
Chains of any number of constructions, although Python allows only some hundred nested calls.

Maps, removals and sums fold as they are built. Any other chain is *cut* every few dozen steps: the
next construction sees only the basis of the code at that place.
"""

from __future__ import annotations

from typing import cast

from sage.structure.element import Matrix

from .._bridge.matrices import require_vector
from .._support import cached, cached_attribute
from .space import Space

_MOST_HEIGHT = 30


class Cut(Space):
    """The basis of ``target``, and no other fact about it."""

    def __init__(self, target: Space) -> None:
        super().__init__(target.field, target.length, target.origin)
        self.target = target
        self.steps = target.steps
        self.cuts_below = frozenset([self])

    def _unbuilt_cuts(self) -> set[Space]:
        found: set[Space] = set()
        waiting = list(self.target.cuts_below)
        for cut in waiting:
            if cut not in found and not cut.has_matrix:
                found.add(cut)
                waiting += cast(Cut, cut).target.cuts_below
        return found

    @cached_attribute
    def generator(self) -> Matrix:
        require_vector(self.length)
        # From the first cut upwards, so that each finds those below it built.
        for cut in sorted(self._unbuilt_cuts(), key=lambda cut: cut.steps):
            cut.generator  # noqa: B018
        return self.target.generator

    def _find_dimension(self) -> int:
        return int(self.generator.nrows())


@cached
def _cut_at(space: Space) -> Cut:
    return Cut(space)


def shallow(space: Space) -> Space:
    """Return what a construction should keep of ``space``: itself, or a cut if it is too high."""
    return _cut_at(space) if space.height >= _MOST_HEIGHT else space
