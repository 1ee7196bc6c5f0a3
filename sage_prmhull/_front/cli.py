"""The command line: its arguments and its exit status."""

import io
import os
import re
import sys
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Sequence
from typing import NoReturn

from sage.rings.integer import Integer

from .._prm.words.points import NORMALIZATIONS
from .._support import shown
from .._version import __version__
from .output import output_for

_NOT_CONFIRMED = 1
_BAD_ARGUMENTS = 2
_INTERRUPTED = 130
_CLOSED_PIPE = 141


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
        output, confirmed = output_for(options)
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
