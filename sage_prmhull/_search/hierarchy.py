"""
Generalized Hamming weights by a search: d_r is the least support of a subcode of dimension r.

Such a subcode consists of all words that vanish on some flat, so it is enough to visit the flats.
"""

from __future__ import annotations

from .._arrays.elements import ArrayField
from .._support.progress import progress_bar
from .._support.types import Array
from .flats import descent_work, vanishing_subcodes


def least_supports(arrays: ArrayField, rows: Array, rank: int) -> list[int]:
    """Return the generalized Hamming weights of independent rows, from d_rank on."""
    k, n = rows.shape
    least = [n] * k
    done = 0
    total = descent_work(arrays, k, n, rank) / arrays.step_work
    with progress_bar("subcodes") as report:
        for subcodes, _ in vanishing_subcodes(arrays, rows[None], n, rank):
            r = subcodes.shape[1]
            supports = (subcodes != arrays.zero).any(axis=1).sum(axis=1)
            least[r - 1] = min(least[r - 1], int(supports.min()))
            done = done + subcodes.size
            report(done / total, "subcodes")
    return least[rank - 1 :]
