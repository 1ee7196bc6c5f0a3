"""The class of every code that the package returns."""

from __future__ import annotations

from numbers import Integral
from typing import Self, cast

from sage.coding.linear_code import AbstractLinearCode
from sage.rings.integer import Integer
from sage.structure.element import Matrix

from .._bridge.fields import subfield_of
from .._bridge.matrices import frozen
from .._hulls.complement import complement_of, discriminant
from .._hulls.hull import hull_of, sum_of
from .._hulls.pairings import dense_pairing
from .._quantum.code import StabilizerCode
from .._quantum.parameters import EAQECCParameters
from .._questions.products import schur_product
from .._reports.crosscheck import HullReport, verify
from .._spaces.classical import Cyclic
from .._spaces.foreign import presented
from .._spaces.prm_subfield import subfield_subcode
from .._spaces.recognition import equal_cyclic_code
from .._spaces.space import Space
from .._storage import stored_as_built
from .._support import Field, IntegerLike, Polynomial, shown
from .._support.limits import require
from .distances import DistanceMethods
from .hull_dimensions import HullDimensions
from .inherited import RepairedLinearCode
from .twisted import TwistedForms
from .varying import Varying

_SPARSE_ENTRY_BYTES = 200


class LinearCodeWithHull(
    HullDimensions, TwistedForms, Varying, DistanceMethods, RepairedLinearCode
):
    r"""
    A ``LinearCode`` with hull methods. Every code that the package returns is one.

    INPUT:

    - ``code_or_matrix`` -- a Sage linear code, with its generator matrix; or rows, whose first
      independent ones become the basis: a Sage matrix, an array or a matrix of another
      program, a list of lists or of vectors, text, a ``Path`` or an open file
    - ``field`` -- a finite field or its order; needed if the entries are plain numbers
    - ``length`` -- (optional) the length of a row; needed for a flat list, and for a text that can
      be cut into rows in two ways
    - ``header`` -- (optional) ``True`` skips the first line of a text, and ``False`` reads every
      line as a row; by default, only what cannot be a row is skipped

    An array's integers mean what ``stabilizer_array()`` means by them; see :doc:`input`.
    Formulas answer where they apply, and dense linear algebra otherwise.

    EXAMPLES::

        sage: from sage_prmhull import LinearCodeWithHull
        sage: G = LinearCodeWithHull(codes.GolayCode(GF(2), extended=False)); G
        [23, 12] linear code over GF(2)
        sage: G.hull().dimension(), G.hull().minimum_distance()
        (11, 8)
        sage: LinearCodeWithHull(matrix(GF(5), [[1, 2, 0], [2, 4, 0], [0, 0, 1]])).hull().basis()
        [(1, 2, 0)]
        sage: import numpy
        sage: LinearCodeWithHull(numpy.array([[1, 2, 3]]), field=4).basis()
        [(1, z2, z2 + 1)]
        sage: LinearCodeWithHull(["110", "011"], field=2)
        [3, 2] linear code over GF(2)
    """

    _kinds: tuple[type[Space], ...] = (Space,)
    _crosscheck = verify

    def __init__(
        self,
        code_or_matrix: object,
        field: Field | IntegerLike | None = None,
        length: IntegerLike | None = None,
        header: bool | None = None,
    ) -> None:
        source, space = presented("code_or_matrix", code_or_matrix, field, length, header)
        self._present(space, stored_as_built("LinearCodeWithHull", source))

    def hull(self, other: AbstractLinearCode | None = None) -> Self:
        r"""
        Return the hull `C \cap C^\perp` as a code.

        The hull of a PRM code knows its dimension [SY2026]_ and minimum distance [SL2024]_ at any
        size. It is a PRM code where it is one; otherwise row `i` of its generator matrix is the
        evaluation of polynomial `i` of ``hull_basis()``.

        INPUT:

        - ``other`` -- (optional) another code `D`, for the :meth:`relative_hull` `C \cap D^\perp`

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: H = PRM(7, 4, 10).hull(); H
            [2801, 784] hull of PRM(7, 4, 10) over GF(7)
            sage: H.minimum_distance()
            196
            sage: PRM(5, 3, 8).hull()
            [156, 35] projective Reed-Muller code PRM(5, 3, 4) over GF(5)
            sage: PRM(2, 1, 1).hull().list()
            [(0, 0, 0)]

        .. SEEALSO:: :meth:`hull_dimension`, :meth:`relative_hull`, :meth:`hermitian_hull`,
           :meth:`lcd_complement`, :meth:`verify_hull`
        """
        if other is not None:
            return self.relative_hull(other)
        return self._derived(hull_of(self._space, self._space), "hull")

    def hull_defect(self) -> Integer:
        r"""
        Return the dimension minus the hull dimension, which is the rank of `G G^T`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).hull_defect()
            112

        .. SEEALSO:: :meth:`hull_dimension`, :meth:`lcd_complement`
        """
        return self.dimension() - self.hull_dimension()

    def is_self_orthogonal(self) -> bool:
        r"""
        Return whether the code lies in its dual.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: [v for v in range(14) if PRM(5, 3, v).is_self_orthogonal()]
            [2, 4, 6]
        """
        return bool(self.hull_defect() == 0)

    def is_dual_containing(self) -> bool:
        r"""
        Return whether the code contains its dual.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: [v for v in range(14) if PRM(5, 3, v).is_dual_containing()]
            [6, 10, 13]
        """
        return bool(self.hull_dimension() == self.length() - self.dimension())

    def is_self_dual(self) -> bool:
        r"""
        Return whether the code equals its dual.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: [v for v in range(14) if PRM(5, 3, v).is_self_dual()]
            [6]
        """
        return bool(2 * self.dimension() == self.length()) and self.is_self_orthogonal()

    def is_lcd(self) -> bool:
        r"""
        Return whether the hull is zero (a linear code with complementary dual).

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: [v for v in range(14) if PRM(5, 3, v).is_lcd()]
            [0, 12, 13]
        """
        return bool(self.hull_dimension() == 0)

    def gram_matrix(self) -> Matrix:
        r"""
        Return `G G^T`, for the generator matrix `G`, as an immutable sparse matrix.

        EXAMPLES::

            sage: from sage_prmhull import LinearCodeWithHull
            sage: LinearCodeWithHull(["110", "012"], field=3).gram_matrix()
            [2 1]
            [1 2]
        """
        gram = dense_pairing(self._space, self._space)
        k = gram.nrows()
        require("a Gram matrix with {} rows", k, memory=_SPARSE_ENTRY_BYTES * k**2)
        return frozen(gram.sparse_matrix())

    def generator_polynomial(self) -> Polynomial:
        r"""
        Return the monic generator polynomial of a cyclic code.

        Hulls, sums, intersections and twisted duals of cyclic codes know it without a matrix.

        EXAMPLES::

            sage: from sage_prmhull import LinearCodeWithHull
            sage: C = LinearCodeWithHull(codes.BCHCode(GF(2), 7, 3))
            sage: C.generator_polynomial(), C.hull().generator_polynomial()
            (x^3 + x + 1, x^4 + x^3 + x^2 + 1)
            sage: C.punctured([0]).generator_polynomial()
            Traceback (most recent call last):
            ...
            ValueError: generator_polynomial() needs a cyclic code, got Puncturing of ...
        """
        cyclic = equal_cyclic_code(self._space)
        if cyclic is None:
            raise ValueError(f"generator_polynomial() needs a cyclic code, got {shown(self)}")
        return cast(Cyclic, cyclic).polynomial

    def discriminant(self) -> Integer:
        r"""
        Return 1 or `-1`, as the determinant of a principal block is a square or not.

        A principal block is a nonsingular principal submatrix of `G G^T` of the greatest size. The
        result is 1 for even `q`, and for a self-orthogonal code.

        ALGORITHM:

        For a PRM code and its dual, the recursion of :doc:`proofs/embeddings`, at any size.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(7, 4, 10)
            sage: C.discriminant(), C.principal_block().determinant() == -1
            (-1, True)
            sage: PRM(103, 200, 9010).discriminant() in (1, -1)
            True
        """
        return Integer(discriminant(self._space))

    def lcd_complement(self) -> Self:
        r"""
        Return an LCD subcode `L` with `C = \operatorname{Hull}(C) \oplus L`.

        For a PRM code, its rows are the words of ``principal_monomials()``. For any other code
        they are the first rows of `G` that give a basis among the rows of `G G^T`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(5, 2, 3)
            sage: L = C.lcd_complement(); L
            [31, 3] LCD complement of the hull of PRM(5, 2, 3) over GF(5)
            sage: L.gram_matrix() == C.principal_block(), C.hull() + L == C
            (True, True)

        .. SEEALSO:: :meth:`hull`, :meth:`discriminant`
        """
        return self._derived(complement_of(self._space), "lcd_complement")

    def verify_hull(self) -> HullReport:
        r"""
        Check the hull against Sage's linear algebra, and return a report that is false on failure.

        If `q` is a square, the Hermitian hull is checked too, and for a code from :func:`PRM` its
        forms and principal block. The first line says whose linear algebra it was. That is Sage's
        alone, except for a long code over a field where Sage is slow; see :doc:`verifying`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).verify_hull()
            Hull of [31, 10] projective Reed-Muller code PRM(5, 2, 3) over GF(5):
            confirmed by Sage alone
              dimension by formula: 7 (the paper's counts)
              dimension by recursion: 7 (the same counts as formula, step by step)
              dimension by gram: 7 (k minus the rank of G G^T)
              dimension by sage: 7 (Sage's intersection)
              the generator matrix spans a form evaluated by Sage: ok
              hull() is Sage's intersection: ok
              hull_basis() evaluates to a basis of it: ok
              principal_block() is the evaluated block, of full rank: ok

        .. SEEALSO:: :meth:`hull_dimension`
        """
        return self._crosscheck()

    def relative_hull(self, other: AbstractLinearCode) -> Self:
        r"""
        Return the intersection of this code with the dual of ``other``, as in [RS2023a]_.

        INPUT:

        - ``other`` -- a Sage linear code with the same field and length

        ALGORITHM:

        For two PRM codes on the same representatives, the two-degree recursion gives the
        dimension and a sparse kernel gives the words. Any other pair takes dense linear algebra.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(5, 2, 3)
            sage: C.relative_hull(PRM(5, 2, 2))
            [31, 8] hull of PRM(5, 2, 3) relative to PRM(5, 2, 2) over GF(5)
            sage: C.relative_hull(codes.HammingCode(GF(5), 3)).length()
            31
            sage: C.relative_hull(PRM(5, 1, 2))
            Traceback (most recent call last):
            ...
            ValueError: other must have length 31, got length 6

        .. SEEALSO:: :meth:`relative_hull_dimension`, :meth:`intersection`, :meth:`galois_hull`
        """
        return self._derived(hull_of(self._space, self._required(other)), "relative_hull", other)

    def relative_hull_dimension(self, other: AbstractLinearCode) -> Integer:
        r"""
        Return the dimension of :meth:`relative_hull`; for two PRM codes, at any size.

        INPUT:

        - ``other`` -- a linear code of the same field and length

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).relative_hull_dimension(PRM(7, 4, 9))
            821

        .. SEEALSO:: :meth:`relative_hull`, :meth:`eaqecc_parameters`
        """
        return Integer(hull_of(self._space, self._required(other)).dimension)

    def intersection(self, other: AbstractLinearCode) -> Self:
        r"""
        Return the code of the words that also lie in ``other``.

        INPUT:

        - ``other`` -- a linear code of the same field and length

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(5, 2, 3)
            sage: C.intersection(C.dual_code()) == C.hull()
            True

        .. SEEALSO:: :meth:`relative_hull`
        """
        common = hull_of(self._space, self._required(other).dual)
        return self._derived(common, "intersection", other)

    def __add__(self, other: AbstractLinearCode) -> Self:
        r"""
        Return the span of both codes. For two PRM codes, its dimension comes at any size.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(5, 2, 3)
            sage: C + C.dual_code() == C.hull().dual_code()
            True
            sage: C + PRM(5, 2, 2)
            [31, 13] sum of PRM(5, 2, 3) and PRM(5, 2, 2) over GF(5)
        """
        return self._derived(sum_of(self._space, self._required(other)), "__add__", other)

    def __radd__(self, other: AbstractLinearCode) -> Self:
        # Python's sum() starts from 0.
        return self if isinstance(other, Integral) and other == 0 else self + other

    def subfield_subcode(self, field: Field | IntegerLike) -> Self:
        r"""
        Return the code of the words whose entries all lie in ``field``; [San]_ has tables of them.

        INPUT:

        - ``field`` -- a finite field with any modulus, or its size; see :doc:`subfields` for how it
          is embedded

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: S = PRM(8, 2, 7).subfield_subcode(GF(2)); S
            [73, 27] subfield subcode of PRM(8, 2, 7) over GF(2)
            sage: S.eaqecc_parameters()
            [[73, 19, ≥9; 0]]_2
            sage: PRM(8, 2, 7).subfield_subcode(4)
            Traceback (most recent call last):
            ...
            ValueError: field must be a subfield of GF(8), but GF(4) is not: 8 is no power of 4
        """
        small = subfield_of("field", field, self.base_field())
        return self._derived(subfield_subcode(self._space, small), "subfield_subcode", small)

    def schur_product(self, other: AbstractLinearCode | None = None) -> Self:
        r"""
        Return the span of the coordinatewise products of the words of this code and ``other``.

        INPUT:

        - ``other`` -- (default: this code, which gives the square) a Sage linear code with the
          same field and length

        ALGORITHM:

        For PRM codes on the same representatives the degrees add, at any size. Otherwise the
        products of the rows are eliminated batch by batch. [CLMRSS2024]_ uses it for quantum codes.

        EXAMPLES::

            sage: from sage_prmhull import PRM, LinearCodeWithHull
            sage: PRM(7, 4, 3).schur_product(PRM(7, 4, 7))
            [2801, 896] projective Reed-Muller code PRM(7, 4, 10) over GF(7)
            sage: LinearCodeWithHull(codes.ReedSolomonCode(GF(13), 12, 4)).schur_product()
            [12, 7] linear code over GF(13)
        """
        product = schur_product(self._space, self._partner(other))
        return self._derived(product, "schur_product", other)

    def eaqecc_parameters(self, other: AbstractLinearCode | None = None) -> EAQECCParameters:
        r"""
        Return the parameters of the entanglement-assisted CSS code of this code and ``other``.

        The codes themselves, not their duals, give the stabilizer: this code `C_1` gives the
        `X`-type generators and ``other``, `C_2`, the `Z`-type ones. By [GHMR2019]_ and [RS2023b]_,

        .. MATH::

            c = k_1 - \dim(C_1 \cap C_2^\perp), \quad \kappa = n - k_1 - k_2 + c, \quad
            \delta_z \geq d(C_1^\perp), \quad \delta_x \geq d(C_2^\perp).

        INPUT:

        - ``other`` -- (default: this code) a Sage linear code with the same field and length

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).eaqecc_parameters()
            [[2801, 1121, ≥42; 112]]_7
            sage: PRM(5, 2, 3).eaqecc_parameters(PRM(5, 2, 2))
            [[31, 17, ≥5/≥4; 2]]_5

        .. SEEALSO:: :meth:`quantum_code`, :meth:`with_hull_dimension`
        """
        return self.quantum_code(other).parameters()

    def hermitian_eaqecc_parameters(self) -> EAQECCParameters:
        r"""
        Return the parameters of the Hermitian entanglement-assisted code, over `\sqrt{q}`.

        This code `C` itself, not its dual, gives the stabilizer. With `h` the dimension of its
        Hermitian hull, `c = k - h`, `\kappa = n - 2k + c` and `\delta \geq d(C^\perp)` [GHMR2019]_,
        [RS2023b]_.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(9, 2, 3).hermitian_eaqecc_parameters()
            [[91, 73, ≥5; 2]]_3
        """
        return self.hermitian_quantum_code().parameters()

    def quantum_code(self, other: AbstractLinearCode | None = None) -> StabilizerCode:
        r"""
        Return the CSS code that :meth:`eaqecc_parameters` describes.

        INPUT:

        - ``other`` -- (default: this code) the code of the `Z` checks, of the same field and length

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: S = PRM(5, 2, 3).quantum_code(PRM(5, 2, 2)); S
            [[31, 17, ≥5/≥4; 2]]_5 CSS code of PRM(5, 2, 3) and PRM(5, 2, 2)
            sage: S.stabilizer_matrix().dimensions(), S.distance()
            ((16, 66), 4)

        .. SEEALSO:: :meth:`eaqecc_parameters`, :meth:`hermitian_quantum_code`
        """
        return StabilizerCode(self, other)

    def hermitian_quantum_code(self) -> StabilizerCode:
        r"""
        Return the code that :meth:`hermitian_eaqecc_parameters` describes.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(9, 2, 2).hermitian_quantum_code()
            [[91, 79, ≥4; 0]]_3 Hermitian code of PRM(9, 2, 2)

        .. SEEALSO:: :meth:`quantum_code`, :meth:`hermitian_eaqecc_parameters`
        """
        return StabilizerCode(self, hermitian=True)
