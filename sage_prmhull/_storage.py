"""
The stored form of every object of the package.

A pickle names one of the two functions here, a format version and a public name, so all other
modules may move. This module and the signatures of ``build`` and ``call`` must stay. Both
move their arguments to the fields of the running Sage.
"""

import importlib
from collections.abc import Callable
from operator import attrgetter

from ._bridge.stored import in_this_sage

FORMAT_VERSION = 1

_CODER_PREFIXES: dict[object, str] = {"EvaluationVector": "Vector", "OriginalDecoder": "Extended"}

Reduction = tuple[Callable[..., object], tuple[object, ...]]


def _check_version(version: int) -> None:
    if version > FORMAT_VERSION:
        raise ValueError(
            f"the stored object has format version {version}, but this sage_prmhull reads "
            f"versions up to {FORMAT_VERSION}; upgrade sage_prmhull"
        )


def build(version: int, name: str, *arguments: object) -> object:
    """Restore an object as ``sage_prmhull.name(*arguments)``."""
    _check_version(version)
    make = attrgetter(name)(importlib.import_module("sage_prmhull"))
    return make(*in_this_sage(arguments))


def call(version: int, owner: object, method: str, *arguments: object) -> object:
    """Restore an object as ``owner.method(*arguments)``."""
    _check_version(version)
    owner, *given = in_this_sage((owner, *arguments))
    # Up to 0.2, a coder that was made by hand was stored under a name that its code may lack.
    if method in ("encoder", "decoder"):
        name, *options = given
        if name not in getattr(owner, f"{method}s_available")():
            prefix = _CODER_PREFIXES.get(name, name)
            return build(version, f"{prefix}{method.title()}", owner, *options)
    return getattr(owner, method)(*given)


def stored_as_built(name: str, *arguments: object) -> Reduction:
    """Return the ``__reduce__`` value of an object that ``build`` restores."""
    return build, (FORMAT_VERSION, name, *arguments)


def stored_as_called(owner: object, method: str, *arguments: object) -> Reduction:
    """Return the ``__reduce__`` value of an object that ``call`` restores."""
    return call, (FORMAT_VERSION, owner, method, *arguments)


def stored_as_made(value: object, *arguments: object) -> Reduction:
    """Return the ``__reduce__`` value of an object that its public class makes."""
    ours = (kind for kind in type(value).__mro__ if kind.__module__.startswith("sage_prmhull."))
    return stored_as_built(next(ours).__name__, *arguments)
