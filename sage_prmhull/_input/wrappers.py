"""What other programs print around a matrix: a name, a call, or an environment of LaTeX."""

import re
from typing import NamedTuple

from .._support import shown
from .spellings import SIZE, respelled, size_of
from .titles import NAME, PRINTED_CALL

_GAP_TITLE = re.compile(rf"^ *+z = (Z\({SIZE}\)) *+$", re.MULTILINE)
_KEYWORD = re.compile(rf"order={SIZE}|dtype=[\w.<>]++|shape=\([\d, ]++\)|[\s,]++")
_ARRAY_ROW = re.compile(r"\barray\((\[[^\[\]]*+\])(?:,\s*+dtype=\w++)?\)")
_ENVIRONMENT = re.compile(
    r"\\begin\{(?:array|tabular)\}\{(?P<columns>[^{}]*+)\}|\\begin\{\w{0,6}matrix\}"
)
_DISPLAY = re.compile(
    r"\\(?:begin|end)\{(?:equation|align|aligned|gather|displaymath|center)\*?\}"
    r"|\\(?:label|tag)\{[^{}]*+\}|\\(?:nonumber|notag|quad|[,;! \\\[\]])"
)
_DELIMITERS = re.compile(r"\\(?:left|right)|\\(?:math\w\w|boldsymbol)|[\s$(){}\[\].,&]++")
_RULE = re.compile(r"\s*+\\(?:hline|midrule)")


class Unwrapped(NamedTuple):
    """The text of the rows, respelled, and what its wrapper says about them."""

    body: str
    #: The size of the field, if the wrapper names it.
    size: int | None = None
    #: Whether the integers are those of an array, and whether the text is LaTeX.
    is_array: bool = False
    is_latex: bool = False
    #: Whether LaTeX sets the first row apart by a rule, and has a bar between two halves.
    has_rule: bool = False
    has_halves: bool = False


def _inside_call(name: str, text: str) -> Unwrapped:
    """Take off ``array(...)``, or the ``GF(..., order=...)`` of the package galois."""
    body, bracket, rest = text.rpartition("]")
    rest = rest.strip()
    if not rest.endswith(")") or _KEYWORD.sub("", rest[:-1]):
        raise ValueError(f"{name} must end as NumPy or galois prints an array, got {shown(rest)}")
    orders = [size_of(match) for match in _KEYWORD.finditer(rest) if match["base"]]
    return Unwrapped(body + bracket, orders[0] if orders else None, is_array=True)


def _inside_environment(name: str, text: str, opening: re.Match[str]) -> Unwrapped:
    body, *after = re.split(r"\\end\{\w++\}", text[opening.end() :], maxsplit=1)
    if not after:
        raise ValueError(f"{name} must end its LaTeX environment, got none after {opening[0]}")
    if _ENVIRONMENT.search(after[0]):
        raise two_matrices(name, "a second LaTeX environment")
    around = _DELIMITERS.sub("", _DISPLAY.sub("", text[: opening.start()] + after[0]))
    if not re.fullmatch(r"(?:\w{1,30}:?=)?", around):
        rule = "nothing but brackets around a matrix"
        raise ValueError(f"{name} must have {rule}, got {shown(around)}")
    columns = (opening["columns"] or "").replace(" ", "").strip("|").split("|")
    # In a matrix, a rule only subdivides.
    is_table = "\\left" not in text[: opening.start()] and opening["columns"] is not None
    return Unwrapped(
        body.replace("\n", " "),
        is_latex=True,
        has_rule=is_table and bool(_RULE.match(body.partition("\\\\")[2])),
        has_halves=len(columns) == 2 and len(columns[0]) == len(columns[1]),
    )


def two_matrices(name: str, sign: str) -> ValueError:
    """Return the error for a text that seems to hold more than one matrix."""
    readings = "which may be two matrices or the parts of one"
    advice = "pass each matrix alone, or all rows in one list"
    return ValueError(f"{name} must be one matrix, got {sign}, {readings}; {advice}")


def with_gaps_roots(text: str) -> str:
    """Write out the letter z, where GAP's ``Display`` has defined it in a line of its own."""
    title = _GAP_TITLE.search(text)
    if title is None:
        return text
    return text[: title.start()] + re.sub(r"(?<!\w)z(?!\w)", title[1], text[title.end() :])


def unwrapped(name: str, text: str) -> Unwrapped:
    """Take off a name such as ``G =``, and one call or LaTeX environment."""
    if opening := _ENVIRONMENT.search(text):
        inner = _inside_environment(name, text, opening)
    else:
        text = text[label.end() :] if (label := NAME.match(text)) else text
        rows, count = _ARRAY_ROW.subn(r"\1", text)
        call = PRINTED_CALL.match(text) if count < 2 else None
        inner = _inside_call(name, text[call.end() :]) if call else Unwrapped(rows, None, count > 0)
    return inner._replace(body=respelled(inner.body))
