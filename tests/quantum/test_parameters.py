"""Quantum parameters, against the symplectic form."""

from itertools import product

import by_hand
import pytest
from sage.all import GF, block_diagonal_matrix, matrix

from sage_prmhull import PRM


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
