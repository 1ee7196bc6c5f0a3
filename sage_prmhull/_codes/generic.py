"""Duals and hulls of arbitrary codes by linear algebra, and the queries that follow from them."""

from __future__ import annotations

from collections.abc import Hashable
from functools import cached_property
from typing import Any

from sage.coding.linear_code import LinearCode
from sage.rings.integer import Integer
from sage.structure.element import Matrix, Vector

from .base import LazyLinearCode
from .fields import code_like
from .matrices import require_linear_algebra, require_vector
from .quantum import EAQECCParameters, from_stabilizers


def dual_distance(code: Any) -> Integer:
    """Return the minimum distance of the dual of any Sage code."""
    dual = code.dual_code()
    if isinstance(dual, LinearCode) and not isinstance(dual, LazyLinearCode):
        # The stock search has no limit, and fails over some fields.
        dual = DualCode(code)
    return Integer(dual.minimum_distance())


def describe(code: Any) -> str:
    """Return the words for ``code`` inside the description of another code."""
    if isinstance(code, LazyLinearCode):
        return code._short_name()
    return f"a [{code.length()}, {code.dimension()}] code"


class CodeWithHull(LazyLinearCode):
    r"""
    A ``LinearCode`` with hull methods. Every code that the package returns is one.

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: D = PRM(5, 2, 3).hull().dual_code(); D
        [31, 24] dual of hull of PRM(5, 2, 3) over GF(5)
        sage: D.hull_dimension(), D.is_dual_containing()
        (7, True)
    """

    def _build_dual(self) -> Any:
        return DualCode(self)

    def _build_relative_hull(self, other: Any) -> Any:
        return RelativeHull(self, other)

    def _build_hull(self) -> Any:
        return self._build_relative_hull(self)

    @cached_property
    def _dual(self) -> Any:
        return self._build_dual()

    @cached_property
    def _hull(self) -> Any:
        return self._build_hull()

    def dual_code(self) -> Any:
        r"""
        Return the dual code, whose own dual is this code again.

        The dual of a PRM code of order `v` is the PRM code of order `mQ - v`, except that it also
        holds the all-ones word if `Q = q - 1` divides `v > 0`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).dual_code()
            [31, 21] projective Reed-Muller code PRM(5, 2, 5) over GF(5)
            sage: D = PRM(5, 2, 4).dual_code(); D
            [31, 16] dual of PRM(5, 2, 4) over GF(5)
            sage: D.minimum_distance(), D.dual_code() == PRM(5, 2, 4)
            (6, True)
        """
        return self._dual

    def hull(self) -> Any:
        r"""
        Return the hull `C \cap C^\perp` as a code.

        The hull of a PRM code knows its dimension and minimum distance at any size. It is a PRM
        code where it is one; otherwise row `i` of its generator matrix is the evaluation of
        polynomial `i` of ``hull_basis()``.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: H = PRM(7, 4, 10).hull(); H
            [2801, 784] hull of PRM(7, 4, 10) over GF(7)
            sage: H.minimum_distance()
            196
            sage: PRM(5, 3, 8).hull()
            [156, 35] projective Reed-Muller code PRM(5, 3, 4) over GF(5)
            sage: PRM(2, 1, 1).hull().list()
            [(0, 0, 0)]
        """
        return self._hull

    def hull_dimension(self) -> Integer:
        r"""
        Return the dimension of the hull.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 4).dual_code().hull_dimension()
            15
        """
        return self.hull().dimension()

    def hull_defect(self) -> Integer:
        r"""
        Return the dimension minus the hull dimension, which is the rank of `G G^T`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).hull_defect()
            112
        """
        return self.dimension() - self.hull_dimension()

    def is_self_orthogonal(self) -> bool:
        r"""
        Return whether the code lies in its dual.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: [v for v in range(14) if PRM(5, 3, v).is_self_orthogonal()]
            [2, 4, 6]
        """
        return bool(self.hull_defect() == 0)

    def is_dual_containing(self) -> bool:
        r"""
        Return whether the code contains its dual.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: [v for v in range(14) if PRM(5, 3, v).is_dual_containing()]
            [6, 10, 13]
        """
        return bool(self.hull_dimension() == self.length() - self.dimension())

    def is_self_dual(self) -> bool:
        r"""
        Return whether the code equals its dual.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: [v for v in range(14) if PRM(5, 3, v).is_self_dual()]
            [6]
        """
        return bool(2 * self.dimension() == self.length()) and self.is_self_orthogonal()

    def is_lcd(self) -> bool:
        r"""
        Return whether the hull is zero (a linear code with complementary dual).

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: [v for v in range(14) if PRM(5, 3, v).is_lcd()]
            [0, 12, 13]
        """
        return bool(self.hull_dimension() == 0)

    def relative_hull(self, other: Any) -> Any:
        r"""
        Return the intersection of this code with the dual of ``other``.

        INPUT:

        - ``other`` -- a Sage linear code with the same field and length

        ALGORITHM:

        For two PRM codes on the same representatives, the two-degree recursion gives the
        dimension and a sparse kernel gives the words. Any other pair takes dense linear algebra.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(5, 2, 3)
            sage: C.relative_hull(PRM(5, 2, 2))
            [31, 8] hull of PRM(5, 2, 3) relative to PRM(5, 2, 2) over GF(5)
            sage: C.relative_hull(codes.HammingCode(GF(5), 3)).length()
            31
            sage: C.relative_hull(PRM(5, 3, 2))
            Traceback (most recent call last):
            ...
            ValueError: other must have length 31, got length 156
        """
        if other is self:
            return self.hull()
        return self._build_relative_hull(code_like("other", other, self))

    def relative_hull_dimension(self, other: Any) -> Integer:
        r"""
        Return the dimension of :meth:`relative_hull`; for two PRM codes, at any size.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).relative_hull_dimension(PRM(7, 4, 9))
            821
        """
        return self.relative_hull(other).dimension()

    def intersection(self, other: Any) -> Any:
        r"""
        Return the code of the words that also lie in ``other``.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(5, 2, 3)
            sage: C.intersection(C.dual_code()) == C.hull()
            True
        """
        if isinstance(code_like("other", other, self), CodeWithHull):
            return self.relative_hull(other.dual_code())
        return RelativeHull(self, DualCode(other), (self, "intersection", other))

    def eaqecc_parameters(self, other: Any = None) -> EAQECCParameters:
        r"""
        Return the parameters of the entanglement-assisted CSS code of this code and ``other``.

        The codes themselves, not their duals, give the stabilizer: this code `C_1` gives the
        `X`-type generators and ``other``, `C_2`, the `Z`-type ones. Then

        .. MATH::

            c = k_1 - \dim(C_1 \cap C_2^\perp), \quad \kappa = n - k_1 - k_2 + c, \quad
            \delta_z \geq d(C_1^\perp), \quad \delta_x \geq d(C_2^\perp).

        INPUT:

        - ``other`` -- (default: this code) a Sage linear code with the same field and length

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).eaqecc_parameters()
            [[2801, 1121, ≥42; 112]]_7
            sage: PRM(5, 2, 3).eaqecc_parameters(PRM(5, 2, 2))
            [[31, 17, ≥5/≥4; 2]]_5
        """
        other = self if other is None else other
        hull_dimension = self.relative_hull_dimension(other)
        distances = [dual_distance(self), dual_distance(other)]
        return from_stabilizers(self, other, hull_dimension, distances, self.base_field().order())


class DualCode(CodeWithHull):
    """The dual of a code, which it remembers. Users only get to see duals of our own codes."""

    def __init__(self, primal: Any) -> None:
        super().__init__(primal.base_field(), primal.length())
        self._primal = primal
        self._recipe = (primal, "dual_code")

    def _description(self) -> str:
        return f"dual of {describe(self._primal)}"

    def _canonical_key(self) -> Hashable:
        key = self._primal._canonical_key()
        return None if key is None else ("dual", key)

    def _known_hull_dimension(self) -> int | None:
        return self._primal._known_hull_dimension()

    def _find_dimension(self) -> int:
        return self.length() - self._primal.dimension()

    def _build_generator_matrix(self) -> Matrix:
        require_linear_algebra(self.base_field(), self.length(), self.length())
        return self._primal.generator_matrix().dense_matrix().right_kernel_matrix()

    def _build_dual(self) -> Any:
        return self._primal

    def _build_hull(self) -> Any:
        return self._primal.hull()


class RelativeHull(CodeWithHull):
    """The words of ``code`` that are orthogonal to ``other``."""

    def __init__(self, code: Any, other: Any, recipe: tuple[Any, ...] | None = None) -> None:
        super().__init__(code.base_field(), code.length())
        self._code, self._other = code, other
        self._recipe = recipe or (code, "relative_hull", other)

    def _description(self) -> str:
        relative = "" if self._other is self._code else f" relative to {describe(self._other)}"
        return f"hull of {describe(self._code)}{relative}"

    @cached_property
    def _kernel(self) -> Matrix:
        code, other = self._code, self._other
        require_vector(self.length())
        size = max(code.dimension(), other.dimension())
        require_linear_algebra(self.base_field(), size, self.length())
        pairing = other.generator_matrix().dense_matrix() * code.generator_matrix().transpose()
        return pairing.right_kernel_matrix()

    def _find_dimension(self) -> int:
        known = self._code._known_hull_dimension() if self._other is self._code else None
        if known is not None:
            return known
        return self._kernel.nrows() if self._code.dimension() else 0

    def _build_generator_matrix(self) -> Matrix:
        return self._kernel * self._code.generator_matrix()

    def _holds(self, word: Vector) -> bool:
        return word in self._code and word in self._other.dual_code()

    def _build_hull(self) -> Any:
        return self if self._other is self._code else super()._build_hull()
