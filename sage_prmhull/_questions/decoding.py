"""
How far a space is decoded, and by which route.

The space's own algebraic decoder reaches half its designed distance. Beyond that, and where there
is no such decoder, Brouwer and Zimmermann's search runs on the coset of the received word.
"""

from bisect import bisect_left
from contextlib import suppress

import numpy as np
from sage.structure.element import Vector

from .._bridge.matrices import dense_vector
from .._search.zimmermann import decoding_work, nearest_codeword
from .._spaces.recognition import equal_known_code
from .._spaces.space import NoAlgebraicDecoder, Space
from .._support import Array, budgets, cached
from .distance import distance_bound
from .searching import information_sets, information_sets_avoiding


@cached
def _searchable_errors(space: Space, most: int) -> int:
    """Return how many errors, up to ``most``, a search of some seconds corrects."""
    sets = information_sets(space)

    def is_slow(errors: int) -> bool:
        return decoding_work(sets, errors) > budgets.DECODING + 2 * sets.elimination_work

    return bisect_left(range(most + 1), True, 1, key=is_slow) - 1


def _designed_distance(space: Space) -> int:
    """Return the distance to half of which the space, or an equal known code, is decoded."""
    own = space.designed_distance
    known = None if own == space.known_distance() else equal_known_code(space)
    return max(own, known.designed_distance) if known else own


def _corrected(space: Space, word: Vector, erased: Array, budget: int) -> Vector | None:
    if budget < space.designed_distance:
        with suppress(NoAlgebraicDecoder):
            return space.correct(word, erased, budget)
    known = equal_known_code(space)
    if known is None or budget >= known.designed_distance:
        raise NoAlgebraicDecoder
    return known.correct(word, erased, budget)


def searchable_distance(space: Space, distance: int) -> int:
    """Lower ``distance`` until the algebraic decoder or a short search decodes to half of it."""
    designed = _designed_distance(space)
    if distance <= designed or space.quick_dimension() is None:
        return min(distance, designed)
    errors = _searchable_errors(space, (distance - 1) // 2)
    return max(designed, min(distance, 2 * errors + 2))


def decoding_distance(space: Space) -> int:
    """
    Return the d for which e errors and f erasures are corrected whenever 2e + f < d.

    It grows with the lower bound on the distance, so it is never cached.
    """
    low = distance_bound(space)
    # A zero code corrects everything.
    return searchable_distance(space, low) if low else 2 * space.length + 1


def is_small(space: Space) -> bool:
    """Return whether there are few enough words or cosets to always find a nearest word."""
    n = space.length
    k = space.quick_dimension()
    if k is None:
        return False
    words, cosets = (space.q ** min(exponent, 64) for exponent in (k, n - k))
    return words * n <= 10**8 or cosets * (200 + 8 * n) <= 6 * 10**9


def _search(space: Space, word: Vector, erased: Array, most: int, enough: int) -> Vector | None:
    """Return a codeword with ``enough`` errors, or else the fewest, and at most ``most``."""
    if most == 0 and not erased.any():
        return word.__copy__() if space.contains(word) else None
    sets = information_sets_avoiding(space, erased) if erased.any() else information_sets(space)
    found = nearest_codeword(sets, space.arrays.entries(word), most, enough)
    return None if found is None else dense_vector(space.arrays, found)


def decode(space: Space, word: Vector, erased: Array, distance: int) -> Vector | None:
    """Return a codeword with 2 errors + erasures below ``distance``, or ``None``."""
    errors = (distance - 1 - int(erased.sum())) // 2
    if errors < 0:
        return None
    if distance > space.length and distance_bound(space) == 0:
        return space.ambient(0)
    designed = _designed_distance(space)
    try:
        found = _corrected(space, word, erased, min(distance, designed) - 1)
    except NoAlgebraicDecoder:
        found = None
        designed = 0
    if found is not None and (~erased[(found - word).nonzero_positions()]).sum() <= errors:
        return found
    return _search(space, word, erased, errors, errors) if distance > designed else None


def word_within(space: Space, word: Vector, radius: int) -> Vector | None:
    """Return any codeword within ``radius`` of ``word``, or ``None`` if there is none."""
    erased = np.zeros(space.length, dtype=bool)
    if 2 * radius < decoding_distance(space):
        found = decode(space, word, erased, 2 * radius + 1)
        return found if found is not None and (found - word).hamming_weight() <= radius else None
    # A codeword is its own answer, even where others lie within the radius.
    return word.__copy__() if space.contains(word) else _search(space, word, erased, radius, radius)


def nearest_word(space: Space, word: Vector) -> Vector:
    return _search(space, word, np.zeros(space.length, dtype=bool), space.length, 0)
