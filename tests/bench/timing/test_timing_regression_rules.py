import pytest

from ncx2boost._bench.points import Point
from ncx2boost._bench.ratios import Ratio
from ncx2boost._bench.timing.regressions import compare_runs
from ncx2boost._bench.timing.summary import PointResult, Run, Tally


def around(value, spread=1.0):
    return Ratio(value, value / spread, value * spread)


def run_with(points=1, speed_up=1.5, spread=1.0, processor="one", **improved):
    tally = Tally(
        throws=5, wrong=5, evaluations=17.0, mean_seconds=1.0, std_seconds=0.1, cost=around(4)
    )
    tallies = {"original": tally, "improved": tally._replace(**improved)}
    result = PointResult(Point(2, 64), tallies, around(speed_up, spread))
    return Run({}, {"processor": processor}, 100, [result] * points)


@pytest.mark.parametrize(
    ("change", "finding"),
    [
        ({"throws": 6}, "improved guess went from 10 to 11 failures"),
        ({"throws": 4, "wrong": 6}, "improved guess went from 5 to 6 silently wrong answers"),
        ({"throws": 0, "wrong": 6}, "improved guess went from 5 to 6 silently wrong answers"),
        ({"evaluations": 17.01}, "improved guess went from 17 to 17.01 evaluations"),
        ({"speed_up": 1.35}, "speed-up fell from 1.50 (1.50 to 1.50) to 1.35"),
        ({"cost": around(6.5)}, "improved guess's cost rose from 4.00 (4.00 to 4.00) to 6.50"),
    ],
)
def test_a_regression_is_named_with_its_point(change, finding):
    [regression] = compare_runs(run_with(), run_with(**change)).regressions
    assert regression.startswith(f"df = 2, nc = 64: the {finding}")


@pytest.mark.parametrize(
    "change",
    [
        {},
        {"mean_seconds": 100.0},
        {"throws": 6, "wrong": 4},
        {"evaluations": 16.0},
        {"speed_up": 3},
        {"speed_up": 1.38},
        {"speed_up": 1.2, "spread": 1.2},
        {"cost": around(6.3)},
        {"cost": around(8, 1.3)},
    ],
    ids=str,
)
def test_gains_noise_and_absolute_times_are_no_regression(change):
    assert compare_runs(run_with(), run_with(**change)) == ([], [])


@pytest.mark.parametrize("change", [{"speed_up": 1.44}, {"cost": around(5.3)}], ids=str)
def test_a_small_change_shows_over_many_points(change):
    assert not compare_runs(run_with(9), run_with(9, **change)).regressions
    [regression] = compare_runs(run_with(10), run_with(10, **change)).regressions
    assert regression.startswith("over 10 points")


def test_the_work_of_searches_that_used_to_fail_is_no_regression():
    mended = run_with(throws=0, evaluations=30.0, speed_up=0.5, cost=around(40))
    regressions, [note] = compare_runs(run_with(), mended)
    assert not regressions
    assert "from 10 to 5 failures" in note


def test_on_another_machine_only_the_costs_are_left_out():
    slow = run_with(processor="two", cost=around(40), speed_up=1)
    [regression], [note] = compare_runs(run_with(), slow)
    assert "speed-up fell" in regression
    assert "another machine (processor one)" in note
