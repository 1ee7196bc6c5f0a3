"""The class of the affine Reed-Muller codes."""

from __future__ import annotations

from sage.rings.integer import Integer

from .._bridge.fields import finite_field
from .._spaces.reed_muller import ReedMuller
from .._spaces.space import Space
from .._storage import Reduction, stored_as_built
from .._support import Field, IntegerLike, integer
from .forms import CodeOfForms


class AffineReedMullerCode(CodeOfForms):
    r"""
    The code of the polynomials up to one degree, evaluated at all points of an affine space.

    The arguments, the coordinates and the basis are those of Sage's ``ReedMullerCode``, but every
    order is allowed. :func:`RM` has the order of arguments of the literature.

    It has the methods of :class:`CodeOfForms`. Its points are tuples of `m` elements, and any
    polynomial in `m` variables can be evaluated there.

    INPUT:

    - ``base_field`` -- a finite field
    - ``order`` -- the greatest degree `v \geq 0`
    - ``num_of_var`` -- the number `m \geq 1` of variables

    EXAMPLES::

        sage: from sage_prmhull import AffineReedMullerCode
        sage: C = AffineReedMullerCode(GF(5), 3, 2); C
        [25, 10] Reed-Muller code RM(5, 2, 3) over GF(5)
        sage: C.generator_matrix() == codes.ReedMullerCode(GF(5), 3, 2).generator_matrix()
        True
    """

    _space: ReedMuller
    _kinds = (ReedMuller,)

    def __init__(self, base_field: Field, order: IntegerLike, num_of_var: IntegerLike) -> None:
        field = finite_field("base_field", base_field)
        v = integer("order", order, 0)
        self._present(ReedMuller(field, integer("num_of_var", num_of_var, 1), v))

    def _present(self, space: Space, stored: Reduction | None = None) -> None:
        # However the code was reached, its parameters alone are saved.
        assert isinstance(space, ReedMuller)
        arguments = space.field, space.order, space.variables
        super()._present(space, stored_as_built("AffineReedMullerCode", *arguments))

    def order(self) -> Integer:
        r"""
        Return the greatest degree `v` of the polynomials that are evaluated.

        EXAMPLES::

            sage: from sage_prmhull import RM
            sage: RM(7, 3, 8).dual_code().order()
            9
        """
        return Integer(self._space.order)

    def number_of_variables(self) -> Integer:
        r"""
        Return the dimension `m` of the affine space.

        EXAMPLES::

            sage: from sage_prmhull import RM
            sage: RM(7, 3, 8).number_of_variables()
            3
        """
        return Integer(self._space.variables)
