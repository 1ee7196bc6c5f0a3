"""The parameters of an entanglement-assisted quantum code."""

from __future__ import annotations

from dataclasses import astuple, dataclass

from sage.rings.integer import Integer

from .._storage import Reduction, stored_as_built


@dataclass(frozen=True, repr=False)
class EAQECCParameters:
    r"""
    The parameters `[[n, \kappa, \geq\delta; c]]_q` of an entanglement-assisted quantum code.

    The distances are lower bounds. If they differ, the record prints both, phase errors first.

    - ``length`` -- `n`, the qudits that are sent
    - ``dimension`` -- `\kappa`, the logical qudits
    - ``z_distance_bound``, ``x_distance_bound`` -- bounds for phase errors and for flips
    - ``entanglement`` -- `c`, the shared maximally entangled pairs
    - ``field_order`` -- the dimension of one qudit

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: record = PRM(5, 2, 3).eaqecc_parameters(); record
        [[31, 14, ≥5; 3]]_5
        sage: record.dimension, record.entanglement
        (14, 3)
        sage: latex(record)
        [[31, 14, \geq 5; 3]]_{5}
    """

    length: Integer
    dimension: Integer
    z_distance_bound: Integer
    x_distance_bound: Integer
    entanglement: Integer
    field_order: Integer

    @property
    def distance_bound(self) -> Integer:
        r"""
        The lower bound on the distance against all errors.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).eaqecc_parameters(PRM(5, 2, 2)).distance_bound
            4
        """
        return min(self.z_distance_bound, self.x_distance_bound)

    def _brackets(self, at_least: str) -> str:
        bounds = dict.fromkeys([self.z_distance_bound, self.x_distance_bound])
        distance = "/".join(f"{at_least}{bound}" for bound in bounds)
        return f"[[{self.length}, {self.dimension}, {distance}; {self.entanglement}]]"

    def __repr__(self) -> str:
        return f"{self._brackets('≥')}_{self.field_order}"

    def _latex_(self) -> str:
        return self._brackets(r"\geq ") + f"_{{{self.field_order}}}"

    def __reduce__(self) -> Reduction:
        return stored_as_built("EAQECCParameters", *astuple(self))
