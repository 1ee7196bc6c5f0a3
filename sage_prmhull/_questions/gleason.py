"""
The weights of a self-dual code from its lightest words, by Gleason's theorems.

Its weight enumerator is a polynomial in two forms g and f. With x = 1, g begins with 1 and f with
y^s. So the numbers of the words of weights 0, s, 2s, ... give the coefficients one after another.
See "Self-dual codes" in doc/proofs/distances.rst.
"""

from typing import NamedTuple

from sage.rings.integer_ring import ZZ

from .._hulls.hull import hull_of
from .._prm.formulas.weights import Weights
from .._spaces.space import Space
from .._support import Polynomial
from .light_words import counting_work_up_to, counts_up_to
from .searching import weight_divisor


class _Invariants(NamedTuple):
    """The two forms with x = 1, and their degrees as forms."""

    g: Polynomial
    g_degree: int
    f: Polynomial
    f_degree: int

    def last_weight(self, n: int) -> int:
        """Return the greatest weight whose count is needed."""
        return int(self.f.valuation()) * (n // self.f_degree)


def _invariants(space: Space) -> _Invariants | None:
    """Return the forms if the code is its own Euclidean or Hermitian dual."""
    q = space.q
    degree = int(space.field.degree())
    if 2 * space.dimension != space.length:
        return None
    is_hermitian = (
        degree % 2 == 0 and hull_of(space, space, degree // 2).dimension == space.dimension
    )
    if not (is_hermitian or hull_of(space, space).dimension == space.dimension):
        return None
    y = ZZ["y"].gen()
    if q == 2 and weight_divisor(space) % 4 == 0:
        return _Invariants(1 + 14 * y**4 + y**8, 8, y**4 * (1 - y**4) ** 4, 24)
    if q == 2:
        return _Invariants(1 + y**2, 2, y**2 * (1 - y**2) ** 2, 8)
    if q == 3:
        return _Invariants(1 + 8 * y**3, 4, y**3 * (1 - y**3) ** 3, 12)
    if q == 4 and is_hermitian:
        return _Invariants(1 + 3 * y**2, 2, y**2 * (1 - y**2) ** 2, 6)
    return _Invariants(1 + (q - 1) * y**2, 2, y * (1 - y), 2)


def gleason_work(space: Space) -> int | None:
    """Estimate the steps of ``gleason_weights``, if the code is self-dual."""
    forms = _invariants(space)
    return None if forms is None else counting_work_up_to(space, forms.last_weight(space.length))


def gleason_weights(space: Space) -> Weights:
    """Return the weight distribution of a self-dual code."""
    forms = _invariants(space)
    assert forms is not None
    n = space.length
    step = int(forms.f.valuation())
    counts = counts_up_to(space, forms.last_weight(n))
    enumerator = forms.f.parent().zero()
    for j, count in enumerate(counts[::step]):
        term = forms.f**j * forms.g ** ((n - j * forms.f_degree) // forms.g_degree)
        enumerator += (count - enumerator[j * step]) * term
    return {weight: int(count) for weight, count in enumerate(enumerator) if count}
