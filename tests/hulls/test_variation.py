"""Scalings that raise or lower a hull."""

import random
from itertools import combinations, product

import by_hand
import numpy as np
import pytest
from by_hand import GF8_UNUSUAL, GF9_UNUSUAL
from kinds import LARGE, TINY
from sage.all import (
    GF,
    codes,
    diagonal_matrix,
    dumps,
    loads,
    matrix,
    random_matrix,
)

from sage_prmhull import PRM, LinearCodeWithHull, limits
from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._hulls.minors import common_independent_columns


def scaled_by_hand(scaled, q, m, v, normalization):
    multipliers = scaled.column_multipliers()
    assert all(multipliers)
    rows = by_hand.basis(q, m, v, normalization) * diagonal_matrix(multipliers, sparse=False)
    assert by_hand.words_of(scaled) == by_hand.echelon(rows)
    return rows


def reachable(vary, most):
    found = {}
    for h in range(most + 2):
        try:
            found[h] = vary(h)
        except ValueError as error:
            message = str(error)
    assert f"reachable range is {min(found)} to {max(found)};" in message
    assert list(found) == list(range(min(found), max(found) + 1))
    return found


def some(found):
    return [(h, found[h]) for h in {min(found), max(found), (min(found) + 2 * max(found)) // 3}]


@pytest.mark.parametrize(
    ("q", "m"), [(3, 2), (4, 3), (5, 2), (7, 2), (GF8_UNUSUAL, 1), (GF9_UNUSUAL, 1)], ids=str
)
def test_euclidean_range(q, m, normalization):
    size = by_hand.field(q).order()
    for v in by_hand.degrees(q, m):
        code = PRM(q, m, v, normalization)
        found = reachable(code.with_hull_dimension, code.dimension())
        if 2 * min(v, m * (size - 1) - v) < m * (size - 2 - size % 2) and size > 3:
            assert max(found) == min(code.dimension(), code.length() - code.dimension())
        for h, scaled in some(found):
            rows = scaled_by_hand(scaled, q, m, v, normalization)
            assert (rows * rows.T).nullity() == scaled.hull_dimension() == h


@pytest.mark.parametrize(("q", "m"), [(4, 2), (GF9_UNUSUAL, 1), (9, 2), (16, 1), (25, 1)], ids=str)
def test_hermitian_range(q, m, normalization):
    field = by_hand.field(q)
    for v in list(by_hand.degrees(q, m))[:: 5 if (q, m) == (9, 2) else 1]:
        code = PRM(q, m, v, normalization)
        found = reachable(code.with_hermitian_hull_dimension, code.dimension())
        if v < m * (field.order().isqrt() - 2):
            assert max(found) == code.dimension()
        assert (min(found) == 0) or q == 4
        for h, scaled in some(found):
            rows = scaled_by_hand(scaled, q, m, v, normalization)
            gram = rows * by_hand.conjugate(rows, field.degree() // 2).T
            assert gram.nullity() == scaled.hermitian_hull_dimension() == h
            assert (rows * rows.T).nullity() == scaled.hull_dimension()


@pytest.mark.parametrize("theirs", ["first", "last"])
@pytest.mark.parametrize(("q", "m"), [(2, 2), (3, 2), (4, 2), (5, 1), (GF9_UNUSUAL, 1)], ids=str)
def test_relative_range(q, m, theirs):
    size = by_hand.field(q).order()
    for v, w in product(by_hand.degrees(q, m)[:-1], repeat=2):
        code, partners = PRM(q, m, v), [PRM(q, m, w, theirs)]
        partners += [partners[0].dual_code()] * (w % (size - 1) == 0)
        for other in partners:
            k, checks = code.dimension(), other.generator_matrix()
            found = reachable(lambda h, c=code, o=other: c.with_relative_hull_dimension(o, h), k)
            assert size == 2 or min(found) == max(k - other.dimension(), 0)
            assert max(found) == k or v + w >= m * (size - 2) or other is not partners[0]
            for h, scaled in some(found):
                rows = scaled_by_hand(scaled, q, m, v, "first")
                assert (rows * checks.T).nullity() == scaled.relative_hull_dimension(other) == h
                assert other.relative_hull_dimension(scaled) == (checks * rows.T).nullity()


def test_relative_to_any_sage_code():
    choose = random.Random(1)
    for _ in range(20):
        code = PRM(5, 1, choose.randint(1, 4))
        rows = code.parity_check_matrix().stack(random_matrix(GF(5), 2, 6, density=0.3))
        other = codes.LinearCode(rows[choose.randrange(2) :])
        found = reachable(lambda h, c=code, o=other: c.with_relative_hull_dimension(o, h), 6)
        for h, scaled in found.items():
            gram = scaled.generator_matrix() * other.generator_matrix().T
            assert gram.nullity() == scaled.relative_hull_dimension(other) == h


@pytest.mark.parametrize(("q", "m"), [(3, 1), (4, 1), (5, 1)])
def test_what_is_called_impossible_is(q, m):
    field, verdicts = GF(q), 0
    scalings = [diagonal_matrix(field, [1, *rest]) for rest in product(list(field)[1:], repeat=q)]
    for v, w in product(range(q), repeat=2):
        code, other = PRM(q, m, v), PRM(q, m, w)
        rows, checks = by_hand.basis(q, m, v), by_hand.basis(q, m, w)
        cases = [(lambda h, c=code, o=other: c.with_relative_hull_dimension(o, h), checks, 1)]
        cases += [(code.with_hull_dimension, rows, 2)] * (v == w)
        for vary, second, power in cases:
            reached = {(rows * scaling**power * second.T).nullity() for scaling in scalings}
            for h in range(q + 2):
                try:
                    vary(h)
                except ValueError as error:
                    message = str(error)
                else:
                    message = ""
                assert h in reached or message
                assert h not in reached or "impossible" not in message
                verdicts += "Chevalley" in message
    assert verdicts


def test_messages_say_impossible_or_unknown():
    code = PRM(5, 2, 3)
    for call, text in [
        (lambda: code.with_hull_dimension(8), "range is 0 to 7; whether .* gives 8 is unknown"),
        (lambda: code.with_hull_dimension(10), "10 is impossible by the Chevalley-Warning"),
        (lambda: code.with_hull_dimension(11), "dimensions of the two codes make it impossible"),
        (lambda: PRM(8, 2, 3).with_hull_dimension(11), "at most 10, got 11: .* 0 to 10"),
        (lambda: code.with_relative_hull_dimension(PRM(5, 2, 1), 6), "at least 7, got 6.*imposs"),
        (lambda: PRM(4, 2, 1).with_hermitian_hull_dimension(0), "above 4.*impossible.*norm 1"),
        (lambda: PRM(9, 2, 3).with_hermitian_hull_dimension(10), "0 to 8; .* is unknown"),
        (lambda: code.with_hermitian_hull_dimension(0), "q must be a square"),
    ]:
        with pytest.raises(ValueError, match=text):
            call()


def test_parameters_need_no_matrix():
    code, other = PRM(121, 12, 101), PRM(121, 12, 333)
    k = code.dimension()
    with limits.set_to(memory=10**7):
        for h in (k, k - 5, 0):
            records = [
                code.with_hull_dimension(h).eaqecc_parameters(),
                code.with_hermitian_hull_dimension(h).hermitian_eaqecc_parameters(),
                code.with_relative_hull_dimension(other, h).eaqecc_parameters(other),
            ]
            assert [record.entanglement for record in records] == [k - h] * 3
        scaled = code.with_relative_hull_dimension(other, k)
        assert loads(dumps(scaled)) == scaled
        assert scaled.hermitian_quantum_code() != code.quantum_code()


def test_a_long_raised_code_is_self_orthogonal():
    scaled = PRM(16, 3, 11).with_hull_dimension(PRM(16, 3, 11).dimension())
    assert LinearCodeWithHull(
        matrix([scaled.random_element() for _ in range(9)])
    ).is_self_orthogonal()
    scaled = PRM(2**12, 1, 3).with_hull_dimension(4)
    assert (scaled.generator_matrix() * scaled.generator_matrix().T).is_zero()


@pytest.mark.parametrize(("q", "m", "v"), [(4, 2, 2), (4, 2, 3), (5, 2, 5), (7, 1, 3), (9, 1, 3)])
def test_every_smaller_hull_dimension(q, m, v, normalization):
    code = PRM(q, m, v, normalization)
    for h in range(code.hull_dimension() + 1):
        scaled = code.with_hull_dimension(h)
        multipliers, rows = scaled.column_multipliers(), scaled.generator_matrix()
        assert all(multipliers)
        assert rows == code.generator_matrix() * diagonal_matrix(multipliers, sparse=False)
        hull = by_hand.intersection(rows, by_hand.dual(rows))
        assert hull.nrows() == scaled.hull_dimension() == h
        assert by_hand.words_of(scaled.hull()) == hull
        assert by_hand.words_of(scaled.dual_code()) == by_hand.dual(rows)
        assert scaled.eaqecc_parameters().entanglement == (rows * rows.T).rank()
        word = scaled.minimum_weight_codeword()
        assert word in rows.row_space()
        assert word in scaled
        assert word.hamming_weight() == scaled.minimum_distance()
        assert (scaled == code) == (h == code.hull_dimension())


def test_hull_dimensions_that_cannot_be_reached():
    for q in (2, 3):
        with pytest.raises(ValueError, match=f"above 3.*got {q}.*square 1"):
            PRM(q, 2, 1).with_hull_dimension(0)
    with pytest.raises(ValueError, match="at most the hull dimension 7, got 8"):
        PRM(5, 2, 3).with_hull_dimension(8)
    with pytest.raises(ValueError, match="h must be at least 0, got -1"):
        PRM(5, 2, 3).with_hull_dimension(-1)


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
    monkeypatch.setattr("sage_prmhull._hulls.rules.subfields.stable_rank", lambda *_: 1)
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


@pytest.mark.parametrize("q", [2, 3, 4])
def test_common_independent_columns_are_as_many_as_any(q):
    exchanges = 0
    for _ in range(150):
        both = [by_hand.echelon(random_matrix(GF(q), 4, 7, density=0.35)) for _ in range(2)]

        def are_independent(columns, both=both):
            return all(rows[:, list(columns)].rank() == len(columns) for rows in both)

        greedy = []
        for column in range(7):
            greedy += [column] if are_independent([*greedy, column]) else []
        sizes = (
            len(x) for size in range(5) for x in combinations(range(7), size) if are_independent(x)
        )
        most = max(sizes)
        found = common_independent_columns(*both, np.array(greedy, dtype=np.int64)).tolist()
        assert (len(found), are_independent(found)) == (most, True)
        exchanges += most > len(greedy)
    assert exchanges


def test_check_factors_without_a_square_root_raise_no_hull():
    points = GF(13).list()[:6]
    rows = codes.GeneralizedReedSolomonCode(points, 3).generator_matrix()
    squares = {x**2 for x in GF(13) if x}
    scalings = (diagonal_matrix([1, *rest]) for rest in product(squares, repeat=5))
    assert not any((rows * scaling * rows.T).is_zero() for scaling in scalings)
    with pytest.raises(ValueError, match="whether any scaling gives 3 is unknown"):
        W(codes.GeneralizedReedSolomonCode(points, 3)).with_hull_dimension(3)
