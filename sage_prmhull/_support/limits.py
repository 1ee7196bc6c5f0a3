"""The size limits, and the checks that refuse a request before it starts."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import TypeVar

import gmpy2

from .arguments import choice, integer
from .messages import duration, shown
from .types import IntegerLike

#: About a second. Work up to this size is done unasked, where it improves an answer.
QUICK = 10**9

_Result = TypeVar("_Result")

_UNITS = {"memory": "bytes", "work": "steps", "bits": "bits"}
#: Beyond these needs, raising a limit is no advice: ten terabytes, a month, the range of GMP.
_PRACTICAL = {"memory": 10**13, "work": 30 * 86_400 * 10**9, "bits": 2**37}
_MOST_THREADS = 1024


class Limits:
    r"""
    The bounds above which a request is refused with a ``ValueError``.

    The package has one instance, ``sage_prmhull.limits``. Assign to its attributes:

    - ``memory`` -- the estimated bytes that one request may allocate
    - ``work`` -- the estimated steps of one request; a step is about a nanosecond
    - ``bits`` -- the size of one integer, such as a length or a cardinality
    - ``threads`` -- the threads of a long search; by default ``None``, for all available cores

    EXAMPLES::

        sage: from sage_prmhull import limits
        sage: limits
        Limits(memory=12000000000, work=1000000000000, bits=100000000)
        sage: limits.memory = 0
        Traceback (most recent call last):
        ...
        ValueError: limits.memory must be at least 1, got 0
    """

    def __init__(self) -> None:
        self.memory = 12 * 10**9
        self.work = 10**12
        self.bits = 10**8
        self.threads: int | None = None

    def __setattr__(self, name: str, value: object) -> None:
        is_threads = choice("the name of a limit", name, (*_UNITS, "threads")) == "threads"
        if not (is_threads and value is None):
            value = integer(f"limits.{name}", value, 1, _MOST_THREADS if is_threads else None)
        super().__setattr__(name, value)

    def __repr__(self) -> str:
        given = (f"{name}={value}" for name, value in vars(self).items() if value is not None)
        return f"Limits({', '.join(given)})"

    @contextmanager
    def set_to(self, /, **values: IntegerLike | None) -> Iterator[None]:
        r"""
        Change limits for the duration of a ``with`` block.

        EXAMPLES::

            sage: from sage_prmhull import PRM, limits
            sage: with limits.set_to(memory=1000):
            ....:     PRM(5, 2, 3).points()
            Traceback (most recent call last):
            ...
            ValueError: a list of 31 points needs ... bytes, above the limit of 1000;
            raise sage_prmhull.limits.memory to allow it
            sage: len(PRM(5, 2, 3).points())
            31
        """
        before = dict(vars(self))
        try:
            for name, value in values.items():
                setattr(self, name, value)
            yield
        finally:
            vars(self).update(before)


limits = Limits()


def refusal(message: str) -> ValueError:
    """Return the error for a request beyond a limit."""
    # A subclass would change the tracebacks that users' doctests expect.
    error = ValueError(message)
    vars(error)["is_refusal"] = True
    return error


def is_refusal(error: Exception) -> bool:
    return hasattr(error, "is_refusal")


def unless_refused(compute: Callable[[], _Result]) -> _Result | None:
    """Return the result, or ``None`` if a limit refuses it. Every other error passes."""
    try:
        return compute()
    except ValueError as error:
        if not is_refusal(error):
            raise
        return None


def at_most(work: int) -> AbstractContextManager[None]:
    """Lower the work limit for a block that only looks for a better answer."""
    return limits.set_to(work=min(limits.work, work))


def _advice(name: str, need: int) -> str:
    if need <= _PRACTICAL[name]:
        time = f", which takes {duration(need)}" if name == "work" else ""
        return f"raise sage_prmhull.limits.{name} to allow it{time}"
    time = f"would take {duration(need)}, and " if name == "work" else ""
    return f"that {time}is out of reach"


def require(what: str, *sizes: int, **needs: int) -> None:
    """
    Refuse a request whose ``memory``, ``work`` or ``bits`` exceeds the limit.

    ``what`` names the request, with a ``{}`` for each of ``sizes``.
    """
    for name, need in needs.items():
        limit = getattr(limits, name)
        if need > limit:
            raise refusal(
                f"{what.format(*map(shown, sizes))} needs {shown(need)} {_UNITS[name]}, above "
                f"the limit of {shown(limit)}; {_advice(name, need)}"
            )


def power(what: str, base: int, exponent: int) -> int:
    """Return ``base ** exponent`` unless it has too many bits; ``what`` names it."""
    require(what + " {}^{}", base, exponent, bits=(base - 1).bit_length() * exponent)
    return int(gmpy2.mpz(base) ** exponent)
