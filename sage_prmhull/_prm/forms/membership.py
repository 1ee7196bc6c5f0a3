"""
Whether a form lies in a PRM code or in one of its hulls, from its exponents alone.

Reduced monomials whose degrees agree modulo Q have independent words. A monomial has a nonzero
product with only a few others, which the entry formula names. See doc/proofs/forms.rst.
"""

from collections.abc import Iterator
from itertools import product

import numpy as np

from ..._recursion.entry_formula import pairing_matrix
from ..._recursion.exponents import reduced, require_listable, with_degree
from ..._recursion.parameters import Parameters
from ..._support import Element, check_interrupt
from ..._support.limits import require
from .polynomials import Terms


def reduced_terms(terms: Terms, q: int) -> Terms:
    """Return the terms with exponents up to Q that have the same values, each monomial once."""
    family, coefficients = terms
    merged: dict[tuple[int, ...], Element] = {}
    for key, c in zip(map(tuple, reduced(family, q).tolist()), coefficients, strict=True):
        merged[key] = merged[key] + c if key in merged else c
    merged = {key: c for key, c in merged.items() if c}
    return np.array(list(merged), dtype=np.int64).reshape(-1, family.shape[1]), list(
        merged.values()
    )


def is_in_code(parameters: Parameters, terms: Terms) -> bool:
    """Return whether a form is a word. Its degree must be v, or positive and v modulo Q."""
    family, _ = reduced_terms(terms, parameters.q)
    return len(family) == 0 or int(family.sum(axis=1).max()) <= parameters.v


def _partners(monomial: list[int], other: Parameters, twist: int) -> Iterator[tuple[int, ...]]:
    """Yield all reduced monomials of the other code that may have a nonzero product with one."""
    Q = other.Q
    inverse = other.q // twist
    # From the first variable of the product on, Q must divide each later exponent of the product.
    residues = [-x * inverse % Q for x in monomial]
    choices = [[r] if r else [0, Q] if x else [Q] for r, x in zip(residues, monomial, strict=True)]
    first = next(i for i, x in enumerate(monomial) if x)
    for s in range(first, -1, -1):
        later = choices[s + 1 :]
        if sum(each[0] for each in later) > other.v:
            return
        count = 2 ** sum(len(each) > 1 for each in later)
        require("a list of {} monomials", count, memory=100 * count * len(monomial))
        for exponents in product(*later):
            check_interrupt()
            rest = other.v - sum(exponents)
            heads = [rest % Q] if rest % Q else [0, Q]
            yield from ((0,) * s + (head, *exponents) for head in heads if head <= rest)


def is_orthogonal(parameters: Parameters, terms: Terms, other: Parameters, twist: int) -> bool:
    """Return whether a form that is a word of the first code pairs to zero with the other."""
    family, coefficients = reduced_terms(terms, parameters.q)
    if other.is_whole_space or len(family) == 0:
        return len(family) == 0
    if parameters.v == 0:
        # The ones word pairs to zero just with the codes whose words sum to zero.
        return other.v > 0 and other.v % other.Q == 0
    partners = {(0,) * family.shape[1]}
    if other.v:
        partners = {x for row in family.tolist() for x in _partners(row, other, twist) if any(x)}
    if not partners:
        return True
    require_listable(other.v)
    columns = with_degree(np.array(sorted(partners), dtype=np.int64), other.v)
    degree = int(family.sum(axis=1).max())
    pairs = pairing_matrix(with_degree(family, degree), columns, parameters.q, twist).tocoo()
    totals: dict[int, Element] = {}
    for i, j, sign in zip(pairs.row.tolist(), pairs.col.tolist(), pairs.data.tolist(), strict=True):
        totals[j] = totals.get(j, 0) + sign * coefficients[i]
    return not any(totals.values())
