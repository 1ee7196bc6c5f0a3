"""
The three ways in which the cross-check computes a hull from a generator matrix.

Sage works alone wherever it has fast matrices, with none of this package's linear algebra: it
intersects short codes, and finds the kernel of the Gram matrix of long ones. Over the other fields
the package does that for a long code, from Sage's row reductions over the prime field.
"""

from functools import cache, lru_cache

import numpy as np
from sage.coding.linear_code import LinearCode
from sage.matrix.constructor import matrix
from sage.modules.free_module_element import vector
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.structure.element import Matrix, Vector

from .._arrays.arithmetic import arithmetic_of
from .._bridge import linear_algebra as la
from .._bridge.matrices import dense_matrix, entries_of
from .._bridge.matrix_spaces import has_faulty_matrices
from .._support import Field, Polynomial, budgets


class Referee:
    """Sage alone, with the words by which a report says whose linear algebra it is."""

    name = "Sage"
    #: How it finds a hull.
    hull_method = "Sage's intersection"

    def _conjugate(self, rows: Matrix, twist: int) -> Matrix:
        if twist == 1:
            return rows
        return rows.apply_map(cache(lambda x: x**twist), rows.base_ring())

    def echelon(self, rows: Matrix) -> Matrix:
        reduced = rows.dense_matrix().echelon_form()
        return reduced[: reduced.rank()]

    def pairing(self, left: Matrix, right: Matrix, twist: int = 1) -> Matrix:
        return left * self._conjugate(right, twist).transpose()

    def rank(self, rows: Matrix) -> int:
        return int(rows.rank())

    def hull(self, echelon: Matrix, twist: int = 1) -> Matrix:
        """Return the echelon form of the hull of a row space."""
        field = echelon.base_ring()
        if field.degree() == 1 and field is not GF(field.order()):
            # Plain codes can crash over an unusual implementation of a prime field.
            usual = matrix(GF(field.order()), *echelon.dimensions(), map(int, echelon.list()))
            hull = self.hull(usual)
            return matrix(field, *hull.dimensions(), map(int, hull.list()))
        conjugate = self._conjugate(echelon, twist)
        if 0 < echelon.nrows() < echelon.ncols() and hasattr(LinearCode, "intersection"):
            common = LinearCode(echelon).intersection(LinearCode(conjugate).dual_code())
            return self.echelon(common.generator_matrix())
        # The zero code and the whole space, and every code in an older Sage, as vector spaces.
        common = echelon.row_space().intersection(conjugate.right_kernel())
        return self.echelon(common.basis_matrix())

    def kernel_rows(self, gram: Matrix, echelon: Matrix) -> Matrix:
        """Return the echelon form of the combinations of rows that the left kernel gives."""
        if gram.is_zero():
            return echelon
        # They are the rows of (gram | echelon) that the elimination clears on the left.
        reduced = self.echelon(gram.transpose().stack(echelon.transpose()).transpose())
        return reduced.submatrix(self.rank(gram), gram.ncols())

    def spans(self, echelon: Matrix, word: Matrix) -> bool:
        """Return whether a row lies in a row space."""
        return self.rank(echelon.stack(word)) == echelon.nrows()

    def values(self, forms: tuple[Polynomial, ...], points: Matrix) -> Matrix:
        """Return the values of each form at the rows of ``points``."""
        field = points.base_ring()
        n = points.nrows()

        @cache
        def power(index: int, exponent: int) -> Vector:
            return vector(field, [x**exponent for x in points.column(index)])

        @lru_cache(maxsize=points.ncols())
        def monomial(*exponents: int) -> Vector:
            # Sorted monomials share their first factors with the one before.
            *first, last = exponents
            values = power(len(first), last)
            return monomial(*first).pairwise_product(values) if first else values

        rows = []
        for form in forms:
            row = vector(field, n)
            for exponents, coefficient in form.dict().items():
                *first, last = exponents
                row += coefficient * monomial(*first).pairwise_product(power(len(first), last))
            rows.append(row)
        return matrix(field, len(rows), n, rows)

    def is_basis(self, rows: Matrix, echelon: Matrix) -> bool:
        return bool(rows.nrows() == echelon.nrows() and self.echelon(rows) == echelon)


class _GramKernel(Referee):
    """Sage alone, for a longer code."""

    hull_method = "the kernel of a Gram matrix"

    def hull(self, echelon: Matrix, twist: int = 1) -> Matrix:
        return self.kernel_rows(self.pairing(echelon, echelon, twist), echelon)


class _RowReduction(_GramKernel):
    """The package's linear algebra, over a field where Sage's is slow or wrong."""

    name = "this package's linear algebra on Sage's matrices"

    echelon = staticmethod(la.echelon_form)
    pairing = staticmethod(la.pairing)
    rank = staticmethod(la.rank)

    def hull(self, echelon: Matrix, twist: int = 1) -> Matrix:
        # The Gram matrix is that of the code or of its dual, whichever is smaller.
        if 2 * echelon.nrows() <= echelon.ncols():
            return la.product(la.kernel(la.pairing(echelon, echelon, twist).transpose()), echelon)
        pivots = np.array(la.echelon_pivots(echelon), dtype=np.int64)
        parity = la.systematic_kernel(echelon, pivots)
        others = la.conjugate(parity, twist)
        return la.echelon_form(la.product(la.kernel(la.pairing(parity, others)), others))

    def spans(self, echelon: Matrix, word: Matrix) -> bool:
        return bool(la.columns_at(word, la.echelon_pivots(echelon)) * echelon == word)

    def values(self, forms: tuple[Polynomial, ...], points: Matrix) -> Matrix:
        arithmetic = arithmetic_of(points.base_ring())
        columns = entries_of(arithmetic, points).T
        rows = arithmetic.zeros(len(forms), points.nrows())
        power = cache(lambda index, exponent: arithmetic.power(columns[index], exponent))
        for row, form in zip(rows, forms, strict=True):
            for exponents, coefficient in form.dict().items():
                term = arithmetic.entries([coefficient])
                for index, exponent in enumerate(exponents):
                    term = arithmetic.multiply(term, power(index, int(exponent)))
                row[:] = arithmetic.add(row, term)
        return dense_matrix(arithmetic, rows)


def _intersection_work(field: Field, n: int) -> int:
    """Estimate Sage's steps. With fast matrices it mostly converts rows, entry by entry."""
    if not la.has_generic_matrices(field):
        return 1200 * n**2 + (n**3 // 2 if field.degree() <= 8 else 20 * n**3)
    return 1200 * n**2 + (20 if field.order() < 2**16 else 800) * n**3


def referee_for(code: LinearCode) -> Referee:
    """Return plain Sage wherever it is quick enough, and right."""
    field = code.base_field()
    if has_faulty_matrices(field):
        return _RowReduction()
    if _intersection_work(field, int(code.length())) <= budgets.PLAIN_INTERSECTION:
        return Referee()
    return _RowReduction() if la.has_generic_matrices(field) else _GramKernel()
