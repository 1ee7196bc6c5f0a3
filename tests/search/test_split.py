"""The jobs of a level hold each word once, and a scan finds words on both sides of each cut."""

import random
from itertools import combinations
from math import comb

import numpy as np
import pytest
from chains import always_buckets, every_job
from sage.all import GF

from sage_prmhull._arrays.arithmetic import arithmetic_of
from sage_prmhull._search import meet_in_the_middle
from sage_prmhull._search.levels import START, Level
from sage_prmhull._search.loops import compiler
from sage_prmhull._search.loops.bit_slices import Layout
from sage_prmhull._search.split import cheapest_jobs, jobs_for


def supports_of(job, k):
    for left in combinations(range(job.left_rows), job.left_terms):
        later = range(max(k - job.right_rows, left[-1] + 1), k)
        yield from (left + right for right in combinations(later, job.right_terms))


def test_any_cuts_partition_a_level():
    choose = random.Random(0)
    for _ in range(400):
        k = choose.randint(2, 11)
        weight = choose.randint(2, k)
        jobs = jobs_for([k, *sorted(choose.choices(range(k + 1), k=weight - 2), reverse=True), 0])
        supports = [list(supports_of(job, k)) for job in jobs]
        assert sorted(x for each in supports for x in each) == list(combinations(range(k), weight))
        assert [job.pair_count(2, k, True) for job in jobs] == list(map(len, supports))


@pytest.mark.parametrize(("q", "k", "weight"), [(2, 86, 9), (2, 100, 12), (3, 39, 8), (4, 30, 30)])
def test_the_chosen_jobs_have_all_words_of_a_large_level(q, k, weight):
    words = sum(job.pair_count(q, k, True) for job in cheapest_jobs(q, k, weight, True))
    assert words == comb(k, weight) * (q - 1) ** (weight - 1)


def test_balanced_jobs_make_few_halves():
    assert sum(sum(job.half_counts(2, True)) for job in cheapest_jobs(2, 86, 9, True)) < 3.6e6


def edge_supports(job, k):
    """Yield the words of a job that touch its cuts, or the ends of its rows."""
    every = list(supports_of(job, k))
    i = job.left_terms
    for key in (lambda x: x, lambda x: (x[i - 1], -x[i]), lambda x: (x[i], -x[i - 1])):
        yield from (min(every, key=key), max(every, key=key))


def planted_level(arithmetic, k, support, kind, draw):
    """Return a level with a word of two more symbols on this support, and its symbols."""
    rows = draw(arithmetic.all, (k, 70))
    symbols = arithmetic.zeros(k)
    symbols[list(support)] = [arithmetic.one, *draw(arithmetic.q - 1, len(support) - 1)]
    start = draw(arithmetic.all, 70) if kind == "coset" else arithmetic.zeros(70)
    wanted = arithmetic.zeros(70)
    wanted[draw(70, 2, False)] = arithmetic.one
    word = arithmetic.add(start, arithmetic.product(symbols[None], rows)[0])
    rows[support[0]] = arithmetic.add(rows[support[0]], arithmetic.subtract(wanted, word))
    syndromes = None
    if kind in ("outside", "inside"):
        syndromes = arithmetic.zeros(k, 1)
        other = next(row for row in range(k) if row not in support)
        syndromes[support[-1] if kind == "outside" else other] = arithmetic.one
    return Level(
        arithmetic, rows, len(support), start if kind == "coset" else None, syndromes
    ), symbols


def found_in(level, period):
    """Scan a level, and begin anew from the checkpoint after every ``period`` pieces."""
    reports, begun = [], -1

    def listen(progress):
        reports.append(progress)
        return len(reports) % period > 0

    while begun < len(reports):
        begun = len(reports)
        checkpoint = reports[-1].checkpoint if reports else START
        meet_in_the_middle.scan(level, checkpoint, level.weight + 3, listen)
    assert reports[-1].part == pytest.approx(1)
    return [report.found[1].tolist() for report in reports if report.found]


@pytest.mark.parametrize("is_compiled", [False, True])
@pytest.mark.parametrize("kind", ["code", "coset", "outside", "inside"])
@pytest.mark.parametrize(("q", "k", "weight"), [(2, 20, 6), (3, 12, 5)])
def test_a_word_planted_beside_each_cut_is_found_once(q, k, weight, kind, is_compiled):
    if is_compiled and not compiler.has_numba():
        pytest.skip("Numba is not installed")
    arithmetic, draw = arithmetic_of(GF(q)), np.random.RandomState(q).choice
    if is_compiled:
        compiler.compile_kernel("search", Layout(arithmetic, 0).slices)
    with always_buckets() if is_compiled else every_job():
        jobs = cheapest_jobs(q, k, weight, kind != "coset")
        assert len(jobs) >= 3
        for number, support in enumerate({x for job in jobs for x in edge_supports(job, k)}):
            level, symbols = planted_level(arithmetic, k, support, kind, draw)
            expected = [] if kind == "inside" else [symbols.tolist()]
            assert found_in(level, [1, 2, 10**6][number % 3]) == expected


def test_each_job_of_a_huge_level_reports_its_place():
    arithmetic, k, weight = arithmetic_of(GF(2)), 100, 11
    rows = np.random.RandomState(0).choice(arithmetic.all, (k, 100))
    level = Level(arithmetic, rows, weight, None, None)
    sizes = [job.pair_count(2, k, True) for job in cheapest_jobs(2, k, weight, True)]
    for number, size in enumerate(sizes):
        reports = []
        # The listener returns None, which stops the scan after one piece.
        meet_in_the_middle.scan(level, (number, 0, 0), weight + 1, reports.append)
        earlier = sum(sizes[:number])
        assert earlier < reports[0].part * comb(k, weight) <= (earlier + size) * (1 + 1e-9)
