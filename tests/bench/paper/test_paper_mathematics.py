"""The paper's equations, written as the paper writes them, against the solver's output."""

import itertools
import math

import mpmath
import numpy as np
import pytest

from ncx2boost import NoModeError, approx_mode, local_mode, mode, pdf

mp = mpmath.mp.clone()
mp.dps = 50

POINTS = list(itertools.product([2, 2.5, 3, 4, 15, 50, 300], [2.5, 7, 30, 200, 5000]))
POINTS_WITH_A_LOCAL_PEAK = [(0.5, 6), (1, 5), (1.5, 40)]


def density(x, k, lam):
    x, k, lam = map(mp.mpf, (x, k, lam))
    bessel = mp.besseli((k - 2) / 2, mp.sqrt(lam * x))
    return mp.exp(-(x + lam) / 2) * (x / lam) ** ((k - 2) / 4) * bessel / 2


def master_equation_has_a_root_at(x, k, lam):
    """Its left side must fall through its right side, as it does at a maximum."""
    order = (mp.mpf(k) - 2) / 2

    def excess(x):
        z = mp.sqrt(lam * x)
        derivative = (mp.besseli(order - 1, z) + mp.besseli(order + 1, z)) / 2
        return z * derivative - (x - order) * mp.besseli(order, z)

    return excess(mp.mpf(x) * (1 - 1e-14)) > 0 > excess(mp.mpf(x) * (1 + 1e-14))


def ode_residual(solution, k, lam):
    step = lam / 4096
    far_left, left, x, right, far_right = solution(k, lam + step * np.arange(-2, 3))
    slope = (8 * (right - left) - (far_right - far_left)) / (12 * step)
    return abs(lam * slope * (x - k - lam + 4) + x * (x - k - lam + 2)) / (x + lam)


@pytest.mark.parametrize(("df", "nc"), POINTS + POINTS_WITH_A_LOCAL_PEAK)
def test_the_peak_solves_the_master_equation(df, nc):
    peak = mode(df, nc) if df >= 2 else local_mode(df, nc)
    assert master_equation_has_a_root_at(peak, df, nc)
    assert not master_equation_has_a_root_at(peak * (1 + 1e-13), df, nc)


@pytest.mark.parametrize(("df", "nc"), POINTS + POINTS_WITH_A_LOCAL_PEAK)
def test_the_peak_obeys_the_ode(df, nc):
    assert ode_residual(local_mode, df, nc) < 1e-10


def test_the_ode_tells_the_mode_from_its_best_approximation():
    assert ode_residual(lambda df, nc: approx_mode(df, nc, 2), 15, 200) > 1e-6


def next_term(order, k, lam):
    """The first term that each order leaves out; the last is from one more round of the ODE."""
    return [
        (k - 3) / (2 * lam),
        -(k - 3) * (k - 5) / (4 * lam**2),
        (k - 3) * (k - 5) * (k - 6) / (8 * lam**3),
    ][order]


@pytest.mark.parametrize("order", [0, 1, 2])
@pytest.mark.parametrize("df", [2, 4, 7, 15, 50])
def test_the_error_of_each_order_is_the_next_term(df, order):
    nc = 100 * df + 400
    error = mode(df, nc) - approx_mode(df, nc, order)
    assert error == pytest.approx(next_term(order, df, nc), rel=0.03, abs=0)


@pytest.mark.parametrize("order", [0, 1, 2])
def test_the_error_is_bounded_by_a_power_of_the_scale_for_any_df(order):
    df, scale = np.meshgrid(np.geomspace(2, 4096, 40), np.geomspace(0.005, 0.25, 40))
    error = abs(approx_mode(df, df / scale, order) - mode(df, df / scale))
    assert np.all(error <= 0.5 * scale ** (order + 1))


@pytest.mark.parametrize("nc", [0.5, 6, 40])
@pytest.mark.parametrize("df", [0.3, 1, 1.9])
def test_below_two_degrees_the_density_diverges_as_the_paper_says(df, nc):
    x = 1e-14
    limit = math.exp(-nc / 2) * math.sqrt(nc * x) ** (df - 2)
    limit /= 2 * math.gamma(df / 2) * (2 * nc) ** ((df - 2) / 2)
    assert float(density(x, df, nc)) == pytest.approx(limit, rel=1e-11, abs=0)
    assert pdf(x, df, nc) == pytest.approx(limit, rel=1e-11, abs=0)
    with pytest.raises(NoModeError):
        mode(df, nc)


@pytest.mark.parametrize("nc", [0.1, 1, 1.999, 2.001, 3, 20])
def test_at_two_degrees_the_slope_at_zero_decides_where_the_mode_is(nc):
    near, nearer = (density(x, 2, nc) for x in (2e-20, 1e-20))
    log_slope = float(mp.log(near / nearer) / 1e-20)
    assert log_slope == pytest.approx((nc / 2 - 1) / 2, rel=1e-12)
    assert (mode(2, nc) > 0) == (log_slope > 0)


def test_at_two_degrees_the_mode_leaves_zero_just_above_nc_two():
    assert mode(2, [0, 1, 2]).tolist() == [0, 0, 0]
    assert 0 < mode(2, math.nextafter(2, 3)) < 1e-14
