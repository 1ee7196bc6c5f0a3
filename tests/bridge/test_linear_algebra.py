"""Blocks, PARI and the packed formats, against Sage's own matrices."""

from concurrent.futures import ThreadPoolExecutor

import by_hand
import pytest
from sage.all import GF, MatrixSpace, codes, matrix, pari, random_matrix

from sage_prmhull import PRM, LimitError, LinearCodeWithHull, limits
from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._bridge import linear_algebra as la
from sage_prmhull._bridge import matrices, matrix_spaces

FIELDS = [2**31 - 1, 2**63 + 29, 2**89 - 1, 3**7, 3**8, 3**9, 5**7, 2**13, 2**17, 2**70, 3**45]


@pytest.mark.parametrize("q", FIELDS)
def test_every_engine_agrees_with_generic_matrices(q):
    field = GF(q, "a")
    # The rows are dependent, and the pivots are not the first columns.
    rows = random_matrix(field, 24, 21) * random_matrix(field, 21, 50)
    rows[:, 0], rows[:, 3] = 0, rows[:, 1] + rows[:, 2]
    rows[0] = 0
    other = random_matrix(field, 50, 22)
    assert la.product(rows, other) == rows * other
    assert la.rank(rows) == 21
    assert la.echelon_form(rows) == by_hand.echelon(rows)
    assert la.kernel(rows).nrows() == 29
    assert (rows * la.kernel(rows).T).is_zero()
    for e in {0, field.degree() // 2}:
        expected = (rows * by_hand.conjugate(rows, e).T).rank()
        assert W(rows).galois_hull_dimension(e) == 21 - expected
    square = random_matrix(field, 22, 22)
    if q % 2:
        assert la.has_square_determinant(square * square.T)
        scaled = square.with_rescaled_row(0, next(x for x in square.list() if not x.is_square()))
        assert not la.has_square_determinant(scaled * square.T)
    with_hull = rows[:12].stack(la.kernel(rows)[:10])
    assert W(with_hull).hull_dimension() == 21 - (with_hull * with_hull.T).rank()


def test_the_stack_of_pari_is_as_before():
    before = pari.stacksizemax()
    assert la.rank(random_matrix(GF(2**31 - 1), 30, 4000)) == 30
    assert pari.stacksizemax() == before


def test_a_large_prime_needs_no_pari_on_another_thread():
    rows = random_matrix(GF(2**31 - 1), 22, 50)
    code = W(rows)
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(code.systematic_generator_matrix).result() == rows.echelon_form()


@pytest.mark.parametrize("q", [2, 4, 5, 9, 2**31 - 1])
def test_a_sparse_matrix_gives_the_same_code(q):
    rows = random_matrix(GF(q), 20, 50, sparse=True, density=0.2)
    assert by_hand.words_of(W(rows)) == by_hand.echelon(rows)
    assert matrix(GF(q), 20, 50).is_zero()


def test_mixed_classes_keep_the_packed_format_of_the_large_matrices(monkeypatch):
    def by_size(field, rows, columns=None, **options):
        if rows * (columns or rows) < 100 and field.order() > 2:
            options.setdefault("implementation", "generic")
        return MatrixSpace(field, rows, columns, **options)

    field = GF(23)
    expected = by_hand.basis(23, 1, 9)
    monkeypatch.setattr(matrix_spaces, "MatrixSpace", by_size)
    la.has_generic_matrices.cache_clear()
    small, large = (matrix_spaces.matrix_space(field, k, k).random_element() for k in (3, 30))
    assert type(small) is not type(large)
    assert not la.has_generic_matrices(field)
    assert matrices.packed_formats(field, type(small)) == (None, None)
    assert None not in matrices.packed_formats(field, matrix(field, 1000).parent().Element)
    for rows in (small, large):
        copy = matrices.matrix_of_numbers(field, matrices.numbers_of(rows))
        assert (type(copy), copy.list()) == (type(rows), rows.list())
    code = PRM(23, 1, 9)
    assert code.systematic_generator_matrix().list() == expected.list()
    stabilizer = matrix(field, code.quantum_code().stabilizer_array().tolist())
    half = stabilizer.ncols() // 2
    assert (stabilizer[:, :half] * stabilizer[:, half:].T).is_symmetric()


@pytest.mark.parametrize("q", [2, 5, 8, 9, 13])
def test_the_hull_of_a_reed_solomon_code_by_power_sums(q):
    field = GF(q)
    for n in range(2, q + 1):
        for k in range(1, n):
            for factors in ([1] * n, [field.random_element() or 1 for _ in range(n)]):
                sages = codes.GeneralizedReedSolomonCode(field.list()[:n], k, factors)
                rows = sages.generator_matrix()
                expected = k - (rows * rows.T).rank()
                assert (
                    W(sages).hull_dimension() == W(sages).dual_code().hull_dimension() == expected
                )


def test_a_long_reed_solomon_code_needs_no_matrix():
    points = GF(3**8).list()
    with limits.set_to(memory=10**7):
        # Over the whole field, the dual is the code of dimension q - k.
        assert W(codes.GeneralizedReedSolomonCode(points, 2000)).hull_dimension() == 2000


def test_the_estimate_for_a_binary_matrix_counts_bits():
    rows = random_matrix(GF(2), 2000, 8000)
    # The matrix, its copy and its transpose have two megabytes each.
    with limits.set_to(memory=18 * 10**6):
        assert W(rows).hull_dimension() == 2000 - (rows * rows.T).rank()
    with limits.set_to(memory=2 * 10**6), pytest.raises(LimitError):
        W(rows).hull_dimension()


@pytest.mark.parametrize("memory", [50 * 10**9, 10**20])
def test_any_limit_on_memory_suits_pari(memory, capfd):
    rows = random_matrix(GF(2**31 - 1), 30, 20) * random_matrix(GF(2**31 - 1), 20, 400)
    with limits.set_to(memory=memory):
        assert LinearCodeWithHull(rows).dimension() == 20
    assert capfd.readouterr().err == ""


def test_a_projector_that_is_too_large_is_refused_at_once():
    code = LinearCodeWithHull(random_matrix(GF(2**31 - 1), 21, 4700))
    with pytest.raises(LimitError):
        code.permutation_automorphism_group()
