"""The table of all degrees of one projective space."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from html import escape
from typing import NamedTuple, overload

from sage.misc.table import table
from sage.rings.integer import Integer

from .._counting.cases import case_of
from .._counting.hulls import recursion_work, relative_hull_dimension
from .._counting.parameters import Parameters, dimension, dimension_work, length, minimum_distance
from .._storage import Reduction, stored_as_built
from .._support.limits import require

_HEADINGS = ("v", "case", "n", "k", "d", "defect", "hull", "confirmed")


class HullTableRow(NamedTuple):
    r"""
    One degree of a :class:`HullTable`. ``confirmed`` is ``None`` unless the table was verified.

    EXAMPLES::

        sage: from sage_prmhull import hull_table
        sage: row = hull_table(5, 2)[3]
        sage: row.v, row.dimension, row.hull_dimension
        (3, 10, 7)
    """

    v: Integer
    case: str
    length: Integer
    dimension: Integer
    minimum_distance: Integer
    hull_defect: Integer
    hull_dimension: Integer
    confirmed: bool | None = None


def degree_rows(space: Parameters) -> list[HullTableRow]:
    """Return the rows for the degrees from 0 to the first that gives the whole space."""
    q, n, top = space.q, length(space.q, space.m), space.m * space.Q
    work = (
        10**4
        + dimension_work(space.with_degree(top))
        + (q > 3) * recursion_work(q, top // 2, top // 2)
    )
    memory = 2000 + 5 * n.bit_length()
    require("a table of {} degrees", top + 2, memory=top * memory, work=top * work)
    rows = []
    for v in range(top + 2):
        code = space.with_degree(v)
        k, hull = dimension(code), relative_hull_dimension(code, code)
        numbers = map(Integer, (n, k, minimum_distance(code), k - hull, hull))
        rows.append(HullTableRow(Integer(v), case_of(code).label, *numbers))
    return rows


class HullTable(table):
    r"""
    A Sage ``table`` of degrees, as :func:`hull_table` returns it.

    It prints in a terminal, in Jupyter and through ``latex()``. It is also a sequence of rows,
    named tuples with the fields ``v``, ``case``, ``length``, ``dimension``, ``minimum_distance``,
    ``hull_defect``, ``hull_dimension`` and ``confirmed``.

    EXAMPLES::

        sage: from sage_prmhull import hull_table
        sage: [row.hull_dimension for row in hull_table(5, 2)]
        [0, 2, 6, 7, 15, 7, 6, 2, 0, 0]
        sage: hull_table(5, 2)[3].case
        'lower interval'
    """

    def __init__(self, rows: Sequence[Sequence[Integer]]) -> None:
        self._degrees = tuple(HullTableRow(*row) for row in rows)
        width = len(_HEADINGS) - (self._degrees[0].confirmed is None)
        self._cells = [list(_HEADINGS[:width])] + [
            [*row[:-1], "yes" if row.confirmed else "NO"][:width] for row in self._degrees
        ]
        super().__init__([list(line) for line in self._cells], header_row=True, align="right")

    def __iter__(self) -> Iterator[HullTableRow]:
        return iter(self._degrees)

    def __len__(self) -> int:
        return len(self._degrees)

    @overload
    def __getitem__(self, index: int) -> HullTableRow: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[HullTableRow, ...]: ...
    def __getitem__(self, index: int | slice) -> HullTableRow | tuple[HullTableRow, ...]:
        return self._degrees[index]

    def __reduce__(self) -> Reduction:
        return stored_as_built("HullTable", [tuple(row) for row in self._degrees])

    def _repr_html_(self) -> str:
        """Return the table for a notebook whose kernel is plain Python."""
        lines = []
        for index, line in enumerate(self._cells):
            tag = "td" if index else "th"
            cells = "".join(f"<{tag}>{escape(str(cell))}</{tag}>" for cell in line)
            lines.append(f"<tr>{cells}</tr>")
        return "<table>\n" + "\n".join(lines) + "\n</table>"

    def csv(self) -> str:
        r"""
        Return the table as comma-separated values, with the field names as header.

        EXAMPLES::

            sage: from sage_prmhull import hull_table
            sage: print(hull_table(2, 1).csv())
            v,case,length,dimension,minimum_distance,hull_defect,hull_dimension
            0,constant,3,1,3,1,0
            1,LCD endpoint,3,2,2,2,0
            2,whole space,3,3,1,3,0
        """
        header = HullTableRow._fields[: len(self._cells[0])]
        return "".join(",".join(map(str, line)) + "\n" for line in [header, *self._cells[1:]])
