"""Work on several threads, none of which outlives the call: the user's Sage may fork next."""

from __future__ import annotations

import gc
import os
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager
from itertools import islice
from threading import Event
from typing import TypeVar

from .limits import limits

_Result = TypeVar("_Result")
#: A task looks at the event now and then, and may return anything once it is set.
Task = Callable[[Event], _Result]

_POLL_SECONDS = 0.05


def thread_count() -> int:
    """Return ``limits.threads``, or else the number of cores that the process may use."""
    if limits.threads is not None:
        return limits.threads
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def _leave_interrupts_to_the_main_thread() -> None:
    # Sage's handlers assume that they run there.
    signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGALRM})


@contextmanager
def _pool(threads: int) -> Iterator[ThreadPoolExecutor]:
    # The garbage collector runs on whichever thread allocates. If it frees one of Sage's objects
    # there, PARI corrupts its memory, which it manages for each thread apart.
    collects = gc.isenabled()
    pool = ThreadPoolExecutor(threads, initializer=_leave_interrupts_to_the_main_thread)
    try:
        gc.disable()
        yield pool
    finally:
        try:
            pool.shutdown(cancel_futures=True)
        finally:
            if collects:
                gc.enable()


def _result(future: Future[_Result]) -> _Result:
    # A wait without a timeout can miss an interrupt.
    while not wait([future], _POLL_SECONDS).done:
        pass
    return future.result()


def run_in_order(
    tasks: Iterable[Task[_Result]], take: Callable[[_Result], bool], threads: int
) -> None:
    """Hand the results to ``take`` in the order of the tasks, for as long as it returns true."""
    stop, remaining = Event(), iter(tasks)
    if threads == 1:
        all(take(task(stop)) for task in remaining)
        return
    with _pool(threads) as pool:
        try:
            running = deque(pool.submit(task, stop) for task in islice(remaining, 3 * threads))
            while running and take(_result(running.popleft())):
                running.extend(pool.submit(task, stop) for task in islice(remaining, 1))
        finally:
            stop.set()


def without_interruption(compute: Callable[[], _Result]) -> _Result:
    """Return the result of a short call that an interrupt must not tear; that is raised after."""
    with _pool(1) as pool:
        return _result(pool.submit(compute))
