"""Methods that Sage's category of modules promises, and that fail on every ``LinearCode``."""

from collections.abc import Callable
from typing import NoReturn

from ..lazy import LazyLinearCode

_REFUSED = """
    CartesianProduct addition_table annihilator annihilator_basis echelon_form hom invariant_module
    objgen quotient quotient_module submodule tensor tensor_square twisted_invariant_module
"""


def _left_to_vector_spaces(name: str) -> Callable[..., NoReturn]:
    def method(self: LazyLinearCode, *args: object, **kwargs: object) -> NoReturn:
        r"""
        Refuse, because Sage's version needs a module with elements of its own.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(3, 1, 1).tensor_square()
            Traceback (most recent call last):
            ...
            NotImplementedError: tensor_square() is not available for codes...
        """
        raise NotImplementedError(
            f"{name}() is not available for codes, whose words are plain vectors; "
            "generator_matrix().row_space() gives the code as a vector space"
        )

    method.__name__ = name
    return method


class ModuleMethods(LazyLinearCode):
    def is_finite(self) -> bool:
        r"""
        Return ``True``.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(101, 12, 333).is_finite()
            True
        """
        return True


for _name in _REFUSED.split():
    setattr(ModuleMethods, _name, _left_to_vector_spaces(_name))
