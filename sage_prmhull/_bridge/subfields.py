"""A finite field inside another, whatever the two moduli are."""

from collections.abc import Callable
from functools import cache

import numpy as np
from sage.matrix.constructor import matrix
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.structure.element import Matrix, Vector

from .._arrays.arithmetic import Arithmetic, array_field
from .._arrays.elements import ArrayField, number_function
from .._support import Array, Element, Field, cached_attribute
from .matrices import dense_matrix, dense_vector, entries_of, numbers_of, require_matrix


def _tabulated(function: Callable[[Array], Array], domain: ArrayField) -> Callable[[Array], Array]:
    """Return a map of entries that keeps a table of the whole field, for when that is less work."""
    table = cache(lambda: function(np.arange(domain.zero + 1)))

    def mapped(entries: Array) -> Array:
        is_large = isinstance(domain, Arithmetic) and entries.size > domain.zero
        return table()[..., entries] if is_large else function(entries)

    return mapped


def _default_image(small: Field, large: Field) -> Element:
    if small.degree() == 1:
        return large.one()
    if large.has_coerce_map_from(small):
        return large(small.gen())
    modulus = large["x"](list(map(int, small.modulus())))
    norm = large.gen() ** ((large.order() - 1) // (small.order() - 1))
    if modulus(norm) == 0:
        return norm
    return min(modulus.roots(multiplicities=False), key=number_function(large))


class Embedding:
    """
    The map that sends the generator of ``small`` to ``image``. By default it is Sage's coercion if
    there is one. Otherwise the generator goes to a root of its modulus: the norm of the large
    field's generator if that is one, and else the root with the least ``to_integer``.

    Coordinates over the small field are taken in the powers of the large field's generator.
    """

    def __init__(self, small: Field, large: Field, image: Element | None = None) -> None:
        self.small = array_field(small)
        self.large = array_field(large)
        self.degree = self.large.degree // self.small.degree
        root = _default_image(small, large) if image is None else image
        small_basis = [root**j for j in range(self.small.degree)]
        products = [large.gen() ** i * x for i in range(self.degree) for x in small_basis]
        # The digits of the coordinates, times this matrix, are the digits in the large field.
        self._basis = self.large.digits_of(self.large.entries(products))
        #: Entries of the small field as entries of the large one.
        self.images = _tabulated(lambda entries: self.combined(entries[None]), self.small)
        #: The inverse of ``combined``.
        self.coordinates = _tabulated(self._coordinates, self.large)

    @cached_attribute
    def _inverse(self) -> Array:
        inverse = matrix(GF(self.large.p), self._basis.tolist()).inverse()
        return numbers_of(inverse).astype(self._basis.dtype)

    def combined(self, coordinates: Array) -> Array:
        """Return the entries that have these first coordinates, along the first axis."""
        digits = np.concatenate(list(self.small.digits_of(coordinates)), axis=-1)
        return self.large.from_digits(digits @ self._basis[: digits.shape[-1]] % self.large.p)

    def _coordinates(self, entries: Array) -> Array:
        digits = self.large.digits_of(entries) @ self._inverse % self.large.p
        return self.small.from_digits(np.stack(np.split(digits, self.degree, axis=-1)))

    def split(self, rows: Matrix) -> list[Matrix]:
        """Return the matrix of each coordinate."""
        require_matrix(rows.nrows(), rows.ncols() + rows.ncols() * self.degree // 2)
        parts = self.coordinates(entries_of(self.large, rows))
        return [dense_matrix(self.small, part) for part in parts]

    def embed(self, word: Vector) -> Vector:
        return dense_vector(self.large, self.images(self.small.entries(word)))

    def restrict(self, word: Vector) -> Vector | None:
        """Return ``word`` over the small field, if all its entries lie there."""
        parts = self.coordinates(self.large.entries(word))
        return dense_vector(self.small, parts[0]) if (parts[1:] == self.small.zero).all() else None
