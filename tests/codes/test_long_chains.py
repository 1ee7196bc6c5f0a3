"""Any number of constructions in a row: no recursion error, and the right words."""

import copy
import pickle
import random

import by_hand
import pytest
from sage.all import GF, Permutation, codes, dumps, latex, loads, matrix, random_matrix

from sage_prmhull import PRM
from sage_prmhull import LinearCodeWithHull as W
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


def test_many_permutations_keep_the_formulas():
    code = PRM(31, 2, 20)
    for _ in range(40):
        code = code.permuted_code(Permutation([2, 3, 1]))
    assert (code.hull_dimension(), code.minimum_distance()) == (
        PRM(31, 2, 20).hull_dimension(),
        372,
    )
    assert not code._space.has_matrix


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
