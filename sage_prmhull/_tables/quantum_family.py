"""The codes that one table of quantum codes is made from."""

from __future__ import annotations

from typing import NamedTuple

from sage.rings.integer import Integer

from .._bridge.fields import field_or_size, hermitian_exponent, subfield_of
from .._codes.prm import ProjectiveReedMullerCode
from .._codes.with_hull import LinearCodeWithHull
from .._recursion.parameters import Parameters
from .._spaces.prm import PRMSpace
from .._spaces.prm_subfield import subfield_subcode
from .._spaces.space import Space
from .._support import Field, IntegerLike, choice, integer


class Family(NamedTuple):
    """The checked arguments of ``quantum_table``."""

    field: Field
    m: Integer
    construction: str
    subfield: Field | None

    @property
    def middle(self) -> Parameters:
        parameters = Parameters.over(self.field, int(self.m), 0)
        return parameters.with_degree(parameters.m * parameters.Q // 2)

    def code(self, v: IntegerLike) -> LinearCodeWithHull:
        code = ProjectiveReedMullerCode(self.field, v, self.m)
        return code if self.subfield is None else code.subfield_subcode(self.subfield)

    def title(self) -> str:
        """Return the line of LaTeX that names the table."""
        kind = {"css": "CSS", "hermitian": "Hermitian", "asymmetric": "Asymmetric CSS"}
        title = rf"{kind[self.construction]} codes from $\mathrm{{PRM}}(q, m, v)$ "
        title += f"for $q = {self.field.order()}$ and $m = {self.m}$"
        if self.subfield:
            title += rf", subcodes over $\mathrm{{GF}}({self.subfield.order()})$"
        return title

    def space(self, v: int) -> Space:
        space = PRMSpace(self.field, self.middle.with_degree(v))
        return space if self.subfield is None else subfield_subcode(space, self.subfield)


def family_of(q: object, m: object, construction: object, subfield: object) -> Family:
    field = field_or_size("q", q)
    kind = choice("construction", construction, ("css", "hermitian", "asymmetric"))
    small = None if subfield is None else subfield_of("subfield", subfield, field)
    if kind == "hermitian":
        hermitian_exponent(small or field, "q" if small is None else "subfield")
    return Family(field, Integer(integer("m", m, 1)), kind, small)
