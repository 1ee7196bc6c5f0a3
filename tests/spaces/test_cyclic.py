"""What is made of cyclic codes stays cyclic."""

import random

import by_hand
import pytest
from sage.all import GF, ZZ, codes, matrix

from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._spaces.foreign import space_of


def check_polynomial(code, rows):
    n, g = rows.ncols(), code.generator_polynomial()
    shifts = [(g << i).padded_list(n) for i in range(n - g.degree())]
    assert g.is_monic()
    assert by_hand.echelon(matrix(rows.base_ring(), len(shifts), n, shifts)) == rows


@pytest.mark.parametrize(("q", "n"), [(2, 21), (3, 13), (4, 15), (8, 9), (9, 10)])
def test_hulls_sums_intersections_and_twisted_duals(q, n):
    choose, x = random.Random(n), GF(q)["x"].gen()
    factors = [f for f, _ in (x**n - 1).factor()]
    for _ in range(6):
        polynomials = (x.parent().prod(choose.sample(factors, len(factors) // 2)) for _ in "ab")
        code, other = (W(codes.CyclicCode(length=n, generator_pol=g)) for g in polynomials)
        mine, theirs = code.generator_matrix(), other.generator_matrix()
        e = choose.randrange(GF(q).degree())
        for made, rows in [
            (code.galois_hull(e, other), by_hand.galois_hull(mine, theirs, e)),
            (code.intersection(other), by_hand.intersection(mine, theirs)),
            (code + other, by_hand.echelon(mine.stack(theirs))),
            (code.galois_dual_code(e), by_hand.dual(by_hand.conjugate(mine, e))),
            (code.hull().dual_code(), by_hand.dual(by_hand.galois_hull(mine, mine, 0))),
        ]:
            assert space_of(made).known_cyclic_code() is not None
            assert made.dimension() == rows.nrows()
            check_polynomial(made, rows)


@pytest.mark.parametrize("k", [1, 2, 5])
@pytest.mark.parametrize(("step", "shift"), [(2, 0), (10, 4), (2, 1), (1, 0)])
def test_reed_solomon_codes_are_cyclic_only_on_whole_cosets(k, step, shift):
    g = GF(13).multiplicative_generator()
    points, factors = ([3 * g ** (s * i) for i in range(6)] for s in (step, shift))
    primal = W(codes.GeneralizedReedSolomonCode(points, k, factors))
    for code in (primal, primal.dual_code()):
        rows = by_hand.words_of(code)
        if by_hand.echelon(rows[:, [5, 0, 1, 2, 3, 4]]) == rows:
            check_polynomial(code, rows)
        else:
            assert space_of(code).known_cyclic_code() is None
            with pytest.raises(ValueError, match="cyclic"):
                code.generator_polynomial()


def test_the_hull_of_a_reed_solomon_code_knows_its_distance():
    code = W(codes.ReedSolomonCode(GF(64), ZZ(63), ZZ(25)))
    hull, rows = code.hull(), code.generator_matrix()
    check_polynomial(hull, by_hand.galois_hull(rows, rows, 0))
    assert (hull.minimum_distance(), hull.decoder().decoding_radius()) == (40, 19)
    assert str(hull.quantum_code().parameters(exact=True)) == "[[63, 15, 25; 0]]_64"
