"""
Ctrl-C and Sage's ``alarm`` inside a public call.

Sage answers both by a jump out of the C code that is running. That can leave ``malloc`` or BLAS
locked, and Sage's products swallow the interrupt and return an unfinished result. So during a
public call the signals go to a handler that only notes the interrupt. ``check_interrupt`` raises
it, as does the end of the call. ``interruptible`` and ``with_sages_handlers`` are the exceptions.

Only the system's handlers are exchanged for each call, which is atomic. Exchanging Python's handler
is not, and would lose some signals. So ours takes the place of Sage's for good, and outside a call
it does what Sage's does. A handler of the user's is called at once; only its exception waits.
"""

import os
from _signal import getsignal  # type: ignore[import-not-found]  # Without signal's slow enums.
from collections.abc import Callable
from signal import SIGALRM, SIGINT
from threading import get_ident, main_thread
from types import FrameType
from typing import Literal, ParamSpec, TypeVar

from cysignals.pysignals import SigAction, getossignal, python_os_handler, setossignal, setsignal
from cysignals.signals import AlarmInterrupt, python_check_interrupt

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")
_Mode = Literal["outside", "noting", "raising"]
_ALARM, _CTRL_C = int(SIGALRM), int(SIGINT)


class _MainThread:
    """The state of the only thread on which Python handles signals."""

    def __init__(self) -> None:
        self.ident = main_thread().ident
        self.mode: _Mode = "outside"
        self.noted: BaseException | None = None
        #: What the present call has replaced: the system's handlers, and the user's in Python.
        self.actions: dict[int, SigAction] = {}
        self.users_handlers: dict[int, Callable[[int, FrameType | None], object]] = {}


_main = _MainThread()


def _detached(interrupt: BaseException) -> BaseException:
    """
    Return a copy of an exception of cysignals, which keeps the last one until it raises the next.

    If that frees the frames of the last, a matrix or a PARI object in them sends the signal again.
    """
    interrupt.__traceback__ = interrupt.__context__ = None
    return type(interrupt)(*interrupt.args)


def _received_by_sage() -> BaseException | None:
    """Return the exception for a signal that reached Sage's handler, and is not yet raised."""
    try:
        python_check_interrupt(_CTRL_C, None)
    except BaseException as interrupt:
        return _detached(interrupt)
    return None


def _interrupt_for(number: int, frame: FrameType | None) -> BaseException | None:
    if number in _main.users_handlers:
        try:
            _main.users_handlers[number](number, frame)
        except BaseException as interrupt:
            return interrupt
        return None
    if number == _ALARM:
        return AlarmInterrupt()
    # Sage passes all its signals on as Ctrl-C, also those that it has raised already.
    return _received_by_sage() or (None if _main.mode == "outside" else KeyboardInterrupt())


def _handle(number: int, frame: FrameType | None) -> None:
    interrupt = _interrupt_for(number, frame)
    if _main.mode != "outside":
        interrupt = _main.noted = _main.noted or interrupt
    if interrupt is not None and _main.mode != "noting":
        raise interrupt


def _install_handler(number: int) -> bool:
    """Put our handler into Python, unless the signal is ignored or ends the process."""
    handler = getsignal(number)
    if callable(handler) and handler is not python_check_interrupt:
        _main.users_handlers[number] = handler
    elif "SIG_" in repr(getossignal(number)):
        return False
    else:
        _main.users_handlers.pop(number, None)
    setsignal(number, _handle)
    return True


def _take_signals() -> None:
    takes_alarm = getsignal(_ALARM) is _handle or _install_handler(_ALARM)
    takes_ctrl_c = getsignal(_CTRL_C) is _handle or _install_handler(_CTRL_C)
    _main.mode = "noting"
    if takes_alarm:
        _main.actions[_ALARM] = setossignal(_ALARM, python_os_handler)
    if takes_ctrl_c:
        _main.actions[_CTRL_C] = setossignal(_CTRL_C, python_os_handler)
    # Left with Sage, it would be raised inside the next product.
    if (interrupt := _received_by_sage()) and not _main.noted:
        _main.noted = interrupt


def _return_signals() -> None:
    """Give the signals back, and raise the interrupt that was noted."""
    while _main.actions:
        setossignal(*_main.actions.popitem())
    # Python runs no handler inside this line.
    interrupt, _main.noted, _main.mode = _main.noted, None, "outside"
    if _main.users_handlers:
        for number, handler in list(_main.users_handlers.items()):
            if getsignal(number) is _handle:
                setsignal(number, handler)
            del _main.users_handlers[number]
    if interrupt is not None:
        raise interrupt


def _reset_in_a_child() -> None:
    _main.ident = get_ident()
    _main.noted = None
    _return_signals()


os.register_at_fork(after_in_child=_reset_in_a_child)


def is_noting() -> bool:
    """Return whether this thread is in a call that holds interrupts back."""
    return _main.mode == "noting" and get_ident() == _main.ident


def check_interrupt() -> None:
    """Raise the interrupt that was noted, if any. Each step of a long loop calls this."""
    if _main.noted is not None and get_ident() == _main.ident:
        raise _main.noted


def _in_mode(mode: _Mode, compute: Callable[[], _Result]) -> _Result:
    before = _main.mode
    try:
        _main.mode = mode
        check_interrupt()
        return compute()
    finally:
        _main.mode = before
        check_interrupt()


def noting_interrupts(
    function: Callable[_Arguments, _Result], *args: _Arguments.args, **kwargs: _Arguments.kwargs
) -> _Result:
    """Call a function that no signal may tear. If one came, the call ends in its interrupt."""
    if _main.mode == "noting" or get_ident() != _main.ident:
        return function(*args, **kwargs)
    if _main.mode == "raising":
        return _in_mode("noting", lambda: function(*args, **kwargs))
    try:
        _take_signals()
        return function(*args, **kwargs)
    finally:
        _return_signals()


def interruptible(compute: Callable[[], _Result]) -> _Result:
    """
    Run a long loop of Sage's in Python, where an interrupt is raised at once but nothing jumps.

    The interrupt stays noted. So if Sage swallows it, the result is still thrown away.
    """
    return _in_mode("raising", compute) if is_noting() else compute()


def with_sages_handlers(compute: Callable[[], _Result]) -> _Result:
    """Run one long call that survives a jump and swallows no interrupt: M4RI, PARI or GAP."""
    if not is_noting():
        return compute()
    try:
        _return_signals()
        return compute()
    except KeyboardInterrupt as interrupt:
        _main.noted = _detached(interrupt)
        raise _main.noted from None
    finally:
        _take_signals()


if get_ident() == _main.ident:
    # Install the handlers now, so that no call changes what the user can see.
    noting_interrupts(int)
