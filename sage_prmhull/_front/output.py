"""What the command prints, and whether ``--verify`` confirmed it."""

from argparse import Namespace
from dataclasses import asdict

from sage.rings.integer import Integer

from .._bridge.fields import hermitian_exponent, subfield_of
from .._bridge.matrices import require_vector
from .._codes.prm import ProjectiveReedMullerCode
from .._codes.with_hull import LinearCodeWithHull as Code
from .._quantum.code import StabilizerCode
from .._reports.crosscheck import require_intersection, verify_with
from .._support import integer
from .._support.limits import limits
from .._tables.hull_table import HullTable
from .._tables.quantum_family import family_of
from .._tables.quantum_rows import QuantumTable
from .._tables.quantum_table import table_of
from .._tables.rows import json_text
from .functions import PRM, hull_table


def _code(options: Namespace, v: int) -> Code:
    code = PRM(options.q, options.m, v, options.normalization or "first")
    if options.subfield is None:
        return code
    field = subfield_of("--subfield", options.subfield, code.base_field())
    if options.hermitian:
        hermitian_exponent(field, "--subfield")
    return code.subfield_subcode(field)


def _quantum_code(code: Code, other: Code | None, options: Namespace) -> StabilizerCode:
    h = options.scale
    if h is not None and options.hermitian:
        code = code.with_hermitian_hull_dimension(h)
    elif h is not None and other is not None:
        code = code.with_relative_hull_dimension(other, h)
    elif h is not None:
        code = code.with_hull_dimension(h)
    return StabilizerCode(code, other, options.hermitian)


def _facts(code: Code, other: Code | None, options: Namespace) -> dict[str, Integer]:
    facts = {"length": code.length(), "dimension": code.dimension()}
    low, high = code.distance_bounds()
    name = "minimum_distance" if low == high else "minimum_distance_bound"
    facts[name] = code.minimum_distance_bound()
    facts |= {"hull_dimension": code.hull_dimension(), "hull_defect": code.hull_defect()}
    if options.hermitian:
        facts["hermitian_hull_dimension"] = code.hermitian_hull_dimension()
    if other is not None:
        facts["relative_degree"] = options.relative
        facts["relative_hull_dimension"] = code.relative_hull_dimension(other)
    return facts


def _code_output(options: Namespace) -> tuple[str, bool]:
    code = _code(options, options.v)
    other = None
    if options.relative is not None:
        other = _code(options, integer("--relative", options.relative, 0))
    # These refusals come before the formulas, which may take minutes at such a length.
    if options.verify:
        require_intersection(code)
    if options.mtxe is not None:
        require_vector(code.length())
    derivation = code.hull_derivation() if isinstance(code, ProjectiveReedMullerCode) else None
    facts = _facts(code, other, options)
    quantum = _quantum_code(code, other, options) if options.quantum else None
    report = verify_with(code, other) if options.verify else None
    confirmed = report is None or bool(report)
    if quantum is not None and options.mtxe is not None and confirmed:
        quantum.write_mtxe(options.mtxe)
    if not options.json:
        lines = [repr(code), *(f"{name.replace('_', ' ')}: {n}" for name, n in facts.items())]
        lines += [] if quantum is None else [f"quantum code: {quantum.parameters()}"]
        lines += [f"\n{part!r}" for part in (derivation, report) if part is not None]
        return "\n".join(lines), confirmed
    record = {"q": options.q, "m": options.m, "v": options.v, **facts}
    record["normalization"] = options.normalization or "first"
    if derivation is None:
        record["subfield"] = options.subfield
    else:
        names = ("r", "v", "top_layer_size", "defect")
        record["case"] = derivation.case
        record["steps"] = [dict(zip(names, step, strict=True)) for step in derivation.steps]
    if quantum is not None:
        record["quantum"] = asdict(quantum.parameters())
    if report is not None:
        record["confirmed"] = confirmed
        parts = "dimensions", "checks", "methods"
        record["verification"] = {name: dict(getattr(report, name)) for name in parts}
    return json_text(record), confirmed


def _table_output(options: Namespace) -> tuple[str, bool]:
    head = {"q": options.q, "m": options.m, "relative_degree": options.relative}
    table: HullTable | QuantumTable
    if options.quantum:
        against = None if options.relative is None else integer("--relative", options.relative, 0)
        kind = "asymmetric" if options.asymmetric or against is not None else "css"
        head |= {"construction": "hermitian" if options.hermitian else kind}
        head |= {"subfield": options.subfield}
        family = family_of(options.q, options.m, head["construction"], options.subfield)
        table = table_of(family, against)
    else:
        columns = options.verify, options.hermitian, options.relative
        table = hull_table(options.q, options.m, *columns)
    confirmed = all(getattr(row, "confirmed", None) is not False for row in table)
    if options.json:
        given = {name: value for name, value in head.items() if value is not None}
        return json_text({**given, "rows": table.records()}), confirmed
    return (table.csv() if options.csv else repr(table)).rstrip("\n"), confirmed


def _check_combination(options: Namespace) -> None:
    is_table = options.v is None
    has_relative = options.relative is not None
    if options.csv and (options.json or not is_table):
        raise ValueError("--csv prints the table of all degrees; leave out v and --json")
    if is_table and options.normalization:
        raise ValueError("--normalization needs v; the table is the same for both")
    if is_table and (options.mtxe is not None or options.scale is not None):
        raise ValueError("--mtxe and --scale need v")
    if options.asymmetric and (has_relative or not is_table):
        raise ValueError("--asymmetric prints all pairs of degrees; leave out v and --relative")
    if is_table and options.quantum and options.verify:
        raise ValueError("--verify with --quantum needs v")
    if is_table and options.subfield is not None and not options.quantum:
        raise ValueError("--subfield needs v or --quantum")
    if options.quantum and options.hermitian and (has_relative or options.asymmetric):
        raise ValueError("a quantum code takes either --hermitian or --relative, got both")


def output_for(options: Namespace) -> tuple[str, bool]:
    options.quantum |= options.mtxe is not None or options.scale is not None or options.asymmetric
    _check_combination(options)
    with limits.set_to(**dict(options.limit)):
        return _table_output(options) if options.v is None else _code_output(options)
