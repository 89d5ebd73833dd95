"""Draw the outcomes before and after, side by side. This module needs Matplotlib."""

import io

from matplotlib.figure import Figure

from ncx2boost._bench.outcome_map import draw_outcome_map, legend_handles

from .findings import Findings

# The suite's few points beyond these would squeeze the rest into a corner.
_SMALLEST, _LARGEST = 1e-3, 1e9


def maps_png(findings: Findings) -> bytes:
    rows = [row for row in findings.rows if all(_SMALLEST <= x <= _LARGEST for x in row.point[1:])]
    df, nc = [row.point.df for row in rows], [row.point.nc for row in rows]
    before = [row.baseline.outcome for row in rows]
    after = [row.candidate.outcome for row in rows]
    worse = [row.point for row in rows if row.change in ("worse", "less accurate")]

    figure = Figure(figsize=(11, 5.6), layout="constrained")
    left, right = figure.subplots(1, 2, sharex=True, sharey=True)
    for axes, outcomes, title in (
        (left, before, f"Before: {findings.baseline}"),
        (right, after, f"After: {findings.candidate}"),
    ):
        draw_outcome_map(axes, df, nc, outcomes, marker_area=20)
        axes.set_title(title.encode(errors="replace").decode(), parse_math=False)
        axes.label_outer()
        if findings.below_two:
            axes.axhspan(_SMALLEST / 2, 1.9, color="0.93", zorder=0)
            axes.set_ylim(bottom=_SMALLEST / 2)
            axes.text(0.02, 0.07, "df < 2: outside the verdict", transform=axes.transAxes)

    handles = legend_handles(before + after)
    if worse:
        handles += right.plot(
            [point.nc for point in worse],
            [point.df for point in worse],
            "o",
            markersize=9,
            markerfacecolor="none",
            markeredgecolor="#D55E00",
            label="made worse",
        )
    figure.legend(handles=handles, loc="outside lower center", ncols=len(handles), frameon=False)
    picture = io.BytesIO()
    figure.savefig(picture, format="png", dpi=120)
    return picture.getvalue()
