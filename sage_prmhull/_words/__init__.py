"""Algorithms on NumPy arrays over a finite field."""
