"""The true mode, in decimal arithmetic, good to 36 digits or more.

It sums power series where ``patches/direct-mode.patch`` runs a continued fraction, and outruns
cancellation with digits where the patch rearranges, so the two do not share their mistakes.
"""

from decimal import Context, Decimal, localcontext
from functools import cache

import numpy as np
from numpy.typing import NDArray

_WORKING_DIGITS = 100
_NEWTON_TOLERANCE = Decimal("1e-40")
_EXPANSION_FROM = 500
_EXPANSION_TERMS = 24


@cache
def true_mode(df: float, nc: float) -> Decimal | None:
    """The peak of the density; for ``df < 2`` the interior one, or ``None`` if there is none.

    >>> f"{true_mode(8, 12):.30f}"
    '17.184201184730857030170788677340'
    """
    if df == 2 and nc <= 2:
        return Decimal(0)
    # The terms of the equation that depend on a tiny df are as small as it is.
    digits = _WORKING_DIGITS + max(0, -Decimal(df).adjusted())
    with localcontext(Context(prec=digits)):
        if df - 2 + 2 * nc >= _EXPANSION_FROM:
            return _expanded_mode(Decimal(df), Decimal(nc))
        return _solved_mode(Decimal(df), Decimal(nc))


def _solved_mode(df: Decimal, nc: Decimal) -> Decimal | None:
    """Newton's method from the right on the convex ``x - (df - 2) - 2 x S'(x) / S(x)``.

    The density is proportional to ``x^(df/2 - 1) exp(-x/2) S(x)``.
    """
    x = df + nc
    while x > 0:
        mean, variance = _term_moments(df, nc * x)
        slope = 1 - 2 * variance / x
        if slope <= 0:
            break
        step = (x - (df - 2) - 2 * mean) / slope
        x -= step
        if abs(step) < x * _NEWTON_TOLERANCE:
            return x
    return None


def _term_moments(df: Decimal, product: Decimal) -> tuple[Decimal, Decimal]:
    """The mean and variance of the index j over the terms of ``S = 0F1(; df/2; product/4)``."""
    term = total = Decimal(1)
    first = second = Decimal(0)
    j = 0
    while True:
        j += 1
        term *= product / (2 * j * (df + 2 * (j - 1)))
        if second + j * j * term == second:
            mean = first / total
            return mean, second / total - mean * mean
        total += term
        first += j * term
        second += j * j * term


def _expanded_mode(df: Decimal, nc: Decimal) -> Decimal:
    """``df - 2 + nc - d``, with ``d`` a series in ``1/s`` for ``s = df - 2 + 2 nc``."""
    s = df - 2 + 2 * nc
    u = 2 * nc / s
    d = Decimal(0)
    for polynomial in reversed(_expansion()):
        coefficient = Decimal(0)
        for integer in reversed(polynomial):
            coefficient = coefficient * u + integer
        d = d / s + coefficient
    return df - 2 + nc - d


@cache
def _expansion() -> list[list[int]]:
    """The coefficients of ``d``, each a polynomial in ``u = 2 nc / s``, lowest power first.

    The paper's differential equation reads ``d = u + (d^2 - u e (2 - d)) / s``,
    where ``e = (s/2) dd/dnc``.
    """
    size = 2 * _EXPANSION_TERMS
    powers = np.arange(size, dtype=object)

    def times_u(polynomial: NDArray[np.object_]) -> NDArray[np.object_]:
        return np.concatenate(([0], polynomial[:-1]))

    d = [np.array([0, 1] + [0] * (size - 2), dtype=object)]
    u_e = []
    for n in range(_EXPANSION_TERMS - 1):
        u_e.append(powers * d[n] - times_u((powers + n) * d[n]))
        products = sum(np.convolve(d[i] + u_e[i], d[n - i])[:size] for i in range(n + 1))
        d.append(products - 2 * u_e[n])
    return [polynomial[: 2 * n + 2].tolist() for n, polynomial in enumerate(d)]
