"""The ``ncx2boost paper`` command."""

import argparse
from pathlib import Path


def add_arguments(parser: argparse.ArgumentParser) -> None:
    parser.description = (
        "Draw the figures of Ananyev and Read's paper from live runs, and check its claims."
    )
    parser.epilog = "Exit status: 0 whether or not the claims hold, 2 if it could not run."
    parser.add_argument(
        "--out", type=Path, required=True, metavar="DIR", help="where the PNG and CSV files go"
    )
    parser.add_argument("--quick", action="store_true", help="fewer repetitions, a coarser map")


def run(arguments: argparse.Namespace) -> int:
    try:
        from ncx2boost._bench.paper.reproduction import reproduce
    except ImportError as error:
        raise ImportError(
            f"the figures need Matplotlib ({error}). Run `pip install matplotlib`."
        ) from None
    print(reproduce(arguments.out, arguments.quick))
    print(f"The figures, their data and this report are in {arguments.out}")
    return 0
