"""Hulls of any two spaces: their words, their dimensions, and the scalings that change them."""

from .pairings import RULES
from .rules import classical, constructions, prm, reed_muller, removal, subfields

# Each question goes to the rules in this order, and the first answer counts.
RULES += [
    prm.PRMCodes,
    subfields.SubfieldSubcodes,
    reed_muller.ReedMullerCodes,
    classical.CyclicCodes,
    classical.ReedSolomonCode,
    removal.Removals,
    constructions.Images,
    prm.PRMCodeAndAnother,
    constructions.Duals,
    constructions.ByConstruction,
]
