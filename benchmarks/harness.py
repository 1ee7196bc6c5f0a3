"""Timing of one job in a process of its own, so that nothing is cached and memory is its own."""

from __future__ import annotations

import gc
import multiprocessing
import resource
import statistics
import sys
import time
from collections.abc import Callable
from multiprocessing.connection import Connection
from typing import Any, NamedTuple

from sage.structure.element import Matrix

Parameters = tuple[int, int, int]

_REPEAT_BELOW_SECONDS = 3
_REPEATS = 5


class Job(NamedTuple):
    """``run(prepare())`` is timed without ``prepare``; ``answer`` digests its result."""

    run: Callable[[Any], object]
    answer: Callable[[Any], object] = lambda result: result
    prepare: Callable[[], object] = lambda: None


class Comparison(NamedTuple):
    """Our job against peers, which must give the same answer."""

    name: str
    ours: Job
    peers: dict[str, Job]


class Growth(NamedTuple):
    """One job at two sizes. Its answer is the size of its output."""

    name: str
    job: Callable[[Parameters], Job]
    sizes: tuple[Parameters, Parameters]


def span(rows: Matrix) -> tuple[int, int]:
    """Digest the row space of a matrix."""
    return rows.nrows(), hash(tuple(rows.echelon_form().list()))


class Measurement(NamedTuple):
    seconds: float
    megabytes: float
    answer: Any


def _peak_megabytes() -> float:
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit / 1e6


def _child(job: Job, warm_up: Callable[[], None], digest: bool, pipe: Connection) -> None:
    warm_up()
    prepared = job.prepare()
    # A full collection takes a tenth of a second, and would fall on whichever job is next.
    gc.collect()
    before, start = _peak_megabytes(), time.perf_counter()
    result = job.run(prepared)
    seconds, megabytes = time.perf_counter() - start, _peak_megabytes() - before
    pipe.send(Measurement(seconds, megabytes, job.answer(result) if digest else None))


def _once(job: Job, warm_up: Callable[[], None], digest: bool) -> Measurement:
    context = multiprocessing.get_context("fork")
    receiver, sender = context.Pipe(duplex=False)
    process = context.Process(target=_child, args=(job, warm_up, digest, sender))
    process.start()
    sender.close()
    measurement = receiver.recv()
    process.join()
    return measurement


def measure(job: Job, warm_up: Callable[[], None]) -> Measurement:
    """Return one run of a slow job, or the median time of several runs of a quick one."""
    first = _once(job, warm_up, digest=True)
    if first.seconds > _REPEAT_BELOW_SECONDS:
        return first
    others = [_once(job, warm_up, digest=False).seconds for _ in range(_REPEATS - 1)]
    return first._replace(seconds=statistics.median([first.seconds, *others]))
