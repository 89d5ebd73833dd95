"""Write the true modes of the non-central t, F and beta that `ncx2boost validate` judges by.

Each density is written in closed form with Kummer's function, and mpmath finds where the slope of
its logarithm is 0. The width of such a peak is 1 / sqrt(-(log f)''): for a normal density, the
standard deviation.

A density that only falls from one end of its support, from a finite value or from a pole, has its
mode at that end. The width is then the distance from there to the peak of the density of log x
(for F) or logit x (for beta): for an exponential density, the mean. A density with a pole and
another peak has no one mode, and is refused.
"""

import argparse
from collections.abc import Callable
from itertools import product
from pathlib import Path
from typing import Any, NamedTuple

import mpmath

FOLDER = Path(__file__).resolve().parents[2] / "ncx2boost/_bench/validation/distributions"

Real = Any
Function = Callable[[Real], Real]
Point = tuple[float, ...]
mp = mpmath.mp.clone()
mp.dps = 40

# Peaks are sought in a variable u that has no bounds; no point of ours has one beyond this.
REACH = 30


class Peak(NamedTuple):
    mode: Real
    width: Real


def kummer(a: Real, b: Real, z: Real) -> Real:
    return mp.hyp1f1(a, b, z, maxterms=10**6)


def t_peak(df: Real, delta: Real) -> Peak:
    def log_density(t: Real) -> Real:
        w = delta * t / mp.sqrt(2 * (df + t * t))
        a = (df + 1) / 2
        even = kummer(a, 0.5, w * w)
        odd = 2 * w * mp.rf(a, 0.5) * kummer(a + 0.5, 1.5, w * w)
        return mp.log(even + odd) - a * mp.log(df + t * t)

    # The mode lies between 0 and delta, where the two terms have one sign.
    mode = delta and delta * mp.sigmoid(summit(lambda u: log_density(delta * mp.sigmoid(u))))
    return interior_peak(log_density, mode)


def f_peak(df1: Real, df2: Real, nc: Real) -> Peak:
    def log_density(x: Real) -> Real:
        y = df1 * x / (df2 + df1 * x)
        return beta_log_density(df1 / 2, df2 / 2, nc, y) + 2 * mp.log(1 - y)

    return peak_in_support(log_density, mp.exp)


def beta_peak(a: Real, b: Real, nc: Real) -> Peak:
    return peak_in_support(lambda x: beta_log_density(a, b, nc, x), mp.sigmoid)


def beta_log_density(a: Real, b: Real, nc: Real, x: Real) -> Real:
    """Up to a constant, as are the others."""
    return (a - 1) * mp.log(x) + (b - 1) * mp.log(1 - x) + mp.log(kummer(a + b, a, nc * x / 2))


def peak_in_support(log_density: Function, place: Function) -> Peak:
    """``place`` maps the real line onto the support, in rising order."""

    def height(u: Real) -> Real:
        return log_density(place(u))

    if mp.diff(height, -REACH) > 0 > mp.diff(height, REACH):
        return interior_peak(log_density, place(summit(height)))
    slopes = {mp.sign(mp.diff(height, u)) for u in mp.linspace(-REACH, REACH, 8 * REACH)}
    if slopes not in ({-1}, {1}):
        raise ValueError("the density has no single peak")
    end = place(slopes.pop() * mp.inf)
    bulk = place(summit(lambda u: height(u) + mp.log(mp.diff(place, u))))
    return Peak(end, abs(bulk - end))


def interior_peak(log_density: Function, mode: Real) -> Peak:
    return Peak(mode, 1 / mp.sqrt(-mp.diff(log_density, mode, 2)))


def summit(height: Function) -> Real:
    """Where a function that rises and then falls is highest: bisection, then the secant method."""
    low, high = mp.mpf(-REACH), mp.mpf(REACH)
    while high - low > 1e-2:
        middle = (low + high) / 2
        low, high = (middle, high) if mp.diff(height, middle) > 0 else (low, middle)
    return mp.findroot(lambda u: mp.diff(height, u), (low, high))


class Table(NamedTuple):
    parameters: str
    peak: Callable[..., Peak]
    points: list[Point]


# Every parameter is exact in float. They stop short of where Boost's density takes milliseconds.
TABLES = {
    "t": Table(
        "df,delta",
        t_peak,
        [
            *product(
                [0.25, 1, 2, 2.5, 3, 3.5, 4, 8, 50, 600, 2e4, 1e6],
                [-45, -6, -0.75, 0, 2**-7, 0.5, 1.5, 4, 9, 16, 39],
            ),
            *product([0.5, 1.5, 2.75, 6, 20, 200], [-80, 25, 120]),
        ],
    ),
    "f": Table(
        "df1,df2,nc",
        f_peak,
        [
            *product([2.5, 3, 8, 60, 5000], [0.5, 1, 2.125, 7, 200, 4e4], [0, 1.5, 40, 800]),
            *product([3, 500], [1, 2, 30], [1e4]),
            *product([2e5, 3e6], [4, 2e5, 3e6], [1, 300]),
            # Either side of where the mode leaves 0, and with a pole there.
            *product([2], [1, 12, 3000], [0, 1.5, 2.5]),
            *product([0.5, 1, 1.5], [6], [0, 0.5]),
        ],
    ),
    "beta": Table(
        "a,b,nc",
        beta_peak,
        [
            *product([1.5, 2, 12, 400, 5e4], [1.25, 4, 70, 3000, 1e4, 1e6], [0, 1, 30, 600]),
            *product([3, 2000], [6, 5000], [8000]),
            *product([1e6], [2, 300, 1e6], [5]),
            # Either side of where the mode leaves 0, and with a pole there.
            *product([1], [3, 40, 2e4], [0, 0.5, 2.5]),
            *product([0.25, 0.75], [5, 3000], [0.25]),
            # The mode is 1, without and with a pole.
            *product([1, 6, 2000], [0.5, 1], [0.5, 50]),
        ],
    ),
}


def row(name: str, point: Point) -> str:
    mode, width = TABLES[name].peak(*map(mp.mpf, point))
    parameters = (f"{parameter:.17g}" for parameter in point)
    return ",".join([*parameters, mp.nstr(mode, 25), mp.nstr(width, 4)])


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    for name, table in TABLES.items():
        rows = [f"{table.parameters},mode,width", *(row(name, point) for point in table.points)]
        (FOLDER / f"{name}.csv").write_text("\n".join(rows) + "\n")


if __name__ == "__main__":
    main()
