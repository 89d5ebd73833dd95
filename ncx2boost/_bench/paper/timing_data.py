"""The data of the paper's figures 4 and 5, with the authors' speed-ups beside ours."""

import math

from numpy.typing import ArrayLike

from ncx2boost._bench.paper_grid import PaperPoint, paper_grid
from ncx2boost._bench.timing.summary import PointResult, Run, time_points

from .published import published_speed_up
from .tables import Table, table_of


def time_paper_grid(repetitions: int) -> Run:
    return time_points([at.point for at in paper_grid()], repetitions)


def timings(run: Run) -> tuple[Table, Table]:
    """The series of `time_paper_grid` at fixed ``df``, and those at fixed ``df / nc``."""
    pairs = list(zip(paper_grid(), run.results, strict=True))
    at_fixed_df = [_row(point, result, run) for point, result in pairs if point.scale is None]
    at_fixed_scale = [_row(point, result, run) for point, result in pairs if point.scale]
    return table_of(at_fixed_df), table_of(at_fixed_scale)


def _row(point: PaperPoint, result: PointResult, run: Run) -> dict[str, ArrayLike]:
    row: dict[str, ArrayLike] = {
        "series": point.series,
        "df": point.df,
        "nc": point.nc,
        "repetitions": run.repetitions,
    }
    for strategy, tally in result.tallies.items():
        row[f"{strategy}_mean_us"] = 1e6 * _or_nan(tally.mean_seconds)
        row[f"{strategy}_std_us"] = 1e6 * _or_nan(tally.std_seconds)
        row[f"{strategy}_evaluations"] = _or_nan(tally.evaluations)
        row[f"{strategy}_failures"] = tally.failures
    row["speed_up"], row["speed_up_low"], row["speed_up_high"] = result.speed_up or [math.nan] * 3
    row["published_speed_up"] = _or_nan(published_speed_up(point.df, point.nc))
    return row


def _or_nan(value: float | None) -> float:
    return math.nan if value is None else value
