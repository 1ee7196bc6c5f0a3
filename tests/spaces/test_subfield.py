"""Subfield subcodes."""

import random
from math import comb

import by_hand
import pytest
from by_hand import GF8_UNUSUAL, GF9_UNUSUAL
from sage.all import GF, QQ, ZZ, codes, dumps, loads, vector

from sage_prmhull import PRM, limits
from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._prm.formulas import subfields
from sage_prmhull._recursion.parameters import Parameters
from sage_prmhull._spaces.foreign import space_of

GF16_UNUSUAL = GF(16, "u", modulus=[1, 1, 1, 1, 1])


def test_published_dimensions():
    for q, s, m, v, n, k in by_hand.reference("subfield"):
        code = PRM(q, m, v).subfield_subcode(GF(s))
        assert (code.length(), code.dimension()) == (n, k)
        assert code.generator_matrix().dimensions() == (k, n)


@pytest.mark.parametrize(
    ("large", "small", "m"),
    [
        (GF(4), GF(2), 2),
        (GF8_UNUSUAL, GF(2), 1),
        (GF9_UNUSUAL, GF(3), 1),
        (GF(16), GF(4), 1),
        (GF16_UNUSUAL, GF(4, "w"), 1),
        (GF(64), GF8_UNUSUAL, 1),
        (GF(9), GF9_UNUSUAL, 1),
        (GF(5), GF(5), 1),
    ],
    ids=str,
)
def test_it_is_the_part_that_frobenius_fixes(large, small, m, normalization):
    for v in by_hand.degrees(large, m)[:: 1 + large.order() // 8]:
        parent = PRM(large, m, v, normalization)
        for code in (parent, parent.hull()):
            subcode, fixed = code.subfield_subcode(small), by_hand.words_of(code)
            for _ in range(large.degree()):
                fixed = by_hand.intersection(fixed, by_hand.conjugate(fixed, small.degree()))
            embed, rows = subcode.embedding(), subcode.generator_matrix()
            assert (subcode.base_field(), subcode.original_code()) == (small, code)
            assert [embed(x) for x in rows.list()] == fixed.list()
            assert subcode.random_element() in subcode
            if by_hand.is_enumerable(rows, 600):
                least = by_hand.distance(rows)
                assert code.minimum_distance() <= subcode.minimum_distance_bound() <= least
                assert subcode.minimum_distance() == least


def test_the_embedding_is_sages_where_sage_has_one():
    code = PRM(64, 1, 27)
    for size in (2, 4, 8):
        subcode = code.subfield_subcode(size)
        assert all(subcode.embedding()(x) == GF(64)(x) for x in GF(size))
        assert loads(dumps(subcode)) == subcode
    assert code.subfield_subcode(4) == codes.SubfieldSubcode(code, GF(4))


def test_the_published_qubit_code():
    quantum, choose = PRM(8, 2, 7).subfield_subcode(GF(2)).quantum_code(), random.Random(1)
    assert (str(quantum.parameters()), quantum.distance()) == ("[[73, 19, ≥9; 0]]_2", 9)
    places = choose.sample(range(73), 4)
    error = vector(GF(2), [i % 73 in places for i in range(146)])
    assert quantum.decode(quantum.syndrome(error)) == error


def test_a_long_subcode_decodes_without_a_matrix():
    parent = PRM(16, 3, 16)
    sent = vector(GF(2), map(bool, parent.minimum_weight_codeword()))
    with limits.set_to(memory=2 * 10**7):
        code = parent.subfield_subcode(GF(2))
        assert repr(code) == "[4369, 257] subfield subcode of PRM(16, 3, 16) over GF(2)"
        assert code.decoder().decoding_radius() == 127
        assert code.decode_to_code(vector(x + (i < 127) for i, x in enumerate(sent))) == sent


@pytest.mark.parametrize(
    ("field", "error", "text"),
    [
        (GF(8), ValueError, r"field must be a subfield of GF\(16\), but GF\(8\) is not"),
        (GF(3), ValueError, "16 is no power of 3"),
        (GF(256), ValueError, "16 is no power of 256"),
        (QQ, TypeError, "field must be a finite field"),
        ("2", TypeError, "field must be a prime power or a finite field"),
    ],
)
def test_a_field_that_is_no_subfield(field, error, text):
    with pytest.raises(error, match=text):
        PRM(16, 1, 2).subfield_subcode(field)


TOWERS = [(4, 2, 1), (4, 2, 2), (4, 2, 3), (8, 2, 1), (8, 2, 2), (9, 3, 1), (9, 3, 2), (16, 2, 1)]
TOWERS += [(GF16_UNUSUAL, 4, 1), (27, 3, 1), (64, 4, 1), (64, 8, 1), (81, 9, 1), (16, 4, 2)]


def dense(code):
    """The same subcode, from a matrix that knows nothing about forms."""
    return W(code.original_code().generator_matrix()).subfield_subcode(code.base_field())


def subcodes(q, s, m, normalization="first"):
    degrees = by_hand.degrees(q, m)
    step = {(16, 2): 5, (81, 1): 5, (64, 1): 3}.get((q, m), 1)
    return [PRM(q, m, v, normalization).subfield_subcode(s) for v in degrees[::step]]


@pytest.mark.parametrize(("q", "s", "m"), TOWERS, ids=str)
def test_every_count_against_the_dense_route(q, s, m, normalization):
    family, choose = subcodes(q, s, m, normalization), random.Random(0)
    rows = {id(code): dense(code).generator_matrix() for code in family}
    pairs = [(code, code) for code in family] + list(zip(family, family[-3::-1], strict=False))
    pairs += [(choose.choice(family), choose.choice(family)) for _ in range(12)]
    for code, other in pairs:
        mine, theirs = rows[id(code)], rows[id(other)]
        assert code.dimension() == mine.nrows()
        for e in range(GF(s).degree()):
            rank = (mine * by_hand.conjugate(theirs, e).T).rank()
            assert code.galois_hull_dimension(e, other) == mine.nrows() - rank
            duals = code.dual_code().galois_hull_dimension(e, other.dual_code())
            assert duals == theirs.nrows() - rank


def test_counts_at_any_size():
    with limits.set_to(memory=10**7):
        for (q, s, m, v), dimension, hull in [
            ((16, 2, 4, 15), 625, 625),
            ((16, 2, 4, 45), 60575, 9325),
            ((243, 3, 12, 1815), 31758123641341350765452153942, 9800709660498048997513652129),
            ((256, 4, 9, 1360), 2536907073731513869409, 1594748092174754799808),
        ]:
            code = PRM(q, m, v).subfield_subcode(s)
            assert code.dimension() == dimension
            assert code.dual_code().galois_hull_dimension(int(s == 4)) == hull
        # Hamada's formula for points and hyperplanes.
        assert PRM(27, 60, 26).subfield_subcode(3).dimension() == comb(62, 60) ** 3
        assert PRM(49, 30, 500).subfield_subcode(7).dimension() < PRM(49, 30, 500).dimension()
    with pytest.raises(ValueError, match=r"count of a subfield subcode .* above the limit"):
        PRM(16, 5000, 30000).subfield_subcode(2).dimension()
    with pytest.raises(ValueError, match=r"sparse elimination .* above the limit"):
        PRM(16, 9, 20).subfield_subcode(2).dimension()


@pytest.mark.parametrize(("q", "s", "m"), [*TOWERS[:2], *TOWERS[4:10]], ids=str)
def test_bounds_and_decoders_of_subcodes_and_duals(q, s, m, normalization, monkeypatch):
    choose = random.Random(1)
    for subcode in subcodes(q, s, m, normalization):
        for code, plain in (
            (subcode, dense(subcode)),
            (subcode.dual_code(), dense(subcode).dual_code()),
        ):
            if code.dimension() == 0:
                continue
            n, designed = code.length(), space_of(code).designed_distance
            assert designed <= plain.minimum_distance() == code.minimum_distance()
            assert code.minimum_weight_codeword() in plain
            erasures = choose.randrange(designed)
            places = choose.sample(range(n), erasures + (designed - 1 - erasures) // 2)
            sent = plain.random_element()
            error = vector(GF(s), [(i in places) * GF(s).gen() ** i for i in range(n)])
            marks = [int(i in places[:erasures]) for i in range(n)]
            with monkeypatch.context() as patch:
                if space_of(subcode).is_stable:
                    patch.setattr("sage_prmhull._questions.decoding.nearest_codeword", None)
                assert code.decode_to_code((sent + error, marks), "ErrorErasure") == sent


@pytest.mark.parametrize(
    ("q", "s", "m"), [(16, 4, 2), (64, 4, 2), (64, 8, 1), (81, 3, 2), (9, 3, 4)]
)
def test_the_run_of_a_long_code_is_a_run(q, s, m, monkeypatch):
    monkeypatch.setattr(subfields, "_LONGEST_SCAN", 0)

    def is_kept(u, v):
        conjugates = (ZZ(u * s**i % (q ** (m + 1) - 1)) for i in range(6))
        return all(0 < sum(conjugate.digits(q)) <= v for conjugate in conjugates)

    for v in range((q - 1) // (s - 1), m * (q - 1) + 1, (q - 1) // (s - 1)):
        first, count = subfields.longest_run(Parameters(GF(q).characteristic(), q, m, v), s)
        assert count > 0
        assert all(is_kept(first + i * (q - 1), v) for i in range(count))
        assert v % (q - 1) or count + 1 == (q ** (v // (q - 1) + 1) - 1) // (q - 1)


def test_true_distances_of_qubit_codes():
    with limits.set_to(memory=10**6):
        quantum = PRM(16, 2, 15).subfield_subcode(GF(2)).quantum_code()
        assert (str(quantum.parameters()), quantum.distance()) == ("[[273, 111, ≥17; 0]]_2", 17)
        assert PRM(16, 2, 20).subfield_subcode(4).dual_code().minimum_distance_bound() >= 39
        for v in (15 * 2000, 15 * 4000):
            code = PRM(16, 5000, v).subfield_subcode(4)
            expected = (16 ** (v // 15 + 1) - 1) // 15
            assert code.quantum_code().distance() == code.hermitian_quantum_code().distance()
            assert code.quantum_code().distance() == code.dual_code().minimum_distance() == expected


def test_a_long_dual_decodes_in_a_field_without_tables(monkeypatch):
    monkeypatch.setattr("sage_prmhull._arrays.arithmetic.LARGEST_TABLE", 100)
    for code in (PRM(16, 2, 20).subfield_subcode(4), PRM(9, 2, 8, "last").subfield_subcode(3)):
        dual = code.dual_code()
        sent, radius = dual.random_element(), (space_of(dual).designed_distance - 1) // 2
        error = vector(code.base_field(), [i % 5 == 0 and i < 5 * radius for i in range(len(sent))])
        assert dual.decode_to_code(sent + error) == sent


@pytest.mark.parametrize("field", [GF(9), GF9_UNUSUAL], ids=str)
def test_a_subcode_over_the_whole_field_keeps_what_its_code_knows(field):
    code = PRM(9, 40, 123)
    with limits.set_to(memory=10**7):
        same = code.subfield_subcode(field)
        for question in (
            "dimension",
            "minimum_distance",
            "hull_dimension",
            "hermitian_hull_dimension",
        ):
            for step in (lambda x: x, lambda x: x.dual_code(), lambda x: x.hull()):
                if step(code) != code.hull() or "hull" not in question:
                    assert getattr(step(same), question)() == getattr(step(code), question)()
        assert same.hermitian_eaqecc_parameters() == code.hermitian_eaqecc_parameters()
    small = PRM(9, 2, 3).subfield_subcode(field)
    assert small.hull().generator_matrix() == by_hand.galois_hull(*[by_hand.words_of(small)] * 2, 0)


@pytest.mark.parametrize(
    ("large", "small", "m"),
    [
        (GF(4), GF(2), 3),
        (GF(9), GF(3), 2),
        (GF9_UNUSUAL, GF(3), 2),
        (GF16_UNUSUAL, GF(4, "w"), 2),
        (GF(25), GF(5), 1),
        (GF(27), GF(3), 1),
        (GF(64), GF8_UNUSUAL, 1),
        (GF(81), GF(9), 1),
    ],
    ids=str,
)
def test_a_stable_subcode_has_a_lightest_word_of_its_code(large, small, m, normalization):
    q, step = large.order(), (large.order() - 1) // (small.order() - 1)
    for v in range(step, m * (q - 1) + 1, step):
        code = PRM(large, m, v, normalization)
        subcode = code.subfield_subcode(small)
        with limits.set_to(memory=1):
            assert subcode.minimum_distance() == code.minimum_distance()
        word = next(space_of(subcode).low_weight_words())
        assert (word.base_ring(), word.hamming_weight()) == (small, code.minimum_distance())
        rows = code.generator_matrix()
        assert rows.stack(word.apply_map(subcode.embedding())).rank() == rows.nrows()


@pytest.mark.parametrize(("q", "s", "m"), [(8, 2, 1), (9, 3, 1), (16, 4, 1), (25, 5, 1)])
def test_beside_a_stable_degree_the_distance_may_be_larger(q, s, m):
    larger = 0
    for v in range(1, m * (q - 1) + 1):
        subcode = PRM(q, m, v).subfield_subcode(s)
        least = W(subcode.generator_matrix()).minimum_distance("search")
        assert subcode.minimum_distance() == least
        larger += least > PRM(q, m, v).minimum_distance()
    assert larger


def test_the_distance_of_a_stable_subcode_comes_at_any_size():
    assert PRM(81, 40, 820).subfield_subcode(9).minimum_distance() == 62 * 81**29
    assert PRM(81, 2, 20).subfield_subcode(9).minimum_weight_codeword().hamming_weight() == 62 * 81
