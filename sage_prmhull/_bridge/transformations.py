"""Semimonomial maps as elements of Sage's group."""

from sage.combinat.permutation import Permutation
from sage.groups.semimonomial_transformations.semimonomial_transformation_group import (
    SemimonomialTransformationGroup,
)

from .._arrays.arithmetic import array_field
from .._arrays.maps import SemimonomialMap
from .._support import Element, Field


def sage_transformation(field: Field, g: SemimonomialMap) -> Element:
    arrays = array_field(field)
    # Sage's group rejects a map given by images on a prime field whose generator is not 1.
    is_unusual = arrays.degree == 1 and field.gen() != 1
    return SemimonomialTransformationGroup(field, len(g.order))(
        v=tuple(arrays.elements(arrays.invert(g.factors))),
        perm=Permutation((g.order + 1).tolist()),
        autom=field.hom(field if is_unusual else [field.gen() ** (arrays.p**g.e)]),
    )
