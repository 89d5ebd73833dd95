"""Each fault, planted in a copy of Boost's real headers, is caught and named."""

import json
import sys

import pytest

from ncx2boost._bench.validation.trees import locate_tree, stage_tree
from ncx2boost._library.headers import DISTRIBUTION_HEADER

pytestmark = pytest.mark.usefixtures("compile_once")

SEARCH = "return detail::generic_find_mode(dist, starting_point, function);"
# One copy holds every fault, so that it is compiled only once.
FAULTS = """
static const std::string fault = std::getenv("PLANTED_FAULT");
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


@pytest.fixture(scope="module")
def planted(boost_188, tmp_path_factory):
    header = (boost_188 / DISTRIBUTION_HEADER).read_text()
    assert header.count(SEARCH) == 1
    header = "#include <csignal>\n" + header.replace(SEARCH, FAULTS)
    copy = tmp_path_factory.mktemp("planted") / "my headers"
    stage_tree(locate_tree(boost_188, "baseline"), copy, {DISTRIBUTION_HEADER: header.encode()})
    return copy


def test_a_tree_passes_against_itself(run_command, boost_188):
    result = run_command("--baseline", boost_188, "--candidate", boost_188, "--suite", "paper")
    assert result.status == 0, result.out
    assert "0 points fixed, 0 broken." in result.out
    assert "are the same in both trees" in result.out
    assert result.out.endswith("No regression\n")
    assert "Evaluating: 180/180" in result.err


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
