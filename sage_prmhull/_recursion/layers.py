"""
The paper's index sets for a degree v in an open interval I_r, where rQ/2 < v < (r + 1)Q/2.

A monomial is *active* if it has a nonzero inner product with another. Only the last r + 1 variables
z_0, ..., z_r occur in those, so exponent vectors here have r + 1 columns. The *top layer* consists
of the divisors of degree v of z_0^(2v - rQ) (z_1 ... z_r)^Q, and the *remainder* of the other
active monomials. To *lift* a monomial is to raise an exponent by Q, which changes no value.
"""

import numpy as np

from .._support import Array
from . import exponents
from .cases import interval_index
from .hull_dimension import top_layer_sizes


def _level_sizes(q: int, v: int) -> list[int]:
    exponents.require_at_least(interval_index(q, v) // 2)
    return top_layer_sizes(q, v, v)


def _top_layer(q: int, v: int) -> Array:
    r, beta = divmod(2 * v, q - 1)
    return exponents.bounded(r + 1, v, (0, beta), q - 1)


def top_layer(q: int, v: int) -> Array:
    """
    Return T_r(v).

    EXAMPLES::

        sage: from sage_prmhull._recursion.layers import top_layer
        sage: top_layer(5, 3).tolist()
        [[2, 1], [1, 2], [0, 3]]
    """
    exponents.require_family(_level_sizes(q, v)[0], interval_index(q, v) + 1)
    return _top_layer(q, v)


def partners(family: Array, q: int, v: int) -> Array:
    """Return the cofactors in z_0^(2v - rQ) (z_1 ... z_r)^Q. In the top layer none is negative."""
    r, beta = divmod(2 * v, q - 1)
    return np.array([beta] + [q - 1] * r) - family


def remainder(q: int, v: int) -> Array:
    """
    Return R_r(v): the active monomials outside the top layer.

    EXAMPLES::

        sage: from sage_prmhull._recursion.layers import remainder
        sage: remainder(4, 4).tolist()
        [[0, 4, 0], [0, 0, 4]]
    """
    r = interval_index(q, v)
    Q = q - 1
    if r < 2:
        return np.zeros((0, r + 1), dtype=np.int64)
    family = exponents.all_monomials(r, v)
    family = family[(family > Q).any(axis=1)]
    # The cheapest partner tops up each later exponent to a positive multiple of Q.
    top_up = np.where(family > 0, -family % Q, Q)
    is_later = np.arange(r) > exponents.leaders(family)[:, None]
    return exponents.padded(family[(top_up * is_later).sum(axis=1) <= v], r + 1)


def lower_monomials(q: int, v: int) -> Array:
    """Return M_r(v - Q), the index set of H: all monomials of degree v - Q in z_1, ..., z_r."""
    r = interval_index(q, v)
    if r < 2:
        return np.zeros((0, r + 1), dtype=np.int64)
    return exponents.padded(exponents.all_monomials(r, v - (q - 1)), r + 1)


def principal_set(q: int, v: int) -> Array:
    """
    Return E_r(v): the top layer, then the rightmost lift of E_{r-2}(v - Q).

    EXAMPLES::

        sage: from sage_prmhull._recursion.layers import principal_set
        sage: principal_set(4, 4)[-2:].tolist()
        [[0, 1, 3], [0, 0, 4]]
    """
    variables = interval_index(q, v) + 1
    Q = q - 1
    sizes = _level_sizes(q, v)
    exponents.require_family(sum(sizes), variables)
    levels = [_top_layer(q, v)]
    # Repeated lifts all raise the same variable.
    levels += [exponents.lifted(_top_layer(q, v - i * Q), i * Q) for i in range(1, len(sizes))]
    return np.concatenate([exponents.padded(level, variables) for level in levels])
