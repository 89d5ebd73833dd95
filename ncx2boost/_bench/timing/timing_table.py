"""A timing run as text."""

from ncx2boost._bench.columns import aligned

from .protocol import STRATEGIES
from .regressions import Verdict, geometric_mean_of
from .summary import PointResult, Run, Tally, describe

_HEADINGS = (
    ("", "", "original", "improved", "", "original", "improved", "original", "improved"),
    ("df", "nc", "us", "us", "speed-up (95 %)", "evals", "evals", "failures", "failures"),
)


def format_run(run: Run) -> str:
    rows = [*_HEADINGS, *map(_cells, run.results)]
    lines = [describe(run), "", *aligned(rows, labelled=False), ""]
    if speed_ups := [result.speed_up for result in run.results if result.speed_up]:
        lines.append(
            f"Speed-up at {len(speed_ups)} of {len(run.results)} points, geometric mean: "
            f"{geometric_mean_of(speed_ups)}"
        )
    failing = (
        f"{strategy} {sum(result.tallies[strategy].failures > 0 for result in run.results)}"
        for strategy in STRATEGIES
    )
    lines.append(f"Points with failures: {', '.join(failing)}")
    return "\n".join(lines)


def format_verdict(baseline: Run, verdict: Verdict) -> str:
    regressions, notes = verdict
    lines = ["", f"Baseline: {describe(baseline)}"]
    lines += [f"note: {note}" for note in notes]
    lines += [f"regression: {regression}" for regression in regressions]
    lines.append(f"Regressions: {len(regressions)}" if regressions else "No regression.")
    return "\n".join(lines)


def _cells(result: PointResult) -> tuple[str, ...]:
    tallies = [result.tallies[strategy] for strategy in STRATEGIES]
    return (
        *(f"{parameter:.15g}" for parameter in result.point),
        *(_decimal(tally.mean_seconds, 1e6) for tally in tallies),
        str(result.speed_up or "-"),
        *(_decimal(tally.evaluations) for tally in tallies),
        *map(_failures, tallies),
    )


def _decimal(value: float | None, factor: float = 1) -> str:
    return "-" if value is None else f"{value * factor:.1f}"


def _failures(tally: Tally) -> str:
    counts = {"threw": tally.throws, "wrong": tally.wrong}
    return ", ".join(f"{count} {word}" for word, count in counts.items() if count) or "0"
