"""The public functions."""

from __future__ import annotations

from sage.plot.graphics import Graphics

from .._bridge.fields import field_or_size, hermitian_exponent
from .._codes.prm import ProjectiveReedMullerCode
from .._codes.reed_muller import AffineReedMullerCode
from .._recursion.parameters import Parameters
from .._reports import plots
from .._reports.crosscheck import require_intersection, verify_with
from .._support import Field, IntegerLike, counting_bar, flag, integer, locked
from .._tables.hull_table import HullTable, degree_rows, require_hermitian_column, widened


@locked
def PRM(
    q: IntegerLike | Field, m: IntegerLike, v: IntegerLike, normalization: str = "first"
) -> ProjectiveReedMullerCode:
    r"""
    Return the projective Reed-Muller code `\mathrm{PRM}(q, m, v)`.

    It has all methods of a ``LinearCode``. Begin with these:

    - ``hull_dimension()`` and ``hull()`` -- the hull `C \cap C^\perp`, at any size
    - ``hull_derivation()`` -- each step of the recursion that gives that dimension
    - ``principal_block()`` and ``plot_gram_matrix()`` -- the blocks of the recursion
    - ``hull_basis()`` -- forms whose values span the hull
    - ``verify_hull()`` -- the confirmation by Sage's own linear algebra
    - ``quantum_code()`` -- the entanglement-assisted quantum code

    INPUT:

    - ``q`` -- a prime power or a finite field
    - ``m`` -- the dimension `m \geq 1` of the projective space
    - ``v`` -- the degree `v \geq 0` of the forms
    - ``normalization`` -- ``"first"`` (default) or ``"last"``; see
      :class:`ProjectiveReedMullerCode`

    OUTPUT: a :class:`ProjectiveReedMullerCode`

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
    field = field_or_size("q", q)
    dimension = integer("m", m, 1)
    order = integer("v", v, 0)
    return ProjectiveReedMullerCode(field, order, dimension, normalization)


@locked
def RM(q: IntegerLike | Field, m: IntegerLike, v: IntegerLike) -> AffineReedMullerCode:
    r"""
    Return the affine Reed-Muller code `\mathrm{RM}(q, m, v)`, of length `q^m`.

    Its parameters, dual, group and all its hulls come from formulas; see :doc:`reed-muller`.

    INPUT:

    - ``q`` -- a prime power or a finite field
    - ``m`` -- the number `m \geq 1` of variables
    - ``v`` -- the greatest degree `v \geq 0` of the polynomials

    EXAMPLES::

        sage: from sage_prmhull import RM
        sage: C = RM(7, 3, 8); C
        [343, 153] Reed-Muller code RM(7, 3, 8) over GF(7)
        sage: C.minimum_distance(), C.decoder().decoding_radius()
        (35, 17)
        sage: RM(49, 4, 20).hermitian_hull_dimension()
        10626

    .. SEEALSO:: :func:`PRM`
    """
    field = field_or_size("q", q)
    variables = integer("m", m, 1)
    return AffineReedMullerCode(field, integer("v", v, 0), variables)


def _is_confirmed(field: Field, m: int, v: int, w: int | None) -> bool:
    return bool(verify_with(PRM(field, m, v), None if w is None else PRM(field, m, w)))


@locked
def hull_table(
    q: IntegerLike | Field,
    m: IntegerLike,
    verify: bool = False,
    hermitian: bool = False,
    relative: IntegerLike | None = None,
) -> HullTable:
    r"""
    Return the parameters and the hull dimension in every degree from 0 to `m(q - 1) + 1`.

    All higher degrees give the whole space, like the last row.

    INPUT:

    - ``q`` -- a prime power or a finite field
    - ``m`` -- the dimension `m \geq 1` of the projective space
    - ``verify`` -- (default: ``False``) whether to run ``verify_hull()`` in each degree and add
      the outcome as a column; on a terminal, a progress bar is shown meanwhile
    - ``hermitian`` -- (default: ``False``) whether to add the dimension of the Hermitian hull
    - ``relative`` -- (optional) a degree `w`; adds the dimension of `C_v \cap C_w^\perp`

    EXAMPLES::

        sage: from sage_prmhull import hull_table
        sage: [(row.hull_dimension, row.confirmed) for row in hull_table(4, 1, verify=True)]
        [(0, True), (1, True), (1, True), (0, True), (0, True)]
        sage: [row.relative_hull_dimension for row in hull_table(5, 2, relative=2)]
        [0, 2, 6, 8, 12, 18, 25, 23, 24, 25]
    """
    field = field_or_size("q", q)
    parameters = Parameters.over(field, integer("m", m, 1), 0)
    root = parameters.p ** hermitian_exponent(field) if flag("hermitian", hermitian) else None
    degree = None if relative is None else integer("relative", relative, 0)
    if root is not None:
        require_hermitian_column(parameters, root)
    if flag("verify", verify):
        require_intersection(PRM(field, m, 0))
    rows = degree_rows(parameters)
    if root is not None or degree is not None:
        rows = widened(parameters, rows, root, degree)
    if verify:
        with counting_bar(rows, len(rows), "cross-checking", delay=0) as each:
            rows = [
                x._replace(confirmed=_is_confirmed(field, parameters.m, x.v, degree)) for x in each
            ]
    return HullTable(rows)


@locked
def plot_hull_dimensions(q: IntegerLike | Field, m: IntegerLike, defect: bool = False) -> Graphics:
    r"""
    Return a picture of the code and hull dimensions against the degree.

    The intervals `I_r` are shaded, and the boundary degrees between them are marked.

    INPUT:

    - ``q`` -- a prime power or a finite field
    - ``m`` -- the dimension `m \geq 1` of the projective space
    - ``defect`` -- (default: ``False``) whether to plot `\min(k, n - k)` minus the hull dimension
      instead, which is too small to see between the two curves. That is the hull defect of the
      code up to the midpoint, and of its dual above. Large
      defects get a logarithmic scale.

    EXAMPLES::

        sage: from sage_prmhull import plot_hull_dimensions
        sage: plot_hull_dimensions(7, 3)
        Graphics object consisting of 15 graphics primitives
        sage: plot_hull_dimensions(101, 6, defect=True)
        Graphics object consisting of 26 graphics primitives
    """
    parameters = Parameters.over(field_or_size("q", q), integer("m", m, 1), 0)
    shows_defect = flag("defect", defect)
    rows = degree_rows(parameters)
    dimensions = [row.dimension for row in rows]
    hulls = [row.hull_dimension for row in rows]
    return plots.hull_dimensions(parameters, dimensions, hulls, shows_defect)
