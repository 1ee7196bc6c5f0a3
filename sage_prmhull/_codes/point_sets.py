"""The points that a user names for a restriction, and the vectors for an evaluation."""

from collections.abc import Iterable
from typing import TypeGuard

import numpy as np
from sage.schemes.affine.affine_space import AffineSpace
from sage.schemes.generic.algebraic_scheme import AlgebraicScheme_quasi
from sage.schemes.generic.morphism import SchemeMorphism_point
from sage.schemes.generic.scheme import Scheme

from .._bridge.matrices import dense_matrix, entries_of
from .._input.words import read_word
from .._prm.forms.point_sets import normalized, position_of, values_of
from .._spaces.prm import FormsSpace
from .._spaces.restricted import Restricted
from .._support import Array, Element, UserInput, shown


def _require_space(space: FormsSpace, what: str, scheme: Scheme, value: object) -> None:
    """Refuse a scheme that lies in another space. One over a subfield is taken over the field."""
    ambient = scheme.ambient_space() if hasattr(scheme, "ambient_space") else scheme
    is_affine = space.polynomials.is_affine
    wanted = AffineSpace(space.polynomials.ring) if is_affine else space.prm.projective_space()
    has_kind = type(ambient).__name__.startswith("AffineSpace" if is_affine else "ProjectiveSpace")
    has_dimension = has_kind and ambient.dimension_relative() == wanted.dimension_relative()
    if not (has_dimension and space.field.has_coerce_map_from(ambient.base_ring())):
        raise ValueError(f"{what} must lie in {wanted}, got {shown(value)} in {shown(ambient)}")


def _lie_on(space: FormsSpace, coordinates: Array, scheme: Scheme) -> Array:
    if isinstance(scheme, AlgebraicScheme_quasi):
        return _lie_on(space, coordinates, scheme.X()) & ~_lie_on(space, coordinates, scheme.Y())
    inside = np.ones(len(coordinates), dtype=bool)
    for equation in scheme.defining_polynomials():
        terms = space.polynomials.terms("X", equation)
        inside[inside] = values_of(space.arrays, coordinates[inside], terms) == space.arrays.zero
    return inside


def _on_scheme(space: FormsSpace, scheme: Scheme) -> tuple[list[int], Array]:
    _require_space(space, "X", scheme, scheme)
    if isinstance(space, Restricted):
        inside = np.flatnonzero(_lie_on(space, space.coordinates, scheme))
        return [space.positions[i] for i in inside], space.coordinates[inside]
    points = space.prm.points
    coordinates = space.arrays.adopted(points.arithmetic, points.coordinates[: space.length])
    inside = np.flatnonzero(_lie_on(space, coordinates, scheme))
    return inside.tolist(), coordinates[inside]


def _vector_of(space: FormsSpace, what: str, point: UserInput) -> list[Element]:
    if isinstance(point, SchemeMorphism_point):
        _require_space(space, what, point.codomain(), point)
    given = list(point) if isinstance(point, SchemeMorphism_point) else point
    entries = read_word(what, given, space.field, space.polynomials.variables).list()
    if not (space.polynomials.is_affine or any(entries)):
        raise ValueError(f"{what} must have a nonzero coordinate, got {shown(point)}")
    return list(entries)


def _position(space: FormsSpace, entries: list[Element]) -> int:
    # The first affine coordinate runs fastest, like the last but one of Sage's projective points.
    point = [*entries[::-1], space.field.one()] if space.polynomials.is_affine else entries
    return position_of(space.field, point)


def _as_array(space: FormsSpace, vectors: list[list[Element]]) -> Array:
    flat = space.arrays.entries(x for entries in vectors for x in entries)
    polynomials = space.polynomials
    return polynomials.in_paper_order(flat.reshape(-1, polynomials.variables), space.arrays.one)


def _is_collection(value: object) -> TypeGuard[Iterable[UserInput]]:
    return isinstance(value, Iterable) and not isinstance(value, str | SchemeMorphism_point)


def _refuse_another_code(restricted: Restricted, given: Array, are_bare: Array) -> None:
    """Refuse bare coordinates at which the forms give another code than at the code's own."""
    arrays = restricted.arrays
    theirs, mine = (normalized(arrays, x)[1] for x in (given, restricted.coordinates))
    ratios = np.where(are_bare, arrays.multiply(theirs, arrays.invert(mine)), arrays.one)
    factors = restricted.factors_of(ratios)
    if (factors == factors[:1]).all():
        return
    scaled = arrays.multiply(entries_of(arrays, restricted.echelon), factors)
    if not restricted.contains_rows(dense_matrix(arrays, scaled)):
        i = int((factors != arrays.one).argmax())
        vector = restricted.polynomials.in_user_order(given)[i]
        raise ValueError(
            f"X must have coordinates that are scaled like representatives(), as the code depends "
            f"on that, got {shown(tuple(arrays.elements(vector)))} for "
            f"{shown(restricted.representatives()[i])}; call evaluated_at(X) for the forms at your "
            "vectors, or pass points of projective_space() for those at the code's own"
        )


def _on_list(space: FormsSpace, points: Iterable[UserInput]) -> Restricted:
    own = set(space.positions) if isinstance(space, Restricted) else None
    vectors: dict[int, list[Element]] = {}
    is_bare: dict[int, bool] = {}
    for point in points:
        entries = _vector_of(space, "each point of X", point)
        position = _position(space, entries)
        if position in vectors:
            raise ValueError(f"X must have each point once, got {shown(point)} again")
        if own is not None and position not in own:
            raise ValueError(f"each point of X must be a point of the code, got {shown(point)}")
        vectors[position] = entries
        is_bare[position] = not isinstance(point, SchemeMorphism_point)
    order = space.positions if isinstance(space, Restricted) else sorted(vectors)
    inside = [i for i, position in enumerate(order) if position in vectors]
    positions = [order[i] for i in inside]
    given = _as_array(space, [vectors[position] for position in positions])
    if isinstance(space, Restricted):
        coordinates = space.coordinates[inside]
    else:
        coordinates, _ = normalized(space.arrays, given)
    restricted = _nonempty(space, positions, coordinates, points)
    _refuse_another_code(restricted, given, np.array([is_bare[x] for x in positions]))
    return restricted


def _nonempty(space: FormsSpace, positions: list[int], coordinates: Array, X: object) -> Restricted:
    if not positions:
        raise ValueError(f"X must have a point of the code, got {shown(X)}")
    return Restricted(space, positions, coordinates)


def restriction(space: FormsSpace, X: object) -> Restricted:
    """Return the code on the points that ``X`` names."""
    if isinstance(X, Scheme):
        return _nonempty(space, *_on_scheme(space, X), X)
    if not _is_collection(X):
        raise TypeError(f"X must be a subscheme or a list of points, got {shown(X)}")
    return _on_list(space, X)


def evaluation(space: FormsSpace, vectors: object) -> Restricted:
    """Return the code of the forms at exactly these vectors."""
    if not _is_collection(vectors) or isinstance(vectors, Scheme):
        raise TypeError(f"vectors must be a list of vectors, got {shown(vectors)}")
    given = [_vector_of(space, "each of vectors", each) for each in vectors]
    if not given:
        raise ValueError(f"vectors must have at least one vector, got {shown(vectors)}")
    positions = [_position(space, entries) for entries in given]
    return Restricted(space, positions, _as_array(space, given), chose=True)
