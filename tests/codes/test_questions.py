"""The questions that every kind of code answers, against their definitions."""

import random
from itertools import combinations, product

import by_hand
import pytest
from by_hand import GF9_UNUSUAL, LONG
from kinds import LARGE, TINY
from sage.all import GF, codes, diagonal_matrix, dumps, loads, matrix, random_matrix

from sage_prmhull import PRM, limits
from sage_prmhull import LinearCodeWithHull as W


def hierarchy(rows):
    k, n, least = *rows.dimensions(), {}
    for size in range(n + 1):
        for zeros in combinations(range(n), size):
            least[k - rows.matrix_from_columns(zeros).rank()] = n - size
    return tuple(min(least[j] for j in least if j >= r) for r in range(1, k + 1))


def check_weights(make):
    rows = make().generator_matrix()
    expected = hierarchy(rows)
    assert make().weight_hierarchy() == expected
    assert tuple(make().generalized_hamming_weight(r + 1) for r in range(rows.nrows())) == expected
    if by_hand.is_enumerable(rows):
        assert make().minimum_weight_count() == by_hand.weights(rows)[expected[0]]


@pytest.mark.parametrize("make", TINY.values(), ids=TINY)
def test_hierarchy_and_count_of_every_kind(make):
    check_weights(make)


@pytest.mark.parametrize("field", [GF(2), GF(3), GF9_UNUSUAL, GF(2**31 - 1)], ids=str)
def test_hierarchy_of_random_codes(field):
    for k in (1, 3, 4, 6, 7):
        rows = random_matrix(field, k, 9, density=0.6)
        check_weights(lambda rows=rows: W(rows))


def test_hierarchies_by_duality():
    assert PRM(4, 2, 3).dual_code().weight_hierarchy() == (5, 9, 12, 13, *range(15, 22))
    for size in (3, LONG):
        with limits.set_to(memory=1):
            hamming = W(codes.HammingCode(GF(2), size))
            assert [hamming.generalized_hamming_weight(r) for r in (1, 2, 3, 4)] == [3, 5, 6, 7]


@pytest.mark.parametrize(
    "parameters", [(4, 2, 3), (3, 3, 2), (4, 2, 4), (2, 4, 2), (3, 2, 3), (4, 3, 2)]
)
def test_the_first_and_last_weights_agree_with_the_formulas(parameters, monkeypatch):
    expected, found = PRM(*parameters).weight_hierarchy(), {}
    monkeypatch.setattr("sage_prmhull._questions.hierarchy.has_formula", lambda code: False)
    monkeypatch.setattr("sage_prmhull._questions.hierarchy._explained_search", lambda *_: [0])
    for r in range(len(expected)):
        found[r] = PRM(*parameters).generalized_hamming_weight(r + 1)
    found = {r: weight for r, weight in found.items() if weight}
    assert len(found) >= 4
    assert found == {r: expected[r] for r in found}


@pytest.mark.parametrize("make", (TINY | LARGE).values(), ids=TINY | LARGE)
def test_every_kind_is_verified_and_varied(make):
    code = make()
    assert code.verify_hull()
    q, rows = code.base_field().order(), code.generator_matrix()
    forms = [(0, 3, code.with_hull_dimension)]
    if q.is_square():
        forms.append((code.base_field().degree() // 2, 4, code.with_hermitian_hull_dimension))
    for e, rigid, method in forms:
        present = code.galois_hull_dimension(e)
        for h in {present, 0, present // 2} if q > rigid else {present}:
            scaled = method(h)
            found = scaled.generator_matrix()
            assert h != present or found == rows
            assert found == rows * diagonal_matrix(scaled.column_multipliers(), sparse=False)
            assert (found * by_hand.conjugate(found, e).T).nullity() == h
        with pytest.raises(ValueError, match="by this method"):
            method(code.dimension() + 1)


def test_a_wrong_route_is_not_confirmed(monkeypatch):
    monkeypatch.setattr("sage_prmhull._hulls.pairings.stable_rank", lambda *_: 1)
    assert not PRM(8, 2, 7).subfield_subcode(2).verify_hull()


@pytest.mark.parametrize("q", [3, 4])
def test_relative_lowering_reaches_the_least_that_any_scaling_gives(q):
    field, choose, beyond_pivots = GF(q), random.Random(q), 0
    units = [x for x in field if x]
    for _ in range(25):
        first, second = (
            by_hand.echelon(random_matrix(field, choose.randint(2, 3), 5, density=0.4))
            for _ in range(2)
        )
        code, other, k = W(first), W(second), first.nrows()
        scalings = (diagonal_matrix(field, [1, *rest]) for rest in product(units, repeat=4))
        least = min(k - (first * scaling * second.T).rank() for scaling in scalings)
        for h in range(least, code.relative_hull_dimension(other) + 1):
            scaled = code.with_relative_hull_dimension(other, h)
            assert k - (scaled.generator_matrix() * second.T).rank() == h
            assert loads(dumps(scaled)).generator_matrix() == scaled.generator_matrix()
        beyond_pivots += least < min(
            code.relative_hull_dimension(other), k - len({*first.pivots()} & {*second.pivots()})
        )
        if least:
            with pytest.raises(ValueError, match=r"at least .* impossible"):
                code.with_relative_hull_dimension(other, least - 1)
    assert beyond_pivots


def grs(points, k):
    return W(codes.GeneralizedReedSolomonCode(points, k, [x**3 + x + 1 or x for x in points]))


@pytest.mark.parametrize(
    ("make", "e"),
    [
        (lambda: grs(GF(16).list()[:11], 4), 0),
        (lambda: grs(GF(16).list()[:11], 8), 0),
        (lambda: grs(GF(13).list(), 5), 0),
        (lambda: grs(GF(2**40).gen().powers(9), 3).dual_code(), 0),
        (lambda: grs(GF(25).list(), 4), 1),
        (lambda: grs(GF(16).list(), 13), 2),
        (lambda: PRM(8, 2, 3).with_hull_dimension(1), 0),
        (lambda: PRM(8, 2, 11).with_hull_dimension(1), 0),
        (lambda: PRM(8, 2, 3).with_hull_dimension(1).dual_code(), 0),
        (lambda: PRM(16, 1, 1).with_hull_dimension(0), 2),
    ],
)
def test_raising_beyond_prm_codes(make, e):
    code = make()
    method = code.with_hermitian_hull_dimension if e else code.with_hull_dimension
    for h in range(min(code.dimension(), code.length() - code.dimension()) + 1):
        rows = method(h).generator_matrix()
        assert (rows * by_hand.conjugate(rows, e).T).nullity() == h


def test_relative_hulls_of_reed_solomon_codes_take_every_value():
    points = GF(11).list()[2:]
    for a, b in ((3, 5), (5, 2), (7, 6)):
        code, other = grs(points, a), grs(points, b)
        for h in range(max(a - b, 0), min(a, 9 - b) + 1):
            rows = code.with_relative_hull_dimension(other, h).generator_matrix()
            assert a - (rows * other.generator_matrix().T).rank() == h


def test_an_unknown_raising_says_what_the_method_reaches():
    with pytest.raises(ValueError, match="by this method, the reachable range is 0 to 0; whether"):
        W(matrix(GF(5), [[1, 1, 1]])).with_hull_dimension(1)
