"""Relative and Hermitian hulls, quantum codes and hull variation."""

import random
from itertools import product

import by_hand
import pytest
from by_hand import GF9_UNUSUAL
from sage.all import GF, block_diagonal_matrix, codes, diagonal_matrix, matrix, random_matrix
from sage.coding.linear_code import LinearCode

from sage_prmhull import PRM, limits


def conjugate(rows):
    root = rows.base_ring().order().sqrt()
    return rows.apply_map(lambda entry: entry**root)


def test_every_row_of_the_relative_gap_table():
    with limits.set_to(memory=1):
        for q, m, v, w, expected in by_hand.reference("relative"):
            assert PRM(q, m, v).relative_hull_dimension(PRM(q, m, w)) == expected


def test_every_row_of_the_hermitian_gap_table(normalization):
    for q, m, v, expected in by_hand.reference("hermitian"):
        assert PRM(q, m, v, normalization).hermitian_hull_dimension() == expected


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


def test_relative_rank_is_symmetric_at_any_size():
    choose = random.Random(5)
    for _ in range(50):
        v, w = (choose.randint(0, 41) * 100 + choose.choice([0, 0, 30, 70]) for _ in range(2))
        first, second = PRM(101, 40, v), PRM(101, 40, w)
        assert first.eaqecc_parameters(second).entanglement == (
            second.dimension() - second.relative_hull_dimension(first)
        )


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


@pytest.mark.parametrize(("q", "m"), [(4, 2), (4, 3), (GF9_UNUSUAL, 1), (16, 1), (25, 1)], ids=str)
def test_hermitian_hull_is_the_intersection(q, m, normalization):
    for v in by_hand.degrees(q, m):
        rows, code = by_hand.basis(q, m, v, normalization), PRM(q, m, v, normalization)
        expected, hull = (
            by_hand.intersection(rows, by_hand.dual(conjugate(rows))),
            code.hermitian_hull(),
        )
        assert by_hand.words_of(hull) == expected
        for word in (hull.random_element(), code.random_element()):
            assert (word in hull) == (word in expected.row_space())
        if by_hand.is_enumerable(expected, 700):
            assert hull.minimum_distance() == by_hand.distance(expected)


def test_hermitian_hull_beyond_the_table():
    for q, m, v in [(4, 5, 4), (4, 5, 7), (4, 5, 9), (9, 3, 3), (64, 1, 20), (16, 2, 13)]:
        code = PRM(q, m, v)
        G, hull = code.generator_matrix(), code.hermitian_hull().generator_matrix()
        adjoint = conjugate(G).T
        assert hull.nrows() == code.hermitian_hull_dimension() == (G * adjoint).nullity()
        assert (hull * adjoint).is_zero()


def test_hermitian_dimension_with_huge_parameters():
    assert PRM(2**200, 2, 3).hermitian_hull_dimension() == 9
    assert PRM(4, 2, 10**100).hermitian_hull_dimension() == 0
    G = PRM(9, 2, 3).generator_matrix()
    code = PRM(9, 1000, 3)
    assert code.dimension() - code.hermitian_hull_dimension() == (G * conjugate(G).T).rank()


@pytest.mark.parametrize(
    "method", ["hermitian_hull", "hermitian_hull_dimension", "hermitian_eaqecc_parameters"]
)
def test_hermitian_needs_a_square(method):
    with pytest.raises(ValueError, match=r"q must be a square.*got 8"):
        getattr(PRM(8, 2, 3), method)()


def symplectic_parameters(stabilizer):
    """Return n, kappa, c and the least weight of an undetected error, from generators (X | Z)."""
    n = stabilizer.ncols() // 2
    x, z = stabilizer[:, :n], stabilizer[:, n:]
    pairs = (x * z.T - z * x.T).rank() // 2
    normalizer, weight = (-z).augment(x).right_kernel(), None
    if normalizer.cardinality() <= 7000:
        span = stabilizer.row_space()
        supports = sorted(
            ((sum(bool(e[i] or e[n + i]) for i in range(n)), e) for e in normalizer if e),
            key=lambda pair: pair[0],
        )
        weight = next((w for w, error in supports if error not in span), None)
    return n, n - stabilizer.rank() + pairs, pairs, weight


@pytest.mark.parametrize(("q", "m"), [(2, 2), (3, 1), (3, 2), (4, 1), (5, 1)])
def test_css_parameters_against_the_symplectic_form(q, m):
    distances_checked = 0
    for v, w in product(by_hand.degrees(q, m)[:-1], repeat=2):
        first, second = by_hand.basis(q, m, v), by_hand.basis(q, m, w)
        record = PRM(q, m, v).eaqecc_parameters(PRM(q, m, w))
        *expected, weight = symplectic_parameters(block_diagonal_matrix(first, second))
        assert [record.length, record.dimension, record.entanglement] == expected
        if weight is not None:
            assert record.distance_bound <= weight
            distances_checked += 1
        for bound, rows in ((record.z_distance_bound, first), (record.x_distance_bound, second)):
            if by_hand.is_enumerable(by_hand.dual(rows)):
                assert bound == by_hand.distance(by_hand.dual(rows))
    assert distances_checked


@pytest.mark.parametrize(("q", "m"), [(4, 1), (4, 2), (9, 1)])
def test_hermitian_parameters_against_the_symplectic_form(q, m):
    field, distances_checked = GF(q), 0
    for v in by_hand.degrees(q, m):
        rows = by_hand.basis(q, m, v)
        rows = rows.stack(field.gen() * rows)
        parts = [rows.apply_map(lambda e, i=i: e.polynomial()[i]) for i in range(2)]
        *expected, weight = symplectic_parameters(matrix(parts[0].augment(parts[1])))
        record = PRM(q, m, v).hermitian_eaqecc_parameters()
        assert [record.length, record.dimension, record.entanglement] == expected
        assert record.field_order**2 == q
        if weight is not None:
            assert record.distance_bound <= weight
            distances_checked += 1
    assert distances_checked


def test_record_shows_distances_as_bounds():
    assert str(PRM(3, 2, 2).eaqecc_parameters()) == "[[13, 1, ≥4; 0]]_3"
    assert str(PRM(3, 2, 2).eaqecc_parameters(PRM(3, 2, 1))).startswith("[[13, 6, ≥4/≥3; 2]]")


@pytest.mark.parametrize(("q", "m", "v"), [(4, 2, 2), (4, 2, 3), (5, 2, 5), (7, 1, 3), (9, 1, 3)])
def test_every_smaller_hull_dimension(q, m, v, normalization):
    code = PRM(q, m, v, normalization)
    for h in range(code.hull_dimension() + 1):
        scaled = code.with_hull_dimension(h)
        multipliers, rows = scaled.column_multipliers(), scaled.generator_matrix()
        assert all(multipliers)
        assert rows == code.generator_matrix() * diagonal_matrix(multipliers, sparse=False)
        hull = by_hand.intersection(rows, by_hand.dual(rows))
        assert hull.nrows() == scaled.hull_dimension() == h
        assert by_hand.words_of(scaled.hull()) == hull
        assert by_hand.words_of(scaled.dual_code()) == by_hand.dual(rows)
        assert scaled.eaqecc_parameters().entanglement == (rows * rows.T).rank()
        word = scaled.minimum_weight_codeword()
        assert word in rows.row_space()
        assert word in scaled
        assert word.hamming_weight() == scaled.minimum_distance()
        assert (scaled == code) == (h == code.hull_dimension())


def test_hull_dimensions_that_cannot_be_reached():
    for q in (2, 3):
        with pytest.raises(ValueError, match=f"above 3.*got {q}.*square 1"):
            PRM(q, 2, 1).with_hull_dimension(0)
    with pytest.raises(ValueError, match="at most the hull dimension 7, got 8"):
        PRM(5, 2, 3).with_hull_dimension(8)
    with pytest.raises(ValueError, match="h must be at least 0, got -1"):
        PRM(5, 2, 3).with_hull_dimension(-1)
