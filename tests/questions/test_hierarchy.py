"""Generalized Hamming weights, against all supports and the formulas."""

import random
from itertools import combinations

import by_hand
import pytest
from by_hand import GF9_UNUSUAL, LONG
from kinds import TINY
from sage.all import GF, codes, matrix, random_matrix

from sage_prmhull import PRM, limits
from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._questions import hierarchy as searches
from sage_prmhull._spaces.foreign import space_of


def hierarchy(rows):
    k, n, least = *rows.dimensions(), {}
    for size in range(n + 1):
        for zeros in combinations(range(n), size):
            least[k - rows.matrix_from_columns(zeros).rank()] = n - size
    return tuple(min(least[j] for j in least if j >= r) for r in range(1, k + 1))


def check_weights(make):
    rows = make().generator_matrix()
    expected = hierarchy(rows)
    assert make().weight_hierarchy() == expected
    assert tuple(make().generalized_hamming_weight(r + 1) for r in range(rows.nrows())) == expected
    if by_hand.is_enumerable(rows):
        assert make().minimum_weight_count() == by_hand.weights(rows)[expected[0]]


@pytest.mark.parametrize("make", TINY.values(), ids=TINY)
def test_hierarchy_and_count_of_every_kind(make):
    check_weights(make)


@pytest.mark.parametrize("field", [GF(2), GF(3), GF9_UNUSUAL, GF(2**31 - 1)], ids=str)
def test_hierarchy_of_random_codes(field):
    for k in (1, 3, 4, 6, 7):
        rows = random_matrix(field, k, 9, density=0.6)
        check_weights(lambda rows=rows: W(rows))


def test_hierarchies_by_duality():
    assert PRM(4, 2, 3).dual_code().weight_hierarchy() == (5, 9, 12, 13, *range(15, 22))
    for size in (3, LONG):
        with limits.set_to(memory=1):
            hamming = W(codes.HammingCode(GF(2), size))
            assert [hamming.generalized_hamming_weight(r) for r in (1, 2, 3, 4)] == [3, 5, 6, 7]


@pytest.mark.parametrize(
    "parameters", [(4, 2, 3), (3, 3, 2), (4, 2, 4), (2, 4, 2), (3, 2, 3), (4, 3, 2)]
)
def test_the_first_and_last_weights_agree_with_the_formulas(parameters, monkeypatch):
    expected, found = PRM(*parameters).weight_hierarchy(), {}
    monkeypatch.setattr("sage_prmhull._questions.hierarchy.has_formula", lambda code: False)
    monkeypatch.setattr("sage_prmhull._questions.hierarchy._explained_search", lambda *_: [0])
    for r in range(len(expected)):
        found[r] = PRM(*parameters).generalized_hamming_weight(r + 1)
    found = {r: weight for r, weight in found.items() if weight}
    assert len(found) >= 4
    assert found == {r: expected[r] for r in found}


@pytest.mark.parametrize("field", [GF(2), GF(3), GF(4), GF(5), GF9_UNUSUAL, GF(16)], ids=str)
def test_the_table_of_weights_against_the_flats(field):
    choose = random.Random(0)
    for _ in range(25):
        k = choose.randint(1, {2: 8, 3: 6, 4: 5}.get(field.order(), 3))
        n = k + choose.choice([1, 2, k, 10])
        columns = random_matrix(field, n, k).rows()
        for _ in range(choose.choice([0, 0, 3])):
            columns[choose.randrange(n)] = field.random_element() * choose.choice(columns)
        rows = matrix(columns).T
        rows = rows if choose.random() < 0.7 else by_hand.dual(rows)
        space = space_of(W(rows))
        if 0 < space.dimension < n:
            expected = searches._by_flats(space, 1)
            assert searches._by_tables(space, range(1, space.dimension + 1), 10**12) == expected
            for r, weight in enumerate(expected, 1):
                assert searches._by_tables(space, range(r, r + 1), 10**12) == [weight]


@pytest.mark.parametrize(
    "parameters", [(2, 4, 2), (2, 5, 1), (4, 2, 2), (4, 2, 3), (3, 2, 2), (5, 2, 2)]
)
def test_the_table_of_weights_against_the_formulas(parameters, monkeypatch):
    monkeypatch.delattr(searches, "_by_flats")
    monkeypatch.setattr(searches, "_search_work", lambda *_: 10**100)
    code = PRM(*parameters)
    assert W(code.generator_matrix()).weight_hierarchy() == code.weight_hierarchy()


def test_a_search_without_an_estimate_stops_when_the_limit_is_spent():
    code = W(random_matrix(GF(2), 10, 64))
    with (
        limits.set_to(work=10**7),
        pytest.raises(ValueError, match="needs more than 10000000 steps"),
    ):
        code.weight_hierarchy()
    weights = code.weight_hierarchy()
    assert (weights[0], weights[-3:]) == (
        code.minimum_distance(),
        tuple(searches._by_flats(space_of(code), 8)),
    )


@pytest.mark.parametrize(("q", "n"), [(5, 5), (7, 4), (8, 5)])
def test_lightest_words_of_mds_codes_are_counted(q, n):
    for k in range(1, min(n, 4) + 1):
        code = codes.GeneralizedReedSolomonCode(GF(q).list()[:n], k)
        assert W(code).minimum_weight_count() == by_hand.weights(code.generator_matrix())[n - k + 1]
    assert W(matrix(GF(q), 1, n)).minimum_weight_count() == 1


@pytest.mark.parametrize("field", [GF(2), GF(3), GF(4)], ids=str)
def test_the_last_weights_from_any_lower_bound_on_the_dual_distance(field, monkeypatch):
    for k in (2, 5, 6, 7):
        rows = by_hand.echelon(random_matrix(field, k, 9))
        expected = hierarchy(rows)
        for low in range(1, by_hand.distance(by_hand.dual(rows)) + 1):
            monkeypatch.setattr(searches, "distance_bounds", lambda _, low=low: (low, 10))
            found = [W(rows).generalized_hamming_weight(r + 1) for r in range(rows.nrows())]
            assert tuple(found) == expected
