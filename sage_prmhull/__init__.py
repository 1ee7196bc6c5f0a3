r"""
Projective Reed-Muller codes and their hulls for SageMath.

EXAMPLES::

    sage: from sage_prmhull import PRM
    sage: C = PRM(7, 4, 10)
    sage: C.length(), C.dimension(), C.hull_dimension()
    (2801, 896, 784)
"""

try:
    # Import all of Sage first. Single modules load without it, but fail over non-prime fields.
    import sage.all  # noqa: F401
except ModuleNotFoundError as error:
    if error.name not in ("sage", "sage.all"):
        raise
    raise ModuleNotFoundError(
        "sage_prmhull needs SageMath, which this Python does not have; run it in Sage, or install "
        "Sage here by: python -m pip install passagemath-standard passagemath-bliss numba",
        name=error.name,
    ) from None

from ._coders.decoders import (
    ErrorErasureDecoder,
    ExtendedDecoder,
    HalfDistanceDecoder,
    MultistageDecoder,
    OriginalCodeDecoder,
)
from ._coders.encoders import (
    GeneratorMatrixEncoder,
    PolynomialEncoder,
    SystematicEncoder,
    VectorEncoder,
)
from ._coders.stock import InformationSetDecoder, NearestNeighborDecoder, SyndromeDecoder
from ._codes.derived import (
    ExtendedCodeWithHull,
    PuncturedCodeWithHull,
    ScaledCode,
    SubfieldSubcodeWithHull,
)
from ._codes.forms import CodeOfForms
from ._codes.prm import ProjectiveReedMullerCode
from ._codes.reed_muller import AffineReedMullerCode
from ._codes.with_hull import LinearCodeWithHull
from ._front.functions import PRM, RM, hull_table, plot_hull_dimensions
from ._quantum.code import StabilizerCode
from ._quantum.parameters import EAQECCParameters, ExactEAQECCParameters
from ._recursion.closed_forms import hull_defect_polynomial, hull_dimension_polynomial
from ._reports.crosscheck import HullReport
from ._reports.decomposition import BlockDecomposition
from ._reports.derivation import HullDerivation
from ._support.limits import LimitError, Limits, limits
from ._tables.hull_table import HullTable, HullTableRow, WideHullTableRow
from ._tables.quantum_rows import QuantumTable, QuantumTableRow
from ._tables.quantum_table import quantum_table
from ._version import __version__ as __version__

__all__ = [
    "PRM",
    "RM",
    "AffineReedMullerCode",
    "BlockDecomposition",
    "CodeOfForms",
    "EAQECCParameters",
    "ErrorErasureDecoder",
    "ExactEAQECCParameters",
    "ExtendedCodeWithHull",
    "ExtendedDecoder",
    "GeneratorMatrixEncoder",
    "HalfDistanceDecoder",
    "HullDerivation",
    "HullReport",
    "HullTable",
    "HullTableRow",
    "InformationSetDecoder",
    "LimitError",
    "Limits",
    "LinearCodeWithHull",
    "MultistageDecoder",
    "NearestNeighborDecoder",
    "OriginalCodeDecoder",
    "PolynomialEncoder",
    "ProjectiveReedMullerCode",
    "PuncturedCodeWithHull",
    "QuantumTable",
    "QuantumTableRow",
    "ScaledCode",
    "StabilizerCode",
    "SubfieldSubcodeWithHull",
    "SyndromeDecoder",
    "SystematicEncoder",
    "VectorEncoder",
    "WideHullTableRow",
    "hull_defect_polynomial",
    "hull_dimension_polynomial",
    "hull_table",
    "limits",
    "plot_hull_dimensions",
    "quantum_table",
]
