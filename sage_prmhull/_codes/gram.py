"""The methods about the Gram matrix: its discriminant, the hull's complement, and embeddings."""

from __future__ import annotations

from typing import Self

from sage.rings.integer import Integer
from sage.structure.element import Matrix

from .._bridge.fields import hermitian_exponent
from .._bridge.matrices import frozen
from .._hulls.complement import Complement, discriminant
from .._hulls.embedding import shortest_embedding
from .._hulls.pairings import dense_pairing
from .._support.arguments import integer
from .._support.limits import require
from .._support.types import IntegerLike
from .lazy import LazyLinearCode

_SPARSE_ENTRY_BYTES = 200


class GramMethods(LazyLinearCode):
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
        """
        return self._derived(Complement(self._space), "lcd_complement")

    def _embedding(
        self, method: str, e: int, h: IntegerLike | None, seed: IntegerLike | None
    ) -> Self:
        number = 0 if seed is None else integer("seed", seed, 0)
        k = self._space.dimension
        wanted = k if h is None else integer("h", h, 0, k)
        embedded = shortest_embedding(self._space, e, wanted, number)
        return self._derived(embedded, method, wanted, number)

    def shortest_embedding(
        self, h: IntegerLike | None = None, seed: IntegerLike | None = None
    ) -> Self:
        r"""
        Return this code with the fewest further coordinates that give its hull dimension ``h``.

        The result has the generator matrix of this code, followed by the new columns. For a PRM
        code, its length needs no matrix. See :doc:`embeddings`.

        INPUT:

        - ``h`` -- (default: the dimension, for a self-orthogonal code) an integer from 0, for an
          LCD code, to the dimension
        - ``seed`` -- (default: 0) a nonnegative integer that picks among the shortest embeddings,
          whose distances differ; the same call gives the same columns in every release

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: E = PRM(2, 2, 1).dual_code().shortest_embedding()
            sage: E.length(), E.is_self_dual(), E.minimum_distance()
            (8, True, 4)
            sage: C = PRM(7, 4, 10)
            sage: C.shortest_embedding().length() - C.length()
            113
            sage: PRM(3, 2, 1).shortest_embedding(0)
            [16, 3] embedding of PRM(3, 2, 1) with hull dimension 0 over GF(3)
        """
        return self._embedding("shortest_embedding", 0, h, seed)

    def shortest_hermitian_embedding(
        self, h: IntegerLike | None = None, seed: IntegerLike | None = None
    ) -> Self:
        r"""
        Return :meth:`shortest_embedding` for the Hermitian form.

        With the default ``h``, this is the quantum Construction X.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(9, 2, 3)
            sage: C.hermitian_eaqecc_parameters()
            [[91, 73, ≥5; 2]]_3
            sage: E = C.shortest_hermitian_embedding()
            sage: E.length(), E.is_hermitian_self_orthogonal()
            (93, True)
        """
        e = hermitian_exponent(self.base_field())
        return self._embedding("shortest_hermitian_embedding", e, h, seed)
