"""The command line: its arguments, what it prints, and its exit status."""

import io
import os
import re
import sys
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Sequence
from dataclasses import asdict
from typing import NoReturn

from sage.rings.integer import Integer

from .._bridge.fields import hermitian_exponent, subfield_of
from .._bridge.matrices import require_vector
from .._codes.prm import ProjectiveReedMullerCode
from .._codes.with_hull import LinearCodeWithHull as Code
from .._prm.words.points import NORMALIZATIONS
from .._quantum.code import StabilizerCode
from .._reports.crosscheck import require_intersection, verify_with
from .._reports.rows import json_text
from .._reports.table import HullTable
from .._support import integer, shown
from .._support.limits import limits
from .._version import __version__
from .functions import PRM, hull_table
from .quantum_table import QuantumTable, family_of

_NOT_CONFIRMED = 1
_BAD_ARGUMENTS = 2
_INTERRUPTED = 130
_CLOSED_PIPE = 141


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
        table = family.table(against)
    else:
        columns = options.verify, options.hermitian, options.relative
        table = hull_table(options.q, options.m, *columns)
    confirmed = all(getattr(row, "confirmed", None) is not False for row in table)
    if options.json:
        given = json_text({name: value for name, value in head.items() if value is not None})
        return f'{given[:-1]}, "rows": {table.json()}}}', confirmed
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


def _output_for(options: Namespace) -> tuple[str, bool]:
    options.quantum |= options.mtxe is not None or options.scale is not None or options.asymmetric
    _check_combination(options)
    with limits.set_to(**dict(options.limit)):
        return _table_output(options) if options.v is None else _code_output(options)


class _Parser(ArgumentParser):
    def error(self, message: str) -> NoReturn:
        self.exit(_BAD_ARGUMENTS, f"{self.prog}: error: {' '.join(message.split())}\n")


def _integer(text: str) -> Integer:
    if not re.fullmatch(r"[-+]?[0-9]+", text):
        raise ArgumentTypeError(f"must be an integer, got {shown(text)}")
    return Integer(text, 10)


def _limit(text: str) -> tuple[str, Integer]:
    name, separator, value = text.partition("=")
    if not separator:
        raise ArgumentTypeError(f"must be NAME=VALUE, got {shown(text)}")
    return name, _integer(value)


def _parser() -> _Parser:
    parser = _Parser(
        prog="sage-prmhull",
        description="Print the parameters and the hull of the projective Reed-Muller code "
        "PRM(q, m, v), or a table of all degrees if v is left out.",
        epilog="Exit status: 0 on success, 1 if --verify finds a disagreement, "
        "2 for bad arguments or a refused size.",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("q", type=_integer, help="the size of the field, a prime power")
    add("m", type=_integer, help="the dimension of the projective space")
    add("v", type=_integer, nargs="?", help="the degree of the forms")
    add("--verify", action="store_true", help="cross-check with Sage's linear algebra")
    add("--hermitian", action="store_true", help="add the Hermitian hull (q must be a square)")
    add("--relative", type=_integer, metavar="W", help="add the hull relative to the degree W")
    kinds = "Hermitian with --hermitian, against degree W with --relative"
    meaning = f"add the quantum code, or without v print their table: {kinds}"
    add("--quantum", action="store_true", help=meaning)
    add("--asymmetric", action="store_true", help="print the quantum codes of all pairs of degrees")
    add("--subfield", type=_integer, metavar="S", help="take the subcode over the field of size S")
    add("--mtxe", metavar="FILE", help="write the stabilizer of that quantum code")
    add("--scale", type=_integer, metavar="H", help="first scale its hull to dimension H")
    add("--normalization", choices=NORMALIZATIONS, help="which nonzero coordinate is 1 (needs v)")
    meaning = "set the limit memory, work, bits or threads"
    add("--limit", type=_limit, action="append", default=[], metavar="NAME=VALUE", help=meaning)
    add("--version", action="version", version=f"%(prog)s {__version__}")
    add("--json", action="store_true", help="print JSON")
    add("--csv", action="store_true", help="print the table as CSV")
    return parser


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit status."""
    parser = _parser()
    options = parser.parse_intermixed_args(arguments)
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        output, confirmed = _output_for(options)
        print(output, flush=True)
    except ValueError as error:
        parser.error(re.sub(r"sage_prmhull\.limits\.(\w+)", r"--limit \1=VALUE", str(error)))
    except KeyboardInterrupt:
        return _INTERRUPTED
    except BrokenPipeError:
        # Python would report the closed pipe again when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return _CLOSED_PIPE
    except OSError as error:
        parser.error(f"cannot write {error.filename or 'the output'}: {error.strerror}")
    return 0 if confirmed else _NOT_CONFIRMED
