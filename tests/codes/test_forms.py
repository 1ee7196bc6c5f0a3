"""Forms as words, and restrictions, against Sage's evaluation at each point."""

import random
from contextlib import suppress
from itertools import product

import by_hand
import pytest
from by_hand import GF9_UNUSUAL
from sage.all import (
    GF,
    SR,
    AffineSpace,
    ProjectiveSpace,
    dumps,
    loads,
    matrix,
    random_matrix,
    vector,
)

from sage_prmhull import PRM, ProjectiveReedMullerCode, limits
from sage_prmhull import LinearCodeWithHull as W


def codes_of_forms(q, m, v, normalization, choose):
    code = PRM(q, m, v, normalization)
    other = PRM(q, m, choose.choice(by_hand.degrees(q, m)), normalization)
    e = choose.randrange(code.base_field().degree())
    made = [code, code.hull(), code.galois_hull(e), code.galois_hull(e, other), code.hull(other)]
    return [*made, code.lcd_complement()]


@pytest.mark.parametrize("normalization", ["first", "last"])
@pytest.mark.parametrize(("q", "m"), [(2, 3), (3, 2), (4, 2), (5, 2), (8, 1), (GF9_UNUSUAL, 1)])
def test_a_form_is_in_a_code_just_if_its_word_is(q, m, normalization):
    choose, verdicts = random.Random(m), []
    for v in by_hand.degrees(q, m):
        monomials = by_hand.all_monomials(q, m, v)
        forms = choose.sample(monomials, min(len(monomials), 6))
        basis = PRM(q, m, v, normalization).hull_basis()
        forms += [basis[-1], basis[-1] + choose.choice(monomials), sum(basis)] if basis else []
        for code in codes_of_forms(q, m, v, normalization, choose):
            span = code.generator_matrix().row_space()
            assert code.representatives() == by_hand.representatives(q, m, normalization)
            # The hull of the whole space may be a PRM code of any other degree.
            if isinstance(code, ProjectiveReedMullerCode) and PRM(q, m, v).rate() == 1:
                continue
            for form in forms:
                word = by_hand.word(q, m, form, normalization)
                verdicts.append(word in span)
                assert (form in code) == verdicts[-1], (code, form)
    assert 0.2 < sum(verdicts) / len(verdicts) < 0.9


def test_a_short_form_at_any_size():
    code = PRM(101, 12, 333)
    x = code.polynomial_ring().gens()
    with limits.set_to(memory=10**6):
        assert x[12] ** 333 in code
        assert x[0] * x[12] ** 332 in code.hull()
        assert x[12] ** 333 not in code.hull()
    hull = PRM(5, 2, 3).hull()
    x0 = hull.polynomial_ring().gen()
    assert hull.evaluate(x0**3) == by_hand.word(5, 2, x0**3)
    assert hull.points() == tuple(ProjectiveSpace(2, GF(5), "x").rational_points())


@pytest.mark.parametrize("normalization", ["first", "last"])
@pytest.mark.parametrize(("q", "m"), [(2, 3), (4, 2), (5, 2), (GF9_UNUSUAL, 2), (3, 3)])
def test_a_restriction_has_the_columns_of_its_points(q, m, normalization):
    choose, field = random.Random(m), by_hand.field(q)
    points = by_hand.representatives(q, m, normalization)
    for v in choose.sample(by_hand.degrees(q, m), 5):
        for code in codes_of_forms(q, m, v, normalization, choose):
            rows = code.generator_matrix()
            some = choose.sample(range(len(points)), choose.choice([1, 4, 9, len(points)]))
            listed = [vector(points[i]) * field.gen() ** choose.randrange(9) for i in some]
            listed = [code.projective_space()(list(point)) for point in listed]
            equation = sum(choose.sample(by_hand.all_monomials(q, m, 3), 3))
            scheme = code.projective_space().subscheme(equation)
            on = [i for i, point in enumerate(points) if equation(*point) == 0]
            off = sorted(set(range(len(points))) - set(on))
            for X, columns in [(listed, sorted(some)), (scheme, on), (scheme.complement(), off)]:
                if columns:
                    restricted = code.restricted_to(X)
                    expected = by_hand.echelon(rows.matrix_from_columns(columns))
                    assert restricted.generator_matrix() == expected
                    assert restricted.representatives() == tuple(points[i] for i in columns)
                    again = restricted.restricted_to(restricted.points()[::2])
                    assert again.generator_matrix() == by_hand.echelon(expected[:, ::2])


def test_conics_on_the_hermitian_curve():
    code = PRM(9, 2, 2)
    x, y, z = code.projective_space().gens()
    curve = code.projective_space().subscheme(x**4 + y**4 + z**4)
    restricted = code.restricted_to(curve)
    assert restricted == code.restricted_to(curve.rational_points())
    points = restricted.representatives()
    rows = matrix([[f(*point) for point in points] for f in by_hand.all_monomials(9, 2, 2)])
    assert (by_hand.words_of(restricted), rows.ncols()) == (by_hand.echelon(rows), 28)
    assert restricted.minimum_distance() == 28 - 2 * 4
    assert restricted.evaluate(x * y) == vector(point[0] * point[1] for point in points)
    assert x * y in restricted
    hulls = restricted.hull_dimension(), restricted.hermitian_hull_dimension()
    assert hulls == tuple(by_hand.galois_hull(rows, rows, e).nrows() for e in (0, 1))


@pytest.mark.parametrize("q", [101, 2**17, 3**11, 2**61 - 1])
def test_a_short_list_needs_no_other_point(q):
    points = [[GF(q).random_element() for _ in range(3)] + [1] for _ in range(12)]
    with limits.set_to(memory=10**8):
        restricted = PRM(q, 3, 2, "last").restricted_to(points)
        assert sorted(map(list, restricted.representatives())) == sorted(points)
        monomials = by_hand.all_monomials(q, 3, 2)
        rows = matrix([[f(*point) for point in restricted.representatives()] for f in monomials])
        assert restricted.generator_matrix() == by_hand.echelon(rows)
        assert PRM(q, 3, 333).restricted_to(points).dimension() == 12


@pytest.mark.parametrize(
    ("X", "error", "message"),
    [
        ([], ValueError, "X must have a point"),
        ([(1, 2, 3), (2, 4, 1)], ValueError, "each point once"),
        ([(0, 0, 0)], ValueError, "nonzero coordinate"),
        ([(1, 2)], ValueError, "each point of X must .* 3"),
        ([ProjectiveSpace(2, GF(7))(1, 2, 3)], ValueError, "must lie in Projective Space"),
        ([ProjectiveSpace(3, GF(5))(1, 2, 3, 4)], ValueError, "must lie in Projective Space"),
        (ProjectiveSpace(2, GF(25)).subscheme([]), ValueError, "X must lie in"),
        (AffineSpace(2, GF(5)).subscheme([]), ValueError, "X must lie in"),
        (ProjectiveSpace(2, GF(5)).subscheme([1]), ValueError, "X must have a point"),
        (ProjectiveSpace(2, GF(5))(1, 2, 3), TypeError, "a subscheme or a list"),
        (3, TypeError, "a subscheme or a list"),
    ],
)
def test_bad_points(X, error, message):
    with pytest.raises(error, match=message):
        PRM(5, 2, 3).restricted_to(X)


def test_bad_forms():
    hull = PRM(5, 2, 3).hull()
    x0, x1, _ = hull.polynomial_ring().gens()
    for form in (x0**2, x0**3 + x1):
        with pytest.raises(ValueError, match="degree"):
            hull.evaluate(form)
        with pytest.raises(ValueError, match="degree"):
            form in hull  # noqa: B015
    with pytest.raises(ValueError, match="a point of the code"):
        hull.restricted_to([(1, 0, 0)]).restricted_to([(0, 1, 0)])


def test_a_polynomial_is_evaluated_or_refused():
    code = PRM(5, 2, 4)
    f = code.polynomial_ring().gen(0) ** 4
    assert f in code.hull()
    for other in (code.dual_code(), code + code, W(code), code.extended_code().punctured([31])):
        assert code.evaluate(f) in other
        for g in (f, GF(5)["x"].gen(), SR("x0^4")):
            with pytest.raises(TypeError, match=r"test C.evaluate\(f\) instead"):
                g in other  # noqa: B015
    for g in (SR("x0^4"), GF(5)["x"].gen(), f / 1 / f.parent().gen(1), SR("x0^4")._sympy_()):
        with pytest.raises(TypeError, match="convert it by polynomial_ring"):
            g in code  # noqa: B015
    assert code.polynomial_ring()(SR("x0^4")) in code
    assert not any(x in code for x in (0, GF(5)(1), GF(25).gen(), None))


@pytest.mark.parametrize("q", [3, 4, 9])
def test_a_hull_never_evaluates_forms_at_the_other_codes_representatives(q):
    for v, w, e in product(range(2 * q), range(q + 1), range(GF(q).degree())):
        for mine, theirs in (("first", "last"), ("last", "first")):
            code, other = PRM(q, 1, v, mine), PRM(q, 1, w, theirs)
            hull, f = code.galois_hull(e, other), sum(code.monomials()[-2:])
            if hasattr(hull, "evaluate") and getattr(hull, "order", code.order)() == v:
                assert hull.evaluate(f) == code.evaluate(f)
            with suppress(TypeError, ValueError):
                assert (f in hull) == (code.evaluate(f) in hull)


def test_coordinates_that_would_change_the_code_are_refused():
    code, X = PRM(7, 2, 4), [(a, b, 1) for a in range(7) for b in range(7)]
    with pytest.raises(ValueError, match=r"evaluated_at\(X\) .* points of projective_space"):
        code.restricted_to(X)
    assert code.evaluated_at(X).hull_dimension() == 15
    assert code.restricted_to(map(code.projective_space(), X)).hull_dimension() == 9
    assert PRM(7, 2, 4, "last").restricted_to(X).hull_dimension() == 15
    for same, Y in ((PRM(7, 2, 6), X), (code, X[:3]), (code, [(3, a, b) for a, b, _ in X])):
        points = list(map(same.projective_space(), Y))
        assert same.restricted_to(Y) == same.restricted_to(points)


@pytest.mark.parametrize(("q", "v"), [(2, 2), (4, 2), (5, 0), (5, 3), (5, 4), (5, 50), (9, 5)])
def test_forms_at_any_vectors(q, v, normalization):
    code = PRM(q, 2, v, normalization)
    vectors = [x for x in random_matrix(GF(q), 14, 3) if x]
    vectors += [vectors[0], GF(q).multiplicative_generator() * vectors[1]]
    for part, forms in ((code, code.monomials()), (code.hull(), code.hull_basis())):
        rows = matrix(GF(q), len(forms), len(vectors), [[f(*x) for x in vectors] for f in forms])
        found = part.evaluated_at(vectors)
        assert found.generator_matrix() == by_hand.echelon(rows)
        assert list(map(list, found.representatives())) == list(map(list, vectors))
        assert [found.evaluate(f) for f in forms] == rows.rows()
        twice = found.restricted_to([found.points()[0]])
        kept = [i for i, point in enumerate(found.points()) if point == found.points()[0]]
        for each in (twice, loads(dumps(twice))):
            assert each.generator_matrix() == by_hand.echelon(rows[:, kept])
        assert found.evaluated_at(vectors[::-1]) == part.evaluated_at(matrix(vectors[::-1]))
    for bad, error in (([], ValueError), ([(0, 0, 0)], ValueError), (3, TypeError)):
        with pytest.raises(error, match="vectors must"):
            code.evaluated_at(bad)
