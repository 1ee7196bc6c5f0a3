"""Inherited methods about automorphisms, equivalence and cosets."""

from __future__ import annotations

from typing import Self

import numpy as np
from sage.coding.linear_code import AbstractLinearCode
from sage.combinat.permutation import Permutation
from sage.graphs.graph import Graph
from sage.groups.perm_gps.permgroup import PermutationGroup, PermutationGroup_generic
from sage.groups.perm_gps.permgroup_named import SymmetricGroup
from sage.libs.gap.libgap import libgap
from sage.misc.cachefunc import cached_method
from sage.rings.integer import Integer
from sage.structure.element import Element

from ..._arrays.maps import Group, SemimonomialMap
from ..._bridge import gap
from ..._bridge import linear_algebra as la
from ..._bridge.canonical import CanonicalForm, canonical_form, sage_transformation
from ..._bridge.fields import column_order, linear_code, require_comparable
from ..._bridge.matrices import require_vector
from ..._questions.comparison import same_words
from ..._questions.symmetries import permutation_onto, permutations_of
from ..._questions.weights import require_word_list
from ..._spaces.equivalent import Permuted
from ..._spaces.foreign import space_of
from ..._spaces.spanned import Given
from ..._storage import stored_as_built
from ..._support import choice, shown
from ..._support.limits import require
from ..lazy import LazyLinearCode

_EQUIVALENCES = ("permutational", "linear", "semilinear")


class Symmetries(LazyLinearCode):
    def is_permutation_automorphism(self, g: Permutation) -> bool:
        r"""
        Return whether the permutation ``g`` of the positions keeps the code.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: [PRM(3, 1, v).is_permutation_automorphism(Permutation([2, 1])) for v in (1, 2)]
            [False, True]
        """
        order = column_order("g", g, self._space.length)
        side = self._space.smaller_side
        return same_words(Permuted(side, order), side)

    def permutation_automorphism_group(
        self, algorithm: str = "partition"
    ) -> PermutationGroup_generic:
        r"""
        Return the group of the permutations of the positions that keep the code.

        INPUT:

        - ``algorithm`` -- any of Sage's names; all take the same route

        ALGORITHM:

        A formula for PRM codes and their duals, and a search for others; see :doc:`symmetries`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(2, 2, 1).permutation_automorphism_group().order()
            168
            sage: PRM(7, 4, 10).permutation_automorphism_group().order().factor()
            2^4 * 7^10
        """
        choice("algorithm", algorithm, ("partition", "gap", "gap+verbose", "codecan"))
        return gap.permutation_group(*permutations_of(self._space), self._space.length)

    def is_permutation_equivalent(
        self, other: AbstractLinearCode, algorithm: str | None = None
    ) -> bool | tuple[bool, Element]:
        r"""
        Return whether a permutation of the positions turns this code into ``other``.

        INPUT:

        - ``algorithm`` -- (optional) with ``"verbose"``, return ``(True, p)`` instead of
          ``True``, where ``self.permuted_code(p) == other``

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(5, 1, 1)
            sage: C.is_permutation_equivalent(PRM(5, 1, 1, "last"))
            True
            sage: C.is_permutation_equivalent(C.with_hull_dimension(0))
            False
        """
        if algorithm is not None:
            choice("algorithm", algorithm, ("verbose",))
        require_comparable("other", linear_code("other", other).base_field(), self.base_field())
        order = permutation_onto(self._space, space_of(other))
        if order is None or algorithm != "verbose":
            return order is not None
        return True, SymmetricGroup(len(order))((order + 1).tolist())

    def _require_nonzero(self) -> None:
        if self._space.is_zero():
            rule = "Sage's canonical forms need a nonzero code"
            raise NotImplementedError(f"{rule}; every map keeps the zero code")

    @cached_method
    def _canonical_form(self, equivalence: str) -> CanonicalForm:
        self._require_nonzero()
        side = self._space.smaller_side
        require_word_list(side, side.word_count(side.dimension) // (side.q - 1))
        return canonical_form(self._space.generator, equivalence)

    def automorphism_group_gens(
        self, equivalence: str = "semilinear"
    ) -> tuple[list[Element], Integer]:
        r"""
        Return generators of the automorphism group, as semimonomial maps, and its order.

        INPUT:

        - ``equivalence`` -- ``"semilinear"`` (default), ``"linear"`` or ``"permutational"``

        ALGORITHM:

        A formula for PRM codes and whatever is equivalent or dual to one [Ber2002]_, and a search
        for others [Feu2009]_; see :doc:`symmetries`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: generators, order = PRM(7, 4, 10).automorphism_group_gens()
            sage: len(generators), order == 6 * PGL(5, 7).order()
            (4, True)
            sage: H = PRM(4, 1, 1).hull()
            sage: [H.automorphism_group_gens(e)[1] for e in ("permutational", "linear")]
            [24, 216]
        """
        space = self._space
        if choice("equivalence", equivalence, _EQUIVALENCES) != "permutational":
            self._require_nonzero()
        group: Group | None
        if equivalence == "permutational" or space.q == 2:
            # Sage would also count the scalings of a zero coordinate, and is far slower.
            images, order = permutations_of(space)
            ones = np.full(space.length, space.arrays.one)
            maps = [SemimonomialMap(np.array(image), ones) for image in images]
            group = Group(maps, order or self.permutation_automorphism_group().order())
        else:
            require_vector(space.length)
            group = space.known_group(equivalence)
        generators, size = group or self._canonical_form(equivalence).group
        return [sage_transformation(space.field, g) for g in generators], Integer(size)

    def canonical_representative(self, equivalence: str = "semilinear") -> tuple[Self, Element]:
        r"""
        Return the one code that stands for all equivalent ones [Feu2009]_, and the map to it.

        INPUT:

        - ``equivalence`` -- as for :meth:`automorphism_group_gens`

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(5, 1, 1)
            sage: D = C.with_hull_dimension(0)
            sage: C.canonical_representative()[0] == D.canonical_representative()[0]
            True
        """
        rows, g, _ = self._canonical_form(choice("equivalence", equivalence, _EQUIVALENCES))
        code = self._as_code(Given(rows), stored_as_built("LinearCodeWithHull", rows))
        return code, sage_transformation(self.base_field(), g)

    def module_composition_factors(self, gp: PermutationGroup_generic) -> object:
        r"""
        Return GAP's list of the composition factors of the code, as a module for the group ``gp``.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(2, 2, 1).dual_code()
            sage: len(C.module_composition_factors(C.permutation_automorphism_group()))
            2
        """
        if not isinstance(gp, PermutationGroup_generic):
            raise TypeError(f"gp must be a permutation group, got {shown(gp)}")
        if not all(map(self.is_permutation_automorphism, gp.gens())):
            raise ValueError(f"gp must consist of automorphisms of the code, got {shown(gp)}")
        if self._space.is_zero():
            return libgap([])
        n = self._space.length
        k = self._space.dimension
        require("a module of dimension {}", k, memory=200 * n * n, work=1000 * k * n * n)
        group = PermutationGroup(gp.gens(), domain=range(1, n + 1))
        return gap.plain_code(self._space.generator).module_composition_factors(group)

    def cosetGraph(self) -> Graph:
        r"""
        Return the graph of the cosets, where a word of weight 1 leads to a neighbour.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 1).cosetGraph().is_clique()
            True
        """
        space = self._space
        require_vector(space.length)
        cosets = space.word_count(space.length - space.dimension)
        require_word_list(space, cosets * space.length * space.q)
        la.require_linear_algebra(space.field, space.length, space.length)
        return super().cosetGraph()
