"""
The class of the dense matrices over a field. Every matrix of the package gets its class here.

Where MeatAxe is installed, Sage uses it over the odd fields of fewer than 256 elements that are not
prime. It stores any entry faithfully, but multiplies by the Conway polynomial whatever the modulus
is. Over such a field the package takes Sage's generic class, which results inherit.
"""

from collections.abc import Iterable
from functools import lru_cache

from sage.matrix.matrix_space import MatrixSpace
from sage.structure.element import Matrix, Vector

from .._support import Field


def is_meataxe(kind: type) -> bool:
    return kind.__name__ == "Matrix_gfpn_dense"


@lru_cache(maxsize=64)
def has_faulty_matrices(field: Field) -> bool:
    """Return whether Sage's default matrices over ``field`` multiply wrongly, or not at all."""
    if not is_meataxe(MatrixSpace(field, 1).Element):
        return False
    # This one product shows the modulus.
    generator = field.gen()
    last_power = generator ** (field.degree() - 1)
    try:
        product = generator * MatrixSpace(field, 1)([last_power])
    except AttributeError:
        # MeatAxe takes its elements from Givaro's fields only.
        return True
    return bool(product[0, 0] != generator * last_power)


def matrix_space(field: Field, rows: int, columns: int) -> MatrixSpace:
    """Return the space of the dense matrices of this size whose arithmetic is right."""
    if has_faulty_matrices(field):
        return MatrixSpace(field, rows, columns, implementation="generic")
    return MatrixSpace(field, rows, columns)


@lru_cache(maxsize=64)
def matrix_class(field: Field, rows: int, columns: int) -> type:
    """Return the class of that space. The space itself may hold large matrices, so is not kept."""
    return matrix_space(field, rows, columns).Element


def row_matrix(word: Vector) -> Matrix:
    """Return a vector as a matrix of one row."""
    field = word.base_ring()
    if has_faulty_matrices(field):
        return matrix_space(field, 1, len(word))(word.list())
    return word.row()


def in_one_class(*parts: Matrix) -> Iterable[Matrix]:
    """Return matrices in the class of the largest. Sage's ``stack`` is unsafe on mixed classes."""
    if len({*map(type, parts)}) == 1:
        return parts
    largest = max(parts, key=lambda part: part.nrows() * part.ncols())

    def converted(part: Matrix) -> Matrix:
        space = MatrixSpace(part.base_ring(), *part.dimensions(), implementation=type(largest))
        return part if type(part) is type(largest) else space(part.list())

    return map(converted, parts)
