"""The rows for exact distances: against NumPy alone, GUAVA and qLDPC, and the bare kernel."""

from __future__ import annotations

import importlib
import importlib.util
import math
import re
import subprocess
import tempfile
import time
from pathlib import Path
from threading import Event
from unittest.mock import patch

import numpy as np
from sage.all import GF, codes, libgap, matrix, random_matrix, set_random_seed
from sage.structure.element import Matrix

from sage_prmhull import LinearCodeWithHull, StabilizerCode, limits
from sage_prmhull._arrays.arithmetic import arithmetic_of
from sage_prmhull._search import meet_in_the_middle
from sage_prmhull._search.levels import START, Level
from sage_prmhull._search.loops import compiler
from sage_prmhull._search.loops.bit_slices import Layout
from sage_prmhull._search.loops.pairs import Pairs, closest_by_kernel

from .harness import Comparison, Job

_GUAVA_SECONDS = 300


def _random_rows(q: int, n: int, k: int, seed: int = 0) -> Matrix:
    set_random_seed(seed)
    return random_matrix(GF(q), k, n)


def _compile(q: int) -> compiler.Kernel | None:
    slices = Layout(arithmetic_of(GF(q)), 0).slices
    compiler.compile_kernel("search", slices)
    return compiler.compiled_kernel("search", slices)


def _long_search_row(q: int, n: int, k: int, seed: int, has_numpy_peer: bool = True) -> Comparison:
    """Compare the compiled kernel on all cores with one thread, and with NumPy alone."""

    def job(threads: int | None, has_numba: bool) -> Job:
        def prepare() -> Matrix:
            if has_numba:
                _compile(q)
            return _random_rows(q, n, k, seed)

        def run(rows: Matrix) -> int:
            installed = patch.object(compiler, "_is_installed", lambda: has_numba)
            with installed, limits.set_to(threads=threads):
                return int(LinearCodeWithHull(rows).minimum_distance())

        return Job(run, int, prepare)

    peers = {"on one thread": job(1, True)}
    if has_numpy_peer:
        peers["NumPy alone"] = job(1, False)
    return Comparison(f"compiled distance of [{n}, {k}] over GF({q})", job(None, True), peers)


def _stabilizer_rows() -> Matrix:
    """Return the checks of the BCH code [[63, 45, 5]], turned so that they are not GF(4)-linear."""
    checks = codes.BCHCode(GF(4), 63, 5).parity_check_matrix()
    rows = StabilizerCode(checks, hermitian=True).stabilizer_matrix().__copy__()
    for qubit in range(0, 63, 2):
        rows.swap_columns(qubit, 63 + qubit)
    return rows


def _surface_checks(d: int) -> list[Matrix]:
    """Return the X and the Z checks of the rotated surface code."""
    faces: list[list[list[bool]]] = [[], []]
    for i in range(-1, d):
        for j in range(-1, d):
            face = [x - i in (0, 1) and y - j in (0, 1) for x in range(d) for y in range(d)]
            if sum(face) == 4 or (sum(face) == 2 and (i in (-1, d - 1)) == (i + j) % 2):
                faces[(i + j) % 2].append(face)
    return [matrix(GF(2), rows) for rows in faces]


def _guava(q: int, n: int, k: int) -> Job:
    def prepare() -> tuple[Path, str]:
        folder = Path(str(libgap.eval("GAPInfo.PackagesInfo.guava[1].InstallationPath")))
        lines = [[k, n, q], *_random_rows(q, n, k)]
        text = "".join(" ".join(map(str, line)) + "\n" for line in lines)
        return next(folder.glob("bin/**/minimum-weight")), text

    def run(prepared: tuple[Path, str]) -> int:
        with tempfile.TemporaryDirectory() as folder:
            source, result = Path(folder, "code"), Path(folder, "result")
            source.write_text(prepared[1])
            command = [str(prepared[0]), "--out", str(result), str(source)]
            subprocess.run(command, check=True, capture_output=True, timeout=_GUAVA_SECONDS)
            return int(re.findall(r"\d+", result.read_text())[-1])

    return Job(run, int, prepare)


def _ours(q: int, n: int, k: int) -> Job:
    return Job(
        lambda rows: LinearCodeWithHull(rows).minimum_distance(), int, lambda: _random_rows(q, n, k)
    )


def _qldpc(kind: str, matrices: list[Matrix]) -> Job:
    def prepare() -> object:
        theirs = importlib.import_module("qldpc").codes
        # Its first call compiles the field arithmetic.
        theirs.SurfaceCode(3).get_distance_exact(), theirs.HammingCode(3).get_distance_exact()
        theirs.CSSCode(*(np.array(rows, dtype=int) for rows in _surface_checks(3))).get_distance()
        return getattr(theirs, kind)(*(np.array(rows, dtype=int) for rows in matrices))

    return Job(lambda code: code.get_distance_exact(), int, prepare)


def comparisons() -> list[Comparison]:
    rows = [
        Comparison(
            f"distance of a random [{n}, {k}] code over GF({q})",
            _ours(q, n, k),
            {"GUAVA's minimum-weight": _guava(q, n, k)},
        )
        for q, n, k in ((2, 120, 60), (3, 74, 37))
    ]
    rows.append(Comparison("distance of a random [50, 25] code over GF(4)", _ours(4, 50, 25), {}))
    # These seeds give codes that take NumPy half a minute or more.
    rows += [_long_search_row(*code) for code in ((2, 150, 75, 4), (3, 94, 47, 0), (4, 72, 36, 8))]
    longer = (2, 172, 86), (2, 174, 58), (3, 117, 39)
    rows += [_long_search_row(*code, seed=0, has_numpy_peer=False) for code in longer]
    compiling = Job(lambda _: _compile(2) is not None)
    rows.append(Comparison("importing Numba and compiling, for a distance", compiling, {}))
    general = Job(
        lambda checks: StabilizerCode.from_stabilizers(checks).distance(),
        int,
        _stabilizer_rows,
    )
    rows.append(Comparison("distance of a general [[63, 45, 5]] stabilizer code", general, {}))
    if importlib.util.find_spec("qldpc") is None:
        print("Skipping the rows for qLDPC, which is not installed.")
        return rows
    checks, parity = _surface_checks(9), _random_rows(2, 100, 50).right_kernel_matrix()
    surface = Job(lambda _: StabilizerCode(*map(LinearCodeWithHull, checks)).distance(), int)
    return [
        *rows,
        Comparison(
            "distance of the surface code on 81 qubits",
            surface,
            {"qLDPC": _qldpc("CSSCode", checks)},
        ),
        Comparison(
            "distance of a random [100, 50] code over GF(2)",
            _ours(2, 100, 50),
            {"qLDPC": _qldpc("ClassicalCode", [parity])},
        ),
    ]


def _words_a_second(q: int, k: int, weight: int, errors: int) -> list[float]:
    """Return the rates of the bare kernel, of a level without buckets, and of one with them."""
    arithmetic, draw, kernel = arithmetic_of(GF(q)), np.random.RandomState(0).choice, _compile(q)
    assert kernel is not None
    layout = Layout(arithmetic, 64)
    left, right = (layout.pack(draw(arithmetic.all, (size, 64))) for size in (2**16, 2**16))
    pairs = Pairs(layout, left, right, np.array([2**16]), np.array([2**16]))
    start = time.perf_counter()
    closest_by_kernel(pairs, errors + 1, kernel, None, Event())
    rates = [2**32 / (time.perf_counter() - start)]
    level = Level(arithmetic, draw(arithmetic.all, (k, 64)), weight, None, None)
    words = math.comb(k, weight) * (q - 1) ** (weight - 1)
    for choice in (lambda *_: None, vars(meet_in_the_middle)["cheapest_buckets"]):
        with patch.object(meet_in_the_middle, "cheapest_buckets", choice), limits.set_to(threads=1):
            start = time.perf_counter()
            meet_in_the_middle.scan(level, START, weight + errors + 1, lambda _: True)
            rates.append(words / (time.perf_counter() - start))
    return rates


def print_rates() -> None:
    """Print the words a second on one thread, in one whole level and on ready tables."""
    for q, k, weight in ((2, 75, 8), (3, 47, 7), (4, 36, 7), (9, 22, 6), (16, 22, 5)):
        bare, plain, sorting = _words_a_second(q, k, weight, errors=weight)
        print(
            f"words a second over GF({q}): {bare / 1e9:.1f} billion in the bare kernel; a level "
            f"has {plain / bare:.2f} times that on all pairs, {sorting / bare:.2f} with buckets"
        )
