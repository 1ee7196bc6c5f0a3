"""The weight that a better word must have in the tail of a level, against all words."""

import random
from collections import Counter
from itertools import combinations, product
from unittest.mock import patch

import numpy as np
import pytest
from chains import always_buckets, distribution
from sage.all import GF, matrix, random_matrix, set_random_seed

from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._arrays.arithmetic import arithmetic_of
from sage_prmhull._questions.searching import information_sets_avoiding, subcode_syndromes
from sage_prmhull._search import meet_in_the_middle, zimmermann
from sage_prmhull._search.bound import Coverage, Facts
from sage_prmhull._search.levels import START
from sage_prmhull._search.loops import compiler
from sage_prmhull._search.loops.bit_slices import Layout
from sage_prmhull._search.loops.buckets import cheapest_buckets
from sage_prmhull._search.loops.work import Work
from sage_prmhull._search.plan import Plan


def wanted_words(level, below):
    """The checks of each word of the level that counts and weighs less than ``below``."""
    arrays, k = level.arrays, len(level.rows)
    symbols = []
    for support in combinations(range(k), level.weight):
        for values in product(range(arrays.q - 1), repeat=level.weight):
            symbols.append(arrays.zeros(k))
            symbols[-1][list(support)] = values
    words = arrays.product(np.array(symbols), level.rows)
    if level.start is not None:
        words = arrays.add(words, level.start)
    is_wanted = (words != arrays.zero).sum(axis=1) + level.weight < below
    if level.syndromes is not None:
        syndromes = arrays.product(np.array(symbols), level.syndromes)
        is_wanted &= (syndromes != arrays.zero).any(axis=1)
    return words[is_wanted]


def random_search(field, k, kind, choose):
    """Sets that overlap, are disjoint or leave a rest, with repeated columns among them."""
    n = choose.choice([2 * k - 2, 2 * k, 2 * k + 3, 3 * k, 4 * k + 1])
    erased = np.arange(n) < (2 if kind == "erasures" else 0)
    rows = matrix(field, k, n)
    while rows[:, int(erased.sum()) :].rank() < k:
        columns = random_matrix(field, n, k).rows()
        for _ in range(choose.choice([0, 0, 3])):
            columns[choose.randrange(n)] = choose.choice(columns)
        rows = matrix(columns).T
    code = W(rows)._space
    sets = information_sets_avoiding(code, erased)
    # Otherwise so small a code is searched on one set, which has no tail.
    sets.elimination_work = 1
    syndromes = subcode_syndromes(code, W(rows[:2])._space) if kind == "subcode" else None
    is_coset = kind in ("coset", "erasures")
    received = code.arrays.entries(random_matrix(field, 1, n)[0]) if is_coset else None
    return rows, zimmermann.Search(Facts(Coverage(sets), 0), n + 1, syndromes, received)


@pytest.fixture(autouse=True)
def _levels_cost_their_words(monkeypatch):
    """Plan as for a long search: on many sets, since a deeper level costs far more."""
    monkeypatch.setattr(Plan, "level_work", lambda _, level: Work.of(4.0**level))


@pytest.mark.parametrize("kind", ["code", "subcode", "coset", "erasures"])
@pytest.mark.parametrize(("q", "k"), [(2, 9), (3, 6), (4, 5)])
def test_every_better_word_has_the_weight_of_the_tail_and_some_have_no_more(q, k, kind):
    set_random_seed(q)
    choose, scan, excess = random.Random(q), zimmermann.scan, Counter()

    def checked(level, checkpoint, below, listen):
        width, weight = level.tail
        if weight:
            tails = wanted_words(level, below)[:, level.rows.shape[1] - width :]
            excess.update(((tails != level.arrays.zero).sum(axis=1) - weight).tolist())
        scan(level, checkpoint, below, listen)

    with patch.object(zimmermann, "scan", checked):
        for _ in range(60):
            _, search = random_search(GF(q), k, kind, choose)
            search.prove(search.high)
    assert min(excess) == 0


@pytest.mark.parametrize("q", [2, 3, 4, 7])
def test_the_ranks_cover_what_the_tail_leaves(q):
    layout, widths = Layout(arithmetic_of(GF(q)), 120), set()
    for below, tail in product(range(1, 30), product((0, 60, 120), (0, 5, 14, 40))):
        if buckets := cheapest_buckets(layout, below, 1e11, 5e5, tail):
            covered = buckets.width, sum(buckets.ranks)
            assert covered in ((120, below), (120 - tail[0], below - tail[1]))
            widths.add(buckets.width)
    assert widths == {60, 120}


@pytest.mark.skipif(not compiler.has_numba(), reason="Numba is not installed")
@pytest.mark.parametrize(("q", "k"), [(2, 10), (3, 7), (4, 6)])
def test_buckets_without_the_tail_find_the_best_word_of_each_level(q, k):
    compiler.compile_kernel("search", Layout(arithmetic_of(GF(q)), 0).slices)
    set_random_seed(q)
    choose, confirmed = random.Random(q), []

    def checked(level, checkpoint, below, listen):
        weights = (wanted_words(level, below) != level.arrays.zero).sum(axis=1) + level.weight
        if level.tail[1] and len(weights):
            # With no room to spare, one rank too few would lose the word.
            found = []
            meet_in_the_middle.scan(level, START, weights.min() + 1, lambda x: not found.append(x))
            assert [x.found[0] for x in found if x.found] == [weights.min()]
            confirmed.append(level.tail)
        meet_in_the_middle.scan(level, checkpoint, below, listen)

    with always_buckets(), patch.multiple(zimmermann, scan=checked, _LEE_BRICKELL_SHARE=0):
        for _ in range(100):
            rows, search = random_search(GF(q), k, "code", choose)
            search.prove(search.high)
            assert search.high == np.flatnonzero(distribution(rows))[1]
    assert len(confirmed) > 10
