"""Builds the two compiled modules. pyproject.toml has the rest."""

import os
import runpy
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy
from cffi import FFI
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import SetupError

sys.path.insert(0, "build_support")
from toolchain import LINK_FLAGS, REFUSED_LINK_FLAGS, Unit, compile_flags, solver_units

STABLE_ABI = sys.implementation.name == "cpython" and not sysconfig.get_config_var(
    "Py_GIL_DISABLED"
)


def extension(name: str, sources: list[str], flags: list[str]) -> Extension:
    # Outside the package, so that a checkout's ncx2boost/ finds the installed module.
    return Extension(
        name,
        sources,
        include_dirs=["csrc"],
        define_macros=[("Py_LIMITED_API", "0x030A0000")] if STABLE_ABI else [],
        py_limited_api=STABLE_ABI,
        extra_compile_args=[*flags, *compile_flags("c11")],
        extra_link_args=LINK_FLAGS,
        language="c++",
    )


BOOST = extension("_ncx2boost", [], [])
UFUNCS = extension(
    "_ncx2boost_ufuncs",
    ["csrc/ufuncs.c"],
    [
        *("-isystem", numpy.get_include()),
        # NumPy 1.26 has the C interface of 1.25.
        "-DNPY_TARGET_VERSION=NPY_1_25_API_VERSION",
        "-DNPY_NO_DEPRECATED_API=NPY_1_25_API_VERSION",
    ],
)


class BuildExtensions(build_ext):
    def finalize_options(self) -> None:
        if self.editable_mode:
            # Into the wheel: left in the checkout, the modules would shadow every later install.
            self.set_undefined_options("install", ("install_lib", "build_lib"))
        super().finalize_options()
        self.inplace = self.inplace and not self.editable_mode
        # Timestamps cannot tell that the Boost or the compiler has changed.
        self.force = True

    def build_extensions(self) -> None:
        linkers = self.compiler.linker_so + self.compiler.linker_so_cxx
        if refused := REFUSED_LINK_FLAGS.intersection(linkers):
            raise SetupError(
                f"remove {min(refused)} from the compiler's flags: "
                "it would change the arithmetic of every program that imports ncx2boost"
            )
        Path(self.build_temp).mkdir(parents=True, exist_ok=True)
        units = [
            Unit("boost", "csrc/boost_shim.cpp", self.boost_flags()),
            *solver_units(self.compile_unit),
        ]
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            shim, *solver = pool.map(self.compile_unit, units)
        BOOST.sources = [self.write_binding()]
        BOOST.extra_objects = [shim]
        UFUNCS.extra_objects = solver
        super().build_extensions()

    def compile_unit(self, unit: Unit) -> str:
        folder = str(Path(self.build_temp, unit.name))
        flags = compile_flags() + unit.flags
        (compiled,) = self.compiler.compile([unit.source], folder, extra_postargs=flags)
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
        ffi.set_source(BOOST.name, '#include "ncx2boost.h"')
        binding = str(Path(self.build_temp, "binding.c"))
        ffi.emit_c_code(binding)
        return binding


setup(
    ext_modules=[BOOST, UFUNCS],
    cmdclass={"build_ext": BuildExtensions},
    options={"bdist_wheel": {"py_limited_api": "cp310"}} if STABLE_ABI else {},
)
