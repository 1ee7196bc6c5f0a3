"""
A primitive element of a finite field, within the limits.

It is the one that Sage's ``multiplicative_generator`` gives. That method factors q - 1 whatever it
costs, and by PARI, which crashes on every thread but the main one.
"""

from functools import lru_cache

import gmpy2

from .._support import Element, Field, budgets
from .._support.child import in_a_child, stoppable
from .._support.limits import require, unless_refused

_TRIAL_DIVISION = 2**16


def _sieve_work(bits: int) -> int:
    """Estimate PARI's quadratic sieve: a second at 190 bits, and twice that for each 9 more."""
    return budgets.SECOND * 2 ** (bits // 9) // 2 ** (190 // 9)


def _prime_divisors(number: Element) -> list[int]:
    """Return those of one of Sage's positive integers."""
    *primes, rest = [1, *(factor for factor, _ in number.factor(limit=_TRIAL_DIVISION))]
    if rest < _TRIAL_DIVISION**2 or gmpy2.is_prime(int(rest)):
        return [int(prime) for prime in (*primes, rest) if prime > 1]

    def factor() -> list[int]:
        return [int(prime) for prime, _ in rest.factor(proof=False)]

    what = "a primitive element, from the factors of q - 1,"
    work = _sieve_work(int(rest.nbits()))
    # Most numbers split far sooner than the sieve would take.
    is_long = work > budgets.FACTORING
    found = unless_refused(lambda: in_a_child(what, factor), budgets.FACTORING) if is_long else None
    if found is None:
        require(what, work=work)
        found = stoppable(what, work, factor)
    return list(map(int, primes[1:])) + found


@lru_cache(maxsize=64)
def primitive_element(field: Field) -> Element:
    """Return the first generator among g + x, for the generator g of the field and x in order."""
    degree = int(field.degree())
    primes: list[int] = []
    # Each p^d - 1 divides q - 1, and what is new in it is far shorter.
    for d in (d for d in range(1, degree + 1) if degree % d == 0):
        part = field.characteristic() ** d - 1
        for prime in primes:
            part = part.val_unit(prime)[1]
        primes += _prime_divisors(part)
    start = field.gen() if degree > 1 else field.zero()
    candidates = (start + x for x in field)
    Q = field.order() - 1
    return next(a for a in candidates if a and all(a ** (Q // prime) != 1 for prime in primes))
