"""The command line."""

import csv
import json
import os
import subprocess
import sys

import by_hand
import pytest

from sage_prmhull import PRM, ProjectiveReedMullerCode, limits
from sage_prmhull._front.cli import main


def test_main_job_as_a_process():
    child = subprocess.run(
        [sys.executable, "-m", "sage_prmhull", "7", "4", "10"],
        capture_output=True,
        text=True,
        cwd=by_hand.DATA.parent.parent,
        env=os.environ | {"PYTHONIOENCODING": "ascii"},
    )
    assert (child.returncode, child.stderr) == (0, "")
    for text in ("[2801, 896]", "minimum distance: 196", "hull dimension: 784", "109 + 3 = 112"):
        assert text in child.stdout


def test_json_with_verification(capsys):
    assert main(["4", "--json", "3", "4", "--verify", "--normalization", "last"]) == 0
    record = json.loads(capsys.readouterr().out)
    keys = ("q", "m", "v", "length", "dimension", "hull_dimension")
    assert tuple(map(record.get, keys)) in by_hand.reference("euclidean")
    assert (record["confirmed"], record["normalization"]) == (True, "last")
    assert record["steps"][0] == {"r": 2, "v": 4, "top_layer_size": 10, "defect": 11}


def test_json_holds_integers_of_any_size(capsys):
    assert main(["101", "3000", "7", "--json"]) == 0
    record = json.loads(capsys.readouterr().out, parse_int=str)
    assert record["length"] == str(PRM(101, 3000, 7).length())


def test_table_as_text_csv_and_json(capsys):
    expected = [row[2:] for row in by_hand.reference("euclidean") if row[:2] == (5, 2)]
    keys = ("v", "length", "dimension", "hull_dimension")
    main(["5", "2", "--csv"])
    rows = csv.DictReader(capsys.readouterr().out.splitlines())
    assert [tuple(int(row[key]) for key in keys) for row in rows] == expected
    main(["5", "2", "--json"])
    rows = json.loads(capsys.readouterr().out)["rows"]
    assert [tuple(row[key] for key in keys) for row in rows] == expected
    main(["5", "2"])
    assert capsys.readouterr().out.count("lower interval") == 2


def test_hermitian_and_relative_hulls_on_request(capsys):
    assert main(["4", "2", "4", "--hermitian", "--relative", "2", "--verify", "--json"]) == 0
    record = json.loads(capsys.readouterr().out)
    assert (4, 2, 4, record["hermitian_hull_dimension"]) in by_hand.reference("hermitian")
    assert (4, 2, 4, 2, record["relative_hull_dimension"]) in by_hand.reference("relative")
    assert sum("ermitian" in check for check in record["verification"]["checks"]) == 3
    main(["4", "2", "--hermitian", "--csv"])
    assert capsys.readouterr().out.splitlines()[0].endswith(",hermitian_hull_dimension")
    main(["4", "2", "4"])
    assert "ermitian" not in capsys.readouterr().out


def test_quantum_code_and_its_file(capsys, tmp_path):
    assert main(["25", "2", "2", "--hermitian", "--scale", "6", "--mtxe", f"{tmp_path}/a"]) == 0
    assert "quantum code: [[651, 639, ≥4; 0]]_5\n" in capsys.readouterr().out
    assert (tmp_path / "a").read_text().splitlines()[4].startswith("12 651 ")
    main(["8", "2", "1", "--relative", "4", "--scale", "2", "--quantum", "--json"])
    record = json.loads(capsys.readouterr().out)["quantum"]
    assert list(record.values()) == [73, 56, 3, 6, 1, 8]
    with pytest.raises(SystemExit, match="2"):
        main(["5", "2", "3", "--mtxe", f"{tmp_path}/missing/a"])
    assert capsys.readouterr().err.endswith("missing/a: No such file or directory\n")


def test_a_wrong_hermitian_or_relative_hull_is_not_confirmed(monkeypatch):
    monkeypatch.setattr(ProjectiveReedMullerCode, "relative_hull_dimension", lambda *_: 99)
    assert [main(["5", "1", *v, "--relative", "1", "--verify"]) for v in ([], ["1"])] == [1, 1]
    monkeypatch.setattr(ProjectiveReedMullerCode, "hermitian_hull", ProjectiveReedMullerCode.hull)
    assert main(["4", "2", "1", "--verify"]) == 1


@pytest.mark.parametrize("degree", [["1"], []])
def test_a_disagreement_gives_status_1(monkeypatch, capsys, degree):
    monkeypatch.setattr(ProjectiveReedMullerCode, "hull_dimension", lambda code, name="": 99)
    assert main(["4", "1", *degree, "--verify"]) == 1
    assert "NO" in capsys.readouterr().out


@pytest.mark.parametrize(
    ("arguments", "text"),
    [
        ("6 2 1", "q must be a prime power"),
        ("5 0 1", "m must be at least 1, got 0"),
        ("5 2 -1", "v must be at least 0, got -1"),
        ("5 2 1 --hermitian", "q must be a square"),
        ("5 2 1 --relative -1", "--relative must be at least 0, got -1"),
        ("5 2 --scale 1", "need v"),
        ("5 2 3 --scale 8", "reachable range is 0 to 7"),
        ("4 2 1 --quantum --hermitian --relative 1", "either --hermitian or --relative"),
        ("5 2 1.5", "argument v: must be an integer, got '1.5'"),
        ("5", "required: m"),
        ("5 2 1 4", "unrecognized arguments: 4"),
        ("5 2 1 --csv", "leave out v"),
        ("5 2 --csv --json", "leave out v and --json"),
        ("5 2 --normalization last", "needs v"),
        ("31 3 40 --verify", "raise --limit memory=VALUE"),
        ("5 2 3 --verify --limit work=1000", "above the limit of 1000"),
        ("5 2 3 --limit speed=10", "got 'speed'"),
        ("5 2 3 --limit self=10", "got 'self'"),
        ("5 2 3 --limit work", "NAME=VALUE"),
    ],
)
def test_bad_arguments_get_one_line_and_status_2(capsys, arguments, text):
    with pytest.raises(SystemExit) as stop:
        main(arguments.split())
    output = capsys.readouterr()
    assert (stop.value.code, output.out, output.err.count("\n")) == (2, "", 1)
    assert text in output.err
    assert limits.work == 10**12


def test_subfield_subcodes(capsys, tmp_path):
    path = tmp_path / "code.mtx"
    assert main(["8", "2", "7", "--subfield", "2", "--verify", "--mtxe", str(path)]) == 0
    text = capsys.readouterr().out
    assert "[[73, 19, ≥9; 0]]_2" in text
    assert "confirmed by Sage" in text
    assert "GF(2)" in path.read_text()
    flags = ["--subfield", "4", "--hermitian", "--relative", "10", "--verify", "--json"]
    assert main(["16", "2", "5", *flags]) == 0
    found, (code, other) = (
        json.loads(capsys.readouterr().out),
        (PRM(16, 2, v).subfield_subcode(4).generator_matrix() for v in (5, 10)),
    )
    assert (found["subfield"], found["dimension"], found["confirmed"]) == (4, code.nrows(), True)
    assert found["relative_hull_dimension"] == code.nrows() - (code * other.T).rank()
    for bad in (["16", "2", "5", "--subfield", "8"], ["16", "2", "--subfield", "2"]):
        with pytest.raises(SystemExit, match="2"):
            main(bad)
        assert "--subfield" in capsys.readouterr().err
