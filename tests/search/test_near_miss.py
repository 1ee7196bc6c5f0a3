"""A plan that narrowly exceeds the work limit gets a trial, in which a better word may turn up."""

import pytest
from sage.all import GF, matrix, random_matrix, set_random_seed

from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull import limits
from sage_prmhull._questions.searching import information_sets
from sage_prmhull._search.bound import Coverage, Facts
from sage_prmhull._search.loops import compiler
from sage_prmhull._search.zimmermann import Search

HIGH = 17
LIGHT = [1] * 4 + [0] * 136


@pytest.fixture(autouse=True)
def _numpy_alone(monkeypatch):
    monkeypatch.setattr(compiler, "_is_installed", lambda: False)


def search_below_high(*planted):
    """Return a search in a binary code of length 140, and the work of its first plan."""
    set_random_seed(0)
    rows = random_matrix(GF(2), 69, 140).stack(matrix(GF(2), len(planted), 140, list(planted)))
    search = Search(Facts(Coverage(information_sets(W(rows)._space))), HIGH)
    return search, search.remaining_work(HIGH).expected


@pytest.mark.parametrize("excess", [2, 10])
def test_a_word_from_the_trial_brings_the_plan_within_the_limit(excess):
    search, work = search_below_high(LIGHT)
    with limits.set_to(work=work // excess + 1):
        search.prove(HIGH)
    assert search.low == search.high == 4
    assert (search.word != search.word[-1]).tolist() == LIGHT


def test_a_plan_far_beyond_the_limit_gets_no_trial():
    search, work = search_below_high(LIGHT)
    with limits.set_to(work=work // 10 - 1), pytest.raises(ValueError, match=f"needs {work} steps"):
        search.prove(HIGH)
    assert search.word is None


def test_a_vain_trial_takes_a_hundredth_of_the_limit_and_is_not_repeated():
    search, work = search_below_high()
    spent = []
    for _ in range(2):
        with limits.set_to(work=work // 8), pytest.raises(ValueError, match="above the limit"):
            search.prove(HIGH)
        spent.append(search._state.spent.expected)
    assert 0 < spent[0] == spent[1] <= work // 800
