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


def chi_logpdf(
    x: ArrayLike,
    df: ArrayLike,
    b: ArrayLike,
    loc: ArrayLike = 0,
    scale: ArrayLike = 1,
    *,
    on_error: OnError = "raise",
    out: Floats | None = None,
    workers: int = 1,
) -> FloatOrArray:
    """The log density of the non-central chi distribution, where ``b`` is the norm of the means.

    It is taken at ``(x - loc) / scale``, less ``log(scale)``. As in SciPy, an ``x`` below ``loc``
    or at infinity gives ``-inf``, and no error. Raises `DomainError` for ``df <= 0``, ``b < 0``,
    ``scale <= 0`` or an infinite parameter. The options are those of `mode`.

    >>> chi_logpdf([-1, 0, 1], 1, 1)
    array([       -inf, -0.72579135, -0.79201052])
    """
    return solve(problems.CHI_LOGPDF, (x, df, b, loc, scale), on_error, out, workers)


def rice_logpdf(
    x: ArrayLike,
    b: ArrayLike,
    loc: ArrayLike = 0,
    scale: ArrayLike = 1,
    *,
    on_error: OnError = "raise",
    out: Floats | None = None,
    workers: int = 1,
) -> FloatOrArray:
    """``scipy.stats.rice.logpdf``, right in the tails too: `chi_logpdf` with ``df = 2``.

    For a signal ``s`` and a noise ``sigma``, ``b`` is ``s / sigma`` and ``scale`` is ``sigma``.

    >>> round(rice_logpdf(50, 0), 6)
    -1246.087977
    """
    return solve(problems.CHI_LOGPDF, (x, 2, b, loc, scale), on_error, out, workers)
