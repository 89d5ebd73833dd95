"""Ask both probes for the mode at every point, and time them side by side."""

import os
import random
import statistics
import time
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ncx2boost._bench.progress import Progress
from ncx2boost._bench.ratios import Ratio, paired_ratio
from ncx2boost._bench.turns import take_turns

from .distribution import Distribution, Point
from .probe import Failure, Probe, Value
from .suites import Suite

POINT_LIMIT = 0.5
"""Seconds of processor time after which a point has hung; Boost's search takes about 0.0001."""
CONFIDENCE = 0.99

_CANDIDATE_ALLOWANCE = 4
_ROUNDS = 15
_FEWEST_ROUNDS = 8
_MOST_TIMED_POINTS = 60
_SECONDS_PER_SAMPLE = 0.04
_SUSPECT_GROWTH = 10
# Two builds of one source can differ by a few percent, run after run, through layout alone.
_SLOW_DOWN = 1.15


class Answer(NamedTuple):
    result: Value | Failure
    seconds: float
    """By the clock, with the overhead of asking: enough to plan by, and no more."""


class Speed(NamedTuple):
    region: str
    points: int
    speedup: Ratio | None
    """The baseline's time over the candidate's."""
    failure: Failure | None = None
    failed_tree: str | None = None

    @property
    def slower(self) -> bool:
        return self.speedup is not None and self.speedup.high < 1 / _SLOW_DOWN


class _TimingError(Exception):
    """Holds the failure, and the role of the tree that failed."""


Answers = dict[tuple[Distribution, Point], Answer]


def evaluate(
    executable: Path,
    suite: Suite,
    deadline: float,
    progress: Progress,
    baseline: Answers | None = None,
) -> Answers:
    calls = [(distribution, point) for distribution, points in suite.items() for point in points]
    # Shuffled, so that a region of hangs cannot use up the time before another is seen.
    random.Random(0).shuffle(calls)
    answers = {}
    with closing(Probe(executable, deadline)) as probe:
        for call in calls:
            limit = POINT_LIMIT if baseline is None else _candidate_limit(baseline[call])
            started = time.monotonic()
            answers[call] = Answer(probe.mode(*call, limit), time.monotonic() - started)
            progress.update()
    return answers


def timing_samples(costs: dict[Point, tuple[float, float]]) -> dict[str, list[Point]]:
    """For each region, as many of its points as can be timed quickly.

    ``costs`` holds the seconds that the baseline and the candidate took to answer.
    """
    regions: dict[str, list[Point]] = {point.region: [] for point in costs}
    for point in random.Random(0).sample(list(costs), len(costs)):
        regions[point.region].append(point)
    for points in regions.values():
        # The median is proof against a pause during one answer, which would shrink the sample.
        median = statistics.median(sum(costs[point]) for point in points)
        count = min(_MOST_TIMED_POINTS, max(1, int(_SECONDS_PER_SAMPLE / median)))
        # A sample must not miss the one point that became much slower.
        suspect = max(points, key=lambda point: costs[point][1] - costs[point][0])
        if costs[suspect][1] > _SUSPECT_GROWTH * costs[suspect][0]:
            points.remove(suspect)
            points.insert(0, suspect)
        del points[count:]
    return regions


def compare_speed(
    executables: dict[str, Path],
    distribution: Distribution,
    points: list[Point],
    deadline: float,
    until: float,
) -> Speed:
    """Time in turns on one core, in new processes each round so that layout luck averages out.

    Past ``until`` it settles for the fewest rounds that give an interval.
    """
    region = points[0].region
    core = max(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else None

    def time_once(role: str) -> float:
        with closing(Probe(executables[role], deadline, core)) as probe:
            seconds = probe.seconds(distribution, points, _CANDIDATE_ALLOWANCE * POINT_LIMIT)
        if isinstance(seconds, Failure):
            raise _TimingError(seconds, role)
        return seconds

    timers = {role: partial(time_once, role) for role in executables}
    try:
        times = take_turns(timers, _ROUNDS, until=until, fewest=_FEWEST_ROUNDS)
    except _TimingError as error:
        return Speed(region, len(points), None, *error.args)
    speedup = paired_ratio(times["baseline"], times["candidate"], CONFIDENCE)
    return Speed(region, len(points), speedup)


def _candidate_limit(baseline: Answer) -> float:
    """A point that the baseline only just finished must not count as a new hang."""
    if isinstance(baseline.result, Failure) and baseline.result.outcome == "hung":
        return POINT_LIMIT
    return max(POINT_LIMIT, _CANDIDATE_ALLOWANCE * min(baseline.seconds, POINT_LIMIT))
