"""Which class presents each kind of space, and the codes that are in use."""

from collections.abc import Callable
from typing import TypeVar

from sage.misc.weak_dict import WeakValueDictionary

from .._spaces.foreign import SpaceOwner
from .._spaces.space import Space

_Class = TypeVar("_Class", bound=type[SpaceOwner])
_CLASSES: dict[type[Space], type[SpaceOwner]] = {}

#: A method that arrives at a space which already has a code returns that very code.
#: Python's own weak dictionary cleans up in Python code, where an interrupt would be lost.
codes_in_use = WeakValueDictionary()


def presents(kind: type[Space]) -> Callable[[_Class], _Class]:
    """Decorate the code class that users get for spaces of this kind."""

    def register(code_class: _Class) -> _Class:
        _CLASSES[kind] = code_class
        return code_class

    return register


def class_for(space: Space) -> type[SpaceOwner]:
    """Return the most special class that presents ``space``."""
    return next(_CLASSES[kind] for kind in type(space).__mro__ if kind in _CLASSES)
