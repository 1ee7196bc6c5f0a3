"""The polynomials, points and words of one PRM code, as Sage objects."""
