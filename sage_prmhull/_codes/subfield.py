"""A subfield subcode."""

from __future__ import annotations

from typing import Self

from sage.categories.morphism import Morphism
from sage.modules.free_module_element import vector

from .._spaces.equivalent import Renamed
from .._spaces.subfield import Subfield
from .registry import presents
from .with_hull import LinearCodeWithHull


@presents(Subfield)
@presents(Renamed)
class SubfieldSubcodeWithHull(LinearCodeWithHull):
    r"""
    The result of ``subfield_subcode``. Its generator matrix is in echelon form.

    Its distance bound, its decoders and ``in`` come from the original code, and need no matrix.

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: S = PRM(16, 4, 15).subfield_subcode(GF(2))
        sage: S.minimum_distance_bound(), S.decoder().decoding_radius()
        (8192, 4095)
    """

    _space: Subfield | Renamed

    def original_code(self) -> Self:
        r"""
        Return the code over the larger field.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(8, 2, 7).subfield_subcode(GF(2)).original_code()
            [73, 36] projective Reed-Muller code PRM(8, 2, 7) over GF(8)
        """
        return self._derived(self._space.source, "original_code")

    def embedding(self) -> Morphism:
        r"""
        Return the map from this code's field to that of the original code.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(16, 1, 5).subfield_subcode(GF(4)).embedding()(GF(4).gen())
            z4^2 + z4
        """
        field = self.base_field()
        large = self._space.source.field
        return field.hom(self._space.to_source(vector(field, [field.gen()])).list(), large)
