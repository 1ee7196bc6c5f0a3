"""Users' words, messages, errors and syndromes, which are read like one row."""

import numpy as np
from sage.structure.element import Vector
from scipy.sparse import issparse

from .._bridge.matrices import plain_vector, require_matrix
from .._support import Element, Field, UserInput, shown
from .entries import row_entries
from .rows import alphabet_of, text_matrix
from .sources import plain_source
from .text import is_text, read_text


def is_word_like(value: UserInput) -> bool:
    """Return whether ``value`` is of a type that ``read_word`` takes."""
    is_array = isinstance(value, np.ndarray) and value.ndim > 0
    return is_array or isinstance(value, Vector | list | tuple | str) or issparse(value)


def _entries(name: str, value: UserInput, field: Field) -> list[Element]:
    if is_text(value):
        # A list of strings is one row of cells, as csv.reader gives it.
        is_cells = not isinstance(value, str) and isinstance(value[0], str) and len(value) > 1
        text = read_text(name, [value] if is_cells else value, alphabet_of(field), is_word=True)
        rows = text_matrix(name, text, field, None, is_word=True)
        if min(rows.dimensions()) > 1:
            raise ValueError(f"{name} must be one row, got {rows.nrows()} rows: {shown(value)}")
        return list(rows.list())
    if issparse(value):
        require_matrix(1, int(np.prod(value.shape)))
        value = value.toarray()
        value = value[0] if value.ndim == 2 and len(value) == 1 else value
    return row_entries(name, value, field)


def any_word(name: str, value: UserInput, field: Field) -> Vector:
    """Return a vector, list, array or text as a dense vector."""
    if isinstance(value, Vector) and value.base_ring() is field:
        if value.is_dense() and value.parent().is_ambient():
            return value
    elif not is_word_like(value := plain_source(name, value)):
        raise TypeError(f"{name} must be a vector over {field}, got {shown(value)}")
    return plain_vector(field, _entries(name, value, field))


def read_word(name: str, value: UserInput, field: Field, *lengths: int) -> Vector:
    """Return ``any_word``, which must have one of these lengths."""
    word = any_word(name, value, field)
    if len(word) not in lengths:
        raise ValueError(f"{name} must have length {shown(lengths[0])}, got length {len(word)}")
    return word
