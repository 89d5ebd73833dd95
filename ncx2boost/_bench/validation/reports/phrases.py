"""The tables and phrases that the forms of a report share."""

import math
import re
import statistics
from collections import Counter
from collections.abc import Callable
from decimal import Decimal
from fractions import Fraction

from ..judging.distributions import BELOW_TWO, CHI_SQUARED, Truth
from ..judging.outcomes import OUTCOMES, Judged, Row
from ..judging.real_types import REAL_TYPES
from ..judging.suites import CHOSEN
from ..judging.verdict import ROLES, Findings, Part, counted
from ..probing.race import CONFIDENCE

Table = list[list[str]]
_MESSAGE_LENGTH = 200
_MOST_ULP_SHOWN = 1e15


def verdict(found: Findings | Part) -> str:
    if found.regressions():
        return "Regression"
    return "No verdict" if found.gaps() else "No regression"


def reasons(findings: Findings) -> list[str]:
    return findings.regressions() + findings.gaps()


def scope(findings: Findings) -> str:
    suite, real_type, promote_double, _ = findings.settings
    shares = []
    for part in findings.parts:
        rows, condition = part.counted_rows, " with df >= 2" * (part.distribution is CHI_SQUARED)
        if not rows:
            rows, condition = part.below_two, f" with {BELOW_TWO}"
        shares.append(f"{part.distribution.title} at {counted(len(rows), 'point')}{condition}")
    return (
        f"{'Chosen points' if suite == CHOSEN else f'Suite {suite}'}, "
        f"in {REAL_TYPES[real_type].cpp_name}{'' if promote_double else ' with promote_double off'}"
        f": {', '.join(shares)}."
    )


def notes(findings: Findings, quoted: Callable[[str], str]) -> list[str]:
    lines = [
        f"Not judged: {distribution.title}, since a tree has no header for it."
        for distribution in findings.absent
    ]
    lines += [
        f"Outside boost/math, the {role}'s headers are those of {boost}."
        for role, boost in findings.rest_of_boost.items()
        if boost
    ]
    lines += [
        f"Skipped {quoted(name)}: not one of the tree's headers." for name in findings.skipped_files
    ]
    if not findings.changed_headers:
        lines.append("The headers that mode() uses are the same in both trees.")
    if not findings.settings.timed and findings.settings.suite != CHOSEN:
        lines.append("Not timed: a slow-down would go unseen.")
    return lines


def changes(rows: list[Row]) -> str:
    counts = Counter(row.change for row in rows)
    text = f"{counted(counts['fixed'], 'point')} fixed, {counts['worse']} broken"
    if counts["improved"]:
        text += f", {counts['improved']} turned into a clear error"
    if counts["less accurate"]:
        text += f", {counts['less accurate']} less accurate"
    return text + "."


def _sides(rows: list[Row]) -> tuple[list[Judged], list[Judged]]:
    return [row.baseline for row in rows], [row.candidate for row in rows]


def outcome_table(rows: list[Row], title: str = "") -> Table:
    counts = [Counter(judged.outcome for judged in side) for side in _sides(rows)]
    return [[title, *ROLES]] + [
        [outcome, *(str(count[outcome]) for count in counts)]
        for outcome in OUTCOMES
        if outcome in OUTCOMES[:3] or any(count[outcome] for count in counts)
    ]


def accuracy_table(rows: list[Row]) -> Table:
    """The largest is on the tolerance's scale: in ulp of a tiny mode, any error is vast."""
    table = [[""], ["median error, ulp"], ["largest error / max(1, mode)"]]
    for role, side in zip(ROLES, _sides(rows), strict=True):
        ulps = [judged.ulp for judged in side if judged.ulp is not None]
        errors = [
            _scaled_error(judged, row.point.truth)
            for judged, row in zip(side, rows, strict=True)
            if judged.ulp is not None
        ]
        figures = (f"{statistics.median(ulps):.3g}", f"{max(errors):.2g}") if ulps else ("-", "-")
        for line, cell in zip(table, (role, *figures), strict=True):
            line.append(cell)
    return table


def _scaled_error(judged: Judged, truth: Truth) -> float:
    mode = Fraction(truth.mode or 0)
    return float(abs(Fraction(judged.value or 0) - mode) / max(Fraction(1), abs(mode)))


def speed_table(part: Part) -> Table:
    return [["region", "points timed", f"speed-up ({CONFIDENCE:.0%} interval)"]] + [
        [speed.region, str(speed.points), str(speed.speedup or "-")] for speed in part.speeds
    ]


def example_table(part: Part, rows: list[Row]) -> Table:
    return [[*part.distribution.parameters, "true mode", *ROLES]] + [
        [
            *map(number_text, row.point.parameters),
            _true_mode(row.point.truth),
            _describe(row.baseline, row.point.truth),
            _describe(row.candidate, row.point.truth),
        ]
        for row in rows
    ]


def example_lines(row: Row) -> list[str]:
    inputs, truth = ", ".join(map(number_text, row.point.parameters)), row.point.truth
    return [
        f"({inputs}), true mode {_true_mode(truth)}: {_describe(row.candidate, truth)}",
        f"  before, {_describe(row.baseline, truth)}",
    ]


def simplest_worse(rows: list[Row], count: int) -> list[Row]:
    return simplest([row for row in rows if row.is_worse], count)


def simplest(rows: list[Row], count: int) -> list[Row]:
    """For each kind of change, the ``count`` inputs with the fewest digits, smallest first."""

    def complexity(row: Row) -> tuple[float, int, float]:
        inputs = row.point.parameters
        numbers = [Decimal(repr(number)).normalize() for number in inputs]
        digits = sum(len(x.as_tuple().digits) if x.is_finite() else math.inf for x in numbers)
        return digits, sum(abs(number.adjusted()) for number in numbers), sum(map(abs, inputs))

    kinds: dict[tuple[str, str], list[Row]] = {}
    for row in sorted(rows, key=complexity):
        kinds.setdefault((row.baseline.outcome, row.candidate.outcome), []).append(row)
    return [row for same_kind in kinds.values() for row in same_kind[:count]]


def _true_mode(truth: Truth) -> str:
    if truth.ends:
        return f"none but the end at {' or '.join(map(str, truth.ends))}"
    return _decimal(truth.mode or Decimal(0))


def _describe(judged: Judged, truth: Truth) -> str:
    if judged.ulp is not None:
        if judged.ulp < _MOST_ULP_SHOWN:
            return f"right to {judged.ulp:.3g} ulp"
        return f"right to {_scaled_error(judged, truth):.2g}"
    if judged.value is not None:
        return f"{judged.outcome}: {_decimal(judged.value)}"
    message = re.sub(r"^Error in function .*?\): ", "", judged.message or "")
    if len(message) > _MESSAGE_LENGTH:
        message = "..." + message[-_MESSAGE_LENGTH:]
    return f"{judged.outcome}: {message}"


def printable(text: str) -> str:
    """On one line, and with no code that a terminal would obey."""
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in text)


def number_text(number: float) -> str:
    """The shortest text that reads back as the same input."""
    return f"{number:g}" if float(f"{number:g}") == number else repr(number)


def _decimal(number: Decimal) -> str:
    return f"{float(number):.12g}"
