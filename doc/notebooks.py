"""The tutorial and the course as Jupyter notebooks, made from the pages of the manual."""

import base64
import re
from pathlib import Path

import nbformat
from docutils import nodes
from docutils.core import publish_doctree

HERE = Path(__file__).parent
PAGES = ("tutorial", "course", "course-quantum")
KERNEL = {"name": "sagemath", "display_name": "SageMath", "language": "sage"}
_MARKS = {nodes.literal: "`", nodes.math: "$", nodes.emphasis: "*", nodes.strong: "**"}


def _plain_source(page):
    """Return a page without what only Sphinx understands."""
    text = (HERE / f"{page}.rst").read_text(encoding="utf-8")
    text = re.sub(r"\.\. only:: html\n\n.*\n", "", text)

    def title(match):
        lines = (HERE / f"{match[1]}.rst").read_text(encoding="utf-8").splitlines()
        return f"the manual's page *{next(line for line in lines if line[:1].isalpha())}*"

    def with_role(match):
        return match[0] if match[0].startswith("``") else f":math:{match[0]}"

    # The directive default-role would be Sphinx's own during a build.
    return re.sub(r"``[^`]+``|`[^`]+`", with_role, re.sub(r":doc:`(.*?)`", title, text))


def _markdown(node):
    return "".join(
        f"{mark}{child.astext()}{mark}" for child in node for mark in [_MARKS.get(type(child), "")]
    ).replace("\n", " ")


def _inputs(block):
    """Yield the inputs of a session, so that each cell ends with the line that has an output."""
    lines = []
    for line in [*block.splitlines(), ""]:
        if line.startswith(("sage: ", "....: ")):
            lines.append(line[len("sage: ") :])
        elif lines:
            yield "\n".join(lines)
            lines = []


def _picture(node):
    path = HERE / node["uri"]
    cell = nbformat.v4.new_markdown_cell(f"![{node['alt']}](attachment:{path.name})")
    cell.attachments = {path.name: {"image/png": base64.b64encode(path.read_bytes()).decode()}}
    return cell


def _cells(parent, depth, with_pictures, prefix=""):
    text = nbformat.v4.new_markdown_cell
    for node in parent:
        if isinstance(node, nodes.section):
            yield from _cells(node, depth + 1, with_pictures)
        elif isinstance(node, nodes.enumerated_list):
            for number, item in enumerate(node, start=1):
                yield from _cells(item, depth, with_pictures, f"**{number}.** ")
        elif isinstance(node, nodes.title):
            yield text(f"{'#' * depth} {_markdown(node)}")
        elif isinstance(node, nodes.paragraph):
            yield text(prefix + _markdown(node))
            prefix = ""
        elif isinstance(node, nodes.literal_block):
            yield from map(nbformat.v4.new_code_cell, _inputs(node.astext()))
        elif isinstance(node, nodes.image):
            yield from [_picture(node)] if with_pictures else []
        elif not isinstance(node, nodes.comment):
            raise ValueError(f"a notebook has no place for {node.tagname}: {node.astext()}")


def notebook(page, with_pictures=True):
    """Return the notebook of a page. Its pictures must have been drawn."""
    settings = {"doctitle_xform": False, "halt_level": 2}
    tree = publish_doctree(_plain_source(page), settings_overrides=settings)
    cells = list(_cells(tree, 0, with_pictures))
    return nbformat.v4.new_notebook(cells=cells, metadata={"kernelspec": KERNEL})


def write_all(folder):
    folder.mkdir(exist_ok=True)
    for page in PAGES:
        nbformat.write(notebook(page), folder / f"{page}.ipynb")
