"""Trees, compilers, time limits and output files, on toy trees that compile in a moment."""

import json
import re
import shlex
import subprocess
import sys
import tempfile
import time
from contextlib import closing
from pathlib import Path

import pytest

from ncx2boost._bench.progress import Progress
from ncx2boost._bench.validation import ValidationError, investigation, measuring, validate
from ncx2boost._bench.validation.compiler import Build, compile_probes, find_compiler
from ncx2boost._bench.validation.distribution import Point
from ncx2boost._bench.validation.distributions.chi_squared import DISTRIBUTION as CHI_SQUARED
from ncx2boost._bench.validation.probe import NOT_RUN, Probe
from ncx2boost._bench.validation.suites import Settings
from ncx2boost._bench.validation.trees import locate_tree, stage_tree
from ncx2boost._library.headers import DISTRIBUTION_HEADER

# Close enough to be right at the far end of the paper's grid.
APPROXIMATION = "return d.df + d.nc - 3 + (d.df - 3) / (2 * d.nc + d.df);"


@pytest.mark.parametrize(
    ("include", "given"),
    [("r", "r"), ("r/include", "r"), ("r/libs/math/include", "r"), ("r", "r/boost")],
)
def test_each_layout_of_a_tree(toy_tree, tmp_path, include, given):
    assert toy_tree(include) == locate_tree(tmp_path / given, "baseline").include


def test_the_default_baseline_is_the_builds(toy_tree, monkeypatch):
    monkeypatch.setenv("BOOST_INCLUDEDIR", str(tree := toy_tree("named")))
    assert locate_tree(None, "baseline").include == tree
    monkeypatch.setenv("BOOST_INCLUDEDIR", str(tree / "missing"))
    with pytest.raises(ValidationError, match="Correct BOOST_INCLUDEDIR"):
        validate(candidate=tree)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({}, "either a candidate or a patch"),
        ({"candidate": "tree", "patch": "file"}, "either a candidate or a patch"),
        ({"candidate": "tree", "suite": "all"}, "suite must be one of full, paper, not 'all'"),
        ({"candidate": "tree", "real_type": "half"}, "real_type must be one of"),
        ({"candidate": "tree", "distributions": ["z"]}, "some of chi-squared, beta, f, t, not"),
        ({"candidate": "tree", "distributions": []}, "distributions must be some of"),
        ({"candidate": "tree", "distributions": "beta"}, "has no .*non_central_beta.hpp"),
        ({"candidate": "tree", "distributions": ["t"], "suite": "paper"}, "chi-squared alone"),
        ({"candidate": "tree", "distributions": ["t"], "points": [(3, 1)]}, "chi-squared alone"),
        ({"candidate": "tree", "points": [(3, 1)], "suite": "paper"}, "either points or a suite"),
        ({"candidate": "tree", "points": []}, "at least one pair"),
        ({"candidate": "tree", "points": (3, 1)}, "must be a pair"),
        ({"candidate": "tree", "points": [(0, 1)]}, "df must be positive"),
        ({"candidate": "tree", "points": [(3, float("nan"))]}, "nc must be finite"),
        ({"candidate": "tree", "points": [(3, 1e40)], "real_type": "float"}, "range of float"),
        ({"candidate": "tree", "boost": "missing"}, "rest of Boost 'missing' is not a folder"),
        ({"candidate": "tree", "boost": "tree"}, "has no boost/config.hpp"),
        ({"candidate": "missing"}, "the candidate 'missing' is not a folder"),
        ({"candidate": ""}, "the candidate '' is not a folder"),
        ({"candidate": "."}, "has no boost/math/distributions"),
        ({"patch": "missing"}, "cannot read the patch missing: No such file"),
        ({"patch": "tree"}, "cannot read the patch tree: Is a directory"),
        ({"candidate": "tree", "out": "validation.md/out"}, "cannot write to .*Not a directory"),
        ({"candidate": "tree", "out": "."}, "will not replace validation.md"),
    ],
)
def test_bad_arguments(arguments, message, toy_tree, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("validation.md").write_text("my notes")
    with pytest.raises(ValidationError, match=message):
        validate(toy_tree("tree"), **arguments)
    assert Path("validation.md").read_text() == "my notes"


@pytest.mark.usefixtures("compile_once")
def test_chosen_points_are_judged_alone_and_not_timed(toy_tree, run_command, tmp_path):
    trees = ("--baseline", toy_tree("a"), "--candidate", toy_tree("b", APPROXIMATION))
    far, near, pole = (("--point", *pair) for pair in [(2, 1e300), (8, 0), (1, 0)])
    assert run_command(*trees, *far, *pole).status == 0
    result = run_command(*trees, *far, *near, *pole, "--out", tmp_path)
    assert result.status == 1
    assert "Chosen points, in double: chi-squared at 2 points with df >= 2." in result.out
    assert "(2, 1e+300), true mode 1e+300: right" in result.out
    assert "(8, 0), true mode 6: silently wrong: 5.625\n  before, throws: no" in result.out
    assert "With df < 2, outside the verdict: 0 points fixed, 1 broken." in result.out
    stored = json.loads((tmp_path / "validation.json").read_text())
    assert [(at["df"], at["nc"]) for at in stored["points"]] == [(2, 1e300), (8, 0)]
    assert (stored["suite"], stored["speeds"]) == ("points", [])
    assert "| 8 | 0 | 6 | throws: no | silently" in (tmp_path / "validation.md").read_text()


@pytest.mark.usefixtures("compile_once", "untimed")
def test_a_distribution_that_a_tree_lacks_is_named_as_not_judged(toy_tree):
    report = validate(toy_tree("a"), candidate=toy_tree("b"))
    assert list(report.to_dict()["distributions"]) == ["chi-squared"]
    assert "Not judged: beta, since a tree has no header for it." in str(report)


@pytest.mark.usefixtures("compile_once")
@pytest.mark.parametrize(
    ("options", "answer", "scope"),
    [
        ([], "right", "in double:"),
        (["--no-promote-double"], "silently wrong: 3", "in double with promote_double off:"),
    ],
)
def test_boosts_policy_follows_no_promote_double(
    options, answer, scope, toy_tree, run_command, boost_188
):
    body = (
        "return sizeof(typename policies::evaluation<Real, policies::policy<>>::type) > 8 ? 6 : 3;"
    )
    header = toy_tree("promoting", body) / DISTRIBUTION_HEADER
    header.write_text("#include <boost/math/policies/policy.hpp>\n" + header.read_text())
    for name in ("policies", "tools"):
        (header.parents[1] / name).symlink_to(boost_188 / "boost/math" / name)
    trees = ("--baseline", header.parents[3], "--candidate", header.parents[3])
    result = run_command(*trees, "--point", 8, 0, *options)
    assert f"true mode 6: {answer}" in result.out
    assert f"before, {answer}" in result.out
    assert scope in result.out


def test_a_tree_may_include_utility_inside_a_namespace(toy_tree, compile_once, monkeypatch):
    """As Boost.Math did where the paper's pull request starts."""
    monkeypatch.delenv("CXXFLAGS")  # The precompiled headers would hide it.
    header = toy_tree("tree", "return 6;") / DISTRIBUTION_HEADER
    header.write_text("namespace mp {\n#include <utility>\n}\n" + header.read_text())
    assert validate(header.parents[3], candidate=header.parents[3], points=[(8, 0)]).passed


def test_a_compile_error_exits_2_in_the_compilers_words(toy_tree, run_command):
    result = run_command("--baseline", toy_tree("a"), "--candidate", toy_tree("b", "return typo;"))
    assert (result.status, result.out) == (2, "")
    assert "does not compile against the candidate" in result.err
    assert re.search(rf"^{DISTRIBUTION_HEADER}:\d+:\d+: error: .*typo", result.err, re.MULTILINE)


@pytest.mark.parametrize(
    ("compiler", "message"),
    [
        ("no-such-compiler", "cannot run the C\\+\\+ compiler 'no-such-compiler'"),
        ("false", "does not compile against the baseline"),
        ("'c++", "cannot read CXX"),
    ],
)
def test_cxx_is_honoured(compiler, message, toy_tree, monkeypatch):
    monkeypatch.setenv("CXX", compiler)
    with pytest.raises(ValidationError, match=message):
        validate(toy_tree("a"), candidate=toy_tree("b"))


def test_a_compiler_that_never_ends_is_stopped(toy_tree, monkeypatch):
    script = 'test "$1" = --version || sleep 60'
    monkeypatch.setenv("CXX", shlex.join(["sh", "-c", script, "sh"]))
    monkeypatch.setattr(investigation, "_COMPILING", 0.2)
    with pytest.raises(ValidationError, match="the compiler ran out of time"):
        validate(toy_tree("a"), candidate=toy_tree("b"))


def test_a_header_from_outside_the_tree_is_refused(toy_tree, monkeypatch):
    system = toy_tree("system headers")
    (system / "boost/extra.hpp").touch()
    monkeypatch.setenv("CPLUS_INCLUDE_PATH", str(system))
    partial = toy_tree("partial", "\n#include <boost/extra.hpp>\nreturn 0;")
    with pytest.raises(
        ValidationError, match=r"headers/boost/extra\.hpp, which is not in the cand"
    ):
        validate(toy_tree("whole"), candidate=partial)


def test_files_and_report_agree_in_awkward_folders(toy_tree, tmp_path, monkeypatch):
    scratch = tmp_path / "boost" / "temp #1 $x"
    scratch.mkdir(parents=True)
    monkeypatch.setattr(tempfile, "tempdir", str(scratch))
    noisy = toy_tree("new tree", f'std::puts("debugging"); {APPROXIMATION}')
    out = tmp_path / "my reports" / "first"
    report = validate(toy_tree("old tree"), candidate=noisy, suite="paper", out=out)

    stored = json.loads((out / "validation.json").read_text())
    assert stored == report.to_dict()
    assert (stored["kind"], stored["format_version"]) == ("ncx2boost-validation", 1)
    assert stored["changed_headers"] == [DISTRIBUTION_HEADER]
    assert min(report.fixed, report.broken) > 0
    assert report.fixed + report.broken == len(stored["points"]) == 60
    assert (out / "validation.md").read_text() == report.to_markdown()
    assert str(tmp_path) not in report.to_markdown()
    assert (out / "validation.png").read_bytes().startswith(b"\x89PNG")
    assert list(scratch.iterdir()) == []


@pytest.mark.usefixtures("compile_once")
def test_without_matplotlib_no_old_map_is_left(toy_tree, run_command, tmp_path, monkeypatch):
    tree, out = toy_tree("tree"), tmp_path / "out"
    words = ("--baseline", tree, "--candidate", tree, "--suite", "paper", "--out", out)
    assert "validation.png" in run_command(*words).err
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    result = run_command(*words)
    assert result.status == 0
    assert "Install Matplotlib" in result.err
    assert sorted(file.name for file in out.iterdir()) == ["validation.json", "validation.md"]


@pytest.mark.usefixtures("compile_once")
def test_a_tree_that_always_hangs_ends_in_time(toy_tree, monkeypatch):
    monkeypatch.setattr(investigation, "_EVALUATING", 1.5)
    monkeypatch.setattr(measuring, "POINT_LIMIT", 0.02)
    sound, hanging = toy_tree("sound"), toy_tree("hanging", "for (;;) pause();")
    report = validate(sound, candidate=hanging, suite="paper")
    assert report.regressions[0].startswith("new hang at")
    assert "left no time for" in str(report)
    with pytest.raises(ValidationError, match="no verdict: hangs or slow calls left no time"):
        validate(hanging, candidate=sound, suite="paper")


def test_the_probe_outlives_every_way_of_dying(toy_tree, tmp_path):
    body = """
        if (d.nc == 1) { std::fputs("last words", stderr); std::abort(); }
        if (d.nc == 2) std::exit(0);
        if (d.nc == 3) throw 42;
        if (d.nc == 4) throw std::runtime_error("two\\nlines");
        if (d.nc == 5) for (volatile bool forever = true; forever;) {}
        return d.df;
    """
    tree = locate_tree(toy_tree("tree", body), "")
    build = Build("candidate", tree, tmp_path / "stage", [CHI_SQUARED])
    stage_tree(build.tree, build.stage, {})
    deadline = time.monotonic() + 100
    silent = Progress("", 1, enabled=False)
    compile_probes(find_compiler(), [build], Settings("full", "float"), deadline, silent)
    points = [Point("", (7, nc), None) for nc in range(1, 7)]
    with closing(Probe(build.executable, deadline)) as probe:
        answers = [probe.mode(CHI_SQUARED, point, 0.3) for point in points]
    assert answers[0].outcome == "crashed"
    assert re.fullmatch("Abort.*: last words", answers[0].message)
    assert answers[1:4] == [
        ("crashed", "exit status 0"),
        ("throws", "an exception that is not a std::exception"),
        ("throws", "two lines"),
    ]
    assert answers[4].outcome == "hung"
    assert answers[5] == (7, 24)
    assert Probe(build.executable, deadline=0).mode(CHI_SQUARED, points[-1], 1) == NOT_RUN


def test_importing_the_command_loads_none_of_the_machinery():
    code = "import sys, ncx2boost._cli.validate; print(*sys.modules)"
    root = Path(__file__).parents[3]
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True, cwd=root).split()
    assert "ncx2boost._bench.validation.api" in loaded
    assert not {"ncx2boost._bench.validation.investigation", "matplotlib"} & set(loaded)
