"""Findings as the plain data that ``validation.json`` stores."""

from collections import Counter
from decimal import Decimal
from typing import Any

from .distribution import Distribution
from .distributions import chi_squared
from .findings import Findings, Part
from .judging import Judged, Row
from .measuring import CONFIDENCE, Speed

KIND = "ncx2boost-validation"
FORMAT_VERSION = 1


def document(findings: Findings) -> dict[str, Any]:
    """At the top, the verdict is that of all distributions, and the results are chi-squared's."""
    parts = {part.distribution: part for part in findings.parts}
    first = parts.get(chi_squared.DISTRIBUTION, Part(chi_squared.DISTRIBUTION, [], []))
    trees = {"baseline": findings.baseline, "candidate": findings.candidate}
    return {
        **_verdict(findings),
        **{role: tree.name for role, tree in trees.items()},
        "commits": {role: tree.commit and tree.commit._asdict() for role, tree in trees.items()},
        **findings.settings._asdict(),
        "compiler": findings.compiler,
        "headers_read": dict(findings.headers_read),
        "rest_of_boost": dict(findings.rest_of_boost),
        "changed_headers": list(findings.changed_headers),
        "skipped_files": list(findings.skipped_files),
        **_results(first),
        "points_below_df_2": [_row(first.distribution, row) for row in first.below_two],
        "distributions": {
            distribution.name: _verdict(part) | _results(part)
            for distribution, part in parts.items()
        },
    }


def _verdict(found: Findings | Part) -> dict[str, Any]:
    regressions, gaps = found.regressions(), found.gaps()
    return {"passed": not regressions and not gaps, "regressions": regressions, "gaps": gaps}


def _results(part: Part) -> dict[str, Any]:
    return {
        "changes": dict(Counter(row.change for row in part.judged)),
        "speeds": [_speed(speed) for speed in part.speeds],
        "points": [_row(part.distribution, row) for row in part.judged],
    }


def _speed(speed: Speed) -> dict[str, Any]:
    return {
        "region": speed.region,
        "points": speed.points,
        "speedup": speed.speedup and speed.speedup._asdict(),
        "confidence": CONFIDENCE,
        "slower": speed.slower,
    }


def _row(distribution: Distribution, row: Row) -> dict[str, Any]:
    point = row.point
    return {
        "region": point.region,
        **dict(zip(distribution.parameters, point.parameters, strict=True)),
        "true_mode": _digits(point.true),
        **({} if point.width is None else {"width": point.width}),
        "baseline": _judged(row.baseline),
        "candidate": _judged(row.candidate),
        "change": row.change,
    }


def _judged(judged: Judged) -> dict[str, Any]:
    return {**judged._asdict(), "value": _digits(judged.value)}


def _digits(number: Decimal | None) -> str | None:
    """A string, since a JSON number holds neither a long double nor NaN."""
    return None if number is None else f"{number:.36g}" if number else "0"
