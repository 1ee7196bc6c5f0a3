"""
Putting off Ctrl-C and Sage's ``alarm`` over code that must not be torn.

Blocking the signals would not do: the system hands a blocked signal to another thread, such as one
of OpenBLAS. Nor can the handler of the alarm be exchanged, for Python puts it back by way of the
default, which ends the process. So Ctrl-C gets another handler, and the alarm's clock is stopped.
"""

import signal
import threading
import time
from contextlib import AbstractContextManager, nullcontext
from typing import Self

from cysignals.pysignals import changesignal
from cysignals.signals import python_check_interrupt

_IMMINENT = 1e-3
_TINY_MATRIX = 1024


class InterruptsPostponed:
    """A ``with`` block whose interrupts are raised at its end. Only the main thread has any."""

    def __init__(self) -> None:
        self._is_noted = False
        self._handler: changesignal | None = None
        self._alarm_time: float | None = None
        self._alarm_interval = 0.0

    @property
    def is_pending(self) -> bool:
        """Whether an interrupt is waiting for the end of the block."""
        is_due = self._alarm_time is not None and time.monotonic() >= self._alarm_time
        return self._is_noted or is_due

    def _note(self, _number: int, _frame: object) -> None:
        self._is_noted = True

    def _stop_the_clock(self) -> None:
        seconds, _ = signal.getitimer(signal.ITIMER_REAL)
        if 0 < seconds < _IMMINENT:
            # The last microsecond reads as zero, so stopping such an alarm could lose it.
            time.sleep(_IMMINENT)
        elif seconds:
            seconds, self._alarm_interval = signal.setitimer(signal.ITIMER_REAL, 0)
            self._alarm_time = time.monotonic() + seconds if seconds else None

    def _restart_the_clock(self) -> None:
        if self._alarm_time is None:
            return
        seconds = self._alarm_time - time.monotonic()
        if seconds > _IMMINENT:
            signal.setitimer(signal.ITIMER_REAL, seconds, self._alarm_interval)
            return
        time.sleep(max(seconds, 0))
        signal.setitimer(signal.ITIMER_REAL, self._alarm_interval, self._alarm_interval)
        signal.raise_signal(signal.SIGALRM)

    def __enter__(self) -> Self:
        is_main = threading.current_thread() is threading.main_thread()
        if is_main and callable(signal.getsignal(signal.SIGINT)):
            # The clock stops first, so that an alarm is never taken for Ctrl-C.
            self._stop_the_clock()
            self._handler = changesignal(signal.SIGINT, self._note)
            self._handler.__enter__()
        return self

    def __exit__(self, _kind: object, error: BaseException | None, _traceback: object) -> None:
        if self._handler is None:
            return
        try:
            self._handler.__exit__(None, None, None)
        finally:
            self._restart_the_clock()
        if self._is_noted and not isinstance(error, KeyboardInterrupt):
            # Sage passes its other signals through the handler of Ctrl-C, and remembers them.
            python_check_interrupt(signal.SIGINT, None)
            signal.raise_signal(signal.SIGINT)


def postponed_over_matrix(entries: int) -> AbstractContextManager[object]:
    """Put off interrupts over Sage's work on a matrix; over a tiny one, only if an alarm is set."""
    # Exchanging the handler of Ctrl-C would take longer than that work.
    if entries <= _TINY_MATRIX and not signal.getitimer(signal.ITIMER_REAL)[0]:
        return nullcontext()
    return InterruptsPostponed()
