"""Gram matrices of forms, from the entry formula."""

import numpy as np
from sage.matrix.matrix_space import MatrixSpace
from sage.structure.element import Matrix

from ..._bridge.matrices import frozen, sparse_matrix
from ..._recursion.entry_formula import pairing_matrix
from ..._support.types import Array, Element, Field

#: A form, as its monomials and their coefficients.
Terms = tuple[Array, list[Element]]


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
