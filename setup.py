"""Builds the extension. pyproject.toml has the rest."""

import os
import runpy
import shlex
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy
from cffi import FFI
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import SetupError

# Outside the package, so that a checkout's ncx2boost/ finds the installed one.
MODULE = "_ncx2boost"
UFUNCS = "_ncx2boost_ufuncs"
STABLE_ABI = not sysconfig.get_config_var("Py_GIL_DISABLED")

CXX_FLAGS = [
    *("-std=c++17", "-O2", "-g0", "-DNDEBUG", "-fvisibility=hidden", "-Wall", "-Wextra"),
    # The solver's error-free sums and products need each operation rounded as written.
    *("-ffp-contract=off", "-fno-math-errno"),
    # After ours, so that they win; CXXFLAGS comes before.
    *shlex.split(os.environ.get("NCX2BOOST_CXXFLAGS", "")),
]
VECTOR_PATHS: dict[str, list[str]] = {"baseline": []}
if sysconfig.get_platform().endswith("x86_64"):
    VECTOR_PATHS["avx2"] = ["-mavx2", "-mfma"]
    VECTOR_PATHS["avx512"] = ["-mavx2", "-mfma", "-mavx512f", "-mavx512dq"]


class BuildExtension(build_ext):
    def build_extensions(self) -> None:
        Path(self.build_temp).mkdir(parents=True, exist_ok=True)
        units = {
            "boost": ("csrc/boost_shim.cpp", self.boost_flags()),
            "dispatch": ("csrc/dispatch.cpp", []),
        }
        for path, flags in VECTOR_PATHS.items():
            units[path] = ("csrc/solver/solver.cpp", [*flags, f"-DNCX2_SOLVER={path}_solver"])
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            jobs = [pool.submit(self.compile, name, *unit) for name, unit in units.items()]
        shim, *solver = (job.result() for job in jobs)
        for extension in self.extensions:
            if extension.name == MODULE:
                extension.sources = [self.write_binding()]
                extension.extra_objects = [shim, *solver]
            else:
                extension.extra_objects = solver
        # Timestamps cannot tell that the Boost or the compiler has changed.
        self.force = True
        super().build_extensions()

    def compile(self, name: str, source: str, flags: list[str]) -> str:
        folder = str(Path(self.build_temp, name))
        (compiled,) = self.compiler.compile([source], folder, extra_postargs=CXX_FLAGS + flags)
        return str(compiled)

    def boost_flags(self) -> list[str]:
        headers = runpy.run_path("ncx2boost/_library/headers.py")
        try:
            boost = headers["find_boost"]()
        except headers["HeadersError"] as error:
            raise SetupError(str(error)) from None
        if boost is None:
            raise SetupError("no Boost found: set BOOST_INCLUDEDIR, or install libboost-headers")
        # A folder with Boost alone: `-isystem /usr/include` would break the C++ library.
        link = Path(self.build_temp, "include", "boost")
        link.parent.mkdir(exist_ok=True)
        link.unlink(missing_ok=True)
        link.symlink_to(boost.include / "boost")
        flags = ["-isystem", str(link.parent), f'-DNCX2_BOOST_ORIGIN="{boost.origin}"']
        if headers["boost_version"](boost.include) is None:
            flags.append("-DBOOST_MATH_STANDALONE")
        return flags

    def write_binding(self) -> str:
        header = Path("csrc/ncx2boost.h").read_text()
        ffi = FFI()
        ffi.cdef(header.split("/* BEGIN DECLARATIONS */")[1].split("/* END DECLARATIONS */")[0])
        ffi.set_source(MODULE, '#include "ncx2boost.h"')
        binding = str(Path(self.build_temp, "binding.c"))
        ffi.emit_c_code(binding)
        return binding


extensions = [Extension(MODULE, [], include_dirs=["csrc"], language="c++")]
if Path("csrc/ufuncs.c").exists():
    extensions.append(
        Extension(
            UFUNCS,
            ["csrc/ufuncs.c"],
            include_dirs=["csrc"],
            define_macros=[
                ("NPY_NO_DEPRECATED_API", "NPY_1_25_API_VERSION"),
                ("NPY_TARGET_VERSION", "NPY_1_25_API_VERSION"),
                *([("Py_LIMITED_API", "0x030A0000")] if STABLE_ABI else []),
            ],
            extra_compile_args=["-std=c11", "-isystem", numpy.get_include(), *CXX_FLAGS[1:]],
            py_limited_api=STABLE_ABI,
            language="c++",
        )
    )

setup(ext_modules=extensions, cmdclass={"build_ext": BuildExtension})
