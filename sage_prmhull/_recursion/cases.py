"""The case of a degree in Song and Yue's final corollary."""

from enum import Enum

from .parameters import Parameters


class Case(Enum):
    """A case: its name in tables, its item in the corollary, and its condition."""

    CONSTANT = ("constant", "", "v = 0")
    SELF_ORTHOGONAL = ("self-orthogonal", "i", "0 < v <= mQ/2 and Q divides 2v")
    LOWER_INTERVAL = ("lower interval", "ii", "0 < v < mQ/2 and Q does not divide 2v")
    UPPER_DUAL = ("upper by duality", "iii", "mQ/2 < v < mQ and Q does not divide v")
    UPPER_MULTIPLE = ("upper multiple", "iv", "mQ/2 < v < mQ and Q divides v")
    ENDPOINT = ("LCD endpoint", "v", "v = mQ")
    WHOLE_SPACE = ("whole space", "vi", "v > mQ")

    def __init__(self, label: str, numeral: str, condition: str) -> None:
        self.label = label
        self.numeral = numeral
        self.condition = condition

    def __str__(self) -> str:
        item = f" ({self.numeral})" if self.numeral else ""
        return f"case{item}, {self.label}: {self.condition}"


def case_of(parameters: Parameters) -> Case:
    """
    Return the case of the code's degree.

    EXAMPLES::

        sage: from sage_prmhull._recursion.cases import case_of
        sage: from sage_prmhull._recursion.parameters import Parameters
        sage: print(case_of(Parameters(p=7, q=7, m=4, v=10)))
        case (ii), lower interval: 0 < v < mQ/2 and Q does not divide 2v
    """
    Q = parameters.Q
    m = parameters.m
    v = parameters.v
    if v == 0:
        return Case.CONSTANT
    if v >= m * Q:
        return Case.ENDPOINT if v == m * Q else Case.WHOLE_SPACE
    if 2 * v <= m * Q:
        return Case.LOWER_INTERVAL if 2 * v % Q else Case.SELF_ORTHOGONAL
    return Case.UPPER_DUAL if v % Q else Case.UPPER_MULTIPLE


def interval_index(q: int, v: int) -> int:
    """Return the r with rQ/2 <= v < (r + 1)Q/2."""
    return 2 * v // (q - 1)
