"""
Families of monomials as arrays of exponent vectors, and maps on them.

Variables are in the paper's order, and families are in descending lexicographic order. The
*leader* of a monomial is its first variable; its *later* exponents are those that follow.
"""

import numpy as np

from .._support import Array, binomial, ranges, shown
from .._support.limits import LimitError, require
from . import parameters


def require_family(count: int, variables: int) -> None:
    """Refuse an array of ``count`` exponent vectors if it is too large."""
    require("a list of {} monomials", count, memory=(count + 1) * (24 * variables + 48))


def require_at_least(doublings: int) -> None:
    """Refuse ``2 ** doublings`` monomials early: an exact count that large is itself slow."""
    if doublings >= 64:
        require("a list of more than {} monomials", 2**64, memory=2**64)


def require_listable(degree: int) -> None:
    if degree >= 2**61:
        raise LimitError(f"the degree must be below 2^61 to list monomials, got {shown(degree)}")


def bounded(variables: int, degree: int, heads: tuple[int, int], cap: int) -> Array:
    """Return the monomials with first exponent between ``heads`` and the rest at most ``cap``."""
    require_listable(degree)
    cap = min(cap, degree)
    remaining = np.array([degree], dtype=np.int64)
    tree = []
    for column in range(variables):
        least, most = heads if column == 0 else (0, cap)
        high = np.minimum(remaining, min(most, degree))
        low = np.maximum(remaining - cap * (variables - 1 - column), least)
        negated, owners = ranges(-high, np.maximum(high - low + 1, 0))
        remaining = remaining[owners] + negated
        tree.append((-negated, owners))
    family = np.empty((len(remaining), variables), dtype=np.int64)
    nodes = np.arange(len(remaining))
    for column in reversed(range(variables)):
        exponents, owners = tree.pop()
        family[:, column] = exponents[nodes]
        nodes = owners[nodes]
    return family


def all_monomials(variables: int, degree: int) -> Array:
    """Return every monomial of this degree."""
    require_at_least(min(variables - 1, degree))
    require_family(int(binomial(degree + variables - 1, degree)), variables)
    return bounded(variables, degree, (0, degree), degree)


def basis(code: parameters.Parameters) -> Array:
    """
    Return the paper's basis: the monomials of degree ``v`` with later exponents below ``q``.

    They come in the equivalent degree, which is ``v`` itself up to mQ + Q.

    EXAMPLES::

        sage: from sage_prmhull._recursion.exponents import basis
        sage: from sage_prmhull._recursion.parameters import Parameters
        sage: basis(Parameters(p=2, q=2, m=1, v=2)).tolist()
        [[2, 0], [1, 1], [0, 2]]
    """
    m = code.m
    v = parameters.equivalent_degree(code)
    require_at_least(min(m // 2, v - 1))
    require_family(parameters.dimension(code), m + 1)
    if v == 0:
        return np.zeros((1, m + 1), dtype=np.int64)
    blocks = [bounded(m + 1, v, (1, v), code.q - 1)]
    for leader in range(1, m + 1):
        block = blocks[-1][blocks[-1][:, leader] == 0]
        block[:, [leader - 1, leader]] = block[:, [leader, leader - 1]]
        blocks.append(block)
    return np.concatenate(blocks)


def padded(family: Array, variables: int) -> Array:
    """Return ``family`` as monomials in the last of ``variables`` variables."""
    require_family(len(family), variables)
    return np.pad(family, ((0, 0), (variables - family.shape[1], 0)))


def leaders(family: Array) -> Array:
    """Return the first variable of each monomial; for the constant 1, the last variable."""
    present = family > 0
    present[:, -1] = True
    return present.argmax(axis=1)


def with_degree(family: Array, degree: int) -> Array:
    """Change the exponent of each leader so that the monomials have this degree."""
    shifted = family.copy()
    shifted[np.arange(len(family)), leaders(family)] += degree - family.sum(axis=1)
    return shifted


def _shifted_rightmost(family: Array, eligible: Array, amount: int) -> Array:
    columns = family.shape[1] - 1 - eligible[:, ::-1].argmax(axis=1)
    shifted = family.copy()
    shifted[np.arange(len(family)), columns] += amount
    return shifted


def lifted(family: Array, amount: int) -> Array:
    """Add ``amount`` to the rightmost positive exponent: for Q, the rightmost lift."""
    return _shifted_rightmost(family, family > 0, amount)


def reduced_once(family: Array, q: int) -> Array:
    """Take Q from the rightmost exponent above Q: the one-step reduction."""
    return _shifted_rightmost(family, family >= q, 1 - q) if len(family) else family


def reduced(family: Array, q: int) -> Array:
    """Bring every positive exponent into 1..Q, which preserves the values at all points."""
    if int(family.max(initial=0)) < q:
        return family
    return np.where(family > 0, (family - 1) % (q - 1) + 1, 0)


def indices_in(members: Array, family: Array) -> Array:
    """Return the index in ``family`` of each of ``members``."""
    index = {row: i for i, row in enumerate(map(tuple, family.tolist()))}
    return np.array([index[row] for row in map(tuple, members.tolist())], dtype=np.int64)
