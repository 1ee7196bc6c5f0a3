"""
Which entries form a row. Where a text has two shapes, ``length`` chooses, or it is refused.

In a field of fewer than ten elements, a *run* has one entry to a character, and no separators.
"""

import re
from collections.abc import Sequence
from itertools import permutations
from typing import TypeVar

from .._bridge.matrices import require_matrix
from .._support import Field, shown
from .cells import ONE_SEPARATOR, Row, separator_of
from .expressions import LETTER, SUPERSCRIPTS
from .numbering import Table, after_titles, entry_cells
from .spellings import CONJUGATE
from .text import Text

_Entry = TypeVar("_Entry")

_CHARACTER = re.compile(rf"\d|{LETTER}{CONJUGATE}?(?:[{SUPERSCRIPTS}]|\^\d(?!\d))?")
_SPACED_INTEGERS = re.compile(r"-?\d++(?:\s++-?\d++)++")
_LARGEST_UNSEPARATED_FIELD = 9


def two_shapes(subject: str) -> ValueError:
    """Return the error for a text that can be cut into rows in two ways."""
    return ValueError(f"{subject}; pass length= to say how long a row is")


def require_one_reading(name: str, text: Text, length: int | None) -> None:
    if text.other_reading and length is None:
        raise two_shapes(f"{name} {text.other_reading}")


def cut(name: str, entries: Sequence[_Entry], length: int) -> list[Sequence[_Entry]]:
    """Return the entries in order, as rows of this length."""
    if len(entries) % length:
        rule = f"a multiple of {length} entries, for the given length"
        raise ValueError(f"{name} must have {rule}, got {len(entries)}")
    return [entries[start : start + length] for start in range(0, len(entries), length)]


def arranged(name: str, rows: list[Row], table: Table, length: int | None) -> Table:
    """Return rows of one length: the given ones, or with ``length`` all entries in order."""
    is_marked = len(rows) > 1 and all(row.is_bracketed for row in rows)
    if length and not (is_marked or (rows[0].is_bracketed and len(table[0]) == length)):
        return list(map(list, cut(name, [entry for row in table for entry in row], length)))
    for i, (row, entries) in enumerate(zip(rows, table, strict=True), 1):
        if len(entries) != (length or len(table[0])):
            reason = "for the given length" if length else "like row 1"
            wanted = f"{length or len(table[0])} entries {reason}"
            advice = "" if length or is_marked else "; if rows are wrapped, pass length="
            found = f"{len(entries)}: {shown(row.text.strip())}{advice}"
            raise ValueError(f"row {i} of {name} must have {wanted}, got {found}")
    return table


def _is_run(where: str, cell: str, row: Row, field: Field, is_bracketed: bool) -> bool:
    characters = _CHARACTER.findall(cell)
    if len(characters) < 2 or "".join(characters) != cell:
        return False
    letters = {character[0] for character in characters if not character.isdigit()}
    is_mostly_digits = 2 * sum(map(str.isdigit, cell)) > len(cell)
    if field.degree() == 1 and letters - {"e", "E"} and field.order() < 10 and is_mostly_digits:
        # A run with a slip, which its own cell then shows.
        return True
    if letters and (
        field.degree() == 1 or len(letters) > 1 or cell.startswith(f"z{field.degree()}")
    ):
        return False
    if re.fullmatch(rf"{LETTER}[2-9]", cell):
        # This may as well be a power, and is refused as one.
        return False
    is_multiple = bool(letters) and len(characters) == 2 and cell[0] in "23456789"
    is_ambiguous = is_multiple or field.order() > _LARGEST_UNSEPARATED_FIELD
    if cell == field.variable_name() or (is_bracketed and is_ambiguous):
        return False
    if is_ambiguous:
        rule = f"separators between its entries over GF({shown(field.order())})"
        cause = f"where an entry can have two {'characters' if letters else 'digits'}"
        raise ValueError(f"{where} must have {rule}, {cause}, got {shown(row.text.strip())}")
    return True


def _entries(
    where: str, cells: list[str], row: Row, field: Field, text: Text, is_settled: bool
) -> list[str]:
    """Return the cells of a row, cut further where entries have no separator or a weaker one."""
    separator = separator_of(row)
    is_small = field.order() <= _LARGEST_UNSEPARATED_FIELD
    is_one_piece = len(cells) == 1 or (separator == "|" and len(cells) == 2)
    is_binary_block = field.order() == 2 and separator in " |\t"
    are_blocks = is_small and all(len(cell) > 1 and cell.isdigit() for cell in cells)
    has_runs = row.separator is None and (is_one_piece or is_binary_block)
    if are_blocks and not (has_runs or is_settled or text.has_header is False):
        raise two_shapes(f"{where} has the words {shown(row.text.strip())}, which may be blocks")
    if has_runs or (are_blocks and is_settled):
        is_bracketed = row.is_bracketed or text.wrapper.body.lstrip().startswith(("[", "(", "{"))
        are_runs = [
            len(cell) > 1 and _is_run(where, cell, row, field, is_bracketed) for cell in cells
        ]
        is_one_line = len(text.rows) == 1 and separator != "|" and len(cells) > 1
        if is_one_line and not is_settled and all(are_runs) and len(set(map(len, cells))) == 1:
            readings = f"which may be {len(cells)} rows or the blocks of one"
            raise two_shapes(f"{where} has the words {shown(row.text.strip())}, {readings}")
        runs = (
            _CHARACTER.findall(x) if is_run else [x]
            for x, is_run in zip(cells, are_runs, strict=True)
        )
        cells = [cell for run in runs for cell in run]
    if separator == " " or not any(map(_SPACED_INTEGERS.fullmatch, cells)):
        return cells
    if separator == ";" or row.separator:
        raise ValueError(f"{where} must have {ONE_SEPARATOR}, got {shown(row.text)}")
    if not is_settled:
        readings = f"so {separator!r} may separate rows or entries"
        raise two_shapes(f"{where} has both {separator!r} and spaces, {readings}")
    return [word for cell in cells for word in cell.split()]


def _states_sizes(sizes: list[int], table: Table, q: int) -> bool:
    """Return whether these are n and k in any order, perhaps beside q or a possible distance."""
    lightest = min(sum(entry not in ("0", ".") for entry in row) for row in table)
    for order in permutations(sizes):
        if order[:2] == (len(table[0]), len(table)) and all(
            x == q or 0 < x <= lightest for x in order[2:]
        ):
            return True
    return False


def _below_a_size_line(
    name: str, text: Text, sizes: list[int], table: Table, q: int, length: int | None
) -> Table | None:
    """Return the other rows if the first line gives their sizes, and ``None`` if it is a row."""
    is_rectangle = len(set(map(len, table))) == 1 and length in (None, len(table[0]))
    total = sum(map(len, table))
    if length is not None and not is_rectangle and total % length == 0:
        table = arranged(name, text.rows[1:], table, length)
        is_rectangle = True
    fits = len(sizes) == len(table[0]) if length is None else (total + len(sizes)) % length == 0
    are_sizes = is_rectangle and _states_sizes(sizes, table, q)
    if are_sizes and not (fits and max(sizes) < q):
        return table
    if are_sizes or (is_rectangle and not fits and length is None and max(sizes) > 1):
        line = shown(text.rows[0].text.strip())
        cause = (
            "may be sizes or a row" if are_sizes else "is neither the sizes of the rest nor a row"
        )
        other = "keep it by header=False" if are_sizes else "cut a flat list by length="
        advice = f"{after_titles(text)}skip it by header=True, or {other}"
        raise ValueError(f"{name} must not begin with {line}, which {cause}; {advice}")
    return None


def entry_texts(name: str, text: Text, field: Field, length: int | None, is_word: bool) -> Table:
    """Return the text of each entry, row by row. Errors count the rows from 1."""
    q = int(field.order())
    is_settled = is_word or length is not None
    if not is_word:
        require_one_reading(name, text, length)
    rows, cells = entry_cells(name, text._replace(has_header=False) if is_word else text, q, length)

    def entries(i: int) -> list[str]:
        found = _entries(f"row {i + 1} of {name}", cells[i], rows[i], field, text, is_settled)
        require_matrix(len(rows), len(found))
        return found

    first = cells[0]
    are_sizes = len(first) in (2, 3) and all(re.fullmatch(r"[1-9]\d{0,8}", cell) for cell in first)
    is_plain = not rows[0].is_bracketed and "|" not in rows[0].text
    if not (are_sizes and is_plain) or len(rows) == 1 or is_word or text.has_header is False:
        table = list(map(entries, range(len(rows))))
        if is_word and not any(row.is_bracketed for row in rows) and len(set(map(len, table))) > 1:
            return [[entry for row in table for entry in row]]
        return arranged(name, rows, table, length)
    below = list(map(entries, range(1, len(rows))))
    sized = _below_a_size_line(name, text, list(map(int, first)), below, q, length)
    return sized or arranged(name, rows, [entries(0), *below], length)
