"""Estimates of work, in steps of about a nanosecond, for both kernels at once."""

from __future__ import annotations

from dataclasses import dataclass

from ..._support import speed_up
from .compiler import COMPILING_WORK, has_numba

# Work below this size mostly runs in NumPy, and work far above it in the compiled kernel.
_CROSSOVER = 3 * 10**8
# Less than this is not worth starting a thread.
THREAD_WORK = 2 * 10**7


@dataclass(frozen=True)
class Work:
    """The steps of one job, in each way that it may run."""

    #: With NumPy alone.
    numpy: float = 0
    #: With the compiled kernel: what stays on one thread, and what all threads share.
    serial: float = 0
    parallel: float = 0
    #: The measure by which a search chooses its steps. It is the same for every kernel and number
    #: of threads, and so is the word that the search finds.
    planned: float = 0

    @classmethod
    def of(cls, numpy: float, compiled: float | None = None) -> Work:
        best = numpy if compiled is None else min(numpy, compiled)
        shared = best if THREAD_WORK <= best < numpy else 0
        # A plan has to suit both kernels, so it goes by a geometric mean of their steps.
        planned = min(numpy, _CROSSOVER + best**0.7 * numpy**0.3)
        return cls(numpy, best - shared, shared, planned)

    def __add__(self, other: Work) -> Work:
        return Work(
            self.numpy + other.numpy,
            self.serial + other.serial,
            self.parallel + other.parallel,
            self.planned + other.planned,
        )

    def __mul__(self, factor: float) -> Work:
        parts = self.numpy, self.serial, self.parallel, self.planned
        return Work(*(factor * part for part in parts))

    @property
    def compiled(self) -> float:
        """The time on all threads, once the kernel is compiled."""
        return self.serial + self.parallel / speed_up()

    @property
    def on_one_thread(self) -> float:
        """The time with the kernel that suits the job's size."""
        return min(self.numpy, COMPILING_WORK + self.serial + self.parallel)

    @property
    def repays_compiling(self) -> bool:
        return COMPILING_WORK + self.compiled < self.numpy and has_numba()

    @property
    def expected(self) -> int:
        """The time to compare with a limit. It counts compiling, so earlier calls do not matter."""
        return int(COMPILING_WORK + self.compiled if self.repays_compiling else self.numpy)
