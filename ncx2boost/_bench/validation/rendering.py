"""Put findings into words: a summary for the terminal, and Markdown for a pull request."""

import re
from collections.abc import Callable

from ncx2boost._bench.columns import aligned
from ncx2boost._version import __version__

from . import tables
from .distributions import chi_squared
from .findings import Findings, Part, counted, with_change
from .judging import WIDTH_SHARE
from .real_types import REAL_TYPES
from .suites import CHOSEN

_EXAMPLES = 5


def summary(findings: Findings) -> str:
    lines = [
        f"baseline:  {findings.baseline.name}",
        f"candidate: {findings.candidate.name}",
        _scope(findings),
        *_notes(findings, str),
    ]
    for part in findings.parts:
        lines += ["", *_part_summary(part, findings.settings.suite == CHOSEN)]
    lines += ["", _verdict(findings), *(f"  {line}" for line in _reasons(findings))]
    return "\n".join(map(tables.printable, lines))


def markdown(findings: Findings) -> str:
    blocks = [
        f"## `mode` of the non-central {_titles(findings)}: {_verdict(findings).lower()}",
        _bullets([_escaped(line) for line in _reasons(findings)]),
        f"Baseline: {_code(findings.baseline.name)}. Candidate: {_code(findings.candidate.name)}. "
        + _scope(findings),
        _bullets(_notes(findings, _code)),
    ]
    for part in findings.parts:
        blocks += _part_markdown(part, findings.settings.suite == CHOSEN)
    blocks.append(_method(findings))
    return "\n\n".join(filter(None, blocks)) + "\n"


def _part_summary(part: Part, chosen: bool) -> list[str]:
    rows = part.judged
    if chosen:
        lines = [line for row in part.rows for line in tables.example_lines(row)]
        lines += ["", tables.changes(rows)]
    else:
        counts = tables.outcome_table(rows, part.distribution.title)
        lines = [*aligned(counts + tables.accuracy_table(rows)[1:]), "", tables.changes(rows)]
        for row in tables.simplest(with_change(rows, "worse", "less accurate"), 1):
            lines += [f"  {line}" for line in tables.example_lines(row)]
    if part.below_two:
        lines.append(f"With df < 2, outside the verdict: {tables.changes(part.below_two)}")
    if part.speeds:
        lines += ["", *aligned(tables.speed_table(part))]
    return lines


def _part_markdown(part: Part, chosen: bool) -> list[str]:
    rows = part.judged
    blocks = [f"### `mode({part.distribution.boost_name})`", f"**{tables.changes(rows)}**"]
    if chosen:
        return [*blocks, _table(tables.example_table(part, part.rows))]

    blocks.append(_table(tables.outcome_table(rows)))
    failing = [row for row in rows if row.candidate.outcome not in ("right", "not run")]
    for title, examples in (
        ("made worse", with_change(rows, "worse", "less accurate")),
        ("fixed", with_change(rows, "fixed")),
        ("that fail on both trees", with_change(failing, "same", "improved")),
    ):
        if examples:
            table = tables.example_table(part, tables.simplest(examples, _EXAMPLES))
            blocks += [f"#### Simplest inputs {title}", _table(table)]
    blocks += ["#### Error of the right answers", _table(tables.accuracy_table(rows))]
    if part.speeds:
        blocks += ["#### Speed", _table(tables.speed_table(part))]
    if below_two := part.below_two:
        blocks += [
            "#### df < 2, outside the verdict",
            "Right means the interior peak, or an error where the density has none. "
            + tables.changes(below_two),
            _table(tables.outcome_table(below_two)),
        ]
        if worse := with_change(below_two, "worse", "less accurate"):
            blocks.append(_table(tables.example_table(part, tables.simplest(worse, _EXAMPLES))))
    return blocks


def _verdict(findings: Findings) -> str:
    if findings.regressions():
        return "Regression"
    return "No verdict" if findings.gaps() else "No regression"


def _reasons(findings: Findings) -> list[str]:
    return findings.regressions() + findings.gaps()


def _titles(findings: Findings) -> str:
    *others, last = (part.distribution.title for part in findings.parts)
    return f"{', '.join(others)} and {last}" if others else last


def _scope(findings: Findings) -> str:
    suite, real_type, promote_double = findings.settings
    shares = (
        f"{part.distribution.title} at {counted(len(part.judged), 'point')}"
        + (" with df >= 2" if part.distribution is chi_squared.DISTRIBUTION else "")
        for part in findings.parts
    )
    return (
        f"{'Chosen points' if suite == CHOSEN else f'Suite {suite}'}, "
        f"in {REAL_TYPES[real_type].cpp_name}{'' if promote_double else ' with promote_double off'}"
        f": {', '.join(shares)}."
    )


def _notes(findings: Findings, quoted: Callable[[str], str]) -> list[str]:
    notes = [
        f"Not judged: {distribution.title}, since a tree has no header for it."
        for distribution in findings.absent
    ]
    notes += [
        f"Outside boost/math, the {role}'s headers are those of {boost}."
        for role, boost in findings.rest_of_boost.items()
        if boost
    ]
    notes += [
        f"Skipped {quoted(name)}: not one of the tree's headers." for name in findings.skipped_files
    ]
    if not findings.changed_headers:
        notes.append("The headers that mode() uses are the same in both trees.")
    return notes


def _method(findings: Findings) -> str:
    changed = findings.changed_headers
    names = f" ({', '.join(map(_code, changed))})" if 0 < len(changed) <= _EXAMPLES else ""
    has_widths = any(row.point.width for part in findings.parts for row in part.rows)
    near = f", and (except in chi-squared) within {WIDTH_SHARE} of the peak's width" * has_widths
    supplied = " or the Boost that completes it" * any(findings.rest_of_boost.values())
    return (
        f"Right means within {REAL_TYPES[findings.settings.real_type].tolerance:g} of the true "
        f"mode, relative where that exceeds 1{near}. Speed-up is the baseline's time over the "
        "candidate's, on points that both get right. "
        f"The compiler read {findings.headers_read['baseline']} Boost headers for the baseline "
        f"and {findings.headers_read['candidate']} for the candidate, all from the tree under "
        f"test{supplied}; the trees differ in {len(changed)} of them{names}. "
        f"ncx2boost {__version__}, {_escaped(findings.compiler)}."
    )


def _table(table: tables.Table) -> str:
    header, *body = ([_escaped(cell) for cell in row] for row in table)
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, ["---"] * len(header), *body])


def _bullets(lines: list[str]) -> str:
    return "\n".join(f"- {line}" for line in lines)


def _escaped(text: str) -> str:
    """C++ messages are full of characters that Markdown would eat."""
    return re.sub(r"([\\|<*`\[~&$]|(?<![^\W_])_)", r"\\\1", tables.printable(text))


def _code(name: str) -> str:
    """For a subject or a file's name. No escape stops GitHub from linking ``@you`` or ``#1``."""
    fence = "`" * (1 + max(map(len, re.findall("`+", name)), default=0))
    padding = " " * ("`" in name)
    return f"{fence}{padding}{tables.printable(name)}{padding}{fence}"
