"""
The lines above a matrix: which of them are titles or headers, and what they state.

A line that ends in a colon is a title. Any other line must have words, and be more than two entries
away from a row, so that a row with a slip is refused and not skipped.
"""

import re
from itertools import pairwise
from typing import NamedTuple

from .._support import shown
from .spellings import CONWAY_ROOT, SIZE, respelled, size_of

_MOST_SLIPS = 2
_LONGEST_TITLE = 1000
_TOKEN = re.compile(r"[^\s,;&|\[\](){}]++")
_PAULI = re.compile(r"[-+]?[IXYZixyz_]++")
_NOT_WORDS = re.compile(rf"omega|alpha|True|False|{CONWAY_ROOT}|\\\w++")
_MISSING = re.compile(r"(?<!\w)(?:nan|NaN|None|N/?A|NULL|null|inf)(?!\w)|#[A-Z]")
_PARAMETERS = re.compile(
    r"(?P<brackets>\[\[?) ?(?P<n>\d{1,9}), ?(?P<k>\d{1,9})(?P<fraction> ?\d?/\d)?"
    r"(?: ?: ?(?P<generators>\d{1,9}))?(?:[,;] ?≥?\d{1,9}(?:/≥?\d{1,9})?){0,2} ?\]\]?"
)
_FIELD = re.compile(rf"over GF\({SIZE}\)")
_SCALARS = re.compile(rf"GF\({SIZE}\)-Additive", re.IGNORECASE)
_SEPARATOR_LINE = re.compile(r"sep=(.)")
_CALL = re.compile(r"(?:\w{1,30}+ *+:?= *+)?[A-Za-z][\w.]{0,60}+ ?[(<]")
#: NumPy and galois print their arrays as such a call.
PRINTED_CALL = re.compile(r"\s*+(?:(?:np|numpy)\.)?(?:array|matrix|GF)\((?=\[)")
#: A name such as ``G =``, before a bracket, a call or the end of its line.
NAME = re.compile(r"\s*+\w{1,30}+ *+:?= *+(?=\n|\s*+(?:[\[({$\\]|[\w.]++\())")


class Alphabet(NamedTuple):
    """What may be an entry besides a number: a symbol for the generator, or a Pauli letter."""

    has_symbols: bool = True
    has_paulis: bool = False
    #: The names of the generator that have more than one letter.
    names: tuple[str, ...] = ()


class Statement(NamedTuple):
    """What the titles of a text say about its code. Whatever they leave open is ``None``."""

    title: str = ""
    length: int | None = None
    #: For a quantum code, the logical qudits. For an additive code, over its ``scalars``.
    dimension: int | None = None
    size: int | None = None
    #: The size of the field over which the rows span an additive code.
    scalars: int | None = None
    is_linear: bool = False
    is_quantum: bool = False
    has_parity_checks: bool = False


class Titled(NamedTuple):
    body: str
    statement: Statement
    #: The last title, which may name the columns.
    header: str | None
    #: The separator that a spreadsheet declares.
    separator: str | None


def _is_word(token: str, alphabet: Alphabet) -> bool:
    if alphabet.has_paulis and _PAULI.fullmatch(token):
        return False
    for name in alphabet.names:
        token = token.replace(name, "")
    token = _NOT_WORDS.sub("", token)
    if len({letter for letter in token.casefold() if letter.isalpha()}) > 1:
        return True
    is_generator = alphabet.has_symbols and token.startswith("z")
    return bool(re.fullmatch(r"[^\W\d]_?\d++", token)) and not is_generator


def _is_entry(token: str, alphabet: Alphabet) -> bool:
    if _is_word(token, alphabet):
        return False
    if alphabet.has_paulis and _PAULI.fullmatch(token):
        return True
    is_symbol = alphabet.has_symbols and token.islower()
    return is_symbol or token in ("True", "False") or bool(re.search(r"[\d.]", token))


def _counts(line: str, alphabet: Alphabet, has_runs: bool) -> tuple[int, int]:
    """Return how many items of a line are entries, and how many it has; a run has several."""
    entries = items = 0
    for token in _TOKEN.findall(line):
        inside = sum(_is_entry(character, alphabet) for character in token) if has_runs else 0
        # The letters of a word are no entries, though each alone could be the generator.
        symbols = len({character for character in token if character.isalpha()})
        if alphabet.has_symbols and not alphabet.has_paulis:
            inside -= max(symbols - 1, 0)
        if len(token) > 2 and len(token) - inside <= min(_MOST_SLIPS, inside):
            entries += inside
            items += len(token)
        else:
            entries += 1 if _is_entry(token, alphabet) else 0
            items += 1
    return entries, items


def _is_header(tokens: list[str], following: str, alphabet: Alphabet) -> bool:
    """Return whether these are distinct names, too many of which are no entries for a slip."""
    if len(set(tokens)) < len(tokens) or not all(map(str.isidentifier, tokens)):
        return False
    entries = sum(_is_entry(token, alphabet) for token in tokens)
    # A row has only one symbol for the generator.
    is_apart = len(tokens) - 1 > _MOST_SLIPS or (len(tokens) > 1 and "--" in following)
    return entries == 0 or (is_apart and not alphabet.has_paulis)


def _has_word(line: str, alphabet: Alphabet) -> bool:
    return any(_is_word(token, alphabet) for token in _TOKEN.findall(line))


def _is_title(line: str, following: str, row: str, alphabet: Alphabet) -> bool:
    """Return whether ``line`` is a title, where ``row`` is the first line below without a word."""
    if not any(map(str.isalpha, line)) or _MISSING.search(line):
        return False
    if line.endswith(":") or (_PARAMETERS.search(line) and "code" in line.lower()):
        return True
    if line.startswith(("\\", "$")) or "\\begin" in line or "^" in line:
        return False
    if NAME.match(f"{line}\n") or PRINTED_CALL.match(line):
        return False
    has_runs = any(len(token) > 2 for token in _TOKEN.findall(row))
    entries, items = _counts(line, alphabet, has_runs)
    if items == len(_TOKEN.findall(line)) and _is_header(_TOKEN.findall(line), following, alphabet):
        return True
    if not _has_word(line, alphabet) or line.startswith(("[", "(")):
        return False
    most = max(items, _counts(row, alphabet, has_runs)[1])
    return entries == 0 or (most - entries > _MOST_SLIPS and 2 * entries < most)


def _refuse_a_call(name: str, line: str) -> None:
    """Refuse a line that opens the arguments of a function. A title closes its brackets."""
    call = _CALL.match(line)
    label = NAME.match(line)
    if not call or line.endswith(":") or PRINTED_CALL.match(line, label.end() if label else 0):
        return
    names_a_code = _PARAMETERS.search(line) and "code" in line[call.end() :].lower()
    if (line.count("(") > line.count(")") or "<" in line or "[" in line) and not names_a_code:
        advice = "pass its rows alone, with field=, and with length= if they are one flat list"
        raise ValueError(f"{name} must be rows, got the constructor call {shown(line)}; {advice}")


def _with_title(statement: Statement, line: str) -> Statement:
    words = line.lower()
    if re.search(r"parity|check matri", words):
        statement = statement._replace(has_parity_checks=True)
    parameters = _PARAMETERS.search(line)
    field = _FIELD.search(line)
    if not (parameters or field):
        return statement
    size = size_of(field) if field else statement.size
    scalars = _SCALARS.search(line)
    statement = statement._replace(
        title=line,
        size=size,
        scalars=size_of(scalars) if scalars else None,
        is_linear="linear" in words and not scalars,
        is_quantum="quantum" in words or bool(parameters and parameters["brackets"] == "[["),
    )
    if not parameters:
        return statement
    # Magma writes the dimension of an additive code over its large field first.
    is_open = parameters["fraction"] or scalars
    dimension = parameters["generators"] or (None if is_open else parameters["k"])
    return statement._replace(
        length=int(parameters["n"]), dimension=int(dimension) if dimension else None
    )


def without_titles(name: str, text: str, alphabet: Alphabet) -> Titled:
    """Take the titles, a header of names and a line ``sep=,`` off the top of a text."""
    lines = [line for line in text.split("\n") if re.search(r"[^\s,;&]", line)]
    rows = (respelled(line[:_LONGEST_TITLE]) for line in lines if re.search(r"\w", line))
    row = next((line for line in rows if not _has_word(line, alphabet)), "")
    statement = Statement()
    header = separator = None
    end = 0
    for given, following in pairwise([*lines, ""]):
        line = given.strip()
        spelled = respelled(line[:_LONGEST_TITLE]) + line[_LONGEST_TITLE:]
        _refuse_a_call(name, spelled)
        if declared := _SEPARATOR_LINE.fullmatch(given.strip(" ")):
            separator = declared[1]
        elif following and _is_title(spelled, following, row, alphabet):
            statement = _with_title(statement, line[:_LONGEST_TITLE])
            header = given
        elif not re.fullmatch(r"\w{1,30}+ *+:?=|[-=]{3,}+", line):
            break
        end = text.index(given, end) + len(given) + 1
    return Titled(text[end:], statement, header, separator)
