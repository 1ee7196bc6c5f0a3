"""Methods about automorphisms, equivalence and cosets. All but two are inherited."""

from __future__ import annotations

from typing import Self

from sage.coding.linear_code import AbstractLinearCode
from sage.combinat.permutation import Permutation
from sage.graphs.graph import Graph
from sage.groups.perm_gps.permgroup import PermutationGroup, PermutationGroup_generic
from sage.groups.perm_gps.permgroup_named import SymmetricGroup
from sage.libs.gap.libgap import libgap
from sage.rings.integer import Integer
from sage.structure.element import Element

from ..._arrays.maps import SemimonomialMap
from ..._bridge import gap
from ..._bridge import linear_algebra as la
from ..._bridge.code_arguments import column_order, linear_code, require_comparable
from ..._bridge.matrices import require_vector
from ..._bridge.transformations import sage_transformation
from ..._questions.comparison import same_words
from ..._questions.equivalence.maps import (
    EQUIVALENCES,
    automorphism_group,
    canonical_form,
    equivalence_map,
    permutations_of,
)
from ..._questions.weights import require_word_list
from ..._spaces.equivalent import Permuted
from ..._spaces.foreign import space_of
from ..._spaces.spanned import Given
from ..._storage import stored_as_built
from ..._support import choice, flag, interruptible, shown
from ..._support.interrupts import with_sages_handlers
from ..._support.limits import require
from ..lazy import LazyLinearCode


class Symmetries(LazyLinearCode):
    def is_permutation_automorphism(self, g: Permutation) -> bool:
        r"""
        Return whether the permutation ``g`` of the positions preserves the code.

        INPUT:

        - ``g`` -- a permutation of the positions, counted from 1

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
        Return the group of the permutations of the positions that preserve the code.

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
        g = self._map_onto(other, "permutational")
        if g is None or algorithm != "verbose":
            return g is not None
        return True, SymmetricGroup(len(g.order))((g.order + 1).tolist())

    def _map_onto(self, other: AbstractLinearCode, equivalence: str) -> SemimonomialMap | None:
        choice("equivalence", equivalence, EQUIVALENCES)
        require_comparable("other", linear_code("other", other).base_field(), self.base_field())
        return equivalence_map(self._space, space_of(other), equivalence)

    def is_equivalent(self, other: AbstractLinearCode, equivalence: str = "semilinear") -> bool:
        r"""
        Return whether a map of the given kind turns this code into ``other``.

        INPUT:

        - ``other`` -- a Sage linear code
        - ``equivalence`` -- ``"semilinear"`` (default), ``"linear"`` for the monomial maps, or
          ``"permutational"``

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(5, 1, 1)
            sage: D = C.with_hull_dimension(0)
            sage: C.is_equivalent(D), C.is_equivalent(D, "permutational")
            (True, False)

        .. SEEALSO:: :meth:`equivalence_map`, :meth:`canonical_representative`
        """
        return self._map_onto(other, equivalence) is not None

    def equivalence_map(
        self, other: AbstractLinearCode, equivalence: str = "semilinear"
    ) -> Element | None:
        r"""
        Return a map of the given kind that turns this code into ``other``, or ``None``.

        INPUT:

        - ``other``, ``equivalence`` -- as for :meth:`is_equivalent`

        OUTPUT: a semimonomial transformation ``g`` of Sage; ``g * word`` is a word of ``other``

        EXAMPLES::

            sage: from sage_prmhull import LinearCodeWithHull
            sage: C = LinearCodeWithHull("1 0 1 2; 0 1 1 1", field=5)
            sage: D = LinearCodeWithHull("1 0 2 4; 0 1 1 1", field=5)
            sage: g = C.equivalence_map(D)
            sage: all(g * word in D for word in C.basis())
            True
            sage: C.equivalence_map(D, "permutational") is None
            True

        .. SEEALSO:: :meth:`is_equivalent`, :meth:`automorphism_group_gens`
        """
        g = self._map_onto(other, equivalence)
        return g and sage_transformation(self.base_field(), g)

    def automorphism_group_gens(
        self, equivalence: str = "semilinear"
    ) -> tuple[list[Element], Integer]:
        r"""
        Return generators of the automorphism group, as semimonomial maps, and its order.

        INPUT:

        - ``equivalence`` -- ``"semilinear"`` (default), ``"linear"`` or ``"permutational"``

        ALGORITHM:

        A formula for PRM codes and whatever is equivalent or dual to one [Ber2002]_, and a search
        among the lightest words for others; see :doc:`symmetries`.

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
        generators, size = automorphism_group(
            space, choice("equivalence", equivalence, EQUIVALENCES)
        )
        return [sage_transformation(space.field, g) for g in generators], Integer(size)

    def canonical_representative(self, equivalence: str = "semilinear") -> tuple[Self, Element]:
        r"""
        Return the one code that stands for all equivalent ones, and the map to it.

        Compare only representatives from one installation; :doc:`symmetries` says why.

        INPUT:

        - ``equivalence`` -- as for :meth:`automorphism_group_gens`

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(5, 1, 1)
            sage: D = C.with_hull_dimension(0)
            sage: C.canonical_representative()[0] == D.canonical_representative()[0]
            True
        """
        rows, g = canonical_form(self._space, choice("equivalence", equivalence, EQUIVALENCES))
        code = self._as_code(Given(rows), stored_as_built("LinearCodeWithHull", rows))
        return code, sage_transformation(self.base_field(), g)

    def module_composition_factors(self, gp: PermutationGroup_generic) -> object:
        r"""
        Return GAP's list of the composition factors of the code, as a module for the group ``gp``.

        INPUT:

        - ``gp`` -- a permutation group that preserves the code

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
        code = gap.plain_code(self._space.generator)
        return with_sages_handlers(lambda: code.module_composition_factors(group))

    def cosetGraph(self, immutable: bool = False) -> Graph:
        r"""
        Return the graph of the cosets, where a word of weight 1 leads to a neighbour.

        INPUT:

        - ``immutable`` -- (default: ``False``) whether the graph is immutable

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
        graph = interruptible(super().cosetGraph)
        return graph.copy(immutable=True) if flag("immutable", immutable) else graph
