"""
Numbers that count the columns or the rows of a table, and so may as well be entries.

They are skipped where they cannot be entries: beside an empty corner, or above a rule if they are
too large. A spreadsheet often has them without any mark, so it is refused if it has such numbers.
"""

import re

from .._support import shown
from .cells import Row, refuse_empty_cells, separator_of, table_of
from .text import Text
from .titles import counts_up

Table = list[list[str]]
# In fewer rows, a first column counts by chance too often.
_FEWEST_NUMBERED_ROWS = 3


def _is_spreadsheet(text: Text) -> bool:
    row = text.rows[0]
    return not row.is_bracketed and separator_of(row) != " " and "\\\\" not in text.wrapper.body


def _without_column_numbers(name: str, text: Text, table: Table, q: int) -> tuple[Text, Table]:
    """Turn a first row that counts the columns into the header."""
    first = table[0]
    has_corner = len(table) > 1 and (first[0] == "" or len(first) == len(table[1]) - 1)
    has_corner = has_corner and counts_up([cells[0] for cells in table[1:]])
    numbers = first[1:] if first[0] == "" else first
    if len(table) < 2 or not numbers or not counts_up(numbers):
        return text, table
    if text.rows[0].is_bracketed and not text.has_rule:
        return text, table
    has_corner = has_corner and (first[0] == "" or text.rows[0].text[0].isspace() or text.has_rule)
    if has_corner or (text.has_rule and (int(numbers[-1]) >= q or first[0] == "")):
        header = ["", *numbers] if has_corner else first
        return text._replace(rows=text.rows[1:], header=header), table[1:]
    is_named = text.has_header and len(list(filter(None, text.header))) == len(first)
    is_named = is_named or _names_only_entries(text.header, len(first))
    if len(first) > 1 and first[0] and not is_named and (text.has_rule or _is_spreadsheet(text)):
        advice = "pass header=True for the first, or header=False for the second"
        raise ValueError(
            f"{name} must not begin with {shown(text.rows[0].text.strip())}, which may number the "
            f"columns or be a row; {after_titles(text)}{advice}"
        )
    return text, table


def after_titles(text: Text) -> str:
    """Return what must be done before ``header`` can speak of the first row."""
    return "remove the lines above it, and " if text.header else ""


def _names_only_entries(header: list[str], width: int) -> bool:
    """Return whether a header is one numbered series, such as x1, x2, x3, over all columns."""
    stems = {name.rstrip("0123456789") for name in header}
    return len(header) == width and len(stems) == 1


def _may_have_row_numbers(text: Text, width: int) -> bool:
    if _names_only_entries(text.header, width):
        return False
    if len(text.header) <= width and _names_only_entries(text.header[1 - width :], width - 1):
        return True
    is_set_off = all(re.fullmatch(r"\s*+\d++\s*+\|[^|]*+", row.text) for row in text.rows)
    is_set_off = is_set_off and not text.rows[0].is_bracketed
    return len(text.rows) >= _FEWEST_NUMBERED_ROWS and (is_set_off or _is_spreadsheet(text))


def _without_row_numbers(name: str, text: Text, table: Table, length: int | None) -> Table:
    width = len(table[0])
    if width < 2 or not counts_up([cells[0] for cells in table]):
        return table
    if text.header[:1] == [""] and len(text.header) == width:
        return [cells[1:] for cells in table]
    if len(table) > 1 and length in (None, width - 1) and _may_have_row_numbers(text, width):
        numbers = shown([int(cells[0]) for cells in table])
        option = "length=, as header=False allows no header" if text.header else "header=False"
        raise ValueError(
            f"{name} must not have the first column {numbers}, which may number the rows or be "
            f"entries; remove such numbers, or keep them by {option}"
        )
    return table


def _require_named_columns(name: str, text: Text, table: Table) -> None:
    """Refuse a spreadsheet whose last columns are empty, although its header names them."""
    names = list(filter(None, text.header))
    width = max(map(len, table))
    if len(names) > width and _names_only_entries(names, len(names)) and _is_spreadsheet(text):
        rule = f"the {len(names)} columns that its header names"
        raise ValueError(f"{name} must have {rule}, got {width}")


def entry_cells(name: str, text: Text, q: int, length: int | None) -> tuple[list[Row], Table]:
    """Return the rows and their cells, without such numbers. Entries are below ``q``."""
    table = table_of(name, text.rows)
    if text.has_header is not False:
        text, table = _without_column_numbers(name, text, table, q)
        _require_named_columns(name, text, table)
    refuse_empty_cells(name, text.rows, table)
    if text.has_header is not False:
        table = _without_row_numbers(name, text, table, length)
    return text.rows, table
