"""The way from any Sage code to its space, which keeps what is known about Sage's families."""

import dataclasses
from collections.abc import Iterator

import numpy as np
from sage.coding.bch_code import BCHCode
from sage.coding.cyclic_code import CyclicCode
from sage.coding.extended_code import ExtendedCode
from sage.coding.goppa_code import GoppaCode
from sage.coding.grs_code import GeneralizedReedSolomonCode
from sage.coding.hamming_code import HammingCode
from sage.coding.linear_code import AbstractLinearCode
from sage.coding.parity_check_code import ParityCheckCode
from sage.coding.punctured_code import PuncturedCode
from sage.coding.reed_muller_code import BinaryReedMullerCode, QAryReedMullerCode
from sage.coding.subfield_subcode import SubfieldSubcode
from sage.structure.element import Matrix

from .._arrays.arithmetic import array_field
from .._bridge.code_arguments import linear_code, require_length
from .._bridge.matrix_spaces import has_faulty_matrices, is_meataxe
from .._input.rows import field_matrix, optional_length, read_source, same_field
from .._recursion.parameters import Parameters
from .._support import interruptible, shown
from .._support.limits import unless_refused, with_default_limits
from .classical import Cyclic, ReedSolomon, alternant
from .coordinates import Extended, Punctured
from .equivalent import IDENTITY, Alias, Permuted
from .prm import PRMSpace
from .reed_muller import ReedMuller
from .space import Space
from .spanned import Given, Unstructured
from .subfield import Subfield

# The families whose basis in Sage is the echelon form. The others have the basis of their model.
_IN_ECHELON_FORM = HammingCode, GoppaCode, ParityCheckCode, PuncturedCode, SubfieldSubcode


class Foreign(Unstructured):
    """A Sage code of which only the generator matrix is known."""

    def __init__(self, code: AbstractLinearCode) -> None:
        super().__init__(code.base_field(), int(code.length()), _Identity(id(code), code))
        self._code = code
        if has_faulty_matrices(self.field) and is_meataxe(type(code.generator_matrix())):
            raise ValueError(
                f"a code over a field with the modulus {self.field.modulus()} must not come from "
                f"Sage's MeatAxe matrices, which reduce it by another, got {shown(code)}; "
                "pass the rows that you made it from"
            )

    def known_dimension(self) -> int:
        return int(interruptible(self._code.dimension))

    def _build_generator(self) -> Matrix:
        return field_matrix("the generator matrix", interruptible(self._code.generator_matrix))


@dataclasses.dataclass(frozen=True)
class _Identity:
    """An origin that keeps a code alive, so that no other code can have its id."""

    number: int
    code: AbstractLinearCode = dataclasses.field(compare=False)


@dataclasses.dataclass(frozen=True)
class _SortedPoints:
    """The points of a projective space in the order of Sage's Hamming codes."""

    code: PRMSpace

    def __iter__(self) -> Iterator[int]:
        arithmetic = self.code.arithmetic
        ranks = np.zeros(arithmetic.zero + 1, dtype=np.int64)
        ranks[arithmetic.entries(sorted(arithmetic.field))] = np.arange(arithmetic.q)
        return iter(np.lexsort(ranks[self.code.points.coordinates].T).tolist())


def _hamming(code: HammingCode) -> Space | None:
    field = code.base_field()
    m = int(code.length() - code.dimension()) - 1
    simplex = PRMSpace(field, Parameters.over(field, m, 1, "last"))
    return Permuted(simplex.dual, _SortedPoints(simplex)) if m > 0 else None


def _goppa(code: GoppaCode) -> Space | None:
    # Sage has no methods for these two.
    polynomial, locators = (getattr(code, x, None) for x in ("_generating_pol", "_defining_set"))
    if polynomial is None or locators is None or len(set(locators)) < len(locators):
        return None
    if code.base_field().order() == 2 and polynomial.is_squarefree():
        # The square gives the same binary code, and twice the checks.
        polynomial = polynomial**2
    large = polynomial.base_ring()
    arrays = array_field(large)
    points = arrays.entries(locators)
    values = arrays.entries(map(polynomial, locators))
    return alternant(code.base_field(), large, points, arrays.invert(values), polynomial.degree())


def _model(code: AbstractLinearCode) -> Space | None:
    """Return a space with the words of a code from one of Sage's families."""
    field = code.base_field()
    n = int(code.length())
    if isinstance(code, GeneralizedReedSolomonCode):
        given = code.evaluation_points(), code.column_multipliers()
        points, factors = map(array_field(field).entries, given)
        return ReedSolomon(field, points, factors, int(code.dimension()))
    if isinstance(code, CyclicCode):
        root = code.primitive_root() ** code.jump_size() if isinstance(code, BCHCode) else None
        return Cyclic(n, code.generator_polynomial(), root)
    if isinstance(code, BinaryReedMullerCode | QAryReedMullerCode) and code.number_of_variables():
        return ReedMuller(field, int(code.number_of_variables()), int(code.order()))
    if isinstance(code, ExtendedCode):
        return Extended(space_of(code.original_code()))
    if isinstance(code, PuncturedCode):
        positions = list(map(int, code.punctured_positions()))
        return Punctured.of(space_of(code.original_code()), positions)
    # Over a larger subfield, the words depend on which embedding Sage happens to use.
    if isinstance(code, SubfieldSubcode) and field.degree() == 1:
        return Subfield(space_of(code.original_code()), field)
    if isinstance(code, ParityCheckCode):
        return Cyclic(n, field["x"]([-1, 1]))
    if isinstance(code, HammingCode):
        return _hamming(code)
    return _goppa(code) if isinstance(code, GoppaCode) else None


class SpaceOwner:
    """The base of the code classes, each of which presents one space."""

    _space: Space


def space_of(code: AbstractLinearCode) -> Space:
    """Return the space behind one of our codes, or one that wraps another Sage code."""
    if isinstance(code, SpaceOwner):
        return code._space
    # A subclass of the user's may have another basis.
    is_sages = all(kind.__module__.startswith(("sage.", "builtins")) for kind in type(code).__mro__)
    if is_sages and (model := with_default_limits(lambda: unless_refused(lambda: _model(code)))):
        origin = _Identity(id(code), code)
        return Alias(model, IDENTITY, origin, in_echelon_form=isinstance(code, _IN_ECHELON_FORM))
    return Foreign(code)


def presented(
    name: str, value: object, field: object, length: object = None, header: object = None
) -> tuple[AbstractLinearCode | Matrix, Space]:
    """Return a user's code, or rows as a matrix, and its space."""
    if not isinstance(value, AbstractLinearCode):
        rows = field_matrix(name, value, field, length, header)
        return rows, Given(rows)
    same_field(name, linear_code(name, read_source(name, value, None, header)).base_field(), field)
    require_length(name, value.length(), optional_length(length) or value.length())
    return value, space_of(value)
