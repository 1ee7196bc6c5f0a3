"""What users do without this package, in Sage and in GAP."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache
from itertools import product
from math import isqrt

from sage.all import GF, ZZ, IntegerVectors, ProjectiveSpace, libgap, matrix
from sage.coding.linear_code import LinearCode
from sage.libs.gap.element import GapElement
from sage.rings.integer import Integer
from sage.structure.element import Element, Matrix
from sage.structure.parent import Parent

from sage_prmhull import PRM

_GAP_HULL = """
function(field, points, exponents)
    local G, dual;
    G := List(exponents, e -> List(points, p -> Product([1..Length(e)], i -> p[i]^e[i])));
    ConvertToMatrixRep(G, field);
    dual := NullspaceMat(TransposedMat(G));
    return SumIntersectionMat(G, dual)[2];
end
"""


def _points(space: Parent) -> list[list[Element]]:
    scaled = ((point, next(x for x in point if x)) for point in space.rational_points())
    return [[x / first for x in point] for point, first in scaled]


def code(q: int, m: int, v: int) -> LinearCode:
    """Evaluate Sage's monomials at Sage's points into a ``LinearCode``."""
    space = ProjectiveSpace(m, GF(q))
    points, ring = _points(space), space.coordinate_ring()
    monomials = [ring.monomial(*exponents) for exponents in IntegerVectors(v, m + 1)]
    return LinearCode(matrix(GF(q), [[f(*point) for point in points] for f in monomials]))


def hull_dimension(q: int, m: int, v: int) -> int:
    generator = code(q, m, v).generator_matrix()
    return (generator * generator.transpose()).nullity()


def hull_by_intersection(q: int, m: int, v: int) -> Matrix:
    plain = code(q, m, v)
    return plain.intersection(plain.dual_code()).generator_matrix()


def hull_by_gram_kernel(q: int, m: int, v: int) -> Matrix:
    """A quicker way by hand, for fields where Sage's intersection is very slow."""
    generator = code(q, m, v).generator_matrix()
    return (generator * generator.transpose()).right_kernel_matrix() * generator


def gap_input(q: int, m: int, v: int) -> tuple[GapElement, ...]:
    points = libgap(_points(ProjectiveSpace(m, GF(q))))
    exponents = libgap([list(e) for e in IntegerVectors(v, m + 1)])
    return libgap.eval(_GAP_HULL), libgap.GF(q), points, exponents


def gap_hull(prepared: tuple[GapElement, ...]) -> GapElement:
    return prepared[0](*prepared[1:])


def hull_dimension_by_fresh_binomials(
    binomial: Callable[..., Integer], q: int, m: int, v: int
) -> int:
    """The formula for a lower interval, with each binomial coefficient computed on its own."""

    def box(r: int, t: int) -> int:
        terms = range(min(r, t // q) + 1)
        return sum((-1) ** j * binomial(ZZ(r), j) * binomial(ZZ(t - j * q + r), r) for j in terms)

    r = 2 * v // (q - 1)
    defect = sum(2 * box(r - 2 * i, v - i * (q - 1)) - q ** (r - 2 * i) for i in range(r // 2 + 1))
    return sum(box(i, v - 1) for i in range(m + 1)) - defect


def _digit_sums(base: int, longest: int) -> list[list[int]]:
    tables = [[1]]
    for _ in range(longest):
        last = tables[-1]
        tables.append(
            [sum(last[max(0, x - base + 1) : x + 1]) for x in range(len(last) + base - 1)]
        )
    return tables


def hermitian_hull_by_triple_sum(q: int, m: int, v: int) -> int:
    """The manual's sum, term by term, for a degree where Q divides neither v nor (l + 1)v."""
    root, Q = isqrt(q), q - 1
    beta, tails, boxes = (root + 1) * v % Q, _digit_sums(root, m), _digit_sums(3, m)

    @cache
    def tau(j: int, even: int, odd: int) -> int:
        if j == 0 or min(even, odd) < 0:
            return 0
        if even + odd < 2 * j - 1:
            return tau(j - 1, even, odd)
        return tau(j - 1, even - 2, odd - 2) + sum(boxes[j - 1][max(2 * j - 2 - odd, 0) : even + 1])

    rank = 0
    for r, counts in enumerate(tails):
        for (x, by_x), (y, by_y) in product(enumerate(counts), repeat=2):
            u, w = v - x - root * y, v - r * Q + y + root * x
            if u >= 0 and w >= 0 and u % Q not in (0, beta):
                pairs = [(2 * (s // Q), 2 * ((t - beta) // Q) + 1) for s, t in ((u, w), (w, u))]
                joined = not any(even < min(odd, 2 * (m - r)) for even, odd in pairs)
                rank += by_x * by_y * (tau(m - r, *pairs[0]) + tau(m - r, *pairs[1]) + joined)
    return int(PRM(q, m, v).dimension()) - rank
