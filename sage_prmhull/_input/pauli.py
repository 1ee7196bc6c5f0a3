"""Pauli strings such as "XZZXI", "-x_zy" or stim's "+iX_Z", as binary rows (X | Z)."""

from __future__ import annotations

import re

import numpy as np

from .._support.messages import shown
from .._support.types import Array
from .entries import ambiguity
from .text import lines_of


def pauli_texts(value: object) -> list[str] | None:
    """Return the strings of ``value``, if it is text with Pauli letters or a list of stim's."""
    items = (
        list(value)
        if isinstance(value, list | tuple | np.ndarray) and getattr(value, "ndim", 1) == 1
        else [value]
    )
    if not all(isinstance(x, str) or type(x).__name__ == "PauliString" for x in items):
        return None
    lines = [line for item in items for line in lines_of(str(item))]
    # Rows of numbers have a digit in each line, and a field's generator may be called x or z2.
    if not any(
        re.fullmatch(r"\D*[IXYZ_]\D*|[^a-z]*[XYZ]\d.*", x) or re.fullmatch(r"\D*[ixyz]\D*", x)
        for x in lines
    ):
        return None
    pieces = (piece for line in lines for piece in re.split(r"[,;]", re.sub(r"[\[\]()]", "", line)))
    texts = []
    for words in map(str.split, pieces):
        # Single letters with spaces are one string, and longer words are several.
        is_spelled = all(len(word.lstrip("+-")) <= 1 for word in words)
        joined = re.sub(r"([-+]) ", r"\1", " ".join(words)).split()
        texts += ["".join(words)] if is_spelled and words else joined
    return texts


def _may_have_phase(letters: str) -> bool:
    return bool(re.fullmatch(r"i[IXYZ_]+", letters))


def pauli_rows(name: str, texts: list[str]) -> Array:
    """Return the rows. Signs and phases are dropped, since no parameter depends on them."""
    unsigned = [re.sub(r"^[-+]", "", text) for text in texts]
    length = next((len(x) for x in unsigned if not _may_have_phase(x)), None)
    rows: list[str] = []
    for number, (text, letters) in enumerate(zip(texts, unsigned, strict=True), 1):
        row = f"row {number} of {name}"
        if wrong := re.search(r"[^IXYZixyz_]|^$", letters):
            raise ValueError(
                f"{row} must have a letter I, X, Y or Z, or _, for each qubit, "
                f"got {wrong[0]!r} in {shown(text)}"
            )
        if _may_have_phase(letters) and length is None and text == letters:
            raise ambiguity(
                f"{row} must show whether its i is a phase, as +i, or I, got {shown(text)}"
            )
        rows.append(letters[_may_have_phase(letters) and len(letters) != length :].upper())
        if len(rows[-1]) != len(rows[0]):
            raise ValueError(
                f"{row} must have {len(rows[0])} letters like row 1, "
                f"got {len(rows[-1])}: {shown(text)}"
            )
    table = np.array([list(row) for row in rows])
    return np.hstack([np.isin(table, ["X", "Y"]), np.isin(table, ["Z", "Y"])])
