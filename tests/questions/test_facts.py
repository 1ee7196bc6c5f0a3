"""The facts that shorten a search: none is assumed, none is lost, and none depends on a limit."""

import random

import by_hand
import numpy as np
import pytest
from chains import distribution, run_extended_round, run_round
from sage.all import GF, Permutation, codes, matrix, random_matrix, set_random_seed, vector

from sage_prmhull import PRM, limits
from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._arrays.maps import SemimonomialMap
from sage_prmhull._questions.searching import coverage
from sage_prmhull._spaces.foreign import space_of
from sage_prmhull._spaces.spanned import Unstructured

RM = codes.ReedMullerCode


def enumerated_distance(code):
    return next(w for w, count in enumerate(distribution(by_hand.words_of(code))) if w and count)


@pytest.mark.parametrize("first", range(0, 200, 20))
def test_random_chains_of_constructions(first):
    classical, quantum = sum(map(run_round, range(first, first + 20)))
    assert classical > 30
    assert quantum > 3


@pytest.mark.parametrize("first", range(0, 100, 20))
def test_chains_with_near_misses_planted_words_and_general_stabilizers(first):
    classical, quantum = sum(map(run_extended_round, range(first, first + 20)))
    assert classical > 50
    assert quantum > 22


@pytest.mark.parametrize("seed", [228, 245, 345, 411, 10412])
def test_chains_that_catch_a_stale_word_a_false_symmetry_and_a_wrong_shortcut(seed):
    assert run_round(seed).sum() > 0


def test_the_affine_groups_of_two_fields_are_not_mistaken_for_each_other():
    trace_code = W(RM(GF(49), 43, 1)).subfield_subcode(GF(7)).dual_code()
    code = trace_code.relative_hull(RM(GF(7), 1, 2))
    assert code.minimum_distance() == code.minimum_weight_codeword().hamming_weight() == 24
    binary = W(RM(GF(64), 55, 1)).subfield_subcode(GF(2)).intersection(RM(GF(2), 3, 6))
    quantum = binary.quantum_code()
    assert quantum.parameters().distance_bound <= quantum.distance() == 4
    assert quantum.syndrome(quantum.minimum_weight_logical()).is_zero()


def test_the_projective_groups_of_two_moduli_are_not_mistaken_for_each_other():
    field, other = GF(25), GF(25, "b", modulus=[1, 1, 1])
    code = PRM(field, 1, 22).intersection(PRM(other, 1, 22).subfield_subcode(field)).dual_code()
    word = code.minimum_weight_codeword()
    assert code.minimum_distance() == word.hamming_weight() == 12
    assert code.generator_matrix().stack(word).rank() == code.dimension()


def test_a_hull_in_the_whole_space_keeps_the_ones_word():
    code = PRM(4, 2, 9).galois_hull(1, PRM(4, 2, 3))
    assert (code.minimum_distance(), code.decoder().decoding_radius()) == (5, 2)
    assert W(code.generator_matrix()).minimum_distance() == 5


def test_a_word_does_not_outlive_its_bound():
    code = PRM(3, 2, 3).punctured([10, 12])
    with limits.set_to(work=10**6):
        assert code.minimum_distance() == 1
    assert code.minimum_weight_codeword().hamming_weight() == enumerated_distance(code) == 1


def test_a_long_zero_code_has_no_distance():
    code = PRM(2, 11, 0).relative_hull(W([[1] + [0] * 4094], field=2))
    assert code.distance_bounds()[0] == code.minimum_distance() == code.dimension() == 0
    assert code.minimum_weight_codeword().is_zero()


def test_a_radius_under_a_low_limit_is_not_cached():
    set_random_seed(1)
    rows = random_matrix(GF(2), 30, 64)
    code = W(rows)
    with limits.set_to(work=10**6):
        assert code.decoder().decoding_radius() < 4
    assert (code.decoder().decoding_radius(), code.minimum_distance()) == (4, 9)
    assert code.decode_to_code(rows[0] + vector(GF(2), [1] * 4 + [0] * 60)) == rows[0]


def test_a_wrong_offer_of_a_symmetry_changes_no_distance(monkeypatch):
    def shift(space):
        yield SemimonomialMap(np.roll(np.arange(space.length), 1), np.zeros(space.length, int))

    monkeypatch.setattr(Unstructured, "symmetries", shift)
    for q, k, n in [(2, 20, 70), (3, 11, 40), (4, 9, 30)] * 3:
        rows = random_matrix(GF(q), k, n)
        # This word has all its weight on few coordinates, which a transitive group would forbid.
        code = W(rows[:-1].stack(vector(GF(q), [1] * 7 + [0] * (n - 7))))
        assert coverage(space_of(code), None).most_sets > 1
        assert code.minimum_distance() == enumerated_distance(code)


def is_transitive(code):
    return coverage(space_of(code), None).most_sets == 1


def test_equivalent_codes_keep_their_symmetry():
    code = PRM(16, 2, 10).subfield_subcode(GF(4))
    order = Permutation(random.Random(0).sample(range(1, 274), 273))
    permuted, field = code.permuted_code(order), GF(4, "w")
    scaled = permuted.with_hull_dimension(permuted.hull_dimension() - 1)
    for copy in (permuted, scaled, scaled.dual_code(), scaled.subfield_subcode(field)):
        assert is_transitive(copy)
        assert not is_transitive(W(copy.generator_matrix()))


def test_the_bare_matrix_of_a_cyclic_code_has_its_bch_bound_and_decoder():
    rows = codes.BCHCode(GF(2), 127, 19).generator_matrix()
    set_random_seed(0)
    mixed = random_matrix(GF(2), 100, 71) * rows
    assert mixed.rank() == 71
    with limits.set_to(work=10**9):
        for code in (W(rows), W(mixed), W(by_hand.dual(rows)).dual_code()):
            assert code.minimum_distance() == 19
            error = vector(GF(2), [i % 15 == 0 for i in range(127)])
            assert code.decode_to_code(rows[3] + error) == rows[3]


@pytest.mark.parametrize("q", [3, 4, 5])
def test_the_bare_matrix_of_a_constacyclic_code_has_its_shift(q):
    x, n = GF(q)["x"].gen(), 22
    g = (x**n - GF(q).multiplicative_generator()).factor()[-1][0]
    code = W(matrix(GF(q), [(x**i * g).padded_list(n) for i in range(n - g.degree())]))
    assert 0 < code.dimension() < n
    assert is_transitive(code)
    assert is_transitive(W(by_hand.dual(code.generator_matrix())))
