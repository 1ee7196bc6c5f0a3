"""
The rows of a text. A row is the inside of a pair of brackets, over however many lines, or a line.

One pair of brackets around the whole text only encloses it, as in "[1 0; 0 1]".
"""

import re
from collections.abc import Sequence
from typing import NamedTuple, cast

import numpy as np

from .._support import UserInput, shown
from .._support.limits import require
from .cells import Row, cells_of, separator_of
from .spellings import cleaned, respelled
from .titles import Alphabet, Statement, Titled, without_titles
from .wrappers import Unwrapped, two_matrices, unwrapped, with_gaps_roots

_CLOSING = {"[": "]", "(": ")", "{": "}"}
_INNERMOST = re.compile(r"[\[({]([^\[\](){}]*+)[\])}]")
_ONLY_BRACKETS = re.compile(r"[\[\](){}\s,;]*+")
_RULE = re.compile(r"[-+=|:\s,;]*+")
_MARKDOWN_RULE = re.compile(r"(?=.*\|)(?=.*-)[-|:\s]++")
_ROW_LABEL = re.compile(r" *+\(?(\d{1,9})[.):][ \t]++(?=[^\s(])")
# No printer breaks a row before it has so many characters. NumPy's lines have at most the second.
_LEAST_WRAPPED_LINE = 60
_NUMPY_LINE = 75
_WRAPPED_ROW = re.compile(rf"\s*+(?:array\()?\[[^\n\[\];]{{{_LEAST_WRAPPED_LINE - 10},}}+\n")
_BYTES_PER_CHARACTER = 64


class Text(NamedTuple):
    """The rows of a text, and what stood around them."""

    rows: list[Row]
    wrapper: Unwrapped
    statement: Statement
    #: The cells of the last title, which may name the columns.
    header: list[str]
    #: The user's ``header``.
    has_header: bool | None = None
    #: Whether a rule sets the first row apart.
    has_rule: bool = False
    #: What the rows may also be, if they are not the only reading of the lines.
    other_reading: str | None = None


def _is_sequence(value: UserInput) -> bool:
    is_array = isinstance(value, np.ndarray) and value.ndim > 0
    return (is_array or isinstance(value, list | tuple)) and len(value) > 0


def _is_string(value: object) -> bool:
    return isinstance(value, str) or type(value).__name__ == "PauliString"


def is_text(value: UserInput) -> bool:
    """Return whether ``value`` is a string, a list of lines or a list of rows of cells."""
    if not _is_sequence(value):
        return _is_string(value)
    # A reader of CSV files gives an empty list for a blank line.
    first = next((item for item in value if not (isinstance(item, list) and item == [])), None)
    if _is_sequence(first):
        return isinstance(cast(UserInput, first)[0], str)
    return all(map(_is_string, value))


def require_text(characters: int) -> None:
    require("a text of {} characters", characters, memory=_BYTES_PER_CHARACTER * characters)


def _require_balance(name: str, text: str) -> None:
    rule = f"{name} must have brackets in pairs"
    expected = []
    for match in re.finditer(r"[\[\](){}]", text):
        if match[0] in _CLOSING:
            expected.append(_CLOSING[match[0]])
        elif not expected or expected.pop() != match[0]:
            line = text.count("\n", 0, match.start()) + 1
            raise ValueError(f"{rule}, got a stray {match[0]} in line {line}")
    if expected:
        raise ValueError(f"{rule}, got no closing {expected[-1]}")


def _without_row_labels(name: str, text: str) -> str:
    """Take off labels such as "1." or "2)", which a mark sets apart from the entries."""
    lines = text.split("\n")
    labels = {i: _ROW_LABEL.match(line) for i, line in enumerate(lines) if re.search(r"\w", line)}
    found = {i: label for i, label in labels.items() if label}
    rest = [line[found[i].end() :] if i in found else line for i, line in enumerate(lines)]
    # NumPy ends every whole float with a dot.
    if not found or re.search(r"\d\.", "\n".join(rest)):
        return text
    numbers = [int(label[1]) for label in found.values()]
    if not any(numbers == list(range(first, first + len(labels))) for first in (0, 1)):
        rule = "labels that count all its rows from 0 or 1, or none"
        advice = "if they are entries, pass header=False"
        raise ValueError(f"{name} must have {rule}, got {shown(numbers)}; {advice}")
    return "\n".join(rest)


def _line_rows(text: Text, body: str, separator: str | None = None) -> Text:
    """Return the lines as rows. In a single line, semicolons separate the rows."""
    lines = [line for line in body.split("\n") if line.strip()]
    if any(map(_MARKDOWN_RULE.fullmatch, lines[:2])):
        # Bars that only subdivide have more than one entry between them.
        cells = (cell for line in lines[:3] for cell in line.split("|"))
        is_subdivided = any(
            re.fullmatch(r"\d++(?: ++\d++)*+", x.strip()) and len(x.strip()) > 1 for x in cells
        )
        separator = None if is_subdivided and not lines[0].lstrip().startswith("|") else "|"
    has_rule = len(lines) > 1 and bool(_RULE.fullmatch(lines[1]) and re.search(r"[-=]", lines[1]))
    has_rule = has_rule and not _RULE.fullmatch(lines[0])
    lines = [line for line in lines if not _RULE.fullmatch(line)]
    if len(lines) != 1 or separator or ";" not in lines[0].strip().rstrip(";"):
        return text._replace(
            rows=[Row(line, False, separator) for line in lines], has_rule=has_rule
        )
    parts = [part for part in lines[0].split(";") if part.strip()]
    if all(re.fullmatch(r"[-+]?(?:\d|[^\W\d]\d?)", part.strip()) for part in parts):
        reading = "must not use ; alone, which may separate rows or entries"
        return text._replace(rows=list(map(Row, parts)), other_reading=reading)
    return text._replace(rows=[Row(part, is_bracketed=True) for part in parts])


def _is_wrapped_by_numpy(lines: list[Row]) -> bool:
    """Return whether each line but the last is full, and the last has fewer entries."""
    counts = [len(cells_of(line)) for line in lines]
    # The first line has lost its bracket.
    lengths = [len(lines[0].text) + 1, *(len(line.text) for line in lines[1:-1])]
    are_full = all(_NUMPY_LINE - 2 - size // counts[0] < size <= _NUMPY_LINE for size in lengths)
    return are_full and counts[-1] < counts[0] == min(counts[:-1]) == max(counts[:-1])


def _bracketed_rows(text: Text, inside: str, is_flat: bool) -> Text:
    """Return the lines within one pair of brackets, unless they are one row that was wrapped."""
    text = _line_rows(text, inside)
    lines = text.rows
    if len(lines) < 2 or ";" in inside:
        return text
    has_spaces = separator_of(lines[0]) == " "
    is_long = has_spaces and all(len(line.text) >= _LEAST_WRAPPED_LINE for line in lines[:-1])
    if is_flat or (is_long and _is_wrapped_by_numpy(lines)):
        return text._replace(rows=[Row(inside.replace("\n", " "))])
    if is_long or any(line.text.rstrip().endswith(",") for line in lines[:-1]):
        reading = (
            f"has {len(lines)} lines in one pair of brackets, which may be rows or one long row"
        )
        rows = [Row(line.text.rstrip().removesuffix(",")) for line in lines]
        return text._replace(rows=rows, other_reading=reading)
    return text


def _refuse_two_matrices(name: str, gaps: list[str]) -> None:
    """Look at what stands before, between and after the bracketed rows."""
    between = gaps[1:-1]
    if any(re.search(r"[\[\](){}]", gap) for gap in between):
        raise two_matrices(name, "rows in two pairs of brackets")
    if len({"\n" in gap for gap in between}) > 1 and not all("," in gap for gap in between):
        raise two_matrices(name, "bracketed rows side by side")


def _rows_of(name: str, text: Text, separator: str | None, is_word: bool) -> Text:
    wrapper = text.wrapper
    if wrapper.is_latex:
        parts = [part for part in wrapper.body.split("\\\\") if part.strip()]
        return text._replace(
            rows=[Row(part, True, "&") for part in parts], has_rule=wrapper.has_rule
        )
    body = wrapper.body.replace("\\\\", "\n")
    if text.has_header is not False:
        body = _without_row_labels(name, body)
    _require_balance(name, body)
    pieces = _INNERMOST.split(body)
    gaps = pieces[::2]
    groups = pieces[1::2]
    if groups and _ONLY_BRACKETS.fullmatch("".join(gaps)):
        is_nested = any(bracket in gaps[0] for bracket in _CLOSING)
        if len(groups) == 1 and (";" in groups[0] or "\\\\" in wrapper.body or not is_nested):
            return _bracketed_rows(text, groups[0], is_word or wrapper.is_array)
        _refuse_two_matrices(name, gaps)
        if any(";" in group.strip().rstrip(";") and " " in group.strip() for group in groups):
            raise two_matrices(name, "several pairs of brackets with rows inside")
        rows = (group.replace("\n", " ") for group in groups if not _RULE.fullmatch(group))
        return text._replace(rows=[Row(row, is_bracketed=True) for row in rows])
    # Some lines have brackets at their ends. Any other bracket is left to be refused in its cell.
    lines = (
        line.strip(" ").strip("[](){}") if line.strip().startswith(tuple(_CLOSING)) else line
        for line in body.split("\n")
    )
    return _line_rows(text, "\n".join(lines), separator)


def _without_rows(titled: Titled, wrapper: Unwrapped, has_header: bool | None) -> Text:
    header = [] if titled.header is None else cells_of(Row(titled.header))
    return Text([], wrapper, titled.statement, header, has_header)


def _given_cells(
    name: str, rows: Sequence[UserInput], alphabet: Alphabet, header: bool | None
) -> Text:
    """Return rows whose cells are cut already, as those of ``csv.reader``."""
    for row in rows:
        if isinstance(row, str) or not hasattr(row, "__len__"):
            raise TypeError(f"{name} must have rows that are lists or vectors, got {shown(row)}")
    require_text(sum(map(len, rows)))
    lines = ["&".join(map(str, row)) for row in rows]
    for line, row in zip(lines, rows, strict=True):
        if len(row) and (line.count("&") >= len(row) or "\n" in line):
            raise ValueError(f"{name} must have one entry in each cell, got {shown(row)}")
    # A reader with another delimiter has cut that line at its comma.
    lines = [line for line in lines if line != "sep=&"]
    titled = without_titles(name, cleaned(name, "\n".join(lines)), alphabet, header)
    wrapper = Unwrapped(respelled(titled.body))
    lines = [line for line in wrapper.body.split("\n") if line.replace("&", "").strip()]
    cells = [Row(line, False, "&") for line in lines]
    return _without_rows(titled, wrapper, header)._replace(rows=cells)


def _joined(name: str, items: Sequence[object]) -> str:
    lines = [str(item).rstrip("\r\n") for item in items]
    require_text(sum(map(len, lines)))
    have_rows = (re.search(r"\d \d.*;.*\d|\d.*\n.*\d", line[:1000]) for line in lines)
    if len(lines) > 1 and all(have_rows) and not all(map(_WRAPPED_ROW.match, lines)):
        raise two_matrices(name, f"a list of {len(lines)} texts with several rows each")
    return "\n".join(lines)


def read_text(
    name: str,
    value: UserInput,
    alphabet: Alphabet,
    header: bool | None = None,
    is_word: bool = False,
) -> Text:
    """Return the rows of anything for which ``is_text`` holds."""
    if _is_sequence(value) and not all(map(_is_string, value)):
        text = _given_cells(name, value, alphabet, header)
    else:
        joined = _joined(name, value if _is_sequence(value) else [value])
        whole = with_gaps_roots(cleaned(name, joined))
        titled = without_titles(name, whole, alphabet, header)
        text = _without_rows(titled, unwrapped(name, titled.body), header)
        text = _rows_of(name, text, titled.separator, is_word)
    if not text.rows:
        raise ValueError(f"{name} must have at least one row, got {shown(value)}")
    return text
