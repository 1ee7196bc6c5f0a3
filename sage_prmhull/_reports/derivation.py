"""The steps that lead to a hull dimension."""

from __future__ import annotations

from sage.coding.linear_code import LinearCode
from sage.rings.integer import Integer
from sage.structure.sage_object import SageObject

from .._recursion.cases import case_of
from .._recursion.hull_dimension import lower_degree, recursion_steps
from .._recursion.parameters import Parameters, dimension
from .._storage import Reduction, stored_as_called

_TEXT = {
    "defect": "Δ_{}({})",
    "top": "A_{}({})",
    "interval": "{} lies in I_{}",
    "hull": "dim Hull",
    "words": "{}",
}
_LATEX = {
    "defect": r"\Delta_{{{}}}({})",
    "top": "A_{{{}}}({})",
    "interval": r"{} \in I_{{{}}}",
    "hull": r"\dim \operatorname{Hull}",
    "words": r"\text{{{}}}",
}


class HullDerivation(SageObject):
    r"""
    How the hull dimension of a PRM code follows from Song and Yue's results [SY2026]_.

    - ``case`` -- the name of the case of the degree
    - ``steps`` -- the tuples `(r, v, A_r(v), \Delta_r(v))` down to a base interval; empty if the
      case needs no recursion
    - ``hull_dimension`` -- the result

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: derivation = PRM(5, 2, 5).hull_derivation(); derivation
        PRM(5, 2, 5), Q = 4
        case (iii), upper by duality: mQ/2 < v < mQ and Q does not divide v
        the hull is that of degree mQ - v = 3
        3 lies in I_1
        Δ_1(3) = A_1(3) = 3
        dim Hull = k(3) - Δ_1(3) = 10 - 3 = 7
        sage: derivation.case, derivation.steps, derivation.hull_dimension
        ('upper by duality', ((1, 3, 3, 3),), 7)
        sage: latex(derivation)
        \begin{array}{l}
        ...
        \dim \operatorname{Hull} = k(3) - \Delta_{1}(3) = 10 - 3 = 7
        \end{array}
    """

    def __init__(self, code: LinearCode, parameters: Parameters) -> None:
        self._code = code
        self._parameters = parameters
        self._case = case_of(parameters)
        self._lower = lower = lower_degree(parameters)
        q = parameters.q
        steps = recursion_steps(q, lower) if lower and 2 * lower % (q - 1) else []
        self._lower_dimension = Integer(dimension(parameters.with_degree(lower)) if lower else 0)
        self.case = self._case.label
        self.steps = tuple(tuple(map(Integer, step)) for step in steps)
        self.hull_dimension = self._lower_dimension - (self.steps[0][3] if steps else 0)

    def _lines(self, style: dict[str, str]) -> list[str]:
        q = self._parameters.q
        words = style["words"].format
        defect = style["defect"].format
        lines = [words(f"{self._parameters}, Q = {Integer(q - 1)}"), words(self._case)]
        if self._lower is None:
            return [*lines, f"{style['hull']} = 0"]
        lower = Integer(self._lower)
        if lower != self._parameters.v:
            relation = "that" if self.steps else "the code"
            lines.append(words(f"the hull is {relation} of degree mQ - v = {lower}"))
        if not self.steps:
            return [*lines, f"{style['hull']} = k({lower}) = {self.hull_dimension}"]
        first_r, _, _, first_defect = self.steps[0]
        lines.append(style["interval"].format(lower, first_r))
        for r, degree, top, total in self.steps:
            line = f"{defect(r, degree)} = {style['top'].format(r, degree)}"
            if r >= 2:
                line += f" + {defect(r - 2, degree - (q - 1))} = {top} + {total - top}"
            lines.append(f"{line} = {total}")
        lines.append(
            f"{style['hull']} = k({lower}) - {defect(first_r, lower)} = "
            f"{self._lower_dimension} - {first_defect} = {self.hull_dimension}"
        )
        return lines

    def _repr_(self) -> str:
        return "\n".join(self._lines(_TEXT))

    def _latex_(self) -> str:
        lines = " \\\\\n".join(self._lines(_LATEX)).replace("<=", r"$\leq$")
        lines = lines.replace("<", "$<$").replace(">", "$>$")
        return f"\\begin{{array}}{{l}}\n{lines}\n\\end{{array}}"

    def _key(self) -> tuple[int, int, int]:
        return self._parameters.q, self._parameters.m, self._parameters.v

    def __eq__(self, other: object) -> bool:
        return isinstance(other, HullDerivation) and self._key() == other._key()

    def __hash__(self) -> int:
        return hash(self._key())

    def __reduce__(self) -> Reduction:
        return stored_as_called(self._code, "hull_derivation")
