"""An installation brings Sage into an empty environment, and leaves an existing one alone."""

import runpy
import site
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
    monkeypatch.setattr(site, "getsitepackages", lambda: [str(system)])
    monkeypatch.setattr(setuptools, "setup", options.update)
    runpy.run_path(str(Path(__file__).parents[1] / "setup.py"))
    names = {line.split(">")[0] for line in options["install_requires"]}
    assert names >= {"passagemath-standard", "numba"} if brings_sage else names == {"tqdm"}
