"""
What a number means as an element of a finite field.

Over a prime field, an integer is read modulo p. Over another field, the digits in base p of an
integer in a NumPy array are coefficients: in the root of the array's own polynomial if it comes
from the package galois, and else in that of the Conway polynomial. Sage reads the integers of a
list modulo p instead, so there those from p to q - 1 are ambiguous. Over a field with another
modulus, they are ambiguous in a NumPy array too.
"""

import numbers

import numpy as np
from sage.structure.element import Matrix, Vector

from .._bridge.fields import field_with_modulus
from .._bridge.formats.conway import from_conway_numbers, from_numbers_in, has_other_modulus
from .._bridge.matrices import matrix_of_numbers
from .._support import Array, Element, Field, UserInput, check_interrupt, shown


def _conway_root(field: Field) -> Element:
    return from_conway_numbers(field, np.array([[int(field.characteristic())]]))[0, 0]


def two_roots(subject: str, field: Field, advice: str) -> ValueError:
    """Return the error for entries in a root that the input does not name."""
    own = f"the generator of the field, a root of {field.modulus()}"
    usual = f"the root {_conway_root(field)} of the Conway polynomial, as in other programs"
    whole = (
        f"For rows in that root, pass field={field.order()}, and then call subfield_subcode(field)"
    )
    return ValueError(f"{subject}, which may refer to {own}, or to {usual}; {advice}. {whole}")


def galois_field(value: object) -> Field | None:
    """Return the field of an array of the package galois, and ``None`` for anything else."""
    kind: UserInput = type(value)
    if not (isinstance(value, np.ndarray) and hasattr(kind, "irreducible_poly")):
        return None
    modulus = [int(c) for c in kind.irreducible_poly.coeffs][::-1]
    return field_with_modulus("the field of an array", int(kind.order), modulus)


def _whole_number(name: str, entry: UserInput) -> int:
    if entry != entry or abs(entry) == float("inf") or entry != int(entry):
        raise ValueError(f"{name} must have whole numbers, not fractions, got {shown(entry)}")
    if isinstance(entry, float | np.floating) and np.spacing(np.abs(entry)) > 1:
        raise ValueError(f"{name} must have floats small enough to be exact, got {shown(entry)}")
    return int(entry)


def is_numeric(array: Array) -> bool:
    """Return whether an array has numbers of Python or NumPy, not elements of Sage."""
    plain = np.asarray(array)
    return plain.dtype != object or all(isinstance(x, int | np.integer) for x in plain.flat)


def from_array(name: str, value: Array, field: Field) -> Matrix:
    """Read an array of numbers with at most two axes as a matrix."""
    q = int(field.order())
    p = int(field.characteristic())
    own = galois_field(value)
    array = np.atleast_2d(np.asarray(value))
    if array.dtype.kind not in "biufO":
        raise TypeError(f"{name} must have integers, got an array of {array.dtype}")
    if own is not None and own.order() not in (p, q):
        raise TypeError(f"{name} must have entries in {field}, got an array over {own}")
    if array.dtype.kind == "f":
        for entry in np.unique(array):
            _whole_number(name, entry)
    is_wide = q >= 2**63 or array.dtype in (object, np.uint64)
    whole: Array = np.vectorize(int, "O")(array) if is_wide else array.astype(np.int64)
    if q == p:
        return from_conway_numbers(field, whole % p)
    for entry in whole[(whole < 0) | (whole >= q)][:1]:
        rule = f"integers from 0 to {shown(q - 1)} in an array over GF({shown(q)})"
        raise ValueError(f"{name} must have {rule}, got {shown(int(entry))}")
    if q < 2**63:
        whole = whole.astype(np.int64)
    if own is not None and own.order() == q:
        return from_numbers_in(own, field, whole)
    rows = from_conway_numbers(field, whole)
    if has_other_modulus(field) and rows != matrix_of_numbers(field, whole):
        by_own = "pass field.from_integer(x) for each entry x"
        usual = f"GF({q}).hom([{_conway_root(field)}])(GF({q}).from_integer(x))"
        advice = (
            f"{by_own} for the first, or {usual} for the second, which stabilizer_array() writes"
        )
        raise two_roots(f"{name} has integers above {p - 1}", field, advice)
    return rows


def _element(name: str, entry: UserInput, field: Field) -> Element:
    if isinstance(entry, np.ndarray) and entry.ndim == 0:
        return from_array(name, entry, field)[0, 0]
    if not isinstance(entry, numbers.Real | np.bool_):
        try:
            return field.coerce(entry)
        except TypeError as error:
            raise TypeError(f"{name} must have entries in {field}: {error}") from None
    number = _whole_number(name, entry)
    p = int(field.characteristic())
    if p <= number < field.order():
        q = field.order()
        rule = f"plain integers from {p} to {shown(q - 1)} over GF({shown(q)})"
        readings = (
            f"Sage reads it modulo {p}, as {number % p}, but stabilizer_array() means the element "
            f"with its digits in base {p} as coefficients"
        )
        advice = "pass field(x) for the first, or field.from_integer(x) for the second"
        raise ValueError(
            f"{name} must not have {rule}, got {number}, which is ambiguous: {readings}; {advice}"
        )
    return field(number)


def row_entries(name: str, row: UserInput, field: Field) -> list[Element]:
    """Return the entries of a vector, list or array."""
    check_interrupt()
    if isinstance(row, np.ndarray) and row.ndim != 1:
        raise ValueError(f"{name} must have one axis, got an array of shape {row.shape}")
    if isinstance(row, np.ndarray) and is_numeric(row):
        return from_array(name, row, field).list()
    if isinstance(row, Vector) and row.base_ring() is field:
        return row.list()
    return [_element(name, entry, field) for entry in row]
