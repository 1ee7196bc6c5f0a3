"""
The determinant of the principal block, from the same recursion as its rank.

The Schur complement of the top layer is the block of the degree v - Q, so the determinants of the
top layers multiply. doc/proofs/embeddings.rst has the proof.
"""

from .cases import Case, case_of
from .hull_dimension import hull_dimension, recursion_steps
from .parameters import Parameters


def determinant_sign(parameters: Parameters) -> int:
    """
    Return the determinant of the principal block for odd q, which is 1 or -1.

    It is exact below the midpoint. Above, it is right up to a square factor.

    EXAMPLES::

        sage: from sage_prmhull._recursion.determinant import determinant_sign
        sage: from sage_prmhull._recursion.parameters import Parameters
        sage: determinant_sign(Parameters(p=7, q=7, m=4, v=10))
        -1
    """
    assert parameters.q % 2 == 1, "the complement map has a fixed point only for odd q"
    case = case_of(parameters)
    if case is Case.LOWER_INTERVAL:
        # P has (-1)^r on its diagonal, and the partners exchange all but one of its columns.
        steps = recursion_steps(parameters.q, parameters.v)
        flips = sum(r * size + (size - 1) // 2 for r, _, size, _ in steps)
    elif case is Case.UPPER_MULTIPLE:
        flips = hull_dimension(parameters)
    elif case is Case.UPPER_DUAL:
        dual = parameters.with_degree(parameters.dual_degree)
        return -determinant_sign(dual) if hull_dimension(parameters) % 2 else determinant_sign(dual)
    else:
        flips = 0
    return -1 if flips % 2 else 1
