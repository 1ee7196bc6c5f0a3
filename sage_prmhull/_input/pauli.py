"""Pauli strings such as "XZZXI", "-x_zy" or stim's "+iX_Z", as binary rows (X | Z)."""

import re

import numpy as np

from .._support import Array, shown
from .cells import separator_of, table_of
from .entries import ambiguity, warn
from .text import Text


def is_pauli(text: Text) -> bool:
    """Return whether a text that should be binary has Pauli letters."""
    if text.wrapper.size or text.wrapper.root_sizes:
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


def pauli_texts(name: str, text: Text) -> list[str]:
    """Return the strings. Single letters in a row are one string, and longer words are several."""
    for i, row in enumerate(text.rows, 1):
        if label := re.match(r"[^=:]*+[=:]", row.text):
            raise ValueError(f"row {i} of {name} must have no label, got {shown(label[0].strip())}")
    # A sign belongs to what follows it, and is no operator.
    rows = [row._replace(text=re.sub(r"([-+]) ++", r"\1", row.text)) for row in text.rows]
    texts = []
    for cells, row in zip(table_of(name, rows), rows, strict=True):
        is_subdivided = separator_of(row) == "|" and row.separator is None
        if is_subdivided or _is_spelled(cells):
            texts.append("".join(cells))
            continue
        if len(rows) > 1 and len(cells) > 1 and separator_of(row) in " \t":
            warn(
                f"{name} has several words in a row, and each is read as a Pauli string of its "
                "own; if they are blocks of one string, remove the spaces"
            )
        for words in map(str.split, cells):
            texts += ["".join(words)] if _is_spelled(words) else words
    return texts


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
            raise ambiguity(f"{row} must {rule}, got {shown(text)}")
        has_phase = _may_have_phase(letters) and len(letters) != length
        rows.append((letters[1:] if has_phase else letters).upper())
        if len(rows[-1]) != len(rows[0]):
            found = f"{len(rows[-1])}: {shown(text)}"
            raise ValueError(f"{row} must have {len(rows[0])} letters like row 1, got {found}")
    table = np.array([list(row) for row in rows])
    return np.hstack([np.isin(table, ["X", "Y"]), np.isin(table, ["Z", "Y"])])


def pauli_error(name: str, text: Text, *lengths: int) -> Array:
    """Return one string as a row (X | Z), on one of these numbers of qubits."""
    texts = pauli_texts(name, text)
    if len(texts) > 1 and not _is_spelled(texts):
        raise ValueError(f"{name} must be one Pauli string, got {len(texts)}: {shown(texts)}")
    row: Array = pauli_rows(name, ["".join(texts)], lengths[0])[0]
    if len(row) // 2 not in lengths:
        raise ValueError(f"{name} must have {lengths[0]} letters, got {len(row) // 2}")
    return row
