"""The rows for users' matrices: hulls over many fields, embeddings, weights and equivalence."""

from __future__ import annotations

from collections.abc import Callable
from unittest.mock import patch

from sage.all import (
    GF,
    codes,
    factor,
    identity_matrix,
    pari,
    random_matrix,
    random_vector,
    set_random_seed,
)
from sage.coding.linear_code import LinearCode
from sage.structure.element import Matrix

from sage_prmhull import PRM, RM, LinearCodeWithHull
from sage_prmhull._arrays import congruence
from sage_prmhull._arrays.residuals import Residual
from sage_prmhull._search import enumeration

from .harness import Comparison, Job


def _random(q: int, k: int, n: int, **options: object) -> Callable[[], Matrix]:
    def make() -> Matrix:
        set_random_seed(0)
        LinearCodeWithHull([[1, 1]], GF(q, "a")).hull_dimension()
        return random_matrix(GF(q, "a"), k, n, **options)

    return make


def _hull_dimension(rows: Matrix | LinearCode) -> int:
    return int(LinearCodeWithHull(rows).hull_dimension())


def _by_pari(rows: Matrix) -> int:
    converted = pari(rows)
    return int(converted.matrank() - (converted * converted.mattranspose()).matrank())


def _by_sage(rows: Matrix) -> int:
    return int(rows.rank() - (rows * rows.transpose()).rank())


def _hull_row(q: int) -> Comparison:
    make = _random(q, 200, 400)
    peers = {"PARI": Job(_by_pari, int, make)}
    name = f"matrix: hull of 200 x 400 over GF({factor(q)})"
    return Comparison(name, Job(_hull_dimension, int, make), peers)


def _reed_solomon() -> LinearCode:
    set_random_seed(0)
    field = GF(3**8)
    factors = [field.random_element() or field.one() for _ in range(6560)]
    return codes.GeneralizedReedSolomonCode(field.list()[1:], 2000, factors)


def _embedding_row(q: int, k: int, has_peer: bool = True) -> Comparison:
    def embed(rows: Matrix) -> Matrix:
        return LinearCodeWithHull(rows).shortest_embedding(seed=1).generator_matrix()

    def unpacked(rows: Matrix) -> Matrix:
        with patch.object(
            congruence, "residual_of", lambda field, block, _: Residual(field, block)
        ):
            return embed(rows)

    def job(run: Callable[[Matrix], Matrix]) -> Job:
        return Job(run, lambda rows: str(rows.column(-1)), _random(q, k, 2 * k))

    peers = {"entry by entry": job(unpacked)} if has_peer else {}
    return Comparison(f"matrix: embedding of [{2 * k}, {k}] over GF({q})", job(embed), peers)


def _weights(rows: Matrix) -> object:
    return LinearCodeWithHull(rows).weight_distribution()


def _enumerated(rows: Matrix) -> object:
    with patch.object(enumeration, "_MOST_WALSH_WORDS", 0):
        return _weights(rows)


def _self_dual(n: int) -> Matrix:
    """Return (I | A), where A is a product of random binary transvections that are orthogonal."""
    set_random_seed(0)
    orthogonal = identity = identity_matrix(GF(2), n // 2)
    for _ in range(3 * n):
        vector = random_vector(GF(2), n // 2)
        if vector * vector == 0:
            orthogonal = orthogonal + (orthogonal * vector).column() * vector.row()
    return identity.augment(orthogonal)


def _canonical_row(q: int, k: int, n: int, has_peer: bool) -> Comparison:
    def job(kind: type) -> Job:
        # The two sides choose different representatives, of the same weights.
        return Job(
            lambda rows: kind(rows).canonical_representative()[0],
            lambda code: LinearCodeWithHull(code).weight_distribution(),
            _random(q, k, n),
        )

    peers = {"plain LinearCode": job(LinearCode)} if has_peer else {}
    name = f"matrix: canonical form of [{n}, {k}] over GF({q})"
    return Comparison(name, job(LinearCodeWithHull), peers)


def _formula_row(name: str, make: Callable[[], LinearCodeWithHull], method: str) -> Comparison:
    ours = Job(lambda _: getattr(make(), method)())
    dense = Job(lambda _: getattr(LinearCodeWithHull(make().generator_matrix()), method)())
    return Comparison(f"formula: {name}", ours, {"its bare matrix": dense})


def _thin_row(q: int, k: int, n: int) -> Comparison:
    make = _random(q, k, n)
    peers = {"Sage's ranks": Job(_by_sage, int, make), "PARI": Job(_by_pari, int, make)}
    name = f"matrix: thin hull, {k} x {n} over GF({factor(q)})"
    return Comparison(name, Job(_hull_dimension, int, make), peers)


def _composed_row(method: str, question: str, k: int, n: int) -> Comparison:
    def job(finish: Callable[[LinearCode], LinearCode]) -> Job:
        def run(rows: Matrix) -> object:
            first, second = map(LinearCodeWithHull, (rows[:k], rows[k:]))
            return getattr(finish(getattr(first, method)(second)), question)()

        return Job(run, str, _random(2, 2 * k, n))

    bare = job(lambda code: LinearCodeWithHull(code.generator_matrix()))
    name = f"matrix: {question} of a {method}"
    return Comparison(name, job(lambda code: code), {"its bare matrix": bare})


_sparse = _random(2, 5000, 10000, sparse=True, density=0.001)
_long = _random(2, 20, 10000)
_large = _random(2, 13000, 26000)

COMPARISONS = [
    *map(_hull_row, (3**7, 5**6, 5**7, 257**2, 3**20, 2**31 - 1, 2**127 - 1)),
    _thin_row(2**16, 10, 1000),
    _thin_row(5**7, 20, 100),
    _composed_row("direct_sum", "weight_distribution", 15, 40),
    _composed_row("product_code", "minimum_distance", 6, 20),
    Comparison(
        "matrix: hull of sparse 5000 x 10000 over GF(2)",
        Job(_hull_dimension, int, _sparse),
        {"Sage's dense_matrix": Job(lambda rows: _by_sage(rows.dense_matrix()), int, _sparse)},
    ),
    Comparison(
        "matrix: hull of 13000 x 26000 over GF(2)",
        Job(_hull_dimension, int, _large),
        {"Sage's ranks": Job(_by_sage, int, _large)},
    ),
    Comparison("matrix: hull of GRS [6560, 2000]", Job(_hull_dimension, int, _reed_solomon), {}),
    _embedding_row(2, 1000),
    _embedding_row(2, 5000, has_peer=False),
    *(_embedding_row(q, 500) for q in (3, 4, 9)),
    Comparison(
        "matrix: weights of [10000, 20] over GF(2)",
        Job(_weights, prepare=_long),
        {"enumeration": Job(_enumerated, prepare=_long)},
    ),
    Comparison(
        "matrix: group of a self-dual [80, 40] code",
        Job(
            lambda rows: LinearCodeWithHull(rows).automorphism_group_gens()[1],
            prepare=lambda: _self_dual(80),
        ),
        {},
    ),
    _canonical_row(2, 12, 24, has_peer=True),
    _canonical_row(3, 7, 16, has_peer=True),
    _canonical_row(3, 17, 34, has_peer=False),
    _formula_row(
        "PRM(7, 4, 10) without 3 positions",
        lambda: PRM(7, 4, 10).punctured([0, 9, 2000]),
        "hull_dimension",
    ),
    _formula_row(
        "Hermitian hull of RM(16, 3, 12)", lambda: RM(16, 3, 12), "hermitian_hull_dimension"
    ),
]
