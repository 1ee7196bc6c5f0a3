"""Arguments as users type them."""

from fractions import Fraction

import numpy as np
import pytest
from sage.all import GF, QQ, RR, ZZ, Zmod

from sage_prmhull import PRM, ProjectiveReedMullerCode, hull_table, limits, plot_hull_dimensions


@pytest.mark.parametrize("kind", [int, ZZ, QQ, np.int64, np.uint8, Fraction])
def test_integers_of_every_kind(kind):
    code = PRM(kind(101), kind(12), kind(233))
    assert code == PRM(101, 12, 233)
    assert code.hull_dimension() == PRM(101, 12, 233).hull_dimension()
    assert PRM(5, 2, 3).with_hull_dimension(kind(2)).hull_dimension() == 2


def test_prime_residue_ring_is_a_field():
    assert PRM(Zmod(5), 2, 3) == PRM(5, 2, 3)


@pytest.mark.parametrize(
    ("arguments", "error", "text"),
    [
        ((6, 2, 1), ValueError, "q must be a prime power.*got 6"),
        ((1, 2, 1), ValueError, "q must be a prime power.*got 1"),
        ((-5, 2, 1), ValueError, "q must be a prime power.*got -5"),
        ((10**500, 2, 1), ValueError, "q must be a prime power.*got about 1.0e500"),
        ((5.0, 2, 1), TypeError, "q must be a prime power.*got 5.0"),
        (("5", 2, 1), TypeError, "q must be a prime power.*got '5'"),
        ((None, 2, 1), TypeError, "q must be a prime power.*got None"),
        ((Zmod(4), 2, 1), TypeError, "q must be a finite field.*modulo 4, which is not a field"),
        ((QQ, 2, 1), TypeError, "q must be a finite field.*Rational Field, which is infinite"),
        ((5, 0, 1), ValueError, "m must be at least 1, got 0"),
        ((5, True, 1), TypeError, "m must be an integer, got True"),
        ((5, 2, -1), ValueError, "v must be at least 0, got -1"),
        ((5, 2, -(10**5000)), ValueError, "v must be at least 0, got about -1.0e5000"),
        ((5, 2, 1.5), TypeError, "v must be an integer, got 1.5"),
        ((5, 2, RR(1.5)), TypeError, "v must be an integer, got 1.5"),
        ((5, 2, QQ(3) / 2), TypeError, "v must be an integer, got 3/2"),
        ((5, 2, GF(5)(3)), TypeError, "v must be an integer, got 3"),
        ((5, 2, 1, "middle"), ValueError, "normalization must be one of.*got 'middle'"),
        ((5, 2, 1, None), TypeError, "normalization must be one of.*got None"),
    ],
)
def test_bad_parameters(arguments, error, text):
    with pytest.raises(error, match=text):
        PRM(*arguments)


def test_the_constructor_names_its_own_arguments():
    with pytest.raises(TypeError, match=r"base_field must be a finite field, got 5.*PRM"):
        ProjectiveReedMullerCode(5, 3, 2)
    with pytest.raises(ValueError, match="order must be at least 0, got -1"):
        ProjectiveReedMullerCode(GF(5), -1, 2)
    with pytest.raises(ValueError, match="projective_dimension must be at least 1, got 0"):
        ProjectiveReedMullerCode(GF(5), 1, 0)


@pytest.mark.parametrize("function", [hull_table, plot_hull_dimensions])
def test_tables_and_plots_check_their_arguments(function):
    with pytest.raises(ValueError, match="q must be a prime power"):
        function(6, 2)
    with pytest.raises(TypeError, match="m must be an integer"):
        function(5, 1.5)


def test_bad_arguments_of_methods():
    code = PRM(5, 2, 3)
    x0, x1, _ = code.polynomial_ring().gens()
    for call, error, text in [
        (lambda: code.hull_dimension("fast"), ValueError, "algorithm must be one of.*'fast'"),
        (lambda: code.minimum_distance("fast"), ValueError, "algorithm must be one of"),
        (lambda: code.weight_distribution("fast"), ValueError, "algorithm must be one of"),
        (lambda: code.gram_entry(x0**3, x1), ValueError, "g must be homogeneous of degree 3"),
        (lambda: code.evaluate(x0), ValueError, "f must be homogeneous of degree 3, got degree 1"),
        (lambda: code.encode(x0**3 - x1, "EvaluationPolynomial"), ValueError, r"degrees \[1, 3\]"),
        (lambda: code.relative_hull(PRM(5, 3, 2)), ValueError, "length 31, got length 156"),
        (lambda: code.complement_partner(x0**3), ValueError, r"monomial of top_layer\(\), got x0"),
        (lambda: code.decoder("ErrorErasure").decoding_radius(0.0), TypeError, "number_erasures"),
        (lambda: code.gram_matrix([x0**3, x1]), ValueError, r"monomials\[1\] must be"),
        (lambda: code.gram_matrix(x0**3), TypeError, "monomials must be a sequence"),
        (lambda: code.rightmost_lift(x0 + x1), ValueError, "f must be a monomial, got x0 . x1"),
        (lambda: code.rightmost_lift(1), ValueError, "f must be a nonconstant monomial"),
        (lambda: code.rightmost_lift(x0 ** (2**20 - 1)), ValueError, "exponent must fit"),
        (lambda: code.reduction(x0**4), ValueError, "exponent above q - 1 = 4, got x0.4"),
        (lambda: code.block_decomposition().row_monomials("Z"), ValueError, "name must be one"),
        (lambda: hull_table(5, 2, 3), TypeError, "verify must be True or False, got 3"),
        (lambda: setattr(limits, "memory", 0), ValueError, "memory must be at least 1, got 0"),
        (lambda: code.eaqecc_parameters().exceeds_gilbert_varshamov("pure"), ValueError, "c = 0"),
        (lambda: setattr(limits, "memroy", 5), ValueError, "name of a limit.*'memroy'"),
    ]:
        with pytest.raises(error, match=text):
            call()
