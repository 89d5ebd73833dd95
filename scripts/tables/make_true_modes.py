"""Write the true modes of the non-central t, F and beta that `ncx2boost validate` judges by."""

import argparse
from collections.abc import Callable
from itertools import product
from pathlib import Path
from typing import NamedTuple

from ncx2boost._bench.reference.beta_f_t import Peak, beta_peak, f_peak, t_peak
from ncx2boost._bench.reference.precision import mp

FOLDER = Path(__file__).resolve().parents[2] / "ncx2boost/_bench/validation/distributions"

Point = tuple[float, ...]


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
    mode, width, _ = TABLES[name].peak(*point)
    parameters = (f"{parameter:.17g}" for parameter in point)
    return ",".join([*parameters, mp.nstr(mode, 25), mp.nstr(width, 4)])


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    for name, table in TABLES.items():
        rows = [f"{table.parameters},mode,width", *(row(name, point) for point in table.points)]
        (FOLDER / f"{name}.csv").write_text("\n".join(rows) + "\n")


if __name__ == "__main__":
    main()
