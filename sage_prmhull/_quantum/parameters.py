"""The parameters of an entanglement-assisted quantum code."""

from __future__ import annotations

from dataclasses import astuple, dataclass

from sage.rings.integer import Integer

from .._storage import Reduction, stored_as_made
from .._support import choice, integer, shown
from .bounds import exceeds_counting_bound, exceeds_pure_bound, singleton_bound

BOUNDS = ("asymmetric", "symmetric", "pure")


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

    def _checked(self) -> tuple[int, int, int, int]:
        """Return q, n, kappa and c, which a record that is made by hand may have wrong."""
        n = integer("length", self.length, 1)
        k = integer("dimension", self.dimension, 0, n)
        integer("z_distance_bound", self.z_distance_bound, 1, n + 1)
        integer("x_distance_bound", self.x_distance_bound, 1, n + 1)
        q = integer("field_order", self.field_order, 2)
        return q, n, k, integer("entanglement", self.entanglement, 0)

    def exceeds_gilbert_varshamov(self, bound: str) -> bool:
        r"""
        Return whether the named bound fails to promise a code with these parameters.

        INPUT:

        - ``bound`` -- ``"asymmetric"`` [Mat2020]_, ``"symmetric"`` [GHMR2019]_ or ``"pure"``
          [FM2004]_; :doc:`tables` states them. The last needs `c = 0`, `n > \kappa`,
          `\delta \geq 2` and an even `n - \kappa`.

        OUTPUT:

        ``False`` means that a theorem promises such a code. The theorems need `\kappa \geq 1`, and
        the last one `\kappa \geq 2`. Below that, ``False`` is replaced by a ``ValueError``.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: record = PRM(8, 2, 7).subfield_subcode(GF(2)).eaqecc_parameters(); record
            [[73, 19, ≥9; 0]]_2
            sage: [record.exceeds_gilbert_varshamov(b) for b in ("asymmetric", "symmetric", "pure")]
            [True, False, False]
        """
        rule = _unmet_condition(self, choice("bound", bound, BOUNDS))
        if rule is None and _inequality_fails(self, bound, *self._checked()):
            return True
        least = 2 if bound == "pure" else 1
        if rule is None and self.dimension < least:
            rule = f"κ ≥ {least}"
        if rule is None and not Integer(self.field_order).is_pseudoprime_power():
            rule = "a prime power q"
        if rule:
            raise ValueError(f"bound {bound!r} does not apply to {shown(self)}: it needs {rule}")
        return False

    def singleton_bound(self) -> Integer:
        r"""
        Return the largest `\kappa` that the bounds of [GHW2022]_ allow for `n`, `\delta` and `c`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: record = PRM(4, 1, 1).hermitian_eaqecc_parameters()
            sage: record, record.singleton_bound()
            ([[5, 1, ≥3; 0]]_2, 1)
        """
        _, n, _, c = self._checked()
        return Integer(singleton_bound(n, int(self.distance_bound), c))

    def _brackets(self, at_least: str) -> str:
        at_least = "" if isinstance(self, ExactEAQECCParameters) else at_least
        bounds = dict.fromkeys([self.z_distance_bound, self.x_distance_bound])
        distance = "/".join(f"{at_least}{bound}" for bound in bounds)
        return f"[[{self.length}, {self.dimension}, {distance}; {self.entanglement}]]"

    def __repr__(self) -> str:
        return f"{self._brackets('≥')}_{self.field_order}"

    def _latex_(self) -> str:
        return self._brackets(r"\geq ") + f"_{{{self.field_order}}}"

    def __reduce__(self) -> Reduction:
        return stored_as_made(self, *astuple(self))


class ExactEAQECCParameters(EAQECCParameters):
    r"""
    An :class:`EAQECCParameters` whose distances are exact, and print without ≥.

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: record = PRM(5, 2, 3).quantum_code(PRM(5, 2, 2)).parameters(exact=True); record
        [[31, 17, 5/4; 2]]_5
        sage: record.distance_bound, latex(record)
        (4, [[31, 17, 5/4; 2]]_{5})
    """

    @property
    def distance(self) -> Integer:
        r"""
        The distance against all errors.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).quantum_code().parameters(exact=True).distance
            5
        """
        return self.distance_bound


def _inequality_fails(record: EAQECCParameters, bound: str, q: int, n: int, k: int, c: int) -> bool:
    if bound == "pure":
        return exceeds_pure_bound(q, n, k, int(record.distance_bound))
    if bound == "symmetric":
        return exceeds_counting_bound(q, n, k, c, q * q - 1, int(record.distance_bound))
    distances = int(record.x_distance_bound), int(record.z_distance_bound)
    return exceeds_counting_bound(q, n, k, c, q - 1, *distances)


def exceeded_bounds(record: EAQECCParameters) -> tuple[str, ...]:
    """Return the names of the bounds for which ``exceeds_gilbert_varshamov`` is true."""
    numbers = record.field_order, record.length, record.dimension, record.entanglement
    stated = (bound for bound in BOUNDS if not _unmet_condition(record, bound))
    return tuple(bound for bound in stated if _inequality_fails(record, bound, *map(int, numbers)))


def _unmet_condition(record: EAQECCParameters, bound: str) -> str | None:
    """Return what keeps the inequality of a Gilbert-Varshamov bound from being stated, if any."""
    n = record.length
    k = record.dimension
    c = record.entanglement
    conditions = {"c ≤ n - κ": c <= n - k}
    if bound == "pure":
        conditions = {"c = 0": c == 0, "n > κ": n > k, "δ ≥ 2": record.distance_bound >= 2}
        conditions["an even n - κ"] = (n - k) % 2 == 0
    return next((rule for rule, is_met in conditions.items() if not is_met), None)
