"""Sage's fields, matrices and polynomials, to and from the arrays of the lower layers."""
