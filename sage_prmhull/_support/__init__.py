"""What all layers share. The everyday names are imported from here."""

from .arguments import choice, flag, integer
from .arrays import BATCH, batches, hashed, largest, longest_cyclic_run, ranges, subsets
from .binomials import binomial, binomial_bits, binomial_work
from .caching import CacheOwner, cached, cached_attribute
from .interrupts import check_interrupt, interruptible
from .locking import locked, unlocked, with_locked_methods
from .messages import fault, shown
from .progress import Report, counting_bar, progress_bar
from .threads import Task, run_in_order, speed_up, thread_count
from .types import (
    Array,
    Element,
    Field,
    IntegerLike,
    PariObject,
    Polynomial,
    UserInput,
    named_by_the_package,
)
