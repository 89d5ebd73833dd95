"""Judge each answer against the true mode, and each point's change from baseline to candidate."""

import statistics
from collections import defaultdict
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from .distribution import Distribution, Point
from .probe import Failure, Value

OUTCOMES = ("right", "throws", "silently wrong", "hung", "crashed", "not run")
_RANKS = {"right": 0, "throws": 1, "silently wrong": 2, "hung": 2, "crashed": 2}

WIDTH_SHARE = 0.1
"""How far from the mode, in widths of the peak, the density is still within 0.5 % of its height."""

# A marked loss of accuracy is an error above both of these.
_HARMLESS_ULP = 4
_ERROR_GROWTH = 32


class Judged(NamedTuple):
    outcome: str
    value: Decimal | None = None
    ulp: float | None = None
    """The error of a right value."""
    message: str | None = None


class Row(NamedTuple):
    point: Point
    baseline: Judged
    candidate: Judged
    change: str
    """One of: same, fixed, improved (to a clear error), worse, less accurate, unknown."""


def judge(
    answer: Value | Failure, distribution: Distribution, point: Point, tolerance: float
) -> Judged:
    """Where the density has no peak, an error is the right answer."""
    true = point.true
    if isinstance(answer, Failure):
        expected = true is None and answer.outcome == "throws"
        return Judged("right" if expected else answer.outcome, message=answer.message)
    lowest, highest = map(Decimal, distribution.support)
    if true is not None and answer.number.is_finite() and lowest <= answer.number <= highest:
        error = abs(Fraction(answer.number) - Fraction(true))
        on_the_peak = point.width is None or error <= WIDTH_SHARE * point.width
        if on_the_peak and error <= Fraction(tolerance) * Fraction(max(Decimal(1), abs(true))):
            return Judged("right", answer.number, float(error / _ulp(point, answer.bits)))
    return Judged("silently wrong", answer.number)


def compare(points: list[Point], baseline: list[Judged], candidate: list[Judged]) -> list[Row]:
    # A search lands close by luck at some points, so its typical error counts as well.
    errors = defaultdict(list)
    for point, judged in zip(points, baseline, strict=True):
        if judged.ulp is not None:
            errors[point.region].append(judged.ulp)
    typical = {region: statistics.median(ulps) for region, ulps in errors.items()}
    return [
        Row(point, before, after, _change(before, after, typical.get(point.region, 0)))
        for point, before, after in zip(points, baseline, candidate, strict=True)
    ]


def _change(before: Judged, after: Judged, typical_ulp: float) -> str:
    if "not run" in (before.outcome, after.outcome):
        return "unknown"
    if _RANKS[after.outcome] > _RANKS[before.outcome]:
        return "worse"
    if _RANKS[after.outcome] < _RANKS[before.outcome]:
        return "fixed" if after.outcome == "right" else "improved"
    if before.ulp is None or after.ulp is None:
        return "same"
    allowed = max(_HARMLESS_ULP, _ERROR_GROWTH * max(before.ulp, typical_ulp))
    return "less accurate" if after.ulp > allowed else "same"


def _ulp(point: Point, bits: int) -> Fraction:
    """The spacing of ``bits``-bit numbers at the true mode or the width; at 1 if both are 0.

    A search's error follows the width, so in ulp of a far smaller mode it would be mere luck.
    """
    size = max(abs(Fraction(point.true or 0)), Fraction(point.width or 0)) or Fraction(1)
    exponent = size.numerator.bit_length() - size.denominator.bit_length()
    if size < Fraction(2) ** exponent:
        exponent -= 1
    return Fraction(2) ** (exponent + 1 - bits)
