"""What the compiler is given: the flags, and the solver's files for the machines it targets."""

import os
import shlex
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

# The solver's error-free sums and products need each operation rounded as written. These come
# last and undo any flag to the contrary; csrc/solver/solver.hpp refuses those that they cannot.
_EXACT_ARITHMETIC = ["-fno-fast-math", "-ffp-contract=off", "-fno-math-errno"]

# Linked with -Ofast or the like, a module makes its whole process flush subnormals to zero.
LINK_FLAGS = ["-O2", "-fno-fast-math", "-fno-unsafe-math-optimizations"]
# These change the process's arithmetic too, and have no opposite that every compiler knows.
REFUSED_LINK_FLAGS = {"-mdaz-ftz", "-mpc32", "-mpc64", "-mpc80"}

_WIDE_PATHS = {
    "avx2": ["-mavx2", "-mfma"],
    "avx512": ["-mavx2", "-mfma", "-mavx512f", "-mavx512dq"],
}


class Unit(NamedTuple):
    """One run of the C++ compiler. Its source is relative to the project's root."""

    name: str
    source: str
    flags: list[str]


def compile_flags(standard: str = "c++17") -> list[str]:
    """The flags of every file. They follow CFLAGS and CXXFLAGS, and so overrule them."""
    asked = shlex.split(os.environ.get("NCX2BOOST_CXXFLAGS", ""))
    return [
        *(f"-std={standard}", "-O2", "-g0", "-DNDEBUG", "-fvisibility=hidden", "-Wall", "-Wextra"),
        # Only another -O undoes all of -Ofast.
        *("-O3" if flag == "-Ofast" else flag for flag in asked),
        *_EXACT_ARITHMETIC,
    ]


def solver_units(compile_unit: Callable[[Unit], str]) -> list[Unit]:
    """The solver once for each vector path, and the dispatcher that knows of just those.

    ``compile_unit`` returns an object file's name. It is used to ask what the compiler targets.
    """
    symbols = Path(compile_unit(Unit("targets", "build_support/targets.cpp", []))).read_bytes()
    paths: dict[str, list[str]] = {"baseline": []}
    dispatch = []
    if b"targets_x86_64" in symbols:
        # A build for two architectures at once must keep these flags from the other one.
        prefix = ["-Xarch_x86_64"] if b"targets_another" in symbols else []
        for path, flags in _WIDE_PATHS.items():
            paths[path] = [word for flag in flags for word in (*prefix, flag)]
        dispatch = [*prefix, "-DNCX2_WIDE_PATHS"]

    units = [
        Unit(path, "csrc/solver/solver.cpp", [*flags, f"-DNCX2_SOLVER={path}_solver"])
        for path, flags in paths.items()
    ]
    return [*units, Unit("dispatch", "csrc/dispatch.cpp", [*dispatch, "-fno-exceptions"])]
