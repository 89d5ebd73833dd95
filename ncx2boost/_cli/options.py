"""Arguments that several commands take."""

import argparse

_MEANINGS = {
    "df": "degrees of freedom",
    "nc": "non-centrality",
    "b": "the norm of the means",
    "mode": "the place of the peak",
}


def number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number") from None


def add_numbers(parser: argparse.ArgumentParser, *names: str) -> None:
    for name in names:
        parser.add_argument(name, metavar=name.upper(), type=number, help=_MEANINGS[name])


def add_points(parser: argparse.ArgumentParser, purpose: str) -> None:
    """``points`` becomes a list of pairs, or ``None``."""
    parser.add_argument(
        "--point",
        nargs=2,
        type=number,
        action="append",
        dest="points",
        metavar=("DF", "NC"),
        help=f"{purpose}; may be repeated",
    )
