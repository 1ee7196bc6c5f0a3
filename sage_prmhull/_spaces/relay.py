"""
Chains of any number of constructions, although Python allows only some hundred nested calls.

A space asks the spaces that it was made from. After every few constructions, it gets a *relay* in
their place, which has the same basis and passes the questions on. If one relay is asked while
another waits for its answer, the calls between the two are given up. The lower question is answered
first, and then the upper one is asked again. So the calls of just one stretch are ever open.
"""

from collections.abc import Callable, Hashable, Iterator
from contextvars import Context, ContextVar, copy_context
from functools import partial
from itertools import islice
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np
from sage.structure.element import Matrix, Vector

from .._support import Array, cached, cached_attribute
from .._support.limits import allowed
from .space import Space

_Answer = TypeVar("_Answer")

# Words of low weight are asked for in batches that end at these numbers.
_WORD_COUNTS = (1, 10, 100)


class _Question(NamedTuple):
    key: Hashable
    compute: Callable[[], object]
    #: The budget under which it was asked.
    context: Context


class _Postponed(BaseException):
    """Gives up the calls above a relay, like an interrupt. Its argument is the question."""


#: While a relay waits: the result or the error of each question below it.
_outcomes: ContextVar[dict[Hashable, tuple[object, Exception | None]]] = ContextVar("outcomes")


def _work_upwards(key: Hashable, compute: Callable[[], object]) -> tuple[object, Exception | None]:
    """Return the outcome of a question, after those of all that it leads to."""
    outcomes: dict[Hashable, tuple[object, Exception | None]] = {}
    context = copy_context()
    context.run(_outcomes.set, outcomes)
    waiting = [_Question(key, compute, context)]
    while waiting:
        question = waiting[-1]
        try:
            outcomes[question.key] = question.context.run(question.compute), None
        except _Postponed as postponed:
            waiting.append(postponed.args[0])
            continue
        except Exception as error:
            outcomes[question.key] = None, error.with_traceback(None)
        waiting.pop()
    return outcomes[key]


def _hashable(argument: object) -> Hashable:
    if isinstance(argument, np.ndarray):
        return argument.tobytes()
    return tuple(argument) if isinstance(argument, Vector | list) else argument


class Relay(Space):
    """The words and the basis of ``target``, with which a new count of the height begins."""

    def __init__(self, target: Space) -> None:
        super().__init__(target.field, target.length, target.origin)
        self.target = target
        self._unscaled = target.unscaled

    def _key(self, question: Callable[..., object], arguments: tuple[object, ...]) -> Hashable:
        # An answer may depend on the limits.
        limits = tuple(map(allowed, ("work", "memory", "bits")))
        return self, question.__code__, limits, *map(_hashable, arguments)

    def ask(self, question: Callable[..., _Answer], *arguments: object) -> _Answer:
        """Return ``question(target, *arguments)``. The question must use no other variable."""
        key = self._key(question, arguments)
        compute = partial(question, self.target, *arguments)
        outcomes = _outcomes.get(None)
        if outcomes is not None and key not in outcomes:
            raise _Postponed(_Question(key, compute, copy_context()))
        result, error = _work_upwards(key, compute) if outcomes is None else outcomes[key]
        if error is not None:
            raise error
        return cast(_Answer, result)

    def fact(self, question: Callable[..., _Answer], *arguments: object) -> _Answer:
        """Like ``ask``, for a small answer, which is kept."""
        key = self._key(question, arguments)
        if key not in self.cache:
            self.cache[key] = self.ask(question, *arguments)
        return cast(_Answer, self.cache[key])

    def _word(self, question: Callable[..., Any], *arguments: object) -> Vector | None:
        word = self.ask(question, *arguments)
        # A question that is asked again gets the same answer, which its first caller may change.
        return None if word is None else word.__copy__()

    @property
    def unscaled(self) -> Space:
        return self._unscaled

    @cached_attribute
    def total_multipliers(self) -> Array:
        return self.ask(lambda target: target.total_multipliers)

    def known_dimension(self) -> int | None:
        return self.fact(lambda target: target.known_dimension())

    def _find_dimension(self) -> int:
        return self.ask(lambda target: target.dimension)

    def is_zero(self) -> bool:
        return self.fact(lambda target: target.is_zero())

    def _build_generator(self) -> Matrix:
        return self.ask(lambda target: target.generator)

    def _require_echelon(self, rows: int) -> None:
        """Leave that to the target."""

    def _build_echelon(self) -> Matrix:
        return self.ask(lambda target: target.echelon)

    def columns(self, positions: list[int]) -> Matrix:
        return self.ask(lambda target, chosen: target.columns(chosen), positions)

    def _find_information_set(self) -> Array:
        return self.ask(lambda target: target.information_set)

    def _build_dual(self) -> Space:
        return Relay(self.ask(lambda target: target.dual))

    @property
    def word_work(self) -> int:
        return self.fact(lambda target: target.word_work)

    def encode_systematic(self, symbols: Vector) -> Vector:
        return self._word(lambda target, given: target.encode_systematic(given), symbols)

    def _encode(self, message: Vector) -> Vector:
        return self._word(lambda target, given: target.encode(given), message)

    def _unencode(self, word: Vector, check: bool) -> Vector | None:
        return self._word(lambda target, *given: target.unencode(*given), word, check)

    def contains(self, word: Vector) -> bool:
        return self.ask(lambda target, given: target.contains(given), word)

    def is_orthogonal_to(self, word: Vector) -> bool:
        return self.ask(lambda target, given: target.is_orthogonal_to(given), word)

    def correct(self, word: Vector, erased: Array, budget: int) -> Vector | None:
        return self._word(lambda target, *given: target.correct(*given), word, erased, budget)

    def known_distance(self) -> int | None:
        return self.fact(lambda target: target.known_distance())

    @property
    def designed_distance(self) -> int:
        return self.fact(lambda target: target.designed_distance)

    def weight_divisor(self) -> int:
        return self.fact(lambda target: target.weight_divisor())

    def known_cyclic_code(self) -> Space | None:
        return self.fact(lambda target: target.known_cyclic_code())

    def sums_to_zero(self) -> bool:
        return self.fact(lambda target: target.sums_to_zero())

    def low_weight_words(self) -> Iterator[Vector]:
        done = 0
        for count in _WORD_COUNTS:
            words = self.ask(lambda target, n: list(islice(target.low_weight_words(), n)), count)
            yield from words[done:]
            if len(words) < count:
                return
            done = count


@cached
def _relay_of(space: Space) -> Relay:
    return Relay(space)


def relayed(space: Space) -> Space:
    """Return what a construction should keep of ``space``: itself, or a relay if it is tall."""
    return _relay_of(space) if space.is_tall else space
