"""Automorphism groups by formula against Sage's searches, and searches that can be stopped."""

import os
import resource
import time

import by_hand
import pytest
from by_hand import GF9_UNUSUAL
from cysignals.alarm import AlarmInterrupt, alarm, cancel_alarm
from sage.all import GF, PGL, Permutation, PermutationGroup, codes, factorial, random_matrix

from sage_prmhull import PRM, limits
from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._support import budgets


def generated_order(maps):
    """The order of the group that semimonomial maps generate, on the multiples of unit vectors."""
    field, n = maps[0].parent().base_ring(), maps[0].parent().degree()
    multiples = [x * unit for unit in (field**n).basis() for x in field if x]
    number = {tuple(word): i + 1 for i, word in enumerate(multiples)}
    return PermutationGroup([[number[tuple(g * word)] for word in multiples] for g in maps]).order()


def check_groups(code, searched):
    rows = code.generator_matrix()
    plain, parity = W(rows), by_hand.dual(rows)
    for equivalence in ("permutational", "linear", "semilinear"):
        maps, order = code.automorphism_group_gens(equivalence)
        assert all((parity * (g * row)).is_zero() for g in maps for row in rows)
        assert generated_order(maps) == order if maps else order == 1
        if equivalence in searched:
            assert order == plain.automorphism_group_gens(equivalence)[1]
    group = code.permutation_automorphism_group()
    assert group.order() == code.automorphism_group_gens("permutational")[1]
    assert all(map(plain.is_permutation_automorphism, group.gens()))


EVERY = ("permutational", "linear", "semilinear")


@pytest.mark.parametrize(("q", "m"), [(2, 2), (2, 3), (3, 1), (4, 1), (5, 1), (7, 1), (3, 2)])
def test_formulas_against_a_search(q, m, normalization):
    for v in range(m * (q - 1) + 2):
        # Sage's search is slow on all permutations, whose number needs no check.
        searched = EVERY if 0 < v < m * (q - 1) or q**m < 5 else ()
        code = PRM(q, m, v, normalization)
        check_groups(code.dual_code() if v % 2 == 0 and v <= m * (q - 1) else code, searched)


@pytest.mark.parametrize(
    ("make", "searched"),
    [
        (lambda: PRM(4, 2, 1), EVERY),
        (lambda: PRM(4, 2, 2, "last"), EVERY[:1]),
        (lambda: PRM(GF9_UNUSUAL, 1, 2), EVERY),
        (lambda: PRM(8, 1, 2).with_hull_dimension(1), EVERY),
        (lambda: PRM(9, 1, 2).with_hull_dimension(3).dual_code(), EVERY),
        (lambda: PRM(4, 2, 1).with_hull_dimension(0), EVERY),
        (lambda: PRM(4, 1, 0).with_relative_hull_dimension(PRM(4, 1, 3), 0), EVERY),
        (lambda: PRM(4, 2, 1).permuted_code(Permutation([3, 1, 2, 5, 4])), EVERY[:1]),
        (lambda: PRM(9, 1, 1).subfield_subcode(GF9_UNUSUAL), EVERY),
        (lambda: W(codes.HammingCode(GF(4), 3)), EVERY[:1]),
    ],
)
def test_equivalent_codes(make, searched, monkeypatch):
    check_groups(make(), searched)
    monkeypatch.delattr("sage_prmhull._questions.equivalence.maps.labelling")
    assert make().automorphism_group_gens()[1] > 1


@pytest.mark.parametrize(
    ("make", "order"),
    [
        (lambda: PRM(5, 1, 3).punctured([0]), 480),
        (lambda: W([[1, 0, 0], [0, 1, 1]], 5), 32),
        (lambda: W([[1, 0, 0, 0], [0, 1, 1, 0]], 7), 6**3 * 2),
        (lambda: W([[1, 0, 0], [0, 1, 1]], GF9_UNUSUAL), 8**2 * 2),
        (lambda: W(PRM(GF9_UNUSUAL, 1, 2).generator_matrix()), 8 * 720),
        (lambda: PRM(GF(5, modulus="primitive"), 1, 1), 480),
        (lambda: PRM(GF(5, modulus="primitive"), 1, 3).punctured([0]), 480),
        (lambda: W([[1, 1, 0], [0, 1, 1]], GF(16, "u", modulus=[1, 1, 1, 1, 1])), 15 * 6),
        (lambda: W([[1, 0, 1, 1], [0, 1, 1, GF(64).gen() ** 9]], 64), 63 * 4),
        (lambda: W([[1, 0, 1, 1], [0, 1, 1, GF(81).gen() ** 10]], 81), 80 * 4),
    ],
)
def test_searched_generators_generate_the_whole_group(make, order):
    code = make()
    check_groups(code, ())
    assert code.automorphism_group_gens("linear")[1] == order


@pytest.mark.parametrize(
    "field", [GF(5), GF(5, modulus="primitive"), GF9_UNUSUAL, GF(64), GF(81)], ids=str
)
@pytest.mark.parametrize("equivalence", EVERY)
def test_equivalent_codes_have_one_canonical_representative(field, equivalence):
    rows = by_hand.echelon(random_matrix(field, 2, 5))
    moved = rows.matrix_from_columns([3, 0, 4, 1, 2])
    if equivalence != "permutational":
        moved.rescale_col(1, field.multiplicative_generator())
    if equivalence == "semilinear":
        moved = by_hand.conjugate(moved, 1)
    (first, g), (second, _) = (W(x).canonical_representative(equivalence) for x in (rows, moved))
    assert first == second == W([g * row for row in rows])


def test_the_algorithm_of_an_equivalence_test_is_checked():
    with pytest.raises(ValueError, match="algorithm must be one of 'verbose', got 'quick'"):
        PRM(2, 2, 1).is_permutation_equivalent(PRM(2, 2, 1), "quick")


def test_a_search_works_beside_many_open_files():
    before, descriptors = resource.getrlimit(resource.RLIMIT_NOFILE), []
    if before[1] < 2000:
        pytest.skip("the system allows too few open files")
    try:
        resource.setrlimit(resource.RLIMIT_NOFILE, (max(before[0], 2000), before[1]))
        descriptors += [os.open(os.devnull, os.O_RDONLY) for _ in range(1100)]
        assert PRM(3, 1, 1).weight_distribution("gap") == [1, 0, 0, 8, 0]
    finally:
        for descriptor in descriptors:
            os.close(descriptor)
        resource.setrlimit(resource.RLIMIT_NOFILE, before)


def test_long_codes_need_no_search(monkeypatch):
    monkeypatch.delattr(os, "fork")
    code = PRM(7, 4, 10)
    maps, order = code.dual_code().automorphism_group_gens()
    word = code.dual_code().random_element()
    assert order == 6 * PGL(5, 7).order()
    assert all(g * word in code.dual_code() for g in maps)
    assert code.permutation_automorphism_group().order() == 7**10 * 2**4
    assert PRM(7, 4, 12).permutation_automorphism_group().order() == PGL(5, 7).order()
    assert PRM(7, 4, 24).permutation_automorphism_group().order() == factorial(2801)


def test_a_search_is_stopped_by_the_limit_and_by_an_interrupt(monkeypatch):
    children, fork = [], os.fork
    monkeypatch.setattr(os, "fork", lambda: children.append(fork()) or children[-1])
    target = "sage_prmhull._bridge.graphs.Graph"
    monkeypatch.setattr(budgets, "GRAPH_IN_PROCESS", 0)
    monkeypatch.setattr(target, lambda *_, **__: time.sleep(1000))
    # Over a large field, the information sets give graphs.
    code = PRM(37, 1, 2).punctured(range(30))
    with limits.set_to(work=10**8), pytest.raises(ValueError, match="permutations needs more"):
        code.automorphism_group_gens()
    try:
        with pytest.raises(AlarmInterrupt):  # noqa: PT012
            alarm(0.3)
            code.canonical_representative()
    finally:
        cancel_alarm()
    assert children
    for child in children:
        with pytest.raises(ChildProcessError):
            os.waitpid(child, os.WNOHANG)
