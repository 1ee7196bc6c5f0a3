"""The tables of hulls and of quantum codes, and what their rows share."""
