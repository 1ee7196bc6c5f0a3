"""
Rows as tables, Sage, NumPy and LaTeX print them: "110", "1 1 0", "[1 0 1|0 1 1]", "1 & 0 \\\\".

A row is a line, or the inside of a pair of brackets if there are several. Its entries are integers,
or polynomials in the field's generator as Sage prints them. Digits without separators are one entry
each, which is unambiguous only in fields of fewer than ten elements.
"""

from __future__ import annotations

import re

from .._support.messages import shown
from .._support.types import Element, Field
from .entries import ambiguity, row_entries

# Marks that pasting leaves behind, quotes, and the dashes that stand for a minus.
_CLEANING = str.maketrans("\u2212\u2013", "--", "\ufeff\u200b\u00ad\x1a\"'\u201c\u201d\u2018\u2019")
_BRACKETED = re.compile(r"[\[({]([^\[\](){}]*)[\])}]")
_COMMENT = re.compile(r"#+(\s.*)?$|^\s*```\w*\s*$")
_RULE = re.compile(r"[-+=|:\s,;]*")
_TERM = r"(?:(\d+)\*)?({name})(?:\^(\d{{1,9}}))?|(\d+)"


def lines_of(text: str) -> list[str]:
    """Return the lines of a text, without comments and invisible marks."""
    # A spreadsheet's #N/A is no comment.
    return [_COMMENT.sub("", line) for line in text.translate(_CLEANING).splitlines()]


def _row_texts(text: str) -> list[str]:
    text = "\n".join(lines_of(text)).replace("\\\\", "\n")
    groups, outside = _BRACKETED.findall(text), _BRACKETED.sub("", text)
    if len(groups) > 1 and re.fullmatch(r"[\[\](){}\s,;]*", outside):
        lines = groups
    else:
        lines = re.sub(r"[\[\](){}]", " ", text).splitlines()
    rows = [line.strip().strip(",;").strip() for line in lines if not _RULE.fullmatch(line)]
    if len(rows) == 1 and ";" in rows[0]:
        # In a single line, semicolons part the rows.
        return [row.strip() for row in rows[0].split(";") if row.strip()]
    return rows


def _polynomial(name: str, token: str, field: Field) -> Element:
    pattern, total = _TERM.format(name=re.escape(field.variable_name())), field.zero()
    for term in token.split("+"):
        if field.degree() == 1 or not (match := re.fullmatch(pattern, term)):
            kinds = (
                "integers" if field.degree() == 1 else f"integers or polynomials in {field.gen()}"
            )
            raise TypeError(f"{name} must have {kinds}, got {shown(token)}")
        factor, generator, exponent, constant = match.groups()
        power = field.gen() ** int(exponent or 1) if generator else field.one()
        total += int(factor or constant or 1) * power
    return total


def _entry(name: str, token: str, field: Field) -> Element:
    if token == ".":
        # GAP prints zero so.
        return 0
    if not (match := re.fullmatch(r"([-+]?)(\d{1,4000})(?:\.0*)?(?:[eE][-+]?0+)?", token)):
        return _polynomial(name, token, field)
    number, q = int(match[1] + match[2]), int(field.order())
    if not -int(field.characteristic()) < number < q or re.match(r"0\d", match[2]):
        raise ambiguity(
            f"{name} must have entries below {shown(q)} without leading zeros, got {shown(token)}; "
            "if its digits are entries of their own, separate all of them"
        )
    return number


def _row(name: str, text: str, field: Field) -> list[Element]:
    q, fields = int(field.order()), re.split(r"[\s;|&]+", text)
    has_decimal_commas = len(fields) > 1 and all(re.fullmatch(r"-?\d+,0+", x) for x in fields)
    has_rows = any(re.search(r"\w[\s,]+\w", part) for part in text.split(";")) and ";" in text
    if has_decimal_commas or has_rows or re.search(r"[,;&\t] *[,;&\t]", text):
        raise ambiguity(f"{name} must have one separator between two entries, got {shown(text)}")
    tokens = [x for x in re.split(r"[\s,;|&]+", re.sub(r"\s*\+\s+", "+", text)) if x]
    is_unseparated = re.fullmatch(r"[\d|\s]+" if q == 2 else r"\d+(\s*\|\s*\d+)?", text)
    if is_unseparated and max(map(len, tokens)) > 1:
        if q > 10:
            raise ambiguity(
                f"{name} must have separators between its entries over GF({shown(q)}), where an "
                f"entry can have two digits, got {shown(text)}"
            )
        tokens = list("".join(tokens))
    return row_entries(name, [_entry(name, token, field) for token in tokens], field)


def text_rows(name: str, texts: list[str], field: Field) -> list[list[Element]]:
    """Return the rows of all texts, which must have one length. Errors count rows from 1."""
    lines = [line for text in texts for line in _row_texts(text)]
    if not lines:
        raise ValueError(f"{name} must have at least one row, got {shown(texts)}")
    rows = [_row(f"row {i} of {name}", line, field) for i, line in enumerate(lines, 1)]
    for i, row in enumerate(rows):
        if len(row) != len(rows[0]):
            raise ValueError(
                f"row {i + 1} of {name} must have {len(rows[0])} entries like row 1, "
                f"got {len(row)}: {shown(lines[i])}"
            )
    return rows
