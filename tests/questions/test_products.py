"""Schur products, against the span of all products of two rows."""

import by_hand
import pytest
from by_hand import GF9_UNUSUAL
from kinds import TINY
from sage.all import GF, codes, matrix, random_matrix

from sage_prmhull import PRM, ProjectiveReedMullerCode, limits
from sage_prmhull import LinearCodeWithHull as W


def all_products(first, second):
    rows = [x.pairwise_product(y) for x in first for y in second]
    return by_hand.echelon(matrix(first.base_ring(), len(rows), first.ncols(), rows))


@pytest.mark.parametrize(("q", "m"), [(2, 3), (3, 2), (4, 1), (5, 1)])
@pytest.mark.parametrize("theirs", ["first", "last"])
def test_prm_codes_of_all_degrees(q, m, normalization, theirs):
    for a in by_hand.degrees(q, m):
        for b in by_hand.degrees(q, m):
            product = PRM(q, m, a, normalization).schur_product(PRM(q, m, b, theirs))
            rows = by_hand.basis(q, m, a, normalization), by_hand.basis(q, m, b, theirs)
            assert by_hand.words_of(product) == all_products(*rows)
            assert isinstance(product, ProjectiveReedMullerCode) or normalization != theirs


def test_prm_codes_at_any_size():
    with limits.set_to(memory=1):
        assert PRM(101, 12, 333).schur_product() == PRM(101, 12, 666)


@pytest.mark.parametrize("make", TINY.values(), ids=TINY)
def test_every_kind_of_code(make):
    code = make()
    for other in (None, code.dual_code()):
        rows = code.generator_matrix(), (code if other is None else other).generator_matrix()
        assert by_hand.words_of(code.schur_product(other)) == all_products(*rows)


@pytest.mark.parametrize("field", [GF(2), GF(5), GF9_UNUSUAL, GF(2**61 - 1)], ids=str)
def test_no_pair_of_rows_is_left_out(field, monkeypatch):
    monkeypatch.setattr("sage_prmhull._questions.products._LEAST_BATCH", 3)
    for k, theirs in ((1, 1), (2, 5), (6, 4), (7, 7), (12, 9)):
        first, second = (random_matrix(field, size, 60) for size in (k, theirs))
        assert by_hand.words_of(W(first).schur_product()) == all_products(first, first)
        assert by_hand.words_of(W(first).schur_product(W(second))) == all_products(first, second)


def test_a_large_square_never_holds_all_products():
    rows = random_matrix(GF(2), 100, 1000)
    with limits.set_to(memory=32 * 1000 * 2500):
        assert W(rows).schur_product().dimension() == 1000


def test_the_largest_css_t_subcode():
    code = PRM(2, 3, 2).dual_code()
    subcode = code.relative_hull(code.schur_product())
    record = subcode.quantum_code(code.dual_code()).parameters(exact=True)
    assert (subcode.dimension(), str(record)) == (4, "[[15, 1, 3/7; 0]]_2")


def test_the_other_code_is_checked():
    with pytest.raises(ValueError, match="other must have length 7, got length 15"):
        PRM(2, 2, 1).schur_product(codes.HammingCode(GF(2), 4))
    with pytest.raises(TypeError, match="other must be a linear code, got 2"):
        PRM(2, 2, 1).schur_product(2)
