"""Equivalence and groups through the hull, against all permutations of short codes."""

import random
from itertools import permutations

import by_hand
import numpy as np
import pytest
from sage.all import GF, codes, matrix, random_matrix

from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._bridge import graphs
from sage_prmhull._questions.equivalence import maps


@pytest.fixture(params=["bliss", "Sage's own search"])
def _graphs(request, monkeypatch):
    if request.param != "bliss":
        monkeypatch.setattr(graphs, "_has_bliss", lambda: False)
        # A child process for each tiny graph would take most of the time.
        monkeypatch.setattr(graphs, "in_a_child", lambda _, search: search())


@pytest.fixture(params=["hull", "lightest words"])
def _route(request, monkeypatch):
    if request.param == "hull":
        monkeypatch.setattr(maps, "_through_hull", lambda _, search: [search()])


def short_code(field, n, choose):
    """Repeated and zero columns are common, and so are hulls."""
    k = choose.randint(2, n // 2)
    columns = random_matrix(field, n, k).rows()
    for _ in range(choose.randrange(3)):
        columns[choose.randrange(n)] = choose.choice([0, 1, 1]) * choose.choice(columns)
    return by_hand.echelon(matrix(columns).T)


def orders_onto(rows, other):
    """Count the orders of the columns of ``rows`` that give the span of ``other``."""
    if rows.nrows() != other.nrows():
        return 0
    number = {x: i for i, x in enumerate(rows.base_ring())}
    mine, theirs = (
        np.array([[number[x] for x in word] for word in each.row_space()]) for each in (rows, other)
    )
    places = len(number) ** np.arange(rows.ncols())
    orders = np.array(list(permutations(range(rows.ncols()))))
    return int(
        (np.sort(mine[:, orders] @ places, axis=0) == np.sort(theirs @ places)[:, None])
        .all(axis=0)
        .sum()
    )


@pytest.mark.usefixtures("_route", "_graphs")
@pytest.mark.parametrize(("q", "n"), [(2, 7), (3, 6), (4, 5), (5, 5)])
def test_short_codes_against_all_permutations(q, n):
    choose, verdicts, hulls = random.Random(q), set(), set()
    for _ in range(30):
        rows = short_code(GF(q), n, choose)
        code = W(rows)
        hulls.add(code.hull_dimension())
        assert code.permutation_automorphism_group().order() == orders_onto(rows, rows)
        shuffled = rows[:, choose.sample(range(n), n)]
        changed, scaled = shuffled.__copy__(), shuffled.__copy__()
        if rows.nrows():
            changed[0, choose.randrange(n)] += 1
            scaled.rescale_col(0, -GF(q).gen())
        for other in map(by_hand.echelon, (shuffled, changed, scaled)):
            answer = code.is_permutation_equivalent(W(other), "verbose")
            assert bool(answer) == (orders_onto(rows, other) > 0)
            assert not answer or by_hand.words_of(code.permuted_code(answer[1])) == other
            verdicts.add(bool(answer))
    assert verdicts == {False, True}
    assert len(hulls) > 1


@pytest.mark.parametrize(
    ("q", "n", "h"), [(2, 100, 0), (2, 200, 3), (3, 120, 2), (4, 80, 1), (7, 60, 3)]
)
def test_long_random_codes_with_a_small_hull(q, n, h):
    rows = W(random_matrix(GF(q), n // 2, n - h)).shortest_embedding(h).generator_matrix()
    # So many more copies of a column keep the Gram matrix, and give a known group.
    p = GF(q).characteristic()
    rows = rows.augment(rows[:, [0] * p]) if q < 7 else rows
    n = rows.ncols()
    other = rows[:, random.Random(0).sample(range(n), n)]
    _, order = W(rows).is_permutation_equivalent(W(other), "verbose")
    assert by_hand.words_of(W(rows).permuted_code(order)) == by_hand.echelon(other)
    assert W(rows).permutation_automorphism_group().order() == {2: 6, 3: 24, 4: 6, 7: 1}[q]
    # These columns have the same Gram matrix, and so the same hull dimension.
    unequal = rows.augment(random_matrix(GF(q), rows.nrows(), 1)[:, [0] * p])
    assert not W(unequal).is_permutation_equivalent(W(other.augment(other[:, [1] * p])))


@pytest.mark.usefixtures("_graphs")
def test_a_large_hull_keeps_the_search_by_words():
    golay = W(codes.GolayCode(GF(2)).generator_matrix())
    assert golay.permutation_automorphism_group().order() == 244823040


def test_a_wrong_permutation_is_not_returned(monkeypatch):
    monkeypatch.setattr(maps, "permutation_through_hull", lambda *_: np.arange(80))
    monkeypatch.setattr(maps.budgets, "WORDS_BEFORE_HULL", 0)
    rows = random_matrix(GF(2), 40, 80)
    with pytest.raises(RuntimeError, match="does not send one code to the other"):
        W(rows).is_permutation_equivalent(W(rows[:, [*range(1, 80), 0]]))
