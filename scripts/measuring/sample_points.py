"""Seeded arguments that crowd where the solver is most likely to be wrong."""

import sys

import numpy as np
from numpy.typing import NDArray
from tables.density_fits import DEBYE_STARTS
from tables.mode_fits import BAND_STARTS, SLICE_STARTS
from tables.rice_fits import TABLES

import ncx2boost

Floats = NDArray[np.float64]
Regions = dict[str, tuple[Floats, ...]]

SEAMS = (*BAND_STARTS, 126, 2.0**112, 2.0**900)
"""The values of s = df - 2 + 2 nc at which the solver changes its method."""
DENSITY_SEAMS = (*DEBYE_STARTS, 2.0**500)
"""Likewise for the density, in W = sqrt(nu^2 + nc x), where nu = df / 2 - 1."""
SMALLEST, LARGEST = 5e-324, sys.float_info.max


class Sampler:
    """Each public method gives named regions of about ``count`` points in all."""

    def __init__(self, count: int, seed: int = 0) -> None:
        self._count = count
        self._rng = np.random.default_rng(seed)

    def mode(self) -> Regions:
        return self._peaks(2) | {"table": self._tabulated("mode")[::-1]}

    def chi_mode(self) -> Regions:
        regions: Regions = {name: (df, np.sqrt(nc)) for name, (df, nc) in self._peaks(1).items()}
        count = self._count // 20 + 1
        regions["rice"] = np.full(count, 2.0), self._log(1e-3, 1e3, count)
        regions["table"] = self._tabulated("rice_mode")[::-1]
        regions["b past overflow"] = self._log(1, LARGEST, count), self._log(1e150, LARGEST, count)
        return regions

    def bimodal_threshold(self) -> Regions:
        return {name: (df,) for name, df in self._low_df(self._count // 5 + 1).items()}

    def local_mode(self) -> Regions:
        regions: Regions = {}
        for name, df in self._low_df(self._count // 15 + 1).items():
            threshold, count = ncx2boost.bimodal_threshold(df), len(df)
            regions[f"{name}, near the threshold"] = df, self._near(threshold, 0.2)
            regions[f"{name}, iterated"] = df, self._rng.uniform(1.2 * threshold, 12.5)
            regions[f"{name}, fitted"] = df, self._log(11, 2000, count)
        return regions

    def nc_from_mode(self) -> Regions:
        regions: Regions = {}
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

    def b_from_mode(self) -> Regions:
        regions: Regions = {}
        for name, (df, b) in self.chi_mode().items():
            # Moved off the peaks of doubles, which would be easy to round.
            peak = ncx2boost.chi_mode(df, b) * (1 - self._log(1e-17, 1e-13, len(b)))
            regions[name] = peak, df
        count = self._count // 20 + 1
        for name, df in {
            "rice": np.full(count, 2.0),
            "df near 1": 1 + self._log(3e-16, 1, count),
            "any df": self._log(2, 1e40, count),
        }.items():
            regions[f"{name}, near the noise"] = self._near(np.sqrt(df - 1), 1), df
        regions["folded normal"] = self._log(1e-10, 10, count), np.ones(count)
        few = count // 8 + 1
        regions["folded normal, tiny mode"] = self._log(SMALLEST, 1e-10, few), np.ones(few)
        regions["below the noise"] = self._rng.uniform(0, 1, few), self._log(2, 100, few)
        root = np.ldexp(1.0, self._rng.integers(0, 512, few).astype(np.intc))
        regions["mode^2 = df"] = root, root**2
        regions["table"] = self._tabulated("rice_signal")
        return regions

    def logpdf(self) -> Regions:
        unit = self._count // 100 + 1
        few = unit // 4 + 1  # where the reference needs hundreds of digits
        uniform, log = self._rng.uniform, self._log

        def drawn(df: Floats, nc: Floats) -> tuple[Floats, ...]:
            return self._rng.noncentral_chisquare(df, nc), df, nc

        def spread(df: Floats, nc: Floats, reach: float) -> tuple[Floats, ...]:
            return (df + nc) * log(1 / reach, reach, len(df)), df, nc

        def by_size(w: Floats, y: Floats) -> tuple[Floats, ...]:
            """From W and y = x / (nu + W), which is about 1 at the peak."""
            df = (2 * w + 2) * self._rng.beta(0.3, 0.5, len(w)).clip(1e-30, 1 - 1e-15)
            nu = df / 2 - 1
            return (w + nu) * y, df, (w - nu) / y

        def anywhere(count: int) -> Floats:
            return log(SMALLEST, LARGEST, count)

        def ends(count: int) -> Floats:
            lowest, highest = log(SMALLEST, 1e-300, count), log(1e300, LARGEST, count)
            choices = np.broadcast_arrays(lowest, highest, log(0.1, 100, count), SMALLEST, LARGEST)
            return np.choose(self._rng.choice(5, count, p=[0.3, 0.3, 0.2, 0.1, 0.1]), choices)

        regions: Regions = {
            "low": drawn(uniform(0.1, 8, 12 * unit), uniform(0, 8, 12 * unit)),
            "small": drawn(uniform(2, 40, 9 * unit), uniform(0, 40, 9 * unit)),
            "large": drawn(log(0.1, 1e6, 3 * unit), log(1e3, 1e6, 3 * unit)),
            "huge": drawn(log(1, 1e34, unit), log(1, 1e34, unit)),
            "central": drawn(log(0.1, 1e20, 3 * unit), np.zeros(3 * unit)),
            "tails": spread(log(1e-3, 1e3, 10 * unit), log(1e-3, 1e3, 10 * unit), 100),
            "df near 2": (
                anywhere(2 * unit),
                self._near(np.full(2 * unit, 2.0), 1),
                log(1e-300, 1, 2 * unit),
            ),
            "tiny df": (log(1e-30, 100, 3 * unit), log(1e-30, 1, 3 * unit), log(1e-9, 9, 3 * unit)),
            "all doubles": (anywhere(3 * unit), anywhere(3 * unit), anywhere(3 * unit)),
            "both ends": (ends(3 * unit), ends(3 * unit), ends(3 * unit)),
            "x = 0": (np.zeros(few), self._rng.choice([1.0, 2.0, 3.0], few), log(1e-3, 1e4, few)),
        }
        for seam in DENSITY_SEAMS:
            count = few if seam > 1e6 else 15 * unit // len(DEBYE_STARTS)
            w = self._near(np.full(2 * count, seam), 0.1)
            regions[f"seam at {seam:.4g}, peak"] = by_size(w[:count], self._near(np.ones(count), 1))
            regions[f"seam at {seam:.4g}, tails"] = by_size(w[count:], log(1e-3, 1e3, count))
        for seam in (0.5**0.5, 2**0.5):
            y = self._near(np.full(4 * unit, seam), 0.1)
            regions[f"seam at y = {seam:.4g}"] = by_size(log(20, 2000, 4 * unit), y)
        df, y = log(42, 1e20, unit), self._near(np.full(unit, 2.0**-1000), 1)
        regions["seam where y underflows"] = df * y, df, log(1e-3, 1e3, unit)

        # Where large terms of the logarithm cancel, and the bound is at its tightest.
        x, df = log(SMALLEST, 1e-3, 6 * unit), uniform(0, 2, 6 * unit)
        regions["x^nu against exp(-nc / 2)"] = x, df, (df - 2) * np.log(x)
        x = log(SMALLEST, 1e-3, 4 * unit)
        regions["df against 1 / x"] = x, x * log(1, 100, 4 * unit), log(1e-3, 10, 4 * unit)
        x = log(1e-310, 1e-296, unit)
        regions["nc against 1 / x"] = x, log(1e-3, 100, unit), log(1e300, LARGEST, unit)
        mean, share = log(1e30, LARGEST, few), self._rng.choice([2.0**-80, 0.25, 0.5, 1], few)
        regions["vast, at the mean"] = mean, mean * share, mean * (1 - share)
        return regions

    pdf = logpdf

    def chi_logpdf(self) -> Regions:
        regions: Regions = {
            name: (np.sqrt(x), df, np.sqrt(nc))
            for name, (x, df, nc) in self.logpdf().items()
            if name != "x = 0"
        }
        unit, log = self._count // 100 + 1, self._log
        few = unit // 4 + 1

        def beside(b: Floats, df: Floats) -> tuple[Floats, ...]:
            return abs(np.hypot(b, np.sqrt(df)) + self._rng.normal(0, 2, len(b))), df, b

        z, two = self._tabulated("scaled_i0")
        ratio = self._near(np.ones(len(z)), 1) * self._rng.choice([1, 1, 1e3], len(z))
        regions["table"] = np.sqrt(z) * ratio + SMALLEST, two, np.sqrt(z) / ratio
        regions["rice"] = beside(log(1e-3, 1e17, 10 * unit), np.full(10 * unit, 2.0))
        regions["coils"] = beside(log(0.1, 1e3, 10 * unit), np.ceil(log(0.5, 300, 10 * unit)))
        regions["strong"] = beside(log(1e3, 1e17, 2 * unit), log(0.1, 1e34, 2 * unit))
        x = log(SMALLEST, 1e-3, 4 * unit)
        df = self._rng.uniform(0, 1, 4 * unit)
        regions["x^(df - 1) against exp(-b^2 / 2)"] = x, df, np.sqrt(2 * (df - 1) * np.log(x))
        x, df, b = log(SMALLEST, LARGEST, 9 * unit).reshape(3, -1)
        regions["all doubles"] = x, df, b
        regions["all doubles, rice"] = x, np.full(3 * unit, 2.0), b
        b, df = log(1e70, LARGEST, 2 * few), log(1, LARGEST, 2 * few)
        regions["x = b, past overflow"] = b, df, b
        b, share = log(1e70, 1e170, 2 * few), log(1e-35, 1, 2 * few)
        regions["vast, near the peak"] = beside(b, np.minimum(b * share, 1e154) ** 2)
        return regions

    def _tabulated(self, name: str) -> tuple[Floats, Floats]:
        """A table's argument, over its range and at both its ends; and df."""
        table, count = TABLES[name], self._count // 10 + 2
        ends = np.array([table.start, table.end], float) + table.offset
        inside = self._log(ends[0], ends[1], count)
        shifted = np.concatenate([inside, self._near(np.resize(ends, count // 4 + 2), 0.1)])
        return abs(shifted - table.offset), np.full(len(shifted), 2.0)

    def _peaks(self, least_df: int) -> Regions:
        unit = self._count // 100 + 1
        few = unit // 4 + 1  # where the reference needs hundreds of digits
        uniform, log = self._rng.uniform, self._log

        def by_size(sizes: Floats) -> tuple[Floats, Floats]:
            # Beta-distributed shares crowd both edges, df = least_df and nc = 0.
            share = self._rng.beta(0.4, 0.4, len(sizes))
            room = sizes + (2 - least_df)
            return least_df + room * share, room * (1 - share) / 2

        def around_corner(count: int) -> Floats:
            return least_df + self._signs(count) * log(1e-16, 1, count)

        regions: Regions = {
            "iterated": by_size(uniform(least_df - 2, BAND_STARTS[0], 26 * unit)),
            "fitted": by_size(log(BAND_STARTS[0], 4 * BAND_STARTS[-1], 18 * unit)),
            "corner": (least_df + log(1e-16, 1, 10 * unit), around_corner(10 * unit)),
            "least df, corner": (np.full(3 * unit, float(least_df)), around_corner(3 * unit)),
            "least df": (np.full(4 * unit, float(least_df)), log(1, 100, 4 * unit)),
            "df near least": (least_df + log(1e-16, 1, 4 * unit), log(1e-3, 100, 4 * unit)),
            "tiny nc": (least_df + log(1e-16, 1e4, 3 * unit), log(SMALLEST, 1e-3, 3 * unit)),
            "large": by_size(log(1e3, 1e20, 4 * unit)),
            "all doubles": (log(least_df, LARGEST, unit), log(SMALLEST, LARGEST, unit)),
            "largest": (log(1e306, LARGEST, few), log(1e306, LARGEST, few)),
        }
        for seam in SEAMS:
            count = few if seam > 1e6 else 21 * unit // (len(BAND_STARTS) + 1) + 1
            regions[f"seam at {seam:.4g}"] = by_size(self._near(np.full(count, seam), 0.1))
        for seam in SLICE_STARTS[1:]:
            s = log(BAND_STARTS[0], BAND_STARTS[-1], 2 * unit)
            u = self._near(np.full(2 * unit, seam), 0.01)
            regions[f"seam at u = {seam}"] = 2 + s * (1 - u), s * u / 2
        return regions

    def _low_df(self, count: int) -> dict[str, Floats]:
        return {
            "df = 1": np.ones(count),
            "df below 2": self._rng.uniform(1e-3, 2, count),
            "df near 2": 2 - self._log(3e-16, 0.1, count),
            "df near 0": self._log(1e-20, 0.1, count),
            "df tiny": self._log(SMALLEST, 1e-20, count),
        }

    def _log(self, low: float, high: float, count: int) -> Floats:
        return np.clip(np.exp(self._rng.uniform(np.log(low), np.log(high), count)), low, high)

    def _near(self, centres: Floats, reach: float) -> Floats:
        count = len(centres)
        return centres * (1 + self._signs(count) * self._log(1e-16, reach, count))

    def _signs(self, count: int) -> Floats:
        return self._rng.choice([-1.0, 1.0], count)
