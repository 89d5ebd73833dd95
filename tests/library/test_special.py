"""The ufuncs, on bare arrays."""

import functools
import itertools
import pickle
import subprocess
import sys

import numpy as np
import pytest
from numpy.testing import assert_array_equal

import ncx2boost
from ncx2boost import special

UFUNCS = [getattr(special, name) for name in special.__all__]
AWKWARD = [np.nan, np.inf, -np.inf, -1, 0, 5e-324, 1e-300, 0.5, 1, 2, 3, 50, 1e9, 1e300, 1.7e308]
# Shuffled across the regimes, so that the solver finishes them out of order.
VALUES = 2 + 10 ** np.random.default_rng(0).uniform(-2, 4, 600)

each_ufunc = pytest.mark.parametrize("ufunc", UFUNCS, ids=special.__all__)


@each_ufunc
def test_is_the_checked_function_with_nan_for_errors_and_no_warning(ufunc, vector_path):
    arguments = np.ix_(*[AWKWARD] * ufunc.nin)
    with np.errstate(all="raise"):
        result = ufunc(*arguments)
        checked = getattr(ncx2boost, ufunc.__name__)(*arguments, on_error="nan")
        singly = [ufunc(*point) for point in itertools.product(AWKWARD, repeat=ufunc.nin)]
    assert_array_equal(result, checked, strict=True)
    assert_array_equal(result.ravel(), singly)
    assert 0 < np.isnan(result).sum() < result.size


@each_ufunc
def test_is_a_documented_ufunc_with_float64_results(ufunc):
    assert isinstance(ufunc, np.ufunc)
    assert f"`ncx2boost.{ufunc.__name__}`" in ufunc.__doc__
    for dtype in (bool, np.int8, np.uint64, np.float16, np.float32):
        assert ufunc(*np.ones((ufunc.nin, 3), dtype)).dtype == np.float64
    with pytest.raises(TypeError):
        ufunc(*[1j] * ufunc.nin)


def test_a_python_number_beside_float32_keeps_its_digits():
    assert special.mode(2.1, np.float32([12]))[0] == ncx2boost.mode(2.1, 12)


def test_pickles_by_its_public_name_for_a_fresh_process():
    stored = pickle.dumps(UFUNCS)
    assert b"ncx2boost.special" in stored
    assert pickle.loads(stored) == UFUNCS
    program = "import pickle, sys; print(pickle.load(sys.stdin.buffer)(8, 0))"
    output = subprocess.check_output(
        [sys.executable, "-c", program], input=pickle.dumps(special.mode)
    )
    assert output.splitlines() == [b"6.0"]


def test_where_and_outer():
    out, wanted = np.zeros(600), VALUES > 10
    special.mode(3, VALUES, out=out, where=wanted)
    assert_array_equal(out, np.where(wanted, special.mode(3, VALUES), 0))
    table = special.mode.outer(VALUES[:5], VALUES)
    assert_array_equal(table, special.mode(VALUES[:5, None], VALUES))


VIEWS = [np.s_[:200], np.s_[1:201], np.s_[199::-1], np.s_[:400:2], np.s_[1:400:2], np.s_[::3]]


@pytest.mark.parametrize("target", VIEWS)
@pytest.mark.parametrize("source", [*VIEWS, np.s_[7:8]])
def test_out_may_have_any_stride_and_overlap(source, target):
    data, expected = VALUES.copy(), VALUES.copy()
    expected[target] = special.mode(3, VALUES[source])
    special.mode(3, data[source], out=data[target])
    assert_array_equal(data, expected)


def test_reductions_feed_each_result_into_the_next():
    steps = list(itertools.accumulate(VALUES, ncx2boost.mode))
    assert_array_equal(special.mode.accumulate(VALUES), steps)
    assert special.mode.reduce(VALUES) == steps[-1]
    assert special.mode.reduceat(VALUES, [0, 300])[0] == steps[299]
    table = VALUES.reshape(20, 30)
    for axis, rows in enumerate([table, table.T]):
        assert_array_equal(special.mode.reduce(table, axis), functools.reduce(special.mode, rows))
        running = np.moveaxis(special.mode.accumulate(table, axis), axis, 0)
        assert_array_equal(running, list(itertools.accumulate(rows, special.mode)))


def test_at_applies_a_repeated_index_again():
    data = np.array([3.0, 4.0])
    special.mode.at(data, [0, 1, 0], [10, 20, 30])
    assert data.tolist() == [special.mode(special.mode(3, 10), 30), special.mode(4, 20)]
