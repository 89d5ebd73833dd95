"""What one validation found, and the verdict that follows from it."""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple

from ..probing.probe import Call
from ..probing.race import Speed
from ..trees.locating import Tree
from .distributions import BELOW_TWO, CHI_SQUARED, Distribution
from .outcomes import Row

ROLES = ("baseline", "candidate")
_REGRESSION_NAMES = {
    "throws": "new throw",
    "silently wrong": "new silently wrong answer",
    "hung": "new hang",
    "crashed": "new crash",
}


class Settings(NamedTuple):
    suite: str
    real_type: str
    promote_double: bool
    timed: bool


@dataclass(frozen=True)
class Part:
    """The findings for one distribution."""

    distribution: Distribution
    rows: list[Row]
    speeds: list[Speed]

    @property
    def counted_rows(self) -> list[Row]:
        """All but `below_two`, which the counts that programs read leave out."""
        return [row for row in self.rows if row.point.region != BELOW_TWO]

    @property
    def below_two(self) -> list[Row]:
        return [row for row in self.rows if row.point.region == BELOW_TWO]

    def calls_to_time(self) -> dict[str, list[Call]]:
        """By region, those at which both trees return a right value."""
        regions: dict[str, list[Call]] = {}
        for point, before, after, _ in self.rows:
            if all(side.outcome == "right" and side.value is not None for side in (before, after)):
                regions.setdefault(point.region, []).append(self.distribution.call(point))
        return regions

    def regressions(self) -> list[str]:
        """One line for each kind."""
        lines = _worsenings(self.counted_rows)
        lines += [f"{line} with {BELOW_TWO}" for line in _worsenings(self.below_two)]
        for speed in self.speeds:
            if speed.slower:
                lines.append(f'slow-down in "{speed.region}": speed-up {speed.speedup}')
            elif _candidate_failed(speed):
                lines.append(_timing_failure(speed))
        return lines

    def gaps(self) -> list[str]:
        """What was left unchecked. With no regression, any gap means that there is no verdict."""
        lines = [
            _timing_failure(speed)
            for speed in self.speeds
            if speed.failure is not None and not _candidate_failed(speed)
        ]
        if unknown := with_change(self.rows, "unknown"):
            lines.insert(
                0, f"hangs or slow calls left no time for {counted(len(unknown), 'point')}"
            )
        return lines


@dataclass(frozen=True)
class Findings:
    baseline: Tree
    candidate: Tree
    settings: Settings
    compiler: str
    headers_read: dict[str, int]
    """How many Boost headers the compiler read for each role."""
    rest_of_boost: dict[str, str | None]
    """For each role, the name of the Boost that supplied what its tree lacks."""
    changed_headers: list[str]
    """Those that the probe includes and that differ between the trees."""
    skipped_files: list[str]
    absent: list[Distribution]
    """Not judged, since a tree has no header for them."""
    parts: list[Part]
    given: dict[str, str]
    """The options that named the trees, as the user gave them."""
    diverged: bool
    """Both trees are commits, and the baseline is not an ancestor of the candidate."""

    def regressions(self) -> list[str]:
        return [_named(part, line) for part in self.parts for line in part.regressions()]

    def gaps(self) -> list[str]:
        return [_named(part, line) for part in self.parts for line in part.gaps()]


def with_change(rows: list[Row], *changes: str) -> list[Row]:
    return [row for row in rows if row.change in changes]


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}{'' if count == 1 else 's'}"


def _worsenings(rows: list[Row]) -> list[str]:
    counts = Counter(row.candidate.outcome for row in with_change(rows, "worse"))
    lines = [
        f"{name} at {counted(counts[outcome], 'point')}"
        for outcome, name in _REGRESSION_NAMES.items()
        if counts[outcome]
    ]
    if less_accurate := with_change(rows, "less accurate"):
        lines.append(f"loss of accuracy at {counted(len(less_accurate), 'point')}")
    return lines


def _named(part: Part, line: str) -> str:
    """Chi-squared's lines stand bare: programs match them."""
    bare = part.distribution is CHI_SQUARED
    return line if bare else f"{part.distribution.title}: {line}"


def _candidate_failed(speed: Speed) -> bool:
    return (
        speed.failure is not None
        and speed.failure.outcome != "not run"
        and speed.failed_tree == "candidate"
    )


def _timing_failure(speed: Speed) -> str:
    assert speed.failure is not None
    outcome, message = speed.failure
    if outcome == "not run":
        return f'"{speed.region}" was not timed: {message}'
    return f'the {speed.failed_tree} {outcome} while "{speed.region}" was timed: {message}'
