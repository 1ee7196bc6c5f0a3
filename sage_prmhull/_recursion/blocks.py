"""
The paper's block decomposition of the Gram matrix, as sparse integer matrices.

Each monomial of the top layer (see ``layers.py``) has a *partner*, its cofactor. Against their
partners they form a triangular block P. Clearing its rows and columns leaves the block D of the
remainder as it is, and D has the rank of the Gram matrix in the degree v - Q. The matrices have the
paper's names, which ``BlockDecomposition`` explains.
"""

from typing import NamedTuple

import numpy as np
from scipy.sparse import bmat, csr_matrix, identity

from .._support import Array, cached_attribute
from . import layers
from .cases import interval_index
from .entry_formula import pairing_matrix
from .exponents import indices_in, reduced_once


class Block(NamedTuple):
    """A matrix with the monomials of its rows and of its columns."""

    matrix: csr_matrix
    rows: Array
    columns: Array


def _unit(size: int) -> csr_matrix:
    return identity(size, dtype=np.int64, format="csr")


class Decomposition:
    """
    The blocks for one degree in an open interval; index sets are built on first use.

    EXAMPLES::

        sage: from sage_prmhull._recursion.blocks import Decomposition
        sage: step = Decomposition(4r, 4r)
        sage: step.P().matrix.shape, step.D().matrix.toarray().tolist()
        ((10, 10), [[0, 0], [0, 1]])
    """

    def __init__(self, q: int, v: int) -> None:
        self._q = q
        self._v = v

    @cached_attribute
    def top(self) -> Array:
        return layers.top_layer(self._q, self._v)

    @cached_attribute
    def partners(self) -> Array:
        """The complement partner of each monomial of the top layer."""
        return layers.partners(self.top, self._q, self._v)

    @cached_attribute
    def remainder(self) -> Array:
        return layers.remainder(self._q, self._v)

    @property
    def active(self) -> Array:
        """The active monomials in the symmetric support order."""
        return self._then_remainder(self.top)

    def _gram(self, rows: Array, columns: Array) -> Block:
        return Block(pairing_matrix(rows, columns, self._q), rows, columns)

    def _then_remainder(self, family: Array) -> Array:
        return np.concatenate([family, self.remainder])

    def _top_inverse(self) -> csr_matrix:
        # P = sign + E with E^2 = 0, so its inverse is sign - E.
        sign = (-1) ** interval_index(self._q, self._v)
        return 2 * sign * _unit(len(self.top)) - self.P().matrix

    def _unitriangular(self, above: csr_matrix, below: csr_matrix, first: Array) -> Block:
        matrix = bmat([[_unit(len(first)), above], [below, _unit(len(self.remainder))]], "csr")
        family = self._then_remainder(first)
        return Block(matrix, family, family)

    def S(self) -> Block:
        return self._gram(self.active, self.active)

    def W(self) -> Block:
        return self._gram(self.active, self._then_remainder(self.partners))

    def P(self) -> Block:
        return self._gram(self.top, self.partners)

    def B(self) -> Block:
        return self._gram(self.top, self.remainder)

    def C(self) -> Block:
        return self._gram(self.remainder, self.partners)

    def D(self) -> Block:
        return self._gram(self.remainder, self.remainder)

    def L(self) -> Block:
        return self._unitriangular(None, -self.C().matrix @ self._top_inverse(), self.top)

    def R(self) -> Block:
        return self._unitriangular(-self._top_inverse() @ self.B().matrix, None, self.partners)

    def H(self) -> Block:
        family = layers.lower_monomials(self._q, self._v)
        return self._gram(family, family)

    def reduction_matrix(self) -> Block:
        family = layers.lower_monomials(self._q, self._v)
        images = indices_in(reduced_once(self.remainder, self._q), family)
        return Block(_unit(len(family))[images], self.remainder, family)
