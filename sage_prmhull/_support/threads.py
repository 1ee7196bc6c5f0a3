"""Work on several threads, none of which outlives the call: the user's Sage may fork next."""

import gc
import os
import signal
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor, wait
from contextlib import contextmanager, suppress
from functools import cache
from itertools import islice
from pathlib import Path
from threading import Event
from typing import TypeVar

from .interrupts import check_interrupt, noting_interrupts
from .limits import allowed_threads
from .locking import ForkSafeLock

_Result = TypeVar("_Result")

#: A task looks at the event now and then, and may return anything once it is set.
Task = Callable[[Event], _Result]
_Taker = Callable[[_Result], bool]

_POLL_SECONDS = 0.02
_TASKS_AHEAD = 3
_CONTROL_GROUPS = Path("/sys/fs/cgroup")
_MEMBERSHIP = Path("/proc/self/cgroup")


def _quota_in(folder: Path) -> float | None:
    """Return the cores that one of Linux's control groups grants, in either of its formats."""
    for names in (["cpu.max"], ["cpu.cfs_quota_us", "cpu.cfs_period_us"]):
        # No quota is written as "max" or as -1.
        with suppress(OSError, ValueError):
            quota, period = map(int, " ".join((folder / x).read_text() for x in names).split())
            if quota > 0:
                return quota / period
    return None


@cache
def _quota() -> float | None:
    """Return the least quota of the control groups that the process lies in."""
    groups = [Path()]
    with suppress(OSError):
        for line in _MEMBERSHIP.read_text().splitlines():
            group = Path(line.split(":", 2)[-1].lstrip("/"))
            groups += [group, *group.parents]
    roots = _CONTROL_GROUPS, _CONTROL_GROUPS / "cpu"
    quotas = (_quota_in(root / group) for root in roots for group in set(groups))
    return min(filter(None, quotas), default=None)


def _usable_cores() -> float:
    has_affinity = hasattr(os, "sched_getaffinity")
    cores = len(os.sched_getaffinity(0)) if has_affinity else os.cpu_count() or 1
    return max(min(cores, _quota() or cores), 1)


def thread_count() -> int:
    """Return ``limits.threads``, or else the number of cores that the process can use."""
    return allowed_threads() or round(_usable_cores())


def speed_up() -> float:
    """Return how many times as quick as one thread those threads can be."""
    return min(thread_count(), _usable_cores())


def _leave_interrupts_to_the_main_thread() -> None:
    signal.pthread_sigmask(signal.SIG_BLOCK, {signal.SIGINT, signal.SIGALRM})


#: For each pool that is running, whether the collector was on before the first of them.
_collector_was_on: list[bool] = []
_collector_lock = ForkSafeLock()


def _restore_the_collector_in_a_child() -> None:
    # The pools of other threads do not exist there, and will never switch it on again.
    if any(_collector_was_on):
        gc.enable()
    _collector_was_on.clear()


os.register_at_fork(after_in_child=_restore_the_collector_in_a_child)


@contextmanager
def _collector_off() -> Iterator[None]:
    # The garbage collector runs on whichever thread allocates. If it frees one of Sage's objects
    # there, PARI corrupts its memory, which it manages for each thread apart.
    with _collector_lock.current:
        _collector_was_on.append(any(_collector_was_on) or gc.isenabled())
        gc.disable()
    try:
        yield
    finally:
        with _collector_lock.current:
            if _collector_was_on.pop() and not _collector_was_on:
                gc.enable()


def _run_on_threads(tasks: Iterator[Task[_Result]], take: _Taker[_Result], threads: int) -> None:
    stop = Event()
    with _collector_off():
        pool = ThreadPoolExecutor(threads, initializer=_leave_interrupts_to_the_main_thread)
        try:
            futures: deque[Future[_Result]] = deque()
            while True:
                check_interrupt()
                more = islice(tasks, _TASKS_AHEAD * threads - len(futures))
                futures.extend([pool.submit(task, stop) for task in more])
                if not futures:
                    return
                if wait([futures[0]], _POLL_SECONDS).done and not take(futures.popleft().result()):
                    return
        finally:
            stop.set()
            pool.shutdown(cancel_futures=True)


def run_in_order(tasks: Iterable[Task[_Result]], take: _Taker[_Result], threads: int) -> None:
    """Hand the results to ``take`` in the order of the tasks, for as long as it returns true."""
    if threads > 1:
        noting_interrupts(_run_on_threads, iter(tasks), take, threads)
        return
    never = Event()
    for task in tasks:
        check_interrupt()
        if not take(task(never)):
            return
