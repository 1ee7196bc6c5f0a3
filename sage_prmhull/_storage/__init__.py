"""
The stored form of every object of the package.

A pickle names a function of this module, a format version and a public name, so all other modules
may move. This module, and the signatures of the functions that restore an object, must stay. They
move their arguments to the fields of the running Sage.

Format 1 has ``build`` and ``call``. Format 2 adds ``matrix``, ``sage_object`` and ``after``.
Format 3 stores our own objects beside a ``sage_object``, not inside it.
"""

from __future__ import annotations

import importlib
import sys
from collections.abc import Callable, Hashable, Sequence
from functools import lru_cache
from operator import attrgetter
from types import ModuleType
from typing import Any, cast

from sage.coding.abstract_code import AbstractCode
from sage.coding.decoder import Decoder
from sage.combinat.permutation import Permutation
from sage.structure.element import Matrix

from .._bridge.matrices import frozen
from .._support import Field, locked
from .entries import packed_entries, pickled_with, unpacked_matrix, unpickled_with
from .fields import in_this_sage, is_ours

FORMAT_VERSION = 3

# Format 1 stored table rows, their cells and limits under the modules that held their classes. So
# ``_support.limits`` must keep its name. These are the modules that are gone, with the public name
# of each of their classes.
_FORMER_MODULES = {
    "_limits": {"Limits": "Limits"},
    "_presentation": {},
    "_presentation.table": {"Row": "HullTableRow"},
    "_reports.rows": {"Formula": "HullTable._formula"},
    "_reports.table": {"HullTableRow": "HullTableRow", "WideHullTableRow": "WideHullTableRow"},
}
# So many steps of a chain are left to pickle's own nesting. It is a power of 2.
_PLAIN_STEPS = 8
_CODER_PREFIXES: dict[object, str] = {"EvaluationVector": "Vector", "OriginalDecoder": "Extended"}

Reduction = tuple[Callable[..., object], tuple[object, ...]]


class _FormerModule(ModuleType):
    def __getattr__(self, name: str) -> object:
        classes = _FORMER_MODULES[self.__name__.removeprefix("sage_prmhull.")]
        if name not in classes:
            raise AttributeError(name)
        return attrgetter(classes[name])(sys.modules["sage_prmhull"])


for _name in _FORMER_MODULES:
    sys.modules[f"sage_prmhull.{_name}"] = _FormerModule(f"sage_prmhull.{_name}")


def _check_version(version: int) -> None:
    if version > FORMAT_VERSION:
        raise ValueError(
            f"the stored object has format version {version}, but this sage_prmhull reads "
            f"versions up to {FORMAT_VERSION}; upgrade sage_prmhull"
        )


class _Portable:
    """A matrix or another object of Sage, which is stored without the class of any matrix."""

    def __init__(self, value: object) -> None:
        self.value = value

    def __reduce__(self) -> Reduction:
        if isinstance(self.value, Matrix):
            return _stored_as_entries(self.value)
        pickled, ours = pickled_with(_stored_as_entries, _is_our_code, self.value)
        return sage_object, (FORMAT_VERSION, pickled, *ours)


def _stored_as_entries(rows: Matrix) -> Reduction:
    shape = int(rows.nrows()), int(rows.ncols())
    entries = packed_entries(rows)
    return matrix, (FORMAT_VERSION, rows.base_ring(), shape, entries, rows.is_immutable())


@lru_cache(maxsize=256)
def _holds_foreign_matrices(kind: type) -> bool:
    return issubclass(kind, Matrix | AbstractCode | Decoder) and not any(map(is_ours, kind.__mro__))


def _is_our_code(value: object) -> bool:
    return isinstance(value, AbstractCode) and any(map(is_ours, type(value).__mro__))


def codes_in(reduction: Reduction) -> list[Any]:
    """Return our codes that an object is stored with, also those below one of Sage's codes."""
    codes = []
    for argument in reduction[1]:
        value: Any = argument.value if isinstance(argument, _Portable) else argument
        while not _is_our_code(value) and hasattr(type(value), "original_code"):
            value = value.original_code()
        if _is_our_code(value):
            codes.append(value)
    return codes


def _portable(value: object) -> object:
    return _Portable(value) if _holds_foreign_matrices(cast(Hashable, type(value))) else value


def _restored(arguments: tuple[object, ...]) -> tuple[object, ...]:
    # A shallow copy hands the arguments on as they are.
    return in_this_sage(tuple(x.value if isinstance(x, _Portable) else x for x in arguments))


@locked
def matrix(
    version: int, field: Field, shape: tuple[int, int], entries: bytes | list[int], is_frozen: bool
) -> Matrix:
    """Restore a matrix from its ``packed_entries``."""
    _check_version(version)
    rows = unpacked_matrix(in_this_sage((field,))[0], shape, entries)
    return frozen(rows) if is_frozen else rows


def sage_object(version: int, pickled: bytes, *ours: object) -> object:
    """Restore a code or a decoder of one of Sage's classes, which may refer to codes of ours."""
    _check_version(version)
    return unpickled_with(pickled, ours)


def after(
    version: int, _earlier: object, restore: Callable[..., object], *arguments: object
) -> object:
    """Restore an object as ``restore(*arguments)``, once some earlier ones have been read."""
    _check_version(version)
    return restore(*arguments)


@locked
def build(version: int, name: str, *arguments: object) -> object:
    """Restore an object as ``sage_prmhull.name(*arguments)``."""
    _check_version(version)
    make = attrgetter(name)(importlib.import_module("sage_prmhull"))
    return make(*_restored(arguments))


@locked
def call(version: int, owner: object, method: str, *arguments: object) -> object:
    """Restore an object as ``owner.method(*arguments)``."""
    _check_version(version)
    owner, *given = _restored((owner, *arguments))
    # Up to 0.2, a coder that was made by hand was stored under a name that its code may lack.
    if method in ("encoder", "decoder"):
        name, *options = given
        if name not in getattr(owner, f"{method}s_available")():
            prefix = _CODER_PREFIXES.get(name, name)
            return build(version, f"{prefix}{method.title()}", owner, *options)
    result = getattr(owner, method)(*given)
    if version < 3 and method == "schur_product" and hasattr(result, "number_of_variables"):
        # A product of affine Reed-Muller codes was a plain code, with its basis in echelon form.
        return result.permuted_code(Permutation([]))
    return result


def stored_as_built(name: str, *arguments: object) -> Reduction:
    """Return the ``__reduce__`` value of an object that ``build`` restores."""
    return build, (FORMAT_VERSION, name, *map(_portable, arguments))


def stored_as_called(owner: object, method: str, *arguments: object) -> Reduction:
    """Return the ``__reduce__`` value of an object that ``call`` restores."""
    return call, (FORMAT_VERSION, owner, method, *map(_portable, arguments))


def stored_as_made(value: object, *arguments: object) -> Reduction:
    """Return the ``__reduce__`` value of an object that its public class makes."""
    ours = filter(is_ours, type(value).__mro__)
    return stored_as_built(next(ours).__name__, *arguments)


class Recipe:
    """
    How a code is stored: its ``reduction``, which holds the codes that it was made from.

    Pickle follows those by nested calls, and a long chain would exhaust them. But it writes each
    object once. So a code far down a chain first lists a few earlier ones, which cut the way to it
    into a half, a quarter and so on. The calls then nest only about twice the logarithm deep.
    """

    def __init__(self, reduction: Reduction, sources: Sequence[tuple[object, Recipe]]) -> None:
        self._reduction = reduction
        #: The constructions that lead here, each as often as it is used.
        self.size: int = 1 + sum(recipe.size for _, recipe in sources)
        #: The source of the greatest size with its recipe, and the length of the chain of those.
        self.previous = max(sources, key=lambda pair: pair[1].size, default=None)
        self.steps: int = self.previous[1].steps + 1 if self.previous else 0

    def reduction(self) -> Reduction:
        if self.steps == 0 or self.steps % _PLAIN_STEPS:
            return self._reduction
        # The greatest power of 2 that divides the steps.
        reach = self.steps & -self.steps
        earlier = []
        recipe = self
        for distance in range(1, reach + 1):
            code, recipe = cast(tuple[object, Recipe], recipe.previous)
            if distance >= _PLAIN_STEPS and distance.bit_count() == 1:
                earlier.append(code)
        restore, arguments = self._reduction
        return after, (FORMAT_VERSION, earlier[::-1], restore, *arguments)
