"""A progress bar for long loops, which starts no thread and no process."""

import sys
import threading
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from .interrupts import check_interrupt

_Item = TypeVar("_Item")
#: Takes the part that is done, from 0 to 1, and the text beside the bar. Raises an interrupt.
Report = Callable[[float, str], None]

_FORMAT = "{desc}: {percentage:3.0f}%|{bar}| {elapsed}<{remaining}"


def _is_watched() -> bool:
    """Return whether a person sees the error stream, on a terminal or in a notebook."""
    is_notebook = type(sys.stderr).__module__.startswith("ipykernel.")
    return is_notebook or bool(getattr(sys.stderr, "isatty", bool)())


@contextmanager
def progress_bar(text: str, delay: int = 1, total: int | None = None) -> Iterator[Report]:
    """Draw a bar for a person, once ``delay`` seconds have passed; it may count to ``total``."""
    is_drawn = _is_watched()
    try:
        if is_drawn:
            from tqdm import tqdm
    except ImportError:
        # An installation without dependencies into another Sage may lack it.
        is_drawn = False
    if not is_drawn:
        yield lambda part, text: check_interrupt()
        return
    # By default tqdm starts a monitor thread and makes a lock for multiprocessing. Both outlive
    # the bar, and Sage forks.
    quiet = type("Bar", (tqdm,), {"monitor_interval": 0, "_lock": threading.RLock()})
    style = {"total": total} if total else {"total": 1000, "bar_format": _FORMAT}
    with quiet(desc=text, delay=delay, leave=False, miniters=0, **style) as bar:

        def report(part: float, text: str) -> None:
            check_interrupt()
            bar.set_description_str(text, refresh=False)
            bar.update(round(min(part, 1) * bar.total) - bar.n)

        yield report


@contextmanager
def counting_bar(
    items: Iterable[_Item], total: int, text: str, delay: int = 1
) -> Iterator[Iterator[_Item]]:
    """Give ``items`` under a bar. The ``with`` block closes it, even after an interrupt."""
    with progress_bar(text, delay, total) as report:

        def counted() -> Iterator[_Item]:
            for done, item in enumerate(items, 1):
                yield item
                report(done / total, text)

        yield counted()
