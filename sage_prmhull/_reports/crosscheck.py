"""
Confirmation of a code's answers by Sage's linear algebra.

Nothing here uses a formula or an exponent vector: it sees the code through its public methods.
"""

from __future__ import annotations

import random
from dataclasses import astuple, dataclass
from typing import Protocol

from sage.coding.linear_code import LinearCode
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.integer import Integer
from sage.structure.element import Matrix, Vector
from sage.structure.parent import Parent

from .._bridge.linear_algebra import require_linear_algebra
from .._bridge.matrices import require_vector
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
    def evaluate(self, f: Polynomial) -> Vector: ...
    def hull(self) -> LinearCode: ...
    def hull_dimension(self, algorithm: str) -> Integer: ...
    def hull_basis(self) -> tuple[Polynomial, ...]: ...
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
    require_linear_algebra(code.base_field(), code.length(), code.length())


def gram_hull_dimension(code: CheckedCode) -> Integer:
    """Return the number of rows of G minus Sage's rank of G G^T."""
    require_vector(code.length())
    require_linear_algebra(code.base_field(), code.dimension(), code.length())
    generator = code.generator_matrix()
    return Integer(generator.nrows() - (generator * generator.transpose()).rank())


def sage_hull(code: CheckedCode) -> Matrix:
    """Return the echelon basis of Sage's intersection of a plain copy with its dual."""
    require_intersection(code)
    plain = LinearCode(code.generator_matrix())
    dual = plain.dual_code()
    if hasattr(plain, "intersection"):
        return plain.intersection(dual).generator_matrix().echelon_form()
    # Sage 9.5 intersects vector spaces, but not codes.
    spaces = [member.generator_matrix().row_space() for member in (plain, dual)]
    return spaces[0].intersection(spaces[1]).basis_matrix()


def _sample_word(code: CheckedCode) -> Vector:
    """Evaluate a seeded product of linear forms at Sage's own points."""
    field, rows = code.base_field(), []
    for point in code.projective_space().rational_points():
        nonzero = [entry for entry in point if entry]
        scale = nonzero[0 if code.normalization() == "first" else -1]
        rows.append([entry / scale for entry in point])
    points, elements, choose = matrix(field, rows), list(field), random.Random(0).choice
    word = [field.one()] * len(rows)
    # Few factors with high powers keep the word far from zero, at any degree.
    for exponent in ((code.order() + shift) // 3 for shift in range(3)):
        form = vector(field, [1] + [choose(elements) for _ in range(points.ncols() - 1)])
        word = [old * value**exponent for old, value in zip(word, points * form, strict=True)]
    return vector(field, word)


def _evaluated(code: CheckedCode, forms: tuple[Polynomial, ...]) -> Matrix:
    return matrix(code.base_field(), len(forms), code.length(), list(map(code.evaluate, forms)))


def _principal_block_holds(code: CheckedCode, size: int) -> bool:
    generator = code.generator_matrix()
    # An LCD code keeps its whole basis, whose degree may be too high for polynomials.
    rows = generator if size == generator.nrows() else _evaluated(code, code.principal_monomials())
    gram = rows * rows.transpose()
    return bool(
        gram.nrows() == gram.rank() == size and gram == code.principal_block().dense_matrix()
    )


def verify(code: CheckedCode) -> HullReport:
    """Run every route to the hull of a PRM code."""
    hull, generator = sage_hull(code), code.generator_matrix()
    dimensions = [(name, code.hull_dimension(name)) for name in ("formula", "recursion", "gram")]
    dimensions.append(("sage", Integer(hull.nrows())))
    ranks = {generator.rank(), generator.stack(_sample_word(code).row()).rank(), code.dimension()}
    checks = {
        "the generator matrix spans a form evaluated by Sage": len(ranks) == 1,
        "hull() is Sage's intersection": code.hull().generator_matrix().echelon_form() == hull,
        "hull_basis() evaluates to a basis of it": (
            _evaluated(code, code.hull_basis()).echelon_form() == hull
        ),
        "principal_block() is the evaluated block, of full rank": _principal_block_holds(
            code, generator.nrows() - hull.nrows()
        ),
    }
    return HullReport(repr(code), tuple(dimensions), tuple(checks.items()))
