"""Wrapped codes of Sage's families keep their matrices, distances and decoders."""

import random

import by_hand
import pytest
from by_hand import GF9_UNUSUAL, LONG
from sage.all import GF, codes, dumps, loads, matrix, vector

from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull import limits


def goppa(q, degree, count=None, square=False):
    field = GF(q)
    x = field["x"].gen()
    candidates = (x**degree + x**3 * a + x + b for a in field for b in field)
    polynomial = next(f for f in candidates if f.is_irreducible())
    return codes.GoppaCode(polynomial ** (1 + square), list(field)[:count])


def grs(field, n, k):
    points = [field(i) for i in range(n)] if field.is_prime_field() else field.list()[:n]
    return codes.GeneralizedReedSolomonCode(points, k, [x * x + 1 or field(1) for x in points])


def cyclic(code):
    return codes.CyclicCode(length=code.length(), generator_pol=code.generator_polynomial())


SMALL = {
    "GRS": lambda: grs(GF(7), 6, 2),
    "GRS on the whole field": lambda: grs(GF9_UNUSUAL, 9, 3),
    "GRS without checks": lambda: grs(GF(4), 3, 3),
    "BCH": lambda: codes.BCHCode(GF(2), 15, 5),
    "BCH over GF(4)": lambda: codes.BCHCode(GF(4), 9, 4, offset=0),
    "BCH with a jump": lambda: codes.BCHCode(GF(3), 13, 4, jump_size=5),
    "cyclic": lambda: cyclic(codes.BCHCode(GF(2), 17, 3)),
    "cyclic in its own field": lambda: cyclic(codes.BCHCode(GF(8), 7, 4)),
    "Goppa": lambda: goppa(16, 4),
    "Goppa with a square": lambda: codes.GoppaCode(GF(16)["x"].gen() ** 2, GF(16).list()[1:]),
    "ternary Goppa": lambda: codes.GoppaCode(GF(9)["x"]([GF(9).gen(), 0, 1]), GF(9).list()),
    "parity check": lambda: codes.ParityCheckCode(GF(3), 5),
    "punctured": lambda: codes.PuncturedCode(grs(GF(7), 7, 3), 2),
    "extended": lambda: codes.ExtendedCode(codes.BCHCode(GF(2), 15, 5)),
    "subfield": lambda: codes.SubfieldSubcode(codes.BCHCode(GF(4), 15, 4), GF(2)),
}
SMALL |= {
    f"Hamming {q} {r}": lambda q=q, r=r: codes.HammingCode(by_hand.field(q), r)
    for q, r in [(2, 2), (2, 4), (3, 3), (4, 2), (5, 2), (GF9_UNUSUAL, 2)]
}
SMALL |= {
    f"RM {q} {r} {m}": lambda q=q, r=r, m=m: codes.ReedMullerCode(GF(q), r, m)
    for q, r, m in [(2, 0, 3), (2, 2, 4), (2, 3, 3), (3, 2, 2), (4, 1, 2), (5, 3, 1), (3, 1, 3)]
}


def corrupted(word, places, choose):
    field = word.base_ring()
    error = {i: field.gen() ** choose.randrange(9) * choose.choice([1, -1]) for i in places}
    return word + vector(field, len(word), error, sparse=False)


def check_decoding(code, distance, choose):
    assert code.decoder().decoding_radius() >= (distance - 1) // 2
    n = code.length()
    for erasures in {0, 1, (distance - 1) // 2, distance - 1} & {*range(distance)}:
        places = choose.sample(range(n), erasures + (distance - 1 - erasures) // 2)
        sent, marks = code.random_element(), [int(i in places[:erasures]) for i in range(n)]
        assert code.decode_to_code((corrupted(sent, places, choose), marks), "ErrorErasure") == sent


@pytest.mark.parametrize("make", SMALL.values(), ids=SMALL)
def test_a_wrapped_code_and_its_dual_against_sages_matrix(make):
    plain, choose = make(), random.Random(0)
    code, rows = W(plain), plain.generator_matrix().dense_matrix()
    assert code.generator_matrix() == rows
    assert code.dual_code().generator_matrix() == by_hand.dual(rows)
    assert loads(dumps(code)) == code
    for e in range(rows.base_ring().degree()):
        hull = by_hand.galois_hull(rows, rows, e)
        assert W(plain).galois_hull_dimension(e) == hull.nrows()
        assert W(plain).dual_code().galois_hull_dimension(e) == hull.nrows()
        assert by_hand.words_of(code.galois_hull(e)) == hull
    for side in (code, code.dual_code()):
        basis = side.generator_matrix()
        message = vector(side.base_field(), range(1, basis.nrows() + 1))
        assert side.unencode(side.encode(message)) == message
        if basis.nrows():
            assert side.encode(message) == message * basis
            least = W(matrix(basis)).minimum_distance()
            assert (
                side.minimum_distance() == least == side.minimum_weight_codeword().hamming_weight()
            )
            assert (corrupted(basis[0], [0], choose) in side) <= (least == 1)
            check_decoding(side, least, choose)


@pytest.mark.parametrize(
    ("make", "distance"),
    [
        (lambda: W(grs(GF(29), 29, 10)).dual_code(), 11),
        (lambda: W(grs(GF(2**31 - 1), 40, 12)), 29),
        (lambda: W(grs(GF(2**31 - 1), 40, 22)).dual_code(), 23),
        (lambda: W(goppa(128, 6)), 13),
        (lambda: W(goppa(128, 6)).dual_code().dual_code(), 13),
        (lambda: W(cyclic(codes.BCHCode(GF(2), 127, 13))), 13),
        (lambda: W(cyclic(codes.BCHCode(GF(2), 255, 25, jump_size=7))), 25),
        (lambda: W(codes.BCHCode(GF(4), 85, 15)), 15),
        (lambda: W(codes.BCHCode(GF(2), 255, 5)).dual_code(), 64),
        (lambda: W(codes.HammingCode(GF(9), 4)).dual_code(), 729),
        (lambda: W(codes.ReedMullerCode(GF(2), 5, 9)).dual_code(), 64),
        (lambda: W(codes.ReedMullerCode(GF(7), 4, 3)).dual_code(), 6),
        (lambda: W(codes.ExtendedCode(codes.BCHCode(GF(2), 127, 13))), 13),
    ],
)
def test_designed_distances_decode_without_a_search(make, distance, monkeypatch):
    monkeypatch.delattr("sage_prmhull._questions.decoding.nearest_codeword")
    monkeypatch.setattr("sage_prmhull._questions.routes._is_within_reach", lambda *_: False)
    code = make()
    assert code.minimum_distance_bound() >= distance
    check_decoding(code, code.minimum_distance_bound(), random.Random(1))


def test_the_quantum_code_of_a_reed_solomon_code_corrects_its_radius(monkeypatch):
    monkeypatch.delattr("sage_prmhull._questions.decoding.nearest_codeword")
    quantum = W(codes.GeneralizedReedSolomonCode(GF(29).list(), 10)).quantum_code()
    error = vector(GF(29), [i % 29 in (0, 3, 7, 20, 28) and i + 2 for i in range(58)])
    assert (quantum.decoding_radius(), quantum.decode(quantum.syndrome(error))) == (5, error)


def test_hulls_of_long_families_need_no_matrix():
    hamming = codes.HammingCode(GF(9), 4)
    checks = hamming.parity_check_matrix()
    with limits.set_to(memory=10**6):
        assert W(hamming).hull_dimension() == (checks * checks.T).nullity() == 3
        assert W(codes.HammingCode(GF(2), LONG)).hull_dimension() == LONG
        assert W(codes.ReedMullerCode(GF(2), 5, 14)).hull_dimension() == 3473
        assert W(codes.ReedMullerCode(GF(2), LONG - 2, LONG)).hull_dimension() == LONG + 1
        assert W(codes.BCHCode(GF(2), 1023, 9)).hull_dimension() == 40
