"""Bounds on quantum codes, and the table that shows them."""

import csv
import json
import random
from fractions import Fraction
from math import comb

import pytest
from kinds import TINY
from sage.all import GF, ZZ, dumps, latex, loads

from sage_prmhull import PRM, EAQECCParameters, hull_table, limits, quantum_table
from sage_prmhull._front.cli import main

BOUNDS = ("asymmetric", "symmetric", "pure")


def by_definition(n, k, z, x, c, q):
    def ball(size, d):
        return sum(comb(n, i) * size**i for i in range(d))

    checks, d = n + c - k, min(x, z)
    chance = Fraction(q ** (2 * n - checks) - q ** (checks - 2 * c), q ** (2 * n) - 1)
    found = {
        "asymmetric": chance * (ball(q - 1, x) * ball(q - 1, z) - 1) >= 1,
        "symmetric": chance * (ball(q * q - 1, d) - 1) >= 1,
    }
    if c == 0 and n > k and d >= 2 and (n - k) % 2 == 0:
        found["pure"] = q ** (n - k + 2) <= ball(q * q - 1, d)
    return found


def test_bounds_against_their_definition():
    choose, seen = random.Random(0), set()
    for _ in range(1500):
        n = choose.randint(1, 40)
        k = choose.randint(0, n)
        distances = [choose.randint(1, choose.choice([n + 1, (n - k) // 3 + 2])) for _ in range(2)]
        numbers = (
            n,
            k,
            *distances,
            choose.choice([0, choose.randint(0, n - k)]),
            choose.choice([2, 3, 4, 9]),
        )
        record, expected = EAQECCParameters(*map(ZZ, numbers)), by_definition(*numbers)
        for bound, exceeds in expected.items():
            if exceeds or k >= (2 if bound == "pure" else 1):
                assert record.exceeds_gilbert_varshamov(bound) == exceeds
            else:
                with pytest.raises(ValueError, match=r"does not apply to .*: it needs κ ≥ [12]"):
                    record.exceeds_gilbert_varshamov(bound)
        seen |= set(expected.items())
        if "pure" not in expected:
            with pytest.raises(ValueError, match=r"'pure' does not apply to .*: it needs"):
                record.exceeds_gilbert_varshamov("pure")
    assert len(seen) == 6


@pytest.mark.parametrize(
    ("numbers", "bound", "rule"),
    [
        ((3, 1, 2, 2, 0, 2), "pure", "κ ≥ 2"),
        ((5, 0, 6, 6, 0, 2), "symmetric", "κ ≥ 1"),
        ((5, 0, 6, 6, 0, 2), "asymmetric", "κ ≥ 1"),
        ((20, 2, 2, 2, 0, 6), "symmetric", "a prime power q"),
    ],
)
def test_no_bound_promises_a_code_that_does_not_exist(numbers, bound, rule):
    with pytest.raises(ValueError, match=f"does not apply to .*: it needs {rule}"):
        EAQECCParameters(*numbers).exceeds_gilbert_varshamov(bound)


def test_the_latex_of_a_table_names_its_codes_and_sets_symbols_in_math_mode():
    title, heading = str(latex(quantum_table(4, 2, "hermitian"))).splitlines()[1:3]
    assert r"Hermitian codes from $\mathrm{PRM}(q, m, v)$ for $q = 4$ and $m = 2$" in title
    assert heading.startswith(r"$v$ & $n$ & $\kappa$ & $\delta$ & $c$ & $\mbox{least } c$ & ")
    assert "exceeds Gilbert-Varshamov" in heading
    title, heading = str(latex(loads(dumps(hull_table(9, 3))))).splitlines()[1:3]
    assert "for $q = 9$ and $m = 3$" in title
    assert heading.startswith("$v$ & case & $n$ & $k$ & $d$ & ")


def test_published_codes():
    for record, expected in [
        (PRM(8, 2, 7).subfield_subcode(2).eaqecc_parameters(), [True, False, False]),
        (PRM(4, 3, 1).hermitian_eaqecc_parameters(), [True, True, True]),
        (PRM(5, 2, 3).eaqecc_parameters(), [False, False]),
        (PRM(101, 12, 1).eaqecc_parameters(), [True, True]),
    ]:
        assert list(map(record.exceeds_gilbert_varshamov, BOUNDS[: len(expected)])) == expected
    with pytest.raises(ValueError, match="bound must be one of"):
        record.exceeds_gilbert_varshamov("hamming")
    with pytest.raises(ValueError, match="above the limit"):
        PRM(101, 12, 1100).eaqecc_parameters().exceeds_gilbert_varshamov("symmetric")


def test_singleton_bounds():
    # The five-qubit code, a teleportation, and Grassl's code beyond the bound of Brun and others.
    for n, d, c, most in [(5, 3, 0, 1), (7, 7, 6, 1), (9, 6, 1, 1), (9, 6, 4, 3), (10, 1, 0, 10)]:
        assert EAQECCParameters(*map(ZZ, (n, 0, d, d, c, 2))).singleton_bound() == most
    for make in TINY.values():
        record = make().eaqecc_parameters()
        assert record.dimension <= record.singleton_bound()


FAMILIES = [
    (5, 2),
    (4, 2, "hermitian"),
    (9, 1, "hermitian"),
    (8, 2, "css", 2),
    (7, 1, "asymmetric"),
]
FAMILIES += [(16, 1, "hermitian", GF(4, "w")), (4, 2, "asymmetric", 2), (2, 3)]


@pytest.mark.parametrize("family", FAMILIES, ids=str)
def test_each_row_describes_its_code(family):
    table = quantum_table(*family)
    assert len(table) > 2
    for row in table:
        quantum = row.quantum_code()
        record, rows = quantum.parameters(), quantum.stabilizer_matrix()
        assert (row.length, row.dimension) == (record.length, rows.ncols() // 2 - rows.nrows())
        assert 0 <= row.least_entanglement <= row.entanglement == rows.ncols() // 2 - row.length
        assert (row.distance, row.is_exact) == (quantum.distance(), True)
        z, x = (row.z_distance, row.x_distance) if row.w is not None else [row.distance] * 2
        assert row.w is None or (z, x) == (quantum.z_distance(), quantum.x_distance())
        numbers = row.length, row.dimension, z, x, row.entanglement, record.field_order
        expected = by_definition(*map(int, numbers))
        assert row.exceeds == tuple(filter(expected.get, BOUNDS))
        assert 0 < row.dimension <= EAQECCParameters(*numbers).singleton_bound()
    twin = loads(dumps(table))
    assert (twin, list(twin), twin[1].quantum_code()) == (
        table,
        list(table),
        table[1].quantum_code(),
    )


def test_rows_are_left_out_just_without_logical_qudits_and_scaling_reaches_the_least():
    rows = {row.v: row for row in quantum_table(7, 2)}
    for v in range(14):
        code = PRM(7, 2, v)
        assert (v in rows) == (code.eaqecc_parameters().dimension > 0)
        if v in rows:
            h = code.dimension() - rows[v].least_entanglement
            scaled = code.with_hull_dimension(h).generator_matrix()
            assert (scaled * scaled.T).rank() == rows[v].least_entanglement
            with pytest.raises(ValueError, match="h must be at most"):
                code.with_hull_dimension(h + 1)


def test_a_bound_is_marked_in_every_form(capsys):
    with limits.set_to(work=5 * 10**9):
        table = quantum_table(16, 2, "css", 2)
    count = sum(not row.is_exact for row in table)
    assert 0 < count == repr(table).count("≥") == table._repr_html_().count("≥") < len(table)
    assert (latex(table).count(r"\geq"), str(latex(table)).isascii()) == (count, True)
    assert [row["is_exact"] for row in csv.DictReader(table.csv().splitlines())].count(
        "no"
    ) == count
    assert [row["is_exact"] for row in json.loads(table.json())].count(False) == count


def test_the_command(capsys):
    for flags, family in [
        ([], ()),
        (["--hermitian"], ("hermitian",)),
        (["--asymmetric"], ("asymmetric",)),
    ]:
        table = quantum_table(4, 1, *family)
        for form, expected in (([], repr(table)), (["--csv"], table.csv())):
            assert main(["4", "1", "--quantum", *flags, *form]) == 0
            assert capsys.readouterr().out.strip() == expected.strip()
    main(["4", "2", "--quantum", "--subfield", "2", "--relative", "3", "--json"])
    found = json.loads(capsys.readouterr().out)
    assert (found["subfield"], found["construction"]) == (2, "asymmetric")
    assert {row["w"] for row in found["rows"]} == {3}


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        ((5, 2, "hermitian"), "q must be a square"),
        ((16, 2, "hermitian", 2), "subfield must be a square"),
        ((16, 2, "css", 8), "subfield must be a subfield"),
        ((5, 2, "steane"), "construction must be one of"),
        ((5, 0), "m must be at least 1"),
        ((101, 12), "above the limit"),
        ((2**61 - 1, 2, "asymmetric"), "above the limit"),
    ],
)
def test_bad_tables(arguments, text):
    with pytest.raises(ValueError, match=text):
        quantum_table(*arguments)
