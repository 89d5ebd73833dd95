"""The command line."""

import argparse
import json
import math
import re
import sys
from collections.abc import Callable, Sequence
from typing import Any, NamedTuple, NoReturn

from ncx2boost._library import modes
from ncx2boost._library.build_info import build_info
from ncx2boost._library.errors import ConvergenceError, DomainError, NoModeError
from ncx2boost._version import __version__

from . import validate as validate_command
from .compare import compare

JSON_FORMAT_VERSION = 1


class _Calculation(NamedTuple):
    function: Callable[..., float]
    arguments: tuple[str, ...]
    has_loc_and_scale: bool
    summary: str


_CALCULATIONS = {
    "mode": _Calculation(modes.mode, ("df", "nc"), True, "the mode, for DF >= 2"),
    "local-mode": _Calculation(
        modes.local_mode, ("df", "nc"), True, "the mode, or the interior peak for DF < 2"
    ),
    "bimodal-threshold": _Calculation(
        modes.bimodal_threshold, ("df",), False, "the NC above which that interior peak exists"
    ),
    "chi-mode": _Calculation(
        modes.chi_mode, ("df", "b"), True, "the mode of the non-central chi distribution"
    ),
    "rice-mode": _Calculation(modes.rice_mode, ("b",), True, "the mode of the Rice distribution"),
    "nc-from-mode": _Calculation(
        modes.nc_from_mode, ("mode", "df"), False, "the NC that puts the peak at MODE"
    ),
}
_MEANINGS = {
    "df": "degrees of freedom",
    "nc": "non-centrality",
    "b": "the norm of the means",
    "mode": "the place of the peak",
}


class _Parser(argparse.ArgumentParser):
    def __init__(self, **options: Any) -> None:
        # An abbreviation that works today would break when an option is added.
        super().__init__(allow_abbrev=False, **options)
        # By default -1e3 and -inf would be taken for options.
        self._negative_number_matcher = re.compile(r"-(\.?\d|inf|nan)", re.IGNORECASE)

    def error(self, message: str) -> NoReturn:
        self.exit(2, f"ncx2boost: error: {message} (see `{self.prog} --help`)\n")


def main(argv: Sequence[str] | None = None) -> int:
    parser = _build_parser()
    arguments = parser.parse_args(argv)
    run: Callable[[argparse.Namespace], int] | None = (
        _version if arguments.version else arguments.run
    )
    if run is None:
        parser.error("name a command")
    if run is validate_command.run and arguments.json:
        parser.error("validate takes no --json: it writes JSON to --out")
    try:
        return run(arguments)
    except (DomainError, NoModeError, ConvergenceError) as error:
        message = str(error).replace("local_mode", "local-mode")
        print(f"ncx2boost: error: {message}", file=sys.stderr)
        return 2 if isinstance(error, DomainError) else 1
    except KeyboardInterrupt:
        return 130


def _build_parser() -> _Parser:
    parser = _Parser(
        prog="ncx2boost", description="The mode of the non-central chi-squared distribution."
    )
    parser.add_argument("--version", action="store_true", help="print the version")
    parser.add_argument("--json", action="store_true", help="print JSON")
    parser.set_defaults(run=None)
    commands = parser.add_subparsers(dest="command", metavar="COMMAND")

    def add(name: str, summary: str, run: object, numbers: Sequence[str] = ()) -> _Parser:
        command = commands.add_parser(name, help=summary, description=f"Print {summary}.")
        for number in numbers:
            command.add_argument(
                number, metavar=number.upper(), type=_number, help=_MEANINGS[number]
            )
        command.add_argument(
            "--json", action="store_true", default=argparse.SUPPRESS, help="print JSON"
        )
        command.set_defaults(run=run)
        return command

    for name, calculation in _CALCULATIONS.items():
        command = add(name, calculation.summary, _calculate, calculation.arguments)
        if calculation.has_loc_and_scale:
            command.add_argument("--loc", type=_number, default=0.0, help="default: 0")
            command.add_argument("--scale", type=_number, default=1.0, help="default: 1")
        if name == "mode":
            command.add_argument(
                "--strategy", choices=modes.STRATEGIES, default="direct", help="default: direct"
            )
    add("compare", "the three strategies side by side", _compare, ("df", "nc"))
    add("info", "the Boost, the compiler and the vector path", _info)
    validate = commands.add_parser("validate", help="what a change to Boost fixes and breaks")
    validate_command.add_arguments(validate)
    validate.set_defaults(run=validate_command.run)
    return parser


def _number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number") from None


def _calculate(arguments: argparse.Namespace) -> int:
    calculation = _CALCULATIONS[arguments.command]
    names = (*calculation.arguments, "loc", "scale", "strategy")
    given = {name: getattr(arguments, name) for name in names if name in arguments}
    value = calculation.function(**given)
    return _print(arguments, arguments.command, {**given, "value": value}, repr(value))


def _compare(arguments: argparse.Namespace) -> int:
    rows = compare(arguments.df, arguments.nc)
    lines = [f"{'strategy':<9}{'value':>24}{'error':>9}  {'status':<17}evaluations{'time':>13}"]
    lines += [
        f"{row.strategy:<9}{row.value!r:>24}{row.error:>9.2g}  {row.status:<17}"
        f"{row.evaluations:>11}{row.seconds * 1e6:>10.2f} us"
        for row in rows
    ]
    lines += [f"{row.strategy}: {row.message}" for row in rows if row.message]
    content = {"df": arguments.df, "nc": arguments.nc, "results": [row._asdict() for row in rows]}
    return _print(arguments, "compare", content, "\n".join(lines))


def _info(arguments: argparse.Namespace) -> int:
    info = build_info()
    text = "\n".join(f"{name:<15}{value}" for name, value in info.items())
    return _print(arguments, "info", info, text)


def _version(arguments: argparse.Namespace) -> int:
    return _print(arguments, "version", {"version": __version__}, f"ncx2boost {__version__}")


def _print(arguments: argparse.Namespace, kind: str, content: dict[str, Any], text: str) -> int:
    if arguments.json:
        header = {"kind": f"ncx2boost-{kind}", "format_version": JSON_FORMAT_VERSION}
        text = json.dumps(_strict_json(header | content))
    print(text)
    return 0


def _strict_json(value: Any) -> Any:
    """JSON has no NaN or infinity: they become null, "inf" and "-inf"."""
    if isinstance(value, dict):
        return {key: _strict_json(item) for key, item in value.items()}
    if isinstance(value, list):
        return [_strict_json(item) for item in value]
    if isinstance(value, float) and not math.isfinite(value):
        return None if math.isnan(value) else repr(value)
    return value
