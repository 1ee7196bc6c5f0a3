"""The points, words and hull bases of PRM codes, as arrays."""
