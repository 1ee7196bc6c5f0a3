"""Euclidean, relative, Hermitian and Galois hulls: the kernel of a pairing with a twist."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from functools import cached_property

from sage.structure.element import Matrix, Vector

from .._bridge.matrices import require_linear_algebra, require_vector
from .._counting.hulls import lower_degree, relative_hull_degree
from .._monomials.hulls import Forms, orthogonal_forms
from .evaluation import Evaluation
from .pairings import known_hull_dimension, on_common_points, twist_of
from .scaled import ScaledDual
from .space import Dual, Space


class Hull(Space):
    """The words x of ``code`` for which the sum of x_i y_i^(p^e) is 0 for all y in ``other``."""

    def __init__(self, code: Space, other: Space, e: int) -> None:
        super().__init__(code.field, code.length, ("hull", code.origin, other.origin, e))
        self.code, self.other, self.e = code, other, e

    def description(self) -> str:
        relative = "" if self.other is self.code else f" relative to {self.other.name()}"
        return f"{'Hermitian ' if self.e else ''}hull of {self.code.name()}{relative}"

    @cached_property
    def _kernel(self) -> Matrix:
        """The messages of ``code`` that give the basis, in echelon form."""
        require_vector(self.length)
        size = max(self.code.dimension, self.other.dimension)
        require_linear_algebra(self.field, size, self.length)
        return (self.other.generator * self.code.generator.transpose()).right_kernel_matrix()

    def _find_dimension(self) -> int:
        known = known_hull_dimension(self.code, self.other, self.e)
        if known is not None:
            return known
        return 0 if self.code.is_zero() else self._kernel.nrows()

    def _build_generator(self) -> Matrix:
        return self._kernel * self.code.generator

    def _holds(self, word: Vector) -> bool:
        twist = twist_of(self, self.e)
        conjugate = self.ambient([entry**twist for entry in word]) if self.e else word
        return self.code.holds(word) and self.other.dual.holds(conjugate)


class FormsHull(Hull):
    """A hull of two PRM codes on the same representatives, spanned by sparse forms."""

    code: Evaluation
    other: Evaluation

    @cached_property
    def forms(self) -> Forms:
        return orthogonal_forms(self.code.parameters, self.other.parameters, twist_of(self, self.e))

    def key(self) -> Hashable:
        code = self.code.parameters
        if self.e or self.other is not self.code or lower_degree(code) is None:
            return None
        return "hull", lower_degree(code), code.normalization

    def _build_generator(self) -> Matrix:
        return self.code.evaluator.form_matrix(self.forms)

    def _degree_of_same_distance(self) -> int | None:
        code, other = self.code.parameters, self.other.parameters
        if not self.e:
            return relative_hull_degree(code, other)
        # Below this bound, Sørensen's minimum-weight form has no partner.
        return code.v if code.v + twist_of(self, self.e) * other.v <= code.m * code.Q else None

    def known_distance(self) -> int | None:
        degree = self._degree_of_same_distance()
        return None if degree is None else self.code.with_degree(degree).distance

    def light_words(self) -> Iterator[Vector]:
        degree = self._degree_of_same_distance()
        return iter(()) if degree is None else self.code.with_degree(degree).light_words()


def _prm_hull(code: Evaluation, other: Evaluation) -> Space:
    """Return an untwisted hull of PRM codes, as a PRM code or its dual where it is one."""
    hull, dual_degree = FormsHull(code, other, 0), other.parameters.dual_degree
    nested = (code.parameters.v - dual_degree) % code.parameters.Q == 0
    if code is not other and hull.dimension == code.dimension:
        return code
    if code is not other and hull.dimension == code.length - other.dimension:
        return other.dual
    if nested and not hull.is_zero():
        return code.with_degree(min(code.parameters.v, dual_degree))
    return hull


def _build_hull(code: Space, other: Space, e: int) -> Space:
    if pair := on_common_points(code, other):
        if code is not other and pair[0].parameters.v == pair[1].parameters.v:
            return hull_of(code, code, e)
        return FormsHull(*pair, e) if e else _prm_hull(*pair)
    if code is other and e == 0:
        if isinstance(code, Dual | ScaledDual):
            return hull_of(code.primal, code.primal)
        if isinstance(code, Hull) and code.code is code.other and code.e == 0:
            return code
    return Hull(code, other, e)


def hull_of(code: Space, other: Space, e: int = 0) -> Space:
    """Return the hull of ``code`` against ``other`` for the twist p^e."""
    if code is not other:
        return _build_hull(code, other, e)
    if e not in code.own_hulls:
        code.own_hulls[e] = _build_hull(code, code, e)
    return code.own_hulls[e]
