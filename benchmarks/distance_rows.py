"""The rows for exact distances: against GUAVA and qLDPC, and beside the bare kernel."""

from __future__ import annotations

import importlib
import importlib.util
import math
import re
import subprocess
import tempfile
import time
from pathlib import Path

import numpy as np
from sage.all import GF, libgap, matrix, random_matrix, set_random_seed
from sage.structure.element import Matrix
from sage_prmhull._search.planes import Layout, distance_blocks

from sage_prmhull import LinearCodeWithHull, StabilizerCode
from sage_prmhull._search import rectangles
from sage_prmhull._search.levels import Level
from sage_prmhull._words.arithmetic import arithmetic_of

from .harness import Comparison, Job

_GUAVA_SECONDS = 300


def _random_rows(q: int, n: int, k: int) -> Matrix:
    set_random_seed(0)
    return random_matrix(GF(q), k, n)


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
        codes = importlib.import_module("qldpc").codes
        # Its first call compiles the field arithmetic.
        codes.SurfaceCode(3).get_distance_exact(), codes.HammingCode(3).get_distance_exact()
        codes.CSSCode(*(np.array(rows, dtype=int) for rows in _surface_checks(3))).get_distance()
        return getattr(codes, kind)(*(np.array(rows, dtype=int) for rows in matrices))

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


def print_rates() -> None:
    """Print the words a second of one whole level, and of the kernel on ready tables."""
    for q, k, weight in ((2, 60, 7), (3, 37, 7), (4, 30, 7), (9, 25, 5), (16, 18, 5)):
        arithmetic, random = arithmetic_of(GF(q)), np.random.RandomState(0)
        layout, level = (
            Layout(arithmetic, 64),
            Level(arithmetic, random.choice(arithmetic.all, (k, 64)), weight, None, None),
        )
        left, right = (
            layout.pack(random.choice(arithmetic.all, (size, 64))) for size in (2**14, 2**15)
        )
        start = time.perf_counter()
        list(distance_blocks(left, right, 1))
        middle = time.perf_counter()
        list(rectangles.scan(level, 0, weight + 1))
        words = math.comb(k, weight) * (q - 1) ** (weight - 1)
        search, kernel = words / (time.perf_counter() - middle), 2**29 / (middle - start)
        print(
            f"words a second over GF({q}): {search / 1e6:,.0f} million in a search, "
            f"{kernel / 1e6:,.0f} million in the bare kernel, ratio {search / kernel:.2f}"
        )
