"""Draw what happened at each point of the (df, nc) plane."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.lines import Line2D


class Style(NamedTuple):
    colour: str
    marker: str


# Okabe and Ito's colour-blind safe palette. The shapes keep the outcomes apart in grey too.
STYLES: Mapping[str, Style] = {
    "right": Style("#56B4E9", "o"),
    "throws": Style("#E69F00", "^"),
    "silently wrong": Style("#000000", "s"),
    "hung": Style("#CC79A7", "D"),
    "crashed": Style("#D55E00", "X"),
    "not run": Style("#BBBBBB", "."),
}


def draw_outcome_map(
    axes: Axes, df: ArrayLike, nc: ArrayLike, outcomes: ArrayLike, *, marker_area: float = 16.0
) -> None:
    """Mark each point by its outcome, a key of `STYLES`; ``nc`` runs across and ``df`` up.

    The three arrays broadcast, so the points may be scattered or a grid. Both axes are
    logarithmic, which leaves out any point with a zero.
    """
    df, nc, outcomes = np.broadcast_arrays(df, nc, outcomes)
    if unknown := sorted(set(outcomes.ravel().tolist()) - STYLES.keys()):
        raise ValueError(f"no style for the outcome {unknown[0]!r}; there are {list(STYLES)}")
    axes.set(xscale="log", yscale="log", xlabel="nc (λ)", ylabel="df (k)")
    for name, (colour, marker) in STYLES.items():
        chosen = (outcomes == name) & (df > 0) & (nc > 0)
        if chosen.any():
            axes.scatter(
                nc[chosen], df[chosen], marker_area, colour, marker=marker, linewidths=0, label=name
            )


def legend_handles(outcomes: Iterable[str]) -> list[Line2D]:
    """One handle for each outcome that occurs, for a legend that several maps share."""
    from matplotlib.lines import Line2D

    present = set(outcomes)
    return [
        Line2D([], [], color=colour, marker=marker, linestyle="none", label=name)
        for name, (colour, marker) in STYLES.items()
        if name in present
    ]
