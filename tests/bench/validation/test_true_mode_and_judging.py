import math
from decimal import Decimal

import mpmath
import numpy as np
import pytest

from ncx2boost._bench.ratios import Ratio
from ncx2boost._bench.validation.distribution import Point
from ncx2boost._bench.validation.distributions import load
from ncx2boost._bench.validation.distributions.chi_squared import BELOW_TWO, true_mode
from ncx2boost._bench.validation.findings import Part
from ncx2boost._bench.validation.judging import Judged, compare, judge
from ncx2boost._bench.validation.measuring import Speed, timing_samples
from ncx2boost._bench.validation.probe import NOT_RUN, Failure, Value
from ncx2boost._bench.validation.real_types import REAL_TYPES
from ncx2boost._bench.validation.suites import Settings, choose_suite

THROWS = Failure("throws", "no")
CHI_SQUARED = load("chi-squared")


def judged(answer, true, width=None, name="chi-squared", bits=53):
    answer = answer if isinstance(answer, Failure) else Value(Decimal(answer), bits)
    point = Point("", (), None if true is None else Decimal(true), width)
    return judge(answer, load(name), point, 1e-6)


@pytest.mark.parametrize(
    ("df", "nc"),
    [
        (8, 12),
        (2, 2 + 1e-15),
        (2 + 1e-15, 2),
        (2 + 1e-15, 0.5),
        (3, 1e-30),
        (2, 249.9),
        (2, 250),
        (252, 125),
        (501, 0.5),
        (1000, 3999),
        (3, 1e18),
        (1, 4.2166),
        (1e-30, 4 + 1e-6),
    ],
)
def test_the_density_peaks_within_36_digits_of_the_true_mode(df, nc):
    with mpmath.workdps(150):
        order = mpmath.mpf(df) / 2 - 1

        def log_density(x):
            return (
                -x / 2
                + order / 2 * mpmath.log(x)
                + mpmath.log(mpmath.besseli(order, mpmath.sqrt(nc * x), maxterms=10**5))
            )

        peak = mpmath.mpf(str(true_mode(df, nc)))
        step = peak * mpmath.mpf("2e-36")
        assert log_density(peak - step) < log_density(peak) > log_density(peak + step)


@pytest.mark.parametrize(
    ("df", "nc", "expected"),
    [(2, 2, 0), (2, 0, 0), (7, 0, 5), (1, 4.2165, None), (1, 0, None), (1e-30, 4 + 1e-12, None)],
)
def test_true_mode_at_the_edges(df, nc, expected):
    assert true_mode(df, nc) == expected


@pytest.mark.parametrize("name", REAL_TYPES)
def test_suite_points_are_distinct_and_exact_in_their_type(name):
    suite = choose_suite(Settings("full", name))
    exact = np.float32 if name == "float" else float
    for points in suite.values():
        assert len({point.parameters for point in points}) == len(points) >= 150
        assert all(float(exact(x)) == x for point in points for x in point.parameters)
    points = suite[CHI_SQUARED]
    assert all((point.parameters[0] < 2) == (point.region == BELOW_TWO) for point in points)
    assert choose_suite(Settings("paper", name)) == {CHI_SQUARED: points[:60]}


@pytest.mark.parametrize("name", ["t", "f", "beta"])
def test_the_nearest_float_to_every_stored_mode_is_right(name):
    for point in load(name).points(REAL_TYPES["float"]):
        nearest = float(np.float32(point.true))
        assert judged(nearest, point.true, point.width, name).outcome == "right", point


@pytest.mark.parametrize("true", [0.75, 1.0, 17.25, 2.0**900, -17.25])
def test_error_is_counted_in_the_spacing_at_the_true_mode(true):
    answer = Decimal(true + 3 * math.ulp(true))
    assert judged(answer, true, name="t").ulp == 3
    assert judged(answer, true, name="t", bits=64).ulp == 3 * 2**11


def test_a_mode_within_its_width_of_0_is_counted_in_the_spacing_at_the_width():
    assert judged(2**-7 + 3 * math.ulp(0.75), 2**-7, width=0.75, name="t").ulp == 3


@pytest.mark.parametrize(
    ("answer", "true", "outcome"),
    [
        ("1000.0009", 1000, "right"),
        ("1000.0011", 1000, "silently wrong"),
        ("1e-8", 0, "right"),
        ("-1e-8", 0, "silently wrong"),
        ("inf", 5, "silently wrong"),
        ("1e-8", None, "silently wrong"),
        (THROWS, 5, "throws"),
        (THROWS, None, "right"),
        (Failure("crashed", ""), None, "crashed"),
    ],
)
def test_outcomes(answer, true, outcome):
    assert judged(answer, true).outcome == outcome


@pytest.mark.parametrize(
    ("name", "answer", "true", "width", "outcome"),
    [
        ("beta", "1.09e-6", "1e-6", 1e-6, "right"),
        ("beta", "1.11e-6", "1e-6", 1e-6, "silently wrong"),
        ("beta", "0", "1e-6", 1e-6, "silently wrong"),
        ("beta", "0.50001", "0.5", 0.2, "silently wrong"),
        ("beta", "1.00000001", "1", 0.2, "silently wrong"),
        ("f", "-1e-8", "0", 1, "silently wrong"),
        ("t", "-1e-8", "0", 1, "right"),
        ("t", "-40.00003", "-40", 1, "right"),
        ("t", "40", "-40", 1, "silently wrong"),
    ],
)
def test_right_is_on_the_peak_and_in_the_support(name, answer, true, width, outcome):
    assert judged(answer, true, width, name).outcome == outcome


def changes(baseline, candidate, region="r"):
    points = [Point(region, (2, nc), Decimal(1)) for nc in range(len(baseline))]
    return compare(points, baseline, candidate)


def findings(rows=(), speeds=()):
    return Part(CHI_SQUARED, list(rows), list(speeds))


@pytest.mark.parametrize(
    ("before", "after", "change"),
    [
        ("right", "throws", "worse"),
        ("throws", "silently wrong", "worse"),
        ("throws", "hung", "worse"),
        ("silently wrong", "crashed", "same"),
        ("silently wrong", "throws", "improved"),
        ("hung", "right", "fixed"),
        ("not run", "crashed", "unknown"),
    ],
)
def test_the_order_of_outcomes(before, after, change):
    assert changes([Judged(before)], [Judged(after)])[0].change == change


@pytest.mark.parametrize(
    ("before", "after", "change"),
    [
        ([1, 1e7, 1e7], [3e7, 1e7, 1e7], "same"),
        ([1, 1e7, 1e7], [1e9, 1e7, 1e7], "less accurate"),
        ([0, 0, 0], [4, 0, 0], "same"),
        ([0.2, 0.2, 1e9], [100, 0.2, 1e9], "less accurate"),
    ],
)
def test_lost_luck_is_no_loss_of_accuracy(before, after, change):
    rows = changes(*([Judged("right", ulp=ulp) for ulp in side] for side in (before, after)))
    assert rows[0].change == change


def test_df_below_two_is_outside_the_verdict():
    sides = [Judged("right")], [Judged("crashed")]
    assert findings(changes(*sides)).regressions() == ["new crash at 1 point"]
    assert findings(changes(*sides, BELOW_TWO)).regressions() == []


@pytest.mark.parametrize(
    ("speed", "regressions", "gaps"),
    [
        (Speed("r", 9, Ratio(0.7, 0.6, 0.8)), 1, 0),
        (Speed("r", 9, Ratio(0.7, 0.4, 1.1)), 0, 0),
        (Speed("r", 9, Ratio(0.95, 0.94, 0.96)), 0, 0),
        (Speed("r", 9, None, Failure("crashed", ""), "candidate"), 1, 0),
        (Speed("r", 9, None, Failure("crashed", ""), "baseline"), 0, 1),
        (Speed("r", 9, None, NOT_RUN, "candidate"), 0, 1),
    ],
)
def test_what_timing_adds_to_the_verdict(speed, regressions, gaps):
    found = findings(speeds=[speed])
    assert (len(found.regressions()), len(found.gaps())) == (regressions, gaps)


def test_the_timed_sample_holds_the_one_point_that_became_slow():
    costs = {Point("r", (2, nc), None): (1e-4, 1e-4) for nc in range(500)}
    slow = next(point for point in costs if point not in timing_samples(costs)["r"])
    assert slow in timing_samples(costs | {slow: (1e-4, 1e-2)})["r"]
