"""The methods of a PRM code as an evaluation code: its space, monomials and words."""

from __future__ import annotations

from collections.abc import Hashable
from functools import cached_property
from typing import Any, ClassVar

from sage.coding.linear_code import LinearCodeGeneratorMatrixEncoder
from sage.rings.integer import Integer
from sage.schemes.projective.projective_space import ProjectiveSpace
from sage.structure.element import Matrix, Vector

from .._arguments import choice, integer
from .._counting import parameters
from .._limits import require
from .decoder import MultistageDecoder
from .derived import AugmentedCode
from .encoders import PolynomialEncoder, VectorEncoder
from .evaluator import Evaluator
from .fields import finite_field
from .generic import CodeWithHull, DualCode
from .normalization import NORMALIZATIONS


class EvaluationCode(CodeWithHull):
    """The part of ``ProjectiveReedMullerCode`` that does not concern hulls."""

    _registered_encoders: ClassVar[dict[str, Any]] = {
        "EvaluationVector": VectorEncoder,
        "EvaluationPolynomial": PolynomialEncoder,
        "GeneratorMatrix": LinearCodeGeneratorMatrixEncoder,
    }
    _registered_decoders: ClassVar[dict[str, Any]] = {"Multistage": MultistageDecoder}
    _default_names = ("EvaluationVector", "Multistage")

    def __init__(
        self, base_field: Any, order: Any, projective_dimension: Any, normalization: str = "first"
    ) -> None:
        field = finite_field("base_field", base_field)
        self._p, self._q = int(field.characteristic()), int(field.order())
        self._v = integer("order", order, 0)
        self._m = integer("projective_dimension", projective_dimension, 1)
        self._normalization = choice("normalization", normalization, NORMALIZATIONS)
        self._evaluator = Evaluator(field, self._m, self._v, self._normalization)
        super().__init__(field, parameters.length(self._q, self._m))

    def _with_order(self, order: int) -> Any:
        """Return the PRM code of another order on the same representatives."""
        raise NotImplementedError

    def _short_name(self) -> str:
        option = ", 'last'" if self._normalization == "last" else ""
        return f"PRM({Integer(self._q)}, {self._m}, {Integer(self._v)}{option})"

    def _description(self) -> str:
        return f"projective Reed-Muller code {self._short_name()}"

    def _ignores_normalization(self) -> bool:
        return self._v % (self._q - 1) == 0 or self._v > self._m * (self._q - 1)

    def _canonical_key(self) -> Hashable:
        if self._v > self._m * (self._q - 1):
            return "whole space"
        return "PRM", self._v, self._ignores_normalization() or self._normalization

    def _find_dimension(self) -> int:
        return parameters.dimension(self._q, self._m, self._v)

    def _is_zero(self) -> bool:
        return False

    def _find_distance(self) -> int:
        return parameters.minimum_distance(self._q, self._m, self._v)

    def _build_generator_matrix(self) -> Matrix:
        return self._evaluator.generator_matrix()

    def _holds(self, word: Vector) -> bool:
        return self._evaluator.interpolate(word) is not None

    def _an_element_(self) -> Vector:
        return self.minimum_weight_codeword()

    def _build_dual(self) -> Any:
        dual_order = self._m * (self._q - 1) - self._v
        if dual_order < 0:
            return DualCode(self)
        if self._v % (self._q - 1) == 0 and self._v > 0 and dual_order > 0:
            return AugmentedCode(self)
        return self._with_order(dual_order)

    def _require_point_list(self) -> None:
        n = int(self.length())
        require("a list of {} points", n, memory=n * (400 + 40 * self._m))

    @cached_property
    def _rational_points(self) -> tuple[Any, ...]:
        self._require_point_list()
        return tuple(self.projective_space().rational_points())

    @cached_property
    def _basis_monomials(self) -> tuple[Any, ...]:
        return self._evaluator.polynomials.monomials_of_code_degree(self._evaluator.basis)

    def order(self) -> Integer:
        r"""
        Return the degree `v` of the forms that are evaluated.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).order()
            10
        """
        return Integer(self._v)

    def projective_dimension(self) -> Integer:
        r"""
        Return the dimension `m` of the projective space.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).projective_dimension()
            4
        """
        return Integer(self._m)

    def normalization(self) -> str:
        r"""
        Return which nonzero coordinate of a representative is 1: ``"first"`` or ``"last"``.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).normalization()
            'first'
        """
        return self._normalization

    def polynomial_ring(self) -> Any:
        r"""
        Return the ring in `x_0, \ldots, x_m` that holds the monomials.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).polynomial_ring()
            Multivariate Polynomial Ring in x0, x1, x2 over Finite Field of size 5
        """
        return self._evaluator.polynomials.ring

    def projective_space(self) -> Any:
        r"""
        Return the projective space whose points index the coordinates.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).projective_space()
            Projective Space of dimension 2 over Finite Field of size 5
        """
        return ProjectiveSpace(self._m, self.base_field(), self.polynomial_ring().variable_names())

    def points(self) -> tuple[Any, ...]:
        r"""
        Return Sage's rational points; coordinate `i` of a word belongs to point `i`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 1).points()
            ((0 : 1), (1 : 1), (2 : 1), (1 : 0))
        """
        return self._rational_points

    def representatives(self) -> tuple[tuple[Any, ...], ...]:
        r"""
        Return, for each of :meth:`points`, the coordinate tuple at which forms are evaluated.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 1).representatives()
            ((0, 1), (1, 1), (1, 2), (1, 0))
            sage: PRM(3, 1, 1, normalization="last").representatives()
            ((0, 1), (1, 1), (2, 1), (1, 0))
        """
        self._require_point_list()
        return self._evaluator.points.representatives()

    def monomials(self) -> tuple[Any, ...]:
        r"""
        Return the monomials whose evaluations are the rows of the generator matrix.

        They are the monomials of degree `v` in which only the first variable that occurs may have
        an exponent above `q - 1`, in descending lexicographic order. The normalization ``"last"``
        reverses the variables of each.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(2, 2, 3).monomials()
            (x0^3, x0^2*x1, x0^2*x2, x0*x1*x2, x1^3, x1^2*x2, x2^3)
            sage: PRM(3, 1, 2, normalization="last").monomials()
            (x1^2, x0*x1, x0^2)
        """
        return self._basis_monomials

    def evaluate(self, f: Any) -> Vector:
        r"""
        Return the codeword of the form ``f``.

        INPUT:

        - ``f`` -- a homogeneous polynomial of degree `v` in `m + 1` variables. It may come from
          any ring over the field; variables are matched by position.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: R.<s, t> = GF(3)[]
            sage: PRM(3, 1, 2).evaluate(s*t)
            (0, 1, 2, 0)
            sage: PRM(3, 1, 2).evaluate(s)
            Traceback (most recent call last):
            ...
            ValueError: f must be homogeneous of degree 2, got degree 1: s
        """
        return self._evaluator.evaluate("f", f)

    def minimum_weight_codeword(self) -> Vector:
        r"""
        Return a word of minimum weight.

        ALGORITHM:

        With `v - 1 = rQ + s` and `0 \leq s < Q`, evaluate Sørensen's form
        `x_0 \prod_{i=1}^{r} (x_0^Q - x_i^Q) \prod_{j=1}^{s} (x_{r+1} - a_j x_0)` with distinct
        `a_j`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(7, 4, 10)
            sage: word = C.minimum_weight_codeword()
            sage: word in C, word.hamming_weight()
            (True, 196)
        """
        return self._evaluator.minimum_weight_word()
