"""
Random chains of constructions, with every fact of every link held against brute force.

``python tests/chains.py FIRST COUNT`` runs more rounds than the test suite does.
"""

import random
import sys
from contextlib import ExitStack, contextmanager, nullcontext
from functools import cache
from math import comb, gcd
from unittest.mock import patch

import by_hand
import numpy as np
from by_hand import GF8_UNUSUAL, GF9_UNUSUAL
from sage.all import (
    GF,
    Permutation,
    block_matrix,
    codes,
    libgap,
    matrix,
    random_matrix,
    set_random_seed,
    vector,
)

from sage_prmhull import PRM, RM, CodeOfForms, StabilizerCode, limits
from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._questions import routes
from sage_prmhull._search import meet_in_the_middle, split
from sage_prmhull._search.loops import compiler
from sage_prmhull._search.loops.buckets import Buckets
from sage_prmhull._spaces.foreign import space_of
from sage_prmhull._spaces.recognition import equal_known_code
from sage_prmhull._support import budgets

OTHER_MODULUS = {
    4: GF(4, "w"),
    8: GF8_UNUSUAL,
    9: GF9_UNUSUAL,
    16: GF(16, "u", modulus=[1, 1, 1, 1, 1]),
    25: GF(25, "b", modulus=[1, 1, 1]),
}
MOST_WORDS, SEARCH_LIMIT = 3 * 10**5, 3 * 10**8


# Pools: each function returns one code of a fixed length and field.


def prm_code(q, m, choose):
    Q = q - 1
    v = choose.choice([0, Q, m * Q, m * Q + choose.randint(1, q), Q * choose.randint(0, m + 1)])
    v = v if choose.random() < 0.4 else choose.randint(1, m * Q)
    normalization = choose.choice(["first", "first", "last"])
    if q in OTHER_MODULUS and choose.random() < 0.3:
        return PRM(OTHER_MODULUS[q], m, v, normalization).subfield_subcode(GF(q))
    return PRM(q, m, v, normalization)


def constacyclic_code(field, n, choose):
    """A code of Sage's class, or the bare matrix of one."""
    x, constant = field["x"].gen(), choose.choice([field.one(), field.multiplicative_generator()])
    factors = [f for f, times in (x**n - constant).factor() for _ in range(times)]
    g = field["x"].prod(choose.sample(factors, choose.randrange(len(factors))))
    if constant == 1 and gcd(n, field.order()) == 1 and choose.random() < 0.5:
        return W(codes.CyclicCode(length=n, generator_pol=g))
    return W(matrix(field, [(x**i * g).padded_list(n) for i in range(n - g.degree())]))


def near_miss(code, choose):
    """The bare matrix of a known code with one entry changed, a row less or more, or a swap."""
    rows, field = code.generator_matrix().__copy__(), code.base_field()
    (k, n), kind = rows.dimensions(), choose.randrange(5)
    if k < 2:
        return code
    if kind == 0:
        rows[choose.randrange(k), choose.randrange(n)] += 1
    elif kind == 1:
        rows = random_matrix(field, choose.randint(max(k - 3, 1), k - 1), k) * rows
    elif kind == 2:
        rows = by_hand.echelon(rows).delete_rows([choose.randrange(k)])
    elif kind == 3:
        rows = rows.stack(random_matrix(field, 1, n))
    else:
        rows.swap_columns(*choose.sample(range(n), 2))
    return W(rows)


def nearly(draw):
    return lambda choose: near_miss(draw(choose), choose)


def even_pool(q, n):
    """Subcodes of the cyclic code whose words sum to zero."""

    def draw(choose):
        rows = random_matrix(GF(q), choose.randint(n // 3, n - 2), n - 1)
        return W(rows.augment(-rows * vector(GF(q), [1] * (n - 1))))

    return draw


def projective_pool(q, m, size=None):
    field, n = GF(size or q), (q ** (m + 1) - 1) // (q - 1)

    def draw(choose):
        kind = choose.random()
        if kind < 0.12:
            return constacyclic_code(field, n, choose)
        if kind < 0.16 and size is None:
            return W(codes.HammingCode(field, m + 1))
        code = prm_code(q, m, choose)
        return code if size is None else code.subfield_subcode(field)

    return draw


def affine_pool(size, *shapes):
    """Subcodes of affine Reed-Muller codes of one length, over several fields."""
    field = GF(size)

    def draw(choose):
        q, m = choose.choice(shapes)
        order = choose.randint(0, m) if q == 2 else choose.randint(q // 2, q - 1)
        order = order if q == 2 or q > size else choose.randrange(q)
        if m == 1 and choose.random() < 0.3:
            points = sorted(GF(q), key=lambda _: choose.random() < 0.05)
            return W(codes.GeneralizedReedSolomonCode(points, order + 1)).subfield_subcode(field)
        code = W(codes.ReedMullerCode(GF(q), order, m))
        if choose.random() < 0.4:
            code = RM(q, m, choose.randint(0, m * (q - 1)))
        return code.subfield_subcode(field) if q > size else code

    return draw


def cyclic_pool(q, n):
    def draw(choose):
        if choose.random() < 0.15:
            return W(random_matrix(GF(q), choose.randint(1, n), n))
        return constacyclic_code(GF(q), n, choose)

    return draw


POOLS = [
    *(projective_pool(q, 1) for q in (4, 5, 7, 8, 9, 16, 25, 25)),
    *(
        projective_pool(*shape)
        for shape in ((2, 3), (2, 4), (3, 2), (3, 2), (4, 2), (4, 2), (5, 2))
    ),
    *(
        projective_pool(*shape)
        for shape in ((4, 2, 2), (9, 1, 3), (16, 1, 4), (25, 1, 5), (8, 2, 2))
    ),
    *[affine_pool(2, (64, 1), (8, 2), (4, 3), (2, 6))] * 3,
    *[affine_pool(7, (49, 1), (7, 2))] * 2,
    affine_pool(2, (16, 1), (4, 2), (2, 4)),
    affine_pool(4, (16, 1), (4, 2)),
    affine_pool(3, (27, 1), (3, 3)),
    *(cyclic_pool(*shape) for shape in ((2, 31), (2, 24), (3, 16), (4, 15))),
]


NEAR_POOLS = [
    *(nearly(cyclic_pool(*shape)) for shape in ((2, 15), (2, 21), (3, 13), (4, 9), (2, 31))),
    *(nearly(projective_pool(*shape)) for shape in ((2, 3), (3, 2), (4, 2), (7, 1))),
    nearly(affine_pool(2, (16, 1), (4, 2), (2, 4))),
    *(even_pool(*shape) for shape in ((2, 7), (2, 9), (2, 15), (3, 8))),
]


def link(code, other, choose, is_extended=False):
    """Return the name and the result of one random construction."""
    field, n = code.base_field(), int(code.length())
    e, positions = choose.randrange(field.degree()), choose.sample(range(n), choose.randint(1, 2))
    order = Permutation([i + 1 for i in choose.sample(range(n), n)])

    def scaled():
        h = code.relative_hull_dimension(other)
        return code.with_relative_hull_dimension(other, max(h - choose.randint(0, 2), 0))

    constructions = [
        *[("dual", code.dual_code)] * 4,
        ("hull", code.hull),
        *[("relative hull", lambda: code.relative_hull(other))] * 3,
        *[("intersection", lambda: code.intersection(other))] * 3,
        *[(f"{e}-Galois hull", lambda: code.galois_hull(e, choose.choice([None, other, other])))]
        * 3,
        ("Schur product", lambda: code.schur_product(choose.choice([None, other]))),
        ("subfield subcode", lambda: code.subfield_subcode(field.prime_subfield())),
        ("renamed", lambda: code.subfield_subcode(OTHER_MODULUS.get(field.order(), field))),
        *[(f"punctured {positions}", lambda: code.punctured(positions))] * 2,
        (f"shortened {positions}", lambda: code.shortened(positions)),
        ("extended", code.extended_code),
        ("permuted", lambda: code.permuted_code(order)),
        ("scaled", scaled),
        (
            "LCD",
            lambda: code.with_hull_dimension(0 if field.order() > 3 else code.hull_dimension()),
        ),
        ("bare matrix", lambda: W(code.generator_matrix())),
    ]
    if is_extended:
        unit = field.multiplicative_generator()
        h, seed = choose.randint(0, int(code.dimension())), choose.randrange(99)
        embed = (
            code.shortest_hermitian_embedding
            if 2 * e == field.degree()
            else code.shortest_embedding
        )
        constructions += [
            ("near miss", lambda: near_miss(code, choose)),
            ("sum", lambda: code + other),
            (
                "scaled by hand",
                lambda: code.scaled_code([unit ** choose.randrange(99) for _ in range(n)]),
            ),
            (f"{e}-Galois dual", lambda: code.galois_dual_code(e)),
            ("LCD complement", code.lcd_complement),
            (f"embedding {h}, {seed}", lambda: embed(h, seed)),
        ] * 3
        if isinstance(code, CodeOfForms):
            # An evaluated code may have a point several times.
            drawn = choose.sample(code.points(), choose.randint((n + 1) // 2, n))
            points = list(dict.fromkeys(drawn))
            constructions += [(f"restricted to {points}", lambda: code.restricted_to(points))] * 6
            vectors = [
                unit ** choose.randrange(99) * vector(field, list(x))
                for x in choose.choices(points, k=n)
            ]
            constructions += [(f"evaluated at {vectors}", lambda: code.evaluated_at(vectors))] * 3
    name, build = choose.choice(constructions)
    try:
        return name, build()
    except ValueError as error:
        if "reachable range" not in str(error):
            raise
        return "dual", code.dual_code()


# Brute force, which knows no fact.


@cache
def krawtchouk(q, n):
    def value(j, w):
        return sum(
            (-1) ** i * (q - 1) ** (j - i) * comb(w, i) * comb(n - w, j - i) for i in range(j + 1)
        )

    return np.array([[value(j, w) for w in range(n + 1)] for j in range(n + 1)], dtype=object)


def in_default_field(rows):
    field, default = rows.base_ring(), GF(rows.base_ring().order())
    if field is default or min(rows.dimensions()) == 0:
        return rows
    root = field.modulus().roots(default, multiplicities=False)[0]
    return rows.apply_map(field.hom([root]), default)


def distribution(rows):
    """Count the words of independent rows in GAP, or those of their dual; None if too many."""
    (k, n), q = rows.dimensions(), int(rows.base_ring().order())
    if q ** min(k, n - k) > MOST_WORDS * (10 if q == 2 else 1):
        return None
    if 2 * k > n:
        return list(krawtchouk(q, n) @ distribution(by_hand.dual(rows)) // q ** (n - k))
    if k == 0:
        return [1] + [0] * n
    generator, field = libgap(in_default_field(rows)), libgap.GF(q)
    counts = generator.DistancesDistributionMatFFEVecFFE(field, 0 * generator[0])
    return list(map(int, counts))


def shuffled(*matrices):
    """The same matrices in one random order of the columns, which hides every symmetry."""
    order = random.Random(0).sample(range(matrices[0].ncols()), matrices[0].ncols())
    return [rows.matrix_from_columns(order) for rows in matrices]


def unless_refused(question, **lowered):
    try:
        with limits.set_to(**lowered) if lowered else nullcontext():
            return question()
    except ValueError as error:
        if "above the limit" not in str(error):
            raise
        return None


def least_outside(counts, excluded):
    """The distance of a stabilizer code, from the weights of normalizer and stabilizer."""
    weights = [w for w, count in enumerate(counts) if count > excluded[w]]
    return min(weights or [w for w, count in enumerate(counts) if w and count] or [len(counts)])


# Questions


def ask(questions, choose):
    """Return the answers in random order, first under lowered limits and then without."""
    answers = []
    for _ in range(choose.choice([0, 1, 2, 3])):
        name = choose.choice(list(questions))
        lowered = {"work": 10 ** choose.choice([3, 5, 6, 6, 6, 7])}
        lowered = lowered if choose.random() < 0.9 else {"memory": 10 ** choose.randint(3, 5)}
        answers.append((name, unless_refused(questions[name], **lowered), False))
    for name in choose.sample(list(questions), len(questions)):
        answers.append((name, unless_refused(questions[name], work=SEARCH_LIMIT), True))
    return [answer for answer in answers if answer[1] is not None]


def check_supercodes(space):
    """Go down the sources and up the supercodes, and see that each contains its code."""
    supercode = getattr(space, "supercode", None)
    if supercode is not None:
        rows = supercode.generator
        assert rows.stack(space.generator).rank() == rows.rank(), "supercode"
    following = getattr(space, "source", supercode)
    if following is not None and following.q <= 256:
        check_supercodes(following)


def check_against_bare_matrix(code, rows):
    """A derived code never knows less than its own matrix: the bound needs no search in either."""
    known = equal_known_code(space_of(W(rows))) if rows.nrows() else None
    if known is not None:
        with patch.object(routes.InformedSearch, "step"), patch.object(routes.Count, "step"):
            assert code.distance_bounds()[0] >= known.designed_distance, "knows less"
        assert code.decoder().decoding_radius() >= (known.designed_distance - 1) // 2, "radius"


def check_classical(code, choose):
    """Return whether the distance could be confirmed."""
    space, n = space_of(code), int(code.length())
    answers = ask(
        {
            "distance": code.minimum_distance,
            "bound": code.minimum_distance_bound,
            "bounds": code.distance_bounds,
            "word": code.minimum_weight_codeword,
            "radius": code.decoder().decoding_radius,
        },
        choose,
    )
    rows = by_hand.words_of(code)
    counts = distribution(rows)
    if counts is None:
        d = unless_refused(W(*shuffled(rows)).minimum_distance, work=SEARCH_LIMIT)
        weights = [row.hamming_weight() for row in rows] + [d or 0]
    else:
        weights = [w for w, count in enumerate(counts) if w and count]
        d = min(weights, default=0)
    if counts is not None:
        count = unless_refused(code.minimum_weight_count, work=SEARCH_LIMIT)
        assert count in (None, counts[d]), "minimum weight count"
        assert unless_refused(code.weight_distribution, work=SEARCH_LIMIT) in (None, counts), (
            "weights"
        )
    assert all(w % space.weight_divisor() == 0 for w in weights), "divisor"
    assert not space.sums_to_zero() or not any(map(sum, rows)), "sum"
    check_supercodes(space)
    assert code.hull_dimension() == rows.nrows() - (rows * rows.T).rank(), "hull dimension"
    check_against_bare_matrix(code, rows)
    if d is None:
        return False
    assert d == 0 or space.designed_distance <= d, "designed distance"
    for name, answer, is_final in answers:
        if name == "word":
            is_right = answer.hamming_weight() == d and rows.stack(answer).rank() == rows.nrows()
        elif name == "radius":
            is_right = answer <= ((d - 1) // 2 if d else n)
            # Every route reaches half the distance of such a small code.
            is_small = is_final and 1 < code.cardinality() <= 1000
            is_right = is_right and (answer == (d - 1) // 2 or not is_small)
        elif name == "bounds":
            is_right = answer[0] <= d <= answer[1]
        else:
            is_right = answer == d if name == "distance" else answer <= d or d == 0
        assert is_right, f"{name} is {answer}, but the distance is {d}"
    radius = unless_refused(code.decoder().decoding_radius, work=SEARCH_LIMIT) or 0
    sent, error = code.random_element(), vector(code.base_field(), n)
    for position in choose.sample(range(n), min(int(radius), n)):
        error[position] = code.base_field().multiplicative_generator() ** choose.randrange(99)
    decoded = unless_refused(lambda: code.decode_to_code(sent + error), work=SEARCH_LIMIT // 3)
    assert decoded is None or decoded == sent, "decoding"
    return True


def locally_rotated(rows, choose):
    """Apply a random symplectic map to each qudit, which keeps all weights."""
    rows, n, elements = rows.__copy__(), rows.ncols() // 2, rows.base_ring().list()
    for i in range(n):
        for target, source in ((i, n + i), (n + i, i), (i, n + i)):
            rows.add_multiple_of_column(target, source, choose.choice(elements))
    return rows


def check_quantum(code, other, choose):
    """Return whether the distance could be confirmed."""
    field, n = code.base_field(), int(code.length())
    is_hermitian = field.degree() % 2 == 0 and choose.random() < 0.5
    quantum = code.hermitian_quantum_code() if is_hermitian else code.quantum_code(other)
    if n <= 17 and quantum.base_field().order() <= 5 and choose.random() < 0.5:
        rows = quantum.stabilizer_matrix()
        half = rows.ncols() // 2
        sent = rows.matrix_from_columns([*range(n), *range(half, half + n)])
        quantum = StabilizerCode.from_stabilizers(locally_rotated(sent, choose))
    answers = ask(
        {
            "distance": quantum.distance,
            "bound": lambda: quantum.parameters().distance_bound,
            "bounds": quantum.distance_bounds,
            "pure": quantum.is_pure,
            "word": lambda: quantum.distance() > n or quantum.minimum_weight_logical(),
            "radius": quantum.decoding_radius,
        },
        choose,
    )
    first, second = by_hand.words_of(code), by_hand.words_of(code if is_hermitian else other)
    e = field.degree() // 2 if is_hermitian else 0
    pairs = [(first, second), (second, first)][: 1 + (first != second)]
    counts = [
        (distribution(by_hand.dual(b)), distribution(by_hand.galois_hull(a, b, e)))
        for a, b in pairs
    ]
    if all(None not in pair for pair in counts):
        d = min(least_outside(*pair) for pair in counts)
        is_pure = d == min(least_outside(each, each) for each, _ in counts)
    else:
        mine, theirs = shuffled(first, second)
        bare = StabilizerCode(mine, None if is_hermitian else theirs, is_hermitian)
        d, is_pure = (unless_refused(f, work=SEARCH_LIMIT) for f in (bare.distance, bare.is_pure))
    for name, answer, _ in answers if d and is_pure is not None else ():
        if name == "word":
            is_right = answer is True or is_logical_of_weight(quantum, answer, d)
        elif name == "bounds":
            is_right = answer[0] <= d <= answer[1]
        elif name == "radius":
            is_right = 2 * answer < d or d > n
        else:
            verdicts = {"distance": answer == d, "bound": answer <= d, "pure": answer == is_pure}
            is_right = verdicts[name]
        assert is_right, f"quantum {name} is {answer}, but the distance is {d}"
    return d is not None


def is_logical_of_weight(quantum, error, d):
    rows, n = quantum.stabilizer_matrix(), len(error) // 2
    half, idle = rows.ncols() // 2, [0] * (rows.ncols() // 2 - n)
    x, z = (vector(error.base_ring(), [*part, *idle]) for part in (error[:n], error[n:]))
    is_undetected = (rows[:, :half] * z - rows[:, half:] * x).is_zero()
    is_outside = rows.stack(vector([*x, *z])).rank() > rows.nrows() or rows.nrows() == half
    return (
        is_undetected and is_outside and sum(bool(a or b) for a, b in zip(x, z, strict=True)) == d
    )


def check_planted(choose):
    """A long random code with one word far lighter than any that chance would put there."""
    q = choose.choice([2, 2, 3, 4])
    n = choose.randint(80, 200)
    k = choose.randint(n // 4, n // 2)
    d = choose.randint(1, 4 if n < 120 else 6)
    support = choose.choice([range(d), range(n - d, n), choose.sample(range(n), d)])
    rows = random_matrix(GF(q), k, n)
    rows[choose.randrange(k)] = [
        GF(q).gen() ** choose.randrange(3) * (i in support) for i in range(n)
    ]
    # Chance gives a word of weight up to d less than once in 10^5 codes.
    assert sum(comb(n, w) * (q - 1) ** w for w in range(d + 1)) * 10**5 < q ** (n - k)
    code = W(rows if choose.random() < 0.5 else by_hand.echelon(rows))
    questions = [code.minimum_distance, lambda: code.minimum_distance("search")]
    questions.append(lambda: code.minimum_weight_codeword().hamming_weight())
    assert [question() for question in choose.sample(questions, 3)] == [d] * 3, "planted word"


def check_general_stabilizer(choose):
    """Random checks, which are neither CSS nor linear, against a list of all undetected errors."""
    q, n = choose.choice([(2, 7), (2, 10), (3, 6), (4, 5), (5, 4), (11, 3)])
    field = GF(q)

    def normalizer(rows):
        return (-rows[:, n:]).augment(rows[:, :n]).right_kernel_matrix()

    def counts(rows):
        # The q + 1 symbols z and x + az have q times the weight of a pair (x, z).
        x, z = rows[:, :n], rows[:, n:]
        return distribution(by_hand.echelon(block_matrix([[z, *(x + a * z for a in field)]])))[::q]

    rows = matrix(
        field, [[1, choose.randrange(2)] + [0] * (2 * n - 2)][: choose.randrange(2)], ncols=2 * n
    )
    while rows.nrows() < n - choose.randint(0, 1):
        basis = normalizer(rows) if choose.random() < 0.9 else matrix.identity(field, 2 * n)
        rows = rows.stack(random_matrix(field, 1, basis.nrows()) * basis)
    undetected = counts(normalizer(rows))
    d = least_outside(undetected[: n + 1], counts(by_hand.intersection(rows, normalizer(rows))))
    quantum = StabilizerCode.from_stabilizers(locally_rotated(rows, choose))
    questions = {
        "distance": quantum.distance,
        "bounds": quantum.distance_bounds,
        "pure": quantum.is_pure,
    }
    for name, answer, _ in ask(questions, choose):
        if name == "bounds":
            assert answer[0] <= d <= answer[1], "general bounds"
        else:
            assert answer == (d if name == "distance" else not any(undetected[1:d])), (
                f"general {name}"
            )
    assert is_logical_of_weight(quantum, quantum.minimum_weight_logical(), d), "general word"


def some_ranks(total, choose):
    ranks = []
    while sum(ranks) < total:
        ranks.append(choose.randint(1, min(3, total - sum(ranks))))
    return tuple(ranks)


@contextmanager
def always_buckets():
    """Take the compiled kernel, tiny tiles, every job, random blocks and threads, at any cost."""
    choose, work = random.Random(0), meet_in_the_middle.work

    def buckets(scan, pairs, words):
        # The tail is left out wherever that is allowed, but for one time in four.
        width, distance = scan._level.tail
        if distance >= scan._radius or choose.random() < 0.25:
            width = distance = 0
        ranks = some_ranks(scan._radius - distance, choose)
        return 0, Buckets(scan._layout.width - width, ranks, choose.randint(1, 9), 0)

    def cheap(shape, below):
        steps = work(shape, below)
        return type(steps)(steps.numpy, 0, steps.numpy / 2, steps.planned)

    with (
        patch.multiple(meet_in_the_middle, _TILE_WORDS=500, work=cheap),
        patch.object(meet_in_the_middle._Scan, "_cheapest", buckets),
        every_job(),
    ):
        yield


@contextmanager
def every_job():
    """Split even a small level into all its jobs."""
    caches = split.cheapest_jobs, meet_in_the_middle._sizes
    try:
        with patch.object(split, "_HALVES_PER_JOB", 0):
            for cached in caches:
                cached.cache_clear()
            yield
    finally:
        for cached in caches:
            cached.cache_clear()


def run_extended_round(seed):
    """Like ``run_round``, with near misses, more constructions, and less help from the count."""
    choose = random.Random(seed)
    set_random_seed(seed)
    pools = NEAR_POOLS if seed % 2 else POOLS
    with ExitStack() as stack:
        if seed % 3:
            stack.enter_context(patch.object(budgets, "TINY_COUNT", 0))
        if seed % 5 == 0 and compiler.has_numba():
            for slices in (1, 2):
                compiler.compile_kernel("search", slices)
            stack.enter_context(always_buckets())
        check_planted(choose)
        check_general_stabilizer(choose)
        return run_round(seed, choose.choice(pools), is_extended=True) + 1


def run_round(seed, draw=None, is_extended=False):
    """Check one chain; return how many classical and quantum distances were confirmed."""
    choose = random.Random(seed)
    set_random_seed(seed)
    draw = draw or POOLS[seed % len(POOLS)]
    code = draw(choose)
    if is_extended:
        check_classical(code.dual_code(), choose)
    history, classical, quantum = [repr(code)], 0, 0
    field, n = code.base_field(), code.length()
    for _ in range(choose.randint(2, 4)):
        other = draw(choose) if (code.base_field(), code.length()) == (field, n) else code
        other = other.dual_code() if choose.random() < 0.3 else other
        name, made = link(code, other, choose, is_extended)
        if choose.random() < 0.7 and made.dimension() in (0, made.length()):
            name, made = link(code, other.dual_code(), choose, is_extended)
        history.append(f"{name} ({other})")
        try:
            if choose.random() < 0.25 and made.length() == other.length():
                partner = other if made.base_field() == other.base_field() else made
                quantum += check_quantum(made, choose.choice([made, partner]), choose)
            classical += check_classical(made, choose)
        except Exception as error:
            error.add_note(f"round {seed}: " + " -> ".join(history))
            raise
        if made.length() < 4:
            break
        # A zero code is checked, but would end the chain.
        code = code if made.dimension() == 0 else made
    return np.array([classical, quantum])


if __name__ == "__main__":
    first, count = map(int, sys.argv[1:])
    confirmed, failed = np.zeros(2, dtype=int), 0
    for seed in range(first, first + count):
        try:
            confirmed += run_extended_round(seed)
        except Exception as error:
            failed += 1
            print(repr(error), *getattr(error, "__notes__", [seed]), flush=True)
    print(f"{confirmed[0]} classical and {confirmed[1]} quantum codes confirmed, {failed} failures")
    sys.exit(failed > 0)
