"""Affine Reed-Muller codes, against polynomials evaluated at the points of a vector space."""

import random
from functools import cache
from itertools import product
from math import prod

import by_hand
import pytest
from by_hand import GF8_UNUSUAL, GF9_UNUSUAL
from chains import distribution, shuffled
from sage.all import GF, AffineSpace, channels, codes, dumps, loads, matrix, vector

from sage_prmhull import RM, limits
from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._spaces.foreign import space_of
from sage_prmhull._spaces.recognition import equal_known_code

SPACES = [(2, 1), (2, 4), (3, 2), (4, 2), (5, 2), (GF8_UNUSUAL, 1), (GF9_UNUSUAL, 1), (16, 1)]


@cache
def evaluated(q, m, v):
    field = by_hand.field(q)
    exponents = [e for e in product(range(field.order()), repeat=m) if sum(e) <= v]
    rows = [[prod(map(pow, point, e)) for point in field**m] for e in exponents]
    return by_hand.echelon(matrix(field, rows))


@pytest.mark.parametrize(("q", "m"), SPACES)
def test_parameters_duals_and_decoding(q, m):
    for v in by_hand.degrees(q, m):
        code, rows = RM(q, m, v), evaluated(q, m, v)
        assert by_hand.words_of(code) == rows
        assert by_hand.words_of(code.dual_code()) == by_hand.dual(rows)
        d = code.minimum_distance()
        assert code.minimum_weight_codeword().hamming_weight() == d
        if counts := distribution(rows):
            assert [w for w, count in enumerate(counts) if count][1] == d
        assert code.decoder().decoding_radius() == (d - 1) // 2
        sent = code.random_element()
        channel = channels.StaticErrorRateChannel(code.ambient_space(), (d - 1) // 2)
        assert code.decode_to_code(channel(sent)) == sent
        assert code.unencode(sent) * code.generator_matrix() == sent


@pytest.mark.parametrize(("q", "m", "v"), [(2, 5, 3), (3, 3, 2), (4, 2, 3), (9, 2, 5), (7, 1, 4)])
def test_the_basis_is_that_of_sage(q, m, v):
    assert RM(q, m, v).generator_matrix() == codes.ReedMullerCode(GF(q), v, m).generator_matrix()


@pytest.mark.parametrize(("q", "m"), [*SPACES, (8, 2), (27, 1)])
def test_every_twisted_hull(q, m):
    pairs = list(product(by_hand.degrees(q, m), repeat=2))
    for a, b in random.Random(m).sample(pairs, min(len(pairs), 40)):
        for e in range(by_hand.field(q).degree()):
            expected = by_hand.galois_hull(evaluated(q, m, a), evaluated(q, m, b), e)
            assert RM(q, m, a).galois_hull_dimension(e, RM(q, m, b)) == expected.nrows()
            assert by_hand.words_of(RM(q, m, a).galois_hull(e, RM(q, m, b))) == expected


@pytest.mark.parametrize(("q", "m"), [(2, 1), (2, 3), (2, 4), (3, 1), (3, 2), (4, 2), (8, 1)])
@pytest.mark.parametrize("equivalence", ["permutational", "linear", "semilinear"])
def test_groups_against_a_search(q, m, equivalence):
    for v in by_hand.degrees(q, m):
        rows = evaluated(q, m, v)
        maps, order = RM(q, m, v).automorphism_group_gens(equivalence)
        assert order == W(*shuffled(rows)).automorphism_group_gens(equivalence)[1]
        assert all(by_hand.echelon(g * rows) == rows for g in maps)
        if equivalence == "permutational":
            group = RM(q, m, v).permutation_automorphism_group()
            assert group.subgroup(group.gens()).order() == order


@pytest.mark.parametrize(("q", "m", "v"), [(2, 4, 2), (3, 2, 2), (4, 2, 3)])
def test_a_bare_matrix_is_recognized_and_no_near_miss_is(q, m, v):
    rows = evaluated(q, m, v)
    assert equal_known_code(space_of(W(rows))).echelon == rows
    misses = [rows.delete_rows([i]) for i in range(rows.nrows())]
    misses += [rows + matrix(GF(q), *rows.dimensions(), {(0, j): 1}) for j in range(q**m)]
    misses += [rows[:, [1, 0, *range(2, q**m)]], rows.stack(matrix(GF(q), 1, q**m, {(0, 0): 1}))]
    for miss in misses:
        assert equal_known_code(space_of(W(miss))) is None


def test_long_codes():
    with limits.set_to(memory=10**6):
        assert RM(49, 4, 20).hermitian_hull_dimension() == 10626
        assert RM(101, 12, 333).dual_code().dimension() + RM(101, 12, 333).dimension() == 101**12
        assert RM(7, 3, 8).minimum_distance() == 35
    bare = W(codes.ReedMullerCode(GF(2), 3, 8).generator_matrix())
    assert (bare.minimum_distance(), bare.dual_code().minimum_distance()) == (32, 16)
    assert bare.decoder().decoding_radius() == 15


@pytest.mark.parametrize(
    ("arguments", "message"), [((6, 2, 1), "q must"), ((5, 0, 1), "m must"), ((5, 2, -1), "v must")]
)
def test_bad_arguments(arguments, message):
    with pytest.raises(ValueError, match=message):
        RM(*arguments)


@pytest.mark.parametrize(("q", "m"), [(2, 1), (2, 4), (3, 2), (4, 2), (7, 1), (5, 2), (3, 3)])
def test_hierarchies_counts_and_products_against_the_bare_matrix(q, m):
    for v in range(m * (q - 1) + 2):
        code = RM(q, m, v)
        rows = shuffled(code.generator_matrix())[0]
        if (counts := distribution(rows)) is not None:
            assert code.minimum_weight_count() == next(filter(None, counts[1:]))
        if q ** min(rows.nrows(), rows.ncols() - rows.nrows()) < 10**5:
            assert code.weight_hierarchy() == W(rows).weight_hierarchy()
        for other in (RM(q, m, 0), RM(q, m, 2)):
            pairs = product(code.generator_matrix(), other.generator_matrix())
            expected = by_hand.echelon(matrix([x.pairwise_product(y) for x, y in pairs]))
            assert by_hand.words_of(code.schur_product(other)) == expected


def test_those_formulas_at_any_size():
    with limits.set_to(memory=10**6):
        assert RM(2, 7, 3).generalized_hamming_weight(2) == 24
        big = RM(101, 30, 1234)
        assert big.generalized_hamming_weight(1) == big.minimum_distance()
        assert big.generalized_hamming_weight(big.dimension()) == big.length()
        assert big.schur_product() == RM(101, 30, 2468)
        assert RM(2, 40, 1).minimum_weight_count() == 2**41 - 2


@pytest.mark.parametrize(("q", "m", "v"), [(2, 3, 1), (4, 2, 3), (5, 2, 2), (7, 1, 3), (3, 2, 0)])
def test_points_and_polynomials(q, m, v):
    code = RM(q, m, v)
    points, ring = code.points(), code.polynomial_ring()
    assert (ring.ngens(), list(points)) == (m, list(map(tuple, GF(q) ** m)))
    for degree in (0, v, v + 1, 2 * q):
        f = ring.random_element(degree) + ring.gen(0) ** q - ring.gen(0)
        values = vector(GF(q), [f(*point) for point in points])
        assert code.evaluate(f) == values
        assert (f in code) == (values in code.generator_matrix().row_space())
    kept = [i for i, point in enumerate(points) if all(point)]
    torus = code.restricted_to([points[i] for i in reversed(kept)])
    assert torus.generator_matrix() == by_hand.echelon(code.generator_matrix()[:, kept])
    assert torus.points() == tuple(points[i] for i in kept)
    assert torus == code.restricted_to(AffineSpace(ring).subscheme(prod(ring.gens())).complement())
    assert loads(dumps(torus)) == torus
    if (q, m, v) == (5, 2, 2):
        assert (torus.length(), torus.dimension(), torus.minimum_distance()) == (16, 6, 8)
    if m == 1:
        assert (GF(q)["t"].gen() ** v in code, GF(q)["t"].gen() ** (v + 1) in code) == (True, False)
    with pytest.raises(ValueError, match=f"must have length {m}"):
        code.restricted_to([(1,) * (m + 1)])
