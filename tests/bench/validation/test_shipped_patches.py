"""The two files in patches/ do what docs/validating-patches.md says."""

import subprocess
import time

import mpmath
import pytest

from ncx2boost._bench.progress import Progress
from ncx2boost._bench.validation import validate
from ncx2boost._bench.validation.compiler import Build, compile_probes, find_compiler
from ncx2boost._bench.validation.judging import judge
from ncx2boost._bench.validation.measuring import evaluate
from ncx2boost._bench.validation.patching import apply_patch
from ncx2boost._bench.validation.suites import REAL_TYPES, suite_points
from ncx2boost._bench.validation.trees import locate_tree, stage_tree
from ncx2boost._bench.validation.true_mode import true_mode
from ncx2boost._library.headers import boost_version, find_boost

pytestmark = pytest.mark.usefixtures("compile_once")

OTHER_TYPES_AND_POLICIES = r"""
#include <boost/math/distributions/non_central_chi_squared.hpp>
#include <boost/multiprecision/cpp_bin_float.hpp>
#include <iomanip>
#include <iostream>
using namespace boost::math;
int main() {
    using Wide = boost::multiprecision::cpp_bin_float_50;
    using Quiet = policies::policy<policies::evaluation_error<policies::errno_on_error>>;
    std::cout << std::setprecision(52) << mode(non_central_chi_squared_distribution<Wide>(8, 12));
    errno = 0;
    const double pole = mode(non_central_chi_squared_distribution<double, Quiet>(1, 4));
    const bool reported = errno == EDOM;
    std::cout << ' ' << pole << ' ' << reported;
}
"""


@pytest.fixture
def boost_174():
    headers = find_boost()
    if boost_version(headers.include) != (1, 74, 0):
        pytest.skip("needs Boost 1.74: set BOOST_INCLUDEDIR")
    return headers.include


@pytest.fixture
def direct_build(boost_188, patches, tmp_path):
    tree = locate_tree(boost_188, "baseline")
    stage_tree(tree, tmp_path / "stage", apply_patch(patches / "direct-mode.patch", tree).changes)
    return Build("candidate", tree, tmp_path / "stage")


def test_the_papers_guess_fixes_the_papers_grid(boost_174, patches):
    report = validate(boost_174, patch=patches / "paper-guess.patch", suite="paper")
    assert report.passed, report
    assert (report.fixed, report.broken) == (10, 0)
    # The rest of the paper's 13 lie exactly on the switch, where the old guess still holds.
    points = report.to_dict()["points"]
    assert [p["nc"] / p["df"] for p in points if p["candidate"]["outcome"] != "right"] == [4] * 3


def test_the_papers_guess_turns_errors_into_wrong_answers(boost_174, patches):
    report = validate(boost_174, patch=patches / "paper-guess.patch")
    assert not report
    assert f"new silently wrong answer at {report.broken} points" in report.regressions
    worse = {(p["df"], p["nc"]): p for p in report.to_dict()["points"] if p["change"] == "worse"}
    assert worse[3, 1e7]["baseline"]["outcome"] == "throws"
    assert float(worse[3, 1e7]["candidate"]["value"]) == pytest.approx(5e6)


def test_the_direct_solver_is_right_everywhere_in_double(boost_188, patches):
    report = validate(boost_188, patch=patches / "direct-mode.patch")
    assert report.passed, report
    found = report.to_dict()
    answers = [point["candidate"] for point in found["points"] + found["points_below_df_2"]]
    assert {answer["outcome"] for answer in answers} == {"right"}
    assert max(point["candidate"]["ulp"] for point in found["points"]) <= 4
    assert report.fixed == sum(point["baseline"]["outcome"] != "right" for point in found["points"])
    assert report.fixed > 0
    assert "Skipped test/test_nc_chi_squared.hpp" in str(report)


@pytest.mark.parametrize(("name", "ulp"), [("float", 1), ("long-double", 8)])
def test_the_direct_solver_in_other_types(name, ulp, direct_build, monkeypatch):
    monkeypatch.setenv("CXXFLAGS", "-O0 -Wall -Wextra -Werror")
    real, deadline = REAL_TYPES[name], time.monotonic() + 100
    silent = Progress("", 0, enabled=False)
    compile_probes(find_compiler(), [direct_build], real.cpp_name, deadline, silent)
    points = suite_points("full", real)
    answers = evaluate(direct_build.executable, points, deadline, silent)
    for point, answer in zip(points, answers, strict=True):
        judged = judge(answer.result, true_mode(point.df, point.nc), real.tolerance)
        assert judged.outcome == "right", point
        assert point.df < 2 or judged.ulp <= ulp, point


def test_the_direct_solver_in_50_digits_and_under_another_policy(direct_build):
    source, program = direct_build.stage / "wide.cpp", direct_build.executable
    source.write_text(OTHER_TYPES_AND_POLICIES)
    compile_it = [*find_compiler().program, "-std=c++14", f"-I{direct_build.stage}"]
    subprocess.run([*compile_it, source, "-o", program], check=True)
    wide, pole, reported = subprocess.check_output([program], text=True).split()
    with mpmath.workdps(70):

        def master_equation(x):
            z = mpmath.sqrt(12 * x)
            return x - 6 - z * mpmath.besseli(4, z) / mpmath.besseli(3, z)

        assert abs(mpmath.mpf(wide) / mpmath.findroot(master_equation, 17) - 1) < 1e-48
    assert (pole, reported) == ("0", "1")
