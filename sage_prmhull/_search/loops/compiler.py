"""
The gate to the compiled kernel. Importing Numba and compiling take seconds, so they wait for work
that repays them. Without Numba, every caller takes its NumPy route.
"""

from __future__ import annotations

import importlib
import importlib.util
from collections.abc import Callable
from functools import cache, partial
from typing import Literal, TypeAlias

from ..._support.threads import without_interruption

#: The steps that importing and compiling take.
COMPILING_WORK = 2 * 10**9

Purpose: TypeAlias = Literal["search", "count"]
#: The compiled functions of ``compiled.py`` by name.
Kernel: TypeAlias = dict[str, Callable[..., int]]

_FUNCTIONS = {"search": ("sort_into_buckets", "closest_pair"), "count": ("count_distances",)}
_kernels: dict[tuple[Purpose, int], Kernel] = {}
_failed_imports: list[Exception] = []


@cache
def _is_installed() -> bool:
    return importlib.util.find_spec("numba") is not None


def has_numba() -> bool:
    """Return whether a kernel can be compiled, as far as that shows without importing Numba."""
    return _is_installed() and not _failed_imports


def compiled_kernel(purpose: Purpose, slices: int) -> Kernel | None:
    """Return the kernel for words of so many bit slices, if it is compiled already."""
    return _kernels.get((purpose, slices)) if has_numba() else None


def compile_kernel(purpose: Purpose, slices: int) -> None:
    """Compile that kernel. An interrupt could leave Numba broken, so it waits for a stage's end."""
    if (purpose, slices) in _kernels or not has_numba():
        return
    try:
        module = without_interruption(partial(importlib.import_module, ".compiled", __package__))
    except (ImportError, OSError) as error:
        # Another Sage may have a Numba that does not suit its NumPy.
        _failed_imports.append(error)
        return
    without_interruption(module.start_numba)
    _kernels[purpose, slices] = {
        name: without_interruption(partial(getattr(module, name), slices))
        for name in _FUNCTIONS[purpose]
    }
