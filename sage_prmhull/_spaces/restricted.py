"""The forms of a code, evaluated at some of its points only, or at vectors of the user's choice."""

import numpy as np
from sage.structure.element import Matrix, Vector

from .._bridge import linear_algebra as la
from .._bridge.matrices import dense_matrix, dense_vector, entries_of
from .._prm.forms.point_sets import normalized, values_of
from .._prm.forms.polynomials import Terms
from .._prm.words.points import mirrored
from .._support import Array, Element, interruptible
from .prm import FormsSpace, PRMSpace
from .spanned import Unstructured


class Restricted(Unstructured, FormsSpace):
    """
    The forms of ``whole`` at the nonzero vectors ``coordinates``, in the paper's variable order.

    Their points have these ``positions`` in the list of all points. Unless the user ``chose`` the
    vectors, they are the representatives of ``whole``, in its order.
    """

    in_echelon_form = True

    def __init__(
        self, space: FormsSpace, positions: list[int], coordinates: Array, chose: bool = False
    ) -> None:
        self.whole: FormsSpace = space.whole if isinstance(space, Restricted) else space
        self.is_chosen: bool = chose or (isinstance(space, Restricted) and space.is_chosen)
        vectors = space.arrays.numbers_of(coordinates).ravel().tolist() if self.is_chosen else ()
        origin = "restricted", self.whole.origin, tuple(positions), tuple(vectors)
        super().__init__(space.field, len(positions), origin, [self.whole])
        self.positions = positions
        self.coordinates = coordinates

    def description(self) -> str:
        return f"{'evaluation' if self.is_chosen else 'restriction'} of {self.whole.name()}"

    @property
    def prm(self) -> PRMSpace:
        return self.whole.prm

    def representatives(self) -> tuple[tuple[Element, ...], ...]:
        rows = mirrored(self.coordinates, self.prm.parameters.normalization)
        return tuple(map(tuple, self.arrays.elements(rows)))

    def point_list(self) -> tuple[Element, ...]:
        points = map(self.prm.projective_space(), map(list, self.representatives()))
        return interruptible(lambda: tuple(points))

    def word_of_terms(self, terms: Terms) -> Vector:
        return dense_vector(self.arrays, values_of(self.arrays, self.coordinates, terms))

    def factors_of(self, scalars: Array) -> Array:
        """Return what the values of the forms are multiplied by, if the vectors are by these."""
        return self.arrays.power(scalars, self.prm.parameters.v % (self.q - 1))

    def _build_echelon(self) -> Matrix:
        if not self.is_chosen:
            return la.echelon_form(self.whole.values_at(self.coordinates))
        arrays = self.arrays
        representatives, leaders = normalized(arrays, self.coordinates)
        positions = np.array(self.positions, dtype=object)
        _, distinct, places = np.unique(positions, return_index=True, return_inverse=True)
        rows = la.columns_at(self.whole.values_at(representatives[distinct]), places)
        values = arrays.multiply(entries_of(arrays, rows), self.factors_of(leaders))
        return la.echelon_form(dense_matrix(arrays, values))
