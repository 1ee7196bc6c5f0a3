"""The methods that give a hull another dimension: by a scaling, or by further coordinates."""

from __future__ import annotations

from typing import Self

from sage.coding.linear_code import AbstractLinearCode

from .._bridge.fields import hermitian_exponent
from .._bridge.matrices import require_vector
from .._hulls.embedding import shortest_embedding
from .._hulls.variation import EuclideanVariation, HermitianVariation, RelativeVariation
from .._input.words import read_word
from .._spaces.equivalent import Scaled
from .._support import IntegerLike, integer
from .lazy import LazyLinearCode


class Varying(LazyLinearCode):
    def scaled_code(self, multipliers: object) -> Self:
        r"""
        Return the code with each coordinate multiplied by its nonzero multiplier.

        It has the distance, the weights, the decoder and the monomial group of this code, but
        another hull. Its generator matrix is this one's with scaled columns, and is not built yet.

        INPUT:

        - ``multipliers`` -- a word of the code's length without a zero

        OUTPUT: a :class:`ScaledCode`

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(5, 2, 3)
            sage: D = C.scaled_code([1] * 30 + [2]); D
            [31, 10] scaling of PRM(5, 2, 3) over GF(5)
            sage: C.hull_dimension(), D.hull_dimension(), D.minimum_distance()
            (7, 6, 15)

        .. SEEALSO:: :meth:`permuted_code`, :meth:`with_hull_dimension`
        """
        space = self._space
        require_vector(space.length)
        factors = read_word("multipliers", multipliers, space.field, space.length)
        entries = tuple(factors)
        if not all(entries):
            position = entries.index(space.field.zero())
            raise ValueError(f"multipliers must not be zero, got 0 at position {position}")
        return self._derived(Scaled.by(space, factors), "scaled_code", entries)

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

            sage: from sage_prmhull import PRM, LinearCodeWithHull
            sage: scaled = [PRM(8, 2, 3).with_hull_dimension(h) for h in (2, 7, 10)]
            sage: [S.gram_matrix().nullity() for S in scaled]
            [2, 7, 10]
            sage: PRM(5, 2, 3).with_hull_dimension(8)
            Traceback (most recent call last):
            ...
            ValueError: h must be at most the hull dimension 7, got 8: by this method, the
            reachable range is 0 to 7; whether any scaling gives 8 is unknown
            sage: R = LinearCodeWithHull(codes.GeneralizedReedSolomonCode(GF(16).list()[:10], 4))
            sage: [R.with_hull_dimension(h).hull().generator_matrix().nrows() for h in (0, 4)]
            [0, 4]

        .. SEEALSO:: :meth:`with_hermitian_hull_dimension`, :meth:`with_relative_hull_dimension`,
           :meth:`shortest_embedding`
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
        partner = self._required(other)
        wanted = integer("h", h, 0)
        space = RelativeVariation(self._space, partner).to(wanted)
        return self._derived(space, "with_relative_hull_dimension", other, wanted)

    def _embedding(
        self, method: str, e: int, h: IntegerLike | None, seed: IntegerLike | None
    ) -> Self:
        number = 0 if seed is None else integer("seed", seed, 0)
        k = self._space.dimension
        wanted = k if h is None else integer("h", h, 0, k)
        embedded = shortest_embedding(self._space, e, wanted, number)
        return self._derived(embedded, method, wanted, number)

    def shortest_embedding(
        self, h: IntegerLike | None = None, seed: IntegerLike | None = None
    ) -> Self:
        r"""
        Return this code with the fewest further coordinates that give its hull dimension ``h``.

        The result has the generator matrix of this code, followed by the new columns. For a PRM
        code, its length needs no matrix. See :doc:`variation`.

        INPUT:

        - ``h`` -- (default: the dimension, for a self-orthogonal code) an integer from 0, for an
          LCD code, to the dimension
        - ``seed`` -- (default: 0) a nonnegative integer that picks among the shortest embeddings,
          whose distances differ; the same call gives the same columns in every release

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: E = PRM(2, 2, 1).dual_code().shortest_embedding()
            sage: E.length(), E.is_self_dual(), E.minimum_distance()
            (8, True, 4)
            sage: C = PRM(7, 4, 10)
            sage: C.shortest_embedding().length() - C.length()
            113
            sage: PRM(3, 2, 1).shortest_embedding(0)
            [16, 3] embedding of PRM(3, 2, 1) with hull dimension 0 over GF(3)

        .. SEEALSO:: :meth:`shortest_hermitian_embedding`, :meth:`with_hull_dimension`
        """
        return self._embedding("shortest_embedding", 0, h, seed)

    def shortest_hermitian_embedding(
        self, h: IntegerLike | None = None, seed: IntegerLike | None = None
    ) -> Self:
        r"""
        Return :meth:`shortest_embedding` for the Hermitian form.

        With the default ``h``, this is the quantum Construction X.

        INPUT:

        - ``h``, ``seed`` -- as for :meth:`shortest_embedding`

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(9, 2, 3)
            sage: C.hermitian_eaqecc_parameters()
            [[91, 73, ≥5; 2]]_3
            sage: E = C.shortest_hermitian_embedding()
            sage: E.length(), E.is_hermitian_self_orthogonal()
            (93, True)
        """
        e = hermitian_exponent(self.base_field())
        return self._embedding("shortest_hermitian_embedding", e, h, seed)
