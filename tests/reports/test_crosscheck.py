"""The cross-check does what its report says, and fails if any part of an answer is spoilt."""

import pytest
from sage.all import GF, random_matrix
from sage.coding.linear_code import LinearCode

from sage_prmhull import PRM, LinearCodeWithHull, ProjectiveReedMullerCode
from sage_prmhull._bridge import linear_algebra
from sage_prmhull._hulls.rules import prm
from sage_prmhull._prm.forms import polynomials
from sage_prmhull._recursion import hull_dimension
from sage_prmhull._reports import referees
from sage_prmhull._support import budgets

pytestmark = pytest.mark.usefixtures("referee")


@pytest.fixture(params=["intersection", "Gram kernel", "package"])
def referee(request, monkeypatch):
    if request.param != "intersection":
        monkeypatch.setattr(budgets, "PLAIN_INTERSECTION", 0)
    monkeypatch.setattr(referees, "has_faulty_matrices", lambda _: request.param == "package")
    return request.param


def failures(report):
    assert not report
    assert "NOT confirmed" in str(report)
    return [claim.split()[0] for claim, passed in report.checks if not passed]


def test_a_spoilt_count_fails_for_both_routes_that_share_it(monkeypatch):
    sizes = hull_dimension.top_layer_sizes
    monkeypatch.setattr(hull_dimension, "top_layer_sizes", lambda *x: [n + 1 for n in sizes(*x)])
    report = PRM(5, 2, 3).verify_hull()
    assert not report
    assert dict(report.dimensions) == {"formula": 6, "recursion": 6, "gram": 7, "sage": 7}
    assert "same counts as formula" in dict(report.methods)["recursion"]


def test_a_spoilt_basis_fails(monkeypatch):
    forms = prm.orthogonal_forms

    def spoilt(*arguments):
        right = forms(*arguments)
        return right._replace(monomials=right.monomials[::-1])

    monkeypatch.setattr(prm, "orthogonal_forms", spoilt)
    assert failures(PRM(5, 2, 3).verify_hull()) == ["hull()"]


def test_a_spoilt_block_fails(monkeypatch):
    entries = polynomials.pairing_matrix
    monkeypatch.setattr(polynomials, "pairing_matrix", lambda *x: abs(entries(*x)))
    assert failures(PRM(5, 2, 3).verify_hull()) == ["principal_block()"]


def wrong_hull(code):
    return LinearCode(code.generator_matrix()[3:])


@pytest.mark.parametrize(
    ("method", "wrong"),
    [
        ("hull_dimension", lambda code, name: 7 + (name == "formula")),
        ("hull", wrong_hull),
        ("hull_basis", lambda code: code.monomials()[3:]),
        ("principal_monomials", lambda code: code.monomials()[:3]),
        ("principal_block", lambda code: -code.gram_matrix(code.principal_monomials())),
        ("normalization", lambda code: "last"),
    ],
)
def test_report_is_false_if_one_answer_is_wrong(monkeypatch, method, wrong):
    assert PRM(5, 2, 3).verify_hull()
    monkeypatch.setattr(ProjectiveReedMullerCode, method, wrong)
    report = PRM(5, 2, 3).verify_hull()
    assert not report
    assert "NOT confirmed" in str(report)


@pytest.mark.skipif(not hasattr(LinearCode, "intersection"), reason="this Sage intersects no codes")
def test_each_line_says_what_was_done(referee, monkeypatch):
    intersection, calls = LinearCode.intersection, []
    monkeypatch.setattr(LinearCode, "intersection", lambda *x: calls.append(x) or intersection(*x))
    for code in (PRM(4, 2, 2), LinearCodeWithHull(random_matrix(GF(4), 7, 12))):
        calls.clear()
        report = code.verify_hull()
        assert report
        first, *others = str(report).splitlines()
        assert first.endswith("by Sage alone") == (referee != "package")
        assert ("this package's linear algebra" in first) == (referee == "package")
        assert not any("alone" in line or "linear algebra" in line for line in others)
        assert len(calls) == (2 if referee == "intersection" else 0)
        assert ("intersection" in str(report)) == (referee == "intersection")
        assert not any(isinstance(each, LinearCodeWithHull) for pair in calls for each in pair)


def test_plain_sage_needs_none_of_our_linear_algebra(referee, monkeypatch):
    for name in ("product", "pairing", "rank", "echelon_form", "kernel", "conjugate", "columns_at"):
        monkeypatch.delattr(linear_algebra, name)
    for code, h in ((PRM(7, 2, 5), 16), (PRM(4, 2, 2), 4)):
        if referee != "package":
            assert code.verify_hull()
            assert code.hull_dimension("sage") == code.hull_dimension("gram") == h
        else:
            with pytest.raises(AttributeError):
                code.hull_dimension("sage")
