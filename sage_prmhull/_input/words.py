"""The one function that reads a user's word, message, error or syndrome."""

import numpy as np
from sage.structure.element import Vector
from scipy.sparse import issparse

from .._bridge import gap
from .._bridge.matrices import plain_vector, require_matrix
from .._support.messages import shown
from .._support.types import Element, Field
from .entries import row_entries
from .expressions import text_matrix
from .text import is_text, read_text


def is_word_like(value: Element) -> bool:
    """Return whether ``value`` is of a type that ``read_word`` takes."""
    is_array = isinstance(value, np.ndarray) and value.ndim > 0
    return is_array or isinstance(value, Vector | list | tuple | str) or issparse(value)


def _entries(name: str, value: Element, field: Field, only_warns: bool) -> list[Element]:
    if is_text(value):
        # A list of strings is one row of cells, as csv.reader gives it.
        is_cells = not isinstance(value, str) and isinstance(value[0], str) and len(value) > 1
        text = read_text(name, [value] if is_cells else value, is_word=True)
        rows = text_matrix(name, text, field)
        if min(rows.dimensions()) > 1:
            raise ValueError(f"{name} must be one row, got {rows.nrows()} rows: {shown(value)}")
        return list(rows.list())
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
    value = gap.as_text(value)
    if not is_word_like(value):
        raise TypeError(f"{name} must be a vector over {field}, got {shown(value)}")
    is_ready = isinstance(value, Vector) and value.base_ring() is field
    if not (is_ready and value.is_dense() and value.parent().is_ambient()):
        value = plain_vector(field, _entries(name, value, field, not is_strict))
    if len(value) not in lengths:
        raise ValueError(f"{name} must have length {shown(lengths[0])}, got length {len(value)}")
    return value
