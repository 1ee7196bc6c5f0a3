"""Inherited methods that make new codes, here as codes of the package."""

from __future__ import annotations

from collections.abc import Container, Iterable
from functools import partial
from numbers import Integral
from typing import Self

from sage.coding.linear_code import AbstractLinearCode
from sage.combinat.permutation import Permutation
from sage.structure.element import Matrix

from ..._bridge import linear_algebra as la
from ..._bridge.code_arguments import column_order, position_list, require_comparable
from ..._bridge.fields import subfield_of
from ..._questions.comparison import lies_in
from ..._spaces.coordinates import Extended, Punctured, Shortened
from ..._spaces.equivalent import Permuted
from ..._spaces.foreign import space_of
from ..._spaces.space import Space
from ..._spaces.spanned import DirectSum, Product, Spanned
from ..._support import Field, IntegerLike, integer, interruptible, shown
from ..lazy import LazyLinearCode


class Constructions(LazyLinearCode):
    def _removable(self, L: Iterable[IntegerLike] | IntegerLike) -> list[int]:
        n = self._space.length
        removed = sorted(set(position_list("L", [L] if isinstance(L, Integral) else L, n)))
        if len(removed) == n:
            raise ValueError(f"L must leave at least one of the {n} positions, got {shown(L)}")
        return removed

    def punctured(self, L: Iterable[IntegerLike] | IntegerLike) -> Self:
        r"""
        Return the code without the positions in ``L``.

        INPUT:

        - ``L`` -- a position, or an iterable of positions, counted from 0

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: P = PRM(5, 2, 3).punctured([0]); P
            Puncturing of [31, 10] projective Reed-Muller code PRM(5, 2, 3) over GF(5)
            on position(s) [0]
            sage: P.minimum_distance(), P.hull_dimension()
            (14, 7)

        .. SEEALSO:: :meth:`shortened`, :meth:`extended_code`
        """
        removed = self._removable(L)
        return self._derived(Punctured.of(self._space, removed), "punctured", removed)

    def shortened(self, L: Iterable[IntegerLike] | IntegerLike) -> Self:
        r"""
        Return the words that are zero at the positions in ``L``, without those positions.

        INPUT:

        - ``L`` -- a position, or an iterable of positions, counted from 0

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(81, 2, 70).shortened([0, 1])
            [6641, 2554] linear code over GF(81)

        .. SEEALSO:: :meth:`punctured`
        """
        removed = self._removable(L)
        return self._derived(Shortened.of(self._space, removed), "shortened", removed)

    def extended_code(self) -> Self:
        r"""
        Return the code with one more position, which makes the sum of each word zero.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 1).extended_code().generator_matrix()
            [0 1 1 1 0]
            [1 1 2 0 2]
        """
        return self._derived(Extended(self._space), "extended_code")

    def permuted_code(self, p: Permutation) -> Self:
        r"""
        Return the code with its positions permuted, as by a matrix's ``permute_columns(p)``.

        INPUT:

        - ``p`` -- a permutation of the positions, counted from 1

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(7, 4, 10).permuted_code(Permutation([2, 3, 1]))
            sage: C.minimum_distance(), C.hull_dimension()
            (196, 784)
        """
        order = column_order("p", p, self._space.length)
        return self._derived(Permuted(self._space, order), "permuted_code", p)

    def direct_sum(self, other: AbstractLinearCode) -> Self:
        r"""
        Return the code of the words `(u \mid v)`, with `u` in this code and `v` in ``other``.

        Its weights and its distance come from those of the two codes, and so do its dual's.

        INPUT:

        - ``other`` -- a linear code over the same field

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 1).direct_sum(PRM(3, 2, 1))
            [17, 5] linear code over GF(3)
        """
        span = DirectSum(self._space, self._over_same_field("other", other))
        return self._derived(span, "direct_sum", other)

    def u_u_plus_v_code(self, other: AbstractLinearCode) -> Self:
        r"""
        Return the code of the words `(u \mid u + v)`, with `u` in this code and `v` in ``other``.

        INPUT:

        - ``other`` -- a linear code of the same field and length

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 2).u_u_plus_v_code(PRM(3, 1, 0)).minimum_distance()
            4
        """
        first = self._space
        second = self._required(other)

        def build(first: Space, second: Space) -> Matrix:
            top = la.side_by_side(first.generator, first.generator)
            zeros = la.zero_matrix(first.field, second.dimension, first.length)
            return la.stacked(top, la.side_by_side(zeros, second.generator))

        span = Spanned(2 * first.length, first.dimension + second.dimension, build, first, second)
        return self._derived(span, "u_u_plus_v_code", other)

    def juxtapose(self, other: AbstractLinearCode) -> Self:
        r"""
        Return the code that the two generator matrices span side by side.

        INPUT:

        - ``other`` -- a linear code of the same field and dimension

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 2).juxtapose(PRM(3, 2, 1)).minimum_distance()
            11
        """
        first = self._space
        second = self._over_same_field("other", other)
        k = first.dimension
        if second.dimension != k:
            raise ValueError(f"other must have dimension {shown(k)}, got {shown(second.dimension)}")
        n = first.length + second.length

        def build(first: Space, second: Space) -> Matrix:
            return la.side_by_side(first.generator, second.generator)

        return self._derived(Spanned(n, k, build, first, second), "juxtapose", other)

    def product_code(self, other: AbstractLinearCode) -> Self:
        r"""
        Return the code that the tensor products of the words span.

        Its distance is the product of the two distances.

        INPUT:

        - ``other`` -- a linear code over the same field

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 1).product_code(PRM(3, 1, 2)).minimum_distance()
            6
        """
        span = Product(self._space, self._over_same_field("other", other))
        return self._derived(span, "product_code", other)

    def construction_x(self, other: AbstractLinearCode, aux: AbstractLinearCode) -> Self:
        r"""
        Return the code whose words end in a word of ``aux`` that names their coset of ``other``.

        INPUT:

        - ``other`` -- a subcode
        - ``aux`` -- a code whose dimension is the codimension of ``other``

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 3).construction_x(PRM(3, 1, 1), PRM(3, 1, 1)).minimum_distance()
            3
        """
        space = self._space
        subcode = self._required(other)
        auxiliary = self._over_same_field("aux", aux)
        if not lies_in(subcode, space):
            raise ValueError(f"other must be a subcode of {self}, got {shown(other)}")
        integer("the dimension of aux", auxiliary.dimension, 0, space.dimension)

        def build(space: Space, subcode: Space, auxiliary: Space) -> Matrix:
            rows = la.stacked(subcode.generator, space.generator)
            zeros = la.zero_matrix(
                space.field, space.dimension - auxiliary.dimension, auxiliary.length
            )
            basis = la.rows_at(rows, la.pivots(rows.transpose()))
            return la.side_by_side(basis, la.stacked(zeros, auxiliary.generator))

        span = Spanned(
            space.length + auxiliary.length, space.dimension, build, space, subcode, auxiliary
        )
        return self._derived(span, "construction_x", other, aux)

    def galois_closure(self, F0: Field) -> Self:
        r"""
        Return the smallest code with all conjugates of this one over the subfield ``F0``.

        INPUT:

        - ``F0`` -- a subfield of the base field

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(8, 1, 1).galois_closure(GF(2))
            [9, 4] linear code over GF(8)
        """
        space = self._space
        subfield = subfield_of("F0", F0, self.base_field())
        degree = space.field.degree() // subfield.degree()
        twists = [int(subfield.order()) ** i for i in range(degree)]

        def build(space: Space) -> Matrix:
            la.require_linear_algebra(space.field, len(twists) * space.dimension, space.length)
            return la.stacked(*(la.conjugate(space.generator, twist) for twist in twists))

        span = Spanned(space.length, None, build, space)
        return self._derived(span, "galois_closure", subfield)

    def is_subcode(self, other: AbstractLinearCode) -> bool:
        r"""
        Return whether every word lies in ``other``; for PRM codes, at any size.

        INPUT:

        - ``other`` -- a linear code

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: [PRM(81, 2, 70).is_subcode(PRM(81, 2, v)) for v in (71, 150)]
            [False, True]
        """
        if not isinstance(other, Container):
            raise TypeError(f"other must be a linear code, got {shown(other)}")
        if isinstance(other, AbstractLinearCode):
            if other.length() != self.length():
                return False
            require_comparable("other", other.base_field(), self.base_field())
            if other.base_field() == self.base_field():
                return lies_in(self._space, space_of(other))
        return bool(interruptible(partial(super().is_subcode, other)))
