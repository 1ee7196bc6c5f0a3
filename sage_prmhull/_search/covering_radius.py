"""
The covering radius: the most columns of a parity-check matrix that any syndrome needs.

A table has, for each syndrome, the fewest columns that give it so far. It starts from the columns
of the identity, and takes in the other columns one at a time.
"""

import numpy as np

from .._arrays.arithmetic import Arithmetic
from .._support import Array, check_interrupt, counting_bar


def covering_radius(arithmetic: Arithmetic, redundancy: Array) -> int:
    """Return the covering radius of the code that has this redundancy in systematic form."""
    r = redundancy.shape[1]
    by_number = arithmetic.by_number
    numbers = arithmetic.numbers
    needed = np.zeros((), dtype=np.uint8)
    for _ in range(r):
        needed = np.add.outer(needed, (np.arange(arithmetic.q) > 0).astype(np.uint8))
    # Shifts by these multiples, each taken or not, reach all multiples of a row.
    doublings = 1 << np.arange((arithmetic.p - 1).bit_length())
    scalars = by_number[np.outer(arithmetic.p ** np.arange(arithmetic.degree), doublings).ravel()]
    distinct = np.unique(redundancy, axis=0)
    with counting_bar(distinct, len(distinct), "covering") as rows:
        for row in rows:
            on_line = needed
            for shift in arithmetic.multiply(scalars[:, None], row):
                moved = on_line
                for axis in np.flatnonzero(shift != arithmetic.zero):
                    check_interrupt()
                    moved = moved.take(numbers[arithmetic.add(by_number, shift[axis])], axis=axis)
                on_line = np.minimum(on_line, moved)
            needed = np.minimum(needed, on_line + 1)
    return int(needed.max())
