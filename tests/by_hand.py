"""The independent route: Sage's points, Sage's polynomials and Sage's linear algebra."""

import csv
from contextlib import suppress
from functools import cache
from importlib.metadata import distributions
from pathlib import Path

import pytest
from sage.all import (
    GF,
    IntegerVectors,
    Parent,
    PolynomialRing,
    ProjectiveSpace,
    matrix,
    random_matrix,
    vector,
)
from sage.version import version

DATA = Path(__file__).parent / "data"
GF9_UNUSUAL = GF(9, "a", modulus=[1, 0, 1])
GF8_UNUSUAL = GF(8, "b", modulus=[1, 0, 1, 1])
IS_OLD_SAGE = int(version.split(".")[0]) < 10
IS_PASSAGEMATH = any(distributions(name="passagemath-modules"))
#: The number of variables of a long Sage code. Sage 9 builds a word when it makes one.
LONG = 12 if IS_OLD_SAGE else 40


def not_on_old_sage(fault):
    return pytest.mark.skipif(IS_OLD_SAGE, reason=f"Sage 9 {fault}")


opens_stored_files = not_on_old_sage("cannot open fields that a newer Sage saved")


def reference(name):
    with open(DATA / f"{name}.csv") as file:
        return [tuple(map(int, row)) for row in list(csv.reader(file))[1:]]


def field(q):
    return GF(q) if isinstance(q, int) else q


def degrees(q, m):
    """Every degree up to the second one that gives the whole space."""
    return range(m * (field(q).order() - 1) + 3)


@cache
def representatives(q, m, normalization="first"):
    rows = []
    for point in ProjectiveSpace(m, field(q)).rational_points():
        scale = next(x for x in point if x) if normalization == "first" else 1
        rows.append(tuple(x / scale for x in point))
    return tuple(rows)


def ring(q, m):
    return PolynomialRing(field(q), m + 1, "x")


def exponents(monomial):
    return tuple(monomial.exponents()[0])


def all_monomials(q, m, v):
    """All monomials of degree v, in descending lexicographic order."""
    vectors = sorted(map(tuple, IntegerVectors(v, m + 1)), reverse=True)
    return [ring(q, m).monomial(*e) for e in vectors]


@cache
def _coordinate_power(q, m, normalization, index, exponent):
    return vector(field(q), [p[index] ** exponent for p in representatives(q, m, normalization)])


@cache
def _monomial_word(q, m, normalization, powers):
    word = _coordinate_power(q, m, normalization, 0, powers[0])
    for index in range(1, m + 1):
        word = word.pairwise_product(_coordinate_power(q, m, normalization, index, powers[index]))
    return word


def word(q, m, form, normalization="first"):
    zero = vector(field(q), len(representatives(q, m, normalization)))
    terms = form.dict().items()
    return sum((c * _monomial_word(q, m, normalization, tuple(e)) for e, c in terms), zero)


def evaluated(q, m, forms, normalization="first"):
    n = len(representatives(q, m, normalization))
    return matrix(field(q), len(forms), n, [word(q, m, f, normalization) for f in forms])


def gram(q, m, rows, columns=None, normalization="first"):
    left = evaluated(q, m, rows, normalization)
    return left * (left if columns is None else evaluated(q, m, columns, normalization)).T


def echelon(rows):
    """The canonical basis of a row space."""
    rows = rows.dense_matrix().echelon_form()
    return rows[: rows.rank()]


@cache
def basis(q, m, v, normalization="first"):
    return echelon(evaluated(q, m, all_monomials(q, m, v), normalization))


def dual(rows):
    return echelon(rows.right_kernel_matrix())


def intersection(first, second):
    return echelon(first.row_space().intersection(second.row_space()).basis_matrix())


def words_of(code):
    """The canonical basis of a code, whose generator matrix must have independent rows."""
    rows = echelon(code.generator_matrix())
    assert rows.nrows() == code.generator_matrix().nrows() == code.dimension()
    return rows


def weights(rows):
    counts = [0] * (rows.ncols() + 1)
    for codeword in rows.row_space():
        counts[codeword.hamming_weight()] += 1
    return counts


def distance(rows):
    return next(w for w, count in enumerate(weights(rows)) if w and count)


def is_enumerable(rows, most=3000):
    return rows.nrows() > 0 and rows.base_ring().order() ** rows.nrows() <= most


def conjugate(rows, e):
    field = rows.base_ring()
    powers = {x: x ** (field.characteristic() ** e) for x in set(rows.list())}
    return matrix(field, *rows.dimensions(), [powers[x] for x in rows.list()])


def galois_hull(rows, other, e):
    """The words x of the first span with sum x_i y_i^(p^e) = 0 for all y in the second."""
    return echelon((conjugate(other, e) * rows.T).right_kernel_matrix() * rows)


def results_without_arguments(owner):
    """Return by name what each public method gives that needs no argument and writes no file."""
    results = {}
    for name in set(dir(owner)) - set(dir(Parent)) | {"an_element"}:
        if not name.startswith("_") and callable(method := getattr(owner, name, None)):
            with suppress(TypeError, ValueError, NotImplementedError, AttributeError):
                results[name] = method()
    return results


def extended_quadratic_residues(p):
    """The extended binary quadratic-residue code, for a prime p = 8j - 1."""
    x = GF(2)["x"].gen()
    g = (x**p - 1).gcd(sum(x ** (i * i % p) for i in range(1, (p + 1) // 2)))
    rows = matrix(GF(2), [(x**i * g).padded_list(p) for i in range(p - g.degree())])
    return rows.augment(rows * vector(GF(2), [1] * p))


def random_self_dual(field, n, e=0):
    """Add random isotropic vectors of the dual, for the form with the twist p^e."""
    rows = matrix(field, 0, n)
    while 2 * rows.nrows() < n:
        basis = conjugate(rows, e).right_kernel_matrix()
        word = random_matrix(field, 1, basis.nrows()) * basis
        if (word * conjugate(word, e).T).is_zero():
            rows = echelon(rows.stack(word))
    return rows
