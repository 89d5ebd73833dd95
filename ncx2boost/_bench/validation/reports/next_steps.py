"""What leads from a finding to a fix: a line of C++, and commands to run."""

import os
import shlex

from ..judging.distributions import CHI_SQUARED, DISTRIBUTIONS, Distribution, Point
from ..judging.real_types import REAL_TYPES
from ..judging.suites import CHOSEN
from ..judging.verdict import Findings
from .phrases import number_text

_UNPROMOTED = "boost::math::policies::policy<boost::math::policies::promote_double<false>>"


def cpp_line(findings: Findings, distribution: Distribution, point: Point) -> str:
    types = [REAL_TYPES[findings.settings.real_type].cpp_name]
    types += [] if findings.settings.promote_double else [_UNPROMOTED]
    inputs = ", ".join(map(number_text, point.parameters)).replace("inf", "INFINITY")
    made = f"{distribution.subject.boost_class}<{', '.join(types)}>({inputs})"
    return f"std::cout << std::setprecision(17) << mode({made});"


def point_command(
    findings: Findings, distribution: Distribution, point: Point, *, public: bool = False
) -> str:
    """Between two commits it is the step of a bisection. Otherwise it names the trees as given."""
    before, after = findings.baseline.commit, findings.candidate.commit
    given = findings.given
    if before and after and before.id != after.id and not after.uncommitted_changes:
        given = given | {"baseline": before.id[:12], "candidate": "BISECT_HEAD"}
    words = [] if distribution is CHI_SQUARED else ["--distribution", distribution.name]
    return _command(findings, given, [*words, *_point_words(point)], public)


def divergence(findings: Findings, *, public: bool = False) -> tuple[str, str] | None:
    """Why a regression may not be the candidate's own doing, and the command that tells."""
    if not (findings.diverged and findings.regressions()):
        return None
    uncommitted = findings.candidate.uncommitted
    branch = "HEAD" if uncommitted else findings.candidate.revision
    words = [f"{findings.baseline.revision}...{branch}"]
    parts, suite = findings.parts, findings.settings.suite
    if suite == "paper":
        words += ["--suite", suite]
    elif len(parts) + len(findings.absent) < len(DISTRIBUTIONS):
        words += ["--distribution", *(part.distribution.name for part in parts)]
    if suite == CHOSEN:
        words += [word for row in parts[0].rows for word in _point_words(row.point)]
    elif not findings.settings.timed:
        words.append("--no-timing")
    rest = {name: place for name, place in findings.given.items() if name == "boost"}
    first = "commit its changes and " if uncommitted else ""
    return (
        "The baseline is not an ancestor of the candidate, so what it has gained counts as lost. "
        f"To judge only the candidate's own commits, {first}run",
        _command(findings, rest, words, public),
    )


def _point_words(point: Point) -> list[str]:
    return ["--point", *map(number_text, point.parameters)]


def _command(findings: Findings, places: dict[str, str], words: list[str], public: bool) -> str:
    """A report that is to be published holds none of the user's full paths."""
    command = ["ncx2boost", "validate"]
    for name, place in places.items():
        command += [f"--{name}", name.upper() if public and os.path.isabs(place) else place]
    command += words
    if findings.settings.real_type != "double":
        command += ["--type", findings.settings.real_type]
    if not findings.settings.promote_double:
        command.append("--no-promote-double")
    return shlex.join(command)
