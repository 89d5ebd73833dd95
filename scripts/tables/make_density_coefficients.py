"""Write the density's polynomials to csrc/solver/math/, and those of log and exp to simd/.

docs/method.md defines the density's. Debye's are exact; the others are Chebyshev fits.
"""

import argparse
import textwrap
from collections.abc import Callable, Iterable
from fractions import Fraction
from itertools import chain, count
from pathlib import Path

import mpmath

from tables.make_coefficients import Real, c_list

mp = mpmath.mp.clone()
mp.dps = 40

SOLVER = Path(__file__).resolve().parents[2] / "csrc/solver"
DEBYE_STARTS = (20, 28, 50, 400)
"""In W = sqrt(nu^2 + nc x). The power series serves below the first."""
SERIES_DEGREE = 35
"""The next term is below 1e-17 of the sum for every W < 20."""
SMALLEST_DEBYE_TERM = 1e-15


def fit(function: Callable[[Real], Real], low: Real, high: Real, tolerance: float) -> list[Real]:
    """The shortest Chebyshev interpolant within the tolerance, in rising powers."""
    for length in count(2):
        nodes = [
            low + (high - low) * mp.cospi((i + 0.5) / (2 * length)) ** 2 for i in range(length)
        ]
        powers = mp.matrix([[node**j for j in range(length)] for node in nodes])
        terms = list(mp.lu_solve(powers, [function(node) for node in nodes]))
        errors = (
            mp.fsum(term * t**j for j, term in enumerate(terms)) - function(t)
            for t in mp.linspace(low, high, 50)
        )
        if all(abs(error) < tolerance for error in errors):
            break
    return terms


def debye_rows() -> list[list[Fraction]]:
    """Row k is U_k(p) / p^k in rising powers of p^2, by DLMF 10.41.9."""
    rows = [[Fraction(1)]]
    while debye_degree(rows, DEBYE_STARTS[0]) is None:
        row = [Fraction(0)] * (len(rows) + 1)
        for j, term in enumerate(rows[-1]):
            power = len(rows) - 1 + 2 * j
            row[j] += term * (Fraction(power, 2) + Fraction(1, 8 * (power + 1)))
            row[j + 1] -= term * (Fraction(power, 2) + Fraction(5, 8 * (power + 3)))
        rows.append(row)
    return rows


def debye_degree(rows: list[list[Fraction]], start: int) -> int | None:
    """The last row that matters from W = start. A row is largest at p = 0."""
    small = (k for k, row in enumerate(rows) if row[0] / start**k < SMALLEST_DEBYE_TERM)
    return next((k - 1 for k in small), None)


def log_divisor(df: Real) -> Real:
    """What the power series' sum is divided by, in density_formulas.hpp."""
    n = SERIES_DEGREE
    return (df / 2 + 2 * n) * mp.ln2 + mp.loggamma(n + 1) + mp.loggamma(df / 2 + n)


def array(name: str, values: Iterable[Real], kind: str = "double") -> str:
    text = f"constexpr {kind} {name}[] = {c_list(values)};"
    return textwrap.fill(text, 100, subsequent_indent="    ")


def header(*lines: str) -> str:
    opening = (
        "// Written by scripts/tables/make_density_coefficients.py. Do not edit.\n#pragma once"
    )
    return "\n".join([opening, "\nnamespace {\n", *lines, "\n}  // namespace\n"])


def elementary_header() -> str:
    def atanh_tail(square: Real) -> Real:
        return mp.hyp2f1(1, 1.5, 2.5, square) * 2 / 3

    ln2_high = mp.ldexp(mp.nint(mp.ldexp(mp.ln2, 32)), -32)
    return header(
        "// The high part has 32 bits, so its product with an exponent is exact.",
        f"constexpr double ln2_high = {float(ln2_high)}, ln2_low = {float(mp.ln2 - ln2_high)};",
        "// (2 atanh(u) - 2u) / u^3 in powers of u^2, for |u| <= 3 - sqrt(8).",
        array("atanh_tail", fit(atanh_tail, 0, (3 - mp.sqrt(8)) ** 2, 5e-16)),
        "// (exp(r) - 1) / r, for |r| <= log(2) / 2.",
        array("exp_tail", fit(lambda r: mp.hyp1f1(1, 2, r), -mp.ln2 / 2, mp.ln2 / 2, 5e-17)),
    )


def density_header() -> str:
    rows = debye_rows()
    offset, slope = int(mp.nint(log_divisor(2))), 4.25

    def bend(df: Real) -> Real:
        return log_divisor(df) - offset - slope * (df / 2 - 1)

    return header(
        f"constexpr int series_degree = {SERIES_DEGREE};",
        "// The logarithm of the series' divisor is offset + slope nu + bend(df).",
        f"constexpr double divisor_offset = {offset}, divisor_slope = {slope};",
        array("divisor_bend", fit(bend, 0, 2 * DEBYE_STARTS[0] + 2, 1e-16)),
        "// From each of these W, Debye's sum stops at the matching power of 1 / W.",
        array("debye_starts", DEBYE_STARTS),
        array("debye_degrees", (debye_degree(rows, start) for start in DEBYE_STARTS), "int"),
        "// U_k(p) / p^k in powers of p^2: k + 1 terms for each k from 0.",
        array("debye_terms", chain(*rows[:-1])),
    )


HEADERS = {
    SOLVER / "simd/elementary_coefficients.hpp": elementary_header,
    SOLVER / "math/density_coefficients.hpp": density_header,
}

if __name__ == "__main__":
    argparse.ArgumentParser(description=__doc__).parse_args()
    for path, render in HEADERS.items():
        path.write_text(render())
