"""Encoding and decoding of every kind of derived code."""

import random
from functools import cache

import by_hand
import pytest
from by_hand import DATA
from kinds import LARGE
from sage.all import GF, channels, codes, load, vector
from sage.coding.decoder import DecodingError
from sage.coding.encoder import EncodingError

from sage_prmhull import PRM, OriginalCodeDecoder, limits


@cache
def large(name):
    return LARGE[name]()


@pytest.fixture(params=LARGE)
def code(request):
    return large(request.param)


def damaged(word, errors, erasures, choose):
    """Return a received word and its erasure vector; erased places hold anything."""
    field, received = word.base_ring(), list(word)
    places = choose.sample(range(len(word)), int(errors + erasures))
    for count, place in enumerate(places):
        received[place] += choose.choice([x for x in field if x or count >= errors])
    return vector(received), vector(GF(2), [i in places[errors:] for i in range(len(word))])


def test_words_follow_the_generator_matrix(code):
    rows, field = code.generator_matrix(), code.base_field()
    space, message = rows.row_space(), (field ** code.dimension()).random_element()
    word = code.encode(message)
    assert (word, code.unencode(word)) == (message * rows, message)
    assert code.encoder("Systematic").encode(message) == message * by_hand.echelon(rows)
    assert code.information_set() == rows.pivots()
    assert word in code
    assert code.random_element() in space
    outside = word + code.ambient_space().gen(len(word) // 2)
    assert outside not in code
    with pytest.raises(EncodingError):
        code.unencode(outside)
    dual = code.dual_code()
    assert (rows * dual.random_element()).is_zero()
    for other in (dual.random_element(), word, outside):
        assert (other in dual) == (rows * other).is_zero()


@pytest.mark.parametrize(("q", "m"), [(2, 4), (3, 3), (4, 2), (5, 2), (7, 1), (9, 1)])
def test_systematic_encoding_in_every_degree(q, m, normalization):
    for v in by_hand.degrees(q, m):
        primal, rows = PRM(q, m, v, normalization), by_hand.basis(q, m, v, normalization)
        for code, expected in ((primal, rows), (primal.dual_code(), by_hand.dual(rows))):
            message = (GF(q) ** code.dimension()).random_element()
            assert code.information_set() == expected.pivots()
            assert code.encode(message, "Systematic") == message * expected


def test_full_radius(code):
    choose, bound = random.Random(1), code.minimum_distance_bound()
    assert code.decoder().decoding_radius() == (bound - 1) // 2 > 0
    for _ in range(4):
        sent = code.random_element()
        received, _ = damaged(sent, (bound - 1) // 2, 0, choose)
        assert code.decode_to_code(received) == sent
        assert code.encode(code.decode_to_message(received)) == sent


def test_errors_and_erasures(code):
    choose, bound = random.Random(2), int(code.minimum_distance_bound())
    for erasures in {0, 1, 2, bound // 2, bound - 2, bound - 1}:
        sent, errors = code.random_element(), (bound - 1 - erasures) // 2
        assert code.decoder("ErrorErasure").decoding_radius(erasures) == errors
        assert code.decode_to_code(damaged(sent, errors, erasures, choose), "ErrorErasure") == sent
    with pytest.raises(DecodingError, match=f"with {bound} erasures"):
        code.decode_to_code(damaged(sent, 0, bound, choose), "ErrorErasure")


def test_beyond_the_radius_there_is_no_wrong_answer(code):
    choose, space = random.Random(3), code.generator_matrix().row_space()
    radius = code.decoder().decoding_radius()
    for errors in (radius + 1, code.length() // 2):
        received, marks = damaged(code.random_element(), errors, 0, choose)
        try:
            found = code.decode_to_code((received, marks), "ErrorErasure")
        except DecodingError:
            continue
        assert found in space
        assert (found - received).hamming_weight() <= radius


def test_radius_is_that_of_the_smallest_prm_code():
    expected = {
        "hull": PRM(7, 2, 4),
        "upper hull": PRM(8, 2, 5),
        "relative hull in the dual": PRM(7, 2, 5),
        "relative hull without the ones word": PRM(5, 3, 4),
        "Hermitian hull": PRM(9, 2, 5),
        "upper Hermitian hull": PRM(9, 2, 5),
        "dual of scaled": PRM(9, 2, 7),
    }
    for name, container in expected.items():
        assert large(name).decoder().decoding_radius() == container.decoder().decoding_radius()
    assert large("augmented dual").decoder().decoding_radius() == (8 - 1) // 2


@pytest.mark.parametrize(("q", "m"), [(2, 3), (3, 2), (4, 2), (5, 1)])
def test_erasures_on_the_support_of_a_lightest_word(q, m, normalization):
    choose = random.Random(4)
    for v in by_hand.degrees(q, m):
        primal = PRM(q, m, v, normalization)
        for code in (primal, primal.dual_code(), primal.hull(), primal.hull().dual_code()):
            sent, light = code.random_element(), code.minimum_weight_codeword()
            support = choose.sample(light.support(), len(light.support()))
            for erasures in range(len(support)):
                changed = support[: erasures + (len(support) - 1 - erasures) // 2]
                received = sent + vector(x * (i in changed) for i, x in enumerate(light))
                marks = [int(i in support[:erasures]) for i in range(len(sent))]
                assert code.decode_to_code((received, marks), "ErrorErasure") == sent


def test_sages_channel_and_sages_punctured_code():
    code = PRM(5, 2, 3).hull()
    sent, channel = code.random_element(), channels.ErrorErasureChannel(code.ambient_space(), 3, 8)
    decoder = code.decoder("ErrorErasure")
    assert decoder.input_space() == channel.output_space()
    assert decoder.decode_to_code(decoder.input_space()(channel(sent))) == sent
    assert "error-erasure" in decoder.decoder_type()
    assert codes.PuncturedCode(code, set(range(14))).decode_to_code(sent[14:]) == sent[14:]
    with pytest.raises(TypeError, match="r must be a pair of a word and an erasure vector"):
        decoder.decode_to_code(sent)
    with pytest.raises(ValueError, match="erasure vector must have length 31, got length 1"):
        decoder.decode_to_code((sent, [0]))


def test_small_codes_return_a_nearest_word():
    for code in (PRM(8, 1, 2).hull(), PRM(3, 2, 2).dual_code(), PRM(4, 2, 1).hull().dual_code()):
        leaders = code.generator_matrix().row_space() if code.dimension() < 8 else None
        for _ in range(5):
            word = code.ambient_space().random_element()
            found = code.decode_to_code(word)
            expected = (
                min((word - other).hamming_weight() for other in leaders)
                if leaders
                else (word - code.decode_to_code(word, "Syndrome")).hamming_weight()
            )
            assert (found in code, (word - found).hamming_weight()) == (True, expected)
        assert "complete" in code.decoder().decoder_type()


def test_options_of_sages_decoders_still_work():
    code = PRM(3, 2, 2)
    table, word = code.decoder("Syndrome"), code.random_element()
    for options in (
        {"strategy": "try-all"},
        {"original_decoder": table},
        {"decoder_name": "Syndrome"},
    ):
        decoder = type(code.punctured([0]).decoder())(code.punctured([0]), **options)
        assert decoder.decode_to_code(word[1:]) == word[1:]
    extended = code.extended_code()
    decoder = extended.decoder(original_decoder=table)
    assert decoder.original_decoder() is table
    assert all(
        decoder.decode_to_code(extended.ambient_space().random_element()) in extended
        for _ in range(9)
    )
    assert len(code.dual_code().decoder(maximum_error_weight=1).syndrome_table()) == 27


def test_the_syndrome_table_is_under_the_work_limit():
    with pytest.raises(ValueError, match=r"error patterns needs .*limits\.work"):
        PRM(8, 1, 2).hull().decoder("Syndrome")
    # Here all patterns up to the redundancy would be too many, but the table is full sooner.
    with limits.set_to(work=3 * 10**9):
        assert PRM(2, 4, 3).decoder("Syndrome").decoding_radius() == 3


def test_long_codes_need_no_matrix():
    code = PRM(16, 3, 20)
    scaled = code.with_hull_dimension(code.hull_dimension() - 2)
    members = [code.hull(), code.hermitian_hull(), PRM(16, 3, 15).dual_code(), scaled]
    members += [scaled.dual_code(), code.punctured([0, 7]), code.extended_code()]
    with limits.set_to(memory=10**8):
        for member in members:
            message = member.encoder().message_space().random_element()
            word = member.encode(message)
            assert member.unencode(word) == message
            assert word + member.ambient_space().gen(99) not in member
        for member in members[:5]:
            assert member.random_element() * member.dual_code().random_element() == 0


@by_hand.opens_stored_files
def test_released_message_maps_stay():
    stored = load(str(DATA / "format1" / "derived.sobj"))
    code = PRM(5, 1, 2)
    for old, message, word in stored["words"]:
        assert (old.encode(message), old.unencode(word)) == (word, message)
    fresh = [code.punctured([0]), code.extended_code()]
    for new, (_, message, word) in zip(fresh, stored["words"], strict=False):
        assert new.encode(message) == word
    for coder in stored["coders"]:
        zero = coder.code().zero()
        assert (
            coder.unencode(zero) if hasattr(coder, "unencode") else coder.decode_to_code(zero)
        ) == 0


@pytest.mark.parametrize("lost", [32, 33])
def test_puncturing_many_pivots(lost):
    code = PRM(4, 3, 4)
    removed = code.information_set()[:lost]
    rows = by_hand.echelon(code.generator_matrix().delete_columns(removed))
    punctured = code.punctured(removed)
    assert punctured.information_set() == rows.pivots()
    message = (GF(4) ** rows.nrows()).random_element()
    assert punctured.encode(message) == message * rows


def test_an_original_decoder_gets_the_punctured_positions_as_erasures():
    code = PRM(5, 2, 3)
    original = code.decoder("ErrorErasure")
    punctured = code.punctured([0, 1])
    decoder = punctured.decoder("OriginalCode", original_decoder=original)
    sent = punctured.random_element()
    received, _ = damaged(sent, 6, 0, random.Random(0))
    assert decoder._beyond_the_radius(received, None) == sent
    with pytest.raises(TypeError, match="original_decoder must be a decoder, got 5"):
        OriginalCodeDecoder(punctured, original_decoder=5)
    with pytest.raises(ValueError, match="must decode the original code"):
        punctured.decoder("OriginalCode", original_decoder=PRM(5, 2, 2).decoder())


def test_equal_coders_have_equal_hashes():
    for name in ("encoder", "decoder"):
        coders = [getattr(PRM(3, 2, v), name)() for v in (1, 1, 2)]
        assert len(set(coders)) == 2
