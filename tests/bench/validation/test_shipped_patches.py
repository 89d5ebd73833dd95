"""The files in patches/ do what patches/README.md says."""

import math
import os
import shutil
import subprocess
from fractions import Fraction

import mpmath
import pytest

from ncx2boost._bench.validation import validate
from ncx2boost._bench.validation.judging.distributions import CHI_SQUARED
from ncx2boost._bench.validation.judging.real_types import REAL_TYPES
from ncx2boost._bench.validation.judging.suites import full_suite
from ncx2boost._bench.validation.probing.compiler import find_compiler
from ncx2boost._bench.validation.trees.git import git
from ncx2boost._library.headers import boost_version, find_boost

pytestmark = pytest.mark.usefixtures("compile_once", "untimed")

MAILS = ["safe-search.patch", "direct-mode.patch"]

OTHER_TYPES_AND_POLICIES = r"""
#include <boost/math/distributions/non_central_beta.hpp>
#include <boost/math/distributions/non_central_chi_squared.hpp>
#include <boost/multiprecision/cpp_bin_float.hpp>
#include <iomanip>
#include <iostream>
using namespace boost::math;

template <class Real, class Policy = policies::policy<>>
void answer(const std::string& name) {
    for (double a, b; std::cin >> a >> b;) {
        errno = 0;
        const Real x = name == "beta"
            ? mode(non_central_beta_distribution<Real, Policy>(a, b, 0))
            : mode(non_central_chi_squared_distribution<Real, Policy>(a, b));
        const bool reported = errno == EDOM;
        std::cout << std::setprecision(52) << x << (reported ? ",EDOM\n" : "\n");
    }
}

int main(int, char** words) {
    using Quiet = policies::policy<policies::domain_error<policies::errno_on_error>>;
    const std::string type = words[2];
    if (type == "float") answer<float, Quiet>(words[1]);
    if (type == "long-double") answer<long double, Quiet>(words[1]);
    if (type == "50-digits") answer<boost::multiprecision::cpp_bin_float_50>(words[1]);
}
"""


@pytest.fixture
def boost_174():
    headers = find_boost()
    if boost_version(headers.include) != (1, 74, 0):
        pytest.skip("needs Boost 1.74: set BOOST_INCLUDEDIR")
    return headers.include


def applied_with_git_am(mails, boost_188, folder):
    """A repository of Boost's distributions, without its docs and tests, after ``mails``."""
    distributions = "boost/math/distributions"
    shutil.copytree(boost_188 / distributions, folder / "include" / distributions)
    alone = {"GIT_CONFIG_GLOBAL": os.devnull, "GIT_CONFIG_SYSTEM": os.devnull}
    for words in (
        ["init"],
        ["add", "."],
        ["commit", "--message=Boost 1.88"],
        ["am", "--whitespace=error", "--include=include/*", *mails],
    ):
        git(folder, "-c", "user.name=test", "-c", "user.email=test@invalid", *words, env=alone)
    return folder


@pytest.fixture(scope="module")
def with_both(boost_188, patches, tmp_path_factory):
    mails = [patches / name for name in MAILS]
    return applied_with_git_am(mails, boost_188, tmp_path_factory.mktemp("math"))


@pytest.fixture(scope="module")
def modes_with_both(with_both, boost_188, tmp_path_factory):
    program = tmp_path_factory.mktemp("program") / "modes"
    (source := program.with_suffix(".cpp")).write_text(OTHER_TYPES_AND_POLICIES)
    flags = ["-std=c++14", "-Wall", "-Wextra", "-Werror", f"-I{with_both / 'include'}"]
    compile_it = [*find_compiler().program, *flags, "-isystem", boost_188]
    subprocess.run([*compile_it, source, "-o", program], check=True)

    def modes(name, real_type, points):
        lines = "".join(f"{first!r} {second!r}\n" for first, second in points)
        return subprocess.check_output([program, name, real_type], input=lines, text=True).split()

    return modes


def test_the_mails_apply_in_either_order(with_both, boost_188, patches, tmp_path):
    mails = [patches / name for name in MAILS]
    other_way = applied_with_git_am(mails[::-1], boost_188, tmp_path)
    assert git(other_way, "rev-parse", "HEAD^{tree}") == git(with_both, "rev-parse", "HEAD^{tree}")
    authors = git(with_both, "log", "-2", "--format=%an <%ae>").splitlines()
    assert authors == [b"ncx2boost <patches@ncx2boost.invalid>"] * 2

    # Each has docs and tests, and in files of its own, so these cannot clash either.
    first, second = (
        set(git(with_both, "apply", "--numstat", mail).decode().split()[2::3]) for mail in mails
    )
    assert not first & second
    for files in first, second:
        assert {name.split("/")[0] for name in files} == {"doc", "include", "test"}


def test_the_safe_search_is_never_silently_wrong(boost_188, patches):
    report = validate(boost_188, patch=patches / "safe-search.patch")
    assert report.passed, report
    found = report.to_dict()
    assert {point["candidate"]["outcome"] for point in found["points"]} == {"right", "throws"}
    assert report.fixed > 200
    for name in "beta", "f", "t":
        points = found["distributions"][name]["points"]
        assert any(point["change"] == "fixed" for point in points)
        for point in points:
            # The density of the central F overflows at its pole.
            overflows = name == "f" and point["df1"] < 2 and point["nc"] == 0
            assert point["candidate"]["outcome"] == ("throws" if overflows else "right"), point


@pytest.mark.parametrize(("name", "digits"), [("float", 3), ("long-double", 8), ("50-digits", 25)])
def test_the_safe_search_in_other_types(name, digits, modes_with_both):
    points = [(2, 3), (2, 10000), (400, 1000000), (50000, 10000)]
    for (a, b), mode in zip(points, modes_with_both("beta", name, points), strict=True):
        assert abs(Fraction(mode) / Fraction(a - 1, a + b - 2) - 1) < 10**-digits, (a, b)


def test_the_papers_guess_fixes_the_papers_grid(boost_174, patches):
    report = validate(boost_174, patch=patches / "paper-guess.patch", suite="paper")
    assert report.passed, report
    assert (report.fixed, report.broken) == (10, 0)
    # The rest of the paper's 13 lie exactly on the switch, where the old guess still holds.
    points = report.to_dict()["points"]
    assert [p["nc"] / p["df"] for p in points if p["candidate"]["outcome"] != "right"] == [4] * 3


def test_the_papers_guess_turns_errors_into_wrong_answers(boost_174, patches):
    report = validate(boost_174, patch=patches / "paper-guess.patch", distributions=["chi-squared"])
    assert not report
    assert f"new silently wrong answer at {report.broken} points" in report.regressions
    worse = {(p["df"], p["nc"]): p for p in report.to_dict()["points"] if p["change"] == "worse"}
    assert worse[3, 1e7]["baseline"]["outcome"] == "throws"
    assert float(worse[3, 1e7]["candidate"]["value"]) == pytest.approx(5e6)


def test_the_direct_solver_is_right_everywhere_in_double(boost_188, patches):
    report = validate(boost_188, patch=patches / "direct-mode.patch", distributions=["chi-squared"])
    assert report.passed, report
    found = report.to_dict()
    answers = [point["candidate"] for point in found["points"] + found["points_below_df_2"]]
    assert {answer["outcome"] for answer in answers} == {"right"}
    assert max(point["candidate"]["ulp"] for point in found["points"]) <= 4
    assert report.fixed == sum(point["baseline"]["outcome"] != "right" for point in found["points"])
    assert report.fixed > 0
    assert "Skipped test/test_nc_chi_squared.hpp" in str(report)


@pytest.mark.parametrize(("name", "bits", "ulp"), [("float", 24, 1), ("long-double", 64, 8)])
def test_the_direct_solver_in_other_types(name, bits, ulp, modes_with_both):
    points = full_suite(CHI_SQUARED, REAL_TYPES[name])
    modes = modes_with_both("chi-squared", name, [point.parameters for point in points])
    for point, mode in zip(points, modes, strict=True):
        if point.truth.mode is None:
            assert mode == "nan,EDOM", point
            continue
        if point.parameters[0] < 2:
            allowed = REAL_TYPES[name].tolerance * max(1, float(point.truth.mode))
        else:
            allowed = math.ldexp(ulp, math.frexp(point.truth.mode)[1] - bits)
        assert abs(Fraction(mode) - Fraction(point.truth.mode)) <= allowed, point


def test_the_direct_solver_in_50_digits(modes_with_both):
    [wide] = modes_with_both("chi-squared", "50-digits", [(8, 12)])
    with mpmath.workdps(70):

        def master_equation(x):
            z = mpmath.sqrt(12 * x)
            return x - 6 - z * mpmath.besseli(4, z) / mpmath.besseli(3, z)

        assert abs(mpmath.mpf(wide) / mpmath.findroot(master_equation, 17) - 1) < 1e-48
