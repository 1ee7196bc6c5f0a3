"""Names of types: for arrays, for Sage's objects, which have no annotations, and for our own."""

import ast
import inspect
import sys
from typing import Any, SupportsInt, TypeAlias, TypeVar

from numpy.typing import NDArray

Array: TypeAlias = NDArray[Any]
#: An ``int``, an ``Integer``, a NumPy integer or an exact quotient.
IntegerLike: TypeAlias = SupportsInt

_SageObject: TypeAlias = Any
Field: TypeAlias = _SageObject
Element: TypeAlias = _SageObject
Polynomial: TypeAlias = _SageObject
#: A value of PARI, whose type shows only at run time.
PariObject: TypeAlias = _SageObject
#: What a user passed as rows or as a word, before it is known to be an array, a file or a text.
UserInput: TypeAlias = Any

_Class = TypeVar("_Class", bound=type)


def named_by_the_package(cls: _Class) -> _Class:
    """Decorate an exported class that tracebacks or pickles name, as ``sage_prmhull.Name``."""
    module = sys.modules[cls.__module__]

    def source_lines(kind: type) -> tuple[list[str], int]:
        # Sage's ``??`` would look for the source in the module that the class names.
        if kind is not cls:
            raise TypeError("a subclass has a source of its own")
        lines, _ = inspect.getsourcelines(module)
        nodes = ast.parse("".join(lines)).body
        node = next(x for x in nodes if getattr(x, "name", None) == cls.__name__)
        return lines[node.lineno - 1 : node.end_lineno], node.lineno

    setattr(cls, "_sage_src_lines_", classmethod(source_lines))  # noqa: B010
    cls.__module__ = "sage_prmhull"
    return cls
