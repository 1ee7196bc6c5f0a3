"""The checks of a stabilizer code from users' input, held against what its title says."""

import math

from sage.coding.linear_code import AbstractLinearCode
from sage.structure.element import Matrix

from .._bridge import linear_algebra as la
from .._bridge.fields import field_or_size, hermitian_exponent
from .._bridge.subfields import Embedding
from .._input.cells import Row, cells_of
from .._input.pauli import is_only_pauli, is_pauli, pauli_rows, pauli_texts
from .._input.rows import matrix_of_source, optional_field, read_source, statement_of
from .._input.statements import additive_rows, require_linear, require_stated
from .._input.text import Text
from .._input.titles import Statement
from .._spaces.foreign import presented
from .._spaces.space import Space
from .._spaces.spanned import Given
from .._support import shown
from .constructions import Construction

#: A code or a matrix to store, its space, and what the title of its text says.
Checks = tuple[AbstractLinearCode | Matrix, Space, Statement]


def require_stated_parameters(name: str, statement: Statement, made: Construction) -> None:
    if statement.is_quantum:
        require_stated(name, statement, "length", statement.length, made.length)
        require_stated(name, statement, "dimension", statement.dimension, made.dimension)


def _has_halves(text: Text) -> bool:
    """Return whether each row has one bar, in its middle."""

    def size(half: str) -> int:
        cells = list(filter(None, cells_of(Row(half))))
        return len(cells[0]) if len(cells) == 1 and cells[0].isdigit() else len(cells)

    halves = (row.text.split("|") for row in text.rows)
    return text.wrapper.has_halves or all(len(x) == 2 and size(x[0]) == size(x[1]) for x in halves)


def css_checks(
    name: str, value: object, field: object, length: int | None, header: object
) -> Checks:
    """Read the checks of one type, or the code of the Hermitian construction."""
    if isinstance(value, AbstractLinearCode):
        return *presented(name, value, field, length, header), Statement()
    source = read_source(name, value, optional_field(field), header)
    if isinstance(source, Text) and is_only_pauli(source):
        raise ValueError(f"{name} must be a code, got Pauli strings; call from_stabilizers")
    if isinstance(source, Text) and length is None and _has_halves(source):
        readings = "which may be rows (X | Z) or checks of one type"
        advice = (
            "call StabilizerCode.from_stabilizers for the first, or pass length= for the second"
        )
        raise ValueError(f"{name} has a bar in the middle of its rows, {readings}; {advice}")
    rows = matrix_of_source(name, source, field, length)
    statement = statement_of(source)
    # Magma's quantum codes name the field of their additive rows.
    if not statement.is_quantum or "stabilised" in statement.title:
        require_linear(name, statement, rows)
    return rows, Given(rows), statement


def _for_qudits(text: Text, field: object) -> Text:
    """Return a text without the field of its title, where that is the square of the qudits'."""
    size = text.statement.size
    if not text.statement.is_quantum or size is None or math.isqrt(size) ** 2 != size:
        return text
    if field is None and not is_pauli(text):
        rule = f"given, as the qudits of that title may have size {size} or {math.isqrt(size)}"
        raise TypeError(f"field must be {rule}, got None; for rows X + wZ, call from_additive_code")
    is_root = field is None or field_or_size("field", field).order() ** 2 == size
    return text._replace(statement=text.statement._replace(size=None)) if is_root else text


def symplectic_checks(value: object, field: object, length: int | None, header: object) -> Checks:
    """Read rows (X | Z) or Pauli strings on ``length`` qudits."""
    columns = length and 2 * length
    if isinstance(value, AbstractLinearCode):
        return *presented("rows", value, field, columns, header), Statement()
    given = optional_field(field)
    is_binary = given is None or given.order() == 2
    source = read_source("rows", value, given, header, has_paulis=is_binary)
    statement = statement_of(source)
    if isinstance(source, Text):
        source = _for_qudits(source, field)
        if is_binary and is_pauli(source):
            source = pauli_rows("rows", pauli_texts("rows", source, length), length)
            field = field or 2
        elif is_only_pauli(source):
            raise ValueError(f"field must be None or 2 for Pauli strings, got {shown(field)}")
        elif (
            length
            and all(len(cells_of(row)) == length for row in source.rows[:2])
            and len(source.rows) > 1
        ):
            rule = f"{columns} entries in a row, as length={length} counts the qudits"
            raise ValueError(f"rows must have {rule}, got lines of {length}")
    rows = matrix_of_source("rows", source, field, columns)
    if statement.is_quantum and statement.length == rows.ncols():
        advice = "for rows X + wZ, call from_additive_code"
        raise ValueError(f"rows must have {2 * rows.ncols()} columns by its title; {advice}")
    if not statement.is_quantum:
        require_linear("rows", statement, rows)
    return rows, Given(rows), statement


def additive_checks(value: object, field: object, length: int | None, header: object) -> Checks:
    """Read rows X + gZ, and return them as rows (X | Z)."""
    if isinstance(value, AbstractLinearCode):
        rows = presented("rows", value, field, length, header)[1].generator
        statement = Statement(is_linear=True)
    else:
        source = read_source("rows", value, optional_field(field), header)
        rows = matrix_of_source("rows", source, field, length)
        statement = statement_of(source)
    large = rows.base_ring()
    e = hermitian_exponent(large, "the size of the field of rows")
    small = field_or_size("field", large.characteristic() ** e)
    words = additive_rows("rows", statement, rows, small)
    return *presented(
        "rows", la.side_by_side(*Embedding(small, large).split(words)), None
    ), statement
