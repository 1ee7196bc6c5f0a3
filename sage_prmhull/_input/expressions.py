"""The entries of a text: sums of products of integers and of powers of the generator."""

import math
import re
from fractions import Fraction
from unicodedata import name as character_name

import numpy as np
from sage.arith.misc import primitive_root
from sage.rings.integer import Integer
from sage.structure.element import Matrix

from .._bridge.formats.conway import from_conway_numbers, has_other_modulus
from .._bridge.matrix_spaces import matrix_space
from .._support import Element, Field, check_interrupt, shown
from .entries import from_array, row_entries, two_roots
from .spellings import CONJUGATE, CONWAY_ROOT, MAGMA_GENERATOR, checked_size
from .text import Text

LETTER = "[A-Za-z\u03b1-\u03c9]"
SUPERSCRIPTS = "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079"
_RAISED_DIGITS = str.maketrans(SUPERSCRIPTS, "0123456789")
# The package galois writes this for its primitive element.
_ALPHA = "\u03b1"
_NUMBER = re.compile(r"[-+]?(\d{1,4000}+)(\.\d{0,40}+)?([eE][-+]?\d{1,3}+)?")
_FACTOR = re.compile(
    rf"(?P<integer>\d{{1,4000}}+)? *+(?:(?P<symbol>{CONWAY_ROOT}\d++|{MAGMA_GENERATOR}"
    rf"|{LETTER}[A-Za-z\d_]*+)(?P<bar>{CONJUGATE})?"
    rf"(?: ?\^ ?(?P<exponent>-?\d{{1,400}}+)|(?P<raised>[{SUPERSCRIPTS}]{{1,400}}+))?)?"
)
# GAP prints zero as a dot.
_NAMED_NUMBERS = {".": "0", "False": "0", "True": "1"}


class _Reader:
    """Reads the cells of one text, each distinct one once."""

    def __init__(self, name: str, field: Field, text: Text) -> None:
        self._name = name
        self._field = field
        self._is_array = text.wrapper.is_array
        self._may_be_of_galois = self._is_array or text.wrapper.body.lstrip().startswith("[")
        self._q = int(field.order())
        self._p = int(field.characteristic())
        self._reduces = text.has_header is False and self._q == self._p
        self._symbol: str | None = None
        self._known: dict[str, Element] = {}
        #: The words for the row that is being read.
        self.row = name

    def _unreadable(self, cell: str) -> TypeError:
        kinds = "integers"
        if self._q > self._p:
            kinds += f" or polynomials in {self._symbol or self._field.gen()}"
        cause = ""
        if cell in ("...", "\u2026"):
            cause = ", where a printer left entries out"
        elif self._q > self._p and re.fullmatch(rf"{LETTER}\d++", cell):
            cause = f"; write a power as {cell[0]}^{cell[1:]}"
        elif cell.endswith(("=", ":")) or re.match(r"\w++ *+[=:]", cell):
            cause = "; remove the labels of the rows, and pass one matrix at a time"
        return TypeError(f"{self.row} must have {kinds}, got {shown(cell)}{cause}")

    def _number(self, cell: str, match: re.Match[str]) -> Element:
        value = Fraction(cell)
        if value.denominator > 1 or (match[3] and abs(value) > 2**53):
            raise self._unreadable(cell)
        if match[3] and value and int(match[3][1:]) > len((match[2] or ".")[1:]):
            rule = "all digits of each entry, which may have been rounded"
            raise ValueError(f"{self.row} must have {rule}, got {shown(cell)}; write them out")
        if not (self._reduces or -self._p < value < self._q) or re.match(r"0\d", match[1]):
            rule = f"entries below {shown(self._q)} without leading zeros"
            advice = "if its digits are entries of their own, separate all of them"
            if self._q == self._p and not match[1].startswith("0"):
                advice += f"; bare rows with header=False are read modulo {shown(self._p)}"
            raise ValueError(f"{self.row} must have {rule}, got {shown(cell)}; {advice}")
        if self._is_array and value > 0:
            return from_array(self._name, np.array([int(value)], dtype=object), self._field)[0, 0]
        return row_entries(self.row, [int(value)], self._field)[0]

    def _conway_root(self, size: int) -> Element:
        p, degree = Integer(size).is_pseudoprime_power(get_data=True) if size <= self._q else (0, 0)
        if p != self._p or degree == 0 or self._field.degree() % degree:
            raise TypeError(f"{self.row} must have entries in {self._field}, got Z({shown(size)})")
        if degree == 1:
            return self._field(primitive_root(p))
        root = from_conway_numbers(self._field, np.array([[self._p]]))[0, 0]
        return root ** ((self._q - 1) // (size - 1))

    def _is_own(self, symbol: str) -> bool:
        """Return whether a symbol is the field's own name, or the Greek letter of that name."""
        spelled = character_name(symbol[0]).removeprefix("GREEK SMALL LETTER ").lower()
        is_of_galois = symbol == _ALPHA and self._may_be_of_galois
        return self._field.variable_name() in (symbol, spelled) and not is_of_galois

    def _generator(self, symbol: str, cell: str) -> Element:
        if symbol.startswith(CONWAY_ROOT):
            if symbol not in self._known:
                self._known[symbol] = self._conway_root(int(symbol[1:4000]))
            return self._known[symbol]
        names = self._field.variable_name(), f"z{self._field.degree()}", "omega", "alpha"
        if self._q == self._p > 2 and symbol == _ALPHA and self._may_be_of_galois:
            return self._conway_root(self._p)
        if self._q == self._p or not (len(symbol) == 1 or symbol in names):
            raise self._unreadable(cell)
        if self._symbol not in (None, symbol):
            found = f"{symbol!r} after {self._symbol!r}"
            raise ValueError(f"{self.row} must have one symbol for the generator, got {found}")
        if self._symbol is None and has_other_modulus(self._field) and not self._is_own(symbol):
            own = f"write {self._field.variable_name()} for the first"
            found = "Magma's generator" if symbol == MAGMA_GENERATOR else f"the symbol {symbol}"
            raise two_roots(
                f"{self.row} has {found}", self._field, f"{own}, or Z({self._q}) for the second"
            )
        self._symbol = symbol
        return self._field.gen()

    def _factor(self, text: str, cell: str) -> Element:
        match = _FACTOR.fullmatch(text.strip())
        if not match or not (match["integer"] or match["symbol"]):
            raise self._unreadable(cell)
        integer = int(match["integer"] or 1)
        if not match["symbol"]:
            return self._field(integer)
        # Nobody writes such a coefficient, so these are entries that have run together.
        if match["integer"] and (integer >= self._p or match["integer"].startswith("0")):
            raise self._unreadable(cell)
        exponent = int(match["exponent"] or (match["raised"] or "1").translate(_RAISED_DIGITS))
        if match["bar"]:
            if self._field.degree() % 2:
                rule = f"no conjugate over GF({self._q})"
                raise TypeError(f"{self.row} must have {rule}, got {shown(cell)}")
            exponent *= math.isqrt(self._q)
        return integer * self._generator(match["symbol"], cell) ** exponent

    def _expression(self, cell: str) -> Element:
        if self._q == self._p and CONWAY_ROOT not in cell and _ALPHA not in cell:
            raise self._unreadable(cell)
        signed = cell if cell.startswith(("+", "-")) else f"+{cell}"
        _, *parts = re.split(r"(?<!\^)([-+])", signed)
        total = self._field.zero()
        for sign, term in zip(parts[::2], parts[1::2], strict=True):
            value = math.prod(self._factor(factor, cell) for factor in term.split("*"))
            total += -value if sign == "-" else value
        return total

    def entry(self, cell: str) -> Element:
        if cell not in self._known:
            text = _NAMED_NUMBERS.get(cell, cell)
            number = _NUMBER.fullmatch(text)
            self._known[cell] = self._number(text, number) if number else self._expression(text)
        return self._known[cell]


def matrix_of_texts(name: str, table: list[list[str]], text: Text, field: Field) -> Matrix:
    """Return the matrix with these entries of ``text``. Errors count the rows from 1."""
    reader = _Reader(name, field, text)
    entries: list[Element] = []
    for i, row in enumerate(table, 1):
        check_interrupt()
        reader.row = f"row {i} of {name}"
        entries += map(reader.entry, row)
    return matrix_space(field, len(table), len(table[0]))(entries)


def size_of_roots(text: Text) -> int | None:
    """Return the size of the least field that has the entries of GAP in a text, if it has any."""
    sizes = set(re.findall(rf"{CONWAY_ROOT}(\d++)", text.wrapper.body))
    powers = [Integer(size).perfect_power() for size in sorted(sizes)]
    if not powers:
        return None
    return checked_size(int(powers[0][0]), math.lcm(*(exponent for _, exponent in powers)))
