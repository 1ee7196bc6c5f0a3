"""
How to find all pairs of words that differ in at most t coordinates, and skip most other pairs.

Cut the coordinates into t + 1 blocks. Such a pair agrees on a whole block, so it is enough to sort
both lists by each block in turn, and to compare within the buckets. No close pair is missed.

Larger blocks make smaller buckets. A block of *rank* s may contain up to s - 1 differences, so the
ranks need only add up to t + 1. Label its coordinates with the nonzero vectors of F_2^s. The labels
of s - 1 differences lie in a hyperplane, so the pair agrees on all coordinates with a label outside
it. Each of the 2^s - 1 hyperplanes thus gives a *mask*, a set of coordinates to sort by. Rank 1 is
the plain block. The labels are those of R. Pagh's covering hash functions (arXiv 1507.03225).

If all wanted pairs differ at least u times in the last coordinates, their *tail*, then ranks that
add up to t + 1 - u cover the others. That takes fewer sorts.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from ..._support import Array
from .bit_slices import Layout, packed_bits

_MEAN_RANKS = (1, 1.25, 1.5, 2, 2.5, 3, 4)
# More buckets than 2 to this power would not fit the cache. A key has room for 16 bits.
_MOST_KEY_BITS = 15
# The steps of starting a sort and a comparison. There are at least ``below`` such passes.
_PASS_WORK = 30_000


class Buckets(NamedTuple):
    """Blocks of these ranks in the first ``width`` coordinates, the bits of a key, and the work."""

    width: int
    ranks: tuple[int, ...]
    key_bits: int
    work: float


def _block_share(rank: int) -> float:
    """Return the size of a block over the size of each of its masks."""
    return 2 - 2 ** (1 - rank)


@lru_cache(maxsize=16)
def masks(width: int, ranks: tuple[int, ...]) -> Array:
    """Return packed sets of coordinates, one of which avoids any sum(ranks) - 1 coordinates."""
    # A fixed shuffle keeps neighbouring columns, which may be much alike, in different blocks.
    shuffled = np.random.RandomState(0).permutation(width)
    ends = np.cumsum([_block_share(rank) for rank in ranks])
    blocks = np.split(shuffled, np.rint(ends[:-1] * width / ends[-1]).astype(int))
    rows = []
    for block, rank in zip(blocks, ranks, strict=True):
        labels = np.arange(len(block)) % (2**rank - 1) + 1
        for normal in range(1, 2**rank):
            rows.append(np.zeros(width, dtype=np.uint8))
            rows[-1][block] = [(label & normal).bit_count() % 2 for label in labels.tolist()]
    return packed_bits(np.array(rows))


def all_pairs_work(layout: Layout, below: int, pairs: float) -> float:
    """Estimate the steps of the compiled kernel on pairs that are not sorted."""
    limbs = layout.digest_limbs(below)
    return pairs * limbs * (0.05 + 0.02 * layout.slices)


@lru_cache(maxsize=256)
def _block_choices(below: int) -> list[tuple[int, float, tuple[int, ...]]]:
    """Return the passes, the total share and the ranks of each choice; fewest passes first."""
    choices = []
    for count in {math.ceil(below / rank) for rank in _MEAN_RANKS} if below > 0 else ():
        rank, larger = divmod(below, count)
        passes = count * (2**rank - 1) + larger * 2**rank
        shares = (count - larger) * _block_share(rank) + larger * _block_share(rank + 1)
        choices.append((passes, shares, (rank + 1,) * larger + (rank,) * (count - larger)))
    return sorted(choices)


def cheapest_buckets(
    layout: Layout, below: int, pairs: float, words: float, tail: tuple[int, int] = (0, 0)
) -> Buckets | None:
    """Return the quickest way to the pairs at a distance below this, unless that is all pairs."""
    best = None
    pair_work = all_pairs_work(layout, below, 1)
    least = pairs * pair_work
    if least < _PASS_WORK * below:
        return None
    sorting = 5 + layout.slices * (0.5 * layout.limbs + layout.digest_limbs(below))
    pass_work = _PASS_WORK + words * sorting
    most_key_bits = min(_MOST_KEY_BITS, int(math.log2(words)) - 3)
    for tail_width, tail_distance in {(0, 0), tail}:
        width = layout.width - tail_width
        for passes, shares, ranks in _block_choices(below - tail_distance):
            if passes * pass_work >= least:
                break
            mask_bits = min(width * math.log2(layout.q) / shares, 60)
            key_bits = max(min(int(mask_bits) + 2, most_key_bits), 1)
            compared = 1.3 * pairs * (2**-mask_bits + 2**-key_bits)
            work = passes * (pass_work + compared * pair_work)
            if work < least:
                best = Buckets(width, ranks, key_bits, work)
                least = work
    return best
