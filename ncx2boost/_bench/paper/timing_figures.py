"""Draw the tables of `timing_data`."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from ncx2boost._bench.timing.protocol import STRATEGIES

from .drawing import (
    COLOURS,
    DF_LABEL,
    NC_LABEL,
    STRATEGY_COLOURS,
    SWITCH_LINE,
    add_shared_legend,
    new_figure,
    use_powers_of_two,
)
from .search_data import SWITCH
from .tables import Table, groups

_AXIS_LABELS = {"df": DF_LABEL, "nc": NC_LABEL}
_MARKERS = {"original": "s", "improved": "o"}
# Side by side, so that equal times and their bars do not hide each other.
_SHIFTS = {"original": 0.96, "improved": 1.04}
_FAILURE_HEIGHTS = {"original": 0.95, "improved": 0.88}


def draw_time_against_nc(table: Table) -> Figure:
    figure, grid = new_figure(_title("nc", table), 2, 3, (12, 6.8))
    for column, (series, rows) in zip(grid.T, groups(table, "series").items(), strict=True):
        _draw_times(column[0], rows, "nc", series)
        _draw_speed_ups(column[1], rows, "nc")
        for axes in column:
            axes.axvline(SWITCH * rows["df"][0], **SWITCH_LINE)
    _finish(figure, list(grid[-1]))
    return figure


def draw_time_against_df(table: Table) -> Figure:
    figure, grid = new_figure(_title("df", table), 3, 3, (12, 9.6))
    in_papers_order = reversed(groups(table, "series").items())
    for column, (series, rows) in zip(grid.T, in_papers_order, strict=True):
        converged = rows[rows["original_failures"] + rows["improved_failures"] == 0]
        _draw_times(column[0], rows, "df", series)
        _draw_times(column[1], converged, "df", "zoomed to where both converge")
        _draw_speed_ups(column[2], converged, "df")
    _finish(figure, list(grid[-1]))
    return figure


def _title(across: str, table: Table) -> str:
    return (
        f"Run time against {across}: mean and standard deviation "
        f"of {table['repetitions'][0]} repetitions"
    )


def _draw_times(axes: Axes, rows: Table, across: str, title: str) -> None:
    for strategy in STRATEGIES:
        axes.errorbar(
            rows[across] * _SHIFTS[strategy],
            rows[f"{strategy}_mean_us"],
            rows[f"{strategy}_std_us"],
            color=STRATEGY_COLOURS[strategy],
            marker=_MARKERS[strategy],
            markersize=4,
            elinewidth=0.8,
            label=f"{strategy} guess",
        )
    has_failures = [_mark_failures(axes, rows, across, strategy) for strategy in STRATEGIES]
    axes.set_ylim(0, axes.get_ylim()[1] * (1.25 if any(has_failures) else 1))
    axes.set(title=title, xlabel=_AXIS_LABELS[across], ylabel="time (µs)")


def _mark_failures(axes: Axes, rows: Table, across: str, strategy: str) -> bool:
    """A failure has no time, so its cross stands in a strip along the top."""
    failed = rows[rows[f"{strategy}_failures"] > 0]
    if not len(failed):
        return False
    colour, height = STRATEGY_COLOURS[strategy], _FAILURE_HEIGHTS[strategy]
    strip = axes.get_xaxis_transform()
    heights = np.full(len(failed), height)
    axes.plot(
        failed[across], heights, "X", color=colour, transform=strip, label=f"{strategy} fails"
    )
    for row in failed:
        if (share := row[f"{strategy}_failures"] / row["repetitions"]) < 1:
            place = row[across], height - 0.08
            axes.text(*place, f"{share:.0%}", color=colour, size=7, ha="center", transform=strip)
    return True


def _draw_speed_ups(axes: Axes, rows: Table, across: str) -> None:
    ours = rows["speed_up"]
    bars = ours - rows["speed_up_low"], rows["speed_up_high"] - ours
    axes.axhline(1, color="0.6", linewidth=0.8)
    axes.errorbar(rows[across], ours, bars, fmt=".-", color="black", label="this run (95 %)")
    axes.plot(
        rows[across],
        rows["published_speed_up"],
        "D:",
        color=COLOURS[2],
        markerfacecolor="none",
        label="Ananyev and Read",
    )
    axes.set(xlabel=_AXIS_LABELS[across], ylabel="speed-up")


def _finish(figure: Figure, speed_up_axes: list[Axes]) -> None:
    for axes in figure.axes:
        use_powers_of_two(axes)
    limits = [limit for axes in speed_up_axes for limit in axes.get_ylim()]
    for axes in speed_up_axes:
        axes.set_ylim(min(limits), max(limits))
    add_shared_legend(figure)
