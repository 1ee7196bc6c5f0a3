"""The rules that the contributors' page states."""

import ast
import inspect
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import sage_prmhull
from sage_prmhull import PRM

PACKAGE = Path(sage_prmhull.__file__).parent
LAYERS = """
    _version _support _recursion _arrays _search _bridge _storage _prm _input
    _spaces _hulls _questions _quantum _reports _coders _codes _front __init__ __main__
"""
TREES = {
    ".".join(path.relative_to(PACKAGE.parent).with_suffix("").parts): ast.parse(path.read_text())
    for path in PACKAGE.rglob("*.py")
}


def imports(module):
    """Yield the full name of each module that is imported, for types or inside a function too."""
    for node in ast.walk(TREES[module]):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), module.rpartition(".")[0])
            for alias in node.names:
                yield f"{source}.{alias.name}" if f"{source}.{alias.name}" in TREES else source


def height(module):
    return LAYERS.split().index([*module.split("."), "__init__"][1])


def test_imports_point_down_and_the_lower_layers_never_see_sage():
    for module in TREES:
        for name in imports(module):
            top = name.split(".")[0]
            assert top != "sage_prmhull" or height(name) <= height(module), (module, name)
            is_low = height(module) < LAYERS.split().index("_bridge")
            assert top != "sage" or not is_low or module.endswith("closed_forms"), module


def test_imports_have_no_circle():
    graph = {module: [name for name in imports(module) if name in TREES] for module in TREES}
    assert "sage_prmhull._spaces.space" in graph["sage_prmhull._hulls.spaces"]
    assert set(TopologicalSorter(graph).static_order()) == set(TREES)


def test_folders_stay_small():
    sizes = {folder: len(list(folder.glob("[a-z]*.py"))) for folder in PACKAGE.rglob("*/")}
    assert max(sizes.values()) <= 14, sizes


def test_private_names_are_read_through_self():
    foreign = {
        ast.unparse(node)
        for tree in TREES.values()
        for node in ast.walk(tree)
        if isinstance(node, ast.Attribute)
        and node.attr.startswith("_")
        and not node.attr.endswith("__")
        and ast.unparse(node.value) not in ("self", "super()")
    }
    # Named tuples and Sage's internals have no public spelling; the rest is within one class.
    borrowed = ("._replace", "._asdict", "._fields", "._make", "._set_extra_kwds", "os._exit")
    borrowed += ("._export_as_string",)
    assert {read for read in foreign if not read.endswith(borrowed)} == {
        "cls._from_checks",
        "code._construction",
        "code._present",
        "code._recipe",
        "code._stored",
        "code._space",
        "other._construction",
        "other._key",
        "twin._cost",
        "twin._fit",
        "twin._solved",
    }


def received_objects():
    code = PRM(4, 2, 2)
    results = [code, code.hull(), code.hermitian_hull(), PRM(4, 2, 3).dual_code()]
    results += [code.with_hull_dimension(0), code.with_hull_dimension(0).dual_code()]
    results += [code.punctured([0]), code.extended_code(), code.subfield_subcode(2)]
    results += [code.quantum_code(), sage_prmhull.hull_table(4, 1, hermitian=True)[0]]
    results += [code.verify_hull(), code.hull_derivation(), code.block_decomposition()]
    results += [code.eaqecc_parameters(), sage_prmhull.hull_table(2, 1)[0], sage_prmhull.limits]
    results += [sage_prmhull.quantum_table(2, 1), sage_prmhull.quantum_table(2, 1)[0]]
    return results


def test_every_class_that_users_receive_is_exported_and_in_the_manual():
    results, manual = received_objects(), (PACKAGE.parent / "doc" / "api.rst").read_text()
    classes = [*map(type, results)]
    for code in (result for result in results if hasattr(result, "decoder")):
        classes += [*code.encoders_available(True).values()]
        classes += [*code.decoders_available(True).values()]
    assert {cls.__name__.removesuffix("_with_category") for cls in classes} <= {
        *sage_prmhull.__all__
    }
    for name in set(sage_prmhull.__all__) - {"limits"}:
        assert f":: {name}\n" in manual or f":: {name}(" in manual, name


def test_every_public_name_has_examples():
    exported = [getattr(sage_prmhull, name) for name in sage_prmhull.__all__]
    methods = [
        member
        for cls in filter(inspect.isclass, exported)
        for base in cls.__mro__
        if base.__module__.startswith("sage_prmhull")
        for name, member in vars(base).items()
        if inspect.isfunction(member) and not name.startswith("_")
    ]
    assert len(methods) > 80
    assert [member for member in exported + methods if "sage: " not in (member.__doc__ or "")] == []
