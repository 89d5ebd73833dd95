"""High-precision answers from mpmath, sharing no code with the solver.

The density is proportional to x^(m/2) exp(-x/2) 0F1(; df/2; nc x / 4), where m = df - 2 for the
chi-squared and m = df - 1 for the square of the chi. A peak is a root of its logarithmic
derivative. Each root is checked to be a maximum, so a starting value only saves time.
"""

import math
import sys
from typing import Any

import mpmath

Real = Any
mp = mpmath.mp.clone()
mp.dps = 45


def pull(df: Real, q: Real) -> Real:
    """2 q d/dq log 0F1(; df/2; q/4), which is z I_{df/2}(z) / I_{df/2-1}(z) at z = sqrt(q)."""
    if q < 1e3:
        return q / df * mp.hyp0f1(df / 2 + 1, q / 4) / mp.hyp0f1(df / 2, q / 4)
    return pull_by_perron(df, q)


def pull_by_perron(df: Real, q: Real) -> Real:
    """Perron's fraction as a series (Gautschi and Slavik, Math. Comp. 32, 1978).

    The sum runs in fixed point on Python's integers, which is ten times quicker than mpmath.
    """
    bits = mp.prec + 16
    one = 1 << bits
    z = mp.sqrt(q)
    fixed_df, fixed_z = int(mp.ldexp(df, bits)), int(mp.ldexp(z, bits))
    previous = fixed_df + fixed_z
    ratio, term, total = 0, one, one
    for k in range(1, 10_000):
        denominator = fixed_df + k * one + 2 * fixed_z
        part = (fixed_df + (2 * k - 1) * one) * fixed_z * (one + ratio) // (previous * denominator)
        ratio = (part << bits) // (one - part)
        term = term * ratio >> bits
        total += term
        if term == 0:
            return q * mp.ldexp(total, -bits) / (df + z)
        previous = denominator
    raise ArithmeticError(f"Perron's fraction did not converge for df = {df}, q = {q}")


def _extra_digits(df: float, size: float) -> int:
    """For the cancellation that a large size or a tiny df brings."""
    return int(max(math.log10(max(df, size, 1)), -math.log10(df)))


def _peak(df: Real, nc: Real, m: Real, start: Real | None) -> Real | None:
    """The largest root of x - m - pull(nc x), if the density has a maximum there.

    The function is convex, so Newton's iteration falls to that root from any point at which it
    rises, and passes its minimum only if there is no root.
    """
    if nc == 0:
        return m if m >= 0 else None
    if m == 0 and nc <= df:
        return mp.zero
    x = m + nc if start is None or not 0 < start < math.inf else mp.mpf(start)
    for _ in range(400):
        if x <= 0:
            break
        force = pull(df, nc * x)
        # Bessel's equation gives the second derivative of the log density.
        slope = 1 - (nc * x - force * (force + df - 2)) / (2 * x)
        if slope <= 0:
            break
        step = (x - m - force) / slope
        x -= step
        if abs(step) < 1e-13 * x * min(1, slope) ** 0.5:
            return x
    else:
        raise ArithmeticError(f"no convergence for df = {df}, nc = {nc}")
    return None if start is None else _peak(df, nc, m, None)


def local_mode(df: float, nc: float, start: float | None = None) -> Real | None:
    with mp.extradps(_extra_digits(df, nc)):
        return _peak(mp.mpf(df), mp.mpf(nc), mp.mpf(df) - 2, start)


def nearest_mode(df: float, nc: float, truth: Real) -> float:
    """`local_mode`'s answer, correctly rounded. Near a tie, the residual's sign there decides."""
    if nc == 0:
        return df - 2
    nearest = min(float(truth), sys.float_info.max)
    with mp.extradps(60 + _extra_digits(df, nc)):
        lower = nearest if nearest <= truth else math.nextafter(nearest, 0)
        tie = lower + mp.mpf(math.ulp(lower)) / 2
        if abs(truth - tie) > 1e-4 * mp.mpf(math.ulp(lower)):
            return float(truth)
        is_above = tie - df + 2 < pull(mp.mpf(df), tie * nc)
    return math.nextafter(lower, math.inf) if is_above else lower


def chi_mode(df: float, b: float, start: float | None = None) -> Real:
    with mp.extradps(2 * _extra_digits(df**0.5, b)):
        square = None if start is None else mp.mpf(start) ** 2
        return mp.sqrt(_peak(mp.mpf(df), mp.mpf(b) ** 2, mp.mpf(df) - 1, square))


def bimodal_threshold(df: float) -> Real:
    """Where the root is double, which by the paper's ODE is at x = nc + df - 4."""
    if df == 2:
        return mp.mpf(2)
    with mp.extradps(_extra_digits(df, 1) + 40):
        exact_df = mp.mpf(df)
        size = mp.cbrt(exact_df) * mp.sqrt(2 - exact_df)

        def residual(y: Real) -> Real:
            x = y * size
            return (x + 2 - exact_df - pull(exact_df, (x + 4 - exact_df) * x)) / size**2

        return size * mp.findroot(residual, (0.5, 3), solver="anderson", tol=1e-50) + 4 - exact_df


def _nc_with_peak(x: Real, df: Real, shift: int, start: Real) -> Real:
    """The root of pull(nc x) = x - m, for m = df - shift. pull rises, so there is no other."""
    rise = x - (df - shift)
    if rise <= 0:
        return mp.zero
    nc = start if 0 < start < mp.inf else rise + 1
    for _ in range(100):
        force = pull(df, nc * x)
        step = (force - rise) * 2 * nc / (nc * x - force * (force + df - 2))
        nc = max(nc - step, nc / 16)
        if abs(step) < 1e-13 * nc:
            return nc
    raise ArithmeticError(f"no convergence for x = {x}, df = {df}")


def nc_from_mode(mode: float, df: float, start: float = 0) -> Real:
    with mp.extradps(_extra_digits(df, mode)):
        return _nc_with_peak(mp.mpf(mode), mp.mpf(df), 2, mp.mpf(start))


def b_from_mode(mode: float, df: float, start: float = 0) -> Real:
    """0 up to the double that ``chi_mode(df, 0)`` gives, even where that was rounded up."""
    if mode <= math.sqrt(df - 1):
        return mp.zero
    with mp.extradps(2 * _extra_digits(df**0.5, mode)):
        return mp.sqrt(_nc_with_peak(mp.mpf(mode) ** 2, mp.mpf(df), 1, mp.mpf(start) ** 2))


def log_mixture(a: Real, q: Real) -> Real:
    """The logarithm of the sum of q^k / (k! Gamma(a + k)), which is 0F1(; a; q) / Gamma(a).

    Where the largest term is far out, the terms trace a smooth bell. By Poisson's summation
    formula, two of them in each standard deviation then give the sum to 34 digits.
    """
    peak = 2 * q / (a + mp.sqrt(a * a + 4 * q))
    if peak < 2000:
        return mp.log(mp.hyp0f1(a, q, force_series=True)) - mp.loggamma(a)
    stride, log_q = 0.5 / mp.sqrt(1 / peak + 1 / (a + peak)), mp.log(q)
    nodes = (peak + j * stride for j in range(-23, 24))
    logs = [k * log_q - mp.loggamma(k + 1) - mp.loggamma(a + k) for k in nodes]
    return logs[23] + mp.log(stride * mp.fsum(mp.exp(term - logs[23]) for term in logs))


def logpdf(x: float, df: float, nc: float) -> Real:
    """From the definition: a Poisson mixture of central densities."""
    if x == 0 and df != 2:
        return mp.inf if df < 2 else -mp.inf
    with mp.extradps(_extra_digits(df, math.sqrt(x) * math.sqrt(nc)) - 10):
        half_x, a, half_nc = mp.mpf(x) / 2, mp.mpf(df) / 2, mp.mpf(nc) / 2
        log_power = 0 if df == 2 else (a - 1) * mp.log(half_x)
        return log_power - mp.ln2 - half_x - half_nc + log_mixture(a, half_x * half_nc)


def error_in_ulp(value: float, truth: Real) -> float:
    """In units of the spacing of doubles at the truth."""
    nearest = float(truth)
    if not math.isfinite(nearest) or not math.isfinite(value):
        return 0.0 if value == nearest else math.inf
    below = math.nextafter(nearest, 0) if abs(truth) < abs(nearest) else nearest
    return float(abs(value - truth) / math.ulp(below))


def _over_size(error: Real, log_density: Real) -> float:
    return float(error / max(1, abs(log_density)))


def logpdf_error(value: float, truth: Real) -> float:
    """Over max(1, |log f|), as the rounding of log f itself demands."""
    if not math.isfinite(value) or not mp.isfinite(truth):
        return 0.0 if value == float(truth) else math.inf
    return _over_size(abs(value - truth), truth)


def pdf_error(value: float, log_truth: Real) -> float:
    """The relative error over max(1, |log f|), less the rounding of a subnormal result."""
    log_truth = min(max(log_truth, -800), 800)  # past both ends of the doubles
    truth = mp.exp(log_truth)
    if not math.isfinite(value):
        return 0.0 if value == float(truth) else math.inf
    error = max(abs(value - truth) - mp.ldexp(1, -1075), 0) / truth
    return _over_size(error, log_truth)
