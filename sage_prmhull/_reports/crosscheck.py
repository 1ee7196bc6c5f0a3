"""
Confirmation of a code's answers by Sage's linear algebra.

Nothing here uses a formula or our points: it sees the code through its public methods.
"""

from __future__ import annotations

import random
from dataclasses import astuple, dataclass
from functools import cache
from typing import Protocol

import numpy as np
from sage.coding.linear_code import LinearCode
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.integer import Integer
from sage.structure.element import Matrix
from sage.structure.parent import Parent

from .._arrays.arithmetic import arithmetic_of
from .._bridge import linear_algebra as la
from .._bridge.matrices import dense_matrix, entries_of, require_vector
from .._storage import Reduction, stored_as_built
from .._support.types import Field, Polynomial


class CheckedCode(Protocol):
    """The public methods of a PRM code that the cross-check calls."""

    def base_field(self) -> Field: ...
    def length(self) -> Integer: ...
    def dimension(self) -> Integer: ...
    def order(self) -> Integer: ...
    def normalization(self) -> str: ...
    def projective_space(self) -> Parent: ...
    def generator_matrix(self) -> Matrix: ...
    def hull(self) -> LinearCode: ...
    def hull_dimension(self, algorithm: str) -> Integer: ...
    def hull_basis(self) -> tuple[Polynomial, ...]: ...
    def relative_hull_dimension(self, other: LinearCode) -> Integer: ...
    def hermitian_hull(self) -> LinearCode: ...
    def hermitian_hull_dimension(self, algorithm: str) -> Integer: ...
    def hermitian_hull_basis(self) -> tuple[Polynomial, ...]: ...
    def principal_monomials(self) -> tuple[Polynomial, ...]: ...
    def principal_block(self) -> Matrix: ...


@dataclass(frozen=True, repr=False)
class HullReport:
    r"""
    The result of ``verify_hull()``. It is true if all routes agree and all checks pass.

    - ``code`` -- the description of the code
    - ``dimensions`` -- pairs of an algorithm and the hull dimension that it gave
    - ``checks`` -- pairs of a statement and whether Sage confirmed it

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: report = PRM(5, 2, 3).verify_hull()
        sage: bool(report), dict(report.dimensions)
        (True, {'formula': 7, 'gram': 7, 'recursion': 7, 'sage': 7})
    """

    code: str
    dimensions: tuple[tuple[str, Integer], ...]
    checks: tuple[tuple[str, bool], ...]

    def __bool__(self) -> bool:
        agree = len({value for _, value in self.dimensions}) == 1
        return agree and all(passed for _, passed in self.checks)

    def __repr__(self) -> str:
        verdict = "confirmed by Sage" if self else "NOT confirmed by Sage"
        lines = [f"Hull of {self.code}: {verdict}"]
        lines += [f"  dimension by {name}: {value}" for name, value in self.dimensions]
        lines += [f"  {claim}: {'ok' if passed else 'FAILED'}" for claim, passed in self.checks]
        return "\n".join(lines)

    def __reduce__(self) -> Reduction:
        return stored_as_built("HullReport", *astuple(self))


def require_intersection(code: CheckedCode) -> None:
    """Refuse a code that is too long for Sage to intersect with its dual."""
    require_vector(code.length())
    la.require_linear_algebra(code.base_field(), code.length(), code.length())


def gram_hull_dimension(code: CheckedCode, twist: int = 1) -> Integer:
    """Return the number of rows of G minus Sage's rank of their pairing."""
    require_vector(code.length())
    la.require_linear_algebra(code.base_field(), code.dimension(), code.length())
    generator = code.generator_matrix()
    return Integer(generator.nrows() - la.rank(la.pairing(generator, generator, twist)))


def confirms_relative_hull(code: CheckedCode, other: CheckedCode) -> bool:
    """Return whether Sage's rank of the pairing confirms the dimension of the relative hull."""
    rank = la.rank(la.pairing(code.generator_matrix(), other.generator_matrix()))
    return bool(code.relative_hull_dimension(other) == code.dimension() - rank)


def _hull_of_echelon(echelon: Matrix, twist: int = 1) -> Matrix:
    """Intersect a row space with the conjugate of its kernel, within the smaller of the two."""
    if 2 * echelon.nrows() <= echelon.ncols():
        return la.product(la.kernel(la.pairing(echelon, echelon, twist).transpose()), echelon)
    parity = la.systematic_kernel(echelon, np.array(la.echelon_pivots(echelon), dtype=np.int64))
    others = la.conjugate(parity, twist)
    return la.echelon_form(la.product(la.kernel(la.pairing(parity, others)), others))


def sage_hull(code: CheckedCode) -> Matrix:
    """Return the echelon basis of the intersection of the code with its dual."""
    require_intersection(code)
    return _hull_of_echelon(la.echelon_form(code.generator_matrix()))


class _SagePoints:
    """Sage's own points, scaled by the code's rule, at which polynomials are evaluated."""

    def __init__(self, code: CheckedCode) -> None:
        self._code, self._arithmetic = code, arithmetic_of(code.base_field())
        rows = []
        for point in code.projective_space().rational_points():
            nonzero = [entry for entry in point if entry]
            scale = nonzero[0 if code.normalization() == "first" else -1]
            rows.append([entry / scale for entry in point])
        self._points = matrix(code.base_field(), rows)
        self._columns = entries_of(self._arithmetic, self._points).T

    def sample_word(self) -> Matrix:
        """Evaluate a seeded product of linear forms."""
        field, points = self._code.base_field(), self._points
        elements, choose = list(field), random.Random(0).choice
        word = [field.one()] * points.nrows()
        # Few factors with high powers keep the word far from zero, at any degree.
        for exponent in ((self._code.order() + shift) // 3 for shift in range(3)):
            form = vector(field, [1] + [choose(elements) for _ in range(points.ncols() - 1)])
            values = (points * form.column()).list()
            word = [old * value**exponent for old, value in zip(word, values, strict=True)]
        return matrix(field, [word])

    def values(self, forms: tuple[Polynomial, ...]) -> Matrix:
        arithmetic = self._arithmetic
        rows = arithmetic.zeros(len(forms), self._columns.shape[1])
        power = cache(lambda index, exponent: arithmetic.power(self._columns[index], exponent))
        for row, form in zip(rows, forms, strict=True):
            for exponents, coefficient in form.dict().items():
                term = arithmetic.entries([coefficient])
                for index, exponent in enumerate(exponents):
                    term = arithmetic.multiply(term, power(index, int(exponent)))
                row[:] = arithmetic.add(row, term)
        return dense_matrix(arithmetic, rows)


def _is_basis(rows: Matrix, echelon: Matrix) -> bool:
    return bool(rows.nrows() == echelon.nrows() and la.echelon_form(rows) == echelon)


def _confirms_principal_block(code: CheckedCode, points: _SagePoints, size: int) -> bool:
    generator = code.generator_matrix()
    # An LCD code keeps its whole basis, whose degree may be too high for polynomials.
    rows = generator if size == generator.nrows() else points.values(code.principal_monomials())
    gram = la.pairing(rows, rows)
    return bool(
        gram.nrows() == la.rank(gram) == size and gram == code.principal_block().dense_matrix()
    )


class _Verification:
    """One elimination of a code, and the checks that every code has."""

    def __init__(self, code: LinearCode) -> None:
        require_intersection(code)
        self._code, self._dimension = code, code.dimension()
        self.generator = code.generator_matrix()
        self.echelon = la.echelon_form(self.generator)
        self.hull = _hull_of_echelon(self.echelon)
        field = code.base_field()
        self.root = int(field.order().isqrt()) if field.degree() % 2 == 0 else None

    def has_full_rank(self) -> bool:
        return bool(self.echelon.nrows() == self.generator.nrows() == self._dimension)

    def hull_check(self) -> dict[str, bool]:
        rows = self._code.hull().generator_matrix()
        return {"hull() is Sage's intersection": _is_basis(rows, self.hull)}

    def hermitian_checks(self, hull: Matrix, found: set[Integer]) -> dict[str, bool]:
        rows, size = self._code.hermitian_hull().generator_matrix(), hull.nrows()
        return {
            f"the Hermitian hull has dimension {size} by every route": found == {size},
            "hermitian_hull() is Sage's intersection": _is_basis(rows, hull),
        }

    def report(self, dimensions: dict[str, Integer], checks: dict[str, bool]) -> HullReport:
        routes = dimensions | {"sage": Integer(self.hull.nrows())}
        return HullReport(repr(self._code), tuple(routes.items()), tuple(checks.items()))


def verify(code: LinearCode) -> HullReport:
    """Compare the route that any code takes to its hull with plain linear algebra."""
    own = _Verification(code)
    dimensions = {"hull_dimension()": code.hull_dimension(), "gram": gram_hull_dimension(code)}
    checks = {"dimension() is the rank of the generator matrix": own.has_full_rank()}
    checks |= own.hull_check()
    if own.root:
        found = {code.hermitian_hull_dimension(), gram_hull_dimension(code, own.root)}
        checks |= own.hermitian_checks(_hull_of_echelon(own.echelon, own.root), found)
    return own.report(dimensions, checks)


def verify_forms(code: CheckedCode) -> HullReport:
    """Run every route to the hull of a PRM code."""
    own, points = _Verification(code), _SagePoints(code)
    dimensions = {name: code.hull_dimension(name) for name in ("formula", "recursion", "gram")}
    sample, hull = points.sample_word(), own.hull
    spanned = la.columns_at(sample, la.echelon_pivots(own.echelon)) * own.echelon
    checks = {
        "the generator matrix spans a form evaluated by Sage": (
            bool(spanned == sample) and own.has_full_rank()
        ),
        **own.hull_check(),
        "hull_basis() evaluates to a basis of it": _is_basis(
            points.values(code.hull_basis()), hull
        ),
        "principal_block() is the evaluated block, of full rank": _confirms_principal_block(
            code, points, own.generator.nrows() - hull.nrows()
        ),
    }
    if own.root:
        hull = _hull_of_echelon(own.echelon, own.root)
        found = {code.hermitian_hull_dimension(name) for name in ("formula", "sparse", "gram")}
        checks |= own.hermitian_checks(hull, found)
        is_basis = _is_basis(points.values(code.hermitian_hull_basis()), hull)
        checks["hermitian_hull_basis() evaluates to a basis of it"] = is_basis
    return own.report(dimensions, checks)
