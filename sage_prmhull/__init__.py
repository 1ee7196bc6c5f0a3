r"""
Projective Reed-Muller codes and their hulls for SageMath.

EXAMPLES::

    sage: from sage_prmhull import PRM
    sage: C = PRM(7, 4, 10)
    sage: C.length(), C.dimension(), C.hull_dimension()
    (2801, 896, 784)
"""

# Parts of Sage that are imported on their own load, but fail later over non-prime fields.
import sage.all  # noqa: F401

from ._api import PRM, ProjectiveReedMullerCode, hull_table, plot_hull_dimensions
from ._codes.crosscheck import HullReport
from ._codes.decomposition import BlockDecomposition
from ._codes.derivation import HullDerivation
from ._codes.quantum import EAQECCParameters
from ._limits import limits
from ._presentation.table import HullTable

__version__ = "0.1.0"

__all__ = [
    "PRM",
    "BlockDecomposition",
    "EAQECCParameters",
    "HullDerivation",
    "HullReport",
    "HullTable",
    "ProjectiveReedMullerCode",
    "hull_table",
    "limits",
    "plot_hull_dimensions",
]
