"""A PRM code, and the one dual of such a code that is not a PRM code itself."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from functools import cached_property

from sage.structure.element import Matrix, Vector

from .._bridge.evaluator import Evaluator
from .._bridge.listings import Listings
from .._bridge.matrices import dense_vector
from .._counting.parameters import dimension, length, minimum_distance
from .space import Dual, Space


class Evaluation(Space):
    """The values of all forms of one degree; the basis is that of the monomials."""

    def __init__(self, evaluator: Evaluator) -> None:
        self.evaluator, self.parameters = evaluator, evaluator.parameters
        n = length(self.parameters.q, self.parameters.m)
        super().__init__(evaluator.field, n, self.parameters)

    @cached_property
    def listings(self) -> Listings:
        return Listings(self.evaluator)

    def with_degree(self, v: int) -> Evaluation:
        """Return the PRM code of another degree on the same representatives."""
        return self if v == self.parameters.v else Evaluation(self.evaluator.with_degree(v))

    def description(self) -> str:
        return f"projective Reed-Muller code {self.parameters}"

    def name(self) -> str:
        return str(self.parameters)

    def key(self) -> Hashable:
        code = self.parameters
        if code.is_whole_space:
            return "whole space"
        return "PRM", code.v, code.ignores_normalization or code.normalization

    def _find_dimension(self) -> int:
        return dimension(self.parameters)

    def is_zero(self) -> bool:
        return False

    def is_whole(self) -> bool:
        return self.parameters.is_whole_space

    def _build_generator(self) -> Matrix:
        return self.evaluator.generator_matrix()

    def _holds(self, word: Vector) -> bool:
        return self.evaluator.interpolate(word) is not None

    def _build_dual(self) -> Space:
        code = self.parameters
        if code.is_whole_space:
            return Dual(self)
        if code.v % code.Q == 0 and code.v > 0 and code.dual_degree > 0:
            return Augmented(self)
        return self.with_degree(code.dual_degree)

    def known_distance(self) -> int:
        return minimum_distance(self.parameters)

    def light_words(self) -> Iterator[Vector]:
        points = self.evaluator.points
        yield dense_vector(points.arithmetic, points.minimum_weight_word(self.parameters.v))


class Augmented(Dual):
    """The dual of C_v when Q divides 0 < v < mQ: the code of degree mQ - v plus the ones word."""

    def __init__(self, primal: Evaluation) -> None:
        super().__init__(primal)
        code = primal.parameters
        self.subcode = primal.with_degree(code.dual_degree)
        self._subspace_dimension = code.v // code.Q

    def _indicator(self, dimension: int) -> Vector:
        points = self.subcode.evaluator.points
        return dense_vector(points.arithmetic, points.subspace_indicator(dimension))

    def _ones(self) -> Vector:
        return self._indicator(self.subcode.parameters.m)

    def _build_generator(self) -> Matrix:
        return self.subcode.generator.stack(self._ones().row())

    def _holds(self, word: Vector) -> bool:
        # The words of the subcode sum to 0, and the ones word sums to 1.
        return self.subcode.holds(word - sum(word) * self._ones())

    def known_distance(self) -> int:
        return length(self.q, self._subspace_dimension)

    def light_words(self) -> Iterator[Vector]:
        yield self._indicator(self._subspace_dimension)
