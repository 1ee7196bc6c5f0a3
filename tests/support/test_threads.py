"""Calls from several threads wait for each other, and no fork or interrupt keeps them waiting."""

import gc
import os
import signal
import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from functools import partial

import pytest
from sage.all import GF, Permutation, dumps, loads, matrix, random_matrix, set_random_seed, vector
from test_session import in_a_fresh_process

from sage_prmhull import PRM, limits
from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._support import locked, threads


def distances_on_threads():
    sys.setswitchinterval(1e-5)
    for seed in (18, 19, 20):
        set_random_seed(seed)
        rows = random_matrix(GF(2), 40, 90)
        right, code = W(rows).minimum_distance("search"), W(rows)
        assert seed != 18 or right == 13
        calls = [code.minimum_distance] * 3
        calls += [code.permuted_code(Permutation([2, 1])).minimum_distance]
        calls += [lambda code=code: code.minimum_weight_codeword().hamming_weight()]
        with ThreadPoolExecutor(len(calls)) as pool:
            assert list(pool.map(lambda call: call(), calls)) == [right] * len(calls)


def test_threads_that_share_a_search_get_the_right_distance():
    in_a_fresh_process("distances_on_threads", module="test_threads")


def first_questions_on_a_thread():
    for code, d in ((PRM(5, 2, 3), 15), (PRM(9, 2, 3), 63), (PRM(4, 2, 2), 12)):
        with ThreadPoolExecutor(1) as pool:
            assert pool.submit(code.minimum_weight_codeword).result().hamming_weight() == d
            assert pool.submit(code.verify_hull).result()


def test_a_code_of_the_main_thread_needs_no_pari_on_another():
    in_a_fresh_process("first_questions_on_a_thread", module="test_threads")


def fork_beside_a_busy_thread():
    entered, forked = threading.Event(), threading.Event()

    @locked
    def busy():
        with threads._collector_off():
            entered.set()
            forked.wait()

    thread = threading.Thread(target=busy)
    thread.start()
    entered.wait()
    if (child := os.fork()) == 0:
        signal.signal(signal.SIGALRM, signal.SIG_DFL)
        signal.alarm(60)
        with limits.set_to(work=10**10):
            os._exit(int(PRM(5, 2, 3).hull_dimension()) if gc.isenabled() else 0)
    forked.set()
    thread.join()
    assert os.waitstatus_to_exitcode(os.waitpid(child, 0)[1]) == 7


def test_a_forked_child_does_not_wait_for_a_thread_of_its_parent():
    in_a_fresh_process("fork_beside_a_busy_thread", module="test_threads")


def test_an_interrupt_lets_the_other_threads_go_on():
    def interrupted():
        raise KeyboardInterrupt
        yield

    code = PRM(2, 2, 1)
    with pytest.raises(KeyboardInterrupt):
        code.punctured(interrupted())
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(code.dimension).result(timeout=60) == 3


def what_a_plain_code_can_do_on_a_thread():
    cyclic = matrix.circulant(vector(GF(2), [1, 1, 0, 1, 0, 0, 0]))[:4]
    matrices = [cyclic, *(random_matrix(GF(q), 2, 5) for q in (4, 9, 101, 2**31 - 1))]

    def ask(make):
        code = make()
        word = code.random_element()
        error = code.ambient_space().gen(0) if code.minimum_distance() > 2 else 0
        assert code.decode_to_code(word + error) == word
        assert code.cardinality() > 10**6 or sum(code.weight_distribution()) == len(code)
        assert loads(dumps(code)) == code.dual_code().dual_code()
        assert code.punctured([0]).extended_code().length() == code.length()
        return code.hull_dimension(), code.discriminant()

    makers = [lambda: PRM(5, 2, 3), lambda: PRM(103, 1, 3)]
    makers += [partial(W, rows) for rows in matrices]
    with ThreadPoolExecutor(1) as pool:
        assert list(pool.map(ask, makers)) == list(map(ask, makers))


def test_codes_are_made_and_used_on_a_thread():
    in_a_fresh_process("what_a_plain_code_can_do_on_a_thread", module="test_threads")
