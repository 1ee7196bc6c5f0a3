"""The methods for the Hermitian form and the other Galois forms."""

from __future__ import annotations

from typing import Self

from sage.coding.linear_code import AbstractLinearCode
from sage.rings.integer import Integer

from .._bridge.fields import galois_exponent, hermitian_exponent
from .._hulls.hull import galois_dual, hull_of
from .._spaces.space import Space
from .._support import IntegerLike
from .lazy import LazyLinearCode


class TwistedForms(LazyLinearCode):
    def _galois_hull(self, e: IntegerLike, other: AbstractLinearCode | None) -> Space:
        exponent = galois_exponent("e", e, self.base_field())
        return hull_of(self._space, self._partner(other), exponent)

    def _hermitian_hull(self, other: AbstractLinearCode | None = None) -> Space:
        return self._galois_hull(hermitian_exponent(self.base_field()), other)

    def hermitian_hull(self, other: AbstractLinearCode | None = None) -> Self:
        r"""
        Return the hull for the form `\sum x_i y_i^\ell` as a code, where `q = \ell^2`.

        INPUT:

        - ``other`` -- (default: this code) the code that the words must be orthogonal to

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(9, 2, 3).hermitian_hull()
            [91, 8] Hermitian hull of PRM(9, 2, 3) over GF(9)
            sage: PRM(9, 2, 3).hermitian_hull(PRM(9, 2, 2))
            [91, 9] Hermitian hull of PRM(9, 2, 3) relative to PRM(9, 2, 2) over GF(9)

        .. SEEALSO:: :meth:`hermitian_hull_dimension`, :meth:`hermitian_dual_code`,
           :meth:`galois_hull`
        """
        arguments = () if other is None else (other,)
        return self._derived(self._hermitian_hull(other), "hermitian_hull", *arguments)

    def hermitian_dual_code(self) -> Self:
        r"""
        Return the dual for the form `\sum x_i y_i^\ell`, where `q = \ell^2`.

        It is the conjugate of the dual, and knows all that the dual does about weights.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(9, 2, 3)
            sage: D = C.hermitian_dual_code(); D
            [91, 81] Hermitian dual of PRM(9, 2, 3) over GF(9)
            sage: C.intersection(D) == C.hermitian_hull()
            True
            sage: PRM(49, 5, 100).hermitian_dual_code().minimum_distance()
            14406
        """
        dual = galois_dual(self._space, hermitian_exponent(self.base_field()))
        return self._derived(dual, "hermitian_dual_code")

    def is_hermitian_self_orthogonal(self) -> bool:
        r"""
        Return whether the code lies in its Hermitian dual.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: [v for v in range(8) if PRM(4, 2, v).is_hermitian_self_orthogonal()]
            [1, 2]
        """
        return self._hermitian_hull().dimension == self._space.dimension

    def is_hermitian_self_dual(self) -> bool:
        r"""
        Return whether the code equals its Hermitian dual.

        EXAMPLES::

            sage: from sage_prmhull import LinearCodeWithHull
            sage: LinearCodeWithHull([[1, 1]], field=4).is_hermitian_self_dual()
            True
        """
        return self.is_hermitian_self_orthogonal() and bool(2 * self.dimension() == self.length())

    def is_hermitian_lcd(self) -> bool:
        r"""
        Return whether the Hermitian hull is zero.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: [v for v in range(8) if PRM(4, 2, v).is_hermitian_lcd()]
            [0, 6, 7]
        """
        return self._hermitian_hull().dimension == 0

    def galois_hull(self, e: IntegerLike, other: AbstractLinearCode | None = None) -> Self:
        r"""
        Return the words `x` of this code with `\sum x_i y_i^{p^e} = 0` for all `y` in ``other``.

        Papers differ on the side of the power; here it is on ``other``. Over `\mathbb{F}_{p^h}`,
        the other convention has `h - e` instead of `e`.

        INPUT:

        - ``e`` -- an integer with `0 \leq e < h`; 0 is the Euclidean form and `h/2` the Hermitian
        - ``other`` -- (default: this code) a Sage linear code with the same field and length

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C, D = PRM(8, 2, 5), PRM(8, 2, 3)
            sage: H = C.galois_hull(1, D); H
            [73, 18] 1-Galois hull of PRM(8, 2, 5) relative to PRM(8, 2, 3) over GF(8)
            sage: H.random_element() * D.random_element().apply_map(lambda y: y^2)
            0

        .. SEEALSO:: :meth:`galois_hull_dimension`, :meth:`galois_dual_code`, :meth:`hermitian_hull`
        """
        return self._derived(self._galois_hull(e, other), "galois_hull", int(e), other)

    def galois_hull_dimension(
        self, e: IntegerLike, other: AbstractLinearCode | None = None
    ) -> Integer:
        r"""
        Return the dimension of :meth:`galois_hull`; for PRM codes and their duals, at any size.

        INPUT:

        - ``e`` -- the exponent of the twist `p^e`, from 0 to one below the degree of the field
        - ``other`` -- (default: this code) the code to take the hull against

        ALGORITHM:

        For two PRM codes on the same representatives, the count of :doc:`proofs/galois`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(8, 6, 20).galois_hull_dimension(1)
            95901
            sage: PRM(27, 8, 100).galois_hull_dimension(1, PRM(27, 8, 52))
            125810821338
        """
        return Integer(self._galois_hull(e, other).dimension)

    def galois_dual_code(self, e: IntegerLike) -> Self:
        r"""
        Return all vectors `x` with `\sum x_i y_i^{p^e} = 0` for each word `y`.

        Its intersection with this code is :meth:`galois_hull` for the same ``e``.

        INPUT:

        - ``e`` -- the exponent of the twist `p^e`, from 0 to one below the degree of the field

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(8, 2, 5)
            sage: D = C.galois_dual_code(1); D
            [73, 52] 1-Galois dual of PRM(8, 2, 5) over GF(8)
            sage: C.intersection(D) == C.galois_hull(1)
            True

        .. SEEALSO:: :meth:`hermitian_dual_code`, :meth:`galois_hull`
        """
        exponent = galois_exponent("e", e, self.base_field())
        return self._derived(galois_dual(self._space, exponent), "galois_dual_code", exponent)
