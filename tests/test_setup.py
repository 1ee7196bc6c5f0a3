"""An installation brings Sage into an empty environment, and leaves an existing one alone."""

import runpy
import site
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest

setuptools = pytest.importorskip("setuptools")


@pytest.mark.parametrize("is_system_wide", [False, True])
@pytest.mark.parametrize(
    ("installed", "brings_sage"),
    [
        ("sagemath-10.9.dist-info", False),
        ("sagemath_standard-9.5.egg-info", False),
        ("sagemath_data_graphs-1.0.dist-info", True),
        ("sagemaker-2.0.dist-info", True),
        ("passagemath_standard-10.8.13.dist-info", True),
    ],
)
def test_dependencies(installed, brings_sage, is_system_wide, tmp_path, monkeypatch):
    own, system = tmp_path / "own", tmp_path / "system"
    ((system if is_system_wide else own) / installed).mkdir(parents=True)
    options = {}
    monkeypatch.setattr(sysconfig, "get_path", lambda _: str(own))
    monkeypatch.setattr(site, "getsitepackages", lambda *_: [str(system)])
    monkeypatch.setattr(setuptools, "setup", options.update)
    runpy.run_path(str(Path(__file__).parents[1] / "setup.py"))
    names = {line.split(">")[0] for line in options["install_requires"]}
    assert names >= {"passagemath-standard", "numba"} if brings_sage else names == {"tqdm"}


@pytest.mark.parametrize(
    ("prefix", "path", "brings_sage"),
    [
        ("cache/builds-v0/.tmp1", "", False),
        ("pip-build-env-1", "", False),
        ("empty", "pip-build-env-1/site", True),
    ],
    ids=["uv", "venv-isolation", "an empty environment on Sage's Python"],
)
def test_an_installer_that_builds_elsewhere(prefix, path, brings_sage, tmp_path, monkeypatch):
    (tmp_path / "conda" / "sagemath-10.9.dist-info").mkdir(parents=True)
    options, own = {}, str(tmp_path / prefix)
    monkeypatch.setattr(sys, "prefix", own)
    monkeypatch.setattr(sys, "base_prefix", str(tmp_path / "conda"))
    monkeypatch.setenv("PYTHONPATH", path)
    monkeypatch.setattr(sysconfig, "get_path", lambda _: own)
    monkeypatch.setattr(site, "getsitepackages", lambda prefixes=(own,): list(prefixes))
    monkeypatch.setattr(setuptools, "setup", options.update)
    runpy.run_path(str(Path(__file__).parents[1] / "setup.py"))
    assert any("passagemath" in line for line in options["install_requires"]) == brings_sage


def test_a_python_without_sage_is_told_how_to_get_it():
    command = [sys.executable, "-S", "-E", "-c", "import sage_prmhull"]
    child = subprocess.run(command, cwd=Path(__file__).parents[1], capture_output=True, text=True)
    assert "pip install passagemath-standard" in child.stderr
