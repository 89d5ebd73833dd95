"""The command line of scripts/compare_timing.py."""

import argparse
from collections.abc import Sequence
from pathlib import Path

from ncx2boost._bench.paper_grid import paper_grid
from ncx2boost._bench.timing.baseline import check_replaceable, load_run, save_run
from ncx2boost._bench.timing.limits import check_point, check_repetitions
from ncx2boost._bench.timing.protocol import REPETITIONS, Point
from ncx2boost._bench.timing.regressions import compare_runs
from ncx2boost._bench.timing.summary import Run, describe, time_points
from ncx2boost._bench.timing.timing_table import format_run

from .command import exit_code_of, new_parser, show

_NAME = "compare_timing.py"


def main(argv: Sequence[str] | None = None) -> int:
    options = _parse(argv)
    return exit_code_of(_NAME, lambda: _run(options))


def _parse(argv: Sequence[str] | None) -> argparse.Namespace:
    parser = new_parser(
        _NAME,
        "Time Boost's search for the mode from the original guess and from the improved one.",
        "Exits with 1 for a regression, and with 2 for a bad option or file.",
    )
    parser.add_argument(
        "--point",
        nargs=2,
        type=float,
        action="append",
        metavar=("DF", "NC"),
        help="time this point; may be repeated (default: the paper's 60 points)",
    )
    parser.add_argument(
        "--repetitions", type=int, metavar="N", help=f"for each point (default: {REPETITIONS})"
    )
    parser.add_argument("--save", type=Path, metavar="FILE", help="store the run as JSON")
    parser.add_argument(
        "--against", type=Path, metavar="FILE", help="repeat a stored run and report regressions"
    )
    options = parser.parse_args(argv)
    if options.against and (options.point or options.repetitions is not None):
        parser.error("--against takes its points and repetitions from the file")
    pairs = options.point or [(point.df, point.nc) for point in paper_grid()]
    try:
        options.points = [check_point(Point(*pair)) for pair in pairs]
        options.repetitions = check_repetitions(
            REPETITIONS if options.repetitions is None else options.repetitions
        )
    except ValueError as error:
        parser.error(str(error))
    return options


def _run(options: argparse.Namespace) -> int:
    baseline = load_run(options.against) if options.against else None
    if options.save:
        check_replaceable(options.save)
    if baseline:
        run = time_points([result.point for result in baseline.results], baseline.repetitions)
    else:
        run = time_points(options.points, options.repetitions)
    show(format_run(run))
    if baseline and not _passes(baseline, run):
        if options.save:
            show(f"Not saved to {options.save}, because of the regressions.")
        return 1
    if options.save:
        save_run(options.save, run)
        show(f"Saved to {options.save}")
    return 0


def _passes(baseline: Run, run: Run) -> bool:
    regressions, notes = compare_runs(baseline, run)
    show(f"\nBaseline: {describe(baseline)}")
    for note in notes:
        show(f"note: {note}")
    for regression in regressions:
        show(f"regression: {regression}")
    show(f"Regressions: {len(regressions)}" if regressions else "No regression.")
    return not regressions
