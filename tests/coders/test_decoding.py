"""The default decoder, within and beyond its radius."""

import random
from itertools import combinations, product

import by_hand
import pytest
from by_hand import GF8_UNUSUAL, GF9_UNUSUAL
from sage.all import channels, matrix, vector
from sage.coding.decoder import DecodingError

from sage_prmhull import PRM

LARGER = [
    (7, 3, 4),
    (16, 2, 8),
    (2, 6, 3),
    (3, 4, 4),
    (4, 3, 5),
    (5, 3, 4),
    (5, 3, 8),
    (101, 1, 30),
]
LARGER += [(GF9_UNUSUAL, 2, 8), (GF8_UNUSUAL, 2, 10), (3, 5, 2), (7, 2, 0)]


def with_errors(word, places, choose):
    nonzero, received = [x for x in word.base_ring() if x], list(word)
    for place in places:
        received[place] += choose.choice(nonzero)
    return vector(received)


def decoded(code, word):
    try:
        return code.decode_to_code(word)
    except DecodingError:
        return None


@pytest.mark.parametrize(
    ("q", "m", "v"), [(2, 2, 1), (2, 3, 1), (2, 3, 2), (3, 2, 2), (3, 2, 3), (4, 2, 4), (5, 1, 1)]
)
def test_all_patterns_up_to_the_radius(q, m, v, normalization):
    code = PRM(q, m, v, normalization)
    sent, nonzero = code.random_element(), [x for x in code.base_field() if x]
    for weight in range(code.decoder().decoding_radius() + 1):
        for places in combinations(range(code.length()), weight):
            for values in product(nonzero, repeat=weight):
                error = vector(code.base_field(), len(sent), dict(zip(places, values, strict=True)))
                received = sent + error.dense_vector()
                assert code.decode_to_code(received) == sent


@pytest.mark.parametrize(("q", "m"), [(2, 1), (2, 2), (3, 1), (4, 1)])
def test_every_received_word_against_the_nearest_neighbour(q, m, normalization):
    for v in by_hand.degrees(q, m)[:-1]:
        code = PRM(q, m, v, normalization)
        if code.cardinality() > 128:
            continue
        radius = (by_hand.distance(by_hand.basis(q, m, v, normalization)) - 1) // 2
        assert code.decoder().decoding_radius() == radius
        for word in code.ambient_space():
            nearest = code.decode_to_code(word, "NearestNeighbor")
            within = (nearest - word).hamming_weight() <= radius
            assert decoded(code, word) == (nearest if within else None)


@pytest.mark.parametrize(("q", "m"), [(2, 4), (3, 3), (4, 2), (5, 2), (7, 2), (8, 1)])
def test_every_degree_at_the_full_radius(q, m, normalization):
    choose = random.Random(6)
    for v in by_hand.degrees(q, m):
        code = PRM(q, m, v, normalization)
        for _ in range(5):
            sent = code.random_element()
            places = choose.sample(range(len(sent)), int(code.decoder().decoding_radius()))
            assert code.decode_to_code(with_errors(sent, places, choose)) == sent


@pytest.mark.parametrize(("q", "m", "v"), LARGER, ids=str)
def test_random_and_hard_patterns(q, m, v, normalization):
    code, choose = PRM(q, m, v, normalization), random.Random(7)
    radius, sent = int(code.decoder().decoding_radius()), code.random_element()
    points, n = matrix(code.representatives()), len(sent)
    hyperplane = vector(code.base_field(), [1] * (m + 1))
    preferences = [[0] * n, points * hyperplane, points.column(0), points.column(m), range(n)]
    preferences += [range(n, 0, -1), [row.hamming_weight() for row in points]]
    for preference in preferences:
        # Fill the preferred places (a hyperplane, infinity, one end) first, then go on at random.
        rank = [x if isinstance(x, int) else bool(x) for x in preference]
        places = sorted(choose.sample(range(n), n), key=rank.__getitem__)[:radius]
        assert code.decode_to_code(with_errors(sent, places, choose)) == sent
        inside = [place for place in places if not rank[place]]
        assert code.decode_to_code(with_errors(sent, inside, choose)) == sent


@pytest.mark.parametrize(("q", "m", "v"), LARGER, ids=str)
def test_errors_towards_a_nearest_codeword(q, m, v, normalization):
    code, choose = PRM(q, m, v, normalization), random.Random(8)
    radius, sent = int(code.decoder().decoding_radius()), code.random_element()
    lightest = code.minimum_weight_codeword()
    form = code.unencode(lightest, "EvaluationPolynomial")
    # Reversing the variables moves the support across the decoder's lines.
    reversed_word = code.evaluate(form(*form.parent().gens()[::-1]))
    assert reversed_word.hamming_weight() == lightest.hamming_weight()
    for light in (lightest, reversed_word):
        support = light.support()
        for order in (support, support[::-1], choose.sample(support, len(support))):
            for count in (radius, radius + 1):
                half = set(order[:count])
                received = sent + vector(x if i in half else 0 * x for i, x in enumerate(light))
                beyond = sent + light if len(support) - count <= radius else None
                assert decoded(code, received) == (sent if count == radius else beyond)


@pytest.mark.parametrize(("q", "m", "v"), LARGER, ids=str)
def test_beyond_the_radius_there_is_no_wrong_answer(q, m, v):
    code, choose = PRM(q, m, v), random.Random(9)
    radius, n = int(code.decoder().decoding_radius()), int(code.length())
    for weight in (radius + 1, radius + 2, (n + radius) // 2, n):
        received = with_errors(code.random_element(), choose.sample(range(n), weight), choose)
        found = decoded(code, received)
        assert found is None or (found in code and (found - received).hamming_weight() <= radius)


def test_channel_and_message():
    code = PRM(4, 3, 3)
    message = code.encoder().message_space().random_element()
    channel = channels.StaticErrorRateChannel(
        code.ambient_space(), code.decoder().decoding_radius()
    )
    received = channel(code.encode(message))
    before = list(received)
    assert code.decode_to_message(received) == code.decoder().decode_to_message(received) == message
    assert list(received) == before


def test_generic_decoders_stay_available():
    code = PRM(3, 2, 2)
    sent = code.random_element()
    received = with_errors(sent, [0, 5], random.Random(10))
    assert code.decode_to_code(received, "Syndrome", maximum_error_weight=2) == sent
    assert code.decode_to_code(received, "NearestNeighbor") == sent
    assert code.decode_to_code(received, "InformationSet", 2) == sent
