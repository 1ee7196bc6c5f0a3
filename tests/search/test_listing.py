"""The list of all light words against enumeration, and the counts that rest on it."""

import random
from contextlib import nullcontext

import by_hand
import chains
import numpy as np
import pytest
from by_hand import GF9_UNUSUAL
from sage.all import GF, identity_matrix, random_matrix, vector

from sage_prmhull import LimitError, limits
from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._questions import gleason, light_words
from sage_prmhull._questions.searching import information_sets
from sage_prmhull._search.listing import list_words
from sage_prmhull._search.loops import compiler, pairs
from sage_prmhull._support import budgets


@pytest.fixture(params=["NumPy", "every job", "compiled", "compiled without room"])
def route(request, monkeypatch):
    if "compiled" in request.param:
        if not compiler.has_numba():
            pytest.skip("Numba is not installed")
        for slices in (1, 2):
            compiler.compile_kernel("search", slices)
        monkeypatch.setattr(pairs, "_FIRST_ROOM", 1 if "room" in request.param else 10**4)
        return chains.always_buckets
    return chains.every_job if request.param == "every job" else nullcontext


def listed(rows, weight):
    """Return the listed words, each scaled to begin with 1."""
    space, found = W(rows)._space, []

    def take(words, weights):
        assert (weights == (words != space.arrays.zero).sum(axis=1)).all()
        found.extend(vector(word) for word in space.arrays.elements(words))
        return weight

    assert list_words(information_sets(space), 1, weight, take) == weight
    return sorted(tuple(word / next(filter(None, word))) for word in found)


@pytest.mark.parametrize("field", [GF(2), GF(3), GF(4), GF(5), GF9_UNUSUAL], ids=str)
def test_the_list_is_that_of_enumeration(field, route):
    choose = random.Random(int(field.order()))
    for _ in range(8):
        k = choose.randint(1, {2: 10, 3: 6, 4: 5}.get(field.order(), 3))
        rows = random_matrix(field, k, choose.randint(k + 1, 3 * k + 2))
        # Repeated and zero columns make the information sets overlap.
        rows = rows.augment(rows[:, :2]).augment(0 * rows[:, :1]) if choose.random() < 0.5 else rows
        if rows.is_zero():
            continue
        weight = choose.randint(1, rows.ncols())
        words = (word for word in rows.row_space() if 0 < word.hamming_weight() <= weight)
        with route():
            found = listed(rows, weight)
        assert found == sorted(tuple(x) for x in words if next(filter(None, x)) == 1)


@pytest.mark.parametrize("q", [2, 3])
def test_words_that_are_planted_at_the_cuts_are_listed(q, route):
    k = 24
    for first in (0, 9, 10, 11, 12, 20):
        # Four neighbouring rows add up to a word with one further symbol, on either set.
        block = random_matrix(GF(q), k, 100)
        block[first] = [i == 0 for i in range(100)]
        block[first] -= sum(block[first + 1 : first + 4].rows())
        rows = identity_matrix(GF(q), k).augment(block)
        planted = sum(rows[first : first + 4].rows())
        assert planted.hamming_weight() == 5
        with route():
            assert listed(rows, 5) == [tuple(planted)]
            assert listed(rows, 4) == []


@pytest.mark.parametrize("enough", [3, 2000])
def test_the_words_come_weight_by_weight(enough, monkeypatch):
    monkeypatch.setattr(light_words, "_ENOUGH_WORDS", enough)
    rows = random_matrix(GF(2), 16, 36)
    counts = [
        (weight, len(words))
        for weight, words in light_words.lightest_words(W(rows)._space, rows.ncols())
    ]
    assert counts == list(enumerate(chains.distribution(by_hand.echelon(rows))))[1:]


@pytest.mark.parametrize(("q", "k", "n"), [(2, 20, 44), (3, 11, 25), (4, 9, 20), (2, 26, 44)])
def test_the_count_of_the_lightest_words(q, k, n, monkeypatch):
    monkeypatch.setattr(budgets, "PLAIN_ENUMERATION", 0)
    monkeypatch.setattr("sage_prmhull._questions.distance.counting_work_up_to", lambda *_: 0)
    rows = by_hand.echelon(random_matrix(GF(q), k, n))
    assert W(rows).minimum_weight_count() == next(filter(None, chains.distribution(rows)[1:]))


def test_the_extended_quadratic_residue_code_of_length_48():
    code = W(by_hand.extended_quadratic_residues(47))
    assert code.minimum_weight_count() == 17296
    assert code.weight_distribution()[12:25:4] == [17296, 535095, 3995376, 7681680]


@pytest.mark.parametrize(
    ("q", "e", "n"),
    [
        (2, 0, 2),
        (2, 0, 8),
        (2, 0, 22),
        (2, 0, 24),
        (2, 0, 34),
        (3, 0, 12),
        (3, 0, 20),
        (4, 1, 6),
        (4, 1, 14),
        (4, 0, 12),
        (5, 0, 10),
        (9, 1, 8),
    ],
)
def test_gleason_gives_the_weights_of_a_self_dual_code(q, e, n):
    for _ in range(3):
        rows = by_hand.random_self_dual(GF(q), n, e)
        counts = chains.distribution(rows)
        assert gleason.gleason_weights(W(rows)._space) == {w: x for w, x in enumerate(counts) if x}
        spoilt = rows.__copy__()
        spoilt[0, n - 1] += 1
        is_self_dual = any(
            (spoilt * by_hand.conjugate(spoilt, x).T).is_zero() for x in (0, GF(q).degree() // 2)
        )
        assert (gleason.gleason_work(W(spoilt)._space) is not None) == is_self_dual
        assert gleason.gleason_work(W(rows[1:])._space) is None


def test_gleason_for_doubly_even_codes():
    for p in (7, 23, 31):
        rows = by_hand.extended_quadratic_residues(p)
        counts = np.array(chains.distribution(by_hand.echelon(rows)))
        assert gleason.gleason_weights(W(rows)._space) == {
            w: counts[w] for w in counts.nonzero()[0]
        }


def test_a_list_minds_the_limit():
    code = W(by_hand.random_self_dual(GF(2), 120))
    with limits.set_to(work=10**8), pytest.raises(LimitError, match="words up to weight"):
        code.canonical_representative()
