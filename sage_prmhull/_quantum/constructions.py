"""
The ways from classical codes to a stabilizer: the CSS and the Hermitian construction.

The words of the codes give the checks. Those in the hulls commute with all others. Each further
dimension needs a shared pair, on whose other half the receiver continues the check so that it
commutes. See Galindo, Hernando, Matsumoto and Ruano (arXiv 1812.05312).
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable

import numpy as np
from sage.rings.integer import Integer
from sage.structure.element import Matrix, Vector

from .._bridge import linear_algebra as la
from .._bridge.fields import field_or_size, hermitian_exponent
from .._bridge.matrices import dense_matrix, dense_vector, entries_of, plain_vector, require_vector
from .._bridge.subfields import Embedding
from .._hulls.complement import principal_rows
from .._hulls.hull import hull_of
from .._hulls.pairings import opposite, twist_of
from .._hulls.rules.prm import on_common_points
from .._questions.comparison import same_words
from .._spaces.equivalent import conjugate_of
from .._spaces.space import Space
from .._support import Field, cached_attribute
from .sectors import Sector, quantum_bounds
from .symplectic import hermitian_factor


def _with_receiver(principal: Matrix, received: Matrix, hull: Space) -> Matrix:
    """Return the principal rows, continued on the receiver's qudits, above the hull's rows."""
    idle = la.zero_matrix(hull.field, hull.dimension, received.ncols())
    return la.stacked(la.side_by_side(principal, received), la.side_by_side(hull.generator, idle))


class Construction(ABC):
    """What a stabilizer code on ``length`` qudits over ``field`` asks of the way it was made."""

    kind: str

    def __init__(self, field: Field, length: int) -> None:
        self.field = field
        self.length = length

    @abstractmethod
    def description(self) -> str:
        """Return the words that follow the parameters in print."""

    @property
    @abstractmethod
    def check_count(self) -> int:
        """The number of independent checks."""

    def checks(self) -> Matrix:
        """Return rows (X | Z) that span the checks on the sender's qudits."""
        rows = self.stabilizer()
        n = self.length
        return la.columns_at(rows, np.r_[:n, n + self.entanglement : 2 * n + self.entanglement])

    @property
    @abstractmethod
    def entanglement(self) -> int:
        """The number of shared pairs."""

    @property
    def dimension(self) -> int:
        return self.length - self.check_count + self.entanglement

    def has_checks_of(self, other: Construction) -> bool:
        """Return whether both span the same checks, on the same qudits."""
        if (self.field, self.length) != (other.field, other.length):
            return False
        if (self.check_count, self.entanglement) != (other.check_count, other.entanglement):
            return False
        self.require_matrices()
        return bool(la.echelon_form(self.checks()) == la.echelon_form(other.checks()))

    def numbers(self, distance: Callable[[Sector], int]) -> list[Integer]:
        """Return the fields of ``EAQECCParameters``."""
        x = distance(self.sectors[0])
        z = distance(self.sectors[-1])
        numbers = self.length, self.dimension, z, x, self.entanglement, self.field.order()
        return list(map(Integer, numbers))

    @property
    @abstractmethod
    def sectors(self) -> list[Sector]:
        """The undetected errors of each part that ``parts`` splits an error into."""

    def distance_bounds(self) -> tuple[int, int]:
        """Return proved bounds on the distance, after about a second on each sector."""
        lows, highs = zip(*(quantum_bounds(sector.logical) for sector in self.sectors), strict=True)
        return min(lows), min(highs)

    def require_matrices(self, rows: int | None = None) -> None:
        """Refuse this many rows, or by default the stabilizer; the length comes before formulas."""
        require_vector(self.length)
        rows = self.check_count if rows is None else rows
        la.require_linear_algebra(self.field, rows, 2 * (self.length + self.entanglement))

    @abstractmethod
    def stabilizer(self) -> Matrix:
        """Return the checks, continued on the receiver's qudits so that they commute."""

    @abstractmethod
    def parts(self, error: Vector) -> list[Vector]:
        """Return an error (X | Z) as classical words."""

    @abstractmethod
    def joined(self, parts: list[Vector]) -> Vector:
        """Invert ``parts``."""


class _FromCodes(Construction):
    """Two codes, paired with the twist p^e."""

    def __init__(self, field: Field, first: Space, second: Space, e: int) -> None:
        super().__init__(field, first.length)
        self.first = first
        self.second = second
        self._e = e

    def description(self) -> str:
        names = (space.name() for space in dict.fromkeys([self.first, self.second]))
        return f"{self.kind} code of {' and '.join(names)}"

    @cached_attribute
    def _hulls(self) -> tuple[Space, Space]:
        first = self.first
        second = self.second
        return hull_of(first, second, self._e), hull_of(second, first, opposite(first, self._e))

    @property
    def check_count(self) -> int:
        return self.first.dimension + self.second.dimension

    @cached_attribute
    def entanglement(self) -> int:
        return self.first.dimension - self._hulls[0].dimension

    def has_checks_of(self, other: Construction) -> bool:
        if type(other) is type(self) and other.first.field == self.first.field:
            # This needs no matrix for PRM codes.
            return same_words(self.first, other.first) and same_words(self.second, other.second)
        return super().has_checks_of(other)


class CSS(_FromCodes):
    """The first code gives the X generators and the second the Z generators."""

    kind = "CSS"

    def __init__(self, first: Space, second: Space) -> None:
        super().__init__(first.field, first, second, 0)

    @cached_attribute
    def sectors(self) -> list[Sector]:
        # See "Purity" in doc/proofs/quantum.rst.
        is_pure = on_common_points(self.first, self.second) is not None
        flips = Sector(self.second.dual, self._hulls[0], is_pure)
        if self.first is self.second:
            return [flips, flips]
        return [flips, Sector(self.first.dual, self._hulls[1], is_pure)]

    def stabilizer(self) -> Matrix:
        first = self.first
        second = self.second
        left = principal_rows(first, second, 0)
        right = left if first is second else principal_rows(second, first, 0)
        x = _with_receiver(left, la.identity(self.field, left.nrows()), self._hulls[0])
        z = _with_receiver(right, -la.pairing(right, left), self._hulls[1])
        blank_x, blank_z = (la.zero_matrix(self.field, *rows.dimensions()) for rows in (z, x))
        return la.stacked(la.side_by_side(x, blank_z), la.side_by_side(blank_x, z))

    def parts(self, error: Vector) -> list[Vector]:
        return [error[: self.length], error[self.length :]]

    def joined(self, parts: list[Vector]) -> Vector:
        return plain_vector(self.field, parts[0].list() + parts[1].list())


class Hermitian(_FromCodes):
    """Each word X + gZ, with g the generator of the code's field, gives the row (X | Z)."""

    kind = "Hermitian"

    def __init__(self, space: Space) -> None:
        e = hermitian_exponent(space.field)
        self._root = twist_of(space, e)
        super().__init__(field_or_size("q", self._root), space, space, e)

    @cached_attribute
    def _embedding(self) -> Embedding:
        return Embedding(self.field, self.first.field)

    @cached_attribute
    def sectors(self) -> list[Sector]:
        # See "Purity" in doc/proofs/quantum.rst.
        parameters = self.first.prm_parameters()
        is_pure = parameters is not None and bool(
            parameters.v % (self._root - 1)
            or parameters.v % parameters.Q == 0
            or parameters.v < parameters.dual_degree
        )
        return [Sector(conjugate_of(self.first.dual, self._root), self._hulls[0], is_pure)]

    def stabilizer(self) -> Matrix:
        space = self.first
        principal = principal_rows(space, space, self._e)
        received = -la.pairing(principal, principal, self._root)
        if received.nrows():
            arithmetic = space.arithmetic
            factor = hermitian_factor(arithmetic, entries_of(arithmetic, received), self._root)
            received = dense_matrix(arithmetic, factor)
        words = _with_receiver(principal, received, self._hulls[0])
        # Sage 9.5 crashes when it scales a matrix without rows.
        multiples = space.field.gen() * words if words.nrows() else words
        return la.side_by_side(*self._embedding.split(la.stacked(words, multiples)))

    def parts(self, error: Vector) -> list[Vector]:
        halves = self._embedding.small.entries(error).reshape(2, -1)
        return [dense_vector(self._embedding.large, self._embedding.combined(halves))]

    def joined(self, parts: list[Vector]) -> Vector:
        halves = self._embedding.coordinates(self._embedding.large.entries(parts[0]))
        return dense_vector(self._embedding.small, np.ravel(halves))
