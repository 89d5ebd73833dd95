"""The real build, around a stand-in for the slow files, in environments that are hard on it."""

import os
import platform
import re
import shutil
import stat
import subprocess
import sys
import sysconfig
import tarfile
import zipfile
from pathlib import Path

import pytest
from compilers import needs_zig

import ncx2boost
from ncx2boost._library.headers import DISTRIBUTION_HEADER

ROOT = Path(__file__).parents[2]
COMPILERS = {"gcc": {"CC": "gcc", "CXX": "g++"}, "clang": {"CC": "clang", "CXX": "clang++"}}
LOOSE_FLAGS = (
    "-Ofast -ffast-math -funsafe-math-optimizations -fassociative-math -freciprocal-math "
    "-ffinite-math-only -fno-signed-zeros -fno-trapping-math -ffp-contract=fast"
)
ASK_THE_STAND_IN = """
import ctypes, glob, sys
for module in [ctypes.CDLL(name) for name in glob.glob("./*.so")]:
    if arithmetic := getattr(module, sys.argv[1] + "_solver_arithmetic", None):
        arithmetic.restype = ctypes.c_char_p
        print(arithmetic().decode())
"""

pytestmark = pytest.mark.skipif(
    sys.platform == "win32" or needs_zig(), reason="needs a POSIX system with GCC or Clang"
)
needs_gcc_on_x86 = pytest.mark.skipif(
    (sys.platform, platform.machine()) != ("linux", "x86_64") or not shutil.which("g++"),
    reason="these are flags of GCC on x86-64",
)


@pytest.fixture
def checkout(tmp_path):
    root = tmp_path / "checkout"
    for folder in ("build_support", "csrc", "ncx2boost"):
        shutil.copytree(ROOT / folder, root / folder, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("LICENSE", "README.md", "pyproject.toml", "setup.py"):
        shutil.copy(ROOT / name, root)
    shutil.copy(Path(__file__).with_name("stand_in.cpp"), root / "csrc/solver/solver.cpp")
    for name in ("boost_shim.cpp", "ufuncs.c"):
        (root / "csrc" / name).write_text("")
    # With the shim gone, cffi must not look for its functions.
    header = root / "csrc/ncx2boost.h"
    header.write_text(re.sub(r"/\* BEGIN.*", r"\g<0>/* END DECLARATIONS */", header.read_text()))
    return root


def python(checkout, *words, **variables):
    inherited = {name: value for name, value in os.environ.items() if not name.endswith("FLAGS")}
    return subprocess.run(
        [sys.executable, *words],
        cwd=checkout,
        env=inherited | variables,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    )


def build_in_place(checkout, **variables):
    return python(checkout, "setup.py", "-q", "build_ext", "--inplace", **variables)


def arithmetic_of_a_build(checkout, **variables):
    build = build_in_place(checkout, **variables)
    assert build.returncode == 0, build.stdout
    answers = python(checkout, "-c", ASK_THE_STAND_IN, ncx2boost.build_info()["vector_path"])
    return set(answers.stdout.splitlines())


def wheel_from(checkout, hook):
    code = f"import backend; backend.{hook}('dist')"
    build = python(checkout, "-c", code, PYTHONPATH="build_support")
    assert build.returncode == 0, build.stdout
    (wheel,) = checkout.glob("dist/*.whl")
    with zipfile.ZipFile(wheel) as archive:
        return archive.namelist()


def test_the_platforms_name_does_not_choose_the_vector_paths(checkout):
    name = f"{sysconfig.get_platform().rpartition('-')[0]}-unknown"
    assert arithmetic_of_a_build(checkout, _PYTHON_HOST_PLATFORM=name) == {"exact"}


@pytest.mark.parametrize("compiler", COMPILERS)
@pytest.mark.parametrize(
    "variables",
    [
        {"CXXFLAGS": "-funsafe-math-optimizations"},
        dict.fromkeys(["CFLAGS", "CXXFLAGS", "LDFLAGS", "NCX2BOOST_CXXFLAGS"], LOOSE_FLAGS),
    ],
    ids=["one", "all"],
)
def test_flags_that_loosen_arithmetic_are_undone(checkout, compiler, variables):
    if not shutil.which(COMPILERS[compiler]["CXX"]):
        pytest.skip(f"needs {compiler}")
    assert arithmetic_of_a_build(checkout, **COMPILERS[compiler], **variables) == {"exact"}


@needs_gcc_on_x86
@pytest.mark.parametrize(
    ("variable", "flag"),
    [
        ("CXXFLAGS", "-mfpmath=387"),
        ("CXXFLAGS", "-fsingle-precision-constant"),
        ("LDFLAGS", "-mpc64"),
    ],
)
def test_flags_that_cannot_be_undone_are_refused_by_name(checkout, variable, flag):
    build = build_in_place(checkout, **COMPILERS["gcc"], **{variable: flag})
    assert build.returncode != 0
    assert f"remove {flag}" in build.stdout


def test_an_editable_install_leaves_no_module_in_the_checkout(checkout):
    files = wheel_from(checkout, "build_editable")
    assert list(checkout.glob("*.so")) == []
    assert sum(name.endswith(".so") for name in files) == 2


def test_an_install_leaves_nothing_of_an_earlier_build_in_use(checkout):
    assert python(checkout, "setup.py", "-q", "build_py").returncode == 0
    (packed,) = checkout.glob("build/lib.*")
    for stale in (checkout / "_ncx2boost.stale.so", packed / "_ncx2boost.stale.so"):
        stale.touch()
    files = wheel_from(checkout, "build_wheel")
    assert list(checkout.glob("*.so")) == []
    assert [name for name in files if "stale" in name] == []


def test_a_compiler_that_cannot_run_is_named(checkout):
    build = build_in_place(checkout, CXX="no-such-compiler")
    assert build.returncode != 0
    assert "error: cannot run the compiler no-such-compiler" in build.stdout


def test_a_boost_beside_a_c_library_brings_none_of_that_library(checkout, tmp_path):
    header = tmp_path / "usr/include" / DISTRIBUTION_HEADER
    header.parent.mkdir(parents=True)
    header.write_text("#define IS_THE_NAMED_BOOST 1\n")
    (tmp_path / "usr/include/stdlib.h").write_text("#error another C library\n")
    (checkout / "csrc/boost_shim.cpp").write_text(
        f"#include <stdlib.h>\n#include <{DISTRIBUTION_HEADER}>\nstatic_assert(IS_THE_NAMED_BOOST);"
    )
    build = build_in_place(checkout, BOOST_INCLUDEDIR=str(tmp_path / "usr/include"))
    assert build.returncode == 0, build.stdout


def test_the_sdist_holds_the_checks_that_its_docs_name(checkout):
    shutil.copytree(ROOT / ".ci", checkout / ".ci")
    shutil.copy(ROOT / "MANIFEST.in", checkout)
    code = "import backend; backend.build_sdist('dist')"
    build = python(checkout, "-c", code, PYTHONPATH="build_support")
    assert build.returncode == 0, build.stdout
    with tarfile.open(*checkout.glob("dist/*.tar.gz")) as archive:
        files = {member.name.partition("/")[2]: member for member in archive}
    assert {path.relative_to(ROOT).as_posix() for path in ROOT.glob(".ci/**/*")} <= files.keys()
    assert files[".ci/run"].mode & stat.S_IXUSR
