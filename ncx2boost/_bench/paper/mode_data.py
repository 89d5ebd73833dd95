"""The data of the paper's figures 1 to 3: the density, its mode, and the approximation."""

import numpy as np
from numpy.typing import ArrayLike

from ncx2boost import approx_mode, local_mode, mode
from ncx2boost._bench.paper_grid import FIXED_DF

from .search_data import boost_pdf
from .tables import Table, table_of

ORDERS = (0, 1, 2)


def densities() -> Table:
    x = np.geomspace(0.01, 1, 40, endpoint=False).tolist() + np.linspace(1, 35, 171).tolist()

    def curve(varies: str, df: float, nc: float) -> dict[str, ArrayLike]:
        peak = local_mode(df, nc)
        return {
            "varies": varies,
            "df": df,
            "nc": nc,
            "x": x,
            "density": boost_pdf(x, df, nc),
            "peak": peak,
            "density_at_peak": boost_pdf(peak, df, nc),
        }

    return table_of(
        [curve("df", df, 6) for df in (1, 2, 4, 8, 15)]
        + [curve("nc", 4, nc) for nc in (1, 3, 6, 12, 20)]
    )


def modes() -> Table:
    nc = np.arange(301) / 20
    return table_of({"df": df, "nc": nc, "mode": mode(df, nc)} for df in (2, 3, 5, 8, 12))


def approximations() -> Table:
    # Further out, the error of order 2 sinks below the spacing of doubles.
    nc = np.geomspace(0.5, 2000, 241)

    def curve(df: float) -> dict[str, ArrayLike]:
        truth = mode(df, nc)
        errors = {f"error_order_{order}": approx_mode(df, nc, order) - truth for order in ORDERS}
        return {"df": df, "nc": nc, "mode": truth, "linear": approx_mode(df, nc, 0), **errors}

    return table_of(map(curve, FIXED_DF))
