"""A finite field inside another, whatever the two moduli are."""

from __future__ import annotations

from functools import cached_property

import numpy as np
from sage.structure.element import Matrix, Vector

from .._support.types import Array, Field
from .._words.arithmetic import arithmetic_of
from .matrices import dense_matrix, dense_vector, entries_of, require_matrix


class Embedding:
    """
    Sage's coercion if there is one. Otherwise the generator goes to a root of its modulus: the norm
    of the large field's generator if that is one, and else the root with the least ``to_integer``.

    Coordinates over the small field are taken in the powers of the large field's generator.
    """

    def __init__(self, small: Field, large: Field) -> None:
        self.small, self.large = arithmetic_of(small), arithmetic_of(large)
        self.degree = self.large.degree // self.small.degree
        self._generator = self.large.entries([large.gen()])

    def _image_of_generator(self) -> Array:
        small, large = self.small, self.large
        if small.degree == 1:
            return np.array([large.one])
        if large.field.has_coerce_map_from(small.field):
            return large.entries([large.field(small.field.gen())])
        index = (large.q - 1) // (small.q - 1)
        units = np.arange(0, large.q - 1, index)
        modulus = large.from_integers(np.array(list(map(int, small.field.modulus()))))
        powers = large.power(units, np.arange(len(modulus))[:, None])
        roots = units[large.product(modulus[None], powers)[0] == large.zero]
        norm = large.power(self._generator, index)
        return norm if norm[0] in roots else roots[[large.numbers[roots].argmin()]]

    @cached_property
    def images(self) -> Array:
        """The entry of the large field for each entry of the small one."""
        powers = self.large.power(self._image_of_generator(), np.arange(self.small.degree))
        return self.large.product(self.large.from_integers(self.small.digits), powers[:, None])[
            :, 0
        ]

    def combined(self, coordinates: Array) -> Array:
        """Return the entries that have these coordinates along the first axis."""
        powers = self.large.power(self._generator, np.arange(self.degree))
        return self.large.sum(self.large.multiply(self.images[coordinates].T, powers).T)

    @cached_property
    def coordinates(self) -> Array:
        """Row i gives coordinate i of each entry of the large field."""
        grid = self.small.all[np.indices((self.small.q,) * self.degree).reshape(self.degree, -1)]
        table = self.small.zeros(self.degree, self.large.zero + 1)
        table[:, self.combined(grid)] = grid
        return table

    def split(self, rows: Matrix) -> list[Matrix]:
        """Return the matrix of each coordinate."""
        require_matrix(rows.nrows(), rows.ncols() + rows.ncols() * self.degree // 4)
        entries = entries_of(self.large, rows)
        return [dense_matrix(self.small, table[entries]) for table in self.coordinates]

    def up(self, word: Vector) -> Vector:
        return dense_vector(self.large, self.images[self.small.entries(word)])

    def down(self, word: Vector) -> Vector | None:
        """Return ``word`` over the small field, if all its entries lie there."""
        first, *others = self.coordinates[:, self.large.entries(word)]
        is_inside = all((row == self.small.zero).all() for row in others)
        return dense_vector(self.small, first) if is_inside else None
