"""SciPy's distributions with our densities."""

import math
import pickle
import subprocess
import sys

import numpy as np
import pytest
import scipy.stats
from numpy.testing import assert_allclose, assert_array_equal
from scipy.integrate import quad

import ncx2boost
from ncx2boost.stats import ncx2, rice

each = pytest.mark.parametrize(
    ("ours", "scipys", "shapes"),
    [(ncx2, scipy.stats.ncx2, (8, 12)), (rice, scipy.stats.rice, (3,))],
    ids=["ncx2", "rice"],
)


def test_the_density_integrates_over_the_whole_line():
    assert quad(ncx2(8, 12).pdf, -np.inf, 20)[0] == pytest.approx(0.546018408, abs=5e-10)


def test_the_densities_are_ours():
    assert ncx2.logpdf(2000, 10, 2) == ncx2boost.logpdf(2000, 10, 2)
    assert ncx2.pdf(1e11, 2, 1e11) == ncx2boost.pdf(1e11, 2, 1e11)
    assert rice.logpdf(50, 0) == ncx2boost.rice_logpdf(50, 0)
    assert rice.logpdf(np.int16(300), np.int16(299)) == ncx2boost.rice_logpdf(300, 299)


@each
def test_the_densities_agree_with_scipys_and_end_with_the_support(ours, scipys, shapes):
    x = np.longdouble([-np.inf, -5, 0.5, 2, 7, 19, np.nan])
    for name, nothing in (("pdf", 0), ("logpdf", -np.inf)):
        expected = getattr(scipys, name)(x.astype(float), *shapes, loc=1, scale=2)
        assert_allclose(getattr(ours, name)(x, *shapes, loc=1, scale=2), expected, rtol=1e-13)
        assert getattr(ours, name)(np.inf, *shapes) == nothing
        assert math.isnan(getattr(ours, name)(1, *np.negative(shapes)))


@each
def test_all_else_is_scipys(ours, scipys, shapes):
    frozen, expected = ours(*shapes, 1, scale=2), scipys(*shapes, 1, scale=2)
    assert (frozen.cdf(9), frozen.ppf(0.3)) == (expected.cdf(9), expected.ppf(0.3))
    assert (frozen.stats(), frozen.support()) == (expected.stats(), expected.support())
    assert_array_equal(frozen.rvs(5, random_state=1), expected.rvs(5, random_state=1))


def test_modes():
    assert ncx2.mode(8, 12, 1, 2) == ncx2(8, nc=12, loc=1, scale=2).mode() == 35.36840236946171
    assert rice.mode(3, scale=2) == rice.freeze(3, 0, 2).mode() == ncx2boost.rice_mode(3, 0, 2)
    assert_array_equal(ncx2([1, -1, 8], 0).mode(), [np.nan, np.nan, 6])


@each
def test_pickles_frozen_or_not(ours, scipys, shapes):
    copy, frozen = pickle.loads(pickle.dumps((ours, ours(*shapes))))
    assert copy.mode(*shapes) == frozen.mode() == ours.mode(*shapes)
    assert frozen.logpdf(3000) == ours.logpdf(3000, *shapes) > -np.inf


@each
def test_a_fit_with_a_free_loc_is_as_likely_as_scipys(ours, scipys, shapes):
    data = scipys.rvs(*shapes, loc=-3, size=300, random_state=0)
    fits = [one.fit(data, *shapes, loc=-4, fscale=1) for one in (ours, scipys)]
    assert scipys.nnlf(fits[0], data) == pytest.approx(scipys.nnlf(fits[1], data), abs=1e-3)


def test_scipy_is_needed_by_this_module_alone():
    program = (
        "import sys, ncx2boost; assert 'scipy' not in sys.modules\n"
        "sys.modules['scipy'] = None; import ncx2boost.stats"
    )
    child = subprocess.run([sys.executable, "-c", program], capture_output=True, text=True)
    assert "needs SciPy: install the stats extra" in child.stderr.splitlines()[-1]
