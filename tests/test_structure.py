"""The rules that the contributors' page states."""

import ast
import inspect
import re
from graphlib import TopologicalSorter
from importlib.util import resolve_name
from pathlib import Path

import pytest
from sage.misc.sageinspect import sage_getargspec, sage_getsource

import sage_prmhull
from sage_prmhull import PRM
from sage_prmhull._spaces.equivalent import Equivalent
from sage_prmhull._spaces.space import Dual, Space

PACKAGE = Path(sage_prmhull.__file__).parent
LAYERS = """
    _version _support _recursion _arrays _search _bridge _storage _prm _input
    _spaces _hulls _questions _quantum _reports _coders _codes _tables _front __init__ __main__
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
            assert top != "sage" or not is_low or module.endswith(("closed_forms", "locking")), (
                module
            )


def test_imports_have_no_circle():
    graph = {module: [name for name in imports(module) if name in TREES] for module in TREES}
    assert "sage_prmhull._spaces.space" in graph["sage_prmhull._hulls.hull"]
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
    borrowed += ("._export_as_string", "._registered_decoders", "._registered_encoders")
    assert {read for read in foreign if not read.endswith(borrowed)} == {
        "cls._from_checks",
        "cls._kinds",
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


#: The facts that a kind of space does not pass on by a method of its own, with the reason.
EXCUSED = {
    Equivalent: {
        "is_known_mds": "follows from the distance and the dimension",
        "prm_parameters": "is asked of the original",
        "known_weights": "is asked of the original",
        "known_minimum_weight_count": "is asked of the original",
        "known_hierarchy": "is asked of the original",
        "lost_position": "is asked of the original",
        "direct_summands": "is asked of the original",
        "tensor_factors": "is asked of the original",
        "griesmer_weights": "is asked of the original",
        "shift_constant": "is read from the matrix",
        "shifts": "is read from the matrix",
    },
    Dual: {
        "is_known_mds": "follows from the distance and the dimension",
        "prm_parameters": "the dual of a PRM code has a class of its own",
        "known_weights": "is asked of both sides, for MacWilliams's identity",
        "griesmer_weights": "is asked of both sides, for Wei's duality",
        "known_hierarchy": "is asked of both sides, for Wei's duality",
        "lost_position": "is asked of both sides, for those two",
        "known_minimum_weight_count": "says nothing about the dual",
        "tensor_factors": "the dual of a product is no product",
        "designed_distance": "says nothing about the dual",
        "low_weight_words": "says nothing about the dual",
        "weight_divisor": "says nothing about the dual",
        "sums_to_zero": "says nothing about the dual",
        "has_minimum_word_with_nonzero_sum": "says nothing about the dual",
        "shift_constant": "is read from the matrix",
        "shifts": "is read from the matrix",
    },
}


@pytest.mark.parametrize("kind", EXCUSED)
def test_every_fact_is_passed_on_or_excused(kind):
    section = inspect.getsource(Space).partition("    # Facts\n")[2].partition("    # Decoding")[0]
    facts = re.findall(r"def ([a-z]\w+)", section)
    assert len(facts) > 14
    assert {x for x in facts if getattr(kind, x) is getattr(Space, x)} == set(EXCUSED[kind])


def test_sages_help_shows_the_signature_and_the_source_of_every_public_name():
    exported = [getattr(sage_prmhull, name) for name in sage_prmhull.__all__ if name != "limits"]
    for value in exported:
        keyword = "class" if inspect.isclass(value) else "def"
        assert re.search(rf"^{keyword} {value.__name__}\b", sage_getsource(value), re.M), value
    functions = [value for value in exported if inspect.isfunction(value)]
    for cls in filter(inspect.isclass, exported):
        members = inspect.getmembers(cls, inspect.isroutine)
        public = (x for name, x in members if name == "__init__" or not name.startswith("_"))
        functions += [x for x in public if hasattr(x, "__wrapped__") and "prmhull" in x.__module__]
    assert len(functions) > 800
    for function in set(functions):
        code = inspect.unwrap(function).__code__
        assert sage_getargspec(function).args == list(code.co_varnames[: code.co_argcount])
        assert f"def {code.co_name}(" in sage_getsource(function)
    assert sage_getargspec(PRM(2, 1, 1).with_hull_dimension).args == ["self", "h"]
