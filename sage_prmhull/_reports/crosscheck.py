"""
Confirmation of a code's answers by Sage's linear algebra.

Nothing here uses a formula or our points: it sees the code through its public methods.
``referees.py`` has the linear algebra, and the first line of a report says whose it is.
"""

from __future__ import annotations

import dataclasses
import random
from collections.abc import Callable
from dataclasses import astuple, dataclass
from typing import TypeVar

from sage.coding.linear_code import LinearCode
from sage.modules.free_module_element import vector
from sage.rings.integer import Integer
from sage.structure.element import Matrix

from .._bridge import linear_algebra as la
from .._bridge.matrices import require_vector
from .._bridge.matrix_spaces import matrix_space, row_matrix
from .._storage import Reduction, stored_as_built
from .._support.child import stoppable
from .referees import referee_for

_Result = TypeVar("_Result")
# Sage converts and evaluates entry by entry.
_ENTRY_WORK = 1000


@dataclass(frozen=True, repr=False)
class HullReport:
    r"""
    The result of ``verify_hull()``. It is true if all routes agree and all checks pass.

    - ``code`` -- the description of the code
    - ``dimensions`` -- pairs of an algorithm and the hull dimension that it gave
    - ``checks`` -- pairs of a statement and whether it was confirmed
    - ``methods`` -- pairs of such an algorithm or statement and what it computes
    - ``referee`` -- whose linear algebra it was: ``"Sage"``, unless Sage is slow over the field

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: report = PRM(5, 2, 3).verify_hull()
        sage: bool(report), dict(report.dimensions)
        (True, {'formula': 7, 'gram': 7, 'recursion': 7, 'sage': 7})
        sage: report.referee
        'Sage'
    """

    code: str
    dimensions: tuple[tuple[str, Integer], ...]
    checks: tuple[tuple[str, bool], ...]
    methods: tuple[tuple[str, str], ...] = dataclasses.field(default=(), compare=False)
    referee: str = dataclasses.field(default="Sage", compare=False)

    def __bool__(self) -> bool:
        agree = len({value for _, value in self.dimensions}) == 1
        return agree and all(passed for _, passed in self.checks)

    def __repr__(self) -> str:
        notes = {name: f" ({method})" for name, method in self.methods}
        verdict = "confirmed" if self else "NOT confirmed"
        referee = "Sage alone" if self.referee == "Sage" else self.referee
        lines = [f"Hull of {self.code}: {verdict} by {referee}"]
        for name, value in self.dimensions:
            lines.append(f"  dimension by {name}: {value}{notes.get(name, '')}")
        for claim, passed in self.checks:
            lines.append(f"  {claim}: {'ok' if passed else 'FAILED'}{notes.get(claim, '')}")
        return "\n".join(lines)

    def __reduce__(self) -> Reduction:
        return stored_as_built("HullReport", *astuple(self))


def require_intersection(code: LinearCode) -> None:
    """Refuse a code that is too long for Sage to intersect with its dual."""
    require_vector(code.length())
    la.require_linear_algebra(code.base_field(), code.length(), code.length())


def _by_sage(code: LinearCode, rows: int, compute: Callable[[], _Result]) -> _Result:
    """Return the result of Sage's own products and eliminations, which no signal may reach."""
    n = int(code.length())
    work = la.elimination_work(code.base_field(), int(rows), n) + _ENTRY_WORK * int(rows) * n
    return stoppable("the cross-check", work, compute)


def _rows_of(other: LinearCode, like: Matrix) -> Matrix:
    """Return the generator matrix of any Sage code in the class of ``like``."""
    la.require_linear_algebra(other.base_field(), other.dimension(), other.length())
    rows = other.generator_matrix()
    return like.matrix_space(*rows.dimensions())(rows)


def gram_hull_dimension(
    code: LinearCode, twist: int = 1, other: LinearCode | None = None
) -> Integer:
    """Return the number of rows of G minus the rank of their pairing."""
    require_vector(code.length())
    la.require_linear_algebra(code.base_field(), code.dimension(), code.length())
    referee = referee_for(code)
    generator = code.generator_matrix()
    partner = generator if other is None else _rows_of(other, generator)
    rows = max(generator.nrows(), partner.nrows())
    rank = _by_sage(code, rows, lambda: referee.rank(referee.pairing(generator, partner, twist)))
    return Integer(generator.nrows() - rank)


def verify_with(code: LinearCode, other: LinearCode | None) -> HullReport:
    """Return the report of ``code``, with one more line for its hull against ``other``."""
    report: HullReport = code.verify_hull()
    if other is None:
        return report
    claim = "the relative hull has k minus the rank of the pairing as its dimension"
    is_right = bool(code.relative_hull_dimension(other) == gram_hull_dimension(code, 1, other))
    return dataclasses.replace(report, checks=(*report.checks, (claim, is_right)))


def sage_hull_dimension(
    code: LinearCode, twist: int = 1, other: LinearCode | None = None
) -> Integer:
    """Return the dimension of the hull, from the generator matrix alone."""
    require_intersection(code)
    referee = referee_for(code)

    def hull() -> Matrix:
        echelon = referee.echelon(code.generator_matrix())
        if other is None:
            return referee.hull(echelon, twist)
        gram = referee.pairing(echelon, _rows_of(other, echelon), twist)
        return referee.kernel_rows(gram, echelon)

    return Integer(_by_sage(code, code.length(), lambda: hull().nrows()))


def _sage_points(code: LinearCode) -> Matrix:
    """Return Sage's own points as rows, scaled by the code's rule."""
    rows = []
    for point in code.projective_space().rational_points():
        nonzero = [entry for entry in point if entry]
        scale = nonzero[0 if code.normalization() == "first" else -1]
        rows.append([entry / scale for entry in point])
    return matrix_space(code.base_field(), len(rows), len(rows[0]))(rows)


def _sample_word(points: Matrix, degree: Integer) -> Matrix:
    """Evaluate a seeded product of linear forms."""
    field = points.base_ring()
    elements = list(field)
    choose = random.Random(0).choice
    word = [field.one()] * points.nrows()
    # Few factors with high powers keep the word far from zero, at any degree.
    for exponent in ((degree + shift) // 3 for shift in range(3)):
        form = vector(field, [1] + [choose(elements) for _ in range(points.ncols() - 1)])
        values = (points * row_matrix(form).transpose()).list()
        word = [old * value**exponent for old, value in zip(word, values, strict=True)]
    return row_matrix(vector(field, word))


class _Verification:
    """One elimination of a code, and the lines of its report so far."""

    def __init__(self, code: LinearCode) -> None:
        self._code = code
        self.referee = referee_for(code)
        self.generator = code.generator_matrix()
        self.echelon = self.referee.echelon(self.generator)
        self.hull = self.referee.hull(self.echelon)
        field = code.base_field()
        self.root = int(field.order().isqrt()) if field.degree() % 2 == 0 else None
        self._dimensions: dict[str, Integer] = {}
        self._checks: dict[str, bool] = {}
        self._methods: dict[str, str] = {}

    def dimension(self, name: str, value: Integer, method: str) -> None:
        self._dimensions[name] = value
        self._methods[name] = method

    def check(self, claim: str, passed: bool, method: str | None = None) -> None:
        self._checks[claim] = passed
        if method:
            self._methods[claim] = method

    def has_full_rank(self) -> bool:
        return bool(self.echelon.nrows() == self.generator.nrows() == self._code.dimension())

    def check_words(self, name: str, found: LinearCode, hull: Matrix) -> None:
        is_right = self.referee.is_basis(found.generator_matrix(), hull)
        self.check(f"{name} is {self.referee.hull_method}", is_right)

    def check_hermitian_hull(self, root: int, found: set[Integer], routes: str) -> Matrix:
        """Compare the dimensions that these routes found, and the words; return the hull."""
        hull = self.referee.hull(self.echelon, root)
        claim = f"the Hermitian hull has dimension {hull.nrows()} by every route"
        method = f"{routes}, a Gram rank and {self.referee.hull_method}"
        self.check(claim, found == {hull.nrows()}, method)
        self.check_words("hermitian_hull()", self._code.hermitian_hull(), hull)
        return hull

    def report(self, by_gram: Integer) -> HullReport:
        self.dimension("gram", by_gram, "k minus the rank of G G^T")
        by_sage = Integer(self.hull.nrows())
        self.dimension("sage", by_sage, self.referee.hull_method)
        dimensions = tuple(self._dimensions.items())
        checks = tuple(self._checks.items())
        methods = tuple(self._methods.items())
        return HullReport(repr(self._code), dimensions, checks, methods, self.referee.name)


def _verify(code: LinearCode) -> HullReport:
    """Compare the route that any code takes to its hull with plain linear algebra."""
    own = _Verification(code)
    method = "this package's formula, or else its Gram rank"
    own.dimension("hull_dimension()", code.hull_dimension(), method)
    own.check("dimension() is the rank of the generator matrix", own.has_full_rank())
    own.check_words("hull()", code.hull(), own.hull)
    if own.root:
        found = {code.hermitian_hull_dimension(), gram_hull_dimension(code, own.root)}
        own.check_hermitian_hull(own.root, found, "this package's own")
    return own.report(gram_hull_dimension(code))


def _confirms_principal_block(code: LinearCode, own: _Verification, points: Matrix) -> bool:
    size = own.generator.nrows() - own.hull.nrows()
    # An LCD code keeps its whole basis, whose degree may be too high for polynomials.
    is_lcd = own.hull.nrows() == 0
    rows = own.generator if is_lcd else own.referee.values(code.principal_monomials(), points)
    gram = own.referee.pairing(rows, rows)
    is_nonsingular = gram.nrows() == own.referee.rank(gram) == size
    return bool(is_nonsingular and gram.list() == code.principal_block().list())


def _verify_forms(code: LinearCode) -> HullReport:
    """Run every route to the hull of a PRM code."""
    own = _Verification(code)
    referee = own.referee
    points = _sage_points(code)
    own.dimension("formula", code.hull_dimension("formula"), "the paper's counts")
    by_steps = code.hull_dimension("recursion")
    own.dimension("recursion", by_steps, "the same counts as formula, step by step")
    spans = own.has_full_rank() and referee.spans(own.echelon, _sample_word(points, code.order()))
    own.check("the generator matrix spans a form evaluated by Sage", spans)
    own.check_words("hull()", code.hull(), own.hull)
    values = referee.values(code.hull_basis(), points)
    own.check("hull_basis() evaluates to a basis of it", referee.is_basis(values, own.hull))
    is_block = _confirms_principal_block(code, own, points)
    own.check("principal_block() is the evaluated block, of full rank", is_block)
    if own.root:
        found = {code.hermitian_hull_dimension(name) for name in ("formula", "sparse", "gram")}
        hull = own.check_hermitian_hull(own.root, found, "the count, the entry formula")
        is_basis = referee.is_basis(referee.values(code.hermitian_hull_basis(), points), hull)
        own.check("hermitian_hull_basis() evaluates to a basis of it", is_basis)
    return own.report(code.hull_dimension("gram"))


def verify(code: LinearCode) -> HullReport:
    require_intersection(code)
    return _by_sage(code, code.length(), lambda: _verify(code))


def verify_forms(code: LinearCode) -> HullReport:
    require_intersection(code)
    return _by_sage(code, code.length(), lambda: _verify_forms(code))
