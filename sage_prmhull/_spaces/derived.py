"""Two ways in which a space can lean on another: as a subcode, or through a map of its words."""

from collections.abc import Hashable, Iterator

from sage.structure.element import Vector

from .._support import Array, Field, budgets, cached, fault
from .._support.limits import unless_refused
from .cuts import shallow
from .space import NoAlgebraicDecoder, Space


class Subcode(Space):
    """A space that takes its distance bound and its decoder from one that contains it."""

    def _find_supercode(self) -> Space | None:
        raise NotImplementedError

    @cached
    def _check_inside(self, supercode: Space) -> None:
        if not supercode.contains_rows(self.generator):
            raise fault("a code does not lie in the code that gives its bound")

    @property
    def supercode(self) -> Space | None:
        """The code that contains this one. Once there is a matrix, a product confirms that."""
        supercode = self._find_supercode()
        if supercode is not None and self.has_matrix:
            unless_refused(lambda: self._check_inside(supercode), budgets.SUPERCODE_CHECK)
        return supercode

    @property
    def designed_distance(self) -> int:
        supercode = self.supercode
        return supercode.designed_distance if supercode else 1

    def correct(self, word: Vector, erased: Array, budget: int) -> Vector | None:
        supercode = self.supercode
        if supercode is None or budget >= supercode.designed_distance:
            raise NoAlgebraicDecoder
        found = supercode.correct(word, erased, budget)
        return found if found is not None and self.contains(found) else None


class Derived(Space):
    """A space whose words stand for words of ``source``, through a map in each direction."""

    def __init__(
        self,
        source: Space,
        field: Field,
        length: int,
        origin: Hashable,
        made_from: Space | None = None,
    ) -> None:
        self.source = shallow(source)
        #: The code of the last step. Where a chain is folded or cut, the source is another.
        self.made_from = made_from or source
        Space.__init__(self, field, length, origin, [self.source], self.made_from.steps + 1)

    def to_source(self, word: Vector) -> Vector:
        """Return any vector as one of the source's ambient space."""
        raise NotImplementedError

    def erased_in_source(self, erased: Array) -> Array:
        """Return the source's erased coordinates, for these erased coordinates of this space."""
        return erased

    def from_source(self, word: Vector) -> Vector | None:
        """Return a word of the source as one of this space, if it is one."""
        raise NotImplementedError

    def contains(self, word: Vector) -> bool:
        return self.source.contains(self.to_source(word))

    @property
    def word_work(self) -> int:
        return self.source.word_work + super().word_work

    @property
    def designed_distance(self) -> int:
        return self.source.designed_distance

    def low_weight_words(self) -> Iterator[Vector]:
        images = map(self.from_source, self.source.low_weight_words())
        return (word for word in images if word is not None)

    def correct(self, word: Vector, erased: Array, budget: int) -> Vector | None:
        marks = self.erased_in_source(erased)
        more = max(int(marks.sum()) - int(erased.sum()), 0)
        found = self.source.correct(self.to_source(word), marks, budget + more)
        return None if found is None else self.from_source(found)
