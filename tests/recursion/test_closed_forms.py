"""The hull polynomials, against GAP's tables and against the recursion in large fields."""

import by_hand
import pytest
from sage.all import QQ

from sage_prmhull import PRM, hull_defect_polynomial, hull_dimension_polynomial


def test_against_the_tables_of_gap():
    intervals = set()
    for q, m, v, _, k, hull in by_hand.reference("euclidean"):
        r, rest = divmod(2 * v, q - 1)
        if rest and r < m:
            assert hull_defect_polynomial(r)(q, v) == k - hull
            assert hull_dimension_polynomial(m, r)(q, v) == hull
            intervals.add(r)
        elif rest and r < 2 * m:
            assert hull_dimension_polynomial(m, 2 * m - 1 - r)(q, m * (q - 1) - v) == hull
    assert intervals >= {0, 1, 2, 3}


@pytest.mark.parametrize("r", [0, 1, 4, 5, 8, 13, 30])
def test_both_ends_of_an_interval_in_small_and_large_fields(r):
    defect, dimensions = hull_defect_polynomial(r), hull_dimension_polynomial(r + 2, r)
    assert defect.parent() is dimensions.parent() is QQ["q,v"]
    for q in (4, 5, 8, 101, 2**31 - 1):
        for v in (r * (q - 1) // 2 + 1, ((r + 1) * (q - 1) - 1) // 2):
            assert defect(q, v) == PRM(q, r + 1, v).hull_defect()
            assert dimensions(q, v) == PRM(q, r + 2, v).hull_dimension()


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: hull_defect_polynomial(-1), ValueError, "r must be at least 0, got -1"),
        (lambda: hull_defect_polynomial(1.0), TypeError, "r must be an integer, got 1.0"),
        (lambda: hull_defect_polynomial(10**4), ValueError, "above the limit"),
        (lambda: hull_dimension_polynomial(10**50, 1), ValueError, "above the limit"),
        (lambda: hull_dimension_polynomial(0, 0), ValueError, "m must be at least 1, got 0"),
        (lambda: hull_dimension_polynomial(3, 3), ValueError, "r must be below m = 3, got 3"),
    ],
)
def test_bad_arguments(call, error, message):
    with pytest.raises(error, match=message):
        call()


@pytest.mark.parametrize(("r", "advice"), [(5, "take the polynomial of"), (6, "the whole space")])
def test_the_advice_for_an_upper_interval_applies(r, advice):
    with pytest.raises(ValueError, match=f"r must be below m = 3, got {r}; .*{advice}"):
        hull_dimension_polynomial(3, r)
