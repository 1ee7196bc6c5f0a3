"""The code layer: Sage objects, points and evaluation."""
