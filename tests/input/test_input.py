"""Arrays of galois, words of every type, and rows as text."""

import numpy as np
import pytest
from by_hand import GF9_UNUSUAL
from sage.all import GF, matrix, random_matrix, vector
from scipy.sparse import csr_matrix

from sage_prmhull import PRM, StabilizerCode
from sage_prmhull import LinearCodeWithHull as W


@pytest.fixture(scope="module")
def galois():
    return pytest.importorskip("galois")


def test_an_array_of_galois_is_read_by_its_own_polynomial(galois):
    theirs = galois.GF(16, irreducible_poly="x^4+x^3+1", compile="python-calculate")
    exponents = np.outer(np.arange(9), np.arange(15))
    rows = theirs.primitive_element**exponents
    for field in (None, 16, GF(16), GF(16, "u", modulus=[1, 1, 1, 1, 1])):
        for code in (W(rows, field), W(list(rows), field)):
            assert (code.minimum_distance(), code.hull_dimension()) == (7, 6)
            word = rows[2] + rows[5] * theirs(7)
            assert word in code
            noisy = word + theirs([3, 9, 0, 12] + [0] * 11)
            assert noisy not in code
            assert code.decode_to_code(noisy) == code(word)
    assert W(rows).base_field().modulus().list() == [1, 0, 0, 1, 1]
    assert StabilizerCode(rows[1:5]).parameters(exact=True).distance_bound == 5
    with pytest.raises(TypeError, match=r"must have entries in .*, got an array over .*2\^4"):
        W(rows, field=4)


def test_an_array_of_galois_over_a_prime_field_needs_no_field(galois):
    rows = galois.GF(5, compile="python-calculate")([[1, 2, 3]])
    assert W(rows).generator_matrix() == matrix(GF(5), [[1, 2, 3]])
    with pytest.raises(TypeError, match="must have entries in Finite Field of size 7"):
        W(rows, field=7)


FORMS = {
    "array": np.array,
    "booleans": lambda x: np.array(x, dtype=bool),
    "floats": lambda x: np.array(x, dtype=float),
    "bytes": lambda x: np.array(x, dtype=np.uint8),
    "NumPy scalars": lambda x: list(np.array(x)),
    "list": list,
    "tuple": tuple,
    "text": lambda x: "".join(map(str, x)),
    "sparse": lambda x: csr_matrix([x]),
}


@pytest.mark.parametrize("form", FORMS.values(), ids=FORMS)
def test_every_method_reads_a_word_in_every_form(form):
    code = W(np.array([[1, 1, 1, 0, 0], [0, 0, 1, 1, 1]]), field=2)
    sent, noisy, message = [1, 1, 1, 0, 0], [1, 1, 1, 0, 1], [1, 0]
    word = vector(GF(2), sent)
    assert (form(sent) in code, form(noisy) in code, form(message) in code) == (True, False, False)
    assert code.syndrome(form(noisy)) == code.parity_check_matrix() * vector(GF(2), noisy)
    assert code.encode(form(message)) == code(form(message)) == code(form(sent)) == word
    assert code.from_vector(form(message)) == word
    assert (
        code.unencode(form(sent)) == code.decode_to_message(form(noisy)) == vector(GF(2), message)
    )
    for name in (["HalfDistance"], ["Syndrome"], ["NearestNeighbor"], ["InformationSet", 1]):
        assert code.decode_to_code(form(noisy), *name) == word
        assert code.decoder(*name).decode_to_message(form(noisy)) == vector(GF(2), message)
    assert code.decode_to_code((form(noisy), form([0, 0, 0, 1, 1])), "ErrorErasure") == word
    assert code.extended_code().decode_to_code(form([*noisy, 1]))[:5] == word
    assert code.punctured([4]).encode(form(message), original_encode=True) == word[:4]
    quantum, error = PRM(2, 2, 1).quantum_code(), [1] + [0] * 13
    assert quantum.decode(form(list(map(int, quantum.syndrome(form(error)))))).list() == error


@pytest.mark.parametrize("field", [GF(4), GF(9, "a")], ids=str)
def test_an_array_means_the_same_as_a_word_and_as_a_row(field):
    rows = np.array([[1, 2, 3, 0], [0, 1, 3, 2]])
    code = W(rows, field)
    assert [code(row) for row in rows] == code.generator_matrix().rows()
    assert code.syndrome(rows[0]).is_zero()
    with pytest.raises(ValueError, match="must have integers from 0 to"):
        code.syndrome(np.array([1, 2, 3, 9]))
    with pytest.raises(ValueError, match=r"r must have one axis, got an array of shape \(2, 4\)"):
        code.syndrome(rows)
    with pytest.raises(ValueError, match="which is ambiguous"):
        code.encode([field.characteristic(), 0])


TEXTS = [
    ["1100", "0111"],
    ("1 1 0 0", " 0 1 1 1 "),
    np.array(["1100", "0111"]),
    "1100\n0111",
    "1100\r\n\r\n0111\r\n",
    "1100\r0111\r",
    "\ufeff1,1,0,0\n0,1,1,1,\n",
    "\n\n  [1 1|0 0]\n\n  [0 1|1 1]  \n",
    "[1 1|0 0]\n[---+---]\n[0 1|1 1]",
    "11|00\n01|11",
    "1\t1\t0\t0\n0\t1\t1\t1",
    "1\u00a01\u00a00\u00a00\n0 1 1 1",
    "1;1;0;0\n0;1;1;1",
    "[1 1 0 0; 0 1 1 1]",
    "[[1, 1, 0, 0], [0, 1, 1, 1]]",
    "[[1. 1. 0. 0.]\n [0. 1. 1. 1.]]",
    '"1","1","0","0"\n"0","1","1","1"',
    "1 & 1 & 0 & 0 \\\\\n0 & 1 & 1 & 1",
    " 1 1 . .\n . 1 1 1",
    "1.000e+00 1.000e+00 0.000e+00 0.000e+00\n0E+00 1E+00 1E+00 1E+00",
    "```text\n1100\n0111\n```",
    "# generator\n1100  # first\n0111",
]


@pytest.mark.parametrize("text", TEXTS, ids=ascii)
@pytest.mark.parametrize("q", [2, 3, 4])
def test_rows_as_text(text, q):
    assert W(text, q).generator_matrix() == matrix(GF(q), [[1, 1, 0, 0], [0, 1, 1, 1]])


@pytest.mark.parametrize("field", [GF(2), GF(7), GF(101), GF(8), GF9_UNUSUAL, GF(125)], ids=str)
def test_what_sage_prints_is_read_back(field):
    rows = random_matrix(field, 4, 19)
    rows.subdivide([2], [5])
    for text in (rows.str(), str(rows.rows()), list(map(str, rows))):
        assert W(text, field).generator_matrix() == rows


def test_negative_entries_and_typeset_minus_signs():
    assert W("1 \u22121 0\n0 -1 1", 3).generator_matrix() == matrix(GF(3), [[1, 2, 0], [0, 2, 1]])


@pytest.mark.parametrize(
    ("text", "q", "error", "cause"),
    [
        (["110", "01"], 2, ValueError, "row 2 of code_or_matrix must have 3 entries like row 1"),
        (["110", "021"], 2, ValueError, "row 2 of code_or_matrix must have entries below 2"),
        (["110", "011"], 11, ValueError, "row 1 of .* must have separators .* GF.11."),
        (["110", "011"], None, TypeError, "field must be given"),
        (["12 01"], 3, ValueError, "row 1 of .* may be blocks; pass length="),
        (["1 2 3"], 4, ValueError, "row 1 of .* got 2, which is ambiguous"),
        ("1 l 0\n1 1 0", 2, TypeError, "row 1 of .* must have integers, got 'l'"),
        ("#N/A,1,0\n0,1,1", 2, TypeError, "row 1 of .* must have integers, got '#N/A'"),
        ("1 0.5 0", 5, TypeError, "row 1 of .* must have integers, got '0.5'"),
        ("1,,0\n0,1,1", 2, ValueError, "row 1 of .* one separator between two entries"),
        ("1,0;1,0;0,0\n0,0;1,0;1,0", 2, ValueError, "row 1 of .* one separator"),
        ("1;1;0", 2, ValueError, "must not use ; alone"),
        ("\n \n", 2, ValueError, "must have at least one row"),
    ],
)
def test_unclear_text_names_the_row_and_the_cause(text, q, error, cause):
    with pytest.raises(error, match=cause):
        W(text, q)


@pytest.mark.parametrize("arguments", [([[1, 1]], [[1, 1]], GF(2)), ([[1, 1]], 2)])
def test_a_field_in_the_wrong_position(arguments):
    with pytest.raises(TypeError, match=r"a field or its size goes in field="):
        StabilizerCode(*arguments)
