"""Choose the distributions and the points at which a tree is judged."""

from collections.abc import Iterable
from typing import NamedTuple

from ncx2boost._bench.points import checked_point

from .distribution import Distribution, Point
from .distributions import NAMES, chi_squared, load
from .errors import ValidationError
from .real_types import REAL_TYPES, RealType

CHOSEN = "points"
"""The name of a suite of the user's own points, and of their region."""

Suite = dict[Distribution, list[Point]]


class Settings(NamedTuple):
    suite: str
    real_type: str
    promote_double: bool = True


def choose_suite(
    settings: Settings,
    distributions: Iterable[str] | None = None,
    points: Iterable[Iterable[float]] = (),
) -> Suite:
    real = REAL_TYPES[settings.real_type]
    names = None if distributions is None else _checked_names(distributions)
    if settings.suite == "full":
        return {found: found.points(real) for found in map(load, names or NAMES)}

    if settings.suite == CHOSEN:
        what, regions = "chosen points are", {CHOSEN: _checked_points(points, real)}
    else:
        what, regions = "the paper's suite is", dict(chi_squared.paper_region())
    if names not in (None, [chi_squared.DISTRIBUTION.name]):
        raise ValidationError(f"{what} for chi-squared alone")
    return {chi_squared.DISTRIBUTION: chi_squared.points_in(regions, real)}


def _checked_names(distributions: Iterable[str]) -> list[str]:
    given = [distributions] if isinstance(distributions, str) else list(distributions)
    names = {str(name).lower() for name in given}
    if not names or not names <= set(NAMES):
        raise ValidationError(f"distributions must be some of {', '.join(NAMES)}, not {given!r}")
    return [name for name in NAMES if name in names]


def _checked_points(
    points: Iterable[Iterable[float]], real: RealType
) -> Iterable[tuple[float, float]]:
    try:
        pairs = [checked_point(float(df), float(nc)) for df, nc in points]
    except (TypeError, ValueError, OverflowError) as error:
        raise ValidationError(f"a point must be a pair (df, nc) in range: {error}") from None
    if not pairs:
        raise ValidationError("points must hold at least one pair (df, nc)")
    for pair in pairs:
        if not chi_squared.points_in({CHOSEN: [pair]}, real):
            raise ValidationError(f"the point {pair} is beyond the range of {real.cpp_name}")
    return pairs
