"""
The methods that codes inherit from Sage, where Sage's are wrong, unlimited or slow.

tests/codes/test_inherited.py classifies every public method, and checks it against its definition.
"""

from .coding import Coding
from .constructions import Constructions
from .module import ModuleMethods
from .symmetries import Symmetries
from .weights import WeightMethods


class RepairedLinearCode(Coding, Constructions, WeightMethods, Symmetries, ModuleMethods):
    """A lazy code whose inherited methods are right, or refuse with the cause."""
