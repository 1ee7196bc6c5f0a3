"""The encoders, in Sage's framework."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Self

from sage.coding.encoder import Encoder, EncodingError
from sage.coding.linear_code import LinearCode, LinearCodeGeneratorMatrixEncoder
from sage.coding.linear_code_no_metric import LinearCodeSystematicEncoder
from sage.structure.element import Matrix, Vector
from sage.structure.parent import Parent

from .._bridge.code_arguments import linear_code, position_list
from .._bridge.linear_algebra import combination
from .._bridge.matrices import require_vector, restricted
from .._input.words import read_word
from .._spaces.foreign import SpaceOwner, space_of
from .._spaces.prm import PRMSpace
from .._spaces.space import SHORT
from .._support import Polynomial, named_by_the_package, shown, with_locked_methods
from . import SpaceCoder
from .products import products_of


@with_locked_methods
class _SpaceEncoder(SpaceCoder, Encoder):
    def __init__(self, code: LinearCode) -> None:
        Encoder.__init__(self, linear_code("code", code))
        self._space = space_of(code)
        self._products = products_of(self._space)

    def _works_like(self, other: Self) -> bool:
        if self.code() != other.code():
            return False
        has_same_origin = self._space.origin == space_of(other.code()).origin
        return bool(has_same_origin or self.generator_matrix() == other.generator_matrix())

    def _read(self, message: object) -> Vector:
        if self._space.length > SHORT:
            require_vector(self._space.length)
        return read_word("the message", message, self._space.field, self._space.dimension)

    def _word(self, message: object) -> Vector:
        return self._products.encode(self._read(message))

    def _message(self, word: Vector, check: bool) -> Vector | Polynomial | None:
        return self._products.unencode(word, check)

    def _rows(self) -> Matrix:
        return self.code().generator_matrix()

    def generator_matrix(self) -> Matrix:
        r"""
        Return the words of the unit messages as rows. Encoding need not use this matrix.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(2, 1, 1).encoder().generator_matrix()
            [0 1 1]
            [1 1 0]
        """
        return self._rows()

    def encode(self, word: object) -> Vector:
        r"""
        Return the codeword of the message ``word``.

        INPUT:

        - ``word`` -- the message: a vector, list, array or text; for the polynomial encoder, a form

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 2).encode(vector(GF(3), [1, 0, 2]))
            (2, 0, 0, 1)
        """
        return self._word(word)

    def unencode(self, c: object, nocheck: bool = False) -> Vector | Polynomial:
        r"""
        Return the message of the codeword ``c``.

        INPUT:

        - ``c`` -- a codeword; another vector raises Sage's ``EncodingError``
        - ``nocheck`` -- (default: ``False``) whether to skip the test that ``c`` is a codeword

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(2, 1, 1).encoder().unencode([1, 0, 1])
            (1, 1)
        """
        require_vector(self._space.length)
        word = read_word("the word", c, self._space.field, self._space.length)
        message = self._message(word, check=not nocheck)
        if message is None:
            raise EncodingError(f"the word is not in {self.code()}")
        return message

    def unencode_nocheck(self, c: object) -> Vector | Polynomial:
        r"""
        Return the message of ``c``, which is taken to be a codeword.

        INPUT:

        - ``c`` -- a vector, list, array or text

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 2).encoder().unencode_nocheck([2, 0, 0, 1])
            (1, 0, 2)
        """
        return self.unencode(c, nocheck=True)


@named_by_the_package
class GeneratorMatrixEncoder(_SpaceEncoder, LinearCodeGeneratorMatrixEncoder):
    r"""
    The encoder ``"GeneratorMatrix"``: a message lists the coefficients of that matrix's rows.

    It is the default of all codes but PRM codes, and goes through the code that they came from.

    INPUT:

    - ``code`` -- a linear code

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: H = PRM(16, 4, 20).hull()
        sage: message = random_vector(GF(16), H.dimension())
        sage: H.unencode(H.encode(message)) == message
        True
    """

    _description = "Generator matrix-based encoder"


@named_by_the_package
@with_locked_methods
class SystematicEncoder(_SpaceEncoder, LinearCodeSystematicEncoder):
    r"""
    The encoder ``"Systematic"``: a message is the word's restriction to an information set.

    INPUT:

    - ``systematic_positions`` -- (default: the first information set) the position of each symbol

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: PRM(3, 1, 1).encode(vector(GF(3), [1, 2]), "Systematic")
        (1, 2, 0, 1)
        sage: PRM(3, 1, 1).encode(vector(GF(3), [1, 2]), "Systematic", (3, 0))
        (2, 0, 2, 1)
    """

    _description = "Systematic encoder"

    def __init__(self, code: LinearCode, systematic_positions: Sequence[int] | None = None) -> None:
        super().__init__(code)
        n = self._space.length
        given = position_list("systematic_positions", systematic_positions or (), n)
        self._systematic_positions = tuple(given) or None
        self._options = (self._systematic_positions,)
        self._chosen = self._space.generator_on(given) if given else None

    def __eq__(self, other: object) -> bool:
        return bool(LinearCodeSystematicEncoder.__eq__(self, other))

    __hash__ = _SpaceEncoder.__hash__

    def _word(self, message: object) -> Vector:
        if self._chosen is None:
            return self._space.encode_systematic(self._read(message))
        return combination(self._read(message), self._chosen)

    def _message(self, word: Vector, check: bool) -> Vector | None:
        is_word = not check or self._products.contains(word)
        return restricted(word, self.systematic_positions()) if is_word else None

    def _rows(self) -> Matrix:
        return self._space.echelon if self._chosen is None else self._chosen

    def systematic_positions(self) -> tuple[int, ...]:
        r"""
        Return the positions at which a word shows its message.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 2, 1).encoder("Systematic").systematic_positions()
            (0, 1, 3)
        """
        require_vector(self._space.length)
        return self._systematic_positions or tuple(self._space.information_set.tolist())


class _EvaluationEncoder(_SpaceEncoder):
    def _works_like(self, other: Self) -> bool:
        theirs = space_of(other.code())
        if not (isinstance(self._space, PRMSpace) and isinstance(theirs, PRMSpace)):
            return super()._works_like(other)
        return self._space.origin == theirs.origin and bool(self.code() == other.code())


@named_by_the_package
class VectorEncoder(_EvaluationEncoder):
    r"""
    The encoder ``"EvaluationVector"``: a message lists the coefficients of ``monomials()``.

    INPUT:

    - ``code`` -- a linear code

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: PRM(3, 1, 2).encoder()
        Evaluation vector-style encoder for [4, 3] projective Reed-Muller code PRM(3, 1, 2)
        over GF(3)
    """

    _description = "Evaluation vector-style encoder"


@named_by_the_package
@with_locked_methods
class PolynomialEncoder(_EvaluationEncoder):
    r"""
    The encoder ``"EvaluationPolynomial"``: a message is a form whose degree is the order.

    It need not be reduced. Unencoding gives the combination of basis monomials with these values.

    INPUT:

    - ``code`` -- a projective Reed-Muller code

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: R.<s, t> = GF(3)[]
        sage: PRM(3, 1, 2).encode(s^2 - t^2, "EvaluationPolynomial")
        (2, 0, 0, 1)
        sage: PRM(3, 1, 2).unencode([2, 0, 0, 1], "EvaluationPolynomial")
        x0^2 - x1^2
    """

    _space: PRMSpace
    _description = "Evaluation polynomial-style encoder"

    def __init__(self, code: LinearCode) -> None:
        if not (isinstance(code, SpaceOwner) and isinstance(space_of(code), PRMSpace)):
            raise TypeError(f"code must be a projective Reed-Muller code, got {shown(code)}")
        super().__init__(code)

    def message_space(self) -> Parent:
        r"""
        Return the polynomial ring of the code.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 2).encoder("EvaluationPolynomial").message_space()
            Multivariate Polynomial Ring in x0, x1 over Finite Field of size 3
        """
        return self.code().polynomial_ring()

    def _word(self, message: object) -> Vector:
        return self._space.evaluate("the message", message)

    def _message(self, word: Vector, check: bool) -> Polynomial | None:
        message = super()._message(word, check)
        if message is None:
            return None
        return self._space.polynomials.combination(self._space.basis, message.list())
