"""The look that the figures share."""

import io
from collections.abc import Sequence
from typing import Any

from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure

NC_LABEL = "nc (λ)"
DF_LABEL = "df (k)"

# Okabe and Ito's colour-blind safe palette.
COLOURS = ("#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00")
STRATEGY_COLOURS = {"original": COLOURS[1], "improved": COLOURS[0]}
SWITCH_LINE: dict[str, Any] = {
    "color": "0.2",
    "linestyle": "--",
    "linewidth": 1,
    "label": "switch: nc = 4 df",
}


def new_figure(
    title: str, rows: int, columns: int, size: tuple[float, float]
) -> tuple[Figure, Any]:
    """The figure, and its axes as a two-dimensional array."""
    figure = Figure(size, layout="constrained")
    figure.suptitle(title)
    grid = figure.subplots(rows, columns, squeeze=False)
    for axes in figure.axes:
        axes.grid(color="0.92")
        axes.set_axisbelow(True)
    return figure, grid


def add_shared_legend(figure: Figure) -> None:
    """One entry for each label in any of the axes."""
    entries: dict[str, Artist] = {}
    for axes in figure.axes:
        handles, labels = axes.get_legend_handles_labels()
        entries.update(zip(labels, handles, strict=True))
    add_legend_below(figure, list(entries.values()))


def add_legend_below(figure: Figure, handles: Sequence[Artist]) -> None:
    figure.legend(handles=handles, loc="outside lower center", ncols=len(handles), frameon=False)


def use_powers_of_two(axes: Axes) -> None:
    axes.set_xscale("log", base=2)
    axes.xaxis.set_major_formatter("{x:g}")


def to_png(figure: Figure) -> bytes:
    for axes in figure.axes:
        # On logarithmic axes they add only clutter, and are slow to lay out.
        axes.minorticks_off()
    content = io.BytesIO()
    figure.savefig(content, format="png", dpi=110)
    return content.getvalue()
