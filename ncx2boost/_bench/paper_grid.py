"""The 60 points at which Ananyev and Read timed Boost's search for the mode."""

from typing import NamedTuple

import numpy as np

from .points import Point

FIXED_DF = (2, 15, 50)
FIXED_SCALES = (0.05, 0.15, 0.25)
"""The paper's asymptotic scale, ``df / nc``."""


class PaperPoint(NamedTuple):
    series: str
    """The curve that the point lies on, such as ``"df = 15"`` or ``"df / nc = 0.05"``."""
    df: float
    nc: float
    scale: float | None
    """The ``df / nc`` that the series holds fixed; ``None`` where it holds ``df`` fixed."""

    @property
    def point(self) -> Point:
        return Point(self.df, self.nc)


def paper_grid() -> list[PaperPoint]:
    """Three series of nine points at fixed ``df``, then three of eleven at fixed ``df / nc``."""
    return [point for df in FIXED_DF for point in fixed_df_series(df)] + [
        point for scale in FIXED_SCALES for point in fixed_scale_series(scale)
    ]


def fixed_df_series(df: int) -> list[PaperPoint]:
    """``nc`` doubles from 4 to 1024."""
    return [PaperPoint(f"df = {df}", float(df), 2.0**power, None) for power in range(2, 11)]


def fixed_scale_series(scale: float) -> list[PaperPoint]:
    """``df`` doubles from 4 to 4096."""
    # A single-precision scale and a truncated quotient give the published nc: 79, not 80.
    divisor = float(np.float32(scale))
    return [
        PaperPoint(f"df / nc = {scale}", 2.0**power, 2.0**power // divisor, scale)
        for power in range(2, 13)
    ]
