"""The rows for PRM codes themselves: a job of ours, and what it is compared with."""

from __future__ import annotations

from collections.abc import Callable
from functools import partial

from sage.all import GF, Integer, binomial, channels, matrix, set_random_seed
from sage.coding.information_set_decoder import LinearCodeInformationSetDecoder
from sage.coding.linear_code import LinearCode
from sage.libs.gap.element import GapElement
from sage.structure.element import Matrix, Vector

from sage_prmhull import PRM, ProjectiveReedMullerCode

from . import peers
from .harness import Comparison, Growth, Job, Parameters, span


def _entries(rows: Matrix) -> int:
    return rows.nrows() * rows.ncols()


def _ours(
    query: Callable[[ProjectiveReedMullerCode], object], answer: Callable[..., object]
) -> Callable[[Parameters], Job]:
    return lambda parameters: Job(lambda _: query(PRM(*parameters)), answer)


def _peer(
    route: Callable[..., object], parameters: Parameters, answer: Callable[..., object]
) -> Job:
    return Job(lambda _: route(*parameters), answer)


def _generator(code: LinearCode) -> Matrix:
    return code.generator_matrix()


def _hull_generator(code: LinearCode) -> Matrix:
    return code.hull().generator_matrix()


def _hull_dimension(code: LinearCode) -> Integer:
    return code.hull_dimension()


def _ready_list(parameters: Parameters) -> Job:
    def prepare() -> tuple[object, ...]:
        rows = PRM(*parameters).generator_matrix()
        shared = {element: element for element in rows.base_ring()}
        return rows.base_ring(), *rows.dimensions(), [shared[entry] for entry in rows.list()]

    return Job(lambda arguments: matrix(*arguments), span, prepare)


def _gap(parameters: Parameters) -> Job:
    def answer(rows: GapElement) -> tuple[int, int]:
        return span(matrix(GF(parameters[0]), [row.IntVecFFE().sage() for row in rows]))

    return Job(peers.gap_hull, answer, lambda: peers.gap_input(*parameters))


def _generator_row(parameters: Parameters) -> Comparison:
    by_hand = _peer(peers.code, parameters, lambda code: span(code.generator_matrix()))
    others = {"by hand": by_hand, "ready list": _ready_list(parameters)}
    name = f"PRM{parameters}.generator_matrix()"
    return Comparison(name, _ours(_generator, span)(parameters), others)


def _hull_row(parameters: Parameters) -> Comparison:
    if GF(parameters[0]).is_prime_field():
        by_hand = _peer(peers.hull_by_intersection, parameters, span)
        others = {"by hand": by_hand, "GAP": _gap(parameters)}
    else:
        others = {"by hand, Gram kernel": _peer(peers.hull_by_gram_kernel, parameters, span)}
    name = f"PRM{parameters}.hull().generator_matrix()"
    return Comparison(name, _ours(_hull_generator, span)(parameters), others)


def _dimension_row(parameters: Parameters, routes: dict[str, Callable[..., object]]) -> Comparison:
    label = f"PRM{parameters}.hull_dimension()".replace(str(2**61 - 1), "2^61 - 1")
    label = label.replace(str(49 * 2**61), "49 * 2^61")
    ours = _ours(_hull_dimension, int)(parameters)
    return Comparison(
        label, ours, {name: _peer(route, parameters, int) for name, route in routes.items()}
    )


def _transmissions(parameters: Parameters, count: int) -> list[tuple[Vector, Vector]]:
    set_random_seed(0)
    code = PRM(*parameters)
    channel = channels.StaticErrorRateChannel(
        code.ambient_space(), code.decoder().decoding_radius()
    )
    return [(word, channel(word)) for word in (code.random_element() for _ in range(count))]


def _decoding(parameters: Parameters, decoder: str = "Multistage", count: int = 1) -> Job:
    def run(words: list[tuple[Vector, Vector]]) -> int:
        code = PRM(*parameters)
        own = code.decoder()
        stock = LinearCodeInformationSetDecoder(code, own.decoding_radius())
        decode = (own if decoder == "Multistage" else stock).decode_to_code
        if any(decode(received) != sent for sent, received in words):
            raise AssertionError(f"{decoder} decoded a word of {code} wrongly")
        return int(code.length())

    return Job(run, prepare=lambda: _transmissions(parameters, count))


def _on_word(step: Callable[[LinearCode, Vector, Vector], bool]) -> Callable[[Parameters], Job]:
    def job(parameters: Parameters) -> Job:
        def prepare() -> tuple[Vector, Vector]:
            code = PRM(*parameters)
            message = code.encoder().message_space().random_element()
            return message, code.encode(message)

        def run(pair: tuple[Vector, Vector]) -> int:
            if not step(PRM(*parameters), *pair):
                raise AssertionError(f"a word of PRM{parameters} did not come back")
            return len(pair[1])

        return Job(run, prepare=prepare)

    return job


_FRESH: dict[str, Callable[..., object]] = {
    f"a fresh {name} per term": partial(peers.hull_dimension_by_fresh_binomials, function)
    for name, function in (("binomial()", binomial), ("Integer.binomial()", Integer.binomial))
}

COMPARISONS = [
    _dimension_row((7, 4, 10), {"by hand": peers.hull_dimension}),
    # The warm-up leaves GF(11) out, so this row includes Sage's set-up of a new field.
    _dimension_row((11, 3, 12), {"by hand": peers.hull_dimension}),
    *(row(p) for p in [(7, 4, 10), (8, 4, 8), (9, 4, 7)] for row in (_generator_row, _hull_row)),
    _dimension_row((101, 1000, 49010), _FRESH),
    _dimension_row((101, 100, 4910), _FRESH),
    _dimension_row((2**61 - 1, 100, 49 * 2**61), _FRESH),
    Comparison(
        "decode 20 words of PRM(5, 3, 3)",
        _decoding((5, 3, 3), count=20),
        {"information sets": _decoding((5, 3, 3), "InformationSet", count=20)},
    ),
]

_LONG = ((16, 4, 20), (29, 4, 37))
GROWTHS = [
    Growth("generator_matrix()", _ours(_generator, _entries), ((7, 4, 10), (11, 4, 12))),
    Growth(
        "hull().generator_matrix()", _ours(_hull_generator, _entries), ((7, 4, 10), (11, 4, 11))
    ),
    Growth(
        "hull_dimension()",
        _ours(_hull_dimension, lambda number: number.ndigits()),
        ((101, 100, 4910), (101, 1000, 49010)),
    ),
    Growth(
        "principal_monomials()",
        _ours(lambda code: code.principal_monomials(), len),
        ((31, 5, 70), (53, 5, 124)),
    ),
    Growth(
        "hull_basis()", _ours(lambda code: code.hull_basis(), len), ((49, 3, 70), (107, 3, 154))
    ),
    Growth(
        "hermitian_hull_basis()",
        _ours(lambda code: code.hermitian_hull_basis(), len),
        ((25, 4, 45), (49, 4, 81)),
    ),
    Growth("encode", _on_word(lambda code, message, word: code.encode(message) == word), _LONG),
    Growth("unencode", _on_word(lambda code, message, word: code.unencode(word) == message), _LONG),
    Growth("word in code", _on_word(lambda code, message, word: word in code), _LONG),
    Growth("decode", _decoding, ((7, 3, 4), (16, 3, 9))),
    Growth("decode", _decoding, ((16, 2, 8), (53, 2, 26))),
    Growth("decode", _decoding, ((9, 4, 11), (16, 4, 20))),
]
