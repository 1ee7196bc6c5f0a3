"""Counts in integers: twisted hulls, subfield subcodes, weights, and affine codes."""
