"""The forms of a code, evaluated at some of its points only."""

from sage.structure.element import Matrix, Vector

from .._bridge import linear_algebra as la
from .._bridge.matrices import dense_vector
from .._prm.forms.point_sets import values_of
from .._prm.forms.polynomials import Terms
from .._prm.words.points import mirrored
from .._support import Array, Element
from .prm import FormsSpace, PRMSpace
from .spanned import Unstructured


class Restricted(Unstructured, FormsSpace):
    """
    The forms of ``whole`` at the representatives ``coordinates``, in the paper's variable order.

    Those have the rising ``positions`` in the list of all points.
    """

    in_echelon_form = True

    def __init__(self, space: FormsSpace, positions: list[int], coordinates: Array) -> None:
        self.whole: FormsSpace = space.whole if isinstance(space, Restricted) else space
        origin = "restricted", self.whole.origin, tuple(positions)
        super().__init__(space.field, len(positions), origin, [self.whole])
        self.positions = positions
        self.coordinates = coordinates

    def description(self) -> str:
        return f"restriction of {self.whole.name()}"

    @property
    def prm(self) -> PRMSpace:
        return self.whole.prm

    def representatives(self) -> tuple[tuple[Element, ...], ...]:
        rows = mirrored(self.coordinates, self.prm.parameters.normalization)
        return tuple(map(tuple, self.arrays.elements(rows)))

    def point_list(self) -> tuple[Element, ...]:
        return tuple(map(self.prm.projective_space(), map(list, self.representatives())))

    def word_of_terms(self, terms: Terms) -> Vector:
        return dense_vector(self.arrays, values_of(self.arrays, self.coordinates, terms))

    def _build_echelon(self) -> Matrix:
        return la.echelon_form(self.whole.values_at(self.coordinates))
