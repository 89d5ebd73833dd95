"""Choose the distributions and the points at which a tree is judged."""

import math
import threading
from collections.abc import Iterable

from ncx2boost._bench.reference.beta_f_t import OutOfReachError

from ..errors import ValidationError
from . import chi_squared_points
from .chi_squared_points import Regions
from .distributions import (
    BELOW_TWO,
    BETA,
    CHI_SQUARED,
    DISTRIBUTIONS,
    Distribution,
    Point,
    T,
    Truth,
    stored_truths,
)
from .real_types import RealType

SUITES = ("full", "paper")
CHOSEN = "points"
"""The name of a suite of the user's own points, and of their region."""

_REFERENCE_IN_USE = threading.Lock()
"""Its precision is shared between threads."""

Suite = dict[Distribution, list[Point]]


def choose_suite(
    name: str,
    real: RealType,
    distributions: Iterable[str] | None = None,
    points: Iterable[Iterable[float]] | None = None,
) -> Suite:
    named = None if distributions is None else _checked_names(distributions)
    if points is not None:
        distribution, *others = named or [CHI_SQUARED]
        if others:
            raise ValidationError("chosen points are for one distribution alone")
        chosen = _checked_points(distribution, points, real)
        return {distribution: _solved(distribution, {CHOSEN: chosen}, real)}
    if name == "paper":
        if named not in (None, [CHI_SQUARED]):
            raise ValidationError("the paper's suite is for chi-squared alone")
        return {CHI_SQUARED: _solved(CHI_SQUARED, chi_squared_points.paper_region(), real)}
    return {each: full_suite(each, real) for each in named or DISTRIBUTIONS.values()}


def full_suite(distribution: Distribution, real: RealType) -> list[Point]:
    if distribution is CHI_SQUARED:
        return _solved(CHI_SQUARED, chi_squared_points.all_regions(), real)
    return [
        Point(_stored_region(distribution, parameters, truth), parameters, truth)
        for parameters, truth in stored_truths(distribution).items()
    ]


def _stored_region(distribution: Distribution, parameters: tuple[float, ...], truth: Truth) -> str:
    if distribution is T:
        return "small delta" if abs(parameters[1]) < 1 else "larger delta"
    if truth.mode in distribution.support:
        return "mode at 0 or 1" if distribution is BETA else "mode at 0"
    if distribution.has_pole_at_0(parameters):
        return "peak beside a pole"
    if distribution is BETA:
        return "mode near 0" if float(truth.mode or 0) < 0.01 else "other modes"
    return "mode above 0"


def _solved(distribution: Distribution, regions: Regions, real: RealType) -> list[Point]:
    """Each point once, rounded to the type, but for those that it cannot hold."""
    points: dict[tuple[float, ...], Point] = {}
    for region, inputs in regions.items():
        for parameters in filter(None, map(real.rounded, inputs)):
            try:
                with _REFERENCE_IN_USE:
                    truth = distribution.truth(*parameters)
            except OutOfReachError as error:
                raise ValidationError(
                    f"cannot settle the true mode of {distribution.title} at {parameters}: {error}"
                ) from None
            apart = distribution is CHI_SQUARED and distribution.has_pole_at_0(parameters)
            points.setdefault(parameters, Point(BELOW_TWO if apart else region, parameters, truth))
    return list(points.values())


def _checked_names(distributions: Iterable[str]) -> list[Distribution]:
    given = [distributions] if isinstance(distributions, str) else list(distributions)
    names = {str(name).lower() for name in given}
    if not names or not names <= DISTRIBUTIONS.keys():
        choices = ", ".join(DISTRIBUTIONS)
        raise ValidationError(f"distributions must be some of {choices}, not {given!r}")
    return [each for name, each in DISTRIBUTIONS.items() if name in names]


def _checked_points(
    distribution: Distribution, points: Iterable[Iterable[float]], real: RealType
) -> list[tuple[float, ...]]:
    names = distribution.parameters
    form = f"{'pair' if len(names) == 2 else 'triple'} ({', '.join(names)})"
    try:
        chosen = [tuple(map(float, point)) for point in points]
        for point in chosen:
            _check_domain(distribution, point)
    except (TypeError, ValueError, OverflowError) as error:
        raise ValidationError(
            f"a point of {distribution.title} must be a {form} in range: {error}"
        ) from None
    if not chosen:
        raise ValidationError(f"points must hold at least one {form}")
    for point in chosen:
        if real.rounded(point) is None:
            raise ValidationError(f"the point {point} is beyond the range of {real.cpp_name}")
    return chosen


def _check_domain(distribution: Distribution, point: tuple[float, ...]) -> None:
    if len(point) != len(distribution.parameters):
        raise ValueError(f"{point} is not. A point of another distribution needs its name")
    *shapes, (name, centre) = zip(distribution.parameters, point, strict=True)
    is_t = distribution is T
    for shape, number in shapes:
        # Boost takes an infinite df for t alone.
        if not number > 0 or (number == math.inf and not is_t):
            raise ValueError(
                f"{shape} must be positive{'' if is_t else ' and finite'}, not {number}"
            )
    if not math.isfinite(centre) or (centre < 0 and not is_t):
        raise ValueError(f"{name} must be finite{'' if is_t else ' and at least 0'}, not {centre}")
