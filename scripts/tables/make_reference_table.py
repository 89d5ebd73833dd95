"""Write tests/data/reference.csv: high-precision answers from mpmath for the tests."""

import argparse
import csv
from collections.abc import Sequence
from pathlib import Path

from accuracy import points_for
from measuring import reference

TABLE = Path(__file__).resolve().parents[2] / "tests/data/reference.csv"
COUNTS = {
    "mode": 900,
    "chi_mode": 250,
    "local_mode": 200,
    "nc_from_mode": 150,
    "bimodal_threshold": 100,
    "b_from_mode": 150,
    "logpdf": 500,
    "chi_logpdf": 300,
}


def answer(name: str, arguments: Sequence[float]) -> str:
    """The answer to 25 digits, or ``none`` where there is no peak."""
    truth = getattr(reference, "local_mode" if name == "mode" else name)(*arguments)
    return "none" if truth is None else str(reference.mp.nstr(truth, 25))


def main() -> None:
    argparse.ArgumentParser(description=__doc__).parse_args()
    rows = [
        [name, " ".join(map(repr, point)), answer(name, point)]
        for name, count in COUNTS.items()
        for point in dict.fromkeys(map(tuple, points_for(name, count, seed=1).tolist()))
    ]
    with TABLE.open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream, lineterminator="\n").writerows(
            [["function", "arguments", "answer"], *rows]
        )


if __name__ == "__main__":
    main()
