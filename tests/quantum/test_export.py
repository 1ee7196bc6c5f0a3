"""Our files and arrays, read by QDistRnd and by hand."""

import os

import numpy as np
import pytest
from by_hand import GF8_UNUSUAL, GF9_UNUSUAL
from sage.all import GF, ZZ, libgap, matrix, vector

from sage_prmhull import PRM
from sage_prmhull._front.cli import main

# QDistRnd 0.9.5 numbers the format of non-prime fields 2 in its header, but 1 in its entries.
REPAIR = """function()
    local stock;
    stock := ValueGlobal("QDR_ProcEntry");
    MakeReadWriteGlobal("QDR_ProcEntry");
    UnbindGlobal("QDR_ProcEntry");
    BindGlobal("QDR_ProcEntry", {s, f, a, b} -> stock(s, [f[1], f[2], Minimum(f[3], 1)], a, b));
end"""

CODES = {
    "binary CSS": lambda: PRM(2, 3, 1).quantum_code(),
    "ternary CSS": lambda: PRM(3, 2, 2).quantum_code(),
    "Hermitian qubits": lambda: PRM(4, 1, 1).hermitian_quantum_code(),
    "Hermitian, raised": lambda: (
        PRM(25, 1, 2).with_hermitian_hull_dimension(3).hermitian_quantum_code()
    ),
    "Hermitian over GF(4)": lambda: PRM(16, 1, 3).hermitian_quantum_code(),
    "GF(8), unusual": lambda: PRM(GF8_UNUSUAL, 1, 2).with_hull_dimension(3).quantum_code(),
    "GF(9), unusual": lambda: PRM(GF9_UNUSUAL, 1, 2).with_hull_dimension(3).quantum_code(),
    "assisted": lambda: PRM(GF9_UNUSUAL, 1, 5).quantum_code(PRM(GF9_UNUSUAL, 1, 2)),
}


@pytest.fixture(params=CODES)
def quantum(request):
    return CODES[request.param]()


def from_array(array, q):
    field = GF(q)
    p, root = field.characteristic(), field.gen()
    values = [sum(i // p**j % p * root**j for j in range(field.degree())) for i in range(q)]
    return matrix(field, [[values[i] for i in row] for row in array.tolist()])


def test_arrays_are_the_matrices_over_the_conway_field(quantum):
    field = quantum.base_field()
    pairs = [
        (quantum.stabilizer_matrix(), from_array(quantum.stabilizer_array(), field.order())),
        (quantum.logical_operators(), from_array(quantum.logical_array(), field.order())),
    ]
    assert any(
        all(rows.apply_map(isomorphism) == read for rows, read in pairs)
        for isomorphism in field.Hom(GF(field.order())).list()
    )


def test_qdistrnd_reads_the_file_and_finds_the_distance(quantum, tmp_path):
    if libgap.LoadPackage("QDistRnd") != libgap(True):
        pytest.skip("this Sage has no QDistRnd")
    q, path = quantum.base_field().order(), tmp_path / "code.mtx"
    if not q.is_prime():
        libgap.eval(REPAIR)()
    quantum.write_mtxe(path)
    field, _, rows, _ = libgap.ReadMTXE(str(path))
    assert field.Size() == q
    read = matrix(GF(q), [[entry.sage(ring=GF(q)) for entry in row] for row in rows])
    assert read[:, ::2].augment(read[:, 1::2]) == from_array(quantum.stabilizer_array(), q)
    # QDistRnd knows no receiver, so it would count errors on those qudits too.
    if quantum.parameters().entanglement == 0:
        search = libgap.eval("{rows, F} -> DistRandStab(rows, 60, 0, 0 : field := F)")
        libgap.eval("Reset(GlobalMersenneTwister, 1)")
        assert search(rows, field) == quantum.distance()


def test_a_failed_write_leaves_the_old_file(tmp_path, monkeypatch):
    path, quantum = tmp_path / "code.mtx", PRM(2, 2, 1).quantum_code()
    path.write_text("old")
    path.chmod(0o640)

    def full(_):
        raise OSError(28, "No space left on device")

    with pytest.raises(ValueError, match="above the limit"):
        PRM(101, 12, 333).quantum_code().write_mtxe(path)
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        with pytest.raises(OSError, match=r"No space.*code\.mtx"):
            quantum.write_mtxe(path)
    with pytest.raises(FileNotFoundError, match=r"missing/code\.mtx"):
        quantum.write_mtxe(tmp_path / "missing" / "code.mtx")
    with pytest.raises(IsADirectoryError):
        quantum.write_mtxe(tmp_path)
    assert (list(tmp_path.iterdir()), path.read_text()) == ([path], "old")
    (link := tmp_path / "link").symlink_to(path)
    quantum.write_mtxe(str(link))
    assert (path.read_text()[:14], path.stat().st_mode & 0o777) == ("%%MatrixMarket", 0o640)


def test_a_write_fails_where_open_would_and_loses_nothing(tmp_path):
    quantum, keep = PRM(2, 2, 1).quantum_code(), tmp_path / "keep"
    keep.write_text("old")
    keep.chmod(0o444)
    (tmp_path / "loop").symlink_to("loop")
    names = ["keep/", "keep/.", "new/", "missing/../new", "loop", ".", "x" * 300]
    for path in [f"{tmp_path}/{name}" for name in names + ["keep"] * (os.getuid() > 0)] + [""]:
        with pytest.raises(OSError) as expected:  # noqa: PT011
            open(path, "w")  # noqa: SIM115
        with pytest.raises(type(expected.value)) as found:
            quantum.write_mtxe(path)
        assert str(found.value) == str(expected.value)
        with pytest.raises(SystemExit, match="2"):
            main(["2", "2", "1", "--mtxe", path])
    assert sorted(os.listdir(tmp_path)) == ["keep", "loop"]
    assert keep.read_text() == "old"


@pytest.mark.parametrize("entry", [2, ZZ(3), np.int64(2)])
def test_an_ambiguous_integer_is_refused_with_both_readings(entry):
    quantum = PRM(4, 1, 1).quantum_code()
    for method, size in ((quantum.syndrome, 10), (quantum.decode, 4)):
        for kind in (list, tuple, lambda row: vector(ZZ, map(int, row))):
            with pytest.raises(ValueError, match=r"ambiguous: .* modulo 2, .* digits in base 2"):
                method(kind([entry] + [0] * (size - 1)))
    assert quantum.syndrome([-1] + [0] * 9) == quantum.syndrome([1] + [0] * 9) != 0


def test_pauli_strings_spell_the_rows():
    for quantum in (PRM(4, 2, 3).hermitian_quantum_code(), PRM(2, 3, 2).quantum_code()):
        for logical, rows in (
            (False, quantum.stabilizer_matrix()),
            (True, quantum.logical_operators()),
        ):
            spelled = [
                [letter in part for part in ("XY", "ZY") for letter in string]
                for string in quantum.pauli_strings(logical)
            ]
            assert spelled == [list(map(bool, row)) for row in rows]
    with pytest.raises(ValueError, match="needs a code for qubits, got qudits of size 4"):
        PRM(4, 1, 1).quantum_code().pauli_strings()


@pytest.mark.parametrize("name", ["/dev/stdout", "/dev/fd/1", "/dev/stderr", "/dev/fd/{}", "{log}"])
@pytest.mark.parametrize("mode", ["a", "w"])
def test_a_stream_that_the_shell_opened_keeps_its_other_lines(name, mode, tmp_path):
    log, quantum = tmp_path / "log.txt", PRM(2, 2, 1).quantum_code()
    quantum.write_mtxe(tmp_path / "plain")
    with open(log, mode) as file:
        os.write(file.fileno(), b"before\n")
        number = 2 if "err" in name else 1
        standard = os.dup(number)
        try:
            if "{}" not in name:
                os.dup2(file.fileno(), number)
            quantum.write_mtxe(name.format(file.fileno(), log=log))
        finally:
            os.dup2(standard, number)
            os.close(standard)
        os.write(file.fileno(), b"after\n")
    assert log.read_text() == f"before\n{(tmp_path / 'plain').read_text()}after\n"
