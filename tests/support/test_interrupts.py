"""An interrupt never changes an answer, is never lost, and ends every long call."""

import gc
import os
import random
import signal
import subprocess
import sys
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from functools import partial

import by_hand
import numpy as np
import pytest
from cysignals.alarm import AlarmInterrupt, alarm
from cysignals.pysignals import getossignal
from sage.all import GF, libgap, random_matrix, random_vector, set_random_seed
from test_session import in_a_fresh_process

from sage_prmhull import PRM, StabilizerCode, hull_table, limits
from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._support import check_interrupt, interruptible, locked

SENDER = """
import os, sys, time
for line in sys.stdin:
    time.sleep(float(line))
    os.kill(os.getppid(), 2)
"""


@contextmanager
def senders():
    """Give the two ways to order one interrupt, each with its exception."""
    with subprocess.Popen([sys.executable, "-S", "-c", SENDER], stdin=subprocess.PIPE) as sender:

        def ctrl_c(seconds):
            os.write(sender.stdin.fileno(), f"{seconds}\n".encode())

        yield (alarm, AlarmInterrupt), (ctrl_c, KeyboardInterrupt)


def storm(ask, expected, count, longest):
    """Ask again and again. A lost interrupt never ends its loop, and a second one is not caught."""
    choose, answers = random.Random(0), []
    # Between two calls, Python itself drops an interrupt that meets a callback of its collector.
    gc.disable()
    with senders() as both:
        for order, kind in both * count:
            try:
                order(choose.uniform(longest / 20, longest))
                while True:
                    answers.append(ask())
            except KeyboardInterrupt as interrupt:
                caught = type(interrupt)
            assert caught is kind
    answers.append(ask())
    assert [answer for answer in answers if answer != expected] == []
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(PRM(2, 2, 1).dimension).result(timeout=60) == 3


def words_in_a_storm():
    set_random_seed(0)
    rows = random_matrix(GF(1009), 400, 800)
    code, message = W(rows), random_vector(GF(1009), 400)
    word = message * rows
    stray = word + word.parent().gen(0)
    storm(
        lambda: (code.encode(message), word in code, stray in code), (word, True, False), 150, 0.02
    )


def hulls_in_a_storm():
    def dual_of_the_hull(rows):
        return W(rows).hull().dual_code().generator_matrix().nrows()

    for q in (2, 5, 4, 9, 2**16, 2**31 - 1, 3**13):
        set_random_seed(q)
        rows = random_matrix(GF(q), *((22, 44) if q > 9 else (40, 90)))
        expected = by_hand.galois_hull(rows, rows, 0)
        storm(partial(dual_of_the_hull, rows), rows.ncols() - expected.nrows(), 40, 0.01)


def tiny_codes_in_a_storm():
    set_random_seed(0)
    checks = ["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"]
    storm(lambda: StabilizerCode.from_stabilizers(checks).distance(), 3, 300, 0.004)
    rows = random_matrix(GF(9), 5, 11)

    def embed():
        return W(rows).shortest_hermitian_embedding().generator_matrix()

    expected = embed()
    assert (expected * by_hand.conjugate(expected, 1).T).is_zero()
    storm(embed, expected, 200, 0.004)
    storm(PRM(5, 2, 3).hull_dimension, 7, 500, 0.0005)


def bounds_in_a_storm():
    choose, rows = random.Random(0), random_matrix(GF(3), 150, 310)
    rank = rows.__copy__().rank()
    gc.disable()
    for _ in range(300):
        try:
            alarm(choose.uniform(0.0005, 0.006))
            while True:
                StabilizerCode(rows).distance_bounds()
        except AlarmInterrupt:
            assert rows.__copy__().echelon_form().rank() == rank


def an_interrupted_hull():
    set_random_seed(0)
    code = W(random_matrix(GF(5), 2500, 5000))
    code.dimension()
    for seconds in (0.02, 0.05, 0.1):
        with pytest.raises(AlarmInterrupt):  # noqa: PT012
            alarm(seconds)
            code.hull_dimension()
            time.sleep(60)
    rows = code.generator_matrix()
    assert code.hull_dimension() == 2500 - (rows * rows.T).rank() == 1


def random_code(q, k, n):
    return W(np.random.default_rng(0).integers(0, q, (k, n)), q)


def long_calls():
    """Each would run for a minute or far longer, so it is the alarm that ends it."""
    limits.work = 10**18
    libgap(0)
    large = random_code(2, 100, 200)
    calls = [
        large.minimum_distance,
        random_code(2, 50, 100).weight_distribution,
        random_code(2, 22, 60).weight_hierarchy,
        random_code(101, 15, 30).canonical_representative,
        lambda: random_code(2, 45, 90).minimum_distance("gap"),
        lambda: PRM(101, 30000, 1400010).hull_dimension(),
        lambda: PRM(49, 700, 16000).hermitian_hull_dimension(),
        lambda: hull_table(101, 300),
        random_code(2, 6, 20).cosetGraph,
        lambda: random_code(2, 40, 80).decode_to_code([1] * 80, "NearestNeighbor"),
        lambda: random_code(2, 20, 40).decoder("Syndrome"),
        PRM(11, 4, 17).verify_hull,
        lambda: PRM(2, 2, 1).punctured(0 for _ in iter(int, 1)),
    ]
    for call in calls:
        with pytest.raises(AlarmInterrupt):  # noqa: PT012
            alarm(0.3)
            call()
    assert threading.enumerate() == [threading.main_thread()]
    with pytest.raises(ChildProcessError):
        os.wait()


@pytest.mark.parametrize(
    "name",
    [
        "words_in_a_storm",
        "hulls_in_a_storm",
        "tiny_codes_in_a_storm",
        "bounds_in_a_storm",
        "an_interrupted_hull",
        "long_calls",
    ],
)
def test_interrupts(name):
    in_a_fresh_process(name, module="test_interrupts")


@pytest.mark.parametrize("q", [2, 4, 5, 9, 2**31 - 1])
def test_long_linear_algebra_can_be_stopped_and_has_the_same_results(q, monkeypatch):
    monkeypatch.setattr("sage_prmhull._support.budgets.UNINTERRUPTED", 10)
    monkeypatch.setattr("sage_prmhull._bridge.pari._MOST_ENTRIES_IN_USUAL_STACK", 10)
    monkeypatch.setattr("sage_prmhull._bridge.matrices._MOST_ENTRIES_AT_ONCE", 10)
    rows = random_matrix(GF(q), 30, 25) * random_matrix(GF(q), 25, 70)
    code, hull = W(rows), by_hand.galois_hull(rows, rows, 0)
    assert (code.dimension(), code.hull_dimension()) == (rows.rank(), hull.nrows())
    assert by_hand.words_of(code.hull()) == hull
    assert by_hand.words_of(code.dual_code()) == by_hand.dual(rows)
    assert code.verify_hull()


def handlers():
    return [(signal.getsignal(x), getossignal(x)) for x in (signal.SIGINT, signal.SIGALRM)]


def test_a_call_ends_in_its_first_interrupt_and_leaves_the_handlers():
    @locked
    def signalled(*numbers):
        for number in numbers:
            signal.raise_signal(number)
        reached.append(numbers)
        raise ValueError

    reached, before = [], handlers()
    for numbers, kind in (((2, 2, 14), KeyboardInterrupt), ((14, 2), AlarmInterrupt)):
        with pytest.raises(KeyboardInterrupt) as caught:
            signalled(*numbers)
        assert (caught.type, reached.pop()) == (kind, numbers)
    assert handlers() == before


def test_a_result_is_thrown_away_if_sage_swallowed_its_interrupt():
    def swallowing():
        with pytest.raises(KeyboardInterrupt):
            signal.raise_signal(signal.SIGINT)

    results = []
    with pytest.raises(KeyboardInterrupt):
        locked(lambda: results.append(interruptible(swallowing)))()
    assert results == []


def handlers_of_the_user():
    def handler(number, _):
        seen.append(number)
        if len(seen) % 2 == 0:
            raise TimeoutError

    @locked
    def signalled(number):
        signal.raise_signal(number)
        check_interrupt()
        signal.raise_signal(number)
        seen.append("finished")
        check_interrupt()
        seen.append("too far")

    for number in (signal.SIGINT, signal.SIGALRM):
        seen = []
        signal.signal(number, handler)
        before = handlers()
        with pytest.raises(TimeoutError):
            signalled(number)
        assert (seen, handlers()) == ([number, number, "finished"], before)
        signal.signal(number, signal.SIG_IGN)
        signalled(number)
        assert (seen[-1], signal.getsignal(number)) == ("too far", signal.SIG_IGN)


def test_a_handler_of_the_user_gets_its_signal():
    in_a_fresh_process("handlers_of_the_user", module="test_interrupts")


def waiting_for_the_lock():
    entered, interrupted = threading.Event(), threading.Event()
    code = PRM(2, 2, 1)
    thread = threading.Thread(target=locked(lambda: (entered.set(), interrupted.wait())))
    thread.start()
    entered.wait()
    for call in (code.dimension, lambda: code == code, lambda: 0 in code, lambda: repr(code)):
        with pytest.raises(AlarmInterrupt):  # noqa: PT012
            alarm(0.1)
            call()
    interrupted.set()
    thread.join()


def test_every_kind_of_call_waits_for_another_thread_and_can_be_interrupted_there():
    in_a_fresh_process("waiting_for_the_lock", module="test_interrupts")
