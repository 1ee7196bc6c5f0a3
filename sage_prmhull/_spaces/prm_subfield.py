"""
Subfield subcodes S_v of PRM codes, and their duals.

Read the points of projective space as the elements x of an extension field, modulo scalars; they
form the *Singer cycle*. The forms then become sums of powers x^u. For a *stable* degree, where
conjugation permutes these powers, S_v is spanned by some of them. Their exponents are the *defining
set* of the dual of S_v. A run in it gives a BCH bound and a decoder for the dual. S_v itself then
has the distance of the PRM code. See doc/proofs/subfields.rst.
"""

from collections.abc import Iterator

from sage.modules.free_module_element import vector
from sage.structure.element import Vector

from .._bridge.fields import field_or_size
from .._bridge.matrices import dense_vector
from .._bridge.subfields import Embedding
from .._prm.formulas.galois import galois_hull_dimension
from .._prm.formulas.subfields import is_stable, longest_run, stable_count
from .._prm.words.hull_forms import Forms, subfield_forms
from .._recursion.parameters import length
from .._support import Field, budgets, cached, cached_attribute
from .._support.limits import require, unless_refused
from .classical import alternant
from .derived import Subcode
from .equivalent import Renamed
from .prm import PRMSpace
from .space import Space
from .subfield import Subfield, TraceCode


class FormsSubfield(Subfield):
    """S_v. Its words take dense linear algebra, but its dimension and its checks do not."""

    source: PRMSpace

    def __init__(self, source: PRMSpace, field: Field) -> None:
        super().__init__(source, field)
        self.parameters = parameters = source.parameters
        self.is_stable = is_stable(parameters, self.q)
        #: Whether the source is the constants, their dual or the whole space.
        self.has_prime_field_basis = parameters.v == 0 or parameters.dual_degree <= 0

    @cached_attribute
    def forms(self) -> Forms:
        """A basis of the span of the words over the source's field."""
        return subfield_forms(self.parameters, self.q)

    @cached
    def known_dimension(self) -> int | None:
        parameters = self.parameters
        if self.has_prime_field_basis:
            return self.source.dimension
        if self.is_stable:
            return stable_count(parameters, self.q)
        if parameters.q == self.q**2:
            return galois_hull_dimension(
                parameters, parameters.with_degree(parameters.dual_degree), self.q
            )
        return None

    def _find_dimension(self) -> int:
        return len(self.forms.pivots)

    def is_zero(self) -> bool:
        return not (self.is_stable or self.has_prime_field_basis) and self.dimension == 0

    def is_whole(self) -> bool:
        return self.source.is_whole()

    def _build_dual(self) -> Space:
        return FormsTraceCode(self)

    def is_orthogonal_to(self, word: Vector) -> bool:
        return self.source.is_orthogonal_to(self.to_source(word), self.forms)

    def known_distance(self) -> int | None:
        # In a stable degree, the word below has the minimum weight of the source.
        has_lightest_word = self.has_prime_field_basis or self.is_stable
        return self.source.known_distance() if has_lightest_word else None

    def low_weight_words(self) -> Iterator[Vector]:
        if self.is_stable:
            word = self.source.points.subfield_word(self.parameters.v, self.q)
            yield self.from_source(dense_vector(self.source.arithmetic, word))
        yield from super().low_weight_words()


class FormsTraceCode(TraceCode, Subcode):
    """The dual of S_v."""

    primal: FormsSubfield

    @cached_attribute
    def _run(self) -> tuple[int, int]:
        """The first exponent and the length of a run in the defining set."""
        return longest_run(self.primal.parameters, self.q) if self.primal.is_stable else (0, 0)

    @cached
    def _find_supercode(self) -> Space | None:
        """Return the words that are orthogonal to the powers of that run."""
        first, count = self._run
        if count == 0:
            return None
        source = self.primal.source
        n = self.length
        size = source.q ** (source.parameters.m + 1)
        points = source.points
        require("the Singer cycle on {} points", n, memory=400 * n, work=50_000 * n)
        into = Embedding(source.field, field_or_size("q", size))
        elements = into.combined(into.small.adopted(points.arithmetic, points.coordinates.T))
        locators = into.large.power(elements, source.q - 1)
        factors = into.large.power(elements, first % (size - 1))
        image = into.embed(self.primal.to_source(vector(self.field, [self.field.gen()])))[0]
        return alternant(self.field, into.large.field, locators, factors, count, image)

    @property
    def designed_distance(self) -> int:
        if self.has_matrix:
            # The bound needs no supercode, but making one has it checked.
            unless_refused(lambda: self.supercode, budgets.SUPERCODE_CHECK)
        return self.known_distance() or self._run[1] + 1

    def has_minimum_word_with_nonzero_sum(self) -> bool:
        return self.primal.sums_to_zero()

    def known_distance(self) -> int | None:
        parameters = self.primal.parameters
        if self.primal.sums_to_zero():
            # For v = rQ, the indicator of a projective subspace of dimension r meets the BCH bound.
            return length(parameters.q, parameters.v // parameters.Q)
        return unless_refused(super().known_distance)


def subfield_subcode(source: Space, field: Field) -> Space:
    """Return the words of ``source`` over ``field``, as the kind of space that knows the most."""
    if field.order() == source.q:
        return Renamed(source, field)
    return FormsSubfield(source, field) if isinstance(source, PRMSpace) else Subfield(source, field)
