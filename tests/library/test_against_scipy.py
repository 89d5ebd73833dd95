"""The solver and Boost against SciPy's Bessel functions and densities."""

import itertools

import numpy as np
import pytest
from scipy import optimize, special, stats

import ncx2boost

GRID = list(itertools.product([2, 2.5, 3, 8, 15, 50, 200], [2.5, 4, 12, 30, 100, 2000]))


def root_of_derivative(df, nc, lowest=1e-3):
    def slope(x):  # the paper's equation 2
        order, z = df / 2 - 1, np.sqrt(nc * x)
        derivative = (special.ive(order - 1, z) + special.ive(order + 1, z)) / 2
        return order - x + z * derivative / special.ive(order, z)

    return optimize.brentq(slope, max(lowest, df - 2), df + nc, xtol=1e-14, rtol=1e-15)


def maximum(log_density, low, high):
    return optimize.minimize_scalar(
        lambda x: -log_density(x), bounds=(low, high), options={"xatol": 1e-9}
    ).x


@pytest.mark.parametrize(("df", "nc"), GRID)
def test_mode_is_the_root_of_the_derivative(df, nc):
    assert ncx2boost.mode(df, nc) == pytest.approx(root_of_derivative(df, nc), rel=1e-13)


@pytest.mark.parametrize(("df", "nc"), GRID)
def test_direct_and_improved_find_the_maximum_of_the_density(df, nc):
    peak = maximum(stats.ncx2(df, nc).logpdf, max(0, df + nc - 5), df + nc)
    for strategy in ("direct", "improved"):
        assert ncx2boost.mode(df, nc, strategy=strategy) == pytest.approx(peak, rel=1e-6)


@pytest.mark.parametrize(("df", "nc"), [(0.1, 5), (1, 4.3), (1, 10), (1.9, 3), (1, 500)])
def test_interior_peak(df, nc):
    root = root_of_derivative(df, nc, lowest=df + nc - 4)
    assert ncx2boost.local_mode(df, nc) == pytest.approx(root, rel=1e-13)


@pytest.mark.parametrize("df", [0.05, 1, 1.9])
def test_density_rises_somewhere_only_above_the_threshold(df):
    x, threshold = np.linspace(0.01, 3, 3000), ncx2boost.bimodal_threshold(df)
    assert (np.diff(stats.ncx2.pdf(x, df, threshold * 0.999)) < 0).all()
    assert (np.diff(stats.ncx2.pdf(x, df, threshold * 1.001)) > 0).any()


@pytest.mark.parametrize("b", [0.1, 1, 3, 20])
def test_rice_with_loc_and_scale(b):
    peak = maximum(stats.rice(b, 5, 2).logpdf, 5, 5 + 2 * (b + 2))
    assert ncx2boost.rice_mode(b, 5, 2) == pytest.approx(peak, rel=1e-6)


@pytest.mark.parametrize("b", [1.1, 2, 5])
def test_chi_with_one_degree_of_freedom_is_the_folded_normal(b):
    peak = maximum(stats.foldnorm(b).logpdf, 0, b + 1)
    assert ncx2boost.chi_mode(1, b) == pytest.approx(peak, rel=1e-6)


@pytest.mark.parametrize("strategy", ["direct", "improved", "original"])
def test_loc_and_scale_are_scipys(strategy):
    peak = maximum(stats.ncx2(8, 12, -3, 0.5).logpdf, 0, 20)
    assert ncx2boost.mode(8, 12, -3, 0.5, strategy=strategy) == pytest.approx(peak, rel=1e-6)


@pytest.mark.parametrize("strategy", ["direct", "boost"])
def test_pdf(strategy):
    grid = np.ix_([0.5, 7, 60], [0.5, 2, 30], [0, 3, 80])
    density = ncx2boost.pdf(*grid, strategy=strategy)
    np.testing.assert_allclose(density, stats.ncx2.pdf(*grid), rtol=1e-12)
