"""
The dimension of the hull of a PRM code, and of one against another, by the recursion.

The matrix of inner products of the monomials of degrees a and b splits into a triangular *top
layer*, whose size counts the points of a box between two hyperplanes, and the same problem for the
degrees a - Q and b - Q, where Q = q - 1. Duality gives the high degrees. For a = b this is Song and
Yue's recursion (arXiv 2604.21808); doc/proofs/relative.rst proves every case.
"""

import gmpy2

from .._support import binomial, binomial_bits, binomial_work, check_interrupt
from .._support.limits import power, require
from .cases import Case, case_of, interval_index
from .parameters import Parameters, dimension, length


def _box_counts(q: int, r: int, bound: int, levels: int) -> list[gmpy2.xmpz]:
    """
    Return N_{r-2i}(bound - iQ) for i below ``levels``.

    N_r(t) counts the vectors in [0, Q]^r of sum at most t, by inclusion-exclusion over j. On a
    diagonal i + j = constant, each term is the one before times a ratio of small integers.
    """
    # Mutable integers add without a copy.
    counts = [gmpy2.xmpz(0) for _ in range(levels)]
    for diagonal in range(min(r, (bound + levels - 1) // q) + 1):
        first = max(0, diagonal * q - bound)
        last = min(levels - 1, diagonal, r - diagonal)
        if first > last:
            continue
        j = diagonal - first
        width = r - 2 * first
        rest = bound - diagonal * q + first
        term = (-1) ** j * binomial(width, j) * binomial(rest + width, width)
        counts[first] += term
        for i in range(first + 1, last + 1):
            check_interrupt()
            term = gmpy2.divexact(term * (j * (j - width)), (rest + width) * (rest + 1))
            j = j - 1
            width = width - 2
            rest = rest + 1
            counts[i] += term
    return counts


def recursion_work(q: int, a: int, b: int) -> int:
    """Estimate the steps that ``top_layer_sizes`` takes."""
    r = (a + b) // (q - 1)
    bits = binomial_bits(max(a, b), r) + r
    levels = min(a, b) // (q - 1) + 1
    return (max(a, b) // q + 1) * (binomial_work(bits) + levels * (300 + bits // 16))


def top_layer_sizes(q: int, a: int, b: int) -> list[int]:
    """
    Return the size of the top layer at (a, b), (a - Q, b - Q), ... while both stay positive.

    For a = b = v these are A_r(v), A_{r-2}(v - Q), ... Here Q must not divide a + b.

    EXAMPLES::

        sage: from sage_prmhull._recursion.hull_dimension import top_layer_sizes
        sage: top_layer_sizes(7, 10, 10)
        [109, 3]
    """
    r = (a + b) // (q - 1)
    require("the hull recursion from interval {}", r, work=recursion_work(q, a, b))
    levels = (min(a, b) - 1) // (q - 1) + 1
    left = _box_counts(q, r, a, levels)
    right = left if a == b else _box_counts(q, r, b, levels)
    boxes = (power("the size of a box,", q, r - 2 * i) for i in range(levels))
    return [int(left[i] + right[i]) - box for i, box in enumerate(boxes)]


def hull_dimension(parameters: Parameters) -> int:
    """
    Return the dimension of the Euclidean hull: the paper's final corollary.

    EXAMPLES::

        sage: from sage_prmhull._recursion.hull_dimension import hull_dimension
        sage: from sage_prmhull._recursion.parameters import Parameters
        sage: [hull_dimension(Parameters(p=5, q=5, m=2, v=v)) for v in range(10)]
        [0, 2, 6, 7, 15, 7, 6, 2, 0, 0]
    """
    v = lower_degree(parameters)
    if v is None:
        return 0
    lower = parameters.with_degree(v)
    if case_of(lower) is Case.SELF_ORTHOGONAL:
        return dimension(lower)
    defect = sum(top_layer_sizes(parameters.q, v, v))
    return dimension(lower) - defect


def relative_hull_dimension(parameters: Parameters, other: Parameters) -> int:
    """Return the dimension of the intersection of C_a = ``parameters`` with the dual of C_b."""
    Q = parameters.Q
    a = parameters.v
    b = other.v
    dual_b = other.dual_degree
    on_boundary = (a + b) % Q == 0
    if dual_b < 0:
        return 0
    if parameters.dual_degree < 0:
        return length(parameters.q, parameters.m) - dimension(other)
    if a == 0 or b == 0:
        return dimension(parameters) if on_boundary and a != b else dimension(parameters) - 1
    if dual_b == 0:
        return 0
    if on_boundary:
        return dimension(parameters.with_degree(min(a, dual_b)))
    if a < dual_b:
        rank = sum(top_layer_sizes(parameters.q, a, b))
        return dimension(parameters) - rank
    if a % Q == 0:
        return relative_hull_dimension(other, parameters) + dimension(parameters) - dimension(other)
    duals = parameters.with_degree(dual_b), parameters.with_degree(parameters.dual_degree)
    # If Q divides b the dual also contains the all-ones word, which may add one dimension.
    has_ones = b % Q == 0 and b < a
    return relative_hull_dimension(*duals) + (1 if has_ones else 0)


def relative_hull_degree(parameters: Parameters, other: Parameters) -> int | None:
    """
    Return a degree whose code contains a nonzero relative hull and has the same distance.

    Sørensen's minimum-weight form is divisible by x_0, so it is a word of every higher degree
    too. The result is ``None`` where the all-ones word of the dual spoils this argument.
    """
    if parameters.v <= other.dual_degree:
        return parameters.v
    return other.dual_degree if other.v % parameters.Q else None


def recursion_steps(q: int, v: int) -> list[tuple[int, int, int, int]]:
    """
    Return (r, v, A_r(v), Delta_r(v)) for each step from ``v`` down to a base interval.

    EXAMPLES::

        sage: from sage_prmhull._recursion.hull_dimension import recursion_steps
        sage: recursion_steps(7, 10)
        [(3, 10, 109, 112), (1, 4, 3, 3)]
    """
    sizes = top_layer_sizes(q, v, v)
    steps = []
    defect = 0
    for level in reversed(range(len(sizes))):
        degree = v - level * (q - 1)
        defect += sizes[level]
        steps.append((interval_index(q, degree), degree, sizes[level], defect))
    return steps[::-1]


def lower_degree(parameters: Parameters) -> int | None:
    """Return the degree in the lower half with the same hull, or ``None`` if the hull is zero."""
    if case_of(parameters) in (Case.CONSTANT, Case.ENDPOINT, Case.WHOLE_SPACE):
        return None
    return min(parameters.v, parameters.dual_degree)
