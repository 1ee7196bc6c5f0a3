"""The lists of points and monomials of one PRM code, each built on first use."""

from sage.schemes.projective.projective_space import ProjectiveSpace
from sage.structure.parent import Parent

from ..._recursion.blocks import Decomposition
from ..._recursion.parameters import length
from ..._support.caching import cached_attribute
from ..._support.limits import require
from ..._support.types import Array, Element, Polynomial
from ..words.hull_forms import hull_forms, principal_monomials
from .evaluator import Evaluator


class Listings:
    def __init__(self, evaluator: Evaluator) -> None:
        self._evaluator = evaluator
        self._code = evaluator.parameters
        self._polynomials = evaluator.polynomials
        #: The paper's index sets, which exist in the lower intervals only.
        self.decomposition = Decomposition(self._code.q, self._code.v)

    def projective_space(self) -> Parent:
        names = self._polynomials.ring.variable_names()
        return ProjectiveSpace(self._code.m, self._evaluator.field, names)

    def _require_point_list(self) -> None:
        n = length(self._code.q, self._code.m)
        require("a list of {} points", n, memory=n * (400 + 40 * self._code.m))

    @cached_attribute
    def points(self) -> tuple[Element, ...]:
        self._require_point_list()
        return tuple(self.projective_space().rational_points())

    def representatives(self) -> tuple[tuple[Element, ...], ...]:
        self._require_point_list()
        return self._evaluator.points.representatives()

    @cached_attribute
    def monomials(self) -> tuple[Polynomial, ...]:
        return self._polynomials.monomials_of_code_degree(self._evaluator.basis)

    @cached_attribute
    def hull_basis(self) -> tuple[Polynomial, ...]:
        return self._polynomials.forms(hull_forms(self._code))

    @cached_attribute
    def principal(self) -> Array:
        """The exponent vectors of the principal monomials."""
        return principal_monomials(self._code)
