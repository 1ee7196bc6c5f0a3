"""A code with its coordinates scaled."""

from __future__ import annotations

from typing import Self

from sage.structure.element import Vector

from .._bridge.matrices import dense_vector, frozen
from .._spaces.equivalent import Scaled
from .registry import presents
from .with_hull import LinearCodeWithHull


@presents(Scaled)
class ScaledCode(LinearCodeWithHull):
    r"""
    A code with some coordinates scaled, as ``with_hull_dimension`` and its kin return it.

    It knows its chosen hull dimension, and all that the original code knows about weights.

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: S = PRM(7, 4, 10).with_hull_dimension(700); S
        [2801, 896] PRM(7, 4, 10) scaled to hull dimension 700 over GF(7)
        sage: S.minimum_distance(), S.eaqecc_parameters()
        (196, [[2801, 1205, ≥42; 196]]_7)
    """

    _space: Scaled

    def original_code(self) -> Self:
        r"""
        Return the code before scaling.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).with_hull_dimension(2).original_code()
            [31, 10] projective Reed-Muller code PRM(5, 2, 3) over GF(5)
        """
        return self._derived(self._space.source, "original_code")

    def column_multipliers(self) -> Vector:
        r"""
        Return the immutable vector of the factors that scale the coordinates.

        They are the same in every release; :doc:`proofs/variation` says how they are chosen.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(5, 1, 2)
            sage: S = C.with_hull_dimension(1)
            sage: S.column_multipliers()
            (2, 2, 1, 1, 1, 1)
            sage: scaling = diagonal_matrix(S.column_multipliers())
            sage: S.generator_matrix() == C.generator_matrix() * scaling
            True
        """
        multipliers = self._space.multipliers
        return frozen(dense_vector(self._space.arrays, multipliers))
