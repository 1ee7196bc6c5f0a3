"""
The entries of a text: sums of products of integers and of powers of one symbol, the generator.

In a field of fewer than ten elements, a row without separators has one entry to a character.
"""

import math
import re
from fractions import Fraction

import numpy as np
from sage.arith.misc import primitive_root
from sage.rings.integer import Integer
from sage.structure.element import Matrix

from .._bridge.conway import from_conway_numbers, has_other_modulus
from .._bridge.matrices import require_matrix
from .._bridge.matrix_spaces import matrix_space
from .._support import Element, Field, shown
from .cells import Row, separator_of, table_of
from .entries import ambiguity, from_array, row_entries, warn
from .text import Text
from .wrappers import CONJUGATE, CONWAY_ROOT, MAGMA_GENERATOR

_LETTER = "[A-Za-z\u03b1-\u03c9]"
_SUPERSCRIPTS = "\u2070\u00b9\u00b2\u00b3\u2074\u2075\u2076\u2077\u2078\u2079"
_RAISED_DIGITS = str.maketrans(_SUPERSCRIPTS, "0123456789")
_NUMBER = re.compile(r"[-+]?(\d{1,4000}+)(\.\d{0,40}+)?([eE][-+]?\d{1,3}+)?")
_FACTOR = re.compile(
    rf"(?P<integer>\d{{1,4000}}+)? *+(?:(?P<symbol>{CONWAY_ROOT}\d++|{MAGMA_GENERATOR}"
    rf"|{_LETTER}[A-Za-z\d_]*+)(?P<bar>{CONJUGATE})?"
    rf"(?: ?\^ ?(?P<exponent>-?\d{{1,400}}+)|(?P<raised>[{_SUPERSCRIPTS}]{{1,400}}+))?)?"
)
_CHARACTER = re.compile(rf"\d|{_LETTER}{CONJUGATE}?(?:[{_SUPERSCRIPTS}]|\^\d(?!\d))?")
# GAP prints zero as a dot.
_NAMED_NUMBERS = {".": "0", "False": "0", "True": "1"}
_LARGEST_UNSEPARATED_FIELD = 9


class _Reader:
    """Reads the cells of one text, each distinct one once."""

    def __init__(self, name: str, field: Field, is_array: bool) -> None:
        self._name = name
        self._field = field
        self._is_array = is_array
        self._q = int(field.order())
        self._p = int(field.characteristic())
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
        elif any(map(str.isalpha, cell)) and not self._known:
            cause = "; end a title with a colon, and remove a header or a label"
        return TypeError(f"{self.row} must have {kinds}, got {shown(cell)}{cause}")

    def _number(self, cell: str, match: re.Match[str]) -> Element:
        value = Fraction(cell)
        if value.denominator > 1 or (match[3] and abs(value) > 2**53):
            raise self._unreadable(cell)
        if not -self._p < value < self._q or re.match(r"0\d", match[1]):
            rule = f"entries below {shown(self._q)} without leading zeros"
            advice = "if its digits are entries of their own, separate all of them"
            raise ambiguity(f"{self.row} must have {rule}, got {shown(cell)}; {advice}")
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

    def _generator(self, symbol: str, cell: str) -> Element:
        if symbol.startswith(CONWAY_ROOT):
            if symbol not in self._known:
                self._known[symbol] = self._conway_root(int(symbol[1:4000]))
            return self._known[symbol]
        names = self._field.variable_name(), f"z{self._field.degree()}", "omega", "alpha"
        if self._q == self._p or not (len(symbol) == 1 or symbol in names):
            raise self._unreadable(cell)
        if self._symbol not in (None, symbol):
            found = f"{symbol!r} after {self._symbol!r}"
            raise ambiguity(f"{self.row} must have one symbol for the generator, got {found}")
        if self._symbol is None and symbol == MAGMA_GENERATOR and has_other_modulus(self._field):
            warn(
                f"{self._name} has Magma's generator, which is read as that of field; by default "
                "Magma means the root of the Conway polynomial, which is another"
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
        if self._q == self._p and CONWAY_ROOT not in cell:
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

    def _is_run(self, cell: str, row: Row) -> bool:
        """Return whether a cell is several entries of one character each."""
        characters = _CHARACTER.findall(cell)
        if len(characters) < 2 or "".join(characters) != cell:
            return False
        letters = {character[0] for character in characters if not character.isdigit()}
        names = self._field.variable_name(), f"z{self._field.degree()}"
        if letters and (self._q == self._p or len(letters) > 1 or cell.startswith(names[1])):
            return False
        is_multiple = bool(letters) and len(characters) == 2 and cell[0] in "23456789"
        is_ambiguous = is_multiple or self._q > _LARGEST_UNSEPARATED_FIELD
        if cell == names[0] or (row.is_framed and is_ambiguous):
            return False
        if is_ambiguous:
            rule = f"separators between its entries over GF({shown(self._q)})"
            cause = f"where an entry can have two {'characters' if letters else 'digits'}"
            raise ambiguity(f"{self.row} must have {rule}, {cause}, got {shown(row.text.strip())}")
        return True

    def entry_texts(self, cells: list[str], row: Row) -> list[str]:
        """Return the cells of a row, cut further where entries have no separator."""
        separator = separator_of(row)
        is_one_piece = len(cells) == 1 or (separator == "|" and len(cells) == 2)
        is_binary_block = self._q == 2 and separator in " |\t"
        if row.separator is None and (is_one_piece or is_binary_block):
            runs = (_CHARACTER.findall(x) if self._is_run(x, row) else [x] for x in cells)
            cells = [cell for run in runs for cell in run]
        if separator == " " or not any(re.fullmatch(r"-?\d++(?:\s++-?\d++)++", x) for x in cells):
            return cells
        if separator == ";" or row.separator:
            rule = "one separator between two entries"
            raise ambiguity(f"{self.row} must have {rule}, got {shown(row.text)}")
        cause = f"{self._name} has both {separator!r} and spaces in a row"
        warn(f"{cause}; each is read as a separator")
        return [word for cell in cells for word in cell.split()]


def text_matrix(name: str, text: Text, field: Field) -> Matrix:
    """Return the matrix of a text. Errors count the rows from 1."""
    if text.wrapper.size not in (None, field.order()):
        rule = f"the size {shown(text.wrapper.size)} that {name} names"
        raise ValueError(f"field must have {rule}, got {field}")
    reader = _Reader(name, field, text.wrapper.is_array)
    entries: list[Element] = []
    width = 0
    for i, (cells, row) in enumerate(zip(table_of(name, text.rows), text.rows, strict=True), 1):
        reader.row = f"row {i} of {name}"
        texts = reader.entry_texts(cells, row)
        width = width or len(texts)
        require_matrix(len(text.rows), width)
        entries += map(reader.entry, texts)
        if len(texts) != width:
            found = f"{len(texts)}: {shown(row.text.strip())}"
            raise ValueError(f"{reader.row} must have {width} entries like row 1, got {found}")
    return matrix_space(field, len(text.rows), width)(entries)


def named_size(text: Text) -> int | None:
    """Return the size of the field if the text names it, or has GAP's entries."""
    sizes = text.wrapper.root_sizes
    if text.wrapper.size or not sizes:
        return text.wrapper.size
    powers = [Integer(size).perfect_power() for size in sizes]
    return int(powers[0][0] ** math.lcm(*(exponent for _, exponent in powers)))
