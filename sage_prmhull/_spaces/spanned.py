"""Spaces that are known only by a matrix. If it spans a cyclic code, that is recognized."""

from collections.abc import Callable, Iterator

from sage.structure.element import Matrix

from .._arrays.maps import SemimonomialMap
from .._bridge import linear_algebra as la
from .._bridge.matrices import require_vector
from .._support import budgets, cached, cached_attribute
from .._support.limits import unless_refused
from .classical import Cyclic
from .derived import Subcode
from .relay import relayed
from .space import Dual, Space

_SMALL_MATRIX = 10**4


class Unstructured(Subcode):
    """A space that has no bound and no decoder, unless it turns out to be cyclic."""

    @cached
    def _recognize(self) -> Cyclic | None:
        # The statement and its proof are in doc/proofs/distances.rst.
        require_vector(self.length)
        la.require_linear_algebra(self.field, self.known_dimension() or 1, self.length)
        if self.shift_constant() != 1:
            return None
        ring = self.field["x"]
        k = self.dimension
        # In a cyclic code, the last echelon row is a shift of the generator polynomial.
        polynomial = ring(self.echelon.row(k - 1).list()[k - 1 :]).monic()
        if not polynomial.divides(ring.gen() ** self.length - 1):
            return None
        cyclic = Cyclic(self.length, polynomial)
        if cyclic.dimension != k:
            return None
        # The dimensions agree, so containment in either direction is equality.
        return cyclic if self.contains_rows(cyclic.generator) else None

    def equal_cyclic_code(self) -> Cyclic | None:
        """Return the cyclic code with just these words. Only equality passes to the duals."""
        return unless_refused(self._recognize, budgets.RECOGNITION)

    def _find_supercode(self) -> Space | None:
        return self.equal_cyclic_code()

    def symmetries(self) -> Iterator[SemimonomialMap]:
        return self.shifts()

    def _build_dual(self) -> Space:
        return UnstructuredDual(self)


class UnstructuredDual(Dual, Subcode):
    primal: Unstructured

    def _find_supercode(self) -> Space | None:
        cyclic = self.primal.equal_cyclic_code()
        return cyclic and cyclic.dual

    @property
    def designed_distance(self) -> int:
        return self.known_distance() or super().designed_distance


class Spanned(Unstructured):
    """The span of the rows that ``build(*parts)`` gives on first need, in echelon form."""

    in_echelon_form = True

    def __init__(self, n: int, k: int | None, build: Callable[..., Matrix], *parts: Space) -> None:
        require_vector(n)
        self._parts = list(map(relayed, parts))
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

    def __init__(self, rows: Matrix) -> None:
        super().__init__(rows.base_ring(), rows.ncols())
        self.given_rows = rows

    @cached_attribute
    def _independent(self) -> list[int]:
        count, n = self.given_rows.dimensions()
        # For a small matrix, a rank takes far less time than finding the rows.
        if count * n <= _SMALL_MATRIX and la.rank(self.given_rows) == count:
            return list(range(count))
        return la.pivots(self.given_rows.transpose())

    def _find_dimension(self) -> int:
        return len(self._independent)

    def _build_generator(self) -> Matrix:
        is_basis = self.dimension == self.given_rows.nrows() and self.given_rows.is_immutable()
        if is_basis and self.given_rows.subdivisions() == ([], []):
            return self.given_rows
        return la.rows_at(self.given_rows, self._independent)
