"""The points at which a tree is judged, and the real types that it is judged in."""

import math
from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

import numpy as np

from ncx2boost._bench.paper_grid import paper_grid

BELOW_TWO = "df < 2"
"""The region outside the verdict: its density is unbounded at 0, so it has no mode proper."""


class RealType(NamedTuple):
    cpp_name: str
    inputs: type[np.floating]
    """Inputs are rounded to this type first, so the probe and the judge see the same numbers."""
    tolerance: float
    """A value is right within this times ``max(1, true mode)``."""


# A search for a maximum finds half the digits; these tolerances leave it 30 to 70 times that.
REAL_TYPES = {
    "double": RealType("double", np.float64, 1e-6),
    "float": RealType("float", np.float32, 1e-2),
    "long-double": RealType("long double", np.float64, 1e-6),
}


class Point(NamedTuple):
    region: str
    df: float
    nc: float


def suite_points(suite: str, real_type: RealType) -> list[Point]:
    regions: dict[str, Iterable[tuple[float, float]]] = {
        "paper's grid": ((point.df, point.nc) for point in paper_grid())
    }
    points: dict[tuple[float, float], Point] = {}
    largest = float(np.finfo(real_type.inputs).max)
    for region, pairs in (regions if suite == "paper" else regions | _other_regions()).items():
        for pair in pairs:
            if sum(pair) < largest:
                df, nc = (float(real_type.inputs(number)) for number in pair)
                if df > 0:
                    points.setdefault((df, nc), Point(region if df >= 2 else BELOW_TWO, df, nc))
    return list(points.values())


def _other_regions() -> dict[str, Iterable[tuple[float, float]]]:
    offsets = [1e-15, 1e-12, 1e-9, 1e-6, 1e-3, 0.1]
    return {
        "wide grid": product([2, *_half_decades(0, 9)[1:]], _half_decades(-3, 9)),
        "small": ((_short(2 + 38 * a), _short(40 * b)) for a, b in _spread(120)),
        "df near nc / 4": _around_the_switch(),
        "near (2, 2)": product([2] + [2 + offset for offset in offsets], _around(2, offsets)),
        "tiny nc": product([2, 2.001, 2.5, 3, 7, 50, 1e4], [0, 1e-300, 1e-30, 1e-15, 1e-8, 1e-5]),
        # Boost's constructor refuses an nc past the largest long long, before mode() can run.
        "huge": [
            *product([2, 5, 1e6], [1e10, 1e12, 1e15, 1e18]),
            *product([1e10, 1e12, 1e15, 1e18, 1e30, 1e100, 1e300], [0, 1, 1e6, 1e18]),
        ],
        BELOW_TWO: [
            *product([0.1, 0.3, 0.5, 1, 1.5], _half_decades(-2, 7)),
            *product([0.5, 1, 1.5, 1.9, 1.999], [2.05, 2.2, 2.7, 3.5, 3.6, 4.2, 4.25, 4.7, 5]),
            *product([1e-30, 1e-9, 1e-3], _around(4, [1e-12, 1e-6, 1e-3, 0.1, 1])),
        ],
    }


def _around_the_switch() -> Iterator[tuple[float, float]]:
    """Both sides of the line at which Boost changes its guess."""
    for a, b in _spread(80):
        df = _short(2 * 10 ** (4 * a))
        yield df, _short(df * (3 + 2 * b))


def _half_decades(first: int, last: int) -> list[float]:
    """1, 3, 10, 30 and so on, from ``10**first`` to ``10**last``."""
    return [float(f"{digit}e{power}") for power in range(first, last + 1) for digit in (1, 3)][:-1]


def _around(centre: float, offsets: list[float]) -> list[float]:
    return [centre] + [centre + sign * offset for offset in offsets for sign in (-1, 1)]


def _spread(count: int) -> Iterator[tuple[float, float]]:
    """Points spread evenly over the unit square, the same on every machine."""
    golden = (math.sqrt(5) - 1) / 2
    return (((index + 0.5) / count, (index + 1) * golden % 1) for index in range(count))


def _short(number: float) -> float:
    """Four digits, so that a failing input is easy to type."""
    return float(f"{number:.4g}")
