"""One validation from start to end: stage, compile, evaluate, judge, time."""

import tempfile
import time
from pathlib import Path

from ncx2boost._bench.progress import Progress

from .compiler import Build, compile_probes, find_compiler, included_headers
from .findings import Findings
from .judging import Row, compare, judge
from .measuring import Speed, compare_speed, evaluate, timing_samples
from .patching import Patched
from .suites import BELOW_TWO, REAL_TYPES, Point, suite_points
from .trees import Tree, stage_tree
from .true_mode import true_mode

# Seconds. The whole run, with its files, ends within two minutes.
_WHOLE_RUN = 105
_COMPILING = 70
_EVALUATING = 30
_UNHURRIED_TIMING = 15


def investigate(
    baseline: Tree, candidate: Tree, patched: Patched, suite: str, real_type: str, progress: bool
) -> Findings:
    """Compare ``baseline`` with ``candidate`` as ``patched`` changes it."""
    started = time.monotonic()
    compiler = find_compiler()
    real = REAL_TYPES[real_type]
    points = suite_points(suite, real)

    with tempfile.TemporaryDirectory(prefix="ncx2boost-") as folder:
        before = Build("baseline", baseline, Path(folder, "baseline").resolve())
        after = Build("candidate", candidate, Path(folder, "candidate").resolve())
        stage_tree(baseline, before.stage, {})
        stage_tree(candidate, after.stage, patched.changes)
        with Progress("Compiling", 2, enabled=progress) as bar:
            compile_probes(compiler, [before, after], real.cpp_name, started + _COMPILING, bar)
        old_headers, new_headers = included_headers(before), included_headers(after)

        executables = {build.role: build.executable for build in (before, after)}
        deadline = started + _WHOLE_RUN
        rows, costs = _evaluate_both(executables, points, real.tolerance, deadline, progress)
        speeds = _time_both(executables, costs, deadline, progress)

    return Findings(
        baseline=baseline.name,
        candidate=candidate.name,
        suite=suite,
        real_type=real_type,
        compiler=compiler.description,
        headers_read={"baseline": len(old_headers), "candidate": len(new_headers)},
        changed_headers=sorted({name for name, _ in old_headers.items() ^ new_headers.items()}),
        skipped_files=patched.skipped,
        rows=rows,
        speeds=speeds,
    )


def _evaluate_both(
    executables: dict[str, Path],
    points: list[Point],
    tolerance: float,
    deadline: float,
    progress: bool,
) -> tuple[list[Row], dict[Point, tuple[float, float]]]:
    """The judged rows, and the seconds taken at each point that is fit for timing."""
    with Progress("Evaluating", 3 * len(points), enabled=progress) as bar:
        truths = []
        for point in points:
            truths.append(true_mode(point.df, point.nc))
            bar.advance()
        share = min(_EVALUATING, (deadline - time.monotonic()) / 3)
        before = evaluate(executables["baseline"], points, time.monotonic() + share, bar)
        after = evaluate(executables["candidate"], points, time.monotonic() + share, bar, before)

    baseline, candidate = (
        [judge(answer.result, true, tolerance) for answer, true in zip(side, truths, strict=True)]
        for side in (before, after)
    )
    rows = compare(points, truths, baseline, candidate)
    costs = {
        row.point: (old.seconds, new.seconds)
        for row, old, new in zip(rows, before, after, strict=True)
        if row.baseline.outcome == row.candidate.outcome == "right"
        and row.point.region != BELOW_TWO
    }
    return rows, costs


def _time_both(
    executables: dict[str, Path],
    costs: dict[Point, tuple[float, float]],
    deadline: float,
    progress: bool,
) -> list[Speed]:
    samples = timing_samples(costs)
    hurry_after = min(time.monotonic() + _UNHURRIED_TIMING, deadline - _UNHURRIED_TIMING)
    speeds = []
    with Progress("Timing", len(samples), enabled=progress) as bar:
        for region, points in samples.items():
            speeds.append(compare_speed(executables, region, points, deadline, hurry_after))
            bar.advance()
    return speeds
