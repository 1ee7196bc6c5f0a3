"""The package inside a user's Sage: threads, limits, Numba, notebooks and the sdist."""

import gc
import os
import shutil
import signal
import subprocess
import sys
import tarfile
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest
from sage.all import GF, random_matrix, set_random_seed

from sage_prmhull import PRM, limits
from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._search.loops import compiler
from sage_prmhull._search.loops.work import Work
from sage_prmhull._support import threads
from sage_prmhull._support.limits import allowed, unless_refused

ROOT = Path(__file__).parents[2]
needs_numba = pytest.mark.skipif(not compiler._is_installed(), reason="Numba is not installed")


def in_a_fresh_process(name, folder=None, module="test_session", **environment):
    paths = [str(Path(__file__).parent), *sys.path]
    script = f"import sys; sys.path[1:1] = {paths!r}; import {module}; {module}.{name}()"
    child = subprocess.run(
        [sys.executable, "-c", script],
        capture_output=True,
        text=True,
        timeout=120,
        cwd=folder,
        env=os.environ | environment,
    )
    assert child.returncode == 0, child.stderr


def test_a_budget_is_seen_by_no_other_thread_and_not_in_the_limits():
    def inside():
        with ThreadPoolExecutor(1) as pool:
            return allowed("work"), limits.work, pool.submit(allowed, "work").result()

    assert unless_refused(inside, 1000) == (1000, 10**12, 10**12)


def bounds_on_threads():
    matrices = [random_matrix(GF(2), 20 + i, 70) for i in range(8)]
    expected = [W(rows).distance_bounds() for rows in matrices]
    with ThreadPoolExecutor(8) as pool:
        assert list(pool.map(W.distance_bounds, list(map(W, matrices)))) == expected
        with limits.set_to(memory=1000), pytest.raises(ValueError, match="the limit of 1000"):
            pool.submit(PRM(5, 2, 3).generator_matrix).result()
    assert repr(limits) == repr(type(limits)())


def test_distance_bounds_on_threads_leave_the_limits_alone():
    in_a_fresh_process("bounds_on_threads")


def test_overlapping_blocks_each_undo_only_what_they_set():
    first, second = limits.set_to(work=5, memory=6), limits.set_to(work=7, bits=8)
    first.__enter__()
    second.__enter__()
    limits.threads = 1
    first.__exit__(None, None, None)
    middle = repr(limits)
    second.__exit__(None, None, None)
    last, limits.threads = repr(limits), None
    assert middle == "Limits(memory=12000000000, work=7, bits=8, threads=1)"
    assert last == "Limits(memory=12000000000, work=1000000000000, bits=100000000, threads=1)"


def test_more_threads_than_cores_do_not_shorten_an_estimate():
    work = Work(10**15, 0, 10**12)
    with limits.set_to(threads=1024):
        assert work.compiled >= 10**12 / os.cpu_count()


@pytest.mark.parametrize(
    ("files", "quota"),
    [
        ({"cpu.max": "150000 100000\n"}, 1.5),
        ({"cpu.max": "max 100000\n"}, None),
        ({"a/b/cpu.max": "max 100000", "a/cpu.max": "200000 100000", "cpu.max": "9 1"}, 2),
        ({"cpu/cpu.cfs_quota_us": "50000\n", "cpu/cpu.cfs_period_us": "100000\n"}, 0.5),
        ({"cpu/cpu.cfs_quota_us": "-1\n", "cpu/cpu.cfs_period_us": "100000\n"}, None),
        ({"other/cpu.max": "1 1", "cpu.max": "unheard of"}, None),
    ],
)
def test_the_quota_of_a_container(files, quota, tmp_path, monkeypatch):
    for name, text in (files | {"membership": "0::/a/b\n"}).items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    monkeypatch.setattr(threads, "_CONTROL_GROUPS", tmp_path)
    monkeypatch.setattr(threads, "_MEMBERSHIP", tmp_path / "membership")
    monkeypatch.setattr(threads, "_quota", threads._quota.__wrapped__)
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
    assert threads._quota() == quota
    assert threads.speed_up() == min(threads.thread_count(), max(quota or 64, 1))


def send_interrupts(count, pause):
    """Have another process press Ctrl-C, so that this one has no thread of the test's."""
    script = f"for i in $(seq {count}); do sleep {pause}; kill -INT {os.getpid()}; done"
    return subprocess.Popen(["sh", "-c", script])


def interrupt_a_compilation_and_a_search():
    set_random_seed(0)
    code, limits.threads, limits.work = W(random_matrix(GF(2), 100, 200)), 3, 10**15
    code.distance_bounds()
    caught = []

    def handler(*_):
        # Raising only inside the search keeps this loop itself from being torn.
        if is_searching:
            raise KeyboardInterrupt

    is_searching = False
    signal.signal(signal.SIGINT, handler)
    sender = send_interrupts(10**4, 0.1)
    try:
        while sum(caught) < 10:
            try:
                is_searching = True
                code.minimum_distance()
            except KeyboardInterrupt:
                is_searching = False
            caught.append(compiler.compiled_kernel("search", 1) is not None)
            assert threading.enumerate() == [threading.main_thread()]
            assert gc.isenabled()
    finally:
        is_searching = False
        sender.kill()
    assert not caught[0]
    assert len({GF(3**40).random_element() for _ in range(1000)}) == 1000


@needs_numba
def test_no_number_of_interrupts_leaves_a_thread():
    in_a_fresh_process("interrupt_a_compilation_and_a_search")


def swallow_interrupts():
    signal.signal(signal.SIGINT, lambda *_: None)
    taken = []

    def take(result):
        taken.append(result)
        signal.raise_signal(signal.SIGINT)
        return True

    tasks = (lambda stop, i=i: None if stop.wait(0.002) else i for i in range(30))
    threads.run_in_order(tasks, take, 3)
    assert taken == list(range(30))


def test_an_interrupt_that_the_user_swallows_loses_no_task():
    in_a_fresh_process("swallow_interrupts")


def search_with_a_broken_numba():
    work = Work(10**12, 0, 10**9)
    rows = random_matrix(GF(2), 30, 62)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        for _ in range(2):
            compiler.compile_kernel("search", 1)
            assert work.expected == 10**12
            assert W(rows).minimum_distance("search") == W(rows).minimum_distance()
    assert ["runs in NumPy" in str(warning.message) for warning in caught] == [True]


def search_with_a_failing_compiler():
    import numba

    def fail(*_, **__):
        raise numba.TypingError("a new version")

    numba.njit = fail
    search_with_a_broken_numba()


@needs_numba
@pytest.mark.parametrize("fault", ["import", "compiler", "switch"])
def test_any_failure_of_numba_warns_once_and_falls_back(fault, tmp_path):
    if fault == "import":
        (tmp_path / "llvmlite").mkdir()
        (tmp_path / "llvmlite" / "__init__.py").write_text("raise AttributeError('a stranger')")
    name = "search_with_a_failing_compiler" if fault == "compiler" else "search_with_a_broken_numba"
    in_a_fresh_process(name, tmp_path, NUMBA_DISABLE_JIT="1" if fault == "switch" else "0")


def test_the_sdist_has_the_manual_and_the_tests(tmp_path):
    pytest.importorskip("setuptools", "64")
    ignored = shutil.ignore_patterns(
        ".*_cache", ".venv", ".git", "_build", "*.egg-info", "__pycache__"
    )
    copy = shutil.copytree(ROOT, tmp_path / "copy", ignore=ignored)
    script = "from setuptools import build_meta; build_meta.build_sdist('dist')"
    subprocess.run([sys.executable, "-c", script], cwd=copy, check=True, capture_output=True)
    with tarfile.open(next((copy / "dist").iterdir())) as archive:
        shipped = {name.partition("/")[2] for name in archive.getnames()}
    patterns = (
        "sage_prmhull/**/*.py",
        "tests/**/*.*",
        "doc/**/*.rst",
        "doc/*.py",
        "Makefile",
        "setup.py",
        ".ci/run",
    )
    needed = {str(path.relative_to(copy)) for pattern in patterns for path in copy.glob(pattern)}
    assert len(needed) > 250
    assert needed <= shipped
