"""Time ncx2boost against Boost, SciPy and NumPy in one run, and check its speed targets.

Prints Markdown. Run it while the machine is otherwise idle; the full run needs 4 GB of memory.
"""

import argparse
import operator
import sys
import timeit
import tracemalloc
from collections.abc import Callable, Iterator, Mapping
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from measuring import other_build, peers, rivals
from measuring.peers import SAMPLE
from measuring.stopwatch import Job, Race
from measuring.workloads import NAMES, SIZE, rician_workload, workload
from scipy import special, stats
from tables.make_hard_cases import TABLE as HARD_CASES

import ncx2boost
import ncx2boost.special
from ncx2boost import mode
from ncx2boost._bench.ratios import Ratio
from ncx2boost._library import native

TIMES_BOOST = {"paper": 4000, "small": 1500, "large": 500}
TIMES_EXP = {"large": 4, "mixed": 12}
TIMES_RELEASE: dict[str, dict[str, float]] = {
    "0.1": {"low": 1.3, "rice": 2},
    "0.2": {"df = 2": 2, "b_from_mode": 2},
}
AWKWARD_INPUTS = {
    "corner": (2 + 2**-51, 2.0),
    "boundary": (2.0, 1.0),
    "subnormal nc, small df": (3.0, 5e-324),
    "subnormal nc, middling df": (30.0, 1e-310),
    "subnormal nc, large df": (3000.0, 1e-310),
    "underflow in nc / df": (1e200, 1e-115),
    "largest": (1e308, 1e307),
}

Call = Callable[[], object]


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


def against_peers(races: Mapping[str, Race]) -> Iterator[Target]:
    direct = f"direct, {native.vector_path()}"
    for name, least in TIMES_BOOST.items():
        speed_up = races[name].ratio("Boost improved", direct)
        yield Target(f"{name}: Boost improved / `mode`", speed_up, "at least", least)
    for name, most in TIMES_EXP.items():
        cost = races[name].ratio(direct, "`numpy.exp`")
        yield Target(f"{name}: `mode` / `numpy.exp`", cost, "at most", most)


def _fast_paths() -> list[str]:
    return native.vector_paths()[:0:-1] or ["baseline"]


def race_build(python: str, rounds: int) -> Iterator[Target]:
    calls = {name: ("mode", [*workload(name)]) for name in NAMES}
    x, b = rician_workload()
    calls["rice"] = "rice_mode", [b]
    calls["df = 2"] = "mode", [np.array([2.0]), workload("small")[1]]
    calls["b_from_mode"] = "b_from_mode", [x]
    for path in _fast_paths():
        with (
            other_build.running(python, path) as other,
            other_build.running(sys.executable, path, sys.path) as this,
        ):
            version = other.info["version"]
            for name, call in calls.items():
                if name == "b_from_mode" and version.startswith("0.1."):
                    continue
                builds = {"other": other, "this": this}
                jobs = {label: Job(build.prepared(*call), SIZE) for label, build in builds.items()}
                speed_up = Race(name, jobs, 3 * rounds).ratio("other", "this")
                least = TIMES_RELEASE.get(version.rpartition(".")[0], {}).get(name, 1)
                yield Target(f"{name}, {path}: {version} / this build", speed_up, "at least", least)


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
    jobs["`out`"] = _job(mode, df, nc, out=np.zeros(SIZE))
    race = Race(f"{name} layouts", jobs, rounds)
    if name == "large":
        yield Target(
            "large: `out` / a new array", race.ratio("`out`", "contiguous"), "at most", 1.25
        )
    for layout, base in (("scalar df", "repeated df"), ("strided", "contiguous")):
        yield Target(f"{name}: {layout} / contiguous", race.ratio(layout, base), "at most", 1.5)


def race_short_calls(rounds: int) -> Iterator[Target]:
    def against(what: str, ours: Call, other: Call, limit: float) -> Target:
        jobs = {"ours": _repeated(ours), "other": _repeated(other)}
        race = Race("short calls", jobs, rounds)
        what = f"{what} ({race.nanoseconds('ours'):.0f} ns)"
        return Target(what, race.ratio("ours", "other"), "at most", limit)

    plain = partial(mode, 8.0, 12.0)
    yield against("`mode(8.0, 12.0)` / `ive`", plain, partial(special.ive, 3.0, 14.36), 1)
    iterated = partial(mode, 3.0, 4.0)
    yield against("`mode(3.0, 4.0)` / `ive`", iterated, partial(special.ive, 0.5, 4.0), 1)
    for what, call in {
        "`np.int32`": partial(mode, np.int32(8), 12.0),
        "NaN": partial(mode, 8.0, np.nan),
        "no mode": partial(mode, 1.0, 12.0, on_error="nan"),
    }.items():
        yield against(f"scalar: {what} / plain", call, plain, 3)

    df, nc = workload("small", 10)
    ive = partial(special.ive, df / 2 - 1, np.sqrt(nc * mode(df, nc)))
    yield against("10 elements: `mode` / `ive`", partial(mode, df, nc), ive, 1)
    yield against("10 elements: the ufunc / `ive`", partial(ncx2boost.special.mode, df, nc), ive, 1)

    whole = np.round(workload("small", 100))
    layouts: dict[str, Any] = {
        "float32": whole.astype(np.float32),
        "int16": whole.astype(np.int16),
        "Fortran order": [column.reshape(10, 10).T for column in whole],
        "broadcast": np.ix_(*whole[:, :10]),
    }
    for name, arguments in layouts.items():
        flat = [column.astype(float).ravel() for column in np.broadcast_arrays(*arguments)]
        calls = partial(mode, *arguments), partial(mode, *flat)
        yield against(f"100 elements: {name} / plain float64", *calls, 2)


def _repeated(call: Call, times: int = 2000) -> Job:
    return Job(partial(timeit.Timer(call).timeit, times), times)


def race_df_two(rounds: int) -> Iterator[Target]:
    """The limits are for AVX-512, with which NumPy's power is a vector loop too."""
    x, b = rician_workload()
    limits = {
        "`b_from_mode(x)`": (_job(ncx2boost.b_from_mode, x), 1.5),
        "`rice_logpdf(x, b)`": (_job(ncx2boost.rice_logpdf, x, b), 1.5),
        "`mode(2, nc)`": (_job(mode, 2, workload("small")[1]), 1.75),
    }
    jobs = {name: job for name, (job, _) in limits.items()} | peers.yardsticks()
    race = Race("df = 2", jobs, rounds)
    for name, (_, limit) in limits.items():
        what = f"{name} ({race.nanoseconds(name):.1f} ns) / `numpy.power`"
        yield Target(what, race.ratio(name, "`numpy.power`"), "at most", limit)


def race_relatives(rounds: int) -> Iterator[Target]:
    df, nc = workload("small")
    low_df, low_nc = workload("low")
    x, b = rician_workload()
    jobs = {
        "small: `mode`": _job(mode, df, nc),
        "small: `chi_mode`": _job(ncx2boost.chi_mode, df, np.sqrt(nc)),
        "small: `local_mode(1, nc)`": _job(ncx2boost.local_mode, 1, nc, on_error="nan"),
        "small: `nc_from_mode`": _job(ncx2boost.nc_from_mode, mode(df, nc), df),
        "low: `mode`": _job(mode, low_df, low_nc),
        "low: `b_from_mode`": _job(
            ncx2boost.b_from_mode, ncx2boost.chi_mode(low_df, np.sqrt(low_nc)), low_df
        ),
        "rice: `rice_mode`": _job(ncx2boost.rice_mode, b),
        "rice: `chi_logpdf(x, 4, b)`": _job(ncx2boost.chi_logpdf, x, 4, b),
        "rice: SciPy's `logpdf`": _job(stats.rice.logpdf, x[: 16 * SAMPLE], b[: 16 * SAMPLE]),
        "rice: SciPy's generic mode": Job(partial(rivals.scipy_mode, "rice", b=b[:SAMPLE]), SAMPLE),
    }
    limits = {
        ("small: `chi_mode`", "small: `mode`", "at most"): 3,
        ("small: `local_mode(1, nc)`", "small: `mode`", "at most"): 3,
        ("small: `nc_from_mode`", "small: `mode`", "at most"): 10,
        ("low: `b_from_mode`", "low: `mode`", "at most"): 2,
    }
    for name in ("small", "large"):
        df, nc = workload(name)
        arguments = np.array([np.random.default_rng(1).noncentral_chisquare(df, nc), df, nc])
        for function in ("logpdf", "pdf"):
            ours, scipys = f"{name}: `{function}`", f"{name}: SciPy's `{function}`"
            jobs[ours] = _job(getattr(ncx2boost, function), *arguments)
            jobs[scipys] = _job(getattr(stats.ncx2, function), *arguments[:, : 16 * SAMPLE])
            limits[scipys, ours, "at least"] = 10
    race = Race("relatives", jobs, rounds)
    print("\n| function | ns an element |\n| --- | --: |")
    for label in jobs:
        print(f"| {label} | {race.nanoseconds(label):,.1f} |", flush=True)
    for (above, below, sense), limit in limits.items():
        yield Target(f"{above} / {below.split(': ')[1]}", race.ratio(above, below), sense, limit)


def race_slowest_input(rounds: int) -> Iterator[Target]:
    """Whole arrays of one awkward point, or of one near-tie."""
    ties = np.loadtxt(HARD_CASES, delimiter=",", skiprows=1, usecols=(1, 2)).tolist()
    points = AWKWARD_INPUTS | {f"the near-tie {df!r}, {nc!r}": (df, nc) for df, nc in ties}
    jobs = {
        name: _job(mode, *np.repeat(point, 2048).reshape(2, -1)) for name, point in points.items()
    }
    for path in _fast_paths():
        with native.using_vector_path(path):
            worst = max(jobs, key=Race("awkward inputs", jobs, 3).nanoseconds)
            finalists = {
                "worst": _job(mode, *np.repeat(points[worst], SIZE // 32).reshape(2, -1)),
                "small": _job(mode, *workload("small")),
            }
            cost = Race("slowest input", finalists, rounds).ratio("worst", "small")
        yield Target(f"{path}: slowest input ({worst}) / small", cost, "at most", 50)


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
    cases: dict[str, list[Any]] = {
        "broadcast": [df[:, None], nc],
        "float32": [np.resize(column, 10**7).astype(np.float32) for column in (df, nc)],
    }
    functions: dict[str, Callable[..., Any]] = {"mode": mode}
    functions |= {name: partial(getattr(ncx2boost, name), 30) for name in ("logpdf", "pdf")}
    for name, function in functions.items():
        for layout, arguments in cases.items():
            tracemalloc.start()
            size = function(*arguments).nbytes
            extra = (tracemalloc.get_traced_memory()[1] - size) / 1e6
            tracemalloc.stop()
            yield Target(f"`{name}`: MB beyond the output, 1e7 {layout}", extra, "at most", 32)


def all_targets(quick: bool, figure: Path | None) -> Iterator[Target]:
    rounds = 7 if quick else 21
    races = {name: peers.race(name, rounds) for name in NAMES}
    print(f"\n{peers.table(races)}", flush=True)
    if figure:
        peers.draw(races["small"], figure)
    yield from against_peers(races)
    for name in NAMES:
        yield from race_layouts(name, rounds)
    yield from race_short_calls(rounds)
    yield from race_df_two(rounds)
    yield from race_relatives(rounds)
    yield from race_slowest_input(rounds)
    yield from race_workers(rounds)
    yield from race_sizes(7 if quick else 11, 10**7 if quick else 10**8)
    yield from measure_memory()


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, allow_abbrev=False)
    parser.add_argument("--quick", action="store_true", help="fewer rounds, and no 1e8 elements")
    choice = parser.add_mutually_exclusive_group()
    choice.add_argument("--figure", type=Path, help="draw the contenders' times; needs Matplotlib")
    choice.add_argument(
        "--against", metavar="PYTHON", help="race only the ncx2boost installed for this Python"
    )
    options = parser.parse_args()

    print(", ".join(f"{name} {value}" for name, value in ncx2boost.build_info().items()))
    try:
        if options.against:
            targets = list(race_build(options.against, 7 if options.quick else 21))
        else:
            targets = list(all_targets(options.quick, options.figure))
    except OSError as error:
        parser.error(str(error))
    print("\n| measure | median (95 % interval) | target | met |\n| --- | --- | --- | --- |")
    print("\n".join(target.row() for target in targets))


if __name__ == "__main__":
    main()
