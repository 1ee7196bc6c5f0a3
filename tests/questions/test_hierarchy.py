"""Generalized Hamming weights, against all supports and the formulas."""

from itertools import combinations

import by_hand
import pytest
from by_hand import GF9_UNUSUAL, LONG
from kinds import TINY
from sage.all import GF, codes, random_matrix

from sage_prmhull import PRM, limits
from sage_prmhull import LinearCodeWithHull as W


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
