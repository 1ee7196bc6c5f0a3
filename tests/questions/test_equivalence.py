"""Groups, canonical forms and maps by each route, against all maps of short codes."""

import random
from itertools import permutations, product

import by_hand
import numpy as np
import pytest
from by_hand import GF8_UNUSUAL, GF9_UNUSUAL
from sage.all import (
    GF,
    Permutation,
    PermutationGroup,
    codes,
    diagonal_matrix,
    factorial,
    identity_matrix,
    kronecker,
    matrix,
    random_matrix,
)

from sage_prmhull import PRM, LimitError, limits
from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._questions import light_words
from sage_prmhull._questions.equivalence import by_information_sets, by_words, frames, search, tree
from sage_prmhull._support import hashed

ANY_WORK = type("AnyWork", (), {"__le__": lambda *_: True, "__ge__": lambda *_: True})()
KINDS = ("permutational", "linear", "semilinear")


@pytest.fixture(
    params=[
        "default",
        "words",
        "listed words",
        "dual words",
        "weak words",
        "information sets",
        "weak guides",
    ]
)
def _route(request, monkeypatch):
    if "words" in request.param:
        monkeypatch.setattr(search, "information_set_work", lambda _: 10**20)
    if request.param == "listed words":
        monkeypatch.setattr(light_words, "_FEW_SYMBOLS", 0)
        monkeypatch.setattr(by_words, "_LONG_LISTING", 0)
    if request.param == "dual words":
        monkeypatch.setattr(by_words, "_DUAL_WORK", ANY_WORK)
    if request.param == "weak words":
        # With one bit left of each hash, most of them collide.
        for module in (tree, frames, by_words):
            monkeypatch.setattr(module, "hashed", lambda x: hashed(x) & np.uint64(2**63))
    if request.param in ("information sets", "weak guides"):
        monkeypatch.setattr(search, "information_set_work", lambda _: 0)
    if request.param == "weak guides":
        monkeypatch.setattr(by_information_sets, "hashed", lambda x: 0 * x.astype("u8"))


def moved(rows, kind, choose):
    field, n = rows.base_ring(), rows.ncols()
    rows = rows.matrix_from_columns(choose.sample(range(n), n))
    if kind != "permutational":
        factors = [field.multiplicative_generator() ** choose.randrange(99) for _ in range(n)]
        rows = matrix(
            field, [[x * f for x, f in zip(row, factors, strict=True)] for row in rows], ncols=n
        )
    return (
        by_hand.conjugate(rows, choose.randrange(field.degree())) if kind == "semilinear" else rows
    )


def maps_onto(rows, other, kind):
    """Count the maps by trying each permutation; the factors solve linear equations."""
    field, n, checks = rows.base_ring(), rows.ncols(), by_hand.dual(other)
    count = 0
    for e in range(field.degree() if kind == "semilinear" else 1):
        twisted = by_hand.conjugate(rows, e)
        for order in permutations(range(n)):
            image = twisted.matrix_from_columns(order)
            if kind == "permutational":
                count += (image * checks.T).is_zero()
                continue
            equations = matrix(
                field, [x.pairwise_product(y) for x, y in product(image, checks)], ncols=n
            )
            count += sum(all(factors) for factors in equations.right_kernel())
    return count


def order_of(generators, field, n):
    """Let the maps act on the multiples of the unit vectors."""
    units = [tuple(x * row) for row in identity_matrix(field, n) for x in field if x]
    images = [[units.index(tuple(g * (field**n)(unit))) + 1 for unit in units] for g in generators]
    return PermutationGroup(images).order()


@pytest.mark.usefixtures("_route")
@pytest.mark.parametrize(
    "field", [GF(2), GF(3), GF(4), GF(5, modulus="primitive"), GF8_UNUSUAL, GF9_UNUSUAL], ids=str
)
def test_against_all_maps_of_short_codes(field, request):
    choose = random.Random(request.node.name)
    n = 6 if field.order() == 2 else 5
    for kind in KINDS:
        k = choose.choice([2, 2, 3])
        rows, other = (by_hand.echelon(random_matrix(field, k, n)) for _ in range(2))
        code, twin = W(rows), W(moved(rows, kind, choose))
        generators, order = code.automorphism_group_gens(kind)
        assert order == maps_onto(rows, rows, kind) == order_of(generators, field, n)
        assert all(g * row in code for g in generators for row in rows)
        form, g = code.canonical_representative(kind)
        assert form == twin.canonical_representative(kind)[0] == W([g * row for row in rows])
        assert W([code.equivalence_map(twin, kind) * row for row in rows]) == twin
        is_equivalent = other.nrows() == rows.nrows() and maps_onto(rows, other, kind) > 0
        assert code.is_equivalent(W(other), kind) == is_equivalent
        assert (W(other).canonical_representative(kind)[0] == form) == is_equivalent


@pytest.mark.usefixtures("_route")
@pytest.mark.parametrize(
    ("make", "kind", "order"),
    [
        (lambda: W("1 0 0 1 w w; 0 1 0 w 1 w; 0 0 1 w w 1", 4), "semilinear", 2160),
        (lambda: PRM(2, 2, 1).dual_code().extended_code(), "linear", 1344),
        (lambda: PRM(7, 1, 3), "linear", 6 * 336),
        (lambda: PRM(7, 1, 3), "permutational", 7 * 3),
        (lambda: PRM(GF9_UNUSUAL, 1, 4), "semilinear", 8 * 720 * 2),
        (lambda: PRM(3, 1, 1).direct_sum(PRM(3, 1, 1)), "linear", 48 * 48 * 2),
        (lambda: W("0 0 0", 5), "linear", 6 * 4**3),
        (lambda: W("1 0; 0 1", 4), "semilinear", 2 * 9 * 2),
    ],
)
def test_codes_with_known_groups(make, kind, order):
    rows = make().generator_matrix()
    code, twin = W(rows), W(moved(rows, kind, random.Random(0)))
    generators, found = code.automorphism_group_gens(kind)
    assert found == order == order_of(generators, rows.base_ring(), rows.ncols())
    assert code.canonical_representative(kind)[0] == twin.canonical_representative(kind)[0]


def test_published_groups():
    def entry(i, j):
        return 0 if i == j else 1 if i == 0 else -1 if j == 0 else kronecker(j - i, 11)

    pless = W(identity_matrix(GF(3), 12).augment(matrix(GF(3), 12, 12, entry)))
    assert (pless.is_self_dual(), pless.automorphism_group_gens()[1]) == (True, 5280)
    assert W(codes.GolayCode(GF(3))).automorphism_group_gens()[1] == 190080
    assert W(by_hand.extended_quadratic_residues(47)).automorphism_group_gens()[1] == 51888


@pytest.mark.parametrize("q", [2, 3])
def test_repeated_columns_need_no_search(q):
    code = W([[1, 0] * 100, [0, 1] * 100], field=q)
    with limits.set_to(work=10**8):
        for side in (code, code.dual_code()):
            assert side.automorphism_group_gens()[1] == factorial(100) ** 2 * 2 * (q - 1) ** 2


@pytest.mark.parametrize(("q", "n"), [(2, 64), (2, 80), (3, 28), (4, 24)])
def test_long_self_dual_codes_and_their_neighbours(q, n):
    choose = random.Random(n)
    rows = by_hand.random_self_dual(GF(q), n, GF(q).degree() // 2)
    code, twin = W(rows), W(moved(rows, "semilinear", choose))
    with limits.set_to(work=10**10):
        form = code.canonical_representative()[0]
    assert form == twin.canonical_representative()[0]
    assert W([code.equivalence_map(twin) * row for row in rows]) == twin
    near = rows.__copy__()
    near[0, n - 1] += 1
    assert code.equivalence_map(W(near)) is None


def test_a_planted_automorphism_is_found():
    block = matrix.circulant(random_matrix(GF(2), 1, 31)[0])
    code = W(identity_matrix(GF(2), 31).augment(block))
    shift = Permutation([*range(2, 32), 1, *range(33, 63), 32])
    group = code.permutation_automorphism_group()
    assert group(shift).order() == 31
    assert all(map(code.is_permutation_automorphism, group.gens()))


@pytest.mark.parametrize("field", [GF(2**31 - 1), GF(2**89 - 1), GF(257**2), GF(2**21)], ids=str)
@pytest.mark.parametrize("kind", KINDS[:2])
def test_short_codes_over_large_fields(field, kind):
    a, b, c = (field.random_element() for _ in range(3))
    rows = identity_matrix(field, 3).augment(matrix.circulant([a, b, c]))
    orders = (
        [
            order
            for order in permutations(range(6))
            if (rows[:, list(order)] * by_hand.dual(rows).T).is_zero()
        ]
        if kind == "permutational"
        else None
    )
    code, twin = W(rows), W(moved(rows, kind, random.Random(0)))
    generators, order = code.automorphism_group_gens(kind)
    assert order == len(orders) if orders else order % (3 * (field.order() - 1)) == 0
    assert all(g * row in code for g in generators for row in rows)
    assert W([code.equivalence_map(twin, kind) * row for row in rows]) == twin
    assert not code.is_equivalent(W(random_matrix(field, 3, 6)), kind)


def test_reed_solomon_matrices_and_near_misses():
    choose, field = random.Random(0), GF(31)
    rows = codes.GeneralizedReedSolomonCode(field.list(), 10).generator_matrix()
    code, scaled = W(rows), W(rows * diagonal_matrix(field, [2] + [1] * 30))
    assert code.is_self_orthogonal()
    assert code.is_permutation_equivalent(W(moved(rows, "permutational", choose)))
    assert code.permutation_automorphism_group().order() == 31 * 30
    assert (code.is_equivalent(scaled), code.is_permutation_equivalent(scaled)) == (True, False)
    short = by_hand.echelon(rows[:3, :7])
    near = short.__copy__()
    near[0, 6] += 1
    assert not W(short).is_equivalent(W(near))


def test_codes_that_were_made_from_one_need_no_search():
    code = PRM(16, 3, 9)
    made = code.with_hull_dimension(3).permuted_code(Permutation([2, 3, 1]))
    g, word = code.equivalence_map(made), code.random_element()
    assert g * word in made
    assert not code.is_equivalent(PRM(16, 3, 10))


def test_what_no_route_reaches_is_refused():
    for field, k, n in ((GF(2**31 - 1), 20, 40), (GF(2), 150, 300)):
        with pytest.raises(LimitError):
            W(random_matrix(field, k, n)).canonical_representative()


def test_bad_arguments():
    code = PRM(4, 1, 1)
    with pytest.raises(ValueError, match=r"equivalence must be one of .* got 'monomial'"):
        code.is_equivalent(code, "monomial")
    with pytest.raises(TypeError, match="other must be a linear code, got 3"):
        code.equivalence_map(3)
    with pytest.raises(ValueError, match="another field of that size"):
        code.is_equivalent(PRM(GF(4, "a"), 1, 1))
    assert code.equivalence_map(PRM(4, 2, 1)) is code.equivalence_map(PRM(5, 1, 1)) is None


@pytest.mark.parametrize(("subfield", "index"), [(2, 4), (4, 2), (16, 1)])
def test_the_field_automorphisms_that_preserve_a_code(subfield, index):
    entries = [x for x in GF(16) if x**subfield == x]
    choose = random.Random(3)
    code = W(matrix(GF(16), 4, 11, lambda *_: choose.choice(entries)))
    linear, semilinear = (code.automorphism_group_gens(x)[1] for x in ("linear", "semilinear"))
    assert semilinear == index * linear
