"""
Distances and decoding for errors (X | Z) whose weight is the number of qudits that they touch.

There are two routes, and the one with less work is taken.

- *Expansion.* Send each pair (x, z) to the q + 1 symbols z and x + az, for a in the field. Just one
  of them vanishes for a nonzero pair, so this linear map multiplies every weight by q. The search
  for Hamming weights then serves, as in G. White and M. Grassl, "A new minimum weight algorithm for
  additive codes" (2006).
- *Supports.* Over a large field, try the sets of 1, 2, ... qudits in turn.
"""

from __future__ import annotations

import math

import numpy as np
from sage.structure.element import Matrix, Vector

from .._bridge import linear_algebra as la
from .._bridge.matrices import dense_matrix, dense_vector, entries_of
from .._questions.bounds import DistanceBounds
from .._questions.decoding import decode, searchable_distance
from .._questions.distance import bounds_outside, distance_bounds_of
from .._questions.searching import information_sets, subcode_checks
from .._search.bound import Coverage, Facts
from .._search.loops.work import Work
from .._search.supports import errors_on_supports, support_work
from .._search.zimmermann import Search
from .._spaces.space import Space
from .._spaces.spanned import Given
from .._support.caching import cached
from .._support.limits import QUICK, at_most, limits, require, unless_refused
from .._support.progress import progress_bar
from .._support.types import Array
from .sectors import Sector

# Over larger fields, the expansion is never the quicker route.
_LARGEST_EXPANDED_FIELD = 9


def _expanded(space: Space, errors: Array) -> Array:
    """Return the symbols z, and then x + az for each a in turn, the first being 0."""
    arithmetic, (x, z) = space.arithmetic, np.split(errors, 2, axis=-1)
    return np.concatenate(
        [z, *(arithmetic.add(x, arithmetic.multiply(z, a)) for a in arithmetic.all)], -1
    )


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


def _supports_work(code: Space, sizes: range) -> int:
    """Estimate the steps on all supports of these sizes, as far as that is conceivable."""
    total = 0
    for size in sizes:
        total += support_work(code.arrays, code.length // 2, code.length, size)
        if total > 10**100:
            break
    return total


def _syndromes(code: Space, subcode: Space | None) -> tuple[Array, int]:
    """Return the syndromes of the unit errors for code and subcode, and the first's width."""
    checks = code.dual.generator.transpose()
    if subcode is None or subcode.dimension == code.dimension:
        further = la.columns_at(la.identity(code.field, code.length), code.information_set)
    else:
        further = subcode_checks(code, subcode)
    return entries_of(code.arrays, la.side_by_side(checks, further)), checks.ncols()


class SymplecticBounds(DistanceBounds):
    """The bounds on the least number of qudits of an error in ``code`` outside ``subcode``."""

    def __init__(self, code: Space, subcode: Space | None = None) -> None:
        super().__init__(code, subcode, code.length // 2)
        #: The size of the supports that are being tried, and the number of the next one.
        self._next_support = 1, 0

    def _weight(self, word: Vector) -> int:
        return len({position % self.length for position in word.nonzero_positions()})

    def _take_basis(self) -> None:
        """Offer a basis in which each error touches few qudits, which gives an upper bound."""
        if self._code.is_zero():
            self._raise_low(self.length + 1)
        elif self.best_word is None:
            by_qudit = np.arange(2 * self.length).reshape(2, -1).T.ravel()
            for row in la.systematic_form(self._code.generator, by_qudit)[0].rows():
                self._offer(row)

    def _expanded_bounds(self) -> DistanceBounds | None:
        if self._code.q > _LARGEST_EXPANDED_FIELD:
            return None
        code = _expansion(self._code)
        if self._subcode is None:
            return distance_bounds_of(code)
        return bounds_outside(code, _expansion(self._subcode))

    def _take_from(self, expanded: DistanceBounds) -> None:
        self._raise_low(-(-expanded.low // self._code.q))
        if expanded.best_word is not None:
            self._offer(_contracted(self._code, expanded.best_word))
        self._lower_high(
            expanded.high // self._code.q if expanded.high <= expanded.length else self.high
        )

    def _try_supports(self, goal: int, allowance: float = float("inf")) -> None:
        arrays, (syndromes, checks) = self._code.arrays, _syndromes(self._code, self._subcode)
        with progress_bar("distance") as report:
            while not self._is_settled(goal) or (self.best_word is None and goal > self.high):
                size = self.low
                if _supports_work(self._code, range(1, size + 1)) > allowance:
                    return
                start = self._next_support[1] if self._next_support[0] == size else 0
                for number, error in errors_on_supports(arrays, syndromes, checks, size, start):
                    if error is not None:
                        self._offer(dense_vector(arrays, error))
                        return
                    self._next_support = size, number
                    part = number / math.comb(self.length, size)
                    report(part, f"{size} ≤ distance ≤ {self.high}")
                self._raise_low(size + 1)

    def _narrow(self, allowance: int) -> None:
        self._take_basis()
        expanded = self._expanded_bounds()
        if not self._is_settled():
            self._try_supports(self.high, allowance // 100 if expanded else allowance)
        if expanded and not self._is_settled():
            expanded.bounds(allowance // 2)
            self._take_from(expanded)
        if expanded and not self._is_settled():
            self._try_supports(self.high, allowance // 2)

    def _expansion_work(self, goal: int) -> Work:
        code, q = _expansion(self._code), self._code.q
        facts = Facts(Coverage(information_sets(code)), 1, q)
        return Search(facts, q * self.high).remaining_work(q * goal)

    def _settle(self, goal: int) -> None:
        self.bounds()
        self._take_basis()
        if self._is_settled(goal):
            return
        goal, expanded = min(goal, self.high), self._expanded_bounds()
        work = _supports_work(self._code, range(self.low, goal))
        if expanded is None or work < self._expansion_work(goal).expected:
            # The error is mostly found long before the upper bound, so each size is asked alone.
            self._try_supports(goal, limits.work)
            if not self._is_settled(goal):
                require("the search", work=_supports_work(self._code, range(1, self.low + 1)))
            return
        try:
            expanded.distance(self._code.q * goal)
        finally:
            self._take_from(expanded)

    def _find_word(self) -> None:
        # Only the expansion settles a distance without a word.
        expanded = self._expanded_bounds()
        assert expanded is not None
        self._offer(_contracted(self._code, expanded.word()))


class SymplecticSector(Sector):
    """All errors (X | Z) of a stabilizer code, as words of length 2n."""

    def __init__(self, normalizer: Space, stabilizer: Space) -> None:
        super().__init__(normalizer, stabilizer)
        self._undetected = SymplecticBounds(normalizer)
        self._logical = SymplecticBounds(normalizer, stabilizer)

    @property
    def undetected(self) -> DistanceBounds:
        return self._undetected

    @property
    def logical(self) -> DistanceBounds:
        return self._logical

    def best_bound(self) -> int:
        with limits.set_to(threads=1), at_most(limits.work // 100 + 1):
            unless_refused(self.undetected.distance)
        return self.quick_bound()

    def _by_supports(self, distance: int, allowance: int) -> int:
        """Lower ``distance`` until the supports of less than half of it cost at most this."""
        errors = 0
        while (
            2 * errors + 2 < distance
            and _supports_work(self._normalizer, range(1, errors + 2)) <= allowance
        ):
            errors += 1
        return min(distance, 2 * errors + 2)

    def _by_expansion(self, distance: int) -> int:
        q, errors = self._normalizer.q, (distance - 1) // 2
        if q > _LARGEST_EXPANDED_FIELD:
            return 1
        reached = searchable_distance(_expansion(self._normalizer), 2 * q * errors + 1)
        return min(distance, (reached - 1) // 2 // q * 2 + 2)

    def _searchable_distance(self, distance: int) -> int:
        return max(self._by_supports(distance, 10 * QUICK), self._by_expansion(distance))

    def _classical_decoding_distance(self) -> int:
        low, n = self.undetected.bounds()[0], self.undetected.length
        return self._searchable_distance(low) if low <= n else 2 * n + 1

    def _decode(self, word: Vector, distance: int) -> Vector | None:
        code, errors = self._normalizer, (distance - 1) // 2
        if code.is_zero() or code.contains(word):
            return 0 * word if code.is_zero() else word
        if self._by_supports(distance, QUICK // 10) < distance <= self._by_expansion(distance):
            received = dense_vector(code.arrays, _expanded(code, code.arrays.entries(word)))
            erased = np.zeros(len(received), dtype=bool)
            found = decode(_expansion(code), received, erased, 2 * code.q * errors + 1)
            return None if found is None else _contracted(code, found)
        # An error with this syndrome is, up to a factor, a word of the larger code only.
        syndromes, checks = _syndromes(Given(la.stacked(code.generator, word.row())), code)
        further = dense_vector(code.arrays, syndromes[:, checks])
        for size in range(1, errors + 1):
            for _, entries in errors_on_supports(code.arrays, syndromes, checks, size):
                if entries is not None:
                    error = dense_vector(code.arrays, entries)
                    return word - error * ((word * further) / (error * further))
        return None
