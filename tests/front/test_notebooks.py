"""The notebooks of the manual run in Sage's Jupyter kernel, and show what the pages show."""

import os
import re
import sys
from pathlib import Path

import by_hand
import pytest
from cysignals import init_cysignals

nbclient = pytest.importorskip("nbclient")
notebooks = pytest.importorskip("notebooks")


@pytest.fixture(autouse=True)
def _sage_keeps_its_interrupts():
    yield
    # nbclient resets the handler of SIGINT, through which Sage's alarm arrives too.
    init_cysignals()


def squeezed(text):
    return re.sub(r"\s", "", text)


@by_hand.not_on_old_sage("has its Jupyter kernel in another package")
@pytest.mark.parametrize("page", notebooks.PAGES)
def test_notebook_runs(page, monkeypatch):
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("PYTHONPATH", str(notebooks.HERE.parent))
    notebook = notebooks.notebook(page, with_pictures=False)
    nbclient.execute(notebook, timeout=120)
    source = (notebooks.HERE / f"{page}.rst").read_text(encoding="utf-8")
    cells = [cell for cell in notebook.cells if cell.cell_type == "code"]
    assert sum(len(cell.source.splitlines()) for cell in cells) == source.count("  sage: ")
    for cell in cells:
        shown = "".join(out.get("text") or out.data["text/plain"] for out in cell.outputs)
        assert squeezed(cell.source.splitlines()[-1] + shown) in squeezed(source)


@by_hand.not_on_old_sage("has its Jupyter kernel in another package")
def test_a_search_shows_its_progress_in_a_notebook(monkeypatch):
    monkeypatch.setenv("PATH", f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}")
    monkeypatch.setenv("PYTHONPATH", str(notebooks.HERE.parent))
    notebook = notebooks.notebook(notebooks.PAGES[0], with_pictures=False)
    cell = next(cell for cell in notebook.cells if cell.cell_type == "code")
    # The bar's clock runs fast, so that a short search is long enough for it.
    cell.source = """
import itertools, tqdm.std
from sage_prmhull import LinearCodeWithHull
tqdm.std.time = itertools.count(0, 5).__next__
LinearCodeWithHull(random_matrix(GF(2), 40, 80)).minimum_distance()
"""
    notebook.cells = [cell]
    nbclient.execute(notebook, timeout=120)
    assert "≤ distance ≤" in "".join(out.get("text", "") for out in cell.outputs)
