"""
Objects that another version of Sage saved, moved to the fields of the running one.

Sage makes each field once for each version that it meets. So a loaded GF(7) is a stranger to
today's GF(7), and so is everything over it. Pickling such an object once more, with today's
fields and spaces in place of the old ones, moves it whatever its class is.
"""

import io
import pickle
from collections.abc import Callable
from typing import Any, cast

from sage.rings.finite_rings.finite_field_base import FiniteField
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.structure.factory import UniqueFactory, generic_factory_unpickle
from sage.structure.parent import Parent
from sage.version import version

from .._support import Field

_Recipe = tuple[UniqueFactory, object, object, object]


def is_ours(kind: type) -> bool:
    """Return whether this package defines a class."""
    return kind.__module__.partition(".")[0] == "sage_prmhull"


def _outdated_recipe(value: object) -> _Recipe | None:
    """Return how today's Sage makes a parent, if another version made this one."""
    recipe = getattr(value, "_factory_data", None) if isinstance(value, Parent) else None
    if recipe is None:
        return None
    factory, made_by, key, extras = recipe
    today = factory.get_version(tuple(int(x) if x.isdigit() else x for x in version.split(".")))
    return None if made_by == today else (factory, today, key, extras)


def _traits(field: Field) -> tuple[object, ...]:
    """Return all by which two fields of one size can differ for a user."""
    modulus = list(map(int, field.modulus()))
    # A field with a prefix is part of the algebraic closure, and has its coercions.
    prefix = getattr(field, "_prefix", None)
    return type(field).__name__, field.variable_name(), str(field.gen()), modulus, prefix


def _usual_field(old: Field) -> Field | None:
    """Return the field that a user gets from the usual call, whatever key Sage now caches it by."""
    if old.degree() == 1 or hasattr(old, "_prefix"):
        usual = GF(old.order(), proof=False if old.order().nbits() > 256 else None)
    else:
        usual = GF(old.order(), old.variable_name(), modulus=list(map(int, old.modulus())))
    return usual if _traits(usual) == _traits(old) else None


class _Mover(pickle.Pickler):
    def __init__(self, file: io.BytesIO) -> None:
        super().__init__(file, protocol=2)
        #: The objects that the copy takes as they are.
        self.kept: list[object] = []
        self.has_moved = False

    def persistent_id(self, value: object) -> int | None:
        if isinstance(value, FiniteField):
            if recipe := _outdated_recipe(value):
                self.has_moved = True
                value = _usual_field(value) or generic_factory_unpickle(*recipe)
        elif not is_ours(type(value)):
            return None
        self.kept.append(value)
        return len(self.kept) - 1

    def reducer_override(self, value: object) -> tuple[Callable[..., object], _Recipe]:
        recipe = _outdated_recipe(value)
        return (generic_factory_unpickle, recipe) if recipe else cast(Any, NotImplemented)


class _Loader(pickle.Unpickler):
    def __init__(self, file: io.BytesIO, kept: list[object]) -> None:
        super().__init__(file)
        self._kept = kept

    def persistent_load(self, number: int) -> object:
        return self._kept[number]


def in_this_sage(values: tuple[object, ...]) -> tuple[object, ...]:
    """Return ``values`` over today's fields. The package's own objects are there already."""
    file = io.BytesIO()
    mover = _Mover(file)
    mover.dump(values)
    if not mover.has_moved:
        return values
    file.seek(0)
    return tuple(_Loader(file, mover.kept).load())
