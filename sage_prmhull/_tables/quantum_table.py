"""Fills the table of the quantum codes of one projective space, within a budget."""

from __future__ import annotations

import math
from collections.abc import Iterable
from functools import lru_cache

from sage.rings.integer import Integer

from .._bridge.fields import hermitian_exponent
from .._hulls.variation import EuclideanVariation, HermitianVariation, RelativeVariation
from .._prm.formulas.galois import galois_needs
from .._prm.words.hull_forms import subfield_work
from .._quantum.bounds import gilbert_varshamov_work
from .._quantum.constructions import CSS, Hermitian
from .._quantum.parameters import EAQECCParameters, exceeded_bounds
from .._quantum.sectors import quantum_bounds
from .._recursion.hull_dimension import recursion_work
from .._recursion.parameters import dimension_work, length
from .._support import Field, IntegerLike, budgets, counting_bar, locked
from .._support.limits import allowed, require
from .quantum_family import Family, family_of
from .quantum_rows import QuantumTable, QuantumTableRow

# The steps of a row besides its distances, and the most that those usually take.
_ROW_WORK = 5 * 10**5
_USUAL_SEARCH = budgets.TABLE_ROW // 8
_USUAL_SEARCH_OF_LONG_SUBCODE = budgets.TABLE_ROW // 2


def _allowance(made: CSS | Hermitian, budget: int, rows: int) -> int:
    """Return the steps for one row's distances, out of the budget for so many rows."""
    bounds = (quantum_bounds(sector.logical, 1) for sector in made.sectors)
    if all(low == high for low, high in bounds):
        return 1
    # Two low-weight words settle most rows, so those come before a fair share.
    words = 2 * max(sector.logical.bounds.word_work for sector in made.sectors)
    return max(min(budget // rows, budgets.TABLE_ROW), words if words <= budget else 1)


def _searching_budget(family: Family, rows: int) -> int:
    """Refuse a table that is too much work, and return the steps left for its distances."""
    code = family.middle
    small = family.subfield or family.field
    n = length(code.q, code.m)
    work = _ROW_WORK + gilbert_varshamov_work(code.q, n) + dimension_work(code)
    work += recursion_work(code.q, code.v, code.v)
    if family.construction == "hermitian":
        root = code.p ** hermitian_exponent(small)
        work += galois_needs(code, code.v, root)["work"]
    if small.order() < code.q:
        work += subfield_work(code, int(small.order()))
    # Formulas settle the CSS codes of PRM codes. Other rows may need light words, or a search.
    has_searches = family.subfield is not None or family.construction == "hermitian"
    words = 3 * family.space(code.v).word_work if has_searches and code.q > 3 and code.m > 1 else 0
    usual = _USUAL_SEARCH_OF_LONG_SUBCODE if family.subfield and n > 1000 else _USUAL_SEARCH
    searches = min(60 * n**3, usual) if has_searches else 0
    total = rows * work + min(rows * (words + searches), budgets.TABLE)
    require("a table of {} quantum codes", rows, work=total, memory=2000 * rows)
    require("a table of {} quantum codes", rows, bits=3 * n * int(small.order()).bit_length())
    return min(budgets.TABLE, allowed("work") - rows * work)


def _row(
    family: Family, degrees: tuple[int, ...], made: CSS | Hermitian, work: int
) -> QuantumTableRow:
    first = made.first
    is_pair = len(degrees) == 2
    if isinstance(made, Hermitian):
        highest = HermitianVariation(first, None, hermitian_exponent(first.field)).highest()
    elif is_pair:
        highest = RelativeVariation(first, made.second).highest()
    else:
        highest = EuclideanVariation(first).highest()
    bounds = [quantum_bounds(sector.logical, work) for sector in made.sectors]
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
        family=(family.field, family.m, family.construction, family.subfield),
    )


def table_of(family: Family, against: int | None = None) -> QuantumTable:
    """Return the table; an asymmetric one has all pairs, or those with one second degree."""
    count = family.middle.m * family.middle.Q + 1
    has_pairs = family.construction == "asymmetric"
    total = math.comb(count, 2) if has_pairs and against is None else count
    budget = _searching_budget(family, total)
    degrees: Iterable[tuple[int, ...]] = ((v,) for v in range(count))
    if has_pairs:
        pairs = ((v, w) for v in range(count) for w in range(v))
        degrees = pairs if against is None else ((v, against) for v in range(count))
    # Pairs share the work on each code, but one degree must not keep its matrices alive.
    space = lru_cache(maxsize=None if has_pairs else 0)(family.space)
    rows = []
    with counting_bar(degrees, total, "quantum codes") as counted:
        for done, each in enumerate(counted):
            spaces = list(map(space, each))
            is_hermitian = family.construction == "hermitian"
            made = Hermitian(spaces[0]) if is_hermitian else CSS(spaces[0], spaces[-1])
            if made.dimension == 0:
                continue
            work = _allowance(made, budget, total - done)
            rows.append(_row(family, each, made, work))
            budget -= work
    return QuantumTable(rows, has_pairs)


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
    return table_of(family_of(q, m, construction, subfield))
