"""
Brouwer and Zimmermann's search for a word of least weight: in a code, outside a subcode, or in a
coset, which finds the nearest codeword.

The search takes *steps*. Most are one level of one information set, as ``plan.py`` orders them, and
raise the lower bound of ``bound.py``. In between come Lee-Brickell iterations: the lowest levels of
a random information set. They prove nothing, but find a low-weight word early, and that shortens
the plan. The steps do not depend on the kernel, the threads or interrupts, and so neither does the
word that is found.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from .._support import Array, Report, budgets, progress_bar
from .._support.limits import allowed, require
from .bound import Coverage, Facts
from .information_sets import InformationSets, SystematicForm
from .levels import START, Checkpoint, Level, Progress
from .loops.bit_slices import Layout
from .loops.compiler import compile_kernel, compiled_kernel
from .loops.work import Work
from .plan import Plan, scan

# Lee-Brickell iterations get at most this part of the work that is left.
_LEE_BRICKELL_SHARE = 1 / 16


class _Step(NamedTuple):
    """Some levels on the set of this ``number``, or on a random set with it as the seed."""

    number: int
    levels: range
    work: Work
    is_random: bool = False


class _State(NamedTuple):
    """All that a search has done, replaced at once so that an interrupt leaves it whole."""

    high: int
    word: Array | None = None
    #: The last finished level of each set that is made.
    done: tuple[int, ...] = ()
    work_on_levels: Work = Work()
    work_on_iterations: Work = Work()
    iterations: int = 0
    #: The step that has begun, with the level and the checkpoint from which it goes on.
    begun: tuple[_Step, int, Checkpoint] | None = None

    @property
    def spent(self) -> Work:
        return self.work_on_levels + self.work_on_iterations


class Search:
    """
    The search for a word of least weight, if that is below ``high``.

    ``syndromes`` maps a systematic form to the syndromes of its rows for a subcode, whose words
    then do not count. With ``received``, the words are those of its coset.

    Each run has a ``goal``, and ends once the lower bound reaches that or the best word's weight.
    """

    def __init__(
        self,
        facts: Facts,
        high: int,
        syndromes: Callable[[SystematicForm], Array] | None = None,
        received: Array | None = None,
    ) -> None:
        self.facts = facts
        self._sets = facts.coverage.sets
        self._syndromes = syndromes
        self._received = received
        self._slices = Layout(self._sets.arrays, 0).slices
        self._state = _State(high)
        self._last_plan: Plan | None = None

    @property
    def high(self) -> int:
        """The weight of ``word``, or while there is none, the weight that a word must be below."""
        return self._state.high

    @property
    def word(self) -> Array | None:
        return self._state.word

    @property
    def low(self) -> int:
        """The proved lower bound, which is at most ``high``."""
        done = self._state.done
        if done and done[0] >= self._sets.dimension:
            return self.high
        return min(self.facts.bound(done), self.high)

    def improve(self, weight: int, word: Array) -> None:
        """Take a word that was found in another way, if it is better."""
        if weight < self.high:
            self._state = self._state._replace(high=weight, word=word)

    def _plan(self, goal: int) -> Plan:
        premises = (self.high, min(goal, self.high), self._state.done)
        plan = self._last_plan
        if plan is None or not plan.is_current(self.facts, *premises):
            plan = Plan(self.facts, self._received is not None, *premises)
        # Only an interrupt asks for a plan within a step, and it must not change the later ones.
        if self._state.begun is None:
            self._last_plan = plan
        return plan

    def _is_over(self, goal: int) -> bool:
        return self.low >= min(goal, self.high)

    def remaining_work(self, goal: int) -> Work:
        """Estimate the work to the end, if no better word turns up."""
        if self._is_over(goal):
            return Work()
        return self._plan(goal).remaining_work(self._state.done) * (1 + _LEE_BRICKELL_SHARE)

    def _next_iteration(self, plan: Plan) -> _Step:
        """Return the next random set, with the levels that cost about as much as making it."""
        last = plan.first_level
        work = plan.elimination_work + plan.level_work(last)
        most = 4 * self._sets.elimination_work
        while last < self._sets.dimension and plan.level_work(last + 1).numpy <= most:
            last += 1
            work += plan.level_work(last)
        levels = range(plan.first_level, last + 1)
        return _Step(self._state.iterations, levels, work, is_random=True)

    def _next_step(self, goal: int) -> _Step:
        state = self._state
        if state.begun:
            return state.begun[0]
        plan = self._plan(goal)
        number = len(state.done)
        level = plan.first_level
        work = plan.elimination_work
        if number >= len(plan.targets):
            behind = [i for i, target in enumerate(plan.targets) if state.done[i] < target] or [0]
            number = min(behind, key=state.done.__getitem__)
            level = state.done[number] + 1
            work = Work()
        step = _Step(number, range(level, level + 1), work + plan.level_work(level))
        spent = state.work_on_iterations.planned
        if state.done and spent <= (state.work_on_levels + step.work).planned:
            iteration = self._next_iteration(plan)
            left = plan.remaining_work(state.done)
            if spent + iteration.work.planned <= _LEE_BRICKELL_SHARE * left.on_one_thread:
                return iteration
        return step

    def _duration(self, work: Work) -> float:
        return work.compiled if compiled_kernel("search", self._slices) else work.numpy

    def _base_word(self, form: SystematicForm) -> Array:
        """Return the word of the coset, or of the code, that is zero on the information set."""
        if self._received is None:
            return form.arrays.zeros(len(self._sets.erased))
        return form.arrays.subtract(self._received, form.word(self._received[form.information]))

    def _first_level(self, form: SystematicForm, base: Array, weight: int, other: int) -> Level:
        """Return the level. Once the set ``other`` has a finished level, it gives the tail."""
        columns = np.flatnonzero(~self._sets.erased[form.checks])
        tail = 0, 0
        if other < len(self._state.done):
            in_tail = np.isin(form.checks[columns], self._sets.form(other).information)
            columns = columns[np.argsort(in_tail, kind="stable")]
            shared = self._sets.dimension - int(in_tail.sum())
            # A better word has more symbols on that set than its finished levels have.
            tail = int(in_tail.sum()), max(self._state.done[other] + 1 - shared, 0)
        start = None if self._received is None else base[form.checks[columns]]
        syndromes = None if self._syndromes is None else self._syndromes(form)
        return Level(form.arrays, form.redundancy[:, columns], weight, start, syndromes, tail)

    def _reporter(self, step: _Step, goal: int, report: Report) -> Callable[[float], None]:
        """Return the map from the finished part of a step to the bar of the whole search."""
        text = f"{self.low} ≤ distance"
        spent = self._duration(self._state.spent)
        current = self._duration(step.work)
        total = spent + max(self._duration(self.remaining_work(goal)), current)
        return lambda part: report((spent + part * current) / total, f"{text} ≤ {self.high}")

    def _take(self, step: _Step, goal: int, report: Report) -> None:
        """Scan the levels of a step, from where an interrupt left it."""
        sets = self._sets
        form = sets.random_form(step.number) if step.is_random else sets.form(step.number)
        base = self._base_word(form)
        low = self.low
        show = self._reporter(step, goal, report)
        _, first, checkpoint = self._state.begun or (step, step.levels.start, START)
        level = self._first_level(form, base, first, other=1 if step.number == 0 else 0)

        def listen(progress: Progress) -> bool:
            state = self._state._replace(begun=(step, level.weight, progress.checkpoint))
            if progress.found:
                high, symbols = progress.found
                state = state._replace(high=high, word=form.arrays.add(base, form.word(symbols)))
            self._state = state
            show(progress.part)
            return low < self.high

        while level.weight <= min(step.levels[-1], sets.dimension):
            scan(level, checkpoint, self.facts.greatest_weight_below(self.high) + 1, listen)
            if low >= self.high:
                return
            level = level._replace(weight=level.weight + 1)
            checkpoint = START
        self._finish(step)

    def _finish(self, step: _Step) -> None:
        state = self._state._replace(begun=None)
        if step.is_random:
            work = state.work_on_iterations + step.work
            self._state = state._replace(work_on_iterations=work, iterations=state.iterations + 1)
        else:
            done = (*state.done[: step.number], step.levels[-1], *state.done[step.number + 1 :])
            self._state = state._replace(done=done, work_on_levels=state.work_on_levels + step.work)

    def _run(self, goal: int, admits: Callable[[_Step], bool]) -> None:
        with progress_bar("distance") as report:
            while not self._is_over(goal) and admits(step := self._next_step(goal)):
                self._take(step, goal, report)

    def _admit(self, what: str, total: Work, ahead: Work) -> bool:
        require(what, work=total.expected)
        if ahead.repays_compiling:
            compile_kernel("search", self._slices)
            # If that failed, the estimate is now the one for NumPy.
            require(what, work=total.expected)
        return True

    def explore(self, goal: int, allowance: int) -> None:
        """Go on while all work so far would take NumPy at most ``allowance``; compile nothing."""
        self._run(goal, lambda step: (self._state.spent + step.work).numpy <= allowance)

    def prove(self, goal: int) -> None:
        """Go on to the end, or refuse a plan beyond the work limit; a near miss after a trial."""
        limit = allowed("work")

        def admits(step: _Step) -> bool:
            remaining = self.remaining_work(goal)
            trial = self._state.spent + step.work
            is_near_miss = limit < remaining.expected <= budgets.NEAR_MISS * limit
            is_on_trial = is_near_miss and trial.expected <= limit // budgets.NEAR_MISS_DIVISOR
            work = trial if is_on_trial else remaining
            return self._admit("the search", work, work)

        self._run(goal, admits)

    def find(self, what: str) -> None:
        """Go on until the work limit is spent, as a word may end the search before its plan."""

        def admits(step: _Step) -> bool:
            total = self._state.spent + step.work
            if total.expected > allowed("work"):
                total += self.remaining_work(self.high)
            return self._admit(what, total, step.work)

        self._run(self.high, admits)


def decoding_work(sets: InformationSets, errors: int) -> float:
    """Estimate the most steps that NumPy takes for ``nearest_codeword`` with this many errors."""
    received = sets.arrays.zeros(len(sets.erased))
    search = Search(Facts(Coverage(sets), 0), errors + 1, received=received)
    return search.remaining_work(errors + 1).numpy


def nearest_codeword(sets: InformationSets, word: Array, most: int, enough: int) -> Array | None:
    """Return a codeword with ``enough`` errors, or else the fewest, and at most ``most``."""
    search = Search(Facts(Coverage(sets), enough), most + 1, received=word)
    search.find("a search for the nearest word")
    return None if search.word is None else sets.arrays.subtract(word, search.word)
