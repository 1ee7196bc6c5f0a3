"""The size limits, and the checks that refuse a request before it starts."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from contextvars import ContextVar, copy_context
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

import gmpy2

from .arguments import choice, integer
from .interrupts import check_interrupt, noting_interrupts
from .locking import ForkSafeLock
from .messages import duration, shown
from .types import IntegerLike, named_by_the_package

_Result = TypeVar("_Result")

_UNITS = {"memory": "bytes", "work": "steps", "bits": "bits"}
#: Beyond these needs, raising a limit is no advice: ten terabytes, a month, the range of GMP.
_PRACTICAL = {"memory": 10**13, "work": 30 * 86_400 * 10**9, "bits": 2**37}
_MOST_THREADS = 1024
_DEFAULTS = {"memory": 12 * 10**9, "work": 10**12, "bits": 10**8}


@dataclass(eq=False)
class _Setting:
    """One limit that an open ``set_to`` block has changed, and the value to go back to."""

    owner: Limits
    name: str
    before: int | None


#: Oldest first. Blocks on different threads need not end in the reverse order.
_open_settings: list[_Setting] = []
_settings_lock = ForkSafeLock()


def _undo(setting: _Setting) -> None:
    place = _open_settings.index(setting)
    del _open_settings[place]
    for later in _open_settings[place:]:
        if later.owner is setting.owner and later.name == setting.name:
            # That block still holds, and now goes back further when it ends.
            later.before = setting.before
            return
    setattr(setting.owner, setting.name, setting.before)


@named_by_the_package
class LimitError(ValueError):
    r"""
    The error for a request that is valid, but too large or too slow for the :class:`Limits`.

    It is a ``ValueError``. Catch it by name to skip the hard codes of a loop, and still see the
    errors for bad arguments.

    EXAMPLES::

        sage: from sage_prmhull import PRM, LimitError
        sage: for q in (3, 31):
        ....:     try:
        ....:         print(PRM(q, 4, 40).generator_matrix().dimensions())
        ....:     except LimitError:
        ....:         print("too large")
        (121, 121)
        too large
    """


@named_by_the_package
class Limits:
    r"""
    The bounds above which a request is refused with a :class:`LimitError`.

    The package has one instance, ``sage_prmhull.limits``. Assign to its attributes:

    - ``memory`` -- the estimated bytes that one request may allocate
    - ``work`` -- the estimated steps of one request; a step is about a nanosecond
    - ``bits`` -- the size of one integer, such as a length or a cardinality
    - ``threads`` -- the threads of a long search; by default ``None``, for all available cores

    EXAMPLES::

        sage: from sage_prmhull import limits
        sage: limits
        Limits(memory=12000000000, work=1000000000000, bits=100000000)
    """

    def __init__(self) -> None:
        self.memory = _DEFAULTS["memory"]
        self.work = _DEFAULTS["work"]
        self.bits = _DEFAULTS["bits"]
        self.threads: int | None = None

    def __setattr__(self, name: str, value: object) -> None:
        is_threads = choice("the name of a limit", name, (*_UNITS, "threads")) == "threads"
        if not (is_threads and value is None):
            value = integer(f"limits.{name}", value, 1, _MOST_THREADS if is_threads else None)
        super().__setattr__(name, value)

    def __setstate__(self, state: dict[str, int | None]) -> None:
        # A stored object lacks the limits that were added after it.
        vars(self).update(vars(Limits()), **state)

    def __repr__(self) -> str:
        given = (f"{name}={value}" for name, value in vars(self).items() if value is not None)
        return f"Limits({', '.join(given)})"

    def set_to(self, /, **values: IntegerLike | None) -> AbstractContextManager[None]:
        r"""
        Change limits for the duration of a ``with`` block.

        The change holds for all threads. Blocks may overlap, and each undoes only what it set.

        INPUT:

        - ``values`` -- new values for any of ``memory``, ``work``, ``bits`` and ``threads``

        EXAMPLES::

            sage: from sage_prmhull import PRM, limits
            sage: with limits.set_to(memory=1000):
            ....:     PRM(5, 2, 3).points()
            Traceback (most recent call last):
            ...
            LimitError: a list of 31 points needs ... bytes, above the limit of 1000;
            raise sage_prmhull.limits.memory to allow it
            sage: len(PRM(5, 2, 3).points())
            31
        """
        return self._set_to(values)

    @contextmanager
    def _set_to(self, values: dict[str, IntegerLike | None]) -> Iterator[None]:
        settings: list[_Setting] = []

        def change() -> None:
            with _settings_lock.current:
                for name, value in values.items():
                    setting = _Setting(self, name, vars(self).get(name))
                    setattr(self, name, value)
                    _open_settings.append(setting)
                    settings.append(setting)

        def change_back() -> None:
            with _settings_lock.current:
                while settings:
                    _undo(settings.pop())

        try:
            noting_interrupts(change)
            yield
            noting_interrupts(change_back)
        finally:
            # An interrupt may also come just before the first try.
            noting_interrupts(change_back)


limits = Limits()


class _Terms(NamedTuple):
    """What a caller has passed down to the calls below it. No other call or thread sees it."""

    budget: int | None = None
    on_one_thread: bool = False
    has_default_limits: bool = False


_NO_TERMS = _Terms()
_terms = ContextVar("terms", default=_NO_TERMS)


def _under(terms: _Terms, compute: Callable[[], _Result]) -> _Result:
    # A copy of the context has nothing to undo, so no interrupt can leave the terms behind.
    context = copy_context()
    context.run(_terms.set, terms)
    return context.run(compute)


def allowed(name: str) -> int:
    """Return the most ``memory``, ``work`` or ``bits`` that the present call may use."""
    terms = _terms.get()
    limit: int = getattr(limits, name)
    if terms.has_default_limits:
        return max(limit, _DEFAULTS[name])
    if name == "work" and terms.budget is not None:
        return min(limit, terms.budget)
    return limit


def allowed_threads() -> int | None:
    """Return the most threads that the present call may use, if they are limited."""
    return 1 if _terms.get().on_one_thread else limits.threads


def on_one_thread(compute: Callable[[], _Result]) -> _Result:
    """Return a result whose estimates must be the same on every machine."""
    return _under(_terms.get()._replace(on_one_thread=True), compute)


def with_default_limits(compute: Callable[[], _Result]) -> _Result:
    """Return a result that is kept, and so must not depend on limits that are low for a while."""
    return _under(_Terms(has_default_limits=True), compute)


def spent_refusal(what: str) -> LimitError:
    """Return the error for a request that has no estimate, and has used up the work limit."""
    work = allowed("work")
    return LimitError(
        f"{what} needs more than {shown(work)} steps, above the limit of {shown(work)}; raise "
        f"sage_prmhull.limits.work to allow it more time, as it had {duration(work)}"
    )


def unless_refused(compute: Callable[[], _Result], budget: int | None = None) -> _Result | None:
    """Return the result, or ``None`` if a limit or the budget refuses it. Other errors pass."""
    try:
        if budget is None:
            return compute()
        return _under(_Terms(min(budget, allowed("work")), _terms.get().on_one_thread), compute)
    except LimitError:
        return None


def _advice(name: str, need: int) -> str:
    if need <= _PRACTICAL[name]:
        time = f", which takes {duration(need)}" if name == "work" else ""
        return f"raise sage_prmhull.limits.{name} to allow it{time}"
    time = f"would take {duration(need)}, and " if name == "work" else ""
    return f"that {time}is out of reach"


def require(what: str, *sizes: int, **needs: int) -> None:
    """
    Refuse a request whose ``memory``, ``work`` or ``bits`` exceeds the limit.

    ``what`` names the request, with a ``{}`` for each of ``sizes``. A noted interrupt is raised
    here too.
    """
    check_interrupt()
    for name, need in needs.items():
        limit = allowed(name)
        if need > limit:
            request = f"{what.format(*map(shown, sizes))} needs {shown(need)} {_UNITS[name]}"
            raise LimitError(f"{request}, above the limit of {shown(limit)}; {_advice(name, need)}")


def power(what: str, base: int, exponent: int) -> int:
    """Return ``base ** exponent`` unless it has too many bits; ``what`` names it."""
    require(what + " {}^{}", base, exponent, bits=(base - 1).bit_length() * exponent)
    return int(gmpy2.mpz(base) ** exponent)
