"""
The minimum distance of a space, and the least weight outside a subcode.

``Distance.reach`` in ``loop.py`` goes through these rounds, and stops once the bounds meet.

==== ================ =================================== ===================================
0    the zero test    whether the code is zero            ``QUICK_MATRIX``, 10 s
1    quick bounds     each shortcut, then each proof      ``QUICK_BOUNDS``, 1 s each
2    long shortcuts   each shortcut                       ``SHORTCUTS``, 100 s each
3    a better word    each proof, if all are long         ``SECOND_LOOK``, 2 s each
4    the proof        the cheapest proof                  the user's ``limits.work``
==== ================ =================================== ===================================

``distance_bounds()`` ends after round 1. The lists below give the order within a round.
"""

import math
from itertools import islice

from sage.structure.element import Vector

from .._bridge.matrices import require_vector
from .._spaces.space import Space
from .._spaces.spanned import Given
from .._support import binomial, binomial_bits, binomial_work, budgets, cached
from .._support.limits import allowed, on_one_thread, require, unless_refused
from . import routes
from .bounds import Bounds
from .from_parts import FromParts
from .light_words import counting_work_up_to, counts_up_to
from .loop import Distance
from .searching import information_sets
from .weights import counting_work, counts_by_weight, has_weights_by_formula


@cached
def _recognition(space: Space) -> routes.Recognized:
    return routes.Recognized(Bounds(space))


@cached
def _minimum_distance(space: Space) -> Distance:
    bounds = _recognition(space).bounds
    if space.direct_summands() or space.tensor_factors():
        return Distance(bounds, [], [FromParts(bounds, distance_of)])
    shortcuts = [
        routes.Formula(bounds),
        routes.TinyCount(bounds),
        routes.DesignedDistance(bounds),
        routes.Singleton(bounds),
        routes.KnownWords(bounds),
        _recognition(space),
    ]
    return Distance(bounds, shortcuts, [routes.InformedSearch(bounds), routes.Count(bounds)])


@cached
def distance_outside(space: Space, subcode: Space, is_pure: bool = False) -> Distance:
    """Return the least weight of a word of ``space`` outside ``subcode``."""
    bounds = Bounds(space, subcode)
    own = routes.WholeCodeDistance(
        bounds, distance_of(space), lambda: distance_of(subcode), is_pure
    )
    shortcuts = [own, routes.Singleton(bounds), routes.KnownWords(bounds)]
    return Distance(bounds, shortcuts, [routes.InformedSearch(bounds), own, routes.Count(bounds)])


def searched_distance(space: Space) -> int:
    """Return the minimum distance from the generator matrix alone; 0 for a zero space."""
    bounds = Bounds(Given(space.generator))
    return Distance(bounds, [], [routes.BareSearch(bounds)]).value() or 0


def distance_of(space: Space) -> Distance:
    """Return the minimum distance, which equivalent spaces share. Its words are the original's."""
    _recognition(space.original).asked = space
    return _minimum_distance(space.original)


def distance(space: Space) -> int:
    """Return the minimum distance; 0 for a zero space."""
    return distance_of(space).value() or 0


def distance_bound(space: Space) -> int:
    """Return a quick lower bound on the weight of nonzero words; 0 for a known zero space."""
    bounds = distance_of(space).quick_bounds()
    return 0 if bounds.has_words is False else bounds.pair()[0]


def distance_bounds(space: Space) -> tuple[int, int]:
    """Return quick bounds on ``distance``. The lower one is 0 while the space may be zero."""
    bounds = distance_of(space).quick_bounds()
    if bounds.has_words is None:
        return 0, space.length
    return bounds.pair() if bounds.has_words else (0, 0)


def short_search_budget() -> int:
    """Return what ``parameters()`` may spend on a search."""
    return allowed("work") // budgets.PARAMETERS_DIVISOR + 1


def best_distance_bound(space: Space) -> int:
    """Return the distance if a short search or a count within the limits gives it, or a bound."""

    def try_to_settle() -> None:
        if counting_work(space).expected <= allowed("work"):
            distance(space)
        elif information_sets(space).elimination_work <= budgets.PARAMETERS_ELIMINATION:
            unless_refused(lambda: distance(space), short_search_budget())

    low, high = distance_bounds(space)
    if low < high and unless_refused(space.quick_dimension) is not None:
        on_one_thread(lambda: unless_refused(try_to_settle))
    return distance_bound(space)


def minimum_weight_word(space: Space) -> Vector:
    """Return a word of minimum weight of a nonzero space."""
    require_vector(space.length)
    return space.from_original(distance_of(space).word())


def minimum_weight_word_count(space: Space) -> int:
    """Return the number of words of minimum weight; 1 for a zero space."""
    space = space.original
    if space.is_zero():
        return 1
    if known := space.known_minimum_weight_count():
        return known
    if (lost := space.lost_position()) and (count := lost.whole.known_minimum_weight_count()):
        n = lost.whole.length
        d = distance(lost.whole)
        # Puncturing makes the words lighter that are not zero there; shortening drops them.
        if lost.is_punctured or d < n:
            return count * (d if lost.is_punctured else n - d) // n
    if summands := space.direct_summands():
        least = distance(space)
        lightest = (part for part in summands if distance_of(part).value(least + 1) == least)
        return sum(map(minimum_weight_word_count, lightest))
    if factors := space.tensor_factors():
        return math.prod(map(minimum_weight_word_count, factors)) // (space.q - 1)
    if space.is_known_mds():
        # Each support of n - k + 1 coordinates carries the multiples of one word.
        n = space.length
        k = space.dimension
        require("a binomial coefficient of {}", n, work=binomial_work(binomial_bits(n - k + 1, k)))
        return (space.q - 1) * int(binomial(n, k - 1))
    enumerating = counting_work(space).expected
    if enumerating > budgets.PLAIN_ENUMERATION and not has_weights_by_formula(space):
        least = distance(space)
        if (work := counting_work_up_to(space, least)) < enumerating:
            require("a count of the words of weight {}", least, work=work)
            return counts_up_to(space, least)[least]
    return next(filter(None, islice(counts_by_weight(space), 1, None)))
