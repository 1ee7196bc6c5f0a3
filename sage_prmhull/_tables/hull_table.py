"""The table of all degrees of one projective space."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple, TypeAlias

from sage.rings.integer import Integer

from .._prm.formulas.galois import galois_hull_dimension, galois_needs
from .._recursion.cases import case_of
from .._recursion.hull_dimension import recursion_work, relative_hull_dimension
from .._recursion.parameters import Parameters, dimension, dimension_work, length, minimum_distance
from .._storage import Reduction, stored_as_built
from .._support import counting_bar
from .._support.limits import require
from .rows import RowTable, plain_cell, symbol

_HEADINGS = {
    "v": symbol("v"),
    "case": "case",
    "length": symbol("n"),
    "dimension": symbol("k"),
    "minimum_distance": symbol("d"),
    "hull_defect": "defect",
    "hull_dimension": "hull",
    "hermitian_hull_dimension": "Hermitian",
    "relative_hull_dimension": "relative",
    "confirmed": "confirmed",
}


class HullTableRow(NamedTuple):
    r"""
    One degree of a :class:`HullTable`. ``confirmed`` is ``None`` unless the table was verified.

    EXAMPLES::

        sage: from sage_prmhull import hull_table
        sage: row = hull_table(5, 2)[3]
        sage: row.v, row.dimension, row.hull_dimension
        (3, 10, 7)
    """

    v: Integer
    case: str
    length: Integer
    dimension: Integer
    minimum_distance: Integer
    hull_defect: Integer
    hull_dimension: Integer
    confirmed: bool | None = None

    def __reduce__(self) -> Reduction:
        return stored_as_built("HullTableRow", *self)


class WideHullTableRow(NamedTuple):
    r"""
    A :class:`HullTableRow` with two more fields, for a table with Hermitian or relative hulls.

    The one that was not asked for is ``None``.

    EXAMPLES::

        sage: from sage_prmhull import hull_table
        sage: row = hull_table(9, 2, hermitian=True)[3]
        sage: row.hull_dimension, row.hermitian_hull_dimension
        (9, 8)
    """

    v: Integer
    case: str
    length: Integer
    dimension: Integer
    minimum_distance: Integer
    hull_defect: Integer
    hull_dimension: Integer
    confirmed: bool | None
    hermitian_hull_dimension: Integer | None
    relative_hull_dimension: Integer | None

    def __reduce__(self) -> Reduction:
        return stored_as_built("WideHullTableRow", *self)


Row: TypeAlias = HullTableRow | WideHullTableRow


def require_hermitian_column(parameters: Parameters, root: int) -> None:
    """Refuse the Hermitian hulls of all degrees if together they take too long."""
    count = parameters.m * parameters.Q + 2
    middle = parameters.with_degree(parameters.m * parameters.Q // 2)
    work = count * galois_needs(middle, middle.v, root)["work"] // 2
    require("a table of {} Hermitian hulls", count, work=work)


def widened(
    projective_space: Parameters, rows: list[Row], root: int | None, w: int | None
) -> list[Row]:
    """Add the Hermitian hull for q = ``root ** 2``, and the hull against the degree ``w``."""

    def wide(row: Row) -> Row:
        parameters = projective_space.with_degree(int(row.v))
        hermitian = (
            None if root is None else Integer(galois_hull_dimension(parameters, parameters, root))
        )
        against = (
            None
            if w is None
            else Integer(relative_hull_dimension(parameters, parameters.with_degree(w)))
        )
        return WideHullTableRow._make([*row, hermitian, against])

    with counting_bar(rows, len(rows), "counting") as narrow:
        return list(map(wide, narrow))


def degree_rows(projective_space: Parameters) -> list[Row]:
    """Return the rows for the degrees from 0 to the first that gives the whole space."""
    n = length(projective_space.q, projective_space.m)
    top = projective_space.m * projective_space.Q
    work = 10**4 + dimension_work(projective_space.with_degree(top))
    if projective_space.q > 3:
        # Smaller fields have no degree inside an interval.
        work += recursion_work(projective_space.q, top // 2, top // 2)
    memory = 2000 + 5 * n.bit_length()
    require("a table of {} degrees", top + 2, memory=top * memory, work=top * work)
    rows: list[Row] = []
    for v in range(top + 2):
        parameters = projective_space.with_degree(v)
        k = dimension(parameters)
        hull = relative_hull_dimension(parameters, parameters)
        numbers = map(Integer, (n, k, minimum_distance(parameters), k - hull, hull))
        rows.append(HullTableRow(Integer(v), case_of(parameters).label, *numbers))
    return rows


def _title(rows: Sequence[Row]) -> str | None:
    """Name q and m. A stored table has only its rows, but degree 1 is an [n, m + 1, q^m] code."""
    for row in rows:
        if row.v == 1 and row.dimension > 1:
            m = Integer(row.dimension) - 1
            q = Integer(row.minimum_distance).nth_root(m, truncate_mode=True)[0]
            return rf"Hulls of $\mathrm{{PRM}}(q, m, v)$ for $q = {q}$ and $m = {m}$"
    return None


class HullTable(RowTable[Row]):
    r"""
    A Sage ``table`` of degrees, as :func:`hull_table` returns it.

    It prints in a terminal, in Jupyter and through ``latex()``. It is also a sequence of rows,
    named tuples with the fields ``v``, ``case``, ``length``, ``dimension``, ``minimum_distance``,
    ``hull_defect``, ``hull_dimension`` and ``confirmed``, and on request
    ``hermitian_hull_dimension`` and ``relative_hull_dimension``.

    EXAMPLES::

        sage: from sage_prmhull import hull_table
        sage: [row.hull_dimension for row in hull_table(5, 2)]
        [0, 2, 6, 7, 15, 7, 6, 2, 0, 0]
    """

    def __init__(self, rows: Sequence[Sequence[Integer]]) -> None:
        kind = WideHullTableRow if len(rows[0]) > len(HullTableRow._fields) else HullTableRow
        degrees = [kind(*row) for row in rows]
        fields = [name for name in _HEADINGS if getattr(degrees[0], name, None) is not None]
        cells = [[plain_cell(name, getattr(row, name)) for name in fields] for row in degrees]
        heading = [_HEADINGS[name] for name in fields]
        super().__init__(degrees, fields, [heading, *cells], _title(degrees))

    def __reduce__(self) -> Reduction:
        return stored_as_built("HullTable", [tuple(row) for row in self])
