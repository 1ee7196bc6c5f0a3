"""Codes and groups in GAP, which takes codes over Sage's default fields only."""

import math
from functools import partial

from sage.coding.linear_code import LinearCode
from sage.groups.perm_gps.permgroup import PermutationGroup, PermutationGroup_generic
from sage.groups.perm_gps.permgroup_named import SymmetricGroup
from sage.libs.gap.element import GapElement
from sage.libs.gap.libgap import libgap
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.structure.element import Matrix

from .._support import Array, interruptible
from .._support.child import in_a_child
from .matrices import require_matrix

_LARGEST_FIELD = 256
# Up to so many points times generators, GAP finds an order before a child process would start.
_SMALL_GROUP = 1000


def plain_code(rows: Matrix) -> LinearCode:
    """Return a plain ``LinearCode`` that is isomorphic to the span of ``rows``, for GAP."""
    field = rows.base_ring()
    if field.order() > _LARGEST_FIELD:
        rule = f"GAP searches codes over at most {_LARGEST_FIELD} elements"
        raise NotImplementedError(f"{rule}, got {field.order()}")
    default = GF(field.order())
    if field.degree() == 1:
        return LinearCode(rows.apply_map(lambda entry: default(int(entry)), default))
    if field != default:
        root = field.modulus().roots(default, multiplicities=False)[0]
        rows = rows.apply_map(field.hom([root]), default)
    return LinearCode(rows)


def as_text(value: object) -> object:
    """Return a matrix or a vector of GAP as GAP prints its entries, and anything else as it is."""
    if not (isinstance(value, GapElement) and value.IsList()):
        return value
    is_matrix = len(value) > 0 and value[0].IsList()
    require_matrix(len(value), len(value[0]) if is_matrix else 1)
    rows = list(value) if is_matrix else [value]
    return "\n".join(f"[{', '.join(str(entry.String()) for entry in row)}]" for row in rows)


def _in_gap(code: LinearCode) -> tuple[GapElement, GapElement]:
    return libgap(code.generator_matrix()), libgap(code.base_field())


def weight_distribution(rows: Matrix, algorithm: str = "gap") -> list[int]:
    """Count in GAP's library, or by Sage's "binary" code. Both ignore Ctrl-C, so we fork."""
    code = plain_code(rows)

    def count() -> list[int]:
        if algorithm == "binary":
            return list(map(int, code.weight_distribution(algorithm)))
        # Sage's own method may start a GAP process, and leave it running.
        generator, field = _in_gap(code)
        zero = libgap.Zero(field) * generator[0]
        return list(map(int, libgap.DistancesDistributionMatFFEVecFFE(generator, field, zero)))

    # GAP starts here, once, and not in each child.
    libgap(0)
    return in_a_child("the enumeration", count)


def minimum_distance(rows: Matrix, algorithm: str) -> int:
    """Ask GUAVA if it is wanted and loads, whatever Sage's feature test says; else GAP."""
    if algorithm == "guava" and libgap.LoadPackage("guava") == libgap(True):
        code = libgap.GeneratorMatCode(*_in_gap(plain_code(rows)))
        return in_a_child("GUAVA's search", lambda: int(code.MinimumDistance()))
    return next(w for w, count in enumerate(weight_distribution(rows)) if w and count)


def block_stabilizer(actions: list[Array], order: int, size: int) -> tuple[list[list[int]], int]:
    """Return generators and the order of the subgroup that preserves the first ``size`` points."""
    group = libgap.Group([libgap.PermList((images + 1).tolist()) for images in actions])
    libgap.SetSize(group, Integer(order))
    subgroup = libgap.Stabilizer(group, list(range(1, size + 1)), libgap.OnSets)
    images = (libgap.ListPerm(g, size).sage() for g in libgap.SmallGeneratingSet(subgroup))
    generators = [[int(position) - 1 for position in image] for image in images]
    return generators, int(libgap.Size(subgroup))


def group_order(generators: list[Array]) -> int:
    """Return the order of the group that these permutations of 0, 1, ... generate."""
    if not generators:
        return 1
    group = libgap.Group([libgap.PermList((images + 1).tolist()) for images in generators])
    if len(generators[0]) * len(generators) <= _SMALL_GROUP:
        return int(libgap.Size(group))
    return in_a_child("the order of a group", lambda: int(libgap.Size(group)))


def permutation_group(images: list[list[int]], order: int, size: int) -> PermutationGroup_generic:
    """Return Sage's group on 1, ..., ``size``. GAP is told the order, to spare it a search."""
    if order.bit_length() >= size - 1 and order == math.factorial(size):
        return SymmetricGroup(size)
    generators = [[position + 1 for position in image] for image in images]
    make = partial(PermutationGroup, generators, domain=range(1, size + 1), canonicalize=False)
    group = make() if size * len(generators) <= _SMALL_GROUP else interruptible(make)
    libgap.SetSize(libgap(group), Integer(order))
    return group
