"""What the validator needs to know of a distribution, and of a point at which it judges one."""

import csv
import math
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from .real_types import RealType


class Point(NamedTuple):
    region: str
    """Points of one region are timed together, and set each other's typical error."""
    parameters: tuple[float, ...]
    true: Decimal | None
    """The mode, or ``None`` if the density has no peak."""
    width: float | None = None
    """The peak's, where it can be narrower than the tolerance."""


@dataclass(frozen=True)
class Distribution:
    title: str
    boost_name: str
    """Boost names the header after this, and the class after it and ``_distribution``."""
    parameters: tuple[str, ...]
    """In the order of Boost's constructor."""
    support: tuple[float, float]
    points: Callable[[RealType], list[Point]]
    """Its share of the full suite."""

    @property
    def name(self) -> str:
        """As ``--distribution`` and the JSON have it."""
        return self.title.lower()

    @property
    def header(self) -> str:
        return f"boost/math/distributions/{self.boost_name}.hpp"


def tabulated(
    module: str,
    *,
    title: str,
    boost_name: str,
    support: tuple[float, float] = (-math.inf, math.inf),
    region: Callable[[dict[str, float]], str],
) -> Distribution:
    """A distribution whose true modes lie beside the file ``module``, in a CSV file of its name.

    The columns are the parameters, which must be exact in float, then ``mode`` and ``width``.
    ``region`` names the region of a row.
    """
    with Path(module).with_suffix(".csv").open(encoding="utf-8", newline="") as stream:
        rows = list(csv.DictReader(stream))
    parameters = tuple(rows[0])[:-2]
    points = []
    for row in rows:
        numbers = {column: float(text) for column, text in row.items()}
        *inputs, _, width = numbers.values()
        points.append(Point(region(numbers), tuple(inputs), Decimal(row["mode"]), width))
    return Distribution(title, boost_name, parameters, support, lambda _: points)
