"""Every method that our codes inherit from Sage, against its definition by brute force."""

import random
from collections import Counter
from functools import cache
from itertools import combinations, permutations, product
from math import factorial, gcd, prod

import by_hand
import pytest
from by_hand import GF8_UNUSUAL, GF9_UNUSUAL
from kinds import TINY
from sage.all import (
    GF,
    QQ,
    Permutation,
    PolynomialRing,
    QQbar,
    SymmetricGroup,
    codes,
    matrix,
    vector,
)
from sage.coding.decoder import DecodingError
from sage.coding.linear_code import LinearCode

from sage_prmhull import PRM, SyndromeDecoder, SystematicEncoder, limits

#: Ours, or Sage's and checked below.
CHECKED = """
    add_decoder add_encoder ambient_space an_element assmus_mattson_designs automorphism_group_gens
    base_field basis binomial_moment canonical_representative cardinality characteristic
    characteristic_polynomial chinen_polynomial construction_x cosetGraph covering_radius
    decode_to_code decode_to_message decoder decoders_available dimension direct_sum divisor
    dual_code encode encoder encoders_available extended_code from_vector galois_closure
    generator_matrix gens genus information_set intersection is_empty is_finite is_galois_closed
    is_information_set is_permutation_automorphism is_permutation_equivalent is_projective
    is_self_dual is_self_orthogonal is_subcode juxtapose length linear_combination list metric
    minimum_distance module_composition_factors monomial parity_check_matrix
    permutation_automorphism_group permuted_code product_code punctured random_element rank rate
    redundancy_matrix relative_distance shortened some_elements spectrum standard_form sum
    sum_of_monomials sum_of_terms support syndrome systematic_generator_matrix term u_u_plus_v_code
    unencode weight_distribution weight_enumerator zero zeta_function zeta_polynomial original_code
    punctured_positions structured_representation
"""
REFUSED = """
    CartesianProduct addition_table annihilator annihilator_basis echelon_form hom invariant_module
    objgen quotient quotient_module submodule tensor tensor_square twisted_invariant_module
"""
#: What any Sage parent or module has, and which says nothing about the words.
FRAMEWORK = """
    Element Hom algebra base base_extend base_ring cartesian_product categories category change_ring
    coerce coerce_embedding coerce_map_from construction convert_map_from dump dumps element_class
    endomorphism_ring facade_for gens_dict gens_dict_recursive get_action get_custom_name
    has_coerce_map_from inject_variables is_exact is_parent_of latex_name latex_variable_names
    module_morphism monomial_or_zero_if_none objgens parent register_action register_coercion
    register_conversion register_embedding rename reset_name save summation
    summation_from_element_class_add variable_name variable_names
"""


@cache
def tiny(name):
    return TINY[name]()


@pytest.fixture(params=TINY)
def code(request):
    return tiny(request.param)


def span(rows):
    field = rows.base_ring()
    messages = product(field, repeat=rows.nrows())
    return {tuple((matrix(field, 1, rows.nrows(), message) * rows).list()) for message in messages}


def words(code):
    return span(code.generator_matrix())


def vectors(code):
    return product(code.base_field(), repeat=code.length())


def weight(word):
    return sum(map(bool, word))


def dual_words(code):
    return span(by_hand.dual(code.generator_matrix()))


def least_weight(some_words):
    return min(set(map(weight, some_words)) - {0}, default=0)


def moved(some_words, order):
    return {tuple(word[i] for i in order) for word in some_words}


def orders_onto(code, target):
    rows = [tuple(row) for row in code.generator_matrix()]
    return [order for order in permutations(range(code.length())) if moved(rows, order) <= target]


def test_every_public_method_of_sage_is_classified():
    stock = LinearCode(matrix(GF(3), [[1, 1]]))
    members = stock, codes.PuncturedCode(stock, 0), codes.ExtendedCode(stock)
    public = {name for member in members for name in dir(member) if not name.startswith("_")}
    assert public - {*(CHECKED + REFUSED + FRAMEWORK).split()} == set()


@pytest.mark.parametrize("name", REFUSED.split())
def test_module_methods_refuse_with_the_cause(name):
    with pytest.raises(NotImplementedError, match=f"{name}.. is not available.*row_space"):
        getattr(PRM(3, 1, 1), name)([])


def test_words_and_parameters(code):
    all_words, field, n = words(code), code.base_field(), code.length()
    k, d = code.generator_matrix().nrows(), least_weight(all_words)
    assert len(all_words) == field.order() ** k == code.cardinality()
    assert Counter(map(tuple, code.list())) == Counter(all_words)
    assert {tuple(code[i]) for i in range(len(all_words))} == all_words
    assert {word for word in vectors(code) if vector(field, word) in code} == all_words
    samples = [code.zero(), code.an_element(), code.random_element(), *code.some_elements()]
    assert set(map(tuple, samples)) <= all_words
    assert (code.dimension(), code.rate() * n) == (k, k)
    assert by_hand.IS_OLD_SAGE or code.rank() == k
    assert (code.minimum_distance(), code.relative_distance() * n) == (d, d)
    assert code.minimum_distance("gap") == code.minimum_distance("guava") == d
    assert code.minimum_distance_bound() == code.minimum_weight_codeword().hamming_weight() == d
    assert tuple(code.minimum_weight_codeword()) in all_words
    assert (code.genus(), code.characteristic()) == (n + 1 - k - d, field.characteristic())
    assert (code.is_finite(), code.is_empty(), code.metric()) == (True, False, "Hamming")
    assert code.ambient_space() == field**n
    assert list(code.gens()) == list(code.basis()) == code.generator_matrix().rows()


def test_linear_combinations():
    code = PRM(4, 1, 1)
    (x, y), c = code.generator_matrix().rows(), code.base_field().gen()
    assert code.monomial(1) == code.sum_of_monomials([1]) == y
    assert code.term(0, c) == code.sum_of_terms([(0, c)]) == c * x
    assert code.sum([x, y]) == x + y
    assert code.linear_combination([(x, c), (y, 1)]) == c * x + y
    assert code.from_vector(vector([c, 1])) == c * x + y


def test_duality(code):
    all_words, orthogonal, field = words(code), dual_words(code), code.base_field()
    assert words(code.dual_code()) == span(code.parity_check_matrix()) == orthogonal
    assert code.parity_check_matrix().nrows() == code.length() - code.dimension()
    assert code.is_self_dual() == (all_words == orthogonal)
    assert code.is_self_orthogonal() == (all_words <= orthogonal)
    assert words(code.intersection(code.dual_code())) == all_words & orthogonal
    for word in random.Random(0).sample(list(vectors(code)), 20):
        assert code.syndrome(vector(field, word)).is_zero() == (word in all_words)
    assert code.is_projective() == (least_weight(orthogonal) not in (1, 2))


def test_weights(code):
    counts, n, q = Counter(map(weight, words(code))), code.length(), code.base_field().order()
    expected = [counts[w] for w in range(n + 1)]
    assert code.weight_distribution() == code.spectrum() == expected
    for algorithm in ["gap", "leon"] + ["binary"] * (q == 2):
        assert code.weight_distribution(algorithm) == expected
    assert (code.support(), code.divisor()) == (sorted(counts), gcd(*counts) or 1)
    x, y = code.weight_enumerator("s,t").parent().gens()
    assert code.weight_enumerator("s,t") == sum(c * x**w * y ** (n - w) for w, c in counts.items())
    assert code.weight_enumerator(bivariate=False).padded_list(n + 1) == expected
    dual_weights = set(map(weight, dual_words(code))) - {0}
    for point in (0, 2, 7):
        product_form = prod(1 - QQ(point) / w for w in dual_weights)
        assert (code.characteristic_polynomial() + 0 * QQ["x"].gen())(point) == (
            q ** (n - code.dimension()) * product_form
        )


def test_binomial_moments(code):
    supports = [{i for i, x in enumerate(word) if x} for word in words(code) if any(word)]
    for size in range(code.length() + 2):
        subsets = map(set, combinations(range(code.length()), size))
        inside = sum(support <= subset for subset in subsets for support in supports)
        assert code.binomial_moment(size) * (code.base_field().order() - 1) == inside


def zeta_by_definition(some_words, q):
    """Solve Duursma's identity for the weight enumerator."""
    n, d = len(next(iter(some_words))), least_weight(some_words)
    ring = PolynomialRing(QQ, "x,y,T")
    x, y, T = ring.gens()
    target = (sum(x ** (n - weight(w)) * y ** weight(w) for w in some_words) - x**n) / (q - 1)
    series = sum((q ** (i + 1) - 1) // (q - 1) * T**i for i in range(n + 1))
    series *= (y * (1 - T) + x * T) ** n
    columns = [series.coefficient({T: n - d - i}) for i in range(n - d + 1)]
    basis = [x**j * y ** (n - j) for j in range(n + 1)]
    system = matrix(QQ, [[f.monomial_coefficient(b) for f in columns] for b in basis])
    return QQ["T"](list(system.solve_right(vector(map(ring(target).monomial_coefficient, basis)))))


def test_zeta(code):
    q, n, k = code.base_field().order(), code.length(), code.dimension()
    if k == 0:
        with pytest.raises(ValueError, match="needs a nonzero code"):
            code.zeta_function()
        return
    P, T = zeta_by_definition(words(code), q), QQ["T"].gen()
    assert code.zeta_polynomial() == P
    assert code.zeta_function() == P / ((1 - T) * (1 - q * T))
    assert code.zeta_function("u").parent().variable_name() == "u"
    d, dual_d = least_weight(words(code)), least_weight(dual_words(code))
    if min(d, dual_d) < 2:
        with pytest.raises(ValueError, match="must exceed 1"):
            code.chinen_polynomial()
        return
    root, t = QQbar(q).sqrt(), QQ(3)
    mirror = root ** (n + 2 - 2 * d) * P(1 / (q * t)) * t ** (n + 2 - 2 * d)
    expected = t ** max(0, d - dual_d) * (P(t) + mirror) / (1 + root ** (2 * k - n))
    assert QQbar(code.chinen_polynomial()(t=t)) == expected


def test_designs(code):
    for t in (1, 2):
        claims = code.assmus_mattson_designs(t)
        for designs, some_words in zip(
            claims[3::4] if claims else (), (words(code), dual_words(code)), strict=False
        ):
            for _, (n, size, count) in designs:
                blocks = [word for word in some_words if weight(word) == size]
                for subset in combinations(range(n), t):
                    assert sum(all(word[i] for i in subset) for word in blocks) == count


def test_cosets(code):
    field, checks, leaders = code.base_field(), by_hand.dual(code.generator_matrix()), {}
    for word in sorted(vectors(code), key=weight):
        leaders.setdefault(tuple(checks * vector(field, word)), weight(word))
    assert code.covering_radius() == max(leaders.values())
    graph = code.cosetGraph()
    start = next(iter(graph))
    assert Counter(graph.shortest_path_lengths(start).values()) == Counter(leaders.values())
    assert set(graph.degree()) == {Counter(leaders.values())[1]}


def test_every_decoder_finds_a_near_word(code):
    field, all_words = code.base_field(), words(code)
    radius = (least_weight(all_words) - 1) // 2 if code.dimension() else code.length()
    for word in random.Random(1).sample(list(vectors(code)), 25):
        received = vector(field, word)
        least = min(weight(received - vector(field, other)) for other in all_words)
        names = [(), ("Syndrome",), ("NearestNeighbor",), ("InformationSet", radius)]
        for options in names:
            is_bounded = len(options) == 2 or (not options and hasattr(code, "normalization"))
            if is_bounded and least > radius:
                with pytest.raises(DecodingError):
                    code.decode_to_code(received, *options)
                continue
            found = code.decode_to_code(received, *options)
            assert (tuple(found) in all_words, weight(found - received)) == (True, least)
            assert code.encode(code.decode_to_message(received, *options)) in code


def test_information_sets_and_encoders(code):
    rows, n, k, field = code.generator_matrix(), code.length(), code.dimension(), code.base_field()
    subsets = list(combinations(range(n), k))
    good = [places for places in subsets if len(moved(words(code), places)) == code.cardinality()]
    assert [places for places in subsets if code.is_information_set(places)] == good
    assert not any(map(code.is_information_set, [(*good[0], 0), [n] * max(k, 1)]))
    assert code.is_information_set([]) == (k == 0)
    assert code.information_set() == good[0]
    assert code.redundancy_matrix() == by_hand.echelon(rows).delete_columns(good[0])
    message = (field**k).random_element()
    for name in set(code.encoders_available()) - {"EvaluationPolynomial"}:
        word = code.encoder(name).encode(message)
        assert (word, code.unencode(word, name)) == (message * code.generator_matrix(name), message)
    assert code(message) == code.encode(message) == message * rows or k == n
    for places in (good[0], good[-1][::-1]):
        systematic = code.systematic_generator_matrix(places)
        assert span(systematic) == words(code)
        assert systematic.matrix_from_columns(places) == matrix.identity(field, k)
    standard, permutation = code.standard_form()
    assert standard == code.standard_form(False) == code.permuted_code(permutation)
    assert standard.information_set() == tuple(range(k))


def test_registering_twice():
    code = PRM(2, 2, 1)
    for name in "ab":
        code.add_decoder(name, SyndromeDecoder)
        code.add_encoder(name, SystematicEncoder)
        assert name in {*code.decoders_available()} & {*code.encoders_available()}
    assert "a" not in PRM(2, 2, 1).decoders_available()
    with pytest.raises(ValueError, match="registered already, got 'a'"):
        code.add_encoder("a", SystematicEncoder)


def test_constructions(code):
    mine, n, field = words(code), code.length(), code.base_field()
    ones = LinearCode(matrix(field, [[1] * n]))
    for removed in ([], [0], [1, n - 1], range(1, n)):
        kept = [i for i in range(n) if i not in removed]
        assert words(code.punctured(removed)) == moved(mine, kept)
        vanishing = {word for word in mine if not any(word[i] for i in removed)}
        assert words(code.shortened(removed)) == moved(vanishing, kept)
        for derived in (code.punctured(removed), code.shortened(removed)):
            assert derived.generator_matrix() == by_hand.words_of(derived)
    assert words(code.extended_code()) == {(*word, -sum(word)) for word in mine}
    assert words(code.direct_sum(ones)) == {u + v for u in mine for v in words(ones)}
    sums = {u + tuple(x + c for x in u) for u in mine for c in field}
    assert words(code.u_u_plus_v_code(ones)) == sums
    assert words(code.juxtapose(code)) == {word + word for word in mine}
    assert words(code.product_code(ones)) == {sum(((x,) * n for x in u), ()) for u in mine}
    # The zero row keeps Sage 9 from crashing on a matrix without rows.
    rows = matrix(field, [code.zero(), *code.generator_matrix()])
    rows.permute_columns(SymmetricGroup(n)([(1, 3, 2)]))
    assert words(code.permuted_code(SymmetricGroup(n)([(1, 3, 2)]))) == span(rows)


def test_construction_x():
    code, inner, tails = PRM(3, 2, 3), PRM(3, 2, 1), PRM(3, 2, 2).dual_code()
    result = code.construction_x(inner, tails)
    rows = result.generator_matrix()
    assert by_hand.echelon(rows[:, :13]) == by_hand.basis(3, 2, 3)
    assert by_hand.echelon(rows[:, 13:]) == by_hand.words_of(tails)
    assert by_hand.words_of(result.shortened(range(13, 26))) == by_hand.basis(3, 2, 1)


def test_inclusion():
    members = [tiny(name) for name in TINY]
    members += [member.dual_code() for member in members]
    members = [(member, words(member)) for member in members]
    for (first, mine), (second, theirs) in product(members, repeat=2):
        if first.base_field() is second.base_field():
            assert first.is_subcode(second) == (mine <= theirs)
            assert (first == second) == (mine == theirs)


@pytest.mark.parametrize("field", [GF8_UNUSUAL, GF(16), GF9_UNUSUAL, GF(5)], ids=str)
def test_galois_closure(field):
    for code in (
        PRM(field, 1, 0),
        PRM(field, 1, 2),
        PRM(field, 1, 1).hull(),
        PRM(field, 1, 0).hull(),
    ):
        for degree in field.degree().divisors():
            size, rows = field.characteristic() ** degree, code.generator_matrix()
            for _ in range(field.degree()):
                rows = by_hand.echelon(rows.stack(rows.apply_map(lambda x, s=size: x**s, field)))
            assert by_hand.words_of(code.galois_closure(GF(size))) == rows
            assert degree > 1 or code.is_galois_closed() == (rows.nrows() == code.dimension())


def test_permutation_automorphisms(code):
    n, expected = code.length(), orders_onto(code, words(code))
    for algorithm in ("partition", "gap", "codecan"):
        group = code.permutation_automorphism_group(algorithm)
        assert group.order() == len(expected)
        assert all(tuple(g(i + 1) - 1 for i in range(n)) in expected for g in group.gens())
    for order in random.Random(2).sample(list(permutations(range(n))), 10) + expected[-2:]:
        g = Permutation([i + 1 for i in order])
        assert code.is_permutation_automorphism(g) == (order in expected)


def test_permutation_equivalence(code):
    choose, field, n = random.Random(3), code.base_field(), code.length()
    for scalars in ([1], [1, 1, field.multiplicative_generator()]):
        rows = code.generator_matrix().matrix_from_columns(choose.sample(range(n), n))
        rows *= matrix.diagonal(field, [choose.choice(scalars) for _ in range(n)], sparse=False)
        other = LinearCode(rows) if code.dimension() else code
        expected = bool(orders_onto(code, span(rows)))
        assert code.is_permutation_equivalent(other) == expected
        if expected:
            _, permutation = code.is_permutation_equivalent(other, "verbose")
            assert words(code.permuted_code(permutation)) == span(rows)
    assert not code.is_permutation_equivalent(code.extended_code())


def test_monomial_automorphisms(code):
    field, n, mine = code.base_field(), code.length(), words(code)
    rows, units = [tuple(row) for row in code.generator_matrix()], [x for x in field if x]
    scalings = [(1, *rest) for rest in product(units, repeat=n - 1)]
    counts = [
        len(units)
        * sum(
            all(
                tuple(c * row[i] ** power for c, i in zip(factors, order, strict=True)) in mine
                for row in rows
            )
            for order in permutations(range(n))
            for factors in scalings
        )
        for power in (field.characteristic() ** e for e in range(field.degree()))
    ]
    expected = {"permutational": len(orders_onto(code, mine)), "linear": counts[0]}
    for equivalence, order in (expected | {"semilinear": sum(counts)}).items():
        generators, found = code.automorphism_group_gens(equivalence)
        assert found == order
        assert all(tuple(g * row) in mine for g in generators for row in code.generator_matrix())
        form, transporter = code.canonical_representative(equivalence)
        assert {tuple(transporter * vector(field, word)) for word in mine} == words(form)
        twin = code.permuted_code(Permutation([2, 3, 1]))
        assert words(twin.canonical_representative(equivalence)[0]) == words(form)


@by_hand.not_on_old_sage("prints the factors, and returns nothing")
def test_composition_factors(code):
    # A group whose order is a power of p has trivial factors only.
    group = code.permutation_automorphism_group()
    sylow = group.sylow_subgroup(code.characteristic())
    factors = code.module_composition_factors(sylow)
    assert [int(factor["dimension"]) for factor in factors] == [1] * code.dimension()
    factors = code.module_composition_factors(group)
    assert sum(int(factor["dimension"]) for factor in factors) == code.dimension()


def test_groups_of_longer_codes():
    # The unitriangular matrices keep the representatives; binary forms allow all of GL.
    assert PRM(5, 2, 1).permutation_automorphism_group().order() == 5**3
    assert PRM(2, 4, 2).permutation_automorphism_group().order() == 31 * 30 * 28 * 24 * 16
    for v in (0, 17):
        assert PRM(5, 4, v).permutation_automorphism_group().order() == factorial(781)


def test_faults_that_users_met():
    punctured = PRM(5, 1, 2).punctured([0, 1])
    assert all(punctured.decode_to_code(punctured.zero()) == 0 for _ in range(20))
    word = vector(GF(3), [1, 0, 1, 2, 2])
    assert PRM(3, 1, 1).extended_code().decode_to_code(word) == word
    assert not PRM(5, 1, 1).is_permutation_equivalent(PRM(5, 1, 1).with_hull_dimension(0))
    assert PRM(3, 1, 2).hull().permutation_automorphism_group().order() == 24
    with pytest.raises(ValueError, match="'binary' needs q = 2, got q = 3"):
        PRM(3, 1, 1).weight_distribution("binary")
    poles = PRM(4, 1, 1).zeta_function().denominator().roots(multiplicities=False)
    assert set(poles) == {1, QQ(1) / 4}
    assert PRM(2, 2, 1).binomial_moment(4) == 7
    assert PRM(9, 4, 33).is_information_set(range(7381))
    assert (PRM(8, 1, 5).covering_radius(), PRM(8, 1, 5).minimum_distance("guava")) == (3, 4)
    assert PRM(GF9_UNUSUAL, 1, 3).punctured([0]).minimum_distance() == 6
    assert PRM(GF(2, impl="ntl"), 2, 1).verify_hull()


def test_large_constructions_answer_or_refuse():
    code = PRM(81, 2, 70)
    with limits.set_to(memory=10**8, work=10**10):
        made = [code.permuted_code(Permutation([2, 1])), code.direct_sum(code), code.shortened([0])]
        assert [member.dimension() for member in made] == [2556, 5112, 2555]
        assert [member.is_subcode(code) for member in (code.hull(), made[0])] == [True, False]
        assert (code.is_subcode(PRM(81, 2, 71)), code.is_subcode(PRM(81, 2, 150))) == (False, True)
        for member in made:
            with pytest.raises(ValueError, match="above the limit"):
                member.generator_matrix()
        with pytest.raises(ValueError, match="above the limit"):
            code.is_information_set(range(2556))


def test_an_attribute_error_inside_a_cache_keeps_its_text(monkeypatch):
    def broken(*arguments):
        raise AttributeError("the true cause")

    monkeypatch.setattr("sage_prmhull._spaces.prm.Points", broken)
    code = PRM(5, 2, 3)
    for query in (code.generator_matrix, code.representatives, code.hull().random_element):
        with pytest.raises(AttributeError, match="the true cause"):
            query()


def test_punctured_and_extended_codes_are_sages():
    code = PRM(5, 2, 3)
    punctured, extended = code.punctured({3, 1}), code.extended_code()
    assert isinstance(punctured, codes.PuncturedCode)
    assert isinstance(extended, codes.ExtendedCode)
    assert punctured.original_code() is extended.original_code() is code
    assert (punctured.punctured_positions(), punctured.structured_representation()) == (
        {1, 3},
        punctured,
    )
    assert repr(punctured) == repr(codes.PuncturedCode(code, {1, 3}))
    message = vector(GF(5), range(10))
    whole = list(code.encode(message))
    assert list(punctured.encode(message, True)) == whole[:1] + whole[2:3] + whole[4:]


def test_bad_arguments():
    code = PRM(3, 1, 1)
    for call, error, text in [
        (lambda: code.punctured([4]), ValueError, "each position in L must be at most 3, got 4"),
        (lambda: code.shortened([0.5]), TypeError, "each position in L must be an integer"),
        (lambda: code.shortened(None), TypeError, "L must be a collection of positions, got None"),
        (lambda: code.punctured(range(4)), ValueError, "L must leave at least one"),
        (
            lambda: code.permuted_code([2, 1]),
            TypeError,
            "p must be a permutation of integers, got .2, 1.",
        ),
        (lambda: code.permuted_code(Permutation("(1,5)")), ValueError, "at most 4, got 5"),
        (lambda: code.direct_sum(PRM(5, 1, 1)), ValueError, "other must be a code over"),
        (lambda: code.product_code(3), TypeError, "other must be a linear code, got 3"),
        (lambda: code.juxtapose(PRM(3, 1, 2)), ValueError, "must have dimension 2, got 3"),
        (lambda: code.u_u_plus_v_code(PRM(3, 2, 1)), ValueError, "must have length 4"),
        (lambda: code.construction_x(PRM(3, 1, 0), code), ValueError, "other must be a subcode"),
        (lambda: code.galois_closure(GF(9)), ValueError, "F0 must be a subfield of GF.3."),
        (lambda: code.is_subcode(3), TypeError, "other must be a linear code, got 3"),
        (lambda: code.is_permutation_equivalent(3), TypeError, "other must be a linear code"),
        (lambda: code.binomial_moment(1.5), TypeError, "i must be an integer, got 1.5"),
        (lambda: code.systematic_generator_matrix([1, 1]), ValueError, "an information set"),
        (lambda: code.automorphism_group_gens("affine"), ValueError, "equivalence must be one of"),
        (lambda: code.module_composition_factors(SymmetricGroup(4)), ValueError, "automorphisms"),
    ]:
        with pytest.raises(error, match=text):
            call()
