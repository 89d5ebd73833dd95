"""Put findings into words: a summary for the terminal, and Markdown for a pull request."""

import re
import statistics
from collections import Counter
from decimal import Decimal

from ncx2boost._version import __version__

from .findings import ROLES, Findings, counted, with_change
from .judging import OUTCOMES, Judged, Row
from .measuring import CONFIDENCE
from .suites import REAL_TYPES

Table = list[list[str]]
_EXAMPLES = 5
_MESSAGE_LENGTH = 200


def summary(findings: Findings) -> str:
    rows = findings.judged
    lines = [
        f"baseline:  {findings.baseline}",
        f"candidate: {findings.candidate}",
        _scope(findings),
        *_notes(findings),
        "",
        *_aligned(_outcome_table(rows) + _accuracy_table(rows)[1:]),
        "",
        _changes(rows),
        *(
            f"  ({_number(row.point.df)}, {_number(row.point.nc)}), "
            f"true mode {_decimal(row.true)}: {_describe(row.candidate)}"
            for row in _simplest(with_change(rows, "worse", "less accurate"), 1)
        ),
    ]
    if findings.below_two:
        lines.append(f"With df < 2, outside the verdict: {_changes(findings.below_two)}")
    if findings.speeds:
        lines += ["", *_aligned(_speed_table(findings))]
    lines += ["", _verdict(findings), *(f"  {line}" for line in _reasons(findings))]
    return "\n".join(lines)


def markdown(findings: Findings) -> str:
    rows = findings.judged
    blocks = [
        f"## `mode(non_central_chi_squared)`: {_verdict(findings).lower()}",
        _bullets(_reasons(findings)),
        f"Baseline: {_escaped(findings.baseline)}. Candidate: {_escaped(findings.candidate)}. "
        + _scope(findings),
        _bullets(_notes(findings)),
        f"**{_changes(rows)}**",
        _table(_outcome_table(rows)),
    ]
    failing = [row for row in rows if row.candidate.outcome not in ("right", "not run")]
    for title, examples in (
        ("made worse", with_change(rows, "worse", "less accurate")),
        ("fixed", with_change(rows, "fixed")),
        ("that fail on both trees", with_change(failing, "same", "improved")),
    ):
        if examples:
            blocks += [f"### Simplest inputs {title}", _table(_example_table(examples))]
    blocks += ["### Error of the right answers", _table(_accuracy_table(rows))]
    if findings.speeds:
        blocks += ["### Speed", _table(_speed_table(findings))]
    if below_two := findings.below_two:
        blocks += [
            "### df < 2, outside the verdict",
            "Right means the interior peak, or an error where the density has none. "
            + _changes(below_two),
            _table(_outcome_table(below_two)),
        ]
        if worse := with_change(below_two, "worse", "less accurate"):
            blocks.append(_table(_example_table(worse)))
    blocks.append(_method(findings))
    return "\n\n".join(filter(None, blocks)) + "\n"


def _verdict(findings: Findings) -> str:
    if findings.regressions():
        return "Regression"
    return "No verdict" if findings.gaps() else "No regression"


def _reasons(findings: Findings) -> list[str]:
    return findings.regressions() + findings.gaps()


def _scope(findings: Findings) -> str:
    return (
        f"Suite {findings.suite}, in {REAL_TYPES[findings.real_type].cpp_name}: "
        f"{len(findings.judged)} points with df >= 2."
    )


def _notes(findings: Findings) -> list[str]:
    notes = [f"Skipped {name}: not one of the tree's headers." for name in findings.skipped_files]
    if not findings.changed_headers:
        notes.append("The headers that mode() uses are the same in both trees.")
    return notes


def _method(findings: Findings) -> str:
    changed = findings.changed_headers
    names = f" ({', '.join(changed)})" if 0 < len(changed) <= _EXAMPLES else ""
    return _escaped(
        f"Right means within {REAL_TYPES[findings.real_type].tolerance:g} of the true mode, "
        "relative where that exceeds 1. Speed-up is the baseline's time over the candidate's, "
        "on points that both get right. "
        f"The compiler read {findings.headers_read['baseline']} Boost headers for the baseline "
        f"and {findings.headers_read['candidate']} for the candidate, all from the tree under "
        f"test; the trees differ in {len(changed)} of them{names}. "
        f"ncx2boost {__version__}, {findings.compiler}."
    )


def _changes(rows: list[Row]) -> str:
    counts = Counter(row.change for row in rows)
    text = f"{counted(counts['fixed'], 'point')} fixed, {counts['worse']} broken"
    if counts["improved"]:
        text += f", {counts['improved']} turned into a clear error"
    if counts["less accurate"]:
        text += f", {counts['less accurate']} less accurate"
    return text + "."


def _sides(rows: list[Row]) -> tuple[list[Judged], list[Judged]]:
    return [row.baseline for row in rows], [row.candidate for row in rows]


def _outcome_table(rows: list[Row]) -> Table:
    counts = [Counter(judged.outcome for judged in side) for side in _sides(rows)]
    return [["", *ROLES]] + [
        [outcome, *(str(count[outcome]) for count in counts)]
        for outcome in OUTCOMES
        if outcome in OUTCOMES[:3] or any(count[outcome] for count in counts)
    ]


def _accuracy_table(rows: list[Row]) -> Table:
    errors = [[judged.ulp for judged in side if judged.ulp is not None] for side in _sides(rows)]
    return [
        ["", *ROLES],
        ["median error, ulp", *(f"{statistics.median(ulp):.3g}" if ulp else "-" for ulp in errors)],
        ["largest error, ulp", *(f"{max(ulp):.3g}" if ulp else "-" for ulp in errors)],
    ]


def _speed_table(findings: Findings) -> Table:
    return [["region", "points timed", f"speed-up ({CONFIDENCE:.0%} interval)"]] + [
        [speed.region, str(speed.points), str(speed.speedup or "-")] for speed in findings.speeds
    ]


def _example_table(rows: list[Row]) -> Table:
    return [["df", "nc", "true mode", *ROLES]] + [
        [
            _number(row.point.df),
            _number(row.point.nc),
            _decimal(row.true),
            _describe(row.baseline),
            _describe(row.candidate),
        ]
        for row in _simplest(rows, _EXAMPLES)
    ]


def _simplest(rows: list[Row], count: int) -> list[Row]:
    """For each kind of change, the ``count`` inputs with the fewest digits, smallest first."""

    def complexity(row: Row) -> tuple[int, int, float]:
        numbers = [Decimal(repr(number)).normalize() for number in row.point[1:]]
        digits = sum(len(number.as_tuple().digits) for number in numbers)
        return digits, sum(abs(number.adjusted()) for number in numbers), sum(row.point[1:])

    kinds: dict[tuple[str, str], list[Row]] = {}
    for row in sorted(rows, key=complexity):
        kinds.setdefault((row.baseline.outcome, row.candidate.outcome), []).append(row)
    return [row for same_kind in kinds.values() for row in same_kind[:count]]


def _describe(judged: Judged) -> str:
    if judged.ulp is not None:
        return f"right to {judged.ulp:.3g} ulp"
    if judged.value is not None:
        return f"silently wrong: {_decimal(judged.value)}"
    message = re.sub(r"^Error in function .*?\): ", "", judged.message or "")
    if len(message) > _MESSAGE_LENGTH:
        message = "..." + message[-_MESSAGE_LENGTH:]
    return f"{judged.outcome}: {message}"


def _number(number: float) -> str:
    """The shortest text that reads back as the same input."""
    return f"{number:g}" if float(f"{number:g}") == number else repr(number)


def _decimal(number: Decimal | None) -> str:
    return "none" if number is None else f"{float(number):.12g}"


def _aligned(table: Table) -> list[str]:
    widths = [max(map(len, column)) for column in zip(*table, strict=True)]
    return [
        "  ".join([first.ljust(widths[0]), *map(str.rjust, rest, widths[1:])])
        for first, *rest in table
    ]


def _table(table: Table) -> str:
    header, *body = ([_escaped(cell) for cell in row] for row in table)
    return "\n".join(f"| {' | '.join(row)} |" for row in [header, ["---"] * len(header), *body])


def _bullets(lines: list[str]) -> str:
    return "\n".join(f"- {_escaped(line)}" for line in lines)


def _escaped(text: str) -> str:
    """C++ messages are full of characters that Markdown would eat."""
    return re.sub(r"([\\|<*`\[~])", r"\\\1", text)
