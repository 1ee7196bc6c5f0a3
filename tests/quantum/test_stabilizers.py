"""Stabilizer codes against the symplectic form, by brute force."""

import random
from functools import cache
from itertools import product

import by_hand
import pytest
from by_hand import GF8_UNUSUAL, GF9_UNUSUAL
from kinds import LARGE, TINY
from sage.all import GF, codes, dumps, latex, loads, matrix, random_matrix, vector
from sage.coding.decoder import DecodingError

from sage_prmhull import PRM, LinearCodeWithHull, StabilizerCode, limits


def products(first, second):
    half = first.ncols() // 2
    return first[:, :half] * second[:, half:].T - first[:, half:] * second[:, :half].T


def on_sender(rows, n):
    half = rows.ncols() // 2
    return rows[:, :n].augment(rows[:, half : half + n])


def padded(error, c):
    n = len(error) // 2
    return matrix(error.base_ring(), [[*error[:n], *[0] * c, *error[n:], *[0] * c]])


def random_error(field, n, weight, choose):
    error, pairs = vector(field, 2 * n), list(product(field, repeat=2))[1:]
    for place in choose.sample(range(n), int(weight)):
        error[place], error[n + place] = choose.choice(pairs)
    return error


def check_operators(quantum):
    record, rows = quantum.parameters(), quantum.stabilizer_matrix()
    n, kappa, c = record.length, record.dimension, record.entanglement
    logicals, field = quantum.logical_operators(), rows.base_ring()
    assert field.order() == record.field_order
    assert rows.dimensions() == (rows.rank(), 2 * (n + c)) == (n + c - kappa, logicals.ncols())
    assert products(rows, rows).is_zero()
    assert products(on_sender(rows, n), on_sender(rows, n)).rank() == 2 * c
    assert products(logicals, rows).is_zero()
    pairs = matrix(field, 2 * kappa, 2 * kappa, {(i, kappa + i): 1 for i in range(kappa)})
    assert products(logicals, logicals) == (pairs - pairs.T).dense_matrix()
    assert logicals[:, n : n + c].is_zero()
    assert logicals[:, 2 * n + c :].is_zero()


def check_correction(quantum, weight, choose):
    record, rows = quantum.parameters(), quantum.stabilizer_matrix()
    for _ in range(3):
        error = random_error(rows.base_ring(), record.length, weight, choose)
        syndrome = quantum.syndrome(error)
        assert syndrome == products(rows, padded(error, record.entanglement)).column(0)
        residue = quantum.decode(syndrome) - error
        assert (
            residue == 0 or rows.stack(padded(residue, record.entanglement)).rank() == rows.rank()
        )


def brute_force(quantum):
    """Return the least weights of a harmful undetected error and of any undetected error."""
    record, rows = quantum.parameters(), quantum.stabilizer_matrix()
    n, sent = record.length, on_sender(rows, record.length)
    undetected = (-sent[:, n:]).augment(sent[:, :n]).right_kernel()
    if undetected.cardinality() > 1100:
        return None
    errors = [(sum(bool(e[i] or e[n + i]) for i in range(n)), e) for e in undetected if e]
    errors.sort(key=lambda pair: pair[0])
    group, least = rows.row_space(), errors[0][0] if errors else n + 1
    harmful = (w for w, error in errors if padded(error, record.entanglement).row(0) not in group)
    return next(harmful, least), least


def check_distance(quantum, choose):
    """Return whether the code is impure."""
    if (found := brute_force(quantum)) is None:
        return False
    distance, least = found
    assert (quantum.distance(), quantum.is_pure()) == (distance, distance == least)
    assert quantum.parameters().distance_bound <= distance
    assert quantum.decoding_radius() >= (distance - 1) // 2
    check_correction(quantum, (distance - 1) // 2, choose)
    return distance > least


@pytest.mark.parametrize("make", [*TINY.values(), *LARGE.values()], ids=[*TINY, *LARGE])
def test_every_kind_of_code_gives_quantum_codes(make):
    code, choose = make(), random.Random(1)
    made = [code.quantum_code(), code.dual_code().quantum_code(code.hull())]
    made += [code.hermitian_quantum_code()] if code.base_field().degree() % 2 == 0 else []
    # Sage's own matrices are slow over the larger odd non-prime fields.
    for quantum in made if code.length() < 60 else made[-1:]:
        check_operators(quantum)
        check_distance(quantum, choose)
        check_correction(quantum, min(quantum.decoding_radius(), code.length()), choose)


@pytest.mark.parametrize(("q", "m"), [(2, 2), (3, 1), (4, 1), (5, 1)])
def test_all_pairs_of_degrees(q, m, normalization):
    choose = random.Random(2)
    for v, w in product(by_hand.degrees(q, m)[:-1], repeat=2):
        quantum = PRM(q, m, v, normalization).quantum_code(PRM(q, m, w))
        rows, n = quantum.stabilizer_matrix(), quantum.parameters().length
        first, second = by_hand.basis(q, m, v, normalization), by_hand.basis(q, m, w)
        assert by_hand.echelon(on_sender(rows, n)) == matrix.block_diagonal(first, second)
        check_operators(quantum)
        check_distance(quantum, choose)


@pytest.mark.parametrize("field", [GF(2), GF(3), GF(4), GF9_UNUSUAL], ids=str)
def test_random_codes_impure_ones_included(field):
    choose, impure, n = random.Random(3), 0, {2: 9, 3: 6, 4: 6, 9: 5}[field.order()]
    for _ in range(25):
        rows = random_matrix(field, choose.randint(n // 2, n - 2), n).dense_matrix()
        # A light word of the hull makes the code impure, if the rest is good.
        light = matrix(field, [[1] * field.characteristic() + [0] * (n - field.characteristic())])
        code = LinearCodeWithHull(by_hand.galois_hull(rows, light, 0).stack(light))
        made = [code.quantum_code(), code.quantum_code(LinearCodeWithHull(rows))]
        for quantum in made + [code.hermitian_quantum_code() for _ in range(field.degree() - 1)]:
            check_operators(quantum)
            impure += check_distance(quantum, choose)
    assert impure or field is GF9_UNUSUAL


def test_an_impure_code_corrects_beyond_its_classical_codes():
    repeat, whole = matrix(GF(2), [[1] * 5]), matrix.identity(GF(2), 5)
    parity = repeat.right_kernel_matrix()
    first, second = parity.tensor_product(repeat), whole.tensor_product(parity)
    shor = LinearCodeWithHull(first).quantum_code(LinearCodeWithHull(second))
    assert (shor.parameters().distance_bound, shor.distance(), shor.is_pure()) == (2, 5, False)
    for seed in range(9):
        check_correction(shor, 2, random.Random(seed))


def test_the_principal_block_says_who_needs_a_pair():
    code = PRM(4, 3, 4)
    rows, n, k, c = code.quantum_code().stabilizer_matrix(), 85, 35, 11
    assert rows[:c, :n] == by_hand.evaluated(4, 3, code.principal_monomials())
    assert rows[k : k + c, 2 * n + c :] == -code.principal_block().dense_matrix()
    assert rows[c:k, n : n + c].is_zero()


@cache
def raised(q, m, v):
    code = PRM(q, m, v)
    return code.with_hermitian_hull_dimension(code.dimension()).hermitian_quantum_code()


# R. San-José's thesis, Examples F.3.10, F.3.13, F.4.5 and F.4.7; the last two go beyond its range.
@pytest.mark.parametrize(
    ("parameters", "expected"),
    [
        ((4, 3, 1), (85, 77, 3, 2)),
        ((9, 2, 2), (91, 79, 4, 3)),
        ((16, 2, 1), (273, 267, 3, 4)),
        ((25, 2, 1), (651, 645, 3, 5)),
        ((25, 2, 2), (651, 639, 4, 5)),
        ((16, 2, 2), (273, 261, 4, 4)),
        ((25, 2, 5), (651, 609, 7, 5)),
    ],
)
def test_published_hermitian_codes(parameters, expected):
    quantum = raised(*parameters)
    record, rows = quantum.parameters(), quantum.stabilizer_matrix()
    assert (record.length, record.dimension, quantum.distance(), record.field_order) == expected
    assert (record.entanglement, quantum.is_pure()) == (0, True)
    assert rows.dimensions() == (rows.rank(), 2 * expected[0])
    assert (rows.nrows(), products(rows, rows).is_zero()) == (expected[0] - expected[1], True)
    check_correction(quantum, (expected[2] - 1) // 2, random.Random(4))


@pytest.mark.parametrize("q", [8, GF8_UNUSUAL], ids=str)
def test_published_asymmetric_codes(q):
    for c in range(4):
        scaled = PRM(q, 2, 1).with_relative_hull_dimension(PRM(q, 2, 4), 3 - c)
        quantum = PRM(q, 2, 4).quantum_code(scaled)
        assert str(quantum.parameters()) == f"[[73, {55 + c}, ≥6/≥3; {c}]]_8"
        check_operators(quantum)


@pytest.mark.parametrize("field", [GF(16), GF(16, "u", modulus=[1, 1, 1, 1, 1]), GF(81)], ids=str)
def test_hermitian_codes_over_non_prime_qudits(field):
    quantum = PRM(field, 1, 12).hermitian_quantum_code()
    assert quantum.parameters().entanglement > 0
    check_operators(quantum)
    check_correction(quantum, 6, random.Random(5))


@pytest.mark.parametrize(("q", "m"), [(4, 3), (7, 2), (9, 2), (3, 4)])
def test_distance_is_settled_in_every_degree(q, m):
    for v in by_hand.degrees(q, m)[:-2]:
        code = PRM(q, m, v)
        with limits.set_to(work=10**8):
            assert code.quantum_code().distance() == code.dual_code().minimum_distance()


def test_any_size_until_a_matrix_is_needed():
    quantum = PRM(101, 12, 333).quantum_code()
    with limits.set_to(memory=1):
        assert (quantum.distance(), quantum.is_pure()) == (35 * 101**3, True)
        assert repr(quantum) == f"{quantum.parameters()} CSS code of PRM(101, 12, 333)"
        assert latex(quantum).startswith(latex(quantum.parameters()))
        assert {quantum: 1}[loads(dumps(quantum))] == 1
    with pytest.raises(ValueError, match=r"distance is at least \d+, but .* above the limit"):
        PRM(121, 4, 350).hermitian_quantum_code().distance()


def test_equality():
    code, hamming = PRM(4, 1, 1), codes.HammingCode(GF(2), 3)
    made = [code.quantum_code(), code.hermitian_quantum_code(), code.quantum_code(PRM(4, 1, 2))]
    made += [PRM(4, 1, 2).quantum_code(code), StabilizerCode(hamming)]
    assert [a == b for a in made for b in made] == [a is b for a in made for b in made]
    assert [loads(dumps(quantum)) for quantum in made] == made
    assert code.quantum_code(LinearCodeWithHull(code.generator_matrix()[::-1])) == made[0] != code


def test_bad_arguments():
    code = PRM(5, 2, 3)
    quantum = code.quantum_code()
    for call, error, text in [
        (
            lambda: quantum.syndrome([0] * 67),
            ValueError,
            "error must have length 62, got length 67",
        ),
        (lambda: quantum.syndrome(3), TypeError, "error must be a vector"),
        (lambda: quantum.decode([0]), ValueError, "syndrome must have length 20, got length 1"),
        (lambda: quantum.decode(vector(GF(7), 20)), TypeError, "syndrome must have entries in"),
        (lambda: quantum.decode(range(20)), TypeError, "syndrome must be a vector"),
        (lambda: quantum.decode([*range(20)]), DecodingError, "no error on at most 2 qudits"),
        (lambda: quantum.write_mtxe(3), TypeError, "path must be a file name, got 3"),
        (lambda: code.quantum_code(PRM(5, 1, 1)), ValueError, "other must have length 31"),
        (code.hermitian_quantum_code, ValueError, "q must be a square"),
        (lambda: StabilizerCode(3), TypeError, "code must be a linear code or a matrix, got 3"),
        (lambda: StabilizerCode(code, code, True), ValueError, "other must be None"),
    ]:
        with pytest.raises(error, match=text):
            call()
