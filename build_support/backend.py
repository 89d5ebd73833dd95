"""The setuptools backend, with two changes.

It asks for a compiler and Boost's headers where the machine has none, and clears away earlier
builds.
"""

import runpy
import shutil
import sysconfig
from pathlib import Path
from typing import Any

from compilers import ZIG_REQUIREMENT, needs_zig
from setuptools import build_meta
from setuptools.build_meta import *  # noqa: F403

Settings = dict[str, Any] | None


def _what_the_machine_lacks() -> list[str]:
    if not Path(sysconfig.get_path("include"), "Python.h").is_file():
        python = f"python{sysconfig.get_python_version()}"
        raise SystemExit(
            f"error: Python's headers are missing: install {python}-dev (Debian, Ubuntu) or "
            f"{python}-devel (Fedora, RHEL), or a Python from python.org"
        )
    headers = runpy.run_path("ncx2boost/_library/headers.py")
    try:
        boost = [] if headers["find_local_boost"]() else ["libboost-headers"]
    except headers["HeadersError"] as error:
        raise SystemExit(f"error: {error}") from None
    return [*boost, ZIG_REQUIREMENT] if needs_zig() else boost


def _remove_earlier_builds() -> None:
    # Python started in the checkout would import these rather than the ones being installed.
    for module in Path().glob("_ncx2boost*.so"):
        module.unlink()
    # setuptools packs whatever lies in these, even files that the project no longer has.
    for folder in [*Path("build").glob("lib.*"), *Path("build").glob("bdist.*")]:
        shutil.rmtree(folder)


def get_requires_for_build_wheel(config_settings: Settings = None) -> list[str]:  # type: ignore[no-redef]
    return _what_the_machine_lacks() + build_meta.get_requires_for_build_wheel(config_settings)


def get_requires_for_build_editable(config_settings: Settings = None) -> list[str]:  # type: ignore[no-redef]
    return _what_the_machine_lacks() + build_meta.get_requires_for_build_editable(config_settings)


def build_wheel(*arguments: Any, **options: Any) -> str:  # type: ignore[no-redef]
    _remove_earlier_builds()
    return build_meta.build_wheel(*arguments, **options)


def build_editable(*arguments: Any, **options: Any) -> str:  # type: ignore[no-redef]
    _remove_earlier_builds()
    return build_meta.build_editable(*arguments, **options)
