"""The three strategies side by side at one point."""

import math
import statistics
import timeit
from typing import NamedTuple

import numpy as np

from ncx2boost import NoModeError, Status, boost_search, local_mode
from ncx2boost._library import native

_MOST_REPEATS = 25
_SECONDS_PER_STRATEGY = 0.5


class Row(NamedTuple):
    strategy: str
    value: float
    error: float
    """The distance from the direct solver's peak, relative to ``max(1, peak)``."""
    status: str
    evaluations: int
    seconds: float
    message: str


def compare(df: float, nc: float) -> list[Row]:
    """For ``df < 2`` the direct row holds the interior peak, which is what Boost looks for."""
    try:
        peak, status, message = local_mode(df, nc), Status.OK, ""
    except NoModeError as error:
        peak, status, message = math.nan, Status.NO_MODE, str(error)

    def error_of(value: float) -> float:
        return float(abs(value - peak) / max(1, peak))

    rows = [Row("direct", peak, error_of(peak), status.name, 0, _direct_seconds(df, nc), message)]
    for strategy in ("improved", "original"):
        value, status, _, evaluations, message = boost_search(df, nc, strategy)
        seconds = _boost_seconds(strategy, df, nc)
        rows.append(
            Row(strategy, value, error_of(value), status.name, evaluations, seconds, message)
        )
    return rows


def format_rows(rows: list[Row]) -> str:
    lines = [f"{'strategy':<9}{'value':>24}{'error':>9}  {'status':<17}evaluations{'time':>13}"]
    lines += [
        f"{row.strategy:<9}{row.value!r:>24}{row.error:>9.2g}  {row.status:<17}"
        f"{row.evaluations:>11}{row.seconds * 1e6:>10.2f} us"
        for row in rows
    ]
    lines += [f"{row.strategy}: {row.message}" for row in rows if row.message]
    return "\n".join(lines)


def _direct_seconds(df: float, nc: float) -> float:
    calls = 200
    timer = timeit.Timer(lambda: local_mode(df, nc, on_error="nan"))
    return statistics.median(timer.repeat(_MOST_REPEATS, calls)) / calls


def _boost_seconds(strategy: str, df: float, nc: float) -> float:
    times: list[float] = []
    while len(times) < _MOST_REPEATS and sum(times) < _SECONDS_PER_STRATEGY:
        times.append(float(native.time_boost(strategy, np.array([df]), np.array([nc]))[1][0]))
    return statistics.median(times)
