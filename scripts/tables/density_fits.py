"""The density's polynomials, and those of log and exp. Debye's are exact."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import chain

from tables.fitting import Real, c_array, fit, mp, span

DEBYE_STARTS = (20, 28, 50, 400)
"""In W = sqrt(nu^2 + nc x). The power series serves below the first."""
SERIES_DEGREE = 35
"""The next term is below 1e-17 of the sum for every W < 20."""
DIVISOR_DEGREE = 12
SMALLEST_DEBYE_TERM = 1e-15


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
    m = DIVISOR_DEGREE
    return (df / 2 + 2 * m) * mp.ln2 + mp.loggamma(m + 1) + mp.loggamma(df / 2 + m)


def declarations() -> Iterator[str]:
    rows = debye_rows()
    # The line is near the tangent at the middle of df's range, which leaves a small bend to round.
    centre, slope = DEBYE_STARTS[0] + 1, 3.75
    offset = int(log_divisor(mp.mpf(centre)) - slope * (centre / 2 - 1)) + 2

    def bend(distance: Real) -> Real:
        df = centre + distance
        return log_divisor(df) - offset - slope * (df / 2 - 1)

    yield f"constexpr int series_degree = {SERIES_DEGREE}, divisor_degree = {DIVISOR_DEGREE};"
    yield "// The logarithm of the series' divisor is offset + slope nu + bend(df - centre)."
    yield f"constexpr double divisor_offset = {offset}, divisor_slope = {slope};"
    yield f"constexpr double divisor_centre = {centre};"
    yield c_array("divisor_bend", fit(bend, span(-centre, centre), 1e-16))
    yield "// From each of these W, Debye's sum stops at the matching power of 1 / W."
    yield c_array("debye_starts", DEBYE_STARTS)
    yield c_array("debye_degrees", (debye_degree(rows, start) for start in DEBYE_STARTS), "int")
    yield "// U_k(p) / p^k in powers of p^2: k + 1 terms for each k from 0."
    yield c_array("debye_terms", chain(*rows[:-1]))


def elementary_declarations() -> Iterator[str]:
    def atanh_tail(square: Real) -> Real:
        return mp.hyp2f1(1, 1.5, 2.5, square) * 2 / 3

    ln2_high = mp.ldexp(mp.nint(mp.ldexp(mp.ln2, 32)), -32)
    yield "// The high part has 32 bits, so its product with an exponent is exact."
    yield f"constexpr double ln2_high = {float(ln2_high)}, ln2_low = {float(mp.ln2 - ln2_high)};"
    yield "// (2 atanh(u) - 2u) / u^3 in powers of u^2, for |u| <= 3 - sqrt(8)."
    yield c_array("atanh_tail", fit(atanh_tail, span(0, (3 - mp.sqrt(8)) ** 2), 5e-16))
    yield "// (exp(r) - 1) / r, for |r| <= log(2) / 2."
    half = mp.ln2 / 2
    yield c_array("exp_tail", fit(lambda r: mp.hyp1f1(1, 2, r), span(-half, half), 5e-17))
