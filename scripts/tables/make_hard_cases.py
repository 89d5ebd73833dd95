"""Write tests/data/hard_to_round.csv: modes very near a tie between two doubles, or on one."""

import argparse
import math
import sys
from collections.abc import Iterator
from pathlib import Path

import numpy as np
from measuring import reference

TABLE = Path(__file__).resolve().parents[2] / "tests/data/hard_to_round.csv"
Point = tuple[float, float]


def _mode(df: float, nc: float) -> reference.Real:
    return reference.local_mode(df, nc)


def _past_tie(df: float, nc: float, ulp: float) -> reference.Real:
    return _mode(df, nc) / ulp - 0.5


def nudged_to_tie(df: float, nc: float) -> Point:
    """The best of the 2^26 points within 2^12 ulp, over which the mode is all but linear."""
    ulp = math.ulp(float(_mode(df, nc)))
    start, steps = _past_tie(df, nc, ulp), np.arange(1 << 13) - (1 << 12)
    df_slope = float(_past_tie(df + math.ulp(df), nc, ulp) - start)
    nc_slope = float(_past_tie(df, nc + math.ulp(nc), ulp) - start)
    wanted, offered = (-float(start % 1) - df_slope * steps) % 1, nc_slope * steps % 1
    order = np.argsort(offered, kind="stable")
    partners = order[np.searchsorted(offered[order], wanted) % len(steps)]
    best = np.argmin(abs(offered[partners] - wanted))
    return df + int(steps[best]) * math.ulp(df), nc + int(steps[partners[best]]) * math.ulp(nc)


def tuned_to_tie(df: float, nc: float) -> Point:
    """The smaller argument has much finer steps than the mode, and is moved to suit it."""
    ulp = math.ulp(float(_mode(df, nc)))
    tie = reference.mp.ceil(_past_tie(df, nc, ulp))
    for _ in range(3):
        shortfall = float((tie - _past_tie(df, nc, ulp)) * ulp)
        df, nc = (df + shortfall, nc) if df < nc else (df, nc + shortfall)
    return df, nc


def cases() -> Iterator[tuple[str, Point]]:
    rng = np.random.default_rng(0)

    def uniform(low: float, high: float) -> float:
        return float(rng.uniform(low, high))

    def of_size(low: int, high: int) -> float:
        return math.ldexp(uniform(1, 2), int(rng.integers(low, high)))

    for k in range(1, 25):
        yield "iterated", nudged_to_tie(uniform(2.1, 8), uniform(0.1, 8))
        yield "df near 2", nudged_to_tie(2 + of_size(-35, -3), uniform(1.9, 6))
        yield "cells", nudged_to_tie(uniform(2.1, 60), uniform(10, 60))
        yield "either fraction", nudged_to_tie((df := uniform(3, 120)), uniform(62, 66) - df / 2)
        yield "large", nudged_to_tie(of_size(6, 13), of_size(8, 13))
        yield "df tuned", tuned_to_tie(uniform(2.1, 9), of_size(20, 52))
        yield "nc tuned", tuned_to_tie(of_size(20, 52), uniform(0.1, 9))
        yield "tiny nc", ((df := 2 + of_size(-40, 30)), math.ulp(df - 2) / 2 * df / (df - 2))
        yield "corner", (2.0, 2 + k * 2.0**-51)
        # The deficit is 1 and 0 to leading order, and a half in the third family.
        yield "large nc", (3 + math.ulp(nc := of_size(53, 105)) / 2, nc)
        yield "large df", ((df := of_size(53, 105)), 2 + math.ulp(df) / 2)
        yield "df near 2 nc", (2 * (nc := float(int(uniform(1.6e15, 2.2e15)))) + k / 2 - 4, nc)
        yield "sum on a tie", ((df := of_size(108, 116)), math.ulp(df) * (k - 0.5))
        yield "huge sum on a tie", (math.ulp(nc := of_size(116, 1023)) * (k - 0.5), nc)
        yield "df - 2 on a tie", (of_size(54, 55), (0.0, 5e-324, 1e-200, 1e-30)[k % 4])
    yield "sum on the tie with infinity", (sys.float_info.max, 2.0**970)


def render() -> str:
    rows = [
        f"{region},{df!r},{nc!r},{reference.nearest_mode(df, nc, _mode(df, nc))!r}\n"
        for region, (df, nc) in cases()
    ]
    return "region,df,nc,mode\n" + "".join(sorted(rows))


if __name__ == "__main__":
    argparse.ArgumentParser(description=__doc__).parse_args()
    TABLE.write_text(render(), encoding="utf-8")
