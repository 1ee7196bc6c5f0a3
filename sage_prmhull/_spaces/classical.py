"""
Generalized Reed-Solomon and cyclic codes, with the bases that Sage gives.

A cyclic code whose zeros include a run of r consecutive powers of a root of unity lies in an
alternant code with r checks. That gives the BCH bound r + 1, and a decoder.
"""

from __future__ import annotations

import math
from collections.abc import Iterator

import numpy as np
from sage.structure.element import Matrix, Vector

from .._arrays.berlekamp_massey import errata, hankel_rank, power_sums
from .._arrays.maps import SemimonomialMap, constacyclic_shift
from .._arrays.primitive import primitive_element
from .._bridge import pari
from .._bridge.fields import field_or_size
from .._bridge.matrices import dense_matrix, dense_vector, require_vector
from .._bridge.subfields import Embedding
from .._support import Array, Element, Field, Polynomial, budgets, cached, longest_cyclic_run
from .._support.limits import require, unless_refused
from .derived import Subcode
from .space import Space
from .subfield import Subfield

# The roots of a cyclic code are looked for in fields of up to this many bits.
_SPLITTING_BITS = 128


class ReedSolomon(Space):
    """
    The values at distinct ``points`` of the polynomials of degree below k, times ``factors``.

    With ``of_checks``, the factors are those of the dual. Either kind gives the other in n^2 steps.
    """

    def __init__(
        self, field: Field, points: Array, factors: Array, k: int, of_checks: bool = False
    ) -> None:
        super().__init__(field, len(points))
        self.points = points
        self._given = factors
        self._k = k
        self._of_checks = of_checks

    @cached
    def _other_factors(self) -> Array:
        arrays = self.arrays
        n = self.length
        products = self._given
        # Over the whole field, the product of the differences is the same at each point.
        if n < self.q:
            require("the dual of a Reed-Solomon code of length {}", n, work=arrays.step_work * n**2)
            for i in range(n):
                differences = arrays.subtract(self.points, self.points[i : i + 1])
                differences[i] = arrays.one
                products = arrays.multiply(products, differences)
        return arrays.invert(products)

    @property
    def factors(self) -> Array:
        return self._other_factors() if self._of_checks else self._given

    @property
    def check_factors(self) -> Array:
        return self._given if self._of_checks else self._other_factors()

    def known_dimension(self) -> int:
        return self._k

    def known_distance(self) -> int | None:
        return self.length - self._k + 1 if self._k else None

    @property
    def designed_distance(self) -> int:
        return self.length - self._k + 1

    def _build_generator(self) -> Matrix:
        rows = [self.factors]
        size = self._k * self.length
        require("a {} x {} matrix", self._k, self.length, work=self.arrays.step_work * size)
        for _ in range(self._k - 1):
            rows.append(self.arrays.multiply(rows[-1], self.points))
        return dense_matrix(self.arrays, np.stack(rows))

    def _find_information_set(self) -> Array:
        return np.arange(self._k)

    def _build_dual(self) -> Space:
        k = self.length - self._k
        return ReedSolomon(self.field, self.points, self._given, k, not self._of_checks)

    @cached
    def known_cyclic_code(self) -> Space | None:
        """The code is cyclic if its points, and its factors, are the powers of roots of unity."""
        arrays = self.arrays
        n = self.length
        if (self.q - 1) % n or not 0 < self._k < n or (self.points == arrays.zero).any():
            return None
        steps = [
            arrays.multiply(np.roll(x, -1), arrays.invert(x)) for x in (self.points, self._given)
        ]
        if any((step != step[:1]).any() for step in steps):
            return None
        root, shift = (arrays.elements(step[:1])[0] for step in steps)
        # The rows that the given factors make are the words of the powers of shift * root^j.
        exponents = range(n - self._k) if self._of_checks else range(-1, self._k - n - 1, -1)
        zeros = [shift * root**j if self._of_checks else 1 / (shift * root**j) for j in exponents]
        x = self.field["x"].gen()
        return Cyclic(n, self.field["x"].prod(x - zero for zero in zeros), root)

    @cached
    def gram_rank(self) -> int:
        """Return the rank of the Gram matrix, whose entries are power sums."""
        squares = self.arrays.multiply(self.factors, self.factors)
        count = max(2 * self._k - 1, 0)
        return hankel_rank(self.arrays, power_sums(self.arrays, self.points, squares, count))

    def _checks(self, word: Array) -> Array:
        weighted = self.arrays.multiply(word, self.check_factors)
        return power_sums(self.arrays, self.points, weighted, self.length - self._k)

    def contains(self, word: Vector) -> bool:
        sums = self._checks(self.arrays.entries(word))
        return bool((sums == self.arrays.zero).all())

    def is_orthogonal_to(self, word: Vector) -> bool:
        return self.dual.contains(word)

    @property
    def word_work(self) -> int:
        return super().word_work + self.arrays.step_work * self.length**2

    def low_weight_words(self) -> Iterator[Vector]:
        arrays = self.arrays
        word = self.factors
        for i in range(self._k - 1):
            word = arrays.multiply(word, arrays.subtract(self.points, self.points[i : i + 1]))
        if self._k:
            yield dense_vector(arrays, word)

    def correct(self, word: Vector, erased: Array, budget: int) -> Vector | None:
        arrays = self.arrays
        received = self.arrays.entries(word)
        if budget < erased.sum():
            return None
        found = errata(arrays, self.points, self._checks(received), erased)
        if found is None:
            return None
        error = arrays.multiply(found, arrays.invert(self.check_factors))
        return dense_vector(arrays, arrays.subtract(received, error))


def alternant(
    field: Field, large: Field, points: Array, factors: Array, checks: int, image: Element = None
) -> Space:
    """Return the words c over ``field`` with sum c_i factor_i point_i^j = 0 for j < ``checks``."""
    k = max(len(points) - checks, 0)
    return Subfield(ReedSolomon(large, points, factors, k, of_checks=True), field, image)


class Cyclic(Subcode):
    """The multiples of a divisor of x^n - 1. ``root`` may name a primitive n-th root of unity."""

    def __init__(self, length: int, polynomial: Polynomial, root: Element = None) -> None:
        super().__init__(polynomial.base_ring(), length)
        self.polynomial = polynomial
        self._root = root

    def known_dimension(self) -> int:
        return self.length - int(self.polynomial.degree())

    def is_transitive(self) -> bool:
        return True

    def known_cyclic_code(self) -> Space:
        return self

    @cached
    def conjugate(self, twist: int) -> Cyclic:
        """Return the code with each entry to this power of the characteristic."""
        if twist == 1:
            return self
        return Cyclic(self.length, self.polynomial.map_coefficients(lambda x: x**twist), self._root)

    def intersection(self, other: Cyclic) -> Cyclic:
        return Cyclic(self.length, self.polynomial.lcm(other.polynomial).monic(), self._root)

    def symmetries(self) -> Iterator[SemimonomialMap]:
        yield constacyclic_shift(self.arrays, self.length, self.arrays.one)

    def _build_generator(self) -> Matrix:
        arrays = self.arrays
        k = self.dimension
        padded = np.concatenate([arrays.zeros(k - 1), arrays.entries(self.polynomial.list())])
        padded = np.concatenate([padded, arrays.zeros(k - 1)])
        windows = np.lib.stride_tricks.sliding_window_view(padded, self.length)
        return dense_matrix(arrays, windows[::-1])

    def _find_information_set(self) -> Array:
        return np.arange(self.dimension)

    def _build_dual(self) -> Space:
        checks = (self.polynomial.parent().gen() ** self.length - 1) // self.polynomial
        return Cyclic(self.length, checks.reverse().monic(), self._root)

    def contains(self, word: Vector) -> bool:
        return bool(self.polynomial.parent()(word.list()) % self.polynomial == 0)

    def is_orthogonal_to(self, word: Vector) -> bool:
        return self.dual.contains(word)

    def _primitive_root(self) -> Element | None:
        if self._root is not None or math.gcd(self.length, self.q) > 1:
            return self._root
        degrees = range(1, _SPLITTING_BITS // (self.q - 1).bit_length() + 1)
        degree = next((d for d in degrees if (self.q**d - 1) % self.length == 0), None)
        if degree is None:
            return None
        if degree > 1:
            pari.require_usable("a field for the roots of a cyclic code")
        large = self.field if degree == 1 else field_or_size("q", self.q**degree)
        return primitive_element(large) ** ((large.order() - 1) // self.length)

    def _zeros(self, embedding: Embedding, powers: Array) -> tuple[Array, list[int]]:
        """Return which powers are roots, and one exponent of each class of conjugates."""
        n = self.length
        coefficients = embedding.images(self.arrays.entries(self.polynomial.list()))
        degrees = np.arange(len(coefficients))
        leaders = np.arange(n)
        for i in range(1, embedding.degree):
            leaders = np.minimum(leaders, np.arange(n) * pow(self.q, i, n) % n)
        is_root = np.zeros(n, dtype=bool)
        classes = np.unique(leaders).tolist()
        for i in classes:
            terms = embedding.large.multiply(coefficients, powers[degrees * i % n])
            is_root[i] = embedding.large.sum(terms[:, None])[0] == embedding.large.zero
        return is_root[leaders], classes

    def _find_supercode(self) -> Space | None:
        return unless_refused(self._alternant_code)

    @cached
    def _alternant_code(self) -> Space | None:
        """Return the alternant code of the longest run of roots, in steps prime to the length."""
        require_vector(self.length)
        n = self.length
        root = self._primitive_root()
        if root is None or self.is_whole() or self.is_zero():
            return None
        embedding = Embedding(self.field, root.parent())
        large = embedding.large
        exponents = np.arange(n)
        if large.step_work * n * (n - self.dimension) > budgets.RECOGNITION * embedding.degree:
            return None
        powers = large.power(large.entries([root]), exponents)
        is_root, classes = self._zeros(embedding, powers)
        affordable = budgets.BCH_RUNS // (30 * n) + 1
        steps = [step for step in classes if math.gcd(step, n) == 1][:affordable]
        runs = {step: longest_cyclic_run(is_root[exponents * step % n]) for step in steps}
        step = max(runs, key=lambda step: runs[step][1])
        start, count = runs[step]
        points, factors = (powers[exponents * (step * i % n) % n] for i in (1, start))
        return alternant(self.field, root.parent(), points, factors, count)
