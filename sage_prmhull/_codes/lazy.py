"""A ``LinearCode`` that builds nothing until it is asked to, and then minds the limits."""

from __future__ import annotations

import builtins
import sys
from collections.abc import Iterator
from functools import partial
from numbers import Number
from typing import Self, cast

from sage.coding.linear_code import AbstractLinearCode, LinearCode
from sage.misc.latex import latex
from sage.misc.weak_dict import WeakValueDictionary
from sage.modules.free_module import VectorSpace
from sage.rings.finite_rings.element_base import FiniteRingElement
from sage.rings.integer import Integer
from sage.rings.integer_ring import ZZ
from sage.structure.element import CommutativeRingElement, Matrix, Vector
from sage.structure.parent import Parent

from .._bridge.code_arguments import linear_code, require_field, require_length
from .._bridge.matrices import frozen, require_matrix, require_vector
from .._coders import stock
from .._coders.decoders import ErrorErasureDecoder, HalfDistanceDecoder
from .._coders.encoders import GeneratorMatrixEncoder, SystematicEncoder
from .._coders.products import products_of
from .._input.words import any_word, is_word_like, read_word
from .._questions.comparison import hash_of_words, same_words
from .._questions.weights import require_word_list
from .._spaces.foreign import SpaceOwner, space_of
from .._spaces.space import Space
from .._storage import Recipe, Reduction, codes_in, stored_as_called
from .._support import BATCH, budgets, interruptible, shown, with_locked_methods
from .._support.limits import unless_refused

# Longer codes print without their dimension, which may be slow to compute.
_SHORT_LENGTH = 10**60
_classes: dict[type[Space], type] = {}
# A method that arrives at a space which already has a code returns that very code.
# Python's own weak dictionary cleans up in Python code, where an interrupt would be lost.
_codes_in_use = WeakValueDictionary()


def _is_polynomial(value: object) -> bool:
    """Return whether ``value`` may stand for a function, in Sage or in SymPy."""
    is_scalar = isinstance(value, Number | FiniteRingElement)
    is_in_ring = isinstance(value, CommutativeRingElement) and not is_scalar
    return is_in_ring or (hasattr(value, "as_poly") and not hasattr(value, "shape"))


@with_locked_methods
class LazyLinearCode(LinearCode, SpaceOwner):
    """A space as a Sage parent: its words and parameters, printing, comparing and saving."""

    #: The kinds of spaces for which users get this class.
    _kinds: tuple[type[Space], ...] = ()
    #: The default encoder and decoder.
    _default_names = ("GeneratorMatrix", "HalfDistance")
    _registered_encoders: dict[str, type] = {  # noqa: RUF012
        "GeneratorMatrix": GeneratorMatrixEncoder,
        "Systematic": SystematicEncoder,
    }
    _registered_decoders: dict[str, type] = {  # noqa: RUF012
        "ErrorErasure": ErrorErasureDecoder,
        "HalfDistance": HalfDistanceDecoder,
        "InformationSet": stock.InformationSetDecoder,
        "NearestNeighbor": stock.NearestNeighborDecoder,
        "Syndrome": stock.SyndromeDecoder,
    }

    def __init_subclass__(cls, **options: object) -> None:
        super().__init_subclass__(**options)
        if cls.__module__.startswith("sage_prmhull."):
            with_locked_methods(cls)
        if "_kinds" in vars(cls):
            _classes.update(dict.fromkeys(cls._kinds, cls))
            # As in Sage, each class of codes has its own coders.
            cls._registered_encoders = cls._registered_encoders.copy()
            cls._registered_decoders = cls._registered_decoders.copy()

    def _present(self, space: Space, stored: Reduction) -> None:
        """Become the code of ``space``, which is saved as ``stored``."""
        self._space = space
        sources = [(code, code._recipe) for code in codes_in(stored)]
        self._recipe: Recipe = Recipe(stored, sources)
        self._derived_codes: dict[str, Self] = {}
        # Sage's constructor enters its stock coders, which must not replace those of the class.
        self._registered_encoders = self._registered_encoders.copy()
        self._registered_decoders = self._registered_decoders.copy()
        # LinearCode.__init__ would want a matrix and echelonize it.
        AbstractLinearCode.__init__(self, space.field, 1, *self._default_names)
        del self._registered_encoders, self._registered_decoders
        # The length follows afterwards, because Sage 9.5 builds a word of it in that call.
        self._length = Integer(space.length)
        self._facade_for = (self.ambient_space(),)
        _codes_in_use.setdefault(space, self)

    def _as_code(self, space: Space, stored: Reduction) -> Self:
        """Return the code of ``space``; a new one is saved as ``stored``."""
        code = _codes_in_use.get(space)
        if code is None:
            kind = next(kind for kind in type(space).__mro__ if kind in _classes)
            code = Parent.__new__(_classes[kind])
            code._present(space, stored)
        return cast(Self, code)

    def _derived(self, space: Space, method: str, *arguments: object) -> Self:
        """Return the code of ``space``, as the result of ``self.method(*arguments)``."""
        code = self._as_code(space, stored_as_called(self, method, *arguments))
        if not arguments:
            # Like a cached method, so that the result keeps its own encoders and decoders.
            self._derived_codes[method] = code
        return code

    def _partner(self, other: AbstractLinearCode | None) -> Space:
        return self._space if other is None else self._required(other)

    def _over_same_field(self, name: str, other: AbstractLinearCode) -> Space:
        require_field(name, linear_code(name, other).base_field(), self._space.field)
        return space_of(other)

    def _required(self, other: AbstractLinearCode) -> Space:
        space = self._over_same_field("other", other)
        require_length("other", space.length, self._space.length)
        return space

    def _shown_parameters(self) -> tuple[Integer, ...]:
        # Printing must work where the dimension is refused.
        is_short = self.length() < _SHORT_LENGTH
        dimension = unless_refused(self.dimension, budgets.PRINTING) if is_short else None
        return () if dimension is None else (self.length(), dimension)

    def _repr_(self) -> str:
        text = f"{self._space.description() or 'linear code'} over GF({self.base_field().order()})"
        parameters = self._shown_parameters()
        return f"{builtins.list(parameters)} {text}" if parameters else text[0].upper() + text[1:]

    def _latex_(self) -> str:
        parameters = self._shown_parameters()
        text = self._space.description()
        if text is None and parameters:
            return str(super()._latex_())
        prefix = rf"{builtins.list(parameters)}\ " if parameters else ""
        field = str(latex(self.base_field()))
        return rf"{prefix}\textnormal{{{text or 'linear code'} over }}{field}"

    def __reduce__(self) -> Reduction:
        return self._recipe.reduction()

    def __hash__(self) -> int:
        return hash_of_words(self._space)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, AbstractLinearCode) and same_words(self._space, space_of(other))

    def _why_no_polynomial(self, value: object) -> str:
        return (
            f"the word must be a vector, as this code has no points, got the polynomial "
            f"{shown(value)}; test C.evaluate(f) instead, for the code of forms C that has them"
        )

    def __contains__(self, value: object) -> bool:
        if isinstance(value, Vector) and value.parent() is self._facade_for[0]:
            return products_of(self._space).contains(value)
        if _is_polynomial(value):
            raise TypeError(self._why_no_polynomial(value))
        field = self._space.field
        is_ready = isinstance(value, Vector) and value.base_ring() is not ZZ
        try:
            word = cast(Vector, value) if is_ready else any_word("the word", value, field)
        except TypeError:
            # It has no entries of the field. Entries with two meanings are a ValueError.
            return False
        if len(word) != self._space.length:
            return False
        ambient = self.ambient_space()
        return word in ambient and products_of(self._space).contains(ambient(word))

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
            rule = f"len() and lists hold at most {sys.maxsize} items"
            raise ValueError(f"{rule}, but the code has {shown(size)} words; call cardinality()")
        return int(size)

    def _an_element_(self) -> Vector:
        if self._space.is_zero():
            return self.zero()
        require_vector(self.length())
        return frozen(self._space.encode(self.encoder().message_space().gen(0)))

    def __call__(self, m: object) -> Vector:
        require_vector(self.length())
        if not is_word_like(m) or (isinstance(m, Vector) and m.base_ring() is not ZZ):
            return super().__call__(m)
        k = self._space.dimension
        word = read_word("the message", m, self._space.field, k, self._space.length)
        return self.encode(word) if len(word) == k else super().__call__(word)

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
        contains the all-ones word if `Q = q - 1` divides `v > 0` [Sor1991]_.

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

    def zero(self) -> Vector:
        r"""
        Return the zero word.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(2, 2, 1).zero()
            (0, 0, 0, 0, 0, 0, 0)
        """
        return self._space.ambient.zero()

    def list(self) -> builtins.list[Vector]:
        r"""
        Return a new list of all words.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(2, 1, 1).list()
            [(0, 0, 0), (0, 1, 1), (1, 1, 0), (1, 0, 1)]
        """
        require_vector(self.length())
        require_word_list(self._space, int(self.cardinality()))
        return interruptible(lambda: [word for word in iter(self)])  # noqa: C416

    def random_element(self, *args: object, **kwds: object) -> Vector:
        r"""
        Return a uniformly random word; arguments go to the random choice of a message.

        INPUT:

        - ``args``, ``kwds`` -- passed to ``random_element`` of the space of messages

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: D = PRM(16, 4, 20).hull().dual_code()
            sage: D.random_element() in D
            True
        """

        def draw(size: int) -> Vector:
            choose = partial(VectorSpace(self.base_field(), size).random_element, *args, **kwds)
            return choose() if size <= BATCH else interruptible(choose)

        return frozen(self._space.random_word(draw))
