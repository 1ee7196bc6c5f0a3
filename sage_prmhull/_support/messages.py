"""How values appear in error messages."""

import math
import numbers

_LONGEST = 120
_TIME_UNITS = ("year", 31_557_600), ("day", 86_400), ("hour", 3600), ("minute", 60)


def shown(value: object) -> str:
    """Return ``value`` as text short enough for a one-line message."""
    if isinstance(value, numbers.Integral) and int(value).bit_length() > 100:
        sign = "-" if int(value) < 0 else ""
        exponent, fraction = divmod(math.log10(abs(int(value))), 1)
        return f"about {sign}{10**fraction:.1f}e{int(exponent)}"
    text = " ".join(repr(value).split())
    return text if len(text) <= _LONGEST else text[:_LONGEST] + "..."


def duration(nanoseconds: int) -> str:
    """Return a time in words, rounded to two digits."""
    if nanoseconds < 10**9:
        return "under a second"
    if nanoseconds > 10**26:
        return "billions of years"
    seconds = nanoseconds / 1e9
    unit, size = next((pair for pair in _TIME_UNITS if seconds >= 2 * pair[1]), ("second", 1))
    count = round(float(f"{seconds / size:.2g}"))
    return f"about {count:,} {unit}{'s' if count > 1 else ''}"


def fault(finding: str) -> RuntimeError:
    """Return the error for a failed check of the package's own work."""
    return RuntimeError(f"{finding}; please report this fault of sage_prmhull")
