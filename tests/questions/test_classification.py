"""Groups and canonical forms against mass formulas, and where supports have too many symmetries."""

import random
from itertools import combinations

import by_hand
import numpy as np
import pytest
from sage.all import (
    GF,
    PGL,
    PGU,
    block_diagonal_matrix,
    factorial,
    gaussian_binomial,
    identity_matrix,
    libgap,
    matrix,
    prod,
    vector,
)
from test_equivalence import ANY_WORK, KINDS, maps_onto, moved

from sage_prmhull import PRM, LimitError, limits
from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._questions.equivalence import by_words, search, tree


def order(rows, kind="semilinear"):
    return W(rows).automorphism_group_gens(kind)[1]


def form(rows, kind="semilinear"):
    return W(rows).canonical_representative(kind)[0]


def has_one_form(rows, kind="semilinear"):
    return form(rows, kind) == form(moved(rows, kind, random.Random(1)), kind)


def number_of_maps(field, n, kind):
    scalings = 1 if kind == "permutational" else (field.order() - 1) ** n
    return factorial(n) * scalings * (field.degree() if kind == "semilinear" else 1)


@pytest.mark.parametrize(
    ("q", "k", "n", "kind"),
    [
        (2, 3, 8, "linear"),
        (3, 2, 5, "permutational"),
        (3, 3, 6, "linear"),
        (4, 3, 6, "semilinear"),
        (5, 2, 6, "linear"),
        (8, 2, 6, "semilinear"),
    ],
)
def test_the_classes_hold_every_code_once(q, k, n, kind):
    field = GF(q)
    columns = (field**k).list()
    if kind != "permutational":
        columns = [x for x in columns if not x or x[x.support()[0]] == 1]
    classes = {W(identity_matrix(field, k))}
    for length in range(k + 1, n + 1):
        classes = {form(C.generator_matrix().augment(x), kind) for C in classes for x in columns}
        maps = number_of_maps(field, length, kind)
        mass = sum(maps / C.automorphism_group_gens(kind)[1] for C in classes)
        assert mass == gaussian_binomial(length, k, q)


def test_the_mass_of_the_binary_self_dual_codes_of_length_16():
    start = block_diagonal_matrix([matrix(GF(2), [[1, 1]])] * 8)
    choose = random.Random(0)
    classes = [form(start)]
    for _ in range(150):
        rows = choose.choice(classes).generator_matrix()
        x = vector(GF(2), [choose.randrange(2) for _ in range(15)])
        x = vector([*x, sum(x)])
        neighbour = ((rows * x).column().left_kernel().matrix() * rows).stack(x)
        if (found := form(by_hand.echelon(neighbour))) not in classes:
            classes.append(found)
    mass = sum(factorial(16) / C.automorphism_group_gens()[1] for C in classes)
    assert (len(classes), mass) == (7, prod(2**i + 1 for i in range(1, 8)))


def restricted(q, m, v, equation):
    code = PRM(q, m, v)
    space = code.projective_space()
    return code.restricted_to(space.subscheme(equation(*space.gens()))).generator_matrix()


def torus(q):
    units = [x for x in GF(q) if x]
    return matrix([[1, x, y, x * y] for x in units for y in units]).T


@pytest.mark.parametrize(
    ("make", "linear"),
    [
        (lambda: PRM(16, 2, 1).generator_matrix(), 15 * PGL(3, 16).order()),
        (lambda: restricted(9, 2, 2, lambda x, y, z: x**4 + y**4 + z**4), 8 * PGU(3, 3).order()),
        # The supports of these two allow any permutation of the lines of a ruling.
        (lambda: restricted(8, 3, 2, lambda x, y, z, w: x * y - z * w), 7 * 2 * 504**2),
        (lambda: torus(16), 15 * 2 * 30**2),
    ],
    ids=["plane", "Hermitian curve", "quadric", "torus"],
)
def test_the_groups_of_varieties(make, linear):
    rows = moved(make(), "semilinear", random.Random(0))
    assert order(rows, "linear") == linear
    assert order(rows) == linear * rows.base_ring().degree()
    assert has_one_form(rows)


def test_coplanar_points_stand_in_for_the_words(monkeypatch):
    rows = restricted(7, 3, 2, lambda x, y, z, w: x * y - z * w)
    monkeypatch.setattr(by_words, "_DUAL_WORK", ANY_WORK)
    listed = []
    original = by_words.lightest_words
    monkeypatch.setattr(
        by_words, "lightest_words", lambda x, last: listed.append(x.dimension) or original(x, last)
    )
    assert order(rows) == 6 * 2 * 336**2
    assert has_one_form(rows)
    assert set(listed) == {64 - 9}


def test_mds_codes_share_their_supports():
    field = GF(9)
    points = [(1, t) for t in field] + [(0, 1)]
    eta = field.gen()
    glynn = matrix(
        [[x**4, x**3 * y, x**2 * (y**2 + eta * y**6), x * y**3, y**4] for x, y in points]
    )
    reed_solomon = PRM(9, 1, 4).generator_matrix()
    assert all(glynn.T.minors(5))
    assert (order(glynn.T, "linear"), order(reed_solomon, "linear")) == (8 * 360, 8 * 720)
    assert not W(glynn.T).is_equivalent(W(reed_solomon))
    assert has_one_form(glynn.T)


def cross_ratios(a):
    return frozenset([a, 1 - a, 1 / a, 1 / (1 - a), 1 - 1 / a, a / (a - 1)])


def test_codes_with_the_same_supports_differ_by_a_cross_ratio():
    """The columns of the cone are four points of a line, and its apex."""
    field = GF(16)
    values = [a for a in field if a not in (0, 1)]
    for kind, powers in (("linear", [1]), ("semilinear", [1, 2, 4, 8])):
        forms = {}
        for a in values:
            cone = matrix(field, [[1, 0, 1, 1, 0], [0, 1, 1, a, 0], [0, 0, 0, 0, 1]])
            rows = cone.tensor_product(PRM(field, 1, 1).generator_matrix()[:, :3])
            forms[a] = form(rows, kind)
        for a, b in combinations(values, 2):
            assert (forms[a] == forms[b]) == any(b**e in cross_ratios(a) for e in powers)


@pytest.mark.parametrize("kind", KINDS)
def test_a_direct_sum_has_the_wreath_product(kind):
    field = GF(4)
    w = field.gen()
    first = matrix(field, [[1, 0, 1, 1], [0, 1, 1, w]])
    second = matrix(field, [[1, 0, 1], [0, 1, w]])
    rows = block_diagonal_matrix([first, second] * 30 + [first])
    own = kind.removeprefix("semi")
    orders = [maps_onto(x, x, own) for x in (first, second)]
    expected = orders[0] ** 31 * factorial(31) * orders[1] ** 30 * factorial(30)
    assert order(moved(rows, kind, random.Random(0)), kind) == expected * (1 if own == kind else 2)
    assert has_one_form(rows, kind)


def test_conjugate_summands_do_not_change_places():
    field = GF(32)
    first, second = (matrix([[1, 0, 1, 1], [0, 1, 1, field.gen() ** e]]) for e in (1, 2))
    assert order(block_diagonal_matrix([first, second])) == (4 * 31) ** 2
    assert order(block_diagonal_matrix([first, first])) == 2 * (4 * 31) ** 2


@pytest.mark.parametrize("q", [8, 11, 13])
@pytest.mark.parametrize("lacking", range(6))
def test_points_that_nearly_fill_the_line(q, lacking, monkeypatch):
    choose = random.Random(q + lacking)
    line = PRM(q, 1, 1).generator_matrix()
    chosen = choose.sample(range(q + 1), q + 1 - lacking)
    rows = line[:, chosen + chosen[: lacking % 3]]
    found = order(rows)
    assert has_one_form(rows)
    monkeypatch.setattr(search, "_TRIPLES_PER_PAIR", -1)
    assert found == order(rows)


def test_a_reed_solomon_code_of_length_255():
    field = GF(256)
    rows = matrix([[x**i for x in field if x] for i in range(32)])
    assert order(rows) == 255 * 510 * 8


def test_a_tree_is_stopped_by_the_limit():
    rows = by_hand.extended_quadratic_residues(47)
    with limits.set_to(work=2 * 10**8), pytest.raises(LimitError, match=r"through \d+ nodes"):
        order(rows)


@pytest.mark.parametrize("n", [5, 60, 3000])
def test_orbits_against_gap(n):
    choose = random.Random(n)
    for size in (2, n // 2, n):
        generators = np.tile(np.arange(n), (choose.randint(1, 3), 1))
        for g in generators:
            cycle = choose.sample(range(n), size)
            g[cycle] = np.roll(cycle, 1)
        group = libgap.Group([libgap.PermList((g + 1).tolist()) for g in generators])
        expected = np.arange(n)
        for orbit in libgap.Orbits(group).sage():
            expected[np.array(orbit) - 1] = min(orbit) - 1
        assert tree._orbits(generators, []).tolist() == expected.tolist()
