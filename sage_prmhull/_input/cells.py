"""
The cells of a row. Its separator is the strongest that occurs, and a space if there is no other.

A bar is a separator only if it stands between all entries. Otherwise it only subdivides.
"""

import re
from typing import NamedTuple

from .._support import check_interrupt, shown

ONE_SEPARATOR = "one separator between two entries"
_SEPARATORS = "&;,\t"
_OPERATORS = ("+", "*", "^")


class Row(NamedTuple):
    """The text of a row. It is bracketed if brackets or the like mark its ends, not just a line."""

    text: str
    is_bracketed: bool = False
    #: The separator, if the wrapper has decided it.
    separator: str | None = None


def separator_of(row: Row) -> str:
    if row.separator:
        return row.separator
    inner = row.text.strip().rstrip(",;")
    for separator in _SEPARATORS:
        if separator in inner:
            return separator
    if "|" in inner and all(len(_words(part)) <= 1 for part in inner.split("|")):
        return "|"
    # One entry may still have an empty cell beside it.
    margins = (x for x in _SEPARATORS if x in row.text and len(inner.split()) == 1)
    return next(margins, " ")


def _words(text: str) -> list[str]:
    """Split at spaces, but keep a sum such as "a + 1" or "a - 1" in one piece."""
    words: list[list[str]] = []
    parts = text.split()
    for i, part in enumerate(parts):
        before = words[-1][-1] if words else ""
        is_open = before.endswith(_OPERATORS) or before == "-"
        # Between two integers, a lone minus is more likely to stand for -1.
        neighbours = before + "".join(parts[i + 1 : i + 2])
        is_difference = part == "-" and any(map(str.isalpha, neighbours))
        continues = is_difference or part == "+" or part.startswith(("*", "^"))
        if words and ((is_open and (before != "-" or len(words[-1]) > 1)) or continues):
            words[-1].append(part)
        else:
            words.append([part])
    return ["".join(word) for word in words]


def cells_of(row: Row) -> list[str]:
    """Return the cells, the empty ones included."""
    check_interrupt()
    separator = separator_of(row)
    text = row.text.strip(" ")
    if separator == " ":
        return _words(text.strip().rstrip(",;").replace("|", " "))
    if separator == "|":
        inner = text.strip().removeprefix("|").removesuffix("|")
        return [cell.strip() for cell in inner.split("|")]
    if separator != ";":
        text = text.rstrip(" ;")
    cells: list[str] = []
    for cell in text.split(separator):
        parts = [part.strip() for part in cell.split("|")]
        cells += parts if len(parts) == 1 else filter(None, parts)
    return cells


def _without_margins(rows: list[Row], table: list[list[str]]) -> list[list[str]]:
    """Drop the empty cells that only indent all rows, or only follow a last separator."""
    separators = set(map(separator_of, rows))
    if "|" in separators:
        return table
    filled = [[i for i, cell in enumerate(cells) if cell] or [0] for cells in table]
    first = min(places[0] for places in filled) if separators == {"\t"} else 0
    end = max(places[-1] for places in filled) + 1
    return [cells[first:end] for cells in table]


def table_of(name: str, rows: list[Row]) -> list[list[str]]:
    """Return the cells of all rows, the empty ones included. Errors count the rows from 1."""
    for i, row in enumerate(rows, 1):
        check_interrupt()
        parts = re.split(r"[\s;|&]++", row.text.strip())
        if len(parts) > 1 and all(re.fullmatch(r"-?\d++,0++", part) for part in parts):
            rule = f"{ONE_SEPARATOR}, and no decimal commas"
            raise ValueError(f"row {i} of {name} must have {rule}, got {shown(row.text)}")
    return _without_margins(rows, list(map(cells_of, rows)))


def refuse_empty_cells(name: str, rows: list[Row], table: list[list[str]]) -> None:
    for i, (row, cells) in enumerate(zip(rows, table, strict=True), 1):
        if "" in cells:
            cause = f"its cell {cells.index('') + 1} is empty: {shown(row.text)}"
            raise ValueError(f"row {i} of {name} must have {ONE_SEPARATOR}, but {cause}")
