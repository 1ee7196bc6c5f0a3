"""Our codes among Sage's: the stock faults are absent, and the inherited methods work."""

import by_hand
import pytest
from by_hand import GF9_UNUSUAL
from sage.all import GF, codes, matrix, vector
from sage.all import TestSuite as SageSuite
from sage.coding.linear_code import LinearCode

import sage_prmhull
from sage_prmhull import PRM, ProjectiveReedMullerCode, limits

KINDS = {
    "code": lambda: PRM(4, 2, 2),
    "unusual field": lambda: PRM(GF9_UNUSUAL, 1, 2, "last"),
    "binary": lambda: PRM(2, 3, 2),
    "whole space": lambda: PRM(3, 1, 3),
    "dual": lambda: PRM(5, 1, 1).dual_code(),
    "augmented dual": lambda: PRM(3, 2, 2).dual_code(),
    "zero dual": lambda: PRM(3, 1, 3).dual_code(),
    "hull": lambda: PRM(4, 2, 2).hull(),
    "zero hull": lambda: PRM(4, 1, 3).hull(),
    "dual of a hull": lambda: PRM(5, 1, 1).hull().dual_code(),
    "dual of a zero hull": lambda: PRM(3, 1, 2).hull().dual_code(),
    "relative hull": lambda: PRM(3, 2, 2).relative_hull(PRM(3, 2, 1)),
    "Hermitian hull": lambda: PRM(4, 2, 1).hermitian_hull(),
    "scaled": lambda: PRM(5, 1, 2).with_hull_dimension(1),
}


@pytest.fixture(params=KINDS)
def code(request):
    return KINDS[request.param]()


def plain(code):
    return LinearCode(code.generator_matrix())


def test_test_suite(code):
    SageSuite(code).run(raise_on_failure=True, max_runs=30)


def test_test_suite_with_too_many_words_to_list():
    code = PRM(5, 3, 5)
    for member in (code, code.dual_code(), code.hull()):
        SageSuite(member).run(raise_on_failure=True, max_runs=30)


def test_encoders_and_decoder_pass_the_test_suite():
    code = PRM(3, 2, 1)
    for part in [*map(code.encoder, code.encoders_available()), code.decoder()]:
        SageSuite(part).run(raise_on_failure=True)


def test_equality_is_symmetric_and_keeps_hashing(code):
    if code.dimension():
        assert code == plain(code)
        assert plain(code) == code
        assert (code != plain(code), plain(code) != code) == (False, False)
    other = LinearCode(matrix([code.ambient_space().gen(0)]))
    assert code != other
    assert other != code
    assert {code: 1}[code.dual_code().dual_code()] == 1


def test_self_dual_is_right():
    code = PRM(5, 1, 2)
    assert by_hand.dual(by_hand.basis(5, 1, 2)) == by_hand.basis(5, 1, 2)
    assert code.is_self_dual()
    assert code.dual_code().is_self_dual()
    assert not code.with_hull_dimension(2).is_self_dual()


def test_zero_code_behaves_like_any_other():
    zero = PRM(GF9_UNUSUAL, 1, 8).hull()
    word = vector(GF9_UNUSUAL, 10)
    assert zero.list() == list(zero) == [zero[0]] == [zero.random_element()] == [word]
    assert zero.weight_distribution() == [1] + [0] * 10
    assert (zero.cardinality(), zero.minimum_distance(), zero.basis()) == (1, 0, [])
    assert zero.parity_check_matrix().rank() == 10
    assert zero.unencode(zero.encode(vector(GF9_UNUSUAL, 0))) == vector(GF9_UNUSUAL, 0)
    assert zero.decode_to_code(vector(GF9_UNUSUAL, [1] * 10), "NearestNeighbor") == word


def test_weights_against_enumeration(code):
    expected = by_hand.weights(code.generator_matrix())
    assert code.weight_distribution() == code.spectrum() == expected
    assert code.weight_distribution("gap") == expected
    assert code.support() == [w for w, count in enumerate(expected) if count]
    assert code.weight_enumerator(bivariate=False).padded_list(len(expected)) == expected
    assert len(code.list()) == len(code) == sum(expected)


def test_weights_beyond_one_table():
    code = PRM(5, 2, 3)
    assert code.weight_distribution() == plain(code).weight_distribution()


def test_weights_over_a_field_that_gap_refuses():
    code = PRM(257, 1, 1)
    assert code.minimum_distance() == 257
    # Every nonzero linear form vanishes at one point of the line.
    assert code.weight_distribution() == [1] + [0] * 256 + [257**2 - 1, 0]
    assert code.hull().weight_distribution() == [1] + [0] * 256 + [256, 0]
    assert code.dual_code().support()[:2] == [0, 3]


def test_callers_cannot_corrupt_caches():
    code = PRM(4, 2, 2)
    for query in (code.weight_distribution, code.support, code.list):
        before = list(query())
        query().clear()
        assert query() == before
    for query in (code.points, code.representatives, code.monomials, code.hull_basis):
        assert isinstance(query(), tuple)
    matrices = [code.generator_matrix(), code.parity_check_matrix(), code.support_block()]
    matrices += [code.hull().generator_matrix(), code.principal_block(), code.gram_matrix()]
    assert all(rows.is_immutable() for rows in matrices)
    assert all(row.is_immutable() for row in code.gens())


def test_dual_remembers_its_family():
    assert PRM(5, 2, 3).dual_code().order() == 5
    assert PRM(5, 2, 4).dual_code().dual_code().order() == 4


def test_sage_registries_are_untouched():
    PRM(2, 2, 1).decoder()
    stock = codes.HammingCode(GF(2), 3).dual_code()
    assert "Multistage" not in stock.decoders_available()
    for registry in (stock.encoders_available(True), stock.decoders_available(True)):
        assert all(cls.__module__.startswith("sage.") for cls in registry.values())


def test_punctured_shortened_and_extended(code):
    rows = code.generator_matrix()
    assert by_hand.words_of(code.punctured([1])) == by_hand.echelon(rows.delete_columns([1]))
    vanishing = rows[:, 1].T.right_kernel_matrix() * rows
    assert by_hand.words_of(code.shortened([1])) == by_hand.echelon(vanishing.delete_columns([1]))
    extended = code.extended_code().generator_matrix()
    assert extended[:, :-1] == rows
    assert not any(sum(row) for row in extended)


def test_standard_form_and_systematic_encoder(code):
    k, rows = code.dimension(), code.generator_matrix()
    assert code.generator_matrix("Systematic") == by_hand.echelon(rows)
    standard, _ = code.standard_form()
    assert standard.systematic_generator_matrix()[:, :k] == matrix.identity(k)
    message = (code.base_field() ** k).random_element()
    word = code.encode(message, "Systematic")
    assert [word[i] for i in code.information_set()] == list(message)


def test_subfield_subcode():
    for code in (PRM(4, 2, 3), PRM(4, 2, 2).hull(), PRM(4, 2, 3).dual_code()):
        subcode = codes.SubfieldSubcode(code, GF(2))
        expected = codes.SubfieldSubcode(plain(code), GF(2))
        assert subcode.dimension() > 0
        assert subcode.generator_matrix() == expected.generator_matrix()


def test_systematic_encoder_survives_a_refusal():
    code = PRM(5, 2, 3)
    for _ in range(3):
        with limits.set_to(memory=1), pytest.raises(ValueError, match="above the limit"):
            code.systematic_generator_matrix()
    assert code.systematic_generator_matrix() == by_hand.basis(5, 2, 3)


def test_a_subclass_of_the_user_takes_no_place_of_ours():
    seen = []

    class Noting:
        def __init_subclass__(cls):
            seen.append(cls.__name__)

    class Mine(ProjectiveReedMullerCode, Noting):
        pass

    assert "Mine" in seen
    assert Mine(GF(5), 3, 2).verify_hull()
    assert not isinstance(Mine(GF(5), 3, 2).dual_code(), Mine)


@pytest.mark.parametrize("kind", ["encoder", "decoder"])
def test_a_coder_is_registered_for_one_class_as_in_sage(kind, monkeypatch):
    earlier, coder = PRM(3, 1, 1), type(getattr(PRM(3, 1, 1), kind)())
    coder = coder if kind == "decoder" else sage_prmhull.VectorEncoder
    monkeypatch.setitem(
        getattr(sage_prmhull.ProjectiveReedMullerCode, f"_registered_{kind}s"), "X", coder
    )
    for code in (earlier, PRM(5, 1, 2)):
        assert isinstance(getattr(code, kind)("X"), coder)
    others = (
        codes.LinearCode(earlier.generator_matrix()),
        earlier.punctured([0]),
        PRM(4, 1, 1).hull(),
    )
    assert not any("X" in getattr(other, f"{kind}s_available")() for other in others)
    assert earlier.decoders_available(True)["Syndrome"] is sage_prmhull.SyndromeDecoder
