"""
The degree of a form without rational zeros that makes two PRM codes orthogonal.

The words of a degree that Q divides sum to zero, up to the degree mQ. Scaling by a form raises the
degree of the products of two words to such a multiple. See doc/proofs/variation.rst.
"""

from __future__ import annotations

from ..._recursion.parameters import Parameters


def norm_degree(code: Parameters, total: int, period: int, with_constant: bool) -> int | None:
    """
    Return the least degree d of such a form with ``period`` | total + d <= m * ``period``.

    By Chevalley and Warning d must exceed m, unless it is 0: that needs products without a
    constant among them.
    """
    if total % period == 0 and total <= code.m * period and not with_constant:
        return 0
    degree = code.m + 1 + -(total + code.m + 1) % period
    return degree if total + degree <= code.m * period else None
