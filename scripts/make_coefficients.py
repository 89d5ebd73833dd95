"""Fit the direct solver's polynomials, and write them to csrc/solver/math/coefficients.hpp.

docs/method.md defines the functions that are fitted. Each is sampled at Chebyshev nodes in high
precision; its Chebyshev series is cut where the terms stop mattering and rewritten in powers.
"""

import argparse
import math
import textwrap
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from itertools import chain, pairwise, product, zip_longest
from pathlib import Path
from typing import Any, NamedTuple

import mpmath

Real = Any
mp = mpmath.mp.clone()
mp.dps = 30

HEADER = Path(__file__).resolve().parents[1] / "csrc/solver/math/coefficients.hpp"
# The smallest term kept, in ulp of the cell's smallest result.
SMALLEST_TERM = 0.02


BAND_STARTS = (24, 40, 72, 192, 1024)
"""In s = df + 2 nc."""
SLICE_STARTS = (0, 0.375, 0.625, 0.8125)
"""In u = 2 nc / s. Every band but the last is cut into these slices."""


class Cell(NamedTuple):
    """A range of s and a range of u, with a polynomial of its own."""

    s_range: tuple[float, float]
    u_range: tuple[float, float]
    u_nodes: int = 17
    v_nodes: int = 16

    def v_map(self) -> tuple[float, float]:
        """(a, b) such that v = a / s + b runs from -1 to 1."""
        return _onto_unit_range(1 / self.s_range[1], 1 / self.s_range[0])

    def t_map(self) -> tuple[float, float]:
        """(a, b) such that t = a u + b runs from -1 to 1."""
        return _onto_unit_range(*self.u_range)


def _onto_unit_range(low: float, high: float) -> tuple[float, float]:
    return 2 / (high - low), -(high + low) / (high - low)


def cells() -> list[Cell]:
    sliced = product(pairwise(BAND_STARTS), pairwise((*SLICE_STARTS, 1)))
    top = Cell((BAND_STARTS[-1], math.inf), (0, 1), u_nodes=24, v_nodes=8)
    return [*(Cell(*ranges) for ranges in sliced), top]


def bessel_quotient(df: Real, q: Real) -> Real:
    """R(q) = q / (df + q / (df + 2 + ...)), from a depth at which the rest is below 1e-28."""
    depth = 12 + int(min(8 * float(q) ** 0.25, 24 + 200 * float(q) / (float(df) + 1) ** 2))
    # Fixed point on Python's integers is far quicker than mpmath.
    bits = 2 * mp.prec
    fixed_df, fixed_q = int(mp.ldexp(df, bits)), int(mp.ldexp(q, 2 * bits))
    tail = 0
    for level in range(depth, -1, -1):
        tail = fixed_q // (fixed_df + (2 * level << bits) + tail)
    return mp.ldexp(tail, -bits)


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


@cache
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


def fit_cell(deficit: Callable[[Real, Real], Real], cell: Cell) -> list[list[Real]]:
    """Rows c[i] such that d = u * sum(c[i][j] v^i t^j)."""
    (v_scale, v_offset), (t_scale, t_offset) = cell.v_map(), cell.t_map()

    def sample(v: Real, t: Real) -> Real:
        s, u = v_scale / (v - v_offset), (t - t_offset) / t_scale
        return deficit(s * (1 - u), s * u / 2) / u

    by_v_node = [
        chebyshev_series([sample(v, t) for t in chebyshev_nodes(cell.u_nodes)])
        for v in chebyshev_nodes(cell.v_nodes)
    ]
    columns = [chebyshev_series(column) for column in zip(*by_v_node, strict=True)]
    largest_u = cell.u_range[1]
    smallest_x = cell.s_range[0] * (1 - largest_u / 2) - 3
    cutoff = SMALLEST_TERM * math.ulp(smallest_x) / largest_u
    heights = [significant_length(column, cutoff) for column in columns]
    # No column may be shorter than a later one, or powers would fall outside the kept terms.
    heights = [max(heights[j:]) for j in range(significant_length(heights, 0))]
    columns = [in_powers(columns[j][:height]) for j, height in enumerate(heights)]
    return [in_powers([c[i] for c in columns if i < len(c)]) for i in range(heights[0])]


def fit_fold() -> list[Real]:
    series = chebyshev_series([scaled_fold(t) for t in chebyshev_nodes(56)])
    return in_powers(series[: significant_length(series, 5e-17)])


def c_list(values: Iterable[Real]) -> str:
    return f"{{{', '.join(repr(v if isinstance(v, int | float) else float(v)) for v in values)}}}"


def wrapped(text: str, indent: int) -> str:
    return textwrap.fill(
        text, 100, initial_indent=" " * indent, subsequent_indent=" " * (indent + 1)
    )


def render_cell(cell: Cell, rows: list[list[Real]]) -> str:
    """In the order in which polynomial.hpp reads a Surface."""
    padded = [*rows, []] if len(rows) % 2 else rows
    row_pairs = [
        list(zip_longest(padded[i], padded[i + 1], fillvalue=0))[::-1]
        for i in reversed(range(0, len(rows), 2))
    ]
    lines = [
        f"    {{  // s in {cell.s_range}, u in {cell.u_range}",
        f"        {c_list(cell.v_map())}, {c_list(cell.t_map())},",
        f"        {c_list(map(len, row_pairs))},",
        wrapped(c_list(chain(*chain(*row_pairs))), 8),
        "    },\n",
    ]
    return "\n".join(lines)


def render() -> str:
    parts = [
        "// Written by scripts/make_coefficients.py. Do not edit.\n"
        '#pragma once\n\n#include "../simd/polynomial.hpp"\n\nnamespace {\n\n'
        f"constexpr int band_count = {len(BAND_STARTS)}, slice_count = {len(SLICE_STARTS)};\n"
        f"constexpr double band_starts[] = {c_list(BAND_STARTS)};\n"
        f"constexpr double slice_starts[] = {c_list(SLICE_STARTS)};\n"
    ]
    for name, deficit in DEFICITS.items():
        surfaces = "".join(render_cell(cell, fit_cell(deficit, cell)) for cell in cells())
        parts.append(f"\nconstexpr Surface {name}[] = {{\n{surfaces}}};\n")
    parts.append(f"\nconstexpr double fold_curve[] =\n{wrapped(c_list(fit_fold()), 4)};\n")
    return "".join(parts) + "\n}  // namespace\n"


if __name__ == "__main__":
    argparse.ArgumentParser(description=__doc__).parse_args()
    HEADER.write_text(render())
