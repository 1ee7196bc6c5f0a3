"""The methods of a PRM code for its Gram matrix and the paper's blocks."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import Any

from sage.rings.integer import Integer
from sage.structure.element import Matrix, RingElement

from .._counting.cases import Case, case_of, interval_index
from .._messages import shown
from .._monomials import exponents
from .._monomials.hulls import principal_monomials
from .decomposition import BlockDecomposition
from .evaluation_code import EvaluationCode
from .gram import form_pairing, monomial_gram
from .polynomials import require_degree


class BlockMethods(EvaluationCode):
    """The part of ``ProjectiveReedMullerCode`` that concerns Gram blocks."""

    def _require_lower_interval(self, method: str) -> None:
        case = case_of(self._q, self._m, self._v)
        if case is Case.LOWER_INTERVAL:
            return
        advice = "principal_monomials(), principal_block() or gram_matrix()"
        if case is Case.UPPER_DUAL and 2 * self._v % (self._q - 1):
            advice = f"dual_code().{method}(), or {advice}"
        raise ValueError(
            f"{method}() needs a degree in an open interval below mQ/2, but v = {shown(self._v)} "
            f"is in {case}; call {advice} instead"
        )

    @cached_property
    def _decomposition(self) -> BlockDecomposition:
        return BlockDecomposition(self)

    def _blocks_for(self, method: str) -> BlockDecomposition:
        self._require_lower_interval(method)
        return self._decomposition

    @cached_property
    def _principal_family(self) -> exponents.Array:
        return principal_monomials(self._p, self._q, self._m, self._v)

    def interval_index(self) -> Integer:
        r"""
        Return the `r` with `rQ/2 < v < (r + 1)Q/2`, for a degree below `mQ/2`.

        The paper's variables `z_0, \dots, z_r` are the last `r + 1` variables; with the
        normalization ``"last"``, they are the first `r + 1` in reverse.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).interval_index()
            3
            sage: PRM(7, 4, 9).interval_index()
            Traceback (most recent call last):
            ...
            ValueError: interval_index() needs a degree in an open interval below mQ/2, but v = 9
            is in case (i), self-orthogonal: 0 < v <= mQ/2 and Q divides 2v; call
            principal_monomials(), principal_block() or gram_matrix() instead
        """
        self._require_lower_interval("interval_index")
        return Integer(interval_index(self._q, self._v))

    def gram_entry(self, f: Any, g: Any) -> Any:
        r"""
        Return the inner product of the words of two forms of degree `v`, without evaluating them.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(5, 2, 3)
            sage: x0, x1, x2 = C.polynomial_ring().gens()
            sage: C.gram_entry(x1^2*x2, x2^3), C.evaluate(x1^2*x2) * C.evaluate(x2^3)
            (4, 4)
        """
        terms = self._evaluator.polynomials.form_terms
        return form_pairing(self.base_field(), [terms("f", f)], [terms("g", g)])[0, 0]

    def gram_matrix(self, monomials: Iterable[Any] | None = None) -> Matrix:
        r"""
        Return the sparse matrix of the inner products of evaluated monomials, in any degree.

        INPUT:

        - ``monomials`` -- (default: the basis, which gives `G G^T`) monomials, or other forms, of
          degree `v`

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(5, 2, 3)
            sage: C.gram_matrix() == C.generator_matrix() * C.generator_matrix().transpose()
            True
            sage: C.gram_matrix(C.monomials()[-3:])
            [0 0 4]
            [0 4 0]
            [4 0 1]
        """
        if monomials is None:
            return monomial_gram(self.base_field(), self._evaluator.basis)
        if isinstance(monomials, RingElement) or not isinstance(monomials, Iterable):
            raise TypeError(f"monomials must be a sequence of monomials, got {shown(monomials)}")
        terms = self._evaluator.polynomials.form_terms
        forms = [terms(f"monomials[{i}]", form) for i, form in enumerate(monomials)]
        return form_pairing(self.base_field(), forms, forms)

    def active_monomials(self) -> tuple[Any, ...]:
        r"""
        Return the monomials of degree `v` with a nonzero Gram entry, for `v` in a lower interval.

        The top layer comes first, then the remainder. Not all of them are basis monomials.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).active_monomials()
            (x1^2*x2, x1*x2^2, x2^3)
        """
        family = self._blocks_for("active_monomials")._local.active
        return self._evaluator.polynomials.monomials(family)

    def support_block(self) -> Matrix:
        r"""
        Return the Gram matrix `S_r^{\mathrm{sym}}(v)` of :meth:`active_monomials`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: S = PRM(4, 3, 4).support_block()
            sage: S.dimensions(), S.rank()
            ((12, 12), 11)
        """
        return self._blocks_for("support_block").S

    def top_layer(self) -> tuple[Any, ...]:
        r"""
        Return the top layer `\mathcal{T}_r(v)`, in descending lexicographic order.

        It consists of the monomials `z_0^{v - |a|} z^a` with `a \in [0, Q]^r` and
        `rQ - v \leq |a| \leq v`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(4, 3, 4).top_layer()[:4]
            (x1^2*x2^2, x1^2*x2*x3, x1^2*x3^2, x1*x2^3)
        """
        return self._evaluator.polynomials.monomials(self._blocks_for("top_layer")._local.top)

    def top_block(self) -> Matrix:
        r"""
        Return `P_r(v)`, which pairs the top layer with its complement partners.

        It is lower triangular, with `(-1)^r` on the diagonal.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).top_block()
            [4 0 0]
            [0 4 0]
            [1 0 4]
        """
        return self._blocks_for("top_block").P

    def remainder_monomials(self) -> tuple[Any, ...]:
        r"""
        Return the active monomials outside the top layer, in descending lexicographic order.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(4, 3, 4).remainder_monomials()
            (x2^4, x3^4)
        """
        family = self._blocks_for("remainder_monomials")._local.remainder
        return self._evaluator.polynomials.monomials(family)

    def block_decomposition(self) -> BlockDecomposition:
        r"""
        Return the matrices of the recursive step, with their row and column monomials.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: blocks = PRM(4, 3, 4).block_decomposition()
            sage: (blocks.C * blocks.P.inverse() * blocks.B).is_zero()
            True
        """
        blocks = self._blocks_for("block_decomposition")
        # Build the index sets now, so that a refusal comes from this call and not from printing.
        blocks._local.active  # noqa: B018
        return blocks

    def rightmost_lift(self, f: Any) -> Any:
        r"""
        Return the nonconstant monomial ``f`` times the `Q`-th power of its last variable.

        The lift has the same values as ``f``, which may have any degree. With the normalization
        ``"last"``, the first variable is raised.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(4, 3, 5)
            sage: x0, x1, x2, x3 = C.polynomial_ring().gens()
            sage: C.rightmost_lift(x1*x2)
            x1*x2^4
        """
        polynomials = self._evaluator.polynomials
        family = polynomials.single_monomial("f", f)
        if not family.any():
            raise ValueError(f"f must be a nonconstant monomial, got {shown(f)}")
        require_degree(int(family.sum()) + self._q - 1)
        return polynomials.monomials(exponents.lifted(family, self._q - 1))[0]

    def reduction(self, f: Any) -> Any:
        r"""
        Return the monomial ``f`` with `Q` taken from its last exponent above `Q`.

        This undoes :meth:`rightmost_lift` and keeps the values.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(4, 3, 5)
            sage: x0, x1, x2, x3 = C.polynomial_ring().gens()
            sage: C.reduction(x1*x2^4)
            x1*x2
        """
        polynomials = self._evaluator.polynomials
        family = polynomials.single_monomial("f", f)
        if int(family.max()) < self._q:
            raise ValueError(
                f"f must have an exponent above q - 1 = {shown(self._q - 1)}, got {shown(f)}"
            )
        return polynomials.monomials(exponents.reduced_once(family, self._q))[0]

    def principal_monomials(self) -> tuple[Any, ...]:
        r"""
        Return ``hull_defect()`` monomials whose Gram block is nonsingular, in any degree.

        Their words span an LCD complement of the hull.

        ALGORITHM:

        In a lower interval this is the paper's `E_r(v)`: the top layer, then the rightmost lift
        of `E_{r-2}(v - Q)`. In other degrees it is part of the basis, chosen by sparse elimination
        unless the hull is a PRM code or zero.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(4, 3, 4)
            sage: C.principal_monomials() == C.top_layer() + (C.polynomial_ring().gen(3)^4,)
            True
            sage: [len(PRM(5, 2, v).principal_monomials()) for v in range(10)]
            [1, 1, 0, 3, 0, 14, 19, 26, 30, 31]
        """
        return self._evaluator.polynomials.monomials_of_code_degree(self._principal_family)

    def principal_block(self) -> Matrix:
        r"""
        Return the Gram matrix of :meth:`principal_monomials`, which is nonsingular.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: block = PRM(7, 4, 10).principal_block()
            sage: block.dimensions(), block.rank()
            ((112, 112), 112)
        """
        return monomial_gram(self.base_field(), self._principal_family)
