"""
Dense linear algebra by PARI, over the fields where Sage has only generic matrices.

Sage's own conversion takes up to a hundred microseconds an entry. Here entries go as integers.
"""

import os
from collections.abc import Callable
from functools import lru_cache
from threading import current_thread, main_thread
from typing import TypeVar

from sage.all import PariError, pari_gen
from sage.libs.pari import pari
from sage.structure.element import Matrix

from .._arrays.elements import has_pari_elements
from .._support import Element, Field, PariObject
from .._support.interrupts import with_sages_handlers
from .._support.limits import LimitError, allowed
from .fields import field_with_modulus
from .formats.pari_numbers import numbers_from_pari, pari_integers
from .matrices import matrix_of_numbers, numbers_of, require_matrix
from .matrix_spaces import matrix_space

# The number of an element is cut into pieces of this many digits, which are looked up.
_PIECE_DIGITS = {2: 8, 3: 5}
_MOST_ENTRIES_IN_USUAL_STACK = 10**4
_STACK_OVERFLOW = 17
_Result = TypeVar("_Result")


def is_usable() -> bool:
    """Return whether this is the main thread, the only one on which Sage's PARI works."""
    return current_thread() is main_thread()


def require_usable(what: str) -> None:
    if not is_usable():
        raise LimitError(f"{what} needs Sage's library PARI, which works on the main thread only")


@lru_cache(maxsize=8)
def _piece_tables(field: Field) -> list[PariObject]:
    """Return for each piece the elements that its values stand for."""
    p = int(field.characteristic())
    digits = _PIECE_DIGITS.get(p, 1)
    generator = pari.ffgen(pari.Polrev(list(map(int, field.modulus()))) * pari.Mod(1, p))
    elements = pari("(g, p, n) -> vector(n, i, g^0 * subst(Pol(digits(i - 1, p)), 'x, g))")
    lowest = elements(generator, p, p**digits)
    return [lowest * generator**place for place in range(0, field.degree(), digits)]


def _to_pari(rows: Matrix) -> PariObject:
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


def _to_sage(field: Field, rows: PariObject) -> Matrix:
    shape = int(rows.nrows()), int(rows.ncols())
    entries = pari("M -> concat(Vec(M~))")(rows)
    if field.degree() == 1:
        return matrix_space(field, *shape)(list(map(int, entries.lift())))
    if has_pari_elements(field):
        return matrix_space(field, *shape)([field.element_class(field, x) for x in entries])
    return matrix_of_numbers(field, numbers_from_pari(field, entries).reshape(shape))


def _with_room(entries: int, compute: Callable[[], _Result]) -> _Result:
    """Return PARI's result for matrices of so many entries, with a stack as the limits allow."""
    if entries <= _MOST_ENTRIES_IN_USUAL_STACK:
        return compute()
    size, most = pari.stacksize(), pari.stacksizemax()
    # Sage keeps the stack to a gigabyte. PARI warns if the system does not grant its room.
    installed = os.sysconf("SC_PAGE_SIZE") * os.sysconf("SC_PHYS_PAGES")
    room = max(min(allowed("memory"), installed * 3 // 4), most)
    try:
        pari.allocatemem(size, room, silent=True)
        return with_sages_handlers(compute)
    except PariError as error:
        if error.errnum() != _STACK_OVERFLOW:
            raise
        raise LimitError(
            f"PARI's linear algebra on {entries} entries needs more than {room} bytes; raise "
            "sage_prmhull.limits.memory to allow it, if the machine has more"
        ) from None
    finally:
        pari.allocatemem(size, most, silent=True)


def _entries(rows: Matrix) -> int:
    return int(rows.nrows() * rows.ncols())


def product(left: Matrix, right: Matrix) -> Matrix:
    def multiply() -> Matrix:
        return _to_sage(left.base_ring(), _to_pari(left) * _to_pari(right))

    return _with_room(max(_entries(left), _entries(right), left.nrows() * right.ncols()), multiply)


def pairing_rank(left: Matrix, right: Matrix) -> int:
    """Return the rank of ``left`` times the transpose of ``right``."""

    def find_rank() -> int:
        first = _to_pari(left)
        second = first if right is left else _to_pari(right)
        return int((first * second.mattranspose()).matrank())

    return _with_room(left.nrows() * max(left.dimensions()), find_rank)


def rank(rows: Matrix) -> int:
    return _with_room(_entries(rows), lambda: int(_to_pari(rows).matrank()))


def has_square_determinant(square: Matrix) -> bool:
    return _with_room(_entries(square), lambda: bool(_to_pari(square).matdet().issquare()))


def systematic_basis(rows: Matrix) -> Matrix:
    """Return a basis of a nonzero span that is the identity on some columns, usually the first."""

    def solve() -> Matrix:
        converted = _to_pari(rows)
        independent, pivots = converted.matindexrank()
        basis = converted.vecextract(independent, list(range(1, rows.ncols() + 1)))
        return _to_sage(rows.base_ring(), basis.vecextract(pivots).matsolve(basis))

    return _with_room(_entries(rows), solve)


def is_matrix(value: object) -> bool:
    return isinstance(value, pari_gen) and value.type() == "t_MAT"


def _from_pari(name: str, entry: PariObject) -> Element:
    """Return a number, a residue or an element of a finite field as one of Sage."""
    if entry.type() != "t_FFELT":
        return entry.sage()
    p = int(entry.getattr("p"))
    modulus = list(map(int, entry.getattr("mod").Vecrev()))
    field = field_with_modulus(f"the field of {name}", p ** (len(modulus) - 1), modulus)
    return field(field.polynomial_ring()(list(map(int, entry.getattr("pol").Vecrev()))))


def rows_of(name: str, value: PariObject) -> list[list[Element]]:
    require_matrix(value.nrows(), value.ncols())
    columns = range(value.ncols())
    return [[_from_pari(name, value[i, j]) for j in columns] for i in range(value.nrows())]
