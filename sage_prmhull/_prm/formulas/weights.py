"""
Weight distributions by formula: of MDS codes, of the PRM codes of degrees 1 and 2, and of duals.

The dual's counts come from MacWilliams's identity, one weight at a time by the recurrence of the
Krawtchouk polynomials. See Huffman and Pless, Chapter 7.
"""

import math
from collections import Counter
from collections.abc import Iterable, Iterator

import gmpy2
from sage.misc.misc_c import prod
from sage.rings.integer_ring import ZZ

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


def direct_sum_weights(q: int, n: int, k: int, summands: Iterable[Weights]) -> Weights:
    """Return the product of the weight enumerators, for a sum of this length and dimension."""
    size = n * (k * q.bit_length() // 8 + 8)
    require("a weight distribution of length {}", n, memory=20 * size, work=500 * size)
    enumerator = prod([ZZ["x"](weights) for weights in summands])
    return {weight: int(count) for weight, count in enumerate(enumerator.list()) if count}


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
    count = gmpy2.mpz(1 if k <= n else 0)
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


def _require_count(parameters: Parameters) -> None:
    q = parameters.q
    m = parameters.m
    t, s = divmod(max(parameters.v - 1, 0), q - 1)
    bits = (t + 2) * (m + 1 - t) * q.bit_length() + binomial_bits(s, q - s)
    work = (min(t, m + 1 - t) + 1) * binomial_work(bits)
    require("the number of minimum-weight words in degree {}", parameters.v, bits=bits, work=work)


def minimum_weight_count(parameters: Parameters) -> int:
    """Return the number of words of minimum weight, by Ghorpade and Ludhani's formula."""
    q = parameters.q
    m = parameters.m
    if parameters.v == 0 or parameters.is_whole_space:
        return (q - 1) * (length(q, m) if parameters.v else 1)
    t, s = divmod(parameters.v - 1, q - 1)
    _require_count(parameters)
    count = (gmpy2.mpz(q) ** (m - t + 1) - 1) * _subspaces(q, m + 1, t)
    return int(count * _subspaces(q, m - t, 1) * binomial(q, s) // (s + 1) if s else count)


def hull_minimum_weight_count(lower: Parameters) -> int:
    """
    Return that number for the hull, where 0 < v < mQ/2 and Q does not divide 2v.

    Such a word is a product of u hyperplanes of one pencil, on a flat of codimension t. The two
    terms count the pencils that contain the flat of the last t + 1 variables, and those that have
    only one member through the flat of the last r - t + 1. See doc/proofs/hull.rst.
    """
    q = lower.q
    m = lower.m
    t, u = divmod(lower.v, lower.Q)
    r = 2 * lower.v // lower.Q
    _require_count(lower)
    on_a_flat = _subspaces(q, m - 2 * t, 1)
    if u > 1:
        members = _subspaces(q, m - r, 1) * _subspaces(q, t + 1, 1) * q ** (m - 2 * t - 1)
        on_a_flat = _subspaces(q, m - 2 * t, 2) * binomial(q + 1, u) + members * binomial(q, u - 1)
    return int(lower.Q * _subspaces(q, m + 1, t) * on_a_flat)


def affine_minimum_weight_count(affine: Parameters) -> int:
    """Return that number for RM(q, m, v) with v <= mQ, by Delsarte, Goethals and MacWilliams."""
    q = affine.q
    m = affine.m
    t, s = divmod(affine.v, affine.Q)
    _require_count(affine)
    # The support is a flat of codimension t, without s parallel hyperplanes.
    count = affine.Q * gmpy2.mpz(q) ** t * _subspaces(q, m, t)
    return int(count * _subspaces(q, m - t, 1) * binomial(q, s) if s else count)


def weights_without_a_position(n: int, weights: Weights, is_punctured: bool) -> Weights:
    """
    Return the weights of a transitive code, shortened or punctured at one of its n positions.

    Of the words of weight w, the share w/n is not zero there. Puncturing needs a distance above 1.
    """
    found = Counter({w: count * (n - w) // n for w, count in weights.items()})
    if is_punctured:
        found.update({w - 1: count * w // n for w, count in weights.items() if w})
    return {w: count for w, count in sorted(found.items()) if count}
