"""The forms of a code, evaluated at some of its points only, or at vectors of the user's choice."""

import numpy as np
from sage.structure.element import Matrix, Vector

from .._bridge import linear_algebra as la
from .._bridge.matrices import dense_matrix, dense_vector, entries_of, require_matrix
from .._prm.forms.point_sets import normalized, values_of
from .._prm.forms.polynomials import Polynomials, Terms
from .._support import Array, Element, Polynomial, interruptible
from .._support.limits import require
from .prm import FormsSpace, PRMSpace
from .spanned import Unstructured

_TERM_WORK = 5000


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

    @property
    def polynomials(self) -> Polynomials:
        return self.whole.polynomials

    def forms(self) -> tuple[Polynomial, ...]:
        if self.is_zero():
            return ()
        spanning = self.whole.forms_for(self.coordinates)
        points = self.coordinates[self.information_set]
        require_matrix(len(spanning), len(points))
        terms = (self.polynomials.terms("a form", form) for form in spanning)
        values = dense_matrix(
            self.arrays, np.stack([values_of(self.arrays, points, x) for x in terms])
        )
        chosen = la.pivots(values.transpose())
        # The echelon form is the identity on the information set.
        inverse = la.inverse(la.rows_at(values, chosen))
        require("{} forms", len(chosen), work=_TERM_WORK * len(chosen) ** 2)

        def combined(row: Vector) -> Polynomial:
            return self.polynomials.ring.sum(c * spanning[chosen[i]] for i, c in row.dict().items())

        return interruptible(lambda: tuple(map(combined, inverse)))

    def representatives(self) -> tuple[tuple[Element, ...], ...]:
        return self._as_tuples(self.arrays, self.coordinates)

    def point_list(self) -> tuple[Element, ...]:
        if self.polynomials.is_affine:
            return self.representatives()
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
