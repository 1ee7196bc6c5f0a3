"""The table of the quantum codes of one projective space."""

from __future__ import annotations

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from sage.rings.integer import Integer

from .._bridge.fields import field_or_size, hermitian_exponent, subfield_of
from .._codes.prm import ProjectiveReedMullerCode
from .._codes.with_hull import LinearCodeWithHull
from .._hulls.variation import EuclideanVariation, HermitianVariation, RelativeVariation
from .._prm.formulas.galois import galois_needs
from .._prm.words.hull_forms import subfield_work
from .._quantum.bounds import gilbert_varshamov_work
from .._quantum.code import StabilizerCode
from .._quantum.constructions import CSS, Hermitian
from .._quantum.parameters import EAQECCParameters, exceeded_bounds
from .._quantum.sectors import quick_bounds
from .._recursion.hull_dimension import recursion_work
from .._recursion.parameters import Parameters, dimension_work, length
from .._reports.rows import Formula, RowTable, symbol
from .._spaces.prm import PRMSpace
from .._spaces.prm_subfield import subfield_subcode
from .._spaces.space import Space
from .._storage import Reduction, stored_as_built
from .._support import Field, IntegerLike, budgets, choice, counting_bar, integer, locked
from .._support.limits import allowed, require

# The steps of a row besides its distances, and the most that those usually take.
_ROW_WORK = 5 * 10**5
_USUAL_SEARCH = budgets.TABLE_ROW // 8
_USUAL_SEARCH_OF_LONG_SUBCODE = budgets.TABLE_ROW // 2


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


def _allowance(made: CSS | Hermitian, budget: int, rows: int) -> int:
    """Return the steps for one row's distances, out of the budget for so many rows."""
    bounds = (quick_bounds(sector.logical, 1) for sector in made.sectors)
    if all(low == high for low, high in bounds):
        return 1
    # Two low-weight words settle most rows, so those come before a fair share.
    words = 2 * max(sector.logical.bounds.word_work for sector in made.sectors)
    return max(min(budget // rows, budgets.TABLE_ROW), words if words <= budget else 1)


class Family(NamedTuple):
    """The checked arguments of ``quantum_table``."""

    field: Field
    m: Integer
    construction: str
    subfield: Field | None

    @property
    def _middle(self) -> Parameters:
        space = Parameters.over(self.field, int(self.m), 0)
        return space.with_degree(space.m * space.Q // 2)

    def code(self, v: IntegerLike) -> LinearCodeWithHull:
        code = ProjectiveReedMullerCode(self.field, v, self.m)
        return code if self.subfield is None else code.subfield_subcode(self.subfield)

    def title(self) -> str:
        """Return the line of LaTeX that names the table."""
        kind = {"css": "CSS", "hermitian": "Hermitian", "asymmetric": "Asymmetric CSS"}
        title = rf"{kind[self.construction]} codes from $\mathrm{{PRM}}(q, m, v)$ "
        title += f"for $q = {self.field.order()}$ and $m = {self.m}$"
        if self.subfield:
            title += rf", subcodes over $\mathrm{{GF}}({self.subfield.order()})$"
        return title

    def _space(self, v: int) -> Space:
        space = PRMSpace(self.field, self._middle.with_degree(v))
        return space if self.subfield is None else subfield_subcode(space, self.subfield)

    def _searching_budget(self, rows: int) -> int:
        """Refuse a table that is too much work, and return the steps left for its distances."""
        code = self._middle
        small = self.subfield or self.field
        n = length(code.q, code.m)
        work = _ROW_WORK + gilbert_varshamov_work(code.q, n) + dimension_work(code)
        work += recursion_work(code.q, code.v, code.v)
        if self.construction == "hermitian":
            root = code.p ** hermitian_exponent(small)
            work += galois_needs(code, code.v, root)["work"]
        if small.order() < code.q:
            work += subfield_work(code, int(small.order()))
        # Formulas settle the CSS codes of PRM codes. Other rows may need light words, or a search.
        has_searches = self.subfield is not None or self.construction == "hermitian"
        words = (
            3 * self._space(code.v).word_work if has_searches and code.q > 3 and code.m > 1 else 0
        )
        usual = _USUAL_SEARCH_OF_LONG_SUBCODE if self.subfield and n > 1000 else _USUAL_SEARCH
        searches = min(60 * n**3, usual) if has_searches else 0
        total = rows * work + min(rows * (words + searches), budgets.TABLE)
        require("a table of {} quantum codes", rows, work=total, memory=2000 * rows)
        require("a table of {} quantum codes", rows, bits=3 * n * int(small.order()).bit_length())
        return min(budgets.TABLE, allowed("work") - rows * work)

    def _row(self, degrees: tuple[int, ...], made: CSS | Hermitian, work: int) -> QuantumTableRow:
        first = made.first
        is_pair = len(degrees) == 2
        if isinstance(made, Hermitian):
            highest = HermitianVariation(first, None, hermitian_exponent(first.field)).highest()
        elif is_pair:
            highest = RelativeVariation(first, made.second).highest()
        else:
            highest = EuclideanVariation(first).highest()
        bounds = [quick_bounds(sector.logical, work) for sector in made.sectors]
        x, x_high = bounds[0]
        z, z_high = bounds[-1]
        numbers = made.length, made.dimension, z, x, made.entanglement, made.field.order()
        record = EAQECCParameters(*map(Integer, numbers))
        return QuantumTableRow(
            v=Integer(degrees[0]),
            w=Integer(degrees[1]) if is_pair else None,
            length=record.length,
            dimension=record.dimension,
            distance=record.distance_bound,
            is_exact=min(x, z) == min(x_high, z_high),
            z_distance=Integer(z) if is_pair else None,
            z_is_exact=z == z_high if is_pair else None,
            x_distance=Integer(x) if is_pair else None,
            x_is_exact=x == x_high if is_pair else None,
            entanglement=record.entanglement,
            least_entanglement=Integer(first.dimension - highest),
            exceeds=exceeded_bounds(record),
            family=(self.field, self.m, self.construction, self.subfield),
        )

    def table(self, against: int | None = None) -> QuantumTable:
        """Return the table; an asymmetric one has all pairs, or those with one second degree."""
        count = self._middle.m * self._middle.Q + 1
        has_pairs = self.construction == "asymmetric"
        total = math.comb(count, 2) if has_pairs and against is None else count
        budget = self._searching_budget(total)
        degrees: Iterable[tuple[int, ...]] = ((v,) for v in range(count))
        if has_pairs:
            pairs = ((v, w) for v in range(count) for w in range(v))
            degrees = pairs if against is None else ((v, against) for v in range(count))
        # Pairs share the work on each code, but one degree must not keep its matrices alive.
        space = lru_cache(maxsize=None if has_pairs else 0)(self._space)
        rows = []
        with counting_bar(degrees, total, "quantum codes") as counted:
            for done, each in enumerate(counted):
                spaces = list(map(space, each))
                is_hermitian = self.construction == "hermitian"
                made = Hermitian(spaces[0]) if is_hermitian else CSS(spaces[0], spaces[-1])
                if made.dimension == 0:
                    continue
                work = _allowance(made, budget, total - done)
                rows.append(self._row(each, made, work))
                budget -= work
        return QuantumTable(rows, has_pairs)


def family_of(q: object, m: object, construction: object, subfield: object) -> Family:
    field = field_or_size("q", q)
    kind = choice("construction", construction, ("css", "hermitian", "asymmetric"))
    small = None if subfield is None else subfield_of("subfield", subfield, field)
    if kind == "hermitian":
        hermitian_exponent(small or field, "q" if small is None else "subfield")
    return Family(field, Integer(integer("m", m, 1)), kind, small)


@locked
def quantum_table(
    q: IntegerLike | Field,
    m: IntegerLike,
    construction: str = "css",
    subfield: IntegerLike | Field | None = None,
) -> QuantumTable:
    r"""
    Return the quantum codes of all degrees that have a logical qudit; see :doc:`tables`.

    All rows together search for about ten seconds at most. A distance that this leaves open is
    shown as a bound, and ``row.quantum_code().distance()`` goes further.

    INPUT:

    - ``q`` -- a prime power or a finite field
    - ``m`` -- the dimension `m \geq 1` of the projective space
    - ``construction`` -- ``"css"`` (default), ``"hermitian"``, or ``"asymmetric"`` for the CSS
      codes of the pairs of degrees `v > w`
    - ``subfield`` -- (optional) a subfield or its size, whose subcodes replace the PRM codes

    EXAMPLES::

        sage: from sage_prmhull import quantum_table
        sage: [(row.v, row.dimension, row.distance) for row in quantum_table(4, 2, "hermitian")]
        [(0, 20, 2), (1, 15, 3), (2, 9, 4), (3, 2, 5), (6, 1, 21)]
    """
    return family_of(q, m, construction, subfield).table()
