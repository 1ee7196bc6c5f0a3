"""The PRM code class: its space and words, its hulls, then the paper's blocks."""

from __future__ import annotations

from collections.abc import Iterable
from typing import cast

from sage.plot.graphics import Graphics
from sage.rings.integer import Integer
from sage.structure.element import Matrix, RingElement, Vector

from .._bridge.fields import finite_field, hermitian_exponent
from .._bridge.matrices import frozen, require_matrix, require_vector
from .._coders.decoders import MultistageDecoder
from .._coders.encoders import PolynomialEncoder, VectorEncoder
from .._hulls.hull import hull_of
from .._hulls.rules.prm import FormsHull
from .._prm.forms.polynomials import form_pairing, monomial_gram
from .._prm.words.points import NORMALIZATIONS
from .._recursion.blocks import Decomposition
from .._recursion.cases import Case, case_of, interval_index
from .._recursion.exponents import all_monomials
from .._recursion.hull_dimension import top_layer_sizes
from .._recursion.parameters import Parameters
from .._reports import crosscheck, plots
from .._reports.decomposition import BlockDecomposition
from .._reports.derivation import HullDerivation
from .._spaces.prm import PRMSpace
from .._spaces.space import Space
from .._storage import Reduction, stored_as_built
from .._support import Array, Element, Field, IntegerLike, Polynomial, choice, integer, shown
from .forms import CodeOfForms


class ProjectiveReedMullerCode(CodeOfForms):
    r"""
    The code of the forms of one degree, evaluated at all points of a projective space.

    The arguments come in the order of Sage's ``ReedMullerCode``; :func:`PRM` has the order of
    the literature [Sor1991]_, [SY2026]_. Construction builds no point and no matrix.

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

    _space: PRMSpace
    _kinds = (PRMSpace,)
    _crosscheck = crosscheck.verify_forms
    _default_names = ("EvaluationVector", "Multistage")

    def __init__(
        self,
        base_field: Field,
        order: IntegerLike,
        projective_dimension: IntegerLike,
        normalization: str = "first",
    ) -> None:
        field = finite_field("base_field", base_field)
        v = integer("order", order, 0)
        m = integer("projective_dimension", projective_dimension, 1)
        choice("normalization", normalization, NORMALIZATIONS)
        self._present(PRMSpace(field, Parameters.over(field, m, v, normalization)))

    def _present(self, space: Space, stored: Reduction | None = None) -> None:
        # However the code was reached, its parameters alone are saved.
        assert isinstance(space, PRMSpace)
        self._parameters = parameters = space.parameters
        arguments = space.field, parameters.v, parameters.m, parameters.normalization
        super()._present(space, stored_as_built("ProjectiveReedMullerCode", *arguments))
        self._polynomials = space.polynomials
        self._blocks: BlockDecomposition | None = None

    def _an_element_(self) -> Vector:
        return frozen(self.minimum_weight_codeword())

    # The projective space and its forms

    def order(self) -> Integer:
        r"""
        Return the degree `v` of the forms that are evaluated.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).order()
            10
        """
        return Integer(self._parameters.v)

    def projective_dimension(self) -> Integer:
        r"""
        Return the dimension `m` of the projective space.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).projective_dimension()
            4
        """
        return Integer(self._parameters.m)

    def normalization(self) -> str:
        r"""
        Return which nonzero coordinate of a representative is 1: ``"first"`` or ``"last"``.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).normalization()
            'first'
        """
        return self._parameters.normalization

    def monomials(self) -> tuple[Polynomial, ...]:
        r"""
        Return the monomials whose evaluations are the rows of the generator matrix.

        They are the monomials of degree `v` in which only the first variable that occurs may have
        an exponent above `q - 1`, in descending lexicographic order. The normalization ``"last"``
        reverses the variables of each.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(2, 2, 3).monomials()
            (x0^3, x0^2*x1, x0^2*x2, x0*x1*x2, x1^3, x1^2*x2, x2^3)
            sage: PRM(3, 1, 2, normalization="last").monomials()
            (x1^2, x0*x1, x0^2)
        """
        return self._space.forms()

    def all_monomials(self) -> tuple[Polynomial, ...]:
        r"""
        Return every monomial of degree `v`, in the order of :meth:`monomials`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(2, 1, 3)
            sage: C.all_monomials(), C.monomials()
            ((x0^3, x0^2*x1, x0*x1^2, x1^3), (x0^3, x0^2*x1, x1^3))
        """
        return self._polynomials.monomials_of_code_degree(self._all_exponents())

    def _all_exponents(self) -> Array:
        return all_monomials(self._parameters.m + 1, self._parameters.v)

    def full_monomial_matrix(self) -> Matrix:
        r"""
        Return the paper's `G_1`, whose rows are the words of :meth:`all_monomials`.

        They span the code, but from `v = q + 1` on they are dependent.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(2, 1, 3).full_monomial_matrix()
            [0 1 1]
            [0 1 0]
            [0 1 0]
            [1 1 0]
        """
        require_vector(self._space.length)
        family = self._all_exponents()
        require_matrix(len(family), self._space.length)
        return frozen(self._space.monomial_matrix(family))

    # Hulls

    def hull_derivation(self) -> HullDerivation:
        r"""
        Return the case of the degree and each step of the recursion [SY2026]_, as text and LaTeX.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).hull_derivation()
            PRM(7, 4, 10), Q = 6
            case (ii), lower interval: 0 < v < mQ/2 and Q does not divide 2v
            10 lies in I_3
            Δ_3(10) = A_3(10) + Δ_1(4) = 109 + 3 = 112
            Δ_1(4) = A_1(4) = 3
            dim Hull = k(10) - Δ_3(10) = 896 - 112 = 784
        """
        return HullDerivation(self, self._parameters)

    def hull_basis(self) -> tuple[Polynomial, ...]:
        r"""
        Return forms of degree `v` whose evaluations are a basis of the hull.

        ALGORITHM:

        Take the kernel of the Gram matrix of the basis monomials, which the entry formula of
        [SY2026]_ gives without evaluation, by sparse elimination over the prime field. Below the
        midpoint, most of the forms are monomials.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).hull_basis()
            (x0^3, x0^2*x1, x0^2*x2, x0*x1^2, x0*x1*x2, x0*x2^2, x1^3)
            sage: [f for f in PRM(4, 3, 4).hull_basis() if not f.is_monomial()]
            [x1^2*x2^2 + x2^4]

        .. SEEALSO:: :meth:`principal_monomials`, :meth:`~LinearCodeWithHull.hull`
        """
        return self._space.hull_basis

    def hermitian_hull_basis(self) -> tuple[Polynomial, ...]:
        r"""
        Return forms of degree `v` whose evaluations are the rows of the Hermitian hull's matrix.

        ALGORITHM:

        The entry formula holds with the exponent sums `a + \ell b`. Take the kernel of that sparse
        matrix over the prime field; no point is evaluated.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(9, 2, 1).hermitian_hull_basis()
            (x0, x1)
        """
        hull = hull_of(self._space, self._space, hermitian_exponent(self.base_field()))
        return cast(FormsHull, hull).forms()

    # The Gram matrix and the paper's blocks

    def _index_sets(self, method: str) -> Decomposition:
        """Return the paper's index sets, or refuse ``method`` outside the lower intervals."""
        parameters = self._parameters
        case = case_of(self._parameters)
        if case is Case.LOWER_INTERVAL:
            return self._space.decomposition
        advice = "principal_monomials(), principal_block() or gram_matrix()"
        if case is Case.UPPER_DUAL and 2 * parameters.v % parameters.Q:
            advice = f"dual_code().{method}(), or {advice}"
        raise ValueError(
            f"{method}() needs a degree in an open interval below mQ/2, but v = "
            f"{shown(parameters.v)} is in {case}; call {advice} instead"
        )

    def _blocks_for(self, method: str) -> BlockDecomposition:
        self._index_sets(method)
        self._blocks = self._blocks or BlockDecomposition(self, self._space)
        return self._blocks

    def interval_index(self) -> Integer:
        r"""
        Return the `r` with `rQ/2 < v < (r + 1)Q/2`, for a degree below `mQ/2`.

        The paper's variables `z_0, \dots, z_r` are the last `r + 1` variables; with the
        normalization ``"last"``, they are the first `r + 1` in reverse.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).interval_index()
            3
            sage: PRM(7, 4, 9).interval_index()
            Traceback (most recent call last):
            ...
            ValueError: interval_index() needs a degree in an open interval below mQ/2, but v = 9
            is in case (i), self-orthogonal: 0 < v <= mQ/2 and Q divides 2v; call
            principal_monomials(), principal_block() or gram_matrix() instead
        """
        self._index_sets("interval_index")
        return Integer(interval_index(self._parameters.q, self._parameters.v))

    def gram_entry(self, f: Polynomial, g: Polynomial) -> Element:
        r"""
        Return the inner product of the words of two forms of degree `v`, without evaluating them.

        This is the entry formula of [SY2026]_.

        INPUT:

        - ``f``, ``g`` -- homogeneous polynomials of degree `v` in `m + 1` variables

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(5, 2, 3)
            sage: x0, x1, x2 = C.polynomial_ring().gens()
            sage: C.gram_entry(x1^2*x2, x2^3), C.evaluate(x1^2*x2) * C.evaluate(x2^3)
            (4, 4)

        .. SEEALSO:: :meth:`gram_matrix`
        """
        terms = self._polynomials.form_terms
        return form_pairing(self.base_field(), [terms("f", f)], [terms("g", g)])[0, 0]

    def gram_matrix(self, monomials: Iterable[Polynomial] | None = None) -> Matrix:
        r"""
        Return the sparse matrix of the inner products of evaluated monomials, in any degree.

        INPUT:

        - ``monomials`` -- (default: the basis, which gives `G G^T`) monomials, or other forms, of
          degree `v`

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(5, 2, 3)
            sage: C.gram_matrix() == C.generator_matrix() * C.generator_matrix().transpose()
            True
            sage: C.gram_matrix(C.monomials()[-3:])
            [0 0 4]
            [0 4 0]
            [4 0 1]
        """
        if monomials is None:
            return monomial_gram(self.base_field(), self._space.basis)
        if isinstance(monomials, RingElement) or not isinstance(monomials, Iterable):
            raise TypeError(f"monomials must be a sequence of monomials, got {shown(monomials)}")
        terms = self._polynomials.form_terms
        forms = [terms(f"monomials[{i}]", form) for i, form in enumerate(monomials)]
        return form_pairing(self.base_field(), forms, forms)

    def active_monomials(self) -> tuple[Polynomial, ...]:
        r"""
        Return the monomials of degree `v` with a nonzero Gram entry, for `v` in a lower interval.

        The top layer comes first, then the remainder. Not all of them are basis monomials.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).active_monomials()
            (x1^2*x2, x1*x2^2, x2^3)
        """
        return self._polynomials.monomials(self._index_sets("active_monomials").active)

    def support_block(self) -> Matrix:
        r"""
        Return the Gram matrix `S_r^{\mathrm{sym}}(v)` of :meth:`active_monomials`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: S = PRM(4, 3, 4).support_block()
            sage: S.dimensions(), S.rank()
            ((12, 12), 11)
        """
        return self._blocks_for("support_block").S

    def top_layer(self) -> tuple[Polynomial, ...]:
        r"""
        Return the top layer `\mathcal{T}_r(v)` of [SY2026]_, in descending lexicographic order.

        It consists of the monomials `z_0^{v - |a|} z^a` with `a \in [0, Q]^r` and
        `rQ - v \leq |a| \leq v`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(4, 3, 4).top_layer()[:4]
            (x1^2*x2^2, x1^2*x2*x3, x1^2*x3^2, x1*x2^3)

        .. SEEALSO:: :meth:`top_block`, :meth:`complement_partner`, :meth:`remainder_monomials`
        """
        return self._polynomials.monomials(self._index_sets("top_layer").top)

    def top_layer_size(self) -> Integer:
        r"""
        Return `A_r(v)`, the number of monomials in :meth:`top_layer`, at any size.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).top_layer_size()
            109
            sage: PRM(101, 12, 333).top_layer_size().ndigits()
            12
        """
        self._index_sets("top_layer_size")
        parameters = self._parameters
        return Integer(top_layer_sizes(parameters.q, parameters.v, parameters.v)[0])

    def complement_partner(self, f: Polynomial) -> Polynomial:
        r"""
        Return the cofactor of ``f``, from the top layer, in `z_0^{2v - rQ} (z_1 \cdots z_r)^Q`.

        The partners index the columns of :meth:`top_block`.

        INPUT:

        - ``f`` -- a monomial of :meth:`top_layer`

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(4, 3, 4)
            sage: x0, x1, x2, x3 = C.polynomial_ring().gens()
            sage: C.complement_partner(x1^2*x2^2)
            x2*x3^3
        """
        self._index_sets("complement_partner")
        return self._polynomials.partner("f", f)

    def top_block(self) -> Matrix:
        r"""
        Return `P_r(v)`, which pairs the top layer with its complement partners.

        It is lower triangular, with `(-1)^r` on the diagonal.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).top_block()
            [4 0 0]
            [0 4 0]
            [1 0 4]
        """
        return self._blocks_for("top_block").P

    def remainder_monomials(self) -> tuple[Polynomial, ...]:
        r"""
        Return the active monomials outside the top layer, in descending lexicographic order.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(4, 3, 4).remainder_monomials()
            (x2^4, x3^4)
        """
        return self._polynomials.monomials(self._index_sets("remainder_monomials").remainder)

    def block_decomposition(self) -> BlockDecomposition:
        r"""
        Return the matrices of the recursive step of [SY2026]_, with their monomials.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: blocks = PRM(4, 3, 4).block_decomposition()
            sage: (blocks.C * blocks.P.inverse() * blocks.B).is_zero()
            True
        """
        # Build the index sets now, so that a refusal comes from this call and not from printing.
        self._index_sets("block_decomposition").active  # noqa: B018
        return self._blocks_for("block_decomposition")

    def rightmost_lift(self, f: Polynomial) -> Polynomial:
        r"""
        Return the nonconstant monomial ``f`` times the `Q`-th power of its last variable.

        The lift has the same values as ``f``, which may have any degree. With the normalization
        ``"last"``, the first variable is raised.

        INPUT:

        - ``f`` -- a monomial of positive degree

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(4, 3, 5)
            sage: x0, x1, x2, x3 = C.polynomial_ring().gens()
            sage: C.rightmost_lift(x1*x2)
            x1*x2^4

        .. SEEALSO:: :meth:`reduction`
        """
        return self._polynomials.lift("f", f)

    def reduction(self, f: Polynomial) -> Polynomial:
        r"""
        Return the monomial ``f`` with `Q` taken from its last exponent above `Q`.

        This undoes :meth:`rightmost_lift` and preserves the values.

        INPUT:

        - ``f`` -- a monomial with an exponent above `Q`

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(4, 3, 5)
            sage: x0, x1, x2, x3 = C.polynomial_ring().gens()
            sage: C.reduction(x1*x2^4)
            x1*x2
        """
        return self._polynomials.reduction("f", f)

    def principal_monomials(self) -> tuple[Polynomial, ...]:
        r"""
        Return ``hull_defect()`` monomials whose Gram block is nonsingular, in any degree.

        Their words span an LCD complement of the hull.

        ALGORITHM:

        In a lower interval this is `E_r(v)` of [SY2026]_: the top layer, then the rightmost lift
        of `E_{r-2}(v - Q)`. In other degrees it is part of the basis, chosen by sparse elimination
        unless the hull is a PRM code or zero.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(4, 3, 4)
            sage: C.principal_monomials() == C.top_layer() + (C.polynomial_ring().gen(3)^4,)
            True
            sage: [len(PRM(5, 2, v).principal_monomials()) for v in range(10)]
            [1, 1, 0, 3, 0, 14, 19, 26, 30, 31]
        """
        return self._polynomials.monomials_of_code_degree(self._space.principal)

    def principal_block(self) -> Matrix:
        r"""
        Return the Gram matrix of :meth:`principal_monomials`, which is nonsingular.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: block = PRM(7, 4, 10).principal_block()
            sage: block.dimensions(), block.rank()
            ((112, 112), 112)

        .. SEEALSO:: :meth:`principal_monomials`, :meth:`block_decomposition`,
           :meth:`hull_derivation`
        """
        return monomial_gram(self.base_field(), self._space.principal)

    def plot_gram_matrix(self) -> Graphics:
        r"""
        Return a picture of the Gram matrix, with the principal block in the top left corner.

        In a lower interval it shows the active monomials: first the top layer, then the lifted top
        layers of the degrees `v - Q`, `v - 2Q`, ..., then the rest of the remainder. In other
        degrees it shows the basis monomials. Up to 16 monomials are named on the axes.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(4, 3, 4).plot_gram_matrix()
            Graphics object consisting of 5 graphics primitives
        """
        return plots.gram_matrix(self._parameters, self._space.principal, self._polynomials)


ProjectiveReedMullerCode._registered_encoders["EvaluationVector"] = VectorEncoder
ProjectiveReedMullerCode._registered_encoders["EvaluationPolynomial"] = PolynomialEncoder
ProjectiveReedMullerCode._registered_decoders["Multistage"] = MultistageDecoder
del ProjectiveReedMullerCode._registered_decoders["HalfDistance"]
