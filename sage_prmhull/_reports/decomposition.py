"""The paper's block decomposition as Sage matrices."""

from __future__ import annotations

from sage.coding.linear_code import LinearCode
from sage.misc.cachefunc import cached_method
from sage.misc.latex import latex
from sage.structure.element import Matrix
from sage.structure.sage_object import SageObject

from .._bridge.matrices import frozen, sparse_matrix
from .._recursion.blocks import Block
from .._spaces.prm import PRMSpace
from .._storage import Reduction, stored_as_called
from .._support import Polynomial, choice, locked, with_locked_methods
from .._support.limits import require

_NAMES = ("S", "W", "P", "B", "C", "D", "L", "R", "H", "reduction_matrix")
_SUBDIVIDED = ("S", "W", "L", "R")


def _matrix_property(name: str) -> property:
    return property(locked(lambda self: self._matrix(name)), doc=f"The matrix ``{name}``.")


@with_locked_methods
class BlockDecomposition(SageObject):
    r"""
    The matrices of the recursive step of [SY2026]_, as ``block_decomposition()`` returns them.

    Each attribute is an immutable sparse matrix, built on first use.

    ==================== ====================================================================
    ``S``                the support block; top layer first, then the remainder
    ``W``                ``S`` with each top column replaced by its complement partner
    ``P``, ``B``         the top rows of ``W``, on the partner and on the remainder columns
    ``C``, ``D``         the remainder rows of ``W``, on the same columns
    ``L``, ``R``         the elimination matrices, with `L W R = \operatorname{diag}(P, D)`
    ``H``                the Gram matrix of all monomials of degree `v - Q` in `z_1, \dots, z_r`
    ``reduction_matrix`` the 0-1 matrix `N` of the one-step reduction, with `D = N H N^T`
    ==================== ====================================================================

    ``S``, ``W``, ``L`` and ``R`` are subdivided after the top layer. For `r < 2` the remainder
    and ``H`` are empty. ``latex()`` of the whole decomposition is the block matrix ``W``.

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: blocks = PRM(4, 3, 4).block_decomposition(); blocks
        Block decomposition of PRM(4, 3, 4): top layer of size 10, remainder of size 2
        sage: blocks.L * blocks.W * blocks.R == block_diagonal_matrix(blocks.P, blocks.D)
        True
        sage: N = blocks.reduction_matrix
        sage: blocks.D == N * blocks.H * N.transpose()
        True
    """

    S, W, P, B, C, D, L, R, H, reduction_matrix = map(_matrix_property, _NAMES)

    def __init__(self, code: LinearCode, space: PRMSpace) -> None:
        self._code = code
        self._space = space
        self._local = space.decomposition

    @cached_method
    def _block(self, name: str) -> Block:
        return getattr(self._local, name)()

    @cached_method
    def _matrix(self, name: str) -> Matrix:
        matrix = sparse_matrix(self._space.field, self._block(name).matrix)
        if name in _SUBDIVIDED:
            matrix.subdivide([len(self._local.top)], [len(self._local.top)])
        return frozen(matrix)

    def _repr_(self) -> str:
        top = f"top layer of size {len(self._local.top)}"
        remainder = f"remainder of size {len(self._local.remainder)}"
        return f"Block decomposition of {self._space.parameters}: {top}, {remainder}"

    def _latex_(self) -> str:
        size = len(self._local.active)
        require("the LaTeX of a {} x {} matrix", size, size, memory=100 * size**2)
        return str(latex(self.W))

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, BlockDecomposition) and self._code.encoder() == other.code().encoder()
        )

    def __hash__(self) -> int:
        return hash(self._code)

    def __reduce__(self) -> Reduction:
        return stored_as_called(self._code, "block_decomposition")

    def code(self) -> LinearCode:
        r"""
        Return the code that the blocks belong to.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(4, 3, 4).block_decomposition().code()
            [85, 35] projective Reed-Muller code PRM(4, 3, 4) over GF(4)
        """
        return self._code

    def row_monomials(self, name: str) -> tuple[Polynomial, ...]:
        r"""
        Return the monomials that index the rows of the matrix called ``name``.

        INPUT:

        - ``name`` -- the name of an attribute, such as ``"W"``

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(4, 3, 4).block_decomposition().row_monomials("D")
            (x2^4, x3^4)
        """
        return self._space.polynomials.monomials(self._block(choice("name", name, _NAMES)).rows)

    def column_monomials(self, name: str) -> tuple[Polynomial, ...]:
        r"""
        Return the monomials that index the columns of the matrix called ``name``.

        INPUT:

        - ``name`` -- the name of an attribute, such as ``"W"``

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: blocks = PRM(5, 2, 3).block_decomposition()
            sage: blocks.row_monomials("P"), blocks.column_monomials("P")
            ((x1^2*x2, x1*x2^2, x2^3), (x2^3, x1*x2^2, x1^2*x2))
        """
        return self._space.polynomials.monomials(self._block(choice("name", name, _NAMES)).columns)
