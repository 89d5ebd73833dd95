"""Findings as the plain data that ``validation.json`` stores."""

from collections import Counter
from decimal import Decimal
from typing import Any

from .findings import Findings
from .judging import Judged, Row
from .measuring import CONFIDENCE, Speed

KIND = "ncx2boost-validation"
FORMAT_VERSION = 1


def document(findings: Findings) -> dict[str, Any]:
    regressions, gaps = findings.regressions(), findings.gaps()
    return {
        "passed": not regressions and not gaps,
        "regressions": regressions,
        "gaps": gaps,
        "baseline": findings.baseline,
        "candidate": findings.candidate,
        "suite": findings.suite,
        "real_type": findings.real_type,
        "compiler": findings.compiler,
        "headers_read": dict(findings.headers_read),
        "changed_headers": list(findings.changed_headers),
        "skipped_files": list(findings.skipped_files),
        "changes": dict(Counter(row.change for row in findings.judged)),
        "speeds": [_speed(speed) for speed in findings.speeds],
        "points": [_row(row) for row in findings.judged],
        "points_below_df_2": [_row(row) for row in findings.below_two],
    }


def _speed(speed: Speed) -> dict[str, Any]:
    return {
        "region": speed.region,
        "points": speed.points,
        "speedup": speed.speedup and speed.speedup._asdict(),
        "confidence": CONFIDENCE,
        "slower": speed.slower,
    }


def _row(row: Row) -> dict[str, Any]:
    return {
        **row.point._asdict(),
        "true_mode": _digits(row.true),
        "baseline": _judged(row.baseline),
        "candidate": _judged(row.candidate),
        "change": row.change,
    }


def _judged(judged: Judged) -> dict[str, Any]:
    return {**judged._asdict(), "value": _digits(judged.value)}


def _digits(number: Decimal | None) -> str | None:
    """A string, since a JSON number holds neither a long double nor NaN."""
    return None if number is None else f"{number:.36g}" if number else "0"
