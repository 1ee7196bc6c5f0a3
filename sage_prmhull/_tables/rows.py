"""What the tables share: a Sage ``table`` that is a sequence of rows, with HTML, CSV and JSON."""

from __future__ import annotations

import csv
import io
import json
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from html import escape
from itertools import starmap
from typing import Generic, Self, TypeVar, overload

from sage.misc.latex import latex
from sage.misc.table import table
from sage.rings.integer import Integer

from .._storage import Reduction, stored_as_built, stored_as_called

_Row = TypeVar("_Row")


def json_text(value: object) -> str:
    """Return JSON with Sage's integers, which may be longer than Python agrees to print."""
    marked = json.dumps(value, default=lambda number: f"\0{Integer(number)}")
    return re.sub(r'"\\u0000(-?\d+)"', r"\1", marked)


@dataclass(frozen=True, repr=False)
class Formula:
    """A cell that prints one text in a terminal and another in LaTeX."""

    text: str
    latex: str

    def __repr__(self) -> str:
        return self.text

    def _latex_(self) -> str:
        return self.latex

    def __reduce__(self) -> Reduction:
        # Sage's ``transpose`` puts the cells into a table of its own, which may be saved.
        return stored_as_built("HullTable._formula", self.text, self.latex)


def symbol(letter: str) -> Formula:
    """Return a heading that LaTeX sets in math mode."""
    return Formula(letter, letter)


def plain_cell(name: str, value: object) -> object:
    if isinstance(value, bool):
        return "yes" if value else "NO" if name == "confirmed" else "no"
    return " ".join(value) if isinstance(value, tuple) else value


class _Slice(tuple[_Row, ...]):
    """Some rows of a table: a tuple, which LaTeX sets as a table."""

    def __new__(cls, part: RowTable[_Row], stored: Reduction) -> Self:
        return super().__new__(cls, part)

    def __init__(self, part: RowTable[_Row], stored: Reduction) -> None:
        self._table = part
        self._stored = stored

    def _latex_(self) -> str:
        return str(latex(self._table))

    def __reduce__(self) -> Reduction:
        return self._stored


class RowTable(table, Generic[_Row]):
    """
    ``rows`` print as ``cells``, whose first line is the heading, and export their ``fields``.

    In LaTeX, the ``title`` stands above the heading.
    """

    _formula = Formula

    def __init__(
        self, rows: Sequence[_Row], fields: list[str], cells: list[list[object]], title: str | None
    ) -> None:
        self._items = tuple(rows)
        self._fields = fields
        self._cells = cells
        self._title = title
        super().__init__([list(line) for line in cells], header_row=True, align="right")

    def __iter__(self) -> Iterator[_Row]:
        return iter(self._items)

    def __len__(self) -> int:
        return len(self._items)

    @overload
    def __getitem__(self, index: int) -> _Row: ...
    @overload
    def __getitem__(self, index: slice) -> tuple[_Row, ...]: ...
    def __getitem__(self, index: int | slice) -> _Row | tuple[_Row, ...]:
        if not isinstance(index, slice):
            return self._items[index]
        return _Slice(self._part(index), stored_as_called(self, "__getitem__", index))

    def __eq__(self, other: object) -> bool:
        # Sage's own comparison takes for granted that the other is a table.
        return isinstance(other, table) and bool(super().__eq__(other))

    def __ne__(self, other: object) -> bool:
        return not self == other

    def _part(self, index: slice) -> RowTable[_Row]:
        """Return some of the rows as a table with the same heading and title."""
        cells = [self._cells[0], *self._cells[1:][index]]
        return RowTable(self._items[index], self._fields, cells, self._title)

    def _latex_(self) -> str:
        opening, rest = str(super()._latex_()).split("\n", 1)
        title = rf"\multicolumn{{{len(self._cells[0])}}}{{c}}{{{self._title}}} \\ \hline"
        return "\n".join([opening, title, rest] if self._title else [opening, rest])

    def _repr_html_(self) -> str:
        """Return the table for a notebook whose kernel is plain Python."""
        lines = []
        for index, line in enumerate(self._cells):
            tag = "td" if index else "th"
            cells = "".join(f"<{tag}>{escape(str(cell))}</{tag}>" for cell in line)
            lines.append(f"<tr>{cells}</tr>")
        return "<table>\n" + "\n".join(lines) + "\n</table>"

    def records(self) -> list[dict[str, object]]:
        r"""
        Return the rows as dictionaries, with the keys of :meth:`csv`.

        EXAMPLES::

            sage: from sage_prmhull import hull_table
            sage: hull_table(5, 2).records()[3]["hull_dimension"]
            7
        """
        return [{name: getattr(row, name) for name in self._fields} for row in self]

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
        text = io.StringIO()
        writer = csv.writer(text, lineterminator="\n")
        writer.writerow(self._fields)
        writer.writerows(starmap(plain_cell, record.items()) for record in self.records())
        return text.getvalue()

    def json(self) -> str:
        r"""
        Return the rows as a JSON list of objects, with the keys of :meth:`csv`.

        EXAMPLES::

            sage: import json
            sage: from sage_prmhull import hull_table
            sage: json.loads(hull_table(5, 2).json())[3]["hull_dimension"]
            7
        """
        return json_text(self.records())
