"""Fit the direct solver's polynomials, and write them to csrc/solver/coefficients.hpp.

docs/method.md defines the functions that are fitted. Each is sampled at Chebyshev nodes in high
precision; its Chebyshev series is cut where the terms stop mattering and rewritten in powers.
"""

import argparse
import math
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

import mpmath

Real = Any
mp = mpmath.mp.clone()
mp.dps = 30

HEADER = Path(__file__).resolve().parents[1] / "csrc/solver/coefficients.hpp"
# The smallest term kept, in ulp of the band's smallest result.
SMALLEST_TERM = 0.01


class Band(NamedTuple):
    """A range of s = df + 2 nc with a polynomial of its own."""

    lowest: int
    highest: float
    nodes_in_u: int
    nodes_in_v: int


BANDS = (
    Band(1024, math.inf, 24, 8),
    Band(128, 1024, 24, 10),
    Band(48, 128, 26, 13),
    Band(24, 48, 30, 18),
)


def bessel_quotient(df: Real, q: Real) -> Real:
    """R(q) = q / (df + q / (df + 2 + ...)), from a depth at which the rest is below 1e-28."""
    depth = 12 + int(min(8 * math.sqrt(math.sqrt(q)), 24 + 200 * q / (df + 1) ** 2))
    tail = mp.zero
    for level in range(depth, -1, -1):
        tail = q / (df + 2 * level + tail)
    return tail


def newton(step: Callable[[Real], Real], start: Real) -> Real:
    for _ in range(50):
        change = step(start)
        start -= change
        if abs(change) < 1e-13 * abs(start):
            return start
    raise ArithmeticError("Newton's iteration did not converge")


def quotient_and_log_slope(df: Real, q: Real) -> tuple[Real, Real]:
    """R and q dR/dq, the latter from the Riccati equation."""
    quotient = bessel_quotient(df, q)
    return quotient, (q - quotient * (df - 2 + quotient)) / 2


def deficit_of_peak(df: Real, nc: Real, shift: int) -> Real:
    """d = m + nc - x, where x = m + R(nc x) and m = df - shift."""
    m = df - shift

    def step(x: Real) -> Real:
        quotient, log_slope = quotient_and_log_slope(df, nc * x)
        return (x - m - quotient) / (1 - log_slope / x)

    return m + nc - newton(step, m + nc - (shift - 1) * 2 * nc / (df + 2 * nc))


def deficit_of_inverse(df: Real, rise: Real) -> Real:
    """The same d for the mode, as a function of rise = x - m in place of nc."""
    x = df - 2 + rise

    def step(nc: Real) -> Real:
        quotient, log_slope = quotient_and_log_slope(df, nc * x)
        return (quotient - rise) * nc / log_slope

    return newton(step, rise + 2 * rise / (df + 2 * rise)) - rise


DEFICITS: dict[str, Callable[[Real, Real], Real]] = {
    "mode_deficit": lambda df, nc: deficit_of_peak(df, nc, 2),
    "chi_deficit": lambda df, nc: deficit_of_peak(df, nc, 1),
    "inverse_deficit": deficit_of_inverse,
}


def scaled_fold(t: Real) -> Real:
    """x_fold / (tau sigma), where sigma = (t + 1) / 2, tau = 1 - sigma^2 and df = 2 tau^3."""
    # The equation cancels to second order as df falls to 0.
    with mp.extradps(30):
        sigma = (t + 1) / 2
        tau = 1 - sigma**2
        df = 2 * tau**3

        def residual(x: Real) -> Real:
            return (x + 2 - df - bessel_quotient(df, (x + 4 - df) * x)) / (tau * sigma) ** 2

        bracket = (tau * sigma, 8 * tau * sigma)
        return mp.findroot(residual, bracket, solver="anderson", tol=1e-45) / (tau * sigma)


def chebyshev_nodes(count: int) -> list[Real]:
    return [mp.cospi(mp.mpf(2 * k + 1) / (2 * count)) for k in range(count)]


@cache
def _transform(count: int) -> list[list[Real]]:
    return [
        [mp.cospi(mp.mpf(n * (2 * k + 1)) / (2 * count)) * (2 if n else 1) for k in range(count)]
        for n in range(count)
    ]


def chebyshev_series(samples: Sequence[Real]) -> list[Real]:
    return [mp.fdot(row, samples) / len(samples) for row in _transform(len(samples))]


def in_powers(series: Sequence[Real]) -> list[Real]:
    powers = [mp.zero] * len(series)
    previous, current = [0, 1], [1]  # T(-1) = T(1) starts the recurrence
    for coefficient in series:
        for power, integer in enumerate(current):
            powers[power] += coefficient * integer
        padded = previous + [0] * len(current)
        previous, current = current, [2 * a - b for a, b in zip([0, *current], padded)]  # noqa: B905
    return powers


def significant_length(series: Sequence[Real], cutoff: float) -> int:
    length = max((n + 1 for n, term in enumerate(series) if abs(term) > cutoff), default=0)
    if length == len(series):
        raise ArithmeticError("too few nodes: the series has not died away")
    return length


def v_map(band: Band) -> tuple[float, float]:
    """(a, b) such that v = a / s + b runs from -1 to 1 over the band."""
    width = 1 / band.lowest - 1 / band.highest
    return 2 / width, -1 - 2 / band.highest / width


def fit_band(deficit: Callable[[Real, Real], Real], band: Band) -> list[list[Real]]:
    """Rows c[i] such that d = u * sum(c[i][j] v^i (2u - 1)^j), with u = 2 nc / s."""
    v_scale, v_offset = v_map(band)

    def sample(v: Real, t: Real) -> Real:
        s, u = v_scale / (v - v_offset), (t + 1) / 2
        return deficit(s * (1 - u), s * u / 2) / u

    by_v_node = [
        chebyshev_series([sample(v, t) for t in chebyshev_nodes(band.nodes_in_u)])
        for v in chebyshev_nodes(band.nodes_in_v)
    ]
    columns = [chebyshev_series(column) for column in zip(*by_v_node, strict=True)]
    cutoff = SMALLEST_TERM * math.ulp(band.lowest / 2 - 3)
    heights = [significant_length(column, cutoff) for column in columns]
    # No column may be shorter than a later one, or powers would fall outside the kept terms.
    heights = [max(heights[j:]) for j in range(significant_length(heights, 0))]
    columns = [in_powers(columns[j][:height]) for j, height in enumerate(heights)]
    return [in_powers([c[i] for c in columns if i < len(c)]) for i in range(heights[0])]


def fit_fold() -> list[Real]:
    series = chebyshev_series([scaled_fold(t) for t in chebyshev_nodes(56)])
    return in_powers(series[: significant_length(series, 5e-17)])


def c_array(values: Sequence[Real], indent: int) -> str:
    texts = [f"{float(value)!r}," for value in values]
    lines = (" ".join(texts[start : start + 3]) for start in range(0, len(texts), 3))
    return "{\n" + "".join(f"{' ' * (indent + 4)}{line}\n" for line in lines) + " " * indent + "}"


def render_band(band: Band, rows: list[list[Real]]) -> str:
    v_scale, v_offset = v_map(band)
    return (
        f"    {{  // s >= {band.lowest}\n"
        f"        {v_scale!r}, {v_offset!r}, {len(rows)},\n"
        f"        {{{', '.join(str(len(row)) for row in rows)}}},\n"
        f"        {{{', '.join(c_array(row, 8) for row in rows)}}},\n"
        "    },\n"
    )


def render() -> str:
    parts = [
        "// Written by scripts/make_coefficients.py. Do not edit.\n"
        '#pragma once\n\n#include "polynomial.hpp"\n\nnamespace {\n\n'
        f"constexpr int band_count = {len(BANDS)};\n"
        f"constexpr double band_starts[] = {{{', '.join(str(b.lowest) for b in BANDS)}}};\n"
    ]
    for name, deficit in DEFICITS.items():
        surfaces = "".join(render_band(band, fit_band(deficit, band)) for band in BANDS)
        parts.append(f"\nconstexpr Surface {name}[] = {{\n{surfaces}}};\n")
    parts.append(f"\nconstexpr double fold_curve[] = {c_array(fit_fold(), 0)};\n")
    return "".join(parts) + "\n}  // namespace\n"


if __name__ == "__main__":
    argparse.ArgumentParser(description=__doc__).parse_args()
    HEADER.write_text(render())
