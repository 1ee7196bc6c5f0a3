"""
One level of a search. Fix an information set: *level* w consists of the words that have exactly w
nonzero symbols on it. They are the combinations of w rows of the systematic generator matrix.
"""

from collections.abc import Callable
from typing import NamedTuple, TypeAlias

from .._arrays.elements import ArrayField
from .._support import Array


class Shape(NamedTuple):
    """The sizes that decide what a level costs."""

    arrays: ArrayField
    rows: int
    width: int
    weight: int
    is_coset: bool


class Level(NamedTuple):
    """
    The combinations of ``weight`` of the ``rows``, which are the redundancy part of the matrix.

    In a coset they are added to ``start``; otherwise they matter only up to a factor. If the words
    of a subcode are not wanted, ``syndromes`` has the syndrome of each row for that subcode, and
    only the combinations with a nonzero syndrome count.
    """

    arrays: ArrayField
    rows: Array
    weight: int
    start: Array | None
    syndromes: Array | None
    #: So many last columns, in which each word that is wanted has at least this weight.
    tail: tuple[int, int] = (0, 0)

    @property
    def shape(self) -> Shape:
        rows, width = self.rows.shape
        return Shape(self.arrays, rows, width, self.weight, self.start is not None)


#: A place in a scan, which only the module that made it can read.
Checkpoint: TypeAlias = tuple[int, ...]
START: Checkpoint = ()


class Progress(NamedTuple):
    """What a scan of a level tells now and then."""

    #: A later scan can go on from here.
    checkpoint: Checkpoint
    #: The part of the level that is done.
    part: float
    #: The weight and the information symbols of a word that is better than all before.
    found: tuple[int, Array] | None


#: Takes the progress of a scan, and returns whether it should go on.
Listener: TypeAlias = Callable[[Progress], bool]
