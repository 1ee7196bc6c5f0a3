"""Arithmetic on NumPy arrays over any finite field, by Zech logarithms."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import cached_property, lru_cache

import numpy as np
from scipy.sparse import csr_matrix

from .._support.arrays import batches
from .._support.limits import require
from .._support.types import Array, Element, Field


class Arithmetic:
    """
    A finite field whose elements are array entries.

    With a generator g, the element g^i is the entry i, for 0 <= i < Q, and zero is the entry 2Q.
    That value is far enough out for the tables to cover zero without a branch.
    """

    one = 0

    def __init__(self, field: Field) -> None:
        self.field = field
        self.q, self.p = int(field.order()), int(field.characteristic())
        self.degree = int(field.degree())
        Q = self.q - 1
        self.zero = 2 * Q
        generator, unit = field.multiplicative_generator(), field.one()
        powers = [unit]
        for _ in range(Q - 1):
            powers.append(powers[-1] * generator)
        self._entry_of = {element: i for i, element in enumerate(powers)}
        self._entry_of[field.zero()] = self.zero
        self._element_of = np.empty(self.zero + 1, dtype=object)
        for element, entry in self._entry_of.items():
            self._element_of[entry] = element
        logarithms = np.arange(Q)
        self.all = np.concatenate([[self.zero], logarithms])
        self._minus_one = self._entry_of[-unit]
        self._wrap = np.concatenate([logarithms, logarithms, np.full(2 * Q + 1, self.zero)])
        # Indexed by b - a, negative values from the end: what to add to a to get the sum.
        zech = self.entries(element + unit for element in powers)
        self._zech = np.concatenate([zech, np.zeros(Q + 1, np.int64), logarithms - 2 * Q, zech])

    def entries(self, elements: Iterable[Element]) -> Array:
        """Return Sage field elements as a flat array."""
        return np.fromiter(map(self._entry_of.__getitem__, elements), dtype=np.int64)

    def elements(self, entries: Array) -> list[Element]:
        """Return an array as nested lists of Sage field elements."""
        return self._element_of[entries].tolist()

    def from_integers(self, integers: Array) -> Array:
        """Return integers as entries of the prime field."""
        return self.by_number[integers % self.p]

    @cached_property
    def numbers(self) -> Array:
        """For each entry, the integer whose digits in base p are its coefficients."""

        def from_coefficients(element: Element) -> int:
            return sum(int(c) * self.p**i for i, c in enumerate(element.polynomial()))

        kind = type(self.field.one())
        # Sage 9.5 knows to_integer by an older name, and not for every kind of field.
        name = "to_integer" if hasattr(kind, "to_integer") else "integer_representation"
        number = int if self.field.degree() == 1 else getattr(kind, name, from_coefficients)
        table = np.zeros(self.zero + 1, dtype=np.int64)
        table[self.all] = [int(number(element)) for element in self.elements(self.all)]
        return table

    @cached_property
    def by_number(self) -> Array:
        """The inverse of ``numbers``."""
        return self.all[np.argsort(self.numbers[self.all])]

    @cached_property
    def digits(self) -> Array:
        """For each entry, the row of its coefficients over the prime field."""
        return self.numbers[:, None] // self.p ** np.arange(self.degree) % self.p

    def from_digits(self, digits: Array) -> Array:
        """Invert ``digits`` along the last axis."""
        return self.by_number[digits @ self.p ** np.arange(self.degree)]

    def zeros(self, *shape: int) -> Array:
        return np.full(shape, self.zero)

    def add(self, a: Array, b: Array) -> Array:
        return self._wrap[a + self._zech[b - a]]

    def negate(self, a: Array) -> Array:
        return self._wrap[a + self._minus_one]

    def subtract(self, a: Array, b: Array) -> Array:
        return self.add(a, self.negate(b))

    def multiply(self, a: Array, b: Array) -> Array:
        return self._wrap[a + b]

    def invert(self, a: Array) -> Array:
        """Return the inverses of the nonzero entries, and 1 for zero."""
        return -a % (self.q - 1)

    def power(self, a: Array, exponent: Array | int) -> Array:
        """Return powers with exponents in 0..Q, where 0^0 is 1."""
        return np.where((a == self.zero) & (exponent > 0), self.zero, a * exponent % (self.q - 1))

    def sum(self, a: Array) -> Array:
        """Return the sum over the first axis, which must not be empty."""
        while len(a) > 1:
            half = len(a) // 2
            halved = self.add(a[:half], a[half : 2 * half])
            if len(a) % 2:
                halved[:1] = self.add(halved[:1], a[-1:])
            a = halved
        return a[0]

    def _product(self, left: Array, width: int, right: Callable[[slice], Array]) -> Array:
        """Return ``left`` times a matrix of ``width`` columns that ``right`` gives in slices."""
        height, inner = left.shape
        steps = 10 * height * inner * width
        require("a transform over a field with {} elements", self.q, work=steps)
        product = np.empty((height, width), dtype=np.int64)
        for columns in batches(width, inner):
            factor = right(columns)[:, None, :]
            for rows in batches(height, factor.size):
                product[rows, columns] = self.sum(self.multiply(left[rows].T[:, :, None], factor))
        return product

    def product(self, left: Array, right: Array) -> Array:
        """Return the product of two matrices."""
        if len(right) == 0:
            return self.zeros(len(left), right.shape[1])
        return self._product(left, right.shape[1], lambda part: right[:, part])

    def integer_product(self, matrix: csr_matrix, column: Array) -> Array:
        """Return a sparse matrix over the prime field times a flat array."""
        return self.from_digits(matrix @ self.digits[column] % self.p)

    def values(self, polynomials: Array) -> Array:
        """Return the values on ``self.all`` of polynomials, each a row of coefficients."""
        degrees = np.arange(polynomials.shape[1])[:, None]
        return self._product(polynomials, self.q, lambda part: self.power(self.all[part], degrees))

    def power_sums(self, words: Array, exponents: Array) -> Array:
        """Return the sum of w(x) x^e over the field, for each row w and each exponent e."""
        points = self.all[:, None]
        return self._product(
            words, len(exponents), lambda part: self.power(points, exponents[part])
        )

    def coefficients(self, words: Array, count: int) -> Array:
        """Invert ``values``: return the first ``count`` coefficients of each row's polynomial."""
        higher = self.negate(self.power_sums(words, self.q - 1 - np.arange(1, count)))
        return np.concatenate([words[:, :1], higher], axis=1)


_recent_arithmetic = lru_cache(maxsize=8)(Arithmetic)


def arithmetic_of(field: Field) -> Arithmetic:
    """Return the arithmetic of ``field``, whose tables are kept for the last few fields."""
    q = int(field.order())
    require("the tables of a field with {} elements", q, memory=400 * q)
    return _recent_arithmetic(field)
