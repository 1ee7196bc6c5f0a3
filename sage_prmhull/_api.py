"""The front door: the code class, put together from its parts, and the public functions."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from ._arguments import integer
from ._codes.block_methods import BlockMethods
from ._codes.crosscheck import require_intersection
from ._codes.fields import field_or_size
from ._codes.hull_methods import HullMethods
from ._messages import shown
from ._presentation import plots
from ._presentation.table import HullTable, degree_rows
from ._storage import Reduction, stored_as_built

if TYPE_CHECKING:
    from sage.plot.graphics import Graphics


class ProjectiveReedMullerCode(HullMethods, BlockMethods):
    r"""
    The code of the forms of one degree, evaluated at all points of a projective space.

    The arguments come in the order of Sage's ``ReedMullerCode``; :func:`PRM` has the order of
    the literature. Construction builds no point and no matrix.

    INPUT:

    - ``base_field`` -- a finite field
    - ``order`` -- the degree `v \geq 0` of the forms
    - ``projective_dimension`` -- the dimension `m \geq 1` of the space
    - ``normalization`` -- which nonzero coordinate of each point is scaled to 1: ``"first"``
      (default), as in the literature, or ``"last"``, as in Sage

    Two codes are equal if they have the same words.

    EXAMPLES::

        sage: from sage_prmhull import ProjectiveReedMullerCode
        sage: C = ProjectiveReedMullerCode(GF(5), 3, 2, normalization="last"); C
        [31, 10] projective Reed-Muller code PRM(5, 2, 3, 'last') over GF(5)
        sage: X = ProjectiveSpace(2, GF(5))
        sage: x0, x1, x2 = X.gens()
        sage: vector((x0^3 + x0*x1*x2)(*P) for P in X.rational_points()) in C
        True
        sage: C == LinearCode(C.generator_matrix())
        True

    TESTS::

        sage: TestSuite(ProjectiveReedMullerCode(GF(3), 1, 2)).run()
    """

    def _with_order(self, order: int) -> ProjectiveReedMullerCode:
        return ProjectiveReedMullerCode(self.base_field(), order, self._m, self._normalization)

    def __reduce__(self) -> Reduction:
        arguments = self.base_field(), self._v, self._m, self._normalization
        return stored_as_built("ProjectiveReedMullerCode", *arguments)

    def plot_gram_matrix(self) -> Graphics:
        r"""
        Return a picture of the Gram matrix, with the principal block in the top left corner.

        In a lower interval it shows the active monomials: first the top layer, then the lifted top
        layers of the degrees `v - Q`, `v - 2Q`, ..., then the rest of the remainder. In other
        degrees it shows the basis monomials.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(4, 3, 4).plot_gram_matrix()
            Graphics object consisting of 5 graphics primitives
        """
        return plots.gram_matrix(self)


def PRM(q: Any, m: Any, v: Any, normalization: str = "first") -> ProjectiveReedMullerCode:
    r"""
    Return the projective Reed-Muller code `\mathrm{PRM}(q, m, v)`.

    INPUT:

    - ``q`` -- a prime power or a finite field
    - ``m`` -- the dimension `m \geq 1` of the projective space
    - ``v`` -- the degree `v \geq 0` of the forms
    - ``normalization`` -- ``"first"`` (default) or ``"last"``; see
      :class:`ProjectiveReedMullerCode`

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: PRM(7, 4, 10)
        [2801, 896] projective Reed-Muller code PRM(7, 4, 10) over GF(7)
        sage: PRM(GF(9, "a", modulus=[1, 0, 1]), 2, 10^100).dimension()
        91
        sage: PRM(6, 2, 1)
        Traceback (most recent call last):
        ...
        ValueError: q must be a prime power or a finite field, got 6
    """
    field, dimension, order = field_or_size("q", q), integer("m", m, 1), integer("v", v, 0)
    return ProjectiveReedMullerCode(field, order, dimension, normalization)


def hull_table(q: Any, m: Any, verify: bool = False) -> HullTable:
    r"""
    Return the parameters and the hull dimension in every degree from 0 to `m(q - 1) + 1`.

    All higher degrees give the whole space, like the last row.

    INPUT:

    - ``q`` -- a prime power or a finite field
    - ``m`` -- the dimension `m \geq 1` of the projective space
    - ``verify`` -- (default: ``False``) whether to run ``verify_hull()`` in each degree and add
      the outcome as a column; on a terminal, a progress bar is shown meanwhile

    EXAMPLES::

        sage: from sage_prmhull import hull_table
        sage: print(hull_table(4, 1, verify=True).csv())
        v,case,length,dimension,minimum_distance,hull_defect,hull_dimension,confirmed
        0,constant,5,1,5,1,0,yes
        1,lower interval,5,2,4,1,1,yes
        2,upper by duality,5,3,3,2,1,yes
        3,LCD endpoint,5,4,2,4,0,yes
        4,whole space,5,5,1,5,0,yes
    """
    field, dimension = field_or_size("q", q), integer("m", m, 1)
    if not isinstance(verify, bool):
        raise TypeError(f"verify must be True or False, got {shown(verify)}")
    if not verify:
        return HullTable(degree_rows(int(field.order()), dimension))
    # Imported here, so that a Sage without tqdm can use everything else.
    from tqdm import tqdm

    require_intersection(PRM(field, dimension, 0))
    rows = degree_rows(int(field.order()), dimension)
    # disable=None draws the bar only on a terminal.
    with tqdm(rows, desc="cross-checking", unit="degree", disable=None, leave=False) as sweep:
        reports = [PRM(field, dimension, row.v).verify_hull() for row in sweep]
    return HullTable(
        [row._replace(confirmed=bool(report)) for row, report in zip(rows, reports, strict=True)]
    )


def plot_hull_dimensions(q: Any, m: Any) -> Graphics:
    r"""
    Return a picture of the code and hull dimensions against the degree.

    The intervals `I_r` are shaded, and the boundary degrees between them are marked.

    INPUT:

    - ``q`` -- a prime power or a finite field
    - ``m`` -- the dimension `m \geq 1` of the projective space

    EXAMPLES::

        sage: from sage_prmhull import plot_hull_dimensions
        sage: plot_hull_dimensions(7, 3)
        Graphics object consisting of 15 graphics primitives
    """
    return plots.hull_dimensions(int(field_or_size("q", q).order()), integer("m", m, 1))
