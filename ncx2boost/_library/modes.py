"""The public functions that solve the paper's master equation."""

from __future__ import annotations

import operator

from numpy.typing import ArrayLike

from . import problems
from .boost import boost_mode
from .direct import check_choice, solve
from .native import Floats
from .types import FloatOrArray, OnError, Strategy

STRATEGIES: tuple[Strategy, ...] = ("direct", "improved", "original")


def mode(
    df: ArrayLike,
    nc: ArrayLike,
    loc: ArrayLike = 0,
    scale: ArrayLike = 1,
    *,
    strategy: Strategy = "direct",
    on_error: OnError = "raise",
    out: Floats | None = None,
    workers: int = 1,
) -> FloatOrArray:
    """The mode of the non-central chi-squared distribution, for ``df >= 2`` and ``nc >= 0``.

    Parameters
    ----------
    df, nc, loc, scale
        As in ``scipy.stats.ncx2``. They broadcast, and a NaN in any gives NaN.
    strategy
        ``"direct"`` solves the master equation to full precision. ``"improved"`` and
        ``"original"`` run Boost's search, from the paper's guess and from ``df + 1``.
    on_error
        ``"nan"`` puts NaN where an element has no answer, in place of raising.
    out
        A float64 array for the result. It may be an argument; an error leaves it as it was.
    workers
        The number of threads, or -1 for all cores. It does not change the result.

    Returns
    -------
    A float for scalar arguments, else a float64 array, masked where an argument is.

    Raises
    ------
    DomainError
        For ``df <= 0``, ``nc < 0``, ``scale <= 0`` or an infinity.
    NoModeError
        For ``df < 2``, where the density is unbounded at 0. See `local_mode`.
    ConvergenceError
        Where Boost's search threw or returned a wrong number.

    Examples
    --------
    >>> mode(8, 12)
    17.184201184730856
    >>> mode(2, [1, 2, 2000])
    array([   0.        ,    0.        , 1998.99974981])
    """
    if strategy == "direct":
        return solve(problems.MODE, (df, nc, loc, scale), on_error, out, workers)
    check_choice("strategy", strategy, STRATEGIES)
    return boost_mode(strategy, (df, nc, loc, scale), on_error, out, workers)


def local_mode(
    df: ArrayLike,
    nc: ArrayLike,
    loc: ArrayLike = 0,
    scale: ArrayLike = 1,
    *,
    on_error: OnError = "raise",
    out: Floats | None = None,
    workers: int = 1,
) -> FloatOrArray:
    """`mode` for ``df >= 2``, and the density's interior peak for ``0 < df < 2``.

    That peak exists for ``nc > bimodal_threshold(df)``; elsewhere this raises `NoModeError`.
    The arguments are those of `mode`.

    >>> round(local_mode(1, 10), 9)
    7.872982548
    """
    return solve(problems.LOCAL_MODE, (df, nc, loc, scale), on_error, out, workers)


def bimodal_threshold(df: ArrayLike, *, on_error: OnError = "raise") -> FloatOrArray:
    """The ``nc`` above which the density has an interior peak, for ``0 < df <= 2``.

    >>> round(bimodal_threshold(1), 12)
    4.216561774898
    """
    return solve(problems.BIMODAL_THRESHOLD, (df,), on_error)


def chi_mode(
    df: ArrayLike,
    b: ArrayLike,
    loc: ArrayLike = 0,
    scale: ArrayLike = 1,
    *,
    on_error: OnError = "raise",
    out: Floats | None = None,
    workers: int = 1,
) -> FloatOrArray:
    """The mode of the non-central chi distribution, where ``b`` is the norm of the means.

    Below ``df = 1`` the density is unbounded at 0, and this raises `NoModeError`. The other
    arguments are those of `mode`.

    >>> chi_mode(5, 0)
    2.0
    """
    return solve(problems.CHI_MODE, (df, b, loc, scale), on_error, out, workers)


def rice_mode(
    b: ArrayLike,
    loc: ArrayLike = 0,
    scale: ArrayLike = 1,
    *,
    on_error: OnError = "raise",
    out: Floats | None = None,
    workers: int = 1,
) -> FloatOrArray:
    """The mode of ``scipy.stats.rice(b, loc, scale)``: `chi_mode` with ``df = 2``.

    >>> rice_mode(0, scale=3)
    3.0
    """
    return solve(problems.CHI_MODE, (2, b, loc, scale), on_error, out, workers)


def nc_from_mode(mode: ArrayLike, df: ArrayLike, *, on_error: OnError = "raise") -> FloatOrArray:
    """The smallest ``nc`` for which ``local_mode(df, nc)`` is ``mode``.

    Raises `DomainError` where no ``nc`` puts the peak there.

    >>> round(nc_from_mode(17.184201184730856, 8), 12)
    12.0
    """
    return solve(problems.NC_FROM_MODE, (mode, df), on_error)


def b_from_mode(
    mode: ArrayLike,
    df: ArrayLike = 2,
    *,
    on_error: OnError = "raise",
    out: Floats | None = None,
    workers: int = 1,
) -> FloatOrArray:
    """The inverse of `chi_mode` and, with the default ``df``, of `rice_mode`.

    It is the smallest ``b`` whose peak is nearest to ``mode``, so 0 for a ``mode`` from 0 up to
    ``sqrt(df - 1)``. Raises `DomainError` for a negative ``mode`` or ``df < 1``. The options are
    those of `mode`.

    >>> b_from_mode([0, 1, 1.5])
    array([0.        , 0.        , 1.23835691])
    """
    return solve(problems.B_FROM_MODE, (mode, df), on_error, out, workers)


def approx_mode(df: ArrayLike, nc: ArrayLike, order: int = 1) -> FloatOrArray:
    """The paper's expansion of the peak, for ``nc`` well above ``df``.

    Order 0 is ``nc + df - 3``. Order 1 adds ``(df - 3) / (2 nc)``, and order 2 subtracts
    ``(df - 3)(df - 5) / (4 nc²)`` from that; these two need ``nc > 0``.

    >>> [approx_mode(8, 100, order) for order in (0, 1, 2)]
    [105.0, 105.025, 105.024625]
    """
    if not hasattr(order, "__index__") or operator.index(order) not in (0, 1, 2):
        raise ValueError(f"order must be 0, 1 or 2, not {order!r}")
    return solve(problems.APPROX_MODES[order], (df, nc))
