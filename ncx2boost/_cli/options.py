"""Arguments that several commands take."""

import argparse

_MEANINGS = {
    "df": "degrees of freedom",
    "nc": "non-centrality",
    "b": "the norm of the means",
    "x": "where to evaluate it",
    "mode": "the place of the peak",
}


def number(text: str) -> float:
    try:
        return float(text)
    except ValueError:
        raise argparse.ArgumentTypeError(f"{text!r} is not a number") from None


def add_numbers(parser: argparse.ArgumentParser, *names: str) -> None:
    """Positional arguments. One written as ``"df=2"`` may be left out."""
    for name, _, default in (name.partition("=") for name in names):
        parser.add_argument(
            name,
            metavar=name.upper(),
            type=number,
            nargs="?" if default else None,
            default=default,
            help=_MEANINGS[name] + (default and f" (default: {default})"),
        )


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
