"""Builds the two compiled modules. pyproject.toml has the rest."""

import os
import runpy
import shutil
import sys
import sysconfig
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy
from cffi import FFI
from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext
from setuptools.errors import SetupError

sys.path.insert(0, "build_support")
from compilers import target_system
from toolchain import Unit, compile_unit, link_module, solver_units

# Outside the package, so that a checkout's ncx2boost/ finds the installed modules.
BOOST, UFUNCS = "_ncx2boost", "_ncx2boost_ufuncs"
STABLE_ABI = sys.implementation.name == "cpython" and not sysconfig.get_config_var(
    "Py_GIL_DISABLED"
)
NUMPY_FLAGS = [
    *("-isystem", numpy.get_include()),
    # NumPy 1.26 has the C interface of 1.25.
    "-DNPY_TARGET_VERSION=NPY_1_25_API_VERSION",
    "-DNPY_NO_DEPRECATED_API=NPY_1_25_API_VERSION",
]


def python_flags() -> list[str]:
    include = Path(sysconfig.get_path("include"))
    flags = ["-Icsrc", "-isystem", str(include), "-isystem", sysconfig.get_path("platinclude")]
    # Debian keeps pyconfig.h elsewhere under /usr/include, where Zig does not look.
    flags += ["-idirafter", str(include.parent)]
    if STABLE_ABI:
        flags.append("-DPy_LIMITED_API=0x030A0000")
    if target_system() == "win":
        if not STABLE_ABI:
            raise SetupError("on Windows, ncx2boost needs a CPython that is not free-threaded")
        flags.append("-DMS_WIN64=")  # Older Pythons define it only for MSVC.
    return flags


def boost_flags(folder: Path) -> list[str]:
    headers = runpy.run_path("ncx2boost/_library/headers.py")
    try:
        boost = headers["find_boost"]()
    except headers["HeadersError"] as error:
        raise SetupError(str(error)) from None
    if boost is None:
        raise SetupError("no Boost found: set BOOST_INCLUDEDIR, or install libboost-headers")
    include = boost.include
    # Put ahead of the C++ library, a folder that also holds the C library would break it.
    if (include / "stdlib.h").exists():
        include = shutil.copytree(include / "boost", folder / "include/boost").parent
    flags = ["-isystem", str(include), f'-DNCX2_BOOST_ORIGIN="{boost.origin}"']
    if headers["boost_version"](boost.include) is None:
        flags.append("-DBOOST_MATH_STANDALONE")
    return flags


def write_binding(folder: Path) -> str:
    header = Path("csrc/ncx2boost.h").read_text(encoding="utf-8")
    ffi = FFI()
    ffi.cdef(header.split("/* BEGIN DECLARATIONS */")[1].split("/* END DECLARATIONS */")[0])
    ffi.set_source(BOOST, '#include "ncx2boost.h"')
    binding = str(folder / "binding.c")
    ffi.emit_c_code(binding)
    return binding


def units_of_modules(folder: Path) -> dict[str, list[Unit]]:
    return {
        BOOST: [
            Unit("boost", "csrc/boost_shim.cpp", boost_flags(folder)),
            Unit("binding", write_binding(folder), python_flags()),
        ],
        UFUNCS: [
            *solver_units(folder),
            Unit("ufuncs", "csrc/ufuncs.c", python_flags() + NUMPY_FLAGS),
        ],
    }


class BuildExtensions(build_ext):
    """setuptools only names and packs the modules: on Windows its compiler would be MSVC."""

    def finalize_options(self) -> None:
        if self.editable_mode:
            # Into the wheel: left in the checkout, the modules would shadow every later install.
            self.set_undefined_options("install", ("install_lib", "build_lib"))
        super().finalize_options()
        self.inplace = self.inplace and not self.editable_mode

    def get_ext_filename(self, fullname: str) -> str:
        # In a cross build, setuptools would give this machine's ending.
        if target_system() == "win":
            return f"{fullname}.pyd"
        return str(super().get_ext_filename(fullname))  # type: ignore[no-untyped-call]

    def build_extensions(self) -> None:
        with tempfile.TemporaryDirectory() as name, ThreadPoolExecutor(os.cpu_count()) as pool:
            folder = Path(name)
            compiling = {
                module: [pool.submit(compile_unit, unit, folder) for unit in units]
                for module, units in units_of_modules(folder).items()
            }
            for module, objects in compiling.items():
                # Not in place, since a linker for Windows leaves other files beside it.
                target = Path(self.get_ext_fullpath(module))
                link_module([future.result() for future in objects], folder / target.name)
                target.parent.mkdir(parents=True, exist_ok=True)
                shutil.move(folder / target.name, target)


setup(
    ext_modules=[Extension(name, [], py_limited_api=STABLE_ABI) for name in (BOOST, UFUNCS)],
    cmdclass={"build_ext": BuildExtensions},
    options={"bdist_wheel": {"py_limited_api": "cp310"}} if STABLE_ABI else {},
)
