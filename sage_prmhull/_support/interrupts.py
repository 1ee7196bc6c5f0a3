"""Putting off Ctrl-C and Sage's ``alarm`` over code that must not be torn."""

from __future__ import annotations

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from cysignals.pysignals import changesignal


@contextmanager
def interrupts_postponed() -> Iterator[list[int]]:
    """
    Note the signals that arrive during the block in a list, and raise them after it.

    Blocking them would not do: the system hands a blocked signal to another thread, such as one
    of OpenBLAS, and Sage's handler then raises it here all the same.
    """
    arrived: list[int] = []
    if threading.current_thread() is not threading.main_thread():
        # Only the main thread is interrupted.
        yield arrived
        return

    def note(number: int, _frame: object) -> None:
        arrived.append(number)

    try:
        # Sage passes an alarm on through the handler of Ctrl-C, so that one is restored first.
        with changesignal(signal.SIGALRM, note), changesignal(signal.SIGINT, note):
            yield arrived
    finally:
        for number in dict.fromkeys(arrived):
            signal.raise_signal(number)
