"""
Equivalent codes. A scaled, permuted, conjugated or renamed code is its source and a map.

Words, symmetries and facts pass through that map in ``Equivalent`` alone. Its subclasses only say
how such a code is made, what it is called, and which basis it has. A map of a mapped code is folded
into one map of the first code.
"""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator
from functools import cache
from typing import NamedTuple, Protocol, Self, TypeGuard, cast

import numpy as np
from sage.structure.element import Matrix, Vector

from .._arrays.maps import Group, SemimonomialMap
from .._bridge import linear_algebra as la
from .._bridge import matrices
from .._bridge.subfields import Embedding
from .._support import Array, Field, cached_attribute
from .classical import Cyclic
from .cuts import shallow
from .derived import Derived
from .space import Dual, Space

#: Arrays and words that are made on first need.
Multipliers = Callable[[], Array]
Description = Callable[[], str | None]


class Arrangement(Hashable, Iterable[int], Protocol):
    """An order of the coordinates, such as a tuple."""


class Equivalence(NamedTuple):
    """
    A map of words in four parts, each of which may be missing. Its arrays are made on first need.

    Position i takes the entry at ``arrangement[i]``. That is raised to the power ``twist`` of the
    characteristic, is written in ``field``, which has the same size, and gets its multiplier.
    """

    arrangement: Arrangement | None = None
    twist: int = 1
    field: Field | None = None
    find_multipliers: Multipliers | None = None

    @property
    def is_scaling(self) -> bool:
        """Whether it has no part but, perhaps, the multipliers."""
        return self._replace(find_multipliers=None) == IDENTITY

    def moves_after(self, first: "Equivalence", q: int) -> "Equivalence":
        """Return the order and the twist of ``first`` followed by this map, over one field."""
        arrangement = self.arrangement or first.arrangement
        if self.arrangement and first.arrangement:
            arrangement = tuple(map(list(first.arrangement).__getitem__, self.arrangement))
        # Two twists that cancel give q, not 1: stored multipliers depend on how a code was made.
        twist = self.twist * first.twist
        return Equivalence(arrangement, twist // q if twist > q else twist)


IDENTITY = Equivalence()


class Image(NamedTuple):
    source: Space
    equivalence: Equivalence


def _one_map(first: "Equivalent", second: Equivalence) -> Equivalence:
    """Return the map from the source of ``first`` that ends with ``second``."""
    moves = second.moves_after(first.equivalence, first.q)
    if first.equivalence.find_multipliers is None:
        return moves._replace(find_multipliers=second.find_multipliers)

    def find_multipliers() -> Array:
        factors = first.arrays.power(first.multipliers, second.twist)
        factors = factors[list(second.arrangement)] if second.arrangement else factors
        find = second.find_multipliers
        return first.arrays.multiply(factors, find()) if find else factors

    return moves._replace(find_multipliers=find_multipliers)


def _folds(space: Space, step: Equivalence) -> TypeGuard["Equivalent"]:
    # Two changes of the field need not give Sage's map from the first field to the last.
    return isinstance(space, Equivalent) and step.field is space.equivalence.field is None


class Equivalent(Derived):
    """The image of ``made_from``, and by default of its basis, under the equivalence ``step``."""

    def __init__(self, made_from: Space, step: Equivalence, origin: Hashable) -> None:
        if step.find_multipliers:
            step = step._replace(find_multipliers=cache(step.find_multipliers))
        source = made_from
        equivalence = step
        # An echelon form on the way decides the basis, unless this space has one too.
        while _folds(source, step) and (self.in_echelon_form or not source.in_echelon_form):
            equivalence = _one_map(source, equivalence)
            source = source.source
        super().__init__(source, step.field or source.field, source.length, origin, made_from)
        self.step = step
        self.equivalence = equivalence
        self._permutes = equivalence.arrangement is not None
        self._scales = equivalence.find_multipliers is not None
        #: The space whose multipliers those of this one are made from.
        self.earlier = made_from
        #: The first space of which this one is an image without multipliers, if there is one.
        self.unscaled_image = None if step.find_multipliers else Image(shallow(made_from), step)
        if self.unscaled_image and _folds(made_from, step) and made_from.unscaled_image:
            first, moves = made_from.unscaled_image
            self.unscaled_image = Image(first, step.moves_after(moves, self.q))

    # The map

    @cached_attribute
    def _order(self) -> Array:
        matrices.require_vector(self.length)
        return np.fromiter(self.equivalence.arrangement or range(self.length), np.int64)

    @cached_attribute
    def multipliers(self) -> Array:
        matrices.require_vector(self.length)
        find = self.equivalence.find_multipliers
        if find is None:
            return np.full(self.length, self.arrays.one)
        # From the first step upwards, so that no call goes down the whole chain.
        unknown = []
        space = self.earlier
        while isinstance(space, Equivalent) and "multipliers" not in vars(space):
            unknown.append(space)
            space = space.earlier
        for space in reversed(unknown):
            space.multipliers  # noqa: B018
        return find()

    def step_multipliers(self) -> Array:
        """Return the multipliers of the last step alone."""
        ones = np.full_like(self.multipliers, self.arrays.one)
        return self.step.find_multipliers() if self.step.find_multipliers else ones

    def inverse_multipliers(self) -> Array:
        return self.arrays.invert(self.multipliers)

    @cached_attribute
    def _renaming(self) -> Embedding:
        return Embedding(self.field, self.source.field)

    def _symbols_from_source(self, entries: Array) -> Array:
        _, twist, field, _ = self.equivalence
        entries = self.source.arrays.power(entries, twist) if twist > 1 else entries
        return entries if field is None else self._renaming.coordinates(entries)[0]

    def _symbols_to_source(self, entries: Array) -> Array:
        _, twist, field, _ = self.equivalence
        entries = entries if field is None else self._renaming.images(entries)
        return self.source.arrays.power(entries, self.q // twist) if twist > 1 else entries

    def _scaled(self, entries: Array, positions: Array | slice, inverse: bool) -> Array:
        if not self._scales:
            return entries
        factors = self.multipliers[positions]
        return self.arrays.multiply(entries, self.arrays.invert(factors) if inverse else factors)

    def _image(self, rows: Matrix, positions: Array | slice, of_dual: bool = False) -> Matrix:
        """Map the columns of the source, or of its dual, that belong at these positions."""
        if self.equivalence._replace(arrangement=None) == IDENTITY:
            return rows
        symbols = self._symbols_from_source(matrices.entries_of(self.source.arrays, rows))
        return matrices.dense_matrix(self.arrays, self._scaled(symbols, positions, of_dual))

    def _image_of_basis(self, rows: Matrix, of_dual: bool = False) -> Matrix:
        arranged = la.columns_at(rows, self._order) if self._permutes else rows
        return self._image(arranged, slice(None), of_dual)

    def _preimage(self, word: Vector, of_dual: bool) -> Vector:
        if self.equivalence == IDENTITY:
            return word
        entries = self._scaled(self.arrays.entries(word), slice(None), not of_dual)
        entries = self.erased_in_source(self._symbols_to_source(entries))
        return matrices.dense_vector(self.source.arrays, entries)

    def to_source(self, word: Vector) -> Vector:
        return self._preimage(word, of_dual=False)

    def erased_in_source(self, erased: Array) -> Array:
        return erased[np.argsort(self._order)] if self._permutes else erased

    def from_source(self, word: Vector) -> Vector:
        if self.equivalence == IDENTITY:
            return word
        entries = self._symbols_from_source(self.source.arrays.entries(word))
        entries = entries[self._order] if self._permutes else entries
        return matrices.dense_vector(self.arrays, self._scaled(entries, slice(None), False))

    def _symmetry_from_source(self, g: SemimonomialMap) -> SemimonomialMap:
        """Return the map that goes to the source, applies ``g`` there, and comes back."""
        order = np.argsort(self._order)[g.order[self._order]]
        factors = self._symbols_from_source(g.factors[self._order])
        undoing = self.arrays.power(self.inverse_multipliers()[order], self.arrays.p**g.e)
        factors = self._scaled(self.arrays.multiply(factors, undoing), slice(None), False)
        return SemimonomialMap(order, factors, g.e)

    @property
    def original(self) -> Space:
        return self.source.original

    def from_original(self, word: Vector) -> Vector:
        return self.from_source(self.source.from_original(word))

    def map_from_original(self) -> SemimonomialMap | None:
        first = self.source.map_from_original() if self.equivalence.field is None else None
        e = round(math.log(self.equivalence.twist, self.arrays.p)) % self.arrays.degree
        return first and SemimonomialMap(self._order, self.multipliers, e).after(self.arrays, first)

    @property
    def unscaled(self) -> Space:
        return self.source.unscaled if self.equivalence.is_scaling else self

    @cached_attribute
    def total_multipliers(self) -> Array:
        if not self.equivalence.is_scaling:
            return np.full(self.length, self.arrays.one)
        return self.arrays.multiply(self.source.total_multipliers, self.multipliers)

    # Facts

    def key(self) -> Hashable:
        return self.source.key() if self.equivalence == IDENTITY else None

    def known_dimension(self) -> int | None:
        return self.source.known_dimension()

    def _find_dimension(self) -> int:
        return self.source.dimension

    def is_zero(self) -> bool:
        return self.source.is_zero()

    def known_distance(self) -> int | None:
        return self.source.known_distance()

    def weight_divisor(self) -> int:
        return self.source.weight_divisor()

    def sums_to_zero(self) -> bool:
        return not self._scales and self.source.sums_to_zero()

    def has_minimum_word_with_nonzero_sum(self) -> bool:
        return not self._scales and self.source.has_minimum_word_with_nonzero_sum()

    def is_transitive(self) -> bool:
        return self.source.is_transitive()

    def known_cyclic_code(self) -> Space | None:
        is_conjugate = self.equivalence._replace(twist=1) == IDENTITY
        cyclic = self.source.known_cyclic_code() if is_conjugate else None
        return cyclic and cast(Cyclic, cyclic).conjugate(self.equivalence.twist)

    def symmetries(self) -> Iterator[SemimonomialMap]:
        return map(self._symmetry_from_source, self.source.symmetries())

    def known_group(self, equivalence: str) -> Group | None:
        if self._scales and equivalence == "permutational":
            # Which maps are permutations depends on the multipliers.
            return None
        group = self.source.known_group(equivalence)
        return group and group.mapped(self._symmetry_from_source)

    # Matrices

    def _build_generator(self) -> Matrix:
        return self._image_of_basis(self.source.generator)

    def _build_checks(self) -> Matrix:
        """Return any basis of the dual."""
        return self._image_of_basis(self.source.dual.generator, of_dual=True)

    def _require_echelon(self, rows: int) -> None:
        matrices.require_matrix(rows, self.length)
        la.require_linear_algebra(self.field, min(rows, self.length - rows), self.length)

    def _build_echelon(self) -> Matrix:
        if 2 * self.dimension > self.length:
            return la.kernel(self._build_checks())
        return la.echelon_form(self._build_generator())

    def columns(self, positions: list[int]) -> Matrix:
        chosen = np.array(positions, dtype=np.int64)
        theirs = self._order[chosen].tolist() if self._permutes else positions
        return self._image(self.source.columns(theirs), chosen)

    def _find_information_set(self) -> Array:
        return super()._find_information_set() if self._permutes else self.source.information_set

    def _build_dual(self) -> Space:
        inverses = self.inverse_multipliers if self._scales else None
        on_dual = self.equivalence._replace(find_multipliers=inverses)
        return EquivalentDual(self, self.source.dual, on_dual)

    # Words

    def _message_to_source(self, entries: Array) -> Vector:
        return matrices.dense_vector(self.source.arrays, self._symbols_to_source(entries))

    def encode_systematic(self, symbols: Vector) -> Vector:
        if self._permutes:
            return super().encode_systematic(symbols)
        entries = self._scaled(self.arrays.entries(symbols), self.information_set, True)
        return self.from_source(self.source.encode_systematic(self._message_to_source(entries)))

    def _encode(self, message: Vector) -> Vector:
        if not self.equivalence.is_scaling:
            message = self._message_to_source(self.arrays.entries(message))
        return self.from_source(self.source.encode(message))

    def _unencode(self, word: Vector, check: bool) -> Vector | None:
        message = self.source.unencode(self.to_source(word), check)
        if message is None or self.equivalence.is_scaling:
            return message
        entries = self._symbols_from_source(self.source.arrays.entries(message))
        return matrices.dense_vector(self.arrays, entries)

    def is_orthogonal_to(self, word: Vector) -> bool:
        return self.source.is_orthogonal_to(self._preimage(word, of_dual=True))


def unscaled_image(space: Space) -> Image | None:
    """Return a space that has the same Gram matrix up to a map of the field, and the map."""
    return space.unscaled_image if isinstance(space, Equivalent) else None


class EquivalentDual(Equivalent, Dual):
    """The dual of ``primal`` in echelon form, where it is known as an image of ``source``."""

    def __init__(self, primal: Space, source: Space, equivalence: Equivalence) -> None:
        super().__init__(source, equivalence, ("dual", primal.origin))
        self.primal = primal
        self.earlier = primal
        self.steps = max(self.steps, primal.steps + 1)

    def _build_checks(self) -> Matrix:
        return self.primal.generator


class Alias(Equivalent):
    """An equivalent space under a name of its own, perhaps with its basis in echelon form."""

    def __init__(
        self,
        source: Space,
        equivalence: Equivalence,
        origin: Hashable,
        describe: Description = lambda: None,
        in_echelon_form: bool = False,
    ) -> None:
        self.in_echelon_form = in_echelon_form
        super().__init__(source, equivalence, origin)
        self._describe = describe

    def description(self) -> str | None:
        return self._describe()


def conjugate_of(space: Space, twist: int, describe: Description = lambda: None) -> Space:
    """Return the words of ``space``, each entry to the power ``twist`` of the characteristic."""
    origin = "conjugate", space.origin, twist
    return space if twist == 1 else Alias(space, Equivalence(twist=twist), origin, describe)


class Permuted(Equivalent):
    """Position i has the entry of ``source`` at ``arrangement[i]``."""

    in_echelon_form = True

    def __init__(self, source: Space, arrangement: Arrangement) -> None:
        super().__init__(source, Equivalence(arrangement), ("permuted", source.origin, arrangement))

    def random_word(self, draw: Callable[[int], Vector]) -> Vector:
        return self.from_source(self.source.random_word(draw))


class Renamed(Equivalent):
    """The subfield subcode over the whole field, which may have another modulus."""

    in_echelon_form = True

    def __init__(self, source: Space, field: Field) -> None:
        super().__init__(source, Equivalence(field=field), ("renamed", source.field, source.origin))

    def description(self) -> str:
        return f"subfield subcode of {self.made_from.name()}"


class WantedHull(NamedTuple):
    """The hull that a scaling is made for: against ``other``, or the scaled code if ``None``."""

    e: int
    other: Space | None
    dimension: int
    label: str


class Scaled(Equivalent):
    """A scaling by multipliers that the user gave, or that were chosen for a ``wanted`` hull."""

    def __init__(
        self, source: Space, find: Multipliers | None, origin: Hashable, wanted: WantedHull | None
    ) -> None:
        super().__init__(
            source, Equivalence(find_multipliers=find), ("scaled", source.origin, origin)
        )
        self.wanted = wanted

    @classmethod
    def by(cls, source: Space, multipliers: Vector) -> Self:
        factors = source.arrays.entries(multipliers)
        return cls(source, lambda: factors, tuple(source.arrays.numbers_of(factors).tolist()), None)

    @classmethod
    def to(cls, source: Space, find: Multipliers | None, wanted: WantedHull) -> Self:
        against = wanted.other and wanted.other.origin
        return cls(source, find, ("hull", wanted.e, against, wanted.dimension), wanted)

    def description(self) -> str:
        name = self.made_from.name()
        return f"{name} scaled to {self.wanted.label}" if self.wanted else f"scaling of {name}"
