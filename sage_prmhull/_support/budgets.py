"""
How much work the package does unasked. Each budget is in steps of about a nanosecond.

A budget only ever cuts an attempt short, so it decides how good a bound is and never whether a
number is right. ``unless_refused`` passes one down, and leaves the user's ``limits`` alone.
"""

SECOND = 10**9

# Distances, in the order in which ``_questions/loop.py`` spends on them

#: A code whose words can be counted in this time is counted before anything is planned.
TINY_COUNT = SECOND // 500
#: What each route gets at first, and all that it gets for ``distance_bounds()``.
QUICK_BOUNDS = SECOND
#: The round of quick bounds gives up on a matrix or a formula that takes longer than this.
QUICK_MATRIX = 10 * SECOND
#: It gives up on the dimension of a long code sooner, as it may well do without.
QUICK_DIMENSION = 3 * SECOND
#: What formulas and known words get before the matrices of a proof are built.
SHORTCUTS = 100 * SECOND
#: Before a proof that is longer than this, a better word is worth a second look.
LONG_PROOF = 100 * SECOND
#: What each proof gets in that look, besides two eliminations.
SECOND_LOOK = 2 * SECOND
#: A search whose plan is at most this many times ``limits.work`` may yet find a better word,
NEAR_MISS = 10
#: and is refused only once it has spent that limit divided by this.
NEAR_MISS_DIVISOR = 100

# Facts about a code

#: Recognizing a cyclic or Reed-Muller code by its matrix, and finding the roots for a BCH bound.
RECOGNITION = 10 * SECOND
#: A longer elimination is done for that only if one word suggests that the code is cyclic.
MATRIX_UNASKED = SECOND // 100
#: Trying other primitive roots for a longer run of those roots.
BCH_RUNS = SECOND
#: Each matrix for the check that a supercode contains its code.
SUPERCODE_CHECK = SECOND // 10
#: The elimination that may show a common divisor of all weights.
DIVISOR = SECOND

# Decoding

#: A matrix that answers ``in``, ``encode`` or a decoder in a loop.
LOOP_MATRIX = SECOND // 2
#: The search for one received word. This decides the radius where no algebraic decoder reaches.
DECODING = 10 * SECOND
#: The distance of a degenerate quantum code, which may raise its radius.
DEGENERATE_RADIUS = 30 * SECOND
#: Up to this, a syndrome is decoded by trying supports, even if the expansion could do it.
DECODING_BY_SUPPORTS = SECOND // 10

# Printing, tables and reports

#: The echelon form in the hash of a code.
HASH = SECOND // 100
#: The numbers in the printed form of a code.
PRINTING = 100 * SECOND
#: ``parameters()`` searches only if one elimination takes at most this,
PARAMETERS_ELIMINATION = SECOND
#: and then spends ``limits.work`` divided by this.
PARAMETERS_DIVISOR = 100
#: The distances in a table of quantum codes: all rows together, and any one of them.
TABLE = 8 * SECOND
TABLE_ROW = SECOND // 2
#: Up to this, the cross-check has Sage intersect plain codes.
PLAIN_INTERSECTION = SECOND

# Weights, symmetries and hierarchies

#: Up to this, all words are counted without a look at the lightest ones.
PLAIN_ENUMERATION = SECOND // 100
#: A list of light words goes on to heavier ones while it takes no more than this.
FIRST_LIGHT_WORDS = SECOND // 50
#: Up to this, permutations come from the lightest words. Above it, a small hull is tried first.
WORDS_BEFORE_HULL = SECOND // 2000
#: That try gets the work of the words, but at least this.
SMALL_HULL = SECOND // 10
#: A graph whose search is about this short is not worth a child process.
GRAPH_IN_PROCESS = SECOND // 10
#: Up to this, a weight hierarchy comes from the flats, without a table of all weights.
FLATS = SECOND // 100
#: A try at the factors of q - 1, before their worst case is held against the limits.
FACTORING = 2 * SECOND

# Interrupts

#: One call of a library up to this size is finished before an interrupt is raised.
UNINTERRUPTED = 2 * SECOND
