"""What other programs print around a matrix, and their spellings of its entries."""

import re
from typing import NamedTuple
from unicodedata import lookup

from .._support import shown

#: GAP's Z(q), the root of the Conway polynomial, is written as this mark followed by q.
CONWAY_ROOT = "\u2124"
#: Magma's F.1 and $.1.
MAGMA_GENERATOR = "\u2131"
CONJUGATE = "\u0304"

# Marks that pasting leaves behind, quotes, the dashes that stand for a minus, and an overline.
_CLEANING = str.maketrans(
    "\u2212\u2013\u0305\u00b7\u00d7",
    f"--{CONJUGATE}**",
    "\ufeff\u200b\u00ad\x1a\"'\u201c\u201d\u2018\u2019",
)
# A spreadsheet's #N/A is no comment.
_COMMENT = re.compile(r"(?<!#)#++(?=\s|$).*|^\s*+```\w*+\s*+$")
_SIZE = r"(?P<base>\d{1,30})(?: ?[,^] ?(?P<exponent>\d{1,3}))?"
_MAGMA_TITLE = re.compile(rf"\[[\d, :/]++\].{{0,200}} Code over GF\({_SIZE}\)", re.IGNORECASE)
_GAP_TITLE = re.compile(rf"z = Z\({_SIZE}\)")
_GAP_ROOT = re.compile(rf"(?<![A-Za-z])Z\({_SIZE}\)")
_NAME = re.compile(r"\s*+\w{1,30}+ *+:?= *+(?=\s*+(?:[\[({$\\]|[\w.]++\())")
_CALL = re.compile(r"\s*+(?:(?:np|numpy)\.)?(?:array|matrix|GF)\((?=\[)")
_KEYWORD = re.compile(rf"order={_SIZE}|dtype=[\w.<>]++|shape=\([\d, ]++\)|[\s,]++")
_ENVIRONMENT = re.compile(r"\\begin\{(?:array|tabular)\}\{[^{}]*+\}|\\begin\{\w{0,6}matrix\}")
_DELIMITERS = re.compile(r"\\(?:left|right)|\\[\[\]]|[\s$()\[\].,]++")
_GREEK = "omega|alpha|beta|gamma|zeta"
_SPELLINGS = [
    (rf"\\({_GREEK})(?![A-Za-z])", lambda match: lookup(f"greek small letter {match[1]}")),
    (r"\\(?:bar|overline) ?(?:\{ ?(\w) ?\}|(\w))", rf"\1\2{CONJUGATE}"),
    (r"\\math(?:it|rm)\{(\w++)\}", r"\1"),
    (r"(?<=[^\W\d_])_(?:\{(\d++)\}|(\d))", r"\1\2"),
    (r"\^\{(-?\d++)\}", r"^\1"),
    (r"\\cdot", "*"),
    (r"\\hline", ""),
    (r"(?:\$|(?<!\w)[A-Za-z]\w{0,9}+)\.1(?!\d)", MAGMA_GENERATOR),
    (r"ZmodpZObj\(\s*+(\d++),\s*+\d++\s*+\)", r"\1"),
    (r"(?:np\.u?int\d\d?|stim\.PauliString)\(([^()]*+)\)", r"\1"),
]


class Unwrapped(NamedTuple):
    """The text of the rows, and what its wrapper says about them."""

    body: str
    #: The size of the field, if the wrapper names it, and the sizes in GAP's entries.
    size: int | None = None
    root_sizes: tuple[int, ...] = ()
    #: Whether the integers are those of an array, the text is LaTeX, or the rows span additively.
    is_array: bool = False
    is_latex: bool = False
    is_additive: bool = False


def _size(match: re.Match[str]) -> int:
    return int(int(match["base"]) ** int(match["exponent"] or 1))


def cleaned(text: str) -> str:
    """Return a text without comments and invisible marks."""
    lines = (_COMMENT.sub("", line) for line in text.translate(_CLEANING).splitlines())
    # GAP breaks a long line with one backslash.
    return re.sub(r"(?<!\\)\\\n", "", "\n".join(lines))


def respelled(text: str) -> Unwrapped:
    """Give the entries of LaTeX, GAP and Magma one spelling each, which has no brackets."""
    for pattern, replacement in _SPELLINGS:
        text = re.sub(pattern, replacement, text)  # type: ignore[call-overload]
    text = _GAP_ROOT.sub(lambda match: f"{CONWAY_ROOT}{_size(match)}", text)
    sizes = set(re.findall(rf"{CONWAY_ROOT}(\d{{1,3000}})", text))
    return Unwrapped(text, root_sizes=tuple(sorted(map(int, sizes))))


def _without_titles(text: str) -> Unwrapped:
    lines = text.split("\n")
    size = None
    is_additive = False
    for number, line in enumerate(map(str.strip, lines)):
        if title := _MAGMA_TITLE.fullmatch(line):
            size = _size(title)
            is_additive = "additive" in line.lower()
        elif _GAP_TITLE.fullmatch(line):
            body = "\n".join(lines[number + 1 :])
            return Unwrapped(re.sub(r"(?<!\w)z(?!\w)", line[len("z = ") :], body))
        elif line and not (line.endswith(":") and any(map(str.isalpha, line))):
            return Unwrapped("\n".join(lines[number:]), size, is_additive=is_additive)
    return Unwrapped("")


def _inside_call(name: str, text: str) -> Unwrapped:
    """Take off ``array(...)``, or the ``GF(..., order=...)`` of the package galois."""
    body, bracket, rest = text.rpartition("]")
    rest = rest.strip()
    if not rest.endswith(")") or _KEYWORD.sub("", rest[:-1]):
        raise ValueError(f"{name} must end as NumPy or galois prints an array, got {shown(rest)}")
    orders = [_size(match) for match in _KEYWORD.finditer(rest) if match["base"]]
    return Unwrapped(body + bracket, orders[0] if orders else None, is_array=True)


def _inside_environment(name: str, text: str, opening: re.Match[str]) -> Unwrapped:
    body, *after = re.split(r"\\end\{\w++\}", text[opening.end() :], maxsplit=1)
    if not after:
        raise ValueError(f"{name} must end its LaTeX environment, got none after {opening[0]}")
    around = _DELIMITERS.sub("", text[: opening.start()] + after[0])
    if not re.fullmatch(r"(?:\w{1,30}=)?", around):
        rule = "nothing but brackets around a matrix"
        raise ValueError(f"{name} must have {rule}, got {shown(around)}")
    return Unwrapped(body.replace("\n", " "), is_latex=True)


def unwrapped(name: str, text: str) -> Unwrapped:
    """Take off titles, a name such as ``G =``, and one call or LaTeX environment."""
    titled = _without_titles(cleaned(text))
    body = titled.body
    if opening := _ENVIRONMENT.search(body):
        inner = _inside_environment(name, body, opening)
    else:
        body = body[label.end() :] if (label := _NAME.match(body)) else body
        call = _CALL.match(body)
        inner = _inside_call(name, body[call.end() :]) if call else Unwrapped(body)
    entries = respelled(inner.body)
    inner = inner._replace(body=entries.body, root_sizes=entries.root_sizes)
    return inner._replace(size=inner.size or titled.size, is_additive=titled.is_additive)
