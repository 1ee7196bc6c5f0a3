"""Stabilizers for other tools, which all take a non-prime field with its Conway polynomial."""

from collections.abc import Iterable, Iterator

import numpy as np
from sage.structure.element import Matrix

from .._arrays.arithmetic import arithmetic_of
from .._bridge.formats.conway import conway_field, conway_numbers
from .._support import Array, Field


def _logarithms(field: Field) -> Array:
    """Return for each number the exponent of the Conway polynomial's root, and -1 for zero."""
    arithmetic = arithmetic_of(conway_field(field))
    exponents = np.arange(arithmetic.q - 1)
    table = np.full(arithmetic.q, -1)
    powers = arithmetic.power(arithmetic.entries([arithmetic.field.gen()]), exponents)
    table[arithmetic.numbers[powers]] = exponents
    return table


def mtxe_text(rows: Matrix, comments: Iterable[str]) -> Iterator[str]:
    """Yield the file in pieces: a line for each qudit that a row acts on, with its X and its Z."""
    field = rows.base_ring()
    entries = conway_numbers(rows)
    half = rows.ncols() // 2
    acts = (entries[:, :half] != 0) | (entries[:, half:] != 0)
    if field.degree() > 1:
        entries = _logarithms(field)[entries]
    yield f"%%MatrixMarket matrix coordinate complex general\n% Field: GF({field.order()})\n"
    yield "".join(f"% {comment}\n" for comment in comments)
    yield f"{len(entries)} {half} {acts.sum()}\n"
    for i, row in enumerate(entries):
        positions = np.flatnonzero(acts[i])
        columns = np.column_stack([positions + 1, row[positions], row[half + positions]])
        yield f"{i + 1} %d %d %d\n" * len(positions) % tuple(columns.ravel().tolist())


def pauli_strings(rows: Matrix) -> tuple[str, ...]:
    """Return binary rows (X | Z) as letters."""
    x, z = np.hsplit(conway_numbers(rows), 2)
    return tuple(row.tobytes().decode() for row in np.frombuffer(b"IXZY", np.uint8)[x + 2 * z])
