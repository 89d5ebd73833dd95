"""What may be timed, whether it comes from the command line or from a stored run."""

import math

from .protocol import Point

REPETITION_RANGE = range(10, 10_001)


def check_point(point: Point) -> Point:
    if not 0 < point.df < math.inf:
        raise ValueError(f"df must be positive and finite, not {point.df!r}")
    if not 0 <= point.nc < math.inf:
        raise ValueError(f"nc must be finite and at least 0, not {point.nc!r}")
    return point


def check_repetitions(repetitions: int) -> int:
    if repetitions not in REPETITION_RANGE:
        raise ValueError(
            f"repetitions must be from {REPETITION_RANGE[0]} to {REPETITION_RANGE[-1]}, "
            f"not {repetitions}"
        )
    return repetitions
