"""A monomially equivalent code with a smaller hull."""

from __future__ import annotations

from collections.abc import Hashable
from functools import cached_property
from typing import Any

from sage.rings.integer import Integer
from sage.structure.element import Matrix, Vector

from .generic import CodeWithHull, DualCode, describe
from .matrices import frozen, require_linear_algebra, require_vector


def _times(word: Vector, multipliers: Any) -> Vector:
    return word.parent()([entry * factor for entry, factor in zip(word, multipliers, strict=True)])


class ScaledCode(CodeWithHull):
    r"""
    A PRM code with some coordinates scaled, as ``with_hull_dimension`` returns it.

    Its length, dimension, distance, dual distance and hull dimension need no matrix.

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: S = PRM(7, 4, 10).with_hull_dimension(700); S
        [2801, 896] PRM(7, 4, 10) scaled to hull dimension 700 over GF(7)
        sage: S.minimum_distance(), S.eaqecc_parameters()
        (196, [[2801, 1205, ≥42; 196]]_7)
    """

    def __init__(self, code: Any, hull_dimension: int) -> None:
        super().__init__(code.base_field(), code.length())
        self._code, self._hull_dimension = code, Integer(hull_dimension)
        self._recipe = (code, "with_hull_dimension", hull_dimension)

    def _description(self) -> str:
        return f"{describe(self._code)} scaled to hull dimension {self._hull_dimension}"

    def _find_dimension(self) -> int:
        return self._code.dimension()

    def _find_distance(self) -> int:
        return self._code.minimum_distance()

    def _known_hull_dimension(self) -> int:
        return self._hull_dimension

    def _canonical_key(self) -> Hashable:
        unchanged = self._hull_dimension == self._code.hull_dimension()
        return self._code._canonical_key() if unchanged else None

    def _build_dual(self) -> Any:
        return _ScaledDual(self)

    @cached_property
    def _scaling(self) -> tuple[Any, tuple[int, ...]]:
        """The factor and the places it scales. Stored codes rely on this very choice."""
        require_vector(self.length())
        field, hull = self.base_field(), self._code.hull()
        count = hull.dimension() - self._hull_dimension
        if count == 0:
            return field.one(), ()
        require_linear_algebra(field, hull.dimension(), self.length())
        factor = next(element for element in field if element**3 != element)
        return factor, tuple(hull.generator_matrix().pivots()[:count])

    def _build_generator_matrix(self) -> Matrix:
        factor, places = self._scaling
        generator = self._code.generator_matrix().__copy__()
        for place in places:
            generator.rescale_col(place, factor)
        return generator

    def _holds(self, word: Vector) -> bool:
        return _times(word, (~factor for factor in self.column_multipliers())) in self._code

    def original_code(self) -> Any:
        r"""
        Return the code before scaling.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).with_hull_dimension(2).original_code()
            [31, 10] projective Reed-Muller code PRM(5, 2, 3) over GF(5)
        """
        return self._code

    def column_multipliers(self) -> Vector:
        r"""
        Return the immutable vector of the factors that scale the coordinates.

        The scaled places are the first pivots of the original hull. The factor is the first
        element of the field other than 0, 1 and `-1`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(5, 1, 2)
            sage: S = C.with_hull_dimension(1)
            sage: S.column_multipliers()
            (2, 2, 1, 1, 1, 1)
            sage: scaling = diagonal_matrix(S.column_multipliers())
            sage: S.generator_matrix() == C.generator_matrix() * scaling
            True
        """
        factor, places = self._scaling
        multipliers = [self.base_field().one()] * self.length()
        for place in places:
            multipliers[place] = factor
        return frozen(self.ambient_space()(multipliers))

    def minimum_weight_codeword(self) -> Vector:
        r"""
        Return a word of minimum weight.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).with_hull_dimension(2).minimum_weight_codeword().hamming_weight()
            15
        """
        return _times(self._code.minimum_weight_codeword(), self.column_multipliers())


class _ScaledDual(DualCode):
    """The dual of a scaled code, which is equivalent to the dual of the original."""

    def _canonical_key(self) -> Hashable:
        unchanged = self._primal._canonical_key() is not None
        return self._primal.original_code().dual_code()._canonical_key() if unchanged else None

    def _find_distance(self) -> int:
        return self._primal.original_code().dual_code().minimum_distance()
