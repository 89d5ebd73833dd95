"""Each fault, planted in a copy of Boost's real headers, is caught and named."""

import json
import re
import sys

import pytest

from ncx2boost._bench.validation import measuring, validate
from ncx2boost._bench.validation.trees import locate_tree, stage_tree

pytestmark = pytest.mark.usefixtures("compile_once")

SEARCH = "return detail::generic_find_mode(dist, starting_point, function);"
# One copy holds every fault, so that it is compiled only once.
PREAMBLE = """
#include <csignal>
#include <cstdlib>
#include <string>
inline const std::string fault = std::getenv("PLANTED_FAULT");
"""
CHI_SQUARED = """
RealType found = detail::generic_find_mode(dist, starting_point, function);
if(k == 15 && l == 64) {
    if(fault == "wrong") return found / 2;
    if(fault == "nan") return std::numeric_limits<RealType>::quiet_NaN();
    if(fault == "inexact") return found * (1 + 9e-7);
    if(fault == "throw") throw std::domain_error("planted <error> | here");
    if(fault == "hang") for(volatile bool forever = true; forever;) {}
    if(fault == "crash") std::raise(SIGSEGV);
}
if(fault == "slow")
    for(int i = 0; i < 3; ++i)
        found = detail::generic_find_mode(dist, starting_point, function);
return found;
"""
FAULTS = {
    "non_central_chi_squared.hpp": {SEARCH: CHI_SQUARED},
    "non_central_t.hpp": {
        "RealType m = v < 3": """
        if(fault == "t" && l < 0) return mode(non_central_t_distribution<RealType, Policy>(v, -l));
        if(fault == "slow t") for(int i = 0; i < 3; ++i) if(v >= 3)
            detail::generic_find_mode(dist, detail::mean(v, l, Policy()), function, RealType(1));
        RealType m = v < 3"""
    },
    "non_central_f.hpp": {
        "RealType guess = m > 2": """
        if(fault == "f" && n == 8 && m == 7 && l == 40) throw std::domain_error("planted");
        RealType guess = m > 2"""
    },
    "non_central_beta.hpp": {
        # Within the tolerance, but half a width from the peak.
        "return detail::generic_find_mode_01(": """
        return (fault == "beta" && a == 1e6 && b == 2 ? -5e-7 : 0)
            + detail::generic_find_mode_01("""
    },
    "detail/generic_mode.hpp": {
        "namespace boost{": PREAMBLE + "namespace boost{",
        "value_type maxval;": "value_type maxval; if(fault == __func__) return 42;",
    },
}


@pytest.fixture(scope="module")
def planted(boost_188, tmp_path_factory):
    changes = {}
    for name, replacements in FAULTS.items():
        header = f"boost/math/distributions/{name}"
        text = (boost_188 / header).read_text()
        for old, new in replacements.items():
            assert old in text
            text = text.replace(old, new)
        changes[header] = text.encode()
    copy = tmp_path_factory.mktemp("planted") / "my headers"
    stage_tree(locate_tree(boost_188, "baseline"), copy, changes)
    return copy


@pytest.fixture(autouse=True)
def small_timing_samples(monkeypatch):
    monkeypatch.setattr(measuring, "_SECONDS_PER_SAMPLE", 0.002)


def test_a_tree_passes_against_itself(run_command, boost_188):
    result = run_command("--baseline", boost_188, "--candidate", boost_188)
    assert result.status == 0, result.out
    assert re.search(
        "chi-squared at 908 points with df >= 2, beta at .*, F at .*, t at", result.out
    )
    assert result.out.count("\n0 points fixed, 0 broken.") == 4
    assert result.out.count("points timed") == 4
    assert "are the same in both trees" in result.out
    assert result.out.endswith("No regression\n")
    assert "Evaluating: " in result.err


@pytest.mark.usefixtures("untimed")
@pytest.mark.parametrize(
    ("fault", "name", "detail"),
    [
        ("wrong", "new silently wrong answer at 1 point", "silently wrong: 38.04"),
        ("nan", "new silently wrong answer at 1 point", "silently wrong: nan"),
        ("inexact", "loss of accuracy at 1 point", "right to 4."),
        ("throw", "new throw at 1 point", r"throws: planted \<error> \| here"),
        ("hang", "new hang at 1 point", "hung: no answer in"),
        ("crash", "new crash at 1 point", "crashed: Segmentation fault"),
    ],
)
def test_a_fault_at_one_point(
    fault, name, detail, run_command, boost_188, planted, tmp_path, monkeypatch
):
    monkeypatch.setenv("PLANTED_FAULT", fault)
    monkeypatch.setitem(sys.modules, "matplotlib", None)  # The maps would take a second each.
    result = run_command(
        "--baseline", boost_188, "--candidate", planted, "--suite", "paper", "--out", tmp_path
    )
    assert result.status == 1
    assert result.out.endswith(f"Regression\n  {name}\n")
    assert "(15, 64), true mode 76.08" in result.out
    lines = (tmp_path / "validation.md").read_text().splitlines()
    assert [detail in line for line in lines if line.startswith("| 15 | 64 |")] == [True]
    assert json.loads((tmp_path / "validation.json").read_text())["regressions"] == [name]


def test_a_slow_down(run_command, boost_188, planted, monkeypatch):
    monkeypatch.setenv("PLANTED_FAULT", "slow")
    result = run_command("--baseline", boost_188, "--candidate", planted, "--suite", "paper")
    assert result.status == 1
    assert "0 broken" in result.out
    assert 'Regression\n  slow-down in "paper\'s grid": speed-up 0.' in result.out


def test_a_slow_down_in_another_distribution(boost_188, planted, monkeypatch):
    monkeypatch.setenv("PLANTED_FAULT", "slow t")
    report = validate(boost_188, candidate=planted, distributions=["t"])
    assert report.regressions
    assert all(line.startswith("t: slow-down in ") for line in report.regressions)


@pytest.mark.usefixtures("untimed")
@pytest.mark.parametrize(
    ("fault", "failing"),
    [
        ("t", {"t"}),
        ("f", {"f"}),
        ("beta", {"beta"}),
        ("generic_find_mode", {"chi-squared", "f", "t"}),
        ("generic_find_mode_01", {"beta"}),
    ],
)
def test_each_distribution_is_counted_apart(fault, failing, boost_188, planted, monkeypatch):
    monkeypatch.setenv("PLANTED_FAULT", fault)
    # Chi-squared has most of the points, and its own faults above.
    chosen = None if fault.startswith("generic") else ["beta", "f", "t"]
    report = validate(boost_188, candidate=planted, distributions=chosen)
    found = report.to_dict()
    parts = found["distributions"]
    assert (report.passed, found["passed"]) == (False, False)
    assert {name for name, part in parts.items() if not part["passed"]} == failing
    assert {name for name, part in parts.items() if "worse" in part["changes"]} == failing
    chi_squared = parts.get("chi-squared", {"changes": {}, "points": []})
    assert report.broken == chi_squared["changes"].get("worse", 0)
    assert found["points"] == chi_squared["points"]


@pytest.mark.usefixtures("untimed")
def test_the_reports_of_chosen_distributions(
    run_command, boost_188, planted, tmp_path, monkeypatch
):
    monkeypatch.setenv("PLANTED_FAULT", "f")
    trees = ("--baseline", boost_188, "--candidate", planted)
    assert run_command(*trees, "--distribution", "t", "beta").status == 0
    result = run_command(*trees, "--distribution", "t", "--distribution", "F", "--out", tmp_path)
    assert result.status == 1
    assert re.search(
        r"^Suite full, in double: F at \d+ points, t at \d+ points\.$", result.out, re.M
    )
    assert "(8, 7, 40), true mode 4.321" in result.out
    assert result.out.endswith("Regression\n  F: new throw at 1 point\n")

    markdown = (tmp_path / "validation.md").read_text()
    assert markdown.startswith("## `mode` of the non-central F and t: regression")
    assert "| df1 | df2 | nc | true mode |" in markdown
    stored = json.loads((tmp_path / "validation.json").read_text())
    assert (stored["points"], stored["changes"]) == ([], {})
    [broken] = [at for at in stored["distributions"]["f"]["points"] if at["change"] == "worse"]
    assert (broken["df1"], broken["df2"], broken["nc"]) == (8, 7, 40)
    assert (tmp_path / "validation.png").read_bytes().startswith(b"\x89PNG")
