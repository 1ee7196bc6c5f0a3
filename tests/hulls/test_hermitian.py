"""Hermitian hulls, against the GAP table and intersections."""

import by_hand
import pytest
from by_hand import GF9_UNUSUAL

from sage_prmhull import PRM


def conjugate(rows):
    root = rows.base_ring().order().sqrt()
    return rows.apply_map(lambda entry: entry**root)


def test_every_row_of_the_hermitian_gap_table(normalization):
    for q, m, v, expected in by_hand.reference("hermitian"):
        assert PRM(q, m, v, normalization).hermitian_hull_dimension() == expected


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
