"""The one function that reads a user's word, message, error or syndrome."""

from __future__ import annotations

import numpy as np
from sage.structure.element import Vector
from scipy.sparse import issparse

from .._bridge.matrices import plain_vector, require_matrix
from .._support.messages import shown
from .._support.types import Element, Field
from .entries import row_entries
from .text import text_rows


def is_word_like(value: Element) -> bool:
    """Return whether ``value`` is of a type that ``read_word`` takes."""
    is_array = isinstance(value, np.ndarray) and value.ndim > 0
    return is_array or isinstance(value, Vector | list | tuple | str) or issparse(value)


def _entries(name: str, value: Element, field: Field, only_warns: bool) -> list[Element]:
    if isinstance(value, str):
        rows = text_rows(name, [value], field)
        if len(rows) > 1 and len(rows[0]) > 1:
            raise ValueError(f"{name} must be one row, got {len(rows)} rows: {shown(value)}")
        return [entry for row in rows for entry in row]
    if issparse(value):
        require_matrix(1, int(np.prod(value.shape)))
        value = value.toarray()
        value = value[0] if value.ndim == 2 and len(value) == 1 else value
    return row_entries(name, value, field, only_warns)


def read_word(
    name: str, value: Element, field: Field, *lengths: int, is_strict: bool = False
) -> Vector:
    """
    Return a vector, list, array or text as a dense vector of one of these lengths.

    Classical codes have always read the integers of a list modulo p, and programs rely on that. So
    an ambiguous integer there is a warning, unless ``is_strict``.
    """
    if not is_word_like(value):
        raise TypeError(f"{name} must be a vector over {field}, got {shown(value)}")
    is_ready = isinstance(value, Vector) and value.base_ring() is field
    if not (is_ready and value.is_dense() and value.parent().is_ambient()):
        value = plain_vector(field, _entries(name, value, field, not is_strict))
    if len(value) not in lengths:
        raise ValueError(f"{name} must have length {shown(lengths[0])}, got length {len(value)}")
    return value
