"""
The gate to the compiled kernel. Importing Numba and compiling take seconds, so they wait for work
that repays them. Without a Numba that works, every caller takes its NumPy route.
"""

import importlib
import importlib.util
import os
import threading
import warnings
from collections.abc import Callable
from functools import cache, partial
from types import ModuleType
from typing import Literal, TypeAlias

from ..._support import check_interrupt, shown

#: The steps that importing and compiling take.
COMPILING_WORK = 2 * 10**9

Purpose: TypeAlias = Literal["search", "count"]
#: The compiled functions of ``compiled.py`` by name.
Kernel: TypeAlias = dict[str, Callable[..., int]]

_FUNCTIONS = {"search": ("sort_into_buckets", "closest_pair"), "count": ("count_distances",)}
_kernels: dict[tuple[Purpose, int], Kernel] = {}
_failures: list[Exception] = []
# A fork waits for the end of a stage, or Numba's own locks would stay held in the child.
_compiling = threading.RLock()
os.register_at_fork(
    before=_compiling.acquire, after_in_parent=_compiling.release, after_in_child=_compiling.release
)


@cache
def _is_installed() -> bool:
    return importlib.util.find_spec("numba") is not None


def _give_up(error: Exception) -> None:
    _failures.append(error)
    warnings.warn(
        f"Numba cannot compile the search, because of {shown(error)}; "
        "from now on it runs in NumPy, with the same answers, but long searches are far slower",
        RuntimeWarning,
        stacklevel=1,
    )


def has_numba() -> bool:
    """Return whether a kernel can be compiled, as far as that shows without importing Numba."""
    if _failures or not _is_installed():
        return False
    if (switch := os.environ.get("NUMBA_DISABLE_JIT", "0")) not in ("", "0"):
        _give_up(RuntimeError(f"NUMBA_DISABLE_JIT={switch}"))
    return not _failures


def compiled_kernel(purpose: Purpose, slices: int) -> Kernel | None:
    """Return the kernel for words of so many bit slices, if it is compiled already."""
    kernel = _kernels.get((purpose, slices))
    return kernel if kernel and has_numba() else None


def compile_kernel(purpose: Purpose, slices: int) -> None:
    """Compile that kernel. An interrupt could leave Numba broken, so it waits for a stage's end."""
    if (purpose, slices) in _kernels or not has_numba():
        return
    kernel: Kernel = {}

    def module() -> ModuleType:
        return importlib.import_module(".compiled", __package__)

    def add_function(name: str) -> None:
        kernel[name] = getattr(module(), name)(slices)

    stages: list[Callable[[], object]] = [module, lambda: module().start_numba()]
    stages += [partial(add_function, name) for name in _FUNCTIONS[purpose]]
    for stage in stages:
        check_interrupt()
        with _compiling:
            try:
                stage()
            except Exception as error:
                # Numba fails in many ways, such as on a user's folder that is named coverage.
                _give_up(error)
                return
    _kernels[purpose, slices] = kernel
