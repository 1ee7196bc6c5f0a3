import inspect
import traceback
from importlib.util import find_spec

import pytest
from sage.all import set_random_seed
from sage.matrix import matrix_space
from sage.matrix.matrix_generic_dense import Matrix_generic_dense

from sage_prmhull._bridge.matrix_spaces import is_meataxe


@pytest.fixture(autouse=True)
def _seeded():
    set_random_seed(0)


@pytest.fixture(params=["first", "last"])
def normalization(request):
    return request.param


def _with_right_expectations(stock):
    """MeatAxe would spoil the expected values too. The package itself still meets it."""

    def get_matrix_class(field, *options):
        kind = stock(field, *options)
        if options[-1] or not is_meataxe(kind) or (field.is_conway() and hasattr(field, "_cache")):
            return kind
        callers = (
            frame.f_globals.get("__name__", "")
            for frame, _ in traceback.walk_stack(inspect.currentframe())
        )
        is_ours = any(name.startswith("sage_prmhull") for name in callers)
        return kind if is_ours else Matrix_generic_dense

    return get_matrix_class


if find_spec("sage.matrix.matrix_gfpn_dense"):
    matrix_space.get_matrix_class = _with_right_expectations(matrix_space.get_matrix_class)
