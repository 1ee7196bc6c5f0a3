"""The rules that the contributors' page states."""

import ast
import inspect
from pathlib import Path

import sage_prmhull
from sage_prmhull import PRM

PACKAGE = Path(sage_prmhull.__file__).parent
LAYERS = ["_messages", "_arguments", "_limits", "_storage", "_counting", "_monomials", "_codes"]
LAYERS += ["_presentation", "_api", "__init__", "_cli", "__main__"]


def imports(path):
    """Yield the top-level module of each import: ours by name, others with their package."""
    depth = len(path.relative_to(PACKAGE).parts)
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import):
            yield from (alias.name.split(".")[0] for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.level in (0, depth):
            yield (node.module or "__init__").split(".")[0]


def test_imports_point_down_and_the_lower_layers_never_see_sage():
    for path in PACKAGE.rglob("*.py"):
        height = LAYERS.index(path.relative_to(PACKAGE).parts[0].removesuffix(".py"))
        for name in imports(path):
            assert name not in LAYERS[height:], (path, name)
            assert name != "sage" or height >= LAYERS.index("_codes"), path


def test_every_public_name_has_examples():
    code = PRM(4, 2, 2)
    exported = [getattr(sage_prmhull, name) for name in sage_prmhull.__all__]
    instances = [code, code.hull(), PRM(4, 2, 3).dual_code(), code.with_hull_dimension(0)]
    instances += [code.encoder(), code.encoder("EvaluationPolynomial"), code.decoder()]
    classes = [*filter(inspect.isclass, exported), *map(type, [*instances, sage_prmhull.limits])]
    methods = [
        member
        for cls in classes
        for base in cls.__mro__
        if base.__module__.startswith("sage_prmhull") and "_with_category" not in base.__name__
        for name, member in vars(base).items()
        if inspect.isfunction(member) and not name.startswith("_")
    ]
    assert len(methods) > 80
    assert [member for member in exported + methods if "sage: " not in member.__doc__] == []
