"""The questions that are asked of any space, each answered in one place."""
