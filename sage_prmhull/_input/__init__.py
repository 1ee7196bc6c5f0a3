"""Matrices and words as users have them: arrays, lists and text. Nothing is guessed."""
