"""Methods that Sage's category of modules promises, and that fail on every ``LinearCode``."""

from __future__ import annotations

from collections.abc import Callable
from typing import NoReturn

from ..lazy import LazyLinearCode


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
    CartesianProduct = _left_to_vector_spaces("CartesianProduct")
    addition_table = _left_to_vector_spaces("addition_table")
    annihilator = _left_to_vector_spaces("annihilator")
    annihilator_basis = _left_to_vector_spaces("annihilator_basis")
    echelon_form = _left_to_vector_spaces("echelon_form")
    hom = _left_to_vector_spaces("hom")
    invariant_module = _left_to_vector_spaces("invariant_module")
    objgen = _left_to_vector_spaces("objgen")
    quotient = _left_to_vector_spaces("quotient")
    quotient_module = _left_to_vector_spaces("quotient_module")
    submodule = _left_to_vector_spaces("submodule")
    tensor = _left_to_vector_spaces("tensor")
    tensor_square = _left_to_vector_spaces("tensor_square")
    twisted_invariant_module = _left_to_vector_spaces("twisted_invariant_module")

    def is_finite(self) -> bool:
        r"""
        Return ``True``.

        EXAMPLES::

            sage: from sage_prmhull import PRM
            sage: PRM(101, 12, 333).is_finite()
            True
        """
        return True
