"""A ``LinearCode`` that builds nothing until it is asked to, and then minds the limits."""

from __future__ import annotations

import builtins
import sys
from collections.abc import Hashable, Iterator
from functools import cached_property
from typing import Any, ClassVar

from sage.coding.linear_code import AbstractLinearCode, LinearCode, LinearCodeGeneratorMatrixEncoder
from sage.matrix.constructor import matrix
from sage.rings.integer import Integer
from sage.structure.element import Matrix, Vector

from .._arguments import choice
from .._limits import power, require
from .._messages import shown
from .._storage import Reduction, stored_as_called
from . import stock, weights
from .matrices import frozen, require_linear_algebra, require_matrix, require_vector

# Longer codes print and hash without their dimension, which may be slow to compute.
_SHORT_LENGTH = 10**60


class LazyLinearCode(LinearCode):
    """
    The common part of all codes of the package.

    A subclass gives ``_find_dimension``, ``_build_generator_matrix`` and ``_description``, and
    overrides the other private methods where it knows better.
    """

    _registered_encoders: ClassVar[dict[str, Any]] = {
        "GeneratorMatrix": LinearCodeGeneratorMatrixEncoder
    }
    _registered_decoders: ClassVar[dict[str, Any]] = {}
    _default_names = ("GeneratorMatrix", "Syndrome")
    #: The public call that made this code, as (owner, method name, arguments...).
    _recipe: tuple[Any, ...] | None = None

    def __init__(self, field: Any, length: int) -> None:
        # LinearCode.__init__ would want a matrix and echelonize it.
        AbstractLinearCode.__init__(self, field, 1, *self._default_names)
        # The length follows afterwards, because Sage 9.5 builds a word of it in that call.
        self._length = Integer(length)
        self._facade_for = (self.ambient_space(),)
        # The call also registers the stock classes each time, so ours must follow it.
        self._registered_encoders["Systematic"] = stock.SystematicEncoder
        self._registered_decoders["Syndrome"] = stock.SyndromeDecoder
        self._registered_decoders["NearestNeighbor"] = stock.NearestNeighborDecoder

    def _find_dimension(self) -> int:
        raise NotImplementedError

    def _build_generator_matrix(self) -> Matrix:
        raise NotImplementedError

    def _description(self) -> str:
        raise NotImplementedError

    def _short_name(self) -> str:
        return self._description()

    def _find_distance(self) -> int:
        return next(weight for weight, count in enumerate(self._weights) if weight and count)

    def _is_zero(self) -> bool:
        return bool(self.dimension() == 0)

    def _holds(self, word: Vector) -> bool:
        return self.syndrome(word).is_zero()

    def _canonical_key(self) -> Hashable:
        """Return a value that only codes with the same words share, or ``None`` if unknown."""
        return None

    def _known_hull_dimension(self) -> int | None:
        """Return the hull dimension if it needs no matrix; it can tell two codes apart."""
        return None

    @cached_property
    def _dimension(self) -> Integer:
        return Integer(self._find_dimension())

    @cached_property
    def _generator_matrix(self) -> Matrix:
        require_vector(self.length())
        require_matrix(self.dimension(), self.length())
        if self.dimension() == 0:
            return frozen(matrix(self.base_field(), 0, self.length()))
        return frozen(self._build_generator_matrix())

    @cached_property
    def _weights(self) -> tuple[Integer, ...]:
        require_vector(self.length())
        return weights.weight_distribution(self)

    def _shown_parameters(self) -> tuple[Integer, ...]:
        return (self.length(), self.dimension()) if self.length() < _SHORT_LENGTH else ()

    def _repr_(self) -> str:
        text = f"{self._description()} over GF({self.base_field().order()})"
        parameters = self._shown_parameters()
        return f"{builtins.list(parameters)} {text}" if parameters else text[0].upper() + text[1:]

    def _latex_(self) -> str:
        parameters = self._shown_parameters()
        prefix = rf"{builtins.list(parameters)}\ " if parameters else ""
        return rf"{prefix}\textnormal{{{self._description()} over }}{self.base_field()._latex_()}"

    def __reduce__(self) -> Reduction:
        assert self._recipe is not None
        return stored_as_called(*self._recipe)

    def __hash__(self) -> int:
        return hash((self.base_field().order(), self.length(), self._shown_parameters()))

    def __eq__(self, other: object) -> bool:
        if self is other:
            return True
        if not isinstance(other, AbstractLinearCode):
            return False
        if self.base_field() != other.base_field() or self.length() != other.length():
            return False
        if isinstance(other, LazyLinearCode):
            keys = self._canonical_key(), other._canonical_key()
            if None not in keys:
                return keys[0] == keys[1]
            if self._same_recipe(other):
                return True
            hulls = self._known_hull_dimension(), other._known_hull_dimension()
            if None not in hulls and hulls[0] != hulls[1]:
                return False
        k = self.dimension()
        if k != other.dimension():
            return False
        if k in (0, self.length()):
            return True
        require_linear_algebra(self.base_field(), 2 * k, self.length())
        return self.generator_matrix().stack(other.generator_matrix().dense_matrix()).rank() == k

    def _same_recipe(self, other: LazyLinearCode) -> bool:
        mine, theirs = self._recipe, other._recipe
        return mine is not None and theirs is not None and mine[1] == theirs[1] and mine == theirs

    def __contains__(self, word: Any) -> bool:
        if not isinstance(word, Vector) or len(word) != self.length():
            return False
        space = self.ambient_space()
        if word.parent() is not space:
            if word not in space:
                return False
            word = space(word)
        if self.dimension() in (0, self.length()):
            return bool(self.dimension()) or word.is_zero()
        return self._holds(word)

    def __iter__(self) -> Iterator[Vector]:
        require_vector(self.length())
        return super().__iter__() if self.dimension() else iter([self.zero()])

    def __getitem__(self, index: Any) -> Vector:
        require_vector(self.length())
        require_matrix(self.dimension(), self.length())
        return self.zero() if self.dimension() == 0 and index == 0 else super().__getitem__(index)

    def __len__(self) -> int:
        size = self.cardinality()
        if size > sys.maxsize:
            raise ValueError(
                f"len() and lists hold at most {sys.maxsize} items, but the code has "
                f"{shown(size)} words; call cardinality()"
            )
        return int(size)

    def _an_element_(self) -> Vector:
        return frozen(self.generator_matrix().row(0)) if self.dimension() else self.zero()

    def dimension(self) -> Integer:
        r"""
        Return the dimension.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).dimension()
            896
            sage: PRM(101, 12, 333).hull().dimension().ndigits()
            22
        """
        return self._dimension

    def cardinality(self) -> Integer:
        r"""
        Return the number of words.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 2, 1).cardinality()
            27
        """
        return Integer(stock.word_count(self, self.dimension()))

    def generator_matrix(self, encoder_name: str | None = None, **kwargs: Any) -> Matrix:
        r"""
        Return the generator matrix, which is immutable.

        For a PRM code, row `i` is the evaluation of monomial `i` of ``monomials()``.

        INPUT:

        - ``encoder_name`` -- (optional) return the matrix of this encoder instead
        - ``kwargs`` -- passed to that encoder

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 2).generator_matrix()
            [0 1 1 1]
            [0 1 2 0]
            [1 1 1 0]
            sage: PRM(3, 1, 2).generator_matrix("Systematic")
            [1 0 0 2]
            [0 1 0 2]
            [0 0 1 2]
        """
        if encoder_name is None:
            return self._generator_matrix
        return self.encoder(encoder_name, **kwargs).generator_matrix()

    def parity_check_matrix(self) -> Matrix:
        r"""
        Return the generator matrix of the dual code.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 2).parity_check_matrix()
            [1 1 1 1]
        """
        return self.dual_code().generator_matrix()

    def minimum_distance(self, algorithm: str | None = None) -> Integer:
        r"""
        Return the minimum distance; for a zero code, 0.

        A formula gives it for PRM codes, their duals and their Euclidean hulls. Other codes
        are enumerated.

        INPUT:

        - ``algorithm`` -- (optional) ``"gap"`` or ``"guava"``, to have Sage search instead

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(7, 4, 10).minimum_distance()
            196
            sage: C = PRM(GF(9, "a", modulus=[1, 0, 1]), 2, 1)
            sage: C.minimum_distance(), C.minimum_distance(algorithm="gap")
            (81, 81)
        """
        if algorithm is not None:
            choice("algorithm", algorithm, ("gap", "guava"))
        if self._is_zero():
            return Integer(0)
        if algorithm is not None:
            return Integer(stock.over_default_field(self).minimum_distance(algorithm))
        return Integer(self._find_distance())

    def weight_distribution(self, algorithm: str | None = None) -> builtins.list[Integer]:
        r"""
        Return a new list whose entry `w` is the number of words of weight `w`.

        INPUT:

        - ``algorithm`` -- (optional) ``"gap"``, ``"binary"`` or ``"leon"``, to have Sage count

        ALGORITHM:

        Enumerate the smaller of the code and its dual, and apply MacWilliams's identity.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(2, 2, 1).weight_distribution()
            [1, 0, 0, 0, 7, 0, 0, 0]
            sage: PRM(257, 1, 1).weight_distribution()[257]
            66048
        """
        if algorithm is not None:
            choice("algorithm", algorithm, ("gap", "binary", "leon"))
            if self.dimension():
                return stock.over_default_field(self).weight_distribution(algorithm)
        return builtins.list(self._weights)

    spectrum = weight_distribution

    def support(self) -> builtins.list[int]:
        r"""
        Return the weights that occur.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 2, 2).support()
            [0, 6, 9, 12]
        """
        return [weight for weight, count in enumerate(self._weights) if count]

    def zero(self) -> Vector:
        r"""
        Return the zero word.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(2, 2, 1).zero()
            (0, 0, 0, 0, 0, 0, 0)
        """
        require_vector(self.length())
        return self.ambient_space().zero()

    @stock.before_stock_method
    def __call__(self, m: Any) -> None:
        require_vector(self.length())

    @stock.before_stock_method
    def random_element(self, *args: Any, **kwds: Any) -> None:
        require_vector(self.length())

    @stock.before_stock_method
    def punctured(self, L: Any) -> None:
        require_vector(self.length())

    @stock.before_stock_method
    def extended_code(self) -> None:
        require_vector(self.length())

    @stock.before_stock_method
    def list(self) -> None:
        require_vector(self.length())
        stock.require_word_list(self, int(self.cardinality()))

    @stock.before_stock_method
    def permutation_automorphism_group(self, algorithm: str = "partition") -> None:
        if algorithm == "partition" and self.base_field().order() > 2:
            stock.require_word_list(self, int(self.cardinality()))

    @stock.before_stock_method
    def cosetGraph(self) -> None:
        cosets = stock.word_count(self, self.length() - self.dimension())
        stock.require_word_list(self, cosets * int(self.length() * self.base_field().order()))

    @stock.before_stock_method
    def binomial_moment(self, i: Any) -> None:
        require_vector(self.length())
        if self.minimum_distance() <= i <= self.length() - self.dual_code().minimum_distance():
            subsets = power("the number of subsets,", 2, int(self.length()))
            require("a list of {} subsets", subsets, memory=1000 * subsets)

    @stock.before_stock_method
    def product_code(self, other: Any) -> None:
        rows, columns = self.dimension() * other.dimension(), self.length() * other.length()
        require_linear_algebra(self.base_field(), rows, columns)
