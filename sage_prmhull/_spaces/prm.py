"""A PRM code, and the one dual of such a code that is not a PRM code itself."""

from __future__ import annotations

from collections.abc import Hashable, Iterator

from sage.structure.element import Matrix, Vector

from .._arrays.maps import Group, SemimonomialMap
from .._bridge import linear_algebra as la
from .._bridge.matrices import dense_vector, plain_vector, require_matrix
from .._prm.forms.automorphisms import automorphism_group, substitutions
from .._prm.forms.evaluator import Evaluator
from .._prm.forms.listings import Listings
from .._prm.formulas.weights import Weights, low_degree_weights
from .._recursion.hull_dimension import hull_dimension
from .._recursion.parameters import Parameters, dimension, length, minimum_distance
from .._support.caching import cached, cached_attribute
from .._support.types import Array
from .space import Dual, Space


class PRMSpace(Space):
    """The values of all forms of one degree; the basis is that of the monomials."""

    def __init__(self, evaluator: Evaluator) -> None:
        self.evaluator = evaluator
        self.parameters = evaluator.parameters
        n = length(self.parameters.q, self.parameters.m)
        super().__init__(evaluator.field, n, self.parameters)

    @cached_attribute
    def listings(self) -> Listings:
        return Listings(self.evaluator)

    def with_degree(self, v: int) -> PRMSpace:
        """Return the PRM code of another degree on the same representatives."""
        return self if v == self.parameters.v else PRMSpace(self.evaluator.with_degree(v))

    def description(self) -> str:
        return f"projective Reed-Muller code {self.parameters}"

    def name(self) -> str:
        return str(self.parameters)

    def key(self) -> Hashable:
        code = self.parameters
        if code.is_whole_space:
            return "whole space"
        return "PRM", code.v, code.ignores_normalization or code.normalization

    @cached_attribute
    def dimension(self) -> int:
        return dimension(self.parameters)

    def known_dimension(self) -> int:
        return self.dimension

    @cached
    def hull_dimension(self) -> int:
        return hull_dimension(self.parameters)

    def is_zero(self) -> bool:
        return False

    def is_whole(self) -> bool:
        return self.parameters.is_whole_space

    def _build_generator(self) -> Matrix:
        return self.evaluator.monomial_matrix(self.evaluator.basis)

    def columns(self, positions: list[int]) -> Matrix:
        require_matrix(self.dimension, len(positions))
        return self.evaluator.monomial_matrix(self.evaluator.basis, positions)

    def _find_information_set(self) -> Array:
        return self.evaluator.information_set()

    def _build_dual(self) -> Space:
        code = self.parameters
        if code.is_whole_space:
            return Dual(self)
        if code.v % code.Q == 0 and code.v > 0 and code.dual_degree > 0:
            return Augmented(self)
        return self.with_degree(code.dual_degree)

    def encode_systematic(self, symbols: Vector) -> Vector:
        return self.evaluator.encode_systematic(symbols)

    def _encode(self, message: Vector) -> Vector:
        return self.evaluator.encode(self.arithmetic.entries(message))

    def _unencode(self, word: Vector, check: bool) -> Vector | None:
        coefficients = self.evaluator.interpolate(word, check)
        return None if coefficients is None else dense_vector(self.arithmetic, coefficients)

    def contains(self, word: Vector) -> bool:
        return self.is_whole() or self.evaluator.interpolate(word) is not None

    def is_orthogonal_to(self, word: Vector) -> bool:
        return bool((self.evaluator.products(word) == self.arithmetic.zero).all())

    @property
    def word_work(self) -> int:
        return self.evaluator.word_work

    def known_distance(self) -> int:
        return minimum_distance(self.parameters)

    def weight_divisor(self) -> int:
        # By Ax's theorem, this divides the number of zeros of a form in m + 1 variables.
        code = self.parameters
        return code.q ** (code.m // code.v) if code.v else self.length

    def sums_to_zero(self) -> bool:
        code = self.parameters
        return code.v % code.Q == 0 and code.v > 0 and not code.is_whole_space

    def griesmer_weights(self) -> int:
        # For s <= 1, the words of minimum weight lie on a projective subspace, on which all
        # linear or all affine functions are words.
        t, s = divmod(self.parameters.v - 1, self.q - 1)
        return self.parameters.m - t + 1 if s <= 1 and 0 <= t < self.parameters.m else 1

    def symmetries(self) -> Iterator[SemimonomialMap]:
        # The triangular group serves the hulls and subcodes that GL does not keep.
        for is_triangular in (False, True):
            yield from substitutions(self.evaluator, is_triangular)

    def known_group(self, equivalence: str) -> Group:
        return automorphism_group(self.evaluator, equivalence)

    def prm_parameters(self) -> Parameters:
        return self.parameters

    def known_weights(self) -> Weights | None:
        return low_degree_weights(self.parameters)

    def low_weight_words(self) -> Iterator[Vector]:
        for word in self.evaluator.points.minimum_weight_words(self.parameters.v):
            yield dense_vector(self.arithmetic, word)

    def correct(self, word: Vector, erased: Array, budget: int) -> Vector | None:
        return self.evaluator.correct(word, erased, budget)


class Augmented(Dual):
    """The dual of C_v when Q divides 0 < v < mQ: the code of degree mQ - v plus the ones word."""

    in_echelon_form = False

    def __init__(self, primal: PRMSpace) -> None:
        super().__init__(primal)
        code = primal.parameters
        self.subcode = primal.with_degree(code.dual_degree)
        self._subspace_dimension = code.v // code.Q

    def _indicator(self, dimension: int) -> Vector:
        points = self.subcode.evaluator.points
        return dense_vector(points.arithmetic, points.subspace_indicator(dimension))

    @cached_attribute
    def _ones(self) -> Vector:
        return self._indicator(self.subcode.parameters.m)

    def _build_generator(self) -> Matrix:
        return self.subcode.generator.stack(self._ones.row())

    def columns(self, positions: list[int]) -> Matrix:
        return self.subcode.columns(positions).stack(la.columns_at(self._ones.row(), positions))

    def _find_information_set(self) -> Array:
        return self.subcode.evaluator.information_set(with_ones=True)

    def encode_systematic(self, symbols: Vector) -> Vector:
        return self.subcode.evaluator.encode_systematic(symbols, with_ones=True)

    def _encode(self, message: Vector) -> Vector:
        return self.subcode.encode(message[:-1]) + message[-1] * self._ones

    def _unencode(self, word: Vector, check: bool) -> Vector | None:
        # The words of the subcode sum to 0, and the ones word sums to 1.
        constant = word * self._ones
        message = self.subcode.unencode(word - constant * self._ones, check)
        return None if message is None else plain_vector(self.field, [*message, constant])

    def contains(self, word: Vector) -> bool:
        return self._unencode(word, check=True) is not None

    def known_distance(self) -> int:
        # A word of minimum weight is the indicator of a projective subspace, which sums to 1.
        return length(self.q, self._subspace_dimension)

    def has_minimum_word_with_nonzero_sum(self) -> bool:
        return True

    def low_weight_words(self) -> Iterator[Vector]:
        yield self._indicator(self._subspace_dimension)

    def correct(self, word: Vector, erased: Array, budget: int) -> Vector | None:
        for constant in self.field:
            shift = constant * self._ones
            found = self.subcode.correct(word - shift, erased, budget)
            if found is not None:
                return found + shift
        return None
