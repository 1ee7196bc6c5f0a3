"""
Dense linear algebra by PARI, over the fields where Sage has only generic matrices.

Sage's own conversion takes up to a hundred microseconds an entry. Here entries go as integers.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import lru_cache
from threading import current_thread, main_thread

from sage.libs.pari import pari
from sage.structure.element import Matrix

from .._support import Element, Field
from .._support.limits import allowed
from .formats.pari_numbers import has_pari_elements, numbers_from_pari, pari_integers
from .matrices import matrix_of_numbers, numbers_of
from .matrix_spaces import matrix_space

# The number of an element is cut into pieces of this many digits, which are looked up.
_PIECE_DIGITS = {2: 8, 3: 5}
_MOST_ENTRIES_IN_USUAL_STACK = 10**5


def is_usable() -> bool:
    """Return whether this is the main thread, the only one on which Sage's PARI works."""
    return current_thread() is main_thread()


@lru_cache(maxsize=8)
def _piece_tables(field: Field) -> list[Element]:
    """Return for each piece the elements that its values stand for."""
    p = int(field.characteristic())
    digits = _PIECE_DIGITS.get(p, 1)
    generator = pari.ffgen(pari.Polrev(list(map(int, field.modulus()))) * pari.Mod(1, p))
    elements = pari("(g, p, n) -> vector(n, i, g^0 * subst(Pol(digits(i - 1, p)), 'x, g))")
    lowest = elements(generator, p, p**digits)
    return [lowest * generator**place for place in range(0, field.degree(), digits)]


def _to_pari(rows: Matrix) -> Element:
    field = rows.base_ring()
    if has_pari_elements(field):
        return rows.__pari__()
    numbers = numbers_of(rows).ravel()
    if field.degree() == 1:
        entries = pari_integers(numbers) * pari.Mod(1, field.order())
    else:
        entries = pari.vector(len(numbers))
        for table in _piece_tables(field):
            entries += table.vecextract(pari_integers(numbers % len(table) + 1))
            numbers = numbers // len(table)
    return pari("(v, m, n) -> matrix(m, n, i, j, v[(i - 1) * n + j])")(entries, *rows.dimensions())


def _to_sage(field: Field, rows: Element) -> Matrix:
    shape = int(rows.nrows()), int(rows.ncols())
    entries = pari("M -> concat(Vec(M~))")(rows)
    if field.degree() == 1:
        return matrix_space(field, *shape)(list(map(int, entries.lift())))
    if has_pari_elements(field):
        return matrix_space(field, *shape)([field.element_class(field, x) for x in entries])
    return matrix_of_numbers(field, numbers_from_pari(field, entries).reshape(shape))


@contextmanager
def _with_room(*parts: Matrix) -> Iterator[None]:
    """Let PARI's stack, which Sage keeps to a gigabyte, grow as far as the limits allow."""
    size, most = pari.stacksize(), pari.stacksizemax()
    is_large = max(part.nrows() * part.ncols() for part in parts) > _MOST_ENTRIES_IN_USUAL_STACK
    if not is_large or allowed("memory") <= most:
        yield
        return
    try:
        pari.allocatemem(size, allowed("memory"), silent=True)
        yield
    finally:
        pari.allocatemem(size, most, silent=True)


def product(left: Matrix, right: Matrix) -> Matrix:
    with _with_room(left, right):
        return _to_sage(left.base_ring(), _to_pari(left) * _to_pari(right))


def pairing_rank(left: Matrix, right: Matrix) -> int:
    """Return the rank of ``left`` times the transpose of ``right``."""
    with _with_room(left):
        first = _to_pari(left)
        second = first if right is left else _to_pari(right)
        return int((first * second.mattranspose()).matrank())


def rank(rows: Matrix) -> int:
    with _with_room(rows):
        return int(_to_pari(rows).matrank())


def has_square_determinant(square: Matrix) -> bool:
    with _with_room(square):
        return bool(_to_pari(square).matdet().issquare())


def systematic_basis(rows: Matrix) -> Matrix:
    """Return a basis of a nonzero span that is the identity on some columns, usually the first."""
    with _with_room(rows):
        converted = _to_pari(rows)
        independent, pivots = converted.matindexrank()
        basis = converted.vecextract(independent, list(range(1, rows.ncols() + 1)))
        return _to_sage(rows.base_ring(), basis.vecextract(pivots).matsolve(basis))
