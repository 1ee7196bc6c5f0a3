"""
Subfield subcodes, and their duals, the trace codes.

Write each entry by its coordinates over the subfield. The subcode is the kernel of the source's
parity checks so written, or the words of the source whose later coordinates all vanish.
"""

from collections.abc import Iterator

from sage.structure.element import Matrix, Vector

from .._arrays.maps import SemimonomialMap
from .._bridge import linear_algebra as la
from .._bridge.matrices import dense_vector
from .._bridge.subfields import Embedding
from .._support import Element, Field, cached_attribute
from .derived import Derived
from .space import Dual, Space


class Subfield(Derived):
    """The words of ``source`` over ``field``, whose generator stands for ``image`` there."""

    in_echelon_form = True

    def __init__(self, source: Space, field: Field, image: Element | None = None) -> None:
        origin = "subfield", source.field, source.origin, image
        super().__init__(source, field, source.length, origin)
        self.image = image

    def description(self) -> str:
        return f"subfield subcode of {self.made_from.name()}"

    @cached_attribute
    def embedding(self) -> Embedding:
        return Embedding(self.field, self.source.field, self.image)

    def to_source(self, word: Vector) -> Vector:
        return self.embedding.embed(word)

    def from_source(self, word: Vector) -> Vector | None:
        return self.embedding.restrict(word)

    def low_weight_words(self) -> Iterator[Vector]:
        for word in self.source.low_weight_words():
            image = self.from_source(word)
            if image is None:
                # If any multiple lies in the subfield, this one does.
                image = self.from_source(word / next(filter(None, word)))
            if image is not None:
                yield image

    def weight_divisor(self) -> int:
        return self.source.weight_divisor()

    def sums_to_zero(self) -> bool:
        return self.source.sums_to_zero()

    def symmetries(self) -> Iterator[SemimonomialMap]:
        large = self.source.arrays
        for order, factors, e in self.source.symmetries():
            # A map preserves the subcode if its factors lie in the subfield, up to a common one.
            parts = self.embedding.coordinates(large.multiply(factors, large.invert(factors[:1])))
            if (parts[1:] == self.arrays.zero).all():
                yield SemimonomialMap(order, parts[0], e % self.arrays.degree)

    def _build_dual(self) -> Space:
        return TraceCode(self)

    @property
    def _has_few_checks(self) -> bool:
        return 2 * self.source.dimension > self.length

    def _require_expansion(self, rows: int) -> None:
        degree = self.source.field.degree() // self.field.degree()
        la.require_linear_algebra(self.field, degree * rows, self.length)

    @cached_attribute
    def _checks(self) -> Matrix:
        """Each coordinate of each of the source's parity checks."""
        self._require_expansion(self.length - self.source.dimension)
        return la.stacked(*self.embedding.split(self.source.dual.generator))

    def _find_dimension(self) -> int:
        return self.length - la.rank(self._checks) if self._has_few_checks else self.echelon.nrows()

    def _build_echelon(self) -> Matrix:
        if self._has_few_checks:
            return la.kernel(self._checks)
        # A systematic message is part of its word, so it lies in the subfield too.
        self._require_expansion(self.source.dimension)
        inside, *outside = self.embedding.split(self.source.echelon)
        if not outside:
            return inside
        return la.product(la.kernel(la.stacked(*(part.transpose() for part in outside))), inside)


class TraceCode(Dual):
    """The dual of a subfield subcode: by Delsarte, the coordinates of the source's dual."""

    primal: Subfield

    @property
    def word_work(self) -> int:
        return 2 * self.primal.word_work

    def low_weight_words(self) -> Iterator[Vector]:
        embedding = self.primal.embedding
        for word in self.primal.source.dual.low_weight_words():
            parts = embedding.coordinates(embedding.large.entries(word))
            for part in parts[(parts != embedding.small.zero).any(axis=1)]:
                yield dense_vector(embedding.small, part)
