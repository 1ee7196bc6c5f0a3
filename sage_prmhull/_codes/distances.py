"""Methods about the minimum distance and the generalized Hamming weights."""

from __future__ import annotations

from sage.rings.integer import Integer
from sage.structure.element import Vector

from .._bridge import gap
from .._questions import distance
from .._questions.hierarchy import generalized_weight, weight_hierarchy
from .._questions.weights import require_search
from .._support import IntegerLike, choice, integer
from .lazy import LazyLinearCode


class DistanceMethods(LazyLinearCode):
    def minimum_distance(self, algorithm: str | None = None) -> Integer:
        r"""
        Return the minimum distance; for a zero code, 0.

        A formula [Sor1991]_ gives it for PRM codes, their duals, scalings and Euclidean hulls.
        For other codes, a low-weight word may meet a proved bound, or else the search of
        :doc:`distances` runs [Gra2006]_.

        INPUT:

        - ``algorithm`` -- (optional) one of

          - ``"search"`` -- prove it again from the generator matrix alone, with no formula,
            family, symmetry or earlier bound; recommended for a number that goes into a paper
          - ``"gap"`` or ``"guava"`` -- have GAP search instead

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).minimum_distance()
            196
            sage: C = PRM(GF(9, "a", modulus=[1, 0, 1]), 2, 1)
            sage: C.minimum_distance(), C.minimum_distance(algorithm="gap")
            (81, 81)
            sage: PRM(4, 2, 3).hull().minimum_distance(algorithm="search")
            8

        .. SEEALSO:: :meth:`distance_bounds`, :meth:`minimum_weight_codeword`,
           :meth:`weight_distribution`
        """
        if algorithm is not None:
            choice("algorithm", algorithm, ("search", "gap", "guava"))
        if algorithm == "search":
            return Integer(distance.searched_distance(self._space))
        if algorithm is None or self._space.is_zero():
            return Integer(distance.distance(self._space))
        require_search(self._space, self._space.length)
        return Integer(gap.minimum_distance(self._space.generator, algorithm))

    def minimum_distance_bound(self) -> Integer:
        r"""
        Return a proved lower bound on the weight of nonzero words, within about a second.

        It is the minimum distance if that is as quick. Otherwise it comes from the codes that this
        one was made of, or from as much of the search as has been done.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).punctured([1000, 2000]).minimum_distance_bound()
            194
        """
        return Integer(distance.distance_bound(self._space))

    def distance_bounds(self) -> tuple[Integer, Integer]:
        r"""
        Return a proved lower and upper bound on :meth:`minimum_distance`, after a short search.

        It takes about a second, and profits from whatever work was done on the code before.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).distance_bounds()
            (196, 196)
            sage: low, high = PRM(16, 2, 22).subfield_subcode(GF(2)).distance_bounds()
            sage: low < high
            True

        .. SEEALSO:: :meth:`minimum_distance`, :meth:`minimum_distance_bound`
        """
        low, high = distance.distance_bounds(self._space)
        return Integer(low), Integer(high)

    def minimum_weight_codeword(self) -> Vector:
        r"""
        Return a word of minimum weight; for a zero code, the zero word.

        The same calls give the same word on every machine, but another release may choose another.

        ALGORITHM:

        For a PRM code with `v - 1 = rQ + s` and `0 \leq s < Q`, evaluate Sørensen's form
        `x_0 \prod_{i=1}^{r} (x_0^Q - x_i^Q) \prod_{j=1}^{s} (x_{r+1} - a_j x_0)` with distinct
        `a_j` [Sor1991]_.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(7, 4, 10)
            sage: word = C.minimum_weight_codeword()
            sage: word in C, word.hamming_weight()
            (True, 196)
        """
        return self.zero() if self._space.is_zero() else distance.minimum_weight_word(self._space)

    def minimum_weight_count(self) -> Integer:
        r"""
        Return the number of words of minimum weight; for a zero code, 1.

        ALGORITHM:

        A formula for a PRM code [GL2024]_, for its :doc:`hull <hull>`, and for an affine
        Reed-Muller code [DGM1970]_. Otherwise a list of the words of that weight, or
        :meth:`weight_distribution` where that is less work.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(4, 2, 3)
            sage: C.minimum_weight_count(), C.weight_distribution()[C.minimum_distance()]
            (630, 630)
            sage: C.dual_code().minimum_weight_count()
            63
        """
        return Integer(distance.minimum_weight_word_count(self._space))

    def generalized_hamming_weight(self, r: IntegerLike) -> Integer:
        r"""
        Return `d_r`, the fewest positions on which a subcode of dimension ``r`` can live.

        :doc:`weights` says which are known at any size, after [San2026]_ and [Wei1991]_; the others
        are searched.

        INPUT:

        - ``r`` -- an integer from 1 to the dimension

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: [PRM(5, 3, 5).generalized_hamming_weight(r) for r in (1, 2, 3, 56)]
            [25, 30, 31, 156]
            sage: PRM(5, 3, 5).generalized_hamming_weight(4)
            Traceback (most recent call last):
            ...
            LimitError: v must be below q = 5 or above (m - 1)(q - 1) = 8, got 5: in the degrees
            between, d_r is an open problem for 3 < r < 41, and a search through the subcodes ...

        .. SEEALSO:: :meth:`weight_hierarchy`
        """
        return Integer(generalized_weight(self._space, integer("r", r, 1, self._space.dimension)))

    def weight_hierarchy(self) -> tuple[Integer, ...]:
        r"""
        Return :meth:`generalized_hamming_weight` for each `r` from 1 to the dimension.

        EXAMPLES::

            sage: from sage_prmhull import PRM, LinearCodeWithHull
            sage: PRM(4, 2, 2).weight_hierarchy()
            (12, 15, 16, 19, 20, 21)
            sage: LinearCodeWithHull(codes.HammingCode(GF(2), 3)).weight_hierarchy()
            (3, 5, 6, 7)

        .. SEEALSO:: :meth:`generalized_hamming_weight`
        """
        return tuple(map(Integer, weight_hierarchy(self._space)))
