"""Paired wall-clock ratios, with margins wide enough for a busy machine."""

from functools import partial

import numpy as np
import pytest
from measuring.stopwatch import Job, Race

from ncx2boost import mode, special
from ncx2boost._bench.paper_grid import paper_grid
from ncx2boost._bench.points import Point
from ncx2boost._bench.timing.summary import time_points
from ncx2boost._library import native

pytestmark = pytest.mark.timing

# In double, the original guess fails at the grid's largest values of nc.
IN_DOUBLE = native.boost_precision() == 53
FAR_ABOVE = [Point(2, 256)] if IN_DOUBLE else [Point(2, 512), Point(2, 1024), Point(15, 1024)]
# Where each guess converges.
POINTS = {
    "original": [p for p in paper_grid() if p.scale is None and (p.nc < 512 or not IN_DOUBLE)],
    "improved": [point for point in paper_grid() if point.nc != 4 * point.df],
}


def speed_ups(*points):
    return [result.speed_up.estimate for result in time_points(points, 50).results]


def check_the_improved_guess_is_faster_far_above_the_switch():
    assert min(speed_ups(*FAR_ABOVE)) > 1.15


def check_keeps_up_with_scipy(strategy):
    """The same answers, in no more than four times as long."""
    from measuring.rivals import (
        scipy_mode,  # Slow to import, and the default run only collects this file.
    )

    df, nc = np.tile([(point.df, point.nc) for point in POINTS[strategy]], (10, 1)).T
    ours = Job(lambda: mode(df, nc, strategy=strategy, on_error="nan"), len(df))
    scipy = Job(lambda: scipy_mode("ncx2", df=df, nc=nc), len(df))
    np.testing.assert_allclose(ours.call(), scipy.call(), rtol=1e-6, equal_nan=False)
    race = Race(strategy, {"ours": ours, "scipy": scipy}, rounds=9)
    assert race.ratio("ours", "scipy").estimate < 4


def test_the_improved_guess_is_faster_far_above_the_switch():
    check_the_improved_guess_is_faster_far_above_the_switch()


def test_the_guesses_take_the_same_time_below_the_switch():
    assert speed_ups(Point(15, 4), Point(50, 32), Point(50, 128)) == pytest.approx([1] * 3, rel=0.1)


@pytest.mark.parametrize("strategy", POINTS)
def test_each_guess_keeps_up_with_scipy(strategy):
    check_keeps_up_with_scipy(strategy)


def test_swapped_guesses_are_not_faster(swap_guesses):
    swap_guesses()
    with pytest.raises(AssertionError):
        check_the_improved_guess_is_faster_far_above_the_switch()


def test_swapped_guesses_do_not_keep_up_with_scipy(swap_guesses):
    swap_guesses()
    with pytest.raises(AssertionError):
        check_keeps_up_with_scipy("improved")


def test_an_out_just_behind_its_argument_stays_on_the_vector_path():
    nc, apart = np.full((2, 100_000), 1e9)
    outs = {"behind": nc[:-1], "apart": apart[:-1]}
    jobs = {name: Job(partial(special.mode, 8, nc[1:], out=out), 1) for name, out in outs.items()}
    assert Race("overlap", jobs, 21).ratio("behind", "apart").estimate < 3
