"""The codes derived from a PRM code that know more than linear algebra would tell."""

from __future__ import annotations

from collections.abc import Hashable
from typing import TYPE_CHECKING, Any

from sage.modules.free_module_element import vector
from sage.structure.element import Matrix, Vector

from .._counting import hulls as counting
from .._counting.parameters import length, minimum_distance
from .._monomials.hulls import hermitian_hull_dimension, orthogonal_forms
from .generic import CodeWithHull, DualCode, RelativeHull, describe

if TYPE_CHECKING:
    from .evaluation_code import EvaluationCode


class AugmentedCode(DualCode):
    """The dual of C_v when Q divides 0 < v < mQ: the code of order mQ - v plus the ones word."""

    def __init__(self, primal: EvaluationCode) -> None:
        super().__init__(primal)
        self._subcode = primal._with_order(primal._m * (primal._q - 1) - primal._v)
        self._subspace_dimension = primal._v // (primal._q - 1)

    def _ones(self) -> Vector:
        return self._subcode._evaluator.subspace_indicator(self._subcode._m)

    def _build_generator_matrix(self) -> Matrix:
        return self._subcode.generator_matrix().stack(self._ones().row())

    def _find_distance(self) -> int:
        return length(self._subcode._q, self._subspace_dimension)

    def _holds(self, word: Vector) -> bool:
        # The words of the subcode sum to 0, and the ones word sums to 1.
        return word - sum(word) * self._ones() in self._subcode

    def minimum_weight_codeword(self) -> Vector:
        r"""
        Return a word of minimum weight: the indicator of a projective subspace.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(2, 2, 1).dual_code().minimum_weight_codeword()
            (0, 0, 0, 0, 1, 1, 1)
        """
        return self._subcode._evaluator.subspace_indicator(self._subspace_dimension)


class PRMRelativeHull(RelativeHull):
    """The relative hull of two PRM codes on the same representatives."""

    def __init__(self, code: EvaluationCode, other: EvaluationCode, dimension: int) -> None:
        super().__init__(code, other)
        self._known_dimension = dimension
        self._degrees = (code._q, code._m, code._v, other._v)

    def _find_dimension(self) -> int:
        return self._known_dimension

    def _build_generator_matrix(self) -> Matrix:
        return self._code._evaluator.form_matrix(orthogonal_forms(self._code._p, *self._degrees))

    def _find_distance(self) -> int:
        degree = counting.relative_hull_degree(*self._degrees)
        if degree is None:
            return super()._find_distance()
        return minimum_distance(self._code._q, self._code._m, degree)


class PRMHull(PRMRelativeHull):
    """The Euclidean hull of a PRM code, where that is not a PRM code."""

    def __init__(self, code: EvaluationCode, dimension: int) -> None:
        super().__init__(code, code, dimension)
        self._recipe = (code, "hull")
        self._lower_degree = counting.lower_degree(code._q, code._m, code._v)

    def _canonical_key(self) -> Hashable:
        if self._lower_degree is None:
            return None
        return "hull", self._lower_degree, self._code.normalization()

    def minimum_weight_codeword(self) -> Vector:
        r"""
        Return a word of minimum weight; for a zero hull, the zero word.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: H = PRM(5, 2, 5).hull()
            sage: word = H.minimum_weight_codeword()
            sage: word in H, word.hamming_weight(), H.minimum_distance()
            (True, 15, 15)
        """
        if self._lower_degree is None:
            return self.zero()
        return self._code._with_order(self._lower_degree).minimum_weight_codeword()


class HermitianHull(CodeWithHull):
    """The Hermitian hull of a PRM code over the field with ``root ** 2`` elements."""

    def __init__(self, code: EvaluationCode, root: int) -> None:
        super().__init__(code.base_field(), code.length())
        self._code, self._root = code, root
        self._recipe = (code, "hermitian_hull")

    def _description(self) -> str:
        return f"Hermitian hull of {describe(self._code)}"

    def _find_dimension(self) -> int:
        code = self._code
        return hermitian_hull_dimension(code._p, self._root, code._m, code._v)

    def _find_distance(self) -> int:
        code = self._code
        # Below this bound, Sørensen's minimum-weight form has no partner.
        if (self._root + 1) * code._v <= code._m * (code._q - 1):
            return code.minimum_distance()
        return super()._find_distance()

    def _build_generator_matrix(self) -> Matrix:
        code = self._code
        forms = orthogonal_forms(code._p, code._q, code._m, code._v, code._v, self._root)
        return code._evaluator.form_matrix(forms)

    def _holds(self, word: Vector) -> bool:
        conjugate: Any = vector(self.base_field(), [entry**self._root for entry in word])
        return word in self._code and conjugate in self._code.dual_code()
