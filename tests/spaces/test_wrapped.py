"""Sage's codes and matrices, once they are wrapped."""

import by_hand
import pytest
from by_hand import GF9_UNUSUAL
from kinds import TINY, check_hulls
from sage.all import GF, ZZ, Zmod, codes, dumps, latex, loads, matrix, random_matrix, vector
from sage.coding.decoder import DecodingError
from sage.coding.linear_code import LinearCode

from sage_prmhull import LinearCodeWithHull, limits

SAGE_CODES = {
    "Golay": lambda: codes.GolayCode(GF(3), extended=False),
    "BCH": lambda: codes.BCHCode(GF(4), ZZ(15), ZZ(9)),
    "GRS": lambda: codes.GeneralizedReedSolomonCode(list(GF9_UNUSUAL), ZZ(3)),
    "binary Reed-Muller": lambda: codes.ReedMullerCode(GF(2), ZZ(2), ZZ(4)),
    "affine Reed-Muller": lambda: codes.ReedMullerCode(GF(4), ZZ(2), ZZ(2)),
    "Hamming": lambda: codes.HammingCode(GF(4), ZZ(2)),
    "sparse": lambda: LinearCode(matrix(GF(8), [[1, 1, 0, 0], [0, 1, 1, 1]], sparse=True)),
}


@pytest.mark.parametrize("make", SAGE_CODES.values(), ids=SAGE_CODES)
def test_any_sage_code(make):
    plain = make()
    code, rows = LinearCodeWithHull(plain), plain.generator_matrix().dense_matrix()
    assert code.generator_matrix() == rows
    assert code == make()
    assert code.minimum_distance() == by_hand.distance(rows)
    check_hulls(code, [None, plain])
    for copy in (loads(dumps(code)), LinearCodeWithHull(rows), LinearCodeWithHull(code)):
        assert (copy, hash(copy), copy.generator_matrix()) == (code, hash(code), rows)
    assert loads(dumps(code.hull())) == code.hull()
    assert repr(code).startswith(f"[{rows.ncols()}, {rows.nrows()}] linear code")
    assert "Linear code" in latex(code)
    sent, d = code.random_element(), code.minimum_distance()
    for erasures in range(d):
        changed = erasures + (d - 1 - erasures) // 2
        received = vector(x + (i < changed) for i, x in enumerate(sent))
        marks = [int(i < erasures) for i in range(len(sent))]
        assert code.decode_to_code((received, marks), "ErrorErasure") == sent


@pytest.mark.parametrize("make", TINY.values(), ids=TINY)
def test_our_own_code_is_wrapped_without_the_methods_of_its_class(make):
    inner = make()
    code = LinearCodeWithHull(inner)
    assert code.generator_matrix() == inner.generator_matrix()
    assert code.parity_check_matrix() == code.dual_code().generator_matrix()
    report = code.verify_hull()
    assert report
    assert "hull_dimension()" in dict(report.dimensions)


def test_a_long_reed_solomon_code_decodes_algebraically(monkeypatch):
    monkeypatch.delattr("sage_prmhull._questions.decoding.nearest_codeword")
    code = LinearCodeWithHull(codes.GeneralizedReedSolomonCode(list(GF(64)), ZZ(20)))
    sent = code.random_element()
    assert code.decode_to_code(vector(x + (i % 3 == 0) for i, x in enumerate(sent))) == sent


@pytest.mark.parametrize(
    ("field", "length", "designed", "options"),
    [
        (GF(2), 255, 21, {}),
        (GF(3), 80, 14, {"offset": 0}),
        (GF(4), 85, 13, {"offset": 3, "jump_size": 2}),
        (GF9_UNUSUAL, 80, 12, {}),
        (GF(64), 63, 20, {}),
    ],
)
def test_a_long_bch_code_decodes_to_its_designed_distance(field, length, designed, options):
    code = LinearCodeWithHull(codes.BCHCode(field, ZZ(length), ZZ(designed), **options))
    assert code.decoder().decoding_radius() == (designed - 1) // 2
    for erasures in (0, 3, designed - 2):
        sent, changed = code.random_element(), erasures + (designed - 1 - erasures) // 2
        received = vector(x + (i < changed) for i, x in enumerate(sent))
        marks = [int(i < erasures) for i in range(length)]
        assert code.decode_to_code((received, marks), "ErrorErasure") == sent
    with pytest.raises(DecodingError):
        code.decode_to_code(code.ambient_space().random_element())


FIELDS = [GF(2), GF(7), GF(257), GF(2**61 - 1), GF(16), GF(2**20), GF9_UNUSUAL, GF(125), GF(3**7)]


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_matrices_of_every_rank_over_every_kind_of_field(field):
    for height, rank, width in [(0, 0, 3), (2, 0, 3), (5, 2, 4), (3, 3, 3), (4, 3, 9), (1, 1, 1)]:
        rows = random_matrix(field, height, rank) * random_matrix(field, rank, width)
        code, expected = LinearCodeWithHull(rows), by_hand.echelon(rows)
        assert code.generator_matrix() == rows.matrix_from_rows(rows.pivot_rows())
        assert code.systematic_generator_matrix() == expected
        assert code.information_set() == rows.pivots()
        assert code.parity_check_matrix() == by_hand.dual(rows)
        assert code.decode_to_code(word := code.random_element()) == word
        both = LinearCodeWithHull(rows.stack(code.parity_check_matrix()[:1]))
        assert by_hand.words_of(code.relative_hull(both.dual_code())) == expected
        e = field.degree() // 2
        assert by_hand.words_of(both.galois_hull(e, code)) == by_hand.galois_hull(
            both.generator_matrix(), rows, e
        )


def test_a_wrapped_matrix_is_copied_and_limited():
    rows = matrix(Zmod(5), [[1, 2, 0], [0, 0, 1]])
    code = LinearCodeWithHull(rows)
    rows[0, 0] = 0
    assert code.hull().list()[1] == vector(GF(5), [1, 2, 0])
    assert LinearCodeWithHull(code.generator_matrix().row_space()) == code
    with limits.set_to(work=10**5), pytest.raises(ValueError, match="above the limit"):
        LinearCodeWithHull(random_matrix(GF(9), 50, 100)).hull_dimension()
