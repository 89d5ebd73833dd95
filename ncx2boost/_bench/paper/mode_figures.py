"""Draw the tables of `mode_data`."""

from matplotlib.figure import Figure

from .drawing import COLOURS, NC_LABEL, SWITCH_LINE, add_shared_legend, new_figure
from .mode_data import ORDERS
from .search_data import SWITCH
from .tables import Table, groups


def draw_densities(table: Table) -> Figure:
    figure, grid = new_figure("The density, with a dot at each mode", 1, 2, (10, 4.2))
    for axes, (varies, panel) in zip(grid[0], groups(table, "varies").items(), strict=True):
        for colour, (value, rows) in zip(COLOURS, groups(panel, varies).items(), strict=True):
            has_mode = rows["df"][0] >= 2
            remark = "" if has_mode else " (no mode; ○ is a local peak)"
            axes.plot(rows["x"], rows["density"], color=colour, label=f"{varies} = {value}{remark}")
            peak = rows["peak"][0], rows["density_at_peak"][0]
            axes.plot(*peak, "o", color=colour, markerfacecolor=colour if has_mode else "white")
        fixed = "nc" if varies == "df" else "df"
        axes.set(title=f"{fixed} = {panel[fixed][0]}", xlabel="x", ylabel="density")
        axes.set(xlim=(-0.5, panel["x"].max()), ylim=(0, 1.3 * panel["density_at_peak"].max()))
        axes.legend()
    return figure


def draw_modes(table: Table) -> Figure:
    figure, [[axes]] = new_figure("The mode straightens as nc grows", 1, 1, (6.5, 4.5))
    for colour, (df, rows) in zip(COLOURS, groups(table, "df").items(), strict=True):
        axes.plot(rows["nc"], rows["mode"], color=colour, label=f"df = {df}")
    axes.set(xlabel=NC_LABEL, ylabel="mode")
    axes.legend()
    return figure


def draw_approximations(table: Table) -> Figure:
    figure, grid = new_figure("The approximation against the true mode", 2, 3, (11, 6.8))
    for (top, bottom), (df, rows) in zip(grid.T, groups(table, "df").items(), strict=True):
        # Further out, the gap is thinner than the lines.
        near = rows[rows["nc"] <= max(10, df)]
        top.plot(near["nc"], near["mode"], color="black", label="true mode")
        top.plot(near["nc"], near["linear"], "-.", color=COLOURS[3], label="nc + df - 3")
        top.set(title=f"df = {df}", xlabel=NC_LABEL, ylabel="mode")
        for order in ORDERS:
            error = abs(rows[f"error_order_{order}"])
            bottom.loglog(rows["nc"], error, color=COLOURS[order], label=f"order {order}")
        bottom.axvline(SWITCH * df, **SWITCH_LINE)
        bottom.set(xlabel=NC_LABEL, ylabel="absolute error", ylim=(1e-10, 1e2))
    add_shared_legend(figure)
    return figure
