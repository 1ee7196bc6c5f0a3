"""
Matrices and words as users have them: arrays, lists and text. Nothing is guessed.

Text is read in three steps. ``wrappers.py`` and ``text.py`` find its rows, ``cells.py`` cuts each
into cells, and ``expressions.py`` reads a cell; ``pauli.py`` is another alphabet for the cells.
No pattern here can start twice in one run of characters, so the time is linear in the text.
"""
