"""The two encoders."""

import by_hand
import pytest
from by_hand import GF8_UNUSUAL, GF9_UNUSUAL
from sage.all import GF, ZZ, PolynomialRing, var, vector
from sage.coding.encoder import EncodingError

from sage_prmhull import PRM, limits

spaces = pytest.mark.parametrize(
    ("q", "m"), [(2, 4), (3, 3), (4, 2), (5, 2), (GF8_UNUSUAL, 1), (GF9_UNUSUAL, 1)], ids=str
)


@spaces
def test_vector_encoder(q, m, normalization):
    for v in by_hand.degrees(q, m):
        code = PRM(q, m, v, normalization)
        message = code.encoder().message_space().random_element()
        word = code.encode(message)
        assert word == message * by_hand.evaluated(q, m, code.monomials(), normalization)
        assert code.unencode(word) == message


@spaces
def test_polynomial_encoder_takes_unreduced_forms(q, m, normalization):
    for v in by_hand.degrees(q, m):
        code = PRM(q, m, v, normalization)
        encoder = code.encoder("EvaluationPolynomial")
        form = sum(code.base_field().random_element() * f for f in by_hand.all_monomials(q, m, v))
        word = encoder.encode(form)
        assert word == vector(form(*p) for p in by_hand.representatives(q, m, normalization))
        reduced = encoder.unencode(word)
        assert set(reduced.monomials()) <= set(code.monomials())
        assert by_hand.word(q, m, reduced, normalization) == word
        assert encoder.encode(0) == code.zero()


@pytest.mark.parametrize(("q", "m", "v"), [(16, 4, 20), (65537, 1, 5), (3**7, 1, 40)])
def test_long_codes_need_no_matrix(q, m, v):
    code = PRM(q, m, v)
    message = code.encoder().message_space().random_element()
    with limits.set_to(memory=5 * 10**7):
        word = code.encode(message)
        assert code.unencode(word) == message
        assert word + code.ambient_space().gen(1234) not in code
    form, points = code.unencode(word, "EvaluationPolynomial"), code.representatives()
    for place in range(0, len(word), len(word) // 4):
        assert word[place] == form(*points[place])


def test_polynomials_from_the_users_own_ring():
    code = PRM(9, 2, 2)
    x0, x1, x2 = code.polynomial_ring().gens()
    for base in (GF(9), GF(3), ZZ):
        for names in ("a,b,c", "x2,x1,x0"):
            a, b, c = PolynomialRing(base, names, order="lex").gens()
            assert code.evaluate(a * b - c**2 + 3 * a) == by_hand.word(9, 2, x0 * x1 - x2**2)


def test_bad_polynomials():
    code = PRM(5, 2, 3)
    encode, (x0, x1, _) = code.encoder("EvaluationPolynomial").encode, code.polynomial_ring().gens()
    for value, error, text in [
        (x0**2, ValueError, "degree 3, got degree 2"),
        (1, ValueError, "degree 3, got degree 0"),
        (x0**3 + x1, ValueError, r"homogeneous.*degrees \[1, 3\]"),
        (PolynomialRing(GF(5), 2, "x").gen(0) ** 3, ValueError, "in 3 variables, got one in 2"),
        (PolynomialRing(GF(5), "t").gen() ** 3, ValueError, "in 3 variables, got one in 1"),
        (PolynomialRing(GF(7), 3, "x").gen(0) ** 3, TypeError, "coefficients in .* size 5"),
        (var("x0") ** 3, TypeError, "must be a polynomial"),
        ("x0^3", TypeError, "must be a polynomial"),
    ]:
        with pytest.raises(error, match=text):
            encode(value)


def test_bad_vectors():
    code = PRM(5, 1, 1)
    with pytest.raises(ValueError, match="message must have length 2, got length 3"):
        code.encode([1, 2, 3])
    with pytest.raises(TypeError, match="message must have entries in"):
        code.encode(vector(GF(7), [1, 2]))
    with pytest.raises(TypeError, match="received word must be a vector"):
        code.decode_to_code(123456)
    with pytest.raises(EncodingError):
        code.unencode([1, 0, 0, 0, 0, 0])
