"""Weight distributions, lightest words and generalized Hamming weights by formula."""

import io
import sys
from itertools import combinations
from math import comb

import by_hand
import pytest
from chains import distribution
from sage.all import GF, libgap, random_matrix, set_random_seed

from sage_prmhull import PRM, LinearCodeWithHull, limits


def enumerated(rows):
    """GAP's count of all words."""
    field = libgap.GF(rows.base_ring().order())
    zero = libgap.Zero(field) * ([0] * rows.ncols())
    return libgap(rows).DistancesDistributionMatFFEVecFFE(field, zero).sage()


def cases(most):
    for q, m in [(2, 1), (2, 2), (2, 3), (2, 4), (2, 5), (3, 2), (3, 3), (4, 2), (4, 3), (5, 2)]:
        yield from ((q, m, v) for v in by_hand.degrees(q, m) if PRM(q, m, v).cardinality() <= most)
    for q, m in [(3, 1), (4, 1), (5, 1), (7, 1), (8, 1), (9, 1), (7, 2), (8, 2), (9, 2)]:
        yield from ((q, m, v) for v in by_hand.degrees(q, m) if PRM(q, m, v).cardinality() <= most)


@pytest.mark.parametrize(("q", "m", "v"), list(cases(3 * 10**6)))
def test_formulas_against_enumeration(q, m, v, monkeypatch):
    expected = enumerated(by_hand.basis(q, m, v))
    assert PRM(q, m, v).minimum_weight_count() == next(filter(None, expected[1:]))
    if m == 1 or min(v, m * (q - 1) - v if v % (q - 1) else v) <= 2:
        monkeypatch.delattr("sage_prmhull._search.enumeration.weight_counts")
    code = PRM(q, m, v)
    assert code.weight_distribution() == expected
    assert code.with_hull_dimension(0 if q > 3 else code.hull_dimension()).spectrum() == expected


@pytest.mark.parametrize(("q", "m"), [(2, 5), (3, 3), (4, 2), (5, 2), (7, 2), (4, 3)])
def test_lightest_words_in_high_degrees_through_the_dual(q, m):
    for v in by_hand.degrees(q, m):
        code = PRM(q, m, v)
        if (
            q ** (code.length() - code.dimension()) <= 3 * 10**6
            and code.dimension() < code.length()
        ):
            dual, n = enumerated(by_hand.dual(by_hand.basis(q, m, v))), code.length()
            d = code.minimum_distance()
            total = sum(
                count * (-1) ** j * (q - 1) ** (d - j) * comb(w, j) * comb(n - w, d - j)
                for w, count in enumerate(dual)
                for j in range(d + 1)
            )
            assert (
                code.minimum_weight_count() == code.weight_distribution()[d] == total // sum(dual)
            )


@pytest.mark.parametrize(
    "parameters", [(5, 4, 2), (31, 2, 2), (7, 7, 1), (1009, 1, 500), (8, 3, 19)]
)
def test_large_distributions_have_the_right_moments(parameters, monkeypatch):
    monkeypatch.delattr("sage_prmhull._search.enumeration.weight_counts")
    code, q = PRM(*parameters), parameters[0]
    counts, n = [(w, count) for w, count in enumerate(code.spectrum()) if count], code.length()
    # Any two positions are independent.
    for size in range(3):
        total = sum(count * comb(n - w, size) for w, count in counts)
        assert total == comb(n, size) * q ** (code.dimension() - size)
    assert counts[1] == (code.minimum_distance(), code.minimum_weight_count())


def test_a_long_enumeration_shows_a_bar_on_a_terminal_only(monkeypatch, capsys):
    class Terminal(io.StringIO):
        def isatty(self):
            return True

    clock = iter(range(0, 10**9, 5))
    monkeypatch.setattr("tqdm.std.time", lambda: next(clock))
    PRM(5, 2, 3).weight_distribution()
    assert capsys.readouterr().err == ""
    monkeypatch.setattr(sys, "stderr", Terminal())
    PRM(5, 2, 3).weight_distribution()
    assert "enumerating" in sys.stderr.getvalue()


def test_published_hierarchies():
    for q, m, v, r, expected in by_hand.reference("hierarchies"):
        code = PRM(q, m, v)
        assert code.generalized_hamming_weight(r) == code.weight_hierarchy()[r - 1] == expected


@pytest.mark.parametrize(("q", "m"), [(2, 1), (2, 2), (2, 3), (3, 2), (5, 1)])
def test_hierarchy_against_all_supports(q, m):
    for v in by_hand.degrees(q, m):
        rows = by_hand.basis(q, m, v)
        k, n, least = *rows.dimensions(), {}
        for size in range(n + 1):
            for zeros in combinations(range(n), size):
                least[k - rows.matrix_from_columns(zeros).rank()] = n - size
        expected = tuple(min(least[j] for j in least if j >= r) for r in range(1, k + 1))
        code = PRM(q, m, v)
        assert code.weight_hierarchy() == expected
        assert tuple(code.generalized_hamming_weight(r + 1) for r in range(k)) == expected


def test_single_weights_at_any_size():
    q = 2**61 - 1
    with limits.set_to(memory=1):
        for code in (
            PRM(q, 2, q // 3),
            PRM(q, 2, q + q // 3),
            PRM(101, 300, 50),
            PRM(101, 300, 29950),
            PRM(2, 300, 140),
        ):
            n, k = code.length(), code.dimension()
            assert code.generalized_hamming_weight(1) == code.minimum_distance()
            # The last weights miss no more places than are independent.
            free = code.dual_code().minimum_distance() - 2
            assert code.generalized_hamming_weight(k - free) == n - free
            assert code.generalized_hamming_weight(k - free - 1) < n - free - 1


def test_bad_requests():
    for call, error, text in [
        (PRM(3, 3, 3).weight_hierarchy, ValueError, "below q = 3 or above .* = 4, got 3.*open"),
        (lambda: PRM(5, 3, 5).generalized_hamming_weight(4), ValueError, "open problem"),
        (lambda: PRM(3, 2, 1).generalized_hamming_weight(0), ValueError, "r must be at least 1"),
        (lambda: PRM(3, 2, 1).generalized_hamming_weight(4), ValueError, "at most 3, got 4"),
        (lambda: PRM(3, 2, 1).generalized_hamming_weight(1.0), TypeError, "r must be an integer"),
        (PRM(101, 12, 50).weight_hierarchy, ValueError, "above the limit"),
        (PRM(2**61 - 1, 2, 2**60).minimum_weight_count, ValueError, "above the limit"),
        (PRM(101, 10**5, 2).support, ValueError, "above the limit"),
    ]:
        with pytest.raises(error, match=text):
            call()


@pytest.mark.parametrize("n", [1, 8, 62, 63, 64, 65])
@pytest.mark.parametrize(("count", "rank"), [(0, 0), (3, 0), (5, 2), (16, 16), (16, 9), (17, 17)])
def test_binary_rows_around_one_machine_word_may_be_dependent(n, count, rank):
    set_random_seed(n + count)
    rows = random_matrix(GF(2), count, rank) * random_matrix(GF(2), rank, n)
    if rank:
        rows[0] = [1] * n
    basis = rows.row_space().basis_matrix()
    expected = enumerated(basis) if basis.nrows() else [1] + [0] * n
    assert LinearCodeWithHull(rows).weight_distribution() == expected
    hull = rows.row_space().intersection(rows.right_kernel())
    assert LinearCodeWithHull(rows).hull_dimension() == hull.dimension()


def test_a_weight_above_one_byte():
    code = PRM(257, 1, 1)
    assert code.weight_distribution() == enumerated(code.generator_matrix())


@pytest.mark.parametrize(("n", "k"), [(1000, 1), (1000, 9), (2501, 12)])
def test_long_binary_codes_by_the_walsh_transform(n, k):
    rows = random_matrix(GF(2), k, n)
    rows[:, :10] = 0
    assert LinearCodeWithHull(rows).weight_distribution() == distribution(by_hand.echelon(rows))
