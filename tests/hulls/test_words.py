"""The hull as a code of its own: its forms, its lightest words and its weights."""

import random
from itertools import combinations, product
from math import prod

import by_hand
import numpy as np
import pytest
from chains import distribution
from sage.all import GF, Permutation, codes, diagonal_matrix, matrix, random_matrix, vector

from sage_prmhull import PRM, RM, limits
from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._bridge.matrices import numbers_of


def hull_by_hand(q, m, v, normalization):
    points = by_hand.representatives(q, m, normalization)
    rows = matrix([[f(*x) for x in points] for f in by_hand.all_monomials(q, m, v)])
    return by_hand.galois_hull(rows, rows, 0)


@pytest.mark.parametrize(
    ("q", "m"), [(2, 3), (3, 2), (4, 1), (7, 1), (8, 1), (4, 2), (5, 2), (7, 2)]
)
def test_the_weights_of_the_hull_in_every_degree(q, m, normalization):
    listed = 0
    for v in range(m * (q - 1) + 2):
        rows, hull = hull_by_hand(q, m, v, normalization), PRM(q, m, v, normalization).hull()
        if (counts := distribution(rows)) is not None:
            listed += 1
            assert hull.weight_distribution() == counts
            assert hull.minimum_weight_count() == next(filter(None, counts[1:]), 1)
            assert hull.dual_code().weight_distribution() == distribution(by_hand.dual(rows))
        if q ** rows.nrows() < 10**4:
            assert hull.weight_hierarchy() == W(rows).weight_hierarchy()
            assert hull.dual_code().weight_hierarchy() == W(rows).dual_code().weight_hierarchy()
    assert listed > 3


@pytest.mark.parametrize(("q", "m", "v"), [(4, 3, 2), (4, 3, 4), (4, 4, 5), (5, 3, 3), (7, 2, 5)])
def test_the_lightest_words_of_the_hull_by_a_test_of_all_pencils_in_one_flat(
    q, m, v, normalization
):
    """Every flat has the same share of its lightest words in the hull, and this one is random."""
    code, (t, u), field = PRM(q, m, v, normalization), divmod(v, q - 1), GF(q)
    points, e = matrix(by_hand.representatives(q, m, normalization)), m - t
    forms = next(x for x in iter(lambda: random_matrix(field, m + 1), None) if x.is_invertible())
    values = forms * points.T
    inside = [i for i in range(points.nrows()) if not values[e + 1 :, i]]
    checks = by_hand.echelon(code.generator_matrix()[:, inside]).T
    words = []
    for pencil in (field ** (e + 1)).subspaces(min(u, 2)):
        lines = pencil.basis_matrix() * values[: e + 1, inside]
        members = [lines[0], *(lines[-1] + a * lines[0] for a in field if u > 1)]
        for factors in combinations(members, u):
            words.append(list(map(prod, zip(*factors, strict=True))))
    share = (~numbers_of(matrix(words) * checks).any(axis=1)).sum()
    flats = prod(q ** (m + 1 - i) - 1 for i in range(t)) // prod(q ** (i + 1) - 1 for i in range(t))
    assert code.minimum_weight_count() == (q - 1) * flats * len(words)
    assert code.hull().minimum_weight_count() == (q - 1) * flats * share


def test_counts_and_weights_need_no_matrix():
    with limits.set_to(memory=10**6):
        counts = [PRM(*x).hull().minimum_weight_count() for x in ((7, 4, 10), (7, 3, 8), (5, 3, 3))]
        assert counts == [34116180, 134400, 8480]
        assert PRM(7, 4, 14).hull().minimum_weight_count() == counts[0]
        assert PRM(101, 6, 1).hull().minimum_weight_count() == 101**6 - 1
        assert PRM(101, 600, 20030).hull().minimum_weight_count().ndigits() > 10**5
        copy = PRM(7, 4, 10).hull().permuted_code(Permutation([2, 1])).scaled_code([3] * 2801)
        assert copy.minimum_weight_count() == counts[0]
        for v in (2, 22):
            assert sum(PRM(7, 4, v).hull().weight_distribution()) == 7**14
        big = PRM(101, 12, 49)
        assert big.hull().generalized_hamming_weight(10**9) == big.generalized_hamming_weight(10**9)


@pytest.mark.parametrize(
    "make",
    [
        lambda: PRM(4, 2, 2),
        lambda: PRM(3, 2, 3),
        lambda: PRM(3, 2, 0),
        lambda: PRM(3, 1, 3),
        lambda: PRM(3, 2, 2).dual_code().scaled_code([2] + [1] * 12),
        lambda: RM(3, 2, 2),
        lambda: RM(2, 4, 2),
        lambda: W(codes.BCHCode(GF(2), 15, 3)),
        lambda: PRM(4, 2, 1).hull(),
    ],
)
@pytest.mark.parametrize("positions", [[0], [2], [0, 1]])
def test_a_code_that_loses_a_position(make, positions):
    for code in (make().punctured(positions), make().shortened(positions)):
        rows = code.generator_matrix()
        assert code.weight_distribution() == (counts := distribution(rows))
        assert code.minimum_weight_count() == next(filter(None, counts[1:]), 1)
        assert code.weight_hierarchy() == W(rows).weight_hierarchy()


@pytest.mark.parametrize(("q", "m"), [(7, 1), (7, 3), (8, 2), (9, 2)])
def test_which_forms_the_hull_has_in_the_first_two_intervals(q, m):
    for v in (v for v in range(1, min(q - 1, (m * (q - 1) + 1) // 2)) if 2 * v != q - 1):
        order = max(2 * v - (q - 1), 0) + 1
        exponents = (f.exponents()[0] for f in by_hand.all_monomials(q, m, v))
        inside = [any(list(x)[: m - 1]) or x[m - 1] >= order for x in exponents]
        points = by_hand.representatives(q, m, "first")
        forms = np.array(by_hand.all_monomials(q, m, v), dtype=object)[inside]
        rows = matrix([[f(*x) for x in points] for f in forms])
        assert by_hand.echelon(rows) == by_hand.words_of(PRM(q, m, v).hull())


@pytest.mark.parametrize(("q", "m"), [(2, 2), (4, 1), (4, 2), (5, 2), (9, 1)])
def test_forms_give_the_rows_of_every_code_of_forms(q, m, normalization):
    choose, top = random.Random(q), m * (q - 1)
    for v in [0, 1, top, top + 1, top + 5 * q, *choose.sample(range(top + 1), 3)]:
        code = PRM(q, m, v, normalization)
        kinds = [code, code.hull(), code.lcd_complement(), RM(q, m, v)]
        for w, e in product([q - 1, choose.randrange(top)], range(GF(q).degree())):
            kinds += [code.galois_hull(e, PRM(q, m, w, normalization))]
            kinds += [RM(q, m, v).galois_hull(e, RM(q, m, w))]
        for kind in kinds:
            points = choose.sample(kind.points(), choose.choice([1, 2, q]))
            vectors = [vector(x) * GF(q).gen() ** i for i, x in enumerate(points * 2)]
            for each in (kind, kind.restricted_to(points), kind.evaluated_at(vectors)):
                forms = each.forms()
                values = [[f(*x) for x in each.representatives()] for f in forms]
                assert values == list(map(list, each.generator_matrix()))
                assert [each.evaluate(f) for f in forms] == each.generator_matrix().rows()
                assert all(f in each for f in forms)


def test_the_forms_of_a_few_points_in_a_huge_space():
    points = [(1, a, b) + (0,) * 10 for a in range(3) for b in range(4)] + [(0,) * 12 + (1,)]
    for code in (PRM(101, 12, 333), PRM(101, 12, 3), RM(101, 13, 200)):
        part = code.restricted_to(points)
        assert [part.evaluate(f) for f in part.forms()] == part.generator_matrix().rows()


@pytest.mark.parametrize(("q", "m"), [(4, 2), (5, 1), (5, 2), (7, 1)])
def test_on_the_powers_of_a_primitive_element_the_code_is_lcd_unless_q_divides_twice_v(q, m):
    large = GF(q ** (m + 1))
    coordinates = large.free_module(GF(q), map=True)[2]
    powers = [coordinates(large.gen() ** i) for i in range((large.order() - 1) // (q - 1))]
    for v in range(1, m * (q - 1)):
        assert PRM(q, m, v).evaluated_at(powers).is_lcd() == (2 * v % (q - 1) > 0)


@pytest.mark.parametrize("q", [3, 4, 9])
def test_a_scaled_code(q):
    code = PRM(q, 2, 2)
    factors = [GF(q).multiplicative_generator() ** (i * i % 5) for i in range(code.length())]
    with limits.set_to(memory=10**5):
        scaled = code.scaled_code(factors)
        assert scaled.weight_distribution() == code.weight_distribution()
        assert scaled.decoder().decoding_radius() == code.decoder().decoding_radius()
        generators, order = scaled.automorphism_group_gens()
    assert not scaled._space.has_matrix
    rows = code.generator_matrix() * diagonal_matrix(factors)
    assert (scaled.generator_matrix(), scaled.original_code()) == (rows, code)
    assert (list(scaled.column_multipliers()), order) == (
        factors,
        code.automorphism_group_gens()[1],
    )
    assert all(g * rows[1] in rows.row_space() for g in generators)
    assert scaled.hull_dimension() == by_hand.galois_hull(rows, rows, 0).nrows()
    assert scaled.scaled_code([1 / x for x in factors]) == code != scaled
    for bad, cause in (([*factors[1:], 0], "not be zero, got 0 at position"), ([1], "have length")):
        with pytest.raises(ValueError, match=f"multipliers must {cause}"):
            code.scaled_code(bad)
