"""
Confirmation of a code's answers by Sage's linear algebra.

Nothing here uses a formula or our points: it sees the code through its public methods.
"""

from __future__ import annotations

import random
from dataclasses import astuple, dataclass
from functools import cache
from typing import Protocol

from sage.coding.linear_code import LinearCode
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.integer import Integer
from sage.structure.element import Matrix
from sage.structure.parent import Parent

from .._bridge import linear_algebra as la
from .._bridge.matrices import dense_matrix, entries_of, require_vector
from .._storage import Reduction, stored_as_built
from .._support.types import Field, Polynomial
from .._words.arithmetic import arithmetic_of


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


def relative_hull_holds(code: CheckedCode, other: CheckedCode) -> bool:
    """Return whether Sage's rank of the pairing confirms the dimension of the relative hull."""
    rank = la.rank(la.pairing(code.generator_matrix(), other.generator_matrix()))
    return bool(code.relative_hull_dimension(other) == code.dimension() - rank)


def sage_hull(code: CheckedCode) -> Matrix:
    """Return the echelon basis of the intersection of the code with its dual."""
    require_intersection(code)
    generator = code.generator_matrix()
    return la.intersection(la.echelon_form(generator), la.kernel(generator))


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


def _principal_block_holds(code: CheckedCode, points: _SagePoints, size: int) -> bool:
    generator = code.generator_matrix()
    # An LCD code keeps its whole basis, whose degree may be too high for polynomials.
    rows = generator if size == generator.nrows() else points.values(code.principal_monomials())
    gram = la.pairing(rows, rows)
    return bool(
        gram.nrows() == la.rank(gram) == size and gram == code.principal_block().dense_matrix()
    )


def _hermitian_checks(
    code: CheckedCode, points: _SagePoints, echelon: Matrix, parity: Matrix
) -> dict[str, bool]:
    root = int(code.base_field().order().isqrt())
    hull = la.intersection(echelon, la.conjugate(parity, root))
    found = {code.hermitian_hull_dimension(name) for name in ("formula", "sparse", "gram")}
    return {
        f"the Hermitian hull has dimension {hull.nrows()} by every route": found == {hull.nrows()},
        "hermitian_hull() is Sage's intersection": (
            _is_basis(code.hermitian_hull().generator_matrix(), hull)
        ),
        "hermitian_hull_basis() evaluates to a basis of it": (
            _is_basis(points.values(code.hermitian_hull_basis()), hull)
        ),
    }


def verify(code: CheckedCode) -> HullReport:
    """Run every route to the hull of a PRM code."""
    require_intersection(code)
    generator, points = code.generator_matrix(), _SagePoints(code)
    echelon, parity = la.echelon_form(generator), la.kernel(generator)
    hull = la.intersection(echelon, parity)
    dimensions = [(name, code.hull_dimension(name)) for name in ("formula", "recursion", "gram")]
    dimensions.append(("sage", Integer(hull.nrows())))
    is_spanned = bool((parity * points.sample_word().transpose()).is_zero())
    checks = {
        "the generator matrix spans a form evaluated by Sage": (
            is_spanned and bool(echelon.nrows() == generator.nrows() == code.dimension())
        ),
        "hull() is Sage's intersection": _is_basis(code.hull().generator_matrix(), hull),
        "hull_basis() evaluates to a basis of it": _is_basis(
            points.values(code.hull_basis()), hull
        ),
        "principal_block() is the evaluated block, of full rank": _principal_block_holds(
            code, points, generator.nrows() - hull.nrows()
        ),
    }
    if code.base_field().degree() % 2 == 0:
        checks |= _hermitian_checks(code, points, echelon, parity)
    return HullReport(repr(code), tuple(dimensions), tuple(checks.items()))
