"""The polynomials of the modes, with bounds on their errors, and of the fold."""

import math
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from itertools import chain, pairwise, zip_longest
from typing import NamedTuple

from tables.fitting import (
    ROUNDOFF,
    Real,
    Span,
    c_array,
    c_list,
    chebyshev_series,
    fit,
    in_powers,
    mp,
    significant_length,
    span,
    wrapped,
)

BAND_STARTS = (22, 36, 64, 160, 2000)
"""In s = df - 2 + 2 nc."""
SLICE_STARTS = (0, 0.42, 0.68, 0.87)
"""In u = 2 nc / s. Every band but the last is cut into these slices."""


class Cell(NamedTuple):
    """A range of s and a range of u, with a polynomial of its own."""

    s_range: tuple[float, float]
    u_range: tuple[float, float]
    u_nodes: int = 18
    v_nodes: int = 19

    def inverse_s_span(self) -> Span:
        return span(1 / self.s_range[1], 1 / self.s_range[0])

    def ulp_over_u(self) -> float:
        """At its least, which is where the root is smallest."""
        s, u = self.s_range[0], self.u_range[1]
        return math.ulp(s * (1 - u / 2) - u) / u


def cells() -> list[Cell]:
    """As df falls to 0, u rises to 1 + 2 / s."""
    sliced = [
        Cell((low, high), u_range)
        for low, high in pairwise(BAND_STARTS)
        for u_range in pairwise((*SLICE_STARTS, 1 + 2 / low))
    ]
    top = BAND_STARTS[-1]
    return [*sliced, Cell((top, math.inf), (0, 1 + 2 / top), u_nodes=24, v_nodes=8)]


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


def root(df: Real, nc: Real, shift: int) -> Real:
    """x = m + R(nc x), where m = df - shift. The slope comes from the Riccati equation."""
    m = df - shift

    def step(x: Real) -> Real:
        quotient = bessel_quotient(df, nc * x)
        return (x - m - quotient) / (1 - (nc * x - quotient * (df - 2 + quotient)) / (2 * x))

    return newton(step, m + nc - (shift - 1) * 2 * nc / (df + 2 * nc))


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


class Surface(NamedTuple):
    rows: list[list[Real]]
    """Q = sum(rows[i][j] v^i t^j), where v and t run from -1 to 1 across the cell."""
    dropped: Real
    """The sizes of the Chebyshev terms left out, added up."""
    largest: Real
    """Likewise for all terms: a bound on Q."""


def deficit_over_u(s: Real, u: Real, shift: int) -> Real:
    """d / u, where d = m + nc - x."""
    df, nc = s * (1 - u) + 2, s * u / 2
    return (df - shift + nc - root(df, nc, shift)) / u


def fit_mode(cell: Cell) -> Surface:
    """Q in d = u + (u / s) Q, where a term more trades time for fewer near-ties."""
    # The top cell's ulp soon grows far beyond its least.
    cutoff = (0.01 if cell.s_range[1] == math.inf else 0.0007) * cell.ulp_over_u() * cell.s_range[0]
    return fit_cell(cell, lambda s, u: (deficit_over_u(s, u, 2) - 1) * s, cutoff)


def fit_chi(cell: Cell) -> Surface:
    """Q in d = u Q, with terms down to 0.02 ulp."""
    return fit_cell(cell, partial(deficit_over_u, shift=1), 0.02 * cell.ulp_over_u())


def fit_cell(cell: Cell, function: Callable[[Real, Real], Real], cutoff: float) -> Surface:
    by_v_node = [
        chebyshev_series([function(1 / v, u) for u in span(*cell.u_range).nodes(cell.u_nodes)])
        for v in cell.inverse_s_span().nodes(cell.v_nodes)
    ]
    series = [chebyshev_series(column) for column in zip(*by_v_node, strict=True)]
    heights = [significant_length(column, cutoff) for column in series]
    # No column may be shorter than a later one, or powers would fall outside the kept terms.
    heights = [max(heights[j:]) for j in range(significant_length(heights, 0))]
    kept = [series[j][:height] for j, height in enumerate(heights)]
    columns = [in_powers(column) for column in kept]
    rows = [in_powers([c[i] for c in columns if i < len(c)]) for i in range(heights[0])]
    largest = mp.fsum(chain(*series), absolute=True)
    return Surface(rows, largest - mp.fsum(chain(*kept), absolute=True), largest)


def error_bound(cell: Cell, surface: Surface) -> float:
    """On the error that Q brings to fitted_mode, in units of u / s, with or without FMA."""
    is_top = cell.s_range[1] == math.inf
    # In roundings. 1 / s takes 2.25. u takes 4.25, but is held in two doubles below the top cell.
    v_error = 2.25 / (cell.s_range[0] * cell.inverse_s_span().radius) + 1
    t_error = 9.6 if is_top else 2
    # A term is rounded when stored, and then by each product and sum of Horner's rule.
    horner = mp.fsum(
        abs(term) * (3 + i * (2 + v_error) + j * (2 + t_error))
        for i, row in enumerate(surface.rows)
        for j, term in enumerate(row)
    )
    # (u / s) Q takes 5.3 roundings, or 7.5 in the top cell, and the sums after it take the rest.
    # The interpolant's own error is a small share of the dropped terms, since the series has died
    # away long before its last node.
    roundings = horner + (8.5 if is_top else 7.3) * surface.largest
    return float(1.1 * surface.dropped + ROUNDOFF * roundings)


def render_cell(cell: Cell, rows: list[list[Real]]) -> str:
    """In the order in which polynomial.hpp reads a Surface."""
    inverse_s, u = cell.inverse_s_span(), span(*cell.u_range)
    rows = [
        [term / (inverse_s.radius**i * u.radius**j) for j, term in enumerate(row)]
        for i, row in enumerate(rows)
    ]
    padded = [*rows, []] if len(rows) % 2 else rows
    row_pairs = [
        list(zip_longest(padded[i], padded[i + 1], fillvalue=0))[::-1]
        for i in reversed(range(0, len(rows), 2))
    ]
    lines = [
        f"    {{  // s in {cell.s_range}, u in {cell.u_range}",
        f"        {inverse_s.centre}, {u.centre}, {c_list(map(len, row_pairs))},",
        wrapped(c_list(chain(*chain(*row_pairs))), 8),
        "    },\n",
    ]
    return "\n".join(lines)


def render_surfaces(name: str, surfaces: Sequence[Surface]) -> str:
    body = "".join(map(render_cell, cells(), (surface.rows for surface in surfaces)))
    return f"constexpr Surface {name}[] = {{\n{body}}};"


def declarations() -> Iterator[str]:
    mode, chi = list(map(fit_mode, cells())), list(map(fit_chi, cells()))
    yield f"constexpr int band_count = {len(BAND_STARTS)}, slice_count = {len(SLICE_STARTS)};"
    yield c_array("band_starts", BAND_STARTS)
    yield c_array("slice_starts", SLICE_STARTS)
    yield c_array("mode_bounds", map(error_bound, cells(), mode))
    yield render_surfaces("mode_surfaces", mode)
    yield render_surfaces("chi_surfaces", chi)
    yield c_array("fold_curve", fit(scaled_fold, span(-1, 1), 5e-17))
