"""Shortest embeddings, discriminants and complements, against exhaustion and Sage's ranks."""

from itertools import product

import by_hand
import pytest
from by_hand import GF8_UNUSUAL, GF9_UNUSUAL
from kinds import LARGE, TINY
from sage.all import GF, LinearCode, codes, matrix, random_matrix, vector

from sage_prmhull import PRM, LinearCodeWithHull, limits
from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._arrays import congruence
from sage_prmhull._arrays.residuals import Residual


def gram(rows, e=0):
    return rows * (by_hand.conjugate(rows, e) if e else rows).T


def square_class(rows):
    products = gram(rows)
    principal = list(products.pivots())
    if not principal:
        return 1
    block = products.matrix_from_rows_and_columns(principal, principal)
    options = (
        {"algorithm": "hessenberg"}
        if block.base_ring().characteristic() > 2 and block.base_ring().degree() > 1
        else {}
    )
    return (
        1 if rows.base_ring().order() % 2 == 0 or block.determinant(**options).is_square() else -1
    )


def embedding(code, e, *arguments):
    return (code.shortest_hermitian_embedding if e else code.shortest_embedding)(*arguments)


def check_embedding(code, e, h, seed=None):
    longer = embedding(code, e, h, seed)
    rows = longer.generator_matrix()
    assert rows[:, : code.length()] == code.generator_matrix()
    assert rows.nrows() - gram(rows, e).rank() == h == longer.galois_hull_dimension(e)
    assert rows.ncols() == longer.length()
    return longer


def frozen(square):
    square.set_immutable()
    return square


@pytest.mark.parametrize(
    ("q", "k", "e"),
    [
        (2, 3, 0),
        (2, 4, 0),
        (3, 1, 0),
        (3, 3, 0),
        (4, 2, 0),
        (5, 2, 0),
        (7, 2, 0),
        (4, 2, 1),
        (9, 2, 1),
    ],
)
def test_no_shorter_embedding_exists_for_any_small_gram_matrix(q, k, e):
    field = GF(q)
    columns = [vector(field, x).column() for x in product(field, repeat=k)]
    updates = {frozen(gram(u, e)): u for u in columns}
    # Each Gram matrix gets a code: p equal columns add nothing, and others are added one by one.
    start = matrix.identity(field, k).tensor_product(
        matrix(field, [[1] * field.characteristic()]), subdivide=False
    )
    rows_of, queue = {frozen(gram(start, e)): start}, [frozen(gram(start, e))]
    neighbours = {}
    for square in queue:
        neighbours[square] = {frozen(square + update): u for update, u in updates.items()}
        for following, u in neighbours[square].items():
            if following not in rows_of:
                rows_of[following] = rows_of[square].augment(u)
                queue.append(following)
    for h in range(k + 1):
        reached, steps = {square for square in queue if square.rank() == k - h}, 0
        fresh = reached
        while fresh:
            for square in sorted(fresh, key=queue.index)[:: len(fresh) // 25 + 1]:
                code = W(rows_of[square])
                assert check_embedding(code, e, h).length() == code.length() + steps
            for square in fresh:
                code = W(rows_of[square])
                assert embedding(code, e, h).length() == code.length() + steps
            fresh = {x for x in queue if x not in reached and not reached.isdisjoint(neighbours[x])}
            reached, steps = reached | fresh, steps + 1
        assert len(reached) == len(queue)


FIELDS = [
    GF(2),
    GF(3),
    GF(4),
    GF8_UNUSUAL,
    GF9_UNUSUAL,
    GF(25),
    GF(2**20),
    GF(3**12),
    GF(2**61 - 1),
]


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_every_hull_dimension_over_every_kind_of_field(field):
    for e in {0, 0 if field.degree() % 2 else field.degree() // 2}:
        code = W(random_matrix(field, 5, 9))
        middle = W(check_embedding(code, e, 3, 1).generator_matrix())
        for h in range(6):
            longer = check_embedding(middle, e, h, h)
            assert abs(h - 3) <= longer.length() - middle.length() <= abs(h - 3) + 1
            word = longer.random_element()
            assert word in longer
            assert h == 3 or word + longer.ambient_space().gen(longer.length() - 1) not in longer


SPACES = [(2, 3), (3, 3), (4, 2), (5, 2), (7, 2), (GF9_UNUSUAL, 2), (11, 1), (3, 4)]


@pytest.mark.parametrize(("q", "m"), SPACES, ids=str)
def test_prm_codes_and_their_duals_need_no_matrix(q, m, normalization):
    for v in by_hand.degrees(q, m):
        for code in (PRM(q, m, v, normalization), PRM(q, m, v, normalization).dual_code()):
            with limits.set_to(memory=1):
                found = code.discriminant(), code.shortest_embedding().length()
                assert code.lcd_complement().is_lcd()
            rows = code.generator_matrix()
            assert found == (square_class(rows), W(rows).shortest_embedding().length())


@pytest.mark.parametrize(("q", "m"), [(5, 4), (7, 4), (9, 3), (11, 3), (5, 6)])
def test_the_determinant_itself_below_the_midpoint(q, m):
    for v in range(1, m * (q - 1) // 2):
        if 2 * v % (q - 1):
            code = PRM(q, m, v)
            steps = code.hull_derivation().steps
            sign = (-1) ** sum(r * size + (size - 1) // 2 for r, _, size, _ in steps)
            block = code.principal_block().change_ring(GF(q).prime_subfield()).dense_matrix()
            assert block.determinant() == sign
            assert code.discriminant() == (1 if GF(q)(sign).is_square() else -1)


def test_the_headline_code():
    code = PRM(7, 4, 10)
    assert code.principal_block().dense_matrix().determinant() == code.discriminant() == -1
    rows = code.shortest_embedding().generator_matrix()
    assert (rows.ncols() - code.length(), (rows * rows.T).is_zero()) == (113, True)


@pytest.mark.parametrize("make", (TINY | LARGE).values(), ids=TINY | LARGE)
def test_every_kind_of_code_has_its_surroundings(make):
    code = make()
    rows, field = code.generator_matrix(), code.base_field()
    assert (code.gram_matrix(), code.discriminant()) == (gram(rows), square_class(rows))
    complement = code.lcd_complement().generator_matrix()
    assert gram(complement).rank() == complement.nrows() == gram(rows).rank()
    assert by_hand.words_of(code.hull() + code.lcd_complement()) == by_hand.echelon(rows)
    assert by_hand.words_of(code + code.dual_code()) == by_hand.echelon(
        rows.stack(by_hand.dual(rows))
    )
    for e in range(field.degree()):
        assert by_hand.words_of(code.galois_dual_code(e)) == by_hand.dual(
            by_hand.conjugate(rows, e)
        )
    for h in (0, code.dimension()):
        check_embedding(code, 0, h)
    if field.degree() % 2 == 0:
        e = field.degree() // 2
        rank, k = gram(rows, e).rank(), rows.nrows()
        assert code.hermitian_dual_code() == code.galois_dual_code(e)
        assert (code.is_hermitian_self_orthogonal(), code.is_hermitian_lcd()) == (
            rank == 0,
            rank == k,
        )
        assert code.is_hermitian_self_dual() == (rank == 0 and 2 * k == rows.ncols())
        check_embedding(code, e, k)


def test_sums_and_hermitian_hulls_of_two_prm_codes(normalization):
    for v, w in product(by_hand.degrees(4, 2), repeat=2):
        first, second = PRM(4, 2, v), PRM(4, 2, w, normalization)
        mine, theirs = by_hand.basis(4, 2, v), by_hand.basis(4, 2, w, normalization)
        assert by_hand.words_of(first + second) == by_hand.echelon(mine.stack(theirs))
        hull = by_hand.galois_hull(mine, theirs, 1)
        assert by_hand.words_of(first.hermitian_hull(second)) == hull
        assert first.hermitian_hull_dimension(second) == hull.nrows()
        assert first.hermitian_hull_dimension(other=second) == hull.nrows()
    assert sum([first, second]) == LinearCode(mine) + second == first + second


def test_formulas_reach_any_size():
    code, other = PRM(49, 12, 333), PRM(49, 12, 200)
    with limits.set_to(memory=10**7):
        common = code.intersection(other).dimension()
        assert (code + other).dimension() == code.dimension() + other.dimension() - common
        assert code.lcd_complement().dimension() == code.hull_defect()
        dual = code.hermitian_dual_code()
        assert (dual.dimension(), dual.minimum_distance()) == (
            code.length() - code.dimension(),
            47 * 49**6,
        )
        assert code.shortest_embedding(0).length() == code.length() + code.hull_dimension()
        assert code.shortest_hermitian_embedding().is_hermitian_self_orthogonal()
        assert code.shortest_embedding(5).hull_dimension() == 5


@pytest.mark.parametrize(("m", "n", "d"), [(3, 22, 6), (4, 52, 8)])
def test_hamming_codes_embed_in_the_published_self_dual_codes(m, n, d):
    embeddings = (PRM(2, m, 1).dual_code().shortest_embedding(seed=seed) for seed in range(300))
    rows = next(code for code in embeddings if code.minimum_distance() == d).generator_matrix()
    assert (rows.dimensions(), gram(rows).is_zero()) == ((n // 2, n), True)
    assert W(rows).minimum_distance("search") == d


@pytest.mark.parametrize(("n", "expected"), [(5, "[[6, 0, 4; 0]]_2"), (29, "[[30, 0, 12; 0]]_2")])
def test_construction_x(n, expected):
    x = GF(4)["x"].gen()
    residues = W(codes.CyclicCode(length=n, generator_pol=(x**n - 1).factor()[-1][0]))
    quantum = residues.shortest_hermitian_embedding().hermitian_quantum_code()
    assert str(quantum.parameters(exact=True)) == expected


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda code: code.shortest_embedding(11), ValueError, "h must be at most 10, got 11"),
        (lambda code: code.shortest_embedding(-1), ValueError, "h must be at least 0, got -1"),
        (lambda code: code.shortest_embedding(seed="1"), TypeError, "seed must be an integer"),
        (lambda code: code.shortest_hermitian_embedding(), ValueError, "q must be a square"),
        (lambda code: code.hermitian_dual_code(), ValueError, "q must be a square"),
        (lambda code: code.is_hermitian_self_dual(), ValueError, "q must be a square"),
        (lambda code: code.galois_dual_code(1), ValueError, "e must be at most 0, got 1"),
        (lambda code: code + 1, TypeError, "other must be a linear code, got 1"),
        (lambda code: code + PRM(5, 1, 1), ValueError, "other must have length 31"),
        (lambda code: code.dual_code().top_layer_size(), ValueError, "needs a degree in an open"),
    ],
)
def test_bad_arguments(call, error, message):
    with pytest.raises(error, match=message):
        call(PRM(5, 2, 3))


@pytest.mark.parametrize("q", [2, 3, 4, 9, 25, 256, 1009, 65537])
def test_the_quick_forms_of_the_gram_matrix_give_the_same_columns(q, monkeypatch):
    rows = random_matrix(GF(q), 70, 90)
    names = ["shortest_embedding"] + ["shortest_hermitian_embedding"] * (GF(q).degree() % 2 == 0)

    def columns():
        return [getattr(LinearCodeWithHull(rows), x)(seed=3).generator_matrix() for x in names]

    quick = columns()
    monkeypatch.setattr(congruence, "residual_of", lambda arrays, block, _: Residual(arrays, block))
    assert quick == columns()
    assert (quick[0] * quick[0].T).is_zero()
