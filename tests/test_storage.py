"""What users stored keeps opening."""

import copy
import pickle
import pickletools

import by_hand
import pytest
from by_hand import DATA, GF9_UNUSUAL
from sage.all import GF, Permutation, codes, dumps, load, loads, matrix, vector

import sage_prmhull
from sage_prmhull import PRM, LinearCodeWithHull, StabilizerCode, hull_table, quantum_table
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


def matrices_of(value):
    if isinstance(value, StabilizerCode):
        return value.stabilizer_matrix(), value.logical_operators()
    return value.generator_matrix() if hasattr(value, "generator_matrix") else None


def every_kind():
    return one_of_each_kind() | kinds_since_0_2() | kinds_since_0_3() | kinds_since_0_4()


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
        assert code.generator_matrix() == rows


@by_hand.opens_stored_files
@pytest.mark.parametrize("make", [kinds_since_0_2, kinds_since_0_3, kinds_since_0_4])
def test_objects_stored_by_later_releases_open_with_the_same_matrices(make):
    stored, fresh = load(str(DATA / "format1" / f"{make.__name__[6:]}.sobj")), make()
    assert stored.keys() == fresh.keys()
    for name, (value, matrices) in stored.items():
        assert (type(value), value, matrices_of(value)) == (
            type(fresh[name]),
            fresh[name],
            matrices,
        )


def test_round_trips():
    for value in every_kind().values():
        assert loads(dumps(value)) == pickle.loads(pickle.dumps(value)) == copy.copy(value) == value


def test_pickles_hold_parameters_and_name_no_module_that_may_move():
    code = PRM(7, 4, 10)
    size = len(pickle.dumps(code))
    code.generator_matrix()
    assert len(pickle.dumps(code)) == size < 1000
    stream = pickletools.genops(pickle.dumps(every_kind(), protocol=2))
    modules = {str(argument).split()[0] for code, argument, _ in stream if code.name == "GLOBAL"}
    assert {name for name in modules if "prmhull" in name} == {"sage_prmhull._storage"}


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
