"""Files and the objects of other programs, as the text, arrays and lists that the readers take."""

import csv
import os
import re
from collections.abc import Callable
from pathlib import Path
from typing import TypeVar

import numpy as np
from sage.structure.element import Matrix, Vector

from .._bridge import gap, pari
from .._support import UserInput, interruptible, shown
from .text import require_text

_Result = TypeVar("_Result")
_CSV_READER = type(csv.reader([]))
_LONGEST_PATH = 4096


def _refuse_misread_frame(name: str, frame: UserInput) -> None:
    """Refuse a data frame that pandas has made with a row as its header, or its index as data."""
    labels = list(map(str, frame.columns))
    counts = any(labels == list(map(str, range(i, i + len(labels)))) for i in (0, 1))
    if labels and not counts and all(re.fullmatch(r"-?\d++(?:\.\d++)*+", x) for x in labels):
        advice = "read the file with header=None, or pass to_numpy() if they are names"
        raise ValueError(f"{name} must not have a row as its header, got {shown(labels)}; {advice}")
    if "Unnamed: 0" in labels:
        raise ValueError(f"{name} must not have its index as a column; read it with index_col=0")


def plain_source(name: str, value: UserInput) -> UserInput:
    """Return the text of a file, and the rows of a reader, a data frame or a foreign matrix."""
    if isinstance(value, str | list | tuple | Matrix | Vector | np.ndarray):
        return value
    if isinstance(value, os.PathLike):
        require_text(os.path.getsize(value))
        return interruptible(lambda: Path(value).read_text(encoding="utf-8-sig"))
    if pari.is_matrix(value):
        return pari.rows_of(name, value)
    if isinstance(value, _CSV_READER):
        return interruptible(lambda: list(value))
    if hasattr(type(value), "__array__"):
        if hasattr(value, "columns"):
            _refuse_misread_frame(name, value)
        return np.asarray(value)
    if hasattr(value, "read") and hasattr(value, "closed"):
        content = interruptible(value.read)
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
