"""
The rows of a text. A row is the inside of a pair of brackets, over however many lines, or a line.

One pair of brackets around the whole text only frames it, as in "[1 0; 0 1]".
"""

import re
from collections.abc import Sequence
from typing import NamedTuple, cast

import numpy as np

from .._support import Element, shown
from .._support.limits import require
from .cells import Row, cells_of
from .entries import ambiguity, warn
from .wrappers import Unwrapped, cleaned, respelled, unwrapped

_CLOSING = {"[": "]", "(": ")", "{": "}"}
_INNERMOST = re.compile(r"[\[({]([^\[\](){}]*+)[\])}]")
_FRAME = re.compile(r"[\[\](){}\s,;]*+")
_RULE = re.compile(r"[-+=|:\s,;]*+")
_MARKDOWN_RULE = re.compile(r"(?=.*\|)(?=.*-)[-|:\s]++")
# No printer breaks a row before it has so many characters.
_LEAST_WRAPPED_LINE = 60
_BYTES_PER_CHARACTER = 64


class Text(NamedTuple):
    """The rows of a text, and its wrapper."""

    rows: list[Row]
    wrapper: Unwrapped


def _is_sequence(value: Element) -> bool:
    is_array = isinstance(value, np.ndarray) and value.ndim > 0
    return (is_array or isinstance(value, list | tuple)) and len(value) > 0


def _is_string(value: object) -> bool:
    return isinstance(value, str) or type(value).__name__ == "PauliString"


def is_text(value: Element) -> bool:
    """Return whether ``value`` is a string, a list of lines or a list of rows of cells."""
    if isinstance(value, Text) or not _is_sequence(value):
        return _is_string(value)
    # A reader of CSV files gives an empty list for a blank line.
    first = next((item for item in value if not (isinstance(item, list) and item == [])), None)
    if _is_sequence(first):
        return isinstance(cast(Element, first)[0], str)
    return all(map(_is_string, value))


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


def _without_header(name: str, lines: list[str]) -> tuple[list[str], bool]:
    """Return the lines without a Markdown header, and whether there was one."""
    if len(lines) < 2 or not _MARKDOWN_RULE.fullmatch(lines[1]):
        return lines, False
    if lines[0].lstrip().startswith("|") or not re.fullmatch(r"[\d\s|]++", lines[0]):
        return lines[1:], True
    warn(f"{name} has a rule below its first line, which is read as a row and not as a header")
    return lines, False


def _line_rows(name: str, text: str, is_framed: bool) -> list[Row]:
    lines, is_markdown = _without_header(name, [line for line in text.split("\n") if line.strip()])
    lines = [line for line in lines if not _RULE.fullmatch(line)]
    if len(lines) == 1 and ";" in lines[0].strip().rstrip(";"):
        # In a single line, semicolons part the rows.
        lines = [part for part in lines[0].split(";") if part.strip()]
        if all(re.fullmatch(r"[-+]?(?:\d|[^\W\d]\d?)", line.strip()) for line in lines):
            rule = "not use ; alone, which may part rows or entries"
            raise ambiguity(f"{name} must {rule}, got {shown(text)}")
    return [Row(line, is_framed, "|" if is_markdown else None) for line in lines]


def _framed_rows(name: str, inside: str, is_word: bool) -> list[Row]:
    """Return the lines within one pair of brackets, unless they are one row that was wrapped."""
    lines = _line_rows(name, inside, is_framed=True)
    is_long = all(len(line.text) >= _LEAST_WRAPPED_LINE for line in lines[:-1])
    if len(lines) < 2 or ";" in inside or not is_long:
        return lines
    if is_word or len({len(cells_of(line)) for line in lines}) > 1:
        return [Row(inside.replace("\n", " "), is_framed=True)]
    warn(f"{name} has long lines in one pair of brackets, which are read as rows, not as one row")
    return lines


def _rows_of(name: str, wrapper: Unwrapped, is_word: bool) -> list[Row]:
    if wrapper.is_latex:
        parts = wrapper.body.split("\\\\")
        return [Row(part, is_framed=True, separator="&") for part in parts if part.strip()]
    text = wrapper.body.replace("\\\\", "\n")
    _require_balance(name, text)
    groups = _INNERMOST.findall(text)
    outside = _INNERMOST.sub("", text)
    if groups and _FRAME.fullmatch(outside):
        is_nested = any(bracket in outside for bracket in _CLOSING)
        if len(groups) == 1 and (";" in groups[0] or "\\\\" in wrapper.body or not is_nested):
            return _framed_rows(name, groups[0], is_word or wrapper.is_array)
        rows = (group.replace("\n", " ") for group in groups if not _RULE.fullmatch(group))
        return [Row(row, is_framed=True) for row in rows]
    # Some lines have brackets at their ends. Any other bracket is left to be refused in its cell.
    lines = (
        line.strip(" ").strip("[](){}") if line.strip().startswith(tuple(_CLOSING)) else line
        for line in text.split("\n")
    )
    return _line_rows(name, "\n".join(lines), is_framed=False)


def _require_text(characters: int) -> None:
    require("a text of {} characters", characters, memory=_BYTES_PER_CHARACTER * characters)


def _given_cells(name: str, rows: Sequence[Element]) -> Text:
    """Return rows whose cells are cut already, as those of ``csv.reader``."""
    for row in rows:
        if isinstance(row, str) or not hasattr(row, "__len__"):
            raise TypeError(f"{name} must have rows that are lists or vectors, got {shown(row)}")
    _require_text(sum(map(len, rows)))
    lines = ["&".join(map(str, row)) for row in rows]
    for line, row in zip(lines, rows, strict=True):
        if len(row) and (line.count("&") >= len(row) or "\n" in line):
            raise ValueError(f"{name} must have one entry in each cell, got {shown(row)}")
    wrapper = respelled(cleaned("\n".join(lines)))
    lines = [line for line in wrapper.body.split("\n") if line.replace("&", "").strip()]
    return Text([Row(line, is_framed=True, separator="&") for line in lines], wrapper)


def _joined(items: Sequence[object]) -> str:
    lines = list(map(str, items))
    _require_text(sum(map(len, lines)))
    # Each item may be a matrix in one line, whose semicolons part its rows.
    has_rows = len(lines) > 1 and all(re.search(r"\d \d.*;.*\d", line[:200]) for line in lines)
    text = "\n".join(line.rstrip("\r\n") for line in lines)
    return text.replace(";", "\n") if has_rows else text


def read_text(name: str, value: Element, is_word: bool = False) -> Text:
    """Return the rows of anything for which ``is_text`` holds."""
    if _is_sequence(value) and not all(map(_is_string, value)):
        text = _given_cells(name, value)
    else:
        wrapper = unwrapped(name, _joined(value if _is_sequence(value) else [value]))
        text = Text(_rows_of(name, wrapper, is_word), wrapper)
    if not text.rows:
        raise ValueError(f"{name} must have at least one row, got {shown(value)}")
    return text
