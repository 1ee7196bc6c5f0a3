"""Sage's polynomials as exponent vectors in the paper's variable order, and their Gram matrices."""

from collections.abc import Iterator
from itertools import pairwise

import numpy as np
from sage.matrix.matrix_space import MatrixSpace
from sage.rings.polynomial.multi_polynomial import MPolynomial
from sage.rings.polynomial.polynomial_element import Polynomial as Univariate
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing
from sage.rings.ring import Ring
from sage.structure.element import Matrix, parent

from ..._bridge.matrices import field_elements, frozen, sparse_matrix
from ..._recursion.cases import interval_index
from ..._recursion.entry_formula import pairing_matrix
from ..._recursion.exponents import lifted, padded, reduced_once, with_degree
from ..._recursion.layers import partners
from ..._recursion.parameters import Parameters
from ..._support import Array, Element, Field, Polynomial, batches, cached_attribute, shown
from ..._support.limits import require
from ..words.hull_forms import Forms
from ..words.points import mirrored

_EXPONENT_BOUND = 2**31
_ALWAYS_FITS_SINGULAR = 2**15
#: A form, as its monomials and their coefficients.
Terms = tuple[Array, list[Element]]


def require_degree(degree: int) -> None:
    """Refuse polynomials of a degree that Sage cannot hold."""
    if degree >= _EXPONENT_BOUND:
        rule = "the degree must be below 2^31 for Sage to hold polynomials"
        advice = "matrices, words and dimensions need no polynomials"
        raise ValueError(f"{rule}, got {shown(degree)}; {advice}")


class Polynomials:
    """The polynomial ring of a PRM code."""

    is_affine = False

    def __init__(self, field: Field, parameters: Parameters) -> None:
        self._field = field
        self._q = parameters.q
        self.variables = parameters.m + 1
        self._paper_variables = parameters.m + 1
        self._degree = parameters.v
        self._normalization = parameters.normalization

    def in_user_order(self, rows: Array) -> Array:
        """Convert points or exponent vectors from the paper's variables to those of the ring."""
        return mirrored(rows, self._normalization)

    def in_paper_order(self, rows: Array, one: Element = 1) -> Array:
        """Invert ``in_user_order``. For points, ``one`` is the entry that stands for 1."""
        return mirrored(rows, self._normalization)

    @cached_attribute
    def ring(self) -> Ring:
        """Sage's default ring, or the generic one if that cannot hold the field or degree."""
        variables = self.variables
        require("a ring in {} variables", variables, memory=16 * variables**2)
        try:
            # Singular asserts that a prime field has Sage's usual implementation.
            ring = PolynomialRing(self._field, variables, "x")
            if _ALWAYS_FITS_SINGULAR <= self._degree < _EXPONENT_BOUND:
                ring.gen(0) ** self._degree
        except (AssertionError, OverflowError):
            return PolynomialRing(self._field, variables, "x", implementation="generic")
        return ring

    def _tuples(self, family: Array) -> Iterator[tuple[int, ...]]:
        count = len(family)
        require("a list of {} polynomials", count, memory=count * (400 + 16 * self.variables))
        for rows in batches(count, self.variables):
            batch = self.in_user_order(padded(family[rows], self._paper_variables))
            yield from zip(*batch.T.tolist(), strict=True)

    def monomials(self, family: Array) -> tuple[Polynomial, ...]:
        """Return exponent vectors as monomials; short vectors belong to the last variables."""
        one = self._field.one()
        try:
            return tuple(self.ring({exponents: one}) for exponents in self._tuples(family))
        except OverflowError:
            raise ValueError(f"an exponent must fit into {self.ring}, got {family.max()}") from None

    def monomials_of_code_degree(self, family: Array) -> tuple[Polynomial, ...]:
        """Return monomials given in the equivalent degree as monomials of the code's degree."""
        require_degree(self._degree)
        return self.monomials(with_degree(family, self._degree))

    def combination(self, family: Array, coefficients: list[Element]) -> Polynomial:
        """Return one polynomial of the code's degree, from monomials in the equivalent degree."""
        require_degree(self._degree)
        exponents = self._tuples(with_degree(family, self._degree))
        return self.ring({e: c for e, c in zip(exponents, coefficients, strict=True) if c})

    def forms(self, forms: Forms) -> tuple[Polynomial, ...]:
        """Return forms as polynomials of the code's degree."""
        matrix = forms.coefficients
        if matrix.shape[0] == 0:
            return ()
        require_degree(self._degree)
        exponents = self._tuples(with_degree(forms.monomials[matrix.indices], self._degree))
        terms = list(zip(exponents, field_elements(self._field, matrix.data), strict=True))
        return tuple(self.ring(dict(terms[i:j])) for i, j in pairwise(matrix.indptr.tolist()))

    def terms(self, name: str, value: object) -> Terms:
        """Return the monomials and nonzero coefficients of a polynomial, variables by position."""
        field = self._field
        variables = self.variables
        if isinstance(value, MPolynomial | Univariate):
            ring = value.parent()
            if ring.ngens() != variables:
                rule = f"{name} must be a polynomial in {variables} variables"
                raise ValueError(f"{rule}, got one in {ring.ngens()}: {shown(value)}")
            if not field.has_coerce_map_from(ring.base_ring()):
                found = f"a polynomial over {ring.base_ring()}"
                raise TypeError(f"{name} must have coefficients in {field}, got {found}")
            is_univariate = isinstance(value, Univariate)
            terms = {(e,) if is_univariate else tuple(e): field(c) for e, c in value.dict().items()}
        elif field.has_coerce_map_from(parent(value)):
            terms = {(0,) * variables: field(value)}
        else:
            raise TypeError(f"{name} must be a polynomial over {field}, got {shown(value)}")
        terms = {exponents: c for exponents, c in terms.items() if c}
        family = np.array(list(terms), dtype=np.int64).reshape(-1, variables)
        return self.in_paper_order(family), list(terms.values())

    def form_terms(self, name: str, value: object) -> Terms:
        """Return ``terms`` of a polynomial that must be homogeneous of the code's degree."""
        family, coefficients = self.terms(name, value)
        degrees = sorted(set(family.sum(axis=1).tolist()))
        if degrees not in ([], [self._degree]):
            found = f"degree {degrees[0]}" if len(degrees) == 1 else f"terms of degrees {degrees}"
            rule = f"homogeneous of degree {shown(self._degree)}"
            raise ValueError(f"{name} must be {rule}, got {found}: {shown(value)}")
        return family, coefficients

    def congruent_terms(self, name: str, value: object) -> Terms:
        """Like ``form_terms``, but a positive degree may differ by a multiple of Q."""
        family, coefficients = self.terms(name, value)
        degrees = set(family.sum(axis=1).tolist())
        is_congruent = all(
            x and self._degree and (x - self._degree) % (self._q - 1) == 0 for x in degrees
        )
        return (
            (family, coefficients)
            if len(degrees) == 1 and is_congruent
            else self.form_terms(name, value)
        )

    def _single_monomial(self, name: str, value: object) -> Array:
        """Return a family of one monomial, of any degree."""
        family, coefficients = self.terms(name, value)
        if coefficients != [self._field.one()]:
            raise ValueError(f"{name} must be a monomial, got {shown(value)}")
        return family

    def lift(self, name: str, value: object) -> Polynomial:
        """Return the rightmost lift of a monomial."""
        family = self._single_monomial(name, value)
        if not family.any():
            raise ValueError(f"{name} must be a nonconstant monomial, got {shown(value)}")
        require_degree(int(family.sum()) + self._q - 1)
        return self.monomials(lifted(family, self._q - 1))[0]

    def partner(self, name: str, value: object) -> Polynomial:
        """Return the complement partner of a monomial of the top layer, in a lower interval."""
        family = self._single_monomial(name, value)
        local = family[:, -1 - interval_index(self._q, self._degree) :]
        cofactor = partners(local, self._q, self._degree)
        if not family.sum() == local.sum() == self._degree or cofactor.min() < 0:
            raise ValueError(f"{name} must be a monomial of top_layer(), got {shown(value)}")
        return self.monomials(cofactor)[0]

    def reduction(self, name: str, value: object) -> Polynomial:
        """Return the one-step reduction of a monomial."""
        family = self._single_monomial(name, value)
        if int(family.max()) < self._q:
            rule = f"an exponent above q - 1 = {shown(self._q - 1)}"
            raise ValueError(f"{name} must have {rule}, got {shown(value)}")
        return self.monomials(reduced_once(family, self._q))[0]


class AffinePolynomials(Polynomials):
    """The ring of an affine Reed-Muller code. It lacks the paper's first variable, which is 1."""

    is_affine = True

    def __init__(self, field: Field, parameters: Parameters) -> None:
        super().__init__(field, parameters)
        self.variables = parameters.m

    def in_user_order(self, rows: Array) -> Array:
        return rows[:, 1:]

    def in_paper_order(self, rows: Array, one: Element = 1) -> Array:
        return np.column_stack([np.full(len(rows), one), rows])

    def form_terms(self, name: str, value: object) -> Terms:
        """Return ``terms``: any polynomial is a function on an affine space."""
        return self.terms(name, value)

    congruent_terms = form_terms


def monomial_gram(field: Field, family: Array) -> Matrix:
    """Return the immutable sparse Gram matrix of a family of monomials."""
    return frozen(sparse_matrix(field, pairing_matrix(family, family, int(field.order()))))


def _flattened(forms: list[Terms]) -> tuple[Array, list[tuple[int, Element]]]:
    owned = [(owner, c) for owner, (_, coefficients) in enumerate(forms) for c in coefficients]
    return np.concatenate([family for family, _ in forms]), owned


def form_pairing(field: Field, rows: list[Terms], columns: list[Terms]) -> Matrix:
    """Return the immutable sparse matrix of the inner products of two lists of forms."""
    entries: dict[tuple[int, int], Element] = {}
    if rows and columns:
        left, left_terms = _flattened(rows)
        right, right_terms = _flattened(columns)
        pairs = pairing_matrix(left, right, int(field.order())).tocoo()
        found = zip(pairs.row.tolist(), pairs.col.tolist(), pairs.data.tolist(), strict=True)
        for i, j, sign in found:
            row, a = left_terms[i]
            column, b = right_terms[j]
            entries[row, column] = entries.get((row, column), 0) + sign * a * b
    return frozen(MatrixSpace(field, len(rows), len(columns), sparse=True)(entries))
