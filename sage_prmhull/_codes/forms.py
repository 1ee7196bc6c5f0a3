"""The codes whose words are the values of forms at projective points."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Self

from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial as Univariate
from sage.rings.ring import Ring
from sage.structure.element import Vector, parent
from sage.structure.parent import Parent

from .._hulls.complement import FormsComplement
from .._hulls.rules.prm import AugmentedHull, FormsHull
from .._hulls.rules.reed_muller import AffineHull
from .._spaces.prm import FormsSpace
from .._spaces.restricted import Restricted
from .._spaces.space import Space
from .._support import Element, Polynomial, shown
from .point_sets import evaluation, restriction
from .with_hull import LinearCodeWithHull


class CodeOfForms(LinearCodeWithHull):
    r"""
    A PRM or affine Reed-Muller code, a hull of two such, or a restriction of one of those.

    The LCD complement of a PRM code is one too. It knows its points and its polynomials. ``f in C``
    says whether the values of the form ``f`` are a word. For a PRM code and its hulls, that needs
    no point and works at any size. There ``f`` may have any positive degree that is congruent to
    `v` modulo `q - 1`.

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: H = PRM(5, 2, 3).hull()
        sage: x0, x1, x2 = H.polynomial_ring().gens()
        sage: x0^3 in H, x2^3 in H, H.evaluate(x0^3) in H
        (True, False, True)
        sage: H = PRM(101, 12, 333).hull()
        sage: x = H.polynomial_ring().gens()
        sage: x[0] * x[12]^332 in H, x[12]^333 in H
        (True, False)
    """

    _space: FormsSpace
    _kinds: tuple[type[Space], ...] = (
        FormsHull,
        AugmentedHull,
        FormsComplement,
        Restricted,
        AffineHull,
    )

    def _why_no_polynomial(self, value: object) -> str:
        return (
            f"the form must be a polynomial in {self._space.polynomials.variables} variables, got "
            f"{shown(value)} in {shown(parent(value))}; convert it by polynomial_ring()(f)"
        )

    def _takes_univariate(self, value: object) -> bool:
        return isinstance(value, Univariate) and self._space.polynomials.variables == 1

    def __contains__(self, value: object) -> bool:
        if not isinstance(value, MPolynomial) and not self._takes_univariate(value):
            return super().__contains__(value)
        return self._space.has_form(self._space.polynomials.congruent_terms("the form", value))

    def polynomial_ring(self) -> Ring:
        r"""
        Return the ring in `x_0, \ldots, x_m` that contains the forms; for an affine code, up to
        `x_{m-1}`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).polynomial_ring()
            Multivariate Polynomial Ring in x0, x1, x2 over Finite Field of size 5
        """
        return self._space.polynomials.ring

    def projective_space(self) -> Parent:
        r"""
        Return the projective space whose points index the coordinates.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).projective_space()
            Projective Space of dimension 2 over Finite Field of size 5
        """
        if self._space.polynomials.is_affine:
            raise ValueError(f"projective_space() needs a projective code, got {shown(self)}")
        return self._space.prm.projective_space()

    def points(self) -> tuple[Element, ...]:
        r"""
        Return Sage's rational points; coordinate `i` of a word belongs to point `i`.

        Sage scales their last nonzero coordinate to 1, but forms are evaluated at
        :meth:`representatives`. The points of an affine code are tuples.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 1).points()
            ((0 : 1), (1 : 1), (2 : 1), (1 : 0))
        """
        return self._space.point_list()

    def representatives(self) -> tuple[tuple[Element, ...], ...]:
        r"""
        Return, for each of :meth:`points`, the coordinate tuple at which forms are evaluated.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 1).representatives()
            ((0, 1), (1, 1), (1, 2), (1, 0))
            sage: PRM(3, 1, 1, normalization="last").representatives()
            ((0, 1), (1, 1), (2, 1), (1, 0))
        """
        return self._space.representatives()

    def forms(self) -> tuple[Polynomial, ...]:
        r"""
        Return the forms whose values are the rows of ``generator_matrix()``.

        OUTPUT: a tuple of elements of :meth:`polynomial_ring`

        EXAMPLES::

            sage: from sage_prmhull import PRM, RM
            sage: H = PRM(5, 1, 3).relative_hull(PRM(5, 1, 2))
            sage: H.forms()
            (x0^3, x0^2*x1)
            sage: [H.evaluate(f) for f in H.forms()] == H.generator_matrix().rows()
            True
            sage: RM(3, 2, 1).forms()
            (1, x0, x1)
        """
        return self._space.forms()

    def evaluate(self, f: Polynomial) -> Vector:
        r"""
        Return the values of the form ``f`` at :meth:`representatives`.

        For a PRM code that is a word. For any code of forms, ``f in C`` says whether it is one.

        INPUT:

        - ``f`` -- a homogeneous polynomial of degree `v` in `m + 1` variables. It may come from
          any ring over the field; variables are matched by position.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: R.<s, t> = GF(3)[]
            sage: PRM(3, 1, 2).evaluate(s*t)
            (0, 1, 2, 0)
            sage: PRM(3, 1, 2).evaluate(s + t^2)
            Traceback (most recent call last):
            ...
            ValueError: f must be homogeneous of degree 2, got terms of degrees [1, 2]: t^2 + s
        """
        return self._space.word_of_terms(self._space.polynomials.form_terms("f", f))

    def restricted_to(self, X: object) -> Self:
        r"""
        Return the code of the same forms on some of the points, in this code's order.

        Its generator matrix is in echelon form. A list of points needs no list of the whole space.

        INPUT:

        - ``X`` -- a subscheme of :meth:`projective_space`, such as a curve or the complement of
          one; or a list of distinct points, each a point of Sage or its coordinates. Coordinates
          are refused if the forms give another code there than at :meth:`representatives`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(9, 2, 2)
            sage: x, y, z = C.projective_space().gens()
            sage: R = C.restricted_to(C.projective_space().subscheme(x^4 + y^4 + z^4)); R
            [28, 6] restriction of PRM(9, 2, 2) over GF(9)
            sage: R.minimum_distance()
            20
            sage: PRM(101, 2, 1).restricted_to([(1, 0, 0), (0, 1, 0), (1, 1, 0)]).points()
            ((0 : 1 : 0), (1 : 1 : 0), (1 : 0 : 0))

        .. SEEALSO:: :meth:`evaluated_at`, :doc:`restrictions`
        """
        space = restriction(self._space, X)
        method = "evaluated_at" if space.is_chosen else "restricted_to"
        return self._derived(space, method, space.representatives())

    def evaluated_at(self, vectors: Iterable[object]) -> Self:
        r"""
        Return the code of the same forms at exactly these vectors, in this order.

        Its generator matrix is in echelon form. The hull depends on how each vector is scaled.

        INPUT:

        - ``vectors`` -- nonzero vectors of length `m + 1`, which may repeat or be proportional

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(7, 2, 4)
            sage: X = [(a, b, 1) for a in range(7) for b in range(7)]
            sage: C.evaluated_at(X)
            [49, 15] evaluation of PRM(7, 2, 4) over GF(7)
            sage: C.evaluated_at(X).hull_dimension()
            15
            sage: C.restricted_to(map(C.projective_space(), X)).hull_dimension()
            9

        .. SEEALSO:: :meth:`restricted_to`
        """
        space = evaluation(self._space, vectors)
        return self._derived(space, "evaluated_at", space.representatives())
