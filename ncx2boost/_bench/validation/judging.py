"""Judge each answer against the true mode, and each point's change from baseline to candidate."""

import statistics
from collections import defaultdict
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from .probe import Failure, Value
from .suites import Point

OUTCOMES = ("right", "throws", "silently wrong", "hung", "crashed", "not run")
_RANKS = {"right": 0, "throws": 1, "silently wrong": 2, "hung": 2, "crashed": 2}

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
    true: Decimal | None
    baseline: Judged
    candidate: Judged
    change: str
    """One of: same, fixed, improved (to a clear error), worse, less accurate, unknown."""


def judge(answer: Value | Failure, true: Decimal | None, tolerance: float) -> Judged:
    """Where the density has no peak, an error is the right answer."""
    if isinstance(answer, Failure):
        expected = true is None and answer.outcome == "throws"
        return Judged("right" if expected else answer.outcome, message=answer.message)
    if true is not None and answer.number.is_finite() and answer.number >= 0:
        error = abs(Fraction(answer.number) - Fraction(true))
        if error <= Fraction(tolerance) * Fraction(max(Decimal(1), true)):
            return Judged("right", answer.number, float(error / _ulp(true, answer.bits)))
    return Judged("silently wrong", answer.number)


def compare(
    points: list[Point],
    truths: list[Decimal | None],
    baseline: list[Judged],
    candidate: list[Judged],
) -> list[Row]:
    # A search lands close by luck at some points, so its typical error counts as well.
    errors = defaultdict(list)
    for point, judged in zip(points, baseline, strict=True):
        if judged.ulp is not None:
            errors[point.region].append(judged.ulp)
    typical = {region: statistics.median(ulps) for region, ulps in errors.items()}
    return [
        Row(point, true, before, after, _change(before, after, typical.get(point.region, 0)))
        for point, true, before, after in zip(points, truths, baseline, candidate, strict=True)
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


def _ulp(true: Decimal, bits: int) -> Fraction:
    """The spacing of ``bits``-bit numbers at the true mode; at 1 where the mode is 0."""
    size = Fraction(true) or Fraction(1)
    exponent = size.numerator.bit_length() - size.denominator.bit_length()
    if size < Fraction(2) ** exponent:
        exponent -= 1
    return Fraction(2) ** (exponent + 1 - bits)
