"""The command line of scripts/reproduce_paper.py."""

import importlib
import sys
import tempfile
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from ncx2boost._bench.paper import mode_data, search_data, timing_data
from ncx2boost._bench.paper.claims import format_claims, judge_claims
from ncx2boost._bench.paper.tables import Table, to_csv
from ncx2boost._bench.progress import Progress
from ncx2boost._bench.storage import StorageError, write_bytes, write_text
from ncx2boost._bench.timing.protocol import REPETITIONS
from ncx2boost._bench.timing.summary import describe

from .command import exit_code_of, new_parser, show

_NAME = "reproduce_paper.py"
_QUICK_REPETITIONS = 20
_MAP_SIDE, _QUICK_MAP_SIDE = 48, 24


def main(argv: Sequence[str] | None = None) -> int:
    parser = new_parser(
        _NAME,
        "Draw the figures of Ananyev and Read's paper from live runs, and check its claims.",
        "Exits with 0 whether or not the claims hold, and with 2 if it cannot do its work.",
    )
    parser.add_argument(
        "--out", type=Path, required=True, metavar="DIR", help="where the PNG and CSV files go"
    )
    parser.add_argument(
        "--quick",
        action="store_true",
        help=f"{_QUICK_REPETITIONS} repetitions in place of {REPETITIONS}, and a coarser map",
    )
    options = parser.parse_args(argv)
    try:
        importlib.import_module("matplotlib.figure")
    except ImportError as error:
        print(
            f"{_NAME}: error: the figures need Matplotlib ({error}). "
            "Run `pip install '.[plot]'` in the checkout.",
            file=sys.stderr,
        )
        return 2
    return exit_code_of(_NAME, lambda: _reproduce(options.out, options.quick))


def _reproduce(folder: Path, quick: bool) -> int:
    _make_writable_folder(folder)
    run = timing_data.time_paper_grid(_QUICK_REPETITIONS if quick else REPETITIONS)
    against_nc, against_df = timing_data.timings(run)
    outcomes = search_data.outcomes(_QUICK_MAP_SIDE if quick else _MAP_SIDE)
    counts = search_data.evaluation_counts()
    claims = judge_claims(np.concatenate([against_nc, against_df]), counts, outcomes)
    report = f"{describe(run)}\n\n{format_claims(claims)}\n"

    # Nothing is written until all is drawn, so an interrupted run does not mix with an older one.
    files = _figures_and_data(against_nc, against_df, outcomes, counts)
    for name, content in files.items():
        write_bytes(folder / name, content)
    write_text(folder / "claims.txt", report)
    show(f"{report}\nThe figures, their data and this report are in {folder}")
    return 0


def _make_writable_folder(folder: Path) -> None:
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except FileExistsError:
        raise StorageError(f"cannot write into {folder}: it is not a folder") from None
    except OSError as error:
        raise StorageError(f"cannot write into {folder}: {error.strerror}") from None


def _figures_and_data(
    against_nc: Table, against_df: Table, outcomes: Table, counts: Table
) -> dict[str, bytes]:
    # These need Matplotlib, which `main` has looked for by now.
    from ncx2boost._bench.paper import drawing, mode_figures, search_figures, timing_figures

    figures = {
        "1-density": (mode_figures.draw_densities, mode_data.densities()),
        "2-mode": (mode_figures.draw_modes, mode_data.modes()),
        "3-approximation": (mode_figures.draw_approximations, mode_data.approximations()),
        "4-time-against-nc": (timing_figures.draw_time_against_nc, against_nc),
        "5-time-against-df": (timing_figures.draw_time_against_df, against_df),
        "6-failure-map": (search_figures.draw_failure_map, outcomes),
        "7-undershoot": (search_figures.draw_evaluation_counts, counts),
    }
    files = {}
    with Progress("Drawing", len(figures)) as progress:
        for name, (draw, table) in figures.items():
            files[f"{name}.png"] = drawing.to_png(draw(table))
            files[f"{name}.csv"] = to_csv(table).encode()
            progress.advance()
    return files
