"""The two ways to scale a projective point, and the one map between them."""

from __future__ import annotations

from ..._support.types import Array

NORMALIZATIONS = ("first", "last")


def mirrored(rows: Array, normalization: str) -> Array:
    """
    Convert points or exponent vectors between the user's variable order and the paper's.

    The paper scales the first nonzero coordinate to 1. Reversing the variables turns the other
    convention into that one, so all the mathematics is written for ``"first"`` alone.
    """
    return rows[:, ::-1] if normalization == "last" else rows
