"""
The cyclic or Reed-Muller code that has just the words of a space, found from a matrix.

Only equality counts, as only that passes to the duals. See doc/proofs/distances.rst.
"""

import math
from functools import partial

from sage.misc.randstate import seed
from sage.modules.free_module import VectorSpace
from sage.structure.element import Vector

from .._bridge import linear_algebra as la
from .._bridge.matrices import plain_vector, require_vector
from .._support import budgets, cached, largest
from .._support.limits import unless_refused
from .classical import Cyclic
from .reed_muller import ReedMuller
from .space import Space


def sample_word(space: Space) -> Vector:
    """Return a random word that is always the same, and leave Sage's random state alone."""
    with seed(0):
        return space.random_word(lambda size: VectorSpace(space.field, size).random_element())


def _require_matrix(space: Space) -> None:
    require_vector(space.length)
    la.require_linear_algebra(space.field, space.known_dimension() or 1, space.length)


def _has_words_of(space: Space, known: Space) -> bool:
    # The dimensions agree, so containment in either direction is equality.
    return known.dimension == space.dimension and space.contains_rows(known.generator)


@cached
def equal_cyclic_code(space: Space) -> Space | None:
    """Return the ``Cyclic`` space with these words, if there is one."""
    if known := space.known_cyclic_code():
        return known
    _require_matrix(space)
    ring = space.field["x"]
    n = space.length
    k = space.dimension
    if k in (0, n):
        return Cyclic(n, ring.one() if k else ring.gen() ** n - 1)
    if not space.has_matrix and la.elimination_work(space.field, k, n) > budgets.MATRIX_UNASKED:
        # One word refutes nearly every code, and may need no matrix.
        *first, last = sample_word(space)
        if not space.contains(plain_vector(space.field, [last, *first])):
            return None
    if space.shift_constant() != 1:
        return None
    # In a cyclic code, the last echelon row is a shift of the generator polynomial.
    polynomial = ring(space.echelon.row(k - 1).list()[k - 1 :]).monic()
    if not polynomial.divides(ring.gen() ** n - 1):
        return None
    cyclic = Cyclic(n, polynomial)
    return cyclic if _has_words_of(space, cyclic) else None


@cached
def _equal_reed_muller_code(space: Space) -> Space | None:
    m = round(math.log(space.length, space.q))
    if m == 0 or space.q**m != space.length:
        return None
    _require_matrix(space)

    def is_within(order: int) -> bool:
        return ReedMuller(space.field, m, order).dimension <= space.dimension

    known = ReedMuller(space.field, m, largest(0, m * (space.q - 1), is_within))
    return known if _has_words_of(space, known) else None


def equal_known_code(space: Space) -> Space | None:
    """Return a Reed-Muller or cyclic code with these words, unless finding it takes long."""
    for recognize in (_equal_reed_muller_code, equal_cyclic_code):
        if known := unless_refused(partial(recognize, space), budgets.RECOGNITION):
            return known
    return None
