"""What the summary, the Markdown and the maps show, from findings made for the purpose."""

import json
import math
import re
import shlex
import subprocess
from decimal import Decimal
from pathlib import Path

import pytest

from ncx2boost._bench.ratios import Ratio
from ncx2boost._bench.validation.judging.distributions import CHI_SQUARED, DISTRIBUTIONS
from ncx2boost._bench.validation.judging.outcomes import compare, judge
from ncx2boost._bench.validation.judging.real_types import REAL_TYPES
from ncx2boost._bench.validation.judging.suites import full_suite
from ncx2boost._bench.validation.judging.verdict import Findings, Part, Settings
from ncx2boost._bench.validation.probing.compiler import find_compiler
from ncx2boost._bench.validation.probing.probe import Failure, Value
from ncx2boost._bench.validation.probing.race import Speed
from ncx2boost._bench.validation.reports.json_data import document
from ncx2boost._bench.validation.reports.maps import draw_maps
from ncx2boost._bench.validation.reports.markdown import markdown
from ncx2boost._bench.validation.reports.terminal import summary
from ncx2boost._bench.validation.trees.locating import Tree

THROWS = Failure("throws", "no")


def exact(point):
    return Value(point.truth.mode or Decimal(0), 53)


def found(candidate, promote_double=True):
    """The full suite, where the baseline is exact and ``candidate`` gives each answer."""
    parts = []
    for each in DISTRIBUTIONS.values():
        points = full_suite(each, REAL_TYPES["double"])
        sides = ([judge(side(at), each, at, 1e-6) for at in points] for side in (exact, candidate))
        speeds = [Speed("one", 9, Ratio(1, 1, 1)), Speed("two", 9, Ratio(2.5, 2, 3))]
        parts.append(Part(each, compare(points, *sides), speeds))
    return Findings(
        baseline=Tree(Path(), "old"),
        candidate=Tree(Path(), "new"),
        settings=Settings("full", "double", promote_double, True),
        compiler="c++",
        headers_read={"baseline": 1, "candidate": 1},
        rest_of_boost={},
        changed_headers=["a.hpp"],
        skipped_files=[],
        absent=[],
        parts=parts,
        given={"baseline": "/home/me/old tree", "patch": "my.patch"},
        diverged=False,
    )


def throwing_at(*parameters):
    return lambda point: THROWS if point.parameters in parameters else exact(point)


def test_the_markdown_opens_with_the_verdict_and_a_row_for_each_distribution():
    text = markdown(found(throwing_at((1, 2, 5))))
    opening = text.partition("<details>")[0]
    assert opening.startswith("## `mode` of the non-central chi-squared, beta, F and t: regression")
    rows = [line.strip("| ").split(" | ") for line in opening.splitlines() if line.startswith("|")]
    assert [row[0] for row in rows[2:]] == ["chi-squared", "beta", "F", "t"]
    _, verdict, points, before, after, *rest = rows[4]
    assert (verdict, before, int(after)) == ("regression", points, int(points) - 1)
    assert rest == ["0", "1", "1.00 to 2.50"]
    assert re.sub("(?s)<details>.*?</details>", "", text).strip() == opening.strip()
    assert "`ncx2boost validate --baseline BASELINE --patch my.patch --distribution f" in text


def test_a_tiny_mode_does_not_make_the_largest_error_vast():
    text = summary(found(lambda at: Value(exact(at).number + Decimal("2e-8"), 53)))
    assert re.search(r"^largest error / max\(1, mode\) +0 +2e-08$", text, re.M)
    assert not re.search(r"e\+(1[5-9]|[2-9]\d) ulp", text)


def test_the_maps_hold_every_point():
    findings = found(lambda point: THROWS if point.parameters[-1] in (0, 1e18) else exact(point))
    for part, axes in zip(findings.parts, draw_maps(findings).axes[1::2], strict=True):
        drawn = {dots.get_label(): len(dots.get_offsets()) for dots in axes.collections}
        throws = sum(row.candidate.outcome == "throws" for row in part.rows)
        assert drawn == {"right": len(part.rows) - throws, "throws": throws}
        assert f"{throws} throws" in axes.get_xlabel()


def test_points_with_infinite_df_count_in_the_verdict_and_stand_apart_in_the_json():
    stored = document(found(throwing_at((math.inf, 2))))
    t = json.loads(json.dumps(stored, allow_nan=False))["distributions"]["t"]
    assert stored["regressions"] == ["t: new throw at 1 point"]
    assert t["changes"] == {"same": len(t["points"])}
    assert [at["delta"] for at in t["points_at_infinite_df"] if at["change"] == "worse"] == [2]


def test_each_simplest_broken_input_comes_with_cpp_and_a_command(boost_188, tmp_path):
    text = summary(found(throwing_at((15, 64), (1, 2, 5), (math.inf, 2)), promote_double=False))
    commands = [shlex.split(line) for line in re.findall("ncx2boost validate (.*)", text)]
    assert {tuple(words[:4]) for words in commands} == {
        ("--baseline", "/home/me/old tree", "--patch", "my.patch")
    }
    assert [" ".join(words[4:]) for words in commands] == [
        "--point 15 64 --no-promote-double",
        "--distribution f --point 1 2 5 --no-promote-double",
        "--distribution t --point inf 2 --no-promote-double",
    ]
    chi_squared, _, t = re.findall("std::cout.*", text)
    assert t.endswith("promote_double<false>>>(INFINITY, 2));")
    source = tmp_path / "show.cpp"
    headers = ["iomanip", "iostream", CHI_SQUARED.subject.header]
    includes = "".join(f"#include <{name}>\n" for name in headers)
    source.write_text(f"{includes}int main() {{ {chi_squared} }}")
    program = tmp_path / "show"
    compiler = [*find_compiler().program, "-std=c++17", f"-I{boost_188}"]
    subprocess.run([*compiler, source, "-o", program], check=True)
    shown = float(subprocess.check_output([program]))
    assert shown == pytest.approx(float(CHI_SQUARED.truth(15, 64).mode), rel=1e-6)
