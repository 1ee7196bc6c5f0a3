"""Hulls of any two spaces: their words, their dimensions, and the scalings that change them."""
