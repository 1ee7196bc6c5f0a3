"""
Numbers that count the columns or the rows of a table, and so may as well be entries.

They are skipped where a rule or an empty corner sets them apart. A spreadsheet often has them
without any mark, so its text is refused if it has such numbers.
"""

import re

from .._support import shown
from .cells import Row, refuse_empty_cells, separator_of, table_of
from .text import Text

Table = list[list[str]]


def _counts_up(cells: list[str]) -> bool:
    """Return whether the cells are 0, 1, 2, ... or 1, 2, 3, ..."""
    return any(all(x == str(i) for i, x in enumerate(cells, first)) for first in (0, 1))


def _is_spreadsheet(text: Text) -> bool:
    row = text.rows[0]
    return not row.is_framed and separator_of(row) != " " and "\\\\" not in text.wrapper.body


def _without_column_numbers(name: str, text: Text, table: Table) -> tuple[Text, Table]:
    """Turn a first row that counts the columns into the header."""
    first = table[0]
    has_corner = len(table) > 1 and (first[0] == "" or len(first) == len(table[1]) - 1)
    has_corner = has_corner and _counts_up([cells[0] for cells in table[1:]])
    numbers = first[1:] if first[0] == "" else first
    if len(table) < 2 or not numbers or not _counts_up(numbers):
        return text, table
    if text.rows[0].is_framed and not text.has_rule:
        return text, table
    if text.has_rule or (has_corner and (first[0] == "" or text.rows[0].text[0].isspace())):
        header = ["", *numbers] if has_corner else first
        return text._replace(rows=text.rows[1:], header=header), table[1:]
    has_header = _names_only_entries(text.header, len(first))
    if len(first) > 1 and first[0] and not has_header and _is_spreadsheet(text):
        readings = "which may number the columns or be a row"
        advice = "remove a header, or put each row in brackets"
        line = shown(text.rows[0].text.strip())
        raise ValueError(f"{name} must not begin with {line}, {readings}; {advice}")
    return text, table


def _names_only_entries(header: list[str], width: int) -> bool:
    """Return whether a header is one numbered series, such as x1, x2, x3, over all columns."""
    stems = {name.rstrip("0123456789") for name in header}
    return len(header) == width and len(stems) == 1


def _may_have_row_numbers(text: Text, width: int) -> bool:
    if _names_only_entries(text.header, width):
        return False
    is_set_off = all(re.fullmatch(r"[^|]*+\|[^|]*+", row.text) for row in text.rows)
    is_set_off = is_set_off and len(text.rows[0].text.partition("|")[0].split()) == 1
    is_set_off = is_set_off and not text.rows[0].is_framed
    return is_set_off or _is_spreadsheet(text) or _names_only_entries(text.header, width - 1)


def _without_row_numbers(name: str, text: Text, table: Table, length: int | None) -> Table:
    width = len(table[0])
    if width < 2 or not _counts_up([cells[0] for cells in table]):
        return table
    if text.header[:1] == [""] and len(text.header) == width:
        return [cells[1:] for cells in table]
    if len(table) > 1 and length in (None, width - 1) and _may_have_row_numbers(text, width):
        numbers = shown([int(cells[0]) for cells in table])
        readings = "which may number the rows or be entries"
        advice = f"remove such numbers, or pass length={width} to keep them"
        raise ValueError(f"{name} must not have the first column {numbers}, {readings}; {advice}")
    return table


def _require_named_columns(name: str, text: Text, table: Table) -> None:
    """Refuse a spreadsheet whose last columns are empty, although its header names them."""
    names = list(filter(None, text.header))
    width = max(map(len, table))
    if len(names) > width and _names_only_entries(names, len(names)) and _is_spreadsheet(text):
        rule = f"the {len(names)} columns that its header names"
        raise ValueError(f"{name} must have {rule}, got {width}")


def entry_cells(
    name: str, text: Text, length: int | None, is_word: bool
) -> tuple[list[Row], Table]:
    """Return the rows and their cells, without such numbers. ``length`` is that of a row."""
    table = table_of(name, text.rows)
    if not is_word:
        text, table = _without_column_numbers(name, text, table)
        _require_named_columns(name, text, table)
    refuse_empty_cells(name, text.rows, table)
    return text.rows, table if is_word else _without_row_numbers(name, text, table, length)
