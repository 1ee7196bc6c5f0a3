"""
Subfield subcodes S_v of PRM codes, and their duals, with their BCH bounds.

Read the points of projective space as the elements x of an extension field, modulo scalars; they
form the *Singer cycle*. The forms then become sums of powers x^u. For a *stable* degree, where
conjugation permutes these powers, S_v is spanned by some of them. Their exponents are the *defining
set* of the dual of S_v. A run in it gives a BCH bound and a decoder for the dual, and a run in its
complement does so for S_v. See doc/proofs/subfields.rst.
"""

from sage.modules.free_module_element import vector
from sage.structure.element import Vector

from .._bridge.fields import field_or_size
from .._bridge.subfields import Embedding
from .._prm.formulas.galois import galois_hull_dimension
from .._prm.formulas.subfields import is_stable, longest_run, stable_dimension
from .._prm.words.hull_forms import Forms, subfield_forms
from .._recursion.parameters import length
from .._support import budgets
from .._support.caching import cached, cached_attribute
from .._support.limits import require, unless_refused
from .._support.types import Array, Field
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
        self.parameters = code = source.parameters
        self.is_stable = is_stable(code, self.q)
        #: Whether the source is the constants, their dual or the whole space.
        self.has_prime_field_basis = code.v == 0 or code.dual_degree <= 0

    @cached_attribute
    def forms(self) -> Forms:
        """A basis of the span of the words over the source's field."""
        return subfield_forms(self.parameters, self.q)

    @cached
    def known_dimension(self) -> int | None:
        code = self.parameters
        if self.has_prime_field_basis:
            return self.source.dimension
        if self.is_stable:
            return stable_dimension(code, self.q)
        if code.q == self.q**2:
            return galois_hull_dimension(code, code.with_degree(code.dual_degree), self.q)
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
        return self.source.evaluator.is_orthogonal(self.forms, self.to_source(word))

    def known_distance(self) -> int | None:
        # For v = rQ, take two projective subspaces of codimension r that meet in codimension r + 1.
        # The difference of their indicators has the minimum weight of the source.
        is_the_same = self.has_prime_field_basis or self.sums_to_zero()
        return self.source.known_distance() if is_the_same else None

    @cached
    def run(self, in_defining_set: bool) -> tuple[int, int]:
        """Return the first exponent and the length of a run in the defining set, or outside it."""
        return longest_run(self.parameters, self.q, in_defining_set) if self.is_stable else (0, 0)

    @cached
    def checked_by(self, first: int, count: int) -> Space:
        """Return the words that are orthogonal to x^first, x^(first + Q), and so on."""
        code = self.parameters
        points = self.source.evaluator.points
        n = self.length
        size = code.q ** (code.m + 1)
        require("the Singer cycle on {} points", n, memory=400 * n, work=50_000 * n)
        into = Embedding(self.source.field, field_or_size("q", size))
        elements = into.combined(into.small.adopted(points.arithmetic, points.coordinates.T))
        locators, factors = (into.large.power(elements, u % (size - 1)) for u in (code.Q, first))
        image = into.embed(self.to_source(vector(self.field, [self.field.gen()])))[0]
        return alternant(self.field, into.large.field, locators, factors, count, image)

    @property
    def designed_distance(self) -> int:
        return max(self.source.designed_distance, self.run(False)[1] + 1)

    def correct(self, word: Vector, erased: Array, budget: int) -> Vector | None:
        if budget < self.source.designed_distance:
            return super().correct(word, erased, budget)
        first, count = self.run(False)
        # The checks are the negated exponents, so the run is read from its other end.
        checked = self.checked_by(-first - (count - 1) * self.parameters.Q, count)
        found = checked.correct(word, erased, budget)
        return found if found is not None and self.contains(found) else None


class FormsTraceCode(TraceCode, Subcode):
    """The dual of S_v."""

    primal: FormsSubfield

    def _find_supercode(self) -> Space | None:
        first, count = self.primal.run(True)
        return self.primal.checked_by(first, count) if count else None

    @property
    def designed_distance(self) -> int:
        if self.has_matrix:
            # The bound needs no supercode, but making one has it checked.
            unless_refused(lambda: self.supercode, budgets.SUPERCODE_CHECK)
        return self.known_distance() or self.primal.run(True)[1] + 1

    def has_minimum_word_with_nonzero_sum(self) -> bool:
        return self.primal.sums_to_zero()

    def known_distance(self) -> int | None:
        code = self.primal.parameters
        if self.primal.sums_to_zero():
            # For v = rQ, the indicator of a projective subspace of dimension r meets the BCH bound.
            return length(code.q, code.v // code.Q)
        return unless_refused(super().known_distance)


def subfield_subcode(source: Space, field: Field) -> Space:
    """Return the words of ``source`` over ``field``, as the kind of space that knows the most."""
    if field.order() == source.q:
        return Renamed(source, field)
    return FormsSubfield(source, field) if isinstance(source, PRMSpace) else Subfield(source, field)
