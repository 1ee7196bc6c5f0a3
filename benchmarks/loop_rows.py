"""The rows for the loops of a course: many words of one short code, beside a plain LinearCode."""

from __future__ import annotations

from collections.abc import Callable

from sage.all import GF, channels, codes, matrix, random_vector, set_random_seed
from sage.coding.linear_code import LinearCode
from sage.structure.element import Vector

from sage_prmhull import PRM, LinearCodeWithHull

from .harness import Comparison, Job, span

_WORDS = 5000
_QUESTIONS: dict[str, Callable[[LinearCode, Vector], object]] = {
    "in": lambda code, word: word in code,
    "encode": lambda code, message: code.encode(message),
    "decoding": lambda code, word: code.decode_to_code(word),
}


def _row(question: str, name: str, make: Callable[[], LinearCode], errors: int = 0) -> Comparison:
    """Each side starts from a new code, so the time includes whatever it builds."""

    def job(is_plain: bool) -> Job:
        def prepare() -> tuple[LinearCode, list[Vector]]:
            set_random_seed(0)
            rows = make().generator_matrix()
            vectors = [random_vector(rows.base_ring(), rows.nrows()) for _ in range(_WORDS)]
            if question != "encode":
                channel = channels.StaticErrorRateChannel(rows.row(0).parent(), errors)
                vectors = [channel(message * rows) for message in vectors]
            return LinearCode(rows) if is_plain else make(), vectors

        def run(prepared: tuple[LinearCode, list[Vector]]) -> list[object]:
            code, vectors = prepared
            return [_QUESTIONS[question](code, vector) for vector in vectors]

        def answer(results: list[object]) -> object:
            # A plain LinearCode encodes by another basis, so only the spans agree.
            return span(matrix(results[::50])) if question == "encode" else str(results[::50])

        return Job(run, answer, prepare)

    peers = {"plain LinearCode": job(True)}
    return Comparison(f"loop: {question}, {name}", job(False), peers)


def _shortened() -> LinearCode:
    return PRM(4, 2, 3).shortened([1])


COMPARISONS = [
    _row("in", "PRM(7, 3, 5)", lambda: PRM(7, 3, 5)),
    _row("encode", "PRM(7, 3, 5)", lambda: PRM(7, 3, 5)),
    _row("in", "shortened PRM(4, 2, 3)", _shortened, 1),
    _row("encode", "shortened PRM(4, 2, 3)", _shortened),
    _row("decoding", "Hamming [7, 4]", lambda: LinearCodeWithHull(codes.HammingCode(GF(2), 3)), 1),
    _row("decoding", "PRM(3, 2, 2)", lambda: PRM(3, 2, 2), 2),
]
