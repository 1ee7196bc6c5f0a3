"""Stabilizers for other tools, which all take a non-prime field with its Conway polynomial."""

from __future__ import annotations

import os
import shutil
import uuid
from collections.abc import Iterable, Iterator
from contextlib import suppress
from pathlib import Path

import numpy as np
from sage.rings.finite_rings.conway_polynomials import exists_conway_polynomial
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.structure.element import Matrix

from .._bridge.matrices import entries_of
from .._bridge.subfields import Embedding
from .._support.messages import shown
from .._support.types import Array
from .._words.arithmetic import Arithmetic, arithmetic_of


def _over_conway_field(rows: Matrix) -> tuple[Arithmetic, Array]:
    own = arithmetic_of(rows.base_ring())
    entries = entries_of(own, rows)
    if own.degree == 1:
        return own, entries
    if not exists_conway_polynomial(own.p, own.degree):
        raise ValueError(f"q must have a tabulated Conway polynomial for export, got {own.q}")
    embedding = Embedding(own.field, GF(own.q, "conway_root", modulus="conway"))
    return embedding.large, embedding.images[entries]


def integer_array(rows: Matrix) -> Array:
    """Return each entry as the integer whose digits in base p are its coefficients."""
    arithmetic, entries = _over_conway_field(rows)
    return arithmetic.numbers[entries]


def mtxe_text(rows: Matrix, comments: Iterable[str]) -> Iterator[str]:
    """Yield the file in pieces: a line for each qudit that a row acts on, with its X and its Z."""
    arithmetic, entries = _over_conway_field(rows)
    table, half = arithmetic.numbers, rows.ncols() // 2
    if arithmetic.degree > 1:
        # An entry is the exponent of the Conway polynomial's root, or -1 for zero.
        exponents, table = np.arange(arithmetic.q - 1), np.full(arithmetic.zero + 1, -1)
        table[arithmetic.power(arithmetic.entries([arithmetic.field.gen()]), exponents)] = exponents
    acts = (entries[:, :half] != arithmetic.zero) | (entries[:, half:] != arithmetic.zero)
    yield f"%%MatrixMarket matrix coordinate complex general\n% Field: GF({arithmetic.q})\n"
    yield "".join(f"% {comment}\n" for comment in comments)
    yield f"{len(entries)} {half} {acts.sum()}\n"
    for i, row in enumerate(entries):
        places = np.flatnonzero(acts[i])
        columns = np.column_stack([places + 1, table[row[places]], table[row[half + places]]])
        yield f"{i + 1} %d %d %d\n" * len(places) % tuple(columns.ravel().tolist())


def file_path(name: str, value: object) -> Path:
    """Return ``value`` as a path."""
    if not isinstance(value, str | os.PathLike):
        raise TypeError(f"{name} must be a file name, got {shown(value)}")
    return Path(value)


def write_whole(path: Path, pieces: Iterable[str]) -> None:
    """Write a file, so that a failure leaves an existing one as it was."""
    if path.exists() and not path.is_file():
        # A pipe or a device must not be replaced.
        with path.open("w", encoding="ascii") as stream:
            stream.writelines(pieces)
        return
    target = path.resolve()
    draft = target.with_name(f".{uuid.uuid4().hex}.tmp")
    try:
        with draft.open("x", encoding="ascii", newline="\n") as file:
            file.writelines(pieces)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        os.replace(draft, target)
    except OSError as error:
        error.filename, error.filename2 = str(path), None
        raise
    finally:
        with suppress(OSError):
            draft.unlink()
