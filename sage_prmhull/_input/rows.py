"""Users' matrices and words: from Sage, NumPy, SciPy, galois and GAP, from lists, and from text."""

import numbers
import re
from typing import cast

import numpy as np
from sage.modules.free_module import FreeModule_generic
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Matrix, Vector
from scipy.sparse import issparse

from .._bridge import gap
from .._bridge import linear_algebra as la
from .._bridge.fields import field_or_size, finite_field
from .._bridge.matrices import frozen, plain_vector, require_matrix
from .._bridge.matrix_spaces import matrix_space
from .._support import Element, Field, integer, shown
from .entries import from_array, galois_field, is_numeric, row_entries
from .expressions import named_size, text_matrix
from .text import Text, is_text, read_text

_ROWS = (Vector, list, tuple, np.ndarray)


def _field_of_rows(rows: Element) -> Field | None:
    """Return the finite field of the first vector or element that has one."""
    for row in rows:
        for item in [row] if isinstance(row, Vector) or galois_field(row) else row:
            if own := galois_field(item):
                return own
            if hasattr(item, "parent") and not isinstance(item, numbers.Number):
                ring = item.base_ring() if item is row else item.parent()
                if ring.is_finite():
                    return finite_field("the ring of the entries", ring)
    return None


def _checked_rows(name: str, rows: Element) -> Element:
    for row in rows:
        if not isinstance(row, _ROWS) or getattr(row, "ndim", 1) != 1:
            raise TypeError(f"{name} must have rows that are lists or vectors, got {shown(row)}")
    lengths = sorted({len(row) for row in rows})
    if len(lengths) != 1:
        raise ValueError(f"{name} must have rows of one length, got the lengths {shown(lengths)}")
    require_matrix(len(rows), lengths[0])
    return rows


def _from_lists(name: str, rows: Element, field: Field | None) -> Matrix:
    field = _required(name, field)
    entries = [row_entries(name, row, field) for row in rows]
    return matrix_space(field, len(rows), len(rows[0]))(entries)


def _required(name: str, field: Field | None) -> Field:
    if field is None:
        cause = f"{name} has no entries of a finite field"
        raise TypeError(f"field must be given, as {cause}, got None")
    return field


def _from_sage(name: str, rows: Matrix, field: Field | None) -> Matrix:
    require_matrix(*rows.dimensions())
    if field is not None and rows.base_ring() in (ZZ, QQ):
        return matrix_space(field, *rows.dimensions())(row_entries(name, rows.list(), field))
    own = finite_field(f"the base ring of {name}", rows.base_ring())
    if own is rows.base_ring() and rows.parent().Element is la.matrix_type(own):
        return rows.__copy__()
    return matrix_space(own, *rows.dimensions())(rows).__copy__()


def same_field(name: str, own: Field, given: object) -> None:
    """Refuse a ``field`` argument that contradicts the field that ``name`` has of its own."""
    field = own if given is None else field_or_size("field", given)
    if own != field and own.order() != given:
        raise ValueError(f"field must be None or {own}, the field of {name}, got {shown(given)}")


def _from_text(name: str, text: Text, field: Field | None) -> Matrix:
    if field is None and (size := named_size(text)):
        field = field_or_size(f"the field that {name} names", size)
    if field is None and not any(re.search(r"\d", row.text) for row in text.rows):
        raise TypeError(f"{name} must be a linear code or a matrix, got {shown(text.rows[0].text)}")
    return text_matrix(name, text, _required(name, field))


def field_matrix(name: str, value: Element, given: object = None, additive: bool = False) -> Matrix:
    """Return a matrix, a subspace's basis, an array, rows or text as a new immutable matrix."""
    field = None if given is None else field_or_size("field", given)

    def preferring(own: Field | None) -> Field | None:
        # A size leaves the choice of the modulus to the entries.
        is_its_size = own and isinstance(given, numbers.Number) and own.order() == given
        return own if own and (given is None or is_its_size) else field

    value = gap.as_text(value)
    if is_text(value):
        value = read_text(name, value)
    if isinstance(value, Text) and value.wrapper.is_additive and not additive:
        advice = "call StabilizerCode.from_additive_code"
        raise ValueError(f"{name} must be linear, got an additive code; {advice}")
    if isinstance(value, FreeModule_generic):
        require_matrix(value.rank(), value.degree())
        size = value.degree()
        ring = value.base_ring()
        value = la.identity(ring, size) if value.is_ambient() else value.basis_matrix()
    if issparse(value) or isinstance(value, np.ndarray):
        if value.ndim != 2:
            raise ValueError(f"{name} must have two axes, got an array of shape {value.shape}")
        require_matrix(*value.shape)
        field = preferring(galois_field(value))
        if not galois_field(value):
            value = value.toarray() if issparse(value) else np.asarray(value)
    if isinstance(value, Matrix):
        rows = _from_sage(name, value, field)
    elif isinstance(value, Text):
        rows = _from_text(name, value, field)
    elif isinstance(value, np.ndarray) and is_numeric(value):
        rows = from_array(name, value, _required(name, field))
    elif isinstance(value, list | tuple | np.ndarray):
        rows = _from_lists(name, value, preferring(_field_of_rows(_checked_rows(name, value))))
    else:
        raise TypeError(f"{name} must be a linear code or a matrix, got {shown(value)}")
    same_field(name, rows.base_ring(), given)
    integer(f"the number of columns of {name}", rows.ncols(), 1)
    return frozen(cast(Matrix, rows))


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
