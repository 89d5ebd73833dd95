"""Draw the outcomes before and after, side by side. This module needs Matplotlib."""

import io
import textwrap
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from ncx2boost._bench.outcome_map import draw_outcome_map, legend_handles

from .distribution import Point
from .findings import Findings, Part, with_change
from .suites import CHOSEN
from .tables import printable

# The suite's few points beyond these would squeeze the rest into a corner.
_SMALLEST, _LARGEST = 1e-3, 1e9
_DRAWABLE = 1e-100, 1e100
"""A logarithmic axis has no 0, and its ticks overflow near the ends of double."""
_RING: dict[str, Any] = {
    "linestyle": "none",
    "marker": "o",
    "ms": 9,
    "mfc": "none",
    "mec": "#D55E00",
}


def maps_png(findings: Findings) -> bytes:
    """A row for each distribution."""
    parts = findings.parts
    figure = Figure(figsize=(11, 1.2 + 4.4 * len(parts)), layout="constrained")
    grid = figure.subplots(len(parts), 2, sharex="row", sharey="row", squeeze=False)
    for part, sides in zip(parts, grid, strict=True):
        for role, axes in zip(("baseline", "candidate"), sides, strict=True):
            _draw(axes, part, role, findings.settings.suite == CHOSEN)
    titles = f"Before: {findings.baseline.name}", f"After: {findings.candidate.name}"
    for axes, title in zip(grid[0], titles, strict=True):
        # The font has all of Latin-1, and warns of each letter that it lacks.
        drawable = printable(title).encode("latin-1", "replace").decode("latin-1")
        lines = textwrap.wrap(drawable, 55, max_lines=3)
        axes.set_title("\n".join(lines), parse_math=False)

    rows = [row for part in parts for row in part.rows]
    handles = legend_handles(side.outcome for row in rows for side in (row.baseline, row.candidate))
    if with_change(rows, "worse", "less accurate"):
        handles.append(Line2D([], [], label="made worse", **_RING))
    figure.legend(handles=handles, loc="outside lower center", ncols=len(handles), frameon=False)
    picture = io.BytesIO()
    figure.savefig(picture, format="png", dpi=120)
    return picture.getvalue()


def _draw(axes: Axes, part: Part, role: str, chosen: bool) -> None:
    by_peak = part.rows[0].point.width is not None
    lowest, highest = _DRAWABLE if by_peak or chosen else (_SMALLEST, _LARGEST)
    rows = [row for row in part.rows if all(lowest <= x <= highest for x in _place(row.point))]
    up, across = ([_place(row.point)[axis] for row in rows] for axis in (0, 1))
    outcomes = [getattr(row, role).outcome for row in rows]
    draw_outcome_map(axes, up, across, outcomes, marker_area=20)
    axes.minorticks_off()  # They take most of the time to draw.
    if by_peak:
        axes.set(xlabel="|true mode|", ylabel="width of the peak")
    axes.set_xlabel(f"{part.distribution.title}: {axes.get_xlabel()}")
    if role == "candidate":
        axes.set_ylabel("")
        for row in with_change(rows, "worse", "less accurate"):
            axes.plot(*reversed(_place(row.point)), **_RING)
    if part.below_two and not chosen:
        axes.axhspan(_SMALLEST / 2, 1.9, color="0.93", zorder=0)
        axes.set_ylim(bottom=_SMALLEST / 2)
        axes.text(0.02, 0.07, "df < 2: outside the verdict", transform=axes.transAxes)


def _place(point: Point) -> tuple[float, ...]:
    """Up and across. Whatever its parameters, a stored point has a peak to be placed by."""
    return point.parameters if point.width is None else (point.width, abs(float(point.true or 0)))
