"""Names for arrays, and for the objects of Sage, which has no annotations."""

from typing import Any, SupportsInt, TypeAlias

from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
#: An ``int``, an ``Integer``, a NumPy integer or an exact quotient.
IntegerLike: TypeAlias = SupportsInt

_SageObject: TypeAlias = Any
Field: TypeAlias = _SageObject
Element: TypeAlias = _SageObject
Polynomial: TypeAlias = _SageObject
