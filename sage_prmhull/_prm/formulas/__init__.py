"""Dimensions, hulls, weights and bounds of PRM codes, in integers only."""
