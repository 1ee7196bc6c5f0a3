"""
How the words of a level are cut into two halves, so that the halves are few.

Let a word have the rows r_1 < ... < r_w, and fix *cuts* k = c_1 >= ... >= c_w = 0. Then r_i < c_i
holds for i = 1, fails for i = w, and once it fails it keeps failing. So exactly one i has r_i < c_i
and r_(i+1) >= c_(i+1). *Job* i pairs the first i terms of those words with their other terms.
Any cuts give every word to exactly one job; good ones let many terms share only few rows.
"""

import math
from functools import lru_cache
from itertools import accumulate, pairwise
from typing import NamedTuple

from .._support import largest
from .loops.sums import combination_count

# Starting a job costs about as much as making this many halves.
_HALVES_PER_JOB = 20_000


class Job(NamedTuple):
    """
    Left halves have ``left_terms`` of the first ``left_rows`` rows, and right halves have
    ``right_terms`` of the last ``right_rows``. Two are paired if the left ends before the right.
    """

    left_terms: int
    left_rows: int
    right_terms: int
    right_rows: int

    def half_counts(self, q: int, is_monic: bool) -> tuple[int, int]:
        """Count the left and the right halves; a monic word has the first coefficient 1."""
        left = combination_count(q, self.left_rows, self.left_terms, is_monic)
        return left, combination_count(q, self.right_rows, self.right_terms, False)

    def pair_count(self, q: int, k: int, is_monic: bool) -> int:
        """Count the words of the job, by the last row of their left half."""
        supports = sum(
            math.comb(last, self.left_terms - 1)
            * math.comb(min(self.right_rows, k - 1 - last), self.right_terms)
            for last in range(self.left_rows)
        )
        weight = self.left_terms + self.right_terms
        return supports * combination_count(q, weight, weight, is_monic)


def jobs_for(cuts: list[int]) -> tuple[Job, ...]:
    """Return the jobs that have words, for cuts that fall from k to 0."""
    k = cuts[0]
    weight = len(cuts)
    jobs = []
    for i, (cut, following) in enumerate(pairwise(cuts), 1):
        job = Job(i, min(cut, k - (weight - i)), weight - i, k - max(following, i))
        if job.left_rows >= job.left_terms and job.right_rows >= job.right_terms:
            jobs.append(job)
    return tuple(jobs)


def _best_cut(q: int, k: int, weight: int, i: int, is_monic: bool) -> int:
    """Return c_i, on which only the left halves of job i and the right ones before it depend."""

    def halves(cut: int) -> int:
        left = combination_count(q, cut, i, is_monic)
        return left + combination_count(q, k - cut, weight - i + 1, False)

    # The count is convex, so bisection finds where it stops falling.
    return largest(0, k, lambda cut: halves(cut) < halves(cut - 1))


@lru_cache(maxsize=4096)
def cheapest_jobs(q: int, k: int, weight: int, is_monic: bool) -> tuple[Job, ...]:
    """Return jobs that hold each combination of ``weight`` of k rows exactly once."""
    if weight == 1:
        return (Job(1, k, 0, 0),)

    def cost(jobs: tuple[Job, ...]) -> int:
        return sum(_HALVES_PER_JOB + sum(job.half_counts(q, is_monic)) for job in jobs)

    middles = weight // 2, (weight + 1) // 2
    single = min((jobs_for([k] * i + [0] * (weight - i)) for i in middles), key=cost)
    if cost(single) < 4 * _HALVES_PER_JOB:
        return single
    inner = [_best_cut(q, k, weight, i, is_monic) for i in range(2, weight)]
    return min(single, jobs_for(list(accumulate([k, *inner, 0], min))), key=cost)
