"""The stabilizer code of any rows (X | Z)."""

from __future__ import annotations

from sage.structure.element import Matrix, Vector

from .._arrays.arithmetic import LARGEST_TABLE
from .._bridge import linear_algebra as la
from .._bridge.fields import field_or_size
from .._bridge.matrices import dense_matrix, entries_of
from .._bridge.subfields import Embedding
from .._spaces.space import Space
from .._spaces.spanned import Given
from .._support import cached_attribute
from .constructions import CSS, Construction, Hermitian
from .sectors import Sector
from .symplectic import alternating_factor, product_rows
from .symplectic_weight import SymplecticSector


class General(Construction):
    """
    The basis of ``span`` gives r checks on the sender's qudits.

    If their symplectic products have the rank 2c, they give an [[n, n - r + c; c]] code. Its
    normalizer is their symplectic dual, and their symplectic hull acts as the identity. If they
    span a CSS or a Hermitian code, that code's quicker routes answer.
    """

    kind = "General"

    def __init__(self, span: Space) -> None:
        super().__init__(span.field, span.length // 2)
        self._span = span

    def description(self) -> str:
        return "stabilizer code"

    @property
    def check_count(self) -> int:
        return self._span.dimension

    def checks(self) -> Matrix:
        return self._span.generator

    @cached_attribute
    def _products(self) -> Matrix:
        return la.pairing(product_rows(self.checks(), self.length), self.checks())

    @cached_attribute
    def entanglement(self) -> int:
        return la.rank(self._products) // 2

    def _halves(self, rows: Matrix) -> list[Matrix]:
        half = rows.ncols() // 2
        return [la.columns_at(rows, range(start, start + half)) for start in (0, half)]

    def stabilizer(self) -> Matrix:
        if self.entanglement == 0:
            return self.checks()
        # The receiver's parts have the opposite products, so that the whole rows commute.
        arrays = self._span.arrays
        x, z = self._halves(self.checks())
        parts = alternating_factor(arrays, entries_of(arrays, -self._products), self.entanglement)
        received_x, received_z = (dense_matrix(arrays, part) for part in parts)
        return la.side_by_side(x, received_x, z, received_z)

    @cached_attribute
    def _special(self) -> Construction | None:
        """The CSS or Hermitian construction with the same span, if there is one."""
        x, z = map(Given, self._halves(self.checks()))
        if x.dimension + z.dimension == self.check_count:
            return CSS(x, x if x.echelon == z.echelon else z)
        q = self._span.q
        if self.check_count % 2 or q**2 > LARGEST_TABLE or self.field != field_or_size("q", q):
            return None
        embedding = Embedding(self.field, field_or_size("q", q**2))
        halves = entries_of(embedding.small, self.checks()).reshape(-1, 2, self.length)
        words = Given(dense_matrix(embedding.large, embedding.combined(halves.swapaxes(0, 1))))
        return Hermitian(words) if 2 * words.dimension == self.check_count else None

    @cached_attribute
    def sectors(self) -> list[Sector]:
        if self._special:
            return self._special.sectors
        normalizer = Given(product_rows(self.checks(), self.length)).dual
        hull = Given(la.product(la.kernel(self._products), self.checks()))
        return [SymplecticSector(normalizer, hull)]

    def parts(self, error: Vector) -> list[Vector]:
        return self._special.parts(error) if self._special else [error]

    def joined(self, parts: list[Vector]) -> Vector:
        return self._special.joined(parts) if self._special else parts[0]
