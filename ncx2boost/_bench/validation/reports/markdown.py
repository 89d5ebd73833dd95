"""The report to paste into a pull request: the verdict and an overview, with the rest folded."""

import re

from ncx2boost._bench.ratios import rounded
from ncx2boost._version import __version__

from ..judging.distributions import BELOW_TWO
from ..judging.outcomes import WIDTH_SHARE, Row
from ..judging.real_types import REAL_TYPES
from ..judging.suites import CHOSEN
from ..judging.verdict import Findings, Part, with_change
from . import next_steps, phrases

_EXAMPLES = 5


def markdown(findings: Findings) -> str:
    verdict = phrases.verdict(findings).lower()
    blocks = [
        f"## `mode` of the non-central {_titles(findings)}: {verdict}",
        _bullets([_escaped(line) for line in phrases.reasons(findings)]),
        _table(_overview(findings)),
        f"Baseline: {_code(findings.baseline.name)}. Candidate: {_code(findings.candidate.name)}.",
    ]
    if divergence := next_steps.divergence(findings, public=True):
        blocks.append(f"{divergence[0]} {_code(divergence[1])}.")
    method = [_escaped(phrases.scope(findings)), _method(findings)]
    blocks.append(_bullets(phrases.notes(findings, _code)))
    if findings.settings.suite == CHOSEN:
        [part] = findings.parts
        blocks += [*_examples(findings, part, part.rows), *method]
    else:
        for part in findings.parts:
            blocks += _folded(part.distribution.title, _details(findings, part))
        blocks += _folded("How this was judged", method)
    return "\n\n".join(filter(None, blocks)) + "\n"


def _overview(findings: Findings) -> phrases.Table:
    table = [
        ["", "verdict", "points", "right before", "right after", "fixed", "broken", "speed-up"]
    ]
    for part in findings.parts:
        counts = (
            part.rows,
            [row for row in part.rows if row.baseline.outcome == "right"],
            [row for row in part.rows if row.candidate.outcome == "right"],
            with_change(part.rows, "fixed"),
            with_change(part.rows, "worse"),
        )
        ratios = [speed.speedup.estimate for speed in part.speeds if speed.speedup]
        span = [rounded(min(ratios)), rounded(max(ratios))] if ratios else ["-"]
        table.append(
            [
                part.distribution.title,
                phrases.verdict(part).lower(),
                *(str(len(rows)) for rows in counts),
                " to ".join(dict.fromkeys(span)),
            ]
        )
    return table


def _details(findings: Findings, part: Part) -> list[str]:
    blocks = [f"### `mode({part.distribution.boost_name})`"]
    blocks += _outcomes(findings, part, part.counted_rows)
    if part.below_two:
        blocks += [f"### With {_escaped(BELOW_TWO)}", *_outcomes(findings, part, part.below_two)]
    if part.speeds:
        blocks += ["### Speed", _table(phrases.speed_table(part))]
    return blocks


def _outcomes(findings: Findings, part: Part, rows: list[Row]) -> list[str]:
    blocks = [f"**{phrases.changes(rows)}**", _table(phrases.outcome_table(rows))]
    failing = [row for row in rows if row.candidate.outcome not in ("right", "not run")]
    for title, examples in (
        ("made worse", [row for row in rows if row.is_worse]),
        ("fixed", with_change(rows, "fixed")),
        ("that fail on both trees", with_change(failing, "same", "improved")),
    ):
        if examples:
            simplest = phrases.simplest(examples, _EXAMPLES)
            blocks += [f"#### Simplest inputs {title}", *_examples(findings, part, simplest)]
    return [*blocks, "#### Error of the right answers", _table(phrases.accuracy_table(rows))]


def _examples(findings: Findings, part: Part, rows: list[Row]) -> list[str]:
    steps = [
        f"{_code(next_steps.cpp_line(findings, part.distribution, row.point))}\\\n  "
        + _code(next_steps.point_command(findings, part.distribution, row.point, public=True))
        for row in rows
        if row.is_worse
    ]
    return [_table(phrases.example_table(part, rows)), _bullets(steps)]


def _folded(title: str, blocks: list[str]) -> list[str]:
    return [f"<details><summary>{title}</summary>", *blocks, "</details>"]


def _titles(findings: Findings) -> str:
    *others, last = (part.distribution.title for part in findings.parts)
    return f"{', '.join(others)} and {last}" if others else last


def _method(findings: Findings) -> str:
    changed = findings.changed_headers
    names = f" ({', '.join(map(_code, changed))})" if 0 < len(changed) <= _EXAMPLES else ""
    has_widths = any(row.point.truth.width for part in findings.parts for row in part.rows)
    near = f", and (except in chi-squared) within {WIDTH_SHARE} of the peak's width" * has_widths
    supplied = " or the Boost that completes it" * any(findings.rest_of_boost.values())
    return (
        f"Right means within {REAL_TYPES[findings.settings.real_type].tolerance:g} of the true "
        f"mode, relative where that exceeds 1{near}. Beside a pole that is the interior peak; "
        "where there is none, the pole's end and an error are both right. "
        "Speed-up is the baseline's time over the candidate's, on points that both get right. "
        f"The compiler read {findings.headers_read['baseline']} Boost headers for the baseline "
        f"and {findings.headers_read['candidate']} for the candidate, all from the tree under "
        f"test{supplied}; the trees differ in {len(changed)} of them{names}. "
        f"ncx2boost {__version__}, {_escaped(findings.compiler)}."
    )


def _table(table: phrases.Table) -> str:
    header, *body = ([_escaped(cell) for cell in row] for row in table)
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, ["---"] * len(header), *body])


def _bullets(lines: list[str]) -> str:
    return "\n".join(f"- {line}" for line in lines)


def _escaped(text: str) -> str:
    """C++ messages are full of characters that Markdown would eat."""
    return re.sub(r"([\\|<*`\[~&$]|(?<![^\W_])_)", r"\\\1", phrases.printable(text))


def _code(name: str) -> str:
    """For a subject or a file's name. No escape stops GitHub from linking ``@you`` or ``#1``."""
    fence = "`" * (1 + max(map(len, re.findall("`+", name)), default=0))
    padding = " " * ("`" in name)
    return f"{fence}{padding}{phrases.printable(name)}{padding}{fence}"
