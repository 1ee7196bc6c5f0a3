"""Users' matrices: from Sage and other programs, from arrays and lists, from files and text."""

import numbers
import re
from typing import cast

import numpy as np
from sage.modules.free_module import FreeModule_generic
from sage.rings.integer_ring import ZZ
from sage.rings.rational_field import QQ
from sage.structure.element import Matrix, RingElement, Vector
from scipy.sparse import issparse

from .._bridge import linear_algebra as la
from .._bridge.code_arguments import require_length
from .._bridge.fields import field_or_size, finite_field
from .._bridge.matrices import frozen, require_matrix
from .._bridge.matrix_spaces import matrix_class, matrix_space
from .._support import Field, UserInput, check_interrupt, flag, integer, shown
from .entries import from_array, galois_field, is_numeric, row_entries
from .expressions import matrix_of_texts, size_of_roots
from .shapes import cut, entry_texts
from .sources import plain_source, unless_file_name
from .statements import require_linear
from .text import Text, is_text, read_text
from .titles import Alphabet, Statement

_ROWS = (Vector, list, tuple, np.ndarray)


def _field_of_rows(rows: UserInput) -> Field | None:
    """Return the finite field of the first vector or element that has one."""
    for row in rows:
        check_interrupt()
        for item in [row] if isinstance(row, Vector) or galois_field(row) else row:
            if own := galois_field(item):
                return own
            if hasattr(item, "parent") and not isinstance(item, numbers.Number):
                ring = item.base_ring() if item is row else item.parent()
                if ring.is_finite():
                    return finite_field("the ring of the entries", ring)
    return None


def _checked_rows(name: str, rows: UserInput) -> UserInput:
    for row in rows:
        if not isinstance(row, _ROWS) or getattr(row, "ndim", 1) != 1:
            is_flat = isinstance(row, numbers.Number | RingElement) and not isinstance(row, Matrix)
            advice = "; to cut a flat list into rows, pass length=" if is_flat else ""
            raise TypeError(
                f"{name} must have rows that are lists or vectors, got {shown(row)}{advice}"
            )
    lengths = sorted({len(row) for row in rows})
    if len(lengths) != 1:
        raise ValueError(f"{name} must have rows of one length, got the lengths {shown(lengths)}")
    require_matrix(len(rows), lengths[0])
    return rows


def _from_lists(name: str, rows: UserInput, field: Field | None) -> Matrix:
    field = _required(name, field)
    entries = [row_entries(name, row, field) for row in rows]
    return matrix_space(field, len(rows), len(rows[0]))(entries)


def _required(name: str, field: Field | None) -> Field:
    if field is None:
        cause = f"{name} has no entries of a finite field"
        raise TypeError(f"field must be given, as {cause}, got None")
    return field


def _from_sage(name: str, rows: Matrix, field: Field | None) -> Matrix:
    if field is not None and rows.base_ring() in (ZZ, QQ):
        require_matrix(*rows.dimensions())
        return matrix_space(field, *rows.dimensions())(
            [row_entries(name, row, field) for row in rows]
        )
    own = finite_field(f"the base ring of {name}", rows.base_ring())
    require_matrix(rows.nrows(), rows.ncols(), own)
    has_usual_class = rows.parent().Element is matrix_class(own, *rows.dimensions())
    if own is rows.base_ring() and has_usual_class:
        return rows.__copy__()
    space = matrix_space(own, *rows.dimensions())
    if not rows.is_sparse():
        return space(rows).__copy__()
    # Sage's own conversion would visit each of the zeros.
    dense = space(0).__copy__()
    for place, entry in rows.dict().items():
        dense[place] = entry
    return dense


def same_field(name: str, own: Field, given: object) -> None:
    """Refuse a ``field`` argument that contradicts the field that ``name`` has of its own."""
    field = own if given is None else field_or_size("field", given)
    if own != field and own.order() != given:
        raise ValueError(f"field must be None or {own}, the field of {name}, got {shown(given)}")


def optional_field(given: object) -> Field | None:
    return None if given is None else field_or_size("field", given)


def optional_length(given: object) -> int | None:
    return None if given is None else integer("length", given, 1)


def alphabet_of(field: Field | None, has_paulis: bool = False) -> Alphabet:
    """Return what an entry over this field, or over one that the text will name, may look like."""
    has_symbols = not has_paulis if field is None else field.degree() > 1
    has_name = has_symbols and field is not None and len(field.variable_name()) > 1
    return Alphabet(has_symbols, has_paulis, (field.variable_name(),) if field and has_name else ())


def text_matrix(
    name: str, text: Text, field: Field | None, length: int | None, is_word: bool = False
) -> Matrix:
    """Return the matrix of a text, over ``field`` or over the field that the text names."""
    named = text.wrapper.size or text.statement.size
    if field is None and (size := named or size_of_roots(text)):
        field = field_or_size(f"the field that {name} names", size)
    if field is None and not any(re.search(r"\d", row.text) for row in text.rows):
        raise TypeError(f"{name} must be a linear code or a matrix, got {shown(text.rows[0].text)}")
    field = _required(name, field)
    for size in {text.wrapper.size, text.statement.size} - {None, field.order()}:
        raise ValueError(f"field must have the size {shown(size)} that {name} names, got {field}")
    table = entry_texts(name, text, field, length, is_word)
    return frozen(matrix_of_texts(name, table, text, field))


def read_source(
    name: str, value: object, field: Field | None, header: object = None, has_paulis: bool = False
) -> UserInput:
    """Return a ``Text`` for any text or file, and else an array, a list or an object of Sage."""
    has_header = None if header is None else flag("header", header)
    value = plain_source(name, value)
    if is_text(value):
        return read_text(name, value, alphabet_of(field, has_paulis), has_header)
    if has_header:
        raise ValueError(f"header must be None or False unless {name} is a text, got True")
    return value


def _as_rows(name: str, value: UserInput, length: int | None) -> UserInput:
    """Return a flat list or array cut into rows of this length, and anything else as it is."""
    is_flat_list = isinstance(value, list | tuple) and not (value and isinstance(value[0], _ROWS))
    is_flat_array = isinstance(value, np.ndarray) and value.ndim == 1
    return cut(name, value, length) if length and (is_flat_list or is_flat_array) else value


def matrix_of_source(name: str, value: UserInput, given: object, length: int | None) -> Matrix:
    """Return a result of ``read_source`` as a new immutable matrix, whatever its title says."""
    field = optional_field(given)

    def preferring(own: Field | None) -> Field | None:
        # A size leaves the choice of the modulus to the entries.
        is_its_size = own and isinstance(given, numbers.Number) and own.order() == given
        return own if own and (given is None or is_its_size) else field

    if isinstance(value, Text):
        return text_matrix(name, value, field, length)
    value = _as_rows(name, value, length)
    if isinstance(value, FreeModule_generic):
        require_matrix(value.rank(), value.degree())
        size = value.degree()
        ring = value.base_ring()
        value = la.identity(ring, size) if value.is_ambient() else value.basis_matrix()
    if issparse(value) or isinstance(value, np.ndarray):
        if value.ndim != 2:
            advice = "; to cut it into rows, pass length=" if value.ndim == 1 else ""
            raise ValueError(
                f"{name} must have two axes, got an array of shape {value.shape}{advice}"
            )
        require_matrix(*value.shape)
        field = preferring(galois_field(value))
        if not galois_field(value):
            value = value.toarray() if issparse(value) else np.asarray(value)
    if isinstance(value, Matrix):
        rows = _from_sage(name, value, field)
    elif isinstance(value, np.ndarray) and is_numeric(value):
        rows = from_array(name, value, _required(name, field))
    elif isinstance(value, list | tuple | np.ndarray):
        rows = _from_lists(name, value, preferring(_field_of_rows(_checked_rows(name, value))))
    else:
        raise TypeError(f"{name} must be a linear code or a matrix, got {shown(value)}")
    same_field(name, rows.base_ring(), given)
    integer(f"the number of columns of {name}", rows.ncols(), 1)
    require_length(name, rows.ncols(), length or rows.ncols())
    return frozen(cast(Matrix, rows))


def statement_of(source: object) -> Statement:
    return source.statement if isinstance(source, Text) else Statement()


def field_matrix(
    name: str, value: object, given: object = None, length: object = None, header: object = None
) -> Matrix:
    """Return the rows of a linear code as a new immutable matrix. ``given`` is the user's field."""

    def read() -> Matrix:
        source = read_source(name, value, optional_field(given), header)
        rows = matrix_of_source(name, source, given, optional_length(length))
        require_linear(name, statement_of(source), rows)
        return rows

    return unless_file_name(name, value, read)
