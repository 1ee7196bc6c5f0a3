"""The hull methods that every code has."""

import random

import by_hand
import pytest
from by_hand import GF9_UNUSUAL
from kinds import LARGE, TINY, check_hulls
from sage.all import GF, QQ, matrix, random_matrix

from sage_prmhull import PRM, LinearCodeWithHull, hull_table, limits


@pytest.mark.parametrize(("q", "m"), [(4, 3), (GF9_UNUSUAL, 1), (16, 1)], ids=str)
def test_hermitian_hull_basis(q, m, normalization):
    for v in by_hand.degrees(q, m):
        code, rows = PRM(q, m, v, normalization), by_hand.basis(q, m, v, normalization)
        values = by_hand.evaluated(q, m, code.hermitian_hull_basis(), normalization)
        assert values == code.hermitian_hull().generator_matrix()
        assert by_hand.echelon(values) == by_hand.galois_hull(
            rows, rows, rows.base_ring().degree() // 2
        )


@pytest.mark.parametrize("make", [*TINY.values(), *LARGE.values()], ids=[*TINY, *LARGE])
def test_every_kind_of_code_has_every_hull(make):
    code = make()
    check_hulls(code, [None, code.dual_code()])


@pytest.mark.parametrize(("q", "m"), [(4, 2), (8, 1)])
def test_formulas_between_derived_codes(q, m):
    choose, members = random.Random(2), []
    for v in by_hand.degrees(q, m):
        code = PRM(q, m, v, choose.choice(["first", "last"]))
        scaled = [code.with_hull_dimension(h) for h in {0, code.hull_dimension()}]
        family = [code, code.hull(), code.galois_hull(1), *scaled]
        family += [member.dual_code() for member in family]
        for member in family:
            members += [(member, None), (member, choose.choice(family))]
    for code, other in members:
        other = other if choose.random() < 0.7 else choose.choice(members)[0]
        rows, theirs = (
            code.generator_matrix(),
            (code if other is None else other).generator_matrix(),
        )
        for e in range(GF(q).degree()):
            rank = (rows * by_hand.conjugate(theirs, e).T).rank()
            assert code.galois_hull_dimension(e, other) == rows.nrows() - rank


def test_duals_answer_by_formula_at_any_size():
    code, other = PRM(49, 12, 96), PRM(49, 12, 101)
    with limits.set_to(memory=10**6):
        assert code.dual_code().hermitian_hull().dimension() == code.hermitian_hull_dimension()
        for second in (other, code, code.dual_code()):
            assert code.dual_code().galois_hull_dimension(1, second) > 0
        assert code.hermitian_hull().hermitian_hull() == code.hermitian_hull()


def test_bad_arguments():
    code = PRM(8, 1, 2)
    for call, error, text in [
        (lambda: code.galois_hull(3), ValueError, "e must be at most 2, got 3"),
        (lambda: code.galois_hull_dimension(-1), ValueError, "e must be at least 0, got -1"),
        (lambda: code.galois_hull(code), TypeError, "e must be an integer"),
        (lambda: code.galois_hull(1, PRM(8, 2, 1)), ValueError, "other must have length 9"),
        (lambda: code.relative_hull(None), TypeError, "other must be a linear code, got None"),
        (lambda: code.hull().hermitian_hull(), ValueError, "q must be a square"),
        (code.hermitian_hull_basis, ValueError, "q must be a square"),
        (lambda: hull_table(8, 1, hermitian=True), ValueError, "q must be a square"),
        (lambda: hull_table(8, 1, relative=-1), ValueError, "relative must be at least 0"),
        (lambda: LinearCodeWithHull(1), TypeError, "must be a linear code or a matrix"),
        (lambda: LinearCodeWithHull(matrix(QQ, 1)), TypeError, "must be a finite field.*infinite"),
        (lambda: LinearCodeWithHull(matrix(GF(2), 1, 0)), ValueError, "columns.*at least 1"),
    ]:
        with pytest.raises(error, match=text):
            call()


@pytest.mark.parametrize("make", TINY.values(), ids=TINY)
def test_every_code_takes_the_same_arguments_for_both_hull_dimensions(make):
    code = make()
    rows, degree = code.generator_matrix(), code.base_field().degree()
    other = LinearCodeWithHull(random_matrix(code.base_field(), 2, code.length()))
    methods = {0: code.hull_dimension}
    if degree % 2 == 0:
        methods[degree // 2] = code.hermitian_hull_dimension
    for e, method in methods.items():
        relative = by_hand.galois_hull(rows, other.generator_matrix(), e).nrows()
        assert method(other) == method(other=other) == relative
        for algorithm in ("formula", "gram", "sage"):
            assert method(algorithm) == by_hand.galois_hull(rows, rows, e).nrows()
            assert method(algorithm=algorithm, other=other) == relative
    assert code.hull(other) == code.relative_hull(other)
