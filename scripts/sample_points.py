"""Seeded arguments that crowd where the solver is most likely to be wrong."""

import sys

import numpy as np
from make_coefficients import BAND_STARTS, SLICE_STARTS
from numpy.typing import NDArray

import ncx2boost

Floats = NDArray[np.float64]
Regions = dict[str, tuple[Floats, Floats]]

SEAMS = (*BAND_STARTS, 2.0**900)
"""The values of s = df + 2 nc at which the solver changes its method."""
LARGEST = sys.float_info.max


class Sampler:
    """Each public method gives named regions of about ``count`` points in all."""

    def __init__(self, count: int, seed: int = 0) -> None:
        self._count = count
        self._rng = np.random.default_rng(seed)

    def mode(self) -> Regions:
        return self._peaks(2)

    def chi_mode(self) -> Regions:
        regions = {name: (df, np.sqrt(nc)) for name, (df, nc) in self._peaks(1).items()}
        count = self._count // 20 + 1
        regions["rice"] = np.full(count, 2.0), self._log(1e-3, 1e3, count)
        regions["b past overflow"] = self._log(1, LARGEST, count), self._log(1e150, LARGEST, count)
        return regions

    def bimodal_threshold(self) -> dict[str, tuple[Floats]]:
        return {name: (df,) for name, df in self._low_df(self._count // 5 + 1).items()}

    def local_mode(self) -> Regions:
        regions = {}
        for name, df in self._low_df(self._count // 15 + 1).items():
            threshold, count = ncx2boost.bimodal_threshold(df), len(df)
            near = threshold * (1 + self._signs(count) * self._log(1e-16, 0.2, count))
            regions[f"{name}, near the threshold"] = df, near
            regions[f"{name}, iterated"] = df, self._rng.uniform(1.2 * threshold, 12.5)
            regions[f"{name}, fitted"] = df, self._log(11, 2000, count)
        return regions

    def nc_from_mode(self) -> Regions:
        regions = {}
        for name, (df, nc) in (self.mode() | self.local_mode()).items():
            peak = ncx2boost.local_mode(df, nc, on_error="nan")[::2]
            usable = np.isfinite(peak) & (peak > 0)
            regions[name] = peak[usable], df[::2][usable]
        # Ends of the domain that the peaks above seldom or never reach.
        count = self._count // 20 + 1
        df = 2 + self._log(1e-15, 100, count)
        regions["mode just above df - 2"] = (df - 2) * (1 + self._log(3e-16, 1e-10, count)), df
        regions["tiny mode, df = 2"] = self._log(1e-20, 1e-10, count), np.full(count, 2.0)
        regions["tiny mode, tiny df"] = (
            self._log(1e-18, 1e-10, count),
            self._log(1e-99, 1e-56, count),
        )
        return regions

    def _peaks(self, least_df: int) -> Regions:
        unit = self._count // 100 + 1
        few = unit // 4 + 1  # where the reference needs hundreds of digits
        uniform, log = self._rng.uniform, self._log

        def by_size(sizes: Floats) -> tuple[Floats, Floats]:
            # Beta-distributed shares crowd both edges, df = least_df and nc = 0.
            share = self._rng.beta(0.4, 0.4, len(sizes))
            return least_df + (sizes - least_df) * share, (sizes - least_df) * (1 - share) / 2

        def around_corner(count: int) -> Floats:
            return least_df + self._signs(count) * log(1e-16, 1, count)

        regions = {
            "iterated": by_size(uniform(least_df, BAND_STARTS[0], 26 * unit)),
            "fitted": by_size(log(BAND_STARTS[0], 4 * BAND_STARTS[-1], 18 * unit)),
            "corner": (least_df + log(1e-16, 1, 10 * unit), around_corner(10 * unit)),
            "least df, corner": (np.full(3 * unit, float(least_df)), around_corner(3 * unit)),
            "least df": (np.full(4 * unit, float(least_df)), log(1, 100, 4 * unit)),
            "df near least": (least_df + log(1e-16, 1, 4 * unit), log(1e-3, 100, 4 * unit)),
            "tiny nc": (least_df + log(1e-16, 1e4, 3 * unit), log(5e-324, 1e-3, 3 * unit)),
            "large": by_size(log(1e3, 1e20, 4 * unit)),
            "all doubles": (log(least_df, LARGEST, unit), log(5e-324, LARGEST, unit)),
            "largest": (log(1e306, LARGEST, few), log(1e306, LARGEST, few)),
        }
        for seam in SEAMS:
            count = few if seam > 1e6 else 21 * unit // len(BAND_STARTS) + 1
            offsets = self._signs(count) * log(1e-16, 0.1, count)
            regions[f"seam at {seam:.4g}"] = by_size(seam * (1 + offsets))
        for seam in SLICE_STARTS[1:]:
            s = log(BAND_STARTS[0], BAND_STARTS[-1], 2 * unit)
            u = seam * (1 + self._signs(2 * unit) * log(1e-16, 0.01, 2 * unit))
            regions[f"seam at u = {seam}"] = s * (1 - u), s * u / 2
        return regions

    def _low_df(self, count: int) -> dict[str, Floats]:
        return {
            "df = 1": np.ones(count),
            "df below 2": self._rng.uniform(1e-3, 2, count),
            "df near 2": 2 - self._log(3e-16, 0.1, count),
            "df near 0": self._log(1e-20, 0.1, count),
            "df tiny": self._log(5e-324, 1e-20, count),
        }

    def _log(self, low: float, high: float, count: int) -> Floats:
        return np.clip(np.exp(self._rng.uniform(np.log(low), np.log(high), count)), low, high)

    def _signs(self, count: int) -> Floats:
        return self._rng.choice([-1.0, 1.0], count)
