"""What the paper's guess must keep doing, in evaluations and statuses: no clock is involved."""

import numpy as np
import pytest

from ncx2boost import Status, boost_search
from ncx2boost._bench.paper.published import NANOSECONDS
from ncx2boost._bench.paper_grid import paper_grid
from ncx2boost._library import native

GRID_DF, GRID_NC = np.array([(point.df, point.nc) for point in paper_grid()]).T
IN_DOUBLE = native.boost_precision() == 53
# Where the density at df + 1 underflows in double, but not in the authors' long double.
LOST_IN_DOUBLE = {(2, 512), (2, 1024), (15, 1024), (50, 1024), (64, 1279), (256, 1706), (512, 2048)}


def both_searches(df, nc):
    return boost_search(df, nc, "original"), boost_search(df, nc, "improved")


def check_identical_up_to_the_switch():
    df = np.geomspace(2, 4096, 23)[:, None]
    original, improved = both_searches(df, df * [0, 0.01, 0.5, 1, 2, 3, 3.999999, 4])
    np.testing.assert_array_equal(original.guess, np.broadcast_to(df + 1, original.guess.shape))
    for field in original._fields:
        np.testing.assert_array_equal(getattr(improved, field), getattr(original, field), field)


def check_the_guess_changes_just_above_the_switch():
    df = np.geomspace(2, 4096, 23)
    nc = np.nextafter(4 * df, np.inf)
    original, improved = both_searches(df, nc)
    np.testing.assert_array_equal(original.guess, df + 1)
    np.testing.assert_array_equal(improved.guess, df + nc - 3)


def check_fewer_evaluations_well_above_the_switch():
    df, nc = np.meshgrid(np.geomspace(2, 50, 12), np.geomspace(64, 256 if IN_DOUBLE else 1024, 40))
    well_above = nc >= 16 * df
    original, improved = both_searches(df[well_above], nc[well_above])
    assert np.all(original.status == Status.OK)
    assert np.all(improved.status == Status.OK)
    assert np.all(improved.evaluations < original.evaluations)


def check_no_point_of_the_grid_is_lost():
    original, improved = both_searches(GRID_DF, GRID_NC)
    assert np.all(improved.status[original.status == Status.OK] == Status.OK)
    # Exactly on the switch, the improved guess is still the original one.
    assert np.all(improved.status[GRID_NC != 4 * GRID_DF] == Status.OK)


def check_the_original_fails_where_the_authors_saw_it_fail():
    fails = [
        NANOSECONDS[point][0] is None or (IN_DOUBLE and point in LOST_IN_DOUBLE)
        for point in zip(GRID_DF, GRID_NC, strict=True)
    ]
    expected = np.where(fails, Status.EVALUATION_ERROR, Status.OK)
    np.testing.assert_array_equal(boost_search(GRID_DF, GRID_NC, "original").status, expected)


CHECKS_ABOVE_THE_SWITCH = [
    check_the_guess_changes_just_above_the_switch,
    check_fewer_evaluations_well_above_the_switch,
    check_no_point_of_the_grid_is_lost,
    check_the_original_fails_where_the_authors_saw_it_fail,
]


@pytest.mark.parametrize("check", [check_identical_up_to_the_switch, *CHECKS_ABOVE_THE_SWITCH])
def test_the_search(check):
    check()


@pytest.mark.parametrize("check", CHECKS_ABOVE_THE_SWITCH)
def test_the_check_fails_when_the_guesses_are_swapped(check, swap_guesses):
    swap_guesses()
    with pytest.raises(AssertionError):
        check()


def test_the_published_times_cover_the_grid():
    assert sorted(NANOSECONDS) == sorted(zip(GRID_DF, GRID_NC, strict=True))
