import numpy as np
import pytest
from scipy.stats import quantile_test

from ncx2boost._bench.ratios import Ratio, paired_ratio


@pytest.mark.parametrize("confidence", [0.9, 0.95, 0.99])
@pytest.mark.parametrize("pairs", [8, 9, 30, 101, 2000])
def test_interval_is_scipys_for_the_median(pairs, confidence):
    ratios = np.random.default_rng(pairs).lognormal(size=pairs)
    expected = quantile_test(ratios).confidence_interval(confidence)
    assert paired_ratio(ratios, np.ones(pairs), confidence)[1:] == tuple(expected)


def test_drift_and_interruptions_do_not_move_it():
    fast = np.linspace(1, 5, 30)
    slow = 3 * fast
    slow[:3] *= 100
    fast[-3:] *= 100
    assert paired_ratio(slow, fast) == pytest.approx((3, 3, 3))


def test_swapping_the_series_gives_the_reciprocal():
    first, second = np.random.default_rng(0).lognormal(size=(2, 20))
    estimate, low, high = paired_ratio(first, second)
    assert paired_ratio(second, first) == pytest.approx((1 / estimate, 1 / high, 1 / low))


def test_prints_three_digits_without_an_exponent():
    assert str(Ratio(12.345, 0.012345, 1234.5678)) == "12.3 (0.0123 to 1235)"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (([1] * 5, [1] * 5), "5 pairs are too few"),
        (([], []), "0 pairs are too few"),
        (([1] * 7, [1] * 6), "one length"),
        (([1] * 6, [0] * 6), "positive and finite"),
        (([np.nan] * 6, [1] * 6), "positive and finite"),
        (([1] * 6, [1] * 6, 95), "between 0 and 1"),
    ],
)
def test_bad_input_is_named(arguments, message):
    with pytest.raises(ValueError, match=message):
        paired_ratio(*arguments)
