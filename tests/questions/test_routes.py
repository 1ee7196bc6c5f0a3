"""A false fact is caught, the bare search uses none, and a refusal names the whole work."""

import re
from functools import partial

import by_hand
import numpy as np
import pytest
from chains import distribution
from sage.all import GF, codes, matrix, random_matrix

from sage_prmhull import PRM, StabilizerCode, limits
from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._questions import routes
from sage_prmhull._questions.bounds import Bounds, Goal
from sage_prmhull._questions.distance import distance_of
from sage_prmhull._spaces.classical import Cyclic
from sage_prmhull._spaces.derived import Subcode
from sage_prmhull._spaces.foreign import space_of
from sage_prmhull._spaces.prm import PRMSpace
from sage_prmhull._spaces.recognition import equal_cyclic_code
from sage_prmhull._spaces.spanned import Unstructured
from sage_prmhull._support import budgets

EVEN_SUBCODE = ["100000100", "010001011", "001001000", "000101010", "000011100"]


@pytest.fixture(params=["count first", "bounds first"])
def _order(request, monkeypatch):
    if request.param == "bounds first":
        monkeypatch.setattr(budgets, "TINY_COUNT", 0)


@pytest.mark.usefixtures("_order")
def test_a_subcode_of_a_cyclic_code_is_not_taken_for_it():
    dual = W(EVEN_SUBCODE, field=2).dual_code()
    assert dual.punctured([1, 8]).dimension() == 3
    assert dual.minimum_distance() == dual.minimum_weight_codeword().hamming_weight() == 2
    quantum = W(EVEN_SUBCODE, field=2).quantum_code()
    assert str(quantum.parameters(exact=True)) == "[[9, 4, 2; 5]]_2"
    assert W(["10010", "01001", "00110"], field=2).dual_code().minimum_distance() == 2


@pytest.mark.parametrize(("q", "n", "designed"), [(2, 15, 3), (2, 15, 5), (3, 8, 3), (4, 9, 2)])
def test_a_cyclic_code_is_recognized_and_no_near_miss_is(q, n, designed):
    rows = codes.BCHCode(GF(q), n, designed).generator_matrix().echelon_form()
    assert equal_cyclic_code(space_of(W(rows))).echelon == rows
    misses = [rows.delete_rows([i]) for i in range(rows.nrows())]
    misses += [
        rows + matrix(GF(q), *rows.dimensions(), {place: 1})
        for place in np.ndindex(rows.dimensions())
    ]
    for miss in misses:
        is_cyclic = miss.stack(miss[:, [n - 1, *range(n - 1)]]).rank() == miss.rank()
        assert (equal_cyclic_code(space_of(W(miss))) is not None) == is_cyclic


def test_a_supercode_that_is_none_is_caught(monkeypatch):
    repetition = Cyclic(9, GF(2)["x"]([1] * 9))
    monkeypatch.setattr(Unstructured, "_find_supercode", lambda _: repetition)
    monkeypatch.setattr(budgets, "TINY_COUNT", 0)
    code = W(EVEN_SUBCODE, field=2)
    code.generator_matrix()
    for question in (code.minimum_distance, code.decoder().decoding_radius):
        with pytest.raises(RuntimeError, match="does not lie in the code that gives its bound"):
            question()


def test_a_contradiction_is_never_returned(monkeypatch):
    monkeypatch.setattr(PRMSpace, "known_distance", lambda _: 16)
    code = PRM(5, 2, 3)
    assert code.minimum_distance() == 16
    for question in (code.minimum_weight_codeword, code.minimum_distance, code.distance_bounds):
        with pytest.raises(RuntimeError, match=r"the bounds 16 and 15 .* contradict each other"):
            question()


def test_the_bare_search_uses_no_fact_and_no_earlier_bound(monkeypatch):
    family = [
        PRM(4, 2, 2),
        PRM(3, 2, 2).dual_code(),
        W(codes.GolayCode(GF(2))),
        PRM(2, 1, 1).hull(),
    ]
    family.append(W(codes.BCHCode(GF(2), 31, 7).generator_matrix()))
    counts = [distribution(code.generator_matrix()) for code in family]
    monkeypatch.setattr(PRMSpace, "known_distance", lambda _: 13)
    assert family[0].minimum_distance() == 13
    for name in ("coverage", "weight_divisor", "counts_by_weight", "equal_known_code"):
        monkeypatch.delattr(routes, name)
    monkeypatch.delattr(Unstructured, "_find_supercode")
    monkeypatch.delattr(Subcode, "supercode")
    for code, count in zip(family, counts, strict=True):
        assert code.minimum_distance("search") == min(np.flatnonzero(count)[1:], default=0)


def test_the_upper_bound_of_a_long_code_is_at_most_singletons():
    low, high = W(random_matrix(GF(2), 2000, 4000)).distance_bounds()
    assert 1 <= low <= high <= 2001


def refused_steps(question, work):
    with limits.set_to(work=work), pytest.raises(ValueError, match="above the limit") as refusal:
        question()
    return float(re.search(r"needs (?:about )?(\S+) steps", str(refusal.value))[1])


def test_a_refusal_of_supports_names_all_sizes_that_are_left():
    quantum = StabilizerCode.from_stabilizers(random_matrix(GF(16), 21, 80))
    assert refused_steps(quantum.distance, 10**9) > 3600 * 10**9


def test_an_impure_code_is_refused_before_a_first_search_that_would_not_do(monkeypatch):
    def impure():
        light = matrix(GF(2), [[1] * 12 + [0] * 128])
        basis = light.right_kernel_matrix()
        return W(light.stack(rows * basis)).quantum_code()

    rows = random_matrix(GF(2), 78, 139)
    finish, proofs = routes.BareSearch.finish, []

    def noted(route, goal):
        proofs.append(route.bounds.subcode is not None)
        finish(route, goal)

    monkeypatch.setattr(routes.BareSearch, "finish", noted)
    monkeypatch.setattr(budgets, "SECOND_LOOK", 0)
    assert refused_steps(impure().distance, 3 * 10**8) > 3 * 10**8
    assert proofs == [True]


@pytest.mark.parametrize("memory", [1, 300, 1000, 3000])
def test_a_quick_round_under_a_low_memory_limit_leaves_no_trace(memory, monkeypatch):
    monkeypatch.setattr(budgets, "TINY_COUNT", 0)
    checks = matrix(
        GF(3), [list(map(int, row)) for row in ("1002212220101", "0100112111020", "0010120022122")]
    )
    code = W(checks.right_kernel_matrix()).dual_code()
    with limits.set_to(memory=memory):
        code.distance_bounds()
    assert code.distance_bounds() == (8, 8)
    assert min(word.hamming_weight() for word in checks.row_space() if word) == 8


@pytest.mark.parametrize("q", [2, 3])
def test_a_count_of_the_whole_code_settles_a_distance_only_below_the_subcodes(q):
    settled = set()
    for _ in range(40):
        rows = by_hand.echelon(random_matrix(GF(q), 4, 10))
        inside = by_hand.echelon(random_matrix(GF(q), 2, rows.nrows()) * rows)
        if not 0 < inside.nrows() < rows.nrows():
            continue
        code, subcode = space_of(W(rows)), space_of(W(inside))
        bounds = Bounds(code, subcode)
        routes.WholeCodeDistance(
            bounds, distance_of(code), partial(distance_of, subcode), False
        ).finish(Goal())
        span = inside.row_space()
        least = min(word.hamming_weight() for word in rows.row_space() if word not in span)
        assert bounds.low <= least <= bounds.high
        is_below = by_hand.distance(rows) < by_hand.distance(inside)
        assert bounds.high == least or not is_below
        settled.add(is_below)
    assert settled == {False, True}
