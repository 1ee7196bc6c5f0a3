"""Whether the rows of a text are what its title says."""

from sage.structure.element import Matrix

from .._bridge import linear_algebra as la
from .._bridge.fields import subfield_of
from .._bridge.subfields import Embedding
from .._support import Field, shown
from .titles import Statement


def require_stated(
    name: str, statement: Statement, what: str, stated: int | None, found: int
) -> None:
    if stated not in (None, found):
        rule = f"{what} {shown(stated)} that its title {shown(statement.title)} states"
        raise ValueError(f"{name} must have the {rule}, got {shown(found)}")


def require_linear(name: str, statement: Statement, rows: Matrix) -> None:
    """Refuse rows that the title does not call a basis, or parity checks, of such a code."""
    if statement.is_quantum or statement.scalars not in (None, rows.base_ring().order()):
        kind = "a quantum code" if statement.is_quantum else "an additive code"
        advice = "call StabilizerCode.from_additive_code, or from_stabilizers for rows (X | Z)"
        raise ValueError(f"{name} must be linear, got {kind} by its title; {advice}")
    require_stated(name, statement, "length", statement.length, rows.ncols())
    if statement.dimension is not None:
        rank = la.rank(rows)
        found = rows.ncols() - rank if statement.has_parity_checks else rank
        require_stated(name, statement, "dimension", statement.dimension, found)


def _rank_over(small: Field, rows: Matrix) -> int:
    return la.rank(la.side_by_side(*Embedding(small, rows.base_ring()).split(rows)))


def _multiples(small: Field, rows: Matrix) -> Matrix:
    """Return rows whose sums are all combinations of ``rows`` over the field ``small``."""
    large = rows.base_ring()
    embedding = Embedding(small, large)
    image = embedding.large.elements(embedding.images(embedding.small.entries([small.gen()])))[0]
    return la.stacked(*(image**i * rows for i in range(small.degree())))


def additive_rows(name: str, statement: Statement, rows: Matrix, small: Field) -> Matrix:
    """Return rows that span over ``small`` the code that the title speaks of."""
    large = rows.base_ring()
    require_stated(name, statement, "length", statement.length, rows.ncols())
    if statement.is_linear:
        require_linear(name, statement, rows)
        return la.stacked(rows, large.gen() * rows)
    if statement.scalars is None:
        return rows
    scalars = subfield_of(f"the field of scalars that {name} names", statement.scalars, large)
    dimension = _rank_over(scalars, rows)
    require_stated(name, statement, "number of generators", statement.dimension, dimension)
    words = rows if scalars.order() == small.order() else _multiples(scalars, rows)
    if _rank_over(small, words) * small.degree() != dimension * scalars.degree():
        rule = f"span a code that is linear over GF({small.order()}), for qudits of that size"
        raise ValueError(
            f"{name} must {rule}, got one that is only additive over GF({scalars.order()})"
        )
    return words
