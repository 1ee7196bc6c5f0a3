"""What every code can answer, with dense linear algebra as the last resort; and the dual."""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from functools import cached_property

from sage.matrix.constructor import matrix
from sage.modules.free_module import FreeModule_generic, VectorSpace
from sage.structure.element import Matrix, Vector

from .._bridge.matrices import frozen, require_linear_algebra, require_matrix, require_vector
from .._counting.weights import Weights, dual_weights
from .._support.limits import power, require
from .._support.types import Field
from .._words.arithmetic import arithmetic_of
from .._words.enumeration import weight_counts


class Space:
    """
    The words of a code, with one fixed basis. Nothing is built before it is asked for.

    A subclass gives ``_find_dimension`` and ``_build_generator``, and overrides what it knows
    better. Arguments come already checked.
    """

    def __init__(self, field: Field, length: int, origin: Hashable = None) -> None:
        self.field, self.q, self.length = field, int(field.order()), length
        #: How the space was made. Over one field, equal origins mean the same words and basis.
        self.origin = object() if origin is None else origin
        #: The hulls with itself that have been made, by the exponent of the twist.
        self.own_hulls: dict[int, Space] = {}

    def description(self) -> str:
        """Return the words that follow [n, k] when the code is printed."""
        return "linear code"

    def name(self) -> str:
        """Return the words for this code inside the description of another."""
        text = self.description()
        return f"a [{self.length}, {self.dimension}] code" if text == "linear code" else text

    def key(self) -> Hashable:
        """Return a value that two spaces share just if their words agree; ``None`` if unknown."""
        return None

    # Size

    def _find_dimension(self) -> int:
        raise NotImplementedError

    @cached_property
    def dimension(self) -> int:
        return int(self._find_dimension())

    def is_zero(self) -> bool:
        return self.dimension == 0

    def is_whole(self) -> bool:
        return self.dimension == self.length

    def word_count(self, dimension: int) -> int:
        """Return the size of a space of this dimension over the field."""
        return power("the number of words,", self.q, dimension)

    @property
    def ambient(self) -> FreeModule_generic:
        require_vector(self.length)
        return VectorSpace(self.field, self.length)

    # Matrices and words

    def _build_generator(self) -> Matrix:
        raise NotImplementedError

    @cached_property
    def generator(self) -> Matrix:
        require_vector(self.length)
        require_matrix(self.dimension, self.length)
        if self.is_zero():
            return frozen(matrix(self.field, 0, self.length))
        return frozen(self._build_generator())

    def _holds(self, word: Vector) -> bool:
        return (self.dual.generator * word).is_zero()

    def holds(self, word: Vector) -> bool:
        if self.is_zero():
            return word.is_zero()
        return self.is_whole() or self._holds(word)

    def _build_dual(self) -> Space:
        return Dual(self)

    @cached_property
    def dual(self) -> Space:
        return self._build_dual()

    # Weights

    def known_distance(self) -> int | None:
        """Return the minimum distance of a nonzero space, if a formula gives it."""
        return None

    def light_words(self) -> Iterator[Vector]:
        """Yield a few nonzero words that are likely to be of minimum weight."""
        return iter(())

    def _enumerated_weights(self) -> Weights:
        if self.is_zero():
            return {0: 1}
        arithmetic = arithmetic_of(self.field)
        rows = arithmetic.entries(self.generator.list()).reshape(-1, self.length)
        return {w: count for w, count in enumerate(weight_counts(arithmetic, rows)) if count}

    @cached_property
    def weights(self) -> Weights:
        """The weight distribution, from the smaller of the space and its dual."""
        require_vector(self.length)
        n, k = self.length, self.dimension
        words = self.word_count(min(k, n - k))
        require("an enumeration of {} words", words, work=words // (self.q - 1) * n)
        if 2 * k <= n:
            return self._enumerated_weights()
        return dual_weights(self.q, n, self.dual.weights)

    @cached_property
    def distance(self) -> int:
        """The minimum distance; 0 for the zero space."""
        if self.is_zero():
            return 0
        return self.known_distance() or min(weight for weight in self.weights if weight)


class Dual(Space):
    """The dual of a space, with its basis in echelon form."""

    def __init__(self, primal: Space) -> None:
        super().__init__(primal.field, primal.length, ("dual", primal.origin))
        self.primal = primal

    def description(self) -> str:
        return f"dual of {self.primal.name()}"

    def key(self) -> Hashable:
        key = self.primal.key()
        return None if key is None else ("dual", key)

    def _find_dimension(self) -> int:
        return self.length - self.primal.dimension

    def _build_generator(self) -> Matrix:
        require_linear_algebra(self.field, self.length, self.length)
        return self.primal.generator.right_kernel_matrix()

    def _build_dual(self) -> Space:
        return self.primal

    def known_distance(self) -> int | None:
        # The dual of an MDS code is MDS.
        k = self.primal.dimension
        return k + 1 if k == 0 or self.primal.known_distance() == self.length - k + 1 else None
