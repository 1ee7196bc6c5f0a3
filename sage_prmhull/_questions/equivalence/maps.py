"""Groups, canonical forms and maps between two codes, for each kind of equivalence."""

from collections.abc import Callable
from functools import partial
from typing import TypeVar

import numpy as np
from sage.structure.element import Matrix

from ..._arrays.arithmetic import LARGEST_TABLE
from ..._arrays.maps import Group, SemimonomialMap
from ..._arrays.primitive import primitive_element
from ..._bridge import gap
from ..._bridge import linear_algebra as la
from ..._bridge.matrices import dense_matrix, entries_of, require_vector
from ..._hulls.hull import hull_of
from ..._spaces.space import Space
from ..._support import Array, budgets, cached, fault
from ..._support.child import in_a_child
from ..._support.limits import require, unless_refused
from ..comparison import same_words
from ..light_words import nominal_work, spanning_weight
from .by_hull import automorphisms_through_hull, permutation_through_hull
from .by_information_sets import information_set_work
from .labelling import ColouredCode, Labelling, NormalForm
from .search import labelling, repeated_columns

EQUIVALENCES = ("permutational", "linear", "semilinear")

_Result = TypeVar("_Result")
# With more repeated columns than this, the graph of a hull has too large a group to be quick.
_MOST_REPEATS = 20


def _is_scalable(space: Space, equivalence: str) -> bool:
    return equivalence != "permutational" and space.q > 2


def _exponents(space: Space, equivalence: str) -> range:
    return range(space.arrays.degree if equivalence == "semilinear" else 1)


@cached
def _conjugate(space: Space, e: int, is_scalable: bool, is_canonical: bool = True) -> ColouredCode:
    """Return the smaller of the code and its dual, with each entry to the power p^e."""
    rows = la.conjugate(space.smaller_side.generator, space.arrays.p**e)
    if e:
        return _conjugate(space, 0, is_scalable).with_rows(rows)
    return ColouredCode(rows, np.zeros(space.length, dtype=np.int64), is_scalable, is_canonical)


def _as_map(space: Space, order: Array, factors: Array, e: int = 0) -> SemimonomialMap:
    """Return the map of the space that belongs to this one of its smaller side."""
    g = SemimonomialMap(order, factors, e)
    return g if space.smaller_side is space else g.on_dual(space.arrays)


@cached
def _canonical(space: Space, e: int, is_scalable: bool) -> tuple[Labelling, NormalForm]:
    code = _conjugate(space, e, is_scalable)
    if e and code.own_form.key == _conjugate(space, 0, is_scalable).own_form.key:
        found = _canonical(space, 0, is_scalable)[0]
    else:
        found = labelling(code)
    return found, code.normal_form(found.order)


def _to_canonical(space: Space, e: int, is_scalable: bool) -> SemimonomialMap:
    found, form = _canonical(space, e, is_scalable)
    return _as_map(space, found.order, form.factors, e)


def _image(space: Space, g: SemimonomialMap) -> Matrix:
    return dense_matrix(
        space.arrays, g.apply(space.arrays, entries_of(space.arrays, space.generator))
    )


def _checked(g: SemimonomialMap, space: Space, other: Space) -> SemimonomialMap:
    """Return a map, once a product has shown that it sends ``space`` onto ``other``."""
    side = space.smaller_side
    if not other.smaller_side.contains_rows(_image(side, _as_map(space, *g))):
        raise fault("a search gave a map that does not send one code to the other")
    return g


def _permutation(space: Space, order: Array) -> SemimonomialMap:
    return SemimonomialMap(order, np.full(space.length, space.arrays.one))


def _work_by_words(q: int, n: int, k: int) -> float:
    return nominal_work(q, n, k, spanning_weight(q, n, k))


def _through_hull(space: Space, search: Callable[[], _Result]) -> list[_Result]:
    """Return in a list the result of a search through the hull, unless another route is better."""
    conjugate = _conjugate(space, 0, False)
    n = conjugate.length
    k = conjugate.dimension
    if k == 0 or space.q >= 2**63:
        return []
    work = int(min(_work_by_words(space.q, n, k), information_set_work(conjugate), 10**100))
    if work <= budgets.WORDS_BEFORE_HULL:
        return []
    if space.q > LARGEST_TABLE and hull_of(space, space).dimension:
        return []
    distinct = len(repeated_columns(conjugate))
    if n - distinct > _MOST_REPEATS:
        least = min(k, distinct - k)
        if least == 0 or _work_by_words(space.q, distinct, least) <= budgets.LONG_PROOF:
            return []
    return unless_refused(lambda: [search()], max(work, budgets.SMALL_HULL)) or []


def _without_factors(space: Space, group: Group) -> tuple[list[list[int]], int]:
    """Return the permutations in a monomial group: it acts on the multiples of the unit vectors."""
    n = space.length
    Q = space.q - 1
    require("a permutation group on {} points", n * Q, memory=2000 * n * Q)
    actions = []
    for g in group.generators:
        logarithms = space.arithmetic.adopted(space.arrays, g.factors)
        actions.append(((np.arange(Q)[:, None] + logarithms) % Q * n + g.order).ravel())
    search = partial(gap.block_stabilizer, actions, group.order, n)
    return in_a_child("a search for permutations", search)


@cached
def permutations_of(space: Space) -> tuple[list[list[int]], int]:
    """Return the images of the positions under generators of the group, and its order."""
    require_vector(space.length)
    if group := space.known_group("permutational"):
        return [g.order.tolist() for g in group.generators], group.order
    if group := space.known_group("linear"):
        return _without_factors(space, group)
    side = space.smaller_side
    if found := _through_hull(space, lambda: automorphisms_through_hull(side)):
        orders = list(map(np.array, found[0]))
        size = gap.group_order(orders)
    else:
        _, orders, size = labelling(_conjugate(space, 0, False, False))
    return [_checked(_permutation(space, g), space, space).order.tolist() for g in orders], size


@cached
def automorphism_group(space: Space, equivalence: str) -> Group:
    """Return the maps of this kind that preserve the space."""
    require_vector(space.length)
    arrays = space.arrays
    is_scalable = _is_scalable(space, equivalence)
    if not is_scalable:
        images, size = permutations_of(space)
        return Group([_permutation(space, np.array(image)) for image in images], size)
    if group := space.known_group(equivalence):
        return group
    exponents = _exponents(space, equivalence)
    code = _conjugate(space, 0, is_scalable, len(exponents) > 1)
    _, orders, size = _canonical(space, 0, is_scalable)[0] if code.is_canonical else labelling(code)
    generators = []
    for order in orders:
        if (factors := code.factors_from(code, order)) is None:
            raise fault("a search gave a permutation that no factors make an automorphism")
        generators.append(_as_map(space, order, factors))
    summands = code.summands()
    count = int(summands.max()) + 1
    unit = arrays.entries([primitive_element(space.field)])
    scalings = (np.where(summands == i, unit, arrays.one) for i in range(count))
    generators += [SemimonomialMap(np.arange(space.length), factors) for factors in scalings]
    size *= (space.q - 1) ** count
    # The exponents that occur are the multiples of the least, which divides the degree.
    for e in (e for e in exponents[1:] if len(exponents) % e == 0):
        if _canonical(space, e, is_scalable)[1].key == _canonical(space, 0, is_scalable)[1].key:
            back = _to_canonical(space, 0, is_scalable).inverse(arrays)
            twisted = back.after(arrays, _to_canonical(space, e, is_scalable))
            return Group([*generators, _checked(twisted, space, space)], size * len(exponents) // e)
    return Group(generators, size)


def canonical_form(space: Space, equivalence: str) -> tuple[Matrix, SemimonomialMap]:
    """Return the echelon form of the code that stands for all equivalent ones, and a map to it."""
    is_scalable = _is_scalable(space, equivalence)
    e = min(_exponents(space, equivalence), key=lambda e: _canonical(space, e, is_scalable)[1].key)
    g = _to_canonical(space, e, is_scalable)
    return la.echelon_form(_image(space, g)), g


def _is_of_kind(space: Space, g: SemimonomialMap, equivalence: str) -> bool:
    has_factors = (g.factors != space.arrays.one).any()
    return g.e in _exponents(space, equivalence) and not (
        has_factors and equivalence == "permutational"
    )


def _evident_map(space: Space, other: Space, equivalence: str) -> SemimonomialMap | None:
    """Return the map by which two codes were made from one, if it is of this kind."""
    if same_words(space, other):
        return _permutation(space, np.arange(space.length))
    if (
        space.original.origin != other.original.origin
        or space.original.field != other.original.field
    ):
        return None
    mine = space.map_from_original()
    theirs = other.map_from_original()
    if mine is None or theirs is None:
        return None
    g = theirs.after(space.arrays, mine.inverse(space.arrays))
    return g if _is_of_kind(space, g, equivalence) else None


def _searched_map(space: Space, other: Space, equivalence: str) -> SemimonomialMap | None:
    is_scalable = _is_scalable(space, equivalence)
    if not is_scalable:
        if hull_of(space, space).dimension != hull_of(other, other).dimension:
            return None
        sides = space.smaller_side, other.smaller_side
        if found := _through_hull(space, lambda: permutation_through_hull(*sides)):
            return None if found[0] is None else _permutation(space, found[0])
    target = _conjugate(other, 0, is_scalable)
    same_order = np.arange(space.length)
    for e in _exponents(space, equivalence) if is_scalable else ():
        if (
            factors := target.factors_from(_conjugate(space, e, is_scalable), same_order)
        ) is not None:
            return _as_map(space, same_order, factors, e)
    key = _canonical(other, 0, is_scalable)[1].key
    for e in _exponents(space, equivalence):
        if _canonical(space, e, is_scalable)[1].key == key:
            back = _to_canonical(other, 0, is_scalable).inverse(space.arrays)
            return back.after(space.arrays, _to_canonical(space, e, is_scalable))
    return None


def equivalence_map(space: Space, other: Space, equivalence: str) -> SemimonomialMap | None:
    """Return a map of this kind that sends ``space`` onto ``other``, if there is one."""
    if len({(x.field, x.length, x.dimension) for x in (space, other)}) > 1:
        return None
    distances = {space.known_distance(), other.known_distance()}
    if len(distances - {None}) > 1 and not space.is_zero():
        return None
    require_vector(space.length)
    if evident := _evident_map(space, other, equivalence):
        # This map needs no matrix, and is checked where the matrices are small.
        return (
            unless_refused(partial(_checked, evident, space, other), budgets.QUICK_BOUNDS)
            or evident
        )
    g = _searched_map(space, other, equivalence)
    return g and _checked(g, space, other)
