"""An input has one reading, or it is refused with its true cause."""

import csv
import io
import random
import re
from contextlib import suppress
from functools import partial
from itertools import product

import numpy as np
import pytest
from by_hand import GF8_UNUSUAL, GF9_UNUSUAL
from sage.all import GF, ZZ, libgap, matrix, pari, random_matrix, sage_eval, vector

from sage_prmhull import PRM, StabilizerCode
from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._input.rows import field_matrix

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

from_stabilizers, from_additive_code = (
    StabilizerCode.from_stabilizers,
    StabilizerCode.from_additive_code,
)
ROWS = "[1 0 0 1 w w]\n[0 1 0 w 1 w]\n[0 0 1 w w 1]"
HEXACODE = f"[6, 3, 4] Linear Code over GF(2^2)\nGenerator matrix:\n{ROWS}"
ADDITIVE = ROWS + "\n[w 0 0 w w^2 w^2]\n[0 w 0 w^2 w w^2]\n[0 0 w w^2 w^2 w]"
SHOR = ["XXX XXX III", "III XXX XXX", "ZZI III III", "IZZ III III"]
SHOR += ["III ZZI III", "III IZZ III", "III III ZZI", "III III IZZ"]
CLEAN = "1 0 1 1 0\n0 1 0 1 1"


def short(value):
    return ascii(value)[:40]


@pytest.mark.parametrize(
    ("text", "q", "length", "shape"),
    [
        ("[" + "1," * 30 + "\n" + "0,1," * 14 + "0,1]", 2, 30, (2, 30)),
        ("[1,1,0,\n0,1,1]", 2, 3, (2, 3)),
        ("100110 010101 001011", 2, 6, (3, 6)),
        ("100110 010101 001011", 2, 18, (1, 18)),
        ("1021, 0112", 3, 4, (2, 4)),
        ("1 0 1, 0 1 1", 2, 3, (2, 3)),
        (str(np.ones(74, int)), 2, 74, (1, 74)),
        ("1;1;0", 2, 3, (1, 3)),
        ("1 0 1 1\n0 1\n0 1 0 1\n1 1", 2, 6, (2, 6)),
        ("100&011\\\\010&101", 2, 6, (2, 6)),
        (r"\begin{matrix}100&011\\010&101\end{matrix}", 2, 6, (2, 6)),
        ("a,b,c\n0,1,1\n1,0,1\n2,0,0", 3, 3, (3, 3)),
        ([1, 0, 1, 0, 1, 1], 2, 3, (2, 3)),
        (np.array([1, 0, 1, 0, 1, 1]), 2, 3, (2, 3)),
    ],
    ids=short,
)
def test_length_settles_a_shape_that_is_refused_without_it(text, q, length, shape):
    with pytest.raises((TypeError, ValueError), match="length="):
        W(text, q)
    assert W(text, q, length=length).generator_matrix().dimensions() == shape


@pytest.mark.parametrize("separator", [", ", "\n", ",\n", " "])
def test_pauli_strings_in_blocks(separator):
    with pytest.raises(ValueError, match=r"Pauli strings or the blocks of one; pass length="):
        from_stabilizers(separator.join(SHOR))
    shor = from_stabilizers(separator.join(SHOR), length=9)
    assert shor.pauli_strings() == tuple(row.replace(" ", "") for row in SHOR)
    assert from_stabilizers("XXX X\nZZZ Z") == from_stabilizers(
        "[[4, 2, 2]] code\n1. XXXX\n2. ZZZZ"
    )


@pytest.mark.parametrize(
    "text",
    [
        f"Generator matrix\n{CLEAN}",
        f"My favourite code\n=================\n{CLEAN}",
        f"A [5, 2, 3] code over GF(2)\n{CLEAN}",
        f"G =\n{CLEAN}",
        f"G\n{CLEAN}",
        f"2 5\n{CLEAN}",
        f"5 2 3\n{CLEAN}",
        f"2 5 2\n{CLEAN.replace(' ', '')}",
        "x1,x2,x3,x4,x5\n1,0,1,1,0\n0,1,0,1,1",
        "a b c d e\n" + CLEAN,
        "sep=,\n1,0,1,1,0\n0,1,0,1,1",
        "sep=;\nTitle;;;;\n;;;;\n1;0;1;1;0\n0;1;0;1;1",
        ",0,1,2,3,4\n0,1,0,1,1,0\n1,0,1,0,1,1",
        "1. 1 0 1 1 0\n2. 0 1 0 1 1",
        "0) 10110\n1) 01011",
        "1 2 3 4 5\n---------\n" + CLEAN,
        "|1|0|1|1|0|\n|-|-|-|-|-|\n|0|1|0|1|1|",
        "101|10\n---|--\n010|11",
        "\\begin{equation}\\label{G}\n"
        "G = \\begin{pmatrix}1&0&1&1&0\\\\0&1&0&1&1\\end{pmatrix}.\n\\end{equation}",
        r"\begin{align*} \mathbf{G}_{1} &= "
        r"\begin{bmatrix}1&0&1&1&0\\0&1&0&1&1\end{bmatrix} \\ \end{align*}",
        r"\begin{tabular}{ccccc}1&2&3&4&5\\ \hline 1&0&1&1&0\\0&1&0&1&1\end{tabular}",
    ],
    ids=short,
)
def test_what_surrounds_the_rows_is_skipped(text):
    expected = matrix(GF(2), [[1, 0, 1, 1, 0], [0, 1, 0, 1, 1]])
    assert W(text, 2).generator_matrix() == W(text, 2, length=5).generator_matrix() == expected


@pytest.mark.parametrize(
    ("text", "q", "cause"),
    [
        ("0,1,2,3\n1,0,1,1\n0,1,1,3", 5, "may number the columns or be a row"),
        ("1,1,0,1\n2,0,1,1\n3,1,1,1", 5, "may number the rows or be entries"),
        ("1. 1 0 1\n3. 0 1 1", 5, "labels that count all its rows"),
        ("x1,x2,x3\n1,1,\n1,0,", 2, "the 3 columns that its header names, got 2"),
        (",1,1\n,0,1", 2, "cell 1 is empty"),
        ("[[1, 0], [0, 1]], [[1, 1], [0, 1]]", 2, "must be one matrix"),
        ("[1 0]  [1 1]\n[0 1]  [0 1]", 2, "must be one matrix"),
        ("[1 0; 0 1] [1 1; 0 1]", 2, "must be one matrix"),
        (["1 0\n0 1", "1 1\n0 1"], 2, "must be one matrix"),
        (str(np.ones((2, 2, 3), int)), 2, "must be one matrix"),
        (r"\begin{matrix}1\end{matrix} \begin{matrix}1\end{matrix}", 2, "must be one matrix"),
        (HEXACODE.rpartition("\n")[0], None, "dimension 3 that its title .* got 2"),
        (HEXACODE.replace("[6,", "[7,"), None, "length 7 that its title .* got 6"),
        (
            f"[[6, 0]] Quantum code over GF(2^2), stabilised by:\n{ADDITIVE}",
            4,
            "from_additive_code",
        ),
        (f"3 5\n{CLEAN}", 2, "'3 5', which is neither the sizes of the rest nor a row"),
        (f"5 2 4\n{CLEAN}", 2, "neither the sizes"),
        ("2 2\n1 0\n0 1", 3, "may be sizes or a row"),
        (f"1 0 one 1 O\n{CLEAN}", 2, "not both, got 'one'.* header=True"),
        ("1O110\n01011", 2, "row 1 .* got 'O'"),
        ("l0110\n01011", 2, "row 1 .* got 'l'"),
        (f"w w w w w\n{CLEAN}", 2, "row 1 .* got 'w'"),
        (f"nan nan nan nan nan\n{CLEAN}", 2, "row 1 .* got 'nan'"),
        ("1 a2 a\n0 1 a", 4, r"write a power as a\^2"),
        ("Matrix(GF(2), 2, 3, [1,0,1,0,1,1])", 2, "constructor call"),
        ("C := LinearCode<GF(2), 3 |\n[1,0,1],\n[0,1,1]>;", 2, "constructor call"),
        ("Columns 1 through 3\n1 0 1\nColumns 4 through 6\n0 1 1", 2, "row 2 .*Columns 4"),
        ("[Z(2^997), Z(2^991), Z(2^983), Z(2^977), Z(2^971)]", None, "below 4096 bits"),
        ("[Z(999999^999999)]", None, "below 4096 bits"),
        ("1 \u03b1 0", 7, "must have integers"),
    ],
    ids=short,
)
def test_a_refusal_names_the_true_cause(text, q, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        W(text, q)


@pytest.mark.parametrize(
    ("text", "length", "cause"),
    [
        ("[1 0 1]\n[0 1 1]", 2, "row 1 .* must have 2 entries"),
        ("1 0 1 0 1", 3, "a multiple of 3 entries"),
        ([[1, 0, 1]], 2, "must have length 2"),
        (PRM(2, 1, 1), 2, "must have length 2"),
        ("1 0", 0, "length must be at least 1"),
    ],
)
def test_marked_rows_must_agree_with_the_length(text, length, cause):
    with pytest.raises(ValueError, match=cause):
        W(text, 2, length)


def test_titles_say_how_the_rows_of_a_quantum_code_span_it():
    six = from_additive_code(HEXACODE)
    assert str(six.parameters(exact=True)) == "[[6, 0, 4; 0]]_2"
    quantum = "[[6, {}]] Quantum code over GF(2^2), stabilised by:\n" + ADDITIVE
    assert from_additive_code(quantum.format(0)) == six
    assert from_additive_code(f"[6, 3 : 6] GF(2)-Additive Code over GF(2^2)\n{ADDITIVE}") == six
    over_16 = "[2, 1/2 : 2] GF(2)-Additive Code over GF(2^4)\n[1 1]\n[w^{0} w^{0}]"
    assert from_additive_code(over_16.format(5)) == from_additive_code("1 1", 16)
    for call, cause in (
        (lambda: from_additive_code(quantum.format(2)), "dimension 2 that its title .* got 0"),
        (lambda: from_additive_code(over_16.format(1)), "only additive over GF.2."),
        (lambda: from_stabilizers(quantum.format(0), 4), "call from_additive_code"),
        (lambda: StabilizerCode(quantum.format(0)), "call StabilizerCode.from_additive_code"),
        (lambda: from_stabilizers("[[5, 1, 3]] code\nXZZXI\nIXZZX"), "dimension 1 that its title"),
        (lambda: StabilizerCode("1 1|0 0\n0 0|1 1", field=2), "from_stabilizers .* length="),
        (lambda: StabilizerCode("XXXX\nZZZZ"), "call from_stabilizers"),
        (lambda: from_stabilizers("1 1 0 0\n0 0 1 1", 2, length=4), "counts the qudits"),
    ):
        with pytest.raises(ValueError, match=cause):
            call()
    assert StabilizerCode("11|11", field=2, length=4) == StabilizerCode("1111", field=2)
    assert from_stabilizers("1 1 0 0 0 0 1 1", 2, length=2).pauli_strings() == ("XX", "ZZ")


@pytest.mark.parametrize(
    "word", [[1, 0, 0, 1, 2, 2], vector(ZZ, [1, 0, 0, 1, 2, 2]), "1 0 0 1 2 2"]
)
def test_an_integer_of_a_word_may_be_the_generator(word):
    code = W(HEXACODE)
    for call in (code.decode_to_code, code.__contains__, code, code.syndrome, code.unencode):
        with pytest.raises(ValueError, match="got 2, which is ambiguous"):
            call(word)
    assert vector(ZZ, [0] * 6) in code
    assert "100 1ww".replace(" ", "") in code


@pytest.mark.parametrize(
    "text",
    [np.array([[1, 3]]), "array([[1, 3]])", "1 w", "1 $.1", "[[1 \u03b1]]", "1 z2"],
    ids=short,
)
def test_a_root_that_is_not_named_is_refused_over_another_modulus(text):
    with pytest.raises(ValueError, match=r"a root of x\^2 \+ 1, or to the root .* Conway"):
        W(text, GF9_UNUSUAL)
    assert W(text, GF(9)).basis()[0][1] == GF(9).gen()
    assert W("1 a", GF9_UNUSUAL).basis()[0][1] == GF9_UNUSUAL.gen()
    assert W(np.array([[1, 2]]), GF9_UNUSUAL).basis()[0][1] == 2


@pytest.mark.parametrize("field", [GF8_UNUSUAL, GF9_UNUSUAL, GF(16, "u", modulus=[1] * 5)], ids=str)
def test_exports_come_back_as_the_error_says(field):
    quantum = PRM(field, 1, 2).quantum_code()
    array, rows = quantum.stabilizer_array(), quantum.stabilizer_matrix()
    with pytest.raises(ValueError, match="subfield_subcode") as refused:
        W(array, field)
    assert W(array, field.order()).subfield_subcode(field) == W(rows)
    recipe = re.search(r"or (GF.*?) for the second", str(refused.value))[1]
    names = {field.variable_name(): field.gen()}
    assert [sage_eval(recipe, names | {"x": x}) for x in array[0]] == rows[0].list()


def test_files_readers_and_the_matrices_of_other_programs(tmp_path):
    rows, path = matrix(GF(3), [[1, 0, 2], [1, 1, 1]]), tmp_path / "rows.csv"
    path.write_text("x1,x2,x3\r\n1,0,2\r\n1,1,1\r\n", encoding="utf-8-sig")
    sympy, pandas = pytest.importorskip("sympy"), pytest.importorskip("pandas")
    with open(path) as text, open(path, "rb") as binary, open(path, newline="") as cells:
        sources = [path, text, binary, csv.reader(cells), pandas.read_csv(path)]
        sources += [sympy.Matrix([[1, 0, 2], [1, 1, 1]]), pari("[1, 0, 2; 1, 1, 1]"), pari(rows)]
        assert [W(source, 3).generator_matrix() for source in sources] == [rows] * len(sources)
    assert StabilizerCode(path, path, field=3) == StabilizerCode(rows)
    assert from_stabilizers(io.StringIO("XX\nZZ\n")).pauli_strings() == ("XX", "ZZ")
    for reader in (W, StabilizerCode, from_stabilizers, from_additive_code):
        with pytest.raises(TypeError, match=r"pass pathlib.Path\("):
            reader(str(path), field=4)
    with pytest.raises(ValueError, match="header=None"):
        W(pandas.read_csv(io.StringIO("1,0,1\n0,1,1")), 2)


@pytest.mark.parametrize("field", [GF(2), GF(9), GF9_UNUSUAL, GF(2**17), GF(65537)], ids=str)
def test_entries_of_pari_and_gap_name_their_field(field):
    rows = random_matrix(field, 2, 5)
    assert W(pari(rows)).generator_matrix() == rows
    if field.degree() == 1:
        assert W(libgap(rows)).generator_matrix() == rows


@pytest.mark.parametrize(
    ("text", "q"),
    [
        ("1,0,0,1,checked on Monday by hand\n0,1,0,1,\n0,0,1,1,", 2),
        ("Generator matrix of the tetracode: 1 0 1 1\n0 1 1 2", 3),
        ("Generator matrix of the tetracode: 1011\n0112", 3),
        ("first row of the hexacode: 1 0 0 1 w w\n0 1 0 w 1 w", 4),
        ("10O10 is the first of the rows\n01011", 2),
        ("1/0/1/1, the first of the rows\n0 1 1 1", 2),
    ],
    ids=short,
)
def test_a_row_with_a_remark_is_refused_and_the_advice_works(text, q):
    with pytest.raises(ValueError, match="header=True"):
        W(text, q)
    assert W(text, q, header=True) == W(text.partition("\n")[2], q)


def test_no_row_is_dropped_whatever_stands_around_it():
    choose = random.Random(0)
    remarks = ["checked on Monday by hand", "row one of the code:", "g1", "note", "(see below)", ""]
    for _ in range(400):
        q = choose.choice([2, 3, 4, 7])
        rows = random_matrix(GF(q, "w"), 3, choose.randint(3, 9))
        separator = choose.choice([" ", ",", ";", "\t", " & "])
        lines = [separator.join(str(x).replace(" ", "") for x in row) for row in rows]
        lines[0] = separator.join([choose.choice(remarks), lines[0], choose.choice(remarks)])
        with suppress(TypeError, ValueError):
            assert field_matrix("rows", "\n".join(lines), GF(q, "w")) == rows, lines


@pytest.mark.parametrize("first", ["X\u2297Z\u2297Z\u2297X\u2297I", "XZZXI"])
def test_a_pauli_string_is_never_a_title(first):
    assert from_stabilizers(f"Stabilizers\n{first}\nIXZZX").pauli_strings() == ("XZZXI", "IXZZX")
    for faulty in ("X*Z*Z*X*I", "XZZXQ", "first generator XZZXI", "X,Z,Y,I,Q"):
        with pytest.raises(ValueError, match="must"):
            from_stabilizers(f"{faulty}\nIXZZX")


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ('"1,234",5\n"2,345",6', "one entry in quotes"),
        ("2.14748E+09,1\n0,1", "may have been rounded"),
        ("1e3 1", "may have been rounded"),
    ],
)
def test_what_a_spreadsheet_has_spoilt_is_refused(text, cause):
    with pytest.raises(ValueError, match=cause):
        W(text, 2**61 - 1)
    assert W("2.147483647E+09 1", 2**61 - 1).basis()[0][0] == 2**31 - 1


def test_a_clean_file_is_read_whatever_its_values():
    assert W("0,1,1,1\n1,0,1,2", 3).is_self_dual()
    for entries in product(range(3), repeat=6):
        rows = matrix(GF(3), 3, 2, entries)
        for shape in (rows, rows.T):
            text = "\n".join(",".join(map(str, row)) for row in shape)
            assert field_matrix("rows", text, 3, header=False) == shape
            try:
                found = field_matrix("rows", text, 3)
            except ValueError as error:
                found = shape if "header=False" in str(error) else None
            assert found == shape


def test_header_says_what_the_first_line_is():
    text = "1,2,3,4,5\n1,4,2,2,4"
    with pytest.raises(ValueError, match="header=True for the first, or header=False"):
        W(text, 7)
    assert W(text, 7, header=False).minimum_distance() == 4
    assert W(text, 7, header=True) == W("1 4 2 2 4", 7)
    assert W(f"one,two,three,four,five\n{text}", 7, header=True) == W(text, 7, header=False)
    assert W("1,2,3,4,5\n1,4,9,16,25", 7, header=False) == W(text, 7, header=False)
    with pytest.raises(ValueError, match="header=False are read modulo 7"):
        W("1 4 9", 7)
    numbered = "0,1,0,0\n1,0,1,0\n2,0,0,1"
    for reader in (from_stabilizers, partial(StabilizerCode, other=numbered)):
        with pytest.raises(ValueError, match="header=False"):
            reader(numbered, field=3)
        array = np.loadtxt(io.StringIO(numbered), delimiter=",")
        assert reader(numbered, field=3, header=False) == reader(array, field=3, header=False)
    assert from_additive_code("1 2\n1 w", 4, header=True) == from_additive_code("1 w", 4)
    for source in (np.eye(2), PRM(2, 1, 1)):
        with pytest.raises(ValueError, match="header must be None or False"):
            W(source, 2, header=True)
    with pytest.raises(TypeError, match="header must be True or False"):
        W("1 0", 2, header=0)


@pytest.mark.parametrize("line", ["n=5 k=3 q=7", "n = 5, k = 3, d = 3, q = 7", "[5,3,3]_7"])
def test_a_first_line_may_state_the_parameters(line):
    rows = "1 1 1 1 1\n0 1 2 3 4\n0 1 4 2 2"
    assert W(f"{line}\n{rows}") == W(rows, 7)
    with pytest.raises(ValueError, match="dimension 3 that its title"):
        W(f"{line}\n{rows[10:]}")


def test_headers_comments_and_wrapped_rows():
    assert W("Column 1,Column 2\n1,0\n1,1", 2).dimension() == 2
    assert W("[1 0 0]\n[0 1 0]\n# the last row\n\n[0 0 1]", 2).dimension() == 3
    array = np.random.default_rng(0).integers(0, 3, (3, 100))
    for text in ([*map(str, array)], [*map(repr, array)], str(list(array))):
        assert W(text, 3).generator_matrix() == W(array, 3).generator_matrix()
