"""The rows for jobs that plain Sage does too: small codes, hierarchies and permutation groups."""

from __future__ import annotations

from collections.abc import Callable
from unittest.mock import patch

from sage.all import GF, codes, libgap, random_matrix, set_random_seed
from sage.coding.linear_code import LinearCode
from sage.structure.element import Matrix

from sage_prmhull import PRM, LinearCodeWithHull
from sage_prmhull._support import budgets

from .harness import Comparison, Job

_Question = Callable[[Matrix], object]


def _random(q: int, n: int, k: int, count: int) -> list[Matrix]:
    set_random_seed(0)
    return [random_matrix(GF(q), k, n) for _ in range(count)]


def _on_each(question: _Question, make: Callable[[], list[Matrix]]) -> Job:
    """Time a question on all matrices but the first, which pays for any set-up."""

    def prepare() -> list[Matrix]:
        first, *others = make()
        question(first)
        return others

    return Job(lambda matrices: list(map(question, matrices)), str, prepare)


def _gram_nullity(rows: Matrix) -> int:
    generator = LinearCode(rows).generator_matrix()
    return int(generator.nrows() - (generator * generator.transpose()).rank())


def _small_row(method: str, q: int, n: int, k: int, count: int) -> Comparison:
    def make() -> list[Matrix]:
        return _random(q, n, k, count + 1)

    def plain(rows: Matrix) -> object:
        is_hull = method == "hull_dimension"
        return _gram_nullity(rows) if is_hull else getattr(LinearCode(rows), method)()

    ours = _on_each(lambda rows: getattr(LinearCodeWithHull(rows), method)(), make)
    name = f"small: {method} of {count} [{n}, {k}] over GF({q})"
    return Comparison(name, ours, {"plain LinearCode": _on_each(plain, make)})


def _hierarchy_row(n: int, k: int, has_peer: bool) -> Comparison:
    def job(flats: int) -> Job:
        def run(rows: Matrix) -> object:
            with patch.object(budgets, "FLATS", flats):
                return LinearCodeWithHull(rows).weight_hierarchy()

        return Job(run, str, lambda: _random(2, n, k, 1)[0])

    peers = {"by the flats": job(10**100)} if has_peer else {}
    return Comparison(f"hierarchy of a random binary [{n}, {k}] code", job(budgets.FLATS), peers)


def _group_row(name: str, make: Callable[[], Matrix], *peer_names: str) -> Comparison:
    def job(question: _Question) -> Job:
        return _on_each(question, lambda: [codes.HammingCode(GF(2), 3).generator_matrix(), make()])

    def by_guava(rows: Matrix) -> object:
        libgap.LoadPackage("guava")
        return libgap.GeneratorMatCode(libgap(rows), libgap.GF(2)).AutomorphismGroup().Size()

    ours = job(lambda rows: LinearCodeWithHull(rows).permutation_automorphism_group().order())
    sages = job(lambda rows: LinearCode(rows).permutation_automorphism_group().order())
    peers = {"plain LinearCode": sages, "GUAVA": job(by_guava)}
    return Comparison(f"group of {name}", ours, {peer: peers[peer] for peer in peer_names})


def _is_equivalent_to_its_reverse(rows: Matrix) -> object:
    reverse = rows.matrix_from_columns(range(rows.ncols() - 1, -1, -1))
    return LinearCodeWithHull(rows).is_permutation_equivalent(LinearCodeWithHull(reverse))


def _with_hull_3() -> Matrix:
    return LinearCodeWithHull(_random(2, 197, 100, 1)[0]).shortest_embedding(3).generator_matrix()


COMPARISONS = [
    _small_row("weight_distribution", 2, 8, 4, 1000),
    _small_row("weight_distribution", 2, 20, 10, 1000),
    _small_row("weight_distribution", 2, 20, 15, 1000),
    _small_row("weight_distribution", 2, 26, 13, 1000),
    _small_row("weight_distribution", 2, 30, 15, 1000),
    _small_row("weight_distribution", 3, 20, 10, 100),
    _small_row("minimum_distance", 2, 8, 4, 100),
    _small_row("minimum_distance", 2, 30, 15, 100),
    _small_row("hull_dimension", 2, 8, 4, 1000),
    _small_row("hull_dimension", 2, 20, 10, 1000),
    _small_row("hull_dimension", 2, 20, 15, 1000),
    _small_row("hull_dimension", 3, 20, 10, 1000),
    _hierarchy_row(70, 8, has_peer=True),
    _hierarchy_row(30, 15, has_peer=False),
    _hierarchy_row(64, 10, has_peer=False),
    _group_row(
        "the Golay code",
        lambda: codes.GolayCode(GF(2)).generator_matrix(),
        "plain LinearCode",
        "GUAVA",
    ),
    # A plain LinearCode does not finish this one within minutes.
    _group_row("RM(2, 6)", lambda: codes.ReedMullerCode(GF(2), 2, 6).generator_matrix(), "GUAVA"),
    _group_row("a random [80, 40] code", lambda: _random(2, 80, 40, 1)[0]),
    Comparison(
        "equivalence of binary codes of dimension 100, hull 3",
        Job(_is_equivalent_to_its_reverse, bool, _with_hull_3),
        {},
    ),
    Comparison(
        "shortest embedding of PRM(7, 4, 10)",
        Job(lambda _: PRM(7, 4, 10).shortest_embedding().generator_matrix().ncols()),
        {},
    ),
]
