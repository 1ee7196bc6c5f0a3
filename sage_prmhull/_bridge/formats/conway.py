"""Integers for other tools: their digits are coefficients in the root of the Conway polynomial."""

import numpy as np
from sage.rings.finite_rings.conway_polynomials import exists_conway_polynomial
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.structure.element import Matrix

from ..._support import Array, Field, shown
from ..matrices import dense_matrix, entries_of, matrix_of_numbers, numbers_of
from ..subfields import Embedding


def conway_field(field: Field) -> Field:
    """Return the field of the same size whose generator is the root of the Conway polynomial."""
    p = field.characteristic()
    if p >= 2**31 or not exists_conway_polynomial(p, field.degree()):
        rule = "have a tabulated Conway polynomial for integer arrays and files"
        raise ValueError(f"q must {rule}, got {shown(field.order())}")
    return GF(field.order(), "conway_root", modulus="conway")


def has_other_modulus(field: Field) -> bool:
    """Return whether a Conway polynomial is tabulated, and is not the modulus of ``field``."""
    p = field.characteristic()
    if field.degree() == 1 or p >= 2**31 or not exists_conway_polynomial(p, field.degree()):
        return False
    return list(map(int, field.modulus())) != list(map(int, conway_field(field).modulus()))


def conway_numbers(rows: Matrix) -> Array:
    """Return a matrix as integers."""
    field = rows.base_ring()
    if field.degree() == 1:
        return numbers_of(rows).astype(np.int64 if field.order() <= 2**63 else object)
    embedding = Embedding(field, conway_field(field))
    return embedding.large.numbers_of(embedding.images(entries_of(embedding.small, rows)))


def from_numbers_in(own: Field, field: Field, numbers: Array) -> Matrix:
    """Read integers as coefficients in the generator of ``own``, a field of the same size."""
    embedding = Embedding(field, own)
    entries = embedding.coordinates(embedding.large.from_numbers(numbers))[0]
    return dense_matrix(embedding.small, entries)


def from_conway_numbers(field: Field, numbers: Array) -> Matrix:
    """Invert ``conway_numbers``."""
    if field.degree() == 1 or not (numbers >= int(field.characteristic())).any():
        return matrix_of_numbers(field, numbers)
    return from_numbers_in(conway_field(field), field, numbers)
