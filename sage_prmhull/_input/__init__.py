"""
Matrices and words as users have them: arrays, lists, files and text. An input has one reading, or
it is refused with an error that says what to pass.

``rows.py`` reads a matrix and ``words.py`` a word. ``sources.py`` turns the objects of other
programs into arrays or text, and ``entries.py`` says what a number means.

A text goes through these steps: ``spellings.py`` cleans it, ``titles.py`` and ``wrappers.py`` take
off what surrounds the matrix, ``text.py`` finds the rows, ``cells.py`` cuts them into cells,
``numbering.py`` takes off numbers that count rows and columns, ``shapes.py`` arranges the entries,
and ``expressions.py`` reads each. ``pauli.py`` is another alphabet for the cells. No pattern here
can start twice in one run of characters, so the time is linear in the text.
"""
