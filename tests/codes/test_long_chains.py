"""Any number of constructions in a row: no recursion error, and the right words."""

import copy
import pickle
import random

import by_hand
import pytest
from sage.all import (
    GF,
    Permutation,
    codes,
    diagonal_matrix,
    dumps,
    latex,
    loads,
    matrix,
    random_matrix,
)

from sage_prmhull import PRM, LimitError, limits
from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._hulls.pairings import known_hull_dimension
from sage_prmhull._spaces import coordinates

STEPS = 300


def check(code, rows):
    """Ask a code everything that goes down its chain."""
    rows = by_hand.echelon(rows)
    assert len(repr(code) + latex(code)) < 2000
    assert code.dimension() == rows.nrows()
    assert code.hull_dimension() == rows.nrows() - (rows * rows.T).rank()
    assert by_hand.words_of(code) == rows
    assert by_hand.words_of(code.dual_code()) == by_hand.dual(rows)
    word = code.random_element()
    assert (word in code, code.encode(code.unencode(word))) == (True, word)
    if by_hand.is_enumerable(rows):
        assert code.minimum_distance() == by_hand.distance(rows)
        assert code.decode_to_code(word) == word
    assert by_hand.words_of(loads(dumps(code))) == rows
    assert copy.deepcopy(code) == copy.copy(code) == code


@pytest.mark.parametrize("is_reversed", [False, True])
def test_a_sum_of_many_codes(is_reversed):
    rows = random_matrix(GF(3), STEPS, 5) * random_matrix(GF(3), 5, 12)
    total = W(rows[:1])
    for row in rows[1:]:
        total = W([row]) + total if is_reversed else total + W([row])
    check(total, rows)


def test_many_punctures_keep_the_decoder_and_the_original_code():
    start = code = PRM(19, 2, 1)
    for _ in range(STEPS):
        code, before = code.punctured([0]), code
        assert code.original_code() is before
    assert code.decoder().decoding_radius() >= (361 - STEPS - 1) // 2
    check(code, start.generator_matrix()[:, STEPS:])


def test_many_intersections():
    common = random_matrix(GF(2), 3, 14)
    code = W(matrix.identity(GF(2), 14))
    for _ in range(STEPS // 3):
        code = code.intersection(W(common.stack(random_matrix(GF(2), 9, 14))))
    check(code, common)


def test_many_scalings_can_still_raise_the_hull():
    code = PRM(8, 1, 2)
    for step in range(STEPS):
        code = code.with_hull_dimension(step % 4)
    assert code.hull_dimension() == 3
    check(code, code.generator_matrix())


def test_many_permutations_and_conjugations_keep_every_fact():
    start = code = PRM(9, 3, 5)
    for step in range(STEPS):
        code = code.permuted_code(Permutation([2, 3, 1, 5, 4]))
        code = code.hermitian_dual_code().dual_code() if step % 7 == 0 else code
    with limits.set_to(memory=2 * 10**6):
        assert (code.hull_dimension(), code.minimum_distance()) == (start.hull_dimension(), 405)
        assert code.automorphism_group_gens()[1] == start.automorphism_group_gens()[1]
        assert code.decoder().decoding_radius() == 202
        assert code.minimum_weight_count() == start.minimum_weight_count()
    assert not code._space.has_matrix


def test_a_permutation_after_many_scalings_knows_the_chosen_hull():
    code, swap = PRM(8, 2, 3), Permutation([2, 1])
    for step in range(40):
        code = code.with_hull_dimension(9 - step // 8).permuted_code(swap).permuted_code(swap)
    assert known_hull_dimension(code._space, code._space, 0) == 5
    check(code, code.generator_matrix())


def test_many_removals_of_both_kinds_keep_the_formulas():
    code = start = PRM(401, 3, 500)
    for step in range(STEPS):
        code = code.punctured([401**2 + step]) if step % 3 else code.shortened([2 * 401**2])
    assert code.dimension() == start.dimension() - STEPS // 3
    assert code.hull_dimension() == start.hull_dimension() - STEPS


@pytest.mark.parametrize("seed", range(6))
def test_folding_changes_no_basis_and_no_original_code(seed):
    choose, field = random.Random(seed), GF(9)
    code = W(random_matrix(field, 3, 60))
    for _ in range(40):
        rows, n, kind = code.generator_matrix(), int(code.length()), choose.randrange(6)
        before, positions = code, choose.sample(range(n), 2)
        if kind < 2:
            code = code.with_relative_hull_dimension(W(rows[:1]), code.dimension() - 1)
            rows = rows * diagonal_matrix(code.column_multipliers())
        elif kind == 2:
            order = Permutation(choose.sample(range(1, n + 1), n))
            code, rows = (
                code.permuted_code(order),
                by_hand.echelon(rows.with_permuted_columns(order)),
            )
        elif kind == 3:
            code, rows = code.hermitian_dual_code(), by_hand.conjugate(by_hand.dual(rows), 1)
        elif kind == 4:
            code, rows = code.punctured(positions), by_hand.echelon(rows.delete_columns(positions))
            message = before.unencode(before.random_element())
            word = matrix(before.encode(message)).delete_columns(positions)[0]
            assert (code.encode(message, True), code.punctured_positions()) == (word, {*positions})
        else:
            checks = by_hand.dual(rows).delete_columns(positions[:1])
            code, rows = code.shortened(positions[:1]), by_hand.dual(checks)
        assert kind in (2, 3, 5) or code.original_code() is before
        assert code.generator_matrix() == rows
        if not 0 < rows.nrows() < rows.ncols():
            break
        message = (field ** rows.nrows()).random_element()
        assert (code.encode(message), code.unencode(message * rows)) == (message * rows, message)


def test_a_mixed_chain_of_a_huge_code_is_refused_where_it_is_cut():
    code = PRM(31, 4, 40)
    for _ in range(STEPS):
        code = code.extended_code().punctured([0])
    assert len(repr(code)) < 200
    with pytest.raises(LimitError):
        code.dimension()


@pytest.mark.parametrize("seed", range(3))
def test_a_chain_of_mixed_constructions(seed):
    choose, field = random.Random(seed), GF(4)
    rows = random_matrix(field, 4, 8)
    code = W(rows)
    for _ in range(STEPS // 2):
        kind, order = choose.randrange(5), Permutation(choose.sample(range(1, 9), 8))
        if kind == 0:
            code, rows = code.hermitian_dual_code(), by_hand.conjugate(by_hand.dual(rows), 1)
        elif kind == 1:
            code, rows = code.permuted_code(order), rows.with_permuted_columns(order)
        elif kind == 2:
            code = code.extended_code().punctured([0])
            rows = rows.augment(-sum(rows.columns()))[:, 1:]
        elif kind == 3:
            code = W(code.hull() + code.lcd_complement())
        else:
            code, rows = code.dual_code(), by_hand.dual(rows)
    check(code, rows)


def test_a_question_after_each_step_takes_linear_work(monkeypatch):
    calls, known = [], coordinates.Shortened.known_dimension
    monkeypatch.setattr(
        coordinates.Shortened, "known_dimension", lambda x: calls.append(1) or known(x)
    )
    code, totals = PRM(23, 2, 40), []
    for _ in range(2):
        for _ in range(100):
            code = code.shortened([0])
            assert code.length() - code.dimension() == 15
        totals.append(len(calls))
    assert totals[1] < 2.2 * totals[0]


def test_saving_all_codes_of_a_chain_takes_linear_space():
    chain = [PRM(2, 2, 1)]
    for _ in range(1024):
        chain.append(chain[-1].permuted_code(Permutation([2, 1])))
    assert len(pickle.dumps(chain[::-1])) < 2.2 * len(pickle.dumps(chain[512::-1]))
    assert pickle.loads(pickle.dumps(chain[-1])) == chain[0]


def test_a_chain_through_sages_classes_is_stored_in_linear_space():
    code, sizes = PRM(2, 2, 1), []
    for _ in range(2):
        for _ in range(60):
            code = W(codes.ExtendedCode(code))
        sizes.append(len(pickle.dumps(code, 2)))
    assert sizes[1] < 2.2 * sizes[0] < 10**6
    assert loads(dumps(code)).generator_matrix() == code.generator_matrix()
