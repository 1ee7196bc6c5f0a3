"""The stabilizer code that users get."""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import partial
from numbers import Integral
from typing import Self

from sage.coding.decoder import DecodingError
from sage.coding.linear_code import AbstractLinearCode
from sage.misc.latex import latex
from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.integer import Integer
from sage.structure.element import Matrix, Vector
from sage.structure.sage_object import SageObject

from .._bridge import linear_algebra as la
from .._bridge.code_arguments import require_field, require_length
from .._bridge.formats.conway import conway_numbers
from .._bridge.matrices import frozen, require_vector, spread
from .._input.pauli import is_pauli, pauli_error
from .._input.rows import optional_length, read_source
from .._input.sources import unless_file_name
from .._input.text import is_text
from .._input.words import read_word
from .._questions.bounds import explaining
from .._storage import Reduction, stored_as_built
from .._support import (
    Array,
    Field,
    IntegerLike,
    budgets,
    cached_attribute,
    flag,
    shown,
    with_locked_methods,
)
from .._support.files import file_path, write_whole
from .._support.limits import unless_refused
from .constructions import CSS, Construction, Hermitian
from .export import mtxe_text, pauli_strings
from .general import General
from .parameters import EAQECCParameters, ExactEAQECCParameters
from .reading import (
    Checks,
    additive_checks,
    css_checks,
    require_stated_parameters,
    symplectic_checks,
)
from .sectors import Sector, quantum_bounds
from .symplectic import logical_rows, product_rows


def _reject_field(name: str, value: object, rule: str) -> None:
    """Say where a field belongs, if it was passed by position."""
    if isinstance(value, FiniteField | Integral) and not isinstance(value, bool):
        advice = "a field or its size goes in field="
        raise TypeError(f"{name} must be {rule}, got {shown(value)}; {advice}")


@with_locked_methods
class StabilizerCode(SageObject):
    r"""
    An entanglement-assisted stabilizer code `[[n, \kappa, \delta; c]]`, from classical codes.

    The rows of ``code`` are the `X` checks [GHMR2019]_. For rows `(X \mid Z)` or Pauli strings,
    such as this class exports, call :meth:`from_stabilizers` instead.

    ``quantum_code`` and ``hermitian_quantum_code`` return one. Nothing is built before it is asked
    for. Two are equal if their checks span the same space.

    INPUT:

    - ``code`` -- a Sage linear code, or rows as :class:`LinearCodeWithHull` takes them, which
      give the `X` generators
    - ``other`` -- (default: ``code``) the code that gives the `Z` generators
    - ``hermitian`` -- (default: ``False``) whether ``code`` alone, over `\mathbb{F}_{\ell^2}`,
      gives all generators, for qudits over `\mathbb{F}_\ell`
    - ``field`` -- a finite field or its order; needed if the rows are plain numbers
    - ``length`` -- (optional) the number `n` of qudits; needed where rows can be cut in two ways
    - ``header`` -- (optional) ``True`` skips the first line of a text, and ``False`` reads every
      line as a row; by default, only what cannot be a row is skipped

    EXAMPLES::

        sage: from sage_prmhull import PRM, StabilizerCode
        sage: PRM(5, 2, 3).quantum_code()
        [[31, 14, ≥5; 3]]_5 CSS code of PRM(5, 2, 3)
        sage: steane = StabilizerCode(codes.HammingCode(GF(2), 3).dual_code()); steane
        [[7, 1, ≥3; 0]]_2 CSS code of a [7, 3] code
        sage: StabilizerCode(["1111"], ["1111"], field=2).parameters(exact=True)
        [[4, 2, 2; 0]]_2
    """

    def __init__(
        self,
        code: object,
        other: object = None,
        hermitian: bool = False,
        field: Field | IntegerLike | None = None,
        length: IntegerLike | None = None,
        header: bool | None = None,
    ) -> None:
        _reject_field("other", other, "a code or rows")
        _reject_field("hermitian", hermitian, "True or False")
        flag("hermitian", hermitian)
        n = optional_length(length)
        code, first, statement = unless_file_name(
            "code", code, partial(css_checks, "code", code, field, n, header)
        )
        if hermitian and other is not None:
            raise ValueError(f"other must be None for a Hermitian code, got {shown(other)}")
        second = first
        if other is not None:
            kinds = AbstractLinearCode, Matrix
            has_field = isinstance(other, kinds) and other.base_ring().is_finite()
            given = None if has_field else first.field
            read = partial(css_checks, "other", other, given, n, None if has_field else header)
            other, second, _ = unless_file_name("other", other, read)
            require_field("other", second.field, first.field)
            require_length("other", second.length, first.length)
        self._construction: Construction = Hermitian(first) if hermitian else CSS(first, second)
        require_stated_parameters("code", statement, self._construction)
        self._stored = stored_as_built("StabilizerCode", code, other, hermitian)

    @classmethod
    def _from_checks(
        cls,
        read: Callable[..., Checks],
        rows: object,
        field: object,
        length: object,
        header: object,
    ) -> Self:
        reading = partial(read, rows, field, optional_length(length), header)
        given, span, statement = unless_file_name("rows", rows, reading)
        if span.length % 2:
            rule = "an even number of columns, for X and Z"
            raise ValueError(f"rows must have {rule}, got {shown(span.length)}")
        code = cls.__new__(cls)
        code._construction = General(span)
        code._stored = stored_as_built("StabilizerCode.from_stabilizers", given)
        require_stated_parameters("rows", statement, code._construction)
        return code

    @classmethod
    def from_stabilizers(
        cls,
        rows: object,
        field: Field | IntegerLike | None = None,
        length: IntegerLike | None = None,
        header: bool | None = None,
    ) -> Self:
        r"""
        Return the code whose checks are any rows `(X \mid Z)`, or for qubits Pauli strings.

        The first independent rows become :meth:`stabilizer_matrix`. If rows do not commute, the
        code is entanglement-assisted, and they are continued on the receiver's qudits [GHMR2019]_.

        INPUT:

        - ``rows`` -- rows of length `2n` as :class:`LinearCodeWithHull` takes them; or strings of
          I, X, Y, Z and _ in either case, or stim's ``PauliString``. Signs are dropped.
        - ``field`` -- a finite field or its order; needed if the rows are plain numbers
        - ``length`` -- (optional) the number `n` of qudits, so half the entries of a row; needed
          where rows can be cut in two ways, such as Pauli strings in blocks
        - ``header`` -- (optional) as for :class:`LinearCodeWithHull`

        EXAMPLES::

            sage: from sage_prmhull import StabilizerCode
            sage: checks = ["XXXXXXXX", "ZZZZZZZZ", "IXIXYZYZ", "IXZYIXZY", "IYXZXZIY"]
            sage: S = StabilizerCode.from_stabilizers(checks)
            sage: S.parameters(exact=True)
            [[8, 3, 3; 0]]_2
            sage: StabilizerCode.from_stabilizers(S.stabilizer_matrix()) == S
            True
            sage: StabilizerCode.from_stabilizers("[1 1|0 0] [0 0|1 0]", field=3)
            [[2, 1, ≥2/≥1; 1]]_3 stabilizer code

        .. SEEALSO:: :meth:`from_additive_code`
        """
        return cls._from_checks(symplectic_checks, rows, field, length, header)

    @classmethod
    def from_additive_code(
        cls,
        rows: object,
        field: Field | IntegerLike | None = None,
        length: IntegerLike | None = None,
        header: bool | None = None,
    ) -> Self:
        r"""
        Return the code of rows over `\mathbb{F}_{\ell^2}`, spanned over `\mathbb{F}_\ell`.

        With `g` the generator of the field, the row `X + gZ` is the check `(X \mid Z)`, as in the
        Hermitian construction. For qubits, this is the notation of the tables and of Magma.

        INPUT:

        - ``rows`` -- rows as :class:`LinearCodeWithHull` takes them; a linear code, or a text whose
          title calls it linear, stands for all its words
        - ``field`` -- the field of the rows or its order `\ell^2`, unless the rows show it
        - ``length`` -- (optional) the number `n` of qudits, where rows can be cut in two ways
        - ``header`` -- (optional) as for :class:`LinearCodeWithHull`

        EXAMPLES::

            sage: from sage_prmhull import StabilizerCode
            sage: S = StabilizerCode.from_additive_code(["1 1 1 1", "w w w w"], field=4)
            sage: S.parameters(exact=True), S.pauli_strings()
            ([[4, 2, 2; 0]]_2, ('XXXX', 'ZZZZ'))
        """
        return cls._from_checks(additive_checks, rows, field, length, header)

    def _texts(self) -> tuple[EAQECCParameters | None, str]:
        made = self._construction

        def described() -> tuple[EAQECCParameters, str]:
            return EAQECCParameters(*made.numbers(Sector.quick_bound)), made.description()

        # Printing must work where the dimensions are refused.
        texts = unless_refused(described, budgets.PRINTING)
        return texts or (None, f"{made.kind} code of length {Integer(made.length)}")

    def _repr_(self) -> str:
        record, text = self._texts()
        return text if record is None else f"{record} {text}"

    def _latex_(self) -> str:
        record, text = self._texts()
        return ("" if record is None else rf"{latex(record)!s}\ ") + rf"\textnormal{{{text}}}"

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, StabilizerCode):
            return False
        return self._construction.has_checks_of(other._construction)

    def __hash__(self) -> int:
        return hash((int(self._construction.field.order()), self._construction.length))

    def __reduce__(self) -> Reduction:
        return self._stored

    def base_field(self) -> Field:
        r"""
        Return the field of one qudit.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(9, 2, 3).hermitian_quantum_code().base_field()
            Finite Field of size 3
        """
        return self._construction.field

    def length(self) -> Integer:
        r"""
        Return the number `n` of qudits that are sent.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).quantum_code().length()
            31
        """
        return Integer(self._construction.length)

    def parameters(self, exact: bool = False) -> EAQECCParameters:
        r"""
        Return `n`, `\kappa`, `c` and the distance bounds, as ``eaqecc_parameters`` does.

        INPUT:

        - ``exact`` -- (default: ``False``) whether to find the exact distances, which print
          without ≥. For a CSS code they are :meth:`z_distance` and :meth:`x_distance`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: S = PRM(7, 4, 10).quantum_code()
            sage: S.parameters(), S.parameters().entanglement
            ([[2801, 1121, ≥42; 112]]_7, 112)
            sage: S.parameters(exact=True)
            [[2801, 1121, 42; 112]]_7
        """
        if flag("exact", exact):
            return ExactEAQECCParameters(*self._construction.numbers(Sector.distance))
        return EAQECCParameters(*self._construction.numbers(lambda sector: sector.best_bound()))

    # Operators

    @cached_attribute
    def _stabilizer(self) -> Matrix:
        self._construction.require_matrices()
        return frozen(self._construction.stabilizer())

    def stabilizer_matrix(self) -> Matrix:
        r"""
        Return `n + c - \kappa` independent commuting rows `(X \mid Z)`.

        Each half has `n + c` positions, the receiver's `c` last. The rows come in two groups: the
        `X` and the `Z` generators, or for a Hermitian code the words and their multiples by the
        field's generator. In each group the first `c` rows need a shared pair, and the rest are
        the hull. For ``C.quantum_code()`` of a PRM code, those `c` are the principal monomials.
        After :meth:`from_stabilizers`, the rows are those that were given.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 1, 1).quantum_code().stabilizer_matrix()
            [1 1 3 2 4 0 1 0 0 0 0 0 0 0]
            [0 1 1 1 1 1 0 0 0 0 0 0 0 0]
            [0 0 0 0 0 0 0 1 1 3 2 4 0 4]
            [0 0 0 0 0 0 0 0 1 1 1 1 1 0]

        .. SEEALSO:: :meth:`logical_operators`, :meth:`pauli_strings`, :meth:`stabilizer_array`
        """
        return self._stabilizer

    @cached_attribute
    def _logicals(self) -> Matrix:
        self._construction.require_matrices(2 * self._construction.length)
        return frozen(logical_rows(self._stabilizer, self._construction.length))

    def logical_operators(self) -> Matrix:
        r"""
        Return `2\kappa` rows that commute with the stabilizer and leave the receiver alone.

        They are laid out like :meth:`stabilizer_matrix`. Rows `i` and `\kappa + i` are the `X` and
        the `Z` of logical qudit `i`: their product `X Z'^T - Z X'^T` is 1, and all others are 0.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: L = PRM(2, 2, 1).quantum_code().logical_operators()
            sage: L[:, :7] * L[:, 7:].T - L[:, 7:] * L[:, :7].T
            [0 1]
            [1 0]
        """
        return self._logicals

    # Distance

    def distance(self) -> Integer:
        r"""
        Return the least weight of a logical error: one that is undetected, and no stabilizer.

        For `\kappa = 0` there is no logical error. The result is then, as usual, the least weight
        of an undetected error; `n + 1` if there is none. ``minimum_distance`` is another name.

        ALGORITHM:

        The codes of PRM codes are :doc:`pure <proofs/quantum>`, but for a few Hermitian ones, so
        a formula gives their distance at any size. For other codes,
        the least weight of the dual is the distance if it is below the distance of the hull, or
        if a word that has it lies outside the hull. Otherwise the search of :doc:`distances` goes
        on among the words outside the hull [Gra2006]_, [WG2006]_. Where the limits forbid that, the
        :class:`LimitError` gives both bounds.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(101, 12, 333).quantum_code().distance()
            36060535
            sage: PRM(101, 12, 867).quantum_code().distance()
            747171126883375269

        .. SEEALSO:: :meth:`distance_bounds`, :meth:`minimum_weight_logical`, :meth:`is_pure`
        """
        made = self._construction
        with explaining(made.distance_bounds):
            least = None
            for sector in sorted(made.sectors, key=lambda x: quantum_bounds(x.undetected)[::-1]):
                least = sector.distance(least)
        return Integer(least)

    minimum_distance = distance

    def distance_bounds(self) -> tuple[Integer, Integer]:
        r"""
        Return a proved lower and upper bound on :meth:`distance`, after a short search.

        It takes about a second, and profits from whatever work was done on the code before.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).quantum_code().distance_bounds()
            (5, 5)
            sage: low, high = PRM(49, 5, 126).hermitian_quantum_code().distance_bounds()
            sage: low < high
            True
        """
        made = self._construction
        low, high = unless_refused(made.distance_bounds) or (1, made.length + 1)
        return Integer(low), Integer(high)

    def minimum_weight_logical(self) -> Vector:
        r"""
        Return a logical error `(X \mid Z)` of length `2n` whose weight is :meth:`distance`.

        For `\kappa = 0` it is an undetected error of that weight.

        EXAMPLES::

            sage: from sage_prmhull import StabilizerCode
            sage: S = StabilizerCode.from_stabilizers(["XZZXI", "IXZZX", "XIXZZ", "ZXIXZ"])
            sage: error = S.minimum_weight_logical()
            sage: sum(1 for i in range(5) if error[i] or error[5 + i]), S.syndrome(error)
            (3, (0, 0, 0, 0))
            sage: error in S.stabilizer_matrix().row_space()
            False
        """
        made = self._construction
        require_vector(2 * made.length)
        least = self.distance()
        if least > made.length:
            rule = "minimum_weight_logical() needs an undetected error"
            raise ValueError(f"{rule}, but {self!r} has none")
        parts = [sector.zero() for sector in made.sectors]
        all_bounds = (sector.logical.bounds for sector in made.sectors)
        index = next(i for i, x in enumerate(all_bounds) if x.has_words and x.high == least)
        parts[index] = made.sectors[index].logical.word()
        return made.joined(parts)

    def _sector(self, name: str, index: int) -> Sector:
        sectors = self._construction.sectors
        if len(sectors) == 1:
            rule = "a CSS code, whose flips and phase errors are corrected apart"
            raise ValueError(f"{name}() needs {rule}, got {self!r}; call distance()")
        return sectors[index]

    def x_distance(self) -> Integer:
        r"""
        Return :meth:`distance` for the flips `(X \mid 0)` alone, which ``x_distance_bound`` bounds.

        They are the words of the dual of ``other`` that lie outside ``code``.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: S = PRM(5, 2, 3).quantum_code(PRM(5, 2, 2))
            sage: S.x_distance(), S.parameters().x_distance_bound
            (4, 4)
        """
        return Integer(self._sector("x_distance", 0).distance())

    def z_distance(self) -> Integer:
        r"""
        Return :meth:`distance` for phase errors `(0 \mid Z)`, which ``z_distance_bound`` bounds.

        They are the words of the dual of ``code`` that lie outside ``other``.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).quantum_code(PRM(5, 2, 2)).z_distance()
            5
        """
        return Integer(self._sector("z_distance", 1).distance())

    def is_pure(self) -> bool:
        r"""
        Return whether every error of weight below :meth:`distance` is detected.

        For `\kappa = 0` that holds by definition.

        EXAMPLES::

            sage: from sage_prmhull import PRM, StabilizerCode
            sage: PRM(5, 2, 3).quantum_code().is_pure()
            True
            sage: repeat, parity = PRM(2, 1, 0), PRM(2, 1, 1)
            sage: shor = parity.product_code(repeat).quantum_code(PRM(2, 1, 2).product_code(parity))
            sage: shor, shor.distance(), shor.is_pure()
            ([[9, 1, ≥2/≥3; 0]]_2 CSS code of a [9, 2] code and a [9, 6] code, 3, False)
        """
        if self._construction.dimension == 0:
            return True
        least = int(self.distance())
        sectors = self._construction.sectors
        return all(sector.undetected.value(least) in (least, None) for sector in sectors)

    # Errors

    @cached_attribute
    def _measurements(self) -> Matrix:
        """An error times this matrix is its syndrome."""
        return product_rows(self._stabilizer, self._construction.length).transpose()

    @cached_attribute
    def _solver(self) -> tuple[list[int], Matrix]:
        """Coordinates whose errors give each syndrome once, and the map from syndromes to them."""
        positions = la.pivots(self._measurements.transpose())
        return positions, la.inverse(la.rows_at(self._measurements, positions))

    def syndrome(self, error: object) -> Vector:
        r"""
        Return the product `X Z_e^T - Z X_e^T` of each row of the stabilizer with ``error``.

        INPUT:

        - ``error`` -- a vector `(X_e \mid Z_e)` of length `2n`, or of length `2(n + c)` with the
          receiver's qudits. A NumPy array is read as :meth:`stabilizer_array` writes it. In a list
          over a non-prime field, the integers from `p` to `q - 1` are ambiguous, and refused.
          For qubits it may be a Pauli string.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(2, 2, 1).quantum_code().syndrome([1] + [0] * 13)
            (0, 0, 0, 0, 0, 1)
            sage: PRM(2, 2, 1).quantum_code().syndrome("XIIIIII")
            (0, 0, 0, 0, 0, 1)
            sage: S = PRM(4, 2, 1).quantum_code()
            sage: S.syndrome(S.logical_array()[0]).is_zero()
            True
        """
        made = self._construction
        require_vector(2 * made.length)
        lengths = 2 * made.length, 2 * (made.length + made.entanglement)
        is_qubit_text = made.field.order() == 2 and is_text(error)
        if is_qubit_text and is_pauli(
            text := read_source("error", error, made.field, has_paulis=True)
        ):
            error = pauli_error("error", text, *(length // 2 for length in lengths))
        word = read_word("error", error, made.field, *lengths)
        if len(word) == lengths[0]:
            return la.combination(word, self._measurements)
        return la.combination(word, product_rows(self._stabilizer, len(word) // 2).transpose())

    def decoding_radius(self) -> Integer:
        r"""
        Return the number of qudits on which :meth:`decode` corrects every error.

        It is `\lfloor (d - 1)/2 \rfloor` for the distance `d`, wherever the classical decoders
        reach that or a search of some seconds does.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).quantum_code().decoding_radius()
            20
        """
        sectors = self._construction.sectors
        return Integer(min(sector.decoding_distance() for sector in sectors) - 1) // 2

    def decode(self, syndrome: object) -> Vector:
        r"""
        Return a low-weight error `(X \mid Z)` with this syndrome, or raise ``DecodingError``.

        If the true error is within :meth:`decoding_radius`, the two differ by a stabilizer at
        most. A CSS code corrects flips and phase errors apart, each to its own radius.

        INPUT:

        - ``syndrome`` -- one entry for each row of :meth:`stabilizer_matrix`, as a vector, list,
          array or text

        ALGORITHM:

        Solve for any error with the syndrome, and decode that in the dual codes.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: S = PRM(5, 2, 3).quantum_code()
            sage: error = vector(GF(5), 62)
            sage: error[0], error[31], error[40] = 1, 2, 3
            sage: S.decode(S.syndrome(error)) == error
            True

        .. SEEALSO:: :meth:`syndrome`, :meth:`decoding_radius`
        """
        made = self._construction
        count = self._stabilizer.nrows()
        measured = read_word("syndrome", syndrome, made.field, count)
        positions, inverse = self._solver
        some_error = spread(la.combination(measured, inverse), positions, 2 * made.length)
        parts = []
        for sector, part in zip(made.sectors, made.parts(some_error), strict=True):
            parts.append(sector.low_weight_error(part))
            if parts[-1] is None:
                radius = self.decoding_radius()
                raise DecodingError(f"no error on at most {radius} qudits has this syndrome")
        return made.joined(parts)

    # Other tools

    def stabilizer_array(self) -> Array:
        r"""
        Return :meth:`stabilizer_matrix` as the NumPy integers that qLDPC and galois take.

        The digits of an entry in base `p` are its coefficients in the root of the Conway
        polynomial, whatever modulus the field has.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(4, 1, 1).quantum_code().stabilizer_array()[0].tolist()
            [1, 3, 2, 1, 0, 1, 0, 0, 0, 0, 0, 0]
        """
        return conway_numbers(self._stabilizer)

    def logical_array(self) -> Array:
        r"""
        Return :meth:`logical_operators` as NumPy integers, like :meth:`stabilizer_array`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).quantum_code().logical_array().shape
            (28, 68)
        """
        return conway_numbers(self._logicals)

    def pauli_strings(self, logical: bool = False) -> tuple[str, ...]:
        r"""
        Return each row of the stabilizer of a qubit code as a string of I, X, Y and Z.

        A string has `n + c` letters, the receiver's last.

        INPUT:

        - ``logical`` -- (default: ``False``) whether to give :meth:`logical_operators` instead

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: S = PRM(4, 1, 1).hermitian_quantum_code()
            sage: S.pauli_strings(), S.pauli_strings(logical=True)
            (('IXXXX', 'XYZXI', 'IZZZZ', 'ZXYZI'), ('ZZXZX', 'ZIIZZ'))
        """
        if self.base_field().order() != 2:
            found = f"qudits of size {shown(self.base_field().order())}; call stabilizer_array()"
            raise ValueError(f"pauli_strings() needs a code for qubits, got {found}")
        return pauli_strings(self._logicals if flag("logical", logical) else self._stabilizer)

    def write_mtxe(self, path: str | os.PathLike[str]) -> None:
        r"""
        Write :meth:`stabilizer_matrix` in QDistRnd's MTXE format; a failure keeps an old file.

        INPUT:

        - ``path`` -- the name of the file

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: path = tmp_filename(ext=".mtx")
            sage: PRM(4, 1, 1).hermitian_quantum_code().write_mtxe(path)
            sage: with open(path) as file:
            ....:     print(file.read())
            %%MatrixMarket matrix coordinate complex general
            % Field: GF(2)
            % Hermitian stabilizer code with n = 5, k = 1 and c = 0
            % The last c qudits are the receiver's
            4 5 16
            ...
        """
        target = file_path("path", path)
        made = self._construction
        # This refuses a long code before the formulas for the comments run.
        rows = self._stabilizer
        numbers = f"n = {made.length}, k = {made.dimension} and c = {made.entanglement}"
        title = f"{made.kind} stabilizer code with {numbers}"
        write_whole(target, mtxe_text(rows, [title, "The last c qudits are the receiver's"]))
