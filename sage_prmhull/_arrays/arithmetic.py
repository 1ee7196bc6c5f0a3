"""
Arithmetic on NumPy arrays over a finite field: by Zech logarithms, or without tables.

An *entry* of an array is the logarithm of an element, so a product is a sum of entries. A sum is
g^a + g^b = g^a (1 + g^(b - a)), with the logarithms of the 1 + g^i in a table. The *number* of an
element is the integer whose digits in base p are its coefficients.
"""

import math
from collections.abc import Iterable
from functools import lru_cache

import numpy as np
from scipy.sparse import csr_matrix

from .._support import Array, Element, Field, batches, cached_attribute, check_interrupt
from .._support.limits import require
from .elements import ArrayField, number_function
from .primitive import primitive_element

#: Up to this size the tables of a field take about a second.
LARGEST_TABLE = 2**20


def _numbers_of_powers(plain: ArrayField, generator: Element) -> Array:
    """Return the numbers of all powers, by doubling: a multiplication is linear in the digits."""
    p = plain.p
    Q = plain.q - 1
    powers_of_p = plain.p ** np.arange(plain.degree)
    numbers = np.ones(1, dtype=np.int64)
    step = generator
    basis = plain.from_numbers(powers_of_p)
    while len(numbers) < Q:
        times_step = plain.digits_of(plain.multiply(basis, plain.entries([step]))).astype(np.int64)
        parts = (numbers[part, None] for part in batches(min(len(numbers), Q - len(numbers)), 8))
        more = [(part // powers_of_p % p) @ times_step % p @ powers_of_p for part in parts]
        numbers = np.concatenate([numbers, *more])
        step = step * step
    return numbers


class Arithmetic(ArrayField):
    """
    A finite field whose elements are integers in arrays.

    With a generator g, the element g^i is the entry i, for 0 <= i < Q, and zero is the entry 2Q.
    A sum that involves it lies beyond all others, so the tables handle zero without a branch.
    """

    def __init__(self, field: Field) -> None:
        super().__init__(field)
        Q = self.q - 1
        p = self.p
        self.zero = 2 * Q
        self.one = 0
        self.step_work = 10
        self._generator = primitive_element(field)
        logarithms = np.arange(Q)
        powers = _numbers_of_powers(ArrayField(field), self._generator)
        self.all = np.concatenate([[self.zero], logarithms])
        #: For each entry, the integer whose digits in base p are its coefficients; and back.
        self.numbers = np.concatenate([powers, np.zeros(Q + 1, dtype=np.int64)])
        self.by_number = np.full(self.q, self.zero)
        self.by_number[powers] = logarithms
        self._minus_one = self.by_number[p - 1]
        self._wrap = np.concatenate([logarithms, logarithms, np.full(2 * Q + 1, self.zero)])
        # Indexed by b - a, negative values from the end: what to add to a to get the sum.
        zech = self.by_number[powers - powers % p + (powers + 1) % p]
        self._zech = np.concatenate([zech, np.zeros(Q + 1, np.int64), logarithms - 2 * Q, zech])

    def entries(self, elements: Iterable[Element]) -> Array:
        return self.by_number[np.fromiter(map(number_function(self.field), elements), np.int64)]

    @cached_attribute
    def _element_of(self) -> Array:
        table = np.empty(self.zero + 1, dtype=object)
        element = self.field.one()
        for entry in range(self.q - 1):
            table[entry] = element
            element = element * self._generator
        table[self.zero] = self.field.zero()
        return table

    def elements(self, entries: Array) -> list[Element]:
        if self.q > 2**12 and 300 * entries.size < self.q:
            # Converting so few entries is quicker than building the table of a large field.
            return ArrayField(self.field).from_numbers(self.numbers[entries]).tolist()
        return self._element_of[entries].tolist()

    def numbers_of(self, entries: Array) -> Array:
        return self.numbers[entries]

    def from_numbers(self, numbers: Array) -> Array:
        return self.by_number[numbers.astype(np.int64, copy=False)]

    def from_integers(self, integers: Array) -> Array:
        """Return integers as entries of the prime field."""
        return self.by_number[integers % self.p]

    @cached_attribute
    def digits(self) -> Array:
        """For each entry, the row of its coefficients over the prime field."""
        return self.digits_of(np.arange(self.zero + 1))

    def add(self, a: Array, b: Array) -> Array:
        return self._wrap[a + self._zech[b - a]]

    def negate(self, a: Array) -> Array:
        return self._wrap[a + self._minus_one]

    def subtract(self, a: Array, b: Array) -> Array:
        return self.add(a, self.negate(b))

    def multiply(self, a: Array, b: Array) -> Array:
        check_interrupt()
        return self._wrap[a + b]

    def invert(self, a: Array) -> Array:
        return -a % (self.q - 1)

    def power(self, a: Array, exponent: Array | int) -> Array:
        return np.where((a == self.zero) & (exponent > 0), self.zero, a * exponent % (self.q - 1))

    def roots(self, a: int, exponent: int) -> Array:
        """Return all solutions of x^exponent = ``a``, which is not zero."""
        count = math.gcd(exponent, self.q - 1)
        period = (self.q - 1) // count
        first = a // count * pow(exponent // count, -1, period) % period
        return first + period * np.arange(0 if a % count else count)

    def dot(self, a: Array, b: Array) -> Array:
        digits = self.digits.take(self.multiply(a, b), axis=0)
        return self.from_digits(digits.sum(axis=0, keepdims=True) % self.p)

    def _block_product(self, left: Array, right: Array) -> Array:
        if self.degree > 1 or len(right) * self.p**2 >= 2**63:
            return super()._block_product(left, right)
        return self.from_integers(self.numbers[left] @ self.numbers[right])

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
        width = len(exponents)
        return self._product(words, width, lambda part: self.power(points, exponents[part]))

    def coefficients(self, words: Array, count: int) -> Array:
        """Invert ``values``: return the first ``count`` coefficients of each row's polynomial."""
        higher = self.negate(self.power_sums(words, self.q - 1 - np.arange(1, count)))
        return np.concatenate([words[:, :1], higher], axis=1)


_recent_arithmetic = lru_cache(maxsize=8)(Arithmetic)


def arithmetic_of(field: Field) -> Arithmetic:
    """Return the arithmetic of ``field``, whose tables are cached for the last few fields."""
    q = int(field.order())
    require("the tables of a field with {} elements", q, memory=400 * q)
    return _recent_arithmetic(field)


def array_field(field: Field) -> ArrayField:
    """Return the arithmetic of a small field, and plain arrays of a large one."""
    return arithmetic_of(field) if field.order() <= LARGEST_TABLE else ArrayField(field)
