"""
The one loop that settles a distance, by trying a list of routes.

A *shortcut* is a route that may happen to close the gap between the bounds. A *proof* is one that
always does, given its cost. ``distance.py`` has the lists for the Hamming weight, and
``_quantum/symplectic_weight.py`` has the one for qudits.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Sequence
from functools import partial

from sage.structure.element import Vector

from .._spaces.space import SHORT
from .._support import budgets, fault
from .._support.limits import allowed, unless_refused
from .bounds import Bounds, Goal, explaining


class Route(ABC):
    """One way to improve some bounds."""

    def __init__(self, bounds: Bounds) -> None:
        self.bounds = bounds

    @abstractmethod
    def step(self, goal: Goal, allowance: int) -> None:
        """Improve the bounds, with about this much work in this and all earlier steps together."""


class Proof(Route):
    """A route that can go on to the end. Only a nonzero code is asked for a cost or an end."""

    @property
    def setup_work(self) -> int:
        """The steps before the route can find its first word."""
        return 0

    @abstractmethod
    def cost(self, goal: Goal) -> float:
        """Estimate the steps of ``finish`` if no better word turns up; infinite if it is no use."""

    @abstractmethod
    def finish(self, goal: Goal) -> None:
        """Go on to the end, or refuse early if the whole cost exceeds the work limit."""


class Distance:
    """One distance, with its bounds and its routes. A refusal or an interrupt loses nothing."""

    def __init__(self, bounds: Bounds, shortcuts: Sequence[Route], proofs: Sequence[Proof]) -> None:
        self.bounds = bounds
        self._shortcuts = shortcuts
        self._proofs = proofs
        #: The allowance, and the limits on work and memory, of the last quick round of the proofs.
        self._quick_round_had = 0, 0, 0

    def reach(self, goal: Goal) -> None:
        """Improve the bounds until they meet ``goal``."""
        bounds = self.bounds
        with explaining(bounds.pair):
            self.quick_bounds(goal=goal)
            self.try_shortcuts(goal, budgets.SHORTCUTS)
            if bounds.has_words is None and not bounds.meet(goal):
                bounds.has_words = not bounds.space.is_zero()
                self.try_shortcuts(goal, budgets.SHORTCUTS)
            while not bounds.meet(goal):
                proof, cost = self.cheapest_proof(goal)
                if cost > min(budgets.LONG_PROOF, allowed("work")):
                    # A cost is only as good as the best word so far.
                    setup = min(proof.setup_work, budgets.QUICK_MATRIX)
                    self._try(self._proofs, goal, budgets.SECOND_LOOK + 2 * setup)
                    if bounds.meet(goal):
                        return
                    proof, _ = self.cheapest_proof(goal)
                self._finish(proof, goal)

    def quick_bounds(
        self, allowance: int = budgets.QUICK_BOUNDS, goal: Goal | None = None
    ) -> Bounds:
        """Return the bounds once each route has had this much work; a refused one is skipped."""
        goal = goal or Goal()
        allowance = min(allowance, allowed("work"))
        if self.bounds.has_words is None:
            unless_refused(self._ask_whether_zero, budgets.QUICK_MATRIX)
        self.try_shortcuts(goal, allowance)
        # A route may have done nothing for want of a dimension that a lower limit refused.
        means = allowance, min(allowed("work"), budgets.QUICK_MATRIX), allowed("memory")
        if any(now > then for now, then in zip(means, self._quick_round_had, strict=True)):
            is_complete = self._try(self._proofs, goal, allowance)
            if is_complete and goal == Goal():
                self._quick_round_had = means
        return self.bounds

    def try_shortcuts(self, goal: Goal, allowance: int) -> None:
        self._try(self._shortcuts, goal, allowance)

    def cheapest_proof(self, goal: Goal) -> tuple[Proof, float]:
        """Return it with its cost. If all are refused or useless it is the first, to say why."""
        costs = [unless_refused(partial(proof.cost, goal)) for proof in self._proofs]
        known = [math.inf if cost is None else cost for cost in costs]
        return self._proofs[known.index(min(known))], min(known)

    def _ask_whether_zero(self) -> None:
        space = self.bounds.space
        is_quick = space.length <= SHORT or space.known_distance() is not None
        is_zero = unless_refused(space.is_zero, None if is_quick else budgets.QUICK_DIMENSION)
        if is_zero is not None:
            self.bounds.has_words = not is_zero

    def _try(self, routes: Sequence[Route], goal: Goal, allowance: int) -> bool:
        """Give each route a step until the goal is met, and return whether none was refused."""
        allowance = min(allowance, allowed("work"))
        # A matrix may take far longer than the allowance, as the route can do nothing without.
        matrix_budget = budgets.QUICK_MATRIX * max(allowance // budgets.QUICK_BOUNDS, 1)

        def step(route: Route) -> bool:
            route.step(goal, allowance)
            return True

        is_complete = True
        for route in routes:
            if self.bounds.meet(goal):
                break
            if not unless_refused(partial(step, route), matrix_budget):
                is_complete = False
        return is_complete

    def _finish(self, proof: Proof, goal: Goal) -> None:
        proof.finish(goal)
        if not self.bounds.meet(goal) and self.cheapest_proof(goal)[0] is proof:
            low, high = self.bounds.pair()
            raise fault(f"a finished proof left a distance between {low} and {high}, or no word")

    def value(self, ceiling: int | None = None) -> int | None:
        """Return the distance, or ``ceiling`` if that is no more; ``None`` for the zero code."""
        self.reach(Goal(ceiling))
        if self.bounds.has_words is False:
            return None
        return min(self.bounds.low, ceiling or self.bounds.low)

    def word(self) -> Vector:
        """Return a new copy of a word whose weight is the distance, for a nonzero code."""
        self.reach(Goal())
        self.reach(Goal(needs_word=True))
        assert self.bounds.word is not None
        return self.bounds.word.__copy__()
