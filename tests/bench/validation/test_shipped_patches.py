"""The files in patches/ do what patches/README.md says."""

import math
import os
import shutil
import subprocess
from fractions import Fraction

import mpmath
import pytest

from ncx2boost._bench.validation import validate
from ncx2boost._bench.validation.judging.distributions import BETA, CHI_SQUARED, F, T
from ncx2boost._bench.validation.judging.outcomes import WIDTH_SHARE
from ncx2boost._bench.validation.judging.real_types import REAL_TYPES
from ncx2boost._bench.validation.judging.suites import full_suite
from ncx2boost._bench.validation.probing.compiler import find_compiler
from ncx2boost._bench.validation.trees.git import git
from ncx2boost._library.headers import boost_version, find_boost

pytestmark = pytest.mark.usefixtures("compile_once", "untimed")

MAILS = ["safe-search.patch", "direct-mode.patch"]

EVERY_ARITHMETIC = r"""
#include <boost/math/distributions/non_central_chi_squared.hpp>
#include <boost/math/distributions/non_central_f.hpp>
#include <boost/math/distributions/non_central_t.hpp>
#include <boost/multiprecision/cpp_bin_float.hpp>
#include <iomanip>
#include <iostream>
using namespace boost::math;

template <class Real, class Policy = policies::policy<>>
Real answer(const std::string& name, double* p) {
    if (name == "beta") return mode(non_central_beta_distribution<Real, Policy>(p[0], p[1], p[2]));
    if (name == "f") return mode(non_central_f_distribution<Real, Policy>(p[0], p[1], p[2]));
    if (name == "t") return mode(non_central_t_distribution<Real, Policy>(p[0], p[1]));
    return mode(non_central_chi_squared_distribution<Real, Policy>(p[0], p[1]));
}

int main(int, char** words) {
    using Unpromoted = policies::policy<policies::promote_double<false>>;
    using Wide = non_central_chi_squared_distribution<boost::multiprecision::cpp_bin_float_50>;
    const std::string name = words[1], type = words[2];
    std::cout << std::setprecision(52);
    for (double p[3]; std::scanf("%lf %lf %lf", p, p + 1, p + 2) == 3; std::cout << "\n") {
        if (type == "double") std::cout << answer<double>(name, p);
        if (type == "unpromoted") std::cout << answer<double, Unpromoted>(name, p);
        if (type == "float") std::cout << answer<float>(name, p);
        if (type == "long-double") std::cout << answer<long double>(name, p);
        if (type == "50-digits") std::cout << mode(Wide(p[0], p[1]));
    }
}
"""
ARITHMETICS = {**REAL_TYPES, "unpromoted": REAL_TYPES["double"]}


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
    (source := program.with_suffix(".cpp")).write_text(EVERY_ARITHMETIC)
    flags = ["-std=c++14", "-Wall", "-Wextra", "-Werror", f"-I{with_both / 'include'}"]
    compile_it = [*find_compiler().program, *flags, "-isystem", boost_188]
    subprocess.run([*compile_it, source, "-o", program], check=True)

    def modes(name, arithmetic, points):
        lines = "".join("{} {} {}\n".format(*point, 0) for point in points)
        answers = subprocess.check_output([program, name, arithmetic], input=lines, text=True)
        return [Fraction(answer) for answer in answers.split()]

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
    assert report.fixed > 200
    found = report.to_dict()
    for point in found["points"]:
        if point["candidate"]["outcome"] != "right":  # Only where Boost's density gives up.
            assert point["nc"] >= 1e12, point
            assert point["candidate"]["outcome"] == point["baseline"]["outcome"] == "throws", point
    others = [found["distributions"][name]["points"] for name in ("beta", "f", "t")]
    for points in found["points_below_df_2"], *others:
        assert any(point["change"] == "fixed" for point in points)
        for point in points:
            assert point["candidate"]["outcome"] == "right", point
            assert point["candidate"]["value"] is not None, point  # No error, even at a pole.


@pytest.mark.parametrize("arithmetic", ARITHMETICS)
@pytest.mark.parametrize("distribution", [BETA, F, T], ids=lambda each: each.name)
def test_the_safe_search_in_every_arithmetic(distribution, arithmetic, modes_with_both):
    real = ARITHMETICS[arithmetic]
    points = full_suite(distribution, real)
    modes = modes_with_both(distribution.name, arithmetic, [point.parameters for point in points])
    for point, mode in zip(points, modes, strict=True):
        true, width, ends = point.truth
        if ends:
            assert mode in ends, point
        else:
            allowed = min(real.tolerance * max(1, abs(float(true))), WIDTH_SHARE * width)
            assert abs(mode - Fraction(true)) <= allowed, point


@pytest.mark.parametrize("arithmetic", ARITHMETICS)
@pytest.mark.parametrize(
    ("distribution", "parameters"),
    [
        # Peaks beside a pole, which a search by doubling can step over.
        (F, (1, 2, 5)),
        (F, (1, 40, 4.375)),
        (F, (1, 10, 20)),
        (BETA, (0.25, 3, 3)),
        (CHI_SQUARED, (1, 4.25)),
        # Densities with few right digits.
        (T, (1e6, -0.75)),
        (T, (1e8, 2)),
        (T, (1e18, 2)),
        (F, (2**50, 1, 0)),
        # Poles with no peak beside them give 0.
        (CHI_SQUARED, (1, 1)),
        (F, (1, 5, 1)),
    ],
    ids=lambda each: getattr(each, "name", str(each)),
)
def test_calls_that_trip_a_search(distribution, parameters, arithmetic, modes_with_both):
    [mode] = modes_with_both(distribution.name, arithmetic, [parameters])
    true = Fraction(distribution.truth(*parameters).mode or 0)
    assert abs(mode - true) <= abs(true) * Fraction(1e-6 if arithmetic == "float" else 2e-7)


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
    assert all(answer["value"] is not None for answer in answers)  # No error, even at a pole.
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
            assert mode == 0, point
            continue
        if point.parameters[0] < 2:
            allowed = REAL_TYPES[name].tolerance * max(1, float(point.truth.mode))
        else:
            allowed = math.ldexp(ulp, math.frexp(point.truth.mode)[1] - bits)
        assert abs(mode - Fraction(point.truth.mode)) <= allowed, point


def test_the_direct_solver_in_50_digits(modes_with_both):
    [wide] = modes_with_both("chi-squared", "50-digits", [(8, 12)])
    with mpmath.workdps(70):

        def master_equation(x):
            z = mpmath.sqrt(12 * x)
            return x - 6 - z * mpmath.besseli(4, z) / mpmath.besseli(3, z)

        assert (
            abs(
                mpmath.mpf(wide.numerator) / wide.denominator / mpmath.findroot(master_equation, 17)
                - 1
            )
            < 1e-48
        )
