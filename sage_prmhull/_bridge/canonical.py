"""
Sage's search for the canonical form and the automorphisms of a code, by T. Feulner's algorithm.

That search takes the generator of the field for a primitive element. So it runs over a field where
the generator is one, and over a prime field, whose generator is 1, the lost maps are added.
"""

from typing import NamedTuple

import numpy as np
from sage.coding.codecan.autgroup_can_label import LinearCodeAutGroupCanLabel
from sage.coding.linear_code import LinearCode
from sage.combinat.permutation import Permutation
from sage.groups.semimonomial_transformations.semimonomial_transformation_group import (
    SemimonomialTransformationGroup,
)
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.structure.element import Matrix
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from .._arrays.arithmetic import array_field
from .._arrays.maps import Group, SemimonomialMap
from .._support import Array, Element, Field
from .._support.child import in_a_child
from . import linear_algebra as la
from .matrices import dense_matrix, entries_of, numbers_of
from .subfields import Embedding


class CanonicalForm(NamedTuple):
    """The canonical generator matrix, a map from the code to it, and the code's group."""

    rows: Matrix
    transporter: SemimonomialMap
    group: Group


def sage_transformation(field: Field, g: SemimonomialMap) -> Element:
    """Return a map as an element of Sage's group."""
    arrays = array_field(field)
    # Sage's group rejects a map given by images on a prime field whose generator is not 1.
    is_unusual = arrays.degree == 1 and field.gen() != 1
    return SemimonomialTransformationGroup(field, len(g.order))(
        v=tuple(arrays.elements(arrays.invert(g.factors))),
        perm=Permutation((g.order + 1).tolist()),
        autom=field.hom(field if is_unusual else [field.gen() ** (arrays.p**g.e)]),
    )


def _from_sage(field: Field, g: Element) -> SemimonomialMap:
    arrays = array_field(field)
    image = g.get_autom()(field.gen())
    e = next(e for e in range(arrays.degree) if field.gen() ** (arrays.p**e) == image)
    order = np.array(list(g.get_perm()), dtype=np.int64) - 1
    return SemimonomialMap(order, arrays.invert(arrays.entries(g.get_v())), e)


def _sages_search(rows: Matrix, equivalence: str) -> CanonicalForm:
    field = rows.base_ring()
    found = LinearCodeAutGroupCanLabel(LinearCode(rows), algorithm_type=equivalence)
    generators = [_from_sage(field, g) for g in found.get_autom_gens()]
    group = Group(generators, int(found.get_autom_order()))
    transporter = _from_sage(field, found.get_transporter())
    return CanonicalForm(found.get_canonical_form().generator_matrix(), transporter, group)


def _from_conjugates(rows: Matrix) -> CanonicalForm:
    """Return the semilinear result, from the linear one of each conjugate of the code."""
    arrays = array_field(rows.base_ring())
    forms = [_sages_search(la.conjugate(rows, arrays.p**e), "linear") for e in range(arrays.degree)]
    keys = [numbers_of(la.echelon_form(form.rows)).tolist() for form in forms]
    maps = [form.transporter._replace(e=e) for e, form in enumerate(forms)]
    back = maps[0].inverse(arrays)
    generators, order = forms[0].group
    more = [back.after(arrays, maps[e]) for e in range(1, len(maps)) if keys[e] == keys[0]]
    least = keys.index(min(keys))
    group = Group(generators + more[:1], order * (len(more) + 1))
    return CanonicalForm(forms[least].rows, maps[least], group)


def _search(rows: Matrix, equivalence: str) -> CanonicalForm:
    p = int(rows.base_ring().characteristic())
    h = int(rows.base_ring().degree())
    # For the Frobenius map to the power f, Sage takes the exponent pf instead of p^f.
    if equivalence != "semilinear" or all(p * f == p**f for f in range(1, h) if h % f == 0):
        return _sages_search(rows, equivalence)
    mended = _from_conjugates(rows)
    try:
        return _sages_search(rows, equivalence)._replace(group=mended.group)
    except (TypeError, ValueError):
        return mended


def _component_scalings(rows: Matrix) -> list[SemimonomialMap]:
    """Return for each direct summand the map that multiplies it by a primitive element."""
    arrays = array_field(rows.base_ring())
    n = rows.ncols()
    echelon = la.echelon_form(rows)
    row, column = np.nonzero(numbers_of(echelon))
    edges = np.ones(len(row)), (np.array(la.echelon_pivots(echelon))[row], column)
    count, summands = connected_components(coo_matrix(edges, (n, n)), directed=False)
    unit = arrays.entries([arrays.field.multiplicative_generator()])
    factors = (np.where(summands == i, unit, arrays.one) for i in range(count))
    return [SemimonomialMap(np.arange(n), each) for each in factors]


def canonical_form(rows: Matrix, equivalence: str) -> CanonicalForm:
    """Return the result for the span of independent rows. The search runs in a child process."""
    field = standard = rows.base_ring()
    if field.degree() == 1:
        standard = GF(field.order())
    elif field.gen() != field.primitive_element():
        standard = GF(field.order(), "root", modulus=field.primitive_element().minpoly())
    embedding = Embedding(field, standard)
    moved = dense_matrix(embedding.large, embedding.images(entries_of(embedding.small, rows)))
    what = "Sage's search for a canonical form"
    form, transporter, group = in_a_child(what, lambda: _search(moved, equivalence))

    def back(entries: Array) -> Array:
        return embedding.coordinates(entries)[0]

    group = group.mapped(lambda g: g._replace(factors=back(g.factors)))
    if field.degree() == 1 and field.order() > 2 and equivalence != "permutational":
        group = group._replace(generators=group.generators + _component_scalings(rows))
    (form,) = embedding.split(form)
    return CanonicalForm(form, transporter._replace(factors=back(transporter.factors)), group)
