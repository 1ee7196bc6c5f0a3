"""Sphinx settings, and the pictures and notebooks, which are made anew at each build."""

import sys
from pathlib import Path
from typing import ClassVar

from pygments.lexer import RegexLexer, bygroups, using
from pygments.lexers import PythonLexer
from pygments.token import Generic

HERE = Path(__file__).parent
sys.path[:0] = [str(HERE), str(HERE.parent)]

import notebooks  # noqa: E402

import sage_prmhull  # noqa: E402

project = "sage_prmhull"
release = sage_prmhull.__version__

extensions = ["sphinx.ext.autodoc", "sphinx.ext.mathjax", "sphinx-mathjax-offline"]
exclude_patterns = ["_build"]
default_role = "math"
highlight_language = "sage-session"
add_module_names = False
toc_object_entries_show_parents = "hide"
autodoc_member_order = "bysource"
autodoc_typehints = "none"

html_theme = "furo"
html_title = f"sage_prmhull {release}"
html_show_copyright = False


class SageSessionLexer(RegexLexer):
    """Python after a prompt; every other line is output."""

    tokens: ClassVar = {
        "root": [
            (r"(sage: |\.\.\.\.: )(.*\n)", bygroups(Generic.Prompt, using(PythonLexer))),
            (r".*\n", Generic.Output),
        ]
    }


def draw_pictures(app):
    pictures = {
        "dimensions": sage_prmhull.plot_hull_dimensions(7, 3),
        "gram-small": sage_prmhull.PRM(4, 3, 4).plot_gram_matrix(),
        "gram-large": sage_prmhull.PRM(4, 5, 7).plot_gram_matrix(),
    }
    (HERE / "_pictures").mkdir(exist_ok=True)
    for name, picture in pictures.items():
        picture.save(str(HERE / "_pictures" / f"{name}.png"))


def setup(app):
    app.add_lexer("sage-session", SageSessionLexer)
    app.connect("builder-inited", draw_pictures)
    app.connect("builder-inited", lambda _: notebooks.write_all(HERE / "_notebooks"))
