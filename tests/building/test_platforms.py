"""The solver on machines other than this one: `pytest -m platforms`, with .ci/run's tools."""

import csv
import functools
import importlib.util
import os
import re
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from measuring import reference
from numpy.testing import assert_array_equal
from toolchain import LINK_FLAGS, compile_flags, solver_units

from ncx2boost import special
from ncx2boost._library import native

pytestmark = pytest.mark.platforms

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
ZIG = [sys.executable, "-m", "ziglang", "cc"]
COMPILERS = {
    "aarch64": ["aarch64-linux-gnu-gcc", "-static"],
    "musl": ["musl-gcc"],
    "macos-arm64": [*ZIG, "-target", "aarch64-macos"],
    "macos-x86_64": [*ZIG, "-target", "x86_64-macos"],
}
RUNNERS = {"aarch64": ["qemu-aarch64"], "musl": []}
# For each vector path there, the one here that has the same operations.
TWIN_PATHS = {"aarch64": ["avx2"], "musl": native.vector_paths()}


def output(*command, stdin=b""):
    done = subprocess.run(command, cwd=ROOT, input=stdin, stdout=subprocess.PIPE, check=True)
    return done.stdout


def compile_solver(compiler, folder, stand_in=None):
    def compile_unit(unit):
        source = stand_in if stand_in and unit.source.endswith("solver.cpp") else unit.source
        target = os.fspath(folder / f"{unit.name}.o")
        output(*compiler, *compile_flags(), "-Werror", *unit.flags, "-c", source, "-o", target)
        return target

    return [compile_unit(unit) for unit in solver_units(compile_unit)]


def link_program(compiler, objects, program):
    flags = [*compile_flags("c11"), "-Werror", "-Icsrc", *LINK_FLAGS]
    output(*compiler, *flags, HERE / "solve.c", *objects, "-lm", "-o", program)
    return program


@pytest.fixture(scope="module")
def program_for(tmp_path_factory):
    @functools.cache
    def build(platform):
        folder, compiler = tmp_path_factory.mktemp(platform), COMPILERS[platform]
        return link_program(compiler, compile_solver(compiler, folder), folder / "solve")

    return build


@pytest.fixture(params=RUNNERS)
def platform(request):
    return request.param


@pytest.fixture
def solve(platform, program_for):
    """A function's answers there, as one row for each vector path."""

    def run(function, arguments):
        points = np.zeros((len(arguments[0]), 3))
        points[:, : len(arguments)] = np.transpose(arguments)
        data = output(*RUNNERS[platform], program_for(platform), function, stdin=points.tobytes())
        return np.frombuffer(data).reshape(len(TWIN_PATHS[platform]), len(points))

    return run


def assert_same_bits(actual, expected, message=""):
    # Processors differ in the sign that they give a new NaN.
    bits = [np.where(np.isnan(x), np.nan, x).view(np.uint64) for x in (actual, np.array(expected))]
    assert_array_equal(*bits, message)


def test_mode_is_correctly_rounded_on_the_table(solve, table):
    (df, nc), answers = table["mode"]
    # The table's 25 digits cannot settle a near-tie, so they only start the reference off.
    rows = zip(df.tolist(), nc.tolist(), map(float, answers), strict=True)
    expected = [reference.nearest_mode(*row[:2], reference.local_mode(*row)) for row in rows]
    for modes in solve("mode", [df, nc]):
        assert_same_bits(modes, expected)


def test_mode_is_correctly_rounded_on_the_hard_cases(solve):
    with (ROOT / "tests/data/hard_to_round.csv").open() as stream:
        rows = list(csv.DictReader(stream))
    df, nc, expected = ([float(row[name]) for row in rows] for name in ("df", "nc", "mode"))
    for modes in solve("mode", [df, nc]):
        assert_same_bits(modes, expected)


def test_every_function_gives_this_machines_bits(platform, solve, table):
    for function, (arguments, _) in table.items():
        for path, answers in zip(TWIN_PATHS[platform], solve(function, arguments), strict=True):
            with native.using_vector_path(path), np.errstate(all="ignore"):
                expected = getattr(special, function)(*arguments)
            assert_same_bits(answers, expected, f"{function} against {path}")


def test_arm_runs_fused_multiply_adds_on_vectors(program_for):
    solver = program_for("aarch64").with_name("baseline.o")
    assembly = output("aarch64-linux-gnu-objdump", "-d", solver).decode()
    on_vectors = len(re.findall(r"\tfml[as]\tv\d+\.2d", assembly))
    on_scalars = len(re.findall(r"\tfn?m(?:add|sub)\td\d+", assembly))
    assert on_vectors > 10 * on_scalars


@pytest.mark.parametrize("architecture", ["arm64", "x86_64"])
def test_the_solver_links_for_macos(program_for, architecture):
    program = program_for(f"macos-{architecture}")
    assert output("llvm-lipo-14", "-archs", program).decode().split() == [architecture]


def test_each_half_of_a_universal_build_has_the_paths_that_it_calls(tmp_path):
    zig = Path(importlib.util.find_spec("ziglang").origin).parent
    (tmp_path / "lipo").symlink_to(output("which", "llvm-lipo-14").decode().strip())
    compiler = [
        *("clang", "-target", "x86_64-apple-macos11", "-arch", "arm64", "-arch", "x86_64"),
        *("-B", tmp_path, "-nostdlibinc", "-isystem", zig / "lib/libc/include/any-darwin-any"),
        "-Icsrc/solver",
    ]
    objects = compile_solver(compiler, tmp_path, stand_in=HERE / "stand_in.cpp")
    for architecture, paths in [("arm64", set()), ("x86_64", {"avx2", "avx512"})]:
        calls = output("llvm-nm-14", "-u", f"--arch={architecture}", *objects).decode()
        assert set(re.findall(r"_(\w+)_solver", calls)) == {"baseline", *paths}
