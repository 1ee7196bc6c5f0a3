"""Pauli strings such as "XZZXI", "-x_zy" or stim's "+iX_Z", as binary rows (X | Z)."""

import re

import numpy as np

from .._support import Array, shown
from .cells import separator_of
from .numbering import entry_cells
from .shapes import cut, require_one_reading, two_shapes
from .spellings import CONWAY_ROOT
from .text import Text


def is_pauli(text: Text) -> bool:
    """Return whether a text that should be binary has Pauli letters."""
    if text.wrapper.size or CONWAY_ROOT in text.wrapper.body:
        return False
    # Rows of numbers have a digit each, and a field's generator may be called x or z2.
    has_capital = any(re.search(r"[IXYZ]", row.text) for row in text.rows)
    without_digits = (row.text for row in text.rows if not re.search(r"\d", row.text))
    return has_capital or any(re.search(r"[xyz_i]", line) for line in without_digits)


def is_only_pauli(text: Text) -> bool:
    """Return whether a text can be nothing else over any field."""
    return all(re.fullmatch(r"[-+\s,;|]*+[IXYZ_][IXYZ_\s,;|]*+", row.text) for row in text.rows)


def _is_spelled(words: list[str]) -> bool:
    return all(len(word.lstrip("+-")) <= 1 for word in words)


def _word_groups(name: str, text: Text, length: int | None) -> list[list[str]]:
    """Return the words between two line breaks or commas. Single letters in a row are one word."""
    for i, row in enumerate(text.rows, 1):
        if label := re.match(r"[^=:]*+[=:]", row.text):
            raise ValueError(f"row {i} of {name} must have no label, got {shown(label[0].strip())}")
    # A sign belongs to what follows it, and is no operator.
    rows = [row._replace(text=re.sub(r"([-+]) ++", r"\1", row.text)) for row in text.rows]
    rows, table = entry_cells(name, text._replace(rows=rows), 0, length)
    groups = []
    for row, cells in zip(rows, table, strict=True):
        is_subdivided = separator_of(row) == "|" and row.separator is None
        if is_subdivided or _is_spelled(cells):
            groups.append(["".join(cells)])
            continue
        for words in [cells] if separator_of(row) in " \t" else map(str.split, cells):
            groups.append(["".join(words)] if _is_spelled(words) else words)
    return groups


def _strings(name: str, groups: list[list[str]]) -> list[str]:
    """Return the words of each group as strings of their own, or as the blocks of one."""
    words = [word for group in groups for word in group]
    is_one_list = len(groups) == 1 and not any(re.fullmatch(r"[Ii_]++", word) for word in words)
    if len(words) == len(groups) or is_one_list or all(word[0] in "+-" for word in words):
        return words
    if len({len(word.lstrip("+-")) for word in words}) > 1:
        return list(map("".join, groups))
    group = shown(" ".join(next(group for group in groups if len(group) > 1)))
    raise two_shapes(
        f"{name} has the words {group}, which may be Pauli strings or the blocks of one"
    )


def pauli_texts(name: str, text: Text, length: int | None) -> list[str]:
    """Return the strings, of ``length`` letters if that is given."""
    require_one_reading(name, text, length)
    groups = _word_groups(name, text, length)
    if length is None:
        return _strings(name, groups)
    # A sign and a phase stand only at the start of a string.
    words = [re.sub(r"^[-+]i(?=[IXYZ_]+$)|^[-+]", "", word) for group in groups for word in group]
    if all(
        (len(word) == length + 1 and _may_have_phase(word)) or len(word) == length for word in words
    ):
        return words
    strings = list(map("".join, cut(name, "".join(words), length)))
    has_marked_rows = len(text.rows) > 1 and all(row.is_bracketed for row in text.rows)
    if has_marked_rows and len(strings) != len(groups):
        raise ValueError(f"{name} must have {length} letters in each row, for the given length")
    return strings


def _may_have_phase(letters: str) -> bool:
    return bool(re.fullmatch(r"i[IXYZ_]+", letters))


def pauli_rows(name: str, texts: list[str], length: int | None = None) -> Array:
    """Return the rows, of ``length`` letters if that is known. Signs and phases are dropped."""
    unsigned = [re.sub(r"^[-+]", "", text) for text in texts]
    length = next((len(x) for x in unsigned if not _may_have_phase(x)), length)
    rows: list[str] = []
    for number, (text, letters) in enumerate(zip(texts, unsigned, strict=True), 1):
        row = f"row {number} of {name}"
        if wrong := re.search(r"[^IXYZixyz_]|^$", letters):
            rule = "a letter I, X, Y or Z, or _, for each qubit"
            raise ValueError(f"{row} must have {rule}, got {wrong[0]!r} in {shown(text)}")
        if _may_have_phase(letters) and length is None and text == letters:
            rule = "show whether its i is a phase, as +i, or I"
            raise ValueError(f"{row} must {rule}, got {shown(text)}")
        has_phase = _may_have_phase(letters) and len(letters) != length
        rows.append((letters[1:] if has_phase else letters).upper())
        if len(rows[-1]) != len(rows[0]):
            found = f"{len(rows[-1])}: {shown(text)}"
            raise ValueError(f"{row} must have {len(rows[0])} letters like row 1, got {found}")
    table = np.array([list(row) for row in rows])
    return np.hstack([np.isin(table, ["X", "Y"]), np.isin(table, ["Z", "Y"])])


def pauli_error(name: str, text: Text, *lengths: int) -> Array:
    """Return one string as a row (X | Z), on one of these numbers of qubits."""
    texts = ["".join(words) for words in _word_groups(name, text._replace(has_header=False), None)]
    if len(texts) > 1 and not _is_spelled(texts):
        raise ValueError(f"{name} must be one Pauli string, got {len(texts)}: {shown(texts)}")
    row: Array = pauli_rows(name, ["".join(texts)], lengths[0])[0]
    if len(row) // 2 not in lengths:
        raise ValueError(f"{name} must have {lengths[0]} letters, got {len(row) // 2}")
    return row
