"""The methods that scale a code to give a hull another dimension."""

from __future__ import annotations

from typing import Self

from sage.coding.linear_code import AbstractLinearCode

from .._bridge.fields import code_like, hermitian_exponent
from .._hulls.variation import EuclideanVariation, HermitianVariation, RelativeVariation
from .._spaces.foreign import space_of
from .._support.arguments import integer
from .._support.types import IntegerLike
from .lazy import LazyLinearCode


class Varying(LazyLinearCode):
    def with_hull_dimension(self, h: IntegerLike) -> Self:
        r"""
        Return a monomially equivalent code whose hull has dimension ``h``.

        INPUT:

        - ``h`` -- an integer from 0 to :meth:`hull_dimension`; any change needs `q > 3`. A PRM code
          reaches its dimension if `2v < m(q - 2)` for even `q` or `2v < m(q - 3)` for odd `q`.

        ALGORITHM:

        Scaling by a form without rational zeros makes the hull full, and scaling a pivot of the
        hull lowers it by one [ACLMRS2022]_. See :doc:`variation` and :doc:`proofs/variation`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: for h in (2, 7, 10):
            ....:     G = PRM(8, 2, 3).with_hull_dimension(h).generator_matrix()
            ....:     print((G * G.transpose()).nullity())
            2
            7
            10
            sage: PRM(5, 2, 3).with_hull_dimension(8)
            Traceback (most recent call last):
            ...
            ValueError: h must be at most the hull dimension 7, got 8: by this method, the
            reachable range is 0 to 7; whether any scaling gives 8 is unknown
            sage: from sage_prmhull import LinearCodeWithHull
            sage: R = LinearCodeWithHull(codes.GeneralizedReedSolomonCode(GF(16).list()[:10], 4))
            sage: [R.with_hull_dimension(h).hull().generator_matrix().nrows() for h in (0, 4)]
            [0, 4]
        """
        wanted = integer("h", h, 0)
        space = EuclideanVariation(self._space).to(wanted)
        return self._derived(space, "with_hull_dimension", wanted)

    def with_hermitian_hull_dimension(self, h: IntegerLike) -> Self:
        r"""
        Return a monomially equivalent code whose Hermitian hull has dimension ``h`` [RS2023b]_.

        INPUT:

        - ``h`` -- an integer from 0 to :meth:`hermitian_hull_dimension`; any change needs `q > 4`.
          A PRM code reaches its dimension if `v < m(\sqrt{q} - 2)`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(25, 2, 2).with_hermitian_hull_dimension(6).hermitian_eaqecc_parameters()
            [[651, 639, ≥4; 0]]_5
        """
        wanted = integer("h", h, 0)
        e = hermitian_exponent(self.base_field())
        space = HermitianVariation(self._space, None, e).to(wanted)
        return self._derived(space, "with_hermitian_hull_dimension", wanted)

    def with_relative_hull_dimension(self, other: AbstractLinearCode, h: IntegerLike) -> Self:
        r"""
        Return a monomially equivalent code that meets the dual of ``other`` in dimension ``h``.

        Only this code is scaled, as in [ACLMRS2022]_ and [RS2023b]_.

        INPUT:

        - ``other`` -- a Sage linear code with the same field and length
        - ``h`` -- an integer from the least that any scaling gives to
          ``relative_hull_dimension(other)``; any change needs `q > 2`. Against the degree `w`, a
          PRM code reaches its dimension if `v + w < m(q - 2)`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C, D = PRM(8, 2, 1), PRM(8, 2, 4)
            sage: [C.with_relative_hull_dimension(D, h).eaqecc_parameters(D) for h in (3, 0)]
            [[[73, 55, ≥3/≥6; 0]]_8, [[73, 58, ≥3/≥6; 3]]_8]
        """
        partner = space_of(code_like("other", other, self))
        wanted = integer("h", h, 0)
        space = RelativeVariation(self._space, partner).to(wanted)
        return self._derived(space, "with_relative_hull_dimension", other, wanted)
