"""The class of every code that the package returns."""

from __future__ import annotations

from typing import Self

from sage.coding.linear_code import AbstractLinearCode
from sage.rings.integer import Integer

from .._bridge.fields import code_like
from .._quantum.parameters import EAQECCParameters, from_stabilizers
from .._spaces.hulls import hull_of
from .._spaces.space import Space
from .._spaces.spanned import space_of
from .inherited import RepairedLinearCode
from .registry import presents


@presents(Space)
class LinearCodeWithHull(RepairedLinearCode):
    r"""
    A ``LinearCode`` with hull methods. Every code that the package returns is one.

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: D = PRM(5, 2, 3).hull().dual_code(); D
        [31, 24] dual of hull of PRM(5, 2, 3) over GF(5)
        sage: D.hull_dimension(), D.is_dual_containing()
        (7, True)
    """

    def _partner(self, other: AbstractLinearCode) -> Space:
        return space_of(code_like("other", other, self))

    def hull(self) -> Self:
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
        return self._derived(hull_of(self._space, self._space), "hull")

    def hull_dimension(self) -> Integer:
        r"""
        Return the dimension of the hull.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 4).dual_code().hull_dimension()
            15
        """
        return Integer(hull_of(self._space, self._space).dimension)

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

    def relative_hull(self, other: AbstractLinearCode) -> Self:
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
        return self._derived(hull_of(self._space, self._partner(other)), "relative_hull", other)

    def relative_hull_dimension(self, other: AbstractLinearCode) -> Integer:
        r"""
        Return the dimension of :meth:`relative_hull`; for two PRM codes, at any size.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).relative_hull_dimension(PRM(7, 4, 9))
            821
        """
        return Integer(hull_of(self._space, self._partner(other)).dimension)

    def intersection(self, other: AbstractLinearCode) -> Self:
        r"""
        Return the code of the words that also lie in ``other``.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(5, 2, 3)
            sage: C.intersection(C.dual_code()) == C.hull()
            True
        """
        return self._derived(hull_of(self._space, self._partner(other).dual), "intersection", other)

    def eaqecc_parameters(self, other: AbstractLinearCode | None = None) -> EAQECCParameters:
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
        first, second = self._space, self._space if other is None else self._partner(other)
        return from_stabilizers(first, second, hull_of(first, second).dimension, first.q)
