"""Weights and distances of direct sums and products, against a list of all words."""

import random
from collections import Counter
from functools import reduce

import by_hand
import pytest
from sage.all import GF, ZZ, Permutation, block_diagonal_matrix, matrix, prod, random_matrix

from sage_prmhull import PRM, LimitError, limits
from sage_prmhull import LinearCodeWithHull as W


def code(rows):
    return W(rows.stack(matrix(rows.base_ring(), 1, rows.ncols())))


def check(make, rows):
    """Ask each question of a new code, so that none profits from another."""
    counts = Counter(word.hamming_weight() for word in rows.row_space())
    least = min(set(counts) - {0}, default=0)
    assert by_hand.words_of(make()) == by_hand.echelon(rows)
    assert make().weight_distribution() == [counts[w] for w in range(rows.ncols() + 1)]
    assert make().minimum_distance() == least
    assert make().minimum_weight_count() == counts[least]
    if least:
        word = make().minimum_weight_codeword()
        assert (word.hamming_weight(), word in rows.row_space()) == (least, True)


@pytest.mark.parametrize("q", [2, 3, 4])
@pytest.mark.parametrize("seed", range(8))
def test_chains_with_zero_and_whole_parts(q, seed):
    choose = random.Random(seed)
    shapes = [(choose.randrange(3), choose.randint(1, 2 + (q == 2))) for _ in range(3)]
    a, b, c = (matrix(GF(q), k, n, lambda *_: choose.choice(GF(q).list())) for k, n in shapes)
    total = block_diagonal_matrix([a, b, c], subdivide=False, sparse=False)

    def make():
        return code(a).direct_sum(code(b)).direct_sum(code(c))

    check(make, total)
    check(lambda: make().dual_code(), by_hand.dual(total))
    order = [1, 0, *range(2, total.ncols())]
    check(lambda: make().permuted_code(Permutation([2, 1])), total[:, order])
    pair = block_diagonal_matrix([a, b], subdivide=False, sparse=False)
    if q ** (pair.rank() * c.rank()) <= 1000:
        product = pair.tensor_product(c, subdivide=False)
        check(lambda: code(a).direct_sum(code(b)).product_code(code(c)), product)


def test_products_of_codes_with_many_lightest_words():
    first, second = PRM(3, 1, 1), PRM(3, 2, 1)
    rows = first.generator_matrix().tensor_product(second.generator_matrix(), subdivide=False)
    check(lambda: first.product_code(second), rows)


def test_long_sums_know_what_their_summands_know():
    parts = [W(random_matrix(GF(2), 20, 40 + i)) for i in range(3)]
    code = reduce(W.direct_sum, parts * 20)
    enumerator = prod(ZZ["x"](part.weight_distribution()) for part in parts) ** 20
    with limits.set_to(work=10**9):
        assert ZZ["x"](code.weight_distribution()) == enumerator
        assert code.minimum_distance() == enumerator.exponents()[1]
        duals = [part.dual_code().minimum_distance(algorithm="search") for part in parts]
        assert code.dual_code().minimum_distance() == min(duals)


def test_a_hard_summand_is_searched_only_as_far_as_the_others_reach():
    hard = W(random_matrix(GF(2), 200, 400))
    with limits.set_to(work=10**8):
        assert (
            hard.direct_sum(PRM(2, 2, 2).dual_code().direct_sum(PRM(2, 2, 1))).minimum_distance()
            == 4
        )
        with pytest.raises(LimitError, match="the distance is at least"):
            hard.product_code(PRM(2, 2, 1)).minimum_distance()


def test_a_large_product_builds_no_matrix():
    code = PRM(7, 4, 10).product_code(PRM(7, 2, 3))
    assert code.minimum_distance() == 196 * 35
    assert not code._space.has_matrix
