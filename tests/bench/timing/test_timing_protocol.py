import sys
from types import SimpleNamespace

import numpy as np
import pytest

from ncx2boost import Status, boost_search
from ncx2boost._bench.points import Point
from ncx2boost._bench.timing import protocol
from ncx2boost._bench.timing.protocol import Samples, Searches, measure, with_noise
from ncx2boost._bench.timing.summary import summarise
from ncx2boost._library import native


def test_the_noise_is_the_papers_and_independent_between_the_parameters():
    df, nc = with_noise(Point(15, 64), 10_000)
    assert [np.std(df), np.std(nc)] == pytest.approx([1e-6, 1e-6], rel=0.03)
    assert [np.mean(df), np.mean(nc)] == pytest.approx([15, 64], abs=5e-8)
    assert abs(np.corrcoef(df, nc)[0, 1]) < 0.05


def test_noise_does_not_push_a_point_out_of_the_domain():
    assert np.min(with_noise(Point(1e-9, 0), 100)) > 0


def test_strategies_and_points_take_turns_on_the_same_inputs(clock):
    measure([Point(2, 16), Point(50, 4)], 10)
    assert [(strategy, round(df)) for strategy, df, _ in clock.calls[:8]] == [
        *[("original", 2), ("improved", 2), ("original", 50), ("improved", 50)],
        *[("improved", 2), ("original", 2), ("improved", 50), ("original", 50)],
    ]
    inputs = [call[1:] for call in clock.calls]
    assert inputs[::2] == inputs[1::2]
    assert len(set(inputs)) == 20


def test_each_time_belongs_to_the_search_that_was_counted(clock):
    [samples] = measure([Point(1024, 4096)], 20)
    improved = samples.searches["improved"]
    assert 0 < improved.is_right.sum() < 20
    np.testing.assert_allclose(improved.seconds, 1e-6 * improved.evaluations)


@pytest.mark.parametrize("strategy", protocol.STRATEGIES)
def test_the_timed_search_is_the_counted_search(strategy):
    df, nc = with_noise(Point(1024, 4096), 10)
    df, nc = np.append(df, [2, 50]), np.append(nc, [1024, 8])
    values, seconds = native.time_boost(strategy, df, nc)
    np.testing.assert_array_equal(values, boost_search(df, nc, strategy).value)
    assert np.all(seconds > 0)


def test_a_repetition_that_lost_the_processor_is_timed_again_but_not_for_ever(clock, monkeypatch):
    ticks = iter(range(1000))
    starved = SimpleNamespace(perf_counter=lambda: next(ticks), thread_time=lambda: 0)
    monkeypatch.setattr(protocol, "time", starved)
    measure([Point(2, 16)], 10)
    assert len(clock.calls) == (1 if sys.platform == "win32" else 3) * 2 * 10


def test_failed_searches_are_counted_and_kept_out_of_every_mean():
    status = np.array([Status.EVALUATION_ERROR, Status.WRONG, Status.NO_MODE] + [Status.OK] * 6)
    original = Searches(np.zeros(9), np.full(9, 20), np.array([6.0] * 6 + [12.0] * 3))
    improved = Searches(
        status, np.array([1, 42, 42] + [16] * 6), np.array([99.0] * 3 + [2, 2, 2, 4, 4, 4])
    )
    result = summarise(
        Samples(Point(2, 4), {"original": original, "improved": improved}, np.full(9, 2.0))
    )
    tally = result.tallies["improved"]
    assert (tally.throws, tally.wrong, tally.evaluations, tally.mean_seconds) == (1, 2, 16, 3)
    assert tally.std_seconds == pytest.approx(1.2**0.5)
    assert tally.cost == pytest.approx((2**0.5, 1, 2))
    assert result.speed_up == (3, 3, 3)


@pytest.mark.parametrize("right", [0, 1, 5])
def test_too_few_right_searches_give_no_ratio(right):
    status = np.where(np.arange(10) < right, Status.OK, Status.WRONG)
    searches = Searches(status, np.full(10, 16), np.ones(10))
    result = summarise(
        Samples(Point(2, 4), dict.fromkeys(protocol.STRATEGIES, searches), np.ones(10))
    )
    assert result.speed_up is None
    assert result.tallies["improved"].cost is None
    assert result.tallies["improved"].evaluations == (16 if right else None)
