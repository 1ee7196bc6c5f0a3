"""The algorithms for the dimension of a Euclidean or Hermitian hull, which every code takes."""

from __future__ import annotations

from sage.coding.linear_code import AbstractLinearCode
from sage.rings.integer import Integer

from .._bridge.fields import hermitian_exponent
from .._hulls.hull import hull_of
from .._hulls.pairings import known_hull_dimension, twist_of
from .._hulls.rules.prm import on_common_points
from .._prm.words.hull_forms import orthogonal_forms, sparse_hermitian_hull_dimension
from .._reports import crosscheck
from .._reports.derivation import HullDerivation
from .._spaces.prm import Augmented, PRMSpace
from .._support import choice, shown
from .lazy import LazyLinearCode

_ALGORITHMS = ("formula", "recursion", "sparse", "gram", "sage")


class HullDimensions(LazyLinearCode):
    def _from_monomials(self, algorithm: str, other: AbstractLinearCode | None, e: int) -> int:
        space = self._space
        # A code and its dual have the same hull, up to conjugation.
        code = space.primal if other is None and isinstance(space, Augmented) else space
        pair = on_common_points(code, code if other is None else self._required(other))
        if pair is None or not isinstance(code, PRMSpace):
            rule = "PRM codes on the same representatives, or the dual of one"
            raise ValueError(f"algorithm {algorithm!r} needs {rule}, got {shown(self)}")
        mine, theirs = (each.parameters for each in pair)
        if algorithm == "recursion" and (e or other is not None):
            raise ValueError("algorithm 'recursion' needs the Euclidean hull of one code")
        if algorithm == "recursion":
            return int(HullDerivation(self, mine).hull_dimension)
        if e and other is None:
            return sparse_hermitian_hull_dimension(mine, twist_of(space, e))
        return len(orthogonal_forms(mine, theirs, twist_of(space, e)).pivots)

    def _hull_dimension(
        self, e: int, algorithm: str | AbstractLinearCode, other: AbstractLinearCode | None
    ) -> Integer:
        if isinstance(algorithm, AbstractLinearCode | None) and other is None:
            algorithm, other = "formula", algorithm
        partner = self._partner(other)
        if choice("algorithm", algorithm, _ALGORITHMS) == "formula":
            known = known_hull_dimension(self._space, partner, e)
            return Integer(hull_of(self._space, partner, e).dimension if known is None else known)
        if algorithm == "gram":
            return crosscheck.gram_hull_dimension(self, twist_of(partner, e), other)
        if algorithm == "sage":
            return crosscheck.sage_hull_dimension(self, twist_of(partner, e), other)
        return Integer(self._from_monomials(algorithm, other, e))

    def hull_dimension(
        self,
        algorithm: str | AbstractLinearCode = "formula",
        other: AbstractLinearCode | None = None,
    ) -> Integer:
        r"""
        Return the dimension of the hull `C \cap C^\perp`.

        INPUT:

        - ``algorithm`` -- one of

          - ``"formula"`` (default) -- a formula where the code has one, which builds no matrix and
            no point; and else this package's rank of `G G^T`
          - ``"gram"`` -- `k` minus the rank of `G G^T`
          - ``"sage"`` -- the intersection of a plain ``LinearCode`` with its dual
          - ``"recursion"`` -- for a PRM code and its dual, the steps of ``hull_derivation()``; it
            shares its counts with the formula, so it is no independent check
          - ``"sparse"`` -- for those codes, the rank of the sparse matrix of the entry formula

        - ``other`` -- (default: this code) the code to take the hull against; it may come first

        ``"gram"`` and ``"sage"`` are Sage's work alone wherever it has fast matrices. For a long
        code, ``"sage"`` is the kernel of a Gram matrix; :doc:`verifying` has the details.

        ALGORITHM:

        For a PRM code with `v` in the open interval `I_r = (rQ/2, (r + 1)Q/2)` below `mQ/2`, Song
        and Yue [SY2026]_ prove that the rank of `G G^T` is
        `\Delta_r(v) = A_r(v) + \Delta_{r-2}(v - Q)`. Duality gives the degrees above `mQ/2`, and at
        the ends of the intervals the hull is a PRM code or zero [KK2024]_, [SL2024]_.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).hull_dimension()
            784
            sage: [PRM(4, 3, 4).hull_dimension(a) for a in ("formula", "recursion", "gram", "sage")]
            [24, 24, 24, 24]
            sage: PRM(5, 2, 4).dual_code().hull_dimension("gram")
            15
            sage: PRM(101, 200, 9010).hull_dimension().ndigits()
            399

        .. SEEALSO:: :meth:`hull`, :meth:`hull_defect`, :meth:`verify_hull`
        """
        return self._hull_dimension(0, algorithm, other)

    def hermitian_hull_dimension(
        self,
        algorithm: str | AbstractLinearCode = "formula",
        other: AbstractLinearCode | None = None,
    ) -> Integer:
        r"""
        Return the dimension of :meth:`hermitian_hull` [RS2023a]_.

        For PRM codes and their duals, the count of :doc:`proofs/galois` gives it at any size.

        INPUT:

        - ``algorithm``, ``other`` -- as for :meth:`hull_dimension`, but without ``"recursion"``

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: [PRM(9, 2, 5).hermitian_hull_dimension(a) for a in ("formula", "sparse", "gram")]
            [16, 16, 16]
            sage: PRM(49, 10, 200).hermitian_hull_dimension()
            13817518801863107
            sage: PRM(49, 5, 96).dual_code().hermitian_hull_dimension()
            59161228

        .. SEEALSO:: :meth:`galois_hull_dimension`, :meth:`hermitian_quantum_code`
        """
        return self._hull_dimension(hermitian_exponent(self.base_field()), algorithm, other)
