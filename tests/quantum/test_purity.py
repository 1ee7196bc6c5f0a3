"""The purity theorem, against the weights of the normalizer and of the stabilizer."""

from itertools import combinations_with_replacement

import by_hand
import pytest
from chains import distribution, is_logical_of_weight, least_outside

from sage_prmhull import PRM, LimitError, limits, quantum_table
from sage_prmhull._questions import routes


def by_weights(first, second, e=0):
    """The least weight of a logical error, and of an undetected one; None if too long to count."""
    normalizer = distribution(by_hand.dual(second))
    stabilizer = distribution(by_hand.galois_hull(first, second, e))
    if None in (normalizer, stabilizer):
        return None
    return least_outside(normalizer, stabilizer), least_outside(normalizer, normalizer)


@pytest.fixture
def _no_search(monkeypatch):
    def fail(*_):
        raise AssertionError("searched")

    for route in (routes.InformedSearch, routes.Count):
        monkeypatch.setattr(route, "step", fail)
        monkeypatch.setattr(route, "finish", fail)


@pytest.mark.parametrize("normalization", ["first", "last"])
@pytest.mark.parametrize(("q", "m"), [(2, 3), (3, 2), (4, 2), (5, 1), (8, 1), (9, 1)])
def test_every_pair_of_degrees_is_pure_and_has_a_witness(q, m, normalization):
    confirmed = 0
    for a, b in combinations_with_replacement(by_hand.degrees(q, m), 2):
        first, second = (by_hand.basis(q, m, v, normalization) for v in (a, b))
        flips, phases = by_weights(first, second), by_weights(second, first)
        if flips and phases:
            quantum = PRM(q, m, a, normalization).quantum_code(PRM(q, m, b, normalization))
            assert (quantum.x_distance(),) * 2 == flips
            assert (quantum.z_distance(),) * 2 == phases
            assert quantum.is_pure()
            if quantum.parameters().dimension:
                error = quantum.minimum_weight_logical()
                assert is_logical_of_weight(quantum, error, quantum.distance())
            confirmed += 1
    assert confirmed > 10


@pytest.mark.parametrize(("q", "m"), [(4, 1), (4, 2), (9, 1), (16, 1), (25, 1)])
def test_hermitian_codes(q, m):
    confirmed = 0
    for v in by_hand.degrees(q, m):
        rows = by_hand.basis(q, m, v)
        if found := by_weights(rows, rows, by_hand.field(q).degree() // 2):
            quantum = PRM(q, m, v).hermitian_quantum_code()
            assert (quantum.distance(), quantum.is_pure()) == (found[0], found[0] == found[1])
            confirmed += 1
    assert confirmed > 3


@pytest.mark.usefixtures("_no_search")
@pytest.mark.parametrize(("q", "m"), [(7, 2), (4, 3), (9, 2)])
def test_a_witness_needs_no_search(q, m):
    for v in range(1, m * (q - 1)):
        made = [PRM(q, m, v).quantum_code(PRM(q, m, w)) for w in (v, v // 2 + 1, m * (q - 1) - 1)]
        if q == 9 and v % 2:
            made.append(PRM(q, m, v).hermitian_quantum_code())
        for quantum in made:
            if quantum.parameters().dimension:
                error = quantum.minimum_weight_logical()
                assert is_logical_of_weight(quantum, error, quantum.distance())


@pytest.mark.usefixtures("_no_search")
def test_any_size():
    assert PRM(101, 12, 867).quantum_code().distance() == 747171126883375269
    with limits.set_to(memory=10**6):
        for v in range(1, 288, 7):
            quantum = PRM(49, 6, v).quantum_code(PRM(49, 6, 100))
            assert quantum.is_pure()
            assert quantum.z_distance() == PRM(49, 6, v).dual_code().minimum_distance()
    assert all(row.z_is_exact and row.x_is_exact for row in quantum_table(7, 3, "asymmetric"))
    record = PRM(49, 6, 200).hermitian_quantum_code().parameters(exact=True)
    assert record.distance == PRM(49, 6, 88).minimum_distance()


def test_no_theorem_is_claimed_outside_its_hypotheses():
    across = PRM(49, 6, 200).quantum_code(PRM(49, 6, 190, "last"))
    for quantum in (across, PRM(49, 6, 198).hermitian_quantum_code()):
        with pytest.raises(LimitError):
            quantum.distance()


def test_the_length_and_the_distance_of_a_record():
    quantum = PRM(5, 2, 3).quantum_code()
    assert (quantum.length(), quantum.parameters(exact=True).distance) == (31, 5)
    assert not hasattr(quantum.parameters(), "distance")
