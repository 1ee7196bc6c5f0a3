"""The monomial layer: exponent vectors, one to a row of a NumPy array, and never a point."""
