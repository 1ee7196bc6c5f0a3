"""The rows for groups, equivalence and classification, of codes that are given by a matrix."""

from __future__ import annotations

from collections.abc import Callable

from sage.all import GF, ZZ, codes, diagonal_matrix, libgap, matrix, random_matrix, sample
from sage.coding.linear_code import LinearCode
from sage.libs.gap.element import GapElement
from sage.misc.randstate import set_random_seed
from sage.structure.element import Element, Matrix

from sage_prmhull import PRM, LinearCodeWithHull

from .harness import Comparison, Job


def _prepared(make: Callable[[], object]) -> Callable[[], object]:
    def prepare() -> object:
        set_random_seed(0)
        libgap.LoadPackage("guava")
        for kind in (LinearCode, LinearCodeWithHull):
            kind(PRM(3, 2, 1).generator_matrix()).automorphism_group_gens()
        return make()

    return prepare


def _in_guava(rows: Matrix) -> GapElement:
    """GUAVA is quick only on the side of smaller dimension, so it gets that one."""
    side = rows if 2 * rows.nrows() <= rows.ncols() else rows.right_kernel_matrix()
    return libgap.GeneratorMatCode(libgap(side), libgap.GF(2))


_ORDERS: dict[str, Callable[[Matrix], object]] = {
    "plain LinearCode": lambda rows: LinearCode(rows).automorphism_group_gens()[1],
    "GUAVA": lambda rows: _in_guava(rows).AutomorphismGroup().Size(),
}


def _group_row(name: str, make: Callable[[], Matrix], *peers: str) -> Comparison:
    prepare = _prepared(make)
    ours = Job(lambda rows: LinearCodeWithHull(rows).automorphism_group_gens()[1], int, prepare)
    jobs = {peer: Job(_ORDERS[peer], int, prepare) for peer in peers}
    return Comparison(f"symmetry: group of {name}", ours, jobs)


def _with_a_moved_copy(rows: Matrix) -> tuple[Matrix, Matrix]:
    n = rows.ncols()
    units = [x for x in rows.base_ring() if x]
    factors = diagonal_matrix([sample(units, 1)[0] for _ in range(n)])
    return rows, rows.matrix_from_columns(sample(range(n), n)) * factors


def _equivalence_row(name: str, make: Callable[[], Matrix], has_peer: bool) -> Comparison:
    prepare = _prepared(lambda: _with_a_moved_copy(make()))
    ours = Job(lambda x: LinearCodeWithHull(x[0]).is_equivalent(LinearCode(x[1])), bool, prepare)
    guava = Job(lambda x: libgap.IsEquivalent(*map(_in_guava, x)), bool, prepare)
    return Comparison(
        f"symmetry: equivalence of {name}", ours, {"GUAVA": guava} if has_peer else {}
    )


def _on(q: int, m: int, equation: Callable[..., Element]) -> Matrix:
    code = PRM(q, m, 2)
    space = code.projective_space()
    return code.restricted_to(space.subscheme(equation(*space.gens()))).generator_matrix()


def _torus() -> Matrix:
    units = [x for x in GF(32) if x]
    return matrix([[1, x, y, x * y] for x in units for y in units]).transpose()


def _bch() -> Matrix:
    return codes.BCHCode(GF(2), ZZ(127), ZZ(5)).generator_matrix()


def _reed_solomon(q: int, k: int) -> Matrix:
    return codes.ReedSolomonCode(GF(q), ZZ(q - 1), ZZ(k)).generator_matrix()


def _quadratic_residues() -> Matrix:
    shifts = matrix.circulant([GF(2)(bool(x) and x.is_square()) for x in GF(47)])
    rows = shifts.augment(sum(shifts.columns()))
    return rows.row_space().basis_matrix()


def _set_row(count: int, has_peer: bool) -> Comparison:
    def job(kind: type) -> Job:
        prepare = _prepared(lambda: [random_matrix(GF(2), 8, 20) for _ in range(count)])
        return Job(lambda matrices: len(set(map(kind, matrices))), int, prepare)

    peers = {"plain LinearCode": job(LinearCode)} if has_peer else {}
    return Comparison(f"symmetry: a set of {count} short codes", job(LinearCodeWithHull), peers)


COMPARISONS = [
    _group_row("PRM(16, 2, 1)", lambda: PRM(16, 2, 1).generator_matrix(), "plain LinearCode"),
    _group_row("a Hermitian curve, GF(25)", lambda: _on(25, 2, lambda x, y, z: x**6 + y**6 + z**6)),
    _group_row("a quadric, GF(16)", lambda: _on(16, 3, lambda x, y, z, w: x * y - z * w)),
    _equivalence_row("the torus of GF(32)", _torus, has_peer=False),
    _group_row("BCH [127, 113]", _bch, "GUAVA"),
    _equivalence_row("BCH [127, 113]", _bch, has_peer=True),
    _group_row("Reed-Solomon [63, 32]", lambda: _reed_solomon(64, 32)),
    _group_row("Reed-Solomon [255, 223]", lambda: _reed_solomon(256, 223)),
    _group_row("the residue code [48, 24]", _quadratic_residues),
    _set_row(10_000, has_peer=True),
    _set_row(100_000, has_peer=False),
]
