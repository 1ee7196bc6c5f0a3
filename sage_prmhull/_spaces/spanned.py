"""Spaces that are spanned by rows, or by other spaces. A known code among them is recognized."""

from collections.abc import Callable, Iterator
from typing import cast

from sage.structure.element import Matrix

from .._arrays.maps import SemimonomialMap
from .._bridge import linear_algebra as la
from .._bridge.matrices import require_vector
from .._support import cached_attribute
from .cuts import shallow
from .derived import Subcode
from .recognition import equal_known_code
from .space import Dual, Space


class Unstructured(Subcode):
    """A space that has no bound and no decoder, unless it turns out to be a known code."""

    def _find_supercode(self) -> Space | None:
        return equal_known_code(self)

    def symmetries(self) -> Iterator[SemimonomialMap]:
        return self.shifts()

    def _build_dual(self) -> Space:
        return UnstructuredDual(self)


class UnstructuredDual(Dual, Subcode):
    primal: Unstructured

    def _find_supercode(self) -> Space | None:
        known = equal_known_code(self.primal)
        return known and known.dual

    @property
    def designed_distance(self) -> int:
        return self.known_distance() or super().designed_distance


class Spanned(Unstructured):
    """The span of the rows that ``build(*parts)`` gives on first need, in echelon form."""

    in_echelon_form = True

    def __init__(self, n: int, k: int | None, build: Callable[..., Matrix], *parts: Space) -> None:
        require_vector(n)
        self._parts = list(map(shallow, parts))
        super().__init__(parts[0].field, n, parts=self._parts)
        self._build = build
        self._dimension = k

    def known_dimension(self) -> int | None:
        return self._dimension

    def _build_echelon(self) -> Matrix:
        return la.echelon_form(self._build(*self._parts))


class Given(Unstructured):
    """The span of a matrix; the basis is the first of its rows that are independent."""

    given_rows: Matrix
    builds_arrays = False

    def __init__(self, rows: Matrix) -> None:
        super().__init__(rows.base_ring(), rows.ncols())
        self.given_rows = rows

    @cached_attribute
    def _independent(self) -> list[int]:
        count, n = self.given_rows.dimensions()
        # A rank takes far less time than finding the rows.
        if count <= n and la.rank(self.given_rows) == count:
            return list(range(count))
        return la.pivots(self.given_rows.transpose())

    def _find_dimension(self) -> int:
        return len(self._independent)

    def _build_generator(self) -> Matrix:
        is_basis = self.dimension == self.given_rows.nrows() and self.given_rows.is_immutable()
        if is_basis and self.given_rows.subdivisions() == ([], []):
            return self.given_rows
        return la.rows_at(self.given_rows, self._independent)


class Sum(Spanned):
    """The span of some spaces. A sum of sums is one sum, unless one has its matrix already."""

    def __init__(self, *spaces: Space) -> None:
        self.summands: list[Space] = []
        for space in spaces:
            is_open = isinstance(space, Sum) and not space.has_matrix
            self.summands += cast(Sum, space).summands if is_open else [space]

        def build(*parts: Space) -> Matrix:
            return la.stacked(*(part.generator for part in parts))

        super().__init__(spaces[0].length, None, build, *self.summands)


def _block_diagonal(*parts: Space) -> Matrix:
    n = sum(part.length for part in parts)
    rows = la.zero_matrix(parts[0].field, sum(part.dimension for part in parts), n).__copy__()
    top = left = 0
    for part in parts:
        rows.set_block(top, left, part.generator)
        top += part.dimension
        left += part.length
    return rows


class DirectSum(Spanned):
    """The words of some spaces, one after the other. A sum of sums is one sum."""

    height_gain = 3

    def __init__(self, *spaces: Space) -> None:
        parts = [x for s in spaces for x in (s.direct_summands() or [s])]
        n = sum(space.length for space in spaces)
        super().__init__(n, sum(space.dimension for space in spaces), _block_diagonal, *parts)

    def direct_summands(self) -> list[Space]:
        return self._parts


class Product(Spanned):
    """The span of the tensor products of the words of two spaces."""

    height_gain = 3

    def __init__(self, first: Space, second: Space) -> None:
        def build(first: Space, second: Space) -> Matrix:
            return la.kronecker_product(first.generator, second.generator)

        n = first.length * second.length
        super().__init__(n, first.dimension * second.dimension, build, first, second)

    def tensor_factors(self) -> list[Space]:
        return self._parts
