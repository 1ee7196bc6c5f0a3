"""What users stored keeps opening."""

import copy
import pickle
import re
import zlib

import by_hand
import pytest
from by_hand import DATA, GF9_UNUSUAL
from sage.all import GF, Permutation, codes, dumps, load, loads, matrix, random_matrix, vector

import sage_prmhull
from sage_prmhull import PRM, RM, LinearCodeWithHull, StabilizerCode, hull_table, quantum_table
from sage_prmhull._storage import FORMAT_VERSION, build, call


def one_of_each_kind():
    code, square = PRM(5, 2, 3), PRM(4, 2, 2, "last")
    return {
        "dual": PRM(5, 2, 4).dual_code(),
        "zero hull": PRM(5, 2, 8).hull(),
        "relative hull": code.relative_hull(PRM(5, 2, 2)),
        "relative hull across normalizations": code.relative_hull(PRM(5, 2, 2, "last")),
        "intersection": code.intersection(codes.ParityCheckCode(code.base_field(), 30)),
        "Hermitian hull": square.hermitian_hull(),
        "scaled": code.with_hull_dimension(2),
        "hull of scaled": code.with_hull_dimension(2).hull(),
        "derivation": code.hull_derivation(),
        "report": code.verify_hull(),
        "blocks": square.block_decomposition(),
        "quantum": code.eaqecc_parameters(PRM(5, 2, 2)),
        "table": hull_table(4, 1, verify=True),
        "encoder": square.encoder("EvaluationPolynomial"),
        "systematic encoder": square.encoder("Systematic"),
        "decoder": code.decoder(),
        "syndrome decoder": PRM(2, 2, 1).decoder("Syndrome", 1),
        "nearest decoder": PRM(2, 2, 1).decoder("NearestNeighbor"),
    }


def kinds_since_0_2():
    code, square = PRM(5, 2, 1), PRM(GF9_UNUSUAL, 2, 1, "last")
    wrapped = LinearCodeWithHull(matrix(GF(4), [[1, 1, 0, 1], [1, 1, 0, 1], [0, 1, 1, 1]]))
    return {
        "raised": PRM(7, 2, 3).with_hull_dimension(10),
        "raised in characteristic 2": PRM(8, 2, 5, "last").with_hull_dimension(20),
        "raised Hermitian": PRM(16, 1, 1).with_hermitian_hull_dimension(2),
        "lowered Hermitian": square.with_hermitian_hull_dimension(1),
        "raised relative": code.with_relative_hull_dimension(PRM(5, 2, 2), 3),
        "lowered relative": code.with_relative_hull_dimension(PRM(5, 2, 3), 1),
        "Galois hull": PRM(8, 2, 4).galois_hull(1, PRM(8, 2, 3)),
        "subfield subcode": PRM(GF9_UNUSUAL, 2, 4).subfield_subcode(3),
        "punctured": code.punctured([0, 7]),
        "hull of punctured": code.punctured([0]).hull(),
        "shortened": code.shortened([1]),
        "extended": code.extended_code(),
        "permuted": code.permuted_code(Permutation([2, 3, 1])),
        "direct sum": code.direct_sum(PRM(5, 1, 2)),
        "wrapped matrix": wrapped,
        "wrapped code": LinearCodeWithHull(codes.GolayCode(GF(3))),
        "CSS code": PRM(5, 2, 3).quantum_code(),
        "asymmetric code": code.quantum_code(PRM(5, 2, 2)),
        "Hermitian code": square.hermitian_quantum_code(),
        "wide table": hull_table(4, 2, hermitian=True, relative=2),
        "wide report": PRM(4, 2, 2).verify_hull(),
        "matrix encoder": wrapped.encoder(),
        "chosen positions": code.encoder("Systematic", systematic_positions=(30, 1, 0)),
        "half-distance decoder": code.hull().decoder(),
        "erasure decoder": code.decoder("ErrorErasure"),
        "punctured decoder": code.punctured([0]).decoder(),
        "extended decoder": code.extended_code().decoder(),
    }


def kinds_since_0_3():
    points = GF(16).list()[:10]
    grs = LinearCodeWithHull(
        codes.GeneralizedReedSolomonCode(points, 4, [x + 1 or x for x in points])
    )
    first = LinearCodeWithHull([[1, 0, 1, 1, 0], [0, 1, 0, 0, 1]], 3)
    second = LinearCodeWithHull([[0, 0, 1, 2, 0], [0, 0, 0, 0, 1]], 3)
    table = quantum_table(4, 2, "asymmetric", 2)
    return {
        "raised GRS code": grs.with_hull_dimension(3),
        "raised scaled code": PRM(8, 2, 3).with_hull_dimension(1).with_hull_dimension(9),
        "lowered subcode": PRM(25, 1, 12).subfield_subcode(5).with_hull_dimension(1),
        "lowered beyond the common pivots": first.with_relative_hull_dimension(second, 0),
        "code of matrices": StabilizerCode(first.generator_matrix(), second.generator_matrix()),
        "quantum table": table,
        "quantum row": table[1],
        "report on any code": first.verify_hull(),
        "decoder by hand": sage_prmhull.HalfDistanceDecoder(PRM(5, 2, 3)),
        "encoder by hand": sage_prmhull.SystematicEncoder(grs),
    }


def kinds_since_0_4():
    general = StabilizerCode.from_stabilizers(["XXXXXXXX", "ZZZZZZZZ", "IXIXYZYZ", "IXZYIXZY"])
    assisted = StabilizerCode.from_stabilizers("1 a 0|a 1 1; 0 1 1|2 0 a; 1 1 1|0 0 1", GF9_UNUSUAL)
    return {
        "general stabilizer code": general,
        "general code with a shared pair": assisted,
        "exact parameters": PRM(5, 2, 3).quantum_code(PRM(5, 2, 2)).parameters(exact=True),
        "Schur square": PRM(5, 2, 1).punctured([0]).schur_product(),
        "Schur product": PRM(5, 2, 1).schur_product(PRM(5, 2, 2, "last")),
        "rows as text": LinearCodeWithHull(["110", "011"], 2),
    }


def kinds_since_0_5():
    code, square = PRM(7, 2, 4), PRM(GF9_UNUSUAL, 2, 3)
    wrapped = LinearCodeWithHull("1 0 w 1\n0 1 1 w^2", 4)
    return {
        "self-orthogonal embedding": code.shortest_embedding(),
        "embedding with one more column": PRM(5, 2, 0).with_hull_dimension(0).shortest_embedding(),
        "LCD embedding": code.shortest_embedding(0, seed=5),
        "binary embedding": PRM(2, 3, 1).dual_code().shortest_embedding(seed=10**30),
        "embedding of an even code": PRM(2, 3, 2).shortest_embedding(8, 1),
        "embedding in a large field": LinearCodeWithHull(
            [[1, 2, 3]], 2**61 - 1
        ).shortest_embedding(),
        "Hermitian embedding": square.shortest_hermitian_embedding(seed=2),
        "Hermitian LCD embedding": square.shortest_hermitian_embedding(0),
        "complement": code.lcd_complement(),
        "Hermitian dual": square.hermitian_dual_code(),
        "Galois dual": PRM(8, 1, 2).galois_dual_code(1),
        "sum": code + PRM(7, 2, 2),
        "sum of matrices": wrapped + wrapped.dual_code(),
        "Hermitian hull against another code": square.hermitian_hull(PRM(GF9_UNUSUAL, 2, 5)),
        "additive code": StabilizerCode.from_additive_code("1 1 1 1\nw w w w", 4),
        "slice of a table": hull_table(5, 2)[2:4],
    }


def kinds_since_0_6():
    code, affine = PRM(GF9_UNUSUAL, 2, 2), RM(GF9_UNUSUAL, 2, 9)
    x, y, z = code.projective_space().gens()
    curve = code.restricted_to(code.projective_space().subscheme(x**4 + y**4 + z**4))
    cyclic = LinearCodeWithHull(codes.BCHCode(GF(4), 15, 5))
    chain = PRM(3, 2, 2)
    for _ in range(40):
        chain = chain.extended_code().punctured([0])
    return {
        "affine code": affine,
        "affine dual": RM(3, 2, 1).dual_code(),
        "affine Hermitian hull": affine.hermitian_hull(),
        "code of a curve": curve,
        "restricted twice": curve.restricted_to(curve.points()[::2]),
        "restricted hull": PRM(5, 2, 3, "last").hull().restricted_to([(1, 2, 3), (0, 4, 1)]),
        "hull against another code": code.hull(PRM(GF9_UNUSUAL, 2, 9)),
        "cyclic hull": cyclic.hermitian_hull(),
        "quantum code of a curve": curve.hermitian_quantum_code(),
        "matrix of entries": LinearCodeWithHull(matrix(GF9_UNUSUAL, [[1, GF9_UNUSUAL.gen(), 2]])),
        "wrapped code with a matrix": LinearCodeWithHull(codes.LinearCode(matrix(GF(5), [[1, 2]]))),
        "long chain": chain,
    }


def kinds_with_sage_codes():
    code = PRM(GF9_UNUSUAL, 1, 2)
    chain = code
    for _ in range(10):
        chain = LinearCodeWithHull(codes.ExtendedCode(chain))
    evaluated = code.hull().evaluated_at([(1, 2), (2, 1), (GF9_UNUSUAL.gen(), 1), (0, 2), (1, 0)])
    return {
        "chain through Sage's codes": chain,
        "evaluation": evaluated,
        "restricted evaluation": evaluated.restricted_to(evaluated.points()[1:4]),
    }


def kinds_since_0_7():
    scaled = PRM(GF9_UNUSUAL, 1, 2).scaled_code([GF9_UNUSUAL.gen() ** i for i in range(10)])
    affine = RM(GF9_UNUSUAL, 2, 4)
    return {
        "scaled by hand": scaled,
        "quantum code of it": scaled.quantum_code(),
        "affine restriction": affine.restricted_to(affine.points()[::7]),
        "evaluation of an affine hull": affine.hermitian_hull().evaluated_at(
            [(0, 0), (1, 2), (0, 0)]
        ),
        "affine product": RM(3, 2, 1).schur_product(),
    }


def wrapped_families():
    """Sage's codes hold fields, spaces, elements and polynomials of the Sage that made them."""
    x = GF(8)["x"].gen()
    named = GF(9, "a")
    sages = {
        "BCH": codes.BCHCode(GF(2), 15, 5),
        "Hamming": codes.HammingCode(GF(4), 2),
        "GRS": codes.GeneralizedReedSolomonCode(named.list()[:6], 3),
        "Goppa": codes.GoppaCode(x**2 + x + 1, GF(8).list()),
        "Reed-Muller": codes.ReedMullerCode(GF(3), 1, 2),
        "plain": codes.LinearCode(matrix(GF(3**11), [[1, GF(3**11).gen(), 0]])),
    }
    return {f"wrapped {name}": LinearCodeWithHull(code) for name, code in sages.items()}


def matrices_of(value):
    if isinstance(value, StabilizerCode):
        return value.stabilizer_matrix(), value.logical_operators()
    return value.generator_matrix() if hasattr(value, "generator_matrix") else None


def every_kind():
    return (
        one_of_each_kind()
        | kinds_since_0_2()
        | kinds_since_0_3()
        | kinds_since_0_4()
        | kinds_since_0_5()
        | kinds_since_0_6()
    )


@by_hand.opens_stored_files
def test_stored_code_and_hull_open():
    code, hull = (load(str(DATA / "format1" / name)) for name in ("code.sobj", "hull.sobj"))
    assert (code.base_field(), code.order(), code.normalization()) == (GF9_UNUSUAL, 5, "last")
    rows = by_hand.basis(GF9_UNUSUAL, 2, 5, "last")
    assert by_hand.words_of(code) == rows
    assert by_hand.words_of(hull) == by_hand.intersection(rows, by_hand.dual(rows))


@by_hand.opens_stored_files
def test_stored_objects_of_every_kind_open():
    assert load(str(DATA / "format1" / "others.sobj")) == one_of_each_kind()


@by_hand.opens_stored_files
def test_stored_matrices_pin_the_order_of_rows_and_coordinates():
    for code, rows in load(str(DATA / "format1" / "matrices.sobj")):
        assert entries(code.generator_matrix()) == entries(rows)


@by_hand.opens_stored_files
@pytest.mark.parametrize(
    "make",
    [
        kinds_since_0_2,
        kinds_since_0_3,
        kinds_since_0_4,
        kinds_since_0_5,
        kinds_since_0_6,
        kinds_with_sage_codes,
        kinds_since_0_7,
    ],
)
def test_objects_stored_by_later_releases_open_with_the_same_matrices(make):
    (path,) = DATA.glob(f"format*/{make.__name__[6:]}.sobj")
    stored, fresh = load(str(path)), make()
    assert stored.keys() == fresh.keys()
    for name, (value, matrices) in stored.items():
        assert (type(value), value) == (type(fresh[name]), fresh[name])
        assert entries(matrices_of(value)) == entries(matrices)


def entries(value):
    """A bare matrix does not pass through the package, and keeps the field it was saved with."""
    if isinstance(value, tuple):
        return tuple(map(entries, value))
    return None if value is None else (value.dimensions(), list(map(str, value.list())))


def samples():
    return every_kind() | wrapped_families()


@by_hand.opens_stored_files
@pytest.mark.parametrize("name", ["sagemath_10_9", "passagemath_10_8_13"])
def test_what_any_sage_saved_lives_over_the_fields_of_this_one(name):
    stored, fresh = load(str(DATA / "format1" / f"{name}.sobj")), samples()
    assert len(stored) > 80
    for key, value in stored.items():
        assert value == fresh[key], key
        if hasattr(value, "base_field"):
            assert value.base_field() is fresh[key].base_field(), key
            assert matrices_of(value) == matrices_of(fresh[key]), key
        if isinstance(value, LinearCodeWithHull):
            assert value.relative_hull(fresh[key]) == fresh[key].hull(), key
            assert value.random_element().parent() is fresh[key].ambient_space(), key
    assert stored["quantum row"].quantum_code() == fresh["quantum row"].quantum_code()


def test_round_trips():
    for value in samples().values():
        assert copy.deepcopy(value) == value
        assert loads(dumps(value)) == pickle.loads(pickle.dumps(value)) == copy.copy(value) == value


def test_pickles_hold_parameters_and_name_no_module_that_may_move():
    code = PRM(7, 4, 10)
    size = len(pickle.dumps(code))
    code.generator_matrix()
    assert len(pickle.dumps(code)) == size < 1000
    named = modules_in(every_kind() | wrapped_families())
    assert {name for name in named if "prmhull" in name} == {"sage_prmhull._storage"}


def modules_in(value):
    """Return the modules that a pickle names, also inside the bytes of a stored Sage code."""
    return set(
        re.findall(r"(?:sage|sage_prmhull)[\w.]*(?=\n)", pickle.dumps(value, 2).decode("latin-1"))
    )


def test_no_result_of_a_public_call_names_a_private_module():
    code = PRM(4, 1, 1)
    owners = [*samples().values(), code, code.block_decomposition(), sage_prmhull.limits]
    owners = {type(owner): owner for owner in reversed(owners)}
    results = [*owners.values(), sage_prmhull.LimitError("why"), hull_table(4, 1).transpose()]
    results += [list(hull_table(4, 1)), list(hull_table(4, 1, hermitian=True))]
    results += [code.encoders_available(True), code.decoders_available(True)]
    for owner in (code, code.quantum_code(), code.encoder(), code.decoder(), hull_table(4, 1)):
        results += by_hand.results_without_arguments(owner).values()
    assert len(results) > 120
    for result in results:
        private = {name for name in modules_in(result) if "prmhull._" in name}
        assert private <= {"sage_prmhull._storage"}, result


@by_hand.opens_stored_files
@pytest.mark.parametrize("name", ["rows_0_1", "rows_0_5"])
def test_rows_and_limits_that_name_private_modules_open(name):
    path, table = DATA / "format1" / f"{name}.sobj", hull_table(5, 2)
    for stored in (load(str(path)), pickle.loads(zlib.decompress(path.read_bytes()))):
        assert (stored["row"], stored["row"].hull_dimension) == (table[3], 7)
        assert (stored["rows"], stored["slice"]) == (list(table), table[1:3])
        assert (stored["limits"].work, stored["limits"].threads) == (10**13, None)
        assert str(stored["transposed"]) == str(table.transpose())
    assert sage_prmhull.limits.work == 10**12


@pytest.mark.parametrize("q", [2, 4, 9, 257, 2**9, 3**11, 2**61 - 1, 2**64, 2**89 - 1])
def test_a_matrix_is_stored_as_its_entries(q):
    rows = random_matrix(GF(q), 3, 6)
    plain = codes.LinearCode(rows)
    plain.dual_code(), plain.systematic_generator_matrix(), plain.parity_check_matrix()
    code = LinearCodeWithHull(rows)
    values = [
        code,
        LinearCodeWithHull(plain),
        code.relative_hull(plain),
        StabilizerCode(rows, plain),
    ]
    values += [StabilizerCode.from_stabilizers(rows), LinearCodeWithHull(rows[:0])]
    for value in values:
        assert {x for x in modules_in(value) if "matrix" in x} <= {"sage.matrix.matrix_space"}
        for twin in (loads(dumps(value)), copy.deepcopy(value), copy.copy(value)):
            assert (twin, matrices_of(twin)) == (value, matrices_of(value))


def test_a_later_format_is_refused():
    with pytest.raises(ValueError, match="upgrade sage_prmhull"):
        build(FORMAT_VERSION + 1, "PRM", 2, 2, 1)


CODERS = [name for name in sage_prmhull.__all__ if name.endswith(("Encoder", "Decoder"))]


@pytest.mark.parametrize("name", CODERS)
def test_a_coder_checks_its_code_and_can_be_stored(name):
    options, made = [1] * (name == "InformationSetDecoder"), 0
    with pytest.raises(TypeError, match=r"code must be a .*, got 'code'"):
        getattr(sage_prmhull, name)("code", *options)
    code = PRM(3, 1, 1)
    hamming = codes.HammingCode(GF(2), 3)
    for owner in (code, code.hull(), code.punctured([0]), code.extended_code(), hamming):
        try:
            coder = getattr(sage_prmhull, name)(owner, *options)
        except TypeError:
            assert name in ("PolynomialEncoder", "OriginalCodeDecoder", "ExtendedDecoder")
            continue
        twin, word, made = loads(dumps(coder)), owner.generator_matrix()[0], made + 1
        assert (type(twin), twin.code()) == (type(coder), owner)
        if name.endswith("Encoder"):
            assert twin.encode(coder.unencode(word)) == word
        else:
            marks = vector(GF(2), len(word))
            assert twin.decode_to_code((word, marks) if "Erasure" in name else word) == word
            assert twin.decoding_radius() == coder.decoding_radius()
    assert made


def test_coders_that_were_stored_under_a_name_that_their_code_lacks_open():
    code = PRM(5, 2, 3)
    assert call(1, code, "decoder", "HalfDistance") == sage_prmhull.HalfDistanceDecoder(code)
    encoder = call(1, code.hull(), "encoder", "EvaluationVector")
    assert encoder == sage_prmhull.VectorEncoder(code.hull())


@by_hand.opens_stored_files
def test_a_stored_product_of_affine_codes_keeps_its_basis():
    code, rows = load(str(DATA / "format2" / "affine_product.sobj"))
    assert (code, code.generator_matrix()) == (RM(3, 2, 2), rows)
    assert rows != RM(3, 2, 2).generator_matrix()
