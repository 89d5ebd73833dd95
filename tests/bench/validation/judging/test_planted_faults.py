"""Each fault, planted in a copy of Boost's real headers, is caught and named."""

import json
import re
import sys

import pytest

from ncx2boost._bench.validation import validate
from ncx2boost._bench.validation.judging import chi_squared_points
from ncx2boost._bench.validation.probing import race
from ncx2boost._bench.validation.probing.probe import Probe
from ncx2boost._bench.validation.trees.locating import locate_tree
from ncx2boost._bench.validation.trees.staging import stage_tree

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
# Each branch that a mode() takes or could take, in its own variables.
BRANCHES = {
    "chi-squared": [
        "k < l / 4",
        "k >= l / 4",
        "k == 2",
        "l == 0",
        "k < 2 && l > 5",
        "k < 2 && l < 2",
    ],
    "f": [
        *["m > 2", "m < 2", "m == 2", "n == 2", "l == 0"],
        *["n < 2 && m <= 2 && l > 7", "n < 2 && m > 2 && l > 7", "n < 2 && l < 2"],
    ],
    "beta": [
        *["a == 1", "b == 1", "a > 1 && b < 1", "a == 1 && b <= 1", "l == 0", "a > 1 && b > 1"],
        *[
            "a < 1 && b < 1",
            "a < 1 && b == 1",
            "a < 1 && b > 1 && l > 5",
            "a < 1 && b > 1 && l < 0.5",
        ],
    ],
    "t": [
        "v < 3",
        "v >= 3 && v < 4",
        "v >= 4",
        "l < 0",
        "l == 0",
        "v > 1e20 && v < 1e40",
        "std::isinf(v)",
    ],
}
# The pole's end is right wherever there is no peak, so only the peaks can show these.
LOST_PEAKS = {
    "chi-squared": ["k < 2", "k < 2 && l < 4.3"],
    "f": ["n < 2", "n == 1 && l < 5"],
    "beta": ["a < 1", "a < 1 && l < 3"],
}
FIRST_LINES = {
    "chi-squared": "bool asymptotic_mode",
    "f": "RealType guess = m > 2",
    "beta": "RealType c = a + b + l / 2;\n         RealType mean",
    "t": "RealType m = v < 3",
}


def early_returns(name):
    """The fault "branch 3" is the fourth of each distribution's, since they are counted apart."""
    branches = (
        f'if(fault == "branch {index}" && ({condition})) return 0.4321;'
        for index, condition in enumerate(BRANCHES[name])
    )
    peaks = (
        f'if(fault == "peaks {index}" && ({condition})) return 0;'
        for index, condition in enumerate(LOST_PEAKS.get(name, []))
    )
    return "\n".join([*branches, *peaks])


@pytest.fixture(scope="module")
def planted(boost_188, tmp_path_factory):
    changes = {}
    for name, replacements in FAULTS.items():
        header = f"boost/math/distributions/{name}"
        text = (boost_188 / header).read_text("utf-8")
        for old, new in replacements.items():
            assert old in text
            text = text.replace(old, new)
        planted_in = name.removeprefix("non_central_").removesuffix(".hpp").replace("_", "-")
        if first_line := FIRST_LINES.get(planted_in):
            assert text.count(first_line) == 1
            text = text.replace(first_line, early_returns(planted_in) + first_line)
        changes[header] = text.encode()
    copy = tmp_path_factory.mktemp("planted") / "my headers"
    stage_tree(locate_tree(boost_188, "baseline"), copy, changes)
    return copy


@pytest.fixture(autouse=True)
def small_timing_samples(monkeypatch):
    monkeypatch.setattr(race, "_SECONDS_PER_SAMPLE", 0.002)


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


@pytest.fixture(scope="module")
def baseline_answers():
    return {}


@pytest.fixture
def quick(baseline_answers, untimed, monkeypatch):
    """Asks the baseline once, and at a fifth of chi-squared's points: all would catch as much."""
    regions = {name: list(pairs)[::5] for name, pairs in chi_squared_points.all_regions().items()}
    monkeypatch.setattr(chi_squared_points, "all_regions", lambda: regions)

    def mode(probe, call, limit, ask=Probe.mode):
        known = baseline_answers if probe._executable.parent.name == "baseline" else {}
        return known.get(call) or known.setdefault(call, ask(probe, call, limit))

    monkeypatch.setattr(Probe, "mode", mode)


@pytest.mark.usefixtures("quick")
@pytest.mark.parametrize(
    ("kind", "index"), [*(("branch", index) for index in range(10)), ("peaks", 0), ("peaks", 1)]
)
def test_a_fault_in_any_branch_is_a_regression(kind, index, boost_188, planted, monkeypatch):
    faults = {"branch": BRANCHES, "peaks": LOST_PEAKS}[kind]
    assert max(map(len, faults.values())) == {"branch": 10, "peaks": 2}[kind]
    names = [name for name in faults if index < len(faults[name])]
    monkeypatch.setenv("PLANTED_FAULT", f"{kind} {index}")
    parts = validate(boost_188, candidate=planted, distributions=names).to_dict()["distributions"]
    for name in names:
        assert "new silently wrong answer" in parts[name]["regressions"][0], faults[name][index]


def test_peaks_lost_below_df_2_leave_the_released_counts_alone(boost_188, planted, monkeypatch):
    monkeypatch.setenv("PLANTED_FAULT", "peaks 0")
    report = validate(boost_188, candidate=planted, points=[(1, 5), (1, 1), (8, 12)])
    assert report.regressions == ("new silently wrong answer at 1 point with df < 2",)
    assert (report.passed, report.fixed, report.broken) == (False, 0, 0)
    found = report.to_dict()
    assert (found["changes"], found["changes_below_df_2"]) == ({"same": 1}, {"worse": 1, "same": 1})
    assert [at.get("right_ends") for at in found["points_below_df_2"]] == [None, [0]]


@pytest.mark.parametrize(
    ("fault", "words", "line"),
    [
        ("peaks 0", "f --point 1 10 20", "(1, 10, 20), true mode 14.53969"),
        ("peaks 0", "beta --point 0.25 3 3", "(0.25, 3, 3), true mode 0.28727"),
        ("branch 3", "t --point 7 -1e-1", "(7, -0.1), true mode -0.09"),
        ("branch 6", "t --point inf 2", "(inf, 2), true mode 2: silently wrong: 0.4321"),
    ],
)
def test_a_point_of_any_distribution(
    fault, words, line, run_command, boost_188, planted, tmp_path, monkeypatch
):
    monkeypatch.setenv("PLANTED_FAULT", fault)
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    trees = ("--baseline", boost_188, "--candidate", planted)
    result = run_command(*trees, "--distribution", *words.split(), "--out", tmp_path)
    assert result.status == 1
    assert line in result.out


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


@pytest.mark.usefixtures("quick")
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


@pytest.mark.usefixtures("quick")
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
