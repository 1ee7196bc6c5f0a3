"""
Distances and decoding for errors (X | Z) whose weight is the number of qudits that they touch.

The loop of ``_questions/loop.py`` settles a distance by the cheaper of two proofs.

- *Expansion.* Send each pair (x, z) to the q + 1 symbols z and x + az, for a in the field. Just one
  of them vanishes for a nonzero pair, so this linear map multiplies every weight by q. The search
  for Hamming weights then serves, as in G. White and M. Grassl, "A new minimum weight algorithm for
  additive codes" (2006).
- *Supports.* Over a large field, try the sets of 1, 2, ... qudits in turn.
"""

import math

import numpy as np
from sage.structure.element import Matrix, Vector

from .._bridge import linear_algebra as la
from .._bridge.matrices import dense_matrix, dense_vector, entries_of
from .._bridge.matrix_spaces import row_matrix
from .._questions.bounds import Bounds, Goal
from .._questions.decoding import decode, searchable_distance
from .._questions.distance import distance_of, distance_outside, short_search_budget
from .._questions.loop import Distance, Proof, Route
from .._questions.searching import subcode_checks
from .._search.supports import UnitErrors, support_work
from .._spaces.space import Space
from .._spaces.spanned import Given
from .._support import Array, Report, budgets, cached, cached_attribute, progress_bar
from .._support.limits import allowed, on_one_thread, require, unless_refused
from .sectors import Sector

# Over larger fields, the expansion is never the quicker route.
_LARGEST_EXPANDED_FIELD = 9


def _expanded(space: Space, errors: Array) -> Array:
    """Return the symbols z, and then x + az for each a in turn, the first being 0."""
    arithmetic = space.arithmetic
    x, z = np.split(errors, 2, axis=-1)
    sums = (arithmetic.add(x, arithmetic.multiply(z, a)) for a in arithmetic.all)
    return np.concatenate([z, *sums], axis=-1)


def _contracted(space: Space, word: Vector) -> Vector:
    """Invert ``_expanded``."""
    z, x = np.split(space.arrays.entries(word[: space.length]), 2)
    return dense_vector(space.arrays, np.concatenate([x, z]))


class _Expansion(Space):
    """The classical code of length (q + 1)n that a space of errors expands to."""

    def __init__(self, errors: Space) -> None:
        super().__init__(errors.field, (errors.q + 1) * errors.length // 2)
        self._errors = errors

    def known_dimension(self) -> int:
        return self._errors.dimension

    def _build_generator(self) -> Matrix:
        rows = entries_of(self.arrays, self._errors.generator)
        return dense_matrix(self.arrays, _expanded(self._errors, rows))

    def weight_divisor(self) -> int:
        return self.q


@cached
def _expansion(errors: Space) -> Space:
    return _Expansion(errors)


def _supports_work(space: Space, sizes: range) -> int:
    """Estimate the steps on all supports of these sizes, as far as that is conceivable."""
    total = 0
    for size in sizes:
        total += support_work(space.arrays, space.length // 2, space.length, size)
        if total > 10**100:
            break
    return total


@cached
def _unit_errors(space: Space, subcode: Space | None) -> UnitErrors:
    """Return the syndromes of the unit errors for the code, and then for the subcode."""
    checks = space.dual.generator.transpose()
    if subcode is None or subcode.dimension == space.dimension:
        further = la.columns_at(la.identity(space.field, space.length), space.information_set)
    else:
        further = subcode_checks(space, subcode)
    syndromes = entries_of(space.arrays, la.side_by_side(checks, further))
    return UnitErrors(space.arrays, syndromes, checks.ncols())


class _QuditBounds(Bounds):
    """The bounds on the least number of qudits of an error in ``space`` outside ``subcode``."""

    @property
    def length(self) -> int:
        return self.space.length // 2

    def weight(self, word: Vector) -> int:
        return len({position % self.length for position in word.nonzero_positions()})


class _LightBasis(Route):
    """A basis in which each error touches few qudits."""

    def step(self, goal: Goal, allowance: int) -> None:
        if self.bounds.word is None:
            by_qudit = np.arange(2 * self.bounds.length).reshape(2, -1).T.ravel()
            for row in la.systematic_form(self.bounds.space.generator, by_qudit)[0].rows():
                self.bounds.offer(row)


class _Supports(Proof):
    """All sets of 1, 2, ... qudits. A step takes the allowance divided by ``divisor``."""

    def __init__(self, bounds: Bounds, divisor: int) -> None:
        super().__init__(bounds)
        self._divisor = divisor
        #: The size of the supports that are being tried, and the number of the next one.
        self._next_support = 1, 0

    def _try_next_size(self, report: Report) -> None:
        bounds = self.bounds
        size = bounds.low
        begun_size, begun_number = self._next_support
        start = begun_number if begun_size == size else 0
        for number, error in _unit_errors(bounds.space, bounds.subcode).on_supports(size, start):
            if error is not None:
                bounds.offer(dense_vector(bounds.space.arrays, error))
                return
            self._next_support = size, number
            report(number / math.comb(bounds.length, size), f"{size} ≤ distance ≤ {bounds.high}")
        bounds.raise_low(size + 1)

    def _go_on(self, goal: Goal, allowance: float) -> None:
        with progress_bar("distance") as report:
            for size in range(self.bounds.low, self.bounds.wanted_low(goal)):
                is_too_long = _supports_work(self.bounds.space, range(1, size + 1)) > allowance
                if is_too_long or self.bounds.meet(goal):
                    return
                self._try_next_size(report)

    def step(self, goal: Goal, allowance: int) -> None:
        if self.bounds.has_words:
            self._go_on(goal, allowance // self._divisor)

    def cost(self, goal: Goal) -> float:
        sizes = range(self.bounds.low, self.bounds.wanted_low(goal))
        return math.inf if goal.needs_word else _supports_work(self.bounds.space, sizes)

    def finish(self, goal: Goal) -> None:
        _LightBasis(self.bounds).step(goal, allowed("work"))
        require("the search", work=int(self.cost(Goal(goal.ceiling))))
        self._go_on(goal, math.inf)


class _SupportsAndSamples(_Supports):
    """The same, with random larger sets that lower the upper bound, and so the estimate."""

    _batches = 0
    _spent = 0

    def step(self, goal: Goal, allowance: int) -> None:
        super().step(goal, allowance)
        bounds = self.bounds
        if not bounds.has_words or bounds.meet(goal):
            return
        units = _unit_errors(bounds.space, bounds.subcode)
        while not bounds.meet(goal) and self._spent < allowance // 2 and bounds.high > 1:
            size = bounds.high - 1
            if support_work(units.arrays, size, units.syndromes.shape[1], size) > allowance:
                return
            work, error = units.on_random_supports(size, self._batches)
            if error is not None:
                bounds.offer(dense_vector(units.arrays, error))
            self._batches += 1
            self._spent += work


class _Expanded(Proof):
    """The least Hamming weight in the expansion, which is q times the answer."""

    @property
    def _distance(self) -> Distance:
        expanded = _expansion(self.bounds.space)
        subcode = self.bounds.subcode
        return (
            distance_of(expanded)
            if subcode is None
            else distance_outside(expanded, _expansion(subcode))
        )

    def _scaled(self, goal: Goal) -> Goal:
        if goal.needs_word:
            return goal
        return Goal(self.bounds.space.q * self.bounds.wanted_low(goal))

    def _take(self) -> None:
        space = self.bounds.space
        expanded = self._distance.bounds
        if expanded.word is not None:
            self.bounds.offer(_contracted(space, expanded.word))
        if expanded.has_words:
            self.bounds.lower_high(expanded.high // space.q)
            self.bounds.raise_low(math.ceil(expanded.low / space.q))

    def step(self, goal: Goal, allowance: int) -> None:
        self._distance.quick_bounds(allowance // 2, self._scaled(goal))
        self._take()

    def cost(self, goal: Goal) -> float:
        if self._distance.quick_bounds(goal=self._scaled(goal)).meet(self._scaled(goal)):
            return 0
        return self._distance.cheapest_proof(self._scaled(goal))[1]

    def finish(self, goal: Goal) -> None:
        try:
            if goal.needs_word:
                self._distance.word()
            else:
                self._distance.reach(self._scaled(goal))
        finally:
            self._take()


def _symplectic_distance(space: Space, subcode: Space | None = None) -> Distance:
    bounds = _QuditBounds(space, subcode)
    if space.q > _LARGEST_EXPANDED_FIELD:
        return Distance(bounds, [_LightBasis(bounds)], [_SupportsAndSamples(bounds, divisor=1)])
    # The smallest supports come first, as they need no expansion.
    proofs = [_Supports(bounds, divisor=100), _Expanded(bounds), _Supports(bounds, divisor=2)]
    return Distance(bounds, [_LightBasis(bounds)], proofs)


class SymplecticSector(Sector):
    """All errors (X | Z) of a stabilizer code, as words of length 2n."""

    @cached_attribute
    def undetected(self) -> Distance:
        return _symplectic_distance(self._normalizer)

    @cached_attribute
    def logical(self) -> Distance:
        return _symplectic_distance(self._normalizer, self._stabilizer)

    def best_bound(self) -> int:
        on_one_thread(lambda: unless_refused(self.undetected.value, short_search_budget()))
        return self.quick_bound()

    def _by_supports(self, distance: int, allowance: int) -> int:
        """Lower ``distance`` until the supports of less than half of it cost at most this."""
        for errors in range(1, (distance + 1) // 2):
            if _supports_work(self._normalizer, range(1, errors + 1)) > allowance:
                return 2 * errors
        return distance

    def _by_expansion(self, distance: int) -> int:
        q = self._normalizer.q
        errors = (distance - 1) // 2
        if q > _LARGEST_EXPANDED_FIELD:
            return 1
        reached = searchable_distance(_expansion(self._normalizer), 2 * q * errors + 1)
        return min(distance, (reached - 1) // 2 // q * 2 + 2)

    def _searchable_distance(self, distance: int) -> int:
        return max(self._by_supports(distance, budgets.DECODING), self._by_expansion(distance))

    def _classical_decoding_distance(self) -> int:
        bounds = self.undetected.quick_bounds()
        if bounds.has_words is False:
            # Every error is detected, so every error is corrected.
            return 2 * bounds.length + 1
        return self._searchable_distance(bounds.low)

    def _decode(self, word: Vector, distance: int) -> Vector | None:
        normalizer = self._normalizer
        errors = (distance - 1) // 2
        if normalizer.is_zero() or normalizer.contains(word):
            return 0 * word if normalizer.is_zero() else word
        by_supports = self._by_supports(distance, budgets.DECODING_BY_SUPPORTS)
        if by_supports < distance <= self._by_expansion(distance):
            received = dense_vector(
                normalizer.arrays, _expanded(normalizer, normalizer.arrays.entries(word))
            )
            erased = np.zeros(len(received), dtype=bool)
            found = decode(_expansion(normalizer), received, erased, 2 * normalizer.q * errors + 1)
            return None if found is None else _contracted(normalizer, found)
        # An error with this syndrome is, up to a factor, a word of the larger normalizer only.
        units = _unit_errors(Given(la.stacked(normalizer.generator, row_matrix(word))), normalizer)
        further = dense_vector(normalizer.arrays, units.syndromes[:, units.checks])
        for size in range(1, errors + 1):
            for _, entries in units.on_supports(size):
                if entries is not None:
                    error = dense_vector(normalizer.arrays, entries)
                    return word - error * ((word * further) / (error * further))
        return None
