"""
Automorphism groups, canonical forms and equivalence of any code.

``maps.py`` answers the users' questions from a *labelling*: a canonical order of the positions and
the permutations that preserve the code. ``search.py`` finds it by one of the routes
``by_words.py``, ``by_information_sets.py`` and ``reed_solomon.py``. The words guide ``tree.py``,
which sees the columns through ``frames.py``. The routes only find permutations; ``labelling.py``
adds the factors, and checks each map. ``by_hull.py`` needs no words, for long codes with small
hulls. The proofs are in doc/proofs/equivalence.rst.
"""
