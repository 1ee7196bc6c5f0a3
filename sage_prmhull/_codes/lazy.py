"""A ``LinearCode`` that builds nothing until it is asked to, and then minds the limits."""

from __future__ import annotations

import builtins
import sys
from collections.abc import Iterator
from itertools import chain
from typing import Self, cast

from sage.coding.information_set_decoder import LinearCodeInformationSetDecoder
from sage.coding.linear_code import AbstractLinearCode, LinearCode, LinearCodeGeneratorMatrixEncoder
from sage.misc.latex import latex
from sage.rings.integer import Integer
from sage.structure.element import Matrix, Vector
from sage.structure.parent import Parent

from .._bridge.matrices import frozen, require_linear_algebra, require_matrix, require_vector
from .._coders import stock
from .._spaces.comparison import same_words
from .._spaces.space import Space
from .._spaces.spanned import SpaceOwner, space_of
from .._storage import Reduction, stored_as_called
from .._support.arguments import choice
from .._support.limits import power, require
from .._support.messages import shown
from .registry import class_for, codes_in_use

# Longer codes print and hash without their dimension, which may be slow to compute.
_SHORT_LENGTH = 10**60


class LazyLinearCode(LinearCode, SpaceOwner):
    """A space as a Sage parent: its words and parameters, printing, comparing and saving."""

    _default_names = ("GeneratorMatrix", "Syndrome")

    def _coder_classes(self) -> tuple[dict[str, type], dict[str, type]]:
        """Return the encoders and the decoders by name."""
        encoders = {
            "GeneratorMatrix": LinearCodeGeneratorMatrixEncoder,
            "Systematic": stock.SystematicEncoder,
        }
        decoders = {
            "InformationSet": LinearCodeInformationSetDecoder,
            "NearestNeighbor": stock.NearestNeighborDecoder,
            "Syndrome": stock.SyndromeDecoder,
        }
        return encoders, decoders

    def _present(self, space: Space, stored: Reduction) -> None:
        """Become the code of ``space``, which is saved as ``stored``."""
        self._space, self._stored = space, stored
        self._kept: dict[str, Self] = {}
        self._registered_encoders, self._registered_decoders = self._coder_classes()
        # LinearCode.__init__ would want a matrix and echelonize it.
        AbstractLinearCode.__init__(self, space.field, 1, *self._default_names)
        # That call enters the stock classes over ours.
        self._registered_encoders, self._registered_decoders = self._coder_classes()
        # The length follows afterwards, because Sage 9.5 builds a word of it in that call.
        self._length = Integer(space.length)
        self._facade_for = (self.ambient_space(),)
        codes_in_use.setdefault(space, self)

    def _derived(self, space: Space, method: str, *arguments: object) -> Self:
        """Return the code of ``space``, as the result of ``self.method(*arguments)``."""
        code = codes_in_use.get(space)
        if code is None:
            code_class = cast(type[LazyLinearCode], class_for(space))
            code = Parent.__new__(code_class)
            code._present(space, stored_as_called(self, method, *arguments))
        if not arguments:
            # Like a cached method, so that the result keeps its own encoders and decoders.
            self._kept[method] = cast(Self, code)
        return cast(Self, code)

    def _shown_parameters(self) -> tuple[Integer, ...]:
        return (self.length(), self.dimension()) if self.length() < _SHORT_LENGTH else ()

    def _repr_(self) -> str:
        text = f"{self._space.description()} over GF({self.base_field().order()})"
        parameters = self._shown_parameters()
        return f"{builtins.list(parameters)} {text}" if parameters else text[0].upper() + text[1:]

    def _latex_(self) -> str:
        parameters, text = self._shown_parameters(), self._space.description()
        prefix = rf"{builtins.list(parameters)}\ " if parameters else ""
        return rf"{prefix}\textnormal{{{text} over }}" + str(latex(self.base_field()))

    def __reduce__(self) -> Reduction:
        return self._stored

    def __hash__(self) -> int:
        return hash((self.base_field().order(), self.length(), self._shown_parameters()))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, AbstractLinearCode) and same_words(self._space, space_of(other))

    def __contains__(self, word: object) -> bool:
        if not isinstance(word, Vector) or len(word) != self.length():
            return False
        ambient = self.ambient_space()
        if word.parent() is ambient:
            return self._space.holds(word)
        return word in ambient and self._space.holds(ambient(word))

    def __iter__(self) -> Iterator[Vector]:
        require_vector(self.length())
        return super().__iter__() if self.dimension() else iter([self.zero()])

    def __getitem__(self, index: int) -> Vector:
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
        return Integer(self._space.dimension)

    def cardinality(self) -> Integer:
        r"""
        Return the number of words.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 2, 1).cardinality()
            27
        """
        return Integer(self._space.word_count(self._space.dimension))

    def generator_matrix(self, encoder_name: str | None = None, **kwargs: object) -> Matrix:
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
            return self._space.generator
        return self.encoder(encoder_name, **kwargs).generator_matrix()

    def parity_check_matrix(self) -> Matrix:
        r"""
        Return the generator matrix of the dual code.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 2).parity_check_matrix()
            [1 1 1 1]
        """
        return self._space.dual.generator

    def dual_code(self) -> Self:
        r"""
        Return the dual code, whose own dual is this code again.

        The dual of a PRM code of order `v` is the PRM code of order `mQ - v`, except that it also
        holds the all-ones word if `Q = q - 1` divides `v > 0`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(5, 2, 3).dual_code()
            [31, 21] projective Reed-Muller code PRM(5, 2, 5) over GF(5)
            sage: D = PRM(5, 2, 4).dual_code(); D
            [31, 16] dual of PRM(5, 2, 4) over GF(5)
            sage: D.minimum_distance(), D.dual_code() == PRM(5, 2, 4)
            (6, True)
        """
        return self._derived(self._space.dual, "dual_code")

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
        if self._space.is_zero():
            return Integer(0)
        if algorithm is not None:
            return Integer(stock.over_default_field(self).minimum_distance(algorithm))
        return Integer(self._space.distance)

    def minimum_weight_codeword(self) -> Vector:
        r"""
        Return a word of minimum weight; for a zero code, the zero word.

        ALGORITHM:

        For a PRM code with `v - 1 = rQ + s` and `0 \leq s < Q`, evaluate Sørensen's form
        `x_0 \prod_{i=1}^{r} (x_0^Q - x_i^Q) \prod_{j=1}^{s} (x_{r+1} - a_j x_0)` with distinct
        `a_j`.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: C = PRM(7, 4, 10)
            sage: word = C.minimum_weight_codeword()
            sage: word in C, word.hamming_weight()
            (True, 196)
        """
        if self._space.is_zero():
            return self.zero()
        words, distance = self._space.light_words(), self._space.distance
        return next(word for word in chain(words, self) if word.hamming_weight() == distance)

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
        weights = self._space.weights
        counts = [Integer(0)] * (self._space.length + 1)
        for weight, count in weights.items():
            counts[weight] = Integer(count)
        return counts

    spectrum = weight_distribution

    def support(self) -> builtins.list[int]:
        r"""
        Return the weights that occur.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 2, 2).support()
            [0, 6, 9, 12]
        """
        return builtins.list(self._space.weights)

    def zero(self) -> Vector:
        r"""
        Return the zero word.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(2, 2, 1).zero()
            (0, 0, 0, 0, 0, 0, 0)
        """
        return self._space.ambient.zero()

    @stock.before_stock_method
    def __call__(self, m: object) -> None:
        require_vector(self.length())

    @stock.before_stock_method
    def random_element(self, *args: object, **kwds: object) -> None:
        require_vector(self.length())

    @stock.before_stock_method
    def punctured(self, L: object) -> None:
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
    def binomial_moment(self, i: int) -> None:
        require_vector(self.length())
        if self.minimum_distance() <= i <= self.length() - self.dual_code().minimum_distance():
            subsets = power("the number of subsets,", 2, int(self.length()))
            require("a list of {} subsets", subsets, memory=1000 * subsets)

    @stock.before_stock_method
    def product_code(self, other: LinearCode) -> None:
        rows, columns = self.dimension() * other.dimension(), self.length() * other.length()
        require_linear_algebra(self.base_field(), rows, columns)
