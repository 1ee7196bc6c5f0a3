"""The compiled kernel and the buckets, against planted words, all pairs and NumPy."""

import gc
import os
import random
import subprocess
import sys
import threading
from itertools import combinations
from threading import Event

import numpy as np
import pytest
from chains import always_buckets, distribution, some_ranks
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from sage.all import GF, random_matrix, set_random_seed

from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull import StabilizerCode, limits
from sage_prmhull._arrays.arithmetic import arithmetic_of
from sage_prmhull._search import meet_in_the_middle
from sage_prmhull._search.levels import START, Level
from sage_prmhull._search.loops import compiler
from sage_prmhull._search.loops.bit_slices import Layout
from sage_prmhull._search.loops.buckets import Buckets, masks
from sage_prmhull._search.loops.pairs import Pairs, closest_by_kernel, closest_by_numpy

needs_numba = pytest.mark.skipif(not compiler.has_numba(), reason="Numba is not installed")
#: One, two and three bit slices, in both characteristics; each count is compiled once.
SIZES = [2, 3, 4, 7]


def kernel_for(q, purpose="search"):
    slices = Layout(arithmetic_of(GF(q)), 0).slices
    compiler.compile_kernel(purpose, slices)
    return compiler.compiled_kernel(purpose, slices)


@pytest.fixture
def _always_buckets():
    with always_buckets():
        yield


@pytest.mark.parametrize("ranks", [(1,), (1, 1, 1), (2, 1), (3,), (2, 2), (3, 2), (4,), (2, 1, 2)])
@pytest.mark.parametrize("width", [2, 9, 17])
def test_some_mask_avoids_every_set_of_differences(ranks, width):
    sets = np.unpackbits(masks(width, ranks).view(np.uint8), axis=1)[:, :width]
    for differences in combinations(range(width), min(sum(ranks) - 1, width)):
        assert not sets[:, list(differences)].any(axis=1).all(), differences


def test_one_more_difference_can_meet_every_mask():
    sets = np.unpackbits(masks(17, (2, 1)).view(np.uint8), axis=1)[:, :17]
    assert any(sets[:, list(triple)].any(axis=1).all() for triple in combinations(range(17), 3))


@needs_numba
@pytest.mark.parametrize("q", SIZES)
def test_buckets_and_all_pairs_find_the_same_pair_on_tiny_tiles(q):
    arithmetic, kernel, choose = arithmetic_of(GF(q)), kernel_for(q), random.Random(q)
    draw = np.random.RandomState(q).choice
    for _ in range(150):
        width, checks = choose.choice([0, 5, 40, 64, 65, 130, 300]), choose.choice([0, 0, 2])
        layout, heights = Layout(arithmetic, width), draw(6, choose.randint(1, 4)) + 1
        widths = -np.sort(-draw(choose.choice([3, 40, 1200]), len(heights)) - 1)
        # Words near a few centres have close pairs, ties and crowded buckets.
        centres = draw(arithmetic.all, (choose.choice([1, 5, 50]), width + checks))
        left, right = (centres[draw(len(centres), size)] for size in (heights.sum(), widths[0]))
        for words in (left, right):
            is_noise = draw(100, words.shape) < choose.choice([2, 10, 40])
            words[is_noise] = draw(arithmetic.all, is_noise.sum())
        differs = left[:, None] != right
        counts = np.arange(len(right)) < np.repeat(widths, heights)[:, None]
        counts &= differs[:, :, width:].any(axis=2) | (checks == 0)
        distances = np.where(counts, differs[:, :, :width].sum(axis=2), 999)
        below = max(min(int(distances.min()), 30) + choose.choice([0, 1, 1, 4]), 1)
        first = (distances.min(), *np.unravel_index(distances.argmin(), distances.shape))
        parts = [slice(width), slice(width, None)][: 1 + (checks > 0)]
        left, right = (
            np.concatenate([layout.pack(words[:, part]) for part in parts], axis=1)
            for words in (left, right)
        )
        pairs = Pairs(layout, left, right, heights, widths)
        buckets = Buckets(width, some_ranks(below, choose), choose.randint(1, 8), 0)
        found = [closest_by_kernel(pairs, below, kernel, way, Event()) for way in (None, buckets)]
        assert [closest_by_numpy(pairs, below), *found] == [first if first[0] < below else None] * 3


@needs_numba
@pytest.mark.parametrize("q", SIZES)
@pytest.mark.parametrize("ranks", [(1, 1, 1, 1), (2, 2), (3, 1), (4,)])
def test_a_planted_pair_is_found_in_every_pattern_of_blocks(q, ranks):
    arithmetic, kernel, width = arithmetic_of(GF(q)), kernel_for(q), 100
    layout, draw = Layout(arithmetic, width), np.random.RandomState(0).choice
    sets = np.unpackbits(masks(width, ranks).view(np.uint8), axis=1)[:, :width]
    # Two coordinates of each kind, by the masks that they lie in.
    kinds = np.unique(sets, axis=1, return_inverse=True)[1].ravel()
    chosen = np.concatenate([np.flatnonzero(kinds == kind)[-2:] for kind in set(kinds)])
    left, right = draw(arithmetic.all, (2, 60, width))
    packed, staircase = layout.pack(left), (np.array([60]), np.array([60]))
    patterns = {tuple(kinds[list(x)]): list(x) for x in combinations(chosen, 3)}
    for differences in patterns.values():
        right[41] = left[17]
        right[41, differences] = arithmetic.add(left[17, differences], np.array(arithmetic.one))
        pairs = Pairs(layout, packed, layout.pack(right), *staircase)
        assert closest_by_kernel(pairs, 4, kernel, Buckets(width, ranks, 10, 0), Event()) == (
            3,
            17,
            41,
        )


@needs_numba
@pytest.mark.usefixtures("_always_buckets")
@pytest.mark.parametrize("q", SIZES)
@pytest.mark.parametrize("is_coset", [False, True])
def test_a_planted_word_is_found_in_every_split_of_its_weight(q, is_coset):
    arithmetic, k, width, total = arithmetic_of(GF(q)), {2: 18, 7: 7}.get(q, 10), 90, 6
    draw = np.random.RandomState(q).choice
    assert kernel_for(q)
    for weight in range(1, total + 1 - (q == 7)):
        for support in (np.arange(weight), np.arange(k - weight, k), draw(k, weight, False)):
            rows, symbols = draw(arithmetic.all, (k, width)), arithmetic.zeros(k)
            symbols[support] = draw(q - 1, weight)
            symbols[support.min()] = arithmetic.one
            start = draw(arithmetic.all, width) if is_coset else arithmetic.zeros(width)
            wanted = arithmetic.zeros(width)
            wanted[draw(width, total - weight, False)] = draw(q - 1, total - weight)
            word = arithmetic.add(start, arithmetic.product(symbols[None], rows)[0])
            row = support.min()
            rows[row] = arithmetic.add(rows[row], arithmetic.subtract(wanted, word))
            level, reports = Level(arithmetic, rows, weight, start if is_coset else None, None), []
            meet_in_the_middle.scan(level, START, total + 1, lambda x, to=reports: not to.append(x))
            found = [(x.found[0], x.found[1].tolist()) for x in reports if x.found]
            assert found == [(total, symbols.tolist())]


def answers(q, k, n):
    set_random_seed(q)
    rows = random_matrix(GF(q), k, n)
    quantum = StabilizerCode(random_matrix(GF(q), n // 2 - 2, n))
    received = random_matrix(GF(q), 1, n - k // 2)[0]
    nearest = W(rows[: k // 2, : len(received)]).decode_to_code(received)
    return W(rows).minimum_weight_codeword(), quantum.minimum_weight_logical(), nearest


@needs_numba
@pytest.mark.usefixtures("_always_buckets")
@pytest.mark.parametrize(("q", "k", "n"), [(2, 30, 64), (3, 18, 38), (4, 14, 30), (7, 10, 20)])
def test_the_word_depends_neither_on_the_kernel_nor_on_the_threads(q, k, n, monkeypatch):
    assert kernel_for(q)
    found = []
    for threads in (1, 2, 5):
        with limits.set_to(threads=threads):
            found.append(answers(q, k, n))
    monkeypatch.setattr(compiler, "_is_installed", lambda: False)
    assert found == [answers(q, k, n)] * 3


@needs_numba
@pytest.mark.parametrize(("q", "k", "n"), [(2, 21, 50), (2, 17, 200), (3, 11, 70), (4, 9, 20)])
def test_the_compiled_enumeration_against_gap(q, k, n, monkeypatch):
    assert kernel_for(q, "count")
    monkeypatch.setattr("sage_prmhull._search.loops.work.THREAD_WORK", 0)
    rows = random_matrix(GF(q), k, n)
    with limits.set_to(threads=3):
        assert W(rows).weight_distribution() == distribution(rows)


def long_search():
    set_random_seed(0)
    return W(random_matrix(GF(2), 75, 150))


def interrupt_fork_and_go_on():
    """Run in a child process, which has neither Numba loaded nor threads of the test runner."""
    assert W(random_matrix(GF(2), 50, 100)).minimum_distance() > 5
    assert "numba" not in sys.modules
    code, interrupts, limits.threads, collectors = long_search(), 0, 3, set()
    # PARI's objects must not be freed on another thread.
    gc.callbacks.append(lambda *_: collectors.add(threading.current_thread()))
    while True:
        try:
            alarm(0.1 + interrupts / 20)
            word = code.minimum_weight_codeword()
            cancel_alarm()
            break
        except AlarmInterrupt:
            interrupts += 1
            assert threading.enumerate() == [threading.main_thread()]
    assert interrupts > 0
    assert (collectors, gc.isenabled()) == ({threading.main_thread()}, True)
    assert compiler.compiled_kernel("search", 1)
    assert threading.enumerate() == [threading.main_thread()]
    if (child := os.fork()) == 0:
        os._exit(long_search().minimum_weight_codeword() != word)
    assert os.waitpid(child, 0)[1] == 0
    assert word.hamming_weight() == 17


def search_without_numba():
    """Run in a child process, where Numba is installed but does not load."""
    sys.modules["numba.extending"] = None
    set_random_seed(0)
    rows = random_matrix(GF(2), 31, 64)
    counts = W(rows).weight_distribution()
    assert (sum(counts), compiler.has_numba()) == (2**31, False)
    assert W(rows).minimum_distance() == np.flatnonzero(counts)[1]


@needs_numba
@pytest.mark.parametrize("name", ["interrupt_fork_and_go_on", "search_without_numba"])
def test_in_a_fresh_process(name):
    paths = [os.path.dirname(__file__), *sys.path]
    script = f"import sys; sys.path[:0] = {paths!r}; import test_loops; test_loops.{name}()"
    child = subprocess.run(
        [sys.executable, "-c", script], capture_output=True, text=True, timeout=240
    )
    assert child.returncode == 0, child.stderr


@pytest.mark.parametrize(
    ("value", "error"), [(0, ValueError), (1.5, TypeError), (10**6, ValueError)]
)
def test_a_bad_number_of_threads(value, error):
    with pytest.raises(error, match=r"limits\.threads must be"):
        limits.threads = value
    assert limits.threads is None
