"""A progress bar for long loops."""

from __future__ import annotations

from collections.abc import Iterable
from typing import TypeVar

_Item = TypeVar("_Item")


def with_progress(items: Iterable[_Item], total: int, text: str, delay: int = 1) -> Iterable[_Item]:
    """Return ``items``, with a bar on a terminal once ``delay`` seconds have passed."""
    try:
        from tqdm import tqdm
    except ImportError:
        # An installation without dependencies into another Sage may lack it.
        return items
    # disable=None draws the bar only on a terminal.
    return tqdm(items, total=total, desc=text, delay=delay, disable=None, leave=False)
