"""
Weight distributions by formula: of MDS codes, of the PRM codes of degrees 1 and 2, and of duals.

The dual's counts come from MacWilliams's identity, one weight at a time by the recurrence of the
Krawtchouk polynomials. See Huffman and Pless, Chapter 7.
"""

import math
from collections import Counter
from collections.abc import Iterator

import gmpy2

from ..._recursion.parameters import Parameters, length, minimum_distance
from ..._support import binomial, binomial_bits, binomial_work, check_interrupt
from ..._support.limits import require

#: The number of words of each weight that occurs, in ascending order of weight.
Weights = dict[int, int]


def dual_counts(q: int, n: int, weights: Weights) -> Iterator[int]:
    """Yield the number of words of weight 0, 1, ..., n in the dual, by MacWilliams's identity."""
    size = sum(weights.values())
    # Each term is a count times its Krawtchouk value, and follows a three-term recurrence.
    previous = [0] * len(weights)
    terms = list(map(gmpy2.mpz, weights.values()))
    for j in range(n + 1):
        check_interrupt()
        yield int(gmpy2.divexact(sum(terms), size))
        centre = (n - j) * (q - 1) + j
        back = (q - 1) * (n - j + 1)
        following = [
            gmpy2.divexact((centre - q * weight) * term - back * before, j + 1)
            for weight, term, before in zip(weights, terms, previous, strict=True)
        ]
        previous = terms
        terms = following


def dual_weights(q: int, n: int, weights: Weights) -> Weights:
    size = n * n * q.bit_length() // 8
    require("a weight distribution of length {}", n, memory=4 * size, work=len(weights) * size)
    return {weight: count for weight, count in enumerate(dual_counts(q, n, weights)) if count}


def binomial_moment(q: int, n: int, weights: Weights, i: int) -> int:
    """Count the pairs of a set of ``i`` positions and a line of words with support inside it."""
    require("a binomial moment of length {}", n, work=len(weights) * binomial_work(n))
    terms = (count * binomial(n - w, i - w) for w, count in weights.items() if 0 < w <= i)
    return int(sum(terms) // (q - 1))


def mds_weights(q: int, n: int, k: int) -> Weights:
    """Return the weight distribution that all MDS codes with these parameters have."""
    size = k * k * (q.bit_length() + n.bit_length()) // 8
    require("the weights of an MDS code of dimension {}", k, memory=size, work=size * math.isqrt(k))
    d = n - k + 1
    weights = {0: 1}
    # A support of w positions carries (q - 1) * lines words.
    supports = binomial(n, d)
    lines = gmpy2.mpz(1)
    correction = gmpy2.mpz(1 - d)
    for w in range(d, n + 1):
        check_interrupt()
        if lines:
            weights[w] = int(supports * lines * (q - 1))
        supports = supports * (n - w) // (w + 1)
        lines = (q - 1) * lines + correction
        correction = -correction * w // (w + 2 - d)
    return weights


def _subspaces(q: int, n: int, k: int) -> gmpy2.mpz:
    """Return the number of subspaces of dimension ``k`` in one of dimension ``n``."""
    count = gmpy2.mpz(1)
    base = gmpy2.mpz(q)
    for i in range(min(k, n - k)):
        check_interrupt()
        count = gmpy2.divexact(count * (base ** (n - i) - 1), base ** (i + 1) - 1)
    return count


def _quadric_weights(q: int, m: int) -> Weights:
    """Count the quadratic forms by rank and type; the numbers hold in every characteristic."""
    bits = m * m * q.bit_length() // 2
    what = "the weights of the quadrics in dimension {}"
    require(what, m, bits=bits, memory=m * bits // 8, work=m * binomial_work(bits))
    base = gmpy2.mpz(q)
    weights = Counter({0: 1})
    # The choices of a radical, times the factors that all forms of the rank have in common.
    shared = gmpy2.mpz(1)
    middle = q**m
    for rank in range(1, m + 2):
        check_interrupt()
        s, is_odd = divmod(rank, 2)
        shared = gmpy2.divexact(shared * (base ** (m + 2 - rank) - 1), base**rank - 1)
        if is_odd:
            shared *= base**rank - 1
            weights[middle] += int(shared * base ** (s * (s + 1)))
            continue
        for sign in (1, -1):
            count = shared * base ** (s * s) * (q**s + sign) // 2
            weights[middle - sign * q ** (m - s)] += int(count)
    return dict(sorted(weights.items()))


def low_degree_weights(parameters: Parameters) -> Weights | None:
    """Return the weight distribution in the degrees 1 and 2."""
    if parameters.v == 1:
        return {
            0: 1,
            minimum_distance(parameters): length(parameters.q, parameters.m) * (parameters.q - 1),
        }
    return _quadric_weights(parameters.q, parameters.m) if parameters.v == 2 else None


def minimum_weight_count(parameters: Parameters) -> int:
    """Return the number of words of minimum weight, by Ghorpade and Ludhani's formula."""
    q = parameters.q
    m = parameters.m
    if parameters.v == 0 or parameters.is_whole_space:
        return (q - 1) * (length(q, m) if parameters.v else 1)
    t, s = divmod(parameters.v - 1, q - 1)
    bits = (t + 2) * (m + 1 - t) * q.bit_length() + binomial_bits(s, q - s)
    work = (min(t, m + 1 - t) + 1) * binomial_work(bits)
    require("the number of minimum-weight words in degree {}", parameters.v, bits=bits, work=work)
    count = (gmpy2.mpz(q) ** (m - t + 1) - 1) * _subspaces(q, m + 1, t)
    return int(count * _subspaces(q, m - t, 1) * binomial(q, s) // (s + 1) if s else count)
