"""
The scan of a level over a large field, where the coefficients are too many to try.

It visits only the words of *minimal support*: those whose support contains that of no other word,
multiples aside. That is enough. Any other word is a sum of two words of smaller support, and if it
lies outside a subcode, so does one of the two. A coset y + C is the same question, for the code
spanned by y and C, outside its subcode C.

Among the combinations of t rows, a word of minimal support is the only one, up to a factor, that
vanishes on some t - 1 independent columns. So for each set of rows we go through the flats.
"""

import math

import numpy as np

from .._support import BATCH, Array, subsets
from .flats import descent_work, vanishing_subcodes
from .levels import Checkpoint, Level, Listener, Progress, Shape
from .loops.work import Work


def work(shape: Shape, below: int) -> Work:
    """Estimate the steps of ``scan``, which do not depend on ``below``."""
    count = math.comb(shape.rows, shape.weight)
    size = shape.weight + (1 if shape.is_coset else 0)
    if count > 10**100:
        return Work.of(math.inf)
    return Work.of(100_000 * size + count * descent_work(shape.arrays, size, shape.width))


def _stack(level: Level, members: Array) -> Array:
    """Return for each set of rows: those rows, an identity that tracks them, their syndromes."""
    rows = level.rows[members]
    if level.start is not None:
        rows = np.concatenate([rows, np.tile(level.start, (len(rows), 1, 1))], axis=1)
    identity = level.arrays.identities(*rows.shape[:2])
    syndromes = [] if level.syndromes is None else [level.syndromes[members]]
    return np.concatenate([rows, identity, *syndromes], axis=2)


def scan(level: Level, checkpoint: Checkpoint, below: int, listen: Listener) -> None:
    """Go through a level from ``checkpoint`` on, and report words of weight below ``below``."""
    arrays = level.arrays
    k, width = level.rows.shape
    w = level.weight
    total = math.comb(k, w)
    step = max(1, BATCH // ((w + 1) * (width + w + 1)))
    (start,) = checkpoint or (0,)
    for first in range(start, total, step):
        members = subsets(np.arange(first, min(first + step, total)), w, k)
        for subcodes, owners in vanishing_subcodes(arrays, _stack(level, members), width):
            found = None
            if subcodes.shape[1] == 1:
                is_nonzero = subcodes[:, 0] != arrays.zero
                weights = is_nonzero[:, : width + w].sum(axis=1)
                # What follows is the syndrome, or in a coset the coefficient of the start.
                if is_nonzero.shape[1] > width + w:
                    weights[~is_nonzero[:, width + w :].any(axis=1)] = below
                if weights.min() < below:
                    best = weights.argmin()
                    below = int(weights[best])
                    symbols = subcodes[best, 0, width:]
                    if level.start is not None:
                        symbols = arrays.multiply(symbols, arrays.invert(symbols[-1:]))
                    found = below, arrays.zeros(k)
                    found[1][members[owners[best]]] = symbols[:w]
            if not listen(Progress((first,), first / total, found)):
                return
