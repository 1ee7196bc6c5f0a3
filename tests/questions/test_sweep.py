"""Every small code, and what is made of it, against brute force."""

import pytest
from sage.all import gaussian_binomial
from sweep import sweep


def subspaces(q, n):
    return sum(gaussian_binomial(n, k, q) for k in range(n + 1))


@pytest.mark.parametrize(("q", "longest"), [(2, 5), (3, 4), (4, 4)])
def test_every_code_up_to_a_length(q, longest):
    for n in range(1, longest + 1):
        assert sweep(q, n, is_thorough=True) == subspaces(q, n)


@pytest.mark.parametrize("part", range(4))
def test_every_binary_code_of_length_6(part):
    assert sweep(2, 6, True, part, 4) == len(range(part, subspaces(2, 6), 4))
