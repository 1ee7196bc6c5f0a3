"""Arrays and lists come in as they go out."""

import io
from fractions import Fraction

import numpy as np
import pytest
from sage.all import GF, QQ, ZZ, dumps, loads, matrix, vector
from scipy import sparse

from sage_prmhull import PRM, StabilizerCode
from sage_prmhull import LinearCodeWithHull as W

FIELDS = [GF(2), GF(5), GF(4), GF(8, "b"), GF(9, "a")]


@pytest.mark.parametrize("field", FIELDS, ids=str)
def test_exported_arrays_come_back(field):
    quantum = PRM(field, 2, 1).quantum_code(PRM(field, 2, field.order()))
    array, rows = quantum.stabilizer_array(), quantum.stabilizer_matrix()
    text = io.StringIO("\n".join(" ".join(map(str, row)) for row in array))
    kinds = [array, array.astype(np.uint8), np.loadtxt(text), list(array), array.astype(object)]
    kinds += [sparse.csr_matrix(array), sparse.coo_array(array), rows.rows(), [*map(list, rows)]]
    for kind in kinds:
        assert W(kind, field=field).generator_matrix() == rows
    assert W(rows.rows()) == W([*map(list, rows)], field.order()) == loads(dumps(W(array, field)))
    logicals = quantum.logical_array()
    for row in (logicals[0], logicals[-1].astype(float), array[0], sparse.csr_matrix(array[1])):
        assert quantum.syndrome(row).is_zero()
    n = quantum.parameters().length
    error = np.zeros(2 * n, dtype=int)
    error[3] = field.order() - 1
    syndrome = quantum.syndrome(error)
    numbers = (
        W(matrix([[1, *syndrome]])).quantum_code().stabilizer_array()[0, 1 : len(syndrome) + 1]
    )
    assert quantum.decode(numbers) == quantum.decode(syndrome) == W(error[None], field).basis()[0]


def test_integers_and_booleans():
    expected = matrix(GF(3), [[1, 0, 2]])
    for kind in ([[1, 0, -1]], ((1.0, 3, 5),), np.array([[4, 0, -1]]), matrix(ZZ, [[1, 0, 2]])):
        assert W(kind, 3).generator_matrix() == expected
    for kind in (np.array([[True, False]]), [[True, False]], [vector(ZZ, [-1, 0])]):
        assert W(kind, 4).generator_matrix() == matrix(GF(4), [[1, 0]])
    assert W(np.zeros((0, 3)), 2).dimension() == 0
    assert W([[2**70, 1]], 2**89 - 1).basis()[0][0] == 2**70


def test_a_stabilizer_code_takes_matrices():
    code, other = PRM(4, 2, 1), PRM(4, 2, 2)
    rows, checks = code.generator_matrix(), other.generator_matrix()
    made = [StabilizerCode(rows, checks), StabilizerCode(code, checks), code.quantum_code(checks)]
    assert made == [code.quantum_code(other)] * 3 == loads(dumps(made))
    assert StabilizerCode(rows, hermitian=True) == code.hermitian_quantum_code()
    hamming = np.array([[i >> j & 1 for i in range(1, 8)] for j in range(3)])
    steane = StabilizerCode(hamming, sparse.csr_matrix(hamming), field=2)
    assert (steane.distance(), loads(dumps(steane))) == (3, steane)


@pytest.mark.parametrize(
    ("arguments", "error", "text"),
    [
        ((np.eye(2),), TypeError, "field must be given"),
        (([[1, 0]],), TypeError, "field must be given"),
        (([[1, 0], [1]], 2), ValueError, r"rows of one length, got the lengths \[1, 2\]"),
        (([], 2), ValueError, "rows of one length"),
        (([1, 0], 2), TypeError, "rows that are lists or vectors, got 1"),
        (([[0.5]], 3), ValueError, "not fractions, got 0.5"),
        (([[Fraction(1, 2)]], 3), ValueError, "not fractions"),
        ((matrix(QQ, [[QQ((1, 2))]]), 3), ValueError, "not fractions, got 1/2"),
        ((np.array([[1.5]]), 3), ValueError, "not fractions"),
        ((np.array([[np.nan]]), 3), ValueError, "whole numbers"),
        ((np.array([[1e30]]), 3), ValueError, "small enough to be exact"),
        (([[1, 2]], 4), ValueError, "got 2, which is ambiguous"),
        ((matrix(ZZ, [[3]]), 4), ValueError, "got 3, which is ambiguous"),
        ((np.array([[4]]), 4), ValueError, "integers from 0 to 3 .* got 4"),
        ((np.array([[-1]]), 9), ValueError, "integers from 0 to 8 .* got -1"),
        ((np.array([1, 0]), 2), ValueError, "two axes"),
        ((np.array([["?"]]), 2), TypeError, "must have integers"),
        (([["?"]], 2), TypeError, "must have integers"),
        (([[GF(5)(1)]], 3), TypeError, "must have entries in"),
        (([[1]], 6), ValueError, "field must be a prime power"),
        ((matrix(GF(2), [[1]]), 3), ValueError, "field must be None or Finite Field of size 2"),
        ((PRM(2, 1, 1), 4), ValueError, "field must be None or"),
        ((sparse.eye(10**6), 2), ValueError, "above the limit"),
    ],
)
def test_errors_name_the_cause(arguments, error, text):
    with pytest.raises(error, match=text):
        W(*arguments)
