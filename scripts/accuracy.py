"""Measure the direct solver's error against mpmath, on each vector path.

Then judge the rounding of `mode` on far more points, by a quick reference that needs a C compiler.
Exits 1 if an error is above its bound. docs/performance.md defines the measures.
"""

import argparse
import math
from collections.abc import Callable, Iterable, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import lru_cache, partial, reduce
from itertools import groupby
from typing import NamedTuple

import numpy as np
from measuring import reference, rounding
from measuring.sample_points import Floats, Sampler

import ncx2boost
from ncx2boost._bench.progress import Progress
from ncx2boost._library import native

BOUND_IN_ULP = 2
DENSITY_BOUND, CHI_DENSITY_BOUND = 1e-14, 3e-15
_CHUNK, _QUICK_CHUNK = 500, 100_000


def _errors(values: Sequence[float], truth: reference.Real) -> list[float]:
    return [reference.error_in_ulp(value, truth) for value in values]


def _mode_errors(values: Sequence[float], df: float, nc: float) -> list[float]:
    """At most a half if and only if correctly rounded, however near a tie."""
    truth = reference.local_mode(df, nc, values[0])
    nearest = reference.nearest_mode(df, nc, truth)
    return [
        min(error, 0.5) if value == nearest else max(error, math.nextafter(0.5, 1))
        for value, error in zip(values, _errors(values, truth), strict=True)
    ]


def _local_mode_errors(values: Sequence[float], df: float, nc: float) -> list[float]:
    """Near the threshold, the unit is what one ulp of nc does to the peak, if that is more."""
    truth = reference.local_mode(df, nc, values[0])
    if any(math.isnan(value) != (truth is None) for value in values):
        return _errors([nc] * len(values), reference.bimodal_threshold(df))
    if truth is None:
        return [0.0] * len(values)
    if nc >= 1.2 * ncx2boost.bimodal_threshold(df):
        return _errors(values, truth)
    past_fold = truth + 4 - df - nc
    sensitivity = truth * (2 - past_fold) / (nc * past_fold)  # the paper's ODE
    unit = max(math.ulp(float(truth)), sensitivity * math.ulp(nc))
    return [float(abs(value - truth) / unit) for value in values]


# logpdf and pdf take each chunk of points in turn, and share its reference.
_log_density = lru_cache(_CHUNK)(reference.logpdf)


def _density_errors(
    measure: Callable[[float, reference.Real], float], values: Sequence[float], *point: float
) -> list[float]:
    return [measure(value, _log_density(*point)) for value in values]


def _chi_density_errors(values: Sequence[float], *point: float) -> list[float]:
    truth = reference.chi_logpdf(*point)
    return [reference.logpdf_error(value, truth) for value in values]


class Subject(NamedTuple):
    share: float
    """Of the number of points asked for."""
    errors: Callable[..., list[float]]
    """Takes one value for each vector path, then the arguments."""
    bound: float = BOUND_IN_ULP


SUBJECTS = {
    "mode": Subject(1, _mode_errors, bound=0.5),
    "chi_mode": Subject(0.1, lambda v, df, b: _errors(v, reference.chi_mode(df, b, v[0]))),
    "local_mode": Subject(0.02, _local_mode_errors),
    "nc_from_mode": Subject(0.05, lambda v, x, df: _errors(v, reference.nc_from_mode(x, df, v[0]))),
    "bimodal_threshold": Subject(0.005, lambda v, df: _errors(v, reference.bimodal_threshold(df))),
    "b_from_mode": Subject(0.03, lambda v, r, df: _errors(v, reference.b_from_mode(r, df, v[0]))),
    "logpdf": Subject(0.2, partial(_density_errors, reference.logpdf_error), DENSITY_BOUND),
    "pdf": Subject(0.2, partial(_density_errors, reference.pdf_error), DENSITY_BOUND),
    "chi_logpdf": Subject(0.1, _chi_density_errors, CHI_DENSITY_BOUND),
}


def points_for(name: str, count: int, seed: int) -> Floats:
    """One row of arguments for each point."""
    regions = getattr(Sampler(count, seed), name)()
    return np.concatenate([np.column_stack(columns) for columns in regions.values()])


def errors_at(name: str, points: Floats) -> Floats:
    """One row for each point, and one column for each vector path."""
    by_path = []
    for path in native.vector_paths():
        with native.using_vector_path(path):
            by_path.append(getattr(ncx2boost, name)(*points.T, on_error="nan"))
    rows = zip(np.transpose(by_path).tolist(), points.tolist(), strict=True)
    return np.array([SUBJECTS[name].errors(values, *point) for values, point in rows])


def _worst_errors(names: Sequence[str], points: Floats) -> Floats:
    """Over the vector paths: one row for each point, and one column for each function."""
    return np.column_stack([errors_at(name, points).max(axis=1) for name in names])


def _row(name: str, points: Floats, errors: Floats) -> str:
    if not name.endswith("pdf"):
        worst, rounded = f"{errors.max():.3f} ulp", f"{np.mean(errors <= 0.5):.2%}"
    else:
        worst, rounded = f"{errors.max():.2e}", ""
    at = ", ".join(map(repr, points[errors.argmax()].tolist()))
    return f"| `{name}` | {len(points):,} | {worst} | {at} | {rounded} |"


def _collect(label: str, chunks: Iterable[Floats], total: int) -> Floats:
    collected = []
    with Progress(label, total) as progress:
        for chunk in chunks:
            collected.append(chunk)
            progress.update(len(chunk))
    return np.concatenate(collected)


def _judge_rounding(pool: ProcessPoolExecutor, count: int, seed: int) -> bool:
    chunks = math.ceil(count / _QUICK_CHUNK)
    seeds = range(seed * chunks, (seed + 1) * chunks)
    # A little over, to make up for the points that are too large to have an estimate.
    judge = partial(rounding.judge_sample, count // chunks * 102 // 100)
    tallies = []
    with Progress("rounding", chunks) as progress:
        for tally in pool.map(judge, seeds):
            tallies.append(tally)
            progress.update()
    total = reduce(rounding.Tally.merged, tallies)
    print(f"\n{rounding.report(total)}")
    return total.is_sound()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("--points", type=int, default=1_000_000, help="for mode; others get fewer")
    parser.add_argument("--quick-points", type=int, default=10**8, help="for mode; 0 for none")
    parser.add_argument("--function", choices=SUBJECTS, action="append", help="default: all")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--workers", type=int, help="processes; default: one a core")
    options = parser.parse_args()
    if (
        options.points < 1
        or min(options.seed, options.quick_points) < 0
        or (options.workers is not None and options.workers < 1)
    ):
        parser.error("--points and --workers must be positive, and no number negative")

    print(f"The worst of these vector paths: {', '.join(native.vector_paths())}\n")
    print("| function | points | worst error | at | correctly rounded |")
    print("| --- | --- | --- | --- | --- |", flush=True)
    within_bound = True
    chosen = [name for name in SUBJECTS if name in (options.function or SUBJECTS)]
    with ProcessPoolExecutor(options.workers) as pool:
        for _sampler, with_same_points in groupby(chosen, key=partial(getattr, Sampler)):
            first, *_ = names = list(with_same_points)
            points = points_for(first, int(options.points * SUBJECTS[first].share), options.seed)
            chunks = np.array_split(points, len(points) // _CHUNK + 1)
            errors = _collect(first, pool.map(partial(_worst_errors, names), chunks), len(points))
            for name, column in zip(names, errors.T, strict=True):
                print(_row(name, points, column), flush=True)
                within_bound &= bool(column.max() <= SUBJECTS[name].bound)
        if "mode" in chosen and options.quick_points:
            within_bound &= _judge_rounding(pool, options.quick_points, options.seed)
    return 0 if within_bound else 1


if __name__ == "__main__":
    raise SystemExit(main())
