"""Arrays over every kind of field, and Sage's packed matrices with and without their formats."""

import numpy as np
import pytest
from by_hand import GF8_UNUSUAL, GF9_UNUSUAL
from sage.all import GF, matrix, next_prime, prime_powers, random_matrix

from sage_prmhull import PRM, LimitError, LinearCodeWithHull, limits
from sage_prmhull._arrays.arithmetic import arithmetic_of
from sage_prmhull._arrays.elements import ArrayField
from sage_prmhull._arrays.primitive import primitive_element
from sage_prmhull._bridge import matrices
from sage_prmhull._bridge.formats import packed
from sage_prmhull._bridge.matrices import dense_matrix, entries_of


@pytest.mark.parametrize("kind", [arithmetic_of, ArrayField])
@pytest.mark.parametrize(
    "field", [GF(2), GF(257), GF(65537), GF8_UNUSUAL, GF9_UNUSUAL, GF(2**17), GF(17**4)], ids=str
)
def test_arrays_compute_like_sage(kind, field):
    arrays, left, right = kind(field), random_matrix(field, 3, 5), random_matrix(field, 5, 4)
    a, b = entries_of(arrays, left), entries_of(arrays, right)
    assert dense_matrix(arrays, arrays.product(a, b)) == left * right
    assert dense_matrix(arrays, arrays.subtract(arrays.zeros(3, 5), a)) == -left
    assert arrays.elements(arrays.invert(a).ravel()) == [1 / (x or field(1)) for x in left.list()]
    digits = arrays.digits_of(a)
    assert digits.reshape(15, -1).tolist() == [
        [int(x.polynomial()[i]) for i in range(field.degree())] for x in left.list()
    ]
    assert np.array_equal(arrays.from_digits(digits), a)


@pytest.mark.parametrize("q", [2, 4, 5, 9])
@pytest.mark.parametrize("change", [lambda *_: {}[0], lambda space, x: space(0)])
def test_a_changed_format_of_sage_only_costs_time(q, change, monkeypatch):
    expected = PRM(q, 2, 2).hull().systematic_generator_matrix()
    prime, kind = GF(q).prime_subfield(), type(matrix(GF(q), 50, 50))
    assert matrices.packed_formats(prime, type(matrix(prime, 1000, 1000)))[0] is not None
    monkeypatch.setattr(packed, "_candidates", lambda kind: (change, None))
    monkeypatch.setattr(matrices, "packed_formats", matrices.packed_formats.__wrapped__)
    assert matrices.packed_formats(GF(q), kind) == (None, None)
    assert PRM(q, 2, 2).hull().systematic_generator_matrix() == expected


def test_the_primitive_element_is_that_of_sage():
    fields = [*map(GF, [*prime_powers(2, 300), 3**13, 2**64, 2**61 - 1, 2**127 - 1])]
    fields += [GF(9, "a", modulus=[1, 0, 1]), GF(16, "a", modulus=[1] * 5), GF(19**32, "b")]
    assert [primitive_element(x) for x in fields] == [x.multiplicative_generator() for x in fields]


def test_the_factors_of_a_huge_unit_group_are_refused():
    code = LinearCodeWithHull([[1, 2, 3]], next_prime(2**400))
    with limits.set_to(work=10**8), pytest.raises(LimitError, match="the factors of q - 1"):
        code.automorphism_group_gens()
