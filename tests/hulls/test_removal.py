"""Hulls of punctured and shortened codes, against the rank of their Gram matrices."""

import random

import by_hand
import pytest
from sage.all import GF, codes

from sage_prmhull import PRM, RM, LimitError, limits
from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._hulls.rules import removal
from sage_prmhull._prm.forms.point_sets import stratum_of
from sage_prmhull._spaces.foreign import space_of

SPACES = [(3, 3), (4, 2), (4, 3), (5, 2), (7, 2), (8, 2), (9, 2), (16, 1), (13, 1), (2, 5)]


def dense(rows, steps, e=0):
    for name, positions in steps:
        if name == "shortened":
            rows = rows.matrix_from_columns(positions).left_kernel_matrix() * rows
        rows = rows.delete_columns(positions)
    return rows.rank() - (rows * by_hand.conjugate(rows, e).T).rank()


def removed(code, steps):
    for name, positions in steps:
        code = getattr(code, name)(positions)
    return code


def by_lemma(code, e=0):
    return removal.hull_dimension_after_removal(space_of(code), e)


@pytest.mark.parametrize("normalization", ["first", "last"])
@pytest.mark.parametrize(("q", "m"), [*SPACES, (5, 3)])
def test_the_apex_in_every_degree(q, m, normalization):
    for v in range(1, m * (q - 1)):
        code, rows = PRM(q, m, v, normalization), by_hand.basis(q, m, v, normalization)
        apex = 0 if normalization == "first" else rows.ncols() - 1
        for name in ("punctured", "shortened"):
            assert by_lemma(getattr(code, name)([apex])) == dense(rows, [(name, [apex])])
        for e in {0, GF(q).degree() // 2 * (q != 8)}:
            hull = by_hand.galois_hull(rows, rows, e)
            if (1 + GF(q).characteristic() ** e) * v % (q - 1):
                assert hull.column(apex).is_zero()
                dual = code.galois_hull(e).dual_code()
                assert dual.minimum_weight_codeword().hamming_weight() == 1


@pytest.mark.parametrize(("q", "m"), SPACES)
def test_chains_of_removals(q, m):
    choose, answered = random.Random(q * m), 0
    for _ in range(40):
        v, normalization = choose.choice(by_hand.degrees(q, m)), choose.choice(["first", "last"])
        code, rows = PRM(q, m, v, normalization), by_hand.basis(q, m, v, normalization)
        n, steps = rows.ncols(), []
        for _ in range(choose.randint(1, 3)):
            # The special points lie at both ends.
            near = choose.choice([range(n), range(q // 2 + 2), range(n - q // 2 - 2, n)])
            positions = choose.sample(near, choose.randint(1, 3))
            steps.append((choose.choice(["punctured", "shortened"]), positions))
            n -= len(positions)
        result = removed(code, steps)
        for e in range(GF(q).degree()):
            expected = dense(rows, steps, e)
            assert result.galois_hull_dimension(e) == expected
            if 2 * e in (0, GF(q).degree()) and (found := by_lemma(result, e)) is not None:
                assert found == expected
                answered += 1
    assert answered > 5


@pytest.mark.parametrize("normalization", ["first", "last"])
@pytest.mark.parametrize(("q", "m"), [(4, 3), (5, 3), (7, 2), (9, 2), (16, 2)])
def test_the_rank_at_the_edge_of_each_stratum(q, m, normalization):
    points = by_hand.representatives(q, m, normalization)
    ordered = [point if normalization == "first" else point[::-1] for point in points]
    strata = [m - next(i for i, x in enumerate(point) if x) for point in ordered]
    claims = 0
    for v in range(1, m * (q - 1), 1 + q // 10 * 3):
        space = space_of(PRM(q, m, v, normalization))
        assert [stratum_of(space.parameters, i) for i in range(len(points))] == strata
        rows = by_hand.basis(q, m, v, normalization)
        for e in {0, GF(q).degree() // 2}:
            hull, positions = by_hand.galois_hull(rows, rows, e), []
            # Neighbours lie on one line, which is the hardest case.
            for position in range(len(points)):
                if removal._interpolates_on(space, e, [*positions, position]):
                    positions.append(position)
            assert hull.matrix_from_columns(positions).rank() == len(positions)
            claims += len(positions)
    assert claims > 10


def test_other_codes_whose_hull_is_known():
    cyclic = W(codes.BCHCode(GF(4), 85, 9))
    others = [RM(9, 2, 7), PRM(9, 2, 8).dual_code(), PRM(9, 2, 5).with_hull_dimension(17), cyclic]
    steps = [("punctured", [40, 70]), ("shortened", [51])]
    for code in others:
        for e in (0, 1):
            expected = dense(code.generator_matrix(), steps, e)
            assert removed(code, steps).galois_hull_dimension(e) == expected
        assert by_lemma(removed(code, steps)) == dense(code.generator_matrix(), steps)


def test_long_codes_build_nothing():
    with limits.set_to(memory=10**6):
        assert PRM(31, 4, 40).punctured([0]).hull_dimension() == 132636
        assert PRM(31, 3, 40).hull().dual_code().minimum_distance() == 1
        code = PRM(101, 12, 333)
        punctured, d = code.punctured([0]), code.minimum_distance()
        assert (punctured.length(), punctured.dimension()) == (code.length() - 1, code.dimension())
        assert punctured.distance_bounds() == (d - 1, d - 1)
        assert code.shortened([1, 10**20, 10**23]).hull_dimension() == code.hull_dimension() - 3
        with pytest.raises(LimitError):
            PRM(32, 4, 40).punctured([5]).galois_hull_dimension(1)
