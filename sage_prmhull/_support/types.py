"""Names of types: for arrays, for Sage's objects, which have no annotations, and for our own."""

from typing import Any, SupportsInt, TypeAlias, TypeVar

from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
#: An ``int``, an ``Integer``, a NumPy integer or an exact quotient.
IntegerLike: TypeAlias = SupportsInt

_SageObject: TypeAlias = Any
Field: TypeAlias = _SageObject
Element: TypeAlias = _SageObject
Polynomial: TypeAlias = _SageObject

_Class = TypeVar("_Class", bound=type)


def named_by_the_package(cls: _Class) -> _Class:
    """Decorate an exported class that tracebacks or pickles name, as ``sage_prmhull.Name``."""
    cls.__module__ = "sage_prmhull"
    return cls
