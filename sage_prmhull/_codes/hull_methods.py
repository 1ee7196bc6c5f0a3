"""The methods of a PRM code for its Euclidean, relative and Hermitian hulls."""

from __future__ import annotations

from functools import cached_property
from typing import Any

from sage.rings.integer import Integer

from .._arguments import choice, integer
from .._counting.hulls import relative_hull_dimension
from .._messages import shown
from .._monomials.hulls import hull_forms
from . import crosscheck
from .derivation import HullDerivation
from .derived import HermitianHull, PRMHull, PRMRelativeHull
from .evaluation_code import EvaluationCode
from .quantum import EAQECCParameters, from_stabilizers
from .scaled import ScaledCode

_ALGORITHMS = ("formula", "recursion", "gram", "sage")


class HullMethods(EvaluationCode):
    """The part of ``ProjectiveReedMullerCode`` that concerns hulls."""

    @cached_property
    def _hull_dimension(self) -> Integer:
        return Integer(relative_hull_dimension(self._q, self._m, self._v, self._v))

    def _known_hull_dimension(self) -> int:
        return self._hull_dimension

    def _build_hull(self) -> Any:
        if self._hull_dimension == 0 or 2 * self._v % (self._q - 1):
            return PRMHull(self, self._hull_dimension)
        dual_order = self._m * (self._q - 1) - self._v
        return self if self._v <= dual_order else self._with_order(dual_order)

    def _shares_representatives(self, other: Any) -> bool:
        return isinstance(other, EvaluationCode) and (
            other._normalization == self._normalization
            or other._ignores_normalization()
            or self._ignores_normalization()
        )

    def _build_relative_hull(self, other: Any) -> Any:
        if not self._shares_representatives(other):
            return super()._build_relative_hull(other)
        if other._v == self._v:
            return self.hull()
        if other._normalization != self._normalization and not other._ignores_normalization():
            # This code is the same in the other normalization, where the pairing is right.
            return other._with_order(self._v).relative_hull(other)
        dimension = relative_hull_dimension(self._q, self._m, self._v, other._v)
        if dimension == self.dimension():
            return self
        if dimension == self.length() - other.dimension():
            return other.dual_code()
        if dimension and (self._v + other._v) % (self._q - 1) == 0:
            return self._with_order(self._m * (self._q - 1) - other._v)
        return PRMRelativeHull(self, other, dimension)

    @cached_property
    def _hull_polynomials(self) -> tuple[Any, ...]:
        return self._evaluator.polynomials.forms(hull_forms(self._p, self._q, self._m, self._v))

    @cached_property
    def _hermitian_hull(self) -> HermitianHull:
        return HermitianHull(self, self._field_root())

    def _field_root(self) -> int:
        root, rest = Integer(self._q).sqrtrem()
        if rest:
            raise ValueError(
                f"q must be a square for the Hermitian form to exist, got {shown(self._q)}"
            )
        return int(root)

    def hull_dimension(self, algorithm: str = "formula") -> Integer:
        r"""
        Return the dimension of the hull `C \cap C^\perp`.

        INPUT:

        - ``algorithm`` -- one of

          - ``"formula"`` (default) -- the closed formula; builds no matrix and no point
          - ``"recursion"`` -- the steps of :meth:`hull_derivation`; as fast
          - ``"gram"`` -- `k` minus Sage's rank of `G G^T`
          - ``"sage"`` -- Sage's intersection of a plain ``LinearCode`` with its dual

        ALGORITHM:

        For `v` in the open interval `I_r = (rQ/2, (r + 1)Q/2)` below `mQ/2`, Song and Yue prove
        that the rank of `G G^T` is `\Delta_r(v) = A_r(v) + \Delta_{r-2}(v - Q)`. Duality gives the
        degrees above `mQ/2`, and at the ends of the intervals the hull is a PRM code or zero.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).hull_dimension()
            784
            sage: [PRM(4, 3, 4).hull_dimension(a) for a in ("formula", "recursion", "gram", "sage")]
            [24, 24, 24, 24]
            sage: PRM(101, 200, 9010).hull_dimension().ndigits()
            399
        """
        choice("algorithm", algorithm, _ALGORITHMS)
        if algorithm == "formula":
            return self._hull_dimension
        if algorithm == "recursion":
            return self.hull_derivation().hull_dimension
        if algorithm == "gram":
            return crosscheck.gram_hull_dimension(self)
        return Integer(crosscheck.sage_hull(self).nrows())

    def hull_derivation(self) -> HullDerivation:
        r"""
        Return the case of the degree and each step of the recursion, as text and as LaTeX.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).hull_derivation()
            PRM(7, 4, 10), Q = 6
            case (ii), lower interval: 0 < v < mQ/2 and Q does not divide 2v
            10 lies in I_3
            Δ_3(10) = A_3(10) + Δ_1(4) = 109 + 3 = 112
            Δ_1(4) = A_1(4) = 3
            dim Hull = k(10) - Δ_3(10) = 896 - 112 = 784
        """
        return HullDerivation(self)

    def hull_basis(self) -> tuple[Any, ...]:
        r"""
        Return forms of degree `v` whose evaluations are a basis of the hull.

        ALGORITHM:

        Take the kernel of the Gram matrix of the basis monomials, which the entry formula gives
        without evaluation, by sparse elimination over the prime field. Below the midpoint, most of
        the forms are monomials.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).hull_basis()
            (x0^3, x0^2*x1, x0^2*x2, x0*x1^2, x0*x1*x2, x0*x2^2, x1^3)
            sage: [f for f in PRM(4, 3, 4).hull_basis() if not f.is_monomial()]
            [x1^2*x2^2 + x2^4]
        """
        return self._hull_polynomials

    def verify_hull(self) -> crosscheck.HullReport:
        r"""
        Check the hull against Sage's linear algebra, and return a report that is false on failure.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).verify_hull()
            Hull of [31, 10] projective Reed-Muller code PRM(5, 2, 3) over GF(5): confirmed by Sage
              dimension by formula: 7
              dimension by recursion: 7
              dimension by gram: 7
              dimension by sage: 7
              the generator matrix spans a form evaluated by Sage: ok
              hull() is Sage's intersection: ok
              hull_basis() evaluates to a basis of it: ok
              principal_block() is the evaluated block, of full rank: ok
        """
        return crosscheck.verify(self)

    def hermitian_hull(self) -> HermitianHull:
        r"""
        Return the hull for the form `\sum x_i y_i^\ell` as a code, where `q = \ell^2`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(9, 2, 3).hermitian_hull()
            [91, 8] Hermitian hull of PRM(9, 2, 3) over GF(9)
            sage: PRM(8, 2, 3).hermitian_hull()
            Traceback (most recent call last):
            ...
            ValueError: q must be a square for the Hermitian form to exist, got 8
        """
        return self._hermitian_hull

    def hermitian_hull_dimension(self) -> Integer:
        r"""
        Return the dimension of :meth:`hermitian_hull`.

        ALGORITHM:

        The entry formula holds with the exponent sums `a + \ell b`. Take the rank of that sparse
        matrix; no point is evaluated.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(16, 3, 11).hermitian_hull_dimension()
            345
        """
        return self.hermitian_hull().dimension()

    def hermitian_eaqecc_parameters(self) -> EAQECCParameters:
        r"""
        Return the parameters of the Hermitian entanglement-assisted code, over `\sqrt{q}`.

        This code `C` itself, not its dual, gives the stabilizer. With `h` the dimension of its
        Hermitian hull, `c = k - h`, `\kappa = n - 2k + c` and `\delta \geq d(C^\perp)`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(9, 2, 3).hermitian_eaqecc_parameters()
            [[91, 73, ≥5; 2]]_3
        """
        hull_dimension = self.hermitian_hull_dimension()
        distances = [self.dual_code().minimum_distance()] * 2
        return from_stabilizers(self, self, hull_dimension, distances, self._field_root())

    def with_hull_dimension(self, h: Any) -> ScaledCode:
        r"""
        Return a monomially equivalent code whose hull has dimension ``h``.

        INPUT:

        - ``h`` -- an integer from 0 to :meth:`hull_dimension`; lowering the dimension needs `q > 3`

        ALGORITHM:

        Scaling a coordinate by `\lambda` adds `\lambda^2 - 1` times a matrix of rank one to the
        Gram matrix. On coordinates that are independent on the hull, each such change raises the
        rank by one.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: G = PRM(5, 2, 3).with_hull_dimension(2).generator_matrix()
            sage: (G * G.transpose()).nullity()
            2
            sage: PRM(3, 2, 1).with_hull_dimension(0)
            Traceback (most recent call last):
            ...
            ValueError: q must be above 3 to lower the hull dimension, got 3: every nonzero
            element has square 1, so no scaling changes the Gram matrix
        """
        wanted, present = integer("h", h, 0), self.hull_dimension()
        if wanted > present:
            raise ValueError(
                f"h must be at most the hull dimension {shown(present)}, got {shown(wanted)}"
            )
        if wanted < present and self._q <= 3:
            raise ValueError(
                f"q must be above 3 to lower the hull dimension, got {self._q}: every nonzero "
                "element has square 1, so no scaling changes the Gram matrix"
            )
        return ScaledCode(self, wanted)
