"""The summary that the command prints."""

from ncx2boost._bench.columns import aligned

from ..judging.distributions import BELOW_TWO
from ..judging.outcomes import Row
from ..judging.suites import CHOSEN
from ..judging.verdict import Findings, Part, counted
from . import next_steps, phrases


def summary(findings: Findings) -> str:
    lines = [
        f"baseline:  {findings.baseline.name}",
        f"candidate: {findings.candidate.name}",
        phrases.scope(findings),
        *phrases.notes(findings, str),
    ]
    for part in findings.parts:
        lines += ["", *_section(findings, part)]
    if divergence := next_steps.divergence(findings):
        lines += ["", divergence[0], f"  {divergence[1]}"]
    lines += ["", phrases.verdict(findings), *(f"  {line}" for line in phrases.reasons(findings))]
    return "\n".join(map(phrases.printable, lines))


def _section(findings: Findings, part: Part) -> list[str]:
    rows, below_two = part.counted_rows, part.below_two
    if findings.settings.suite == CHOSEN:
        lines = [line for row in part.rows for line in _example(findings, part, row)]
    else:
        counts = phrases.outcome_table(rows, part.distribution.title)
        lines = aligned(counts + phrases.accuracy_table(rows)[1:])
    lines.append("")
    apart = f"With {BELOW_TWO}, at {counted(len(below_two), 'point')}: "
    for lead, group in (("", rows), (apart, below_two)):
        if group:
            lines.append(lead + phrases.changes(group))
        if findings.settings.suite != CHOSEN:
            for row in phrases.simplest_worse(group, 1):
                lines += [f"  {line}" for line in _example(findings, part, row)]
    if part.speeds:
        lines += ["", *aligned(phrases.speed_table(part))]
    return lines


def _example(findings: Findings, part: Part, row: Row) -> list[str]:
    lines = phrases.example_lines(row)
    if row.is_worse:
        lines.append(f"  {next_steps.cpp_line(findings, part.distribution, row.point)}")
    if row.is_worse and findings.settings.suite != CHOSEN:
        lines.append(f"  {next_steps.point_command(findings, part.distribution, row.point)}")
    return lines
