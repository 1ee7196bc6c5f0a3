"""Weight distributions by formula."""

from __future__ import annotations

from collections.abc import Iterator

import gmpy2

from .._support.limits import require
from .parameters import binomial, binomial_work

#: The number of words of each weight that occurs, in ascending order of weight.
Weights = dict[int, int]


def dual_counts(q: int, n: int, weights: Weights) -> Iterator[int]:
    """Yield the number of words of weight 0, 1, ..., n in the dual, by MacWilliams's identity."""
    size = sum(weights.values())
    # Each term is a count times its Krawtchouk value, and follows a three-term recurrence.
    previous, terms = [0] * len(weights), list(map(gmpy2.mpz, weights.values()))
    for j in range(n + 1):
        yield int(gmpy2.divexact(sum(terms), size))
        centre, back = (n - j) * (q - 1) + j, (q - 1) * (n - j + 1)
        following = [
            gmpy2.divexact((centre - q * weight) * term - back * before, j + 1)
            for weight, term, before in zip(weights, terms, previous, strict=True)
        ]
        previous, terms = terms, following


def _require_distribution(q: int, n: int, steps_per_byte: int) -> None:
    size = n * n * q.bit_length() // 8
    require("a weight distribution of length {}", n, memory=4 * size, work=steps_per_byte * size)


def dual_weights(q: int, n: int, weights: Weights) -> Weights:
    """Return the weight distribution of the dual."""
    _require_distribution(q, n, len(weights))
    return {weight: count for weight, count in enumerate(dual_counts(q, n, weights)) if count}


def binomial_moment(q: int, n: int, weights: Weights, i: int) -> int:
    """Count the pairs of a set of ``i`` places and a line of words with support inside it."""
    work = len(weights) * binomial_work(n)
    require("a binomial moment of length {}", n, work=work)
    terms = (count * binomial(n - w, i - w) for w, count in weights.items() if 0 < w <= i)
    return int(sum(terms) // (q - 1))
