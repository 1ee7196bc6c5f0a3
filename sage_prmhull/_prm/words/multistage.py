"""
Decoding to half the minimum distance, one variable at a time.

In grid order the last point is the *apex* (0, ..., 0, 1), and the others fall into runs of q: the
lines through the apex. On each line a form is a polynomial in x_m, whose coefficients are forms
on the projective space of one dimension less. They are found from the top down, by decoding all
lines and then, recursively, the word of their leading coefficients.

Words are *soft*, as in Forney's generalized minimum distance decoding. A candidate pays
``unreliability`` at a position where it agrees with the word, and ``scale - unreliability`` where
it does not. The search is for a codeword that pays at most ``budget``. As ``scale`` times the
minimum distance always exceeds twice the budget, there is at most one. The proof is in
doc/proofs/decoding.rst.
"""

import copy
from typing import NamedTuple, Self

import numpy as np

from ..._arrays.arithmetic import Arithmetic
from ..._arrays.berlekamp_massey import candidates
from ..._support import Array


class _SoftWord(NamedTuple):
    symbols: Array
    unreliability: Array
    scale: int

    def cost(self, candidate: Array) -> Array:
        """Return what ``candidate`` pays, summed over the last axis."""
        agrees = candidate == self.symbols
        return np.where(agrees, self.unreliability, self.scale - self.unreliability).sum(axis=-1)


class _Lines:
    """The lines through the apex, less the terms found so far, with the best fit on each."""

    def __init__(self, arithmetic: Arithmetic, word: _SoftWord, degree: int) -> None:
        self.arithmetic = arithmetic
        self._scale = word.scale
        self.residual = word.symbols[:-1].reshape(-1, arithmetic.q)
        self._unreliability = word.unreliability[:-1].reshape(-1, arithmetic.q)
        self._fit = arithmetic.zeros(len(self.residual), degree + 1)
        self._cost = np.zeros(len(self.residual), dtype=np.int64)
        self._solved = np.zeros(len(self.residual), dtype=bool)
        self._tried_degree = degree + 1

    def copy(self) -> Self:
        twin = copy.copy(self)
        twin._fit = self._fit.copy()
        twin._cost = self._cost.copy()
        twin._solved = self._solved.copy()
        return twin

    def _solve(self, degree: int, bound: int) -> None:
        """Fit each unsolved line at a cost below ``bound``, erasing ever more of its symbols."""
        lines = np.flatnonzero(~self._solved)
        by_unreliability = np.argsort(-self._unreliability[lines], axis=1)
        unreliability = np.take_along_axis(self._unreliability[lines], by_unreliability, axis=1)
        # An erasure set is worth a trial if a threshold below half the scale cuts it off.
        worthwhile = -np.diff(unreliability, axis=1, prepend=self._scale // 2) > 0
        worthwhile &= (unreliability.sum(axis=1) < bound)[:, None]
        for erasures in np.flatnonzero(worthwhile[:, : self.arithmetic.q - degree].any(axis=0)):
            active = worthwhile[:, erasures] & ~self._solved[lines]
            if not active.any():
                continue
            rows = lines[active]
            soft = _SoftWord(self.residual[rows], self._unreliability[rows], self._scale)
            erased = by_unreliability[active, :erasures]
            fit = candidates(self.arithmetic, soft.symbols, degree, erased)
            self._fit[rows, : degree + 1] = fit
            self._cost[rows] = soft.cost(self.arithmetic.values(fit))
            self._solved[rows] = self._cost[rows] < bound

    def leading_coefficients(self, degree: int) -> _SoftWord:
        """Return the soft word of the coefficients of x_m^degree, the highest power left."""
        scale = self._scale * (self.arithmetic.q - degree)
        # Each guess at the apex asks for the same degree again.
        if degree < self._tried_degree and not self._solved.all():
            self._solve(degree, scale // 2)
        self._tried_degree = degree
        unreliability = np.where(self._solved, self._cost, scale // 2)
        return _SoftWord(self._fit[:, degree].copy(), unreliability, scale)

    def remove(self, degree: int, coefficients: Array) -> None:
        """Subtract a term. A fit that had this term stays the best one on its line."""
        arithmetic = self.arithmetic
        term = arithmetic.multiply(coefficients[:, None], arithmetic.power(arithmetic.all, degree))
        self.residual = arithmetic.subtract(self.residual, term)
        self._solved &= self._fit[:, degree] == coefficients


def _peel(lines: _Lines, m: int, v: int, level: int, shift: Array, budget: int) -> bool:
    """Find and remove the coefficient of x_m^level: ``shift`` plus a form of the rest."""
    leading = lines.leading_coefficients(level)
    word = leading._replace(symbols=lines.arithmetic.subtract(leading.symbols, shift))
    found = _nearest(lines.arithmetic, word, m - 1, v - level, budget)
    if found is not None:
        lines.remove(level, lines.arithmetic.add(found, shift))
    return found is not None


def _nearest(arithmetic: Arithmetic, word: _SoftWord, m: int, v: int, budget: int) -> Array | None:
    """Return the word of order ``v`` within the budget, if any. Order 0 has only zero."""
    Q = arithmetic.q - 1
    if word.unreliability.sum() > budget:
        return None
    if v > m * Q:
        return word.symbols
    if v == 0:
        zero = arithmetic.zeros(len(word.symbols))
        return zero if word.cost(zero) <= budget else None
    # On every line, x_m^v is the same function as x_m^pivot.
    top = min(v, Q)
    pivot = (v - 1) % Q + 1
    no_shift = arithmetic.all[0]
    lines = _Lines(arithmetic, word, top)
    received = word.symbols[-1]
    unreliability = int(word.unreliability[-1])
    for level in range(top, pivot, -1):
        if not _peel(lines, m, v, level, no_shift, budget - unreliability):
            return None
    least = int(lines.leading_coefficients(pivot).unreliability.sum())
    # The coefficient of x_m^v is the value at the apex, which has to be guessed.
    for apex in [received, *arithmetic.all[arithmetic.all != received]]:
        left = budget - (unreliability if apex == received else word.scale - unreliability)
        if least > left:
            break
        trial = lines.copy()
        shifts = ((level, apex if level == pivot else no_shift) for level in range(pivot, -1, -1))
        if all(_peel(trial, m, v, level, shift, left) for level, shift in shifts):
            rest = arithmetic.subtract(word.symbols[:-1], trial.residual.ravel())
            candidate = np.append(rest, apex)
            if word.cost(candidate) <= budget:
                return candidate
    return None


def decode(
    arithmetic: Arithmetic, word: Array, erased: Array, m: int, v: int, budget: int
) -> Array | None:
    """Return the codeword with 2 errors + erasures <= ``budget`` < distance, or ``None``."""
    # An error costs 2, so that an erasure, at half of the scale, costs an integer.
    soft = _SoftWord(word, np.where(erased, 1, 0), 2)
    if v == 0:
        majority = np.full(len(word), np.bincount(word[~erased], minlength=1).argmax())
        return majority if soft.cost(majority) <= budget else None
    return _nearest(arithmetic, soft, m, v, budget)
