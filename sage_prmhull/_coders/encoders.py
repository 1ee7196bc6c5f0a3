"""The encoders of a PRM code in Sage's framework."""

from __future__ import annotations

from sage.coding.encoder import Encoder, EncodingError
from sage.coding.linear_code import LinearCode
from sage.misc.latex import latex
from sage.structure.element import Matrix, Vector
from sage.structure.parent import Parent

from .._bridge.fields import field_vector
from .._bridge.matrices import dense_vector
from .._spaces.spanned import evaluation_of
from .._storage import Reduction, stored_as_called
from .._support.types import Array, Polynomial


class _EvaluationEncoder(Encoder):
    """What the two encoders share; ``_name`` is the name that the code knows them by."""

    _name: str
    _description: str

    def __init__(self, code: LinearCode) -> None:
        super().__init__(code)
        self._evaluator = evaluation_of(code).evaluator

    def __eq__(self, other: object) -> bool:
        return (
            isinstance(other, type(self))
            and self.code() == other.code()
            and self.code().order() == other.code().order()
            and self.code().normalization() == other.code().normalization()
        )

    def __hash__(self) -> int:
        return hash((self._name, self.code()))

    def __reduce__(self) -> Reduction:
        return stored_as_called(self.code(), "encoder", self._name)

    def _repr_(self) -> str:
        return f"{self._description} for {self.code()}"

    def _latex_(self) -> str:
        return rf"\textnormal{{{self._description} for }}{latex(self.code())}"

    def _message(self, coefficients: Array) -> Vector | Polynomial:
        raise NotImplementedError

    def generator_matrix(self) -> Matrix:
        r"""
        Return the generator matrix of the code. Encoding does not use it.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(2, 1, 1).encoder().generator_matrix()
            [0 1 1]
            [1 1 0]
        """
        return self.code().generator_matrix()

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
        code = self.code()
        word = field_vector("the word", c, code.ambient_space())
        coefficients = self._evaluator.interpolate(word, check=not nocheck)
        if coefficients is None:
            raise EncodingError(f"the word is not in {code}")
        return self._message(coefficients)

    def unencode_nocheck(self, c: object) -> Vector | Polynomial:
        r"""
        Return the message of ``c``, which is taken to be a codeword.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 2).encoder().unencode_nocheck([2, 0, 0, 1])
            (1, 0, 2)
        """
        return self.unencode(c, nocheck=True)


class VectorEncoder(_EvaluationEncoder):
    r"""
    The encoder ``"EvaluationVector"``: a message lists the coefficients of ``monomials()``.

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: PRM(3, 1, 2).encoder()
        Evaluation vector-style encoder for [4, 3] projective Reed-Muller code PRM(3, 1, 2)
        over GF(3)
    """

    _name = "EvaluationVector"
    _description = "Evaluation vector-style encoder"

    def encode(self, word: object) -> Vector:
        r"""
        Return the codeword of the message ``word``.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 2).encode(vector(GF(3), [1, 0, 2]))
            (2, 0, 0, 1)
        """
        message = field_vector("the message", word, self.message_space())
        return self._evaluator.encode(self._evaluator.arithmetic.entries(message))

    def _message(self, coefficients: Array) -> Vector:
        return dense_vector(self._evaluator.arithmetic, coefficients)


class PolynomialEncoder(_EvaluationEncoder):
    r"""
    The encoder ``"EvaluationPolynomial"``: a message is a form whose degree is the order.

    Unencoding returns the combination of basis monomials with the given values.

    EXAMPLES::

        sage: from sage_prmhull import PRM
        sage: PRM(3, 1, 2).encoder("EvaluationPolynomial")
        Evaluation polynomial-style encoder for [4, 3] projective Reed-Muller code PRM(3, 1, 2)
        over GF(3)
        sage: PRM(3, 1, 2).unencode([2, 0, 0, 1], "EvaluationPolynomial")
        x0^2 - x1^2
    """

    _name = "EvaluationPolynomial"
    _description = "Evaluation polynomial-style encoder"

    def message_space(self) -> Parent:
        r"""
        Return the polynomial ring of the code.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 2).encoder("EvaluationPolynomial").message_space()
            Multivariate Polynomial Ring in x0, x1 over Finite Field of size 3
        """
        return self.code().polynomial_ring()

    def encode(self, word: object) -> Vector:
        r"""
        Return the values of the form ``word``, which need not be reduced.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: R.<s, t> = GF(3)[]
            sage: E = PRM(3, 1, 2).encoder("EvaluationPolynomial")
            sage: E.encode(s^2 - t^2)
            (2, 0, 0, 1)
            sage: E.encode(s^2 - t)
            Traceback (most recent call last):
            ...
            ValueError: the message must be homogeneous of degree 2, got terms of degrees [1, 2]:
            s^2 - t
        """
        return self._evaluator.evaluate("the message", word)

    def _message(self, coefficients: Array) -> Vector | Polynomial:
        evaluator = self._evaluator
        elements = evaluator.arithmetic.elements(coefficients)
        return evaluator.polynomials.combination(evaluator.basis, elements)
