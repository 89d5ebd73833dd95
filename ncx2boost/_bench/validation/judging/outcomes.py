"""Judge each answer against the true mode, and each point's change from baseline to candidate."""

import statistics
from collections import defaultdict
from decimal import Decimal
from fractions import Fraction
from typing import NamedTuple

from ..probing.probe import Failure, Value
from .distributions import Distribution, Point, Truth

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
    """The error of a right value. A pole's end has none."""
    message: str | None = None


class Row(NamedTuple):
    point: Point
    baseline: Judged
    candidate: Judged
    change: str
    """One of: same, fixed, improved (to a clear error), worse, less accurate, unknown."""

    @property
    def is_worse(self) -> bool:
        return self.change in ("worse", "less accurate")


def judge(
    answer: Value | Failure, distribution: Distribution, point: Point, tolerance: float
) -> Judged:
    """The interior peak is right. With a pole and no such peak, its end and an error both are."""
    truth = point.truth
    if isinstance(answer, Failure):
        expected = truth.ends and answer.outcome == "throws"
        return Judged("right" if expected else answer.outcome, message=answer.message)
    lowest, highest = map(Decimal, distribution.support)
    if not answer.number.is_finite() or not lowest <= answer.number <= highest:
        return Judged("silently wrong", answer.number)

    mode = Fraction(truth.mode or 0)
    allowed = Fraction(tolerance) * max(Fraction(1), abs(mode))
    if truth.width is not None:
        # The number nearest to the mode is on the peak, however narrow that is.
        rounding = _ulp(Truth(truth.mode), answer.bits) / 2 if mode else Fraction(0)
        allowed = min(allowed, max(Fraction(WIDTH_SHARE * truth.width), rounding))
    if distribution.has_pole_at_0(point.parameters) and not truth.ends:
        allowed = min(allowed, mode / 2)  # However low the peak, the pole is not it.
    error = min(abs(Fraction(answer.number) - right) for right in truth.ends or [mode])
    if error > allowed:
        return Judged("silently wrong", answer.number)
    ulp = None if truth.ends else float(error / _ulp(truth, answer.bits))
    return Judged("right", answer.number, ulp)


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


def _ulp(truth: Truth, bits: int) -> Fraction:
    """The spacing of ``bits``-bit numbers at the true mode or the width; at 1 if both are 0.

    A search's error follows the width, so in ulp of a far smaller mode it would be mere luck.
    """
    size = max(abs(Fraction(truth.mode or 0)), Fraction(truth.width or 0)) or Fraction(1)
    exponent = size.numerator.bit_length() - size.denominator.bit_length()
    if size < Fraction(2) ** exponent:
        exponent -= 1
    return Fraction(2) ** (exponent + 1 - bits)
