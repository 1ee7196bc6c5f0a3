"""The search for low-weight and nearest words, against GAP's enumeration and published values."""

import io
import random
import re
import sys

import by_hand
import numpy as np
import pytest
from by_hand import GF8_UNUSUAL, GF9_UNUSUAL
from chains import every_job
from cysignals.alarm import AlarmInterrupt
from sage.all import GF, codes, libgap, matrix, random_matrix, set_random_seed, vector

from sage_prmhull import PRM, StabilizerCode, limits
from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._arrays.arithmetic import arithmetic_of
from sage_prmhull._bridge.gap import plain_code
from sage_prmhull._questions.searching import information_sets_avoiding
from sage_prmhull._search import enumeration, meet_in_the_middle, minimal_supports
from sage_prmhull._search.loops.work import Work

FIELDS = [GF(2), GF(3), GF(4), GF(5), GF(7), GF8_UNUSUAL, GF9_UNUSUAL, GF(11), GF(16), GF(27)]


def counts(rows, word=None):
    """GAP's count of the distances from the span of independent rows to a word."""
    both = plain_code(rows if word is None else rows.stack(word.row())).base_field()
    if both != rows.base_ring():
        root = rows.base_ring().modulus().roots(both, multiplicities=False)[0]
        rows, word = (x and x.apply_map(rows.base_ring().hom([root]), both) for x in (rows, word))
    centre = libgap((word or 0 * rows[0]).row())[0]
    return libgap(rows).DistancesDistributionMatFFEVecFFE(libgap(both), centre).sage()


def least(rows):
    return next(w for w, count in enumerate(counts(rows)) if w and count)


def awkward_rows(field, choose):
    """Few words, at a high or a low rate, with zero, repeated and sparse columns."""
    k = choose.randint(1, int(np.log(10**5) / np.log(field.order())))
    n = k + choose.choice([0, 1, 3, k, 2 * k, 40, 70, 200])
    columns = random_matrix(field, n, k).rows()
    for _ in range(choose.choice([0, 2, n // 2])):
        columns[choose.randrange(n)] = field.random_element() * choose.choice(columns)
    return by_hand.echelon(matrix(columns).T)


@pytest.fixture
def _every_job():
    with every_job():
        yield


@pytest.fixture(params=["halves", "small tiles", "minimal supports", "no bit count"])
def only_the_search(request, monkeypatch):
    monkeypatch.setattr("sage_prmhull._questions.routes.counting_work", lambda _: Work.of(1e99))
    request.getfixturevalue("_every_job")
    work = minimal_supports.work

    def biased_work(shape, below):
        if request.param == "minimal supports":
            return work(shape, below) * 0.01
        return Work.of(1e50 if shape.weight else 1)

    monkeypatch.setattr(minimal_supports, "work", biased_work)
    if request.param == "small tiles":
        monkeypatch.setattr(meet_in_the_middle, "_TILE_WORDS", 61)
        monkeypatch.setattr(meet_in_the_middle, "_PIECE_WORK", 2000)
    if request.param == "no bit count":
        monkeypatch.setattr("sage_prmhull._search.loops.bit_slices._COUNTS_BITS", False)


@pytest.mark.usefixtures("only_the_search")
@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_random_codes_against_enumeration(field):
    choose = random.Random(int(field.order()))
    for _ in range(6):
        rows = awkward_rows(field, choose)
        if rows.nrows():
            code, expected = W(rows), least(rows)
            word = code.minimum_weight_codeword()
            assert code.minimum_distance() == word.hamming_weight() == expected
            assert rows.stack(word).rank() == rows.nrows()
            received = code.ambient_space().random_element()
            nearest = code.decode_to_code(received)
            assert rows.stack(nearest).rank() == rows.nrows()
            distances = counts(rows, received)
            assert (nearest - received).hamming_weight() == np.flatnonzero(distances)[0]


@pytest.mark.parametrize("field", FIELDS, ids=str)
@pytest.mark.parametrize("counts_bits", [True, False])
def test_counts_against_enumeration(field, counts_bits, monkeypatch):
    if not counts_bits:
        monkeypatch.setattr("sage_prmhull._search.loops.bit_slices._COUNTS_BITS", False)
    choose = random.Random(1)
    for rows in filter(lambda rows: rows.nrows(), (awkward_rows(field, choose) for _ in range(4))):
        assert W(rows).weight_distribution() == counts(rows)


@pytest.mark.usefixtures("only_the_search")
@pytest.mark.parametrize(
    ("n", "zero_columns", "erasures"), [(40, 0, 0), (39, 0, 0), (41, 0, 0), (40, 3, 0), (45, 0, 5)]
)
def test_the_first_two_information_sets_overlap_no_more_than_they_must(n, zero_columns, erasures):
    set_random_seed(n + zero_columns)
    for _ in range(8):
        rows = random_matrix(GF(2), 20, n)
        rows[:, n - zero_columns :] = 0
        code = W(rows)
        sets = information_sets_avoiding(code._space, np.arange(n) < erasures)
        chosen = [sets.form(number).information.tolist() for number in range(3)]
        assert all(rows[:, each].rank() == 20 and min(each) >= erasures for each in chosen)
        assert len(set(chosen[0]) & set(chosen[1])) == max(40 - n + zero_columns + erasures, 0)
        for count in (1, 2, 3):
            uses = np.bincount(np.concatenate(chosen[:count]), minlength=n)
            assert sets.uses(count).tolist() == uses.tolist()
        assert code.minimum_weight_codeword().hamming_weight() == least(rows)


@pytest.mark.usefixtures("only_the_search")
def test_symmetries_and_divisors_lose_no_word():
    family = [PRM(4, 2, v).subfield_subcode(2) for v in range(2, 6)]
    family += [
        PRM(8, 2, 7).subfield_subcode(2).hull().shortened(range(12)),
        PRM(9, 1, 4).subfield_subcode(3),
    ]
    family += [PRM(4, 2, v).hermitian_hull() for v in (1, 2, 4)]
    family += [PRM(3, 2, 2).relative_hull(PRM(3, 2, 1)), PRM(2, 4, 2).hull()]
    family += [W(codes.GolayCode(GF(q), extended)) for q in (2, 3) for extended in (False, True)]
    family += [W(codes.BCHCode(GF(2), n, 3)).dual_code() for n in (17, 23, 43, 51, 73)]
    for code in family:
        for side in (code, code.dual_code()):
            if by_hand.is_enumerable(side.generator_matrix(), 10**6):
                assert side.minimum_distance() == least(side.generator_matrix()), side


def test_published_distances():
    code = PRM(9, 2, 10).subfield_subcode(GF(3))
    assert (code.length(), code.dimension(), code.minimum_distance()) == (91, 45, 9)
    dual = PRM(9, 2, 11).subfield_subcode(GF(3)).dual_code()
    assert (dual.dimension(), dual.minimum_distance()) == (33, 18)
    factors = (GF(2)["x"].gen() ** 71 - 1).factor()
    residues = codes.CyclicCode(length=71, generator_pol=factors[1][0])
    assert W(residues.generator_matrix()).minimum_distance() == 11


def test_a_quaternary_code_beyond_enumeration_keeps_its_distance_when_it_is_moved():
    rows = random_matrix(GF(4), 25, 50)
    moved = rows.matrix_from_columns(range(49, -1, -1)) * GF(4).gen()
    word = W(rows).minimum_weight_codeword()
    assert W(moved).minimum_distance() == word.hamming_weight()
    assert rows.stack(word).rank() == 25


def checks(size, supports):
    return W(matrix(GF(2), [[int(i in support) for i in range(size)] for support in supports]))


def surface_code(d):
    faces = [[], []]
    for i in range(-1, d):
        for j in range(-1, d):
            kind = (i + j) % 2
            face = {x * d + y for x in (i, i + 1) for y in (j, j + 1) if 0 <= x < d and 0 <= y < d}
            if len(face) == 4 or (len(face) == 2 and (i in (-1, d - 1)) == kind):
                faces[kind].append(face)
    return StabilizerCode(*(checks(d * d, supports) for supports in faces))


def toric_code(a, b):
    def edge(i, j, side):
        return 2 * (i % a * b + j % b) + side

    cells = [(i, j) for i in range(a) for j in range(b)]
    stars = [{edge(i, j, 0), edge(i - 1, j, 0), edge(i, j, 1), edge(i, j - 1, 1)} for i, j in cells]
    faces = [{edge(i, j, 0), edge(i, j + 1, 0), edge(i, j, 1), edge(i + 1, j, 1)} for i, j in cells]
    return StabilizerCode(checks(2 * a * b, stars), checks(2 * a * b, faces))


@pytest.mark.parametrize(
    ("make", "n", "d"), [(lambda: surface_code(9), 81, 9), (lambda: toric_code(6, 6), 72, 6)]
)
def test_degenerate_codes_have_their_distance_and_correct_half_of_it(make, n, d):
    quantum, choose = make(), random.Random(2)
    assert quantum.decoding_radius() == (d - 1) // 2
    assert (quantum.distance(), quantum.x_distance(), quantum.z_distance()) == (d, d, d)
    assert not quantum.is_pure()
    stabilizer = quantum.stabilizer_matrix()
    for weight in [1, *[(d - 1) // 2] * 8]:
        places = choose.sample(range(n), weight)
        error = vector(GF(2), [i % n in places and choose.random() < 0.8 for i in range(2 * n)])
        left = quantum.decode(quantum.syndrome(error)) - error
        assert stabilizer.stack(left).rank() == stabilizer.nrows()


@pytest.mark.usefixtures("only_the_search")
@pytest.mark.parametrize("field", [GF(2), GF(3), GF(4), GF9_UNUSUAL], ids=str)
def test_the_least_weight_outside_the_stabilizer(field):
    choose, q = random.Random(5), field.order()

    def expected(outer, inner):
        harmless = counts(inner) if inner.nrows() else [1] + [0] * inner.ncols()
        return next(w for w, count in enumerate(counts(outer)) if count > harmless[w])

    for _ in range(5):
        n = {2: 22, 3: 15, 4: 12, 9: 8}[q]
        light = vector(field, [1] * field.characteristic() + [0] * (n - field.characteristic()))
        dual = by_hand.dual(light.row())
        first, second = (
            by_hand.echelon(light.row().stack(random_matrix(field, k, n - 1) * dual))
            for k in (n // 2 - choose.randint(1, 2), n // 2 - 2)
        )
        quantum = W(first).quantum_code(W(second))
        sides = [
            (by_hand.dual(b), by_hand.galois_hull(a, b, 0))
            for a, b in ((first, second), (second, first))
        ]
        assert [quantum.x_distance(), quantum.z_distance()] == [expected(*side) for side in sides]
        assert quantum.distance() == min(quantum.x_distance(), quantum.z_distance())
        if field.degree() == 2:
            outer, inner = (
                by_hand.dual(by_hand.conjugate(first, 1)),
                by_hand.galois_hull(first, first, 1),
            )
            assert W(first).hermitian_quantum_code().distance() == expected(outer, inner)


def test_the_harder_sector_is_searched_only_as_far_as_the_easier_one():
    easy, hard = (W(random_matrix(GF(2), k, 300)) for k in (30, 200))
    with limits.set_to(work=5 * 10**9):
        for quantum in (easy.quantum_code(hard), hard.quantum_code(easy)):
            assert quantum.distance() == easy.dual_code().minimum_distance()
            assert quantum.is_pure()
        with pytest.raises(ValueError, match="above the limit"):
            quantum.z_distance()


def test_a_hermitian_code_has_no_distance_of_one_type():
    with pytest.raises(ValueError, match=r"x_distance\(\) needs a CSS code"):
        PRM(4, 1, 1).hermitian_quantum_code().x_distance()


def seeded_code(k, n):
    set_random_seed(1)
    return W(random_matrix(GF(2), k, n))


@pytest.mark.usefixtures("_every_job")
def test_an_interrupted_search_goes_on_and_finds_the_same_word(monkeypatch):
    scans, compare = [], meet_in_the_middle._Scan._closest

    def counted(*arguments):
        scans.append(len(scans) % period == period - 1)
        if scans[-1]:
            raise AlarmInterrupt
        return compare(*arguments)

    monkeypatch.setattr(meet_in_the_middle._Scan, "_closest", counted)
    monkeypatch.setattr(meet_in_the_middle, "_PIECE_WORK", 2 * 10**4)
    monkeypatch.setattr(meet_in_the_middle, "compiled_kernel", lambda *_: None)
    period = 10**9
    expected, pieces = seeded_code(45, 90).minimum_weight_codeword(), len(scans)
    period, code, word = 7, seeded_code(45, 90), None
    scans.clear()
    while word is None and len(scans) < 2 * pieces:
        try:
            word = code.minimum_weight_codeword()
        except AlarmInterrupt:
            continue
    assert word == expected
    assert scans.count(False) == pieces > 50


def test_a_refusal_gives_both_bounds_and_a_higher_limit_goes_on():
    code = seeded_code(50, 100)
    with limits.set_to(work=10**7), pytest.raises(ValueError, match="above the limit") as refusal:
        code.minimum_distance()
    low, high = map(int, re.search(r"between (\d+) and (\d+)", str(refusal.value)).groups())
    assert 1 < low < code.minimum_distance() <= high < 20


def test_a_long_search_shows_both_bounds_on_a_terminal(monkeypatch):
    stream, clock = io.StringIO(), iter(range(0, 10**9, 5))
    stream.isatty = lambda: True
    monkeypatch.setattr("tqdm.std.time", lambda: next(clock))
    monkeypatch.setattr(sys, "stderr", stream)
    distance = seeded_code(40, 80).minimum_distance()
    assert re.search(rf"\d+ ≤ distance ≤ {distance}: +\d+%", stream.getvalue())


@pytest.mark.parametrize(("k", "n"), [(20, 60), (20, 61), (21, 84), (20, 99), (20, 240)])
def test_the_information_sets_are_disjoint_at_every_rate(k, n):
    for _ in range(8):
        rows = random_matrix(GF(2), k, n)
        sets = information_sets_avoiding(W(rows)._space, np.zeros(n, dtype=bool))
        chosen = [sets.form(number).information.tolist() for number in range(round(n / k))]
        assert all(rows[:, each].rank() == k for each in chosen)
        uses = np.bincount(np.concatenate(chosen), minlength=n)
        assert sets.uses(len(chosen)).tolist() == uses.tolist()
        assert np.count_nonzero(uses) == min(k * len(chosen), n)


def test_a_word_lighter_than_its_level_leaves_no_negative_radius():
    rows = np.random.default_rng(0).integers(0, 2, (44, 110))
    rows[0] = [1] * 4 + [0] * 106
    assert W(rows, 2).minimum_distance() == W(rows, 2).minimum_distance("search") == 4


def test_a_large_field_is_enumerated_in_large_batches():
    arithmetic = arithmetic_of(GF(257))
    rows = np.random.RandomState(0).choice(arithmetic.all, (4, 20))
    assert len(list(enumeration._split(arithmetic, rows)[1])) < 30
    small = random_matrix(GF(257), 3, 6)
    tails = np.indices((257, 257)).reshape(2, -1).T
    lines = np.vstack(
        [np.insert(tails, 0, 1, axis=1), tails[257:514] @ [[0, 1, 0], [0, 0, 1]], [0, 0, 1]]
    )
    weights = np.count_nonzero(lines @ np.array(list(map(list, small)), dtype=int) % 257, axis=1)
    assert (
        W(small).weight_distribution()[1:] == (256 * np.bincount(weights, minlength=7))[1:].tolist()
    )
