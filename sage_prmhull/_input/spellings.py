"""One spelling for each entry that LaTeX, GAP and Magma write, and no marks left by pasting."""

import re
from unicodedata import lookup

from .._support import shown

#: GAP's Z(q), the root of the Conway polynomial, is written as this mark followed by q.
CONWAY_ROOT = "\u2124"
#: Magma's F.1 and $.1.
MAGMA_GENERATOR = "\u2131"
CONJUGATE = "\u0304"

# Dashes for a minus, an overline and signs of a product; marks of pasting, quotes and tensor signs.
_CLEANING = str.maketrans(
    "\u2212\u2013\u0305\u00b7\u00d7",
    f"--{CONJUGATE}**",
    "\ufeff\u200b\u00ad\x1a\"'\u201c\u201d\u2018\u2019\u2297",
)
# A spreadsheet's #N/A is no comment.
_COMMENT = re.compile(r"(?<!#)#++(?=\s|$).*|^\s*+```\w*+\s*+$")
#: The size of a field, as 9, 3^2 or 3, 2.
SIZE = r"(?P<base>\d{1,300}+)(?: ?[,^] ?(?P<exponent>\d{1,9}+))?"
_MOST_SIZE_BITS = 4096
_GAP_ROOT = re.compile(rf"(?<![A-Za-z])Z\({SIZE}\)")
_GAP_RESIDUE = re.compile(r"ZmodpZObj\(\s*+(?P<value>\d++),\s*+(?P<base>\d{1,1000}+)\s*+\)")
_GREEK = "omega|alpha|beta|gamma|zeta"
_SPELLINGS = [
    (rf"\\({_GREEK})(?![A-Za-z])", lambda match: lookup(f"greek small letter {match[1]}")),
    (r"\\(?:bar|overline) ?(?:\{ ?(\w) ?\}|(\w))", rf"\1\2{CONJUGATE}"),
    (r"\\math(?:it|rm)\{(\w++)\}", r"\1"),
    (r"(?<=[^\W\d_])_(?:\{(\d++)\}|(\d))", r"\1\2"),
    (r"\^\{(-?\d++)\}", r"^\1"),
    (r"\\cdot", "*"),
    (r"\\hline|\\(?:top|mid|bottom)rule", ""),
    (r"(?:\$|(?<!\w)[A-Za-z]\w{0,9}+)\.1(?!\d)", MAGMA_GENERATOR),
    (_GAP_RESIDUE.pattern, rf"\g<value>*{CONWAY_ROOT}\g<base>^0"),
    (r"(?:np\.u?int\d\d?|stim\.PauliString)\(([^()]*+)\)", r"\1"),
]


def checked_size(base: int, exponent: int) -> int:
    """Return the size of a field that a text names, unless no such field could be made."""
    if base.bit_length() * exponent > _MOST_SIZE_BITS:
        size = f"{shown(base)}^{shown(exponent)}"
        raise ValueError(f"a text must name a field of below {_MOST_SIZE_BITS} bits, got {size}")
    return int(base**exponent)


def size_of(match: re.Match[str]) -> int:
    """Return the number that a match of ``SIZE`` stands for."""
    return checked_size(int(match["base"]), int(match["exponent"] or 1))


def cleaned(name: str, text: str) -> str:
    """Return a text without comments, quotes and invisible marks."""
    lines = [_COMMENT.sub("", line) for line in text.splitlines()]
    for line in lines:
        cells = re.findall(r'"[^"]*+"|[^\s",;\[\]]++', line) if '"' in line else []
        for cell in filter(re.compile(r'"[-\d.]++,\d').match, cells if len(cells) > 1 else []):
            raise ValueError(f"{name} must have one entry in quotes, with no comma, got {cell}")
    # GAP breaks a long line with one backslash.
    return re.sub(r"(?<!\\)\\\n", "", "\n".join(lines).translate(_CLEANING))


def respelled(text: str) -> str:
    """Give each entry one spelling, which has no brackets."""
    for pattern, replacement in _SPELLINGS:
        text = re.sub(pattern, replacement, text)  # type: ignore[call-overload]
    return _GAP_ROOT.sub(lambda match: f"{CONWAY_ROOT}{size_of(match)}", text)
