"""Findings as the plain data that ``validation.json`` stores."""

import math
from collections import Counter
from decimal import Decimal
from typing import Any

from ..judging.distributions import CHI_SQUARED, Distribution
from ..judging.outcomes import Judged, Row
from ..judging.verdict import Findings, Part
from ..probing.race import CONFIDENCE, Speed

KIND = "ncx2boost-validation"
FORMAT_VERSION = 1


def document(findings: Findings) -> dict[str, Any]:
    """At the top, the verdict is that of all distributions, and the results are chi-squared's."""
    parts = {part.distribution: part for part in findings.parts}
    first = parts.get(CHI_SQUARED, Part(CHI_SQUARED, [], []))
    trees = {"baseline": findings.baseline, "candidate": findings.candidate}
    return {
        **_verdict(findings),
        **{role: tree.name for role, tree in trees.items()},
        "commits": {role: tree.commit and tree.commit._asdict() for role, tree in trees.items()},
        "diverged": findings.diverged,
        **findings.settings._asdict(),
        "compiler": findings.compiler,
        "headers_read": dict(findings.headers_read),
        "rest_of_boost": dict(findings.rest_of_boost),
        "changed_headers": list(findings.changed_headers),
        "skipped_files": list(findings.skipped_files),
        **_results(first),
        "changes_below_df_2": _changes(first.below_two),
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
    """JSON has no infinity. Points with one stand apart, so that the others keep their numbers."""
    finite = [row for row in part.counted_rows if math.inf not in row.point.parameters]
    infinite = [
        _row(part.distribution, row) | {"df": "inf"}
        for row in part.rows
        if math.inf in row.point.parameters
    ]
    return {
        "changes": _changes(finite),
        "speeds": [_speed(speed) for speed in part.speeds],
        "points": [_row(part.distribution, row) for row in finite],
        **({"points_at_infinite_df": infinite} if infinite else {}),
    }


def _changes(rows: list[Row]) -> dict[str, int]:
    return dict(Counter(row.change for row in rows))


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
    mode, width, ends = point.truth
    return {
        "region": point.region,
        **dict(zip(distribution.parameters, point.parameters, strict=True)),
        "true_mode": _digits(mode),
        **({} if width is None else {"width": width}),
        **({"right_ends": list(ends)} if ends else {}),
        "baseline": _judged(row.baseline),
        "candidate": _judged(row.candidate),
        "change": row.change,
    }


def _judged(judged: Judged) -> dict[str, Any]:
    return {**judged._asdict(), "value": _digits(judged.value)}


def _digits(number: Decimal | None) -> str | None:
    """A string, since a JSON number holds neither a long double nor NaN."""
    return None if number is None else f"{number:.36g}" if number else "0"
