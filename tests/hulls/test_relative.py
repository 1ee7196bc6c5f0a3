"""Relative hulls, against the GAP table and intersections."""

import random

import by_hand
import pytest
from by_hand import GF9_UNUSUAL
from sage.all import ZZ, codes, random_matrix
from sage.coding.linear_code import LinearCode

from sage_prmhull import PRM, limits


def test_every_row_of_the_relative_gap_table():
    with limits.set_to(memory=1):
        for q, m, v, w, expected in by_hand.reference("relative"):
            assert PRM(q, m, v).relative_hull_dimension(PRM(q, m, w)) == expected


@pytest.mark.parametrize("theirs", ["first", "last"])
@pytest.mark.parametrize(("q", "m"), [(2, 3), (3, 3), (4, 2), (5, 2), (GF9_UNUSUAL, 1)], ids=str)
def test_relative_hull_is_the_intersection(q, m, normalization, theirs):
    for w in by_hand.degrees(q, m):
        dual = by_hand.dual(by_hand.basis(q, m, w, theirs))
        for v in by_hand.degrees(q, m):
            expected = by_hand.intersection(by_hand.basis(q, m, v, normalization), dual)
            hull = PRM(q, m, v, normalization).relative_hull(PRM(q, m, w, theirs))
            assert by_hand.words_of(hull) == expected
            assert hull.random_element() in hull
            if by_hand.is_enumerable(expected, 250):
                assert hull.minimum_distance() == by_hand.distance(expected)


def test_relative_hull_beyond_the_table():
    choose = random.Random(4)
    for q, m in [(3, 6), (4, 5), (5, 4), (8, 3)]:
        for _ in range(4):
            first, second = (PRM(q, m, choose.randint(1, m * (q - 1))) for _ in range(2))
            G, H = first.generator_matrix(), second.generator_matrix()
            hull = first.relative_hull(second).generator_matrix()
            assert hull.rank() == hull.nrows() == G.nrows() - (G * H.T).rank()
            assert (hull * H.T).is_zero()
            assert G.stack(hull).rank() == G.nrows()


def box_count(q, r, most):
    """Count the vectors in [0, q - 1]^r of sum at most ``most``, by a product of polynomials."""
    return sum((ZZ["x"]([1] * q) ** r).list()[: max(most + 1, 0)])


def counted_rank(q, a, b):
    """The sum of the top layers: the vectors of a box between two hyperplanes."""
    r = (a + b) // (q - 1)
    if min(a, b) <= 0:
        return 0
    layer = box_count(q, r, a) - box_count(q, r, r * (q - 1) - b - 1)
    return layer + counted_rank(q, a - (q - 1), b - (q - 1))


def test_the_counted_rank_is_that_of_the_gap_table():
    rows = [row for row in by_hand.reference("relative") if min(row[2:4]) > 0]
    rows = [(q, m, v, w, h) for q, m, v, w, h in rows if (v + w) % (q - 1) and v + w < m * (q - 1)]
    assert len(rows) > 500
    for q, m, v, w, h in rows:
        assert PRM(q, m, v).dimension() - counted_rank(q, v, w) == h


def test_relative_hulls_at_any_size_against_counting_by_polynomial_products():
    choose = random.Random(5)
    for _ in range(25):
        v, w = (100 * choose.randrange(19) + choose.choice(rests) for rests in ([30, 70], [1, 100]))
        first, second = PRM(101, 40, v), PRM(101, 40, w)
        rank = counted_rank(101, v, w)
        assert first.relative_hull_dimension(second) == first.dimension() - rank
        assert second.relative_hull_dimension(first) == second.dimension() - rank


QUATERNARY = pytest.param(4, marks=by_hand.not_on_old_sage("has no ParityCheckCode over GF(4)"))


@pytest.mark.parametrize("q", [5, QUATERNARY, GF9_UNUSUAL], ids=str)
def test_relative_hull_with_other_sage_codes(q):
    field = by_hand.field(q)
    code, n = PRM(q, 1, 2), field.order() + 1
    others = [LinearCode(random_matrix(field, k, n)) for k in (1, 2, n)]
    others += [codes.ParityCheckCode(field, n - 1), code.hull(), code.hull().dual_code()]
    others += [PRM(q, 1, 0).hull(), LinearCode(random_matrix(field, 2, n).sparse_matrix())]
    for other in others:
        rows = other.generator_matrix().dense_matrix()
        expected = by_hand.intersection(by_hand.basis(q, 1, 2), by_hand.dual(rows))
        assert by_hand.words_of(code.relative_hull(other)) == expected
        assert code.relative_hull_dimension(other) == expected.nrows()
        common = by_hand.intersection(by_hand.basis(q, 1, 2), rows)
        assert by_hand.words_of(code.intersection(other)) == common
        assert code.eaqecc_parameters(other).entanglement == 3 - expected.nrows()


def test_relative_hull_refuses_another_ambient_space():
    code = PRM(9, 1, 2)
    with pytest.raises(ValueError, match="other must be a code over"):
        code.relative_hull(PRM(3, 1, 2))
    with pytest.raises(ValueError, match="another field of that size"):
        code.relative_hull_dimension(PRM(GF9_UNUSUAL, 1, 2))
    with pytest.raises(ValueError, match="length 10, got length 91"):
        code.eaqecc_parameters(PRM(9, 2, 2))
    with pytest.raises(TypeError, match="other must be a linear code, got 3"):
        code.relative_hull(3)
