"""Results that once depended on chance, on a field's name, or on what a caller did with them."""

import by_hand
import kinds
import pytest
from by_hand import GF9_UNUSUAL
from sage.all import (
    GF,
    LinearCode,
    MatrixSpace,
    codes,
    dumps,
    loads,
    matrix,
    random_matrix,
    random_vector,
)
from sage.coding.decoder import DecodingError
from sage.coding.information_set_decoder import InformationSetAlgorithm
from sage.structure.element import Matrix, Vector

from sage_prmhull import PRM, LimitError, limits
from sage_prmhull import LinearCodeWithHull as W
from sage_prmhull._arrays import congruence


@pytest.mark.parametrize("q", [257**2, 3**11, 2**17, 2**61 - 1])
def test_a_seed_gives_one_embedding_in_a_field_of_pari(q):
    rows = [[1, 0, GF(q).gen() + 1], [0, 1, 1]]
    made = [W(rows, q).shortest_embedding(seed=1) for _ in range(12)]
    made += [loads(dumps(made[0])) for _ in range(4)]
    assert len({code.generator_matrix() for code in made}) == 1
    assert (made[0].generator_matrix() * made[0].generator_matrix().T).is_zero()


@pytest.mark.parametrize("h", [0, 2])
def test_draws_that_never_succeed_end(h, monkeypatch):
    monkeypatch.setattr(congruence.Draws, "entries", lambda self, n: self._arrays.zeros(n))
    with pytest.raises(RuntimeError, match="none of 1000 random draws"):
        W([[1, 1, 1, 0], [0, 0, 0, 1]], 3).shortest_embedding(h).generator_matrix()


@pytest.mark.parametrize("method", ["is_subcode", "is_permutation_equivalent", "__add__"])
def test_codes_over_two_fields_of_one_size_are_not_compared(method):
    with pytest.raises(ValueError, match="another field of that size"):
        getattr(PRM(4, 2, 1), method)(PRM(GF(4, "a"), 2, 1))


def test_a_code_lies_in_one_over_an_extension_only_by_a_known_embedding():
    ones = {name: W([[1, 1]], field) for name, field in enumerate([2, 4, 16, GF(16, "b"), 3])}
    assert [ones[0].is_subcode(other) for other in ones.values()] == [True] * 4 + [False]
    assert ones[1].is_subcode(ones[2])
    with pytest.raises(ValueError, match="other must be a code over"):
        ones[1].is_subcode(ones[3])


def spoil(value):
    """Change whatever can be changed in a result."""
    if isinstance(value, Vector | Matrix) and value.is_mutable() and value.list():
        value[(0, 0) if isinstance(value, Matrix) else 0] += 1
    elif isinstance(value, list | tuple):
        for item in value:
            spoil(item)
    if type(value) in (list, set, dict):
        value.clear()


@pytest.mark.parametrize("name", ["quaternary", "dual of a hull", "wrapped matrix", "punctured"])
def test_changing_a_result_changes_no_later_one(name):
    code = kinds.TINY[name]()
    for owner in (code, code.quantum_code(), code.encoder(), code.decoder("Syndrome")):
        results = by_hand.results_without_arguments(owner)
        before = {key: repr(value) for key, value in results.items() if "random" not in key}
        for value in results.values():
            spoil(value)
        after = by_hand.results_without_arguments(owner)
        assert [
            key for key in before if repr(after[key]) != before[key] and " at 0x" not in before[key]
        ] == []


def test_information_set_decoding_ends_on_a_word_beyond_its_radius():
    code = W(random_matrix(GF(2), 30, 70))
    sent, far = code.random_element(), random_vector(GF(2), 70)
    near = sent + matrix(GF(2), [[1] * 7 + [0] * 63])[0]
    decoder = code.decoder("InformationSet", 7)
    found = decoder.decode_to_code(near)
    assert found in code.generator_matrix().row_space()
    assert (found - near).hamming_weight() <= 7
    assert code.decode_to_code(sent, "InformationSet", (2, 3)) == sent
    with pytest.raises(DecodingError, match="within distance 7"):
        decoder.decode_to_code(far)
    long = W(random_matrix(GF(2), 100, 300))
    with limits.set_to(work=10**8), pytest.raises(LimitError):
        long.decode_to_code(random_vector(GF(2), 300), "InformationSet", 30)


def test_a_decoding_algorithm_of_the_user_runs_within_the_limit():
    class Stubborn(InformationSetAlgorithm):
        def decode(self, word):
            while word[0]:
                pass
            return 0 * word

    code = PRM(2, 2, 1)
    decoder = code.decoder("InformationSet", 1, algorithm=Stubborn(code, (0, 1), "stubborn"))
    assert decoder.decode_to_code([0, 1, 0, 0, 0, 0, 0]).is_zero()
    with limits.set_to(work=10**8), pytest.raises(LimitError):
        decoder.decode_to_code([1, 0, 0, 0, 0, 0, 0])


def test_a_limit_raises_its_own_error_and_a_bad_argument_does_not():
    with pytest.raises(LimitError, match="above the limit") as refused:
        PRM(31, 4, 40).generator_matrix()
    with pytest.raises(ValueError, match="q must be") as bad:
        PRM(6, 1, 1)
    assert isinstance(loads(dumps(refused.value)), ValueError)
    assert bad.type is ValueError


@pytest.mark.parametrize(
    "field", [GF9_UNUSUAL, GF(25, "b", modulus=[1, 1, 1]), GF(9, "c", impl="pari_ffelt")]
)
def test_hulls_over_fields_that_meataxe_misreads(field):
    """The expected values take no matrix, so they hold where MeatAxe is installed too."""
    for x in field:
        assert W([[1, x]], field).hull_dimension() == (1 + x * x == 0)
    code = PRM(field, 1, 3)
    hull = code.hull().generator_matrix()
    assert hull.nrows() == code.hull_dimension() > 0
    assert not any(x.dot_product(y) for x in hull for y in code.generator_matrix())
    assert (hull * code.generator_matrix().T).is_zero()
    assert code.verify_hull()
    assert W(codes.GeneralizedReedSolomonCode(field.list(), 3)).is_self_orthogonal()


def test_a_users_matrix_is_read_unless_meataxe_has_reduced_it():
    a = GF9_UNUSUAL.gen()
    rows = MatrixSpace(GF9_UNUSUAL, 1, 2, implementation=type(matrix(GF(9), 1)))([a, -1])
    assert W(rows).hull_dimension() == W(rows.sparse_matrix()).hull_dimension() == 1
    if "gfpn" in type(rows).__name__:
        with pytest.raises(ValueError, match="must not come from Sage's MeatAxe"):
            W(LinearCode(rows))
    else:
        assert W(LinearCode(rows)) == W(rows)


def test_a_huge_collection_of_positions_is_refused():
    with pytest.raises(ValueError, match="must be at most 30"):
        PRM(5, 2, 3).punctured(range(10**12))
    huge = PRM(101, 20, 3)
    for call in (huge.punctured, huge.shortened, huge.is_information_set):
        for count in (10**12, 10**30):
            with pytest.raises(ValueError, match=r"a list of .* positions"):
                call(range(count))
