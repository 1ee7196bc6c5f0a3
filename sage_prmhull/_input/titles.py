"""
The lines above a matrix: which of them are titles or headers, and what they state.

A line is skipped only if no part of it could be a row. So a row with a slip, a label or a remark is
refused, and never dropped.
"""

import re
from itertools import pairwise
from typing import NamedTuple

from .._support import shown
from .spellings import CONWAY_ROOT, SIZE, respelled, size_of

_LONGEST_TITLE = 1000
# A row has one symbol for the generator, so this many different letters are names.
_FEWEST_LETTERS = 4
_TOKEN = re.compile(r"[^\W_]++")
_PAULI = re.compile(r"[IXYZixyz]++")
# Entries of several letters, and what programs write for a missing one.
_LONG_ENTRY = re.compile(
    rf"{CONWAY_ROOT}\d++|omega|alpha|True|False|\b(?:nan|NaN|None|N/?A|NULL|null|inf)\b|#[A-Z]++"
)
_PARAMETERS = re.compile(
    r"(?P<brackets>\[\[?) ?(?P<n>\d{1,9}), ?(?P<k>\d{1,9})(?P<fraction> ?\d?/\d)?"
    r"(?: ?: ?(?P<generators>\d{1,9}))?(?:[,;] ?≥?\d{1,9}(?:/≥?\d{1,9})?){0,2} ?\]\]?"
    r"(?:_\{?(?P<q>\d{1,300}+)\}?)?"
)
_FIELD = re.compile(rf"over GF\({SIZE}\)")
_SCALARS = re.compile(rf"GF\({SIZE}\)-Additive", re.IGNORECASE)
_ASSIGNMENT = re.compile(r"\b([nkdq]) ?= ?(\d{1,300}+)[\s,;]*+")
_STATEMENT = re.compile(rf"{_PARAMETERS.pattern}|GF\({SIZE}\)|{_ASSIGNMENT.pattern}")
_SEPARATOR_LINE = re.compile(r"sep=(.)")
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


def counts_up(cells: list[str]) -> bool:
    """Return whether the cells are 0, 1, 2, ... or 1, 2, 3, ..."""
    return any(all(x == str(i) for i, x in enumerate(cells, first)) for first in (0, 1))


def _tokens(line: str, alphabet: Alphabet) -> list[str]:
    """Return the pieces of letters and digits, with 0 for each entry that looks like a word."""
    line = _LONG_ENTRY.sub("0", respelled(line))
    for name in alphabet.names:
        line = re.sub(rf"(?<![^\W\d]){name}(?!\w)", "0", line)
    return _TOKEN.findall(line)


def _is_word(token: str, alphabet: Alphabet) -> bool:
    is_pauli = alphabet.has_paulis and _PAULI.fullmatch(token)
    return len(set(filter(str.isalpha, token.casefold()))) > 1 and not is_pauli


def _is_entry(token: str, alphabet: Alphabet) -> bool:
    if alphabet.has_paulis and _PAULI.fullmatch(token):
        return True
    is_name = re.fullmatch(r"[^\W\d]\d++", token) or _is_word(token, alphabet)
    return not is_name and (alphabet.has_symbols or token[0].isdigit())


def _is_header(tokens: list[str], following: str, alphabet: Alphabet) -> bool:
    """Return whether tokens without a word, such as x1, x2, x3, can only be names of columns."""
    if len(set(tokens)) < len(tokens) or not all(map(str.isidentifier, tokens)):
        return False
    if alphabet.has_paulis and any(map(_PAULI.fullmatch, tokens)):
        return False
    letters = {token[0] for token in tokens}
    is_one_name = len(tokens) == 1 and tokens[0].isupper()
    is_set_apart = len(letters) >= _FEWEST_LETTERS or (len(letters) > 1 and "--" in following)
    is_series = counts_up([token[1:] for token in tokens])
    return not alphabet.has_symbols or is_one_name or is_set_apart or is_series


def _has_run(tokens: list[str], row: list[str], alphabet: Alphabet) -> bool:
    """Return whether a token consists mostly of entries, and has half as many as ``row``."""
    length = len("".join(row)) if all(len(token) > 1 for token in row) else len(row)
    entries = {*"0123456789", *"".join(row), *("IXYZ" if alphabet.has_paulis else "")}
    counts = ((sum(character in entries for character in token), len(token)) for token in tokens)
    return any(2 * count >= max(length, size + 1, 4) for count, size in counts)


def _is_title(name: str, line: str, following: str, row: list[str], alphabet: Alphabet) -> bool:
    """Return whether ``line`` is a title. ``row`` is the first line that has no word."""
    stated = _PARAMETERS.fullmatch(line)
    if (stated and stated["q"]) or not _ASSIGNMENT.sub("", line):
        return True
    if line.startswith(("\\", "$")) or "\\begin" in line or NAME.match(f"{line}\n"):
        return False
    tokens = _tokens(line, alphabet)
    words = [token for token in tokens if _is_word(token, alphabet)]
    if not words or PRINTED_CALL.search(line):
        is_header = bool(tokens) and _is_header(tokens, following, alphabet)
        return is_header and not _has_run(tokens, row, alphabet)
    tokens = _tokens(_STATEMENT.sub(" stated ", line), alphabet)
    are_entries = (_is_entry(token, alphabet) for token in tokens)
    if any(map(all, pairwise(are_entries))) or _has_run(tokens, row, alphabet):
        raise ValueError(
            f"{name} must have entries or a title in a line, not both, got {words[0]!r} in "
            f"{shown(line)}; pass the rows alone, or skip a first line by header=True"
        )
    return True


def _with_title(statement: Statement, line: str, alphabet: Alphabet) -> Statement:
    if not _ASSIGNMENT.sub("", line):
        n, k, q = map({x: int(value) for x, value in _ASSIGNMENT.findall(line)}.get, "nkq")
        return Statement(line, n, k, q, is_quantum=alphabet.has_paulis)
    words = line.lower()
    if re.search(r"parity|check matri", words):
        statement = statement._replace(has_parity_checks=True)
    parameters = _PARAMETERS.search(line)
    field = _FIELD.search(line)
    if not (parameters or field):
        return statement
    size = size_of(field) if field else statement.size
    if parameters and parameters["q"] and parameters["brackets"] == "[":
        size = int(parameters["q"])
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


def without_titles(name: str, text: str, alphabet: Alphabet, has_header: bool | None) -> Titled:
    """Take the titles, a header of names and a line ``sep=,`` off the top of a text."""
    lines = [line for line in text.split("\n") if re.search(r"[^\s,;&]", line)]
    pieces = (re.split(r"\]|\\\\|; ", line[:_LONGEST_TITLE])[0] for line in lines[1:])
    rows = filter(None, (_tokens(piece, alphabet) for piece in pieces))
    row = next((x for x in rows if not any(_is_word(token, alphabet) for token in x)), [])
    statement = Statement()
    header = separator = None
    end = 0
    for given, following in pairwise([*lines, ""]):
        line = given.strip()[:_LONGEST_TITLE]
        if declared := _SEPARATOR_LINE.fullmatch(given.strip(" ")):
            separator = declared[1]
        elif has_header and header is None:
            header = given
        elif not re.fullmatch(r"\w{1,30}+ *+:?=|[-=]{3,}+", line):
            if re.search(r"^[\w :=.]*\w[(<]GF\(", line):
                raise ValueError(f"{name} must be rows, got the constructor call {shown(line)}")
            may_be_title = following and has_header is not False
            if not (may_be_title and _is_title(name, given.strip(), following, row, alphabet)):
                break
            statement = _with_title(statement, line, alphabet)
            header = given
        end = text.index(given, end) + len(given) + 1
    return Titled(text[end:], statement, header, separator)
