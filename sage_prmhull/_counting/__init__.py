"""The counting layer: integers only."""
