"""Time ncx2boost against Boost, SciPy and numpy.exp in one run, and check its speed targets.

Prints Markdown. Run it while the machine is otherwise idle; the full run needs 4 GB of memory.
"""

import argparse
import operator
import timeit
import tracemalloc
from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, NamedTuple

import numpy as np
import reference
import rivals
from scipy import special
from stopwatch import Job, Race
from workloads import NAMES, SIZE, Floats, workload

import ncx2boost
from ncx2boost import mode
from ncx2boost._bench.ratios import Ratio
from ncx2boost._library import native
from ncx2boost._library.boost import TOLERANCE
from ncx2boost._library.types import BoostStrategy

SAMPLE = 1000
"""Elements for the slow contenders, and for judging accuracy."""
TIMES_BOOST = {"paper": 4000, "small": 1500, "large": 500}
TIMES_EXP = {"large": 4, "mixed": 12}
AWKWARD_INPUTS = {
    "corner": (2 + 2**-51, 2.0),
    "boundary": (2.0, 1.0),
    "subnormal nc, small df": (3.0, 5e-324),
    "subnormal nc, middling df": (30.0, 1e-310),
    "subnormal nc, large df": (3000.0, 1e-310),
    "underflow in nc / df": (1e200, 1e-115),
    "largest": (1e308, 1e307),
}


class Target(NamedTuple):
    what: str
    measured: Ratio | float
    sense: str
    limit: float

    def row(self) -> str:
        is_ratio = isinstance(self.measured, Ratio)
        value = self.measured.estimate if isinstance(self.measured, Ratio) else self.measured
        met = (operator.ge if self.sense == "at least" else operator.le)(value, self.limit)
        shown = self.measured if is_ratio else f"{value:.2f}"
        return f"| {self.what} | {shown} | {self.sense} {self.limit} | {'yes' if met else 'NO'} |"


class Contender(NamedTuple):
    solve: Callable[[Floats, Floats], Floats]
    elements: int


def _on_path(path: str, df: Floats, nc: Floats) -> Floats:
    with native.using_vector_path(path):
        return np.asarray(mode(df, nc))


def _boost(strategy: BoostStrategy, df: Floats, nc: Floats) -> Floats:
    """The work of ``mode(strategy=...)``, but its wrong answers are kept, to be counted."""
    return np.asarray(ncx2boost.boost_search(df, nc, strategy).value)


def _unpromoted(strategy: str, df: Floats, nc: Floats) -> Floats:
    return native.time_boost(strategy, df, nc, promote_double=False)[0]


def contenders() -> dict[str, Contender]:
    field = {
        f"direct, {path}": Contender(partial(_on_path, path), SIZE)
        for path in reversed(native.vector_paths())
    }
    for strategy in ("improved", "original"):
        field[f"Boost {strategy}"] = Contender(partial(_boost, strategy), SAMPLE)
        field[f"Boost {strategy}, `promote_double<false>`"] = Contender(
            partial(_unpromoted, strategy), SAMPLE
        )
    field["SciPy `make_distribution`"] = Contender(
        lambda df, nc: rivals.scipy_mode("ncx2", df=df, nc=nc), SAMPLE
    )
    field["Newton on `ive`"] = Contender(rivals.newton_on_ive, 16 * SAMPLE)
    return field


def _accuracy(values: Floats, truths: list[reference.Real]) -> str:
    """The worst error among right answers, then the failures and the silently wrong ones."""
    peaks = np.array(truths, float)
    right = abs(values - peaks) <= TOLERANCE * np.maximum(1, peaks)
    errors = [reference.error_in_ulp(float(values[i]), truths[i]) for i in np.flatnonzero(right)]
    failed = int(np.isnan(values).sum())
    return f"{max(errors, default=np.nan):.2g} | {failed} | {len(values) - right.sum() - failed}"


def race_workload(name: str, rounds: int) -> Iterator[Target]:
    df, nc = workload(name)
    field = contenders()
    jobs = {
        label: Job(partial(solve, df[:count], nc[:count]), count)
        for label, (solve, count) in field.items()
    }
    exponents = np.random.default_rng(0).uniform(-5, 5, SIZE)
    jobs["`numpy.exp`"] = Job(partial(np.exp, exponents), SIZE)
    race = Race(name, jobs, rounds)

    truths = [reference.local_mode(*point) for point in zip(df[:SAMPLE], nc[:SAMPLE], strict=True)]
    print(f"\n| {name} | ns an element | worst error, ulp | failed | silently wrong |")
    print("| --- | --: | --: | --: | --: |")
    for label in jobs:
        accuracy = "| |"
        if label in field:
            accuracy = _accuracy(field[label].solve(df[:SAMPLE], nc[:SAMPLE]), truths)
        print(f"| {label} | {race.nanoseconds(label):,.1f} | {accuracy} |", flush=True)

    direct = f"direct, {native.vector_path()}"
    if name in TIMES_BOOST:
        speed_up = race.ratio("Boost improved", direct)
        yield Target(f"{name}: Boost improved / `mode`", speed_up, "at least", TIMES_BOOST[name])
    if name in TIMES_EXP:
        cost = race.ratio(direct, "`numpy.exp`")
        yield Target(f"{name}: `mode` / `numpy.exp`", cost, "at most", TIMES_EXP[name])


def _job(function: Callable[..., object], *arguments: Any, **options: object) -> Job:
    elements = max(np.size(argument) for argument in arguments)
    return Job(partial(function, *arguments, **options), elements)


def race_layouts(name: str, rounds: int) -> Iterator[Target]:
    df, nc = workload(name)
    one_df = float(np.median(df))
    jobs = {
        "contiguous": _job(mode, df, nc),
        "strided": _job(mode, np.repeat(df, 2)[::2], np.repeat(nc, 2)[::2]),
        "repeated df": _job(mode, np.full(SIZE, one_df), nc),
        "scalar df": _job(mode, one_df, nc),
    }
    race = Race(f"{name} layouts", jobs, rounds)
    for layout, base in (("scalar df", "repeated df"), ("strided", "contiguous")):
        yield Target(f"{name}: {layout} / contiguous", race.ratio(layout, base), "at most", 1.5)


def race_scalars(rounds: int) -> Iterator[Target]:
    calls = 5000
    for df, nc in ((8.0, 12.0), (3.0, 4.0)):
        scope = {"mode": mode, "ive": special.ive}
        bessel = f"ive({df / 2 - 1}, {(nc * mode(df, nc)) ** 0.5})"
        timers = {"mode": f"mode({df}, {nc})", "ive": bessel}
        jobs = {
            name: Job(partial(timeit.Timer(code, globals=scope).timeit, calls), calls)
            for name, code in timers.items()
        }
        race = Race("scalars", jobs, rounds)
        what = f"`mode({df:g}, {nc:g})`, {race.nanoseconds('mode'):.0f} ns / one `ive`"
        yield Target(what, race.ratio("mode", "ive"), "at most", 1)


def race_relatives(rounds: int) -> Iterator[Target]:
    df, nc = workload("small")
    b = np.sqrt(nc)
    jobs = {
        "`mode`": _job(mode, df, nc),
        "`rice_mode`": _job(ncx2boost.rice_mode, b),
        "`local_mode(1, nc)`": _job(ncx2boost.local_mode, 1, nc, on_error="nan"),
        "`nc_from_mode`": _job(ncx2boost.nc_from_mode, mode(df, nc), df),
        "SciPy's generic mode for Rice": Job(
            partial(rivals.scipy_mode, "rice", b=b[:SAMPLE]), SAMPLE
        ),
    }
    race = Race("relatives", jobs, rounds)
    print("\n| small | ns an element |\n| --- | --: |")
    for label in jobs:
        print(f"| {label} | {race.nanoseconds(label):,.1f} |", flush=True)
    for label, limit in (("`rice_mode`", 3), ("`local_mode(1, nc)`", 3), ("`nc_from_mode`", 10)):
        yield Target(f"small: {label} / `mode`", race.ratio(label, "`mode`"), "at most", limit)


def race_awkward_inputs(rounds: int) -> Iterator[Target]:
    jobs = {
        name: _job(mode, np.full(SIZE // 8, df), np.full(SIZE // 8, nc))
        for name, (df, nc) in AWKWARD_INPUTS.items()
    }
    race = Race("awkward inputs", {**jobs, "small": _job(mode, *workload("small"))}, rounds)
    worst = max(jobs, key=race.nanoseconds)
    yield Target(f"slowest input ({worst}) / small", race.ratio(worst, "small"), "at most", 30)


def race_workers(rounds: int) -> Iterator[Target]:
    df, nc = workload("small", 10**7)
    race = Race("workers", {str(n): _job(mode, df, nc, workers=n) for n in (1, 2)}, rounds)
    yield Target("1e7 small: 1 worker / 2 workers", race.ratio("1", "2"), "at least", 1.7)


def race_sizes(rounds: int, longest: int) -> Iterator[Target]:
    """A long result comes as fresh pages from the system, while malloc reuses a short one."""
    df, nc = (np.resize(column, longest) for column in workload("small"))
    out = np.zeros(longest)

    def job(length: int, into_out: bool) -> Job:
        # Repeated, so that both lengths meet the machine's noise for equally long.
        call = partial(mode, df[:length], nc[:length], out=out[:length] if into_out else None)
        return Job(partial(timeit.Timer(call).timeit, longest // length), longest)

    for result, into_out in (("a new array", False), ("`out`", True)):
        jobs = {"short": job(10**6, into_out), "long": job(longest, into_out)}
        growth = Race("sizes", jobs, rounds).ratio("long", "short")
        what = f"time an element, into {result}: {longest:.0e} / 1e+06 elements"
        yield Target(what, growth, "at most", 1.25)


def measure_memory() -> Iterator[Target]:
    df, nc = workload("small", 3200)
    cases: dict[str, tuple[Any, ...]] = {
        "broadcast": (df[:, None], nc),
        "float32": tuple(np.resize(column, 10**7).astype(np.float32) for column in (df, nc)),
    }
    for name, (first, second) in cases.items():
        tracemalloc.start()
        size = mode(first, second).nbytes
        extra = tracemalloc.get_traced_memory()[1] - size
        tracemalloc.stop()
        yield Target(f"MB beyond the output, 1e7 {name} elements", extra / 1e6, "at most", 32)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("--quick", action="store_true", help="fewer rounds, and no 1e8 elements")
    quick = parser.parse_args().quick
    rounds = 7 if quick else 21

    print(", ".join(f"{name} {value}" for name, value in ncx2boost.build_info().items()))
    targets = [target for name in NAMES for target in race_workload(name, rounds)]
    targets += [target for name in NAMES for target in race_layouts(name, rounds)]
    targets += race_scalars(rounds)
    targets += race_relatives(rounds)
    targets += race_awkward_inputs(rounds)
    targets += race_workers(rounds)
    targets += race_sizes(7 if quick else 11, 10**7 if quick else 10**8)
    targets += measure_memory()
    print("\n| measure | median (95 % interval) | target | met |\n| --- | --- | --- | --- |")
    print("\n".join(target.row() for target in targets))


if __name__ == "__main__":
    main()
