"""The count of Galois hulls of PRM codes, against ranks of evaluated points."""

import random
from functools import cache
from itertools import product

import by_hand
import pytest
from by_hand import GF8_UNUSUAL, GF9_UNUSUAL
from sage.all import GF, ZZ

from sage_prmhull import PRM, limits


@cache
def conjugated_basis(q, m, v, normalization, e):
    return by_hand.conjugate(by_hand.basis(q, m, v, normalization), e)


def degree_pairs(q, m, count):
    """All pairs, or seeded ones with every combination of degrees that Q divides."""
    Q, everything = q - 1, list(product(by_hand.degrees(q, m), repeat=2))
    if count is None:
        return everything
    choose, multiples = random.Random(q * m), range(0, m * Q + 1, Q)
    pairs = choose.sample(everything, count) + list(product(multiples, repeat=2))
    for multiple in multiples:
        pairs += [(multiple, choose.randint(1, m * Q)), (choose.randint(1, m * Q), multiple)]
    return pairs


@pytest.mark.parametrize(
    ("q", "m", "count"),
    [(4, 2, None), (4, 3, None), (8, 1, None), (8, 2, 60), (9, 2, 25), (16, 1, None), (27, 1, 150)],
)
def test_count_against_dense_ranks_of_evaluated_points(q, m, count, normalization):
    for (a, b), e in product(degree_pairs(q, m, count), range(GF(q).degree())):
        rows = by_hand.basis(q, m, a, normalization)
        rank = (rows * conjugated_basis(q, m, b, normalization, e).T).rank()
        code, other = PRM(q, m, a, normalization), PRM(q, m, b, normalization)
        with limits.set_to(memory=10**5):
            assert code.galois_hull_dimension(e, other) == rows.nrows() - rank, (a, b, e)


@pytest.mark.parametrize(("q", "m"), [(4, 5), (8, 3), (16, 2), (32, 2)])
def test_count_against_larger_dense_ranks(q, m):
    for a, b in degree_pairs(q, m, 4)[:: 1 if m < 4 else 3]:
        code, other, e = PRM(q, m, a), PRM(q, m, b), 1 + (a + b) % (GF(q).degree() - 1)
        # Conjugating the points conjugates the code, and permutes the places.
        points = {point: i for i, point in enumerate(code.representatives())}
        order = [points[tuple(x ** (2**e) for x in point)] for point in points]
        gram = code.generator_matrix() * other.generator_matrix().matrix_from_columns(order).T
        assert code.galois_hull_dimension(e, other) == gram.nrows() - gram.rank(), (a, b, e)


def test_count_against_the_sparse_rank_in_odd_characteristic():
    for q, m in [(9, 4), (25, 2), (49, 2), (81, 1), (4, 7)]:
        for v in range(0, m * (q - 1) + 2, 1 + q // 40):
            code = PRM(q, m, v)
            assert code.hermitian_hull_dimension() == code.hermitian_hull_dimension("sparse")


def test_values_from_a_plain_triple_sum():
    assert PRM(49, 10, 200).hermitian_hull_dimension() == 13817518801863107
    assert PRM(101**2, 3, 15001).hermitian_hull_dimension() == 269034388607
    assert PRM(8, 6, 20).galois_hull_dimension(1) == 95901
    assert PRM(27, 8, 100).galois_hull_dimension(1, PRM(27, 8, 52)) == 125810821338


def test_the_rank_is_the_same_from_both_sides_at_any_size():
    # The Hermitian count treats its two degrees differently, so these are two different sums.
    for v, w in [(48 * 9, 500), (48 * 3, 48 * 15), (700, 48 * 11)]:
        code, other = PRM(49, 20, v), PRM(49, 20, w)
        rank = code.dimension() - code.galois_hull_dimension(1, other)
        assert rank == other.dimension() - other.galois_hull_dimension(1, code)


def test_huge_fields():
    for q in (2**200, 3**100):
        root = ZZ(q).isqrt()
        assert PRM(q, 2, 3).hermitian_hull_basis() == PRM(q, 2, 3).monomials()[:-1]
        assert PRM(q, 2, 3).dual_code().hermitian_hull_dimension() == 9
        assert PRM(q, 1, root - 1).hermitian_hull_dimension() == root
    code = PRM(2**30, 2, 2**15 + 5)
    assert code.hermitian_hull_dimension() < code.dimension()
    code = PRM(2**12, 1, 200)
    assert code.hermitian_hull_dimension() == code.hermitian_hull_dimension("gram")


@pytest.mark.parametrize(("q", "m"), [(4, 2), (GF8_UNUSUAL, 1), (GF9_UNUSUAL, 1), (27, 1)], ids=str)
def test_galois_hull_is_the_kernel(q, m, normalization):
    field, choose = by_hand.field(q), random.Random(1)
    pairs = list(product(by_hand.degrees(q, m), repeat=2))
    for (a, b), e in product(choose.sample(pairs, 30), range(1, field.degree())):
        rows, other = (by_hand.basis(q, m, v, normalization) for v in (a, b))
        hull = PRM(q, m, a, normalization).galois_hull(e, PRM(q, m, b, normalization))
        expected = by_hand.galois_hull(rows, other, e)
        assert by_hand.words_of(hull) == expected
        if by_hand.is_enumerable(expected, 300):
            assert hull.minimum_distance() == by_hand.distance(expected)
