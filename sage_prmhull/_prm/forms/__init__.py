"""Forms as Sage's polynomials, and the maps and norm forms that act on a PRM code."""
