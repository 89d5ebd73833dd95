"""The commands that print one number, each from the function of the same name."""

import argparse
from collections.abc import Sequence
from typing import NamedTuple

import ncx2boost

from .options import add_numbers, number
from .output import print_result


class Calculation(NamedTuple):
    summary: str
    numbers: Sequence[str]
    has_loc_and_scale: bool = True
    strategies: Sequence[str] = ()
    """The first is the default."""


CALCULATIONS = {
    "mode": Calculation(
        "the mode, for DF >= 2", ["df", "nc"], strategies=["direct", "improved", "original"]
    ),
    "local-mode": Calculation("the mode, or the interior peak for DF < 2", ["df", "nc"]),
    "bimodal-threshold": Calculation("the NC above which that interior peak exists", ["df"], False),
    "chi-mode": Calculation("the mode of the non-central chi distribution", ["df", "b"]),
    "rice-mode": Calculation("the mode of the Rice distribution", ["b"]),
    "nc-from-mode": Calculation("the NC that puts the peak at MODE", ["mode", "df"], False),
    "b-from-mode": Calculation(
        "the B that puts the non-central chi's peak at MODE", ["mode", "df=2"], False
    ),
    "pdf": Calculation("the density at X", ["x", "df", "nc"], False, ["direct", "boost"]),
    "logpdf": Calculation("the logarithm of the density at X", ["x", "df", "nc"], False),
    "chi-logpdf": Calculation("the non-central chi's log density at X", ["x", "df", "b"]),
    "rice-logpdf": Calculation("the Rice distribution's log density at X", ["x", "b"]),
}


def add_arguments(parser: argparse.ArgumentParser) -> None:
    _, numbers, has_loc_and_scale, strategies = CALCULATIONS[parser.get_default("command")]
    add_numbers(parser, *numbers)
    if has_loc_and_scale:
        parser.add_argument("--loc", type=number, default=0.0, help="default: 0")
        parser.add_argument("--scale", type=number, default=1.0, help="default: 1")
    if strategies:
        parser.add_argument(
            "--strategy", choices=strategies, default=strategies[0], help="default: %(default)s"
        )


def run(arguments: argparse.Namespace) -> int:
    numbers = (name.partition("=")[0] for name in CALCULATIONS[arguments.command].numbers)
    names = (*numbers, "loc", "scale", "strategy")
    given = {name: getattr(arguments, name) for name in names if name in arguments}
    value = getattr(ncx2boost, arguments.command.replace("-", "_"))(**given)
    return print_result(arguments, {**given, "value": value}, repr(value))
