"""Scalings of a PRM code that give a hull the wanted dimension."""

from __future__ import annotations

import numpy as np
from sage.rings.integer import Integer

from .._support.messages import shown
from .._support.types import Array
from .._words.arithmetic import arithmetic_of
from .evaluation import Evaluation
from .hulls import hull_of
from .scaled import Goal, Varied


def with_hull_dimension(code: Evaluation, wanted: int) -> Varied:
    """Return a scaling with a smaller hull. Stored codes rely on this very choice."""
    hull = hull_of(code, code)
    if wanted > hull.dimension:
        raise ValueError(
            f"h must be at most the hull dimension {shown(hull.dimension)}, got {shown(wanted)}"
        )
    if wanted < hull.dimension and code.q <= 3:
        raise ValueError(
            f"q must be above 3 to lower the hull dimension, got {code.q}: every nonzero "
            "element has square 1, so no scaling changes the Gram matrix"
        )

    def multipliers() -> Array:
        arithmetic = arithmetic_of(code.field)
        factors = np.full(code.length, arithmetic.one)
        places = hull.leading_places(hull.dimension - wanted)
        factors[places] = arithmetic.entries([next(x for x in code.field if x**3 != x)])
        return factors

    goal = Goal(0, None, wanted, f"hull dimension {Integer(wanted)}")
    return Varied(code, multipliers if wanted < hull.dimension else None, goal)
