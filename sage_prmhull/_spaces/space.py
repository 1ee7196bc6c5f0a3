"""
What every code can answer, with dense linear algebra as the last resort; and the dual.

A *space* is the mathematics of one code, as a plain Python object. The Sage parent that users get
checks its arguments and asks its space. A space also states *facts* about its words, which shorten
the work on its distance. Each of them is a theorem, so an override must check its hypotheses.
"""

from __future__ import annotations

from collections.abc import Callable, Hashable, Iterator, Sequence
from typing import NamedTuple

import numpy as np
from sage.misc.weak_dict import WeakValueDictionary
from sage.modules.free_module import FreeModule_generic, VectorSpace
from sage.structure.element import Matrix, Vector

from .._arrays.arithmetic import Arithmetic, arithmetic_of, array_field
from .._arrays.elements import ArrayField
from .._arrays.maps import Group, SemimonomialMap, constacyclic_shift
from .._bridge import linear_algebra as la
from .._bridge.matrices import frozen, require_matrix, require_vector, restricted
from .._bridge.matrix_spaces import row_matrix
from .._prm.formulas.weights import Weights
from .._recursion.parameters import Parameters
from .._support import Array, CacheOwner, Element, Field, cached_attribute, shown
from .._support.limits import power, unless_refused

#: Up to this length, dense linear algebra takes no more than seconds.
SHORT = 3000
# After so many constructions, a code is no longer named by them, and its origin is flattened.
_MOST_NAMED_STEPS = 10


class _FlatOrigin:
    """Stands for a nested origin, which Python could not compare beyond some depth."""


_flat_origins = WeakValueDictionary()


class LostPosition(NamedTuple):
    """One position of ``whole``, a transitive code that is neither zero nor the whole space."""

    whole: Space
    is_punctured: bool = False


class NoAlgebraicDecoder(Exception):
    """A space has no decoder of its own for a word, so that a search has to find the codeword."""


class Space(CacheOwner):
    """
    The words of a code, with one fixed basis. Nothing is built before it is asked for.

    A subclass gives ``_build_generator``, or ``_build_echelon`` if that is its basis, and overrides
    what it knows better. Arguments come already checked.
    """

    in_echelon_form = False
    #: Whether the generator matrix passes through arrays, which take more memory than Sage does.
    builds_arrays = True
    #: The rows, perhaps dependent, if the space was given as nothing but their span.
    given_rows: Matrix | None = None
    #: A construction that puts several questions to its parts for each of its own counts more.
    height_gain = 1

    def __init__(
        self,
        field: Field,
        length: int,
        origin: Hashable = None,
        parts: Sequence[Space] = (),
        steps: int = 0,
    ) -> None:
        super().__init__()
        self.field = field
        self.q = int(field.order())
        self.length = length
        #: How the space was made. Over one field, equal origins mean the same words and basis.
        self.origin = object() if origin is None else origin
        #: How many constructions lead here, through the ``parts`` that this one was made from.
        self.steps: int = max([steps, *(part.steps + 1 for part in parts)])
        if self.ends_a_long_chain:
            self.origin = _flat_origins.setdefault((field, self.origin), _FlatOrigin())
        #: How deep a question goes until it meets a first code or a cut; see ``cuts.py``.
        self.height: int = max((part.height + self.height_gain for part in parts), default=0)
        self.cuts_below: frozenset[Space] = frozenset().union(*(x.cuts_below for x in parts))

    @property
    def ends_a_long_chain(self) -> bool:
        return self.steps >= _MOST_NAMED_STEPS

    def description(self) -> str | None:
        """Return the words that follow [n, k] in print, if they say more than "linear code"."""
        return None

    def name(self) -> str:
        """Return the words for this code inside the description of another."""
        if not self.ends_a_long_chain and (description := self.description()):
            return description
        k = unless_refused(lambda: self.dimension)
        return (
            f"a code of length {shown(self.length)}"
            if k is None
            else f"a [{self.length}, {k}] code"
        )

    def key(self) -> Hashable:
        """Return a value that is equal exactly for equal codes, or ``None`` if none is known."""
        return None

    @property
    def arithmetic(self) -> Arithmetic:
        return arithmetic_of(self.field)

    @property
    def arrays(self) -> ArrayField:
        """The field for work that does not need its tables."""
        return array_field(self.field)

    @property
    def original(self) -> Space:
        """The first space that this one is equivalent to, by the way that it was made."""
        return self

    def from_original(self, word: Vector) -> Vector:
        """Return a word of ``original`` as a word of this space."""
        return word

    def map_from_original(self) -> SemimonomialMap | None:
        """Return the map of ``from_original``, unless it changes the field."""
        return SemimonomialMap(np.arange(self.length), np.full(self.length, self.arrays.one))

    @property
    def unscaled(self) -> Space:
        """The first space that this one is a scaling of, by the way that it was made."""
        return self

    @cached_attribute
    def total_multipliers(self) -> Array:
        """The factors of that scaling."""
        return np.full(self.length, self.arrays.one)

    # Size

    def known_dimension(self) -> int | None:
        """Return the dimension if it needs no matrix."""
        return None

    def _find_dimension(self) -> int:
        return self.echelon.nrows()

    @cached_attribute
    def dimension(self) -> int:
        known = self.known_dimension()
        return int(self._find_dimension() if known is None else known)

    def quick_dimension(self) -> int | None:
        """Return the dimension, unless that takes long."""
        return self.dimension if self.length <= SHORT else unless_refused(self.known_dimension)

    def is_zero(self) -> bool:
        return self.dimension == 0

    def is_whole(self) -> bool:
        return self.dimension == self.length

    def word_count(self, dimension: int) -> int:
        """Return the size of a space of this dimension over the field."""
        return power("the number of words,", self.q, dimension)

    @property
    def ambient(self) -> FreeModule_generic:
        require_vector(self.length)
        return VectorSpace(self.field, self.length)

    # Matrices

    def _build_generator(self) -> Matrix:
        raise NotImplementedError

    @cached_attribute
    def generator(self) -> Matrix:
        if self.in_echelon_form:
            return self.echelon
        require_vector(self.length)
        require_matrix(self.dimension, self.length, None if self.builds_arrays else self.field)
        if self.is_zero():
            return frozen(la.zero_matrix(self.field, 0, self.length))
        return frozen(self._build_generator())

    @property
    def has_matrix(self) -> bool:
        """Whether the generator matrix, or the echelon form that it comes from, is built."""
        return "generator" in vars(self) or "echelon" in vars(self)

    def _build_echelon(self) -> Matrix:
        return la.echelon_form(self.generator)

    @cached_attribute
    def echelon(self) -> Matrix:
        """The basis in reduced echelon form."""
        require_vector(self.length)
        known = self.known_dimension()
        if known == 0:
            return frozen(la.zero_matrix(self.field, 0, self.length))
        self._require_echelon(known or 1)
        return frozen(self._build_echelon())

    def _require_echelon(self, rows: int) -> None:
        la.require_linear_algebra(self.field, rows, self.length)

    def columns(self, positions: list[int]) -> Matrix:
        """Return these columns of some basis."""
        return la.columns_at(self.generator, positions)

    def rank_on(self, positions: list[int]) -> int:
        """Return the rank of these distinct columns."""
        # Fewer columns than the dual distance are independent.
        if not self.is_zero() and len(positions) < self.dual.designed_distance <= self.length:
            return len(positions)
        return la.rank(self.columns(positions))

    def _find_information_set(self) -> Array:
        return np.array(la.echelon_pivots(self.echelon), dtype=np.int64)

    @cached_attribute
    def information_set(self) -> Array:
        """The pivots of the echelon form."""
        return self._find_information_set()

    def first_pivots(self, count: int) -> Array:
        return self.information_set[:count]

    def is_information_set(self, positions: list[int]) -> bool:
        if not len(positions) == len(set(positions)) == self.dimension:
            return False
        require_vector(self.length)
        if self.is_whole() or sorted(positions) == self.information_set.tolist():
            return True
        la.require_linear_algebra(self.field, len(positions), len(positions))
        return la.rank(self.columns(positions)) == len(positions)

    def generator_on(self, positions: list[int]) -> Matrix:
        """Return the basis that is the identity on an information set."""
        if not self.is_information_set(positions):
            rule = f"an information set, of {shown(self.dimension)} distinct positions"
            raise ValueError(f"systematic_positions must be {rule}, got {shown(tuple(positions))}")
        order = np.concatenate([positions, np.delete(np.arange(self.length), positions)])
        return frozen(la.systematic_form(self.generator, order)[0])

    def _build_dual(self) -> Space:
        return Dual(self)

    @cached_attribute
    def dual(self) -> Space:
        dual = self._build_dual()
        vars(dual).setdefault("dual", self)
        return dual

    @property
    def smaller_side(self) -> Space:
        """The space or its dual, whichever has the smaller dimension."""
        require_vector(self.length)
        return self if 2 * self.dimension <= self.length else self.dual

    # Words

    @property
    def word_work(self) -> int:
        """The estimated steps to make one word and to test it, without a matrix."""
        return 500 * self.length

    def encode_systematic(self, symbols: Vector) -> Vector:
        """Return the word with these symbols on the information set."""
        return la.combination(symbols, self.echelon)

    def _encode(self, message: Vector) -> Vector:
        return la.combination(message, self.generator)

    def encode(self, message: Vector) -> Vector:
        """Return the combination of the basis with these coefficients."""
        require_vector(self.length)
        return self.encode_systematic(message) if self.in_echelon_form else self._encode(message)

    @cached_attribute
    def inverse_on_information_set(self) -> Matrix:
        return la.inverse(la.columns_at(self.generator, self.information_set))

    def _unencode(self, word: Vector, check: bool) -> Vector | None:
        return self._from_information_set(word, check)

    def _from_information_set(self, word: Vector, check: bool) -> Vector | None:
        if check and not self.contains(word):
            return None
        symbols = restricted(word, self.information_set.tolist())
        if self.in_echelon_form:
            return symbols
        return la.combination(symbols, self.inverse_on_information_set)

    def unencode(self, word: Vector, check: bool = True) -> Vector | None:
        """Invert ``encode``; return ``None`` if the check shows that ``word`` is no codeword."""
        if self.in_echelon_form:
            return self._from_information_set(word, check)
        return self._unencode(word, check)

    def contains(self, word: Vector) -> bool:
        return bool(self.encode_systematic(restricted(word, self.information_set.tolist())) == word)

    def contains_rows(self, rows: Matrix) -> bool:
        """Return whether all rows are words, by one product with the smaller of two matrices."""
        if self.smaller_side is not self:
            return bool(la.pairing(rows, self.dual.generator).is_zero())
        echelon = self.echelon
        return bool(la.product(la.columns_at(rows, la.echelon_pivots(echelon)), echelon) == rows)

    def is_orthogonal_to(self, word: Vector) -> bool:
        return bool((self.generator * row_matrix(word).transpose()).is_zero())

    def is_known_orthogonal(self, other: Space, e: int) -> bool:
        """Return whether the space pairs to zero with ``other`` by the way that it was made."""
        return False

    def known_gram_rank(self, e: int) -> int | None:
        """Return the rank of its pairing with itself, if the space was made to have that rank."""
        return None

    def random_word(self, draw: Callable[[int], Vector]) -> Vector:
        """Return a uniform word, where ``draw`` gives uniform vectors of any length."""
        require_vector(self.length)
        return self.encode(draw(self.dimension))

    # Facts

    def known_distance(self) -> int | None:
        """Return the minimum distance of a nonzero space, if a formula gives it."""
        return None

    def is_known_mds(self) -> bool:
        """Return whether formulas show that the space meets Singleton's bound, or is zero."""
        distance = self.known_distance()
        k = self.known_dimension()
        return k == 0 or (distance is not None and distance == self.length - self.dimension + 1)

    def prm_parameters(self) -> Parameters | None:
        """Return the parameters if this is a PRM code, for the formulas that only those have."""
        return None

    def known_weights(self) -> Weights | None:
        """Return the weight distribution, if a formula of the space's own gives it."""
        return None

    def known_minimum_weight_count(self) -> int | None:
        """Return the number of words of minimum weight of a nonzero space, if a formula does."""
        return None

    def known_hierarchy(self) -> Callable[[int], int] | None:
        """Return the map from r to the generalized weight d_r, if a formula gives them all."""
        return None

    def lost_position(self) -> LostPosition | None:
        """Return how these words come from a transitive code, up to a position that is zero."""
        return None

    def direct_summands(self) -> list[Space]:
        """Return the spaces that this one is made of side by side, if it was made so."""
        return []

    def tensor_factors(self) -> list[Space]:
        """Return the two spaces that this one is the product of, if it was made so."""
        return []

    @property
    def designed_distance(self) -> int:
        """A proved lower bound on the weight of nonzero words, which needs no matrix."""
        return self.known_distance() or 1

    def low_weight_words(self) -> Iterator[Vector]:
        """Yield a few vectors that are likely to be words of minimum weight. Callers check."""
        return iter(())

    def weight_divisor(self) -> int:
        """Return a proved divisor of all weights, which needs no matrix."""
        return 1

    def sums_to_zero(self) -> bool:
        """Return whether the entries of each word are known to sum to zero."""
        return False

    def has_minimum_word_with_nonzero_sum(self) -> bool:
        """Return whether some word of minimum weight is known not to sum to zero."""
        return False

    def is_transitive(self) -> bool:
        """Return whether monomial maps of the space are known to take any position to any other."""
        return False

    def known_cyclic_code(self) -> Space | None:
        """Return a ``Cyclic`` space with just these words, if that needs no matrix."""
        return None

    def griesmer_weights(self) -> int:
        """Return how many generalized Hamming weights are known to meet the Griesmer bound."""
        return 1

    # Symmetries

    def symmetries(self) -> Iterator[SemimonomialMap]:
        """Offer maps that may well preserve the space. The search checks each before it uses it."""
        return iter(())

    def shift_constant(self) -> Element | None:
        """Return the only constant for which a proper nonzero space can be constacyclic, if any."""
        side = self.smaller_side
        k = side.dimension
        rows = side.echelon
        # The first k positions must be an information set. Then the shift of the last row is zero
        # at all of them but the first, so it must be a multiple of the first row.
        product = rows[k - 1, k - 1] * rows[k - 1, self.length - 1] * rows[0, k] if k else 0
        if not product:
            return None
        return ~product if side is self else product

    def shifts(self) -> Iterator[SemimonomialMap]:
        """Offer the cyclic or constacyclic shift. This needs a matrix."""
        if (constant := self.shift_constant()) is not None:
            yield constacyclic_shift(self.arrays, self.length, self.arrays.entries([constant]))

    def known_group(self, equivalence: str) -> Group | None:
        """Return the whole automorphism group of this kind, if a formula gives it."""
        return None

    # Decoding

    def correct(self, word: Vector, erased: Array, budget: int) -> Vector | None:
        """
        Return the codeword with 2 errors + erasures <= ``budget`` < ``designed_distance``.

        If there is none, the result is ``None`` or any codeword.
        """
        raise NoAlgebraicDecoder


class Dual(Space):
    """The dual of a space, with its basis in echelon form."""

    in_echelon_form = True

    def __init__(self, primal: Space) -> None:
        super().__init__(primal.field, primal.length, ("dual", primal.origin), [primal])
        self.primal = primal

    def description(self) -> str | None:
        return self.primal.description() and self.name()

    def name(self) -> str:
        return f"dual of {self.primal.name()}"

    def key(self) -> Hashable:
        key = self.primal.key()
        return None if key is None else ("dual", key)

    def known_dimension(self) -> int | None:
        known = self.primal.known_dimension()
        return None if known is None else self.length - known

    def _find_dimension(self) -> int:
        return self.length - self.primal.dimension

    def is_zero(self) -> bool:
        return self.primal.is_whole()

    def _require_echelon(self, rows: int) -> None:
        require_matrix(rows, self.length, self.field)
        la.require_linear_algebra(self.field, self.primal.dimension, self.length)

    def _build_echelon(self) -> Matrix:
        return la.kernel(self.primal.generator)

    def contains(self, word: Vector) -> bool:
        return self.primal.is_orthogonal_to(word)

    def is_orthogonal_to(self, word: Vector) -> bool:
        return self.primal.contains(word)

    @property
    def word_work(self) -> int:
        return self.primal.word_work

    def symmetries(self) -> Iterator[SemimonomialMap]:
        return (g.on_dual(self.arrays) for g in self.primal.symmetries())

    def is_transitive(self) -> bool:
        return self.primal.is_transitive()

    def direct_summands(self) -> list[Space]:
        return [part.dual for part in self.primal.direct_summands()]

    def known_cyclic_code(self) -> Space | None:
        cyclic = self.primal.known_cyclic_code()
        return cyclic and cyclic.dual

    def known_group(self, equivalence: str) -> Group | None:
        group = self.primal.known_group(equivalence)
        return group and group.mapped(lambda g: g.on_dual(self.arrays))

    def known_distance(self) -> int | None:
        # The dual of an MDS code is MDS.
        k = self.primal.known_dimension()
        return k + 1 if k is not None and self.primal.is_known_mds() else None
