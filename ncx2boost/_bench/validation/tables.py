"""The tables and phrases that the forms of a report share."""

import re
import statistics
from collections import Counter
from decimal import Decimal

from .findings import ROLES, Part, counted
from .judging import OUTCOMES, Judged, Row
from .measuring import CONFIDENCE

Table = list[list[str]]
_MESSAGE_LENGTH = 200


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
    errors = [[judged.ulp for judged in side if judged.ulp is not None] for side in _sides(rows)]
    return [
        ["", *ROLES],
        ["median error, ulp", *(f"{statistics.median(ulp):.3g}" if ulp else "-" for ulp in errors)],
        ["largest error, ulp", *(f"{max(ulp):.3g}" if ulp else "-" for ulp in errors)],
    ]


def speed_table(part: Part) -> Table:
    return [["region", "points timed", f"speed-up ({CONFIDENCE:.0%} interval)"]] + [
        [speed.region, str(speed.points), str(speed.speedup or "-")] for speed in part.speeds
    ]


def example_table(part: Part, rows: list[Row]) -> Table:
    return [[*part.distribution.parameters, "true mode", *ROLES]] + [
        [
            *map(_number, row.point.parameters),
            _decimal(row.point.true),
            _describe(row.baseline),
            _describe(row.candidate),
        ]
        for row in rows
    ]


def example_lines(row: Row) -> list[str]:
    inputs = ", ".join(map(_number, row.point.parameters))
    return [
        f"({inputs}), true mode {_decimal(row.point.true)}: {_describe(row.candidate)}",
        f"  before, {_describe(row.baseline)}",
    ]


def simplest(rows: list[Row], count: int) -> list[Row]:
    """For each kind of change, the ``count`` inputs with the fewest digits, smallest first."""

    def complexity(row: Row) -> tuple[int, int, float]:
        inputs = row.point.parameters
        numbers = [Decimal(repr(number)).normalize() for number in inputs]
        digits = sum(len(number.as_tuple().digits) for number in numbers)
        return digits, sum(abs(number.adjusted()) for number in numbers), sum(map(abs, inputs))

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


def printable(text: str) -> str:
    """On one line, and with no code that a terminal would obey."""
    return "".join(letter if letter.isprintable() else repr(letter)[1:-1] for letter in text)


def _number(number: float) -> str:
    """The shortest text that reads back as the same input."""
    return f"{number:g}" if float(f"{number:g}") == number else repr(number)


def _decimal(number: Decimal | None) -> str:
    return "none" if number is None else f"{float(number):.12g}"
