"""The public functions for the density and its logarithm."""

from __future__ import annotations

from numpy.typing import ArrayLike

from . import problems
from .boost import boost_pdf
from .direct import check_choice, solve
from .native import Floats
from .types import DensityStrategy, FloatOrArray, OnError


def pdf(
    x: ArrayLike,
    df: ArrayLike,
    nc: ArrayLike,
    *,
    strategy: DensityStrategy = "direct",
    on_error: OnError = "raise",
    out: Floats | None = None,
    workers: int = 1,
) -> FloatOrArray:
    """The density, for every finite ``x >= 0``, ``df > 0`` and ``nc >= 0``.

    ``strategy="boost"`` gives Boost's density, the function that its search maximises, with its
    limits: it is 0 at ``x = 0`` for any ``nc > 0``, can underflow early, and raises
    `ConvergenceError` where Boost throws. The other options are those of `mode`.

    >>> round(pdf(17, 8, 12), 6)
    0.052192
    >>> pdf(0, 1, 1), pdf(0, 1, 1, strategy="boost")
    (inf, 0.0)
    """
    if strategy == "direct":
        return solve(problems.PDF, (x, df, nc), on_error, out, workers)
    check_choice("strategy", strategy, ("direct", "boost"))
    return boost_pdf((x, df, nc), on_error, out, workers)


def logpdf(
    x: ArrayLike,
    df: ArrayLike,
    nc: ArrayLike,
    *,
    on_error: OnError = "raise",
    out: Floats | None = None,
    workers: int = 1,
) -> FloatOrArray:
    """The logarithm of `pdf`, accurate even where the density underflows.

    >>> round(logpdf(2000, 10, 2), 9), pdf(2000, 10, 2)
    (-927.750006535, 0.0)
    """
    return solve(problems.LOGPDF, (x, df, nc), on_error, out, workers)
