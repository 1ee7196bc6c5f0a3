"""Arrays of the elements of a finite field of any size."""

from __future__ import annotations

from collections.abc import Callable, Iterable

import numpy as np

from .._support import Array, Element, Field, batches, check_interrupt
from .._support.limits import require


def has_pari_elements(field: Field) -> bool:
    return type(field.one()).__name__ == "FiniteFieldElement_pari_ffelt"


def number_function(field: Field) -> Callable[[Element], int]:
    """Return the map to the integer whose digits in base p are an element's coefficients."""
    kind = type(field.one())
    p = int(field.characteristic())

    def from_coefficients(element: Element) -> int:
        number = 0
        for coefficient in reversed(element.polynomial().list()):
            number = number * p + int(coefficient)
        return number

    def from_pari(element: Element) -> int:
        return int(element.__pari__().getattr("pol").Vec().fromdigits(p))

    # Their to_integer takes ten times as long.
    if has_pari_elements(field) and field.degree() > 1:
        return from_pari
    # Sage 9.5 knows to_integer by an older name, and not for every kind of field.
    name = "to_integer" if hasattr(kind, "to_integer") else "integer_representation"
    return int if field.degree() == 1 else getattr(kind, name, from_coefficients)


def _each(function: Callable[[Element], object], array: Array) -> Array:
    # NumPy would unpack elements that have a length.
    flat = array.ravel()
    results = (function(x) for part in batches(len(flat), 1) for x in flat[part])
    return np.fromiter(results, object, array.size).reshape(array.shape)


class ArrayField:
    """A finite field whose *entries* are Sage's own elements. ``Arithmetic`` has faster ones."""

    zero: Element
    one: Element

    def __init__(self, field: Field) -> None:
        self.field = field
        self.degree = int(field.degree())
        self.q = int(field.order())
        self.p = int(field.characteristic())
        constants = np.fromiter([field.zero(), field.one()], object)
        self.zero = constants[0, ...]
        self.one = constants[1, ...]
        #: The steps of a product and a sum of entries.
        self.step_work = 300 if self.degree == 1 else 3000

    def entries(self, elements: Iterable[Element]) -> Array:
        """Return Sage field elements as a flat array."""
        return np.fromiter(iter(elements), object)

    def elements(self, entries: Array) -> list[Element]:
        """Return an array as nested lists of Sage field elements."""
        return entries.tolist()

    def numbers_of(self, entries: Array) -> Array:
        """Return the integers whose digits in base p are the coefficients of the entries."""
        number = number_function(self.field)
        numbers = _each(lambda element: int(number(element)), entries)
        return numbers.astype(np.int64) if self.q <= 2**63 else numbers

    def from_numbers(self, numbers: Array) -> Array:
        """Invert ``numbers_of``."""
        field = self.field
        p = self.p
        if self.degree == 1:
            return _each(lambda number: field(int(number)), numbers)
        if hasattr(field, "from_integer"):
            return _each(lambda number: field.from_integer(int(number)), numbers)
        ring = field.polynomial_ring()
        powers = [p**i for i in range(self.degree)]
        return _each(lambda number: field(ring([int(number) // x % p for x in powers])), numbers)

    @property
    def _powers_of_p(self) -> Array:
        return np.array([self.p**i for i in range(self.degree)], int if self.q < 2**31 else object)

    def digits_of(self, entries: Array) -> Array:
        """Return the coefficients over the prime field, along a new last axis."""
        return self.numbers_of(entries)[..., None] // self._powers_of_p % self.p

    def from_digits(self, digits: Array) -> Array:
        """Invert ``digits_of``."""
        return self.from_numbers(digits @ self._powers_of_p)

    def adopted(self, other: ArrayField, entries: Array) -> Array:
        """Return the entries of another form of the same field as entries of this one."""
        is_same_form = type(other) is type(self)
        return entries if is_same_form else self.from_numbers(other.numbers_of(entries))

    def zeros(self, *shape: int) -> Array:
        return np.full(shape, self.zero)

    def identities(self, count: int, size: int) -> Array:
        """Return a stack of identity matrices."""
        return np.tile(np.where(np.eye(size, dtype=bool), self.one, self.zero), (count, 1, 1))

    def add(self, a: Array, b: Array) -> Array:
        return a + b

    def negate(self, a: Array) -> Array:
        return -a

    def subtract(self, a: Array, b: Array) -> Array:
        return a - b

    def multiply(self, a: Array, b: Array) -> Array:
        # Every long loop over arrays multiplies.
        check_interrupt()
        return a * b

    def invert(self, a: Array) -> Array:
        """Return the inverses of the nonzero entries, and 1 for zero."""
        return _each(lambda element: ~element if element else self.field.one(), a)

    def power(self, a: Array, exponent: Array | int) -> Array:
        """Return powers with exponents in 0..Q, where 0^0 is 1."""
        return a ** np.asarray(exponent, dtype=object)

    def sum(self, a: Array) -> Array:
        """Return the sum over the first axis, which must not be empty."""
        while len(a) > 1:
            half = len(a) // 2
            halved = self.add(a[:half], a[half : 2 * half])
            if len(a) % 2:
                halved[:1] = self.add(halved[:1], a[-1:])
            a = halved
        return a[0]

    def dot(self, a: Array, b: Array) -> Array:
        """Return the inner product of two flat arrays, as an array of one entry."""
        return self.sum(self.multiply(a, b)[:, None])

    def _block_product(self, left: Array, right: Array) -> Array:
        return self.sum(self.multiply(left.T[:, :, None], right[:, None, :]))

    def _product(self, left: Array, width: int, right: Callable[[slice], Array]) -> Array:
        """Return ``left`` times a matrix of ``width`` columns that ``right`` gives in slices."""
        height, inner = left.shape
        steps = self.step_work * height * inner * width
        require("a transform over a field with {} elements", self.q, work=steps)
        product = self.zeros(height, width)
        for columns in batches(width, inner):
            factor = right(columns)
            for rows in batches(height, factor.size):
                product[rows, columns] = self._block_product(left[rows], factor)
        return product

    def product(self, left: Array, right: Array) -> Array:
        if len(right) == 0:
            return self.zeros(len(left), right.shape[1])
        return self._product(left, right.shape[1], lambda part: right[:, part])
