"""Files and the objects of other programs, as the text, arrays and lists that the readers take."""

import csv
import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import numpy as np
from sage.libs.pari import pari
from sage.structure.element import Matrix, Vector

from .._bridge import gap
from .._bridge.matrices import require_matrix
from .._support import Element, shown
from .entries import field_with_modulus
from .text import require_text

_Result = TypeVar("_Result")
_PARI_OBJECT: Element = type(pari(0))
_CSV_READER = type(csv.reader([]))
_LONGEST_PATH = 4096


def _from_pari(name: str, entry: Element) -> Element:
    """Return a number, a residue or an element of a finite field as one of Sage."""
    if entry.type() != "t_FFELT":
        return entry.sage()
    p = int(entry.getattr("p"))
    modulus = list(map(int, entry.getattr("mod").Vecrev()))
    field = field_with_modulus(f"the field of {name}", p ** (len(modulus) - 1), modulus)
    return field(field.polynomial_ring()(list(map(int, entry.getattr("pol").Vecrev()))))


def _rows_from_pari(name: str, value: Element) -> list[list[Element]]:
    require_matrix(value.nrows(), value.ncols())
    columns = range(value.ncols())
    return [[_from_pari(name, value[i, j]) for j in columns] for i in range(value.nrows())]


def _refuse_misread_frame(name: str, frame: Element) -> None:
    """Refuse a data frame that pandas has made with a row as its header, or its index as data."""
    labels = list(map(str, frame.columns))
    counts = any(labels == list(map(str, range(i, i + len(labels)))) for i in (0, 1))
    if labels and not counts and all(re.fullmatch(r"-?\d++(?:\.\d++)*+", x) for x in labels):
        advice = "read the file with header=None, or pass to_numpy() if they are names"
        raise ValueError(f"{name} must not have a row as its header, got {shown(labels)}; {advice}")
    if "Unnamed: 0" in labels:
        raise ValueError(f"{name} must not have its index as a column; read it with index_col=0")


def plain_source(name: str, value: Element) -> Element:
    """Return the text of a file, and the rows of a reader, a data frame or a foreign matrix."""
    if isinstance(value, str | list | tuple | Matrix | Vector | np.ndarray):
        return value
    if isinstance(value, os.PathLike):
        require_text(os.path.getsize(value))
        return Path(value).read_text(encoding="utf-8-sig")
    if isinstance(value, _PARI_OBJECT):
        return _rows_from_pari(name, value) if value.type() == "t_MAT" else value
    if isinstance(value, _CSV_READER):
        return list(value)
    if hasattr(type(value), "__array__"):
        if hasattr(value, "columns"):
            _refuse_misread_frame(name, value)
        return np.asarray(value)
    if hasattr(value, "read") and hasattr(value, "closed"):
        content = value.read()
        return content.decode("utf-8-sig") if isinstance(content, bytes) else content
    return gap.as_text(value)


def unless_file_name(name: str, value: object, read: Callable[[], _Result]) -> _Result:
    """Return what is read. If that fails on the name of a file, say how to read the file."""
    try:
        return read()
    except (TypeError, ValueError):
        if isinstance(value, str) and len(value) < _LONGEST_PATH and os.path.isfile(value):
            advice = f"to read the file of that name, pass pathlib.Path({value!r})"
            raise TypeError(
                f"{name} must be rows, got the string {shown(value)}; {advice}"
            ) from None
        raise
