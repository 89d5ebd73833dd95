"""One validation from start to end: stage, compile, evaluate, judge, time."""

import tempfile
import time
from pathlib import Path

from ncx2boost._bench.progress import Progress

from .compiler import (
    Build,
    Compiler,
    compile_probes,
    find_compiler,
    included_headers,
    needs_rest_of_boost,
)
from .distribution import Distribution
from .errors import ValidationError
from .findings import ROLES, Findings, Part
from .judging import compare, judge
from .measuring import Answers, compare_speed, evaluate, timing_samples
from .patching import Patched
from .real_types import REAL_TYPES
from .suites import CHOSEN, Settings, Suite
from .trees import Tree, locate_boost, stage_tree, supply

# Seconds. The whole run, with its files, ends within two minutes.
_WHOLE_RUN = 105
_COMPILING = 70
_EVALUATING = 30
_UNHURRIED_TIMING = 15


def investigate(
    baseline: Tree,
    candidate: Tree,
    patched: Patched,
    boost: Tree | None,
    settings: Settings,
    suite: Suite,
    absent: list[Distribution],
    progress: bool,
) -> Findings:
    """Compare ``baseline`` with ``candidate`` as ``patched`` changes it."""
    started = time.monotonic()
    compiled_by, deadline = started + _COMPILING, started + _WHOLE_RUN
    compiler = find_compiler()

    with tempfile.TemporaryDirectory(prefix="ncx2boost-") as folder:
        builds = []
        for role, tree, changes in zip(
            ROLES, (baseline, candidate), ({}, patched.changes), strict=True
        ):
            build = Build(role, tree, Path(folder, role).resolve(), list(suite))
            stage_tree(tree, build.stage, changes)
            builds.append(_completed(build, boost, compiler, settings, compiled_by))
        with Progress("Compiling", 2, enabled=progress) as bar:
            compile_probes(compiler, builds, settings, compiled_by, bar)
        old_headers, new_headers = map(included_headers, builds)

        executables = {build.role: build.executable for build in builds}
        answers = _evaluate_both(executables, suite, deadline, progress)
        parts = _judge_both(suite, answers, REAL_TYPES[settings.real_type].tolerance)
        if settings.suite != CHOSEN:
            _time_both(executables, parts, answers, deadline, progress)

    return Findings(
        baseline=baseline,
        candidate=candidate,
        settings=settings,
        compiler=compiler.description,
        headers_read={"baseline": len(old_headers), "candidate": len(new_headers)},
        rest_of_boost={build.role: build.rest and build.rest.name for build in builds},
        changed_headers=sorted({name for name, _ in old_headers.items() ^ new_headers.items()}),
        skipped_files=patched.skipped,
        absent=absent,
        parts=parts,
    )


def _completed(
    build: Build, boost: Tree | None, compiler: Compiler, settings: Settings, deadline: float
) -> Build:
    """Give Boost.Math the rest of Boost, if the user named one or it cannot stand alone."""
    if not build.tree.math_alone:
        return build
    if boost is None:
        if not needs_rest_of_boost(compiler, build, settings, deadline):
            return build
        try:
            boost = locate_boost(None)
        except ValidationError as error:
            raise ValidationError(f"the {build.role} needs the rest of Boost: {error}") from None
    supply(boost, build.stage)
    return build._replace(rest=boost)


def _evaluate_both(
    executables: dict[str, Path], suite: Suite, deadline: float, progress: bool
) -> tuple[Answers, Answers]:
    share = min(_EVALUATING, (deadline - time.monotonic()) / 3)
    with Progress("Evaluating", 2 * sum(map(len, suite.values())), enabled=progress) as bar:
        before = evaluate(executables["baseline"], suite, time.monotonic() + share, bar)
        after = evaluate(executables["candidate"], suite, time.monotonic() + share, bar, before)
    return before, after


def _judge_both(suite: Suite, answers: tuple[Answers, Answers], tolerance: float) -> list[Part]:
    parts = []
    for distribution, points in suite.items():
        before, after = (
            [judge(side[distribution, at].result, distribution, at, tolerance) for at in points]
            for side in answers
        )
        parts.append(Part(distribution, compare(points, before, after), []))
    return parts


def _time_both(
    executables: dict[str, Path],
    parts: list[Part],
    answers: tuple[Answers, Answers],
    deadline: float,
    progress: bool,
) -> None:
    """Add to each part the speed in its regions, on points that both trees get right."""
    before, after = answers
    samples = []
    for part in parts:
        calls = [
            (part.distribution, row.point)
            for row in part.judged
            if row.baseline.outcome == row.candidate.outcome == "right"
        ]
        costs = {call[1]: (before[call].seconds, after[call].seconds) for call in calls}
        samples += [(part, points) for points in timing_samples(costs).values()]

    hurry_after = min(time.monotonic() + _UNHURRIED_TIMING, deadline - _UNHURRIED_TIMING)
    with Progress("Timing", len(samples), enabled=progress) as bar:
        for part, points in samples:
            speed = compare_speed(executables, part.distribution, points, deadline, hurry_after)
            part.speeds.append(speed)
            bar.update()
