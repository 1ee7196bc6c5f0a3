"""Checks of the arguments that name a field, a subfield or an automorphism of a field."""

import numbers

from sage.categories.rings import Rings
from sage.rings.finite_rings.conway_polynomials import exists_conway_polynomial
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.finite_rings.integer_mod_ring import IntegerModRing_generic
from sage.rings.integer import Integer

from .._support import Field, budgets, integer, shown
from .._support.interrupts import with_sages_handlers
from .._support.limits import require

# Above this size a primality proof takes seconds, so a pseudoprime test has to do.
_PROVEN_BITS = 256


def finite_field(name: str, value: Field) -> FiniteField:
    if isinstance(value, FiniteField):
        return value
    cause = ""
    if isinstance(value, IntegerModRing_generic):
        if value.is_field():
            return value.field()
        cause = ", which is not a field"
    elif isinstance(value, numbers.Integral):
        cause = "; for a field size, call PRM(q, m, v)"
    elif value in Rings():
        cause = ", which is not made by GF" if value.is_finite() else ", which is infinite"
    raise TypeError(f"{name} must be a finite field, got {shown(value)}{cause}")


def field_or_size(name: str, value: object) -> FiniteField:
    """Return the finite field that ``value`` is, or that has ``value`` elements."""
    if value in Rings():
        return finite_field(name, value)
    rule = f"{name} must be a prime power or a finite field, got {shown(value)}"
    try:
        size = Integer(integer(name, value, 2))
    except (TypeError, ValueError) as error:
        raise type(error)(rule) from None
    require("a field with {} elements", size, work=size.nbits() ** 3)
    is_long = size.nbits() ** 3 > budgets.UNINTERRUPTED
    return with_sages_handlers(lambda: _field(size, rule)) if is_long else _field(size, rule)


def _field(size: Integer, rule: str) -> FiniteField:
    p, degree = size.is_pseudoprime_power(get_data=True)
    if degree == 0:
        raise ValueError(rule)
    options = {"proof": False} if p.nbits() > _PROVEN_BITS else {}
    if degree == 1 or (p < 2**31 and exists_conway_polynomial(p, degree)):
        return GF(size, **options)
    # Without a name Sage would search for a pseudo-Conway polynomial, which can take hours.
    return GF(size, f"z{degree}", **options)


def hermitian_exponent(field: Field, name: str = "q") -> int:
    """Return the e for which the power p^e is the conjugation of ``field``."""
    if field.degree() % 2:
        q = shown(field.order())
        raise ValueError(f"{name} must be a square for the Hermitian form to exist, got {q}")
    return int(field.degree()) // 2


def subfield_of(name: str, value: object, field: Field) -> FiniteField:
    """Return the finite field that ``value`` is or counts, if it embeds into ``field``."""
    small = field_or_size(name, value)
    if small.characteristic() != field.characteristic() or field.degree() % small.degree():
        q = shown(field.order())
        s = shown(small.order())
        cause = f"GF({s}) is not: {q} is no power of {s}"
        raise ValueError(f"{name} must be a subfield of GF({q}), but {cause}")
    return small


def galois_exponent(name: str, value: object, field: Field) -> int:
    """Return ``value`` as the e of an automorphism x -> x^(p^e) of ``field``."""
    return integer(name, value, 0, int(field.degree()) - 1)


def field_with_modulus(name: str, q: int, modulus: list[int]) -> Field:
    """Return Sage's default field of this size if it has these coefficients, and else another."""
    default = field_or_size(name, q)
    if default.degree() == 1 or modulus == list(map(int, default.modulus())):
        return default
    return GF(q, "a", modulus=modulus)
