"""Arithmetic, maps and algebraic decoders on NumPy arrays over a finite field."""
