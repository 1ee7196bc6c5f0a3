"""The Euclidean hull: its dimension, its words and its complement."""

import random
from functools import cache
from math import comb

import by_hand
import pytest
from by_hand import GF9_UNUSUAL
from sage.all import Integer, latex

from sage_prmhull import PRM, ProjectiveReedMullerCode, limits

spaces = pytest.mark.parametrize(
    ("q", "m"), [(2, 1), (2, 4), (3, 3), (4, 1), (4, 3), (5, 2), (7, 2), (GF9_UNUSUAL, 1)], ids=str
)


def test_every_row_of_the_gap_table():
    for q, m, v, length, dimension, hull in by_hand.reference("euclidean"):
        code = PRM(q, m, v)
        assert (code.length(), code.dimension()) == (length, dimension)
        assert code.hull_dimension() == code.hull_dimension("recursion") == hull
        assert len(code.hull_basis()) == code.hull().dimension() == hull
        assert len(code.principal_monomials()) == code.hull_defect() == dimension - hull


@spaces
def test_hull_is_the_intersection_with_the_dual(q, m, normalization):
    for v in by_hand.degrees(q, m):
        code, rows = PRM(q, m, v, normalization), by_hand.basis(q, m, v, normalization)
        dual = by_hand.dual(rows)
        hull = by_hand.intersection(rows, dual)
        assert by_hand.words_of(code.hull()) == hull
        forms = code.hull_basis()
        assert all(f.is_homogeneous() and f.degree() == v for f in forms)
        assert by_hand.evaluated(q, m, forms, normalization) == code.hull().generator_matrix()
        assert code.is_self_orthogonal() == (hull.nrows() == rows.nrows())
        assert code.is_dual_containing() == (hull.nrows() == dual.nrows())
        assert code.is_self_dual() == (hull.nrows() == dual.nrows() == rows.nrows())
        assert code.is_lcd() == (hull.nrows() == 0)


@spaces
def test_gram_matrix_and_principal_block_in_every_degree(q, m, normalization):
    choose = random.Random(2)
    for v in by_hand.degrees(q, m):
        code = PRM(q, m, v, normalization)
        whole = by_hand.gram(q, m, code.monomials(), normalization=normalization)
        assert code.gram_matrix() == whole
        block = by_hand.gram(q, m, code.principal_monomials(), normalization=normalization)
        assert code.principal_block() == block
        assert block.nrows() == block.rank() == whole.rank()
        sample = choose.choices(by_hand.all_monomials(q, m, v), k=12)
        sample += [sample[0] - sum(sample[1:]), 0 * sample[0]]
        expected = by_hand.gram(q, m, sample, normalization=normalization)
        assert code.gram_matrix(sample) == expected
        assert [code.gram_entry(sample[12], g) for g in sample] == list(expected[12])


def test_all_four_algorithms(normalization):
    for q, m, v, _, _, hull in by_hand.reference("euclidean"):
        if (q, m) in [(2, 2), (3, 2), (4, 2), (5, 2)]:
            code = PRM(q, m, v, normalization)
            for algorithm in ("formula", "recursion", "gram", "sage"):
                found = code.hull_dimension(algorithm=algorithm)
                assert (found, type(found)) == (hull, Integer)
            assert code.verify_hull()


def test_hull_is_a_prm_code_where_it_is_one():
    code = PRM(5, 3, 4)
    assert code.hull() is code
    for v, order in [(8, 4), (10, 2)]:
        assert isinstance(PRM(5, 3, v).hull(), ProjectiveReedMullerCode)
        assert PRM(5, 3, v).hull().order() == order


@cache
def sums_in_box(q, r):
    """The coefficients of (1 + x + ... + x^Q)^r, by multiplying out."""
    if r == 0:
        return [1]
    lower, window, counts = sums_in_box(q, r - 1) + [0] * (q - 1), 0, []
    for t, count in enumerate(lower):
        window += count - (lower[t - q] if t >= q else 0)
        counts.append(window)
    return counts


def counted_hull_dimension(q, m, v):
    k = sum(sum(sums_in_box(q, i)[:v]) for i in range(m + 1))
    for r in range(2 * v // (q - 1), -1, -2):
        k -= sum(sums_in_box(q, r)[max(r * (q - 1) - v, 0) : v + 1])
        v -= q - 1
    return k


def test_large_codes_against_counting_by_polynomial_products():
    choose = random.Random(3)
    cases = [(101, 200, 9010)]
    while len(cases) < 150:
        q, m = choose.choice([4, 5, 7, 8, 9, 16, 31]), choose.randint(1, 60)
        v = choose.randint(1, m * (q - 1) // 2)
        if 2 * v % (q - 1):
            cases.append((q, m, v))
    with limits.set_to(memory=1):
        for q, m, v in cases:
            expected = counted_hull_dimension(q, m, v)
            for code in (PRM(q, m, v), PRM(q, m, m * (q - 1) - v)):
                assert code.hull_dimension() == code.hull_dimension("recursion") == expected


def test_huge_prime_against_fresh_binomials():
    q, m = 2**61 - 1, 30
    v = 13 * q + 12345

    def box(r, t):
        return sum((-1) ** j * comb(r, j) * comb(t - j * q + r, r) for j in range(t // q + 1))

    defect = sum(2 * box(26 - 2 * i, v - i * (q - 1)) - q ** (26 - 2 * i) for i in range(14))
    assert PRM(q, m, v).dimension() == sum(box(i, v - 1) for i in range(m + 1))
    assert PRM(q, m, v).hull_defect() == defect


def test_hull_forms_are_short():
    lengths = [len(f.monomials()) for f in PRM(7, 4, 10).hull_basis()]
    assert max(lengths) == 3
    assert lengths.count(1) > 0.9 * len(lengths)


def test_derivation_shows_each_step_with_its_numbers():
    code = PRM(4, 3, 4)
    assert by_hand.gram(4, 3, code.monomials()).rank() == 11
    derivation = code.hull_derivation()
    assert derivation.steps == ((2, 4, 10, 11), (0, 1, 1, 1))
    assert "Δ_2(4) = A_2(4) + Δ_0(1) = 10 + 1 = 11" in str(derivation)
    assert r"\Delta_{2}(4) = A_{2}(4) + \Delta_{0}(1) = 10 + 1 = 11" in latex(derivation)


def test_derivation_names_the_case():
    numerals = {2: "(i)", 3: "(ii)", 7: "(iii)", 10: "(iii)", 8: "(iv)", 12: "(v)", 13: "(vi)"}
    for v, numeral in (numerals | {0: "constant"}).items():
        assert numeral in str(PRM(5, 3, v).hull_derivation())
