"""Find Boost's headers.

The build runs this file on its own, so it imports nothing from the package.
"""

import importlib.util
import os
import re
import sys
from pathlib import Path
from typing import NamedTuple

OLDEST_VERSION = (1, 74, 0)
DISTRIBUTION_HEADER = "boost/math/distributions/non_central_chi_squared.hpp"
_SYSTEM_FOLDERS = ("/usr/local/include", "/opt/homebrew/include", "/usr/include")


class HeadersError(RuntimeError):
    """The environment names Boost headers that cannot be used."""


class BoostHeaders(NamedTuple):
    include: Path
    origin: str
    """The variable that named them, ``"system"`` or ``"libboost-headers"``."""


def boost_version(include: Path) -> tuple[int, int, int] | None:
    """The version in ``boost/version.hpp``; a standalone Boost.Math has none."""
    try:
        text = (include / "boost/version.hpp").read_text("utf-8", errors="replace")
    except OSError:
        return None
    match = re.search(r"#\s*define\s+BOOST_VERSION\s+(\d+)", text)
    return None if match is None else split_version(int(match[1]))


def split_version(number: int) -> tuple[int, int, int]:
    """``BOOST_VERSION`` as major, minor and patch."""
    return number // 100_000, number // 100 % 1000, number % 100


def find_boost() -> BoostHeaders | None:
    """The headers that the environment names, else the system's, else the package's."""
    return find_local_boost() or _packaged_boost()


def find_local_boost() -> BoostHeaders | None:
    """The headers that the environment names, else the system's."""
    for variable, subfolders in (("BOOST_INCLUDEDIR", [""]), ("BOOST_ROOT", ["", "include"])):
        if value := os.environ.get(variable):
            return _named_boost(variable, value, subfolders)
    for include in (Path(sys.base_prefix, "include"), *map(Path, _SYSTEM_FOLDERS)):
        if (include / DISTRIBUTION_HEADER).is_file() and not _too_old(include):
            return BoostHeaders(include, "system")
    return None


def _named_boost(variable: str, value: str, subfolders: list[str]) -> BoostHeaders:
    for subfolder in subfolders:
        include = Path(value, subfolder).expanduser().resolve()
        if (include / DISTRIBUTION_HEADER).is_file():
            if _too_old(include):
                raise HeadersError(f"{variable}={value} holds a Boost older than 1.74")
            return BoostHeaders(include, variable)
    raise HeadersError(
        f"{variable}={value} does not hold Boost's headers: there is no {DISTRIBUTION_HEADER} "
        f"in it. Correct {variable}, or unset it."
    )


def _packaged_boost() -> BoostHeaders | None:
    spec = importlib.util.find_spec("libboost_headers")
    if spec is None or spec.origin is None:
        return None
    return BoostHeaders(Path(spec.origin).parent / "include", "libboost-headers")


def _too_old(include: Path) -> bool:
    version = boost_version(include)
    return version is not None and version < OLDEST_VERSION
