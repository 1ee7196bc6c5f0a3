"""Stabilizer codes from any rows (X | Z), against a list of all undetected errors."""

import random

import by_hand
import numpy as np
import pytest
from by_hand import GF9_UNUSUAL
from chains import is_logical_of_weight, locally_rotated
from sage.all import GF, codes, dumps, latex, loads, matrix, random_matrix, vector

from sage_prmhull import PRM, StabilizerCode, limits
from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._questions.loop import Distance

from_stabilizers = StabilizerCode.from_stabilizers
EIGHT = ["XXXXXXXX", "ZZZZZZZZ", "IXIXYZYZ", "IXZYIXZY", "IYXZXZIY"]
SHOR = "ZZ_______ _ZZ______ ___ZZ____ ____ZZ___ ______ZZ_ _______ZZ XXXXXX___ ___XXXXXX"


def swapped(rows):
    half = rows.ncols() // 2
    return (-rows[:, half:]).augment(rows[:, :half])


def qudits(error):
    return len({i % (len(error) // 2) for i in error.nonzero_positions()})


def random_checks(field, n, count, choose):
    """Rows that mostly commute; some touch few qudits, which makes the code degenerate."""
    rows = matrix(field, 0, 2 * n)
    if choose.random() < 0.5:
        rows = rows.stack(vector(field, [1, choose.randrange(2)] + [0] * (2 * n - 2)))
    while rows.nrows() < count:
        commuting = swapped(rows).right_kernel() if choose.random() < 0.9 else field ** (2 * n)
        rows = rows.stack(commuting.random_element())
    return rows


@pytest.fixture(params=["cheapest", "expansion", "supports"])
def _route(request, monkeypatch):
    module = "sage_prmhull._quantum.symplectic_weight."
    if request.param == "expansion":
        monkeypatch.setattr(module + "support_work", lambda *_: 10**30)
    if request.param == "supports":
        monkeypatch.setattr(module + "_LARGEST_EXPANDED_FIELD", 0)


@pytest.mark.usefixtures("_route")
@pytest.mark.parametrize(
    ("field", "n"), [(GF(2), 9), (GF(3), 6), (GF(4), 5), (GF(5), 4), (GF9_UNUSUAL, 3)], ids=str
)
def test_every_method_against_brute_force(field, n):
    choose, purities = random.Random(n), set()
    for count in [n - 1] * (14 if n > 5 else 3) + [n - 2 * (n > 5), n, n, n + 1]:
        rows = random_checks(field, n, count, choose)
        quantum, span = from_stabilizers(rows), rows.row_space()
        undetected = [x for x in swapped(rows).right_kernel() if x]
        c = (swapped(rows) * rows.T).rank() // 2
        k = n - span.dimension() + c
        harmless = span.intersection(swapped(rows).right_kernel())
        by_weight = sorted(undetected, key=qudits)
        d = next((qudits(x) for x in by_weight if k == 0 or x not in harmless), n + 1)
        low, high = quantum.distance_bounds()
        assert quantum.parameters().distance_bound <= low <= d <= high
        assert str(quantum.parameters(exact=True)) == f"[[{n}, {k}, {d}; {c}]]_{field.order()}"
        assert quantum.minimum_distance() == d
        assert quantum.is_pure() == (d == qudits(by_weight[0]))
        assert is_logical_of_weight(quantum, quantum.minimum_weight_logical(), d)
        stabilizer, logicals = quantum.stabilizer_matrix(), quantum.logical_operators()
        assert stabilizer.rank() == stabilizer.nrows() == span.dimension()
        assert (swapped(stabilizer) * stabilizer.stack(logicals).T).is_zero()
        assert stabilizer[:, [*range(n), *range(n + c, 2 * n + c)]].row_space() == span
        assert swapped(logicals) * logicals.T == swapped(matrix.identity(field, 2 * k))
        assert quantum.decoding_radius() == (d - 1) // 2
        support = choose.sample(range(n), (d - 1) // 2)
        error = vector(field, [field.random_element() * (i % n in support) for i in range(2 * n)])
        assert quantum.decode(quantum.syndrome(error)) - error in harmless
        assert loads(dumps(quantum)).stabilizer_matrix() == stabilizer
        assert quantum == from_stabilizers(by_hand.echelon(rows)) != from_stabilizers(rows[:1])
        purities.add(quantum.is_pure())
    assert purities == {False, True} or n <= 5


@pytest.mark.usefixtures("_route")
def test_degenerate_codes_correct_half_their_distance():
    shor = from_stabilizers(SHOR).stabilizer_matrix()
    rows = locally_rotated(shor, random.Random(0))
    quantum = from_stabilizers(rows)
    assert (str(quantum.parameters(exact=True)), quantum.is_pure()) == ("[[9, 1, 3; 0]]_2", False)
    for i in range(9):
        for x, z in ((1, 0), (0, 1), (1, 1)):
            error = vector(GF(2), 18)
            error[i], error[9 + i] = x, z
            assert quantum.decode(quantum.syndrome(error)) - error in rows.row_space()


def test_a_bch_code_keeps_its_distance_when_its_linearity_is_hidden():
    linear = StabilizerCode(codes.BCHCode(GF(4), 63, 5).parity_check_matrix(), hermitian=True)
    quantum = from_stabilizers(locally_rotated(linear.stabilizer_matrix(), random.Random(0)))
    assert str(quantum.parameters(exact=True)) == "[[63, 45, 5; 0]]_2"
    assert is_logical_of_weight(quantum, quantum.minimum_weight_logical(), 5)


@pytest.mark.parametrize("q", [11, 16, 101, 2**31 - 1])
def test_a_rotated_mds_code_over_a_large_field(q):
    points = [GF(q).multiplicative_generator() ** i for i in range(8)]
    checks = matrix([[x**i for x in points] for i in range(4)])
    rows = checks.block_sum(checks)
    for i in range(8):
        rows.add_multiple_of_column(i, 8 + i, points[i])
        rows.add_multiple_of_column(8 + i, i, points[7 - i])
    quantum, error = from_stabilizers(rows), vector(GF(q), [1, 2, *[0] * 6, 3, 4, *[0] * 6])
    assert (quantum.parameters().distance_bound, quantum.decoding_radius()) == (5, 2)
    assert quantum.decode(quantum.syndrome(error)) == error


@pytest.mark.parametrize(
    "make",
    [
        lambda: PRM(2, 2, 1).quantum_code(),
        lambda: PRM(4, 1, 1).hermitian_quantum_code(),
        lambda: PRM(9, 1, 1).with_hull_dimension(2).quantum_code(),
        lambda: PRM(GF9_UNUSUAL, 1, 1).hermitian_hull().hermitian_quantum_code(),
        lambda: from_stabilizers(EIGHT),
    ],
)
def test_a_code_reads_its_own_export(make):
    quantum = make()
    field, rows = quantum.base_field(), quantum.stabilizer_matrix()
    exports = [rows, quantum.stabilizer_array(), rows.str(), rows.rows() * 2]
    exports += [quantum.pauli_strings()] if field.order() == 2 else []
    for export in exports:
        twin = from_stabilizers(export, field)
        assert (twin, hash(twin), twin.stabilizer_matrix()) == (quantum, hash(quantum), rows)
        assert twin.parameters(exact=True) == quantum.parameters(exact=True)


@pytest.mark.parametrize(
    "strings",
    [
        ["XZZXI", "IXYZX"],
        ("+XZZX_", "-_XYZX"),
        ["xzzxi", "ixyzx"],
        ["+iXZZX_", "-i_XYZX"],
        "XZZXI\r\n\r\n\u2212IXYZX\r\n",
        "XZZXI, IXYZX",
        "X Z Z X I\nI X Y Z X",
        "['XZZXI', 'IXYZX']",
        np.array(["XZZXI", "IXYZX"]),
        ["[1 0 0 1 0|0 1 1 0 0]", "[0 1 1 0 1|0 0 1 1 0]"],
    ],
    ids=ascii,
)
def test_pauli_strings_in_every_spelling(strings):
    expected = matrix(GF(2), [[1, 0, 0, 1, 0, 0, 1, 1, 0, 0], [0, 1, 1, 0, 1, 0, 0, 1, 1, 0]])
    assert from_stabilizers(strings, 2) == from_stabilizers(expected)


def test_stim_both_ways():
    stim = pytest.importorskip("stim")
    quantum = from_stabilizers([-stim.PauliString(text) for text in EIGHT])
    assert quantum.pauli_strings() == tuple(EIGHT)
    checks, logicals = ([*map(stim.PauliString, quantum.pauli_strings(x))] for x in (False, True))
    assert all(x.commutes(y) for x in checks for y in checks + logicals)


@pytest.mark.parametrize(
    ("arguments", "error", "message"),
    [
        ((["XX", "ZZZ"],), ValueError, "row 2 of rows must have 2 letters like row 1, got 3"),
        ((["XX", "ZA"],), ValueError, "row 2 of rows must have a letter .* got 'A' in 'ZA'"),
        ((["X0 Z3"],), ValueError, "row 1 of rows must have a letter"),
        ((["iXX"],), ValueError, "must show whether its i is a phase"),
        ((["XX"], 3), ValueError, "field must be None or 2 for Pauli strings, got 3"),
        (([[1, 0, 1]], 2), ValueError, "rows must have an even number of columns, .* got 3"),
        (([[1, 0]],), TypeError, "field must be given"),
        ((None,), TypeError, "rows must be a linear code or a matrix, got None"),
        (([], 2), ValueError, "rows must have"),
    ],
)
def test_bad_rows(arguments, error, message):
    with pytest.raises(error, match=message):
        from_stabilizers(*arguments)


def test_only_a_css_code_has_distances_of_one_type():
    assert (from_stabilizers(SHOR).x_distance(), from_stabilizers(SHOR).z_distance()) == (3, 3)
    with pytest.raises(ValueError, match=r"z_distance\(\) needs a CSS code"):
        from_stabilizers(EIGHT).z_distance()


def test_exact_parameters_print_without_a_sign_and_change_no_other_printing():
    quantum = from_stabilizers(SHOR)
    before, record = repr(quantum), quantum.parameters(exact=True)
    assert (str(record), str(latex(record))) == ("[[9, 1, 3; 0]]_2", "[[9, 1, 3; 0]]_{2}")
    assert repr(quantum) == before == "[[9, 1, ≥2/≥3; 0]]_2 stabilizer code"
    assert str(loads(dumps(record))) == str(record)
    with pytest.raises(TypeError, match="exact must be True or False, got 'yes'"):
        quantum.parameters("yes")


def test_bounds_are_never_refused():
    rows = random_matrix(GF(2), 150, 400)
    family = [
        W(rows),
        StabilizerCode(rows),
        from_stabilizers(rows),
        PRM(64, 4, 100).hermitian_hull(),
    ]
    for code in [*family, family[-1].hermitian_quantum_code()]:
        for lowered in ({"work": 1}, {"memory": 1}, {"work": 10**8}):
            with limits.set_to(**lowered):
                low, high = code.distance_bounds()
                assert 0 <= low <= high


@pytest.mark.usefixtures("_route")
@pytest.mark.parametrize(("field", "n"), [(GF(2), 10), (GF(3), 6), (GF(4), 5)], ids=str)
def test_each_proof_reaches_the_end_without_a_first_look(field, n, monkeypatch):
    monkeypatch.setattr(Distance, "_try", lambda *_: True)
    choose = random.Random(n)
    for count in [n - 1] * 3 + [n, n + 1]:
        rows = random_checks(field, n, count, choose)
        undetected = swapped(rows).right_kernel()
        harmless = rows.row_space().intersection(undetected)
        errors = (x for x in undetected if x and (harmless == undetected or x not in harmless))
        assert from_stabilizers(rows).distance() == min(map(qudits, errors))


def test_a_code_that_detects_every_error_corrects_it():
    quantum = from_stabilizers(["XI", "ZI", "IY", "XZ"])
    error = vector(GF(2), [1, 1, 0, 1])
    assert (quantum.distance(), quantum.decode(quantum.syndrome(error))) == (3, error)
    with pytest.raises(ValueError, match="needs an undetected error"):
        quantum.minimum_weight_logical()
