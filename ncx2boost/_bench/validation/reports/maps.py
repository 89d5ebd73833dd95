"""Draw the outcomes before and after, side by side. This module needs Matplotlib."""

import io
import textwrap
from collections import Counter
from collections.abc import Callable
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patches import Patch
from numpy.typing import NDArray

from ncx2boost._bench.outcome_map import draw_outcome_map, legend_handles

from ..judging.distributions import Point
from ..judging.outcomes import OUTCOMES
from ..judging.suites import CHOSEN
from ..judging.verdict import ROLES, Findings, Part
from .phrases import printable

# Chi-squared's few points beyond these would squeeze the rest into a corner.
_SUITE_RANGE = 1e-3, 1e9
_DRAWABLE = 1e-100, 1e100
"""A logarithmic axis has no 0, and its ticks overflow near the ends of double."""
_MARGIN = 4
_SHADE = "0.92"
_RING: dict[str, Any] = {
    "linestyle": "none",
    "marker": "o",
    "ms": 9,
    "mfc": "none",
    "mec": "#D55E00",
}


def maps_png(findings: Findings) -> bytes:
    picture = io.BytesIO()
    draw_maps(findings).savefig(picture, format="png", dpi=120)
    return picture.getvalue()


def draw_maps(findings: Findings) -> Figure:
    """A row for each distribution. Every point is on it."""
    parts = findings.parts
    figure = Figure(figsize=(11, 1.2 + 4.4 * len(parts)), layout="constrained")
    grid = figure.subplots(len(parts), 2, sharex="row", sharey="row", squeeze=False)
    for part, sides in zip(parts, grid, strict=True):
        for role, axes in zip(ROLES, sides, strict=True):
            _draw(axes, part, role, findings.settings.suite == CHOSEN)
    titles = f"Before: {findings.baseline.name}", f"After: {findings.candidate.name}"
    for axes, title in zip(grid[0], titles, strict=True):
        # The font has all of Latin-1, and warns of each letter that it lacks.
        drawable = printable(title).encode("latin-1", "replace").decode("latin-1")
        lines = textwrap.wrap(drawable, 55, max_lines=3)
        axes.set_title("\n".join(lines), parse_math=False)

    rows = [row for part in parts for row in part.rows]
    outcomes = (side.outcome for row in rows for side in (row.baseline, row.candidate))
    handles: list[Line2D | Patch] = [*legend_handles(outcomes)]
    if any(row.is_worse for row in rows):
        handles.append(Line2D([], [], label="made worse", **_RING))
    handles.append(Patch(color=_SHADE, label="0, or off the scale"))
    figure.legend(handles=handles, loc="outside lower center", ncols=len(handles), frameon=False)
    return figure


def _draw(axes: Axes, part: Part, role: str, chosen: bool) -> None:
    by_peak = part.rows[0].point.truth.width is not None
    places = np.array([_place(row.point) for row in part.rows]).T
    limits = _DRAWABLE if by_peak or chosen else _SUITE_RANGE
    up = _with_margins(places[0], limits, axes.axhspan)
    across = _with_margins(places[1], limits, axes.axvspan)
    outcomes = [getattr(row, role).outcome for row in part.rows]
    draw_outcome_map(axes, up, across, outcomes, marker_area=20)
    axes.minorticks_off()  # They take most of the time to draw.
    if by_peak:
        axes.set(xlabel="|true mode|", ylabel="width of the peak")
    # Markers can hide each other, so the counts stand below.
    counts = Counter(outcomes)
    tally = ", ".join(f"{counts[outcome]} {outcome}" for outcome in OUTCOMES if counts[outcome])
    axes.set_xlabel(f"{axes.get_xlabel()}\n{part.distribution.title}: {tally}")
    if role == "candidate":
        axes.set_ylabel("")
        worse = [row.is_worse for row in part.rows]
        axes.plot(across[worse], up[worse], **_RING)


def _with_margins(
    numbers: NDArray[np.float64], limits: tuple[float, float], shade: Callable[..., object]
) -> NDArray[np.float64]:
    """Moves what lies beyond the limits, 0 included, into a shaded margin beside the rest."""
    below, above = numbers < limits[0], numbers > limits[1]
    inside = numbers[~below & ~above] if not (below | above).all() else np.ones(1)
    for beyond, margin in ((below, inside.min() / _MARGIN), (above, inside.max() * _MARGIN)):
        if beyond.any():
            numbers = np.where(beyond, margin, numbers)
            shade(margin / 2, margin * 2, color=_SHADE, zorder=0)
    return numbers


def _place(point: Point) -> tuple[float, ...]:
    """Up and across. Whatever its parameters, a point with a width has a peak to be placed by."""
    mode, width, _ = point.truth
    return point.parameters if width is None else (width, abs(float(mode or 0)))
