"""How values appear in error messages."""

from __future__ import annotations

import math
import numbers

_LONGEST = 120


def shown(value: object) -> str:
    """Return ``value`` as text short enough for a one-line message."""
    if isinstance(value, numbers.Integral) and int(value).bit_length() > 100:
        sign = "-" if int(value) < 0 else ""
        exponent, fraction = divmod(math.log10(abs(int(value))), 1)
        return f"about {sign}{10**fraction:.1f}e{int(exponent)}"
    text = " ".join(repr(value).split())
    return text if len(text) <= _LONGEST else text[:_LONGEST] + "..."
