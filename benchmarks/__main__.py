"""Measure every row in one run, and print ratios and peak memory."""

from __future__ import annotations

import argparse
import platform
import sys

from sage.version import version

from sage_prmhull import PRM

from . import (
    derived_rows,
    distance_rows,
    everyday_rows,
    loop_rows,
    matrix_rows,
    peers,
    rows,
    symmetry_rows,
)
from .harness import Comparison, Growth, Measurement, measure


def _warm_up() -> None:
    """Pay for Sage's lazy imports and its set-up of a field first, on codes that no row uses."""
    for q in (5, 7, 8, 9, 101):
        code = PRM(q, 1, 2)
        code.hull().generator_matrix(), code.hull_basis(), code.decode_to_code(code.zero())
    PRM(256, 1, 85).subfield_subcode(4).hull_dimension()
    PRM(2**61 - 1, 1, 2).hull_dimension()
    for q, size in ((16, 2), (25, 5), (49, 7)):
        code = PRM(q, 1, 2)
        code.hermitian_hull_dimension(), code.subfield_subcode(size).generator_matrix()
    for q in (2, 3, 4):
        PRM(q, 2, 2).shortened([0, 1]).minimum_distance()
    peers.hull_by_intersection(3, 1, 1)


def _cost(measurement: Measurement) -> str:
    return f"{measurement.seconds:9.3g} s {measurement.megabytes:6.0f} MB"


def _compare(row: Comparison) -> bool:
    ours, agree = measure(row.ours, _warm_up), True
    print(f"{row.name:<52}{_cost(ours)}", flush=True)
    for name, job in row.peers.items():
        peer = measure(job, _warm_up)
        same = peer.answer == ours.answer
        agree &= same
        verdict = "same answer" if same else "DIFFERENT ANSWER"
        print(f"    {name:<48}{_cost(peer)} {peer.seconds / ours.seconds:10,.1f}x  {verdict}")
    return agree


def _grow(row: Growth) -> None:
    small, large = (measure(row.job(size), _warm_up) for size in row.sizes)
    for size, found in zip(row.sizes, (small, large), strict=True):
        print(f"{f'PRM{size} {row.name}':<52}{_cost(found)} {int(found.answer):11,} items")
    growth = int(large.answer) / int(small.answer)
    ratios = f"size {growth:.1f}x, time {large.seconds / small.seconds:.1f}x"
    # A smaller peak is lost in the noise of the allocator.
    memory = f", memory {large.megabytes / small.megabytes:.1f}x" if small.megabytes >= 2 else ""
    print(f"    {ratios}{memory}", flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument("text", nargs="?", default="", help="run only the rows with this text")
    text = parser.parse_args().text
    every = rows.COMPARISONS + derived_rows.COMPARISONS + distance_rows.comparisons()
    every += everyday_rows.COMPARISONS + loop_rows.COMPARISONS + matrix_rows.COMPARISONS
    every += symmetry_rows.COMPARISONS
    comparisons = [row for row in every if text in row.name]
    growths = [row for row in rows.GROWTHS + derived_rows.GROWTHS if text in row.name]
    if not comparisons and not growths:
        parser.error(f"no row has the text {text!r}")
    print(f"Sage {version}; Python {platform.python_version()}; {platform.machine()}\n", flush=True)
    _warm_up()
    agreements = [_compare(row) for row in comparisons]
    print(flush=True)
    for growth in growths:
        _grow(growth)
    # This comes last, because later jobs would inherit its compiled kernels.
    if text in "distance":
        distance_rows.print_rates()
    return 0 if all(agreements) else 1


if __name__ == "__main__":
    sys.exit(main())
