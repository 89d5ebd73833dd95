"""Run, judge and draw all that the paper claims. This module needs Matplotlib."""

from pathlib import Path

import numpy as np

from ncx2boost._bench.progress import Progress
from ncx2boost._bench.storage import check_writable, write_bytes
from ncx2boost._bench.timing.protocol import REPETITIONS
from ncx2boost._bench.timing.summary import describe
from ncx2boost._library import native

from . import mode_data, mode_figures, search_data, search_figures, timing_data, timing_figures
from .claims import format_claims, judge_claims, precision_note
from .drawing import to_png
from .tables import to_csv


def reproduce(folder: Path, quick: bool) -> str:
    """Write the figures, their data and the report on the claims, and return that report."""
    check_writable(folder)
    run = timing_data.time_paper_grid(20 if quick else REPETITIONS)
    against_nc, against_df = timing_data.timings(run)
    outcomes = search_data.outcomes(24 if quick else 48)
    counts = search_data.evaluation_counts()
    claims = judge_claims(np.concatenate([against_nc, against_df]), counts, outcomes)
    parts = [describe(run), precision_note(claims, native.boost_precision()), format_claims(claims)]
    report = "\n\n".join(filter(None, parts)) + "\n"

    figures = {
        "1-density": (mode_figures.draw_densities, mode_data.densities()),
        "2-mode": (mode_figures.draw_modes, mode_data.modes()),
        "3-approximation": (mode_figures.draw_approximations, mode_data.approximations()),
        "4-time-against-nc": (timing_figures.draw_time_against_nc, against_nc),
        "5-time-against-df": (timing_figures.draw_time_against_df, against_df),
        "6-failure-map": (search_figures.draw_failure_map, outcomes),
        "7-undershoot": (search_figures.draw_evaluation_counts, counts),
    }
    files = {"claims.txt": report.encode()}
    with Progress("Drawing", len(figures)) as progress:
        for name, (draw, table) in figures.items():
            files[f"{name}.png"] = to_png(draw(table))
            files[f"{name}.csv"] = to_csv(table).encode()
            progress.update()
    # Nothing is written until all is drawn, so an interrupted run does not mix with an older one.
    for name, content in files.items():
        write_bytes(folder / name, content)
    return report
