"""The table of quantum codes that users get, and its rows."""

from __future__ import annotations

from collections.abc import Sequence
from typing import NamedTuple

from sage.rings.integer import Integer

from .._quantum.code import StabilizerCode
from .._storage import Reduction, stored_as_built
from .._support import Field
from .quantum_family import Family
from .rows import Formula, RowTable, symbol


class QuantumTableRow(NamedTuple):
    r"""
    One code of a :class:`QuantumTable`.

    - ``v``, ``w`` -- the degrees; ``w`` is ``None`` unless the table is asymmetric
    - ``length``, ``dimension``, ``entanglement`` -- `n`, `\kappa` and `c`
    - ``distance``, ``is_exact`` -- the distance, or else a lower bound
    - ``z_distance``, ``z_is_exact``, ``x_distance``, ``x_is_exact`` -- the same for phase errors
      and for flips; ``None`` unless the table is asymmetric
    - ``least_entanglement`` -- the least `c` that :doc:`variation` reaches; `\kappa` falls with it
    - ``exceeds`` -- the names of the Gilbert-Varshamov bounds that these parameters exceed
    - ``family`` -- the arguments of :func:`quantum_table`

    EXAMPLES::

        sage: from sage_prmhull import quantum_table
        sage: row = quantum_table(9, 2, "hermitian")[2]
        sage: row.degrees, row.dimension, row.distance, row.is_exact, row.exceeds
        ((2,), 79, 4, True, ('asymmetric', 'symmetric', 'pure'))
    """

    v: Integer
    w: Integer | None
    length: Integer
    dimension: Integer
    distance: Integer
    is_exact: bool
    z_distance: Integer | None
    z_is_exact: bool | None
    x_distance: Integer | None
    x_is_exact: bool | None
    entanglement: Integer
    least_entanglement: Integer
    exceeds: tuple[str, ...]
    family: tuple[Field, Integer, str, Field | None]

    @property
    def degrees(self) -> tuple[Integer, ...]:
        r"""
        The one degree of the row, or its two.

        EXAMPLES::

            sage: from sage_prmhull import quantum_table
            sage: quantum_table(3, 1, "asymmetric")[0].degrees
            (1, 0)
        """
        return (self.v,) if self.w is None else (self.v, self.w)

    def quantum_code(self) -> StabilizerCode:
        r"""
        Return the code of this row.

        EXAMPLES::

            sage: from sage_prmhull import quantum_table
            sage: quantum_table(5, 2)[3].quantum_code()
            [[31, 14, ≥5; 3]]_5 CSS code of PRM(5, 2, 3)
        """
        family = Family(*self.family)
        first, *other = map(family.code, self.degrees)
        return StabilizerCode(first, next(iter(other), None), family.construction == "hermitian")

    def __reduce__(self) -> Reduction:
        return stored_as_built("QuantumTableRow", *self)


def _distance_cell(row: QuantumTableRow) -> Formula:
    pairs = [(row.z_distance, row.z_is_exact), (row.x_distance, row.x_is_exact)]
    parts = [(row.distance, row.is_exact)] if row.w is None else pairs
    text = "/".join(f"{'' if is_exact else '≥'}{value}" for value, is_exact in parts)
    return Formula(text, text.replace("≥", r"{\geq}"))


class QuantumTable(RowTable[QuantumTableRow]):
    r"""
    A Sage ``table`` of quantum codes, as :func:`quantum_table` returns it.

    It prints in a terminal, in Jupyter and through ``latex()``, and is a sequence of
    :class:`QuantumTableRow`. A distance that is only a bound has the sign ≥.

    EXAMPLES::

        sage: from sage_prmhull import quantum_table
        sage: print(quantum_table(4, 1, "hermitian").csv())
        v,length,dimension,distance,is_exact,entanglement,least_entanglement,exceeds
        0,5,4,2,yes,1,1,asymmetric symmetric
        1,5,1,3,yes,0,0,asymmetric symmetric pure
        3,5,1,5,yes,4,4,asymmetric symmetric
    """

    def __init__(self, rows: Sequence[QuantumTableRow], has_pairs: bool = False) -> None:
        self._has_pairs = has_pairs
        names = QuantumTableRow._fields[:-1]
        fields = [x for x in names if has_pairs or not x.startswith(("w", "z_", "x_"))]
        delta = Formula("δz/δx", r"\delta_z/\delta_x") if has_pairs else Formula("δ", r"\delta")
        heading = [*map(symbol, "vwn" if has_pairs else "vn"), Formula("κ", r"\kappa"), delta]
        heading += [symbol("c"), Formula("least c", r"\mbox{least } c")]
        cells: list[list[object]] = [[*heading, "exceeds Gilbert-Varshamov"]]
        for row in rows:
            sizes = row.length, row.dimension, _distance_cell(row), row.entanglement
            cells.append([*row.degrees, *sizes, row.least_entanglement, ", ".join(row.exceeds)])
        super().__init__(rows, fields, cells, Family(*rows[0].family).title() if rows else None)

    def __reduce__(self) -> Reduction:
        return stored_as_built("QuantumTable", list(self), self._has_pairs)
