"""
Every code of a small length, against brute force on lists of all vectors.

``python tests/sweep.py Q N`` goes through a length that the test suite does not reach.
"""

import sys
from functools import cache
from itertools import combinations, product

import numpy as np
from sage.all import GF, matrix

from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._spaces.foreign import space_of


class Ambient:
    """All vectors, numbered. A code is the array that says which of them it contains."""

    def __init__(self, q, n):
        self.q, self.n, self.field = q, n, GF(q)
        self.elements = self.field.list()
        self.number = {x: i for i, x in enumerate(self.elements)}
        self.vectors = np.array(list(product(range(q), repeat=n)))
        self.places = q ** np.arange(n)[::-1]
        self.weights = (self.vectors > 0).sum(axis=1)
        self.add, self.times = (
            np.array([[self.number[law(x, y)] for y in self.elements] for x in self.elements])
            for law in (lambda x, y: x + y, lambda x, y: x * y)
        )

    def numbers(self, rows):
        return np.array([self.number[x] for x in rows.list()], int).reshape(-1, self.n)

    def span(self, rows):
        words = np.zeros((1, self.n), int)
        for row in rows:
            words = self.add[words[:, None], self.times[:, row]].reshape(-1, self.n)
        return self.containing(words)

    def containing(self, words):
        return np.bincount(words @ self.places, minlength=len(self.vectors)) > 0

    def dual(self, rows):
        sums = np.zeros((len(self.vectors), len(rows)), int)
        for i in range(self.n):
            sums = self.add[sums, self.times[self.vectors[:, i, None], rows[:, i]]]
        return ~sums.any(axis=1)

    def dimension(self, words):
        return round(np.log(words.sum()) / np.log(self.q))

    def least(self, words, default):
        return min(self.weights[1:][words[1:]].tolist(), default=default)


ambient = cache(Ambient)


def echelon_forms(q, n):
    """Yield the one reduced echelon form of each code, in the numbers of ``Ambient``."""
    one = ambient(q, n).number[GF(q).one()]
    for k in range(n + 1):
        for pivots in combinations(range(n), k):
            free = [(i, j) for i in range(k) for j in range(pivots[i], n) if j not in pivots]
            for values in product(range(q), repeat=len(free)):
                rows = np.zeros((k, n), int)
                rows[range(k), pivots] = one
                for place, value in zip(free, values, strict=True):
                    rows[place] = value
                yield rows


def check_code(code, space, words, is_thorough):
    d = space.least(words, 0)
    # The count would settle so short a code before any bound is asked for.
    assert d == 0 or space_of(code).designed_distance <= d, "designed distance"
    assert code.dimension() == space.dimension(words), "dimension"
    assert code.minimum_distance() == d, "distance"
    assert (space.span(space.numbers(code.generator_matrix())) == words).all(), "words"
    if is_thorough:
        word = code.minimum_weight_codeword()
        assert word.hamming_weight() == d, "weight of the word"
        assert words[space.numbers(word)[0] @ space.places], "word"


def check_surroundings(code, space, rows, hull):
    """The constructions around a hull, which only the test suite goes through."""
    words, dual, k = space.span(rows), space.dual(rows), len(rows)
    assert code.minimum_distance("search") == space.least(words, 0), "search"
    check_code(code + code.dual_code(), space, space.dual(space.vectors[hull]), False)
    basis = space.numbers(code.lcd_complement().generator_matrix())
    complement = space.span(basis)
    assert len(basis) == k - space.dimension(hull), "dimension of the complement"
    assert (complement <= words).all(), "complement"
    assert (complement & space.dual(basis)).sum() == 1, "LCD"
    if space.q == 4:
        check_code(code.hermitian_dual_code(), space, space.dual(space.times[rows, rows]), False)
    h = int(rows.sum() + dual.sum()) % (k + 1)
    longer = code.shortest_embedding(h).generator_matrix()
    assert longer[:, : space.n] == code.generator_matrix(), "embedding"
    assert k - (longer * longer.T).rank() == h, "hull of the embedding"


def check(q, rows, number, is_thorough):
    k, n = rows.shape
    space = ambient(q, n)
    code = W(matrix(space.field, k, n, [space.elements[i] for i in rows.flat]))
    words, dual = space.span(rows), space.dual(rows)
    hull = words & dual
    # The dual comes first, so that it has to start the recognition of its code.
    check_code(code.dual_code(), space, dual, is_thorough)
    check_code(code, space, words, is_thorough)
    check_code(code.hull(), space, hull, False)
    for side, full in [(code, words), (code.dual_code(), dual)] if n > 1 else []:
        if is_thorough or (side is code) == (number % 2 == 0):
            position, shorter = number // 2 % n, ambient(q, n - 1)
            left = shorter.containing(np.delete(space.vectors[full], position, axis=1))
            check_code(side.punctured([position]), shorter, left, False)
    c = k - space.dimension(hull)
    d = space.least(dual & ~hull, space.least(dual, n + 1))
    expected = f"[[{n}, {n - 2 * k + c}, {d}; {c}]]_{q}"
    assert str(code.quantum_code().parameters(exact=True)) == expected, "quantum code"
    if is_thorough:
        check_surroundings(code, space, rows, hull)


def sweep(q, n, is_thorough=False, part=0, parts=1):
    """Check the codes of this length, or a part of them, and return how many."""
    count = 0
    for number, rows in enumerate(echelon_forms(q, n)):
        if number % parts == part:
            try:
                check(q, rows, number, is_thorough)
            except Exception as error:
                error.add_note(f"over GF({q}): {rows.tolist()}")
                raise
            count += 1
    return count


if __name__ == "__main__":
    q, n = map(int, sys.argv[1:])
    print(f"{sweep(q, n)} codes of length {n} over GF({q}) confirmed")
