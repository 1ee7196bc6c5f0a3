"""
Columns that change the rank of a Gram matrix, drawn at random. Stored codes rely on these draws.

Appending a column u to a generator matrix adds u u* to the Gram matrix M, where u* is the
transpose, conjugated for the Hermitian form. If u = M x, the rank falls by one if and only if
x* M x = -1, and else it stays. doc/proofs/embeddings.rst shows that each draw below can succeed.
"""

import hashlib
from collections.abc import Callable, Iterator

import numpy as np

from .._support import Array, Element, fault
from .._support.limits import require
from .arithmetic import Arithmetic
from .elements import ArrayField, number_function
from .residuals import Residual, residual_needs, residual_of

# Each draw succeeds with a chance of more than 1/8, so this many never all fail.
_MOST_DRAWS = 1000


def attempts() -> Iterator[int]:
    """Yield the numbers of the draws for one choice, and raise if they are all used up."""
    yield from range(_MOST_DRAWS)
    raise fault(f"none of {_MOST_DRAWS} random draws gave a column of an embedding")


class Draws:
    """Uniform field elements from a hash function, and so the same in every release."""

    def __init__(self, arrays: ArrayField, seed: int) -> None:
        self._arrays = arrays
        self._seed = seed
        self._calls = 0

    def entries(self, count: int) -> Array:
        q = self._arrays.q
        size = (q.bit_length() + 7) // 8 + 4
        self._calls += 1
        data = hashlib.shake_256(f"{self._seed:x} {self._calls}".encode()).digest(count * size)
        if size < 8:
            # Overlapping words of eight bytes, of which each keeps its first ones.
            words = np.ndarray(count, ">u8", data + bytes(8), strides=(size,))
            return self._arrays.from_numbers((words >> np.uint64(64 - 8 * size)) % np.uint64(q))
        numbers = (int.from_bytes(data[i : i + size], "big") % q for i in range(0, len(data), size))
        return self._arrays.from_numbers(np.fromiter(numbers, object, count))


class Lowering:
    """A nonsingular block, less what the columns so far have taken of its rank."""

    _rest: Residual

    def __init__(self, arrays: ArrayField, block: Array, twist: int, draws: Draws) -> None:
        self._arrays = arrays
        self._twist = twist
        self._draws = draws
        self._block = block
        self._diagonal = block.diagonal()
        #: The columns so far.
        self.columns: list[Array] = []

    def _conjugate(self, entries: Array) -> Array:
        return entries if self._twist == 1 else self._arrays.power(entries, self._twist)

    def _draw(self) -> tuple[Array, Element]:
        """Return u = M x and x* M x, for a random x."""
        arrays = self._arrays
        x = self._draws.entries(len(self._block))
        u = self._rest.times(x)
        return u, arrays.elements(arrays.dot(self._conjugate(x), u))[0]

    def _append(self, u: Array) -> None:
        self._rest.add(u, self._conjugate(u))
        self._diagonal = self._diagonal_with(u)
        self.columns.append(u)

    def _root(self, value: Element) -> Element | None:
        """Return the s of least number with s s* = ``value``, if there is one."""
        arrays = self._arrays
        field = arrays.field
        if isinstance(arrays, Arithmetic):
            roots = arrays.elements(arrays.roots(arrays.entries([value])[0], self._twist + 1))
        elif self._twist == 1:
            # PARI's root has a random sign, so both roots must come from one call.
            roots = value.sqrt(all=True) if value.is_square() else []
        else:
            work = 10**4 * self._twist
            require("the elements of one norm over GF({})", self._arrays.q, work=work)
            roots = value.nth_root(self._twist + 1, all=True)
        return min(map(field, roots), key=number_function(field), default=None)

    def _diagonal_with(self, u: Array) -> Array:
        return self._arrays.add(self._diagonal, self._arrays.multiply(u, self._conjugate(u)))

    def _lower_once(self, is_last: bool) -> None:
        # In characteristic 2, a symmetric matrix with a zero diagonal would cost one more column.
        needs_diagonal = self._arrays.p == 2 and self._twist == 1 and not is_last
        for _ in attempts():
            u, value = self._draw()
            root = self._root(-1 / value) if value else None
            if root is not None:
                u = self._arrays.multiply(u, self._arrays.entries([root]))
                if not needs_diagonal or (self._diagonal_with(u) != self._arrays.zero).any():
                    self._append(u)
                    return

    def _append_a_draw(self, suits: Callable[[Array, Element], bool]) -> None:
        draws = (self._draw() for _ in attempts())
        self._append(next(u for u, value in draws if suits(u, value)))

    def lower_by(self, count: int, needs_one_more: bool) -> None:
        """Lower the rank by ``count``, with so many columns or with one more."""
        needs = residual_needs(self._arrays, len(self._block), count)
        require("{} columns of an embedding", count, **needs)
        self._rest = residual_of(self._arrays, self._block, count + 1)
        if needs_one_more and self._arrays.p == 2:
            # Any column M x but zero preserves the rank, and ends a zero diagonal.
            self._append_a_draw(lambda u, _: bool((u != self._arrays.zero).any()))
        for _ in range(count - 1):
            self._lower_once(is_last=False)
        if needs_one_more and self._arrays.p > 2:
            # At rank 1, the column M x multiplies M by 1 + x* M x, so draw a non-square.
            self._append_a_draw(lambda _, value: not (1 + value).is_square())
        self._lower_once(is_last=True)
