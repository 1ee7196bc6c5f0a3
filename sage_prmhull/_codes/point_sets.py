"""The points that a user names for a restriction: a subscheme, or a list."""

from collections.abc import Iterable

import numpy as np
from sage.schemes.generic.algebraic_scheme import AlgebraicScheme_quasi
from sage.schemes.generic.morphism import SchemeMorphism_point
from sage.schemes.generic.scheme import Scheme

from .._input.words import read_word
from .._prm.forms.point_sets import position_of, values_of
from .._prm.words.points import mirrored
from .._spaces.prm import FormsSpace
from .._spaces.restricted import Restricted
from .._support import Array, Element, check_interrupt, shown


def _require_space(space: FormsSpace, what: str, scheme: Scheme, value: object) -> None:
    """Refuse a scheme that lies in another space. One over a subfield is taken over the field."""
    ambient = scheme.ambient_space() if hasattr(scheme, "ambient_space") else scheme
    wanted = space.prm.projective_space()
    is_projective = type(ambient).__name__.startswith("ProjectiveSpace")
    has_dimension = is_projective and ambient.dimension_relative() == wanted.dimension_relative()
    if not (has_dimension and space.field.has_coerce_map_from(ambient.base_ring())):
        raise ValueError(f"{what} must lie in {wanted}, got {shown(value)} in {shown(ambient)}")


def _lie_on(space: FormsSpace, coordinates: Array, scheme: Scheme) -> Array:
    if isinstance(scheme, AlgebraicScheme_quasi):
        return _lie_on(space, coordinates, scheme.X()) & ~_lie_on(space, coordinates, scheme.Y())
    inside = np.ones(len(coordinates), dtype=bool)
    for equation in scheme.defining_polynomials():
        terms = space.prm.polynomials.terms("X", equation)
        inside[inside] = values_of(space.arrays, coordinates[inside], terms) == space.arrays.zero
    return inside


def _on_scheme(space: FormsSpace, scheme: Scheme) -> tuple[list[int], Array]:
    _require_space(space, "X", scheme, scheme)
    if isinstance(space, Restricted):
        inside = np.flatnonzero(_lie_on(space, space.coordinates, scheme))
        return [space.positions[i] for i in inside], space.coordinates[inside]
    points = space.prm.points
    coordinates = space.arrays.adopted(points.arithmetic, points.coordinates)
    inside = np.flatnonzero(_lie_on(space, coordinates, scheme))
    return inside.tolist(), coordinates[inside]


def _coordinates(space: FormsSpace, point: Element) -> list[Element]:
    if isinstance(point, SchemeMorphism_point):
        _require_space(space, "each point of X", point.codomain(), point)
    given = list(point) if isinstance(point, SchemeMorphism_point) else point
    entries = read_word("each point of X", given, space.field, space.prm.parameters.m + 1).list()
    if not any(entries):
        raise ValueError(f"each point of X must have a nonzero coordinate, got {shown(point)}")
    return list(entries)


def _in_list(space: FormsSpace, points: Iterable[Element]) -> tuple[list[int], Array]:
    own = set(space.positions) if isinstance(space, Restricted) else None
    rows: dict[int, list[Element]] = {}
    for point in points:
        check_interrupt()
        entries = _coordinates(space, point)
        position = position_of(space.field, entries)
        if position in rows:
            raise ValueError(f"X must have each point once, got {shown(point)} again")
        if own is not None and position not in own:
            raise ValueError(f"each point of X must be a point of the code, got {shown(point)}")
        rows[position] = entries
    positions = sorted(rows)
    arrays = space.arrays
    flat = arrays.entries(x for position in positions for x in rows[position])
    parameters = space.prm.parameters
    given = mirrored(flat.reshape(-1, parameters.m + 1), parameters.normalization)
    leaders = given[np.arange(len(given)), (given != arrays.zero).argmax(axis=1)]
    return positions, arrays.multiply(given, arrays.invert(leaders)[:, None])


def restriction(space: FormsSpace, X: object) -> Restricted:
    """Return the code on the points that ``X`` names."""
    if isinstance(X, Scheme):
        positions, coordinates = _on_scheme(space, X)
    elif isinstance(X, Iterable) and not isinstance(X, str | SchemeMorphism_point):
        positions, coordinates = _in_list(space, X)
    else:
        raise TypeError(f"X must be a subscheme or a list of points, got {shown(X)}")
    if not positions:
        raise ValueError(f"X must have a point of the code, got {shown(X)}")
    return Restricted(space, positions, coordinates)
