"""The ratio of two paired series of times, with its confidence interval."""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike


class Ratio(NamedTuple):
    estimate: float
    low: float
    high: float

    def __str__(self) -> str:
        return f"{rounded(self.estimate)} ({rounded(self.low)} to {rounded(self.high)})"


def paired_ratio(numerator: ArrayLike, denominator: ArrayLike, confidence: float = 0.95) -> Ratio:
    """The median of ``numerator / denominator``, where each pair was timed side by side.

    The interval is the sign test's, a pair of order statistics. It assumes no distribution,
    draws no random numbers, and ignores the few pairs that another process interrupted.
    It takes at least 6 pairs at 95 % confidence, and 8 at 99 %.

    >>> print(paired_ratio([19, 20, 20, 21, 22, 20, 20, 21, 900], [10] * 9))
    2.00 (2.00 to 2.20)
    """
    above, below = (np.asarray(times, dtype=np.float64) for times in (numerator, denominator))
    if above.ndim != 1 or above.shape != below.shape:
        raise ValueError(
            f"times must be two series of one length, not of shapes {above.shape} and {below.shape}"
        )
    if not all(np.all(np.isfinite(times) & (times > 0)) for times in (above, below)):
        raise ValueError("times must be positive and finite")
    if not 0 < confidence < 1:
        raise ValueError(f"confidence must lie between 0 and 1, not {confidence}")

    rank = _interval_rank(above.size, confidence)
    if rank == 0:
        raise ValueError(f"{above.size} pairs are too few for a confidence of {confidence}")
    ratios = np.sort(above / below)
    # The geometric mean of the middle two makes swapping the series give the reciprocal.
    median = math.sqrt(ratios[(ratios.size - 1) // 2] * ratios[ratios.size // 2])
    return Ratio(median, float(ratios[rank - 1]), float(ratios[-rank]))


def _interval_rank(pairs: int, confidence: float) -> int:
    """The largest r for which the r-th ratios from either end enclose the true median."""
    rank, ways, tail = 0, 1, 1
    while 2 * tail / 2**pairs <= 1 - confidence:
        ways = ways * (pairs - rank) // (rank + 1)
        tail += ways
        rank += 1
    return rank


def rounded(ratio: float) -> str:
    """Three significant digits, never in exponent form."""
    return f"{ratio:.{max(0, 2 - math.floor(math.log10(ratio)))}f}"
