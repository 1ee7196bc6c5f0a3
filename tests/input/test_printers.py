"""What real programs print is read back, and damaged text is never read as something else."""

import csv
import io
import random
import textwrap

import numpy as np
import pytest
from by_hand import GF9_UNUSUAL
from sage.all import GF, ZZ, latex, libgap, matrix, random_matrix, vector

from sage_prmhull import PRM, StabilizerCode, limits
from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._input.rows import field_matrix

pytestmark = pytest.mark.filterwarnings("error::UserWarning")

from_stabilizers = StabilizerCode.from_stabilizers
PRIME_FIELDS = [GF(2), GF(3), GF(7), GF(101)]
OTHER_FIELDS = [GF(4), GF(8), GF(9, "a"), GF(16), GF(125)]
SHAPES = [(1, 2), (2, 3), (3, 8), (1, 72), (2, 74), (4, 131)]


def read(text, field=None, length=None):
    return field_matrix("rows", text, field, length)


def integers(rows):
    p = int(rows.base_ring().characteristic())
    if rows.base_ring().degree() == 1:
        return np.array(rows.list(), dtype=int).reshape(rows.dimensions())
    return np.array([[x.polynomial().change_ring(ZZ)(p) for x in row] for row in rows], int)


def written(write):
    stream = io.StringIO()
    write(stream)
    return stream.getvalue()


def as_csv(rows, **options):
    return written(lambda file: csv.writer(file, **options).writerows(map(list, rows)))


def by_gap(printer, rows):
    """Return what GAP's Print or Display writes to a stream of the usual width."""
    capture = libgap.function_factory(
        'function(m) local text, stream; text := ""; stream := OutputTextString(text, false);'
        + {"Print": "PrintTo(stream, m);", "Display": "CALL_WITH_STREAM(stream, Display, [m]);"}[
            printer
        ]
        + "CloseStream(stream); return text; end"
    )
    return str(capture(libgap(rows)))


def by_galois(rows, style, show):
    theirs = pytest.importorskip("galois").GF(
        int(rows.base_ring().order()), compile="python-calculate"
    )
    with theirs.repr(style):
        return show(theirs(integers(rows)))


def with_conjugates(rows):
    """Write each entry outside the prime field as a power of the conjugate generator."""
    field = rows.base_ring()
    if field.degree() % 2:
        return rows.str()
    conjugate = field.gen() ** field.order().isqrt()
    cells = [[rf"\bar{{\omega}}^{{{x.log(conjugate)}}}" if x else "0" for x in row] for row in rows]
    return " \\\\\n".join(map(" & ".join, cells))


PRINTERS = {
    "galois's powers": lambda rows: by_galois(rows, "power", repr),
    "Sage": lambda rows: rows.str(),
    "Sage's rows": lambda rows: str(rows.rows()),
    "Sage's LaTeX": lambda rows: str(latex(rows)),
    "NumPy's repr": lambda rows: repr(integers(rows)),
    "GAP's Print": lambda rows: by_gap("Print", rows),
    "GAP's Display": lambda rows: by_gap("Display", rows),
    "galois's repr": lambda rows: by_galois(rows, "int", repr),
    "csv": as_csv,
    "csv with tabs": lambda rows: as_csv(rows, delimiter="\t"),
    "csv with quotes": lambda rows: as_csv(rows, quoting=csv.QUOTE_ALL),
}
PRIME_PRINTERS = {
    "NumPy's str": lambda rows: str(integers(rows)),
    "NumPy's floats": lambda rows: repr(integers(rows).astype(float)),
    "NumPy's bytes": lambda rows: repr(integers(rows).astype(np.uint8)),
    "savetxt": lambda rows: written(lambda file: np.savetxt(file, integers(rows))),
}
OTHER_PRINTERS = {
    "LaTeX's conjugates": with_conjugates,
    "galois's polynomials": lambda rows: by_galois(rows, "poly", str),
}
CASES = [
    pytest.param(printer, field, id=f"{name} over {field.order()}")
    for fields, own in ((PRIME_FIELDS, PRIME_PRINTERS), (OTHER_FIELDS, OTHER_PRINTERS))
    for field in fields
    for name, printer in (PRINTERS | own).items()
]


def begins_by_counting(rows):
    first = list(map(str, rows[0]))
    return min(rows.dimensions()) > 1 and first in [
        [str(i + j) for i in range(len(first))] for j in (0, 1)
    ]


@pytest.mark.parametrize(("printer", "field"), CASES)
def test_what_is_printed_is_read_back(printer, field):
    for shape in SHAPES:
        rows = random_matrix(field, *shape)
        text = printer(rows)
        if not begins_by_counting(rows):
            assert read(text, field, shape[1]) == rows, text
        if not (begins_by_counting(rows) or begins_by_counting(rows.T)):
            assert read(text, field) == read(text.splitlines(), field) == rows, text


@pytest.mark.parametrize(("printer", "field"), CASES)
def test_a_dropped_character_gives_an_error_or_changes_one_entry(printer, field):
    choose = random.Random(0)
    rows = random_matrix(field, 3, 5)
    text = printer(rows)
    for place in choose.sample(range(len(text)), min(len(text), 40)):
        damaged = text[:place] + text[place + 1 :]
        try:
            found = read(damaged, field)
        except (TypeError, ValueError):
            continue
        assert found.dimensions() == (3, 5), damaged
        # Another root in the title of GAP's Display is what the text now says, in every entry.
        assert len((found - rows).dict()) <= 1 or text[:place].startswith("z = Z("), damaged


@pytest.mark.parametrize("separator", [",", ", ", ";", "\t", " & ", "|"])
@pytest.mark.parametrize("alphabet", ["012", "IXYZ"])
def test_an_emptied_cell_is_named(separator, alphabet):
    choose = random.Random(1)
    for i, j in np.ndindex(3, 4):
        cells = [choose.choices(alphabet, k=4) for _ in range(3)]
        cells[i][j] = ""
        edge = "|" if separator == "|" else ""
        text = "\n".join(edge + separator.join(row) + edge for row in cells)
        with pytest.raises(ValueError, match=f"row {i + 1} .* cell {j + 1} is empty"):
            from_stabilizers(text, 3 if alphabet == "012" else None)


@pytest.mark.parametrize("field", PRIME_FIELDS + OTHER_FIELDS, ids=str)
def test_objects_of_gap_and_rows_of_a_csv_reader(field):
    rows = random_matrix(field, 3, 40)
    assert read(libgap(rows), field) == rows
    cells = list(csv.reader(io.StringIO(as_csv(rows) + "\r\n")))
    assert read(cells, field) == rows
    assert (
        W(rows).unencode(cells[0]) == W(rows).unencode(libgap(rows)[0]) == vector(field, [1, 0, 0])
    )


def test_the_roots_of_gap_are_conways_over_any_modulus():
    root = read("Z(9) Z(3) 0*Z(3)", GF9_UNUSUAL)[0]
    assert (root[0].minpoly().list(), root[1], root[2]) == ([2, 2, 1], 2, 0)


@pytest.mark.parametrize("n", [2, 5, 90])
def test_what_stim_prints_is_read_back(n):
    stim = pytest.importorskip("stim")
    choose = random.Random(n)
    checks = [stim.PauliString(choose.choices(range(4), k=n)) * sign for sign in (1, -1, 1j)]
    bits = np.array([np.concatenate(check.to_numpy()) for check in checks])
    expected = from_stabilizers(bits, 2)
    for text in (checks, str(checks), "\n".join(map(str, checks)), list(map(repr, checks))):
        assert from_stabilizers(text) == expected
    assert expected.syndrome(checks[0]) == expected.syndrome(bits[0])


A = GF(9, "a").gen()
OMEGA = GF(4).gen()
NINE = matrix([[1, 0, 2 * A, 1], [0, 1, 1, 2 * A]])
FOUR = matrix([[1, 0, OMEGA], [0, 1, OMEGA**2]])
MAGMA = "[3, 2, 2] Linear Code over GF(2^2)\nGenerator matrix:\n[  1   0 {0}]\n[  0   1 {0}^2]"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (r"1 & 0 & 2 a & 1 \\ 0 & 1 & 1 & 2 a", NINE),
        ("1, 0, 2 a, 1\n0, 1, 1, 2 a", NINE),
        ("1 0 2a 1\n0 1 1 -a", NINE),
        ("1,\t0,\t2*a,\t1\n0,\t1,\t1,\ta^5", NINE),
        ("a - 1 1 - a a + 1 -1", matrix([[A - 1, 1 - A, A + 1, -1]])),
        ("1 0 w\n0 1 w^2", FOUR),
        ("1 0 w\n0 1 w\u00b2", FOUR),
        ("10w\n01w\u00b2", FOUR),
        ("10ww", matrix([[1, 0, OMEGA, OMEGA]])),
        ("1 0 \u03c9\n0 1 \u03c9\u0304", FOUR),
        (r"$G = \begin{pmatrix} 1&0&\omega \\ 0&1&\omega^{2} \end{pmatrix}$", FOUR),
        (r"1&0&\omega \\ 0&1&\bar{\omega}", FOUR),
        (r"1&0&\omega \\ 0&1&\overline\omega", FOUR),
        (MAGMA.format("$.1"), FOUR),
        (MAGMA.format("F.1"), FOUR),
        ("stabilizer matrix:\n\n[1 0|w]\n[0 1|w+1]", FOUR),
        ("G := [[1, 0, w], [0, 1, w^-1]];", FOUR),
        ("|1|2|3|4|\n|-|-|-|-|\n|1|0|1|1|\n|0|1|1|2|", matrix(GF(3), [[1, 0, 1, 1], [0, 1, 1, 2]])),
        ("x | y\n--- | ---\n2 a | 1", matrix([[2 * A, 1]])),
        ("[1 1 0\n 0 1 1]", matrix(GF(2), [[1, 1, 0], [0, 1, 1]])),
        ("\t1 1\n\t0 1", matrix(GF(2), [[1, 1], [0, 1]])),
        ("{{1, 1}, {0, 1}}", matrix(GF(2), [[1, 1], [0, 1]])),
        ("[57]\n[ 3]", matrix(GF(101), [[57], [3]])),
        (str(np.ones(72, int)), matrix(GF(2), [[1] * 72])),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_text_as_people_type_it(text, expected):
    assert read(text, expected.base_ring()) == expected


def test_a_text_that_names_its_field_needs_none():
    assert read(MAGMA.format("$.1")) == read(by_gap("Print", FOUR)) == read(libgap(FOUR)) == FOUR
    with pytest.raises(ValueError, match="field must have the size 4 that rows names"):
        read(MAGMA.format("$.1"), 16)


@pytest.mark.parametrize(
    ("text", "q", "cause"),
    [
        ("1,1,\n,1,1", 2, "row 1 of rows .* cell 3 is empty"),
        ("1\t1\t\n\t1\t1", 2, "row 1 of rows .* cell 3 is empty"),
        ("a b c\n1 0 1", 4, "row 1 of rows must have one symbol .* 'b' after 'a'"),
        ("1 w\n0 w2", 4, "row 2 of rows must have integers or polynomials in w, got 'w2'"),
        ("1 10w\n0 1", 4, "row 1 of rows .* got '10w'"),
        ("1, a 1", 9, "row 1 of rows .* got 'a 1'"),
        ("1 2(a+1)", 9, "row 1 of rows .* got '2"),
        ("1 - 1", 3, "row 1 of rows must have integers, got '-'"),
        ("2a\n1a", 9, "row 1 of rows must have separators"),
        ("1 w\u0304", 8, "must have no conjugate over GF.8."),
        ("1 Z(8)", 4, r"row 1 of rows must have entries in .*, got Z\(8\)"),
        ("[[1 0]\n[0 1]", 2, "must have brackets in pairs"),
        (str(np.ones((2, 2000), int)), 2, "row 1 of rows .* a printer left entries out"),
        (r"\begin{pmatrix}1&0\end{pmatrix}^T", 2, r"nothing but brackets .* '\^T'"),
        ("[2, 1 : 2] GF(2)-Additive Code over GF(2^2)\n[1 w]", 4, "call .*from_additive_code"),
    ],
    ids=lambda value: ascii(value)[:30],
)
def test_text_that_nearly_matches_is_refused_with_its_cause(text, q, cause):
    with pytest.raises((TypeError, ValueError), match=cause):
        read(text, q)


@pytest.mark.parametrize(
    "text",
    [
        "X,X,X,X\nZ,Z,Z,Z",
        "X;X;X;X\nZ;Z;Z;Z",
        "X,X,X,X; Z,Z,Z,Z",
        "X X X X, Z Z Z Z",
        "stabilizer matrix:\n+ XXXX\n- ZZZZ",
        "|1|2|3|4|\n|-|-|-|-|\n|X|X|X|X|\n|Z|Z|Z|Z|",
        str([list("XXXX"), list("ZZZZ")]),
        [list("XXXX"), list("ZZZZ")],
        str(["XXXX", "ZZZZ"]),
    ],
    ids=str,
)
def test_pauli_letters_have_the_same_rows_and_cells(text):
    assert from_stabilizers(text).pauli_strings() == ("XXXX", "ZZZZ")


def test_labels_of_pauli_strings_are_named():
    with pytest.raises(ValueError, match="row 1 of rows must have no label, got 'g1 ='"):
        from_stabilizers("g1 = XXXX\ng2 = ZZZZ")


def test_a_pauli_string_is_an_error():
    code = from_stabilizers(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"])
    for error in ("XIIII", "+X____", "X I I I I", list("XIIII"), "iXIIII"):
        assert code.syndrome(error) == vector(GF(2), [0, 0, 0, 1])
    with pytest.raises(ValueError, match="error must have 5 letters, got 4"):
        code.syndrome("XIII")


def test_additive_codes():
    from_additive_code = StabilizerCode.from_additive_code
    four = from_additive_code("1 1 1 1\nw w w w", 4)
    assert str(four.parameters(exact=True)) == "[[4, 2, 2; 0]]_2"
    assert (
        from_additive_code("[4, 1 : 2] GF(2)-Additive Code over GF(2^2)\n[1 1 1 1]\n[w w w w]")
        == four
    )
    assert from_additive_code("1 w w^2", 4).pauli_strings() == ("XZY",)
    for code in (PRM(4, 1, 1), PRM(GF9_UNUSUAL, 1, 2), PRM(16, 1, 2)):
        rows = code.generator_matrix()
        both = rows.stack(code.base_field().gen() * rows)
        assert from_additive_code(both) == from_additive_code(code) == code.hermitian_quantum_code()
        assert from_additive_code(rows).stabilizer_matrix().nrows() == code.dimension()
    with pytest.raises(ValueError, match="must be a square"):
        from_additive_code("1 w", 8)


@pytest.mark.parametrize(
    "filler",
    ["#", " ", "\t", "(", "[1", "1", "a", "|", "-", "\\", "a + ", "1,", "w\u00b2", "z_", "$"],
)
def test_a_long_run_of_one_character_ends(filler):
    # At quadratic cost, each of these would take hours.
    text = "1" + filler * 200_000 + "!\n0"
    for reader in (W, from_stabilizers):
        with pytest.raises((TypeError, ValueError), match="must"):
            reader(text, field=4 if reader is W else None)


def test_input_beyond_the_limit_is_refused_before_its_entries_are_looked_at():
    class Entry:
        def __getattr__(self, name):
            raise AssertionError(name)

    for rows in ([[Entry()] * 10**5] * 10**5, ["?" * 10**5] * 10**5, [["?"] * 10**5] * 10**5):
        for reader in (W, from_stabilizers):
            with pytest.raises(ValueError, match="above the limit"):
                reader(rows)
    with limits.set_to(memory=10**4), pytest.raises(ValueError, match="above the limit"):
        W("? " * 1000, 2)


def by_pandas(rows, method, **options):
    frame = pytest.importorskip("pandas").DataFrame([list(map(str, row)) for row in rows])
    if options.pop("is_named", False):
        frame.columns = [f"x{i + 1}" for i in range(rows.ncols())]
    return getattr(frame, method)(**options)


def as_markdown(rows, header):
    lines = (
        [header, ["---"] * len(header), *rows]
        if header
        else [rows[0], ["---"] * len(rows[0]), *rows[1:]]
    )
    return "\n".join("| " + " | ".join(map(str, line)) + " |" for line in lines)


def spaced(rows, label=""):
    return "\n".join(
        label.format(i) + " ".join(str(x).replace(" ", "") for x in row)
        for i, row in enumerate(rows, 1)
    )


def flat(rows, width):
    return textwrap.fill(
        str([str(x).replace(" ", "") for x in rows.list()]).replace("'", ""), width
    )


TABLES = {
    "pandas": lambda rows: by_pandas(rows, "to_csv"),
    "pandas without the index": lambda rows: by_pandas(rows, "to_csv", index=False),
    "pandas without the header": lambda rows: by_pandas(rows, "to_csv", header=False),
    "pandas with names": lambda rows: by_pandas(rows, "to_csv", is_named=True),
    "pandas with names only": lambda rows: by_pandas(rows, "to_csv", is_named=True, index=False),
    "pandas with a named index": lambda rows: by_pandas(
        rows, "to_csv", is_named=True, index_label="row"
    ),
    "pandas with tabs": lambda rows: by_pandas(rows, "to_csv", sep="\t"),
    "pandas's print": lambda rows: by_pandas(rows, "to_string"),
    "pandas's print with names": lambda rows: by_pandas(rows, "to_string", is_named=True),
    "Markdown": lambda rows: as_markdown(rows.rows(), None),
    "Markdown with numbers": lambda rows: as_markdown(rows.rows(), range(1, rows.ncols() + 1)),
    "labels": lambda rows: spaced(rows, "{}. "),
    "labels with brackets": lambda rows: spaced(rows, "({}) "),
    "named rows": lambda rows: spaced(rows, "g{} "),
    "sizes": lambda rows: f"{rows.nrows()} {rows.ncols()}\n{spaced(rows)}",
    "flat list": lambda rows: flat(rows, 40),
    "wrapped rows": lambda rows: "\n".join(textwrap.fill(x, 30) for x in spaced(rows).splitlines()),
}
TITLES = [
    "",
    "Generator matrix\n",
    "Table 2, second code:\n\n",
    "G =\n",
    "[{n}, {k}] Linear Code over GF({q})\n",
]


@pytest.mark.parametrize("field", [GF(2), GF(3), GF(7), GF(4), GF(16)], ids=str)
@pytest.mark.parametrize(
    "name", [*TABLES, "Sage", "Sage's LaTeX", "NumPy's repr", "GAP's Print", "csv"]
)
def test_titles_headers_labels_and_wrapped_rows_never_give_a_wrong_code(name, field):
    choose, right = random.Random(name), 0
    for _ in range(40):
        rows = random_matrix(field, choose.randint(2, 4), choose.choice([4, 5, 7, 23]))
        n = rows.ncols()
        title = choose.choice(TITLES).format(n=n, k=rows.rank(), q=field.order())
        text = title + (TABLES | PRINTERS)[name](rows)
        # Without a mark, nothing can show where a row ends, or that a header is one.
        is_wrapped = name in ("flat list", "wrapped rows")
        length = n if is_wrapped or choose.random() < 0.5 else None
        if name == "pandas without the header" and rows.nrows() == 2:
            # Such an index cannot be told from the first column of the tetracode.
            continue
        try:
            found = read(text, field, length)
        except (TypeError, ValueError):
            continue
        assert found == rows, (text, length)
        right += 1
    is_ambiguous = name in ("named rows", "pandas with a named index") or "without" in name
    is_ambiguous = is_ambiguous or (name == "Markdown with numbers" and field.order() > 4)
    assert is_ambiguous or right >= 15 or name == "pandas's print with names"
