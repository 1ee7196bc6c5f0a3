"""A PRM code against the one built by hand."""

import random

import by_hand
import pytest
from by_hand import GF8_UNUSUAL, GF9_UNUSUAL
from sage.all import GF, Integer, ProjectiveSpace, matrix, prod, random_matrix, vector
from sage.coding.linear_code import LinearCode

from sage_prmhull import PRM, LinearCodeWithHull, ProjectiveReedMullerCode, limits

SPACES = [(2, 1), (2, 4), (3, 1), (3, 3), (4, 2), (5, 2), (7, 1), (GF8_UNUSUAL, 1), (9, 1)]
SPACES += [(GF9_UNUSUAL, 1), (GF(9, "c", impl="pari_ffelt"), 1), (GF(4, "d", impl="ntl"), 2)]
spaces = pytest.mark.parametrize(("q", "m"), SPACES, ids=str)

# R. San-José, github.com/RodrigoSanJose/ghw-tables (CC BY 4.0): [n, k, d] for m = 2, v = 1, 2, ...
PUBLISHED = {
    3: [(13, 3, 9), (13, 6, 6), (13, 10, 3), (13, 12, 2)],
    4: [(21, 3, 16), (21, 6, 12), (21, 10, 8), (21, 15, 4), (21, 18, 3), (21, 20, 2)],
}


def test_published_parameters():
    for q, rows in PUBLISHED.items():
        for v, expected in enumerate(rows, start=1):
            code = PRM(q, 2, v)
            found = (code.length(), code.dimension(), code.minimum_distance())
            assert found == expected
            assert all(type(number) is Integer for number in found)


@spaces
def test_code_equals_the_one_built_by_hand(q, m, normalization):
    for v in by_hand.degrees(q, m):
        code, expected = PRM(q, m, v, normalization), by_hand.basis(q, m, v, normalization)
        assert isinstance(code, LinearCode)
        assert by_hand.words_of(code) == expected
        assert code.generator_matrix() == by_hand.evaluated(q, m, code.monomials(), normalization)
        assert code.points() == tuple(ProjectiveSpace(m, by_hand.field(q)).rational_points())
        assert code.representatives() == by_hand.representatives(q, m, normalization)


@pytest.mark.parametrize("q", [251, 257, 65537, 32, 256, 512, 3**5, GF(7, impl="givaro")], ids=str)
def test_fields_of_each_matrix_type(q):
    code = PRM(q, 1, 2)
    rows, points = code.generator_matrix(), code.representatives()
    for place in range(0, len(points), 1 + len(points) // 300):
        x, y = points[place]
        assert list(rows.column(place)) == [x * x, x * y, y * y]
    assert rows.rank() == 3


def test_larger_non_prime_planes(normalization):
    for q, v in [(GF8_UNUSUAL, 9), (GF9_UNUSUAL, 5), (16, 3), (25, 2)]:
        code, points = PRM(q, 2, v, normalization), by_hand.representatives(q, 2, normalization)
        assert code.generator_matrix() == matrix(
            [[f(*p) for p in points] for f in code.monomials()]
        )


@spaces
def test_monomials_are_the_papers_basis_in_its_order(q, m):
    size = by_hand.field(q).order()
    for v in by_hand.degrees(q, m):
        everything = map(by_hand.exponents, by_hand.all_monomials(q, m, v))
        expected = [e for e in everything if all(a < size for a in [a for a in e if a][1:])]
        assert [by_hand.exponents(f) for f in PRM(q, m, v).monomials()] == expected
        assert [by_hand.exponents(f)[::-1] for f in PRM(q, m, v, "last").monomials()] == expected


@spaces
def test_dual_code(q, m, normalization):
    Q = by_hand.field(q).order() - 1
    for v in by_hand.degrees(q, m):
        code = PRM(q, m, v, normalization)
        dual, expected = code.dual_code(), by_hand.dual(by_hand.basis(q, m, v, normalization))
        assert by_hand.words_of(dual) == expected
        assert code.parity_check_matrix() == dual.generator_matrix()
        assert dual.dual_code() == code
        is_prm = v in (0, m * Q) or (v < m * Q and v % Q != 0)
        assert isinstance(dual, ProjectiveReedMullerCode) == is_prm


@spaces
def test_minimum_distance_and_a_word_that_attains_it(q, m, normalization):
    for v in by_hand.degrees(q, m):
        primal = PRM(q, m, v, normalization)
        for code in (primal, primal.dual_code(), primal.hull()):
            if code.dimension() == 0:
                continue
            rows, word = code.generator_matrix(), code.minimum_weight_codeword()
            assert word in rows.row_space()
            assert word.hamming_weight() == code.minimum_distance()
            if by_hand.is_enumerable(rows):
                assert code.minimum_distance() == by_hand.distance(rows)


def test_dual_distance_when_Q_divides_the_order():
    assert PRM(3, 2, 2).dual_code().minimum_distance() == 4
    assert by_hand.distance(by_hand.dual(by_hand.basis(3, 2, 2))) == 4
    assert PRM(3, 2, 2).minimum_distance() == 6


@pytest.mark.parametrize("v", [10**100, 10**100 + 1, 2**31, 2**63 + 1])
def test_degree_beyond_polynomials(v, normalization):
    code, small = PRM(4, 2, v, normalization), PRM(4, 2, 9 + v % 3, normalization)
    assert (code.dimension(), code.minimum_distance(), code.hull_dimension()) == (21, 1, 0)
    assert code.generator_matrix() == by_hand.evaluated(4, 2, small.monomials(), normalization)
    assert code.verify_hull()
    assert code.hull_basis() == ()
    with pytest.raises(ValueError, match=r"below 2\^31"):
        code.monomials()


@pytest.mark.parametrize("v", [2**16, 2**20, 2**31 - 1])
def test_degree_beyond_the_default_ring(v):
    code = PRM(3, 2, v)
    rows = [
        [prod(x**a for x, a in zip(p, by_hand.exponents(f), strict=True)) for p in points]
        for points in [by_hand.representatives(3, 2)]
        for f in code.monomials()
    ]
    assert {f.degree() for f in code.monomials()} == {v}
    assert code.generator_matrix() == matrix(rows)
    assert code.evaluate(code.monomials()[5]) == vector(rows[5])


def test_huge_field_with_few_monomials():
    for q in (2**61 - 1, 2**200, 3**200, 2**521 - 1):
        code = PRM(q, 2, 2)
        x2 = code.polynomial_ring().gen(2)
        assert code.hull_basis() == code.monomials()[:-1]
        assert code.principal_monomials() == code.active_monomials() == (x2**2,)
        assert code.block_decomposition().W == code.principal_block() == 1


def test_equality_means_the_same_words():
    primal = [PRM(4, 2, v, n) for v in by_hand.degrees(4, 2) for n in ("first", "last")]
    codes = primal + [c.dual_code() for c in primal] + [c.hull() for c in primal]
    codes += [c.hull().dual_code() for c in primal] + [c.hermitian_hull() for c in primal]
    scaled = [c.with_hull_dimension(h) for c in primal[2:8] for h in (0, c.hull_dimension())]
    codes += scaled + [c.dual_code() for c in scaled]
    spans = [by_hand.words_of(code) for code in codes]
    for code, span in zip(codes, spans, strict=True):
        for other, other_span in zip(codes, spans, strict=True):
            same = span.nrows() == other_span.nrows() and span == other_span
            assert (code == other) == same
            assert (code != other) != same
            assert not same or hash(code) == hash(other)


def test_other_fields_and_objects_are_unequal():
    assert PRM(9, 1, 1) != PRM(GF9_UNUSUAL, 1, 1)
    assert PRM(2, 2, 9) != PRM(2, 3, 9)
    assert PRM(2, 2, 1) != "code"


def test_constructor_has_the_argument_order_of_sage():
    code = ProjectiveReedMullerCode(GF(5), 3, 2)
    assert (code.order(), code.projective_dimension()) == (3, 2)
    assert code == PRM(5, 2, 3)


@spaces
def test_membership_of_every_kind_of_code(q, m, normalization):
    choose = random.Random(1)
    for v in by_hand.degrees(q, m):
        primal = PRM(q, m, v, normalization)
        for code in (primal, primal.dual_code(), primal.hull(), primal.hull().dual_code()):
            space, inside = code.generator_matrix().row_space(), code.random_element()
            near = inside + code.ambient_space().gen(choose.randrange(code.length()))
            for word in (inside, near, primal.random_element()):
                assert (word in code) == (word in space)
            assert inside in code


def test_what_is_no_word_is_not_contained():
    code = PRM(9, 1, 0)
    assert vector(GF(3), [1] * 10) in code
    for value in (0, "word", None, vector(GF(9), 9), vector(GF(5), [1] * 10)):
        assert value not in code


@pytest.mark.parametrize("q", [2, 9, 2**61 - 1, 2**89 - 1])
def test_short_codes_have_hashes_of_their_own(q):
    field = GF(q)
    codes = {}
    for _ in range(100):
        rows = by_hand.echelon(random_matrix(field, 4, 9))
        code = LinearCodeWithHull(rows)
        same = LinearCodeWithHull(by_hand.dual(rows)).dual_code(), LinearCodeWithHull(rows[::-1])
        assert {hash(x) for x in same} == {hash(code)}
        codes[tuple(rows.list())] = code
    assert len({hash(code) for code in codes.values()}) == len(codes)


def test_the_hash_of_a_long_code_builds_nothing():
    with limits.set_to(memory=10**4):
        for code in (PRM(7, 4, 10), PRM(31, 2, 20), PRM(101, 30, 1000)):
            assert hash(code) == hash(code.dual_code().dual_code())
            assert not code._space.has_matrix
