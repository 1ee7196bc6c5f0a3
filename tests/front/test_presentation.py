"""Tables and pictures."""

import io
import sys

import by_hand
import pytest
from sage.all import (
    Graphics,
    dumps,
    html,
    latex,
    loads,
)

from sage_prmhull import PRM, hull_table, plot_hull_dimensions, quantum_table


def labelled(picture):
    return {part.options().get("legend_label"): part for part in picture}


def rendered_texts(picture, tmp_path):
    picture.save(str(tmp_path / "picture.svg"))
    # Matplotlib writes each piece of text into a comment.
    return (tmp_path / "picture.svg").read_text()


def test_table_has_the_gap_values():
    for q, m, v, n, k, hull in by_hand.reference("euclidean"):
        row = hull_table(q, m)[v]
        assert (row.v, row.length, row.dimension, row.hull_dimension) == (v, n, k, hull)
        assert row.hull_defect == k - hull
    assert [row.minimum_distance for row in hull_table(3, 2)] == [13, 9, 6, 3, 2, 1]


def test_table_in_each_medium():
    table = hull_table(5, 2)
    line = ["3", "lower", "interval", "31", "10", "15", "3", "7"]
    assert line in [text.split() for text in str(table).splitlines()]
    assert "$3$ & lower interval & $31$ & $10$ & $15$ & $3$ & $7$" in latex(table)
    assert "<td>3</td><td>lower interval</td><td>31</td>" in table._repr_html_()
    assert html(table).count("<tr") == len(table) + 1


@pytest.mark.parametrize("terminal", [True, False])
def test_sweep_shows_a_progress_bar_only_on_a_terminal(monkeypatch, terminal):
    stream = io.StringIO()
    stream.isatty = lambda: terminal
    monkeypatch.setattr(sys, "stderr", stream)
    assert [row.confirmed for row in hull_table(3, 1, verify=True)] == [True] * 4
    assert ("0/4" in stream.getvalue()) == terminal


def test_plot_of_the_dimensions(tmp_path):
    picture = plot_hull_dimensions(5, 2)
    assert isinstance(picture, Graphics)
    rows = [row for row in by_hand.reference("euclidean") if row[:2] == (5, 2)]
    parts = labelled(picture)
    assert list(parts["code"]) == [(row[2], row[4]) for row in rows]
    assert list(parts["hull"]) == [(row[2], row[5]) for row in rows]
    assert parts["boundary: Q divides 2v"].xdata == [0, 2, 4, 6, 8]
    texts = rendered_texts(picture, tmp_path)
    assert all(text in texts for text in ("degree v", "dimension", "intervals below"))


def test_plot_of_dimensions_beyond_floats():
    assert max(labelled(plot_hull_dimensions(2, 1100))["code"].ydata) == 1


def test_plot_of_the_gram_matrix_shows_the_recursion(tmp_path, normalization):
    code = PRM(5, 3, 5, normalization)
    principal, picture = code.principal_monomials(), code.plot_gram_matrix()
    order = [*principal, *(f for f in code.active_monomials() if f not in principal)]
    expected, parts = (
        by_hand.gram(5, 3, order, normalization=normalization).dict(),
        labelled(picture),
    )
    assert {(y, x): sign for sign in (1, -1) for x, y in parts[f"entry {sign}"]} == expected
    assert max(parts["principal block"].xdata) == len(principal) - 0.5
    assert min(parts["remainder"].xdata) == len(code.top_layer()) - 0.5
    texts = rendered_texts(picture, tmp_path)
    assert all(text in texts for text in ("lifted top layer", "row (active", "column (active"))


@pytest.mark.parametrize("v", [0, 2, 5, 6, 8, 10**100])
def test_plot_of_the_gram_matrix_in_other_degrees(v):
    code = PRM(5, 2, v)
    parts, rows = labelled(code.plot_gram_matrix()), code.generator_matrix()
    drawn = sum(len(list(parts.get(f"entry {sign}", ()))) for sign in (1, -1))
    assert drawn == len((rows * rows.T).dict())


def test_tables_with_more_hulls():
    hermitian = {row[2]: row[3] for row in by_hand.reference("hermitian") if row[:2] == (4, 2)}
    relative = {
        row[2]: row[4] for row in by_hand.reference("relative") if (*row[:2], row[3]) == (4, 2, 2)
    }
    table = hull_table(4, 2, verify=True, hermitian=True, relative=2)
    assert {row.v: row.hermitian_hull_dimension for row in table} == hermitian
    assert {row.v: row.relative_hull_dimension for row in table} == relative
    assert [row[:7] for row in table] == [row[:7] for row in hull_table(4, 2)]
    assert table.csv().splitlines()[1] == "0,constant,21,1,21,1,0,0,0,yes"
    assert (len(hull_table(4, 2)[0]), loads(dumps(table))) == (8, table)


@pytest.mark.parametrize("make", [lambda: hull_table(5, 2), lambda: quantum_table(5, 2)])
def test_a_table_compares_with_anything_and_its_slice_is_a_table_in_latex(make):
    table = make()
    assert (table != 3, table == 3, table != make(), table == make()) == (True, False, False, True)
    assert table[1:3] == (table[1], table[2])
    whole, part = (str(latex(rows)).splitlines() for rows in (table, table[1:3]))
    assert part == [*whole[:3], *whole[4:6], whole[-1]]


def test_a_picture_says_what_it_draws():
    texts = [getattr(part, "string", "") for part in PRM(5, 2, 2).plot_gram_matrix()]
    assert any("All entries are zero" in text for text in texts)
    assert not any(hasattr(part, "string") for part in PRM(5, 2, 3).plot_gram_matrix())
    picture, code = plot_hull_dimensions(7, 3, defect=True), PRM(7, 3, 17)
    (curve,) = [part for part in picture if "defect" in (part.options().get("legend_label") or "")]
    assert "its dual, whichever is smaller" in curve.options()["legend_label"]
    assert curve.ydata[17] == code.dual_code().hull_defect() == 1
