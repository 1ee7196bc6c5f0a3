"""The rows for what is made of PRM codes: hulls, subfield subcodes, weights and quantum codes."""

from __future__ import annotations

import random
from collections.abc import Callable

from sage.all import GF, channels, codes, random_matrix, set_random_seed, vector
from sage.coding.linear_code import LinearCode
from sage.rings.integer import Integer
from sage.structure.element import Matrix, Vector
from sage.structure.parent import Parent

from sage_prmhull import (
    PRM,
    LinearCodeWithHull,
    StabilizerCode,
    hull_dimension_polynomial,
    quantum_table,
)

from . import peers
from .harness import Comparison, Growth, Job, Parameters, span

_Errors = tuple[StabilizerCode, LinearCode, int, list[Vector]]


def _checked(is_right: object) -> bool:
    if not is_right:
        raise AssertionError("a job of the benchmark gave a wrong result")
    return True


def _word_row(name: str, step: Callable[..., object]) -> Comparison:
    """Compare a hull with its code, once each has its basis."""

    def job(pick: Callable[[LinearCode], LinearCode]) -> Job:
        def prepare() -> tuple[LinearCode, Vector, Vector, Vector]:
            set_random_seed(0)
            code = pick(PRM(16, 4, 20))
            message, radius = (
                code.encoder().message_space().random_element(),
                code.decoder().decoding_radius(),
            )
            word = code.encode(message)
            return code, message, word, channels.StaticErrorRateChannel(word.parent(), radius)(word)

        return Job(lambda prepared: step(*prepared), _checked, prepare)

    ours, parent = job(lambda code: code.hull()), job(lambda code: code)
    return Comparison(f"PRM(16, 4, 20).hull(): {name}", ours, {"the PRM code itself": parent})


def _call(function: Callable[..., object], *arguments: object) -> Job:
    return Job(lambda _: function(*arguments))


def _hermitian(parameters: Parameters, algorithm: str = "formula") -> int:
    return int(PRM(*parameters).hermitian_hull_dimension(algorithm))


def _intersection(parameters: Parameters) -> Job:
    def prepare() -> tuple[LinearCode, LinearCode]:
        plain = LinearCode(PRM(*parameters).generator_matrix())
        return plain, plain.dual_code()

    return Job(lambda pair: pair[0].intersection(pair[1]).dimension(), int, prepare)


def _matrix_rows(q: int) -> list[Comparison]:
    def job(run: Callable[[Matrix], object]) -> Job:
        def prepare() -> Matrix:
            set_random_seed(0)
            return random_matrix(GF(q), 600, 1200)

        return Job(run, lambda result: hash(tuple(result.list())), prepare)

    routes: dict[str, tuple[Callable[[LinearCode], object], Callable[[Matrix], object]]] = {
        "rank": (lambda code: vector([code.dimension()]), lambda rows: vector([rows.rank()])),
        "echelon form": (lambda code: code.systematic_generator_matrix(), lambda rows: rows.rref()),
        "kernel": (
            lambda code: code.parity_check_matrix(),
            lambda rows: rows.right_kernel_matrix(),
        ),
    }

    def wrapped(query: Callable[[LinearCode], object]) -> Job:
        return job(lambda rows: query(LinearCodeWithHull(rows)))

    return [
        Comparison(
            f"{name} of 600 x 1200 over GF({q})", wrapped(ours), {"generic class": job(stock)}
        )
        for name, (ours, stock) in routes.items()
    ]


def _subfield_row(parameters: Parameters, size: int) -> Comparison:
    def job(subcode: Callable[[LinearCode, Parent], LinearCode]) -> Job:
        return Job(lambda _: subcode(PRM(*parameters), GF(size)).generator_matrix(), span)

    ours = job(lambda code, field: code.subfield_subcode(field))
    name = f"PRM{parameters}.subfield_subcode(GF({size}))"
    return Comparison(name, ours, {"codes.SubfieldSubcode": job(codes.SubfieldSubcode)})


def _subcode(parameters: Parameters, size: int) -> LinearCode:
    return PRM(*parameters).subfield_subcode(GF(size))


def _subfield_count_row(parameters: Parameters, size: int, route: str) -> Comparison:
    def dense() -> Integer:
        rows = PRM(*parameters).generator_matrix()
        return LinearCodeWithHull(rows).subfield_subcode(GF(size)).dimension()

    ours = _call(lambda: _subcode(parameters, size).dimension())
    name = f"PRM{parameters} over GF({size}): dimension by {route}"
    return Comparison(name, ours, {"dense route": _call(dense)})


def _subfield_growth(route: str, sizes: tuple[Parameters, Parameters]) -> Growth:
    def job(parameters: Parameters) -> Job:
        length = PRM(*parameters).length()
        return Job(lambda _: _subcode(parameters, 2).dimension(), lambda _: length)

    return Growth(f"over GF(2): dimension by {route}", job, sizes)


def _qubit_row() -> Comparison:
    def prepare() -> tuple[StabilizerCode, Vector]:
        quantum = _subcode((64, 2, 63), 2).quantum_code()
        error = vector(GF(2), [i % 4161 % 131 == 0 for i in range(8322)])
        quantum.decode(quantum.syndrome(error))
        return quantum, error

    job = Job(lambda pair: pair[0].decode(pair[0].syndrome(pair[1])) == pair[1], _checked, prepare)
    return Comparison("[[4161, 2703, 65]]_2: 32 errors, once set up", job, {})


def _weights_row(parameters: Parameters) -> Comparison:
    def enumerated() -> list[Integer]:
        return LinearCodeWithHull(PRM(*parameters).generator_matrix()).weight_distribution()

    ours = _call(lambda: PRM(*parameters).weight_distribution())
    return Comparison(
        f"PRM{parameters}.weight_distribution()", ours, {"enumeration": _call(enumerated)}
    )


def _quantum_row(name: str, count: int, is_warm: bool) -> Comparison:
    """Decode errors of full weight, beside the two classical words that each one holds."""

    def prepare() -> _Errors:
        code, choose, errors = PRM(7, 4, 10), random.Random(0), []
        n, quantum = int(code.length()), code.quantum_code()
        for _ in range(count):
            errors.append(vector(GF(7), 2 * n))
            for qudit in choose.sample(range(n), int(quantum.decoding_radius())):
                errors[-1][qudit], errors[-1][n + qudit] = (
                    choose.randint(1, 6),
                    choose.randint(1, 6),
                )
        if is_warm:
            quantum.decode(quantum.syndrome(errors[0]))
        return quantum, code.dual_code(), n, errors

    def ours(prepared: _Errors) -> bool:
        quantum, _, _, errors = prepared
        return all(quantum.decode(quantum.syndrome(error)) == error for error in errors)

    def classical(prepared: _Errors) -> bool:
        _, dual, n, errors = prepared
        return all(dual.decode_to_code(part) == 0 for e in errors for part in (e[:n], e[n:]))

    peer = {"the classical decoders alone": Job(classical, _checked, prepare)}
    return Comparison(f"[[2801, 1121, 42; 112]]_7: {name}", Job(ours, _checked, prepare), peer)


COMPARISONS = [
    _word_row("encode", lambda code, message, word, _: code.encode(message) == word),
    _word_row("unencode", lambda code, message, word, _: code.unencode(word) == message),
    _word_row("random_element", lambda code, *_: code.random_element()),
    _word_row("word in code", lambda code, _, word, __: word in code),
    _word_row("decode", lambda code, _, word, received: code.decode_to_code(received) == word),
    Comparison(
        "PRM(49, 80, 1901).hermitian_hull_dimension()",
        _call(_hermitian, (49, 80, 1901)),
        {"plain triple sum": _call(peers.hermitian_hull_by_triple_sum, 49, 80, 1901)},
    ),
    Comparison(
        "PRM(25, 4, 45).hermitian_hull_dimension()",
        _call(_hermitian, (25, 4, 45)),
        {"sparse rank": _call(_hermitian, (25, 4, 45), "sparse")},
    ),
    Comparison(
        "PRM(7, 4, 10).verify_hull()",
        Job(
            lambda _: PRM(7, 4, 10).verify_hull(),
            lambda report: _checked(report) and int(dict(report.dimensions)["sage"]),
        ),
        {"Sage's intersection alone": _intersection((7, 4, 10))},
    ),
    Comparison(
        'PRM(9, 4, 7).hull_dimension("gram")',
        _call(lambda: PRM(9, 4, 7).hull_dimension("gram")),
        {
            "generic class": Job(
                lambda rows: (rows * rows.T).nullity(),
                prepare=lambda: PRM(9, 4, 7).generator_matrix(),
            )
        },
    ),
    *_matrix_rows(9),
    *_matrix_rows(25),
    _subfield_row((25, 2, 6), 5),
    _subfield_row((16, 2, 15), 2),
    _subfield_count_row((16, 3, 15), 2, "the trace"),
    _subfield_count_row((16, 3, 17), 4, "the Galois count"),
    _subfield_count_row((16, 3, 20), 2, "sparse elimination"),
    Comparison(
        "PRM(256, 9, 1360) over GF(4): Hermitian hull",
        _call(lambda: _subcode((256, 9, 1360), 4).hermitian_hull_dimension()),
        {},
    ),
    Comparison(
        "PRM(256, 100, 12835) over GF(4): Hermitian hull",
        _call(lambda: _subcode((256, 100, 12835), 4).hermitian_hull_dimension()),
        {},
    ),
    _qubit_row(),
    Comparison(
        "PRM(9, 4, 7).verify_hull()", Job(lambda _: PRM(9, 4, 7).verify_hull(), _checked), {}
    ),
    Comparison(
        "PRM(7, 4, 10).automorphism_group_gens()",
        _call(lambda: PRM(7, 4, 10).automorphism_group_gens()[1]),
        {},
    ),
    Comparison("quantum_table(25, 3)", _call(lambda: len(quantum_table(25, 3))), {}),
    Comparison("quantum_table(101, 2)", _call(lambda: len(quantum_table(101, 2))), {}),
    Comparison("hull_dimension_polynomial(31, 30)", _call(hull_dimension_polynomial, 31, 30), {}),
    Comparison(
        "Schur square of a random [1000, 100] code over GF(9)",
        Job(
            lambda rows: LinearCodeWithHull(rows).schur_product().dimension(),
            int,
            lambda: random_matrix(GF(9), 100, 1000),
        ),
        {},
    ),
    _weights_row((31, 2, 2)),
    _quantum_row("first error", 1, is_warm=False),
    _quantum_row("ten more errors", 10, is_warm=True),
]

GROWTHS = [
    _subfield_growth("the trace", ((16, 3, 15), (16, 4, 15))),
    _subfield_growth("sparse elimination", ((16, 3, 20), (16, 4, 20))),
    _subfield_growth("sparse elimination", ((16, 4, 20), (16, 5, 20))),
]
