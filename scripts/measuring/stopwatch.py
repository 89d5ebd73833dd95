"""Times several calls side by side, so that a noisy machine treats them alike."""

import time
from collections.abc import Callable, Mapping
from typing import NamedTuple

import numpy as np

from measuring.workloads import Floats
from ncx2boost._bench.progress import Progress
from ncx2boost._bench.ratios import Ratio, paired_ratio


class Job(NamedTuple):
    call: Callable[[], object]
    elements: int


class Race:
    """Runs every job once a round, and keeps its seconds per element."""

    def __init__(self, label: str, jobs: Mapping[str, Job], rounds: int) -> None:
        self._seconds: dict[str, Floats] = {name: np.empty(rounds) for name in jobs}
        for job in jobs.values():
            job.call()
        with Progress(label, rounds) as progress:
            for turn in range(rounds):
                for name, job in jobs.items():
                    start = time.perf_counter()
                    job.call()
                    self._seconds[name][turn] = (time.perf_counter() - start) / job.elements
                progress.update()

    def nanoseconds(self, name: str) -> float:
        return float(np.median(self._seconds[name])) * 1e9

    def ratio(self, numerator: str, denominator: str) -> Ratio:
        return paired_ratio(self._seconds[numerator], self._seconds[denominator])
