"""A code that is asked again and again answers as a new one does."""

import random

import pytest
from kinds import LARGE, TINY
from sage.all import GF, codes, random_vector, vector
from sage.coding.decoder import DecodingError
from sage.coding.encoder import EncodingError

from sage_prmhull import PRM, LimitError, limits
from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._coders import products
from sage_prmhull._coders.syndromes import syndrome_table
from sage_prmhull._spaces.foreign import space_of

DECODED = TINY | {
    "plane": lambda: PRM(3, 2, 2),
    "even distance": lambda: PRM(3, 2, 2).shortened([0]),
    "Hamming": lambda: W(codes.HammingCode(GF(2), 3)),
    "quaternary plane": lambda: PRM(4, 2, 4),
}


def outcome(method, *arguments):
    try:
        return method(*arguments)
    except (DecodingError, EncodingError) as error:
        return type(error), str(error)


@pytest.mark.parametrize("make", (TINY | LARGE).values(), ids=TINY | LARGE)
def test_membership_and_encoding(make):
    code = make()
    rows = code.generator_matrix()
    for _ in range(5):
        message = random_vector(code.base_field(), code.dimension())
        word, stray = code.encode(message), random_vector(code.base_field(), code.length())
        assert (word, code.unencode(word), word in code) == (message * rows, message, True)
        assert word.parent() is code.ambient_space()
        is_word = rows.stack(stray).rank() == rows.nrows()
        assert (stray in code) == is_word
        assert isinstance(outcome(code.unencode, stray), tuple) != is_word


@pytest.mark.parametrize("make", DECODED.values(), ids=DECODED)
def test_the_table_changes_no_result(make, monkeypatch):
    code, choose = make(), random.Random(0)
    field, n = code.base_field(), code.length()
    errors = [
        vector(field, n, {i: field.random_element() for i in choose.sample(range(n), weight)})
        for weight in (0, 1, 2, 2, 3, 3)
    ]
    words = [code.random_element() + error.dense_vector() for error in errors * 3]
    found = [outcome(code.decode_to_code, word) for word in words]
    assert syndrome_table(space_of(code)).radius == min(code.decoder().decoding_radius(), n)
    monkeypatch.setattr(products, "_LONGEST_CODE", 0)
    plain = make()
    assert found == [outcome(plain.decode_to_code, word) for word in words]
    assert syndrome_table(space_of(plain)).radius == -1


def test_no_matrix_for_one_call_for_a_long_code_or_beyond_the_limits():
    once, long, limited = PRM(7, 3, 5), PRM(23, 2, 20), PRM(7, 3, 9)
    assert once.random_element() in once
    assert all(long.encode(long.unencode(long.random_element())) in long for _ in range(5))
    with limits.set_to(memory=10**6):
        assert all(limited.random_element() in limited for _ in range(5))
        with pytest.raises(LimitError):
            limited.generator_matrix()
    for code in (once, long, limited):
        assert not space_of(code).has_matrix
        assert not space_of(code).dual.has_matrix
