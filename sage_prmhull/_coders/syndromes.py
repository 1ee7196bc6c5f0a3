"""All errors within the radius by syndrome, for a short code that decodes word after word."""

import math
from itertools import combinations, product

import numpy as np
from sage.structure.element import Vector

from .._bridge.matrices import entries_of, plain_vector
from .._questions.decoding import decoding_distance
from .._spaces.space import Space
from .._support import Array, Element, cached
from .products import products_of

_MOST_ERRORS = 200_000
_MOST_ENTRIES = 5 * 10**6
# Decoding one word without the table costs as much as listing this many entries of the table.
_ENTRIES_PER_CALL = 50_000

Syndrome = tuple[Element, ...]


def _errors_of_weight(space: Space, weight: int) -> tuple[Array, Array]:
    """Return the positions and the entries of each error, a row for each."""
    supports = np.array(list(combinations(range(space.length), weight)))
    values = np.array(list(product(space.arithmetic.all[1:], repeat=weight)))
    return np.repeat(supports, len(values), axis=0), np.tile(values, (len(supports), 1))


class SyndromeTable:
    """Within the decoding radius the nearest codeword is unique, so the table changes no result."""

    def __init__(self, space: Space) -> None:
        self._space = space
        self._syndrome = products_of(space).syndrome
        self._calls = 0
        #: Up to this weight, all errors are in the table. Before there is one, it is -1.
        self.radius = -1
        # An error is made a Sage vector when it first occurs. Until then it is its row in a list.
        self._errors: dict[Syndrome, Vector | tuple[int, int]] = {}
        self._lists: dict[int, tuple[Array, Array]] = {}

    def _fill_if_it_pays(self) -> None:
        space = self._space
        n = space.length
        radius = min((decoding_distance(space) - 1) // 2, n)
        count = sum(math.comb(n, weight) * (space.q - 1) ** weight for weight in range(radius + 1))
        redundancy = n - space.dimension
        affordable = min(self._calls * _ENTRIES_PER_CALL, _MOST_ENTRIES)
        if count > _MOST_ERRORS or count * redundancy > affordable:
            return
        errors: dict[Syndrome, Vector | tuple[int, int]] = {}
        weights = range(1, radius + 1 if redundancy else 0)
        if weights:
            arithmetic = space.arithmetic
            columns = entries_of(arithmetic, space.dual.generator).T
        for weight in weights:
            positions, values = self._lists[weight] = _errors_of_weight(space, weight)
            terms = arithmetic.multiply(columns[positions.T], values.T[:, :, None])
            syndromes = arithmetic.elements(arithmetic.sum(terms))
            errors.update((tuple(each), (weight, row)) for row, each in enumerate(syndromes))
        self._errors = errors | {(space.field.zero(),) * redundancy: space.ambient.zero()}
        self.radius = radius

    def syndrome_of(self, word: Vector) -> Syndrome | None:
        """Return the syndrome of a word, or ``None`` while there is no table to look it up in."""
        syndrome = self._syndrome.asked()
        if syndrome and self.radius < 0:
            self._calls += 1
            if self._calls.bit_count() == 1:
                self._fill_if_it_pays()
        return tuple(syndrome(word).list()) if syndrome and self.radius >= 0 else None

    def error_within_radius(self, syndrome: Syndrome) -> Vector | None:
        error = self._errors.get(syndrome)
        if isinstance(error, tuple):
            space = self._space
            positions, values = (rows[error[1]] for rows in self._lists[error[0]])
            entries = space.arithmetic.zeros(space.length)
            entries[positions] = values
            error = plain_vector(space.field, space.arithmetic.elements(entries))
            self._errors[syndrome] = error
        return error


@cached
def syndrome_table(space: Space) -> SyndromeTable:
    return SyndromeTable(space)
